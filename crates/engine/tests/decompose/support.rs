//! Shorthands, and an exact test of equality that reads printed answers back.

use hyperapart::report::{Decomposition, Factor, Term};
use hyperapart::{Control, Error, Function, Options};

pub fn options(json: serde_json::Value) -> Options {
    serde_json::from_value(json).unwrap()
}

pub fn try_decompose(text: &str, options: &Options) -> Result<Decomposition, Error> {
    let control = Control::default();
    Function::parse(text, &control)?.decompose(options, &control)
}

/// Decomposes `text`, and asserts that the printed terms add up to it exactly.
pub fn decompose_with(text: &str, options: &Options) -> Decomposition {
    let result = try_decompose(text, options).unwrap_or_else(|error| panic!("{text}: {error}"));
    assert_equal(text, &printed(&result));
    result
}

pub fn decompose(text: &str) -> Decomposition {
    decompose_with(text, &Options::default())
}

pub fn assert_equal(left: &str, right: &str) {
    let difference = Function::parse(&format!("({left}) - ({right})"), &Control::default()).unwrap();
    assert_eq!(difference.report(1).numerator, "0", "{left} is not {right}");
}

pub fn fraction(term: &Term, factors: &[Factor]) -> String {
    let below = term
        .denominator
        .iter()
        .map(|power| format!("/({})^{}", factors[power.factor].polynomial, power.power));
    format!("({}){}", term.numerator, below.collect::<String>())
}

pub fn printed(result: &Decomposition) -> String {
    result.terms.iter().fold("0".into(), |sum: String, term| sum + " + " + &fraction(term, &result.factors))
}

pub fn factor_count(result: &Decomposition) -> u32 {
    result.factors.iter().map(|factor| factor.multiplicity).sum()
}

pub fn listed(factors: &[Factor]) -> Vec<(&str, u32)> {
    factors.iter().map(|factor| (factor.polynomial.as_str(), factor.multiplicity)).collect()
}

pub fn monomial_count(result: &Decomposition) -> usize {
    result.terms.iter().map(|term| 1 + term.numerator.matches(' ').count() / 2).sum()
}
