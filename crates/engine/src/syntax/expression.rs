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
