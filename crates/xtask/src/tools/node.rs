//! Node.js, and the npm packages of package.json.

use std::fs;
use std::process::Command;

use anyhow::{Context, Result};
use test_programs::list::on_path;

use super::debian;
use crate::process::{announce, command, root, run};

/// Installs what package-lock.json lists, unless that has been done.
pub fn packages() -> Result<()> {
    let lock = fs::read(root().join("package-lock.json"))?;
    let stamp = root().join("node_modules/.installed-lock");
    if fs::read(&stamp).is_ok_and(|installed| installed == lock) {
        return Ok(());
    }
    if on_path("npm").is_none() {
        debian::install(&["nodejs", "npm"]).context("Node.js 20 or later is needed, with npm")?;
    }
    announce("Installing the npm packages of package.json (wasm-opt, test tools) into node_modules/");
    run(command("npm").args(["ci", "--no-audit", "--no-fund"]))?;
    Ok(fs::write(stamp, lock)?)
}

/// A program of the npm packages.
pub fn tool(name: &str) -> Command {
    let extension = if cfg!(windows) { "cmd" } else { "" };
    command(root().join("node_modules/.bin").join(name).with_extension(extension))
}
