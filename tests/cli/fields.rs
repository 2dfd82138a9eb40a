//! Splitting, decimals and declared fields. SymPy evaluates what is written.

use crate::support::{FORMATS, Scratch};

/// The input in Python's syntax, the options, and the number of poles.
const SPLIT: [(&str, &str, usize); 26] = [
    ("1/(x**4+a*x**2+b)", "--in x --split", 4),
    ("1/((x**3-a)*(x**2-b))", "--in x --split", 5),
    ("1/(x**10+4)", "--split", 10),
    ("1/((a*x**3+x+1)*(x**2+1))", "--in x --split", 3),
    ("(s+2)/(s**2*(s**2+4*s+13)**2)", "--split", 3),
    ("1/((x**2+1)*(x**2+2)*(x**2-3)*(x**2+5)*(x**2-7)*(x**2+x+3))", "--split", 12),
    ("x**5/(x**4+9)", "--split", 4),
    ("1/(x**4+9)**2", "--split real", 2),
    ("x/(x**4-2*x**2-1)", "--split real", 3),
    ("1/(x**4+x**2+2)", "--split real", 2),
    ("(x+1)/(3*x**3+5)", "--split", 3),
    ("1/(x**6+1)", "--split real", 3),
    ("1/(x**9-1)", "--split", 9),
    ("x/(2*x**5+3)**2", "--split", 5),
    ("(x**2+1)/(x*(x**3-x-1)**2)", "--split", 4),
    ("1/((x**3-x-1)*(x**4+x+1))", "--split --digits 40", 7),
    ("x/(x**5-3*x+1)**2", "--split real --digits 40", 4),
    ("1/((x-I)*(x**3+I*x+1))", "--split --digits 40", 4),
    ("1/((x**2-a)*(x-b))", "--in x --split", 3),
    ("x/(x**2+a*x+b)**2", "--in x --split", 2),
    ("(x+y)/((x**2+x*y+y**2)*(x**2-2*y**2)*(x*y+1))", "--split", 5),
    ("x/(x**4+y**4)", "--split real", 2),
    ("x**2/(x**3-x*y**2-y**3)", "--split --digits 40", 3),
    ("1/(1-1/z+1/z**2)**2", "--in 1/z --split", 2),
    ("1/((x-sqrt(6))*(x**2-2)*(x-sqrt(-2)*sqrt(-3))*(x+sqrt(2)*sqrt(3)))", "", 4),
    ("1/((x**3+1)*(x-(-1)**Rational(1,3)))", "", 3),
];

/// Each file defines `f`, and is followed on the command line by what that must be.
const COMPARE: &str = r#"
import sys, sympy
for path, expected in zip(sys.argv[1::2], sys.argv[2::2]):
    names = {}
    exec(open(path).read(), names)
    point = {s: sympy.Rational(7 + 4 * i, 11) for i, s in enumerate(sympy.symbols("a b s x y z"))}
    def add(total):
        return sum(total.fun(root) for root in total.poly.nroots(n=60))
    value = names["f"].replace(lambda e: isinstance(e, sympy.RootSum), add).subs(point).evalf(60)
    exact = sympy.sympify(expected).subs(point).evalf(60)
    print(abs(value - exact).evalf(60) < 1e-35)
"#;

#[test]
fn split_sums_have_the_values_of_their_functions() {
    let Some(python) = test_programs::require("python") else { return };
    let (scratch, mut command) = (Scratch::new(), python.command());
    command.args(["-c", COMPARE]);
    for (index, (function, options, poles)) in SPLIT.into_iter().enumerate() {
        let run = |format| {
            let arguments = ["decompose", "-e", function, "--dialect", "sympy", "--format", format];
            scratch.run(&arguments.into_iter().chain(options.split_whitespace()).collect::<Vec<_>>())
        };
        let result = &run("json").json()["results"][0];
        let coefficients = result["field"]["nonzero"].as_array().unwrap().len();
        assert_eq!(result["factors"].as_array().unwrap().len() - coefficients, poles, "{function}");
        scratch.write(&format!("{index}.py"), run("sympy").with_status(0));
        command.args([&format!("{index}.py"), function]);
    }
    let verdicts = scratch.finish(&mut command).with_status(0);
    assert_eq!(verdicts.lines().count(), SPLIT.len());
    verdicts.lines().zip(SPLIT).for_each(|(verdict, case)| assert_eq!(verdict, "True", "{case:?}"));
}

