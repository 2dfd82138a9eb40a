//! Polynomials in one variable over a finite field.
//!
//! Invariant: coefficients are listed from the constant on, and the last one is not zero.

use super::{FiniteField, Integer, Modular};
use crate::control::Control;
use crate::error::{Bug, Result};

pub(super) type Image = Vec<Modular>;

/// Polynomials in one variable over `field`.
#[derive(Clone, Copy)]
pub(super) struct ModularRing<'a, 'b> {
    pub field: FiniteField,
    pub control: &'a Control<'b>,
}

pub(super) fn trimmed(mut image: Image) -> Image {
    while image.last().is_some_and(|last| last.is_zero()) {
        image.pop();
    }
    image
}

impl ModularRing<'_, '_> {
    pub fn reduce(&self, coefficients: &[Integer]) -> Image {
        trimmed(coefficients.iter().map(|coefficient| self.field.integer(coefficient)).collect())
    }

    /// The least non-negative representatives.
    pub fn representatives(&self, image: &[Modular]) -> Vec<Integer> {
        image.iter().map(|&residue| Integer::from(self.field.representative(residue) as i64)).collect()
    }

    pub fn derivative(&self, image: &[Modular]) -> Image {
        let terms = image.iter().zip(0..).skip(1);
        trimmed(
            terms.map(|(&value, exponent)| self.field.mul(value, self.field.image_of(exponent))).collect(),
        )
    }

    pub fn scaled(&self, image: &[Modular], factor: Modular) -> Image {
        trimmed(image.iter().map(|&value| self.field.mul(value, factor)).collect())
    }

    pub fn monic(&self, image: &[Modular]) -> Image {
        let inverse = image.last().and_then(|&lead| self.field.invert(lead));
        self.scaled(image, inverse.unwrap_or(Modular::ZERO))
    }

    /// Adds `factor` times `row` to the start of `sum`.
    pub fn accumulate(&self, sum: &mut [Modular], row: &[Modular], factor: Modular) -> Result<()> {
        if factor.is_zero() {
            return Ok(());
        }
        for (entry, &value) in sum.iter_mut().zip(row) {
            *entry = self.field.add(*entry, self.field.mul(value, factor));
        }
        self.control.work(row.len() / 2 + 1)
    }

    pub fn sub(&self, left: &[Modular], right: &[Modular]) -> Image {
        let entry = |image: &[Modular], index: usize| image.get(index).copied().unwrap_or(Modular::ZERO);
        let indices = 0..left.len().max(right.len());
        trimmed(indices.map(|index| self.field.sub(entry(left, index), entry(right, index))).collect())
    }

    pub fn mul(&self, left: &[Modular], right: &[Modular]) -> Result<Image> {
        let mut product = vec![Modular::ZERO; left.len() + right.len()];
        for (shift, &factor) in left.iter().enumerate() {
            self.accumulate(&mut product[shift..], right, factor)?;
        }
        Ok(trimmed(product))
    }

    /// Quotient and remainder.
    pub fn divide(&self, dividend: &[Modular], divisor: &[Modular]) -> Result<(Image, Image)> {
        let inverse = divisor.last().and_then(|&lead| self.field.invert(lead));
        let inverse = inverse.ok_or(Bug("a division by zero in a prime field"))?;
        let mut rest = dividend.to_vec();
        let mut quotient = vec![Modular::ZERO; (dividend.len() + 1).saturating_sub(divisor.len())];
        for (shift, entry) in quotient.iter_mut().enumerate().rev() {
            *entry = self.field.mul(rest[shift + divisor.len() - 1], inverse);
            self.accumulate(&mut rest[shift..], divisor, self.field.neg(*entry))?;
        }
        Ok((quotient, trimmed(rest)))
    }

    pub fn mul_modulo(&self, left: &[Modular], right: &[Modular], modulus: &[Modular]) -> Result<Image> {
        Ok(self.divide(&self.mul(left, right)?, modulus)?.1)
    }

    pub fn pow_modulo(&self, base: &[Modular], exponent: u64, modulus: &[Modular]) -> Result<Image> {
        (0..u64::BITS - exponent.leading_zeros()).rev().try_fold(vec![self.field.one()], |power, bit| {
            let square = self.mul_modulo(&power, &power, modulus)?;
            if exponent >> bit & 1 == 1 { self.mul_modulo(base, &square, modulus) } else { Ok(square) }
        })
    }

    /// The monic greatest common divisor.
    pub fn gcd(&self, left: &[Modular], right: &[Modular]) -> Result<Image> {
        let (mut left, mut right) = (left.to_vec(), right.to_vec());
        while !right.is_empty() {
            let rest = self.divide(&left, &right)?.1;
            left = std::mem::replace(&mut right, rest);
        }
        Ok(self.monic(&left))
    }

    /// The inverse of `value`, which is coprime to `modulus`.
    pub fn invert_modulo(&self, value: &[Modular], modulus: &[Modular]) -> Result<Image> {
        let mut previous = (modulus.to_vec(), Vec::new());
        let mut current = (self.divide(value, modulus)?.1, vec![self.field.one()]);
        while current.0.len() > 1 {
            let (quotient, rest) = self.divide(&previous.0, &current.0)?;
            let cofactor = self.sub(&previous.1, &self.mul(&quotient, &current.1)?);
            previous = std::mem::replace(&mut current, (rest, cofactor));
        }
        Ok(self.divide(&current.1, &current.0)?.0)
    }
}
