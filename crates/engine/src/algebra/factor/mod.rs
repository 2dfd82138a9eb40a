//! Factorisation over ℚ, and through that over the other fields.
//!
//! Linear factors are split off first, without lifting, since most denominators have no others.
//! Invariant: every factor is confirmed by exact division, and is called irreducible only with proof.

mod cyclotomic;
mod degrees;
mod finite;
mod linear;
mod multivariate;
mod over_field;
#[cfg(test)]
mod tests;
mod tower;
mod zassenhaus;

use super::Polynomial;
use crate::control::Control;
use crate::error::{ErrorClass, Fault, Result};
pub(super) use finite::roots;

/// The greatest degree in one variable for which a table of its square is kept.
const MAX_UNIVARIATE_DEGREE: usize = 2048;
/// The most products of modular factors that are tried for one polynomial.
const MAX_RECOMBINATIONS: usize = 1 << 21;

/// The irreducible factors with their multiplicities, sorted. Each is primitive, with a positive
/// leading coefficient. A constant, 0 included, has none.
pub(crate) fn factorise(polynomial: &Polynomial, control: &Control) -> Result<Vec<(Polynomial, u32)>> {
    if polynomial.is_linear() {
        return Ok(vec![(polynomial.primitive().1, 1)]);
    }
    let monomial = polynomial.monomial_content();
    let mut factors: Vec<_> =
        monomial.powers().map(|(variable, exponent)| (Polynomial::variable(variable), exponent)).collect();
    let mut rest = polynomial.primitive().1.quotient(&Polynomial::term(monomial, 1), control)?;
    // One variable needs no lifting, and a binomial splits best while it is whole.
    if rest.len() > 2 && rest.degrees().powers().count() > 1 {
        factors.extend(linear::remove_linear_factors(&mut rest, control)?);
    }
    for factor in multivariate::distinct_factors(&rest, control)? {
        let multiplicity = rest.remove_factor(&factor, u32::MAX, control)?;
        factors.push((factor, multiplicity));
    }
    factors.sort();
    Ok(factors)
}

#[derive(Debug, thiserror::Error)]
enum TooHard {
    #[error("a polynomial to be factorised passes the limit on its degree, {MAX_UNIVARIATE_DEGREE}")]
    Degree,
    #[error(
        "a polynomial splits into {0} factors modulo a prime, and finding its true factors passes the \
         limit of {MAX_RECOMBINATIONS} trials"
    )]
    Recombination(usize),
}

impl Fault for TooHard {
    fn class(&self) -> ErrorClass {
        ErrorClass::Limit
    }

    fn hint(&self) -> Option<String> {
        Some("if you know factors of the denominator, write it as their product".into())
    }
}
