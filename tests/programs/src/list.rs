//! The entries of `programs.json`, and where each is found.

use std::collections::BTreeMap;
use std::env;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use serde::Deserialize;

/// Every program that a test may call, by name.
pub static LIST: LazyLock<BTreeMap<String, Entry>> =
    LazyLock::new(|| serde_json::from_str(include_str!("../programs.json")).expect("programs.json is valid"));

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Entry {
    /// Every line of shell may call it, without requiring it first.
    pub basic: bool,
    /// The Debian packages that provide it.
    pub debian: Vec<String>,
    /// If there are any, the program is that of a Python environment which holds these packages.
    pub pip: Vec<String>,
    /// An environment variable that may give its path.
    variable: Option<String>,
    /// Its other names, and its usual paths. A path may start with an environment variable, as in `$HOME/bin`.
    elsewhere: Vec<String>,
}

impl Entry {
    pub fn find(&self, name: &str) -> Option<PathBuf> {
        if !self.pip.is_empty() {
            let installed = std::fs::read_to_string(python_environment().join(PIP_STAMP)).ok()?;
            let is_complete = self.pip.iter().all(|package| installed.lines().any(|line| line == package));
            return in_python_environment(name).filter(|_| is_complete);
        }
        let chosen = self.variable.as_ref().and_then(env::var_os).map(PathBuf::from);
        chosen.or_else(|| on_path(name)).or_else(|| self.elsewhere.iter().find_map(|place| at(place)))
    }
}

/// The file in the Python environment that lists what has been installed there, one package a line.
pub const PIP_STAMP: &str = "installed.txt";

/// Where tools are kept: in the user's home, so that a fresh clone finds them again.
pub fn tool_cache() -> PathBuf {
    let chosen = env::var_os("XDG_CACHE_HOME").map(PathBuf::from).filter(|path| path.is_absolute());
    let cache = chosen.or_else(|| Some(env::home_dir()?.join(".cache"))).unwrap_or_else(env::temp_dir);
    cache.join("hyperapart/tools")
}

pub fn python_environment() -> PathBuf {
    tool_cache().join("python")
}

fn in_python_environment(name: &str) -> Option<PathBuf> {
    in_folder(&executables(&python_environment()), name.as_ref())
}

/// Where a Python environment keeps its programs.
pub fn executables(environment: &Path) -> PathBuf {
    environment.join(if cfg!(windows) { "Scripts" } else { "bin" })
}

/// Looks a program up on `PATH`.
pub fn on_path(name: impl AsRef<OsStr>) -> Option<PathBuf> {
    env::split_paths(&env::var_os("PATH")?).find_map(|folder| in_folder(&folder, name.as_ref()))
}

pub fn in_folder(folder: &Path, name: &OsStr) -> Option<PathBuf> {
    // On Windows npm is a script, which only its full name finds.
    let endings: &[&str] = if cfg!(windows) { &[".exe", ".cmd"] } else { &[""] };
    endings.iter().find_map(|ending| {
        let mut file = name.to_owned();
        file.push(ending);
        Some(folder.join(file)).filter(|path| path.is_file())
    })
}

fn at(place: &str) -> Option<PathBuf> {
    let path = match place.split_once('/') {
        None => return on_path(place),
        Some((first, rest)) => match first.strip_prefix('$') {
            Some(variable) => Path::new(&env::var_os(variable)?).join(rest),
            None => place.into(),
        },
    };
    path.is_file().then_some(path)
}
