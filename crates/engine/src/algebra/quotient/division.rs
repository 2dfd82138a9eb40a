//! Division by monic polynomials.
//!
//! Many products fall on each monomial. So they are added up in a hash table, and only the monomials are
//! kept in order.

use std::collections::BinaryHeap;
use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::{Coefficients, Key, Ring, Sparse, Term};
use crate::error::Result;
use crate::limits::check_size;

impl<C: Coefficients> Ring<'_, C> {
    /// The quotient by each of the monic `divisors`, and the remainder. An earlier divisor is preferred.
    pub(crate) fn divide(
        &self,
        dividend: &[Term<C>],
        divisors: &[Sparse<C>],
    ) -> Result<(Vec<Sparse<C>>, Sparse<C>)> {
        let field = self.coefficients;
        let mut quotients: Vec<Sparse<C>> = vec![Vec::new(); divisors.len()];
        // What the quotients so far add to the rest of the dividend, and its monomials.
        let mut added: FxHashMap<Key, C::Value> = FxHashMap::default();
        let mut keys: BinaryHeap<Key> = BinaryHeap::new();
        let (mut remainder, mut bytes) = (Vec::new(), 0);
        let mut rest = dividend.iter().peekable();
        while let Some(key) = rest.peek().map(|term| term.0).max(keys.peek().copied()) {
            self.control.work(3 + divisors.len() / 8)?;
            let extra =
                if keys.peek() == Some(&key) { keys.pop().and_then(|key| added.remove(&key)) } else { None };
            let value = match (rest.next_if(|term| term.0 == key), extra) {
                (Some(own), Some(extra)) => Some(field.sum(&own.1, &extra)),
                (own, extra) => extra.or_else(|| own.map(|own| own.1.clone())),
            };
            let Some(value) = value.filter(|value| !C::is_zero(value)) else { continue };
            let size = size_of::<Term<C>>() + C::bytes(&value);
            bytes += size as u64;
            check_size(bytes + (size * added.len()) as u64)?;
            let Some(index) = divisors.iter().position(|divisor| self.divides(divisor[0].0, key)) else {
                remainder.push((key, value));
                continue;
            };
            let (shift, scale) = (key - divisors[index][0].0, field.negative(&value));
            let mut work = 0;
            for (key, coefficient) in &divisors[index][1..] {
                let product = field.product(coefficient, &scale);
                work += 1 + C::cost(&product);
                match added.entry(key + shift) {
                    Entry::Occupied(mut entry) => *entry.get_mut() = field.sum(entry.get(), &product),
                    Entry::Vacant(entry) => {
                        keys.push(key + shift);
                        entry.insert(product);
                    }
                }
            }
            self.control.work(work)?;
            quotients[index].push((shift, value));
        }
        Ok((quotients, remainder))
    }

    /// The normal form modulo the ideal of `basis`.
    pub(crate) fn reduced(&self, polynomial: Sparse<C>, basis: &[Sparse<C>]) -> Result<Sparse<C>> {
        let is_divisible = |term: &Term<C>| basis.iter().any(|divisor| self.divides(divisor[0].0, term.0));
        if polynomial.iter().any(is_divisible) {
            Ok(self.divide(&polynomial, basis)?.1)
        } else {
            Ok(polynomial)
        }
    }
}
