//! A text as a table of functions: lists, rules, assignments and sums over integrals or atoms.
//!
//! A *value* is an expression that stands in a list or a statement. An *entry* is one function to
//! decompose: a value, or the coefficient of one integral or product of atoms in it.
//!
//! Invariant: a table holds its text and places in it. An entry is parsed when it is asked for, so that
//! memory grows with the text and not with all its expressions.

mod choice;
mod collect;
mod declarations;
mod definitions;
mod fire;
mod found;
mod integrals;
mod layout;
mod matrix_market;
mod multiplier;
mod preprocessor;
mod statements;
mod stored;

use std::borrow::Cow;
use std::collections::{BTreeSet, VecDeque};
use std::ops::Range;
use std::sync::{Arc, Mutex, PoisonError};

use super::atom::{Shape, bare, inner_names, shape};
use super::detect::{self, Origin};
use super::dialect::Dialect;
use super::fault::Syntax;
use super::lexer::Kind;
use super::parser::{Parser, Spellings, Wrappers};
use super::rewrite::{Values, with_values};
use super::{Expression, with_value};
use crate::control::Control;
use crate::error::{Bug, Error, Result, Span};
use crate::format::Format;
use collect::Collected;
use definitions::{Definitions, Expander};
pub(crate) use integrals::head;
pub(crate) use multiplier::Multiplier;
pub(crate) use stored::Kept;

/// How many collected sums stay parsed, for the threads that work on their coefficients.
const CACHED_SUMS: usize = 8;

/// What the user says about a text.
#[derive(Clone, Debug, Default)]
pub(crate) struct Reading {
    /// Names, or heads of indexed names, that are variables.
    pub symbols: Vec<String>,
    /// Variables and their values, put in one after the other.
    pub fixed: Vec<(String, Expression)>,
    /// Whether the coefficients of integrals and atoms are entries of their own.
    pub collects: bool,
    /// Whether the text may be results in JSON.
    pub takes_json: bool,
    pub origin: Origin,
}

impl Reading {
    fn is_fixed(&self, name: &str) -> bool {
        self.fixed.iter().any(|(fixed, _)| fixed == name)
    }

    /// Whether the fixed values change which atoms `expression` has, so that they go in before it is collected.
    fn changes_atoms(&self, expression: &Expression, dialect: &Dialect) -> bool {
        let is_atom = |name: &String| matches!(shape(name), Shape::Named | Shape::Function);
        let has_value = |name: &String| {
            !dialect.is_opaque(name)
                && (is_atom(name) && self.is_fixed(name)
                    || inner_names(name).any(|inner| self.is_fixed(inner)))
        };
        let brings_atoms = self.fixed.iter().any(|(_, value)| value.variables.iter().any(is_atom));
        !self.fixed.is_empty() && (brings_atoms || expression.variables.iter().any(has_value))
    }
}

/// The structure of a table, from left to right.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Item {
    Open,
    Close,
    /// The left side of the next list or value.
    Binding {
        name: String,
        is_rule: bool,
    },
    /// The name of the next value, where its place in the list does not give it.
    Place(String),
    Value(usize),
    /// A string, with its quotes.
    Text(Span),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Value {
    pub span: Span,
    /// Its own left side, or its place in a list, such as `m[1,2]`.
    pub label: Option<String>,
    pub is_rule: bool,
    /// Whether it is a later statement with no left side, so that a leading sign would join it to the one before.
    pub is_bare: bool,
    /// Empty for a value that is written as zero.
    pub entries: Range<usize>,
    /// The variable that a call such as `Apart[f, x]` names.
    pub apart_variable: Option<String>,
    /// Whether the fixed variables have their values in it before it is collected.
    pub is_fixed_early: bool,
    /// Its expression, if it comes from JSON.
    pub stored: Option<Arc<Expression>>,
    /// Why it cannot be read.
    pub fault: Option<Error>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Entry {
    pub value: usize,
    /// The text that it is read from. `None` for the 1 that multiplies the order of a `SeriesData`.
    pub span: Option<Span>,
    /// What it is the coefficient of in its value.
    pub multiplier: Option<Arc<Multiplier>>,
    /// What it is the coefficient of in the text of `span`, if it is not all of that.
    pub collected: Option<Arc<Multiplier>>,
}

#[derive(Debug, Default)]
pub(crate) struct Table<'a> {
    pub text: Cow<'a, str>,
    pub items: Vec<Item>,
    pub values: Vec<Value>,
    pub entries: Vec<Entry>,
    /// The variables of all the entries, both before and after any is fixed.
    pub variables: BTreeSet<String>,
    /// The atoms that are variables of entries, or in their multipliers.
    pub atoms: BTreeSet<String>,
    /// The names without brackets that stand in atoms and multipliers.
    pub inner_names: BTreeSet<String>,
    pub spellings: Spellings,
    pub wrappers: Wrappers,
    pub notes: Vec<String>,
    /// Where the first statement with an entry starts.
    pub body_start: usize,
    /// Whether the entries stand in strings, as in FIRE's tables.
    pub is_quoted: bool,
    /// Whether each entry has one line, as in a MatrixMarket file.
    pub is_on_lines: bool,
    /// The names of the entries, if the text was JSON.
    pub stored_names: Option<Vec<Option<String>>>,
    pub dialect: Dialect,
    reading: Reading,
    definitions: Definitions,
    /// The expression of the only value, which need not be parsed again.
    only: Option<Arc<Expression>>,
    sums: Mutex<VecDeque<(Span, Arc<Collected>)>>,
}

