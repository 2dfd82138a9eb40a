//! Other fields: the single functions of the corpus modulo a large prime, and a matrix over ℚ(i) beside Singular.

use std::path::Path;

use anyhow::Result;
use serde_json::Value;

use super::inputs;
use super::native::Engine;
use super::peers::{Outcome, Peers};
use super::report::{milliseconds, ratio, table};

/// 2⁶² − 57.
const PRIME: &str = "4611686018427387847";

pub fn measure(folder: &Path, peer_seconds: u32) -> Result<String> {
    let engine = Engine::build(folder)?;
    let mut modular = Vec::new();
    for input in inputs::corpus(&["txt"])?.into_iter().filter(|input| !input.independent) {
        let [rational, prime] = [&[][..], &["--modulus", PRIME]].map(|flags| engine.time(&input.path, flags));
        let (rational, prime) = (rational?.seconds, prime?.seconds);
        modular.push(vec![input.name, milliseconds(rational), milliseconds(prime), ratio(prime / rational)]);
    }
    let mut complex = Vec::new();
    for input in inputs::corpus(&["m"])?.into_iter().filter(|input| input.name == "de-complex") {
        let (peers, flags) = (Peers::install(folder, peer_seconds)?, ["--adjoin", "I", "--format", "json"]);
        let results: Value = serde_json::from_str(&engine.output("decompose", &input.path, &flags)?)?;
        let (mut peer, mut unfinished) = (0.0, 0);
        for entry in 1..=results["results"].as_array().map_or(0, Vec::len) {
            let function = engine.output(
                "reduce",
                &input.path,
                &[&flags[..], &["--entry", &entry.to_string()]].concat(),
            )?;
            let function: Value = serde_json::from_str(&function)?;
            // pfd.lib takes no polynomial.
            if function["factors"][0].is_object() {
                peer += match peers.singular(&function)? {
                    Outcome::Finished { seconds, .. } => seconds,
                    Outcome::Unfinished { seconds } => {
                        unfinished += 1;
                        seconds.into()
                    }
                };
            }
        }
        let own = engine.time(&input.path, &flags[..2])?.seconds;
        complex.push(vec![
            input.name,
            milliseconds(own),
            milliseconds(peer),
            unfinished.to_string(),
            ratio(peer / own),
        ]);
    }
    let modular = table(&["Input", "Over ℚ, ms", "Modulo 2⁶² − 57, ms", "Ratio"], modular);
    Ok(modular
        + "\n"
        + &table(
            &["Input, over ℚ(i)", "hyperapart, ms", "pfd.lib, ms", "Entries unfinished", "Ratio"],
            complex,
        ))
}
