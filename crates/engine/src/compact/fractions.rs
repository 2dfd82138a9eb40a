//! The shapes of a rational function: one factored fraction, and partial fractions behind a common factor.
//!
//! Invariant: no shape has a pole that the function lacks.

use itertools::Itertools;

use super::polynomials::{Factors, Shortener};
use crate::algebra::{Monomial, Polynomial, Power as _, Rational};
use crate::budget;
use crate::decompose::{self, Term};
use crate::error::Result;
use crate::model::{Fraction, Product, Ring};

/// How many variables are tried as the one to decompose or collect in.
const MAX_CHOICES: usize = 8;

/// A number times primitive factors, over irreducible ones, in lowest terms.
#[derive(Clone)]
pub(super) struct Quotient {
    pub number: Rational,
    pub above: Factors,
    pub below: Factors,
}

/// The variables of a factor, as a monomial.
fn support(factor: &(Polynomial, u32)) -> Monomial {
    factor.0.degrees()
}

impl Quotient {
    /// Two quotients: the number with the factors whose variables fail `stays_inside`, and the other factors.
    fn parted(&self, stays_inside: impl Fn(&Monomial) -> bool) -> (Quotient, Quotient) {
        let part = |factors: &Factors| factors.iter().cloned().partition(|next| stays_inside(&support(next)));
        let ((above, front_above), (below, front_below)) = (part(&self.above), part(&self.below));
        let front = Quotient { number: self.number.clone(), above: front_above, below: front_below };
        (front, Quotient { number: num_traits::One::one(), above, below })
    }

    /// Ways to write it as a factor in front times a function to decompose.
    fn splits(&self) -> Vec<(Quotient, Quotient)> {
        let all = self.below.iter().fold(Monomial::ONE, |all, next| all.lcm(&support(next)));
        let variables = all.powers().map(|power| power.0).take(MAX_CHOICES).collect_vec();
        // Factors in a variable that shares no denominator with another, as often ε or d, can stand in front.
        let is_shared = |variable: usize| {
            self.below.iter().map(support).any(|own| own.exponent(variable) > 0 && own.powers().count() > 1)
        };
        let mut splits = vec![self.parted(|own| own.powers().any(|power| is_shared(power.0)))];
        for &variable in &variables {
            splits.push(self.parted(|own| own.exponent(variable) > 0));
        }
        splits.push(self.parted(|own| own.powers().any(|power| all.exponent(power.0) > 0)));
        // The short factors of the numerator may also stand in front, whatever their variables.
        for (mut front, mut inside) in splits.clone() {
            inside.above.sort_by_key(|factor| factor.0.len());
            front.above.extend(inside.above.drain(..inside.above.len().saturating_sub(1)));
            splits.push((front, inside));
        }
        splits.retain(|(_, inside)| !inside.below.is_empty() && !inside.above.is_empty());
        let key = |factors: &Factors| factors.iter().cloned().sorted().collect_vec();
        splits.into_iter().unique_by(|(_, inside)| (key(&inside.above), key(&inside.below))).collect()
    }
}

impl Shortener<'_, '_> {
    pub fn factored_fraction(&mut self, fraction: &Fraction, ring: &Ring) -> Result<Quotient> {
        let (mut number, above) = self.factored(&ring.indexed(&fraction.numerator))?;
        let mut below = Vec::new();
        for factor in fraction.factors.iter().filter(|factor| factor.multiplicity > 0) {
            let (unit, primitive) = ring.indexed(&factor.polynomial).rational_primitive();
            number /= unit.power(factor.multiplicity);
            below.push((primitive, factor.multiplicity));
        }
        Ok(Quotient { number, above, below })
    }

    /// `numerator` over irreducible factors, which may divide it.
    pub fn quotient(&mut self, numerator: &Polynomial, mut below: Factors) -> Result<Quotient> {
        let mut numerator = numerator.clone();
        for (factor, power) in &mut below {
            *power -= numerator.remove_factor(factor, *power, self.control)?;
        }
        below.retain(|factor| factor.1 > 0);
        let (number, above) = self.factored(&numerator)?;
        Ok(Quotient { number, above, below })
    }