impl<'a> Table<'a> {
    pub(crate) fn read(text: Cow<'a, str>, mut reading: Reading, control: &Control) -> Result<Table<'a>> {
        if reading.takes_json && stored::is_json(&text) {
            reading
                .fixed
                .iter_mut()
                .for_each(|(name, _)| *name = usual_name(name, &Dialect::of(Format::Text)));
            return Table::of_json(&text, reading, control);
        }
        let dialect = detect::dialect(&text, &reading.symbols, &reading.origin)?;
        reading.fixed.iter_mut().for_each(|(name, _)| *name = usual_name(name, &dialect));
        let found = statements::read(&text, &dialect, &reading, control)?;
        Table { text, dialect, reading, ..Table::default() }.laid_out(found, control)
    }

    /// A table of one function whose text is not known.
    pub(crate) fn of_one(variables: &[String]) -> Table<'a> {
        let atoms = variables.iter().filter(|name| is_atom(name));
        Table {
            items: vec![Item::Value(0)],
            values: vec![Value { entries: 0..1, ..Value::default() }],
            entries: vec![Entry::default()],
            variables: variables.iter().cloned().collect(),
            atoms: atoms.clone().cloned().collect(),
            inner_names: atoms
                .flat_map(|atom| inner_names(atom))
                .filter(|name| shape(name) == Shape::Plain)
                .map(String::from)
                .collect(),
            dialect: Dialect::of(Format::Text),
            ..Table::default()
        }
    }

