//! Inputs from the paper, random inputs, and short ways to ask the engine.

use std::collections::BTreeMap;

use hyperapart::report::{Factor, Lattice, Term};
use hyperapart::{Arrangement, Control, Error, ErrorClass, Function, LatticeOptions, Options};
use proptest::collection::vec;
use proptest::prelude::Strategy;
use proptest::test_runner::{Config, RngSeed};

pub const EXAMPLE_1_1: &str = "(13*y - 6*x)/((y - 3*x)*(x + y)*(x - 2*y))";

/// ℓ₁ to ℓ₁₁ of Example 6.1.
pub const STAR_FORMS: [&str; 11] = [
    "X1 + Y14",
    "X2 + Y24",
    "X3 + Y34",
    "X4 + Y14 + Y24 + Y34",
    "X1 + X2 + X3 + X4",
    "X1 + X4 + Y24 + Y34",
    "X2 + X4 + Y14 + Y34",
    "X3 + X4 + Y14 + Y24",
    "X1 + X2 + X4 + Y34",
    "X1 + X3 + X4 + Y24",
    "X2 + X3 + X4 + Y14",
];

/// Writes out the forms of Example 6.1, which `text` names by the capitals A to K.
pub fn with_star_forms(text: &str) -> String {
    let expand = |letter: char| match "ABCDEFGHIJK".find(letter) {
        Some(form) => format!("({})", STAR_FORMS[form]),
        None => letter.to_string(),
    };
    text.chars().map(expand).collect()
}

pub fn star() -> Function {
    function(&with_star_forms("8*Y14*Y24*Y34/(A*B*C*D*E)*((1/F + 1/G)/I + (1/F + 1/H)/J + (1/G + 1/H)/K)"))
}

pub fn function(text: &str) -> Function {
    Function::parse(text, &Control::default()).unwrap_or_else(|error| panic!("{text}: {error}"))
}

pub fn arrangement(forms: &str) -> Arrangement {
    Arrangement::parse(forms, &Control::default()).unwrap()
}

pub fn asking(degree: Option<u32>) -> LatticeOptions {
    let mut options = LatticeOptions::default();
    options.degree = degree;
    options
}

pub fn lattice(forms: &str, degree: Option<u32>) -> Lattice {
    arrangement(forms).lattice(&asking(degree), &Control::default()).unwrap()
}

pub fn degree(function: &Function) -> u32 {
    function.decompose(&Options::default(), &Control::default()).unwrap().degree
}

pub fn are_equal(left: &str, right: &str) -> bool {
    function(&format!("({left}) - ({right})")).report(1).numerator == "0"
}

pub fn sum_text(terms: &[Term], factors: &[Factor]) -> String {
    let fraction = |term: &Term| {
        let below =
            term.denominator.iter().map(|at| format!("/({})^{}", factors[at.factor].polynomial, at.power));
        format!("({}){}", term.numerator, below.collect::<String>())
    };
    if terms.is_empty() { "0".into() } else { terms.iter().map(fraction).collect::<Vec<_>>().join(" + ") }
}

/// Each value with the number of times that it occurs, in order.
pub fn tally<T: Ord>(values: impl IntoIterator<Item = T>) -> Vec<(T, usize)> {
    let mut counts = BTreeMap::new();
    values.into_iter().for_each(|value| *counts.entry(value).or_insert(0) += 1);
    counts.into_iter().collect()
}

#[track_caller]
pub fn assert_refused<T: std::fmt::Debug>(outcome: Result<T, Error>, class: ErrorClass, cause: &str) {
    let error = outcome.unwrap_err();
    assert!(error.to_string().contains(cause), "{error}");
    assert_eq!(error.class(), class, "{error}");
}

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..Config::default() }
}

/// Up to seven nonconstant forms in x, y and z, with coefficients so small that many are dependent.
pub fn forms(is_affine: bool) -> impl Strategy<Value = Vec<String>> {
    let row = vec(-1..=1, 4).prop_filter("a constant", |row| row[..3] != [0; 3]);
    let form = move |row: Vec<i32>| {
        format!(
            "(({})*x + ({})*y + ({})*z + ({}))",
            2 * row[0],
            row[1],
            row[2],
            row[3] * i32::from(is_affine)
        )
    };
    vec(row.prop_map(form), 1..=7)
}

/// A sum of fractions over some of the [`forms`], homogeneous if they are.
pub fn fractions(is_affine: bool) -> impl Strategy<Value = String> {
    let term = (1..9, vec(0..7usize, 3), 0..3usize);
    (forms(is_affine), vec(term, 1..=4), 1..=3usize).prop_map(|(forms, terms, width)| {
        let fraction = |(coefficient, picks, variable): &(i32, Vec<usize>, usize)| {
            let below: Vec<&str> =
                picks[..width].iter().map(|pick| forms[pick % forms.len()].as_str()).collect();
            format!("{coefficient}*{}/({})", ["x", "y", "z"][*variable], below.join("*"))
        };
        terms.iter().map(fraction).collect::<Vec<_>>().join(" + ")
    })
}
