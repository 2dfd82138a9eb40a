//! An expression as a postfix program, so that no depth of nesting needs recursion.
//!
//! Invariant: running the nodes on a stack never finds it short, and leaves exactly one value.

use num_traits::{One, Signed, Zero};

use super::fault::Syntax;
use crate::algebra::{Power, Rational};
use crate::error::{Result, Span};
use crate::limits::Limit;

/// Far more bits than any exponent within the limits needs on the way.
const MAX_BITS: u64 = 4096;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Operation {
    /// Pushes a small integer.
    Integer(i32),
    /// Pushes the entry of [`Expression::numbers`] with this index.
    Number(u32),
    /// Pushes a positive power of an entry of [`Expression::variables`]. Large inputs are mostly these.
    Variable {
        index: u32,
        exponent: u16,
    },
    Negate,
    /// Raises the top value to an integer power. A divisor is raised to −1.
    Power(i32),
    /// Adds this many values.
    Sum(u32),
    /// Multiplies this many values.
    Product(u32),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Node {
    pub operation: Operation,
    /// The text of the whole subexpression that ends here.
    pub span: Span,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Expression {
    pub nodes: Vec<Node>,
    pub numbers: Vec<Rational>,
    /// The distinct names that the nodes use, in any order.
    pub variables: Vec<String>,
}

impl Operation {
    /// How many values it takes from the stack.
    pub(crate) fn arity(self) -> usize {
        match self {
            Operation::Integer(_) | Operation::Number(_) | Operation::Variable { .. } => 0,
            Operation::Negate | Operation::Power(_) => 1,
            Operation::Sum(count) | Operation::Product(count) => count as usize,
        }
    }
}

impl Expression {
    pub(crate) fn is_name(&self) -> bool {
        matches!(self.nodes[..], [Node { operation: Operation::Variable { exponent: 1, .. }, .. }])
    }

    pub(crate) fn number(value: Rational) -> Expression {
        let mut expression = Expression { numbers: vec![value], ..Expression::default() };
        expression.push(Operation::Number(0));
        expression
    }

    pub(crate) fn variable(name: String) -> Expression {
        let mut expression = Expression { variables: vec![name], ..Expression::default() };
        expression.push(Operation::Variable { index: 0, exponent: 1 });
        expression
    }

    /// Appends a node that has the text of the one before.
    pub(crate) fn push(&mut self, operation: Operation) {
        self.nodes.push(Node { operation, span: self.span() });
    }

    /// The same expression, with all its nodes at one place of the text.
    pub(crate) fn placed(mut self, span: Span) -> Expression {
        self.nodes.iter_mut().for_each(|node| node.span = span);
        self
    }

    /// The name that is the whole expression.
    pub(crate) fn as_name(&self) -> Option<&str> {
        match self.nodes[..] {
            [Node { operation: Operation::Variable { index, exponent: 1 }, .. }] => {
                Some(&self.variables[index as usize])
            }
            _ => None,
        }
    }

    /// The text of the whole expression.
    pub(crate) fn span(&self) -> Span {
        self.nodes.last().map_or_else(Span::default, |node| node.span)
    }

    /// The index of the first node of the subexpression that ends with the last node.
    pub(crate) fn start_of_last(&self) -> usize {
        let (mut start, mut missing) = (self.nodes.len(), 1);
        while missing > 0 && start > 0 {
            start -= 1;
            missing = missing - 1 + self.nodes[start].operation.arity();
        }
        start
    }
}

/// The expression as a tree.
impl Expression {
    /// For each node, the index of the first node of its subexpression.
    pub(crate) fn starts(&self) -> Vec<u32> {
        let mut starts = Vec::with_capacity(self.nodes.len());
        for at in 0..self.nodes.len() {
            let start = self.children(at, &starts).last().map_or(at as u32, |first| starts[first]);
            starts.push(start);
        }
        starts
    }

    /// The operands of the node `at`, from the last to the first. `starts` must cover the nodes before it.
    pub(crate) fn children<'s>(&self, at: usize, starts: &'s [u32]) -> impl Iterator<Item = usize> + use<'s> {
        let earlier = |&child: &usize| (starts[child] as usize).checked_sub(1);
        std::iter::successors(at.checked_sub(1), earlier).take(self.nodes[at].operation.arity())
    }
}

/// The value of nodes that hold small numbers alone; `None` if they hold a variable.
pub(crate) fn constant_value(nodes: &[Node], numbers: &[Rational]) -> Result<Option<Rational>> {
    if nodes.iter().any(|node| matches!(node.operation, Operation::Variable { .. })) {
        return Ok(None);
    }
    let bits = |value: &Rational| value.numer().bits().max(value.denom().bits());
    let bounded = |value: Rational| if bits(&value) > MAX_BITS { Err(Limit::NumberSize) } else { Ok(value) };
    let mut stack: Vec<Rational> = Vec::new();
    for node in nodes {
        let mut operands = stack.drain(stack.len().saturating_sub(node.operation.arity())..);
        let value = match node.operation {
            Operation::Integer(value) => Rational::from_integer(i64::from(value).into()),
            Operation::Number(index) => bounded(numbers[index as usize].clone())?,
            Operation::Variable { .. } => return Ok(None),
            Operation::Negate => -operands.next().unwrap_or_else(Rational::zero),
            Operation::Sum(_) => operands.try_fold(Rational::zero(), |sum, term| bounded(sum + term))?,
            Operation::Product(_) => {
                operands.try_fold(Rational::one(), |product, factor| bounded(product * factor))?
            }
            Operation::Power(exponent) => {
                let base = operands.next().unwrap_or_else(Rational::zero);
                if base.is_zero() && exponent < 0 {
                    return Err(Syntax::ExponentDividesByZero.into());
                }
                if !base.is_zero()
                    && !base.abs().is_one()
                    && bits(&base) * u64::from(exponent.unsigned_abs()) > MAX_BITS
                {
                    return Err(Limit::NumberSize.into());
                }
                let power = base.power(exponent.unsigned_abs());
                if exponent < 0 { power.recip() } else { power }
            }
        };
        drop(operands);
        stack.push(value);
    }
    Ok(stack.pop())
}
