//! Holds a sum that was put together from checked parts against the one that it was split from.
//!
//! Its generators need not have values modulo any prime that can be found. So both sums are evaluated at one
//! complex point, in balls, until 64 bits of them are certain.

use std::hash::BuildHasher;

use num_traits::{One, Signed, Zero};
use rustc_hash::FxBuildHasher;

use super::numbers::SymbolValues;
use crate::algebra::{Ball, Random, Rational};
use crate::control::Control;
use crate::error::{Bug, Result};
use crate::model::{Decomposition, Polynomial, Ring};

const CERTAIN_BITS: usize = 64;

/// The variables and symbols of `whole` are among those of `split`.
pub(super) fn same_value(split: &Decomposition, whole: &Decomposition, control: &Control) -> Result<()> {
    let Some(field) = split.field.as_ref().filter(|_| !whole.terms.is_empty()) else { return Ok(()) };
    let names = [&split.variables[..], &field.symbols()].concat();
    let ring = Ring::new(&names);
    // No precision would do at a zero or a pole, so the point depends on the function.
    let mut random = Random::new(FxBuildHasher.hash_one(whole.to_string()));
    let coordinate = |_| Rational::new(random.between(1 << 32, 1 << 34).into(), (1_i64 << 32).into());
    let symbols = SymbolValues {
        names: &names,
        minimal: field.minimal_polynomials.iter().map(|minimal| ring.indexed(minimal).into_owned()).collect(),
        conjugates: &field.conjugates,
        given: &[],
        point: (0..names.len() - field.generators.len()).map(coordinate).collect(),
    };
    let compare = |point: &[Option<Ball>], precision| {
        let value = |polynomial: &Polynomial| Ball::value_of(&ring.indexed(polynomial), point, precision);
        let [(a, b), (c, d)] = [fraction(split, value, precision)?, fraction(whole, value, precision)?];
        let (left, right) = (a.times(&d), c.times(&b));
        let is_certain =
            (right.least_size() - ((&left.radius + &right.radius) << CERTAIN_BITS)).is_positive();
        is_certain.then(|| left.meets(&right))
    };
    let is_equal = symbols.with_rising_precision(4 * CERTAIN_BITS, compare, control)?;
    if is_equal { Ok(()) } else { Err(Bug("the split sum is not equal to the input").into()) }
}

/// The numerator and the denominator of the sum.
fn fraction(
    sum: &Decomposition,
    value: impl Fn(&Polynomial) -> Option<Ball>,
    precision: usize,
) -> Option<(Ball, Ball)> {
    let factors: Vec<Ball> =
        sum.factors.iter().map(|factor| value(&factor.polynomial)).collect::<Option<_>>()?;
    let [zero, one] = [Rational::zero(), Rational::one()].map(|number| Ball::of(&number, precision));
    sum.terms.iter().try_fold((zero, one.clone()), |(above, below), term| {
        let powers = term
            .denominator
            .iter()
            .flat_map(|own| std::iter::repeat_n(&factors[own.factor], own.power as usize));
        let divisor = powers.fold(one.clone(), |product, next| product.times(next));
        Some((above.times(&divisor).plus(&value(&term.numerator)?.times(&below), 1), below.times(&divisor)))
    })
}

#[cfg(test)]
mod tests {
    use crate::{Control, Function, Options, Split};

    #[test]
    fn a_sum_that_lacks_one_root_is_withheld() {
        let control = Control::default();
        let function = Function::parse("1/(x^3 - x - 1)", &control).unwrap();
        let whole = function.partial_fractions(&Options::default(), &control).unwrap();
        let mut split =
            function.partial_fractions(&Options::default().split(Split::Complex), &control).unwrap();
        assert!(super::same_value(&split, &whole, &control).is_ok());
        split.terms.pop();
        assert!(super::same_value(&split, &whole, &control).is_err());
    }
}
