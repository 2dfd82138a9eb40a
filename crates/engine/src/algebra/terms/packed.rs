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

/// Terms, and one term that they are multiplied by.
pub(super) type List<'a> = (&'a [PackedTerm], PackedTerm);

/// The arithmetic of coefficients in words. The word 0 stands for 0.
pub(super) trait Words: Copy {
    fn add(self, left: i64, right: i64) -> i64;
    fn neg(self, value: i64) -> i64;
    fn mul(self, left: i64, right: i64) -> i64;
}

#[derive(Clone, Copy)]
struct Integers;

impl Words for Integers {
    #[inline(always)]
    fn add(self, left: i64, right: i64) -> i64 {
        left.wrapping_add(right)
    }

    #[inline(always)]
    fn neg(self, value: i64) -> i64 {
        -value
    }

    #[inline(always)]
    fn mul(self, left: i64, right: i64) -> i64 {
        left.wrapping_mul(right)
    }
}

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
fn head(words: impl Words, terms: &[PackedTerm], index: usize, factor: PackedTerm) -> PackedTerm {
    terms.get(index).map_or((0, 0), |term| (term.0 + factor.0 + 1, words.mul(term.1, factor.1)))
}

/// Adds up the heads with the greatest key, and steps past them.
#[inline(always)]
fn take_greatest<const N: usize>(
    words: impl Words,
    heads: [PackedTerm; N],
    positions: &mut [usize; N],
) -> Option<PackedTerm> {
    let key = heads.iter().fold(0, |key, head| key.max(head.0));
    let mut coefficient = 0i64;
    for (head, position) in heads.iter().zip(positions) {
        let is_greatest = head.0 == key;
        coefficient = words.add(coefficient, head.1 & -i64::from(is_greatest));
        *position += usize::from(is_greatest);
    }
    Some((key.checked_sub(1)?, coefficient))
}

/// The sum of at most [`MERGE_WIDTH`] multiples, or `None` if it might not fit.
pub(super) fn sum(multiples: &[Multiple<'_>]) -> Option<Packed> {
    let mut lists: [List<'_>; MERGE_WIDTH] = Default::default();
    let mut bound = 0u64;
    for (list, multiple) in lists.iter_mut().zip(multiples) {
        let Terms::Packed(words) = multiple.terms else { return None };
        let factor = (multiple.monomial.word()?, multiple.coefficient.small()?);
        bound = bound.checked_add(words.bound.checked_mul(factor.1.unsigned_abs())?)?;
        *list = (&words.terms, factor);
    }
    i64::try_from(bound).ok()?;
    merge(Integers, &lists[..multiples.len()])
}

/// The sum of at most [`MERGE_WIDTH`] lists, or `None` if its exponents or its length do not fit.
pub(super) fn merge(words: impl Words, lists: &[List<'_>]) -> Option<Packed> {
    match lists.len() {
        0 => Some(Packed::default()),
        1 => merge_of::<1>(words, lists.try_into().ok()?),
        2 => merge_of::<2>(words, lists.try_into().ok()?),
        3 => merge_of::<3>(words, lists.try_into().ok()?),
        4 => merge_of::<4>(words, lists.try_into().ok()?),
        5 => merge_of::<5>(words, lists.try_into().ok()?),
        _ => merge_of::<MERGE_WIDTH>(words, lists.try_into().ok()?),
    }
}

fn merge_of<const N: usize>(words: impl Words, lists: &[List<'_>; N]) -> Option<Packed> {
    let capacity = lists.iter().map(|list| list.0.len()).sum();
    if capacity > 2 * MAX_TERMS {
        return None;
    }
    let mut terms = Vec::with_capacity(capacity);
    let mut positions = [0; N];
    let (mut keys, mut bound) = (0, 0);
    loop {
        let heads = std::array::from_fn(|i| head(words, lists[i].0, positions[i], lists[i].1));
        let Some(term) = take_greatest(words, heads, &mut positions) else { break };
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
    const HALF_RANGE: u64 = 1 << 61;
    let Some(&(_, lead)) = divisor.terms.first() else { return Division::TooLarge };
    if dividend.bound > HALF_RANGE || divisor.bound > HALF_RANGE {
        return Division::TooLarge;
    }
    let quotient_bound = HALF_RANGE / divisor.bound / divisor.terms.len() as u64;
    divide_with(Integers, dividend, &divisor.terms, remainder, |coefficient| {
        let share = match lead {
            1 => coefficient,
            _ if coefficient % lead == 0 => coefficient / lead,
            _ => return Err(Division::Inexact),
        };
        if share.unsigned_abs() > quotient_bound { Err(Division::TooLarge) } else { Ok(share) }
    })
}

/// `over_lead` divides a coefficient by the leading one of the divisor, or says how the division ends.
pub(super) fn divide_with(
    words: impl Words,
    dividend: &Packed,
    divisor: &[PackedTerm],
    remainder: Remainder,
    over_lead: impl Fn(i64) -> Result<i64, Division>,
) -> Division {
    match divisor.len() {
        1 => divide_by::<1>(words, dividend, divisor, remainder, over_lead),
        2 => divide_by::<2>(words, dividend, divisor, remainder, over_lead),
        3 => divide_by::<3>(words, dividend, divisor, remainder, over_lead),
        4 => divide_by::<4>(words, dividend, divisor, remainder, over_lead),
        5 => divide_by::<5>(words, dividend, divisor, remainder, over_lead),
        6 => divide_by::<6>(words, dividend, divisor, remainder, over_lead),
        _ => Division::TooLarge,
    }
}

/// Merges the dividend with the growing quotient times each later term of the divisor.
fn divide_by<const N: usize>(
    words: impl Words,
    dividend: &Packed,
    divisor: &[PackedTerm],
    remainder: Remainder,
    over_lead: impl Fn(i64) -> Result<i64, Division>,
) -> Division {
    let lead_key = divisor[0].0;
    let negated: [PackedTerm; N] = std::array::from_fn(|i| (divisor[i].0, words.neg(divisor[i].1)));
    let mut quotient: Vec<PackedTerm> = Vec::with_capacity(dividend.terms.len());
    let mut rest = Vec::new();
    let mut positions = [0; N];
    loop {
        let heads = std::array::from_fn(|i| match i {
            0 => head(Integers, &dividend.terms, positions[0], (0, 1)),
            _ => head(words, &quotient, positions[i], negated[i]),
        });
        let Some((key, coefficient)) = take_greatest(words, heads, &mut positions) else {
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
        match over_lead(coefficient) {
            Err(end) => return end,
            Ok(_) if quotient.len() + rest.len() > MAX_TERMS => return Division::TooLarge,
            Ok(share) => quotient.push((key - lead_key, share)),
        }
    }
}
