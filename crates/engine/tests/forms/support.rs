//! Short ways to ask for a form and to read the answer, and random functions.

use hyperapart::report::{Decomposition, Term};
use hyperapart::{Control, Error, ErrorClass, Function, Options};
use proptest::prelude::Strategy;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use serde_json::Value;

pub const LINEAR: &[&str] = &["x", "y", "z", "x+y", "x-y", "y+z", "x+y+z", "x-1", "x+y-1"];
pub const MIXED: &[&str] =
    &["x", "y", "x+y", "y-1", "x^2+y^2", "y-x^2", "x*y-1", "x^2+y", "x^2-y*z", "y^2+1"];

pub fn options(options: Value) -> Options {
    serde_json::from_value(options).unwrap()
}

pub fn attempt(text: &str, request: Value) -> Result<Decomposition, Error> {
    let control = Control::default();
    Function::parse(text, &control)?.decompose(&options(request), &control)
}

pub fn decompose(text: &str, request: Value) -> Decomposition {
    attempt(text, request).unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// `None` if the request is impossible.
pub fn if_possible(text: &str, request: Value) -> Option<Decomposition> {
    attempt(text, request)
        .inspect_err(|error| assert_eq!(error.class(), ErrorClass::Impossible, "{text}: {error}"))
        .ok()
}

pub fn factors_under<'a>(term: &Term, result: &'a Decomposition) -> Vec<&'a str> {
    term.denominator.iter().map(|power| &result.factors[power.factor].polynomial[..]).collect()
}

/// Each term as text, sorted.
pub fn terms(result: &Decomposition) -> Vec<String> {
    let text = |term: &Term| {
        let below =
            factors_under(term, result).into_iter().zip(&term.denominator).map(|(factor, power)| match power
                .power
            {
                1 => format!("/({factor})"),
                power => format!("/({factor})^{power}"),
            });
        format!("({}){}", term.numerator, below.collect::<String>())
    };
    let mut terms: Vec<_> = result.terms.iter().map(text).collect();
    terms.sort();
    terms
}

pub fn spurious(result: &Decomposition) -> Vec<&str> {
    result
        .factors
        .iter()
        .filter(|factor| factor.multiplicity == 0)
        .map(|factor| &factor.polynomial[..])
        .collect()
}

/// The same `count` sums of fractions over factors from `pool` in every run.
pub fn functions(pool: &'static [&'static str], count: usize) -> Vec<String> {
    let numerator = select(&["1", "2", "-1", "x", "y", "x-2*y", "x*y+1", "z", "y^2"][..]);
    let term = (numerator, proptest::collection::vec(select(pool), 1..4));
    let term = term.prop_map(|(above, below)| format!("({above})/(({}))", below.join(")*(")));
    let sum = proptest::collection::vec(term, 1..4).prop_map(|terms| terms.join("+"));
    let mut runner = TestRunner::deterministic();
    (0..count).map(|_| sum.new_tree(&mut runner).unwrap().current()).collect()
}
