//! Installing the programs of tests/programs/programs.json.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use test_programs::list::{Entry, LIST, PIP_STAMP, executables, on_path, python_environment};

use super::debian;
use crate::process::{announce, command, run};

/// Installs all that can be installed, and names the rest.
pub fn all() -> Vec<&'static str> {
    install(LIST.keys().map(String::as_str).collect())
}

/// The path of one program, which is installed if need be.
pub fn one(name: &'static str) -> Result<PathBuf> {
    install(vec![name]);
    LIST[name].find(name).with_context(|| format!("{name} is missing"))
}

pub fn is_installed(name: &str) -> bool {
    LIST[name].find(name).is_some()
}

fn install(mut missing: Vec<&str>) -> Vec<&str> {
    let is_missing = |name: &&str| !is_installed(name);
    missing.retain(is_missing);
    let entries = || missing.iter().map(|name| &LIST[*name]);
    let from_debian = entries().filter(|entry| entry.pip.is_empty());
    let packages: Vec<&str> = from_debian.flat_map(|entry| &entry.debian).map(String::as_str).collect();

    let by_apt = if packages.is_empty() { Ok(()) } else { debian::install(&packages) };
    let by_pip = entries().filter(|entry| !entry.pip.is_empty()).try_for_each(fill_python_environment);
    for error in [by_apt, by_pip].into_iter().filter_map(Result::err) {
        eprintln!("warning: {error:#}");
    }
    missing.retain(is_missing);
    missing
}

/// A Python that is new enough and can make an environment. Debian's cannot without `python3-venv`.
fn system_python() -> Option<PathBuf> {
    let probe = ["-c", "import ensurepip, sys; sys.exit(sys.version_info < (3, 10))"];
    let is_fit =
        |python: &PathBuf| command(python).args(probe).output().is_ok_and(|ran| ran.status.success());
    ["python3", "python"].into_iter().filter_map(on_path).find(is_fit)
}

fn fill_python_environment(entry: &Entry) -> Result<()> {
    python_packages(&python_environment(), &entry.pip)?;
    Ok(fs::write(python_environment().join(PIP_STAMP), entry.pip.join("\n"))?)
}

/// Makes a Python environment in `folder` that has these packages.
fn python_packages(folder: &Path, packages: &[String]) -> Result<()> {
    if system_python().is_none() {
        let debian_names: Vec<&str> = LIST["python"].debian.iter().map(String::as_str).collect();
        debian::install(&debian_names)?;
    }
    announce(&format!("Installing {} into {}", packages.join(" "), folder.display()));
    let python = system_python().context("Python 3.10 or later is needed, with its module venv")?;
    run(command(python).args(["-m", "venv"]).arg(folder))?;
    let install = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check"];
    run(command(executables(folder).join("python")).args(install).args(packages))
}
