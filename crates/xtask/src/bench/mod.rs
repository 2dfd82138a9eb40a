//! The benchmark. Within each part, hyperapart and its peers get the same inputs in one run.
//!
//! It prints the tables of docs/performance.md, and keeps them in `target/bench/PART.md`.

mod browser;
mod fields;
mod generate;
mod inputs;
mod native;
mod peers;
mod quadrics;
mod released;
mod report;
mod scaling;

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};

use crate::process::{announce, command, output, root, target};
use crate::python;
use crate::tools::programs;
use native::Engine;
use report::Row;

const DEFAULT_PEER_SECONDS: u32 = 120;

/// Takes the folder to work in and the most seconds that a peer may take, and gives tables.
type Part = fn(&Path, u32) -> Result<String>;

const PARTS: [(&str, Part); 10] = [
    ("release", |folder, _| released::measure(folder)),
    ("peers", against_peers),
    ("quadrics", quadrics::measure),
    ("fields", fields::measure),
    ("growth", |folder, _| scaling::measure(&Engine::build(folder)?, folder)),
    ("sympy", |_, seconds| python::beside_sympy(seconds)),
    ("flint", |folder, _| script("beside_flint.py", folder)),
    ("cliffs", |folder, _| script("cliffs.py", folder)),
    ("written", |folder, _| written(folder)),
    ("page", |folder, _| browser::figures(folder)),
];

pub fn run(words: &[&str]) -> Result<()> {
    let (names, peer_seconds) = match words {
        [names @ .., "--peer-seconds", seconds] => {
            (names, seconds.parse().context("--peer-seconds needs a whole number")?)
        }
        names => (names, DEFAULT_PEER_SECONDS),
    };
    let known = PARTS.map(|(name, _)| name);
    ensure!(
        names.iter().all(|name| known.contains(name)),
        "the parts are {}, and --peer-seconds N comes last",
        known.join(", ")
    );
    let folder = target().join("bench");
    fs::create_dir_all(&folder)?;
    for (name, part) in PARTS.into_iter().filter(|(name, _)| names.is_empty() || names.contains(name)) {
        let tables = part(&folder, peer_seconds)?;
        fs::write(folder.join(name).with_extension("md"), &tables)?;
        println!("{tables}");
    }
    Ok(())
}

/// The tables that a script of `tests/bench` prints about the command.
fn script(name: &str, folder: &Path) -> Result<String> {
    let (engine, script) = (Engine::build(folder)?, root().join("tests/bench").join(name));
    Ok(output(command(programs::one("python")?).arg("-B").arg(script).arg(engine.program))? + "\n")
}

fn written(folder: &Path) -> Result<String> {
    if inputs::corpus(&["m"])?.is_empty() {
        return Ok(String::new());
    }
    programs::one("gcc")?;
    script("written.py", folder)
}

/// The speed, the stages and the length of single functions, natively and in Chromium.
fn against_peers(folder: &Path, peer_seconds: u32) -> Result<String> {
    let engine = Engine::build(folder)?;
    let peers = (peer_seconds > 0).then(|| peers::Peers::install(folder, peer_seconds)).transpose()?;
    let inputs = inputs::all(&engine, folder)?;
    let in_browser = browser::seconds(&inputs, folder)?;

    let mut rows = Vec::new();
    for (input, &browser_seconds) in inputs.iter().zip(&in_browser) {
        announce(&format!("Measuring {}", input.name));
        let function = engine.reduce(&input.path)?;
        rows.push(Row {
            name: input.name.clone(),
            run: engine.time(&input.path, input.flags())?,
            length: engine.length(&input.path, input.flags())?,
            shortest: (!input.independent)
                .then(|| engine.length(&input.path, &["--shortest"]))
                .transpose()?,
            browser_seconds,
            singular: peers.as_ref().map(|peers| peers.singular(&function)).transpose()?,
            macaulay2: peers
                .as_ref()
                .filter(|_| !input.independent)
                .map(|peers| peers.macaulay2(&function))
                .transpose()?,
        });
    }
    Ok([report::speed(&rows), report::stages(&rows), report::length(&rows)].join("\n"))
}
