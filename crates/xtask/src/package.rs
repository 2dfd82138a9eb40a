//! The npm tarball: the engine in wasm, with a typed wrapper.

use std::fs;

use anyhow::Result;

use crate::build::Profile;
use crate::process::{announce, command, root, run};
use crate::tools::node;
use crate::tools::wasm::{WASM_TARGET, WasmToolchain, wasm_target_folder};

/// Leaves `hyperapart-VERSION.tgz` in `target/npm/`.
pub fn tarball(profile: Profile) -> Result<()> {
    node::packages()?;
    let toolchain = WasmToolchain::install()?;
    let (sources, output) = (root().join("crates/wasm/npm"), root().join("target/npm"));
    let contents = output.join("package");
    if output.exists() {
        fs::remove_dir_all(&output)?;
    }

    announce("Building the npm package");
    let build = ["build", "--package", "hyperapart-wasm", "--bin", "library", "--target", WASM_TARGET];
    run(toolchain.command("cargo")?.args(build).args(["--profile", profile.name()]))?;
    let module = wasm_target_folder().join(WASM_TARGET).join(profile.name()).join("library.wasm");
    let bind = ["--target", "web", "--no-typescript", "--out-name", "engine", "--out-dir"];
    run(toolchain.command("wasm-bindgen")?.args(bind).arg(&contents).arg(module))?;
    if profile == Profile::Release {
        let module = contents.join("engine_bg.wasm");
        run(node::tool("wasm-opt").arg("-Os").arg(&module).arg("-o").arg(&module))?;
    }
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
