//! Writing results in a [`Format`].

use std::collections::BTreeMap;
use std::fmt;

use super::Document;
use crate::error::{Fault, Result};
use crate::format::Format;
use crate::model;
use crate::print::{
    CodeWriter, JsonWriter, Outline, Printer, RootNames, Splice, fraction, is_shorter, plain_sum,
};
use crate::syntax::table::Table;

#[derive(Debug, thiserror::Error)]
#[error("there are more results than the {0} entries of the table")]
struct TooManyResults(usize);

impl Fault for TooManyResults {}

enum Method<'a> {
    InPlace(Splice<'a>),
    Anew(Outline<'a>),
    Json(JsonWriter<'a>),
    Code(CodeWriter<'a>),
}

impl<'a> Method<'a> {
    fn printer(&mut self) -> Option<&mut Printer<'a>> {
        match self {
            Method::InPlace(splice) => Some(&mut splice.printer),
            Method::Anew(outline) => Some(&mut outline.printer),
            Method::Json(json) => Some(&mut json.printer),
            Method::Code(_) => None,
        }
    }
}

/// The end of what a [`Writer`] writes.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Ending {
    /// What comes before all that [`Writer::add`] gave.
    pub head: String,
    /// What comes after it.
    pub tail: String,
    /// How many [compact](crate::Options::compact) entries took each shape. An entry whose own text was
    /// shortest counts as typed.
    pub shapes: BTreeMap<model::Shape, usize>,
}

/// Writes a document with its entries decomposed, one entry at a time, so that the results need not all
/// be in memory.
///
/// The output is the *head* that [`Writer::finish`] gives, then what each [`Writer::add`] gave, then the
/// *tail*. A table that is written in its own format keeps all of its text but the entries.
pub struct Writer<'a> {
    table: &'a Table<'a>,
    method: Method<'a>,
    pushed: usize,
    format: Format,
    /// Whether compact results wait for the end, when it is known which of their factors are worth a name.
    holds_back: bool,
    held: Vec<Option<model::Decomposition>>,
    shapes: Vec<model::Shape>,
    root_names: RootNames,
}

impl<'a> Writer<'a> {
    /// With `abbreviate`, the inverses of the factors get the names `q1`, `q2`, … for the whole document,
    /// and common factors are taken out of the terms.
    pub fn new(document: &'a Document, format: Format, abbreviate: bool) -> Self {
        let table = &document.table;
        // Text is asked for because of its explanations, which have no place in the table's own text. FIRE's
        // tables are lists of Mathematica, but no rules.
        let is_own = format == document.format() && format != Format::Text && !table.is_quoted;
        let in_place =
            is_own && (table.is_table() || Splice::is_needed(table)) && Splice::suits(table, abbreviate);
        Writer::of_table(table, format, abbreviate, in_place)
    }

    /// Writes in the document's own format, and in its own text where it is a table, also of plain syntax.
    pub fn like_input(document: &'a Document, abbreviate: bool) -> Self {
        if document.is_table() {
            Writer::same(document, abbreviate)
        } else {
            Writer::new(document, document.format(), abbreviate)
        }
    }

    /// Writes in the document's own format, and in its own text even if it is a single expression.
    pub fn same(document: &'a Document, abbreviate: bool) -> Self {
        Writer::of_table(
            &document.table,
            document.format(),
            abbreviate,
            Splice::suits(&document.table, abbreviate),
        )
    }

    fn of_table(table: &'a Table<'a>, format: Format, abbreviate: bool, in_place: bool) -> Self {
        let method = match format {
            Format::Json => Method::Json(JsonWriter::new(table, abbreviate)),
            Format::C | Format::Fortran => Method::Code(CodeWriter::new(table, format)),
            _ if in_place => Method::InPlace(Splice::new(table, abbreviate)),
            _ => Method::Anew(Outline::new(table, format, abbreviate)),
        };
        let holds_back = abbreviate && matches!(method, Method::InPlace(_) | Method::Anew(_));
        Writer {
            table,
            method,
            pushed: 0,
            format,
            holds_back,
            held: Vec::new(),
            shapes: Vec::new(),
            root_names: RootNames::default(),
        }
    }

