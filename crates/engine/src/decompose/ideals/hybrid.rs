//! Residues for the linear factors, and small Gröbner bases for the others.
//!
//! Terms are grouped by their nonlinear factors, and each group is decomposed over the linear ones.
//! Then each numerator is divided by the factors under it, the widest terms first. The quotients go
//! to narrower terms, which are brought back into the basis of the residue recursion, where they can
//! cancel. Each ideal has only as many generators as one term has factors.
//!
//! Invariant: no step widens a term, and each finished numerator is a normal form modulo its factors.

use std::collections::BTreeMap;

use super::allowed::Powers;
use crate::algebra::{Ideal, Polynomial};
use crate::control::Control;
use crate::decompose::Term;
use crate::decompose::linear::optimal;
use crate::decompose::linear::residues::{self, RestrictedFactor};
use crate::error::Result;
use crate::function::Function;

/// The optimal decomposition of `numerator` over the linear factors of `whole`, with the nonlinear
/// ones put under each term.
pub(super) fn over_linear_factors(
    numerator: &Polynomial,
    whole: &[u32],
    function: &Function,
    control: &Control,
) -> Result<Vec<Term>> {
    let mut forms: Vec<RestrictedFactor> = optimal::forms(function, false);
    forms.retain(|form| form.polynomial.is_linear() && whole[form.factor] > 0);
    let nonlinear = nonlinear_part(whole, function);
    let leaves = residues::decompose(numerator, forms, whole.len(), None, control)?;
    let terms = leaves.into_iter().map(|leaf| {
        let powers = leaf.term.powers.iter().zip(&nonlinear).map(|(own, other)| own + other).collect();
        Term { powers, ..leaf.term }
    });
    Term::collect(terms, control)
}

pub(super) fn nonlinear_part(powers: &[u32], function: &Function) -> Powers {
    let pairs = powers.iter().zip(&function.factors);
    pairs.map(|(&power, factor)| if factor.polynomial.is_linear() { 0 } else { power }).collect()
}

/// The ideal of the factors under a term, which are its generators in order.
pub(super) fn ideal_of(support: &[usize], function: &Function) -> Ideal {
    let generators = support.iter().map(|&factor| function.factors[factor].polynomial.clone());
    Ideal::new(generators.collect(), function.variables.len())
}

/// The terms with the same nonlinear factors.
#[derive(Default)]
struct Group {
    /// Those in the basis of the residue recursion.
    settled: Vec<Term>,
    loose: Vec<Term>,
}

/// Reduces the sum of `settled`, from [`over_linear_factors`], and of any `loose` terms.
pub(super) fn reduce(
    settled: Vec<Term>,
    loose: Vec<Term>,
    function: &Function,
    control: &Control,
) -> Result<Vec<Term>> {
    let mut groups: BTreeMap<Powers, Group> = BTreeMap::new();
    for term in settled {
        groups.entry(nonlinear_part(&term.powers, function)).or_default().settled.push(term);
    }
    for term in loose {
        groups.entry(nonlinear_part(&term.powers, function)).or_default().loose.push(term);
    }
    let mut ideals: BTreeMap<Vec<usize>, Ideal> = BTreeMap::new();
    let mut done = Vec::new();
    while let Some((nonlinear, mut group)) = groups.pop_last() {
        let mut settled = settle(group, &nonlinear, function, control)?;
        while let Some(width) = settled.iter().map(Term::width).max() {
            let (widest, narrower): (Vec<_>, Vec<_>) =
                settled.into_iter().partition(|term| term.width() == width);
            group = Group { settled: narrower, loose: Vec::new() };
            for term in widest {
                let support = term.support();
                control.work(256 * support.len())?;
                let ideal = ideals.entry(support.clone()).or_insert_with(|| ideal_of(&support, function));
                let division = ideal.divide(&term.numerator, control)?;
                for (&factor, numerator) in
                    support.iter().zip(division.cofactors).filter(|pair| !pair.1.is_zero())
                {
                    let mut powers = term.powers.clone();
                    powers[factor] -= 1;
                    let home = match nonlinear[factor] {
                        0 => &mut group,
                        _ => groups.entry(nonlinear_part(&powers, function)).or_default(),
                    };
                    home.loose.push(Term { numerator, powers });
                }
                done.push(Term { numerator: division.remainder, ..term });
            }
            settled = settle(group, &nonlinear, function, control)?;
        }
    }
    Term::collect(done, control)
}

fn settle(
    Group { settled, loose }: Group,
    nonlinear: &[u32],
    function: &Function,
    control: &Control,
) -> Result<Vec<Term>> {
    if loose.is_empty() {
        return Ok(settled);
    }
    let pairs = function.factors.iter().zip(nonlinear);
    let whole: Powers = pairs
        .map(|(factor, &power)| if factor.polynomial.is_linear() { factor.multiplicity } else { power })
        .collect();
    let numerator = Term::numerator_over(loose, &whole, &function.factors, control)?;
    Term::collect(
        settled.into_iter().chain(over_linear_factors(&numerator, &whole, function, control)?),
        control,
    )
}
