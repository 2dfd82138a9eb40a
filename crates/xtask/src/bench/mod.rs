//! The benchmark: the command, the wasm build and two peers on the same inputs, in one run.
//!
//! It prints the tables of docs/performance.md, and keeps them in `target/bench/report.md`.

mod browser;
mod generate;
mod inputs;
mod native;
mod peers;
mod report;
mod scaling;

use std::fs;

use anyhow::{Context, Result, bail};

use crate::process::{announce, target};
use native::Engine;
use report::Row;

const DEFAULT_PEER_SECONDS: u32 = 120;

pub fn run(flags: &[&str]) -> Result<()> {
    let peer_seconds = match flags {
        [] => DEFAULT_PEER_SECONDS,
        ["--peer-seconds", seconds] => seconds.parse().context("--peer-seconds needs a whole number")?,
        _ => bail!("the only option of `bench` is --peer-seconds N"),
    };
    let folder = target().join("bench");
    fs::create_dir_all(&folder)?;
    let engine = Engine::build(&folder)?;
    let peers = (peer_seconds > 0).then(|| peers::Peers::install(&folder, peer_seconds)).transpose()?;
    let inputs = inputs::all(&engine, &folder)?;
    let page = browser::measure(&inputs, &folder)?;

    let mut rows = Vec::new();
    for (input, &browser_seconds) in inputs.iter().zip(&page.seconds) {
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
    let text = [
        report::speed(&rows),
        report::stages(&rows),
        report::length(&rows),
        scaling::measure(&engine, &folder)?,
        report::page(&page),
    ]
    .join("\n");
    fs::write(folder.join("report.md"), &text)?;
    print!("{text}");
    Ok(())
}
