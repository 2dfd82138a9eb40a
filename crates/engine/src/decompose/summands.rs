//! Algorithm 1 on a sum over factors of any degree, without a common denominator.
//!
//! A pole is true if its leading terms have a nonzero sum at one point of its hypersurface, modulo a prime.
//! Otherwise only those terms are added up, and the factor is cancelled if it divides their numerator.

use super::Term;
use crate::algebra::{Modular, Random};
use crate::control::{Control, Stage};
use crate::error::Result;
use crate::function::Function;

/// The multiplicities of `poles` become the orders of the poles of the sum, and no term that is returned
/// passes them. Terms without a spurious pole stay as they are.
pub(super) fn in_lowest_terms(
    mut terms: Vec<Term>,
    poles: &mut Function,
    control: &Control,
) -> Result<Vec<Term>> {
    let count = poles.factors.len();
    terms = Term::collect(terms, control)?;
    terms.iter_mut().try_for_each(|term| term.cancel(&poles.factors, control))?;
    let mut open: Vec<usize> = (0..count).collect();
    while !open.is_empty() {
        control.advance(Stage::Reducing, count - open.len());
        control.work(2 * count * terms.len())?;
        let orders = Term::common_denominator(&terms, count);
        let is_leading = |term: &Term, factor: usize| term.powers[factor] == orders[factor];
        // The rarest comes first: it has the smallest common denominator, and can cancel before the next enters.
        let share = |&place: &usize| terms.iter().filter(|term| is_leading(term, open[place])).count();
        let factor = open.swap_remove((0..open.len()).min_by_key(share).unwrap_or(0));
        let leading: Vec<&Term> = terms.iter().filter(|term| is_leading(term, factor)).collect();
        if orders[factor] == 0
            || leading.len() == 1
            || residue(&leading, factor, poles, control)?.is_some_and(|value| !value.is_zero())
        {
            continue;
        }
        let leading: Vec<Term> = leading.into_iter().cloned().collect();
        let powers = Term::common_denominator(&leading, count);
        let mut sum =
            Term { numerator: Term::numerator_over(leading, &powers, &poles.factors, control)?, powers };
        sum.cancel(&poles.factors, control)?;
        if !is_leading(&sum, factor) {
            terms.retain(|term| !is_leading(term, factor));
            terms.extend((!sum.numerator.is_zero()).then_some(sum));
            open.push(factor);
        }
    }
    let terms = Term::collect(terms, control)?;
    let orders = Term::common_denominator(&terms, count);
    poles.factors.iter_mut().zip(orders).for_each(|(pole, order)| pole.multiplicity = order);
    Ok(terms)
}

/// The sum of the `leading` terms without `factor`, at a zero of that factor modulo a prime.
fn residue(leading: &[&Term], factor: usize, poles: &Function, control: &Control) -> Result<Option<Modular>> {
    const TRIES: usize = 16;
    let mut random = Random::new(0);
    for field in poles.field.projections().take(TRIES) {
        let point = field.point(poles.variables.len(), &mut random);
        let Some(point) = poles.factors[factor].polynomial.zero_near(point, &field, &mut random, control)?
        else {
            continue;
        };
        control.work(leading.iter().map(|term| term.bytes() as usize / 4).sum())?;
        let values = poles.factors.iter().map(|pole| pole.polynomial.value_in(&field, &point));
        let Some(mut values) = values.collect::<Option<Vec<_>>>() else { continue };
        values[factor] = field.one();
        return Ok(Term::value_of_sum(leading.iter().copied(), &values, &field, &point));
    }
    Ok(None)
}
