//! Monomial orders for Gröbner bases: graded reverse lexicographic, after an optional variable to
//! eliminate.
//!
//! Invariant: inside this module's keys the variables are numbered backwards, which turns the
//! lexicographic comparison of monomials into the reverse lexicographic one.

use std::cmp::Reverse;

use crate::algebra::{Monomial, Polynomial, Scalar};

/// A monomial that compares in the order of its [`Order`].
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Key {
    /// The exponent of the eliminated variable in the high half, the total degree in the low one.
    weight: u64,
    monomial: Reverse<Monomial>,
}

impl Key {
    pub const ONE: Key = Key { weight: 0, monomial: Reverse(Monomial::ONE) };

    pub fn monomial(&self) -> &Monomial {
        &self.monomial.0
    }

    pub fn degree(&self) -> u32 {
        self.weight as u32
    }

    pub fn has_eliminated_variable(&self) -> bool {
        self.weight >> 32 > 0
    }

    #[inline]
    pub fn times(&self, other: &Key) -> Key {
        Key { weight: self.weight + other.weight, monomial: Reverse(self.monomial().times(other.monomial())) }
    }

    #[inline]
    pub fn divides(&self, other: &Key) -> bool {
        self.monomial().divides(other.monomial())
    }

    pub fn over(&self, divisor: &Key) -> Option<Key> {
        let monomial = Reverse(self.monomial().over(divisor.monomial())?);
        Some(Key { weight: self.weight - divisor.weight, monomial })
    }
}

/// Terms in descending order, without zeros. Over ℚ they are integers.
pub(super) type OrderedTerms = Vec<(Key, Scalar)>;

pub(super) struct Order {
    /// The new number of each variable. The map is its own inverse.
    reversal: Vec<usize>,
    eliminates_last: bool,
}

impl Order {
    pub fn new(variables: usize, eliminates_last: bool) -> Order {
        Order { reversal: (0..variables).rev().collect(), eliminates_last }
    }

    pub fn lcm(&self, left: &Key, right: &Key) -> Key {
        self.key(left.monomial().lcm(right.monomial()))
    }

    fn key(&self, monomial: Monomial) -> Key {
        let eliminated = if self.eliminates_last { monomial.exponent(0) } else { 0 };
        Key {
            weight: u64::from(eliminated) << 32 | u64::from(monomial.degree()),
            monomial: Reverse(monomial),
        }
    }

    /// The terms of `polynomial` times its denominator.
    pub fn terms(&self, polynomial: &Polynomial) -> OrderedTerms {
        let reversed = self.reversed(polynomial);
        let mut terms: OrderedTerms =
            reversed.cleared_terms().map(|(monomial, value)| (self.key(monomial), value)).collect();
        terms.sort_by(|left, right| right.0.cmp(&left.0));
        terms
    }

    pub fn polynomial(&self, terms: &OrderedTerms) -> Polynomial {
        let terms = terms.iter().map(|(key, value)| (key.monomial().clone(), value.clone()));
        self.reversed(&Polynomial::from_terms(terms))
    }

    pub fn reversed(&self, polynomial: &Polynomial) -> Polynomial {
        polynomial.renamed(&self.reversal)
    }
}
