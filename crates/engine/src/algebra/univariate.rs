//! A polynomial seen as one in a main variable, with coefficients in the others.

use num_integer::Integer as _;
use num_traits::Zero;

use super::{Integer, Monomial, Polynomial, gcd::gcd_of_all};
use crate::control::Control;
use crate::error::{Bug, Result};

/// `lead`^`scalings` · dividend = `quotient` · divisor + `remainder`, where `lead` is the divisor's
/// leading coefficient in the main variable.
pub(crate) struct PseudoDivision {
    pub quotient: Polynomial,
    pub remainder: Polynomial,
    pub scalings: u32,
}

impl Polynomial {
    /// The quotient by a polynomial that is known to divide.
    pub(crate) fn quotient(&self, divisor: &Polynomial, control: &Control) -> Result<Polynomial> {
        Ok(self.divide_exactly(divisor, control)?.ok_or(Bug("a known factor does not divide"))?)
    }

    /// Divides by `factor` as often as that goes, up to `limit` times, and tells how often.
    pub(crate) fn remove_factor(
        &mut self,
        factor: &Polynomial,
        limit: u32,
        control: &Control,
    ) -> Result<u32> {
        let mut count = 0;
        while count < limit
            && let Some(quotient) = self.divide_exactly(factor, control)?
        {
            *self = quotient;
            count += 1;
        }
        Ok(count)
    }

    /// The coefficient of the highest power of `variable`.
    pub(crate) fn lead_in(&self, variable: usize) -> Polynomial {
        let top = Monomial::power(variable, self.degree_in(variable));
        self.map_terms(|(monomial, value)| Some((monomial.over(&top)?, value)))
    }

    /// Without the factors that are free of `variable`; primitive.
    pub(super) fn primitive_in(&self, variable: usize, control: &Control) -> Result<Polynomial> {
        let content = gcd_of_all(self.coefficients_in(variable), control)?;
        Ok(self.quotient(&content, control)?.primitive().1)
    }

    /// Divides in `variable`, scaling by the divisor's leading coefficient only where that is needed.
    pub(crate) fn pseudo_divide(
        &self,
        divisor: &Polynomial,
        variable: usize,
        control: &Control,
    ) -> Result<PseudoDivision> {
        let (degree, lead) = (divisor.degree_in(variable), divisor.lead_in(variable));
        let (one, negated) = (Polynomial::one(), -divisor);
        let (mut quotient, mut remainder, mut scalings) = (Polynomial::zero(), self.clone(), 0);
        while !remainder.is_zero()
            && let Some(shift) = remainder.degree_in(variable).checked_sub(degree)
        {
            let top = remainder.lead_in(variable);
            let (share, scale) = match top.divide_exactly(&lead, control)? {
                Some(share) => (share, &one),
                None => {
                    scalings += 1;
                    (top, &lead)
                }
            };
            let share =
                share.map_terms(|(monomial, value)| Some((monomial.with_exponent(variable, shift), value)));
            remainder = Polynomial::dot(&[(&remainder, scale), (&share, &negated)], control)?;
            quotient = Polynomial::dot(&[(&quotient, scale), (&share, &one)], control)?;
        }
        Ok(PseudoDivision { quotient, remainder, scalings })
    }

    /// The inverse modulo `modulus`, as a numerator and a denominator that is free of `variable`;
    /// `None` if the two have a common factor in which `variable` occurs.
    pub(crate) fn invert_modulo(
        &self,
        modulus: &Polynomial,
        variable: usize,
        control: &Control,
    ) -> Result<Option<(Polynomial, Polynomial)>> {
        // Euclid's algorithm on pairs (s, r) with s · self ≡ r.
        let mut previous = (Polynomial::one(), self.clone());
        let mut current = (Polynomial::zero(), modulus.clone());
        while current.1.degree_in(variable) > 0 {
            let division = previous.1.pseudo_divide(&current.1, variable, control)?;
            if division.remainder.is_zero() {
                return Ok(None);
            }
            let scaled = previous.0.times_power(&current.1.lead_in(variable), division.scalings, control)?;
            let cofactor = &scaled - &division.quotient.try_mul(&current.0, control)?;
            let coefficients = [&cofactor, &division.remainder].map(|part| part.coefficients_in(variable));
            let common =
                gcd_of_all(coefficients.concat(), control)?.scaled(&division.remainder.primitive().0);
            let next = (cofactor.quotient(&common, control)?, division.remainder.quotient(&common, control)?);
            previous = std::mem::replace(&mut current, next);
        }
        Ok(Some(current))
    }

    /// The integer coefficients, from the constant on, of a polynomial in `variable` alone.
    pub(super) fn dense(&self, variable: usize) -> Vec<Integer> {
        let mut coefficients = vec![Integer::zero(); self.degree_in(variable) as usize + 1];
        for (monomial, value) in self.integer_terms() {
            coefficients[monomial.exponent(variable) as usize] = value;
        }
        coefficients
    }

    pub(super) fn from_dense(coefficients: impl IntoIterator<Item = Integer>, variable: usize) -> Polynomial {
        let monomials = (0..).map(|exponent| Monomial::power(variable, exponent));
        Polynomial::from_integer_terms(monomials.zip(coefficients))
    }
}

/// The representative of least absolute value.
pub(super) fn balanced(value: &Integer, modulus: &Integer) -> Integer {
    let least = value.mod_floor(modulus);
    if &least + &least > *modulus { least - modulus } else { least }
}
