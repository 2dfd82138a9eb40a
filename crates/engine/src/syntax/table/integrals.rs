//! Sums over integrals, and the coefficient of each.
//!
//! Indexed names are integrals if the expression, as it is written, is linear and homogeneous in them and
//! has none in a denominator. All names with one head are judged together.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::control::Control;
use crate::error::Result;
use crate::syntax::substitute::Assembly;
use crate::syntax::vocabulary::SUBSCRIPT;
use crate::syntax::{Expression, Node, Operation};

/// How many heads are tried alone, after the larger sets have failed.
const SINGLE_HEADS: usize = 8;

/// The head of a name such as `s[1,2]`.
pub(crate) fn head(name: &str) -> Option<&str> {
    name.split_once('[').map(|(head, _)| head)
}

/// The same for a name that could be an integral, which FORM's `[x+y]` and a subscript could not.
pub(super) fn integral_head(name: &str) -> Option<&str> {
    head(name).filter(|&head| head != "form" && head != SUBSCRIPT)
}

/// The integrals of `expression`, in the order in which they first appear.
pub(super) fn find<'e>(
    expression: &'e Expression,
    symbols: &FxHashSet<String>,
    control: &Control,
) -> Result<Vec<&'e str>> {
    let heads: Vec<Option<&str>> = expression
        .variables
        .iter()
        .map(|name| integral_head(name).filter(|&head| !symbols.contains(head) && !symbols.contains(name)))
        .collect();
    let mut commas = BTreeMap::new();
    for (name, head) in expression.variables.iter().zip(&heads) {
        if let Some(head) = head {
            commas.entry(*head).or_insert_with(|| name.matches(',').count());
        }
    }
    // Integrals have more indices than variables such as s[1,2], so those with few are given up first.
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
            return Ok(expression
                .variables
                .iter()
                .zip(marked)
                .filter(|(_, marked)| *marked)
                .map(|(name, _)| name.as_str())
                .collect());
        }
    }
    Ok(Vec::new())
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

/// An expression that is linear in its integrals, as a tree.
#[derive(Debug)]
pub(super) struct Linear {
    expression: Arc<Expression>,
    /// The first node of each node's subexpression.
    starts: Vec<u32>,
    /// The root is its own parent.
    parents: Vec<u32>,
    /// The nodes of each indexed name.
    places: FxHashMap<String, Vec<u32>>,
}

impl Linear {
    pub(super) fn new(expression: Arc<Expression>) -> Linear {
        let starts = expression.starts();
        let mut parents: Vec<u32> = (0..starts.len() as u32).collect();
        let mut places: Vec<Option<Vec<u32>>> =
            expression.variables.iter().map(|name| head(name).map(|_| Vec::new())).collect();
        for (at, node) in expression.nodes.iter().enumerate() {
            for child in expression.children(at, &starts) {
                parents[child] = at as u32;
            }
            if let Operation::Variable { index, .. } = node.operation
                && let Some(places) = &mut places[index as usize]
            {
                places.push(at as u32);
            }
        }
        let places = expression
            .variables
            .iter()
            .zip(places)
            .filter_map(|(name, places)| Some((name.clone(), places?)))
            .collect();
        Linear { expression, starts, parents, places }
    }

    /// The expression with `integral` set to 1, and without the summands that lack it.
    pub(super) fn coefficient(&self, integral: &str, control: &Control) -> Result<Expression> {
        let nodes = &self.expression.nodes;
        // The nodes above the integral, each with the number of its children that are among them.
        let mut path: BTreeMap<usize, u32> = BTreeMap::new();
        for &place in self.places.get(integral).into_iter().flatten() {
            let mut at = place as usize;
            path.insert(at, 0);
            while self.parents[at] as usize != at {
                control.work(1)?;
                at = self.parents[at] as usize;
                let children = path.entry(at).or_default();
                *children += 1;
                if *children > 1 {
                    break;
                }
            }
        }
        let products = path.keys().filter(|&&at| matches!(nodes[at].operation, Operation::Product(_)));
        let factors = products.flat_map(|&at| self.expression.children(at, &self.starts));
        let mut assembly = Assembly::default();
        for at in factors.chain(path.keys().copied()).sorted_unstable().dedup() {
            let Node { operation, span } = nodes[at];
            let operation = match (path.get(&at), operation) {
                (None, _) => {
                    let factor = &nodes[self.starts[at] as usize..=at];
                    control.work(factor.len())?;
                    factor.iter().for_each(|&node| assembly.copy(node, &self.expression));
                    continue;
                }
                (Some(1), Operation::Sum(_)) => continue,
                (Some(&count), Operation::Sum(_)) => Operation::Sum(count),
                (Some(_), Operation::Variable { .. }) => Operation::Integer(1),
                (Some(_), operation) => operation,
            };
            assembly.expression.nodes.push(Node { operation, span });
        }
        Ok(assembly.expression)
    }
}
