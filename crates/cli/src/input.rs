//! Where the text comes from: a file, standard input or the command line.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use hyperapart::{Control, Document, Error, Function, ReadOptions};

use crate::arguments::Source;
use crate::failure::{Failure, Outcome};

pub struct Input {
    /// What messages call it.
    pub origin: String,
    /// The name of its file, without the folder.
    pub file_name: Option<String>,
    pub text: String,
}

/// A document, with the name of its origin.
pub struct Opened {
    pub origin: String,
    pub document: Document,
    text: &'static str,
    options: ReadOptions,
}

fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// The file behind `path`, which the output must not replace.
pub fn underlying_file(path: &Path) -> PathBuf {
    if is_standard_input(path) { "/dev/stdin".into() } else { path.into() }
}

impl Source {
    pub fn files(&self) -> Vec<PathBuf> {
        let path = self.file.as_deref().unwrap_or(Path::new("-"));
        self.expression.is_none().then(|| underlying_file(path)).into_iter().collect()
    }

    pub fn read(&self) -> Outcome<Input> {
        match (&self.expression, &self.file) {
            (Some(text), _) => {
                Ok(Input { origin: "the expression".into(), file_name: None, text: text.clone() })
            }
            (None, Some(path)) => Input::read(path),
            (None, None) if io::stdin().is_terminal() => Err(Failure::bad_input(
                "there is no input",
                "name a file, give -e '1/(x*(x+1))', or give - to type it",
            )),
            (None, None) => Input::read(Path::new("-")),
        }
    }
}

impl Input {
    pub fn read(path: &Path) -> Outcome<Input> {
        let origin =
            if is_standard_input(path) { "standard input".into() } else { path.display().to_string() };
        let bytes = read_bytes(path).map_err(|error| {
            let mut failure = Failure::io(format!("read {origin}"), &error);
            if error.kind() == io::ErrorKind::NotFound && origin.contains(['(', '^', '*', '+', '\\']) {
                failure.message += "\n  hint: to give the expression itself, put -e before it";
            }
            failure
        })?;
        let text = hyperapart::decode(bytes).map_err(|error| {
            let failure = Failure::from(error);
            Failure { message: format!("{origin}: {}", failure.message), ..failure }
        })?;
        Ok(Input { origin, file_name: path.file_name().map(|name| name.to_string_lossy().into()), text })
    }

    pub fn open(self, options: &ReadOptions, control: &Control) -> Outcome<Opened> {
        let mut options = options.clone();
        options.file_name = self.file_name;
        // The text is needed until the process ends, so it is lent for good and not copied.
        Opened::read(self.origin, self.text.leak(), options, control)
    }
}

/// Stops one byte past the limit, so that an endless stream is refused too.
fn read_bytes(path: &Path) -> io::Result<Vec<u8>> {
    const MOST: usize = Document::MAX_BYTES + 1;
    let (mut reader, length): (Box<dyn Read>, u64) = if is_standard_input(path) {
        (Box::new(io::stdin().lock()), 0)
    } else {
        let file = File::open(path)?;
        let length = file.metadata()?.len();
        (Box::new(file), length)
    };
    let mut bytes = Vec::new();
    let mut room = length.clamp(1 << 16, MOST as u64 - 1) as usize + 1;
    while room > 0 {
        bytes.try_reserve_exact(room)?;
        if reader.by_ref().take(room as u64).read_to_end(&mut bytes)? < room {
            break;
        }
        room = bytes.len().min(MOST - bytes.len());
    }
    Ok(bytes)
}

impl Opened {
    fn read(origin: String, text: &'static str, options: ReadOptions, control: &Control) -> Outcome<Opened> {
        match Document::read_static(text, &options, control) {
            Ok(document) => Ok(Opened { origin, document, text, options }),
            Err(error) => Err(Failure::in_text(&error, &origin, text)),
        }
    }

    /// The same text with each expression as one entry.
    pub fn whole(&self, control: &Control) -> Outcome<Opened> {
        let mut options = self.options.clone();
        options.whole = true;
        Opened::read(self.origin.clone(), self.text, options, control)
    }

    pub fn failure(&self, error: &Error) -> Failure {
        Failure::in_text(error, &self.origin, self.document.text())
    }

    /// Such as `entry 3 (m[1,2])`.
    pub fn describe(&self, index: usize) -> String {
        let name = self.document.name(index).map(|name| format!(" ({name})")).unwrap_or_default();
        format!("entry {}{name}", index + 1)
    }

    /// The only function, or the one that `--entry` chooses.
    pub fn function(&self, entry: Option<NonZeroUsize>, control: &Control) -> Outcome<Function> {
        let count = self.document.len();
        let index =
            entry.map(|entry| entry.get() - 1).or((count == 1).then_some(0)).filter(|&index| index < count);
        let index = index.ok_or_else(|| {
            Failure::bad_input(
                format!("{} has {}", self.origin, crate::output::counted(count, "entry", "entries")),
                "choose one with --entry N, counted from 1",
            )
        })?;
        self.document.function(index, control).map_err(|error| self.failure(&error))
    }
}
