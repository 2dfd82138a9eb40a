//! The power series of a product of powers, ∏ (1 + λⱼ)^eⱼ, where the exponents may be negative.
//!
//! Give each λⱼ the degree 1, and let θ multiply a part by its degree. With Q = ∏ (1 + λⱼ), the logarithmic
//! derivative θC / C = Σ eⱼλⱼ / (1 + λⱼ) is P / Q for a polynomial P. So Q·θC = P·C gives each part of C from
//! as many earlier ones as there are factors, however high their powers are.

use super::{Polynomial, Scalar};
use crate::control::Control;
use crate::error::Result;
use crate::limits::check_size;

/// The parts of degree 0 to `order`, for the pairs (λⱼ, eⱼ) of `powers`. The numbers must be rational.
pub(crate) fn series_of_product(
    powers: &[(Polynomial, i64)],
    order: usize,
    control: &Control,
) -> Result<Vec<Polynomial>> {
    let number = <Scalar as From<i64>>::from;
    let (one, length) = (Polynomial::one(), order.min(powers.len()) + 1);
    let (mut above, mut below) = (vec![Polynomial::zero(); length], vec![Polynomial::zero(); length]);
    below[0] = one.clone();
    for (count, (step, exponent)) in powers.iter().enumerate() {
        let weighted = step.scaled(&number(*exponent));
        for degree in (1..length.min(count + 2)).rev() {
            let pairs = [(&above[degree], &one), (&above[degree - 1], step), (&below[degree - 1], &weighted)];
            above[degree] = Polynomial::dot(&pairs, control)?;
            below[degree] = Polynomial::dot(&[(&below[degree], &one), (&below[degree - 1], step)], control)?;
        }
    }
    let (mut parts, mut bytes) = (vec![one], 0);
    for degree in 1..=order {
        let weight = |back: usize| &above[back] - &below[back].scaled(&number((degree - back) as i64));
        let weights: Vec<Polynomial> = (1..length.min(degree + 1)).map(weight).collect();
        let pairs: Vec<_> = weights.iter().zip(parts.iter().rev()).collect();
        let part = Polynomial::dot(&pairs, control)?.divided_by(&number(degree as i64));
        bytes += part.bytes() as u64;
        check_size(bytes)?;
        parts.push(part);
    }
    Ok(parts)
}
