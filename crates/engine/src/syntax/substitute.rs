//! Writes out the names in an expression that stand for other expressions.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::fault::{MAX_NESTING, MAX_NODES, TooLarge};
use super::{Expression, Node, Operation};
use crate::algebra::Rational;
use crate::control::Control;
use crate::error::{Fault, Result};

/// Builds an expression out of the nodes of others.
#[derive(Default)]
pub(crate) struct Assembly {
    pub expression: Expression,
    indices: FxHashMap<String, u32>,
}

impl Expression {
    /// The subexpression whose first node is `first` and whose last is the last, with only the names it uses.
    pub(super) fn part_from(&self, first: usize) -> Expression {
        let mut part = Assembly::default();
        self.nodes[first..].iter().for_each(|&node| part.copy(node, self));
        part.expression
    }
}

impl Assembly {
    pub(super) fn append(&mut self, source: &Expression) {
        source.nodes.iter().for_each(|&node| self.copy(node, source));
    }

    /// Appends a node of `source`.
    pub(crate) fn copy(&mut self, mut node: Node, source: &Expression) {
        let Expression { nodes, numbers, variables } = &mut self.expression;
        match &mut node.operation {
            Operation::Number(index) => {
                let number: Rational = source.numbers[*index as usize].clone();
                *index = numbers.len() as u32;
                numbers.push(number);
            }
            Operation::Variable { index, .. } => {
                let name = &source.variables[*index as usize];
                *index = self.indices.get(name).copied().unwrap_or_else(|| {
                    variables.push(name.clone());
                    self.indices.insert(name.clone(), variables.len() as u32 - 1);
                    variables.len() as u32 - 1
                });
            }
            _ => {}
        }
        nodes.push(node);
    }
}

/// What a name stands for.
pub(super) enum Meaning {
    /// An expression whose own names may stand for others.
    Open(Arc<Expression>),
    Final(Arc<Expression>),
}

/// Replaces each variable by its `meaning`, if it has one. `meaning` is given the name and the expression that
/// it stands in.
pub(super) fn written_out(
    root: &Arc<Expression>,
    mut meaning: impl FnMut(&str, &Arc<Expression>) -> Result<Option<Meaning>>,
    control: &Control,
) -> Result<Arc<Expression>> {
    let mut assembly = Assembly::default();
    // Each expression being copied, with its next node and the variable that it replaces.
    let mut stack = vec![(Meaning::Open(Arc::clone(root)), 0, None::<Node>)];
    let mut size = 0;
    while let Some((source, next, replaced)) = stack.last_mut() {
        control.work(1)?;
        let is_open = matches!(source, Meaning::Open(_));
        let (Meaning::Open(source) | Meaning::Final(source)) = &*source;
        let Some(&node) = source.nodes.get(*next) else {
            let nodes = &mut assembly.expression.nodes;
            if let Some(Node { operation: Operation::Variable { exponent: exponent @ 2.., .. }, span }) =
                *replaced
            {
                nodes.push(Node { operation: Operation::Power(exponent.into()), span });
            }
            stack.pop();
            continue;
        };
        *next += 1;
        let replacement = match node.operation {
            Operation::Variable { index, .. } if is_open => {
                meaning(&source.variables[index as usize], source)?
            }
            _ => None,
        };
        // A copy of a number takes the room of several nodes.
        size += match node.operation {
            Operation::Number(index) => source
                .numbers
                .get(index as usize)
                .map_or(0, |n| 8 + (n.numer().bits() + n.denom().bits()) as usize / 128),
            _ => 1,
        };
        match replacement {
            Some(replacement) => stack.push((replacement, 0, Some(node))),
            None => assembly.copy(node, source),
        }
        if size > MAX_NODES || stack.len() > MAX_NESTING {
            return Err(TooLarge::Nodes.at(root.span()));
        }
    }
    Ok(Arc::new(assembly.expression))
}

/// Replaces the variable `name` by `value`, which comes from another text: its spans are not kept.
pub(crate) fn with_value(
    expression: &Arc<Expression>,
    name: &str,
    value: &Expression,
    control: &Control,
) -> Result<Arc<Expression>> {
    if !expression.variables.iter().any(|variable| variable == name) {
        return Ok(Arc::clone(expression));
    }
    let mut value = value.clone();
    value.nodes.iter_mut().for_each(|node| node.span = expression.span());
    let value = Arc::new(value);
    written_out(
        expression,
        |found, _| Ok((found == name).then(|| Meaning::Final(Arc::clone(&value)))),
        control,
    )
}
