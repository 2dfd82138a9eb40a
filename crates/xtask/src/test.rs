//! Every check of the project, the quick ones first. One that fails does not stop the others.

use std::io::IsTerminal;
use std::time::Instant;
use std::{env, io, thread};

use anyhow::{Result, anyhow, ensure};
use test_programs::SKIP_NONE;

use crate::process::{announce, cargo_on_workspace, command, run};
use crate::tools::{node, programs};
use crate::wasm::Profile;
use crate::{notices, package, python, site};

type Check = fn(Profile) -> Result<()>;

/// These call no outside program, so they can run while those are installed.
const FIRST_CHECKS: [(&str, Check); 3] =
    [("rustfmt", |_| rustfmt()), ("licences", |_| notices::check()), ("clippy", |_| clippy())];
const LATER_CHECKS: [(&str, Check); 4] =
    [("rust", |_| rust()), ("scripts", |_| scripts()), ("python", |_| python()), ("browser", browser)];

/// Runs the checks that are named, or all.
pub fn run_checks(names: &[&str], profile: Profile) -> Result<()> {
    let known: Vec<&str> = FIRST_CHECKS.iter().chain(&LATER_CHECKS).map(|&(name, _)| name).collect();
    ensure!(names.iter().all(|name| known.contains(name)), "the checks are {}", known.join(", "));
    let run_each = |checks: &[(&'static str, Check)]| -> Vec<_> {
        let chosen = checks.iter().filter(|(name, _)| names.is_empty() || names.contains(name));
        chosen.map(|&(name, check)| timed(name, || check(profile))).collect()
    };
    let mut outcomes = Vec::new();
    let missing = if io::stdin().is_terminal() {
        // A question about sudo must not drown in a compiler's output.
        let missing = install()?;
        outcomes.extend(run_each(&FIRST_CHECKS));
        missing
    } else {
        thread::scope(|scope| {
            let installing = scope.spawn(install);
            outcomes.extend(run_each(&FIRST_CHECKS));
            installing.join().map_err(|_| anyhow!("installing panicked"))?
        })?
    };
    outcomes.extend(run_each(&LATER_CHECKS));

    for (name, seconds, outcome) in &outcomes {
        let verdict = outcome.as_ref().map_or_else(|error| format!("FAILED: {error:#}"), |()| "ok".into());
        announce(&format!("{name:<9}{seconds:>5} s  {verdict}"));
    }
    report_missing(&missing);
    ensure!(outcomes.iter().all(|(.., outcome)| outcome.is_ok()), "some checks failed");
    Ok(())
}

fn timed(name: &str, check: impl FnOnce() -> Result<()>) -> (&str, u64, Result<()>) {
    announce(&format!("Check: {name}"));
    let start = Instant::now();
    let outcome = check();
    (name, start.elapsed().as_secs(), outcome)
}

/// Installs the programs that the tests call, and gives those that stay missing.
pub fn install() -> Result<Vec<&'static str>> {
    node::packages()?;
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

fn rustfmt() -> Result<()> {
    run(command("cargo").args(["fmt", "--all", "--check"]))
}

/// No crate has code for wasm alone, so the host's clippy sees all of it.
fn clippy() -> Result<()> {
    run(command("cargo").args([
        "clippy",
        "--locked",
        "--workspace",
        "--all-targets",
        "--",
        "--deny",
        "warnings",
    ]))
}

fn rust() -> Result<()> {
    let others = run(cargo_on_workspace("test").args(["--locked", "--no-fail-fast"]));
    run(command("cargo").args(["test", "--locked", "--package", "xtask"])).and(others)
}

fn scripts() -> Result<()> {
    package::write_types()?;
    for project in ["tsconfig.json", "web/static/offline/tsconfig.json"] {
        run(node::tool("tsc").args(["--project", project]))?;
    }
    run(node::tool("eslint").args(["--max-warnings", "0"]))?;
    run(node::tool("stylelint").arg("web/**/*.css"))
}

fn python() -> Result<()> {
    if !programs::is_installed("python") {
        announce("SKIPPED for want of Python: ruff, mypy and crates/python/tests");
        return Ok(());
    }
    let lints = python::lint();
    python::test().and(lints)
}

fn browser(profile: Profile) -> Result<()> {
    // All at once, since the link-time optimisation of each takes one core.
    crate::wasm::build_both((["page", "worker"], ["worker", "library"]), profile)?;
    site::build(profile)?;
    package::tarball(profile)?;
    for browser in ["chromium", "firefox"] {
        let list_only = (!programs::is_installed(browser)).then(|| {
            announce(&format!("SKIPPED for want of {browser}:"));
            "--list"
        });
        run(node::tool("playwright")
            .args(["test", "--config", "tests/browser", "--project", browser])
            .args(list_only))?;
    }
    Ok(())
}
