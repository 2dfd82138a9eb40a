//! Every check of the project, the quick ones first.

use anyhow::Result;

use crate::build::{self, Profile};
use crate::package;
use crate::process::{announce, command, run};
use crate::tools::{self, node_tool};

pub fn all(profile: Profile) -> Result<()> {
    tools::node_packages()?;
    tools::chromium()?;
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
    build::site(profile)?;
    package::tarball(profile)?;
    announce("Browser tests");
    run(node_tool("playwright")
        .args(["test", "--config", "tests/browser"])
        .env("HYPERAPART_PROFILE", profile.name()))
}

fn lint_scripts() -> Result<()> {
    announce("TypeScript, ESLint and Stylelint");
    for project in ["tsconfig.json", "web/static/offline/tsconfig.json"] {
        run(node_tool("tsc").args(["--project", project]))?;
    }
    run(node_tool("eslint").args(["--max-warnings", "0"]))?;
    run(node_tool("stylelint").arg("web/**/*.css"))
}
