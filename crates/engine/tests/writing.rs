//! Whatever is written reads back as the same functions.

use hyperapart::{Control, Document, Format, Options, ReadOptions, Writer, report};
use proptest::prelude::{Strategy, prop, proptest};
use proptest::test_runner::{Config, RngSeed};

const SYMBOLS: &str = "Log, sqrt";
#[rustfmt::skip]
const AWKWARD_NAMES: &[&str] = &[
    "x", "y", "xy", "x1", "x_1", "x'", "I", "E", "D", "O", "e", "f", "F", "R", "q1", "q_2", "eps", "ep", "ε", "epsilon", "Δ1",
    "π", "gamma", "lambda", "if", "ring", "sum", "den", "Add", "o1", "m_top", "масса", "s[1,2]", "s[-1]", "t[a,{1,2}]",
    "factor", "Li_2", "x\u{304}", "p1.k1", "Log[x+y]", "sqrt(2)",
];

fn read(text: &str, symbols: Option<&str>) -> Document {
    let mut options = ReadOptions::default();
    options.symbols = symbols.map(String::from);
    Document::read(text, &options, &Control::default()).unwrap_or_else(|error| panic!("{error} in\n{text}"))
}

fn results(document: &Document) -> Vec<Option<report::Decomposition>> {
    (0..document.len())
        .map(|index| document.decompose(index, &Options::default(), &Control::default()).ok())
        .collect()
}

fn assert_reads_back(document: &Document, results: &[Option<report::Decomposition>]) {
    let control = Control::default();
    for (&format, abbreviate) in Format::ALL.iter().flat_map(|format| [(format, false), (format, true)]) {
        let text = document.write(results, format, abbreviate).unwrap();
        // Where indexed names are variables, the sum may happen to be linear in them.
        let again = read(&text, Some("s, t").filter(|_| !document.is_table()));
        assert_eq!(again.len(), document.len(), "{text}");
        for index in 0..document.len() {
            let verdict = again.verify(index, &document.function(index, &control).unwrap(), &control);
            assert!(verdict.unwrap_or_else(|error| panic!("{error} in\n{text}")).equal, "{text}");
            assert!(format == Format::Json || again.integral(index) == document.integral(index), "{text}");
        }
    }
}

fn function() -> impl Strategy<Value = String> {
    let form = || prop::array::uniform4(-3..4_i32);
    let names = prop::sample::subsequence(AWKWARD_NAMES, 3).prop_shuffle();
    (names, prop::collection::vec(form(), 1..3), prop::collection::vec(form(), 0..4)).prop_map(
        |(names, above, below)| {
            let product = |forms: &[[i32; 4]]| -> String {
                let form = |[a, b, c, d]: &[i32; 4]| {
                    format!("*({a}*{}+{b}*{}+{c}*{}+{d}+1/2)", names[0], names[1], names[2])
                };
                forms.iter().map(form).collect()
            };
            format!("(1{})/(3{})", product(&above), product(&below))
        },
    )
}

proptest! {
    #![proptest_config(Config { cases: 200, rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..Config::default() })]

    #[test]
    fn functions_with_awkward_names(text in function()) {
        let document = read(&text, Some(&format!("{SYMBOLS}, s, t")));
        assert_reads_back(&document, &results(&document));
        assert_reads_back(&document, &[]);
    }
}

const TABLES: &[&str] = &[
    "m = {{-eps/x, 0}, {(1-eps)/((1-x)*x), 1/(2*x-2*x^2)}}",
    "first := 1/(x*(x+q1)); second := [1/2, 0, (x+y)/(x*y)]:",
    "{b[0,1] -> 0, b[2,1] -> b[1,1]*(d-3)/((d-4)*s) + c[top,1,-1]/(s*(s-1)), b[1,2] -> b[1,1]}",
    "id b(2,1) = + b(1,1)*num(d-3)*den((d-4)*s) + b(1,0)*num(2);\nid b(3,1) = b(1,0)*den(s*(1-s));",
    "id b(2,1) = b(1,1)*rat(s^2+d,2*s*(d-4)) - b(1,0)*rat(s+1,3);",
    r#"{{{7,{{8,"1/(d^2-4)"},{9,"-(d)/(2)"}}},{8,{}}},{{7,{1,{2,1}}},{8,{1,{1,1}}},{9,{1,{0,1}}}}}"#,
    r"(j[1,1] + \[Epsilon]*(j[0,1] - j[1,1]))/(\[Epsilon]*(1 + p.k)*p.k^2)",
    "1/(x*(x+1))\n1/(x*(1-x))",
    "1/(x**2+x)\n(1-x)/(x-1)**2\n(1+x)/(1-x)",
];

