//! Measuring the wasm build and the page in Chromium, through `tests/bench`.

use std::fs;
use std::path::Path;

use anyhow::Result;
use serde::de::DeserializeOwned;
use serde_json::json;

use super::inputs::Input;
use super::report::table;
use crate::process::{announce, run};
use crate::tools::{node, programs};
use crate::wasm::Profile;
use crate::{package, site};

/// The whole job, for each input.
pub fn seconds(inputs: &[Input], folder: &Path) -> Result<Vec<f64>> {
    package::tarball(Profile::Release)?;
    let jobs: Vec<_> =
        inputs.iter().map(|input| json!({"path": input.path, "independent": input.independent})).collect();
    fs::write(folder.join("jobs.json"), serde_json::to_string(&jobs)?)?;
    measure("engine", folder)
}

/// The first load, and the rate of frames.
pub fn figures(folder: &Path) -> Result<String> {
    let header = ["On a line of 1.6 Mbit/s and 150 ms", "kB", "Input takes text, s", "First answer, s"];
    let load = table(&header, measure("load", folder)?);
    Ok(load + "\n" + &table(&["The page", "Measured"], measure("frames", folder)?))
}

/// Runs `tests/bench/NAME.spec.ts`, which writes `NAME.json`.
fn measure<T: DeserializeOwned>(name: &str, folder: &Path) -> Result<T> {
    node::packages()?;
    programs::one("chromium")?;
    site::build(Profile::Release)?;
    announce(&format!("Measuring in Chromium: {name}"));
    run(node::tool("playwright")
        .args(["test", "--config", "tests/bench", &format!("{name}.spec")])
        .env("HYPERAPART_BENCH", folder)
        .stdout(std::io::stderr()))?;
    Ok(serde_json::from_slice(&fs::read(folder.join(name).with_extension("json"))?)?)
}
