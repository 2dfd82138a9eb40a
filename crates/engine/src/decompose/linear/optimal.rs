//! The decomposition of greatest degree over linear factors, with the flat that proves it.
//!
//! The least width k of a decomposition is the greatest pole order along a flat. Among the widest
//! terms of the residue recursion, one of least rank lies on such a flat.

use super::residues::{self, Leaf, RestrictedFactor};
use super::straighten::straighten;
use super::vertices::Vertices;
use crate::algebra::Polynomial;
use crate::budget;
use crate::control::Control;
use crate::decompose::checks::witness;
use crate::decompose::{Decomposition, Term, shortest};
use crate::error::Result;
use crate::function::Function;
use crate::model::Claim;

/// Which of the optimal decompositions is wanted.
#[derive(Clone, Copy, Default)]
pub(crate) struct Preferences {
    /// Keep the bound deg h ≤ deg f − d on the numerators.
    pub strict: bool,
    /// Take the factors in the order of the list rather than in a good one.
    pub in_listed_order: bool,
    pub shortest: bool,
}

/// All of the function's factors must be linear.
pub(crate) fn decompose(
    function: &Function,
    preferences: Preferences,
    control: &Control,
) -> Result<Decomposition> {
    if !preferences.strict {
        return decompose_in_space(function, preferences, None, control);
    }
    // With one more variable all is homogeneous, and then the bound holds by itself.
    let infinity = function.variables.len();
    let projective = function.homogenised();
    let mut decomposition = decompose_in_space(&projective, preferences, Some(infinity), control)?;
    for term in &mut decomposition.terms {
        term.numerator = term.numerator.substituted(infinity, &Polynomial::one(), control)?;
    }
    Ok(Decomposition { claim: Claim::Constrained, factors: function.factors.clone(), ..decomposition })
}

/// The same for the sum of `summands`, whose poles are the factors of `poles`. It is never strict.
pub(crate) fn decompose_sum(
    summands: Vec<Term>,
    poles: &Function,
    preferences: Preferences,
    control: &Control,
) -> Result<Decomposition> {
    let leaves = straighten(summands, &forms(poles, preferences.in_listed_order), control)?;
    with_witness(leaves, poles, preferences, None, control)
}

fn decompose_in_space(
    function: &Function,
    preferences: Preferences,
    infinity: Option<usize>,
    control: &Control,
) -> Result<Decomposition> {
    let forms = forms(function, preferences.in_listed_order);
    with_witness(leaves(function, &forms, control)?, function, preferences, infinity, control)
}

fn leaves(function: &Function, forms: &[RestrictedFactor], control: &Control) -> Result<Vec<Leaf>> {
    let (numerator, field, count) = (&function.numerator, &function.field, function.factors.len());
    if field.as_finite().is_some() || forms.iter().any(|form| !form.polynomial.is_rational()) {
        return residues::decompose(numerator, forms.to_vec(), count, None, control);
    }
    if numerator.is_rational() {
        return rational_leaves(numerator, forms, count, control);
    }
    // Over rational forms each step is linear over ℚ, so the symbols can ride along as variables.
    let first = function.variables_with([numerator]).last().map_or(0, |last| last + 1);
    let (above, below) = field.flatten(numerator, first, control)?;
    let below = field.unflatten(&below, first, control)?.leading_coefficient();
    let mut leaves = rational_leaves(&above, forms, count, control)?;
    for Leaf { term, .. } in &mut leaves {
        term.numerator = field.unflatten(&term.numerator, first, control)?.divided_by(&below);
    }
    Ok(leaves)
}

/// Both methods give the same terms. The recursion is the faster as long as it is quick.
fn rational_leaves(
    numerator: &Polynomial,
    forms: &[RestrictedFactor],
    count: usize,
    control: &Control,
) -> Result<Vec<Leaf>> {
    let recursion = || residues::decompose(numerator, forms.to_vec(), count, None, control);
    let Some(vertices) = Vertices::new(numerator, forms, count) else { return recursion() };
    let budget = budget::RECURSION + budget::RECURSION_PER_TERM * numerator.len() as u64;
    match control.attempt(budget, recursion)? {
        Some(leaves) => Ok(leaves),
        None => vertices.leaves(control)?.map_or_else(recursion, Ok),
    }
}

fn with_witness(
    leaves: Vec<Leaf>,
    function: &Function,
    preferences: Preferences,
    infinity: Option<usize>,
    control: &Control,
) -> Result<Decomposition> {
    let is_at_infinity = |leaf: &Leaf| infinity.is_some_and(|variable| leaf.pivots.exponent(variable) > 0);
    let widest = leaves.iter().min_by_key(|leaf| {
        (std::cmp::Reverse(leaf.term.width()), is_at_infinity(leaf), leaf.pivots.degree())
    });
    let widest = widest
        .filter(|leaf| leaf.term.width() > 0)
        .map(|leaf| (leaf.term.powers.clone(), is_at_infinity(leaf)));

    let mut terms = Term::collect(leaves.into_iter().map(|leaf| leaf.term), control)?;
    let mut notes = Vec::new();
    if preferences.shortest {
        match shortest::shorten(function, &terms, control)? {
            Some(shorter) => terms = shorter,
            None => notes.push("The answer is too large for the search for a shorter one.".into()),
        }
    }
    let witness = widest
        .map(|(powers, at_infinity)| witness::confirmed(function, &terms, &powers, at_infinity, control));
    Ok(Decomposition {
        witness: witness.transpose()?,
        notes,
        ..Decomposition::new(Claim::Optimal, function.factors.clone(), terms)
    })
}

/// The poles in the order in which the recursion takes them.
pub(crate) fn forms(function: &Function, in_listed_order: bool) -> Vec<RestrictedFactor> {
    let poles = function.factors.iter().enumerate().filter(|(_, factor)| factor.multiplicity > 0);
    let mut forms: Vec<RestrictedFactor> = poles
        .map(|(factor, pole)| RestrictedFactor {
            factor,
            polynomial: pole.polynomial.clone(),
            multiplicity: pole.multiplicity,
        })
        .collect();
    if !in_listed_order {
        let supports: Vec<_> = function.factors.iter().map(|factor| factor.polynomial.degrees()).collect();
        let is_apart = |form: &RestrictedFactor| {
            let own = &supports[form.factor];
            own.degree() == 1 && supports.iter().all(|other| other == own || !own.divides(other))
        };
        // A factor such as 1 − 2ε splits the problem at no cost. After those, long forms first gave
        // the shortest answers on coefficients of Feynman integrals, and the least work.
        forms.sort_by_cached_key(|form| (!is_apart(form), std::cmp::Reverse(form.polynomial.len())));
    }
    forms
}
