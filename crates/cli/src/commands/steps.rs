//! `hyperapart decompose --steps`.

use hyperapart::{Format, worked};

use crate::arguments::{Decompose, Language};
use crate::failure::{Failure, Outcome, Status, say_notes};
use crate::output::Destination;
use crate::watch::Watch;

pub fn run(arguments: &Decompose) -> Outcome<Status> {
    let quiet = arguments.delivery.quiet;
    let destination = Destination::new(arguments.delivery.output.as_deref(), &arguments.source.files())?;
    let solution = Watch::new(arguments.timeout, quiet).run(|control| -> Outcome<_> {
        let opened = arguments.source.read()?.open(&arguments.reading.options(), control)?;
        say_notes(opened.document.notes(), quiet);
        if opened.document.len() != 1 {
            return Err(Failure::bad_input(
                format!("--steps takes one rational function, and the input holds {}", opened.document.len()),
                "give one entry of a table, or one coefficient of a sum over atoms, with -e",
            ));
        }
        let solution = worked::solve_entry(&opened.document, 0, &arguments.decomposing.options(), control);
        solution.map_err(|error| opened.failure(&error))
    })?;
    let format = match arguments.format {
        Some(Language::Named(format)) => format,
        Some(Language::Same) | None => Format::Text,
    };
    destination.finish(&solution.render(format)?, "")?;
    Ok(Status::Done)
}
