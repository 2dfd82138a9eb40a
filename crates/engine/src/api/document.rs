//! Reading whatever people paste or save: one function, or a whole table.

mod options;

use std::borrow::Cow;
use std::sync::Arc;

use super::Function;
use crate::control::{Control, Stage};
use crate::decompose::LowestTerms;
use crate::error::{Error, Result};
use crate::format::Format;
use crate::function::Restoration;
use crate::model;
use crate::options::Options;
use crate::syntax;
use crate::syntax::saved::json_as_text;
use crate::syntax::table::Table;
pub use options::ReadOptions;
use options::{reading, restoration};

/// A text with one function or many, in any dialect. Its *entries* are the functions to decompose: the
/// nonzero elements of its lists, its assignments, and the coefficients of its integrals.
///
/// It can be shared between threads. An entry is expanded only when it is asked for.
///
/// ```
/// use hyperapart::{Control, Document, Format, Options, ReadOptions};
///
/// let control = Control::default();
/// let document = Document::read("m = {0, 2/(x^2 - 1)}", &ReadOptions::default(), &control)?;
/// assert_eq!(document.name(0).as_deref(), Some("m[2]"));
/// let result = document.partial_fractions(0, &Options::default(), &control)?;
/// assert_eq!(document.render(&[Some(result)], Format::Mathematica, false)?, "m = {0, 1/(x-1)-1/(x+1)}\n");
/// # Ok::<(), hyperapart::Error>(())
/// ```
#[derive(Debug)]
pub struct Document {
    pub(super) table: Table<'static>,
    /// The names of the entries, if the text was JSON.
    saved_names: Option<Vec<Option<String>>>,
    restoration: Option<Restoration>,
}

impl Document {
    /// The most bytes that a text may have.
    pub const MAX_BYTES: usize = syntax::MAX_TEXT_BYTES;

    /// Finds the dialect and the entries of `text`.
    ///
    /// # Errors
    ///
    /// If its structure, or every one of its entries, cannot be read; the span points into `text`. The
    /// fault of one entry among others shows when that entry is asked for.
    pub fn read(text: impl Into<String>, options: &ReadOptions, control: &Control) -> Result<Document> {
        Document::read_either(Cow::Owned(text.into()), options, control)
    }

    /// The same without a copy of the text, which may be most of the memory in use.
    ///
    /// # Errors
    ///
    /// Those of [`Document::read`].
    pub fn read_static(text: &'static str, options: &ReadOptions, control: &Control) -> Result<Document> {
        Document::read_either(Cow::Borrowed(text), options, control)
    }

    fn read_either(text: Cow<'static, str>, options: &ReadOptions, control: &Control) -> Result<Document> {
        control.begin(Stage::Reading, 0)?;
        let mut reading = reading(options, control)?;
        let (mut table, saved_names) = match json_as_text(&text)? {
            Some(restated) => {
                reading.symbols.extend(restated.variables);
                (
                    Table::read(restated.text.into(), reading, control).map_err(Error::without_span)?,
                    Some(restated.names),
                )
            }
            None => (Table::read(text, reading, control)?, None),
        };
        let restoration = restoration(options, &table)?;
        table.variables.extend(restoration.iter().map(|restoration| restoration.variable.clone()));
        Ok(Document { table, saved_names, restoration })
    }

    /// The text that the spans of errors point into. For JSON, it is the functions in plain syntax.
    pub fn text(&self) -> &str {
        &self.table.text
    }

    /// The dialect that was detected.
    pub fn format(&self) -> Format {
        if self.saved_names.is_some() { Format::Json } else { self.table.format() }
    }

    /// How each ambiguous part was read, in sentences for the user.
    pub fn notes(&self) -> &[String] {
        &self.table.notes
    }

    /// Whether it is more than one function with or without a name.
    pub fn is_table(&self) -> bool {
        self.table.is_table()
    }

    /// The number of entries.
    pub fn len(&self) -> usize {
        self.table.entries.len()
    }

    /// Whether it is a table of zeros.
    pub fn is_empty(&self) -> bool {
        self.table.entries.is_empty()
    }

    /// The name of an entry, such as `f`, `m[1,2]`, or `box[2,1]: box[1,1]` for a coefficient in a rule.
    pub fn name(&self, index: usize) -> Option<String> {
        let saved = self.saved_names.as_ref().filter(|names| names.len() == self.len());
        saved.map_or_else(|| self.table.name(index), |names| names.get(index).cloned().flatten())
    }

    /// The integral that an entry is the coefficient of, with square brackets whatever the dialect.
    pub fn integral(&self, index: usize) -> Option<&str> {
        self.table.entries.get(index)?.integral.as_deref()
    }

    /// Holds an entry, as the sum that it is written as, against `function`.
    ///
    /// # Errors
    ///
    /// Those of [`Function::check_sum`].
    pub fn check_sum(
        &self,
        index: usize,
        function: &Function,
        control: &Control,
    ) -> Result<model::Verification> {
        control.begin(Stage::Reading, 0)?;
        crate::decompose::verify(&function.reduced, &*self.table.expression(index, control)?, control)
    }

    /// An entry in lowest terms, with its variables set and restored.
    ///
    /// # Errors
    ///
    /// If there is no such entry, or it is no rational function, or passes a limit.
    pub fn function(&self, index: usize, control: &Control) -> Result<Function> {
        control.begin(Stage::Reading, 0)?;
        let typed = self.table.as_typed(index, control)?;
        let function = Function::from_expression(
            self.table.with_fixed_variables(Arc::clone(&typed), None, control)?,
            control,
        )?;
        let Some(restoration) = &self.restoration else { return Ok(function) };
        let unfixed = self.table.with_fixed_variables(typed, Some(&restoration.variable), control)?;
        let (input, reduced) = restoration.apply(unfixed, &*function.reduced.fraction(control)?, control)?;
        Ok(Function { input, reduced: Arc::new(LowestTerms::Fraction(reduced)) })
    }

    /// The decomposition of an entry, with its name.
    ///
    /// # Errors
    ///
    /// Those of [`Document::function`] and [`Function::partial_fractions`].
    pub fn partial_fractions(
        &self,
        index: usize,
        options: &Options,
        control: &Control,
    ) -> Result<model::Decomposition> {
        let mut function = self.function(index, control)?;
        let mut options = options.clone();
        if let Some(typed) = &mut options.in_variable {
            *typed = syntax::parse_name(typed, Format::Text).unwrap_or_else(|| typed.clone());
            // An entry of a table may lack a variable that the others have.
            if self.is_table() && self.table.variables.contains(typed) {
                let fraction = function.reduced.fraction(control)?;
                let variables =
                    crate::function::sorted_variables(fraction.variables.iter().chain([&*typed]))?;
                function.reduced = Arc::new(LowestTerms::Fraction(fraction.widened(&variables)?));
            }
        }
        Ok(model::Decomposition { name: self.name(index), ..function.partial_fractions(&options, control)? })
    }
}
