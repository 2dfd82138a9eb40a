//! An expression as a postfix program, so that no depth of nesting needs recursion.
//!
//! Invariant: running the nodes on a stack never finds it short, and leaves exactly one value.

use crate::algebra::Rational;
use crate::error::Span;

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
