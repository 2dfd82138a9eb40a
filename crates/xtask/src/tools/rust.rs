//! A Rust compiler that can build WebAssembly.

use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result};

use super::debian;
use crate::process::{announce, command, output, run};

pub const WASM_TARGET: &str = "wasm32-unknown-unknown";
const DEBIAN_PACKAGES: [&str; 3] = ["rustc-web", "cargo-web", "rust-web-src"];
const DEBIAN_LIBRARY_SOURCE: &str = "/usr/lib/rustlib/src/rust/library/std";

/// The user's own Cargo if it has the wasm target or rustup can add that, and otherwise Debian's.
pub fn cargo_for_wasm() -> Result<Command> {
    if has_wasm_target()? {
        return Ok(command("cargo"));
    }
    announce("Adding the wasm target with rustup");
    if run(command("rustup").args(["target", "add", WASM_TARGET])).is_ok() && has_wasm_target()? {
        return Ok(command("cargo"));
    }
    announce("rustup cannot provide the wasm target; using Debian's Rust for the wasm build");
    debian_cargo()
}

fn has_wasm_target() -> Result<bool> {
    let libraries = output(command("rustc").args(["--print", "target-libdir", "--target", WASM_TARGET]))?;
    Ok(Path::new(&libraries).is_dir())
}

/// Debian ships no wasm standard library for this compiler, so it is built from source.
fn debian_cargo() -> Result<Command> {
    if !(Path::new(DEBIAN_LIBRARY_SOURCE).is_dir() && Path::new("/usr/bin/cargo").is_file()) {
        debian::install(&DEBIAN_PACKAGES).context("no Rust compiler for wasm could be installed")?;
    }
    let libraries = output(command("rustc").args(["--print", "target-libdir"]))?;
    let linker = Path::new(&libraries).with_file_name("bin").join("rust-lld");
    let mut cargo = command("/usr/bin/cargo");
    cargo.env_remove("CARGO").env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", linker).envs([
        ("RUSTC", "/usr/bin/rustc"),
        ("RUSTC_BOOTSTRAP", "1"),
        ("CARGO_UNSTABLE_BUILD_STD", "std,panic_abort"),
    ]);
    Ok(cargo)
}
