//! Principal roots of rational numbers, as generators of a field.
//!
//! Over coprime integers that are no perfect powers, and −1, each root has one list of rational exponents.
//! So whether a power of it is a rational multiple of a product of earlier roots, and with which sign, can
//! be read off: √6 is √2·√3, and √−2·√−3 is −√6.

use itertools::Itertools;
use num_integer::Integer as _;
use num_traits::{One, Signed, Zero};

use super::adjoin::adjoin_root_of;
use crate::algebra::{Field, Integer, Monomial, Polynomial, Power as _, Rational, Scalar, factorise};
use crate::control::Control;
use crate::error::{Bug, Result};
use crate::limits::{Limit, MAX_FIELD_DEGREE};
use crate::syntax::root_of_number;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Radical {
    pub name: String,
    radicand: Rational,
    index: u32,
}

impl Radical {
    pub(crate) fn imaginary_unit(name: &str) -> Radical {
        Radical { name: name.into(), radicand: -Rational::one(), index: 2 }
    }

    /// `None` unless `name` is that of a root of a number, such as `sqrt(-3)` or `(2^(1/3))`.
    pub(crate) fn named(name: &str) -> Option<Radical> {
        let (radicand, index) = root_of_number(name).filter(|(radicand, _)| !radicand.is_zero())?;
        Some(Radical { name: name.into(), radicand, index })
    }
}

/// Whether `name` is that of a root of a positive number.
pub(crate) fn is_real_root(name: &str) -> bool {
    Radical::named(name).is_some_and(|radical| radical.radicand.is_positive())
}

/// The least extension of `field` that has `radicals`. It must have no other roots of numbers yet.
/// A higher root of a negative number is refused if its polynomial splits over the others.
pub(crate) fn with_radicals(mut field: Field, radicals: Vec<Radical>, control: &Control) -> Result<Field> {
    // Small numbers and high roots first, so that the others are written in them.
    let order = |radical: &Radical| {
        (radical.name.len() > 1, std::cmp::Reverse(radical.index), radical.radicand.abs())
    };
    let radicals = radicals.into_iter().unique().sorted_by_key(order).collect_vec();
    let parts = radicals
        .iter()
        .flat_map(|radical| [radical.radicand.numer().abs(), radical.radicand.denom().clone()]);
    let base = [vec![Integer::from(-1)], coprime_base(parts.collect(), control)?].concat();
    // Each product of the roots so far, up to a rational factor: its exponents and its value.
    let mut products = vec![(vec![Rational::zero(); base.len()], Scalar::one())];
    for radical in radicals {
        if radical.index > MAX_FIELD_DEGREE {
            return Err(Limit::FieldDegree.into());
        }
        let own = exponents(&radical, &base);
        let times = |power: u32| own.iter().map(move |exponent| exponent * Integer::from(i64::from(power)));
        let relation =
            (1..=radical.index).cartesian_product(&products).find_map(|(power, (known, value))| {
                let whole = |(own, known): (Rational, &Rational)| {
                    Some(own - known).filter(Rational::is_integer)?.numer().small()
                };
                let rest: Vec<i64> = times(power).zip(known).map(whole).collect::<Option<_>>()?;
                let factor = |(base, exponent): (&Integer, i64)| {
                    let power = Scalar::from(base.power(exponent.unsigned_abs() as u32));
                    if exponent < 0 { power.recip() } else { power }
                };
                Some((power, base.iter().zip(rest).map(factor).fold(value.clone(), |all, next| all * next)))
            });
        let (power, value) = relation.ok_or(Bug("a root has no rational power"))?;
        let mut minimal =
            Polynomial::from_terms([(Monomial::power(0, power), Scalar::one()), (Monomial::ONE, -value)]);
        if radical.radicand.is_negative() && minimal.is_rational() {
            // The principal root of −1 is a primitive root of unity, whose polynomial is the largest factor.
            let factors = factorise(&minimal, control)?.into_iter().map(|(factor, _)| factor);
            let largest = factors.max_set_by_key(Polynomial::total_degree).into_iter().exactly_one();
            minimal = largest.ok().filter(|_| power == radical.index).unwrap_or(minimal);
        }
        field = adjoin_root_of(&field, &radical.name, &minimal, control)?;
        let root = field.value_of(&radical.name).ok_or(Bug("a root has no value"))?;
        let product = |(power, (known, value)): (u32, &(Vec<Rational>, Scalar))| {
            (times(power).zip(known).map(|(own, known)| own + known).collect(), value * root.power(power))
        };
        products = (0..power).cartesian_product(&products).map(product).collect();
    }
    Ok(field)
}

/// Those of `radical` over −1 and the rest of `base`.
fn exponents(radical: &Radical, base: &[Integer]) -> Vec<Rational> {
    let valuation = |number: &Integer, base: &Integer| {
        let quotients = std::iter::successors(Some(number.clone()), |rest| {
            rest.is_multiple_of(base).then(|| rest / base)
        });
        quotients.count() as i64 - 1
    };
    let others = base[1..]
        .iter()
        .map(|base| valuation(radical.radicand.numer(), base) - valuation(radical.radicand.denom(), base));
    let all = [i64::from(radical.radicand.is_negative())].into_iter().chain(others);
    all.map(|exponent| Rational::new(exponent.into(), i64::from(radical.index).into())).collect()
}

/// Pairwise coprime integers that are no perfect powers, of which each of `numbers` is a product.
fn coprime_base(mut numbers: Vec<Integer>, control: &Control) -> Result<Vec<Integer>> {
    let mut base: Vec<Integer> = Vec::new();
    while let Some(number) = numbers.pop() {
        control.work(base.len() + number.bits() as usize)?;
        if let Some(place) = base.iter().position(|known| !known.gcd(&number).is_one()) {
            let known = base.swap_remove(place);
            let common = known.gcd(&number);
            numbers.extend([&known / &common, &number / &common, common]);
        } else if let Some(root) = perfect_root(&number, control)? {
            numbers.push(root);
        } else if !number.is_one() {
            base.push(number);
        }
    }
    Ok(base)
}

fn perfect_root(number: &Integer, control: &Control) -> Result<Option<Integer>> {
    for index in 2..=number.bits() as u32 {
        control.work(number.bits() as usize)?;
        let root = Integer::from(number.big().nth_root(index));
        if root.power(index) == *number {
            return Ok(Some(root));
        }
    }
    Ok(None)
}
