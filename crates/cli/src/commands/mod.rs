//! One module for each command, and what several of them share.

pub mod decompose;
pub mod example;
pub mod flats;
pub mod merge;
pub mod reduce;
pub mod space;
mod steps;
mod tally;
pub mod verify;

use hyperapart::{Control, Function, model};

use crate::arguments::OneFunction;
use crate::failure::{Outcome, say_notes};
use crate::input::Opened;

fn open(chosen: &OneFunction, quiet: bool, control: &Control) -> Outcome<Opened> {
    let opened = chosen.source.read()?.open(&chosen.reading.options(), control)?;
    say_notes(opened.document.notes(), quiet);
    Ok(opened)
}

/// Reads the one function that a report is about.
fn read_function(chosen: &OneFunction, quiet: bool, control: &Control) -> Outcome<Function> {
    open(chosen, quiet, control)?.function(chosen.entry, control)
}

/// The factors with these indices.
fn factor_list(indices: &[usize], factors: &[model::Factor]) -> String {
    let listed =
        indices.iter().filter_map(|&index| factors.get(index)).map(|factor| factor.polynomial.to_string());
    listed.collect::<Vec<_>>().join(", ")
}

/// Indices as people count, from 1.
fn numbers(indices: &[usize]) -> String {
    indices.iter().map(|index| (index + 1).to_string()).collect::<Vec<_>>().join(", ")
}

fn lines(sentences: &[String]) -> String {
    sentences.iter().map(|sentence| format!("{sentence}\n")).collect()
}
