//! The kernels on machine words: up to eight variables, exponents below 128, coefficients in `i64`.
//!
//! Overflow is ruled out by bounds before a coefficient is formed, never detected after, so the
//! inner loops multiply freely. They choose by masks, since a merge's branches cannot be predicted.

use super::{MERGE_WIDTH, Multiple, Remainder, Term, Terms};
use crate::algebra::Monomial;
use crate::limits::MAX_BYTES;

const GUARD_BITS: u64 = u64::from_be_bytes([0x80; 8]);
/// Longer results are left to the general kernels, which watch their memory as they go.
const MAX_TERMS: usize = MAX_BYTES as usize / size_of::<PackedTerm>();

/// Packed exponents and a coefficient.
type PackedTerm = (u64, i64);

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(in crate::algebra) struct Packed {
    terms: Vec<PackedTerm>,
    /// The bitwise or of the coefficients' absolute values, which bounds them all.
    bound: u64,
}

impl Packed {
    pub(super) fn new(terms: Vec<PackedTerm>) -> Packed {
        let bound = terms.iter().fold(0, |bound, term| bound | term.1.unsigned_abs());
        Packed { terms, bound }
    }

    /// The greatest exponent of each variable, packed.
    pub(super) fn degrees(&self) -> u64 {
        let greater =
            |most: [u8; 8], term: &PackedTerm| std::array::from_fn(|i| most[i].max(term.0.to_ne_bytes()[i]));
        u64::from_ne_bytes(self.terms.iter().fold([0; 8], greater))
    }

    #[inline]
    pub(super) fn terms(&self) -> &[PackedTerm] {
        &self.terms
    }
}

#[inline]
pub(super) fn pack((monomial, coefficient): &Term) -> Option<PackedTerm> {
    Some((monomial.word()?, coefficient.small()?))
}

#[inline]
pub(super) fn unpack(&(key, coefficient): &PackedTerm) -> Term {
    (Monomial::from_word(key), coefficient.into())
}

/// The sum of terms in any order, or `None` if it might not fit.
pub(super) fn from_unsorted(terms: &[Term]) -> Option<Packed> {
    let mut words = Vec::with_capacity(terms.len());
    for term in terms {
        words.push(pack(term)?);
    }
    words.sort_by_key(|word| std::cmp::Reverse(word.0));
    let mut fits = true;
    words.dedup_by(|next, kept| {
        let alike = next.0 == kept.0;
        if alike {
            let (sum, overflows) = kept.1.overflowing_add(next.1);
            (kept.1, fits) = (sum, fits && !overflows);
        }
        alike
    });
    words.retain(|word| word.1 != 0);
    fits.then(|| Packed::new(words))
}

/// The term at `index` times `factor`. Its key is raised by 1, so that 0 can mean "no more".
#[inline(always)]
fn head(terms: &[PackedTerm], index: usize, factor: PackedTerm) -> PackedTerm {
    terms.get(index).map_or((0, 0), |term| (term.0 + factor.0 + 1, term.1.wrapping_mul(factor.1)))
}

/// Adds up the heads with the greatest key, and steps past them.
#[inline(always)]
fn take_greatest<const N: usize>(heads: [PackedTerm; N], positions: &mut [usize; N]) -> Option<PackedTerm> {
    let key = heads.iter().fold(0, |key, head| key.max(head.0));
    let mut coefficient = 0i64;
    for (head, position) in heads.iter().zip(positions) {
        let is_greatest = head.0 == key;
        coefficient = coefficient.wrapping_add(head.1 & -i64::from(is_greatest));
        *position += usize::from(is_greatest);
    }
    Some((key.checked_sub(1)?, coefficient))
}

