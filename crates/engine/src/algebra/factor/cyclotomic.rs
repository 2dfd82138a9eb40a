//! Cyclotomic factors, which no prime tells from products, since they split modulo all or most of them.
//!
//! Φₘ divides f exactly when f·∏ (x^(m/p) − 1), over the primes p of m, is 0 modulo xᵐ − 1.

use itertools::Itertools;
use num_traits::Zero;

use crate::algebra::{Integer, Polynomial};
use crate::control::Control;
use crate::error::Result;

/// Up to the limit on degrees, m is less than this many times φ(m).
const MAX_RATIO: usize = 6;

fn primes_of(mut number: usize) -> Vec<usize> {
    let mut primes = Vec::new();
    while number > 1 {
        let prime =
            (2..).take_while(|prime| prime * prime <= number).find(|prime| number.is_multiple_of(*prime));
        primes.push(prime.unwrap_or(number));
        number /= prime.unwrap_or(number);
    }
    primes.dedup();
    primes
}

/// Divides a square-free polynomial in `variable` alone by its cyclotomic factors, and lists them.
pub(super) fn remove_cyclotomic_factors(
    polynomial: &mut Polynomial,
    variable: usize,
    control: &Control,
) -> Result<Vec<Polynomial>> {
    // The test is made on words, and only picks what to try.
    let words = polynomial.dense(variable).iter().map(|value| value.modulo(1 << 32) as u32).collect_vec();
    let (mut factors, mut degree) = (Vec::new(), words.len() - 1);
    for order in 1..MAX_RATIO * words.len() {
        let primes = primes_of(order);
        let totient = primes.iter().fold(order, |totient, prime| totient / prime * (prime - 1));
        if totient > degree {
            continue;
        }
        control.work((words.len() + order * primes.len()) / 16)?;
        let mut folded = vec![0_u32; order];
        for run in words.chunks(order) {
            folded.iter_mut().zip(run).for_each(|(sum, word)| *sum = sum.wrapping_add(*word));
        }
        for prime in &primes {
            let before = folded.clone();
            folded.rotate_right(order / prime);
            folded.iter_mut().zip(before).for_each(|(word, before)| *word = word.wrapping_sub(before));
        }
        if folded.iter().all(|word| *word == 0) {
            let factor = Polynomial::from_dense(cyclotomic(order, &primes, totient), variable).primitive().1;
            if polynomial.remove_factor(&factor, 1, control)? == 1 {
                factors.push(factor);
                degree -= totient;
            }
        }
    }
    Ok(factors)
}

/// ±Φₘ, as the power series of ∏ (1 − x^(m/d))^μ(d).
fn cyclotomic(order: usize, primes: &[usize], degree: usize) -> Vec<Integer> {
    let mut coefficients = vec![Integer::zero(); degree + 1];
    coefficients[0] = Integer::from(1);
    for divisor in primes.iter().powerset() {
        let stride = order / divisor.iter().copied().product::<usize>();
        if divisor.len() % 2 == 0 {
            for place in (stride..=degree).rev() {
                coefficients[place] = &coefficients[place] - &coefficients[place - stride];
            }
        } else {
            for place in stride..=degree {
                coefficients[place] = &coefficients[place] + &coefficients[place - stride];
            }
        }
    }
    coefficients
}