    /// Takes the result of the next entry, or `None` to keep it as it was, and gives the text that is ready.
    ///
    /// # Errors
    ///
    /// If no entry is left, or the result is not one that hyperapart gave.
    pub fn add(&mut self, result: Option<&model::Decomposition>) -> Result<String> {
        let index = self.pushed;
        if index == self.table.entries.len() {
            return Err(TooManyResults(index).into());
        }
        self.pushed += 1;
        let renamed = result.and_then(|result| self.root_names.applied(result, &self.table.variables));
        let result = renamed.as_ref().or(result);
        let compact = result.and_then(|result| result.compact.as_ref());
        self.shapes.extend(compact.map(|compact| compact.shape));
        if self.holds_back && (compact.is_some() || result.is_none() || !self.shapes.is_empty()) {
            let light = |compact: &model::Compact| model::Decomposition {
                compact: Some(compact.clone()),
                ..Default::default()
            };
            self.held.push(compact.map(light).or_else(|| result.cloned()));
            return Ok(String::new());
        }
        self.holds_back = false;
        let held = std::mem::take(&mut self.held);
        Ok(self.write_from_start(&held)? + &self.write_entry(index, result)?)
    }

    fn write_from_start(&mut self, results: &[Option<model::Decomposition>]) -> Result<String> {
        results.iter().enumerate().map(|(index, result)| self.write_entry(index, result.as_ref())).collect()
    }

    fn write_entry(&mut self, index: usize, result: Option<&model::Decomposition>) -> Result<String> {
        match &mut self.method {
            Method::Code(code) => code.push(index, result),
            Method::InPlace(splice) => splice.push(index, result),
            Method::Anew(outline) => outline.push(index, result),
            Method::Json(json) => json.push(index, result),
        }
    }

    /// The head and the tail. Entries that were not pushed are kept as they were.
    ///
    /// # Errors
    ///
    /// Only of class [`Internal`](crate::ErrorClass::Internal).
    pub fn finish(self) -> Result<(String, String)> {
        self.end().map(|ending| (ending.head, ending.tail))
    }

    /// The same, with the shapes of the entries.
    ///
    /// # Errors
    ///
    /// Those of [`Writer::finish`].
    pub fn end(mut self) -> Result<Ending> {
        let rest =
            (self.pushed..self.table.entries.len()).map(|_| self.add(None)).collect::<Result<String>>()?;
        let held = std::mem::take(&mut self.held);
        if held.is_empty() || self.shapes.is_empty() {
            let body = rest + &self.write_from_start(&held)?;
            return self.ending(body);
        }
        // Definitions take room too, so the names may not pay after all.
        let in_place = matches!(self.method, Method::InPlace(_));
        let mut plain = Writer::of_table(self.table, self.format, false, in_place);
        let body = plain.write_from_start(&held)?;
        let plain = plain.ending(body)?;
        if let Some(printer) = self.method.printer() {
            printer.plan_abbreviations(held.iter().flatten().filter_map(|result| result.compact.as_ref()))?;
        }
        let body = self.write_from_start(&held)?;
        let named = self.ending(body)?;
        let whole = |ending: &Ending| ending.head.clone() + &ending.tail;
        Ok(if is_shorter(&whole(&named), &whole(&plain)) { named } else { plain })
    }

    fn ending(mut self, body: String) -> Result<Ending> {
        let mut shapes = BTreeMap::new();
        for &shape in self.method.printer().map_or(&self.shapes[..], |printer| printer.shapes()) {
            *shapes.entry(shape).or_default() += 1;
        }
        let (head, tail) = match self.method {
            Method::Code(code) => code.finish(),
            Method::InPlace(splice) => splice.finish(),
            Method::Anew(outline) => outline.finish(),
            Method::Json(json) => json.finish(&self.table.notes)?,
        };
        Ok(Ending { head, tail: body + &tail, shapes })
    }

    fn write<'r>(
        mut self,
        results: impl IntoIterator<Item = Option<&'r model::Decomposition>>,
    ) -> Result<String> {
        let body = results.into_iter().map(|result| self.add(result)).collect::<Result<String>>()?;
        let (head, tail) = self.finish()?;
        Ok(head + &body + &tail)
    }
}

