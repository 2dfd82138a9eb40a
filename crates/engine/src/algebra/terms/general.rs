//! The kernels for any number of variables, any exponents and any coefficients.

use std::collections::BinaryHeap;
use std::ops::{AddAssign, Neg};

use num_integer::Integer as _;
use num_traits::{One, Zero};

use super::{Meter, Multiple, Remainder, Term, Terms};
use crate::algebra::{Integer, Monomial, Scalar};
use crate::control::Control;
use crate::error::Result;

/// An integer, or an element of a field.
pub(in crate::algebra) trait Coefficient:
    Zero + Clone + Neg<Output = Self> + for<'a> AddAssign<&'a Self>
{
    fn term(terms: &Terms, index: usize) -> Term<Self>;
    fn add_product(&mut self, left: &Self, right: &Self);
    /// Adds the coefficient at `index` times `factor`, without a copy of a large one.
    fn add_from(&mut self, terms: &Terms, index: usize, factor: &Self);
    /// A function that divides by this, or gives `None` if the quotient is not of this kind.
    fn divider(self) -> impl Fn(Self) -> Option<Self>;
    fn bits(&self) -> u64;
}

impl Coefficient for Integer {
    fn term(terms: &Terms, index: usize) -> Term {
        terms.term(index)
    }

    #[inline]
    fn add_product(&mut self, left: &Integer, right: &Integer) {
        Integer::add_product(self, left, right);
    }

    #[inline]
    fn add_from(&mut self, terms: &Terms, index: usize, factor: &Integer) {
        match terms {
            Terms::General(terms) => self.add_product(&terms[index].1, factor),
            _ => self.add_product(&terms.term(index).1, factor),
        }
    }

    fn divider(self) -> impl Fn(Integer) -> Option<Integer> {
        move |dividend| {
            let (share, left_over) =
                if self.is_one() { (dividend, Integer::zero()) } else { dividend.div_rem(&self) };
            left_over.is_zero().then_some(share)
        }
    }

    #[inline]
    fn bits(&self) -> u64 {
        Integer::bits(self)
    }
}

impl Coefficient for Scalar {
    fn term(terms: &Terms, index: usize) -> Term<Scalar> {
        terms.scalar_term(index)
    }

    #[inline]
    fn add_product(&mut self, left: &Scalar, right: &Scalar) {
        Scalar::add_product(self, left, right);
    }

    #[inline]
    fn add_from(&mut self, terms: &Terms, index: usize, factor: &Scalar) {
        match terms {
            Terms::Scalars(terms) => self.add_product(&terms[index].1, factor),
            _ => self.add_product(&terms.scalar_term(index).1, factor),
        }
    }

    fn divider(self) -> impl Fn(Scalar) -> Option<Scalar> {
        let inverse = self.recip();
        move |dividend| Some(if inverse.is_one() { dividend } else { dividend * &inverse })
    }

    #[inline]
    fn bits(&self) -> u64 {
        Scalar::bits(self)
    }
}

pub(super) fn bytes<C: Coefficient>((monomial, coefficient): &Term<C>) -> usize {
    let bits = coefficient.bits() as usize;
    size_of::<Term<C>>() + monomial.heap_bytes() + if bits < 64 { 0 } else { 64 + bits / 8 }
}

/// The work of forming a coefficient from `count` products.
fn work(coefficient: &impl Coefficient, count: usize) -> usize {
    count * (4 + coefficient.bits() as usize / 64)
}

/// The sum of terms in any order.
pub(in crate::algebra) fn collected<C: Coefficient>(mut terms: Vec<Term<C>>) -> Vec<Term<C>> {
    // Typed polynomials are mostly sorted runs, which the stable sort exploits.
    terms.sort_by(|left, right| right.0.cmp(&left.0));
    terms.dedup_by(|next, kept| {
        let alike = next.0 == kept.0;
        if alike {
            kept.1 += &next.1;
        }
        alike
    });
    terms.retain(|(_, coefficient)| !coefficient.is_zero());
    terms
}

pub(in crate::algebra) fn sum<C: Coefficient, M: Meter>(
    multiples: &[Multiple<'_, C>],
    meter: &M,
) -> Result<Vec<Term<C>>, M::Stop> {
    let head = |multiple: &Multiple<'_, C>, index: usize| {
        (index < multiple.terms.len()).then(|| multiple.terms.monomial(index).times(&multiple.monomial))
    };
    let mut heads: Vec<(Option<Monomial>, usize)> =
        multiples.iter().map(|multiple| (head(multiple, 0), 0)).collect();
    let mut terms =
        Vec::with_capacity(multiples.iter().map(|multiple| multiple.terms.len()).max().unwrap_or(0));
    let mut size = 0;
    while let Some(monomial) = heads.iter().filter_map(|head| head.0.as_ref()).max().cloned() {
        let mut coefficient = C::zero();
        for ((next, index), multiple) in heads.iter_mut().zip(multiples) {
            if next.as_ref() == Some(&monomial) {
                coefficient.add_from(multiple.terms, *index, &multiple.coefficient);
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
pub(in crate::algebra) fn divide<C: Coefficient>(
    dividend: &Terms,
    divisor: &Terms,
    remainder: Remainder,
    control: &Control,
) -> Result<Option<[Vec<Term<C>>; 2]>> {
    let mut divisor = (0..divisor.len()).map(|index| C::term(divisor, index));
    let Some((lead_monomial, lead)) = divisor.next() else { return Ok(None) };
    let over_lead = lead.divider();
    let tail: Vec<Term<C>> = divisor.map(|(monomial, coefficient)| (monomial, -coefficient)).collect();
    // An exact quotient stays inside the box of the dividend's exponents; a wrong one soon leaves it.
    let exponent_box = (remainder == Remainder::Forbidden).then(|| dividend.degrees());
    let mut dividend = (0..dividend.len()).map(|index| C::term(dividend, index)).peekable();
    let (mut quotient, mut rest): (Vec<Term<C>>, Vec<Term<C>>) = (Vec::new(), Vec::new());
    let mut heap: BinaryHeap<(Monomial, usize, usize)> = BinaryHeap::new();
    let mut waiting: Vec<usize> = (0..tail.len()).collect();
    let mut size = 0;
    while let Some(monomial) = dividend.peek().map(|term| &term.0).max(heap.peek().map(|top| &top.0)).cloned()
    {
        let mut coefficient = dividend.next_if(|term| term.0 == monomial).map_or_else(C::zero, |term| term.1);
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
        let Some(share) = over_lead(term.1) else { return Ok(None) };
        heap.extend(waiting.drain(..).map(|which| (shift.times(&tail[which].0), which, quotient.len())));
        quotient.push((shift, share));
    }
    Ok(Some([quotient, rest]))
}
