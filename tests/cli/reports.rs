//! `reduce`, `flats`, `verify`, `space` and `example`.

use serde_json::json;

use crate::support::{FORMATS, Scratch};

#[test]
fn reduce_writes_one_fraction_in_every_format() {
    let scratch = Scratch::new();
    for (sum, fraction) in [
        ("1/x^2 + 1/(x+y)", "(x^2 + x + y)/(x^2*(x + y))"),
        ("1/(2*x) - 1/(2*x+2)", "1/(2*x*(x + 1))"),
        ("(x^2-1)/(x+1)", "x - 1"),
        ("1/x - 1/x", "0"),
    ] {
        assert_eq!(scratch.run(&["reduce", "-e", sum]).with_status(0), format!("{fraction}\n"));
    }
    scratch.write("sum", "1/ε + lambda/(1-ε)^2");
    for format in FORMATS {
        scratch.run(&["reduce", "sum", "--format", format, "-o", "fraction"]).with_status(0);
        scratch.run(&["verify", "sum", "fraction"]).with_status(0);
    }
}

#[test]
fn reduce_says_what_cancels() {
    let scratch = Scratch::new();
    let arguments = ["reduce", "-e", "{1, y^2*z/(2*x^2*y^2*z)}", "--entry", "2"];
    assert_eq!(scratch.run(&arguments).err, "note: Cancelled: y (2 times), z.\n");
    assert_eq!(
        scratch.run(&[&arguments[..], &["--format", "json"]].concat()).json(),
        json!({
            "format": 1, "variables": ["x", "y", "z"], "numerator": "1/2", "omitted_monomials": 0,
            "factors": [{"polynomial": "x", "multiplicity": 2}],
            "cancelled": [{"polynomial": "y", "multiplicity": 2}, {"polynomial": "z", "multiplicity": 1}],
        })
    );
    scratch.run(&arguments[..3]).with_status(2);
}

#[test]
fn flats_of_three_lines_through_a_point() {
    let scratch = Scratch::new();
    let lattice = scratch.run(&["flats", "--forms", "x, y, x-y", "--degree", "2", "--format", "json"]).json();
    let factors: Vec<_> =
        lattice["flats"].as_array().unwrap().iter().map(|flat| flat["factors"].clone()).collect();
    assert_eq!(json!(factors), json!([[], [0], [1], [2], [0, 1, 2]]));
    assert_eq!(
        (&lattice["format"], &lattice["components"]),
        (&json!(1), &json!([{"flat": 4, "power": 2, "redundant": false}]))
    );
    scratch.run(&["flats", "--forms", "x, y, x-y", "--degree", "4"]).with_status(2);
    scratch.run(&["flats", "-e", "{1/x, 1/y}"]).with_status(2);
    scratch.run(&["flats", "-e", "{1/x, 1/y}", "--entry", "2"]).with_status(0);
}

#[test]
fn verify_says_no_and_finds_spurious_poles() {
    let scratch = Scratch::new();
    let verify = |function: &str, sum: &str| {
        scratch.write("function", function);
        scratch.write("sum", sum);
        scratch.run(&["verify", "function", "sum"])
    };
    assert!(verify("1/(x*(x+y))", "1/(x*y) - 1/(y*(x+y))").with_status(0).contains("Spurious pole: y,"));
    assert!(verify("1/x", "1/x + 1/y").with_status(1).contains("The sum less the function is 1/y."));
    assert!(verify("{1/x, 1/y}", "{1/x, 2/y}").with_status(1).contains("Not equal, in 1 of 2 entries."));
    verify("j[1]/x + j[2]/y", "j[2]/y + j[1]/x").with_status(0);
    verify("j[1]/x", "j[2]/x").with_status(2);
    assert!(verify("1/x", "1/(y").err.contains("at sum, line 1"));
}

#[test]
fn space_says_which_sums_it_counts() {
    let text = Scratch::new().run(&["space", "-e", "(3x+5)/((x-1)(x+2)^2)"]).with_status(0);
    assert!(text.starts_with("Counted are the sums with 2 of the 3 factors under every term, and constant"));
    assert!(text.contains("the usual answer can be another sum") && !text.contains("unique"));
}

