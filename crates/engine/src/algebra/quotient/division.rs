//! Division by monic polynomials, with a heap that has one entry for each term of a divisor
//! (Monagan and Pearce).

use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;

use super::{Coefficients, Key, Ring, Sparse, Term};
use crate::error::Result;
use crate::limits::check_size;

/// One term of a divisor, on its way through the terms of that divisor's quotient.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Cursor {
    divisor: u32,
    term: u32,
    position: u32,
}

impl<C: Coefficients> Ring<'_, C> {
    /// The quotient by each of the monic `divisors`, and the remainder. An earlier divisor is preferred.
    pub(crate) fn divide(
        &self,
        dividend: &[Term<C>],
        divisors: &[Sparse<C>],
    ) -> Result<(Vec<Sparse<C>>, Sparse<C>)> {
        let field = self.coefficients;
        let mut quotients: Vec<Sparse<C>> = vec![Vec::new(); divisors.len()];
        // For each divisor, its terms that have passed all of the quotient so far.
        let mut waiting: Vec<Vec<u32>> = vec![Vec::new(); divisors.len()];
        let mut heap: BinaryHeap<(Key, Cursor)> = BinaryHeap::new();
        let (mut remainder, mut bytes) = (Vec::new(), 0);
        let mut rest = dividend.iter().peekable();
        while let Some(key) = rest.peek().map(|term| term.0).max(heap.peek().map(|entry| entry.0)) {
            let mut value = rest.next_if(|term| term.0 == key).map(|term| term.1.clone());
            let mut work = 1 + divisors.len() / 8;
            while let Some(mut top) = heap.peek_mut().filter(|top| top.0 == key) {
                let (divisor, position) = (top.1.divisor as usize, top.1.position as usize);
                let (own, quotient) = (&divisors[divisor][top.1.term as usize], &quotients[divisor]);
                let product = field.negative(&field.product(&own.1, &quotient[position].1));
                work += 2 + C::cost(&product);
                value = Some(match value {
                    Some(value) => field.sum(&value, &product),
                    None => product,
                });
                match quotient.get(position + 1) {
                    Some(next) => *top = (own.0 + next.0, Cursor { position: top.1.position + 1, ..top.1 }),
                    None => waiting[divisor].push(PeekMut::pop(top).1.term),
                }
            }
            self.control.work(work)?;
            let Some(value) = value.filter(|value| !C::is_zero(value)) else { continue };
            bytes += (size_of::<Term<C>>() + C::bytes(&value)) as u64;
            check_size(bytes)?;
            let Some(index) = divisors.iter().position(|divisor| self.divides(divisor[0].0, key)) else {
                remainder.push((key, value));
                continue;
            };
            let (divisor, position) = (&divisors[index], quotients[index].len() as u32);
            if position == 0 {
                waiting[index].extend(1..divisor.len() as u32);
            }
            let shift = key - divisor[0].0;
            for term in waiting[index].drain(..) {
                heap.push((
                    divisor[term as usize].0 + shift,
                    Cursor { divisor: index as u32, term, position },
                ));
            }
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
