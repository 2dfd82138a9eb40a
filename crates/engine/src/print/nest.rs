//! A polynomial in few bytes, by Horner's rule in several variables.
//!
//! The name that saves the most is taken out of the monomials that hold it, with whatever else they
//! share, and the same is done inside the bracket and to the rest.

use std::collections::BTreeMap;
use std::rc::Rc;

use num_traits::{One, Signed};

use super::polynomial::{Monomial, take_content};
use super::style::{Factor, Style, Summand};
use crate::algebra::Rational;

/// Bounds the recursion here, and in the parsers that read the result.
const MAX_DEPTH: usize = 24;

pub(super) type Named = Monomial<Rc<str>>;

/// The powers of each monomial name distinct names.
pub(super) fn nested(mut monomials: Vec<Named>, style: Style) -> Vec<Summand> {
    if monomials.len() < 2 {
        return sum(monomials, style, 0);
    }
    let content = content_worth_taking(&mut monomials);
    monomials.iter_mut().for_each(|monomial| monomial.coefficient *= &content);
    if content.abs().is_one() { sum(monomials, style, 0) } else { vec![bracketed(monomials, style, 0)] }
}

pub(super) fn factors(powers: &[(Rc<str>, u32)]) -> Vec<Factor<'_>> {
    powers.iter().map(|(name, exponent)| Factor { text: name, is_sum: false, exponent: *exponent }).collect()
}

pub(super) fn flat(monomial: &Named, style: Style) -> Summand {
    style.fraction(&monomial.coefficient, &factors(&monomial.powers), &[])
}

fn sum(mut monomials: Vec<Named>, style: Style, depth: usize) -> Vec<Summand> {
    let mut summands = Vec::new();
    while depth < MAX_DEPTH
        && let Some(name) = commonest(&monomials)
    {
        let (with, without) = monomials.into_iter().partition(|monomial| exponent(monomial, &name) > 0);
        summands.push(bracketed(with, style, depth));
        monomials = without;
    }
    summands.extend(monomials.iter().map(|monomial| flat(monomial, style)));
    summands
}

fn exponent(monomial: &Named, name: &str) -> u32 {
    monomial.powers.iter().find(|(known, _)| **known == *name).map_or(0, |&(_, exponent)| exponent)
}

/// The name whose repetition costs the most bytes, if one is repeated.
fn commonest(monomials: &[Named]) -> Option<Rc<str>> {
    let mut counts: BTreeMap<&Rc<str>, usize> = BTreeMap::new();
    for (name, _) in monomials.iter().flat_map(|monomial| &monomial.powers) {
        *counts.entry(name).or_default() += 1;
    }
    let repeated = counts.into_iter().rev().filter(|&(_, count)| count > 1);
    repeated.max_by_key(|&(name, count)| (count - 1) * (name.len() + 1)).map(|(name, _)| Rc::clone(name))
}

/// Two or more monomials, as what they share times a sum.
fn bracketed(mut monomials: Vec<Named>, style: Style, depth: usize) -> Summand {
    let mut shared = monomials.first().map(|first| first.powers.clone()).unwrap_or_default();
    for (name, least) in &mut shared {
        *least = monomials.iter().map(|monomial| exponent(monomial, name)).min().unwrap_or(0);
    }
    shared.retain(|&(_, least)| least > 0);
    for monomial in &mut monomials {
        for (name, exponent) in &mut monomial.powers {
            *exponent -= shared.iter().find(|(known, _)| known == name).map_or(0, |&(_, least)| least);
        }
        monomial.powers.retain(|&(_, exponent)| exponent > 0);
    }
    let mut content = content_worth_taking(&mut monomials);
    let mut inside = sum(monomials, style, depth + 1);
    if inside.first().is_some_and(|first| first.negative) {
        inside.iter_mut().for_each(|summand| summand.negative ^= true);
        content = -content;
    }
    let inside = if depth == 0 { style.broken_sum(&inside) } else { style.sum(&inside) };
    let mut above = factors(&shared);
    above.push(Factor { text: &inside, is_sum: true, exponent: 1 });
    style.fraction(&content, &above, &[])
}

/// Takes out the content, unless clearing the denominators makes the numbers longer.
fn content_worth_taking(monomials: &mut [Named]) -> Rational {
    let length =
        |number: &Rational| if number.abs().is_one() { 0 } else { number.abs().to_string().len() + 1 };
    let total =
        |monomials: &[Named]| monomials.iter().map(|monomial| length(&monomial.coefficient)).sum::<usize>();
    let before = total(monomials);
    let content = take_content(monomials);
    if content.is_integer() || length(&content) + total(monomials) <= before {
        return content;
    }
    monomials.iter_mut().for_each(|monomial| monomial.coefficient *= &content);
    Rational::one()
}
