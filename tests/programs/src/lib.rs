//! The only way for a test to call an outside program.
//!
//! `programs.json` lists them all, and `cargo xtask test` installs what it lists. Clippy forbids
//! `Command::new` elsewhere, and a line of shell sees no other program.
//!
//! ```no_run
//! let Some(form) = test_programs::require("form") else { return };
//! form.command().arg("script.frm").status().unwrap();
//! ```

#![expect(clippy::disallowed_methods, reason = "this is where listed programs are started")]

pub mod list;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, io, iter, thread};

use list::LIST;

/// If this environment variable is set, a missing program fails its tests instead of skipping them.
pub const SKIP_NONE: &str = "HYPERAPART_SKIP_NONE";

/// A listed program that is installed.
#[derive(Clone, Debug)]
pub struct Program {
    name: String,
    path: PathBuf,
}

impl Program {
    pub fn command(&self) -> Command {
        Command::new(&self.path)
    }
}

/// The program of this name. If it is missing, the running test is named as skipped, and should return.
///
/// # Panics
///
/// If the program is not on the list, or if it is missing and [`SKIP_NONE`] is set.
#[track_caller]
#[must_use]
pub fn require(name: &str) -> Option<Program> {
    let found = find(name);
    if found.is_none() {
        skip(&format!("{name} is missing, which `cargo xtask install` installs where it can"));
    }
    found
}

/// Names the running test as skipped, or fails it if [`SKIP_NONE`] is set.
#[track_caller]
pub fn skip(reason: &str) {
    assert!(env::var_os(SKIP_NONE).is_none(), "no test may be skipped, but {reason}");
    // Unlike `eprintln!`, this shows when the test passes.
    let _ = writeln!(io::stderr(), "SKIPPED {}: {reason}", thread::current().name().unwrap_or("a test"));
}

#[track_caller]
fn find(name: &str) -> Option<Program> {
    let Some(entry) = LIST.get(name) else { panic!("add `{name}` to tests/programs/programs.json") };
    Some(Program { name: name.into(), path: entry.find(name)? })
}

/// A line of `sh` that can call the basic programs, the `required` ones, those in `folder`, and no other.
///
/// `folder` is where Cargo left the project's own programs.
pub fn shell(line: &str, required: &[Program], folder: &Path) -> Command {
    let basic = LIST.iter().filter(|(_, entry)| entry.basic).filter_map(|(name, _)| find(name));
    // A listed program gets the whole path back, since it may have helpers of its own.
    let alias = |Program { name, path }| {
        let path = quoted(&path.to_string_lossy());
        format!("alias {name}={}\n", quoted(&format!("PATH=\"$WHOLE_PATH\" {path}")))
    };
    let aliases: String = basic.chain(required.iter().cloned()).map(alias).collect();
    let inherited = env::var_os("PATH").unwrap_or_default();
    let whole = env::join_paths(iter::once(folder.into()).chain(env::split_paths(&inherited)));

    let mut shell = find("sh").expect("these tests need sh").command();
    shell.args(["-c", &(aliases + line)]).env("PATH", folder).env("WHOLE_PATH", whole.unwrap_or(inherited));
    shell
}

fn quoted(word: &str) -> String {
    format!("'{}'", word.replace('\'', r"'\''"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    #[should_panic(expected = "add `awk`")]
    fn a_program_that_is_not_listed_cannot_be_required() {
        let _ = require("awk");
    }

    #[test]
    #[cfg(unix)]
    fn a_shell_sees_only_basic_and_required_programs() {
        let Some(git) = require("git") else { return };
        let folder = Path::new(env!("CARGO_MANIFEST_DIR"));
        let status = |line, required| shell(line, required, folder).output().unwrap().status.code();
        let (required, not_found) = ([git], Some(127));
        assert_eq!(status("ls | head -n 1", &[]), Some(0));
        assert_eq!(status("git --version", &required), Some(0));
        assert_eq!(status("git --version", &[]), not_found);
        assert_eq!(status("env", &required), not_found);
    }
}
