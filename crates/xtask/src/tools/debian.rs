//! Installing Debian packages. That changes the system, so it needs the user's consent.

use std::collections::BTreeSet;
use std::env;
use std::io::{self, BufRead, IsTerminal};
use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::{Result, ensure};
use test_programs::list::on_path;

use crate::process::{announce, command, output, run};

static HAS_CONSENT: AtomicBool = AtomicBool::new(false);

/// The effect of `--yes`.
pub fn consent() {
    HAS_CONSENT.store(true, Ordering::Relaxed);
}

/// Installs `package`, unless `program` is there already.
pub fn program(program: &str, package: &str) -> Result<()> {
    if on_path(program).is_some() { Ok(()) } else { install(&[package]) }
}

/// Installs packages, through sudo unless the user is root.
pub fn install(packages: &[&str]) -> Result<()> {
    let names = Vec::from_iter(BTreeSet::from_iter(packages.iter().copied())).join(" ");
    ensure!(on_path("apt-get").is_some(), "please install this system's equivalent of: {names}");
    let is_root = output(command("id").arg("-u"))? == "0";
    if !(is_root || HAS_CONSENT.load(Ordering::Relaxed) || env::var_os("CI").is_some()) {
        let line = format!("sudo apt-get update && sudo apt-get install --no-install-recommends {names}");
        ask(&line, io::stdin().is_terminal().then(|| io::stdin().lock()))?;
    }
    announce(&format!("Installing the Debian packages {names}"));
    let apt = || {
        let mut apt = command(if is_root { "apt-get" } else { "sudo" });
        apt.args((!is_root).then_some("apt-get")).env("DEBIAN_FRONTEND", "noninteractive");
        apt
    };
    run(apt().args(["update", "-qq"]))?;
    run(apt().args(["install", "-qq", "--yes", "--no-install-recommends"]).args(packages))
}

/// Fails unless someone at the terminal agrees to `line`.
fn ask(line: &str, terminal: Option<impl BufRead>) -> Result<()> {
    let mut answer = String::new();
    if let Some(mut terminal) = terminal {
        eprint!("Some tools are missing. This would install them:\n\n    {line}\n\nRun it now? [y/N] ");
        terminal.read_line(&mut answer)?;
    }
    let agrees = ["y", "yes"].contains(&answer.trim().to_lowercase().as_str());
    ensure!(agrees, "nothing was installed; pass --yes, or run `{line}`");
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::ask;

    #[test]
    fn only_a_yes_is_consent() {
        for (answer, agrees) in [("y\n", true), ("Yes\n", true), ("\n", false), ("no\n", false), ("", false)]
        {
            assert_eq!(ask("sudo it", Some(answer.as_bytes())).is_ok(), agrees, "{answer:?}");
        }
        assert!(ask("sudo it", None::<&[u8]>).unwrap_err().to_string().contains("run `sudo it`"));
    }
}
