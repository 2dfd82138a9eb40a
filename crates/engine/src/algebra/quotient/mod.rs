//! Arithmetic modulo ideals that grow by one generator at a time.
//!
//! An [`Ideal`](super::Ideal) answers a few questions about many generators. Here thousands of small ideals
//! divide long polynomials, mostly modulo a prime. So a monomial is one number, a basis is complete, and
//! only the cofactor of the newest generator is kept.
//!
//! Invariant: a [`Key`] is the total degree in its top bit field, minus the exponents packed in the bit
//! fields below. So keys add as monomials multiply, and compare in the graded reverse lexicographic order.

mod basis;
mod coefficients;
mod division;
mod primes;

use super::{Monomial, Polynomial, Scalar};
use crate::control::Control;
use crate::error::Result;
use crate::limits::{Limit, check_size};
pub(crate) use basis::Basis;
pub(crate) use coefficients::{Coefficients, Exact};
pub(crate) use primes::Primes;

type Key = u128;
type Term<C> = (Key, <C as Coefficients>::Value);
/// Terms in descending order, without zeros.
pub(crate) type Sparse<C> = Vec<Term<C>>;

/// The polynomials in some of the variables.
pub(crate) struct Ring<'a, C> {
    coefficients: &'a C,
    /// Their indices in the engine, the greatest in the monomial order first.
    variables: &'a [usize],
    /// The bits that a key has for one exponent.
    bits: usize,
    /// Two masks: all the bits of the exponents, and the top bit of each exponent, which stays clear.
    fields: Key,
    guards: Key,
    control: &'a Control<'a>,
}

impl<'a, C: Coefficients> Ring<'a, C> {
    /// Fails above 31 variables. They share the bits of a key, so with more of them only lower degrees fit.
    pub(crate) fn new(coefficients: &'a C, variables: &'a [usize], control: &'a Control<'a>) -> Result<Self> {
        let bits = (Key::BITS as usize / (variables.len() + 1)).min(30);
        if bits < 4 {
            return Err(Limit::Variables.into());
        }
        let guards = (1..=variables.len()).map(|field| 1 << (field * bits - 1)).sum();
        Ok(Ring {
            coefficients,
            variables,
            bits,
            fields: (1 << (variables.len() * bits)) - 1,
            guards,
            control,
        })
    }

    fn checked_degree(&self, degree: u32) -> Result<Key> {
        if degree >> (self.bits - 1) == 0 { Ok(degree.into()) } else { Err(Limit::Degree.into()) }
    }

    fn key(&self, exponents: impl Iterator<Item = u32>) -> Result<Key> {
        let (degree, packed) = exponents.enumerate().fold((0, 0), |(degree, packed), (field, exponent)| {
            (degree + exponent, packed | Key::from(exponent) << (field * self.bits))
        });
        Ok((self.checked_degree(degree)? << (self.variables.len() * self.bits)) - packed)
    }

    fn exponents(&self, key: Key) -> impl Iterator<Item = u32> {
        let (packed, bits) = (key.wrapping_neg(), self.bits);
        (0..self.variables.len()).map(move |field| (packed >> (field * bits)) as u32 & ((1 << bits) - 1))
    }

    fn degree(&self, key: Key) -> u32 {
        ((key + self.fields) >> (self.variables.len() * self.bits)) as u32
    }

    #[inline]
    fn divides(&self, divisor: Key, key: Key) -> bool {
        (key.wrapping_neg() | self.guards).wrapping_add(divisor) & self.guards == self.guards
    }

    fn lcm(&self, left: Key, right: Key) -> Result<Key> {
        self.key(self.exponents(left).zip(self.exponents(right)).map(|(left, right)| left.max(right)))
    }