#[test]
fn a_factor_that_would_split_names_the_option() {
    let output = |more: &[&str]| {
        Scratch::new().run(&[&["decompose", "-e", "(s+3)/(s^2+2s+5)"], more].concat()).with_status(0)
    };
    assert!(output(&[]).contains("(--split)"));
    assert!(
        !output(&["--split"]).contains("(--split)") && !output(&["--modulus", "7"]).contains("(--split)")
    );
}

#[test]
fn every_digit_is_right() {
    let first_line = |function, digits| {
        let text = Scratch::new().run(&[
            "decompose",
            "-e",
            function,
            "--split",
            "--digits",
            digits,
            "--format",
            "mathematica",
        ]);
        text.with_status(0).replace("\n ", "")
    };
    // √2 = 1.41421356237309504880168…, and its quarter is 0.35355339059327376220042….
    assert_eq!(
        first_line("1/(x^2-2)", "20"),
        "0.35355339059327376220/(x - 1.4142135623730950488) - 0.35355339059327376220/(x + 1.4142135623730950488)\n"
    );
    assert_eq!(
        first_line("1/(x - 2/3) + 12345/(x + 1/8)", "2"),
        first_line("3/(3*x - 2) + 98760/(8*x + 1)", "2")
    );
    assert_eq!(first_line("1/(3*x)", "3"), "0.333/x\n");
    // The two roots agree in their first 20 digits.
    assert!(first_line("1/((x-1)^2 - 2/10^40)", "25").contains("(x - 1.000000000000000000014142)"));
}

#[test]
fn each_format_reads_back_over_its_field() {
    let scratch = Scratch::new();
    let function = "(x + 2*y)/(x*y*(x + w*y)*(x^2 + x*y + y^2))";
    for field in [
        ["--modulus", "7"],
        ["--parameters", "w"],
        ["--adjoin", "w^2 + w + 1"],
        ["--adjoin", "I, sqrt(3), w = I"],
    ] {
        let function = function.replace('w', if field[0] == "--modulus" { "3" } else { "w" });
        scratch.write("function.txt", &function);
        let run = |more: &[&str]| scratch.run(&[&["decompose", "function.txt"], &field[..], more].concat());
        let expected = &run(&["--format", "json"]).json()["results"][0];
        for format in FORMATS {
            scratch.write("sum", run(&["--format", format]).with_status(0));
            let again = &scratch.run(&["decompose", "sum", "--format", "json"]).json()["results"][0];
            for key in ["degree", "variables", "field"] {
                assert_eq!(again[key], expected[key], "{field:?} in {format}");
            }
            scratch.run(&[&["verify", "function.txt", "sum"], &field[..]].concat()).with_status(0);
        }
    }
}

#[test]
fn every_exact_split_reads_back() {
    let scratch = Scratch::new();
    let table = "{1/(x*(x^3-x-1)^2), 1/((x^3-x-3)*(2*x^5+x+5)), x/(x^3-x-1)}";
    let functions: [(&str, &[&str]); 5] = [
        ("1/(x*(x^2+y^2))", &[]),
        (table, &[]),
        (table, &["--abbreviate"]),
        ("1/((x-b)*(x^3-x-a))", &["--in", "x"]),
        ("1/((x^2+2)*(x^3+x+1))", &[]),
    ];
    for (function, options) in functions {
        scratch.write("function.txt", function);
        for format in FORMATS {
            let arguments = ["decompose", "function.txt", "--split", "--format", format];
            scratch.write("sum", scratch.run(&[&arguments[..], options].concat()).with_status(0));
            scratch.run(&["verify", "function.txt", "sum"]).with_status(0);
        }
    }
}

