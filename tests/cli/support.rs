//! A scratch folder in which the command is run.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use serde_json::Value;
use tempfile::TempDir;
use test_programs::Program;

const PROGRAM: &str = env!("CARGO_BIN_EXE_hyperapart");
pub const FORMATS: [&str; 10] =
    ["text", "json", "latex", "mathematica", "form", "maple", "sympy", "singular", "macaulay2", "maxima"];

pub fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// The rows of a table in `tests/data/cases`, without its heading.
pub fn rows(name: &str) -> Vec<Vec<String>> {
    let text = fs::read_to_string(root().join("tests/data/cases").join(name)).unwrap();
    text.lines().skip(1).map(|line| line.split('\t').map(String::from).collect()).collect()
}

#[derive(Debug)]
pub struct Ran {
    pub status: Option<i32>,
    pub out: String,
    pub err: String,
}

impl Ran {
    /// The standard output of a run that has this status.
    #[track_caller]
    pub fn with_status(self, status: i32) -> String {
        assert_eq!(self.status, Some(status), "{self:?}");
        self.out
    }

    #[track_caller]
    pub fn json(self) -> Value {
        serde_json::from_str(&self.with_status(0)).unwrap()
    }
}

pub struct Scratch {
    folder: TempDir,
    programs: Vec<Program>,
}

impl Scratch {
    pub fn new() -> Scratch {
        Scratch { folder: TempDir::new().unwrap(), programs: Vec::new() }
    }

    /// Lets `shell` call a program of tests/programs/programs.json. If it is missing, the test should return.
    #[track_caller]
    pub fn with_program(mut self, name: &str) -> Option<Scratch> {
        self.programs.push(test_programs::require(name)?);
        Some(self)
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn write(&self, name: &str, text: impl AsRef<[u8]>) {
        fs::write(self.path(name), text).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// Copies the files of `tests/data/inputs` here.
    pub fn with_inputs(self) -> Scratch {
        for file in fs::read_dir(root().join("tests/data/inputs")).unwrap().map(Result::unwrap) {
            fs::write(self.folder.path().join(file.file_name()), fs::read(file.path()).unwrap()).unwrap();
        }
        self
    }

    #[expect(clippy::disallowed_methods, reason = "this is the project's own command")]
    pub fn run(&self, arguments: &[&str]) -> Ran {
        self.finish(Command::new(PROGRAM).args(arguments))
    }

    /// Runs a line of `sh`, which can call the command, the basic programs and those given to `with_program`.
    pub fn shell(&self, line: &str) -> Ran {
        self.finish(&mut test_programs::shell(line, &self.programs, Path::new(PROGRAM).parent().unwrap()))
    }

    /// Runs any command in this folder.
    pub fn finish(&self, command: &mut Command) -> Ran {
        let Output { status, stdout, stderr } =
            command.current_dir(self.folder.path()).stdin(Stdio::null()).output().unwrap();
        Ran {
            status: status.code(),
            out: String::from_utf8(stdout).unwrap(),
            err: String::from_utf8(stderr).unwrap(),
        }
    }
}
