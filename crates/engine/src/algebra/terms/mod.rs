//! Polynomials as lists of terms, in descending order and without zeros.
//!
//! All arithmetic comes down to two kernels, a sum of shifted and scaled lists and a division.
//! Each exists twice: on machine words, where it gives up rather than overflow, and for any size.
//! Both also serve finite fields, and the general kernels any other.
//!
//! Invariant: a list is stored in the first variant of [`Terms`] that can hold it.

pub(super) mod general;
mod modular;
mod packed;

use std::ops::Range;
use std::sync::Arc;

use num_integer::Integer as _;
use num_traits::{One, Zero};

use super::{FiniteField, Integer, Modular, Monomial, Scalar};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::limits::check_size;
use packed::Packed;

/// The most lists that one merge walks through side by side.
pub(super) const MERGE_WIDTH: usize = 6;

type Term<C = Integer> = (Monomial, C);

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Terms {
    Packed(Packed),
    General(Vec<Term>),
    /// Over a finite field. Here and below, to what asks for integer coefficients, they are 0.
    Modular(Packed, Arc<FiniteField>),
    /// Not all are rational.
    Scalars(Vec<Term<Scalar>>),
}

/// `terms` times one term.
pub(super) struct Multiple<'a, C = Integer> {
    pub terms: &'a Terms,
    pub monomial: Monomial,
    pub coefficient: C,
}

/// What a division is asked for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Remainder {
    Allowed,
    Forbidden,
}

/// Is told of the work and memory that arithmetic takes, and may stop it.
pub(super) trait Meter {
    type Stop;
    fn spend(&self, work: usize, bytes: usize) -> Result<(), Self::Stop>;
}

impl Meter for Control<'_> {
    type Stop = Error;

    fn spend(&self, work: usize, bytes: usize) -> Result<()> {
        check_size(bytes as u64)?;
        self.work(work + 16)
    }
}

pub(super) struct Unmetered;

impl Meter for Unmetered {
    type Stop = std::convert::Infallible;

    fn spend(&self, _: usize, _: usize) -> Result<(), Self::Stop> {
        Ok(())
    }
}

impl Terms {
    pub fn zero() -> Terms {
        Terms::Packed(Packed::default())
    }

    /// From terms that are in descending order and nonzero.
    pub fn from_sorted(mut terms: impl Iterator<Item = Term>) -> Terms {
        let mut words = Vec::with_capacity(terms.size_hint().0);
        while let Some(term) = terms.next() {
            let Some(word) = packed::pack(&term) else {
                return Terms::General(words.iter().map(packed::unpack).chain([term]).chain(terms).collect());
            };
            words.push(word);
        }
        Terms::Packed(Packed::new(words))
    }

    pub fn from_unsorted(terms: Vec<Term>) -> Terms {
        packed::from_unsorted(&terms).map_or_else(|| Terms::stored(general::collected(terms)), Terms::Packed)
    }

    /// From terms that are in descending order and nonzero, and not all rational.
    pub fn from_scalars(terms: Vec<Term<Scalar>>) -> Terms {
        modular::pack(&terms).unwrap_or(Terms::Scalars(terms))
    }

    fn stored(terms: Vec<Term>) -> Terms {
        let words = terms.iter().map(packed::pack).collect::<Option<_>>();
        words.map_or(Terms::General(terms), |words| Terms::Packed(Packed::new(words)))
    }

    /// These integer terms in a finite field, times `scale`.
    pub fn image_in(&self, field: &Arc<FiniteField>, scale: Modular) -> Terms {
        let image = |(monomial, value): Term| {
            Some((monomial, field.mul(field.integer(&value), scale))).filter(|term| !term.1.is_zero())
        };
        let word = |(monomial, value): Term<Modular>| Some((monomial.word()?, value.to_bits()));
        let scalar = |(monomial, value)| (monomial, Scalar::Finite(value, Arc::clone(field)));
        match self.iter().filter_map(image).map(word).collect() {
            Some(words) => modular::stored(Packed::new(words), field),
            None => Terms::Scalars(self.iter().filter_map(image).map(scalar).collect()),
        }
    }