#[test]
fn sums_over_roots_have_the_values_that_their_systems_give() {
    // For p = r³ − r − 1, the sum of 1/(x − r) is p′(x)/p(x), and that of r² is 2.
    let slope = "(3*x^2-1)/(x^3-x-1)";
    let cases = [
        ("RootSum[Function[t, t^3-t-1], Function[r, 1/(x-r)]]", slope),
        ("RootSum(_w**3 - _w - 1, Lambda(_a, 1/(x - _a)))", slope),
        ("f := sum(1/(x-_alpha), _alpha = RootOf(_Z^3-_Z-1));", slope),
        ("lsum(r^2/x, r, rootsof(r^3-r-1, r));", "2/x"),
        ("sum(r, r = RootOf(a*r^2+b*r+c, r))", "-b/a"),
        ("sum(1/r, r = RootOf((r-x)^2*(r-1), r))", "2/x+1"),
        (r"\sum_{r^3 - r - 1 = 0} \frac{1}{x - r}", slope),
        (r"1 - 3 \sum\limits_{t \mid t^2 = a} t^2 x + \frac{1}{x}", "1 - 6*a*x + 1/x"),
        (r"\sum_{\omega^3 = 1} \left(\frac{1}{x - \omega} + 1\right)", "3*x^2/(x^3-1) + 3"),
        (r"\sum_{r^2 = 2} \frac{r}{x - r} / y", "4/((x^2-2)*y)"),
        (r"\sum_{r^2 = 2} 2 r \frac{1}{x - r} - 1", "8/(x^2-2) - 1"),
        (r"\sum_{r^2 = \sqrt{3}} \frac{\sqrt{5}}{x - r}", "2*sqrt(5)*x/(x^2-sqrt(3))"),
        ("RootSum[Function[r, r^2-2], Function[r, Sqrt[3]/(x-r)]]", "2*sqrt(3)*x/(x^2-2)"),
    ];
    let scratch = Scratch::new();
    for (sum, value) in cases {
        scratch.write("sum", sum);
        scratch.write("value", value);
        scratch.run(&["verify", "value", "sum"]).with_status(0);
    }
    let logarithms = "RootSum[Function[r, r^3-r-1], Function[r, Log[x-r]]]";
    assert!(scratch.run(&["decompose", "-e", logarithms]).with_status(0).contains("RootSum["));
    for unclear in [
        "q = 1/(x-r); f = sum(r*q, r = RootOf(r^3-r-1, r));",
        "sum(1/(r-1), r = RootOf(r^2-1, r))",
        r"\sum_{r^2 = 2} \frac{1}{x - r} + \frac{r}{x}",
        r"\sum_{s^2 + 1 = 0} \frac{1}{2s} e^{st}",
        r"\sum_{r^2 + 1 = 0} \frac{1}{2r} \log(x - r)",
        r"\sum_{r^2 + 1 = 0} \frac{1}{x - r} + \sqrt{r}",
        r"\sum_{r^2 + 1 = 0} \frac{A_r}{x - r}",
        r"\sum_{r^2 + 1 = 0} \frac{A_{r+1}}{x - r}",
        r"\sum_{r^2 + 1 = 0} \frac{\bar{r}}{x - r}",
        r"\sum_{\sin(r)^2 = 2} \frac{1}{x - r}",
        r"\sum_{\sqrt{2}^2 = 3} x",
        "q = log(x-r); f = sum(r*q, r = RootOf(r^3-r-1, r));",
        r"\sum_{r^2 = a} \frac{1}{x - r}",
        r"\sum_{r^2 = 0} \frac{1}{x - r}",
        r"\sum_{k = 0} \frac{1}{x - k}",
        r"\sum_{k^2 = 1}^{9} \frac{1}{x - k}",
        r"1 / \sum_{r^2 = 2} \frac{1}{x - r} y",
        "* r1, r2 are the roots of r1^2 - 3.\nLocal F = den(x-r1) + 2*den(x-r2);",
        "* r1, r2 are the roots of r1^2 - 3.\nLocal F = den(x-r1);",
    ] {
        scratch.write("sum", unclear);
        scratch.run(&["decompose", "sum"]).with_status(2);
    }
}

#[test]
fn the_examples_have_their_lattices() {
    let known = [
        ("fano", "t^3 - 7*t^2 + 14*t - 8"),
        ("icosahedral", "t^3 - 15*t^2 + 59*t - 45"),
        ("hesse", "t^3 - 12*t^2 + 39*t - 28"),
    ];
    for (name, polynomial) in known {
        let lattice = Scratch::new()
            .shell(&format!("hyperapart example {name} | hyperapart flats - --format json"))
            .json();
        assert_eq!(lattice["characteristic_polynomial"], polynomial);
        assert_eq!(lattice["regions"].as_u64(), (name == "icosahedral").then_some(120));
    }
}

#[test]
fn what_cannot_be_done_is_refused() {
    let refused: [(&str, &[&str], i32); 6] = [
        ("1/(x^2+1)", &["--split", "--modulus", "3"], 2),
        ("1/x", &["--digits", "0"], 2),
        ("1/x", &["--in", "1/z"], 2),
        ("1/x", &["--modulus", "9"], 2),
        ("1/(x + sqrt(2))", &["--modulus", "7"], 2),
        ("1/(x^33 - x - 1)", &["--split"], 3),
    ];
    for (function, options, status) in refused {
        Scratch::new().run(&[&["decompose", "-e", function], options].concat()).with_status(status);
    }
}

