//! Numbers of about 32 digits, as the sum of two floats. Rounding errors are measured against them.
//!
//! Products are split by Dekker's method, since WebAssembly has no fused multiply-add, on which the
//! libraries for this type rely.

use std::ops::{Add, Div, Mul};

use hyperapart::BigRational;

use super::to_float;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct DoubleDouble {
    pub high: f64,
    pub low: f64,
}

impl DoubleDouble {
    pub fn of(number: &BigRational) -> Option<Self> {
        let high = to_float(number)?;
        Some(Self { high, low: to_float(&(number - BigRational::from_float(high)?))? })
    }

    fn exact_sum(a: f64, b: f64) -> Self {
        let high = a + b;
        let part = high - a;
        Self { high, low: (a - (high - part)) + (b - part) }
    }

    fn exact_product(a: f64, b: f64) -> Self {
        let halves = |value: f64| {
            let scaled = 134_217_729.0 * value;
            let upper = scaled - (scaled - value);
            (upper, value - upper)
        };
        let (high, (a1, a2), (b1, b2)) = (a * b, halves(a), halves(b));
        Self { high, low: (a1 * b1 - high + a1 * b2 + a2 * b1) + a2 * b2 }
    }
}

impl From<f64> for DoubleDouble {
    fn from(high: f64) -> Self {
        Self { high, low: 0.0 }
    }
}

impl Add for DoubleDouble {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        let sum = Self::exact_sum(self.high, other.high);
        Self::exact_sum(sum.high, sum.low + self.low + other.low)
    }
}

impl Mul for DoubleDouble {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        let product = Self::exact_product(self.high, other.high);
        Self::exact_sum(product.high, product.low + self.high * other.low + self.low * other.high)
    }
}

impl Div for DoubleDouble {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        let first = self.high / other.high;
        let rest = self + other * Self::from(-first);
        Self::exact_sum(first, rest.high / other.high)
    }
}
