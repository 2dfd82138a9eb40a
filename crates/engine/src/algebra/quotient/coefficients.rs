//! The arithmetic of a [`Ring`](super::Ring): in the function's own field, or in a finite image of it.

use std::hash::Hash;

use num_traits::{One, Zero};

use crate::algebra::{Field, Modular, Projection, Rational, Scalar};
use crate::error::Result;

pub(crate) trait Coefficients {
    type Value: Clone + Eq + Hash;

    /// `None` if its denominator is 0 here.
    fn image(&self, scalar: &Scalar) -> Option<Self::Value>;
    fn unit(&self) -> Self::Value;
    fn is_zero(value: &Self::Value) -> bool;
    fn sum(&self, left: &Self::Value, right: &Self::Value) -> Self::Value;
    fn product(&self, left: &Self::Value, right: &Self::Value) -> Self::Value;
    fn negative(&self, value: &Self::Value) -> Self::Value;
    /// Of a value that is not 0.
    fn inverse(&self, value: &Self::Value) -> Self::Value;
    /// The work of one product and sum.
    fn cost(value: &Self::Value) -> usize;
    /// The memory that it takes outside its term.
    fn bytes(value: &Self::Value) -> usize;
}

impl Coefficients for Projection {
    type Value = Modular;

    fn image(&self, scalar: &Scalar) -> Option<Modular> {
        self.scalar(scalar)
    }

    fn unit(&self) -> Modular {
        self.one()
    }

    #[inline]
    fn is_zero(value: &Modular) -> bool {
        value.is_zero()
    }

    #[inline]
    fn sum(&self, left: &Modular, right: &Modular) -> Modular {
        self.add(*left, *right)
    }

    #[inline]
    fn product(&self, left: &Modular, right: &Modular) -> Modular {
        self.mul(*left, *right)
    }

    #[inline]
    fn negative(&self, value: &Modular) -> Modular {
        self.neg(*value)
    }

    fn inverse(&self, value: &Modular) -> Modular {
        self.invert(*value).unwrap_or(Modular::ZERO)
    }

    #[inline]
    fn cost(_: &Modular) -> usize {
        1
    }

    #[inline]
    fn bytes(_: &Modular) -> usize {
        0
    }
}

/// The field itself.
pub(crate) struct Exact {
    /// It carries the characteristic into every value.
    one: Scalar,
}

impl Exact {
    pub(crate) fn new(field: &Field) -> Result<Exact> {
        Ok(Exact { one: field.number(&Rational::one())? })
    }
}

impl Coefficients for Exact {
    type Value = Scalar;

    fn image(&self, scalar: &Scalar) -> Option<Scalar> {
        Some(scalar * &self.one)
    }

    fn unit(&self) -> Scalar {
        self.one.clone()
    }

    fn is_zero(value: &Scalar) -> bool {
        value.is_zero()
    }

    fn sum(&self, left: &Scalar, right: &Scalar) -> Scalar {
        left + right
    }

    fn product(&self, left: &Scalar, right: &Scalar) -> Scalar {
        left * right
    }

    fn negative(&self, value: &Scalar) -> Scalar {
        -value
    }

    fn inverse(&self, value: &Scalar) -> Scalar {
        value.recip()
    }

    /// A fraction takes greatest common divisors, which are quadratic in its length.
    fn cost(value: &Scalar) -> usize {
        let bits = value.bits() as usize;
        8 + bits.saturating_mul(1 + bits / 512)
    }

    fn bytes(value: &Scalar) -> usize {
        value.bits() as usize / 8
    }
}
