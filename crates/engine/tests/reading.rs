//! What people type and paste, against the same function in plain syntax.

use hyperapart::{Control, Document, ErrorClass, Function, Location, ReadOptions, decode, report};
use proptest::collection::vec;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

fn plain(text: &str) -> report::Function {
    // The `*` keeps every name whole.
    without_history(&Function::parse(&format!("1*({text})"), &Control::default()).unwrap())
}

fn without_history(function: &Function) -> report::Function {
    let mut report = function.report(usize::MAX);
    report.cancelled.clear();
    report
}

fn read(text: &str, options: &ReadOptions) -> Document {
    Document::read(text, options, &Control::default()).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn entries(document: &Document) -> Vec<report::Function> {
    (0..document.len())
        .map(|index| without_history(&document.function(index, &Control::default()).unwrap()))
        .collect()
}

/// Each case is a text, its entries with `;` between them, and words of a note, or nothing if it has none.
fn check(options: &ReadOptions, cases: &[(&str, &str, &str)]) {
    for (text, means, note) in cases {
        let document = read(text, options);
        assert_eq!(entries(&document), means.split(';').map(plain).collect::<Vec<_>>(), "{text}");
        let notes = document.notes().join(" ");
        assert!(notes.contains(note) && notes.is_empty() == note.is_empty(), "{text}: {notes}");
    }
}

#[test]
fn operators_bind_as_in_mathematics() {
    check(
        &ReadOptions::default(),
        &[
            ("-x^2", "-(x^2)", ""),
            ("x^-2*y", "y/x^2", ""),
            ("x^2y", "x^2*y", ""),
            ("x^2(x+1)", "x^2*(x+1)", ""),
            ("x/-y/-2", "x/(2*y)", ""),
            ("x^(4/2-3)", "1/x", ""),
            ("x^2^3", "x^8", "from the top down"),
            ("(x^2)^3", "x^6", ""),
            ("[x+y]^2/{x-y}", "(x+y)^2/(x-y)", ""),
            ("1/2x", "x/2", "1/(2x)"),
            ("x**-1 × y ÷ 2", "y/(2*x)", ""),
            ("𝑥₁⁻²·½\u{a0}–\u{2009}x₂x₁", "1/(2*x_1^2)-x_1*x_2", ""),
        ],
    );
}

#[test]
fn numbers_are_exact_in_every_spelling() {
    check(
        &ReadOptions::default(),
        &[
            (".5*x+1.", "x/2+1", "exact fractions"),
            ("x/.25", "4*x", "exact fractions"),
            ("2.5*^-3*x", "x/400", "1/400"),
            ("1.5`20.*x", "3*x/2", "3/2"),
            ("1.5d-1*x", "3*x/20", "power of ten"),
            ("2E+3*x", "2000*x", "power of ten"),
            ("2e+x", "2*e+x", ""),
            ("1d0/(x+2D0)", "1/(x+2)", "power of ten"),
            ("2d-6", "2*d-6", ""),
            ("1d-3*x", "d-3*x", "number times a variable"),
            ("1//2*x + (x + 1)//y", "x/2+(x+1)/y", "as in Julia"),
            ("12345678901234567890\\\r\n   123*x", "12345678901234567890123*x", ""),
            ("2.5\\times 10^{-3}x", "x/400", "5/2"),
        ],
    );
    let digits = "1234567".repeat(1000);
    assert_eq!(plain(&digits).numerator, digits);
}

#[test]
fn latex_is_read_as_it_is_typeset() {
    check(
        &ReadOptions::default(),
        &[
            (r"\frac12+\frac1x", "1/2+1/x", ""),
            (r"\frac x2 y + \frac1z3", "x*y/2+3/z", ""),
            (r"$${x+1 \over y}.$$", "(x+1)/y", ""),
            (r"\frac{m^2_t}{s_{12}(s_{12}-m_t)},", "m_t^2/(s_12*(s_12-m_t))", ""),
            (
                r"\[ \frac{\left[x+1\right]\bigl\{x\bigr\}}{\epsilon\,\bar z\,\mathrm{eps}} \] % a remark",
                "(x+1)*x/(ε*zbar*eps)",
                "",
            ),
            (
                r"\begin{align} F &= \frac{1}{x} \nonumber \\[2mm] &\quad {}+ y \times \\ &\times z \label{a:b} \end{align}",
                "1/x+y*z",
                "",
            ),
            (r"\begin{pmatrix} \frac1x & 0 \\ 1 & y \end{pmatrix}", "1/x; 1; y", ""),
            (r"\frac{ab}{c}", "a*b/c", "product of letters"),
            (r"\frac{x^12}{y}", "x^12/y", "only the first"),
            (r"2\frac{1}{3}", "2/3", "mixed number"),
            (r"\epsilon+\varepsilon", "2*ε", "same variable"),
            (r"\left\lbrace \eps + \bar{x_1} \right\rbrace \bar{x}_1", "(ε+xbar_1)*xbar_1", ""),
            (r"{\frac {{\it s12}}{x+{\it eps}}}", "s12/(x+eps)", ""),
            (
                r"R^{(2)} = \frac{c^{(0)} + c_1^{(1)} + c^{(1)}_1}{x^{(1+1)}}",
                "(c_up0+2*c_1_up1)/x^2",
                "as a label",
            ),
            (r"\frac{1}{p_1 \cdot k}", "1/(p_1*k)", "scalar product"),
            (r"\frac{\delta(1-x)}{x}", "δ*(1-x)/x", "not as a function"),
            (r"\frac{1}{x} \\ \frac{1}{y}", "1/(x*y)", "factor of the line before"),
            (
                "\\left(\n\\begin{array}{cc}\n \\frac{1}{x} & 0 \\\\\n 1 & y \\\\\n\\end{array}\n\\right)",
                "1/x; 1; y",
                "",
            ),
            (r"\left[\begin{matrix}\frac{1}{x} & 0\\1 & y\end{matrix}\right]", "1/x; 1; y", ""),
        ],
    );
}

#[test]
fn ambiguous_names_are_noted() {
    check(
        &ReadOptions::default(),
        &[
            ("1/(xy^2(x+y))", "1/(x*y^2*(x+y))", "`xy` as x*y"),
            ("(ax+b)/(x(x+1))", "(a*x+b)/(x*(x+1))", "`ax` as a*x"),
            ("xy*x/(y+xy)", "xy*x/(y+xy)", "`xy` as one variable"),
            ("I/x", "I/x", "imaginary unit"),
            ("1/(s+i0)", "1/(s+i0)", "imaginary unit"),
            ("x2y+1", "x2y+1", "`x2y` as one variable"),
            ("x\u{304}*x", "x*x\u{304}", ""),
            ("Γ^2*(1-x)", "Γ^2-Γ^2*x", ""),
            ("den (x)", "1/x", "not as a product"),
            ("Subscript[x, 1]/x", "Subscript[x,1]/x", ""),
            ("eps(1-x)", "eps*(1-x)", "not as a function"),
            (r"1/(\[Epsilon] (1 - 2 ϵ))", "1/(ε*(1-2*ε))", ""),
            ("1/(p1.k1+x)", "1/(p1.k1+x)", "scalar product"),
            ("1/(x(1)+x(2))", "1/(x[1]+x[2])", "one symbol"),
            ("1/(s(1, 2)+s[1,\n2])", "1/(2*s[1,2])", "Read as variables"),
        ],
    );
}

const FORM_LOG: &str = "FORM 4.3 (Nov 11 2022) 64-bits   Run: Mon Jan  1 12:00:00 2024

Time =       0.00 sec    Generated terms =          2
               F         Terms in output =          2
                         Bytes used      =         52

   F =
      x^-1 - y;

  0.00 sec out of 0.00 sec
";

#[test]
fn scripts_and_comments_of_each_system() {
    check(
        &ReadOptions::default(),
        &[
            ("#-\nSymbols x,y;\nLocal F = x\n* a remark\n *den(y);\nPrint;\n.end", "x/y", "as in FORM"),
            ("f := x\n*y; # a remark", "x*y", "not as a FORM comment"),
            ("ring r=0,(x,y),dp; /* a */ poly f=x+1; // b\nf/y;", "(x+1)/y", "definitions"),
            ("R = QQ[x_1,y] -- a ring\nx_1/y", "x_1/y", ""),
            (
                "from sympy import *\nx, y = symbols('x y')\nf = Rational(1, 2)*x**2/Symbol('z')",
                "x^2/(2*z)",
                "",
            ),
            ("(* a (* nested *) one *) Out[3]//InputForm= 1/x", "1/x", ""),
            ("\u{1b}[1;32m(%o1)\u{1b}[0m 1/x$", "1/x", ""),
            ("--\u{a0}no product of words\n1/x", "1/x", ""),
            ("x -- y", "x+y", "two minus signs"),
            ("1/x // Simplify", "1/x", "comment"),
            ("f = {1/x} // MatrixForm; g = y // Factor // Apart;", "1/x; y", "comment"),
            ("1/x // the first term", "1/x", "comment"),
            ("In[1]:= f = Apart[1/x]", "1/x", ""),
            (">>> sp.factor(sympy.Rational(1, 2)/x)", "1/(2*x)", ""),
            ("> f := (x, y) -> normal(1/(x+y));", "1/(x+y)", ""),
            ("m := Matrix(2, 2, [[1/x, 0], [0, y]]);", "1/x; y", ""),
            ("(%i1) f: 1/x;", "1/x", ""),
            ("Local F = 1/x;\nBracket x;\nMultiply 2;\n.end", "1/x", "`Multiply` was passed over"),
            (FORM_LOG, "1/x-y", ""),
        ],
    );
}

#[test]
fn definitions_hold_where_their_system_says() {
    check(
        &ReadOptions::default(),
        &[
            ("a = x+1\na = a^2\n1/a", "1/(x+1)^2", "definitions"),
            ("n = 2; 1/x^n", "1/x^2", "definitions"),
            ("%1/%2\n%1 := x+1\n%2 := %1-2", "(x+1)/(x-1)", "definitions"),
            ("x*q1 /. {q1 -> 1/(x+y), x -> y}", "y/(x+y)", ""),
            ("f = 1/a; a = 1/x;", "1/a; 1/x", "before their definitions"),
            ("1/x\n1/y", "1/x; 1/y", "new expression"),
            ("1/x\n-1/y", "1/x-1/y", ""),
        ],
    );
}

#[test]
fn integrals_are_what_the_sum_is_linear_in() {
    check(
        &ReadOptions::default(),
        &[
            ("(j[1,1] - x*(j[0,1] + 2*j[1,1]))/y + 0", "(1-2*x)/y; -x/y", "Read as integrals"),
            ("s[1,2]*box[1,1,1] + s[2,3]*tri[1,0,1]", "s[1,2]; s[2,3]", "box[…], tri[…]"),
            (r#"Dispatch[{INT["box",{2,1}] -> INT["box",{1,1}]/d}]"#, "1/d", "INT[…]"),
            ("j[1]/x + 1", "j[1]/x+1", "Read as variables"),
            ("j[1]*j[2]/x", "j[1]*j[2]/x", "Read as variables"),
            ("j[1]^2/j[1]", "j[1]^2/j[1]", "Read as variables"),
            (r#"{{{7,{{8,"1/(d-4)"},{9,"-d"}}},{8,{}}},{{7,{1,{2,1}}},{8,{1,{1,1}}}}}"#, "1/(d-4); -d", ""),
        ],
    );
}

#[test]
fn entries_are_named_by_their_place() {
    let names = |text: &str| {
        let document = read(text, &ReadOptions::default());
        (0..document.len()).map(|index| document.name(index).unwrap_or_default()).collect::<Vec<_>>()
    };
    assert_eq!(names("m = {{x, 0}, {y, z}}"), ["m[1,1]", "m[2,1]", "m[2,2]"]);
    assert_eq!(names("Matrix([[0, x], [y, 0]])"), ["[1,2]", "[2,1]"]);
    assert_eq!(names(r"\begin{pmatrix} 0 & x \\ y & 0 \\ \end{pmatrix}"), ["[1,2]", "[2,1]"]);
    assert_eq!(names("id b(2,1) = b(1,1)*x;"), ["b(2,1): b(1,1)"]);
    assert_eq!(names(r#"{{{7,{{8,"d"}}}},{{7,{1,{2,1}}},{8,{1,{1,1}}}}}"#), ["G[1,{2,1}]: G[1,{1,1}]"]);
}

#[test]
fn symbols_and_values_are_the_users_to_choose() {
    let mut options = ReadOptions::default();
    options.symbols = Some("xy, s".into());
    options.set = vec!["n=2, u=-s12-t".into(), "s12=1".into()];
    check(
        &options,
        &[
            ("xy(x+y)u^n s[1,2]/s12", "xy*(x+y)*(1+t)^2*s[1,2]", ""),
            ("un*u/s12", "-un*(1+t)", "no variable n"),
        ],
    );

    let mut options = ReadOptions::default();
    options.symbols = Some("Log sqrt(2)".into());
    assert_eq!(entries(&read("Log[1 + x]*sqrt(2)/x", &options))[0].variables, ["Log[1+x]", "sqrt(2)", "x"]);
    assert_eq!(read("sqrt(y)/x", &options).integral(0), Some("sqrt(y)"));
    // The root of a number belongs to the field, so nothing is collected by it.
    assert_eq!(read("sqrt(3)/x", &options).integral(0), None);
}

#[test]
fn a_fixed_variable_is_restored() {
    let original = "(s^2+eps*m*t)/(s^2*(s-t)*(1-eps)*m)";
    let mut options = ReadOptions::default();
    options.restore = Some("s".into());
    options.weights = vec!["eps=0".into()];
    options.dimension = Some(-2);
    let fixed = read("(1+eps*m*t)/((1-t)*(1-eps)*m)", &options);
    assert_eq!(entries(&fixed), [plain(original)]);
    fixed.decompose(0, &Default::default(), &Control::default()).unwrap();

    options.set = vec!["s=1".into()];
    let fault = |options: &ReadOptions| {
        read(original, options).function(0, &Control::default()).unwrap_err().to_string()
    };
    options.dimension = Some(-1);
    assert_eq!(fault(&options), "the function has dimension -2, not -1");
    options.dimension = None;
    assert_eq!(entries(&read(original, &options)), [plain(original)]);
    options.weights.clear();
    assert!(fault(&options).contains("not homogeneous"));
}

#[test]
fn what_is_no_rational_function_is_refused_at_its_place() {
    for (text, place) in [
        ("sin 2x", "sin"),
        (r"\ln x/2", "\\ln"),
        (r"\sin^{-1}(x)", "\\sin"),
        (r"\sqrt x^2", "\\sqrt"),
        (r"\sum_{i=1}^3 x_i", "\\sum"),
        (r"c^{(0)2}", "c^{(0)"),
        (r"\frac{[12]}{[23]}", "["),
        (r"\frac{\mathrm{d}x}{x}", "\\mathrm{d}"),
        ("SeriesData[e, 0, {1/x}, 0, n, 1]", "SeriesData[e, 0, {1/x}, 0, n, 1]"),
        ("Log[1/(x-x)]", "(x-x)"),
        ("1/x // Sqrt", "//"),
        ("1/x //. x -> y", "//"),
        ("  2\n x  + 1\n ------\n x + y", "--"),
        ("1\n─\nx", "─"),
        ("Local F = 1/x\n#ifdef A\n + 1/y\n#endif\n;", "#i"),
        (r"\int x", "\\int"),
        (r"\infty", "\\infty"),
        ("x+Indeterminate", "Indeterminate"),
        ("1/(x+y]", "]"),
        ("1/x)", ")"),
        ("1 000", "1 000"),
        ("x+", "+"),
        ("x!!", "!"),
        ("(0,5*x)", ","),
        ("x (* open", "(*"),
        ("den(x, y)", "den(x, y)"),
        ("{x, (y}", "}"),
        ("{x, y", "{"),
        ("x^(1/0)", "(1/0)"),
        ("f = q /. q -> x; 1/f", "q"),
    ] {
        let error = Function::parse(text, &Control::default()).expect_err(text);
        let span = error.span().expect(text);
        assert_eq!(
            (&text[span.start as usize..span.end as usize], error.class()),
            (place, ErrorClass::BadInput),
            "{text}"
        );
        assert!(error.hint().is_some(), "{text}");
    }
}

#[test]
fn deep_nesting_needs_no_stack() {
    let depth = 200_000;
    let text = format!("{}x{}", "(1+".repeat(depth), ")".repeat(depth));
    let small_stack = std::thread::Builder::new().stack_size(256 << 10);
    assert_eq!(small_stack.spawn(move || plain(&text).numerator).unwrap().join().unwrap(), "x + 200000");
}

#[test]
fn limits_are_errors() {
    let doubling: String = (0..40).map(|level| format!("a{} = a{level}*a{level};", level + 1)).collect();
    for text in [
        "(".repeat(2_000_000),
        "{".repeat(1000),
        "1e99999999999999999999".into(),
        "x⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹".into(),
        doubling,
        "%1; %1 := %1".into(),
    ] {
        assert_eq!(
            Function::parse(&text, &Control::default()).unwrap_err().class(),
            ErrorClass::Limit,
            "{text:.40}"
        );
    }
}

#[test]
fn an_error_in_a_long_line_has_a_short_excerpt() {
    let text = format!("a\r\n+b\r+{}*){}", "ε+".repeat(100_000), "+y".repeat(100_000));
    let place = Location::of(Function::parse(&text, &Control::default()).unwrap_err().span().unwrap(), &text);
    assert_eq!((place.line, place.column), (3, 200_002));
    assert!(place.excerpt.chars().count() < 100);
    assert_eq!(place.excerpt.chars().nth(place.marked.start), Some('*'));
}

#[test]
fn encodings_are_detected_or_refused() {
    let text = "1/(ε+1)\r\n";
    for mark in ["", "\u{feff}"] {
        let marked = format!("{mark}{text}");
        assert_eq!(decode(marked.clone().into_bytes()).unwrap(), text);
        for unit in [u16::to_le_bytes, u16::to_be_bytes] {
            assert_eq!(decode(marked.encode_utf16().flat_map(unit).collect()).unwrap(), text);
        }
    }
    assert_eq!(decode(b"x\n\xb5".to_vec()).unwrap_err().to_string(), "line 2 is not valid UTF-8");
    assert!(decode(b"\x1f\x8b\x08".to_vec()).unwrap_err().to_string().contains("gzip"));
}

proptest::proptest! {
    #![proptest_config(Config { cases: 300, rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..Config::default() })]

    /// A tab after each token keeps the parser off its shortcut through monomials.
    #[test]
    fn spacing_changes_nothing(pairs in vec((select(ATOMS), select(&["*", "*", "+", "-", " + ", " - ", "/", "*-"][..])), 1..12)) {
        let outcome = |gap: &str| {
            let text: String = pairs.iter().map(|(atom, operator)| format!("{atom}{gap}{operator}{gap}")).collect();
            Function::parse(&format!("({text}1)"), &Control::default()).map(|function| function.report(usize::MAX)).ok()
        };
        assert_eq!(outcome(""), outcome("\t"));
        assert_eq!(outcome(""), outcome("\n "));
    }
}

const ATOMS: &[&str] = &[
    "x",
    "x^2",
    "x^0",
    "x^2^2",
    "y^12",
    "y**2",
    "x^-1",
    "abcdefgh",
    "abcdefghi",
    "0",
    "12",
    "1234567890",
    "2e-1",
    "(x+y)",
    "3x",
];

#[test]
fn a_latex_subscript_belongs_to_one_name() {
    let function = |text| read(text, &ReadOptions::default()).function(0, &Control::default()).unwrap();
    for text in [r"\frac{1}{x^n_1+y}", r"\frac{1}{x_1^n+y}", r"\frac{1}{x^{n}_{1}+y}"] {
        assert_eq!(function(text).report(1).variables, ["(x_1^n)", "y"], "{text}");
    }
    for text in [r"\frac{1}{{x}_a+y}", r"\frac{{\bar z}_i}{y}", r"\frac{(x)_n}{y}", r"\frac{(x)_2}{y}"] {
        let error = Function::parse(text, &Control::default()).unwrap_err();
        assert!(error.to_string().contains("follows no name"), "{text}: {error}");
    }
}

#[test]
fn a_line_is_passed_over_only_if_form_printed_it() {
    let document = read("1/x # Terms left\n1/y # Bytes used = 3", &ReadOptions::default());
    assert_eq!(entries(&document), ["1/x", "1/y"].map(plain));
}

#[test]
fn half_a_name_is_refused() {
    for text in [r"\frac{1}{x_{a]}}", r"1/%pi\[Phi]"] {
        assert_eq!(
            Function::parse(text, &Control::default()).unwrap_err().class(),
            ErrorClass::BadInput,
            "{text}"
        );
    }
}
