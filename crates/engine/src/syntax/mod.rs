//! From text to expressions.

mod expression;

pub(crate) use expression::{Expression, Node, Operation};
