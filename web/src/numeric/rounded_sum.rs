//! A sum of fractions as a program would evaluate it, term by term in single or double precision.

use std::ops::{Add, Div, Mul};

use hyperapart::Polynomial;
use hyperapart::model::{Factor, Power, Term};
use serde::{Deserialize, Serialize};

use super::double_double::DoubleDouble;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Precision {
    #[default]
    Single,
    Double,
}

impl Precision {
    /// How many decimal digits a number has.
    pub fn digits(self) -> usize {
        if self == Self::Single { 7 } else { 15 }
    }

    /// The greatest relative error of one rounding.
    pub fn unit_roundoff(self) -> f64 {
        0.5 * if self == Self::Single { f32::EPSILON.into() } else { f64::EPSILON }
    }

    pub fn round(self, value: f64) -> f64 {
        if self == Self::Single { f64::from(value as f32) } else { value }
    }
}

trait Number: Copy + Add<Output = Self> + Mul<Output = Self> + Div<Output = Self> {
    fn nearest(value: DoubleDouble) -> Self;
}

impl Number for f32 {
    fn nearest(value: DoubleDouble) -> Self {
        value.high as f32
    }
}

impl Number for f64 {
    fn nearest(value: DoubleDouble) -> Self {
        value.high
    }
}

impl Number for DoubleDouble {
    fn nearest(value: DoubleDouble) -> Self {
        value
    }
}

/// Each coefficient, with the indices of its variables and their exponents.
type Summands = Vec<(DoubleDouble, Vec<(usize, u32)>)>;

pub struct RoundedSum {
    factors: Vec<Summands>,
    terms: Vec<(Summands, Vec<Power>)>,
    /// How many operations one value takes.
    pub cost: usize,
}

impl RoundedSum {
    /// A map of a longer sum would be too coarse to read.
    const MAX_COST: usize = 6000;

    /// `None` if the sum is too long, or a coefficient is beyond floating point.
    pub fn new(variables: &[String], factors: &[Factor], terms: &[Term]) -> Option<Self> {
        let polynomials =
            factors.iter().map(|factor| &factor.polynomial).chain(terms.iter().map(|term| &term.numerator));
        let powers = terms.iter().flat_map(|term| &term.denominator).map(|power| power.power as usize);
        let cost = polynomials
            .map(|polynomial| polynomial.term_count().saturating_mul(2 + polynomial.degree() as usize))
            .chain(powers)
            .fold(0, usize::saturating_add);
        (cost <= Self::MAX_COST).then_some(())?;
        let summands = |polynomial: &Polynomial| -> Option<Summands> {
            let power =
                |(name, exponent)| Some((variables.iter().position(|known| known == name)?, exponent));
            let summand = |(coefficient, powers): (_, Vec<_>)| {
                Some((DoubleDouble::of(&coefficient)?, powers.into_iter().map(power).collect::<Option<_>>()?))
            };
            polynomial.terms().map(summand).collect()
        };
        Some(Self {
            factors: factors.iter().map(|factor| summands(&factor.polynomial)).collect::<Option<_>>()?,
            terms: terms
                .iter()
                .map(|term| Some((summands(&term.numerator)?, term.denominator.clone())))
                .collect::<Option<_>>()?,
            cost,
        })
    }

    /// Gives the sum, and shows each term to `visit`.
    fn evaluate<N: Number>(&self, point: &[f64], mut visit: impl FnMut(N)) -> N {
        let number = |value: f64| N::nearest(value.into());
        let times_power =
            |product: N, base: N, exponent: u32| (0..exponent).fold(product, |product, _| product * base);
        let value = |summands: &Summands| {
            summands.iter().fold(number(0.0), |sum, (coefficient, powers)| {
                sum + powers.iter().fold(N::nearest(*coefficient), |product, &(variable, exponent)| {
                    times_power(product, number(point[variable]), exponent)
                })
            })
        };
        let factors: Vec<N> = self.factors.iter().map(value).collect();
        self.terms.iter().fold(number(0.0), |sum, (above, below)| {
            let term = value(above)
                / below.iter().fold(number(1.0), |product, power| {
                    times_power(product, factors[power.factor], power.power)
                });
            visit(term);
            sum + term
        })
    }

    /// The sum at a point whose coordinates are numbers of this precision. Each term is shown to `visit`.
    pub fn value(&self, point: &[f64], precision: Precision, mut visit: impl FnMut(f64)) -> f64 {
        match precision {
            Precision::Single => self.evaluate(point, |term: f32| visit(term.into())).into(),
            Precision::Double => self.evaluate(point, visit),
        }
    }

    /// The error of [`RoundedSum::value`] as a share of the true value, and at most 1.
    pub fn relative_error(&self, point: &[f64], precision: Precision) -> f64 {
        let reference: DoubleDouble = self.evaluate(point, drop);
        let error = (reference + (-self.value(point, precision, drop)).into()).high;
        if error == 0.0 { 0.0 } else { (error / reference.high).abs().min(1.0) }
    }
}

#[cfg(test)]
mod tests {
    use hyperapart::{BigRational, Control, Function, Options};
    use num_traits::Signed;

    use super::{Precision, RoundedSum};
    use crate::numeric::to_float;

    /// The digits lost at a distance of 10⁻⁴ from x = 0. The error is held against exact arithmetic.
    fn digits_lost(in_variable: Option<&str>, precision: Precision) -> f64 {
        let (control, mut options) = (Control::default(), Options::default());
        options.in_variable = in_variable.map(String::from);
        let function = Function::parse("(13y - 6x)/((y - 3x)(x + y)(x - 2y))", &control).unwrap();
        let result = function.partial_fractions(&options, &control).unwrap();
        let sum = RoundedSum::new(&result.variables, &result.factors, &result.terms).unwrap();
        let exact = |value| BigRational::from_float(value).unwrap();
        let error_at = |step: u8| {
            let point = [1e-4, 1.0 + f64::from(step) / 37.0].map(|value| precision.round(value));
            let truth = result.evaluate(&[("x", exact(point[0])), ("y", exact(point[1]))]).unwrap();
            let error =
                to_float(&((exact(sum.value(&point, precision, drop)) - &truth) / truth).abs()).unwrap();
            assert!((sum.relative_error(&point, precision) - error).abs() <= 1e-6 * error);
            error
        };
        ((0..20).map(error_at).sum::<f64>() / 20.0 / precision.unit_roundoff()).log10()
    }

    #[test]
    fn only_the_sum_with_a_spurious_pole_loses_digits_beside_it() {
        for precision in [Precision::Single, Precision::Double] {
            assert!(digits_lost(Some("y"), precision) > 2.5);
            assert!(digits_lost(None, precision) < 0.5);
        }
    }
}
