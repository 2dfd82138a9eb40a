//! The simplest fraction near a float: how a position of the pointer becomes exact input.

use std::fmt;

use hyperapart::BigRational;

/// Continued fractions of an `f64` end well before this.
const MAX_DEPTH: usize = 64;
/// Integers up to here are exact in an `f64`.
const MAX_INTEGER: f64 = 9e15;

/// In lowest terms, with a positive denominator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SmallFraction {
    pub numerator: i64,
    pub denominator: i64,
}

impl SmallFraction {
    /// The fraction of least denominator within `tolerance` of `value`.
    pub fn near(value: f64, tolerance: f64) -> Option<Self> {
        if tolerance >= 0.5 {
            return Self::from_floats(value.round(), 1.0);
        }
        let (mut low, mut high) = (value.abs() - tolerance, value.abs() + tolerance);
        let (mut previous, mut current) = ((0.0, 1.0), (1.0, 0.0));
        for _ in 0..MAX_DEPTH {
            let last = low.ceil() <= high;
            let quotient = if last { low.ceil().max(0.0) } else { low.floor() };
            (previous, current) =
                (current, (quotient * current.0 + previous.0, quotient * current.1 + previous.1));
            if last {
                return Self::from_floats(current.0.copysign(value), current.1);
            }
            (low, high) = (1.0 / (high - quotient), 1.0 / (low - quotient));
        }
        None
    }

    /// The fraction that `value` is, up to rounding, if its denominator is at most `limit`.
    pub fn recover(value: f64, limit: i64) -> Option<Self> {
        Self::near(value, 1e-12 * value.abs().max(1.0)).filter(|fraction| fraction.denominator <= limit)
    }

    fn from_floats(numerator: f64, denominator: f64) -> Option<Self> {
        (numerator.abs() < MAX_INTEGER && denominator < MAX_INTEGER)
            .then_some(Self { numerator: numerator as i64, denominator: denominator as i64 })
    }

    pub fn exact(self) -> BigRational {
        BigRational::new(self.numerator.into(), self.denominator.into())
    }

    pub fn value(self) -> f64 {
        self.numerator as f64 / self.denominator as f64
    }
}

impl fmt::Display for SmallFraction {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.denominator {
            1 => write!(out, "{}", self.numerator),
            denominator => write!(out, "{}/{denominator}", self.numerator),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::SmallFraction;

    fn near(value: f64, tolerance: f64) -> String {
        SmallFraction::near(value, tolerance).unwrap().to_string()
    }

    #[test]
    fn picks_the_least_denominator() {
        assert_eq!(near(0.34, 0.02), "1/3");
        assert_eq!(near(-1.48, 0.05), "-3/2");
        assert_eq!(near(0.01, 0.05), "0");
        assert_eq!(near(std::f64::consts::PI, 0.002), "22/7");
        assert_eq!(near(7.4, 3.0), "7");
    }

    #[test]
    fn recovers_every_small_fraction() {
        for numerator in -60..60 {
            for denominator in 1..60 {
                let found = SmallFraction::recover(numerator as f64 / denominator as f64, 1000).unwrap();
                assert_eq!(found.numerator * denominator, numerator * found.denominator);
            }
        }
    }

    #[test]
    fn gives_up_on_what_is_no_small_fraction() {
        for value in [2f64.sqrt(), f64::NAN, f64::INFINITY, 1e300] {
            assert_eq!(SmallFraction::recover(value, 1000), None);
        }
    }
}
