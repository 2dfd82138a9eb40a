//! A text as a table of functions: lists, rules, assignments and sums over integrals.
//!
//! A *value* is an expression that stands in a list or a statement. An *entry* is one function to
//! decompose: a value, or the coefficient of one integral in it.
//!
//! Invariant: a table holds its text and places in it. An entry is parsed when it is asked for, so that
//! memory grows with the text and not with all its expressions.

mod declarations;
mod definitions;
mod fire;
mod found;
mod integrals;
mod layout;
mod statements;

use std::borrow::Cow;
use std::collections::{BTreeSet, VecDeque};
use std::ops::Range;
use std::sync::{Arc, Mutex, PoisonError};

use super::dialect::Dialect;
use super::fault::Syntax;
use super::lexer::Kind;
use super::parser::{Parser, Spellings};
use super::{Expression, with_value};
use crate::control::Control;
use crate::error::{Error, Result, Span};
use crate::format::Format;
use definitions::Definitions;
use integrals::Linear;
pub(crate) use integrals::head;

/// How many sums over integrals stay parsed, for the threads that work on their coefficients.
const CACHED_SUMS: usize = 8;

/// What the user says about a text.
#[derive(Clone, Debug, Default)]
pub(crate) struct Reading {
    /// Names, or heads of indexed names, that are variables.
    pub symbols: Vec<String>,
    /// Variables and their values, put in one after the other.
    pub fixed: Vec<(String, Expression)>,
    pub finds_integrals: bool,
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
    Value(usize),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Value {
    pub span: Span,
    /// Its own left side, or its place in a list, such as `m[1,2]`.
    pub label: Option<String>,
    pub is_rule: bool,
    /// Whether only the end of a line may part it from the statement before.
    pub is_bare: bool,
    /// Empty for a value that is written as zero.
    pub entries: Range<usize>,
    /// Why it cannot be read.
    pub fault: Option<Error>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Entry {
    pub value: usize,
    /// The text that it is read from.
    pub span: Span,
    pub integral: Option<Arc<str>>,
    /// Whether `span` is the whole sum, from which this coefficient has to be collected.
    pub is_collected: bool,
}

#[derive(Debug, Default)]
pub(crate) struct Table<'a> {
    pub text: Cow<'a, str>,
    pub items: Vec<Item>,
    pub values: Vec<Value>,
    pub entries: Vec<Entry>,
    /// The variables of all the entries, both before and after any is fixed.
    pub variables: BTreeSet<String>,
    pub spellings: Spellings,
    pub notes: Vec<String>,
    /// Where the first statement with an entry starts.
    pub body_start: usize,
    /// Whether the entries stand in strings, as in FIRE's tables.
    pub is_quoted: bool,
    dialect: Dialect,
    reading: Reading,
    definitions: Definitions,
    /// The expression of the only value, which need not be parsed again.
    only: Option<Arc<Expression>>,
    sums: Mutex<VecDeque<(usize, Arc<Linear>)>>,
}

impl<'a> Table<'a> {
    pub(crate) fn read(text: Cow<'a, str>, reading: Reading, control: &Control) -> Result<Table<'a>> {
        let dialect = Dialect::detect(&text, &reading.symbols)?;
        let found = statements::read(&text, &dialect, &reading, control)?;
        Table { text, dialect, reading, ..Table::default() }.laid_out(found, control)
    }

    /// A table of one function whose text is not known.
    pub(crate) fn of_one(variables: &[String]) -> Table<'a> {
        Table {
            items: vec![Item::Value(0)],
            values: vec![Value { entries: 0..1, ..Value::default() }],
            entries: vec![Entry::default()],
            variables: variables.iter().cloned().collect(),
            ..Table::default()
        }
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
        !is_single || self.entries.iter().any(|entry| entry.integral.is_some())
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

    /// How the text writes the name with this usual form.
    pub(crate) fn spelling<'n>(&'n self, name: &'n str) -> &'n str {
        let written = self.dialect.written.get(name).map_or(name, String::as_str);
        self.spellings.get(written).map_or(written, String::as_str)
    }

    /// Such as `m[1,2]`, or `box[2,1]: box[1,1]` for a coefficient in a rule.
    pub(crate) fn name(&self, index: usize) -> Option<String> {
        let entry = self.entries.get(index)?;
        let label = self.values[entry.value].label.as_deref().map(|label| self.spelling(label));
        match (label, entry.integral.as_deref().map(|integral| self.spelling(integral))) {
            (Some(label), Some(integral)) => Some(format!("{label}: {integral}")),
            (label, integral) => label.or(integral).map(String::from),
        }
    }

    /// The entry with its definitions written out and its variables fixed.
    pub(crate) fn expression(&self, index: usize, control: &Control) -> Result<Arc<Expression>> {
        self.with_fixed_variables(self.as_typed(index, control)?, None, control)
    }

    /// Puts in the values of the fixed variables, but for `exception`.
    pub(crate) fn with_fixed_variables(
        &self,
        expression: Arc<Expression>,
        exception: Option<&str>,
        control: &Control,
    ) -> Result<Arc<Expression>> {
        let mut fixed = self.reading.fixed.iter().filter(|(name, _)| Some(name.as_str()) != exception);
        fixed.try_fold(expression, |expression, (name, value)| with_value(&expression, name, value, control))
    }

    /// The entry with its definitions written out.
    pub(crate) fn as_typed(&self, index: usize, control: &Control) -> Result<Arc<Expression>> {
        let entry = self.entries.get(index).ok_or(Syntax::Empty)?;
        if let Some(fault) = &self.values[entry.value].fault {
            return Err(fault.clone());
        }
        match &entry.integral {
            Some(integral) if entry.is_collected => {
                Ok(Arc::new(self.sum(entry.value, control)?.coefficient(integral, control)?))
            }
            _ => self.written_out(entry.span, control),
        }
    }

    fn sum(&self, value: usize, control: &Control) -> Result<Arc<Linear>> {
        let cache = || self.sums.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, sum)) = cache().iter().find(|(known, _)| *known == value) {
            return Ok(Arc::clone(sum));
        }
        let sum = Arc::new(Linear::new(self.written_out(self.values[value].span, control)?));
        let mut cache = cache();
        cache.truncate(CACHED_SUMS - 1);
        cache.push_front((value, Arc::clone(&sum)));
        Ok(sum)
    }

    fn written_out(&self, span: Span, control: &Control) -> Result<Arc<Expression>> {
        let expression = match &self.only {
            Some(only) => Arc::clone(only),
            None => Arc::new(self.parse(span, control)?),
        };
        self.definitions.written_out(expression, span, |span| self.parse(span, control), control)
    }

    fn parse(&self, span: Span, control: &Control) -> Result<Expression> {
        let mut parser =
            Parser::new(&self.text[..span.end as usize], span.start as usize, &self.dialect, control);
        let expression = parser.expression(false, &|name| self.definitions.constant(name, span.start))?;
        parser.expect(Kind::End)?;
        Ok(expression)
    }
}
