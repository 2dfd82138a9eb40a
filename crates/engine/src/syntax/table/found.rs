//! What the pass over a text finds, before definitions are told from entries.

use std::collections::BTreeSet;
use std::sync::Arc;

use num_traits::Zero;
use rustc_hash::FxHashSet;

use super::choice::choose;
use super::collect::Collected;
use super::definitions::{Definitions, constant};
use super::{Item, Multiplier, Reading, integrals};
use crate::control::Control;
use crate::error::{Error, ErrorClass, Fault, Result, Span};
use crate::syntax::Expression;
use crate::syntax::atom::{Shape, inner_names, shape};
use crate::syntax::dialect::Dialect;
use crate::syntax::fault::{Syntax, quoted};
use crate::syntax::notes::Notes;
use crate::syntax::parser::{Spellings, Wrappers};
use crate::syntax::vocabulary::among;

/// The matrices of Dirac that are built into FORM.
const DIRAC_MATRICES: &str = "g_ g5_ g6_ g7_";

pub(super) enum Content {
    /// Written as 0.
    Zero,
    Function,
    /// A sum with a coefficient for each of these.
    Sum(Vec<Arc<Multiplier>>),
    /// A function or a sum. Which one shows only when its definitions and fixed values are put in.
    Unknown,
    /// The coefficients of a row of FIRE, each with its integral.
    Row(Vec<(Span, Arc<Multiplier>)>),
    /// The coefficients of a `SeriesData`, each with its power of the variable, and its order.
    Series(Vec<(Span, Multiplier)>, Multiplier),
    Unreadable(Error),
}

pub(super) struct FoundValue {
    pub span: Span,
    pub statement_start: u32,
    pub content: Content,
    pub apart_variable: Option<String>,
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
    /// The atoms, and the names inside them.
    pub atoms: BTreeSet<String>,
    pub inner_names: BTreeSet<String>,
    /// The heads of the integrals.
    pub integral_heads: BTreeSet<String>,
    /// One copy of each multiplier, for all the entries that have it.
    pub multipliers: FxHashSet<Arc<Multiplier>>,
    pub wrappers: Wrappers,
    pub spellings: Spellings,
    pub notes: Notes,
    pub last: Option<Arc<Expression>>,
    pub is_quoted: bool,
    pub is_on_lines: bool,
}

impl Found {
    pub(super) fn shared(&mut self, multiplier: Multiplier) -> Arc<Multiplier> {
        self.multipliers.get(&multiplier).cloned().unwrap_or_else(|| {
            let multiplier = Arc::new(multiplier);
            self.multipliers.insert(Arc::clone(&multiplier));
            multiplier
        })
    }

    /// Judges an expression that holds no defined name.
    pub(super) fn content(
        &mut self,
        expression: &Arc<Expression>,
        dialect: &Dialect,
        reading: &Reading,
        control: &Control,
    ) -> Result<Content> {
        self.content_or_fault(expression, dialect, reading, control).or_else(Content::unreadable)
    }

    fn content_or_fault(
        &mut self,
        expression: &Arc<Expression>,
        dialect: &Dialect,
        reading: &Reading,
        control: &Control,
    ) -> Result<Content> {
        refuse_reordering(expression, dialect)?;
        let Some(choice) = choose(expression, dialect, reading, control)? else {
            expression.variables.iter().for_each(|name| self.list(name, false, dialect));
            let is_zero = constant(expression).is_some_and(|value| value.is_zero());
            return Ok(if is_zero { Content::Zero } else { Content::Function });
        };
        let names = || choice.expression.variables.iter().zip(choice.collected.iter().copied());
        names().for_each(|(name, is_collected)| self.list(name, is_collected, dialect));
        let multipliers = if choice.are_integrals {
            let integrals = names().filter(|&(_, is_collected)| is_collected).map(|(name, _)| name);
            for head in integrals
                .clone()
                .filter(|name| shape(name) == Shape::Indexed)
                .filter_map(|name| integrals::head(name))
            {
                insert(&mut self.integral_heads, head);
            }
            integrals.map(|name| Multiplier::of(name)).collect()
        } else {
            Collected::new(choice, control)?.multipliers
        };
        Ok(Content::Sum(multipliers.into_iter().map(|multiplier| self.shared(multiplier)).collect()))
    }

    /// Lists a name that an entry has, as a variable or in its multiplier.
    pub(super) fn list(&mut self, name: &str, is_collected: bool, dialect: &Dialect) {
        let shape = shape(name);
        if !is_collected {
            insert(&mut self.variables, name);
        } else if shape == Shape::Plain {
            insert(&mut self.inner_names, name);
        }
        if matches!(shape, Shape::Named | Shape::Function)
            && !dialect.is_opaque(name)
            && insert(&mut self.atoms, name)
        {
            for inner in inner_names(name).filter(|inner| !inner.contains(['[', '('])) {
                insert(&mut self.inner_names, inner);
            }
        }
    }
}

impl Content {
    /// A fault stays with its value, unless it ends the reading.
    pub(super) fn unreadable(error: Error) -> Result<Content> {
        if error.class() == ErrorClass::Stopped { Err(error) } else { Ok(Content::Unreadable(error)) }
    }
}

/// Copies the name only if it is new, and says whether it is.
fn insert(names: &mut BTreeSet<String>, name: &str) -> bool {
    !names.contains(name) && names.insert(name.into())
}

/// FORM's `A(x)*B(y)` is not `B(y)*A(x)` if both are declared as `Functions`.
fn refuse_reordering(expression: &Expression, dialect: &Dialect) -> Result<()> {
    if dialect.format != crate::format::Format::Form {
        return Ok(());
    }
    let is_noncommuting = |name: &&String| {
        let head = integrals::head(name).unwrap_or(name);
        dialect.noncommuting.contains(head) || among(DIRAC_MATRICES, head)
    };
    let mut found = expression.variables.iter().filter(is_noncommuting);
    let (Some(first), Some(second)) = (found.next(), found.next()) else { return Ok(()) };
    let marked: Vec<bool> = expression.variables.iter().map(|name| is_noncommuting(&name)).collect();
    if integrals::multiplies_two(expression, &marked) {
        return Err(Syntax::Noncommuting(quoted(first), quoted(second)).at(expression.span()));
    }
    Ok(())
}
