//! Coefficients modulo several primes at once. Most of a ring's work is on monomials, and they share it.

use std::array;
use std::cell::Cell;

use super::Coefficients;
use crate::algebra::{FiniteField, Modular, Random, Scalar};

const COUNT: usize = 8;

/// The product of prime fields. It serves as a field until a zero divisor is inverted.
pub(crate) struct Primes {
    fields: [FiniteField; COUNT],
    has_failed: Cell<bool>,
}

impl Primes {
    pub(crate) fn random(random: &mut Random) -> Primes {
        Primes { fields: array::from_fn(|_| FiniteField::random_prime(random)), has_failed: Cell::new(false) }
    }

    pub(crate) fn fields(&self) -> &[FiniteField] {
        &self.fields
    }

    /// Whether a value was inverted that some of the primes divide. Then no result has meaning.
    pub(crate) fn has_failed(&self) -> bool {
        self.has_failed.get()
    }

    #[inline]
    fn each(&self, value: impl Fn(&FiniteField, usize) -> Modular) -> [Modular; COUNT] {
        array::from_fn(|index| value(&self.fields[index], index))
    }
}

impl Coefficients for Primes {
    type Value = [Modular; COUNT];

    fn image(&self, scalar: &Scalar) -> Option<Self::Value> {
        let Scalar::Rational(number) = scalar else { return None };
        let mut images = [Modular::ZERO; COUNT];
        for (image, field) in images.iter_mut().zip(&self.fields) {
            *image = field.rational(number)?;
        }
        Some(images)
    }

    fn unit(&self) -> Self::Value {
        self.each(|field, _| field.one())
    }

    #[inline]
    fn is_zero(value: &Self::Value) -> bool {
        value.iter().all(|image| image.is_zero())
    }

    #[inline]
    fn sum(&self, left: &Self::Value, right: &Self::Value) -> Self::Value {
        self.each(|field, index| field.add_modulo_odd(left[index], right[index]))
    }

    #[inline]
    fn product(&self, left: &Self::Value, right: &Self::Value) -> Self::Value {
        self.each(|field, index| field.mul_modulo_odd(left[index], right[index]))
    }

    #[inline]
    fn negative(&self, value: &Self::Value) -> Self::Value {
        self.each(|field, index| field.neg(value[index]))
    }

    fn inverse(&self, value: &Self::Value) -> Self::Value {
        self.has_failed.set(self.has_failed() || value.iter().any(|image| image.is_zero()));
        self.each(|field, index| field.invert(value[index]).unwrap_or(Modular::ZERO))
    }

    #[inline]
    fn cost(_: &Self::Value) -> usize {
        2
    }

    #[inline]
    fn bytes(_: &Self::Value) -> usize {
        0
    }
}

#[cfg(test)]
mod tests {
    use super::{Coefficients, Primes, Random};
    use crate::algebra::{Integer, Scalar};

    #[test]
    fn inverting_a_multiple_of_one_prime_is_noticed() {
        let primes = Primes::random(&mut Random::new(1));
        let image = |number: i64| primes.image(&Scalar::from(Integer::from(number))).unwrap();
        assert_eq!(primes.product(&primes.inverse(&image(-6)), &image(12)), image(-2));
        assert!(!primes.has_failed());
        primes.inverse(&image(primes.fields()[3].prime() as i64));
        assert!(primes.has_failed());
    }
}
