//! Many nonlinear factors: planted sums, typed sums, and the bound on the degree.

use std::cell::Cell;
use std::ops::ControlFlow;

use hyperapart::model::{Claim, Decomposition};
use hyperapart::{Control, ErrorClass, FieldOptions, Function};
use itertools::Itertools;
use serde_json::{Value, json};

use crate::support::{MIXED, functions, options};

const KALLEN: &str = "(s^2+t^2+m^2-2*s*t-2*s*m-2*t*m)";
const SURFACES: [&str; 8] =
    ["x+2*y+1", "y-z", "z+2*w-1", "x*y-z^2+w+1", "x^2+y*w-2*z", "w^2-x*z+y+1", "y^2+2*z*w-x", "x*w+y*z-3"];

fn parse(text: &str) -> Function {
    Function::parse(text, &Control::default()).unwrap()
}

fn decomposed(function: &Function, request: Value) -> Decomposition {
    function.partial_fractions(&options(request), &Control::default()).unwrap()
}

/// The most factors under a term, and the number of monomials.
fn size(result: &Decomposition) -> (u32, usize) {
    let widths = result.terms.iter().map(|term| term.denominator.iter().map(|below| below.power).sum());
    (widths.max().unwrap_or(0), result.terms.iter().map(|term| term.numerator.term_count()).sum())
}

/// Twelve terms with three factors each, written as one fraction.
fn planted(coefficient: &str) -> String {
    let product = |below: Vec<&str>| {
        SURFACES.iter().filter(|factor| !below.contains(factor)).map(|factor| format!("({factor})")).join("*")
    };
    let triples = SURFACES.into_iter().combinations(3).step_by(5);
    let mut terms = triples.zip(1..).map(|(below, k)| format!("({coefficient}+{k})*{}", product(below)));
    format!("({})/({})", terms.join("+"), product(Vec::new()))
}

#[test]
fn a_planted_sum_is_found_again_however_long_its_numbers_are() {
    for coefficient in ["0", "7^90/11^70", "2^62-58", "1/(2^62-57)"] {
        let result = decomposed(&parse(&planted(coefficient)), json!({}));
        assert_eq!((result.form, size(&result)), (Claim::Optimal, (3, 12)), "{coefficient}");
    }
}

#[test]
fn a_planted_sum_is_found_again_over_other_fields() {
    let default = FieldOptions::default;
    for (coefficient, field, monomials) in [
        ("0", default().modulus("101"), 12),
        ("a", default().adjoin("a^2-2"), 24),
        ("a", default().parameters("a"), 24),
    ] {
        let function = parse(&planted(coefficient)).over(&field, &Control::default()).unwrap();
        let result = decomposed(&function, json!({}));
        assert_eq!((result.form, size(&result)), (Claim::Optimal, (3, monomials)), "{field:?}");
    }
}

#[test]
fn the_recursion_can_be_stopped() {
    let (function, calls) = (parse(&planted("7^9000")), Cell::new(0));
    let control = Control::new(|_| {
        if calls.replace(calls.get() + 1) < 20 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });
    let error = function.partial_fractions(&options(json!({})), &control).unwrap_err();
    assert_eq!((error.class(), calls.get()), (ErrorClass::Stopped, 21));
}

#[test]
fn a_typed_sum_comes_out_no_worse() {
    let text = format!("s/((s*t-m^2)*{KALLEN}) + t/((s^2+t*m)*{KALLEN}) + 1/(s*t) + 1/(m*(s-t))");
    let result = decomposed(&parse(&text), json!({}));
    assert_eq!((result.form, size(&result)), (Claim::Optimal, (2, 4)));
    let with_spurious_pole = format!("{text} + (s^2+1)/(t*(s^2+t+1)) - 1/t + 1/(s^2+t+1)");
    assert_eq!(size(&decomposed(&parse(&with_spurious_pole), json!({}))), (2, 4));
}