    pub fn fraction(&mut self, quotient: &Quotient) -> Result<Product> {
        let above = self.product(quotient.above.clone(), 0)?;
        let over = |below: Product| above.times(&below.raised(-1)).scaled(&quotient.number);
        let factored = over(self.product(quotient.below.clone(), 0)?);
        // Below the line a product needs brackets anyway: 1/(x^2+x) is shorter than 1/(x*(x+1)).
        let Some(whole) = self.multiplied(&quotient.below, 3)?.filter(|whole| whole.len() > 1) else {
            return Ok(factored);
        };
        let expanded = over(self.bracket(&whole, 0)?);
        Ok(self.shortest([factored, expanded]))
    }

    /// The sum of `terms`, unless it is plain that it takes more than `bound` characters.
    pub fn terms(&mut self, terms: &[Term], factors: &[Polynomial], bound: usize) -> Result<Option<Product>> {
        // Factoring seldom leaves less than two characters for a monomial.
        if 2 * terms.iter().map(|term| term.numerator.len() + 1).sum::<usize>() > bound + 4 {
            return Ok(None);
        }
        let inverses = factors.iter().map(|factor| Ok(self.bracket(factor, 0)?.raised(-1)));
        let inverses = inverses.collect::<Result<Vec<_>>>()?;
        let mut sum = Vec::with_capacity(terms.len());
        for term in terms {
            let below = term.support().into_iter().map(|at| inverses[at].raised(term.powers[at] as i32));
            let product = below.fold(self.polynomial(&term.numerator, 1)?, |all, next| all.times(&next));
            sum.extend(self.circuit.opened(product));
        }
        self.gathered(sum).map(Some)
    }

    /// The shortest of the decompositions behind a factor, if one takes less than `bound` characters.
    /// With `collects`, a variable that is left in no denominator may be collected first.
    pub fn decomposed(
        &mut self,
        quotient: &Quotient,
        mut bound: usize,
        collects: bool,
    ) -> Result<Option<Product>> {
        let mut best = None;
        for (front, inside) in quotient.splits() {
            if self.work_left() == 0 {
                break;
            }
            let numerator = inside.above.iter().try_fold(Polynomial::one(), |product, (factor, power)| {
                product.times_power(factor, *power, self.control)
            })?;
            let front = self.fraction(&front)?;
            let mut sums = Vec::from_iter(self.partial_fractions(&numerator, &inside.below, bound)?);
            let is_free = |&(variable, _): &(usize, u32)| {
                collects && inside.below.iter().all(|factor| factor.0.degree_in(variable) == 0)
            };
            for (variable, _) in numerator.degrees().powers().filter(is_free).take(2) {
                sums.push(self.collected_fractions(&numerator, &inside.below, variable)?);
            }
            for sum in sums {
                let product = front.times(&sum);
                let length = self.circuit.length(&self.circuit.opened(product.clone()));
                if length < bound {
                    (best, bound) = (Some(product), length);
                }
            }
        }
        Ok(best)
    }

    fn partial_fractions(
        &mut self,
        numerator: &Polynomial,
        below: &Factors,
        bound: usize,
    ) -> Result<Option<Product>> {
        let budget =
            (budget::A_PART + budget::A_PART_PER_TERM * numerator.len() as u64).min(self.work_left());
        let names = self.names;
        match self.control.attempt(budget, || decompose::terms_of(numerator, below, names, self.control))? {
            Some((terms, factors)) if terms.len() > 1 => self.terms(&terms, &factors, bound),
            _ => Ok(None),
        }
    }

    /// A polynomial in `variable` whose coefficients are functions, each in its own best shape.
    fn collected_fractions(
        &mut self,
        numerator: &Polynomial,
        below: &Factors,
        variable: usize,
    ) -> Result<Product> {
        let mut sum = Vec::new();
        for (exponent, coefficient) in numerator.coefficients_in(variable).iter().enumerate().rev() {
            if !coefficient.is_zero() {
                let quotient = self.quotient(coefficient, below.clone())?;
                let fraction = self.fraction(&quotient)?;
                let best = self.decomposed(&quotient, self.length(&fraction), false)?.unwrap_or(fraction);
                sum.extend(self.circuit.opened(best.times(&self.power_of(variable, exponent))));
            }
        }
        self.gathered(sum)
    }
}
