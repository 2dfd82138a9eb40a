//! The `hyperapart` command. Results go to standard output, and everything else to standard error.

mod arguments;
mod commands;
mod failure;
mod input;
mod ordered;
mod output;
mod shard;
mod watch;

use std::ffi::OsString;

use clap::{CommandFactory, Parser};

use arguments::{Arguments, Command};
use failure::{Outcome, Status, say};
use output::Destination;

/// Runs the command on these words, the program's name first, and gives its exit status.
///
/// It is here for the binary and for the Python package, and is no library to build on.
#[doc(hidden)]
pub fn main(words: impl IntoIterator<Item = OsString>) -> u8 {
    let status = run(Arguments::parse_from(words).command).unwrap_or_else(|failure| {
        say(&format!("error: {}", failure.message));
        failure.status
    });
    status as u8
}

fn run(command: Command) -> Outcome<Status> {
    match command {
        Command::Decompose(arguments) => commands::decompose::run(&arguments),
        Command::Merge(arguments) => commands::merge::run(&arguments),
        Command::Reduce(arguments) => commands::reduce::run(&arguments),
        Command::Flats(arguments) => commands::flats::run(&arguments),
        Command::Verify(arguments) => commands::verify::run(&arguments),
        Command::Space(arguments) => commands::space::run(&arguments),
        Command::Example(arguments) => commands::example::run(&arguments),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "hyperapart", &mut script);
            Destination::print(&String::from_utf8_lossy(&script))?;
            Ok(Status::Done)
        }
    }
}
