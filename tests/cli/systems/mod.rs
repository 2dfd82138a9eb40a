//! Other systems print random expressions, hyperapart rewrites them, and the systems check the result.
//!
//! The command's own check reads the input as the decomposition does, so only these can see a misreading.

mod includes;
mod random;

use crate::support::Scratch;
use random::{System, expression};

const COUNT: u64 = 12;

/// One line for each expression, which is called `f0`, `f1`, ….
fn each(system: System, line: impl Fn(u64, String) -> String) -> String {
    (0..COUNT).map(|index| line(index, expression(12 + index, system)) + "\n").collect()
}

fn run(scratch: &Scratch, system: System, script: &str) -> String {
    let (file, command) = match system {
        System::Form => ("script.frm", "form -q script.frm"),
        System::Maxima => ("script.mac", "maxima --very-quiet < script.mac"),
        System::Sympy => ("script.py", "python script.py"),
        System::Singular => ("script.sing", "Singular -q --no-rc script.sing"),
    };
    scratch.write(file, script);
    scratch.shell(command).with_status(0)
}

const FORM_NAMES: &str = "Off statistics;\nSymbols x, y, n;\nCFunctions den, g, H, exp, Gamma, zeta;\n";
const SYMPY_NAMES: &str =
    "from sympy import *\nx, y, n = symbols('x y n')\ng = Function('g')\nH = Function('H')\n";
const SINGULAR_RING: &str = "ring r = (0, x, y), t, dp;\n";

/// The expressions as the system prints them, in a text that it can read again.
fn printed(scratch: &Scratch, system: System) -> String {
    match system {
        System::Form => {
            let expressions = each(system, |index, text| format!("Local f{index} = {text};"));
            run(scratch, system, &format!("{FORM_NAMES}{expressions}Print;\n.end\n"))
                .replace("   f", "Local f")
        }
        System::Maxima => {
            let prints = each(system, |index, text| format!("print(\"f{index}:\", {text}, \"$\")$"));
            run(scratch, system, &format!("display2d: false$\n{prints}"))
        }
        System::Sympy => {
            let prints = each(system, |index, text| format!("print('f{index} =', {text})"));
            SYMPY_NAMES.to_owned() + &run(scratch, system, &format!("{SYMPY_NAMES}{prints}"))
        }
        System::Singular => {
            let prints =
                each(system, |index, text| format!("\"number f{index} = \" + string({text}) + \";\";"));
            SINGULAR_RING.to_owned() + &run(scratch, system, &format!("{SINGULAR_RING}{prints}quit;\n"))
        }
    }
}

/// For each expression, whether the system finds it equal to the one that `rewritten` assigns.
fn verdicts(scratch: &Scratch, system: System, rewritten: &str) -> Vec<bool> {
    let script = match system {
        System::Form => {
            let differences = each(system, |index, text| format!("Local d{index} = f{index} - ({text});"));
            let prints = each(system, |index, _| format!("#write \"zero: `ZERO_d{index}'\""));
            format!(
                "{FORM_NAMES}CFunction rat;\nSymbols a, k;\n{rewritten}\n.sort\n{differences}\
                 id g(y)*den(g(y)+1) = 1 - den(g(y)+1);\n.sort\nPolyRatFun rat;\n\
                 repeat id g(y)*den(g(y)+1) = 1 - den(g(y)+1);\nid den(g(y)+1) = H;\nid den(a?) = rat(1, a);\n\
                 id x^k? = rat(x^k, 1);\nid y^k? = rat(y^k, 1);\n.sort\n{prints}.end\n"
            )
        }
        System::Maxima => {
            let prints = each(system, |index, text| {
                format!("print(\"zero:\", charfun(ratsimp(f{index} - ({text})) = 0))$")
            });
            format!("{rewritten}\n{prints}")
        }
        System::Sympy => {
            let prints = each(system, |index, text| {
                format!("print('zero:', int(cancel((f{index} - ({text})).subs(point)) == 0))")
            });
            // In all the variables, SymPy would take minutes. The atoms stay symbolic.
            format!(
                "{SYMPY_NAMES}{rewritten}\npoint = {{x: Rational(170, 71), y: Rational(131, 113)}}\n{prints}"
            )
        }
        System::Singular => {
            let prints = each(system, |index, text| format!("\"zero: \" + string(f{index} == {text});"));
            format!("{rewritten}\n{prints}quit;\n")
        }
    };
    let output = run(scratch, system, &script);
    let verdicts: Vec<bool> =
        output.lines().filter_map(|line| Some(line.strip_prefix("zero:")?.trim() == "1")).collect();
    assert_eq!(verdicts.len() as u64, COUNT, "{output}");
    verdicts
}

fn scratch_with(systems: &[System]) -> Option<Scratch> {
    systems.iter().try_fold(Scratch::new(), |scratch, &system| {
        scratch.with_program(["form", "maxima", "python", "Singular"][system as usize])
    })
}

/// `source` prints, and `target` checks.
fn check(source: System, target: System, options: &[&str]) {
    let Some(scratch) = scratch_with(&[source, target]) else { return };
    let text = printed(&scratch, source);
    scratch.write("printed", &text);
    let rewritten = scratch.run(&[&["decompose", "printed"], options].concat()).with_status(0);
    // The last is made wrong, to see that the system would notice.
    let last = format!("f{}", COUNT - 1);
    let start = rewritten.rfind(&last).unwrap();
    let sign = start + rewritten[start..].find(['=', ':']).unwrap() + 1;
    let spoiled = format!("{} x +{}", &rewritten[..sign], &rewritten[sign..]);
    let expected: Vec<bool> = (1..=COUNT).map(|count| count < COUNT).collect();
    assert_eq!(verdicts(&scratch, target, &spoiled), expected, "{text}\nbecame\n{rewritten}");
}

#[test]
fn form_confirms_what_it_printed() {
    check(System::Form, System::Form, &[]);
    check(System::Form, System::Form, &["--abbreviate"]);
}

#[test]
fn singular_confirms_what_it_printed() {
    check(System::Singular, System::Singular, &[]);
}

#[test]
fn maxima_confirms_what_it_printed() {
    check(System::Maxima, System::Maxima, &[]);
}

#[test]
fn sympy_confirms_what_it_printed() {
    check(System::Sympy, System::Sympy, &[]);
}

#[test]
fn constants_and_functions_are_translated() {
    check(System::Form, System::Maxima, &["--format", "maxima"]);
    check(System::Sympy, System::Maxima, &["--format", "maxima", "--form", "independent"]);
    check(System::Maxima, System::Sympy, &["--format", "sympy"]);
}
