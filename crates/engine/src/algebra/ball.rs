//! Complex numbers with a proven bound on their error, in integers.
//!
//! Invariant: the true value is within `radius` of the centre. All three integers are in units of 2^−`precision`.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::{Polynomial, Rational};
use crate::control::Control;
use crate::error::Result;

#[derive(Clone, Debug)]
pub(crate) struct Ball {
    pub real: BigInt,
    pub imaginary: BigInt,
    pub radius: BigInt,
    pub precision: usize,
}

impl Ball {
    pub(crate) fn of(value: &Rational, precision: usize) -> Ball {
        let real = (value.numer().big().into_owned() << precision) / &*value.denom().big();
        Ball { real, imaginary: BigInt::zero(), radius: BigInt::one(), precision }
    }

    /// At least the absolute value of the centre.
    fn size(&self) -> BigInt {
        self.real.abs() + self.imaginary.abs()
    }

    /// At most the absolute value of any of its points.
    pub(crate) fn least_size(&self) -> BigInt {
        self.real.abs().max(self.imaginary.abs()) - &self.radius
    }

    fn centre(self) -> Ball {
        Ball { radius: BigInt::zero(), ..self }
    }

    pub(crate) fn conjugate(&self) -> Ball {
        Ball { imaginary: -&self.imaginary, ..self.clone() }
    }

    pub(crate) fn plus(&self, other: &Ball, sign: i32) -> Ball {
        Ball {
            real: &self.real + &other.real * sign,
            imaginary: &self.imaginary + &other.imaginary * sign,
            radius: &self.radius + &other.radius,
            ..*self
        }
    }

    pub(crate) fn meets(&self, other: &Ball) -> bool {
        !self.plus(other, -1).least_size().is_positive()
    }

    pub(crate) fn times(&self, other: &Ball) -> Ball {
        let spread = self.size() * &other.radius + (other.size() + &other.radius) * &self.radius;
        Ball {
            real: (&self.real * &other.real - &self.imaginary * &other.imaginary) >> self.precision,
            imaginary: (&self.real * &other.imaginary + &self.imaginary * &other.real) >> self.precision,
            radius: (spread >> self.precision) + 3,
            ..*self
        }
    }

    /// The quotient of the centres, with no bound. It only guides a search.
    fn roughly_over(&self, other: &Ball) -> Ball {
        let norm = (other.real.pow(2) + other.imaginary.pow(2)).max(BigInt::one());
        Ball {
            real: ((&self.real * &other.real + &self.imaginary * &other.imaginary) << self.precision) / &norm,
            imaginary: ((&self.imaginary * &other.real - &self.real * &other.imaginary) << self.precision)
                / &norm,
            radius: BigInt::zero(),
            ..*self
        }
    }

    /// The value of a polynomial over ℚ; `None` if a variable that occurs has none.
    pub(crate) fn value_of(
        polynomial: &Polynomial,
        point: &[Option<Ball>],
        precision: usize,
    ) -> Option<Ball> {
        polynomial.rational_terms().try_fold(
            Ball::of(&Rational::zero(), precision),
            |sum, (monomial, number)| {
                let mut factors = monomial
                    .powers()
                    .flat_map(|(variable, power)| std::iter::repeat_n(variable, power as usize));
                let term = factors.try_fold(Ball::of(&number, precision), |all, next| {
                    Some(all.times(point.get(next)?.as_ref()?))
                });
                Some(sum.plus(&term?, 1))
            },
        )
    }

    /// Balls, far apart, that hold one root each of the monic polynomial with the other `coefficients`, the
    /// constant first. `None` if the precision is too low for that.
    ///
    /// Weierstrass's iteration finds them. A ball of n times the last correction holds a root.
    pub(crate) fn roots(coefficients: &[Ball], control: &Control) -> Result<Option<Vec<Ball>>> {
        let Some(&Ball { precision, .. }) = coefficients.first() else { return Ok(Some(Vec::new())) };
        let (degree, one) = (coefficients.len(), Ball::of(&Rational::one(), precision).centre());
        let parts = |roots: &[Ball], index: usize| {
            let at = &roots[index];
            let value =
                coefficients.iter().rev().fold(one.clone(), |value, next| value.times(at).plus(next, 1));
            let others = roots.iter().enumerate().filter(|other| other.0 != index);
            (value, others.fold(one.clone(), |product, (_, other)| product.times(&at.plus(other, -1))))
        };
        // The start is a spiral at about the size of the largest root.
        let sizes = coefficients
            .iter()
            .rev()
            .zip(1..)
            .map(|(next, k)| (next.size().bits() as usize).saturating_sub(precision) / k);
        let first = Ball { real: &one.real << sizes.max().unwrap_or(0), ..one.clone() };
        let turn = Ball { real: &one.real * 2 / 5, imaginary: &one.real * 9 / 10, ..one.clone() };
        let spiral = std::iter::successors(Some(first), |last| Some(last.times(&turn).centre()));
        let mut roots: Vec<Ball> = spiral.skip(1).take(degree).collect();
        for _ in 0..64 + degree * degree + precision {
            control.work(8 * degree * degree * (1 + precision / 64))?;
            let mut is_settled = true;
            for index in 0..degree {
                let (value, product) = parts(&roots, index);
                is_settled &= is_noise(&value, &product);
                roots[index] = roots[index].plus(&value.roughly_over(&product), -1);
            }
            if is_settled {
                break;
            }
        }
        let enclosed = |index: usize| {
            let (value, product) = parts(&roots, index);
            let below = Some(product.least_size()).filter(BigInt::is_positive)?;
            let radius = (((value.size() + &value.radius) * degree) << precision) / below + 1;
            Some(Ball { radius, ..roots[index].clone() })
        };
        let balls: Option<Vec<Ball>> = (0..degree).map(enclosed).collect();
        let is_apart = |balls: &Vec<Ball>| {
            let wide: Vec<Ball> =
                balls.iter().map(|ball| Ball { radius: &ball.radius * 8, ..ball.clone() }).collect();
            (0..degree).all(|first| (0..first).all(|second| !wide[first].meets(&wide[second])))
        };
        Ok(balls.filter(is_apart))
    }
}

/// Whether the correction `value` over `product` is lost in the rounding.
fn is_noise(value: &Ball, product: &Ball) -> bool {
    value.size() <= (&value.radius + (product.size() >> value.precision)) * 16
}
