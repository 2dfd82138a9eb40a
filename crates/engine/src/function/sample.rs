//! The value of an expression, as typed, at a point of a finite field.
//!
//! This shares no polynomial arithmetic with the rest of the engine, so it can check it.

use super::variables::positions;
use crate::algebra::{Field, FiniteField, Modular, Projection, Random};
use crate::control::Control;
use crate::error::Result;
use crate::syntax::{Expression, Node, Operation};

/// Powers up to this one are looked up.
const TABLE_DEGREE: u32 = 63;

/// `None` if a divisor vanishes at `point`, which has a coordinate for each of `variables`.
pub(crate) fn value_in(
    expression: &Expression,
    variables: &[String],
    field: &FiniteField,
    point: &[Modular],
    control: &Control,
) -> Result<Option<Modular>> {
    control.work(expression.nodes.len())?;
    let powers: Vec<_> = positions(&expression.variables, variables)?
        .into_iter()
        .map(|at| field.powers(point[at], TABLE_DEGREE))
        .collect();
    Ok(run(expression, field, &powers))
}

/// The same over `field`, whose symbols take the values that `projection` gives them.
pub(crate) fn projected_value(
    expression: &Expression,
    variables: &[String],
    (field, projection): (&Field, &Projection),
    point: &[Modular],
    control: &Control,
) -> Result<Option<Modular>> {
    let (mut names, mut point) = (variables.to_vec(), point[..variables.len()].to_vec());
    for name in &expression.variables {
        if let Some(value) = field.value_of(name) {
            let Some(image) = projection.scalar(&value) else { return Ok(None) };
            names.push(name.clone());
            point.push(image);
        }
    }
    value_in(expression, &names, projection, &point, control)
}

/// False if a divisor is zero at each of a few random points, and so nearly certainly everywhere.
pub(super) fn is_defined(expression: &Expression, field: &Field, control: &Control) -> Result<bool> {
    let (variables, mut random) = (field.variables_among(&expression.variables)?, Random::new(3));
    let divisors = divisors(expression);
    let value = |projection: Projection| {
        let point = projection.point(variables.len(), &mut random);
        projected_value(&divisors, &variables, (field, &projection), &point, control).transpose()
    };
    Ok(field.projections().take(4).find_map(value).transpose()?.is_some())
}

/// The parts that can be undefined, one after the other. A long numerator is none of them.
fn divisors(expression: &Expression) -> Expression {
    let is_fraction = |index: u32| !expression.numbers[index as usize].is_integer();
    // From the end, with the number of operands that the part being taken still lacks.
    let (mut nodes, mut numbers, mut lacking) = (Vec::new(), Vec::new(), 0);
    for &(mut node) in expression.nodes.iter().rev() {
        let is_divisor = match node.operation {
            Operation::Power(exponent) => exponent <= 0,
            Operation::Number(index) => is_fraction(index),
            _ => false,
        };
        if lacking > 0 || is_divisor {
            lacking = lacking.max(1) - 1 + node.operation.arity();
            if let Operation::Number(index) = &mut node.operation {
                numbers.push(expression.numbers[*index as usize].clone());
                *index = numbers.len() as u32 - 1;
            }
            nodes.push(node);
        }
    }
    nodes.push(Node { operation: Operation::Integer(1), span: expression.span() });
    nodes.reverse();
    Expression { nodes, numbers, variables: expression.variables.clone() }
}

/// Values are fractions, since an inverse costs as much as a hundred products.
fn run(expression: &Expression, field: &FiniteField, powers: &[Vec<Modular>]) -> Option<Modular> {
    let one = field.one();
    let times = |left: Modular, right: Modular| if right == one { left } else { field.mul(left, right) };
    let mut stack: Vec<(Modular, Modular)> = Vec::new();
    for node in &expression.nodes {
        let value = match node.operation {
            Operation::Integer(value) => (field.integer(&i64::from(value).into()), one),
            Operation::Number(index) => {
                let number = &expression.numbers[index as usize];
                (
                    field.integer(number.numer()),
                    Some(field.integer(number.denom())).filter(|below| !below.is_zero())?,
                )
            }
            Operation::Variable { index, exponent } => {
                let table = &powers[index as usize];
                (
                    table
                        .get(usize::from(exponent))
                        .copied()
                        .unwrap_or_else(|| field.pow(table[1], exponent.into())),
                    one,
                )
            }
            Operation::Negate => stack.pop().map(|(above, below)| (field.neg(above), below))?,
            Operation::Power(exponent) => {
                let (above, below) = stack.pop().filter(|base| exponent > 0 || !base.0.is_zero())?;
                let raise = |base| {
                    if exponent == -1 { base } else { field.pow(base, exponent.unsigned_abs().into()) }
                };
                if exponent < 0 { (raise(below), raise(above)) } else { (raise(above), raise(below)) }
            }
            Operation::Sum(count) => {
                let summands = stack.drain(stack.len().checked_sub(count as usize)?..);
                summands.fold((Modular::ZERO, one), |(a, b), (c, d)| {
                    (field.add(times(a, d), times(c, b)), times(b, d))
                })
            }
            Operation::Product(count) => {
                let factors = stack.drain(stack.len().checked_sub(count as usize)?..);
                factors.reduce(|(a, b), (c, d)| (field.mul(a, c), times(b, d))).unwrap_or((one, one))
            }
        };
        stack.push(value);
    }
    stack.pop().and_then(|(above, below)| field.divide(above, below))
}
