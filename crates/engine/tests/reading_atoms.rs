//! Calls, roots, powers and series: what is an atom, and what each one multiplies.

use hyperapart::{Control, Document, ErrorClass, Format, Function, Options, ReadOptions, Writer, decode};
use proptest::prelude::{Strategy, prop, prop_oneof, proptest};
use proptest::test_runner::{Config, RngSeed};

fn read_with(text: &str, options: &ReadOptions) -> Document {
    Document::read(text, options, &Control::default()).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn read(text: &str) -> Document {
    read_with(text, &ReadOptions::default())
}

/// Each entry as `multiplier: coefficient`, with `; ` between them.
fn entries(document: &Document) -> String {
    let entry = |index| {
        let fraction =
            document.function(index, &Control::default()).unwrap().fraction(usize::MAX).to_string();
        let fraction = fraction.replace(' ', "");
        document.integral(index).map_or_else(|| fraction.clone(), |product| format!("{product}: {fraction}"))
    };
    (0..document.len()).map(entry).collect::<Vec<_>>().join("; ")
}

#[track_caller]
fn check(cases: &[(&str, &str)]) {
    let wrong = |&(text, expected): &(&str, &str)| {
        let found = entries(&read(text));
        (found != expected).then(|| format!("{text}\n  is {found}\n  not {expected}"))
    };
    let wrong: Vec<String> = cases.iter().filter_map(wrong).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

fn written(mut writer: Writer, document: &Document) -> String {
    let result = |index| document.partial_fractions(index, &Options::default(), &Control::default()).unwrap();
    let body: String = (0..document.len()).map(|index| writer.add(Some(&result(index))).unwrap()).collect();
    let (head, tail) = writer.finish().unwrap();
    (head + &body + &tail).trim_end().into()
}

fn translated(text: &str, format: Format) -> String {
    let document = read(text);
    written(Writer::new(&document, format, false), &document)
}

#[test]
fn a_bracket_is_a_call_where_the_system_says_so() {
    check(&[
        ("Symbols x,y; CFunctions T; Local F = T(x+y)*T (y+x)/x;", "T[x+y]^2: 1/x"),
        ("S x,y; CF T; L F = x(y+1)*T(y);", "T[y]: x*y+x"),
        ("Symbols den, x; Local F = den(x+1);", "den*x+den"),
        ("Symbols x; CFunction q; PolyRatFun q; Local F = q(1,x);", "1/x"),
        ("   F =\n      g(1 + x)*x^-1;\n", "g[x+1]: 1/x"),
        ("id b(2) = b(1)*d_(m,n)*prefactor(1/x);", "b[1]*d_[m,n]: 1/x"),
        ("{b[2] -> b[1]*prefactor[1/x]}", "b[1]: 1/x"),
        ("f := x(x+1)/a[1](x);", "x[x+1]: 1/a[1][x]"),
        ("f: g(x+1)/x$", "g[x+1]: 1/x"),
        ("g(x+1)/x**2", "g[x+1]: 1/x^2"),
        ("1/(x(x+1)**2)", "1/(x*(x+1)^2)"),
        ("Function('g')(x+1)*Symbol('a', real=True)", "g[x+1]: a"),
        ("S, num = symbols('S num', cls=Function)\nS(x)*num(x)", "S[x]*num[x]: 1"),
        ("f(x)*f(x+1)/x", "f[x+1]*f[x]: 1/x"),
        ("e: g(x+1)/x", "g[x+1]: 1/x"),
        (r"x \[InvisibleSpace] ab \[Divide] \[Sqrt]y", "ab*x/sqrt(y)"),
        ("eps(1-x)", "-eps*x+eps"),
    ]);
}

#[test]
fn singular_has_short_monomials_after_a_ring() {
    check(&[
        ("ring r=0,(x,y),dp; x2y-y3;", "x^2*y-y^3"),
        ("ring r=(0,a),(x,e),dp; -2x^2 + 1/2ax^2 + 2e3;", "a^2*x^2/4+2*e^3-4*x^2"),
        ("ring r=0,(x,y),dp; x2y/2y + x/2/3;", "x^2/2+3*x/2"),
        ("ring r=0,(x,y,xy,s12),dp; poly x2 = xy+s12; x2*yx;", "s12*x*y+x*xy*y"),
        ("2x^2+x2-y2", "2*x^2+x2-y2"),
    ]);
}

#[test]
fn equal_arguments_make_equal_atoms() {
    check(&[
        ("Log[1-x]/x + Log[-x+1] - Log[(x^2-1)/(-1-x)]", "log(1-x): 1/x"),
        ("f[1-1/x] + f[(2x-2)/(2x)] + f[0.5 x] - f[x/2]", "f[(x-1)/x]: 2; f[1/2*x]: 0"),
        ("Sqrt[x] + x^(1/2) + x^0.5 + x^(3/2) + Sqrt[9/4]", "sqrt(x): x+3; 1: 3/2"),
        ("(Sqrt[x]+1)(Sqrt[x]-1)", "1: x-1; sqrt(x): 0"),
        ("E^x Exp[x] + x^(n-n) + 2^(-n) y", "exp(x)^2: 1; 1: 1; (2^(-n)): y"),
        ("ln(x) + log(x) + n!", "log(x): 2; factorial(n): 1"),
        (
            r"\ln^2 x \cdot \sqrt[3]{y} + \mathrm{Li}_2(1-x) + G(0;x)",
            "(y^(1/3))*log(x)^2: 1; polylog(2,1-x): 1; G[0,x]: 1",
        ),
        (r"S[2,\[Infinity]] S[2,Infinity]/(n \[Minus] 1)", "S[2,Infinity]^2: 1/(n-1)"),
    ]);
}

#[test]
fn an_atom_in_a_denominator_is_a_variable() {
    check(&[
        ("(Log[x] + Log[y])/(1 + Log[x])", "1: log(x)/(log(x)+1); log(y): 1/(log(x)+1)"),
        ("x^(-1/2)", "1/sqrt(x)"),
        ("(s[1] + s[2]^2)/s[3]", "(s[1]+s[2]^2)/s[3]"),
        ("SP[p,q] box[1,1,1]/SP[p,k]", "box[1,1,1]: SP[p,q]/SP[p,k]"),
        ("(SP[p,q] + 1)/SP[p,k]", "(SP[p,q]+1)/SP[p,k]"),
    ]);
    let notes = read("Log[y]/Log[x]").notes().join(" ");
    assert!(notes.contains("one more variable each: Log[x]") && notes.contains("independent"), "{notes}");
}

#[test]
fn thousands_of_atoms_cost_no_variables() {
    for atom in ["G[#,x]", "G[#,y]", "z[#]"] {
        let terms =
            (0..3000).map(|index| format!("+{}^2/(x+{index})", atom.replace('#', &index.to_string())));
        let document = read(&format!("1{}", terms.collect::<String>()));
        assert_eq!(document.len(), 3001);
        assert_eq!(
            document.function(3000, &Control::default()).unwrap().fraction(1).to_string(),
            "1/(x + 2999)"
        );
    }
}

#[test]
fn values_go_inside_atoms() {
    check(&[
        ("L = 1-u; Log[L] + Log[1-u]/L", "log(1-u): -(u-2)/(1-u)"),
        ("a = Log[x]; b = f[a+1]; b^2", "f[log(x)+1]^2: 1"),
        ("x^n G[n,Sqrt[y]] /. {n -> 2, y -> 4}", "G[2,2]: x^2"),
        ("Log[1-x] f[x] /. {Log[-x+1] -> L, x -> y}", "f[y]: L"),
        ("#define q1 \"den(x)\"\nid b(2) = b(1)*`q1'^2;", "b[1]: 1/x^2"),
    ]);
    let mut options = ReadOptions::default();
    options.set = vec!["x=x+1, y=x".into()];
    assert_eq!(entries(&read_with("x Log[x] + Log[y+1]", &options)), "log(x+1): x+2");
    options.symbols = Some("Log".into());
    assert_eq!(entries(&read_with("y Log[y]", &options)), "Log[y]*x");
}

#[test]
fn series_are_collected_by_their_powers() {
    check(&[
        ("SeriesData[e,0,{1/x,0,Log[x]+2},-1,3,1]", "e^(-1): 1/x; e*log(x): 1; e: 2; O(e^3): 1"),
        ("x SeriesData[e,0,{1/x,y},0,2,1]", "1: 1; e: x*y; O(e^2): x"),
        ("O[e]^2 + e + (1+e)/(e x)", "e^(-1): 1/x; 1: 1/x; e: 1; O(e^2): 1"),
        ("1/e + O[e]^0", "e^(-1): 1; O(e^0): 1"),
        ("1/(1+e) + O[e]^2", "1: 1/(e+1); O(e^2): 1"),
        ("y + (x-1)/y + O((x-1)**2, (x, 1))", "1: y; (x-1): 1/y; O((x-1)^2): 1"),
        ("SeriesData[x,-Infinity,{y},1,2,1]", "x^(-1): y; O((1/x)^2): 1"),
        ("SeriesData[x,DirectedInfinity[1],{y},1,2,1]", "x^(-1): y; O((1/x)^2): 1"),
        ("y/x + y + O(x**(-2), (x, oo))", "1: y; x^(-1): y; O((1/x)^2): 1"),
    ]);
    let series = "SeriesData[e, 0, {2/(x^2-1), 0, Log[x]/(x^2+x)}, -1, 2, 1]";
    assert_eq!(
        translated(series, Format::Mathematica),
        "SeriesData[e, 0, {1/(x-1)-1/(x+1), 0, Log[x]*(-1/(x+1)+1/x)}, -1, 2, 1]"
    );
}

#[test]
fn a_pasted_call_names_the_variable() {
    for text in [
        "Apart[1/(w (w+a)), w]",
        "Apart[{1/(w (w+a))}, w]",
        "f = 1/(w (w+a)); Apart[f, w]",
        "apart(1/(w*(w+a)), w, full=False)",
        "f = 1/(w*(w+a))\nf.apart(w)",
        "import sympy as sy\nprint(sy.apart(1/(w*(w+a)), x=w))",
        "convert(1/(w*(w+a)), parfrac, w);",
        "convert(1/(w*(w+a)), 'parfrac', w);",
        "partfrac(1/(w*(w+a)), w)",
    ] {
        let document = read(text);
        assert_eq!((document.len(), document.named_variable(0)), (1, Some("w")), "{text}");
        let result = document.partial_fractions(0, &Options::default(), &Control::default()).unwrap();
        assert_eq!(result.to_string(), "1/(w*a) - 1/((a + w)*a)", "{text}");
    }
    assert_eq!(read("MultivariateApart[1/(w (w+a))]").named_variable(0), None);
}

#[test]
fn nothing_is_divided_by_what_a_root_makes_zero() {
    let mut options = Options::default();
    options.in_variable = Some("u".into());
    let outcome = |text: &str| read(text).partial_fractions(0, &options, &Control::default());
    let result = outcome("1/((u - Sqrt[x]) (u^2 - x))").unwrap();
    assert_eq!(result.variables, ["sqrt(x)", "u"]);
    assert!(outcome("1/((u - Sqrt[x]) (u - 1))").is_ok());
    for text in ["u/(Sqrt[x]^2 - x)", "1/((u - Sqrt[1+x^2]) (u^2 - 1 - x^2))", "1/((u - Sqrt[x^2]) (u - x))"]
    {
        assert!(outcome(text).unwrap_err().to_string().contains("relation of its root"), "{text}");
    }
}

#[test]
fn what_would_be_misread_is_refused() {
    for (text, words) in [
        ("L=1-u; a=1/(L*u) /. L->w;", "has a value already"),
        ("G[x] /. G -> H", "replaces a function"),
        ("Log[x] /. Log[y_] -> y", "pattern"),
        ("D[f[x], x] /. x -> 1", "cannot be put in"),
        ("Symbols x; Functions A, B; Local F = A(x)*B(x) - B(x)*A(x);", "commute"),
        ("f := a[1] + a(1);", "brackets"),
        ("1/x\n% + 1/y", "comment or a part"),
        ("Root[#1^2 - 2 &, 1]/x", "comment or a part"),
        ("(x + 1)**2 // y", "cannot stand here"),
        ("#define a \"x+y\"\nLocal F = `a'*2;", "preprocessor variable"),
        ("sp.sqrt(x).subs(x, 1)", ""),
        ("%%MatrixMarket matrix array real general\n2 2\n1\n2\n3", "not as many"),
    ] {
        let error = Function::parse(text, &Control::default()).expect_err(text);
        assert!(
            error.class() == ErrorClass::BadInput && error.to_string().contains(words),
            "{text}: {error}"
        );
    }
    let nested = format!("{}x{}", "f[".repeat(100), "]".repeat(100));
    for text in [&nested, "x^".repeat(100).trim_end_matches('^'), "(f[x]+g[x]+h[x]+k[x]+x)^5000"] {
        let error = Document::read(text, &ReadOptions::default(), &Control::default()).expect_err(text);
        assert_eq!(error.class(), ErrorClass::Limit, "{text}");
    }
}

#[test]
fn what_is_passed_over_or_doubtful_has_a_note() {
    for (text, words) in [
        ("(x + 1) // y", "division"),
        ("1/x\n// + 1/y", "`// + 1/y` was read as a comment"),
        ("1/x # + 1/y", "`# + 1/y` was read as a comment"),
        ("eps(1-x)*inv(x+1)*inv", "`inv(…)` was read as a product"),
        ("x2-y2", "one variable each"),
        ("2x^2-y2", "Singular raises the number"),
        ("f := 1/(x(x+1));", "read as a call"),
        ("#include a.h\nLocal F = 1/x;", "`#include` was passed over"),
    ] {
        let notes = read(text).notes().join(" ");
        assert!(notes.contains(words), "{text}: {notes}");
    }
    assert_eq!(read("(2x^2+1)/(x^2-1) # the first example").notes(), [""; 0]);
}

#[test]
fn mathematicas_twin_letters_are_two_names() {
    for letter in ["Phi", "Epsilon", "Theta", "Rho", "Kappa"] {
        let text = format!(r"{{\[{letter}]/\[Curly{letter}]}}");
        assert_eq!(translated(&text, Format::Mathematica), text);
    }
    check(&[("{ϕ/φ, ϵ/ε}", "φ/varφ; ε/varε"), (r"\[CurlyPi]/\[Pi]", "varπ/Pi")]);
}

#[test]
fn a_matrix_market_file_has_an_entry_on_each_line() {
    let array = "%%MatrixMarket matrix array symbolic general\n% a remark\n2 2\n-1/x\n-y\n0\n+2/(x^2-1)\n";
    let coordinates = "%%MatrixMarket matrix coordinate symbolic general\r\n3 3 2\r\n3 1 -1/x\r\n1 2 (y)\r\n";
    check(&[(array, "-1/x; -y; 2/((x-1)*(x+1))"), (coordinates, "-1/x; y")]);
    let document = read(array);
    assert_eq!([1, 2].map(|index| document.name(index).unwrap()), ["m[2,1]", "m[2,2]"]);
    assert_eq!(
        written(Writer::same(&document, false), &document),
        array.replace("+2/(x^2-1)\n", "1/(x-1)-1/(x+1)")
    );
    assert_eq!(translated(coordinates, Format::Mathematica), "m[3,1] = -1/x;\nm[1,2] = y;");
}

#[test]
fn only_a_comment_may_be_in_a_legacy_code_page() {
    for bytes in [&b"(* M\xfcller *) 1/x"[..], b"* \xcf\xf0\xe8 ok\nLocal F = 1/x;", b"1/x # d\xe9j\xe0 vu"] {
        assert_eq!(entries(&read(&decode(bytes.to_vec()).unwrap())), "1/x");
    }
    assert_eq!(decode(b"# \xe9\n1/\xb5".to_vec()).unwrap_err().to_string(), "line 2 is not valid UTF-8");
}

#[test]
fn names_return_to_their_system_and_constants_are_translated() {
    let text = "f[x] I Pi D Subscript[a, 1]/E";
    assert_eq!(
        translated("I Pi D/(E + Subscript[a, 1])", Format::Mathematica),
        "I*D*Pi/(E + Subscript[a, 1])"
    );
    assert!(translated(text, Format::Maxima).ends_with("f(x)*(%i*D*%pi*Subscript_a_1Var/%e);"));
    assert!(translated("f := I*Pi*gamma*D;", Format::Maple).ends_with("f := I*D*gamma*Pi:"));
    assert!(translated("Local F = i_*I*pi_;", Format::Form).ends_with("Local F = i_*I*pi_;"));
    assert!(translated("Local F = i_*I;", Format::Mathematica).ends_with("F = I*IVar;"));
    assert!(translated("I, pi = symbols('I pi')\nI*pi*E", Format::Mathematica).ends_with("E*IVar*pi"));
    assert!(
        translated("f := EllipticK(k)*GAMMA(k);", Format::Mathematica)
            .ends_with("f = EllipticKVar[k]*Gamma[k];")
    );
    for text in ["{E^x*Sum[1/k^2,{k,1,n}]*y^(1/2)}", "Local F = (pow(x,n))^2*sqrt(x)+i_*I;", "f: %e^x*g[x]$"]
    {
        let document = read(text);
        let sorted = |text: &str| {
            let mut words: Vec<String> =
                text.split(['*', '+', '=', ';', '$', ':', '{', '}', ' ']).map(String::from).collect();
            words.sort();
            words
        };
        assert_eq!(sorted(&written(Writer::same(&document, false), &document)), sorted(text));
    }
    let fire = r#"{{{7,{{8,"2/(d^2-1)"}}}},{{7,{1,{2}}},{8,{1,{1}}}}}"#;
    assert_eq!(translated(fire, Format::Mathematica), "{G[1,{2}] -> G[1,{1}]*(1/(d - 1) - 1/(d + 1))}");
    assert_eq!(translated("0/x", Format::Text).matches("is zero").count(), 1);
}

/// In Mathematica's syntax, which has all of them.
#[rustfmt::skip]
const OPERANDS: &[&str] = &[
    "x", "y", "2", "(x+y)", "I", "Pi", "E", "gamma", "log", "G", "Log[1-x]", "Log[1/y]", "G[0,x]", "G[1]", "g[x+1]", "N[x]",
    "psi[1][x]", "PolyLog[2,x]", "Gamma[gamma]", "Zeta[3]", "(-1)^n", "x^(-n)", "(1/2)^n", "E^x", "h[{x,1},\"a b\"]",
    "f[Log[I x],Infinity]", "EllipticK[x]", "\\[CurlyPhi][\\[Phi]]", "log[x]",
];

fn expression() -> impl Strategy<Value = String> {
    prop::sample::select(OPERANDS).prop_map(String::from).prop_recursive(3, 10, 2, |inner| {
        prop_oneof![
            (inner.clone(), prop::sample::select(&["+", "-", "*", "*"][..]), inner.clone())
                .prop_map(|(left, sign, right)| format!("({left}){sign}({right})")),
            (inner.clone(), prop::sample::select(OPERANDS))
                .prop_map(|(above, below)| format!("({above})/(1+{below})")),
            (inner, 2..4).prop_map(|(base, exponent)| format!("({base})^{exponent}")),
        ]
    })
}

proptest! {
    #![proptest_config(Config { cases: 60, rng_seed: RngSeed::Fixed(12), failure_persistence: None, ..Config::default() })]

    /// Read whole, with its atoms as variables, an expression is never collected.
    #[test]
    fn collecting_and_writing_keep_the_value(text in expression()) {
        let (control, mut options) = (Control::default(), ReadOptions::default());
        options.dialect = Some(Format::Mathematica);
        let document = read_with(&text, &options);
        options.whole = true;
        let function = read_with(&text, &options).function(0, &control).unwrap();
        for &format in Format::DIALECTS {
            // What stays in its own text is read as that was. Any other output has to show its dialect.
            options.dialect = Some(format).filter(|&format| format == Format::Mathematica);
            let output = written(Writer::new(&document, format, format.name().len() % 2 == 0), &document);
            let again = read_with(&output, &options);
            assert!(again.check_sum(again.len() - 1, &function, &control).unwrap().equal, "{text} became {output}");
        }
    }
}
