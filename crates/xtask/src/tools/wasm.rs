//! The tools that build WebAssembly.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result};
use test_programs::list::tool_cache;

use super::debian;
use crate::process::{announce, command, output, root, run, target};

pub const WASM_TARGET: &str = "wasm32-unknown-unknown";
const TRUNK_VERSION: &str = "0.21.14";
const DEBIAN_RUST_PACKAGES: [&str; 3] = ["rustc-web", "cargo-web", "rust-web-src"];
const DEBIAN_LIBRARY_SOURCE: &str = "/usr/lib/rustlib/src/rust/library/std";

/// A Rust compiler that can build for wasm, with Trunk and wasm-bindgen beside it.
pub struct WasmToolchain {
    path: Vec<PathBuf>,
    variables: Vec<(&'static str, OsString)>,
}

impl WasmToolchain {
    /// Uses rustup's wasm target where it can be had, and Debian's Rust where it cannot.
    pub fn install() -> Result<Self> {
        let mut toolchain = WasmToolchain {
            path: vec![tool_cache().join("bin"), root().join("node_modules/.bin")],
            // Two compilers must not share a target folder.
            variables: vec![("CARGO_TARGET_DIR", wasm_target_folder().into())],
        };
        if !has_wasm_target()? && (has_debian_rust() || !add_wasm_target()) {
            toolchain.use_debian_rust()?;
        }
        toolchain.install_crate("trunk", "trunk", TRUNK_VERSION, &["--locked", "--no-default-features"])?;
        let bindgen_version = locked_version("wasm-bindgen")?;
        toolchain.install_crate("wasm-bindgen", "wasm-bindgen-cli", &bindgen_version, &[])?;
        // Trunk runs offline, so that it takes the tools above rather than downloading its own.
        run(toolchain.command("cargo")?.args(["fetch", "--quiet"]))?;
        // Only with a target does Cargo fetch what a standard library built from source depends on.
        run(toolchain.command("cargo")?.args(["fetch", "--quiet", "--target", WASM_TARGET]))?;
        Ok(toolchain)
    }

    /// A command that sees this compiler and these tools first.
    pub fn command(&self, program: &str) -> Result<Command> {
        let own = self.path.iter().map(|folder| folder.join(program)).find(|path| path.is_file());
        let mut command = command(own.unwrap_or_else(|| program.into()));
        let inherited = env::var_os("PATH").unwrap_or_default();
        let path = env::join_paths(self.path.iter().cloned().chain(env::split_paths(&inherited)))?;
        command.env("PATH", path).env_remove("CARGO").envs(self.variables.iter().cloned());
        // Trunk rejects the usual `NO_COLOR=1`.
        command.env_remove("NO_COLOR");
        Ok(command)
    }

    /// Debian ships no wasm standard library for this compiler, so it is built from source.
    fn use_debian_rust(&mut self) -> Result<()> {
        if !has_debian_rust() {
            debian::install(&DEBIAN_RUST_PACKAGES).context("no Rust compiler for wasm could be installed")?;
        }
        let libraries = output(command("rustc").args(["--print", "target-libdir"]))?;
        let linker = Path::new(&libraries).with_file_name("bin").join("rust-lld");
        self.path.push("/usr/bin".into());
        self.variables.extend([
            ("RUSTC_BOOTSTRAP", "1".into()),
            ("CARGO_UNSTABLE_BUILD_STD", "std,panic_abort".into()),
            ("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", linker.into()),
        ]);
        Ok(())
    }

    fn install_crate(&self, program: &str, package: &str, version: &str, flags: &[&str]) -> Result<()> {
        let installed = output(self.command(program)?.arg("--version"));
        if installed.is_ok_and(|text| text.split_whitespace().any(|word| word == version)) {
            return Ok(());
        }
        let cache = tool_cache();
        announce(&format!("Installing {package} {version} into {} (a few minutes, once)", cache.display()));
        let install = ["install", "--debug", "--force", "--bin", program, "--version", version, package];
        run(command("cargo").args(install).args(flags).arg("--root").arg(cache))
    }
}

/// Cargo's target folder for wasm builds.
pub fn wasm_target_folder() -> PathBuf {
    target().join("wasm")
}

fn has_wasm_target() -> Result<bool> {
    let libraries = output(command("rustc").args(["--print", "target-libdir", "--target", WASM_TARGET]))?;
    Ok(Path::new(&libraries).is_dir())
}

fn has_debian_rust() -> bool {
    Path::new(DEBIAN_LIBRARY_SOURCE).is_dir() && Path::new("/usr/bin/cargo").is_file()
}

fn add_wasm_target() -> bool {
    announce("Adding the wasm target with rustup");
    let added = run(command("rustup").args(["target", "add", WASM_TARGET])).is_ok();
    if !added {
        announce("rustup cannot provide the wasm target; using Debian's Rust for the wasm build");
    }
    added
}

fn locked_version(package: &str) -> Result<String> {
    let lock = fs::read_to_string(root().join("Cargo.lock"))?;
    let name = format!("name = \"{package}\"");
    let version =
        lock.lines().skip_while(|line| *line != name).nth(1).and_then(|line| line.split('"').nth(1));
    version.map(str::to_owned).with_context(|| format!("Cargo.lock does not list {package}"))
}
