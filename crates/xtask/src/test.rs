//! Every check of the project, the quick ones first.

use std::env;

use anyhow::{Result, ensure};
use test_programs::SKIP_NONE;

use crate::package;
use crate::process::{announce, command, run};
use crate::site;
use crate::tools::{node, programs};
use crate::wasm::Profile;

pub fn all(profile: Profile) -> Result<()> {
    node::packages()?;
    let missing = install()?;
    announce("rustfmt");
    run(command("cargo").args(["fmt", "--all", "--check"]))?;
    lint_scripts()?;
    // No crate has code for wasm alone, so the host's clippy sees all of it.
    announce("clippy");
    run(command("cargo").args([
        "clippy",
        "--locked",
        "--workspace",
        "--all-targets",
        "--",
        "--deny",
        "warnings",
    ]))?;
    announce("Rust tests");
    run(command("cargo").args(["test", "--locked", "--workspace"]))?;
    site::build(profile)?;
    package::tarball(profile)?;
    announce("Browser tests");
    let list_only = missing.contains(&"chromium").then(|| {
        announce("SKIPPED for want of Chromium or Chrome, which HYPERAPART_BROWSER may name:");
        "--list"
    });
    run(node::tool("playwright").args(["test", "--config", "tests/browser"]).args(list_only))?;
    report_missing(&missing);
    Ok(())
}

/// Installs the programs that the tests call, and gives those that stay missing.
pub fn install() -> Result<Vec<&'static str>> {
    let missing = programs::all();
    ensure!(
        missing.is_empty() || env::var_os(SKIP_NONE).is_none(),
        "no test may be skipped, but these could not be installed: {}",
        missing.join(", ")
    );
    report_missing(&missing);
    Ok(missing)
}

fn report_missing(missing: &[&str]) {
    if !missing.is_empty() {
        announce(&format!("The tests that call these are skipped, each by name: {}", missing.join(", ")));
    }
}

fn lint_scripts() -> Result<()> {
    announce("TypeScript, ESLint and Stylelint");
    for project in ["tsconfig.json", "web/static/offline/tsconfig.json"] {
        run(node::tool("tsc").args(["--project", project]))?;
    }
    run(node::tool("eslint").args(["--max-warnings", "0"]))?;
    run(node::tool("stylelint").arg("web/**/*.css"))
}