impl fmt::Debug for Writer<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Writer").field("pushed", &self.pushed).finish_non_exhaustive()
    }
}

impl Document {
    /// The whole output of a [`Writer`] that is given `results`.
    ///
    /// # Errors
    ///
    /// Those of [`Writer::add`].
    pub fn render(
        &self,
        results: &[Option<model::Decomposition>],
        format: Format,
        abbreviate: bool,
    ) -> Result<String> {
        Writer::new(self, format, abbreviate).write(results.iter().map(Option::as_ref))
    }

    /// The result of one entry on its own. Unlike [`model::Decomposition::render`], it knows which names are
    /// constants, and how the document spells its names.
    ///
    /// # Errors
    ///
    /// If it is not a result that hyperapart gave.
    pub fn render_one(
        &self,
        result: &model::Decomposition,
        format: Format,
        abbreviate: bool,
    ) -> Result<String> {
        Writer::of_table(
            &self.table.with_only(&result.variables).over(result.field.as_ref()),
            format,
            abbreviate,
            false,
        )
        .write([Some(result)])
    }

    /// The same for an entry as one fraction.
    ///
    /// # Errors
    ///
    /// Those of [`model::Fraction::render`].
    pub fn render_fraction(&self, function: &model::Fraction, format: Format) -> Result<String> {
        fraction(function, &self.table.with_only(&function.variables).over(function.field.as_ref()), format)
    }
}

impl model::Decomposition {
    /// The sum in `format`, with the declarations that its system needs. See [`Writer::new`] for `abbreviate`.
    ///
    /// ```
    /// use hyperapart::{Control, Format, Function, Options};
    ///
    /// let control = Control::default();
    /// let result = Function::parse("(x + y)/(x*y)", &control)?.partial_fractions(&Options::default(), &control)?;
    /// assert_eq!(result.render(Format::Latex, false)?, "\\frac{1}{x} + \\frac{1}{y}\n");
    /// # Ok::<(), hyperapart::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If it is not a result that hyperapart gave.
    pub fn render(&self, format: Format, abbreviate: bool) -> Result<String> {
        Writer::of_table(&Table::of_one(&self.variables).over(self.field.as_ref()), format, abbreviate, false)
            .write([Some(self)])
    }
}

impl model::Fraction {
    /// The fraction in `format`, with the declarations that its system needs. JSON has its fields.
    ///
    /// ```
    /// use hyperapart::{Control, Format, Function};
    ///
    /// let function = Function::parse("1/x^2 + 1/(x + y)", &Control::default())?.fraction(usize::MAX);
    /// assert_eq!(function.render(Format::Text)?, "(x^2 + x + y)/(x^2*(x + y))\n");
    /// # Ok::<(), hyperapart::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If monomials were omitted, or it is not a fraction that hyperapart gave.
    pub fn render(&self, format: Format) -> Result<String> {
        fraction(self, &Table::of_one(&self.variables).over(self.field.as_ref()), format)
    }
}

impl model::Term {
    /// The sum of `terms` in plain syntax, on one line. Their indices point into `factors`.
    ///
    /// # Errors
    ///
    /// If they are not from a result that hyperapart gave.
    pub fn plain_sum(terms: &[model::Term], factors: &[model::Factor]) -> Result<String> {
        plain_sum(terms, factors)
    }
}

/// The sum in plain syntax, on one line.
impl fmt::Display for model::Decomposition {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Only a result that was edited can fail, and `to_string` would panic on an error.
        let text = match &self.compact {
            Some(compact) => crate::print::plain_compact(compact),
            None => plain_sum(&self.terms, &self.factors),
        };
        out.pad(&text.unwrap_or_else(|error| format!("<{error}>")))
    }
}

/// The fraction in plain syntax, with `…` for a numerator that was cut short.
impl fmt::Display for model::Fraction {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let elided = || model::Fraction {
            numerator: model::Polynomial::variable("…"),
            omitted_monomials: 0,
            ..self.clone()
        };
        self.as_sum().or_else(|| elided().as_sum()).unwrap_or_default().fmt(out)
    }
}