    /// The greatest common divisor of the positive `start` and all the coefficients.
    pub fn gcd_with(&self, start: Integer) -> Integer {
        if let (Terms::Packed(words), Some(start)) = (self, start.small()) {
            let mut values = words.terms().iter().map(|term| term.1);
            let step = |common: i64, value: i64| (common > 1).then(|| common.gcd(&(value % common)));
            return values.try_fold(start, step).unwrap_or(1).into();
        }
        let mut common = start;
        for index in 0..self.len() {
            if common.is_one() {
                break;
            }
            let remainder = match self {
                Terms::General(terms) => match common.small() {
                    Some(word) => Integer::from(terms[index].1.modulo(word.unsigned_abs()) as i64),
                    None => &terms[index].1 % &common,
                },
                _ => self.term(index).1 % &common,
            };
            if !remainder.is_zero() {
                common = common.gcd(&remainder);
            }
        }
        common
    }

    /// Each coefficient over `divisor`, which divides them all.
    pub fn over(&self, divisor: &Integer) -> Terms {
        match (self, divisor.small()) {
            (Terms::Packed(words), Some(divisor @ 1..)) => Terms::Packed(Packed::new(
                words.terms().iter().map(|&(key, value)| (key, value / divisor)).collect(),
            )),
            (Terms::General(terms), _) => {
                Terms::from_sorted(terms.iter().map(|(monomial, value)| (monomial.clone(), value / divisor)))
            }
            _ => Terms::from_sorted(self.iter().map(|(monomial, value)| (monomial, value / divisor))),
        }
    }

    /// The least common multiple of the monomials.
    pub fn degrees(&self) -> Monomial {
        match self {
            Terms::Packed(words) | Terms::Modular(words, _) => Monomial::from_word(words.degrees()),
            _ => self
                .monomials()
                .fold(Monomial::ONE, |lcm, next| if next.divides(&lcm) { lcm } else { lcm.lcm(&next) }),
        }
    }

    pub fn len(&self) -> usize {
        match self {
            Terms::Packed(words) | Terms::Modular(words, _) => words.terms().len(),
            Terms::General(terms) => terms.len(),
            Terms::Scalars(terms) => terms.len(),
        }
    }

    /// The case of words is kept short, so that loops take it in.
    #[inline]
    fn term(&self, index: usize) -> Term {
        #[inline(never)]
        fn wide(terms: &Terms, index: usize) -> Term {
            match terms {
                Terms::General(terms) => terms[index].clone(),
                _ => (terms.monomial(index), Integer::zero()),
            }
        }
        if let Terms::Packed(words) = self {
            packed::unpack(&words.terms()[index])
        } else {
            wide(self, index)
        }
    }

    #[inline]
    fn monomial(&self, index: usize) -> Monomial {
        #[inline(never)]
        fn copied(monomial: &Monomial) -> Monomial {
            monomial.clone()
        }
        match self {
            Terms::Packed(words) | Terms::Modular(words, _) => Monomial::from_word(words.terms()[index].0),
            Terms::General(terms) => copied(&terms[index].0),
            Terms::Scalars(terms) => copied(&terms[index].0),
        }
    }

    /// The term at `index`, of whatever kind.
    #[inline]
    pub fn scalar_term(&self, index: usize) -> Term<Scalar> {
        match self {
            Terms::Scalars(terms) => terms[index].clone(),
            Terms::Modular(words, field) => {
                let (key, bits) = words.terms()[index];
                (Monomial::from_word(key), Scalar::Finite(Modular::from_bits(bits), Arc::clone(field)))
            }
            _ => {
                let (monomial, value) = self.term(index);
                (monomial, value.into())
            }
        }
    }