#[test]
fn space_counts_the_decompositions() {
    let space = Scratch::new()
        .run(&["space", "-e", "(x+2*y)/(x*y*(x+y))", "--at", "-1/2", "--format", "json"])
        .json();
    assert_eq!(space["dimension"], "1");
    assert_eq!(space["point"]["terms"].as_array().unwrap().len(), 3);
}

#[test]
fn examples_are_input() {
    let degree = |example: &str| {
        Scratch::new()
            .shell(&format!("hyperapart example {example} | hyperapart decompose --format json"))
            .json()["results"][0]["degree"]
            .clone()
    };
    assert_eq!(degree("wavefunction '1-4, 2-4, 3-4'"), 7);
    assert_eq!(degree("braid 4"), 0);
    assert_eq!(degree("parke-taylor 1,3,2,4"), 0);
    assert_eq!(degree("polytope --vertices '(0,0), (2,0), (3,1), (1,3), (-1,1)' --triangulated"), 3);
}

#[test]
fn a_reduced_fraction_keeps_its_atoms() {
    let reduce =
        |text, more: &[&str]| Scratch::new().run(&[&["reduce", "-e", text], more].concat()).with_status(0);
    assert_eq!(reduce("log(x)/x", &[]), "log(x)/x\n");
    assert_eq!(reduce("log(x)/x + 1", &[]), "(log(x) + x)/x\n");
    assert_eq!(reduce("log(x)/x", &["--entry", "1"]), "1/x\n");
}

#[test]
fn steps_are_written_as_text_and_as_latex_that_compiles() {
    let steps =
        |text, more: &[&str]| Scratch::new().run(&[&["decompose", "--steps", "-e", text], more].concat());
    assert!(steps("(3x+5)/((x-1)(x+2)^2)", &[]).with_status(0).contains("  A = 8/9\n"));
    steps("1/x", &["--format", "form"]).with_status(2);
    steps("1/x", &["--form", "independent"]).with_status(2);
    steps("1/(x^2-2)", &["--split", "--digits", "5"]).with_status(2);
    steps("1/(x^2-2)", &["--split", "--modulus", "5"]).with_status(2);
    steps("1/x", &["--in", "y"]).with_status(2);
    assert!(steps("Apart[1/((x-a)(x-b)), x]", &[]).with_status(0).contains("Treat a and b as constants."));
    assert!(steps("log(x)/(x (x+1))", &[]).with_status(0).contains("is the coefficient of log(x)."));
    assert!(
        steps("1/(x y (x^2+y^2+1))", &["--split"]).with_status(0).contains("No way to split x^2 + y^2 + 1")
    );
    steps("1/(x (x+y))", &["--in", "x", "--modulus", "5"]).with_status(2);
    steps("5/((x^2+1)^2 (x+3)(b x^2+(a+1)x+a+1)^2)", &["--in", "x"]).with_status(3);
    steps("{1/x, 1/y}", &[]).with_status(2);
    let Some(scratch) = Scratch::new().with_program("pdflatex") else { return };
    let cases: [(&str, &[&str]); 6] = [
        ("x_1^5/(x_1^4-1)", &[]),
        ("(x+2*eps)/(x*eps*(x+eps))", &[]),
        ("1/((x1^3-x1-1)*(x1^2-2))", &["--split"]),
        ("x^2/((x-m_1)*(m_2*x+1))", &["--in", "x"]),
        ("log(1-z)^2/(1-z^-2)", &["--in", "1/z"]),
        ("1/(x^2*(x^2+x+1))", &["--modulus", "2"]),
    ];
    let body = cases.map(|(text, more)| steps(text, &[more, &["--format", "latex"]].concat()).with_status(0));
    assert!(body.iter().all(|text| text.is_ascii() && !text.contains('%')));
    scratch.write(
        "steps.tex",
        format!("\\documentclass{{article}}\\begin{{document}}\n{}\\end{{document}}\n", body.concat()),
    );
    scratch.shell("pdflatex -halt-on-error -interaction=batchmode steps.tex").with_status(0);
}
