//! Building the static site.

use std::fs;
use std::path::PathBuf;

use anyhow::Result;

use crate::process::{announce, root, run, target};
use crate::release;
use crate::tools::node;
use crate::tools::wasm::WasmToolchain;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Profile {
    /// What is shipped: link-time optimisation and wasm-opt.
    Release,
    /// Incremental, and optimised just enough for real input.
    Preview,
}

impl Profile {
    /// Its name in Cargo.toml.
    pub fn name(self) -> &'static str {
        match self {
            Profile::Release => "web",
            Profile::Preview => "preview",
        }
    }
}

/// Where the site is left.
pub fn dist() -> PathBuf {
    root().join("dist")
}

pub fn site(profile: Profile) -> Result<()> {
    let toolchain = WasmToolchain::install()?;
    let staging = target().join("site");
    fs::create_dir_all(&staging)?;
    let mut trunk = toolchain.command("trunk")?;
    trunk.args(["build", "--offline", "--cargo-profile", profile.name(), "--dist"]).arg(&staging);
    if profile == Profile::Release {
        // This has Trunk run wasm-opt.
        node::packages()?;
        trunk.arg("--release");
    }
    announce("Building the site");
    run(&mut trunk)?;
    release::assemble(&staging, &dist(), profile == Profile::Release)?;
    announce(&format!("The site is in {}", dist().display()));
    Ok(())
}
