//! Measuring the wasm build and the page in Chromium, through `tests/bench`.

use std::fs;
use std::path::Path;

use anyhow::Result;
use serde::Deserialize;
use serde_json::json;

use super::inputs::Input;
use crate::package;
use crate::process::{announce, run};
use crate::site;
use crate::tools::{node, programs};
use crate::wasm::Profile;

#[derive(Deserialize)]
pub struct Page {
    /// The whole job, for each input.
    pub seconds: Vec<f64>,
    /// Other figures of the page, each with its name.
    pub figures: Vec<(String, String)>,
}

pub fn measure(inputs: &[Input], folder: &Path) -> Result<Page> {
    programs::one("chromium")?;
    site::build(Profile::Release)?;
    package::tarball(Profile::Release)?;
    let jobs: Vec<_> =
        inputs.iter().map(|input| json!({"path": input.path, "independent": input.independent})).collect();
    fs::write(folder.join("jobs.json"), serde_json::to_string(&jobs)?)?;
    announce("Measuring in Chromium");
    run(node::tool("playwright")
        .args(["test", "--config", "tests/bench"])
        .env("HYPERAPART_BENCH", folder)
        .stdout(std::io::stderr()))?;
    Ok(serde_json::from_slice(&fs::read(folder.join("page.json"))?)?)
}
