//! Output that has to work inside a user's own document or program.

use crate::support::Scratch;

/// What FORM makes of two integrals under the rules of `includes`. `wrappers` turns them into `rat`.
fn reduced(scratch: &Scratch, includes: &str, wrappers: &str) -> String {
    scratch.write(
        "main.frm",
        format!(
            "Off statistics;\nSymbols d, s, t, a, b, k;\nVectors q1, q2;\nCFunctions box, tri, num, den, Num, Den, prf, rat;\n\
             Local F = box(2,1) + tri(2);\n{includes}\n{wrappers}\n.sort\nPolyRatFun rat;\n\
             id d^k? = rat(d^k,1);\nid s^k? = rat(s^k,1);\nid t^k? = rat(t^k,1);\nPrint;\n.end\n"
        ),
    );
    scratch.shell("form -q main.frm").with_status(0)
}

#[test]
fn tables_for_form_can_be_included_twice_and_beside_others() {
    let Some(scratch) = Scratch::new().with_program("form") else { return };
    for (coefficient, wrappers, foreign) in [
        ("num(@)*den(#)", "id num(a?) = rat(a,1);\nid den(a?) = rat(1,a);", "rat"),
        ("Num(@)*Den(#)", "id Num(a?) = rat(a,1);\nid Den(a?) = rat(1,a);", "den("),
        ("prf(@,#)", "id prf(a?,b?) = rat(a,b);", "rat"),
    ] {
        let quotient = |above, below| coefficient.replace('@', above).replace('#', below);
        scratch.write(
            "box.inc",
            format!("id box(2,1) = box(1,1)*({});\n", quotient("(d-3)*(s+2*t)", "(d-4)*s*t*(s+t)")),
        );
        scratch.write("tri.inc", format!("id tri(2) = tri(1)*({});\n", quotient("d^2+s", "(s-1)*(d-5)^2")));
        let expected = reduced(&scratch, "#include box.inc\n#include tri.inc", wrappers);
        assert!(expected.contains("box(1,1)*rat(") && expected.contains("tri(1)*rat("), "{expected}");
        for option in ["--quiet", "--abbreviate"] {
            for name in ["box", "tri"] {
                let written = scratch.run(&["decompose", &format!("{name}.inc"), option]).with_status(0);
                assert!(!written.contains(foreign), "{written}");
                scratch.write(&format!("short-{name}.inc"), written);
                scratch.run(&["verify", &format!("{name}.inc"), &format!("short-{name}.inc")]).with_status(0);
            }
            let includes = "#include short-box.inc\n#include short-tri.inc\n#include short-box.inc";
            let call = if option == "--abbreviate" { "\n#call unabbreviate" } else { "" };
            assert_eq!(reduced(&scratch, &format!("{includes}{call}"), wrappers), expected);
        }
    }
}

#[test]
fn a_long_numerator_stays_within_the_size_of_a_term() {
    let Some(scratch) = Scratch::new().with_program("form") else { return };
    // Multiplied out, this has more than the 40,000 words that a term may have.
    scratch.write("in.inc", "id box(2) = box(1)*num(s+t+u+1)^30*den(d);\n");
    for option in ["--quiet", "--abbreviate"] {
        scratch.run(&["decompose", "in.inc", option, "-o", "out.inc"]).with_status(0);
        scratch.write(
            "main.frm",
            "Off statistics;\nSymbols d, s, t, u, a;\nCFunctions box, num, den;\nLocal F = box(2);\n#include out.inc\n\
             id num(a?) = a;\nid s = 1;\nid t = 1;\nid u = -1;\nPrint;\n.end\n",
        );
        assert!(scratch.shell("form -q main.frm").with_status(0).contains(" 1073741824*box(1)*den(d);"));
    }
}

#[test]
fn a_script_gets_the_names_that_it_imports() {
    let Some(scratch) = Scratch::new().with_program("python") else { return };
    let function = "f = (x + 1)/(2*x) + 4j*x**(1/2)";
    let mut script = String::new();
    for start in ["import sympy as sp\nx = sp.symbols('x')", "from sympy import symbols\nx = symbols('x')"] {
        scratch.write("in.py", format!("{start}\n{function}\nprint(f)\n"));
        let written = scratch.run(&["decompose", "in.py", "--format", "same"]).with_status(0);
        script += &format!("exec({written:?}, {{}})\n");
    }
    scratch.write("main.py", script);
    assert_eq!(scratch.shell("python main.py").with_status(0), "4*I*sqrt(x) + 1/2 + 1/(2*x)\n".repeat(2));
}

#[test]
fn latex_compiles() {
    let Some(scratch) = Scratch::new().with_program("pdflatex") else { return };
    let mut body = String::new();
    for (text, option) in [
        (r"\frac{1}{{x'_1}^2 (x'_1 + y'')^2 y''}", "--quiet"),
        ("1/(x_1'^2*m_top_2^3*(масса + s[1,-2])^2*x\u{304}^2)", "--quiet"),
        (
            r"{\[CurlyPhi]^2 Log[1 - 1/x]^2 (x^n)^2 psi[1][x]^3/(x (x + \[Phi])), x^(2/3) I Pi/Sqrt[x + 1]^3}",
            "--abbreviate",
        ),
        (r#"{"a % b" -> PolyLog[2, x]^2 f["c_d", {1}, Infinity] + O[e]^2, "$"}"#, "--quiet"),
    ] {
        let written = scratch.run(&["decompose", "-e", text, "--format", "latex", option]).with_status(0);
        body += &if written.contains("align*") { written } else { format!("\\[\n{written}\\]\n") };
    }
    scratch.write(
        "main.tex",
        format!("\\documentclass{{article}}\n\\usepackage{{amsmath}}\n\\begin{{document}}\n{body}\\end{{document}}\n"),
    );
    scratch.shell("pdflatex -halt-on-error -interaction=nonstopmode main.tex").with_status(0);
}
