//! The functions to measure: generated ones, and those of the corpus where there is one.

use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::{Context, Result};

use super::generate::{Shape, planted_sum};
use super::native::Engine;
use crate::process::announce;

pub const SMALL: Shape = Shape { seed: 1, factors: 7, terms: 40, digits: 3 };
pub const MEDIUM: Shape = Shape { seed: 2, factors: 12, terms: 150, digits: 3 };
pub const LARGE: Shape = Shape { factors: 24, ..MEDIUM };

pub struct Input {
    pub name: String,
    pub path: PathBuf,
    /// Whether it is measured in the independent form.
    pub independent: bool,
}

impl Input {
    pub fn flags(&self) -> &'static [&'static str] {
        if self.independent { &["--form", "independent"] } else { &[] }
    }
}

pub fn all(engine: &Engine, folder: &Path) -> Result<Vec<Input>> {
    let mut inputs = corpus(&["txt"])?;
    for (size, shape) in [("small", SMALL), ("medium", MEDIUM), ("large", LARGE)] {
        let name = format!("generated-{size}");
        let path = folder.join(&name).with_extension("txt");
        fs::write(&path, one_fraction(shape, engine, folder)?)?;
        inputs.push(Input { name, path, independent: false });
    }
    Ok(inputs)
}

/// The planted sum over one denominator, as a reduction program would deliver it.
pub fn one_fraction(shape: Shape, engine: &Engine, folder: &Path) -> Result<String> {
    let path = folder.join("planted.txt");
    fs::write(&path, planted_sum(shape))?;
    Ok(engine.output("reduce", &path, &[])?.replace(' ', ""))
}

/// The files of the corpus that have one of these endings. Single functions end in `txt`.
pub fn corpus(endings: &[&str]) -> Result<Vec<Input>> {
    let Some(corpus) = env::var_os("HYPERAPART_CORPUS") else {
        announce("HYPERAPART_CORPUS is not set, so only generated inputs are measured");
        return Ok(Vec::new());
    };
    let mut inputs = Vec::new();
    for entry in fs::read_dir(&corpus).context("could not read the folder that HYPERAPART_CORPUS names")? {
        let path = fs::canonicalize(entry?.path())?;
        let parts = path.file_name().and_then(|name| name.to_str()?.rsplit_once('.'));
        if let Some((name, _)) = parts.filter(|(_, ending)| endings.contains(ending)) {
            // These have the numerator 1, and are published as tests of the independent form.
            inputs.push(Input { name: name.into(), independent: name.contains("denominator"), path });
        }
    }
    inputs.sort_by(|left, right| left.name.cmp(&right.name));
    Ok(inputs)
}
