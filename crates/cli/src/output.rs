//! Where the results go.
//!
//! Invariant: nothing is written to the destination before all of it is ready, and a file appears by one
//! rename. So a run that dies leaves the old file as it was.

use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Seek, Write};
use std::path::{Path, PathBuf};

use flate2::Compression;
use flate2::write::GzEncoder;
use serde::Serialize;
use tempfile::SpooledTempFile;

use crate::failure::{Failure, Outcome, Status};

/// More output than this waits on disk.
const BYTES_IN_MEMORY: usize = 4 << 20;

enum Target {
    StandardOutput,
    /// A device, a pipe or a file that the shell has open, none of which may be replaced.
    Stream(PathBuf),
    File(PathBuf),
}

pub struct Destination {
    target: Target,
    name: String,
    /// The middle of the output, until its head is known.
    body: BufWriter<SpooledTempFile>,
    length: usize,
}

impl Destination {
    /// Fails now, and not after the work, if `path` cannot be written or is one of `inputs`.
    pub fn new(path: Option<&Path>, inputs: &[PathBuf]) -> Outcome<Destination> {
        let path = path.filter(|path| path.as_os_str() != "-");
        let name = path.map_or_else(|| "standard output".into(), |path| path.display().to_string());
        let cannot_write = |error: io::Error| Failure::io(format!("write {name}"), &error);
        let target = match path {
            None => Target::StandardOutput,
            Some(path) if path.is_dir() => return Err(cannot_write(io::ErrorKind::IsADirectory.into())),
            Some(path) if is_stream(path) => Target::Stream(path.into()),
            // A rename would get past the protection.
            Some(path) if fs::metadata(path).is_ok_and(|old| old.permissions().readonly()) => {
                return Err(cannot_write(io::ErrorKind::PermissionDenied.into()));
            }
            Some(path) => Target::File(
                path.canonicalize().or_else(|_| std::path::absolute(path)).map_err(cannot_write)?,
            ),
        };
        let mut body = SpooledTempFile::new(BYTES_IN_MEMORY);
        if let Target::File(path) = &target {
            if inputs.iter().any(|input| input.canonicalize().is_ok_and(|input| input == *path)) {
                return Err(Failure::bad_input(
                    format!("{name} is the input"),
                    "write to another file, and rename it once you are content",
                ));
            }
            tempfile::tempfile_in(folder(path)).map_err(cannot_write)?;
            body = SpooledTempFile::new_in(BYTES_IN_MEMORY, folder(path));
        }
        Ok(Destination { target, name, body: BufWriter::new(body), length: 0 })
    }

    pub fn print(text: &str) -> Outcome<usize> {
        Destination::new(None, &[])?.finish(text, "")
    }

    pub fn push(&mut self, text: &str) -> Outcome<()> {
        self.length += text.len();
        self.body.write_all(text.as_bytes()).map_err(|error| Failure::io("write a temporary file", &error))
    }

    /// Writes `head`, what was pushed, and `tail`. Gives their length before any packing.
    pub fn finish(self, head: &str, tail: &str) -> Outcome<usize> {
        let Destination { target, name, body, length } = self;
        let deliver = || {
            let mut body = body.into_inner()?;
            body.rewind()?;
            let mut whole = head.as_bytes().chain(body).chain(tail.as_bytes());
            match &target {
                Target::StandardOutput => copy(&mut whole, io::stdout().lock()),
                Target::Stream(path) => copy(&mut whole, File::options().append(true).open(path)?),
                Target::File(path) => replace(path, &mut whole),
            }
        };
        match deliver() {
            // A reader that has left does not change the answer, which the status still has to tell.
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                Err(Failure::io(format!("write {name}"), &error))
            }
            _ => Ok(head.len() + length + tail.len()),
        }
    }
}

fn is_stream(path: &Path) -> bool {
    ["/dev/stdout", "/dev/stderr", "/dev/fd"].iter().any(|start| path.starts_with(start))
        || path.exists() && !path.is_file()
}

fn folder(path: &Path) -> &Path {
    path.parent().unwrap_or(path)
}

fn copy(source: &mut impl Read, sink: impl Write) -> io::Result<()> {
    let mut sink = BufWriter::with_capacity(1 << 16, sink);
    io::copy(source, &mut sink)?;
    sink.flush()
}

fn replace(path: &Path, source: &mut impl Read) -> io::Result<()> {
    // Made like any new file, so that it has the usual permissions and not those of a temporary one.
    let mut file = tempfile::Builder::new()
        .prefix(".hyperapart-")
        .make_in(folder(path), |path| File::create_new(path))?;
    if let Ok(old) = fs::metadata(path) {
        file.as_file().set_permissions(old.permissions())?;
    }
    if path.extension().is_some_and(|extension| extension == "gz") {
        let mut packer = GzEncoder::new(&mut file, Compression::default());
        io::copy(source, &mut packer)?;
        packer.finish()?;
    } else {
        copy(source, &mut file)?;
    }
    file.as_file().sync_all()?;
    file.persist(path)?;
    Ok(())
}

/// One line of JSON.
pub fn json_line(value: &impl Serialize) -> Outcome<String> {
    let line = serde_json::to_string(value)
        .map_err(|error| Failure { status: Status::Bug, message: error.to_string() })?;
    Ok(line + "\n")
}

/// A report as JSON, with the version of the format.
pub fn versioned_json(report: &impl Serialize) -> Outcome<String> {
    #[derive(Serialize)]
    struct Versioned<'a, T> {
        format: u32,
        #[serde(flatten)]
        report: &'a T,
    }
    json_line(&Versioned { format: hyperapart::report::FORMAT, report })
}

pub fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

/// Rows of cells as lines, in columns.
pub fn columns(rows: &[Vec<String>]) -> String {
    let width =
        |column: usize| rows.iter().filter_map(|row| row.get(column)).map(|cell| cell.chars().count()).max();
    let widths: Vec<usize> = (0..).map_while(width).collect();
    let line = |row: &Vec<String>| {
        let cells: String = row
            .iter()
            .zip(&widths)
            .map(|(cell, width)| format!("  {cell}{}", " ".repeat(width - cell.chars().count())))
            .collect();
        format!("{}\n", cells.trim_end())
    };
    rows.iter().map(line).collect()
}
