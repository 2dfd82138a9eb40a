//! What the pass over a text finds, before definitions are told from entries.

use std::collections::BTreeSet;
use std::sync::Arc;

use num_traits::Zero;
use rustc_hash::FxHashSet;

use super::definitions::{Definitions, constant};
use super::{Item, Reading, integrals};
use crate::control::Control;
use crate::error::{Error, Result, Span};
use crate::syntax::Expression;
use crate::syntax::dialect::Dialect;
use crate::syntax::notes::Notes;
use crate::syntax::parser::Spellings;

pub(super) enum Content {
    /// Written as 0.
    Zero,
    Function,
    /// A sum over these integrals.
    Sum(Vec<Arc<str>>),
    /// One of those two, which only its definitions can tell.
    Unknown,
    /// Coefficients that stand apart, each with its integral.
    Row(Vec<(Span, Arc<str>)>),
    Unreadable(Error),
}

pub(super) struct FoundValue {
    pub span: Span,
    pub statement_start: u32,
    pub content: Content,
}

#[derive(Default)]
pub(super) struct Found {
    pub items: Vec<Item>,
    pub values: Vec<FoundValue>,
    pub definitions: Definitions,
    /// The values that a later one uses as definitions.
    pub used: FxHashSet<usize>,
    /// The names that are neither integrals nor defined where they stand.
    pub variables: BTreeSet<String>,
    /// The fixed variables that stand in some expression, if only in an exponent.
    pub fixed: FxHashSet<String>,
    pub integrals: FxHashSet<Arc<str>>,
    pub spellings: Spellings,
    pub notes: Notes,
    pub last: Option<Expression>,
    pub is_quoted: bool,
}

impl Found {
    pub(super) fn integral(&mut self, name: &str) -> Arc<str> {
        self.integrals.get(name).cloned().unwrap_or_else(|| {
            let name = Arc::<str>::from(name);
            self.integrals.insert(Arc::clone(&name));
            name
        })
    }

    /// Judges an expression that holds no defined name.
    pub(super) fn content(
        &mut self,
        expression: &Expression,
        dialect: &Dialect,
        reading: &Reading,
        control: &Control,
    ) -> Result<Content> {
        let mut integrals = Vec::new();
        if reading.finds_integrals {
            integrals = integrals::find(expression, &dialect.symbols, control)?;
        }
        let is_fixed = |name: &&str| reading.fixed.iter().any(|(fixed, _)| fixed == name);
        if integrals.iter().any(is_fixed) {
            integrals.clear();
        }
        let known: FxHashSet<&str> = integrals.iter().copied().collect();
        for name in expression.variables.iter().filter(|name| !known.contains(name.as_str())) {
            if !self.variables.contains(name) {
                self.variables.insert(name.clone());
            }
        }
        Ok(if !integrals.is_empty() {
            Content::Sum(integrals.into_iter().map(|name| self.integral(name)).collect())
        } else if constant(expression).is_some_and(|value| value.is_zero()) {
            Content::Zero
        } else {
            Content::Function
        })
    }
}
