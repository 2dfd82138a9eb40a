//! Building the WebAssembly modules, each with the script that binds it to JavaScript.
//!
//! wasm-bindgen is a library of this crate, so Cargo.lock keeps it in step and there is no tool to install.

use std::path::Path;
use std::{fs, thread};

use anyhow::{Context, Result};
use wasm_bindgen_cli_support::Bindgen;

use crate::process::{run, target};
use crate::tools::rust::{WASM_TARGET, cargo_for_wasm};

/// Every build names them all, so that their dependencies have the same features and are compiled once.
pub const PACKAGES: [&str; 3] = ["hyperapart-web", "hyperapart-wasm", "hyperapart-unpack"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Profile {
    /// What is shipped, with link-time optimisation.
    Release,
    /// Incremental, and optimised just enough for real input.
    Preview,
}

/// What shipped code is optimised for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Aim {
    Size,
    /// For the engine alone. It may use SIMD.
    Speed,
}

pub struct Module {
    pub script: Vec<u8>,
    pub code: Vec<u8>,
}

/// Builds these binaries of the workspace.
pub fn build<const N: usize>(binaries: [&str; N], profile: Profile, aim: Aim) -> Result<[Module; N]> {
    let mut cargo = cargo_for_wasm()?;
    let (name, packages) = match (profile, aim) {
        (Profile::Preview, _) => ("preview", &PACKAGES[..]),
        (Profile::Release, Aim::Size) => ("web", &PACKAGES[..]),
        (Profile::Release, Aim::Speed) => {
            cargo.env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS", "-C target-feature=+simd128");
            ("web-fast", &["hyperapart-wasm"][..])
        }
    };
    // The compiler may be another than the native one, and two must not share a target folder.
    let folder = target().join("wasm");
    run(cargo
        .args(["build", "--target", WASM_TARGET, "--profile", name])
        .args(packages.iter().flat_map(|package| ["--package", package]))
        .args(binaries.iter().flat_map(|binary| ["--bin", binary]))
        .env("CARGO_TARGET_DIR", &folder))?;
    let built = folder.join(WASM_TARGET).join(name);
    let modules = binaries.iter().map(|binary| bind(&built, binary, profile)).collect::<Result<Vec<_>>>()?;
    modules.try_into().ok().context("one module for each binary")
}

/// Builds for both aims side by side, since most of each build takes only one core.
pub fn build_both<const M: usize, const N: usize>(
    (small, fast): ([&str; M], [&str; N]),
    profile: Profile,
) -> Result<([Module; M], [Module; N])> {
    if profile == Profile::Preview {
        return Ok((build(small, profile, Aim::Size)?, build(fast, profile, Aim::Speed)?));
    }
    // A missing compiler must be installed only once.
    cargo_for_wasm()?;
    thread::scope(|scope| {
        let fast = scope.spawn(|| build(fast, profile, Aim::Speed));
        Ok((build(small, profile, Aim::Size)?, fast.join().ok().context("a build panicked")??))
    })
}

fn bind(built: &Path, binary: &str, profile: Profile) -> Result<Module> {
    let (input, folder) = (built.join(binary).with_extension("wasm"), built.join("bound"));
    let (script, code) = (folder.join(format!("{binary}.js")), folder.join(format!("{binary}_bg.wasm")));
    let modified = |path: &Path| fs::metadata(path).and_then(|file| file.modified()).ok();
    if modified(&script) < modified(&input) {
        let is_shipped = profile == Profile::Release;
        Bindgen::new()
            .input_path(&input)
            .web(true)?
            .remove_name_section(is_shipped)
            .remove_producers_section(is_shipped)
            .generate(&folder)?;
    }
    Ok(Module { script: fs::read(script)?, code: fs::read(code)? })
}
