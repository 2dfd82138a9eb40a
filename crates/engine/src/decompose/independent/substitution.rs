//! Relations that need no elimination: a factor is a polynomial in the linear ones under the same term.
//!
//! Let c·m be the lowest monomial of P(ℓ) − q = 0, as a polynomial in the factors. Then 1 is minus the other
//! monomials over c·m, and each summand of that lowers a denominator. If q is linear, this is a linear
//! relation; if m = 1, the factors have no common zero.

use crate::algebra::{Monomial, Polynomial, Scalar};
use crate::control::Control;
use crate::decompose::Term;
use crate::error::Result;
use crate::function::Factor;

/// 1 as a sum of numbers over products of factors, whose exponents are listed. Each has a first exponent
/// that is not 0, and that one is negative.
pub(super) struct PartitionOfOne(Vec<(Scalar, Vec<i32>)>);

impl PartitionOfOne {
    /// A relation among the factors of `support`, if substitution finds one. One among linear factors is
    /// preferred, and of those one among the latest.
    pub(super) fn among(
        support: &[usize],
        factors: &[Factor],
        variables: usize,
        control: &Control,
    ) -> Result<Option<PartitionOfOne>> {
        // Independent linear factors, each less a new variable that stands for it. Those come after the old ones.
        let mut forms: Vec<Polynomial> = Vec::new();
        let is_linear = |&place: &usize| factors[support[place]].polynomial.is_linear();
        let (linear, nonlinear): (Vec<_>, Vec<_>) = (0..support.len()).rev().partition(is_linear);
        for place in linear.into_iter().chain(nonlinear) {
            let own = &factors[support[place]].polynomial - &Polynomial::variable(variables + place);
            let image =
                forms.iter().try_fold(own, |image, form| image.divide(form, control).map(|parts| parts.1))?;
            if image.first_variable().is_some_and(|first| first < variables) {
                forms.extend(is_linear(&place).then_some(image));
                continue;
            }
            let mut terms: Vec<(Monomial, Scalar)> = image.terms().collect();
            let Some((lowest, scale)) = terms.pop() else { continue };
            let summand = |(monomial, value): (Monomial, Scalar)| {
                let mut shift = vec![0; factors.len()];
                for (&factor, name) in support.iter().zip(variables..) {
                    shift[factor] = lowest.exponent(name) as i32 - monomial.exponent(name) as i32;
                }
                (-value / &scale, shift)
            };
            return Ok(Some(PartitionOfOne(terms.into_iter().map(summand).collect())));
        }
        Ok(None)
    }

    /// `term` times the relation. A factor that runs out goes to the numerator.
    pub(super) fn times(&self, term: &Term, factors: &[Factor], control: &Control) -> Result<Vec<Term>> {
        let product = |(coefficient, shift): &(Scalar, Vec<i32>)| {
            let mut moved =
                Term { numerator: term.numerator.scaled(coefficient), powers: term.powers.clone() };
            for ((power, &step), factor) in moved.powers.iter_mut().zip(shift).zip(factors) {
                if step < 0 && step.unsigned_abs() > *power {
                    let excess = step.unsigned_abs() - *power;
                    moved.numerator = moved.numerator.times_power(&factor.polynomial, excess, control)?;
                }
                *power = power.saturating_add_signed(step);
            }
            Ok(moved)
        };
        self.0.iter().map(product).collect()
    }
}
