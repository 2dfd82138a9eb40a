//! Which names of an expression it is collected by, and which stay variables.
//!
//! - An atom is collected, unless it stands in a denominator or is a root of a number.
//! - Indexed names are collected if they are [integrals](super::integrals). Beside atoms, or where they are too
//!   many to be variables, so are those whose head stands in no denominator.
//! - The variable of an order such as `O(eps^2)` is collected, unless a denominator has it in a sum.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::integrals::{self, head};
use super::multiplier::SeriesVariable;
use super::{Dialect, Reading};
use crate::algebra::MAX_GENERATORS;
use crate::control::Control;
use crate::error::Result;
use crate::limits::MAX_VARIABLES;
use crate::syntax::atom::{Atom, NormalForm, Shape, inner_names, is_order, shape};
use crate::syntax::substitute::Assembly;
use crate::syntax::{Expression, Node, Operation, atom_named, root_of_number};

/// The most nodes of a sum, such as `x-1`, that is recognised as the variable of a series.
const GROUP_NODES: usize = 16;

pub(super) struct Choice {
    /// The expression, with a name for each sum such as `(x-1)` that a series is in powers of.
    pub expression: Arc<Expression>,
    /// For each of its variables, whether it is collected.
    pub collected: Vec<bool>,
    /// Whether the expression is linear and homogeneous in those, and they are all indexed.
    pub are_integrals: bool,
    pub series: Vec<SeriesVariable>,
}

/// Where a name stands, at the worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Place {
    Numerator,
    FactorOfDenominator,
    SumInDenominator,
}

/// `None` if nothing is collected.
pub(super) fn choose(
    expression: &Arc<Expression>,
    dialect: &Dialect,
    reading: &Reading,
    control: &Control,
) -> Result<Option<Choice>> {
    // More roots of numbers than a field can hold are collected like other atoms.
    let is_number = |name: &String| root_of_number(name).is_some();
    let fit_a_field = expression.variables.iter().filter(|name| is_number(name)).count() <= MAX_GENERATORS;
    let shape_of = |name: &String| match shape(name) {
        Shape::Function if fit_a_field && is_number(name) => Shape::Plain,
        _ if dialect.is_opaque(name) => Shape::Plain,
        shape => shape,
    };
    let shapes: Vec<Shape> = expression.variables.iter().map(shape_of).collect();
    if !reading.collects || shapes.iter().all(|&shape| shape == Shape::Plain) {
        return Ok(None);
    }
    let has_functions = shapes.contains(&Shape::Function);
    // In `f[x]/(f[y] + x)` the first call is a function of the variable beside it, and no variable like `f[y]`.
    let outer: FxHashSet<&str> = expression.variables.iter().map(String::as_str).collect();
    let depends = |name: &String| inner_names(name).any(|inner| outer.contains(inner));
    let mut integrals = FxHashSet::default();
    let candidates: Vec<bool> = shapes.iter().map(|&shape| shape != Shape::Plain).collect();
    if !has_functions && let Some(collected) = integrals::find(expression, &candidates, control)? {
        let names = || expression.variables.iter().zip(&shapes).zip(collected.iter().copied());
        if !names().any(|((name, _), is_integral)| is_integral && reading.is_fixed(name)) {
            let is_atom = |((name, &shape), is_integral): ((&String, &Shape), bool)| {
                shape == Shape::Named && (is_integral || depends(name))
            };
            let others =
                names().filter(|&((_, &shape), is_integral)| shape != Shape::Plain && !is_integral).count();
            if others == 0 || others < MAX_VARIABLES / 2 && !names().any(is_atom) {
                let expression = Arc::clone(expression);
                return Ok(Some(Choice { expression, collected, are_integrals: true, series: Vec::new() }));
            }
            integrals.extend(names().filter(|&(_, is_integral)| is_integral).map(|((name, _), _)| name));
        }
    }

    let (mut expression, mut series) = (Arc::clone(expression), Vec::<SeriesVariable>::new());
    for name in
        expression.variables.clone().iter().filter(|name| is_order(name) && shape_of(name) != Shape::Plain)
    {
        let Some(Atom::Order { base, .. }) = atom_named(name) else { continue };
        let Some(variable) = SeriesVariable::of(&base, control)? else { continue };
        if base.as_name().is_none() && variable.name.starts_with('(') {
            expression = Arc::new(with_group(&expression, &variable.name, control)?);
        }
        series.push(variable);
    }
    let names = &expression.variables;
    let places = places(&expression);
    let divisors = names.iter().zip(&places).filter(|(_, place)| **place != Place::Numerator);
    let dividing_heads: FxHashSet<&str> = divisors.filter_map(|(name, _)| head(name)).collect();
    let is_series = |name: &String| series.iter().any(|variable| variable.name == *name);
    let is_free = |name: &String| {
        !head(name).is_some_and(|head| dividing_heads.contains(head)) && !reading.is_fixed(name)
    };
    let is_atom = |(name, &place): (&String, &Place)| match shape_of(name) {
        _ if integrals.contains(name) => true,
        _ if is_series(name) => place != Place::SumInDenominator,
        Shape::Function => place == Place::Numerator,
        Shape::Named => place == Place::Numerator && (is_free(name) || depends(name)),
        Shape::Plain | Shape::Indexed => false,
    };
    let mut collected: Vec<bool> = names.iter().zip(&places).map(is_atom).collect();
    if has_functions || collected.contains(&true) || names.len() > MAX_VARIABLES {
        for (is_collected, name) in collected.iter_mut().zip(names) {
            *is_collected |= shape_of(name) == Shape::Indexed && is_free(name);
        }
    }
    Ok(collected.contains(&true).then_some(Choice { expression, collected, are_integrals: false, series }))
}