    /// With the symbols of the `field` of its function.
    pub(crate) fn over(mut self, field: Option<&crate::model::Field>) -> Table<'a> {
        let symbols = Table::of_one(&field.map(crate::model::Field::symbols).unwrap_or_default());
        self.variables.extend(symbols.variables);
        self.atoms.extend(symbols.atoms);
        self.dialect.choose_field(&super::field::options_for(field, false));
        self
    }

    /// Like [`Table::of_one`], for a function of this table, whose names keep their meanings and spellings.
    pub(crate) fn with_only(&self, variables: &[String]) -> Table<'a> {
        Table { dialect: self.dialect.clone(), spellings: self.spellings.clone(), ..Table::of_one(variables) }
    }

    /// Whether `I`, in the expressions of the entries, is the imaginary unit.
    pub(crate) fn has_imaginary_unit(&self) -> bool {
        self.dialect.constants.contains(&super::special::Constant::ImaginaryUnit)
    }

    /// The normal form of a name that the user gives as the text has it, or in plain syntax.
    pub(crate) fn usual_name(&self, name: &str) -> String {
        usual_name(name, &self.dialect)
    }

    pub(crate) fn format(&self) -> Format {
        self.dialect.format
    }

    /// Whether it is more than one function with or without a name.
    pub(crate) fn is_table(&self) -> bool {
        let is_single = matches!(
            self.items[..],
            [Item::Value(_)] | [Item::Binding { is_rule: false, .. }, Item::Value(_)]
        );
        !is_single || self.entries.iter().any(|entry| entry.multiplier.is_some())
    }

    /// The variables that the user fixes, with their values.
    pub(crate) fn fixed(&self) -> &[(String, Expression)] {
        &self.reading.fixed
    }

    /// Whether a word such as `xy` was read as a product, as it would not be beside a `*`.
    pub(crate) fn has_split_words(&self) -> bool {
        !self.dialect.splits.is_empty()
    }

    pub(crate) fn has_replacements(&self) -> bool {
        !self.definitions.replacements.is_empty()
    }

    /// The left sides of the assignments.
    pub(crate) fn defined_names(&self) -> impl Iterator<Item = &str> {
        self.definitions.names()
    }

    /// How the text writes the name with this normal form.
    pub(crate) fn spelling<'n>(&'n self, name: &'n str) -> &'n str {
        let written = self.dialect.written.get(name).map_or(name, String::as_str);
        // Beside FORM's `i_`, a variable `I` is renamed. The spelling listed under `I` is then that of the
        // constant.
        let gave_way = written != name && self.dialect.constant(written).is_some();
        self.spellings.get(written).filter(|_| !gave_way).map_or(written, String::as_str)
    }

    /// Such as `m[1,2]`, or `box[2,1]: box[1,1]` for a coefficient in a rule.
    pub(crate) fn name(&self, index: usize) -> Option<String> {
        let entry = self.entries.get(index)?;
        if let Some(names) = &self.stored_names {
            return names[index].clone();
        }
        let label = self.values[entry.value].label.as_deref().map(|label| self.spelling(label));
        match (
            label,
            entry
                .multiplier
                .as_ref()
                .map(|multiplier| multiplier.spelled(|name, power| bare(name, self.spelling(name), power))),
        ) {
            (Some(label), Some(multiplier)) => Some(format!("{label}: {multiplier}")),
            (label, multiplier) => label.map(String::from).or(multiplier),
        }
    }

    /// The entry with its definitions written out and its variables fixed.
    pub(crate) fn expression(&self, index: usize, control: &Control) -> Result<Arc<Expression>> {
        self.with_fixed_variables(index, self.as_typed(index, control)?, None, control)
    }

    /// Puts the values of the fixed variables, but for `exception`, into the entry as it was typed.
    pub(crate) fn with_fixed_variables(
        &self,
        index: usize,
        expression: Arc<Expression>,
        exception: Option<&str>,
        control: &Control,
    ) -> Result<Arc<Expression>> {
        if self.entries.get(index).is_some_and(|entry| self.values[entry.value].is_fixed_early) {
            return Ok(expression);
        }
        let mut fixed = self.reading.fixed.iter().filter(|(name, _)| Some(name.as_str()) != exception);
        fixed.try_fold(expression, |expression, (name, value)| with_value(&expression, name, value, control))
    }

    /// The entry with its definitions written out.
    pub(crate) fn as_typed(&self, index: usize, control: &Control) -> Result<Arc<Expression>> {
        let entry = self.entries.get(index).ok_or(Syntax::Empty)?;
        let value = &self.values[entry.value];
        if let Some(stored) = &value.stored {
            return Ok(Arc::clone(stored));
        }
        match (&value.fault, entry.span, &entry.collected) {
            (Some(fault), ..) => Err(fault.clone()),
            (None, None, _) => Ok(Arc::new(Expression::number(num_traits::One::one()))),
            (None, Some(span), None) => self.written_out(span, value.is_fixed_early, control),
            (None, Some(span), Some(multiplier)) => {
                Ok(Arc::new(self.sum(span, value.is_fixed_early, control)?.coefficient(multiplier, control)?))
            }
        }
    }

    fn sum(&self, span: Span, fixes: bool, control: &Control) -> Result<Arc<Collected>> {
        let cache = || self.sums.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, sum)) = cache().iter().find(|(known, _)| *known == span) {
            return Ok(Arc::clone(sum));
        }
        let choice =
            choice::choose(&self.written_out(span, fixes, control)?, &self.dialect, &self.reading, control)?;
        let sum = Arc::new(Collected::new(choice.ok_or(Bug("a sum has lost its multipliers"))?, control)?);
        let mut cache = cache();
        cache.truncate(CACHED_SUMS - 1);
        cache.push_front((span, Arc::clone(&sum)));
        Ok(sum)
    }

    /// The text of `span` with its definitions written out, and with `fixes` the fixed variables too.
    fn written_out(&self, span: Span, fixes: bool, control: &Control) -> Result<Arc<Expression>> {
        let expression = match &self.only {
            Some(only) if self.values[0].span == span => Arc::clone(only),
            _ => Arc::new(self.parse(span, control)?),
        };
        let parse = |span| self.parse(span, control);
        let expression =
            Expander::new(&self.definitions, &self.dialect, &parse, control).written_out(expression, span)?;
        let mut roots = self.dialect.named_roots.iter();
        let expression =
            roots.try_fold(expression, |expression, roots| roots.added_up(expression, control))?;
        if fixes { self.fixed_throughout(expression, control) } else { Ok(expression) }
    }

    /// Puts in the values of the fixed variables, also inside atoms.
    fn fixed_throughout(&self, expression: Arc<Expression>, control: &Control) -> Result<Arc<Expression>> {
        self.reading.fixed.iter().try_fold(expression, |expression, (name, value)| {
            let value = Arc::new(value.clone().placed(expression.span()));
            let values = Values { has: &|found| found == name, get: &|_| Ok(Arc::clone(&value)) };
            with_values(expression, &values, &self.dialect, control)
        })
    }

    fn parse(&self, span: Span, control: &Control) -> Result<Expression> {
        let mut parser =
            Parser::new(&self.text[..span.end as usize], span.start as usize, &self.dialect, control);
        let expression = parser.expression(false, &|name| self.definitions.constant(name, span.start))?;
        parser.expect(Kind::End)?;
        Ok(expression)
    }
}

fn usual_name(name: &str, dialect: &Dialect) -> String {
    let is_call = name.contains(['[', '(']) && !dialect.is_opaque(name);
    let atom = || super::read_name(name, dialect).or_else(|| super::read_name(name, &Dialect::default()));
    is_call.then(atom).flatten().unwrap_or_else(|| dialect.meaning(name).into())
}

/// Whether a name is that of an atom, as `log(x)` is, and `s[1,2]` and `Subscript[x,a]` are not.
fn is_atom(name: &str) -> bool {
    matches!(shape(name), Shape::Named | Shape::Function) && !Dialect::default().is_opaque(name)
}
