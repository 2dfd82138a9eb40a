//! Expanding powers, and sums of products of a few known factors.

use num_traits::{Signed, Zero};

use super::{Integer, Polynomial};
use crate::control::Control;
use crate::error::Result;
use crate::limits::{Limit, MAX_DEGREE, check_size};

impl Polynomial {
    /// `self` times `base` to the `exponent`. A power that cannot fit is refused before any work.
    pub(crate) fn times_power(
        &self,
        base: &Polynomial,
        exponent: u32,
        control: &Control,
    ) -> Result<Polynomial> {
        if exponent > 1 {
            if u64::from(base.total_degree()) * u64::from(exponent) > MAX_DEGREE {
                return Err(Limit::Degree.into());
            }
            check_size(bytes_of_power(base, exponent.into()))?;
        }
        // For sparse polynomials, repeated multiplication is cheaper than squaring.
        (0..exponent).try_fold(self.clone(), |product, _| product.try_mul(base, control))
    }
}

/// An estimate of the size of a power, from bounds on its terms and coefficients.
fn bytes_of_power(base: &Polynomial, exponent: u64) -> u64 {
    let multisets = |size: u64, kinds: u64| {
        let (few, many) = (size.min(kinds), size.max(kinds));
        (1..=few).try_fold(1u64, |count, k| Some(count.checked_mul(many + k)? / k)).unwrap_or(u64::MAX)
    };
    let degrees = base.degrees();
    let variables = degrees.powers().count() as u64 - u64::from(base.is_homogeneous() && !base.is_constant());
    let by_terms = multisets(exponent, (base.len() as u64).saturating_sub(1));
    let by_degree = multisets(exponent * u64::from(base.total_degree()), variables);
    let by_box = degrees
        .powers()
        .fold(1u64, |count, (_, degree)| count.saturating_mul(exponent * u64::from(degree) + 1));
    let norm = base.integer_terms().fold(Integer::zero(), |norm, (_, coefficient)| norm + coefficient.abs());
    by_terms.min(by_degree).min(by_box).saturating_mul(16 + exponent * norm.bits().saturating_sub(1) / 8)
}

/// Σ h·∏ `factors[i]`^`powers[i]` over the summands `(h, powers)`.
///
/// This is Horner's rule in the factors: the one that most summands share is pulled out first, so
/// that it multiplies their sum once.
pub(crate) fn sum_of_products(
    summands: Vec<(Polynomial, Vec<u32>)>,
    factors: &[&Polynomial],
    control: &Control,
) -> Result<Polynomial> {
    /// A sum in progress: `factor` times `inner`, once that is known, plus `rest`.
    enum Task {
        Sum(Vec<(Polynomial, Vec<u32>)>),
        Join(usize),
    }
    let one = Polynomial::one();
    let mut tasks = vec![Task::Sum(summands)];
    let mut values: Vec<Polynomial> = Vec::new();
    while let Some(task) = tasks.pop() {
        match task {
            Task::Sum(summands) => {
                control.work(summands.len() * factors.len())?;
                let Some(factor) = most_shared(&summands, factors) else {
                    values.push(match <[_; 1]>::try_from(summands) {
                        Ok([(only, _)]) => only,
                        Err(summands) => Polynomial::sum(summands.iter().map(|summand| &summand.0), control)?,
                    });
                    continue;
                };
                let (mut with, without): (Vec<_>, Vec<_>) =
                    summands.into_iter().partition(|summand| summand.1[factor] > 0);
                for (_, powers) in &mut with {
                    powers[factor] -= 1;
                }
                tasks.extend([Task::Join(factor), Task::Sum(with), Task::Sum(without)]);
            }
            Task::Join(factor) => {
                if let (Some(with), Some(without)) = (values.pop(), values.pop()) {
                    values.push(Polynomial::dot(&[(&with, factors[factor]), (&without, &one)], control)?);
                }
            }
        }
    }
    Ok(values.pop().unwrap_or_else(Polynomial::zero))
}

/// Among equally shared factors the shortest goes outermost, where the other operand is largest.
fn most_shared(summands: &[(Polynomial, Vec<u32>)], factors: &[&Polynomial]) -> Option<usize> {
    let shares = |factor: usize| summands.iter().filter(|summand| summand.1[factor] > 0).count();
    let best = (0..factors.len())
        .map(|factor| (shares(factor), std::cmp::Reverse(factors[factor].len()), factor))
        .max()?;
    (best.0 > 0).then_some(best.2)
}