/// The place of each variable.
fn places(expression: &Expression) -> Vec<Place> {
    let mut places = vec![Place::Numerator; expression.variables.len()];
    // Backwards, a postfix program visits each node before its operands.
    let mut waiting = vec![Place::Numerator];
    for node in expression.nodes.iter().rev() {
        let place = waiting.pop().unwrap_or(Place::Numerator);
        let inside = match node.operation {
            Operation::Variable { index, .. } => {
                places[index as usize] = place.max(places[index as usize]);
                continue;
            }
            Operation::Power(..0) => place.max(Place::FactorOfDenominator),
            Operation::Sum(_) if place != Place::Numerator => Place::SumInDenominator,
            _ => place,
        };
        waiting.extend(std::iter::repeat_n(inside, node.operation.arity()));
    }
    places
}

/// The expression with the name `group`, such as `(x-1)`, for each short sum that equals it. A denominator
/// that has it in a longer sum keeps it, since it could not be collected from there.
fn with_group(expression: &Expression, group: &str, control: &Control) -> Result<Expression> {
    let starts = expression.starts();
    let mut result = Assembly::default();
    for (at, &node) in expression.nodes.iter().enumerate() {
        result.copy(node, expression);
        let length = at + 1 - starts[at] as usize;
        if !matches!(node.operation, Operation::Sum(_)) || length > GROUP_NODES {
            continue;
        }
        let first = result.expression.start_of_last();
        let sum = NormalForm::of(&result.expression.part_from(first), control)?;
        if group.strip_prefix('(').and_then(|inside| inside.strip_suffix(')')) == Some(&sum.text) {
            result.expression.nodes.truncate(first);
            let name = Node { operation: Operation::Variable { index: 0, exponent: 1 }, span: node.span };
            result.copy(name, &Expression::variable(group.into()));
        }
    }
    let result = result.expression.part_from(0);
    let is_stuck = |(name, place): (&String, Place)| name == group && place == Place::SumInDenominator;
    Ok(if result.variables.iter().zip(places(&result)).any(is_stuck) { expression.clone() } else { result })
}
