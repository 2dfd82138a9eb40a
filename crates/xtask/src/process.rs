//! Running other programs from the root of the checkout.

use std::env;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::OnceLock;

use anyhow::{Context, Result, ensure};
use test_programs::list::{in_folder, on_path};

static PREFERRED: OnceLock<PathBuf> = OnceLock::new();

/// The root of the checkout.
pub fn root() -> PathBuf {
    // Cargo sets the variable at run time too, which stays right when a target folder is reused.
    let manifest = env::var_os("CARGO_MANIFEST_DIR").unwrap_or_else(|| env!("CARGO_MANIFEST_DIR").into());
    Path::new(&manifest).ancestors().nth(2).map(Path::to_path_buf).unwrap_or_default()
}

/// Cargo's target folder for native builds.
pub fn target() -> PathBuf {
    root().join(env::var_os("CARGO_TARGET_DIR").unwrap_or_else(|| "target".into()))
}

/// Puts this folder first on the `PATH` of all later commands.
pub fn prefer_programs_in(folder: PathBuf) {
    PREFERRED.get_or_init(|| folder);
}

/// Removes a folder, if it is there.
pub fn remove_folder(folder: &Path) -> Result<()> {
    if folder.exists() {
        std::fs::remove_dir_all(folder)?;
    }
    Ok(())
}

/// A command that runs in the root of the checkout.
#[expect(clippy::disallowed_methods, reason = "the tasks install their own tools")]
pub fn command(program: impl AsRef<OsStr>) -> Command {
    let preferred = PREFERRED.get().and_then(|folder| in_folder(folder, program.as_ref()));
    let found = preferred.or_else(|| on_path(&program));
    let mut command = Command::new(found.map_or_else(|| program.as_ref().into(), PathBuf::into_os_string));
    command.current_dir(root());
    if let Some(folder) = PREFERRED.get() {
        let inherited = env::var_os("PATH").unwrap_or_default();
        let folders = [folder.clone()].into_iter().chain(env::split_paths(&inherited));
        command.env("PATH", env::join_paths(folders).unwrap_or_default());
    }
    // Build scripts watch these, so inheriting them from `cargo run` would cause rebuilds.
    for (name, _) in env::vars_os() {
        let text = name.to_string_lossy();
        if text.starts_with("CARGO_PKG_") || text.starts_with("CARGO_MANIFEST_") {
            command.env_remove(&name);
        }
    }
    command
}

/// A Cargo command on the crates that are tested together. The two others have their own builds, with other features.
pub fn cargo_on_workspace(task: &str) -> Command {
    let mut cargo = command("cargo");
    cargo.args([task, "--workspace", "--exclude", "xtask", "--exclude", "hyperapart-python"]);
    cargo
}

/// Runs a command, and fails if it does.
pub fn run(command: &mut Command) -> Result<()> {
    let status = command.status().with_context(|| format!("could not start `{}`", describe(command)))?;
    ensure!(status.success(), "`{}` failed ({status})", describe(command));
    Ok(())
}

/// The trimmed standard output of a command that succeeds.
pub fn output(command: &mut Command) -> Result<String> {
    let output = command
        .stderr(Stdio::inherit())
        .output()
        .with_context(|| format!("could not start `{}`", describe(command)))?;
    ensure!(output.status.success(), "`{}` failed ({})", describe(command), output.status);
    Ok(String::from_utf8_lossy(&output.stdout).trim().to_owned())
}

/// Tells the user what happens next.
pub fn announce(step: &str) {
    eprintln!("==> {step}");
}

fn describe(command: &Command) -> String {
    let words = std::iter::once(command.get_program()).chain(command.get_args());
    words.map(OsStr::to_string_lossy).collect::<Vec<_>>().join(" ")
}
