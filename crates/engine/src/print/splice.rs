//! A table in its own format: the text as it was, with each entry replaced by its decomposition.
//!
//! Invariant: the text before `copied` has been written, except what precedes the table's body.

use super::style::Summand;
use super::sum::Printer;
use crate::error::{Result, Span};
use crate::format::Format;
use crate::model;
use crate::syntax::table::{Entry, Table};

pub(crate) struct Splice<'t> {
    printer: Printer<'t>,
    copied: usize,
    /// The terms of the sum over integrals that is being written.
    terms: Vec<Summand>,
    /// Whether none of its coefficients has had a result.
    is_untouched: bool,
}

impl<'t> Splice<'t> {
    pub(crate) fn new(table: &'t Table<'t>, abbreviates: bool) -> Self {
        let printer = Printer::new(table, table.format(), abbreviates, true);
        Splice { printer, copied: table.body_start, terms: Vec::new(), is_untouched: true }
    }

    pub(crate) fn push(&mut self, index: usize, result: Option<&model::Decomposition>) -> Result<String> {
        let table = self.printer.table;
        let entry = &table.entries[index];
        let sum = result.map(|result| self.printer.summands(result)).transpose()?;
        if !entry.is_collected {
            return Ok(sum.map(|sum| self.replace(entry, &sum)).unwrap_or_default());
        }
        self.is_untouched &= sum.is_none();
        self.terms.extend(self.printer.times_integral(index, sum));
        if index + 1 < table.values[entry.value].entries.end {
            return Ok(String::new());
        }
        let terms = std::mem::take(&mut self.terms);
        if std::mem::replace(&mut self.is_untouched, true) {
            return Ok(String::new());
        }
        Ok(self.replace(entry, &terms))
    }

    fn replace(&mut self, entry: &Entry, sum: &[Summand]) -> String {
        let (table, style) = (self.printer.table, self.printer.style);
        let before = Span { start: self.copied as u32, end: entry.span.start }.of(&table.text);
        self.copied = entry.span.end as usize;
        let text = style.lines(sum);
        // A line that starts with a sign would be read as part of the one before.
        let needs_brackets = table.values[entry.value].is_bare && text.starts_with('-');
        before.to_owned() + &if needs_brackets { style.group(&text) } else { text }
    }

    pub(crate) fn finish(self) -> (String, String) {
        let table = self.printer.table;
        let mut head = table.text[..table.body_start].to_owned();
        let definitions = self.printer.definitions();
        if !definitions.is_empty() && !head.is_empty() && !head.ends_with(['\n', '\r']) {
            head.push('\n');
        }
        let mut tail = table.text[self.copied..].to_owned();
        if !tail.ends_with(['\n', '\r']) {
            tail.push('\n');
        }
        (head + &definitions, tail)
    }

    /// Whether `table` can be written in place.
    pub(crate) fn suits(table: &Table) -> bool {
        // Rules after a `/.` would be applied a second time.
        table.is_table()
            && table.format() != Format::Latex
            && !table.has_replacements()
            && !table.has_split_words()
    }
}
