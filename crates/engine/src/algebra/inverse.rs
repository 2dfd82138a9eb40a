//! Inverses modulo a polynomial in one main variable.

use super::Polynomial;
use super::gcd::gcd_of_all;
use crate::control::Control;
use crate::error::Result;

/// The inverse of `value` modulo `modulus`, as a numerator and a denominator that is free of `variable`;
/// `None` if the two have a common factor in which `variable` occurs.
pub(crate) fn invert_modulo(
    value: &Polynomial,
    modulus: &Polynomial,
    variable: usize,
    control: &Control,
) -> Result<Option<(Polynomial, Polynomial)>> {
    // Euclid's algorithm on pairs (s, r) with s · value ≡ r.
    let mut previous = (Polynomial::one(), value.clone());
    let mut current = (Polynomial::zero(), modulus.clone());
    while current.1.degree_in(variable) > 0 {
        let division = previous.1.pseudo_divide(&current.1, variable, control)?;
        if division.remainder.is_zero() {
            return Ok(None);
        }
        let scaled = previous.0.times_power(&current.1.lead_in(variable), division.scalings, control)?;
        let next = [&scaled - &division.quotient.try_mul(&current.0, control)?, division.remainder];
        // Taking out the content only keeps the pairs small, so other fields can do without a gcd.
        let mut common = Polynomial::constant(next[1].primitive().0);
        if next.iter().all(Polynomial::is_rational) {
            common = &common
                * &gcd_of_all(
                    next.iter().flat_map(|part| part.coefficients_in(variable)).collect(),
                    control,
                )?;
        }
        let next = (next[0].quotient(&common, control)?, next[1].quotient(&common, control)?);
        previous = std::mem::replace(&mut current, next);
    }
    Ok(Some(current))
}
