//! A table in a format other than its own, written anew from its structure.
//!
//! Lists stay lists where the format has them. Elsewhere each value is a statement, named after its place.

use super::explanation::explanation;
use super::spelling::Role;
use super::style::Summand;
use super::sum::Printer;
use crate::error::Result;
use crate::format::Format;
use crate::model;
use crate::syntax::table::{Item, Table, Value};

pub(crate) struct Outline<'t> {
    pub(crate) printer: Printer<'t>,
    /// Whether each result has its explanation, in comments.
    pub(super) explains: bool,
    /// Whether the format has no lists, so that every value is a statement of its own.
    is_flat: bool,
    /// The first item that has not been written.
    next_item: usize,
    /// For each open list, whether it has an element yet.
    lists: Vec<bool>,
    statement_end: &'static str,
    /// The terms of the value that is being written, and the comments on them.
    terms: Vec<Summand>,
    comments: String,
}

impl<'t> Outline<'t> {
    pub(crate) fn new(table: &'t Table<'t>, format: Format, abbreviates: bool) -> Self {
        let is_flat = match format {
            Format::Mathematica | Format::Maple | Format::Maxima => false,
            Format::Sympy | Format::Singular | Format::Macaulay2 => {
                table.items.iter().any(|item| matches!(item, Item::Binding { is_rule: true, .. }))
            }
            _ => true,
        };
        let printer = Printer::new(table, format, abbreviates, false);
        Outline {
            printer,
            explains: format == Format::Text,
            is_flat,
            next_item: 0,
            lists: Vec::new(),
            statement_end: "",
            terms: Vec::new(),
            comments: String::new(),
        }
    }

    pub(crate) fn push(&mut self, index: usize, result: Option<&model::Decomposition>) -> Result<String> {
        let (table, style) = (self.printer.table, self.printer.style);
        let sum = result.map(|result| self.printer.summands(result)).transpose()?;
        self.terms.extend(self.printer.times(index, table.entries[index].multiplier.as_deref(), sum));
        self.keep_if_shorter();
        if self.explains && result.is_none_or(|result| result.compact.is_none()) {
            let mut lines = result.map_or_else(
                || vec!["Kept as it was.".into()],
                |result| explanation(result, table.is_table()),
            );
            if let (Some(name), Some(first), true) = (table.name(index), lines.first_mut(), table.is_table())
            {
                *first = format!("{name}: {first}");
            }
            self.comments.extend(lines.iter().map(|line| style.comment(line)));
        }
        let value = table.entries[index].value;
        Ok(if index + 1 == table.values[value].entries.end {
            self.items_through(Some(value))
        } else {
            String::new()
        })
    }

    /// A function on its own, in plain syntax or LaTeX, can be shortest as it was typed: `2x` is.
    fn keep_if_shorter(&mut self) {
        let (table, style) = (self.printer.table, self.printer.style);
        let is_for_people = matches!(style.format, Format::Text | Format::Latex);
        if is_for_people
            && style.format == table.format()
            && table.items.len() == 1
            && !table.is_table()
            && !table.has_replacements()
            && !self.printer.shapes().is_empty()
        {
            let typed = table.entries[0].span.unwrap_or_default().of(&table.text);
            if !typed.is_empty() && self.printer.keeps_typed(&style.lines(&self.terms), typed) {
                self.terms = vec![Summand { negative: false, text: typed.into() }];
            }
        }
    }

    /// Writes the items up to the value `last`, or all that remain. Any other value among them has no entries, and
    /// so is zero.
    fn items_through(&mut self, last: Option<usize>) -> String {
        let table = self.printer.table;
        let mut text = String::new();
        while let Some(item) = table.items.get(self.next_item) {
            self.next_item += 1;
            let is_last = last.is_some_and(|last| *item == Item::Value(last));
            let terms = if is_last { std::mem::take(&mut self.terms) } else { Vec::new() };
            let sum = self.printer.style.lines(&terms);
            match item {
                Item::Value(index) if self.is_flat => {
                    text += &self.flat_statement(&table.values[*index], &sum)
                }
                Item::Text(string) if self.is_flat => {
                    text += &self.printer.style.comment(string.of(&table.text))
                }
                Item::Binding { .. } | Item::Place(_) => {}
                _ if self.is_flat => {}
                Item::Open => {
                    text += &(self.element_start(true, true) + self.brackets()[0]);
                    self.lists.push(false);
                }
                Item::Close => {
                    self.lists.pop();
                    text += self.brackets()[1];
                }
                Item::Text(string) => {
                    text += &(self.element_start(false, false) + &double_quoted(string.of(&table.text)))
                }
                Item::Value(_) => text += &(self.element_start(false, is_last) + &sum),
            }
            if !self.is_flat
                && self.lists.is_empty()
                && matches!(item, Item::Close | Item::Value(_) | Item::Text(_))
            {
                let is_followed =
                    self.next_item < table.items.len() && self.printer.style.format == Format::Mathematica;
                text += if is_followed { ";\n" } else { self.statement_end };
            }
            if is_last {
                break;
            }
        }
        text
    }

