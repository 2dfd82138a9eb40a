//! The independent form over linear factors: no relation holds among the factors under one term.
//!
//! A relation ℓⱼ = Σ cᵢℓᵢ, with each i later than j, gives 1 = Σ cᵢℓᵢ/ℓⱼ. Multiplying a term by it
//! moves one power from each ℓᵢ to ℓⱼ. The term keeps its width and its flat, and its powers grow in
//! lexicographic order, so rewriting ends. If ℓⱼ may be any factor of the list, what is left has no
//! broken circuit, and such denominators are a basis: the result is a normal form.

use std::collections::BTreeMap;

use num_traits::{One, Zero};
use rustc_hash::FxHashMap;

use crate::algebra::{Echelon, Scalar};
use crate::budget;
use crate::control::Control;
use crate::decompose::Term;
use crate::decompose::worklist::{Next, Worklist};
use crate::error::{Bug, Result};
use crate::function::Function;

/// Which factors may gain a power.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Rule {
    /// Those under the term already. If all factors are linear, also others of its flat, where that saves
    /// terms.
    OwnFactors,
    /// Any of the list, which gives the normal form.
    WholeList,
}

/// Rewrites `terms` from the residue recursion. All of the function's factors must be linear.
pub(crate) fn rewrite(
    terms: Vec<Term>,
    function: &Function,
    rule: Rule,
    control: &Control,
) -> Result<Vec<Term>> {
    let rows = function.linear_rows().ok_or(Bug("a nonlinear factor in a linear relation"))?;
    let factors = &function.factors;
    let mut order: Vec<usize> = (0..factors.len()).collect();
    if rule == Rule::WholeList {
        return Term::collect(rewrite_in_order(&terms, &rows, &order, rule, control)?, control);
    }
    // Powers gather on the earliest factors; moving the few to the many makes fewer terms.
    order.sort_by_cached_key(|&factor| std::cmp::Reverse(factors[factor].multiplicity));
    let mut parts = Vec::new();
    for (flat, terms) in by_flat(terms, &rows, &order, control)? {
        let best = rewrite_in_order(&terms, &rows, &order, rule, control)?;
        parts.push(Part { flat, terms, order: order.clone(), best });
    }
    parts.sort_by_cached_key(|part| std::cmp::Reverse(part.best.len()));
    control.within(budget::ORDERS_OF_FACTORS, || {
        parts.iter_mut().try_for_each(|part| part.improve(&rows, control))
    })?;
    Term::collect(parts.into_iter().flat_map(|part| part.best), control)
}

/// The terms on one flat. Rewriting keeps them there, so each flat can have an order of its own.
struct Part {
    flat: Vec<usize>,
    terms: Vec<Term>,
    order: Vec<usize>,
    /// The terms, rewritten in that order.
    best: Vec<Term>,
}

impl Part {
    /// Tries the normal form over the flat's poles, with each of them at the front of the order.
    fn improve(&mut self, rows: &[Vec<Scalar>], control: &Control) -> Result<()> {
        if self.best.len() <= self.terms.len() {
            return Ok(());
        }
        for &first in &self.flat {
            let mut order = self.order.clone();
            order.sort_by_cached_key(|&factor| factor != first);
            let rewritten = rewrite_in_order(&self.terms, rows, &order, Rule::WholeList, control)?;
            if rewritten.len() < self.best.len() {
                (self.order, self.best) = (order, rewritten);
            }
        }
        Ok(())
    }
}

/// Each flat lists its factors in `order`.
fn by_flat(
    terms: Vec<Term>,
    rows: &[Vec<Scalar>],
    order: &[usize],
    control: &Control,
) -> Result<BTreeMap<Vec<usize>, Vec<Term>>> {
    let mut closures: FxHashMap<Vec<usize>, Vec<usize>> = FxHashMap::default();
    let mut groups: BTreeMap<Vec<usize>, Vec<Term>> = BTreeMap::new();
    for term in terms {
        control.work(16 * rows.len())?;
        let flat = closures.entry(term.support()).or_insert_with_key(|support| {
            let span: Echelon = support.iter().map(|&factor| rows[factor].clone()).collect();
            order.iter().copied().filter(|&factor| span.contains(&rows[factor])).collect()
        });
        groups.entry(flat.clone()).or_default().push(term);
    }
    Ok(groups)
}

/// ℓ`target` = Σ c·ℓᵢ over the `parts` (i, c).
struct Combination {
    target: usize,
    parts: Vec<(usize, Scalar)>,
}

fn rewrite_in_order(
    terms: &[Term],
    rows: &[Vec<Scalar>],
    order: &[usize],
    rule: Rule,
    control: &Control,
) -> Result<Vec<Term>> {
    let rows: Vec<&[Scalar]> = order.iter().map(|&factor| &rows[factor][..]).collect();
    let mut open = Worklist::new(terms.to_vec(), order, Next::Lowest, control)?;
    let mut relations: FxHashMap<Vec<bool>, Option<Combination>> = FxHashMap::default();
    let mut done = Vec::new();
    while let Some(Term { numerator, powers }) = open.pop() {
        let support = powers.iter().map(|&power| power > 0).collect();
        let Some(relation) =
            relations.entry(support).or_insert_with_key(|support| relation(support, &rows, rule))
        else {
            done.push(open.finished(Term { numerator, powers }));
            continue;
        };
        for (source, coefficient) in &relation.parts {
            let mut moved = powers.clone();
            moved[*source] -= 1;
            moved[relation.target] += 1;
            open.add(moved, numerator.scaled(coefficient))?;
        }
    }
    Ok(done)
}

/// The last factor that `rule` allows and that later factors of `support` span.
fn relation(support: &[bool], rows: &[&[Scalar]], rule: Rule) -> Option<Combination> {
    let members: Vec<usize> = (0..rows.len()).rev().filter(|&factor| support[factor]).collect();
    let mut later = Echelon::default();
    for target in (0..rows.len()).rev().filter(|&factor| support[factor] || rule == Rule::WholeList) {
        let width = rows[target].len();
        let mut row = rows[target].to_vec();
        row.resize(width + members.len(), Scalar::zero());
        let mut row = later.reduce(row);
        if row[..width].iter().all(Scalar::is_zero) {
            let parts = members.iter().zip(&row[width..]).filter(|(_, entry)| !entry.is_zero());
            return Some(Combination {
                target,
                parts: parts.map(|(&factor, entry)| (factor, -entry)).collect(),
            });
        }
        if support[target] {
            row[width + later.rank()] = Scalar::one();
            later.insert(row);
        }
    }
    None
}
