//! The word kernels over a finite field, where no coefficient can overflow.

use std::sync::Arc;

use super::packed::{self, Division, List, Packed, Words};
use super::{MERGE_WIDTH, Multiple, Remainder, Term, Terms};
use crate::algebra::{FiniteField, Modular, Scalar};

impl Words for &FiniteField {
    #[inline(always)]
    fn add(self, left: i64, right: i64) -> i64 {
        FiniteField::add(self, Modular::from_bits(left), Modular::from_bits(right)).to_bits()
    }

    #[inline(always)]
    fn neg(self, value: i64) -> i64 {
        FiniteField::neg(self, Modular::from_bits(value)).to_bits()
    }

    #[inline(always)]
    fn mul(self, left: i64, right: i64) -> i64 {
        FiniteField::mul(self, Modular::from_bits(left), Modular::from_bits(right)).to_bits()
    }
}

pub(super) fn stored(words: Packed, field: &Arc<FiniteField>) -> Terms {
    if words.terms().is_empty() { Terms::zero() } else { Terms::Modular(words, Arc::clone(field)) }
}

/// `None` unless the terms are over a finite field, and their monomials fit in words.
pub(super) fn pack(terms: &[Term<Scalar>]) -> Option<Terms> {
    let field = terms.iter().find_map(|term| term.1.finite_field())?;
    let word = |(monomial, value): &Term<Scalar>| Some((monomial.word()?, value.within(field).to_bits()));
    let mut words: Vec<_> = terms.iter().map(word).collect::<Option<_>>()?;
    words.retain(|word| word.1 != 0);
    Some(stored(Packed::new(words), field))
}

/// The sum of at most [`MERGE_WIDTH`] multiples, or `None` if words do not serve.
pub(super) fn sum(multiples: &[Multiple<'_, Scalar>]) -> Option<Terms> {
    let mut lists: [List<'_>; MERGE_WIDTH] = Default::default();
    let mut shared = None;
    for (list, multiple) in lists.iter_mut().zip(multiples) {
        let Terms::Modular(words, field) = multiple.terms else { return None };
        *list = (words.terms(), (multiple.monomial.word()?, multiple.coefficient.within(field).to_bits()));
        shared = Some(field);
    }
    let field = shared?;
    Some(stored(packed::merge(&**field, &lists[..multiples.len()])?, field))
}

pub(super) fn divide(
    dividend: &Packed,
    divisor: &Terms,
    field: &FiniteField,
    remainder: Remainder,
) -> Division {
    let word = |index| {
        let (monomial, value) = divisor.scalar_term(index);
        Some((monomial.word()?, value.within(field).to_bits()))
    };
    let words = (0..divisor.len().min(MERGE_WIDTH + 1)).map(word).collect::<Option<Vec<_>>>();
    let words = words.unwrap_or_default();
    let Some(inverse) = words.first().and_then(|lead| field.invert(Modular::from_bits(lead.1))) else {
        return Division::TooLarge;
    };
    let share = |value| Ok(Words::mul(field, value, inverse.to_bits()));
    packed::divide_with(field, dividend, &words, remainder, share)
}
