//! Reading whatever people paste or save: one function, or a whole table.

mod options;

use std::borrow::Cow;
use std::sync::Arc;

use super::Function;
use crate::algebra::Field;
use crate::control::{Control, Stage};
use crate::decompose::LowestTerms;
use crate::error::Result;
use crate::format::Format;
use crate::function::{FieldChoice, KnownFields, Restoration};
use crate::model;
use crate::options::Options;
use crate::syntax;
use crate::syntax::table::Table;
pub use options::ReadOptions;
use options::{field, reading, restoration};

/// A text with one function or many, in any dialect. Its *entries* are the functions to decompose: the
/// nonzero elements of its lists, its assignments, and the coefficients of its integrals and of its
/// products of [atoms](crate::Atom).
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
    restoration: Option<Restoration>,
    field: FieldChoice,
    fields: Arc<KnownFields>,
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
        let mut table = Table::read(text, reading(options, control)?, control)?;
        let restoration = restoration(options, &table)?;
        table.variables.extend(restoration.iter().map(|restoration| restoration.variable.clone()));
        let field = field(&table, control)?;
        Ok(Document { table, restoration, field, fields: Arc::default() })
    }

    /// The text that the spans of errors point into. For JSON, it is the functions in plain syntax.
    pub fn text(&self) -> &str {
        &self.table.text
    }

    /// The dialect that was detected.
    pub fn format(&self) -> Format {
        if self.table.stored_names.is_some() { Format::Json } else { self.table.format() }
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
        self.table.name(index)
    }

    /// The name of the list element, assignment or rule that an entry belongs to, in plain syntax.
    pub fn label(&self, index: usize) -> Option<&str> {
        self.table.values[self.table.entries.get(index)?.value].label.as_deref()
    }

    /// The integral or the product of atoms that an entry is the coefficient of, in plain syntax whatever the
    /// dialect: `box[1,1]`, `log(x)^2*zeta(3)`, or `1` for the rational part of a sum with atoms.
    pub fn integral(&self, index: usize) -> Option<&str> {
        Some(&self.table.entries.get(index)?.multiplier.as_ref()?.name)
    }

    /// The same as names with their powers. Only the variable of a series has negative ones.
    pub fn multiplier(&self, index: usize) -> Option<&[(String, i32)]> {
        Some(&self.table.entries.get(index)?.multiplier.as_ref()?.powers)
    }

    /// The variable that a call around an entry names, as `Apart[f, x]` does. The entry is decomposed in it,
    /// unless the options ask for something else.
    pub fn named_variable(&self, index: usize) -> Option<&str> {
        self.table.values[self.table.entries.get(index)?.value].apart_variable.as_deref()
    }

    /// Whether it has calls, roots or other [atoms](crate::Atom).
    pub fn has_atoms(&self) -> bool {
        !self.table.atoms.is_empty()
    }

    /// Whether a variable of its results is a constant of the dialect: `I`, `Pi`, `E` or `EulerGamma`.
    pub fn is_constant(&self, name: &str) -> bool {
        self.table.dialect.constant(name).is_some()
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
        let mut function = function.clone();
        function.field.has_imaginary_unit |= self.field.has_imaginary_unit;
        function.field.options = function.field.options.or(&self.field.options);
        function.check_expression(&*self.table.expression(index, control)?, control)
    }

    /// An entry in lowest terms, with its variables set and restored.
    ///
    /// # Errors
    ///
    /// If there is no such entry, or it is no rational function, or passes a limit.
    pub fn function(&self, index: usize, control: &Control) -> Result<Function> {
        control.begin(Stage::Reading, 0)?;
        let typed = self.table.as_typed(index, control)?;
        let input = self.table.with_fixed_variables(index, Arc::clone(&typed), None, control)?;
        let factoriser = self.fields.factoriser(&self.field, &input.variables, control)?;
        let Some(restoration) = &self.restoration else {
            return Function::lifted(input, self.field.clone(), &factoriser, control);
        };
        let field = &factoriser.field;
        let mut restoration = restoration.clone();
        let numbers = input.variables.iter().filter(|name| field.value_of(name).is_some());
        let parameters = &field.names()[..field.parameter_count()];
        restoration
            .weights
            .extend(numbers.filter(|name| !parameters.contains(name)).map(|name| (name.clone(), 0)));
        let fixed = LowestTerms::new(&input, &Field::default(), control)?;
        let unfixed = self.table.with_fixed_variables(index, typed, Some(&restoration.variable), control)?;
        let (input, reduced) = restoration.apply(unfixed, &*fixed.fraction(control)?, control)?;
        if !field.is_rational() {
            return Function::in_field(input, self.field.clone(), control);
        }
        Ok(Function { input, reduced: Arc::new(LowestTerms::Fraction(reduced)), field: self.field.clone() })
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
        let (function, options) = self.request(index, options, control)?;
        let mut result = function.decomposed(&options, self.table.has_imaginary_unit(), control)?;
        if let Some(compact) = &mut result.compact {
            compact.equals_text &= self.restoration.is_none() && self.table.fixed().is_empty();
        }
        Ok(model::Decomposition { name: self.name(index), ..result })
    }

    /// The function of an entry, and `options` as they apply to it: with the variable that the text names, as in
    /// `Apart[f, x]`, and with a variable spelled as the function spells it.
    pub(crate) fn request(
        &self,
        index: usize,
        options: &Options,
        control: &Control,
    ) -> Result<(Function, Options)> {
        let mut function = self.function(index, control)?;
        let mut options = options.clone();
        let named = self.named_variable(index).filter(|_| leaves_form_open(&options));
        let usual = |typed: &String| {
            syntax::parse_name(typed, Format::Text)
                .or_else(|| syntax::parse_name(typed, self.table.format()))
                .map_or_else(|| typed.clone(), |name| self.table.usual_name(&name))
        };
        options.in_variable = options.in_variable.as_ref().map(usual).or(named.map(String::from));
        if let Some(typed) = &options.in_variable {
            // An entry of a table may lack a variable that the others have, or that its atoms have.
            let is_known = self.table.variables.contains(typed) || self.table.inner_names.contains(typed);
            if named.is_some() || self.is_table() && is_known {
                let fraction = function.reduced.fraction(control)?;
                let variables = crate::function::sorted_variables(fraction.variables.iter().chain([typed]))?;
                function.reduced = Arc::new(LowestTerms::Fraction(fraction.widened(&variables)?));
            }
        }
        Ok((function, options))
    }
}

/// Whether the options ask for nothing that rules out the form in one variable.
fn leaves_form_open(options: &Options) -> bool {
    let usual = Options::default();
    (options.form, options.method) == (usual.form, usual.method)
        && options.in_variable.is_none()
        && options.degree.is_none()
        && options.denominators.is_none()
        && options.never_together.is_empty()
        && !options.strict
        && !options.shortest
}