    #[inline]
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Term> + ExactSizeIterator + Clone + '_ {
        (0..self.len()).map(|index| self.term(index))
    }

    pub fn monomials(&self) -> impl DoubleEndedIterator<Item = Monomial> + ExactSizeIterator + '_ {
        (0..self.len()).map(|index| self.monomial(index))
    }

    pub fn within(&self, range: Range<&Monomial>) -> Terms {
        let place = |bound: &Monomial| match self {
            Terms::Packed(words) => {
                words.terms().partition_point(|term| Monomial::from_word(term.0) >= *bound)
            }
            _ => self.monomials().take_while(|monomial| monomial >= bound).count(),
        };
        Terms::from_sorted((place(range.end)..place(range.start)).map(|index| self.term(index)))
    }

    /// About how much memory the list takes.
    pub fn bytes(&self) -> usize {
        match self {
            Terms::Packed(words) | Terms::Modular(words, _) => size_of_val(words.terms()),
            Terms::General(terms) => terms.iter().map(general::bytes).sum(),
            Terms::Scalars(terms) => terms.iter().map(general::bytes).sum(),
        }
    }

    /// The sum of the multiples. A long sum is merged in groups, so that like terms collapse early.
    pub fn sum<M: Meter>(multiples: &[Multiple<'_>], meter: &M) -> Result<Terms, M::Stop> {
        if multiples.len() > MERGE_WIDTH {
            let (left, right) = multiples.split_at((multiples.len() / 2).next_multiple_of(MERGE_WIDTH));
            let halves = [Terms::sum(left, meter)?, Terms::sum(right, meter)?];
            return Terms::sum(
                &halves.each_ref().map(|half| half.times(Monomial::ONE, Integer::one())),
                meter,
            );
        }
        let Some(sum) = packed::sum(multiples) else {
            return Ok(Terms::stored(general::sum(multiples, meter)?));
        };
        let work = multiples.iter().map(|multiple| multiple.terms.len()).sum();
        meter.spend(work, size_of_val(sum.terms()))?;
        Ok(Terms::Packed(sum))
    }

    /// The sum of at most [`MERGE_WIDTH`] multiples over a finite field, or `None` if words do not serve.
    pub fn modular_sum<M: Meter>(
        multiples: &[Multiple<'_, Scalar>],
        meter: &M,
    ) -> Result<Option<Terms>, M::Stop> {
        let Some(sum) = modular::sum(multiples) else { return Ok(None) };
        meter.spend(multiples.iter().map(|multiple| multiple.terms.len()).sum(), sum.bytes())?;
        Ok(Some(sum))
    }

    pub fn times<C>(&self, monomial: Monomial, coefficient: C) -> Multiple<'_, C> {
        Multiple { terms: self, monomial, coefficient }
    }

    /// Quotient and remainder, where the leading monomial of `divisor` divides no monomial of the
    /// remainder. `None` if that needs fractions, or leaves a remainder that is forbidden.
    pub fn divide(
        &self,
        divisor: &Terms,
        remainder: Remainder,
        control: &Control,
    ) -> Result<Option<(Terms, Terms)>> {
        if let (Terms::Packed(dividend), Terms::Packed(divisor)) = (self, divisor) {
            match packed::divide(dividend, divisor, remainder) {
                packed::Division::Done(quotient, rest) => {
                    control.spend(quotient.terms().len() * divisor.terms().len() + self.len(), 0)?;
                    return Ok(Some((Terms::Packed(quotient), Terms::Packed(rest))));
                }
                packed::Division::Inexact => return control.work(self.len()).map(|()| None),
                packed::Division::TooLarge => {}
            }
        }
        Ok(general::divide::<Integer>(self, divisor, remainder, control)?
            .map(|[quotient, rest]| (Terms::stored(quotient), Terms::stored(rest))))
    }

    /// As [`Terms::divide`], over any field. `stored` keeps what the general kernel gives.
    pub fn divide_over_field<T: From<Terms>>(
        &self,
        divisor: &Terms,
        remainder: Remainder,
        stored: impl Fn(Vec<Term<Scalar>>) -> T,
        control: &Control,
    ) -> Result<Option<[T; 2]>> {
        if let Terms::Modular(dividend, field) = self {
            match modular::divide(dividend, divisor, field, remainder) {
                packed::Division::Done(quotient, rest) => {
                    control.spend(quotient.terms().len() * divisor.len() + self.len(), 0)?;
                    return Ok(Some([quotient, rest].map(|part| modular::stored(part, field).into())));
                }
                packed::Division::Inexact => return control.work(self.len()).map(|()| None),
                packed::Division::TooLarge => {}
            }
        }
        Ok(general::divide(self, divisor, remainder, control)?.map(|parts| parts.map(stored)))
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::{Remainder, Terms, Unmetered, general};
    use crate::algebra::{FiniteField, Monomial, Random, Scalar};
    use crate::control::Control;

    fn random_terms(random: &mut Random, count: u64) -> Terms {
        let (exponents, size) =
            ([3, 3, 3, 70][random.below(4) as usize], [3, 3, 1 << 31, 1 << 61][random.below(4) as usize]);
        let terms = (0..=random.below(count)).map(|_| {
            let exponents = [0; 3].map(|_| random.below(exponents) as u32);
            (Monomial::from_exponents(&exponents), random.between(-size, size).into())
        });
        Terms::from_unsorted(terms.collect())
    }

    #[test]
    fn like_terms_add_up_past_a_word() {
        let sum = Terms::from_unsorted(vec![(Monomial::ONE, i64::MAX.into()); 2]);
        assert_eq!(sum.iter().next().unwrap().1.to_string(), (2 * i128::from(i64::MAX)).to_string());
    }

    #[test]
    fn the_word_kernels_agree_with_the_general_ones_modulo_a_prime() {
        let (mut random, control) = (Random::new(2), Control::default());
        for prime in [2, 3, 101, (1 << 63) - 25] {
            let field = Arc::new(FiniteField::new(prime));
            let mut image = |count| {
                let image =
                    |(monomial, value)| (monomial, Scalar::Finite(field.integer(&value), field.clone()));
                Terms::from_scalars(random_terms(&mut random, count).iter().map(image).collect())
            };
            for _ in 0..300 {
                let (long, short) = (image(12), image(6));
                if long.len() * short.len() == 0 || long.degrees().degree() + short.degrees().degree() > 20 {
                    continue;
                }
                let terms = (0..short.len()).map(|index| short.scalar_term(index));
                let multiples: Vec<_> = terms.map(|(monomial, value)| long.times(monomial, value)).collect();
                let Ok(product) = Terms::modular_sum(&multiples, &Unmetered);
                let Ok(expected) = general::sum(&multiples, &Unmetered);
                assert!(product == Some(Terms::from_scalars(expected)));
                let stored =
                    |terms: Vec<_>| if terms.is_empty() { Terms::zero() } else { Terms::from_scalars(terms) };
                for remainder in [Remainder::Allowed, Remainder::Forbidden] {
                    for dividend in [&long, product.as_ref().unwrap()] {
                        let fast = dividend.divide_over_field(&short, remainder, stored, &control).unwrap();
                        let slow = general::divide(dividend, &short, remainder, &control).unwrap();
                        assert!(fast == slow.map(|parts| parts.map(stored)));
                    }
                }
            }
        }
    }

    #[test]
    fn the_word_kernels_agree_with_the_general_ones() {
        let (mut random, control) = (Random::new(1), Control::default());
        for _ in 0..2000 {
            let (long, short) = (random_terms(&mut random, 12), random_terms(&mut random, 6));
            let multiples: Vec<_> =
                short.iter().map(|(monomial, coefficient)| long.times(monomial, coefficient)).collect();
            let Ok(product) = Terms::sum(&multiples, &Unmetered);
            let Ok(expected) = general::sum(&multiples, &Unmetered);
            assert_eq!(product.iter().collect::<Vec<_>>(), expected);
            if short.len() == 0 {
                continue;
            }
            let (quotient, _) = product.divide(&short, Remainder::Forbidden, &control).unwrap().unwrap();
            assert!(quotient == long);
            if long.monomials().all(|monomial| monomial.degree() < 9) {
                let fast = long.divide(&short, Remainder::Allowed, &control).unwrap();
                let fast = fast.map(|(quotient, rest)| [quotient.iter().collect(), rest.iter().collect()]);
                assert_eq!(fast, general::divide(&long, &short, Remainder::Allowed, &control).unwrap());
            }
        }
    }
}
