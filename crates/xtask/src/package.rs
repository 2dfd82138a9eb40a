//! The npm tarball: the engine in wasm, with a typed wrapper.

use std::fs;

use anyhow::Result;

use crate::process::{announce, command, root, run};
use crate::tools::node;
use crate::wasm::{self, Profile};

/// Leaves `hyperapart-VERSION.tgz` in `target/npm/`.
pub fn tarball(profile: Profile) -> Result<()> {
    node::packages()?;
    let (sources, output) = (root().join("crates/wasm/npm"), root().join("target/npm"));
    let contents = output.join("package");
    if output.exists() {
        fs::remove_dir_all(&output)?;
    }

    announce("Building the npm package");
    let [engine] = wasm::build(["library"], profile)?;
    fs::create_dir_all(&contents)?;
    fs::write(contents.join("engine.js"), engine.script)?;
    fs::write(contents.join("engine_bg.wasm"), engine.code)?;
    run(node::tool("tsc").arg("--project").arg(&sources).arg("--outDir").arg(&contents))?;

    for file in [sources.join("README.md"), root().join("LICENSE-MIT"), root().join("LICENSE-APACHE")] {
        fs::copy(&file, contents.join(file.file_name().unwrap_or_default()))?;
    }
    let manifest = fs::read_to_string(sources.join("package.json"))?;
    fs::write(contents.join("package.json"), manifest.replace("0.0.0", env!("CARGO_PKG_VERSION")))?;
    run(command("npm")
        .args(["pack", "--loglevel", "warn", "--pack-destination"])
        .arg(&output)
        .current_dir(&contents))?;
    announce(&format!("The tarball is in {}", output.display()));
    Ok(())
}
