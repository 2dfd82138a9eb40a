//! Has the real FORM, Singular, Macaulay2 and SymPy read our output, and compare it with the input.
//!
//! Each function is written here in the names `v1`, `v2`, …. The command gets it with awkward names in their
//! place. The other system gets the command's output as it is, and the function in whatever names the output
//! says it chose, and must find the difference to be zero. It must also notice a function that is wrong.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use test_programs::list::on_path;

use crate::process::{announce, command, output, run, target};
use crate::tools::debian;

const FUNCTIONS: [&str; 4] = [
    "(13*v2-6*v1)/((v2-3*v1)*(v1+v2)*(v1-2*v2))+v3/7",
    "(v1^3+123456789012345678901234567890*v2*v3)/(2*(1-v1)^2*(v1+2*v3)*v2)+v1/(3*v1)",
    "(v1^2+v3)/((v1*v2-v3)*v1*(v2+1))",
    // More terms than Python and Macaulay2 take in one sum.
    "(v1+v2+v3+1)^10/(v1+2*v2)",
];

#[rustfmt::skip]
const NAMES: [[&str; 3]; 10] = [
    ["x", "y", "z"], ["I", "E", "pi"], ["ε", "epsilon", "λ"], ["lambda", "gamma", "if"], ["x", "x_1", "x1"],
    ["s[1,2]", "s[1,-2]", "p1.k1"], ["ring", "den", "sum"], ["q1", "f", "R"], ["o1", "QQ", "id"], ["F", "z0", "x'"],
];

/// How the name of the function starts, in the input and in every output.
const LABEL: &str = "result";

struct Peer {
    format: &'static str,
    program: &'static str,
    package: &'static str,
    arguments: &'static [&'static str],
    /// Statements that print `zero` if the value named `label` equals this function.
    comparison: fn(label: &str, function: &str, has_abbreviations: bool) -> String,
}

const PEERS: [Peer; 4] = [
    Peer { format: "form", program: "form", package: "form", arguments: &["-q"], comparison: in_form },
    Peer {
        format: "singular",
        program: "Singular",
        package: "singular",
        arguments: &["-q"],
        comparison: |label, function, _| {
            format!("if ({label} == {function}) {{ \"zero\"; }} else {{ \"other\"; }}\nquit;\n")
        },
    },
    Peer {
        format: "macaulay2",
        program: "M2",
        package: "macaulay2",
        arguments: &["--script"],
        comparison: |label, function, _| {
            format!("print(if {label} == {function} then \"zero\" else \"other\")\n")
        },
    },
    Peer {
        format: "sympy",
        program: "python3",
        package: "python3-sympy",
        arguments: &[],
        comparison: |label, function, _| {
            let function = function.replace('^', "**");
            format!(
                "import sympy\nprint('zero' if sympy.cancel(sympy.together({label} - ({function}))) == 0 and not {label}.has(sympy.Float) else 'other')\n"
            )
        },
    },
];

fn in_form(label: &str, function: &str, has_abbreviations: bool) -> String {
    let call = if has_abbreviations { "#call unabbreviate\n" } else { "" };
    format!(
        "{call}.sort\nSymbols any, many;\nCFunction ratio;\nLocal Gap = {label} - ({function});\nDenominators den;\n.sort\n\
         PolyRatFun ratio;\nDrop {label};\nid den(any?) = ratio(1, any);\nrepeat id any?^many?!{{,0}} = ratio(any^many, 1);\n.sort\n\
         #if `ZERO_Gap'\n#write \"zero\"\n#else\n#write \"other\"\n#endif\n.end\n"
    )
}

pub fn crosscheck() -> Result<()> {
    run(command("cargo").args(["build", "--quiet", "--package", "hyperapart-cli"]))?;
    let folder = target().join("crosscheck");
    fs::create_dir_all(&folder)?;
    for peer in &PEERS {
        let has_sympy = || {
            command(peer.program).args(["-c", "import sympy"]).output().is_ok_and(|ran| ran.status.success())
        };
        if on_path(peer.program).is_none() || peer.format == "sympy" && !has_sympy() {
            debian::install(&[peer.package])?;
        }
        announce(&format!("Checking --format {} with {}", peer.format, peer.program));
        // Every function and every set of names occurs both with and without abbreviations.
        let cases = NAMES.iter().zip(FUNCTIONS.iter().cycle()).flat_map(|case| [(case, false), (case, true)]);
        for ((names, function), abbreviate) in cases {
            let verdict = peer.compare(function, function, names, abbreviate, &folder)?;
            ensure!(
                verdict == "zero",
                "{} says `{verdict}` of the script in {}",
                peer.program,
                folder.display()
            );
        }
        let verdict = peer.compare(FUNCTIONS[0], FUNCTIONS[1], &NAMES[0], false, &folder)?;
        ensure!(verdict == "other", "{} says `{verdict}` of two different functions", peer.program);
    }
    announce(&format!("All four systems agree, each on {} outputs", 2 * NAMES.len()));
    Ok(())
}

impl Peer {
    /// All that the peer prints when it holds the decomposition of `function` against `expected`.
    fn compare(
        &self,
        function: &str,
        expected: &str,
        names: &[&str; 3],
        abbreviate: bool,
        folder: &Path,
    ) -> Result<String> {
        let input = format!("{LABEL} = {}", with_names(function, names));
        let mut decompose = command(target().join("debug/hyperapart"));
        decompose.args(["decompose", "--quiet", "--format", self.format, "--expression", &input]);
        let written = output(decompose.args(abbreviate.then_some("--abbreviate")))?;

        let renamed = written.lines().next().and_then(|line| line.split_once("Names in hyperapart: "));
        let pairs: Vec<_> = renamed
            .iter()
            .flat_map(|(_, list)| list.split("; "))
            .filter_map(|pair| pair.split_once(" for "))
            .collect();
        let chosen = names.map(|name| {
            pairs.iter().find(|(_, meant)| *meant == name).map_or(name, |(spelling, _)| spelling)
        });
        let label = written
            .split_whitespace()
            .find(|word| word.starts_with(LABEL))
            .context("the output has no result")?;

        // Even with -q, FORM may print statistics, and the verdict has to be all that a peer says.
        let preamble = if self.format == "form" { "Off statistics;\n" } else { "" };
        let script = folder.join("script.frm");
        fs::write(
            &script,
            format!(
                "{preamble}{written}\n{}",
                (self.comparison)(label, &with_names(expected, &chosen), abbreviate)
            ),
        )?;
        let ran = command(self.program).args(self.arguments).arg(&script).current_dir(folder).output()?;
        Ok(String::from_utf8_lossy(&[ran.stdout, ran.stderr].concat()).trim().into())
    }
}

fn with_names(function: &str, names: &[&str; 3]) -> String {
    let mut pieces = function.split('v');
    let start = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(start, |text, piece| text + names[usize::from(piece.as_bytes()[0] - b'1')] + &piece[1..])
}
