//! An expression as `hyperapart/_sympy.py` hands it over: its nodes in postfix order.

use hyperapart::{BigInt, BigRational, ErrorClass, Formula};
use serde::Deserialize;

use crate::failure::{Failure, Outcome};

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Node {
    Variable(String),
    /// Numerator and denominator in hexadecimal, since Python refuses to write long integers in decimal.
    Number(String, String),
    /// Of this many operands.
    Sum(usize),
    Product(usize),
    Power(i32),
}

pub fn formula(nodes: &[Node]) -> Outcome<Formula> {
    evaluate(nodes).ok_or_else(|| Failure::new(ErrorClass::Internal, "the expression's tree is malformed"))
}

fn evaluate(nodes: &[Node]) -> Option<Formula> {
    let integer = |digits: &str| BigInt::parse_bytes(digits.as_bytes(), 16);
    let mut stack = Vec::new();
    for node in nodes {
        let formula = match node {
            Node::Variable(name) => Formula::variable(name),
            Node::Number(above, below) => {
                Formula::number(&BigRational::new(integer(above)?, integer(below)?))
            }
            Node::Sum(count) => Formula::sum(stack.drain(stack.len().checked_sub(*count)?..)),
            Node::Product(count) => Formula::product(stack.drain(stack.len().checked_sub(*count)?..)),
            Node::Power(exponent) => Formula::pow(stack.pop()?, *exponent),
        };
        stack.push(formula);
    }
    stack.pop()
}
