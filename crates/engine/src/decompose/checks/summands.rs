//! The fractions that a written sum consists of.
//!
//! They are the operands of the outermost sum, and of each bracketed sum of fractions within it:
//! `(1/x)*(1/y - 1/z)` has two. A polynomial stays whole, and so does a divisor, a power, and a
//! product of several such brackets.

use std::ops::Range;

use crate::error::{Bug, Result, Span};
use crate::syntax::{Expression, Node, Operation};

/// What is known of the subexpression that ends with one node.
#[derive(Clone, Copy)]
struct Shape {
    start: usize,
    has_variable: bool,
    has_pole: bool,
    /// Whether it is a sum of fractions, perhaps with a sign or factors in front.
    splits: bool,
}

/// A sign or product that applies to every summand of its operand `inner`.
struct Wrapper {
    node: usize,
    inner: Range<usize>,
    outer: Option<usize>,
}

/// Yields each summand with what multiplies it, and the place of its own text.
pub(crate) struct Summands<'a> {
    whole: &'a Expression,
    shapes: Vec<Shape>,
    wrappers: Vec<Wrapper>,
    /// The last nodes of the parts still to come, last part first, each with its innermost wrapper.
    waiting: Vec<(usize, Option<usize>)>,
}

impl<'a> Summands<'a> {
    pub(crate) fn of(whole: &'a Expression) -> Result<Summands<'a>> {
        let mut shapes = Vec::with_capacity(whole.nodes.len());
        let mut stack: Vec<Shape> = Vec::new();
        for (place, node) in whole.nodes.iter().enumerate() {
            let below =
                stack.len().checked_sub(node.operation.arity()).ok_or(Bug("an expression is malformed"))?;
            let operands = &stack[below..];
            let has_variable = matches!(node.operation, Operation::Variable { .. })
                || operands.iter().any(|operand| operand.has_variable);
            let has_pole = has_variable && matches!(node.operation, Operation::Power(..0))
                || operands.iter().any(|operand| operand.has_pole);
            let splits = match node.operation {
                Operation::Sum(_) => has_pole || place + 1 == whole.nodes.len(),
                Operation::Negate | Operation::Product(_) => {
                    operands.iter().filter(|operand| operand.splits).count() == 1
                }
                _ => false,
            };
            let shape = Shape {
                start: operands.first().map_or(place, |first| first.start),
                has_variable,
                has_pole,
                splits,
            };
            stack.truncate(below);
            stack.push(shape);
            shapes.push(shape);
        }
        let waiting = shapes.len().checked_sub(1).map(|root| (root, None)).into_iter().collect();
        Ok(Summands { whole, shapes, wrappers: Vec::new(), waiting })
    }

    /// The part that ends with node `last`, inside all its wrappers.
    fn assemble(&self, last: usize, wrapper: Option<usize>) -> Expression {
        let all = &self.whole.nodes;
        let mut nodes: Vec<Node> = all[self.shapes[last].start..=last].to_vec();
        for wrapper in
            std::iter::successors(wrapper, |&at| self.wrappers[at].outer).map(|at| &self.wrappers[at])
        {
            nodes.extend(&all[self.shapes[wrapper.node].start..wrapper.inner.start]);
            nodes.extend(&all[wrapper.inner.end..=wrapper.node]);
        }
        let mut numbers = Vec::new();
        for node in &mut nodes {
            if let Operation::Number(index) = &mut node.operation {
                numbers.push(self.whole.numbers[*index as usize].clone());
                *index = numbers.len() as u32 - 1;
            }
        }
        Expression { nodes, numbers, variables: self.whole.variables.clone() }
    }
}

impl Iterator for Summands<'_> {
    type Item = (Expression, Span);

    fn next(&mut self) -> Option<(Expression, Span)> {
        loop {
            let (last, outer) = self.waiting.pop()?;
            let Node { operation, span } = self.whole.nodes[last];
            if !self.shapes[last].splits {
                return Some((self.assemble(last, outer), span));
            }
            let mut end = last;
            for _ in 0..operation.arity() {
                let operand = self.shapes[end - 1];
                if let Operation::Sum(_) = operation {
                    self.waiting.push((end - 1, outer));
                } else if operand.splits {
                    self.waiting.push((end - 1, Some(self.wrappers.len())));
                    self.wrappers.push(Wrapper { node: last, inner: operand.start..end, outer });
                }
                end = operand.start;
            }
        }
    }
}
