//! A polynomial in few bytes, by Horner's rule in several variables.
//!
//! The name that saves the most is taken out of the monomials that hold it, with whatever else they
//! share, and the same is done inside the bracket and to the rest.

use std::rc::Rc;

use num_integer::Integer as _;
use num_traits::{One, Signed, Zero};

use super::style::{Factor, Style, Summand};
use crate::algebra::{Integer, Monomial, Rational};

/// Bounds the recursion here, and in the parsers that read the result.
const MAX_DEPTH: usize = 24;

/// The terms of a polynomial, in the order in which they are written.
pub(super) type Terms = Vec<(Monomial, Rational)>;

/// Writes polynomials whose variables are spelled as `names`.
#[derive(Clone, Copy)]
pub(super) struct Spelled<'a> {
    pub names: &'a [Rc<str>],
    /// Where the symbols of the field start and end among them. Those are written first.
    pub symbols: (usize, usize),
    pub style: Style<'a>,
}

impl<'a> Spelled<'a> {
    pub(super) fn factors(self, monomial: &Monomial) -> Vec<Factor<'a>> {
        let factor = |(variable, exponent): (usize, u32)| Factor {
            text: &self.names[variable],
            is_sum: false,
            exponent,
        };
        let is_symbol = |variable| (self.symbols.0..self.symbols.1).contains(&variable);
        let (symbols, others): (Vec<_>, Vec<_>) = monomial.powers().partition(|power| is_symbol(power.0));
        symbols.into_iter().chain(others).map(factor).collect()
    }

    pub(super) fn flat(self, terms: &Terms) -> Vec<Summand> {
        terms
            .iter()
            .map(|(monomial, value)| self.style.fraction(value, &self.factors(monomial), &[]))
            .collect()
    }

    pub(super) fn flat_sum(self, terms: &Terms) -> String {
        self.style.sum(&self.flat(terms))
    }

    pub(super) fn nested(self, terms: Terms) -> Vec<Summand> {
        if terms.len() < 2 || content_worth_taking(&terms).abs().is_one() {
            return self.sum(terms, 0);
        }
        vec![self.bracketed(terms, 0)]
    }

    fn sum(self, mut terms: Terms, depth: usize) -> Vec<Summand> {
        let mut summands = Vec::new();
        while depth < MAX_DEPTH
            && let Some(variable) = self.commonest(&terms)
        {
            let with = terms.extract_if(.., |term| term.0.exponent(variable) > 0).collect();
            summands.push(self.bracketed(with, depth));
        }
        summands.extend(self.flat(&terms));
        summands
    }

    /// The variable whose repetition costs the most bytes, if one is repeated.
    fn commonest(self, terms: &Terms) -> Option<usize> {
        let mut counts = vec![0; self.names.len()];
        for (monomial, _) in terms {
            monomial.powers().for_each(|(variable, _)| counts[variable] += 1);
        }
        let saving = |&variable: &usize| {
            let name = &self.names[variable];
            ((counts[variable] - 1) * (name.len() + 1), std::cmp::Reverse(name))
        };
        (0..counts.len()).filter(|&variable| counts[variable] > 1).max_by_key(saving)
    }

    /// Two or more terms, as what they share times a sum.
    fn bracketed(self, mut terms: Terms, depth: usize) -> Summand {
        let shared = Monomial::gcd_of_all(terms.iter().map(|term| term.0.clone()));
        let mut content = content_worth_taking(&terms);
        divide(&mut terms, &content);
        for (monomial, _) in &mut terms {
            *monomial = monomial.over(&shared).unwrap_or(Monomial::ONE);
        }
        let mut inside = self.sum(terms, depth + 1);
        if inside.first().is_some_and(|first| first.negative) {
            inside.iter_mut().for_each(|summand| summand.negative ^= true);
            content = -content;
        }
        let inside = if depth == 0 { self.style.broken_sum(&inside) } else { self.style.sum(&inside) };
        let mut above = self.factors(&shared);
        above.push(Factor { text: &inside, is_sum: true, exponent: 1 });
        self.style.fraction(&content, &above, &[])
    }
}

/// 1 − x reads better than −x + 1.
pub(super) fn start_with_positive(terms: &mut Terms) {
    if let Some(place) = terms.iter().position(|term| term.1.is_positive()) {
        terms[..=place].rotate_right(1);
    }
}

/// What to divide the coefficients by so that they become coprime integers, the first positive.
pub(super) fn content(terms: &Terms) -> Rational {
    let (mut above, mut below) = (Integer::zero(), Integer::one());
    for (_, coefficient) in terms {
        above = above.gcd(coefficient.numer());
        below = below.lcm(coefficient.denom());
    }
    let is_negative = terms.first().is_some_and(|first| first.1.is_negative());
    Rational::new_raw(if is_negative { -above } else { above }, below)
}

pub(super) fn divide(terms: &mut Terms, divisor: &Rational) {
    if !divisor.is_one() {
        terms.iter_mut().for_each(|term| term.1 /= divisor);
    }
}

/// The content, or 1 if clearing the denominators makes the numbers longer.
fn content_worth_taking(terms: &Terms) -> Rational {
    let length =
        |number: &Rational| if number.abs().is_one() { 0 } else { number.abs().to_string().len() + 1 };
    let content = content(terms);
    let before = || terms.iter().map(|term| length(&term.1)).sum::<usize>();
    let after = || length(&content) + terms.iter().map(|term| length(&(&term.1 / &content))).sum::<usize>();
    if content.is_integer() || after() <= before() { content } else { Rational::one() }
}
