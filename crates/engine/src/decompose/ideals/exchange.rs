//! Exchanging forbidden denominators for allowed ones, by linear algebra on one flat at a time.
//!
//! Over linear factors, a sum whose numerators are free of the pivots of their flats splits in one
//! way only into parts, one for each flat and width. Bringing a fraction into that shape uses only
//! divisors of its denominator. So a function is a sum over allowed denominators exactly when each
//! part is a combination of allowed denominators of its own flat and width, with coefficients in the
//! free variables. That is a linear system, and solving it costs no degree.

use std::collections::{BTreeMap, BTreeSet};

use super::allowed::{Allowed, Powers};
use crate::algebra::{Echelon, Monomial, Polynomial, Scalar, SparseEchelon};
use crate::control::Control;
use crate::decompose::Term;
use crate::decompose::independent::{self, Rule};
use crate::error::{Bug, Result};
use crate::function::Function;

/// The terms whose linear factors span one flat and number `width`, beside the same nonlinear ones.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Part {
    pub width: u32,
    pub flat: Vec<usize>,
    nonlinear: Powers,
}

pub(super) enum Exchange {
    Done(Vec<Term>),
    /// With linear factors alone, this proves that no sum over the allowed denominators exists.
    Blocked(Part),
}

/// The numerators of `terms` must be free of the pivots of their flats.
pub(super) fn exchange(
    terms: &[Term],
    function: &Function,
    allowed: &Allowed,
    control: &Control,
) -> Result<Exchange> {
    let dimension = function.variables.len();
    let rows: Vec<_> =
        function.factors.iter().map(|factor| factor.polynomial.linear_coefficients(dimension)).collect();
    let mut kept = Vec::new();
    let mut parts: BTreeMap<Part, Vec<&Term>> = BTreeMap::new();
    for term in terms {
        control.work(16 * rows.len())?;
        if allowed.allows(&term.powers) {
            kept.push(term.clone());
        } else {
            parts.entry(part_of(term, function, &rows)?).or_default().push(term);
        }
    }
    let in_use: BTreeSet<Powers> = kept.iter().map(|term| term.powers.clone()).collect();
    for (part, forbidden) in parts {
        let widened = |local: &[u32]| {
            let mut powers = part.nonlinear.clone();
            part.flat.iter().zip(local).for_each(|(&factor, &power)| powers[factor] = power);
            powers
        };
        let mut candidates =
            allowed.over(&part.flat, &part.nonlinear, control)?.of_width(part.width, control)?;
        // A denominator that is there already adds no term.
        candidates.sort_by_cached_key(|local| !in_use.contains(&widened(local)));
        let Some(numerators) =
            solve(equations(&forbidden, &candidates, &part.flat, function, control)?, control)?
        else {
            return Ok(Exchange::Blocked(part));
        };
        let term = |(index, local): (usize, &Powers)| {
            Some(Term {
                numerator: numerators.get(&SparseEchelon::unknown(index))?.clone(),
                powers: widened(local),
            })
        };
        kept.extend(candidates.iter().enumerate().filter_map(term));
    }
    Ok(Exchange::Done(Term::collect(kept, control)?))
}

fn part_of(term: &Term, function: &Function, rows: &[Option<Vec<Scalar>>]) -> Result<Part> {
    let below = rows.iter().zip(&term.powers);
    let span: Echelon =
        below.clone().filter(|(_, power)| **power > 0).filter_map(|(row, _)| row.clone()).collect();
    let degrees = term.numerator.degrees();
    if span.rows().iter().any(|(pivot, _)| degrees.exponent(*pivot) > 0) {
        return Err(Bug("a numerator is not free of the pivots of its flat").into());
    }
    let is_on_flat = |&factor: &usize| {
        function.factors[factor].multiplicity > 0
            && rows[factor].as_ref().is_some_and(|row| span.contains(row))
    };
    let nonlinear: Powers = below.map(|(row, &power)| if row.is_some() { 0 } else { power }).collect();
    let width = term.width() - nonlinear.iter().sum::<u32>();
    Ok(Part { width, flat: (0..rows.len()).filter(is_on_flat).collect(), nonlinear })
}

/// A combination of the numerators of the candidates, and the polynomial that it must equal.
type Equation = (Polynomial, Polynomial);

/// One equation for each denominator of the normal form on the flat.
fn equations(
    forbidden: &[&Term],
    candidates: &[Powers],
    flat: &[usize],
    function: &Function,
    control: &Control,
) -> Result<Vec<Equation>> {
    let factors = flat.iter().map(|&factor| function.factors[factor].clone()).collect();
    let local = Function { factors, ..function.with_numerator(Polynomial::zero()) };
    let normal_form =
        |terms: Vec<Term>| independent::linear::rewrite(terms, &local, Rule::WholeList, control);
    let ansatz = candidates.iter().enumerate().map(|(index, powers)| Term {
        numerator: Polynomial::term(SparseEchelon::unknown(index), 1),
        powers: powers.clone(),
    });
    let target = forbidden.iter().map(|term| Term {
        numerator: term.numerator.clone(),
        powers: flat.iter().map(|&factor| term.powers[factor]).collect(),
    });
    let mut equations: BTreeMap<Powers, Equation> = BTreeMap::new();
    for term in normal_form(ansatz.collect())? {
        equations.insert(term.powers, (term.numerator, Polynomial::zero()));
    }
    for term in normal_form(target.collect())? {
        equations.entry(term.powers).or_insert_with(|| (Polynomial::zero(), Polynomial::zero())).1 =
            term.numerator;
    }
    Ok(equations.into_values().collect())
}

/// The unknowns that are not listed are 0.
fn solve(mut equations: Vec<Equation>, control: &Control) -> Result<Option<BTreeMap<Monomial, Polynomial>>> {
    equations.sort_by_key(|equation| equation.0.len());
    let mut system = SparseEchelon::default();
    for equation in equations {
        if system.insert(equation.into(), control)?.is_some_and(|rest| !rest.is_zero()) {
            return Ok(None);
        }
    }
    system.solution(control).map(Some)
}
