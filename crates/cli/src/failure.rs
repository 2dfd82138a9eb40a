//! Exit statuses, and errors as the user sees them.

use std::fmt::Display;
use std::io::{self, Write};

use hyperapart::{Error, ErrorClass, Location};
use serde::{Deserialize, Serialize};

pub type Outcome<T> = Result<T, Failure>;

/// Where entries fail in several ways, the greatest is the status of the run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Status {
    Done = 0,
    No = 1,
    BadInput = 2,
    Limit = 3,
    Bug = 4,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Failure {
    pub status: Status,
    pub message: String,
}

impl Failure {
    pub fn bad_input(message: impl Display, hint: &str) -> Failure {
        Failure { status: Status::BadInput, message: format!("{message}\n  hint: {hint}") }
    }

    /// `action` completes "cannot …".
    pub fn io(action: impl Display, error: &io::Error) -> Failure {
        let status = match error.kind() {
            io::ErrorKind::OutOfMemory | io::ErrorKind::StorageFull | io::ErrorKind::FileTooLarge => {
                Status::Limit
            }
            _ => Status::BadInput,
        };
        Failure { status, message: format!("cannot {action}: {error}") }
    }

    /// An error whose span points into `text`, which came from `origin`.
    pub fn in_text(error: &Error, origin: &str, text: &str) -> Failure {
        let Some(span) = error.span() else { return Failure::of(error, "") };
        let Location { line, column, excerpt, marked, .. } = Location::of(span, text);
        let marker = " ".repeat(marked.start) + &"^".repeat(marked.len().max(1));
        Failure::of(
            error,
            &format!("\n  at {origin}, line {line}, column {column}:\n    {excerpt}\n    {marker}"),
        )
    }

    fn of(error: &Error, place: &str) -> Failure {
        let status = match error.class() {
            ErrorClass::Stopped => {
                let message =
                    "the limit on time was reached\n  hint: allow more seconds with --timeout".into();
                return Failure { status: Status::Limit, message };
            }
            ErrorClass::Impossible => Status::No,
            ErrorClass::BadInput => Status::BadInput,
            ErrorClass::Limit => Status::Limit,
            _ => Status::Bug,
        };
        let hint = error.hint().map(|hint| format!("\n  hint: {hint}")).unwrap_or_default();
        Failure { status, message: format!("{error}{place}{hint}") }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        Failure::of(&error, "")
    }
}

/// Writes a line to standard error. Unlike `eprintln!`, it survives a closed one.
pub fn say(message: &str) {
    writeln!(io::stderr().lock(), "{message}").ok();
}

pub fn say_notes(notes: &[String], quiet: bool) {
    for note in notes.iter().filter(|_| !quiet) {
        say(&format!("note: {note}"));
    }
}
