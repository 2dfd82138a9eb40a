//! Sums over integrals.
//!
//! Indexed names are integrals if the expression, as it is written, is linear and homogeneous in them and
//! has none in a denominator. All names with one head are judged together.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;

use crate::control::Control;
use crate::error::Result;
use crate::syntax::{Expression, Operation};

/// How many heads are tried alone, after the larger sets have failed.
const SINGLE_HEADS: usize = 8;

/// The head of a name such as `s[1,2]`.
pub(crate) fn head(name: &str) -> Option<&str> {
    name.split_once('[').map(|(head, _)| head)
}

/// For each variable of `expression`, whether it is an integral. `None` if none of the `candidates` is.
pub(super) fn find(
    expression: &Expression,
    candidates: &[bool],
    control: &Control,
) -> Result<Option<Vec<bool>>> {
    let heads: Vec<Option<&str>> = expression
        .variables
        .iter()
        .zip(candidates)
        .map(|(name, &may_be)| head(name).filter(|_| may_be))
        .collect();
    let mut commas = BTreeMap::new();
    for (name, head) in expression.variables.iter().zip(&heads) {
        if let Some(head) = head {
            commas.entry(*head).or_insert_with(|| name.matches(',').count());
        }
    }
    // Integrals have more indices than variables such as s[1,2], so heads with few are dropped first.
    let by_indices: Vec<(&str, usize)> = commas.into_iter().sorted_by_key(|&(_, commas)| commas).collect();
    let thresholds = by_indices.iter().map(|&(_, commas)| commas).dedup().take(SINGLE_HEADS);
    let large_sets = thresholds.map(|least| {
        by_indices.iter().filter(|(_, commas)| *commas >= least).map(|&(head, _)| head).collect()
    });
    let single_heads = by_indices.iter().rev().take(SINGLE_HEADS).map(|&(head, _)| BTreeSet::from([head]));
    for candidates in large_sets.chain(single_heads).unique() {
        control.work(expression.nodes.len())?;
        let marked: Vec<bool> =
            heads.iter().map(|head| head.is_some_and(|head| candidates.contains(head))).collect();
        if is_linear(expression, &marked) {
            return Ok(Some(marked));
        }
    }
    Ok(None)
}

/// Whether some term of `expression`, multiplied out, has two of the `marked` variables.
pub(super) fn multiplies_two(expression: &Expression, marked: &[bool]) -> bool {
    let mut degrees: Vec<u32> = Vec::new();
    for node in &expression.nodes {
        let operands = degrees.split_off(degrees.len().saturating_sub(node.operation.arity()));
        degrees.push(match node.operation {
            Operation::Variable { index, .. } => marked[index as usize].into(),
            Operation::Product(_) => operands.iter().sum::<u32>().min(2),
            Operation::Power(exponent) if exponent != 1 => (2 * operands[0]).min(2),
            _ => operands.into_iter().max().unwrap_or(0),
        });
    }
    degrees == [2]
}

fn is_linear(expression: &Expression, marked: &[bool]) -> bool {
    // The degree of each value in the marked variables; `None` for a written 0, which has every degree.
    let mut stack: Vec<Option<u32>> = Vec::new();
    for node in &expression.nodes {
        let mut operands = stack.drain(stack.len().saturating_sub(node.operation.arity())..);
        let degree = match node.operation {
            Operation::Integer(0) => None,
            Operation::Integer(_) | Operation::Number(_) => Some(0),
            Operation::Variable { index, exponent } => {
                Some(if marked[index as usize] { exponent.into() } else { 0 })
            }
            Operation::Negate | Operation::Power(1) => operands.next().flatten(),
            Operation::Power(_) => Some(2 * operands.next().flatten().unwrap_or(0)),
            Operation::Product(_) => Some(operands.by_ref().flatten().sum()),
            Operation::Sum(_) => match operands.by_ref().flatten().all_equal_value() {
                Ok(degree) => Some(degree),
                Err(None) => None,
                Err(Some(_)) => return false,
            },
        };
        if degree > Some(1) {
            return false;
        }
        drop(operands);
        stack.push(degree);
    }
    stack == [Some(1)]
}
