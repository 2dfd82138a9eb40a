//! The npm tarball: the engine in wasm, with a typed wrapper.

use std::fs;

use anyhow::Result;

use crate::notices::{self, Product};
use crate::process::{announce, cargo_on_workspace, command, output, remove_folder, root, run, target};
use crate::tools::node;
use crate::wasm::{self, Aim, Profile};

/// Leaves `hyperapart-VERSION.tgz` in `target/npm/`.
pub fn tarball(profile: Profile) -> Result<()> {
    node::packages()?;
    let (sources, folder) = (root().join("crates/wasm/npm"), root().join("target/npm"));
    let contents = folder.join("package");
    remove_folder(&folder)?;
    write_types()?;

    announce("Building the npm package");
    let [engine] = wasm::build(["library"], profile, Aim::Speed)?;
    fs::create_dir_all(&contents)?;
    fs::write(contents.join("engine.js"), engine.script)?;
    fs::write(contents.join("engine_bg.wasm"), engine.code)?;
    run(node::tool("tsc").arg("--project").arg(&sources).arg("--outDir").arg(&contents))?;

    for file in [sources.join("README.md"), root().join("LICENSE-MIT"), root().join("LICENSE-APACHE")] {
        fs::copy(&file, contents.join(file.file_name().unwrap_or_default()))?;
    }
    notices::write(Product::Npm, &contents)?;
    let manifest = fs::read_to_string(sources.join("package.json"))?;
    fs::write(contents.join("package.json"), manifest.replace("0.0.0", env!("CARGO_PKG_VERSION")))?;
    run(command("npm")
        .args(["pack", "--loglevel", "warn", "--pack-destination"])
        .arg(&folder)
        .current_dir(&contents))?;
    announce(&format!("The tarball is in {}", folder.display()));
    Ok(())
}

/// Generates `crates/wasm/npm/types.ts` from the Rust types. Git ignores it, so it cannot fall behind.
pub fn write_types() -> Result<()> {
    // Built as the tests are, it shares their build of the engine.
    run(cargo_on_workspace("build").args(["--quiet", "--example", "typescript"]))?;
    let types = output(&mut command(target().join("debug/examples/typescript")))?;
    Ok(fs::write(root().join("crates/wasm/npm/types.ts"), types + "\n")?)
}
