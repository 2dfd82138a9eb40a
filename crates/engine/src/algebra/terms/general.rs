//! The kernels for any number of variables, any exponents and any coefficients.

use std::collections::BinaryHeap;

use num_integer::Integer as _;
use num_traits::{One, Zero};

use super::{Meter, Multiple, Remainder, Term, Terms};
use crate::algebra::{Integer, Monomial};
use crate::control::Control;
use crate::error::Result;

pub(super) fn bytes((monomial, coefficient): &Term) -> usize {
    let digits = if coefficient.small().is_some() { 0 } else { 64 + coefficient.bits() as usize / 8 };
    size_of::<Term>() + monomial.heap_bytes() + digits
}

/// The work of forming a coefficient from `count` products.
fn work(coefficient: &Integer, count: usize) -> usize {
    count * (4 + coefficient.bits() as usize / 64)
}

pub(super) fn sum<M: Meter>(multiples: &[Multiple<'_>], meter: &M) -> Result<Vec<Term>, M::Stop> {
    let head = |multiple: &Multiple<'_>, index: usize| {
        (index < multiple.terms.len()).then(|| multiple.terms.monomial(index).times(&multiple.monomial))
    };
    let mut heads: Vec<(Option<Monomial>, usize)> =
        multiples.iter().map(|multiple| (head(multiple, 0), 0)).collect();
    let mut terms =
        Vec::with_capacity(multiples.iter().map(|multiple| multiple.terms.len()).max().unwrap_or(0));
    let mut size = 0;
    while let Some(monomial) = heads.iter().filter_map(|head| head.0.as_ref()).max().cloned() {
        let mut coefficient = Integer::zero();
        for ((next, index), multiple) in heads.iter_mut().zip(multiples) {
            if next.as_ref() == Some(&monomial) {
                multiple.terms.add_coefficient(*index, &multiple.coefficient, &mut coefficient);
                *index += 1;
                *next = head(multiple, *index);
            }
        }
        meter.spend(work(&coefficient, multiples.len()), size)?;
        if !coefficient.is_zero() {
            let term = (monomial, coefficient);
            size += bytes(&term);
            terms.push(term);
        }
    }
    Ok(terms)
}

/// Heap division (Johnson): the heap holds, for each later term of the divisor, its product with
/// the first term of the quotient that it has not met yet.
pub(super) fn divide(
    dividend: &Terms,
    divisor: &Terms,
    remainder: Remainder,
    control: &Control,
) -> Result<Option<(Vec<Term>, Vec<Term>)>> {
    let mut divisor = divisor.iter();
    let Some((lead_monomial, lead)) = divisor.next() else { return Ok(None) };
    let tail: Vec<Term> = divisor.map(|(monomial, coefficient)| (monomial, -coefficient)).collect();
    // An exact quotient stays inside the box of the dividend's exponents; a wrong one soon leaves it.
    let exponent_box = (remainder == Remainder::Forbidden).then(|| dividend.degrees());
    let mut dividend = dividend.iter().peekable();
    let (mut quotient, mut rest): (Vec<Term>, Vec<Term>) = (Vec::new(), Vec::new());
    let mut heap: BinaryHeap<(Monomial, usize, usize)> = BinaryHeap::new();
    let mut waiting: Vec<usize> = (0..tail.len()).collect();
    let mut size = 0;
    while let Some(monomial) = dividend.peek().map(|term| &term.0).max(heap.peek().map(|top| &top.0)).cloned()
    {
        let mut coefficient =
            dividend.next_if(|term| term.0 == monomial).map_or_else(Integer::zero, |term| term.1);
        let mut products = 1;
        while let Some(&(_, which, index)) = heap.peek().filter(|top| top.0 == monomial) {
            heap.pop();
            coefficient.add_product(&quotient[index].1, &tail[which].1);
            products += 1;
            match quotient.get(index + 1) {
                Some(next) => heap.push((next.0.times(&tail[which].0), which, index + 1)),
                None => waiting.push(which),
            }
        }
        control.spend(work(&coefficient, products), size)?;
        if coefficient.is_zero() {
            continue;
        }
        let shift = monomial.over(&lead_monomial);
        if exponent_box.as_ref().is_some_and(|bounds| shift.is_none() || !monomial.divides(bounds)) {
            return Ok(None);
        }
        let term = (monomial, coefficient);
        size += bytes(&term);
        let Some(shift) = shift else {
            rest.push(term);
            continue;
        };
        let (share, left_over) =
            if lead.is_one() { (term.1, Integer::zero()) } else { term.1.div_rem(&lead) };
        if !left_over.is_zero() {
            return Ok(None);
        }
        heap.extend(waiting.drain(..).map(|which| (shift.times(&tail[which].0), which, quotient.len())));
        quotient.push((shift, share));
    }
    Ok(Some((quotient, rest)))
}