#[test]
fn a_long_sum_goes_term_by_term() {
    let chain = (1..=40).map(|k| format!("1/(x{k}+x{})", k + 1)).join("+");
    let text = format!("{chain} + 1/(x1^2+1) + (x2^2+2*x3)/(x3*(x2^2+x3)) - 1/(x2^2+x3)");
    let function = parse(&text);
    let result = decomposed(&function, json!({}));
    assert_eq!((result.form, size(&result)), (Claim::Optimal, (1, 42)));
    assert_eq!(result.cancelled.iter().map(|factor| factor.polynomial.to_string()).join(", "), "x2^2 + x3");
    assert_eq!(decomposed(&function, json!({"form": "independent"})).terms.len(), 42);
    let is_equal = |sum: &str| function.check_sum(sum, &Control::default()).unwrap().equal;
    assert!(is_equal(&result.to_string()) && !is_equal(&chain));

    let split = decomposed(&parse(&format!("{chain} + (x1^2+x2+x3^2+1)/((x1^2+x2)*(x3^2+1))")), json!({}));
    assert_eq!((split.form, size(&split)), (Claim::Optimal, (1, 42)));
    let wide = parse(&format!("{chain} + 1/((x1^2+x2)*(x3^2+x1)*x4)"));
    assert_eq!(decomposed(&wide, json!({})).bound.unwrap().degree, 40);
    let error = wide.partial_fractions(&options(json!({"degree": 41})), &Control::default()).unwrap_err();
    assert_eq!(error.class(), ErrorClass::Impossible);
}

#[test]
fn the_bound_names_the_factors_that_meet_and_the_order_of_the_numerator() {
    let place = |text: &str| {
        let result = decomposed(&parse(text), json!({}));
        let bound = result.bound.unwrap();
        assert_eq!((result.form, bound.degree), (Claim::Optimal, result.degree), "{text}");
        let names = bound.factors.iter().map(|&factor| &result.factors[factor].polynomial).join(", ");
        (names, bound.vanishing_order)
    };
    assert_eq!(place("1/(x*(x-1)*(x^2+y^2-1)) + 1/(x*y)").1, Some(0));
    assert_eq!(place("(x+2*y)/(x*y*(x+y+x*y))"), ("x, y, x*y + x + y".into(), Some(1)));
    assert_eq!(place("1/((x^2+1)^2*(x-1))"), ("x^2 + 1".into(), Some(0)));
    // The line touches the parabola, so the order of the pole there does not show the width.
    assert_eq!(place("x/(y*(y-x^2))"), (String::new(), None));
}

#[test]
fn no_bound_falls_below_the_degree_that_ideal_membership_reaches() {
    for text in functions(MIXED, 60) {
        for field in [FieldOptions::default(), FieldOptions::default().modulus("3")] {
            let function = parse(&text).over(&field, &Control::default()).unwrap();
            let [fast, plain] =
                ["auto", "groebner"].map(|method| decomposed(&function, json!({"method": method})));
            assert_eq!(fast.degree, plain.degree, "{text}");
            assert!(fast.bound.is_none_or(|bound| bound.degree == plain.degree), "{text}");
        }
    }
}

#[test]
fn the_search_for_a_shorter_sum_keeps_the_degree() {
    let function = parse("(x*(x+y+z)*(y*z+1)+y*(x^2+y*z)*(x-2*y+z))/((x+y+z)*(y*z+1)*(x^2+y*z)*(x-2*y+z))");
    let [default, shortest] =
        [false, true].map(|shortest| decomposed(&function, json!({"shortest": shortest})));
    assert_eq!(size(&shortest), (2, 2));
    assert!(default.degree == shortest.degree && size(&default).1 > 2);
}

#[test]
fn linear_letters_beside_a_kallen_or_gram_factor_become_independent() {
    const LETTERS: [&str; 7] = ["s", "t", "m", "(s+t)", "(s-t)", "(s+t+m)", "(s-t+m)"];
    // Singular's pfd.lib gives these numbers of terms, in the better of two orders of the variables.
    for (factor, most_terms) in [(KALLEN, [14, 17, 29]), ("(s*t-4*m*s-4*m*t)", [6, 10, 20])] {
        for (count, most) in (5..).zip(most_terms) {
            let text = format!("1/({}*{factor})", LETTERS[..count].join("*"));
            let result = decomposed(&parse(&text), json!({"form": "independent"}));
            assert!(result.terms.len() <= most, "{text}: {}", result.terms.len());
            assert!(result.terms.iter().all(|term| term.denominator.len() <= 3), "{text}");
        }
    }
}
