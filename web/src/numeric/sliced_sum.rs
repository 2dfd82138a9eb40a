//! A sum of fractions on a slice, as a function of (u, v).
//!
//! The function is always evaluated term by term: its expanded numerator can be a hundred times longer.

use glam::DVec2;

use super::bivariate::horner;
use super::{Bivariate, FloatSum, Line, Role, Slice};

/// The multiplications that restricting all polynomials of a sum may take.
const RESTRICTION_BUDGET: usize = 10_000_000;
/// A sum this much smaller than its terms is rounding error.
const NOISE: f64 = 1e-14;

#[derive(Clone, Debug, PartialEq)]
struct Summand {
    numerator: Bivariate,
    denominator: Vec<(usize, i32)>,
}

/// The divisors and terms of a sum on one slice, with the sum's indices.
#[derive(Clone, Debug, PartialEq)]
pub struct SlicedSum {
    divisors: Vec<Bivariate>,
    roles: Vec<Role>,
    summands: Option<Vec<Summand>>,
}

impl SlicedSum {
    /// `None` if the divisors are too large to restrict.
    pub fn new(float_sum: &FloatSum, slice: &Slice) -> Option<Self> {
        let mut budget = RESTRICTION_BUDGET;
        let divisors = (float_sum.divisors.iter())
            .map(|divisor| divisor.polynomial.restrict(slice, &mut budget))
            .collect::<Option<_>>()?;
        let summands = float_sum.summands.as_ref().and_then(|summands| {
            (summands.iter())
                .map(|summand| {
                    let numerator = summand.numerator.restrict(slice, &mut budget)?;
                    Some(Summand { numerator, denominator: summand.denominator.clone() })
                })
                .collect()
        });
        Some(Self {
            divisors,
            roles: float_sum.divisors.iter().map(|divisor| divisor.role).collect(),
            summands,
        })
    }

    /// Each divisor with its index and role.
    pub fn divisors(&self) -> impl Iterator<Item = (usize, &Bivariate, Role)> {
        self.divisors
            .iter()
            .zip(&self.roles)
            .enumerate()
            .map(|(index, (divisor, &role))| (index, divisor, role))
    }

    /// The divisors that are lines here.
    pub fn lines(&self) -> impl Iterator<Item = (usize, Line, Role)> {
        self.divisors().filter_map(|(index, divisor, role)| Some((index, divisor.line()?, role)))
    }

    pub fn line(&self, divisor: usize) -> Option<Line> {
        self.divisors.get(divisor)?.line()
    }

    /// Whether the terms are known in floating point.
    pub fn has_values(&self) -> bool {
        self.summands.is_some()
    }

    fn summands(&self) -> &[Summand] {
        self.summands.as_deref().unwrap_or_default()
    }

    pub fn term_count(&self) -> usize {
        self.summands().len()
    }

    /// The sum of some of the terms.
    pub fn partial(&self, keep: impl Fn(usize) -> bool) -> Self {
        let kept = |all: &Vec<Summand>| {
            (0..).zip(all).filter(|&(index, _)| keep(index)).map(|(_, term)| term.clone()).collect()
        };
        Self {
            divisors: self.divisors.clone(),
            roles: self.roles.clone(),
            summands: self.summands.as_ref().map(kept),
        }
    }

    /// About how many multiplications a value takes: at one point, and within a row.
    pub fn costs(&self) -> (usize, usize) {
        let polynomials = || self.divisors.iter().chain(self.summands().iter().map(|term| &term.numerator));
        let fractions: usize = self.summands().iter().map(|term| 4 + 2 * term.denominator.len()).sum();
        (
            fractions + polynomials().map(Bivariate::cost).sum::<usize>(),
            fractions + polynomials().map(Bivariate::cost_in_row).sum::<usize>(),
        )
    }