    /// `polynomial` has no other variables than the ring's. `None` if a coefficient has no image.
    pub(crate) fn image(&self, polynomial: &Polynomial) -> Result<Option<Sparse<C>>> {
        let field = self.coefficients;
        self.control.work(4 * polynomial.len() + polynomial.bytes() / 8)?;
        let below = field.image(&Scalar::from(polynomial.denominator().clone()));
        let Some(below) = below.filter(|below| !C::is_zero(below)) else { return Ok(None) };
        let scale = field.inverse(&below);
        let mut terms = Vec::with_capacity(polynomial.len());
        for (monomial, scalar) in polynomial.cleared_terms() {
            let Some(value) = field.image(&scalar) else { return Ok(None) };
            if !C::is_zero(&value) {
                let key = self.key(self.variables.iter().map(|&variable| monomial.exponent(variable)))?;
                terms.push((key, field.product(&value, &scale)));
            }
        }
        terms.sort_by_key(|term| std::cmp::Reverse(term.0));
        Ok(Some(terms))
    }

    /// The terms, in the variables of the engine.
    pub(crate) fn terms(&self, polynomial: Sparse<C>) -> Vec<(Monomial, C::Value)> {
        let monomial = |key| {
            let powers = self.variables.iter().zip(self.exponents(key));
            powers.fold(Monomial::ONE, |all, (&variable, power)| all.times(&Monomial::power(variable, power)))
        };
        polynomial.into_iter().map(|(key, value)| (monomial(key), value)).collect()
    }

    /// About how much memory it takes.
    pub(crate) fn bytes(polynomial: &[Term<C>]) -> u64 {
        (32 + size_of_val(polynomial) + polynomial.iter().map(|term| C::bytes(&term.1)).sum::<usize>()) as u64
    }

    fn one(&self) -> Sparse<C> {
        vec![(0, self.coefficients.unit())]
    }

    /// `sum` plus `other` times one term.
    fn plus_multiple(
        &self,
        sum: Sparse<C>,
        other: &[Term<C>],
        (shift, scale): &Term<C>,
    ) -> Result<Sparse<C>> {
        let Some(lead) = other.first() else { return Ok(sum) };
        self.checked_degree(self.degree(lead.0) + self.degree(*shift))?;
        check_size(((sum.len() + other.len()) * (size_of::<Term<C>>() + C::bytes(&lead.1))) as u64)?;
        self.control
            .work(8 + sum.len() / 2 + other.len().saturating_mul(C::cost(&lead.1).max(C::cost(scale))))?;
        let field = self.coefficients;
        let mut merged = Vec::with_capacity(sum.len() + other.len());
        let mut own = sum.into_iter().peekable();
        let is_unscaled = *scale == field.unit();
        for (key, value) in other {
            let mut value = if is_unscaled { value.clone() } else { field.product(value, scale) };
            let key = key + shift;
            while let Some(term) = own.next_if(|term| term.0 >= key) {
                if term.0 == key {
                    value = field.sum(&value, &term.1);
                    break;
                }
                merged.push(term);
            }
            if !C::is_zero(&value) {
                merged.push((key, value));
            }
        }
        merged.extend(own);
        Ok(merged)
    }

    pub(crate) fn sum(&self, left: Sparse<C>, right: Sparse<C>) -> Result<Sparse<C>> {
        let (long, short) = if left.len() < right.len() { (right, left) } else { (left, right) };
        self.plus_multiple(long, &short, &(0, self.coefficients.unit()))
    }

    pub(crate) fn difference(&self, left: Sparse<C>, right: &[Term<C>]) -> Result<Sparse<C>> {
        self.plus_multiple(left, right, &(0, self.coefficients.negative(&self.coefficients.unit())))
    }

    pub(crate) fn product(&self, left: &[Term<C>], right: &[Term<C>]) -> Result<Sparse<C>> {
        const MERGED_IN_TURN: usize = 6;
        let (long, short) = if left.len() < right.len() { (right, left) } else { (left, right) };
        if short.len() <= MERGED_IN_TURN {
            return short.iter().try_fold(Vec::new(), |sum, term| self.plus_multiple(sum, long, term));
        }
        let (high, low) = short.split_at(short.len() / 2);
        self.sum(self.product(long, high)?, self.product(long, low)?)
    }

    /// The sum of the products of the pairs.
    pub(crate) fn dot<'p>(
        &self,
        mut pairs: impl Iterator<Item = (&'p Sparse<C>, &'p Sparse<C>)>,
    ) -> Result<Sparse<C>>
    where
        C::Value: 'p,
    {
        pairs.try_fold(Vec::new(), |sum, (left, right)| self.sum(sum, self.product(left, right)?))
    }
}
