//! Expanding powers, and sums of products of a few known factors.

use num_traits::{Signed, Zero};

use super::{Integer, Polynomial, Power as _};
use crate::control::Control;
use crate::error::Result;
use crate::limits::{Limit, MAX_DEGREE, check_size};

/// From this exponent on, a recurrence is faster than multiplying again and again.
const HIGH_POWER: u32 = 24;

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
        if exponent >= HIGH_POWER
            && self.len() <= exponent as usize / 4
            && base.is_rational()
            && base.len() > 1
        {
            return self.try_mul(&base.high_power(exponent, control)?, control);
        }
        // For sparse polynomials, repeated multiplication is cheaper than squaring.
        (0..exponent).try_fold(self.clone(), |product, _| product.try_mul(base, control))
    }

    /// By J. C. P. Miller's recurrence, which costs about as much as the last of the multiplications would.
    /// If the power of Σ bₖxᵏ is Σ cₙxⁿ, then n·b₀·cₙ = Σ ((e + 1)k − n)·bₖ·cₙ₋ₖ. Here k counts from the top.
    fn high_power(&self, exponent: u32, control: &Control) -> Result<Polynomial> {
        let (content, base) = self.rational_primitive();
        let variable = base.first_variable().unwrap_or(0);
        let coefficients = base.coefficients_in(variable);
        let steps: Vec<_> =
            coefficients.iter().rev().zip(0_usize..).filter(|step| !step.0.is_zero()).collect();
        let (lead, top) = (steps[0].0, (coefficients.len() - 1) * exponent as usize);
        let mut parts = vec![Polynomial::one().times_power(lead, exponent, control)?];
        for place in 1..=top {
            let weighted =
                steps[1..].iter().take_while(|step| step.1 <= place).map(|&(coefficient, back)| {
                    let weight = (i64::from(exponent) + 1) * back as i64 - place as i64;
                    (coefficient.scaled(&weight.into()), &parts[place - back])
                });
            let weighted: Vec<_> = weighted.collect();
            let sum = Polynomial::dot(
                &weighted.iter().map(|(left, right)| (left, *right)).collect::<Vec<_>>(),
                control,
            )?;
            // The quotient is whole, so no greatest common divisor is needed.
            let divisor = Integer::from(place as i64);
            let terms = sum.integer_terms().map(|(monomial, value)| (monomial, value / &divisor));
            let sum = Polynomial::from_integer_terms(terms);
            parts.push(if *lead == Polynomial::one() { sum } else { sum.quotient(lead, control)? });
        }
        let terms = parts.iter().zip((0..=top as u32).rev()).flat_map(|(part, power)| {
            part.integer_terms()
                .map(move |(monomial, value)| (monomial.with_exponent(variable, power), value))
        });
        Ok(Polynomial::from_integer_terms(terms).scaled(&content.power(exponent).into()))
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