    fn add_up(&self, numerators: impl Iterator<Item = f64>, divisors: &[f64]) -> f64 {
        let (mut sum, mut size) = (0.0, 0.0);
        for (numerator, term) in numerators.zip(self.summands()) {
            let below = term.denominator.iter().map(|&(index, exponent)| power(divisors[index], exponent));
            let value = numerator / below.product::<f64>();
            sum += value;
            size += value.abs();
        }
        if sum.abs() < NOISE * size { 0.0 } else { sum }
    }

    /// The true denominator, from the values of the divisors.
    fn denominator(&self, divisors: &[f64]) -> f64 {
        divisors
            .iter()
            .zip(&self.roles)
            .map(|(&value, role)| power(value, role.multiplicity() as i32))
            .product()
    }

    fn evaluate(&self, point: DVec2) -> (f64, Vec<f64>) {
        let divisors: Vec<f64> = self.divisors.iter().map(|divisor| divisor.value(point)).collect();
        (self.add_up(self.summands().iter().map(|term| term.numerator.value(point)), &divisors), divisors)
    }

    #[cfg(test)]
    pub fn value(&self, point: DVec2) -> f64 {
        self.evaluate(point).0
    }

    /// The sum times the true denominator.
    pub fn numerator(&self, point: DVec2) -> f64 {
        let (sum, divisors) = self.evaluate(point);
        sum * self.denominator(&divisors)
    }

    fn visit_row(&self, v: f64, us: &[f64], mut visit: impl FnMut(f64, &[f64])) {
        let divisors: Vec<_> = self.divisors.iter().map(|divisor| divisor.row(v)).collect();
        let numerators: Vec<_> = self.summands().iter().map(|term| term.numerator.row(v)).collect();
        let mut values = vec![0.0; divisors.len()];
        for &u in us {
            for (value, divisor) in values.iter_mut().zip(&divisors) {
                *value = horner(divisor, u);
            }
            visit(self.add_up(numerators.iter().map(|row| horner(row, u)), &values), &values);
        }
    }

    /// The sum at every point of a grid, row by row.
    pub fn values(&self, us: &[f64], vs: &[f64]) -> Vec<f64> {
        let mut values = Vec::with_capacity(us.len() * vs.len());
        vs.iter().for_each(|&v| self.visit_row(v, us, |sum, _| values.push(sum)));
        values
    }

    /// The numerator at every point of a grid, row by row.
    pub fn numerators(&self, us: &[f64], vs: &[f64]) -> Vec<f64> {
        let mut values = Vec::with_capacity(us.len() * vs.len());
        vs.iter().for_each(|&v| {
            self.visit_row(v, us, |sum, divisors| values.push(sum * self.denominator(divisors)))
        });
        values
    }
}

/// `powi` is a library call in wasm, and nearly every exponent is 1.
fn power(base: f64, exponent: i32) -> f64 {
    if exponent == 1 { base } else { base.powi(exponent) }
}

#[cfg(test)]
mod tests {
    use glam::dvec2;

    use super::{Slice, SlicedSum};
    use crate::fixtures::textbook;

    fn sliced() -> SlicedSum {
        SlicedSum::new(&textbook(), &Slice::axes(&[0.0, 0.0], 0, 1)).unwrap()
    }

    #[test]
    fn the_terms_give_back_the_numerator() {
        assert!((sliced().numerator(dvec2(2.0, 5.0)) - 53.0).abs() < 1e-10);
    }

    #[test]
    fn a_spurious_pole_goes_with_the_last_term() {
        let beside = dvec2(1e-6, 1.0);
        assert!(sliced().partial(|term| term < 2).value(beside).abs() > 1e5);
        assert!((sliced().value(beside) + 6.5).abs() < 1e-3);
    }

    #[test]
    fn a_grid_agrees_with_single_points() {
        let values = sliced().values(&[0.5, 3.0], &[1.0, 5.0]);
        assert!((values[1] - sliced().value(dvec2(3.0, 1.0))).abs() < 1e-12);
        assert!((values[2] - sliced().value(dvec2(0.5, 5.0))).abs() < 1e-12);
    }
}