/// The sum of at most [`MERGE_WIDTH`] multiples, or `None` if it might not fit.
pub(super) fn sum(multiples: &[Multiple<'_>]) -> Option<Packed> {
    let mut lists: [(&[PackedTerm], PackedTerm); MERGE_WIDTH] = [(&[], (0, 0)); MERGE_WIDTH];
    let mut bound = 0u64;
    for (list, multiple) in lists.iter_mut().zip(multiples) {
        let Terms::Packed(words) = multiple.terms else { return None };
        let factor = (multiple.monomial.word()?, multiple.coefficient.small()?);
        bound = bound.checked_add(words.bound.checked_mul(factor.1.unsigned_abs())?)?;
        *list = (&words.terms, factor);
    }
    i64::try_from(bound).ok()?;
    match multiples.len() {
        0 | 1 => merge::<1>(&lists),
        2 => merge::<2>(&lists),
        3 => merge::<3>(&lists),
        4 => merge::<4>(&lists),
        5 => merge::<5>(&lists),
        _ => merge::<MERGE_WIDTH>(&lists),
    }
}

fn merge<const N: usize>(lists: &[(&[PackedTerm], PackedTerm); MERGE_WIDTH]) -> Option<Packed> {
    let capacity = lists.iter().map(|list| list.0.len()).sum();
    if capacity > 2 * MAX_TERMS {
        return None;
    }
    let mut terms = Vec::with_capacity(capacity);
    let mut positions = [0; N];
    let (mut keys, mut bound) = (0, 0);
    loop {
        let heads = std::array::from_fn(|i| head(lists[i].0, positions[i], lists[i].1));
        let Some(term) = take_greatest(heads, &mut positions) else { break };
        if term.1 != 0 {
            keys |= term.0;
            bound |= term.1.unsigned_abs();
            terms.push(term);
        }
    }
    (keys & GUARD_BITS == 0).then_some(Packed { terms, bound })
}

pub(super) enum Division {
    Done(Packed, Packed),
    /// It needs fractions, or leaves a remainder that is forbidden.
    Inexact,
    /// Words may not do.
    TooLarge,
}

pub(super) fn divide(dividend: &Packed, divisor: &Packed, remainder: Remainder) -> Division {
    match divisor.terms.len() {
        1 => divide_by::<1>(dividend, divisor, remainder),
        2 => divide_by::<2>(dividend, divisor, remainder),
        3 => divide_by::<3>(dividend, divisor, remainder),
        4 => divide_by::<4>(dividend, divisor, remainder),
        5 => divide_by::<5>(dividend, divisor, remainder),
        6 => divide_by::<6>(dividend, divisor, remainder),
        _ => Division::TooLarge,
    }
}

/// Merges the dividend with the growing quotient times each later term of the divisor.
fn divide_by<const N: usize>(dividend: &Packed, divisor: &Packed, remainder: Remainder) -> Division {
    const HALF_RANGE: u64 = 1 << 61;
    if dividend.bound > HALF_RANGE || divisor.bound > HALF_RANGE {
        return Division::TooLarge;
    }
    let quotient_bound = HALF_RANGE / divisor.bound / N as u64;
    let (lead_key, lead) = divisor.terms[0];
    let negated: [PackedTerm; N] = std::array::from_fn(|i| (divisor.terms[i].0, -divisor.terms[i].1));
    let mut quotient: Vec<PackedTerm> = Vec::with_capacity(dividend.terms.len());
    let mut rest = Vec::new();
    let mut positions = [0; N];
    loop {
        let heads = std::array::from_fn(|i| match i {
            0 => head(&dividend.terms, positions[0], (0, 1)),
            _ => head(&quotient, positions[i], negated[i]),
        });
        let Some((key, coefficient)) = take_greatest(heads, &mut positions) else {
            return Division::Done(Packed::new(quotient), Packed::new(rest));
        };
        if coefficient == 0 {
            continue;
        }
        if key & GUARD_BITS != 0 {
            return Division::TooLarge;
        }
        if ((key | GUARD_BITS) - lead_key) & GUARD_BITS != GUARD_BITS {
            if remainder == Remainder::Forbidden {
                return Division::Inexact;
            }
            rest.push((key, coefficient));
            continue;
        }
        let share = match lead {
            1 => coefficient,
            _ if coefficient % lead == 0 => coefficient / lead,
            _ => return Division::Inexact,
        };
        if share.unsigned_abs() > quotient_bound || quotient.len() + rest.len() > MAX_TERMS {
            return Division::TooLarge;
        }
        quotient.push((key - lead_key, share));
    }
}
