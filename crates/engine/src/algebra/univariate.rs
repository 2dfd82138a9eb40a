//! A polynomial seen as one in a main variable, with coefficients in the others.

use num_integer::Integer as _;
use num_traits::Zero;

use super::{Integer, Monomial, Polynomial};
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
        self.map_monomials(|monomial| monomial.over(&top))
    }

    /// Divides in `variable`, scaling by the divisor's leading coefficient only where that is needed.
    pub(crate) fn pseudo_divide(
        &self,
        divisor: &Polynomial,
        variable: usize,
        control: &Control,
    ) -> Result<PseudoDivision> {
        let (degree, lead) = (divisor.degree_in(variable), divisor.lead_in(variable));
        if lead.is_constant() && divisor.first_variable() == Some(variable) {
            let (quotient, remainder) = self.divide(divisor, control)?;
            return Ok(PseudoDivision { quotient, remainder, scalings: 0 });
        }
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
            let share = share.map_monomials(|monomial| Some(monomial.with_exponent(variable, shift)));
            remainder = Polynomial::dot(&[(&remainder, scale), (&share, &negated)], control)?;
            quotient = Polynomial::dot(&[(&quotient, scale), (&share, &one)], control)?;
        }
        Ok(PseudoDivision { quotient, remainder, scalings })
    }

    /// The monic greatest common divisor of two polynomials in one and the same variable, over any field.
    pub(super) fn monic_gcd(&self, other: &Polynomial, control: &Control) -> Result<Polynomial> {
        Ok(self.euclid(other, Polynomial::zero(), control)?.0)
    }

    /// That divisor, and `scale` times what this one must be multiplied by to be congruent to it modulo the
    /// `other`. The multiplier is the costly part, which a scale of 0 saves.
    fn euclid(
        &self,
        other: &Polynomial,
        scale: Polynomial,
        control: &Control,
    ) -> Result<(Polynomial, Polynomial)> {
        let mut previous = (self.clone(), scale);
        let mut current = (other.clone(), Polynomial::zero());
        while !current.0.is_zero() {
            let lead = current.0.leading_coefficient();
            current = (current.0.divided_by(&lead), current.1.divided_by(&lead));
            let (quotient, remainder) = previous.0.divide(&current.0, control)?;
            let next = (remainder, &previous.1 - &quotient.try_mul(&current.1, control)?);
            previous = std::mem::replace(&mut current, next);
        }
        let lead = previous.0.leading_coefficient();
        Ok((previous.0.divided_by(&lead), previous.1.divided_by(&lead)))
    }

    /// The inverse modulo a polynomial in the same one variable, if the two are coprime.
    pub(super) fn inverse_in_one_variable(
        &self,
        modulus: &Polynomial,
        control: &Control,
    ) -> Result<Option<Polynomial>> {
        let (common, inverse) = self.euclid(modulus, Polynomial::one(), control)?;
        Ok(common.is_constant().then_some(inverse))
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