/// Each file is a worked solution, and is followed on the command line by its function. Prints how many of its
/// equations fail.
const WORKED: &str = r#"
import re, sys, sympy
for path, function in zip(sys.argv[1::2], sys.argv[2::2]):
    text = open(path).read()
    values = {s: sympy.Float(sympy.Rational(7 + 4 * i, 11), 60) for i, s in enumerate("absxyz")}
    value = lambda formula: sympy.sympify(formula, locals=dict(values)).evalf(60)
    for name, power, rest in re.findall(r"may hold (r\d), a number with (.*) = (.*)\.", text):
        values[name] = sympy.Poly(value(f"{power} - ({rest})")).nroots(n=60)[0]
    equations = [line.split(" = ") for line in text.splitlines() if line.startswith("  ")]
    for members in equations:
        if re.fullmatch("[A-HJ-Z]", members[0].strip()) and not re.search("[A-HJ-Z]", members[-1]):
            values[members[0].strip()] = value(members[-1])
    equations.append([function, equations[-1][-1]])
    print(sum(not abs(value(one) - value(members[0])) < 1e-35 for members in equations for one in members[1:]))
"#;

#[test]
fn worked_solutions_with_split_factors_hold_line_by_line() {
    let Some(python) = test_programs::require("python") else { return };
    let cases = [
        ("(s+2)/(s**2*(s**2+4*s+13)**2)", "--split", "4^2 - 4*1*13 = -36"),
        ("x**5/(x**4+9)", "--split", "x^4 + 9 has the roots"),
        ("1/(x**4+9)**2", "--split real", "(A*x + B)/(x^2 - sqrt(6)*x + 3)"),
        ("(x+1)/(3*x**3+5)", "--split", "Find C"),
        ("1/(x**3-x-1)", "--split", "r1^3 = r1 + 1"),
        ("1/((x**5-x-1)*(x**2-2))", "--split", "To split x^5 - x - 1 as well"),
        ("1/((x**2-a)*(x-b))", "--in x --split", "Put x = sqrt(a)."),
        ("1/(x*(x**2+1))", "--split real", "x^2 + 1 has no real roots"),
        ("1/(x*(x**2-a))", "--in x --split real", "How x^2 - a splits over the reals may depend"),
        ("1/(x**3-a)", "--in x --split", "Find C"),
        ("1/(x**2+a*x+b)", "--in x --split", "sqrt(a^2-4*b)"),
        ("1/(s*(s**2+a**2)**2)", "--in s", "compare the coefficients of s^4"),
        ("1/(1-1/z+1/z**2)", "--in 1/z --split", "Put (1/z) = "),
        ("(3-1/z)/(1-7/z+10/z**2)", "--in 1/z", "14/(3*(1 - 5*(1/z)))"),
        ("(x+1)/(x*(x**2+y**2))", "--split", "x^2 + y^2 = (x - I*y)*(x + I*y)"),
    ];
    let (scratch, mut command) = (Scratch::new(), python.command());
    command.args(["-c", WORKED]);
    for (index, (function, options, phrase)) in cases.into_iter().enumerate() {
        let arguments = ["decompose", "--steps", "--dialect", "sympy", "-e", function];
        let text =
            scratch.run(&[&arguments[..], &options.split(' ').collect::<Vec<_>>()].concat()).with_status(0);
        assert!(text.contains(phrase), "`{phrase}` in\n{text}");
        scratch.write(&index.to_string(), text);
        command.args([&index.to_string(), function]);
    }
    assert_eq!(scratch.finish(&mut command).with_status(0), "0\n".repeat(cases.len()));
}

#[test]
fn a_declaration_ends_with_its_line_however_that_ends() {
    let scratch = Scratch::new();
    let cases = [
        ("1/(x1^2+1)", "--modulus=5", "latex"),
        ("1/(x1^2+1)", "--modulus=5", "text"),
        ("1/(x*(x^3-x-1))", "--split", "latex"),
        ("1/(x*(x^3-x-1))", "--split", "form"),
    ];
    for (function, option, format) in cases {
        let sum = scratch.run(&["decompose", "-e", function, option, "--format", format]).with_status(0);
        let reduced = ["\n", "\r", "\r\n", "\u{1b}[0m\n"].map(|ending| {
            scratch.write("sum", sum.replace('\n', ending));
            scratch.run(&["reduce", "sum", "--format", "json"]).with_status(0)
        });
        assert!(reduced.iter().all(|other| *other == reduced[0]), "{reduced:?}");
    }
}
