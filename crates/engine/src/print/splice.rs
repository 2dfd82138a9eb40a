//! A table in its own format: the text as it was, with each entry replaced by its decomposition.
//!
//! Invariant: the text from the first statement with an entry up to the offset `copied` has been written. What
//! precedes that statement is written last, since the abbreviations go there.

use itertools::Itertools;

use super::style::Summand;
use super::sum::Printer;
use crate::error::{Result, Span};
use crate::format::Format;
use crate::model;
use crate::syntax::field::FIELD_MARK;
use crate::syntax::table::{Entry, Table};

pub(crate) struct Splice<'t> {
    pub(crate) printer: Printer<'t>,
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
        let Some(span) = entry.span else { return Ok(String::new()) };
        let Some(multiplier) = &entry.collected else {
            return Ok(sum.map(|sum| self.replace(entry, span, &sum)).unwrap_or_default());
        };
        self.is_untouched &= sum.is_none();
        self.terms.extend(self.printer.times(index, Some(multiplier), sum));
        if table.entries.get(index + 1).is_some_and(|next| next.span == entry.span) {
            return Ok(String::new());
        }
        let terms = std::mem::take(&mut self.terms);
        if std::mem::replace(&mut self.is_untouched, true) {
            return Ok(String::new());
        }
        Ok(self.replace(entry, span, &terms))
    }

    fn replace(&mut self, entry: &Entry, span: Span, sum: &[Summand]) -> String {
        let (table, style) = (self.printer.table, self.printer.style);
        let before = Span { start: self.copied as u32, end: span.start }.of(&table.text);
        self.copied = span.end as usize;
        let text = style.lines(sum);
        if style.format == Format::Sympy && style.module.is_none() {
            let calls = ["Add", "Rational"].into_iter().filter(|name| text.contains(&format!("{name}(")));
            self.printer.names.imports.extend(calls.map(String::from));
        }
        // A line that starts with a sign would be read as part of the one before.
        let needs_brackets = table.values[entry.value].is_bare && text.starts_with('-');
        let (text, typed) = (if needs_brackets { style.group(&text) } else { text }, span.of(&table.text));
        before.to_owned() + if self.printer.keeps_typed(&text, typed) { typed } else { &text }
    }

    /// What a script has to import beyond what it does.
    fn imports(&mut self, head: &str) -> String {
        let lines = || head.lines().filter(|line| line.starts_with("from sympy import"));
        let words = lines().flat_map(|line| line.split([' ', ',', '(', ')', ';'])).collect_vec();
        let is_script = head.contains("import");
        self.printer.names.imports.retain(|name| !words.contains(&name.as_str()) && !words.contains(&"*"));
        if is_script && self.printer.style.format == Format::Sympy {
            self.printer.imports(std::iter::empty())
        } else {
            String::new()
        }
    }

    pub(crate) fn finish(mut self) -> (String, String) {
        let table = self.printer.table;
        let mut head = table.text[..table.body_start].to_owned();
        let field = if table.is_quoted || table.text.contains(FIELD_MARK) {
            String::new()
        } else {
            self.printer.field_comment()
        };
        let definitions = field + &self.imports(&head) + &self.printer.definitions();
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
    pub(crate) fn suits(table: &Table, abbreviates: bool) -> bool {
        // Singular divides its polynomials with remainder, so a single fraction gets a ring of its own.
        let needs_ring = table.format() == Format::Singular && !table.is_table();
        // Rules after a `/.` would be applied a second time.
        let is_barred =
            table.has_replacements() || table.has_split_words() || table.is_on_lines && abbreviates;
        table.format() != Format::Latex && !needs_ring && !is_barred
    }

    /// Whether even a single expression must be written in place, since its program has names of its own for
    /// what is written: FORM's `rat`, or Python's `sp.`.
    pub(crate) fn is_needed(table: &Table) -> bool {
        let wrappers = &table.wrappers;
        let has_own_wrappers =
            wrappers.quotient.is_some() || wrappers.inverse.as_ref().is_some_and(|name| name != "den");
        match table.format() {
            Format::Form => has_own_wrappers && !table.dialect.variables.is_empty(),
            _ => table.dialect.python_module.is_some(),
        }
    }
}
