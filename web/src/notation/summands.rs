//! The order in which the terms of a polynomial are read, and the room that they take.

use hyperapart::{BigRational, Polynomial};
use num_traits::Signed;

/// A longer polynomial keeps its own order.
const MAX_REORDERED: usize = 4;

/// An item of [`Polynomial::terms`].
pub type Summand<'a> = (BigRational, Vec<(&'a str, u32)>);

/// The terms, led by a positive one if they are few: y − 3x rather than −3x + y.
pub fn in_reading_order(polynomial: &Polynomial) -> impl Iterator<Item = Summand<'_>> {
    let mut rest = polynomial.terms();
    let mut first: Vec<_> = rest.by_ref().take(MAX_REORDERED).collect();
    // In one variable the powers stay in order, which any order of two terms does.
    let is_free = rest.len() == 0 && (first.len() <= 2 || polynomial.variables().len() > 1);
    if let Some(positive) = first.iter().position(|summand| summand.0.is_positive()).filter(|_| is_free) {
        first[..=positive].rotate_right(1);
    }
    // The zero polynomial has no terms, so one is supplied to print as 0.
    let zero = polynomial.is_zero().then(Summand::default);
    first.into_iter().chain(rest).chain(zero)
}

/// Whether a factor, which is irreducible, is a bare variable.
pub fn is_variable(factor: &Polynomial) -> bool {
    factor.term_count() == 1 && factor.terms().all(|summand| summand.0.is_positive())
}

/// About how many characters wide it is when typeset, with its sign.
pub fn summand_width((coefficient, powers): &Summand) -> usize {
    let digits = (coefficient.numer().bits().max(coefficient.denom().bits()) * 3).div_ceil(10) as usize;
    2 + digits + powers.iter().map(|&(name, exponent)| name.len() + usize::from(exponent > 1)).sum::<usize>()
}

/// The same for a whole polynomial, counting no further than just past `limit`.
pub fn width(polynomial: &Polynomial, limit: usize) -> usize {
    let mut total = 0;
    for summand in polynomial.terms() {
        total += summand_width(&summand);
        if total > limit + 2 {
            break;
        }
    }
    total.saturating_sub(2)
}