    fn brackets(&self) -> [&'static str; 2] {
        match self.printer.style.format {
            Format::Maple | Format::Sympy | Format::Maxima => ["[", "]"],
            Format::Singular => ["list(", ")"],
            _ => ["{", "}"],
        }
    }

    /// What precedes the list or value that is the last item taken.
    fn element_start(&mut self, is_list: bool, breaks_line: bool) -> String {
        let format = self.printer.style.format;
        let binding =
            self.next_item.checked_sub(2).and_then(|before| match &self.printer.table.items[before] {
                Item::Binding { name, is_rule } => Some((name, *is_rule)),
                _ => None,
            });
        let rule = binding.filter(|&(_, is_rule)| is_rule).map(|(name, _)| {
            let arrow = if matches!(format, Format::Maple | Format::Maxima) { "=" } else { "->" };
            let left = if name.starts_with('"') {
                name.as_str().into()
            } else {
                self.printer.names.spell(name, Role::Integral)
            };
            format!("{left} {arrow} ")
        });
        if let Some(has_elements) = self.lists.last_mut() {
            let comma = if breaks_line || rule.is_some() { ",\n " } else { ", " };
            let comma = if std::mem::replace(has_elements, true) { comma } else { "" };
            return format!("{comma}{}", rule.unwrap_or_default());
        }
        let label = self.label(binding.filter(|_| rule.is_none()).map(|(name, _)| name.as_str()));
        let (start, end) = self.printer.statement(label.as_deref(), is_list);
        self.statement_end = end;
        start + &rule.unwrap_or_default()
    }

    /// The spelling of a statement's name, or a new one where the format needs it.
    fn label(&mut self, name: Option<&str>) -> Option<String> {
        let needed = match self.printer.style.format {
            Format::Form => Some("F"),
            Format::Sympy | Format::Singular | Format::Macaulay2 => Some("f"),
            Format::Latex if self.is_aligned() => Some("f"),
            _ => None,
        };
        name.or(needed).map(|name| self.printer.names.label(name))
    }

    /// Whether LaTeX needs several lines.
    fn is_aligned(&self) -> bool {
        let table = self.printer.table;
        self.printer.style.format == Format::Latex
            && (self.printer.abbreviates || table.items.len() > 1 && table.is_table())
    }

    fn flat_statement(&mut self, value: &Value, sum: &str) -> String {
        let (format, is_table) = (self.printer.style.format, self.printer.table.is_table());
        let is_for_people = matches!(format, Format::Text | Format::Latex);
        if is_for_people && value.entries.is_empty() && !value.is_rule && self.printer.table.entries.len() > 1
        {
            return String::new();
        }
        let (start, end) = match (format, value.label.as_deref()) {
            (Format::Text | Format::Latex | Format::Form, Some(label)) if value.is_rule => {
                let label = self.printer.names.spell(label, Role::Integral);
                match format {
                    Format::Text => (format!("{label} -> "), ";\n"),
                    Format::Latex => (format!("{label} &\\to "), " \\\\\n"),
                    _ => (format!("id {label} = "), ";\n"),
                }
            }
            (_, label) => {
                let label = self.label(label);
                self.printer.statement(label.as_deref(), false)
            }
        };
        let statement = match format {
            Format::Latex if !self.is_aligned() => format!("{}{sum}\n", start.replace('&', "")),
            _ => format!("{start}{sum}{end}"),
        };
        match if value.entries.is_empty() { String::new() } else { std::mem::take(&mut self.comments) } {
            comments if comments.is_empty() => statement,
            comments if is_table => format!("{comments}{statement}\n"),
            comments => format!("{statement}\n{comments}"),
        }
    }

    pub(crate) fn finish(mut self) -> (String, String) {
        let mut tail = self.items_through(None);

        let mut head: String =
            self.printer.names.comments().iter().map(|line| self.printer.style.comment(line)).collect();
        // People read the sum first.
        *if self.explains { &mut tail } else { &mut head } += &self.printer.field_comment();
        head += &self.printer.declarations();
        if self.is_aligned() {
            head += "\\begin{align*}\n";
            tail += "\\end{align*}\n";
        }
        (head + &self.printer.definitions(), tail)
    }
}

/// Only Python has strings in single quotes.
fn double_quoted(string: &str) -> String {
    match string.strip_prefix('\'').and_then(|inside| inside.strip_suffix('\'')) {
        Some(inside) => {
            format!("\"{}\"", inside.replace("\\'", "'").replace("\\\"", "\"").replace('"', "\\\""))
        }
        None => string.into(),
    }
}
