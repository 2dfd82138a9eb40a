//! What became of the entries of a document, and the writing of those that are done.

use std::collections::BTreeMap;

use hyperapart::model::{Decomposition, Shape};
use hyperapart::{Format, Writer};

use crate::arguments::Language;
use crate::failure::{Failure, Outcome, Status};
use crate::input::Opened;
use crate::output::{Destination, counted};
use crate::watch::Watch;

pub struct Tally<'a> {
    opened: &'a Opened,
    watch: &'a Watch,
    pub status: Status,
    done: usize,
    kept: usize,
    terms: usize,
    shapes: BTreeMap<Shape, usize>,
}

impl<'a> Tally<'a> {
    pub fn new(opened: &'a Opened, watch: &'a Watch) -> Self {
        Tally { opened, watch, status: Status::Done, done: 0, kept: 0, terms: 0, shapes: BTreeMap::new() }
    }

    /// Counts an entry, and names it if it failed.
    pub fn count(&mut self, index: usize, outcome: &Outcome<Decomposition>) {
        match outcome {
            Ok(result) => {
                (self.done, self.terms) = (self.done + 1, self.terms + result.terms.len());
                if let Some(compact) = &result.compact {
                    *self.shapes.entry(compact.shape).or_default() += 1;
                }
            }
            Err(Failure { status, message }) => {
                (self.kept, self.status) = (self.kept + 1, self.status.max(*status));
                self.watch
                    .say(&format!("error: {} is kept as it was: {message}", self.opened.describe(index)));
            }
        }
    }

    pub fn summary(&self) -> String {
        let kept = if self.kept == 0 { String::new() } else { format!(", {} kept unchanged", self.kept) };
        if !self.shapes.is_empty() {
            let shapes: Vec<_> =
                self.shapes.iter().map(|(shape, count)| format!("{count} {shape}")).collect();
            return format!("{}: {}{kept}", counted(self.done, "entry", "entries"), shapes.join(", "));
        }
        format!(
            "{} decomposed into {}{kept}",
            counted(self.done, "entry", "entries"),
            counted(self.terms, "term", "terms")
        )
    }
}

/// Writes a document as the outcomes of its entries arrive in order.
pub struct TableOutput<'a> {
    tally: Tally<'a>,
    writer: Writer<'a>,
    destination: Destination,
    /// Whether the notes of a result are shown, because the output has no place for them.
    says_notes: bool,
    is_same_language: bool,
    quiet: bool,
}

impl<'a> TableOutput<'a> {
    pub fn new(
        tally: Tally<'a>,
        format: Option<Language>,
        abbreviate: bool,
        destination: Destination,
        quiet: bool,
    ) -> Self {
        let document = &tally.opened.document;
        let writer = match format {
            Some(Language::Named(format)) => Writer::new(document, format, abbreviate),
            None if !document.is_table() => Writer::new(document, Format::Text, abbreviate),
            None | Some(Language::Same) => Writer::same(document, abbreviate),
        };
        let holds_notes = matches!(format, None | Some(Language::Named(Format::Text | Format::Json)));
        let says_notes = !quiet && !document.is_table() && !holds_notes;
        let is_same_language =
            !matches!(format, Some(Language::Named(format)) if format != document.format());
        TableOutput { tally, writer, destination, says_notes, is_same_language, quiet }
    }

    pub fn push(&mut self, index: usize, outcome: Outcome<Decomposition>) -> Outcome<()> {
        // With one function there is no rest to go on with.
        let outcome = if self.tally.opened.document.is_table() { outcome } else { Ok(outcome?) };
        self.tally.count(index, &outcome);
        // The compact form comes without an explanation.
        let is_bare = outcome.as_ref().is_ok_and(|result| result.compact.is_some());
        let says_notes = self.says_notes || is_bare && !self.quiet && !self.tally.opened.document.is_table();
        for note in outcome.iter().flat_map(|result| &result.notes).filter(|_| says_notes) {
            self.tally.watch.say(&format!("note: {note}"));
        }
        self.tally.watch.time("writing", || self.destination.push(&self.writer.add(outcome.as_ref().ok())?))
    }

    pub fn finish(self, bytes_before: usize) -> Outcome<Status> {
        let TableOutput { mut tally, writer, destination, quiet, is_same_language, .. } = self;
        tally.watch.clear();
        let bytes_after = tally.watch.time("writing", || {
            let ending = writer.end()?;
            tally.shapes = ending.shapes;
            destination.finish(&ending.head, &ending.tail)
        })?;
        let is_compact = !tally.shapes.is_empty();
        if !quiet && (is_compact || tally.opened.document.is_table() || bytes_before >= LARGE_BYTES) {
            let share = 100.0 * bytes_after as f64 / bytes_before as f64;
            tally.watch.say(&format!(
                "{}; {bytes_before} bytes before, {bytes_after} after ({share:.1}%)",
                tally.summary()
            ));
            if is_same_language && !is_compact && bytes_after as u64 > bytes_before as u64 + 1 {
                tally.watch.say("note: the result is larger than the input; --compact writes the shortest text of equal value");
            }
        }
        Ok(tally.status)
    }
}

/// The size of one function is of interest from here on.
const LARGE_BYTES: usize = 10_000;