#[test]
fn tables_with_all_some_or_none_of_their_results() {
    for text in TABLES {
        let document = read(text, None);
        let mut results = results(&document);
        assert!(results.iter().all(Option::is_some), "{text}");
        assert_reads_back(&document, &results);
        results[0] = None;
        assert_reads_back(&document, &results);
        assert_reads_back(&document, &[]);
    }
}

#[test]
fn a_table_without_results_is_its_own_text() {
    for text in &TABLES[..7] {
        let document = read(text, None);
        let (head, tail) = Writer::like_input(&document, false).finish().unwrap();
        assert_eq!(head + &tail, format!("{text}\n"));
    }
}

#[test]
fn a_table_in_plain_syntax_keeps_its_text() {
    for (text, expected) in [
        ("a = 2/(x^2-1); # mine\nb = [0, x/x];", "a = 1/(x-1)-1/(x+1); # mine\nb = [0, 1];\n"),
        ("1/x\n2/(1-x)\n1/(x-1)", "1/x\n2/(1-x)\n(-1/(1-x))\n"),
    ] {
        let document = read(text, None);
        let mut writer = Writer::like_input(&document, false);
        let body: String =
            results(&document).iter().map(|result| writer.push(result.as_ref()).unwrap()).collect();
        let (head, tail) = writer.finish().unwrap();
        assert_eq!(head + &body + &tail, expected);
    }
}

#[test]
fn an_entry_without_a_result_has_no_more_brackets_than_it_needs() {
    let text = "-(x-y)^2/(2*x*(x+1))/y^3-(x^2)^3*(-y)+1/(x-(y+1))^2";
    let document = read(text, None);
    assert_eq!(
        document.write(&[], Format::Mathematica, false).unwrap(),
        "-(x-y)^2/(2*x*(x+1))/y^3-(x^2)^3*(-y)+1/(x-(y+1))^2\n"
    );
    assert_reads_back(&document, &[]);
    assert_reads_back(&read("x^-2*y^0/(1/x)^-3 - -(x/y)^-1/(-3/2)", None), &[]);
}

#[test]
fn entries_share_their_factors_and_signs() {
    let document = read("(* mine *)\n{1/(1-x), Log[x], 1/(x*(x-1))} (* too *)", None);
    assert_eq!(
        document.write(&results(&document), Format::Mathematica, true).unwrap(),
        "(* mine *)\nq1 = 1/(1-x);\nq2 = 1/x;\n{q1, Log[x], -q1-q2} (* too *)\n"
    );
}

#[test]
fn abbreviations_take_out_what_terms_share() {
    let result = results(&read("6*a^2/(x*y*z) + 4*a^2*b/(x*y*w)", None)).remove(0).unwrap();
    assert!(result.render(Format::Mathematica, true).unwrap().ends_with("2*a^2*q2*q3*(2*b*q1+3*q4)\n"));
}

#[test]
fn singular_gets_no_fraction_for_an_exponent() {
    let result = results(&read("x^2/3 + x/2", None)).remove(0).unwrap();
    assert!(result.render(Format::Singular, false).unwrap().ends_with("= x^2/(3) + x/2;\n"));
}

#[test]
fn long_sums_read_back() {
    let document = read("(1+x+y)^21/(x*y)", None);
    assert_reads_back(&document, &results(&document));
}

#[test]
fn a_damaged_report_is_an_error() {
    let mut result = results(&read("1/x", None)).remove(0).unwrap();
    result.factors.clear();
    assert!(result.render(Format::Latex, false).is_err());
}

#[test]
fn an_entry_that_is_too_large_to_decompose_is_not_expanded_as_code() {
    let document = read("{1/x, ((9^10000)^10000)^10000/x}", None);
    assert!(document.write(&results(&document), Format::C, false).is_err());
}

#[test]
fn names_that_look_like_syntax_read_back() {
    for text in ["Symbol - d*s", "x - fx\ny", "f: %c/(x*(x + %r1)) + %k1; g: %pi;"] {
        let document = read(text, None);
        assert_reads_back(&document, &results(&document));
    }
}
