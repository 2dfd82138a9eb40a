//! Building and testing the Python package.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result};
use test_programs::list::executables;

use crate::notices::{self, Product};
use crate::process::{announce, command, output, remove_folder, root, run, target};
use crate::tools::programs;
use crate::wasm::Profile;

const BENCHMARK: &str = "tests/bench/beside_sympy.py";

fn package() -> PathBuf {
    root().join("crates/python")
}

/// A tool of the tests' Python environment, run in the package's folder.
fn tool(module: &str) -> Result<Command> {
    let mut python = command(programs::one("python")?);
    python.args(["-m", module]).current_dir(package());
    Ok(python)
}

/// Leaves the sdist in `target/wheels/`, and the wheel that is built from it, whose path it gives.
pub fn wheel(profile: Profile) -> Result<PathBuf> {
    announce("Building the sdist, and the wheel from it");
    notices::write(Product::Wheel, &package().join("hyperapart"))?;
    let folder = target().join("wheels");
    remove_folder(&folder)?;
    let build: &[&str] = match profile {
        Profile::Release => &["--profile", "release"],
        // The tests of the wheel are small, and take less time than optimising the engine would.
        Profile::Preview => &["--profile", "dev", "--config", "profile.dev.package.hyperapart.opt-level=0"],
    };
    // The files of an sdist all have one fixed date, so Cargo would take an earlier build for current.
    let built = target().join("sdist");
    let own_crates =
        ["--package", "hyperapart", "--package", "hyperapart-cli", "--package", "hyperapart-python"];
    run(command("cargo")
        .args(["clean", "--quiet"])
        .args(&build[..2])
        .args(own_crates)
        .env("CARGO_TARGET_DIR", &built))?;
    run(tool("maturin")?
        .args(["build", "--sdist", "--out"])
        .arg(&folder)
        .args(build)
        .env("CARGO_TARGET_DIR", built))?;
    let mut files = fs::read_dir(&folder)?.filter_map(|entry| Some(entry.ok()?.path()));
    files.find(|path| path.extension().is_some_and(|ending| ending == "whl")).context("maturin made no wheel")
}

pub fn lint() -> Result<()> {
    for task in [&["format", "--check"][..], &["check"]] {
        run(tool("ruff")?
            .args(task)
            .args(["--no-cache", "--config", "pyproject.toml", "."])
            .arg(root().join("tests/bench")))?;
    }
    run(tool("mypy")?.arg("--cache-dir").arg(target().join("mypy")))
}

/// Installs the wheel in an empty environment, and gives a command of that Python which can also import pytest and SymPy.
fn with_wheel(profile: Profile) -> Result<Command> {
    let wheel = wheel(profile)?;
    let environment = target().join("wheel-environment");
    remove_folder(&environment)?;
    run(tool("venv")?.arg("--without-pip").arg(&environment))?;
    let python = executables(&environment).join("python");
    run(tool("pip")?.arg("--python").arg(&python).args(["install", "--quiet", "--no-index"]).arg(wheel))?;
    output(command(&python).args(["-c", "import hyperapart; hyperapart.apart('(x + y)/(x y)')"]))?;

    let ask = ["-c", "import sysconfig; print(sysconfig.get_path('purelib'))"];
    let mut python = command(python);
    python.env("PYTHONPATH", output(command(programs::one("python")?).args(ask))?);
    Ok(python)
}

pub fn test() -> Result<()> {
    run(with_wheel(Profile::Preview)?.args([
        "-m",
        "pytest",
        "--quiet",
        "-p",
        "no:cacheprovider",
        "crates/python/tests",
    ]))
}

/// The table of the benchmark, where SymPy may take `seconds` for each function.
pub fn beside_sympy(seconds: u32) -> Result<String> {
    if seconds == 0 {
        return Ok(String::new());
    }
    Ok(output(with_wheel(Profile::Release)?.arg(root().join(BENCHMARK)).arg(seconds.to_string()))? + "\n")
}
