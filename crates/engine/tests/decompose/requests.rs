//! Options: a given degree, the strict bound, the independent form, fixed lists, and the steps.

use hyperapart::report::{Action, Kind};
use hyperapart::{Control, ErrorClass, Function};
use serde_json::json;

use crate::support::{assert_equal, decompose, decompose_with, fraction, listed, options, try_decompose};

#[test]
fn a_given_degree_is_met_or_impossible() {
    let function = "1/x + 1/y + 1/(x+y)";
    for degree in [0, 1, 2] {
        assert_eq!(decompose_with(function, &options(json!({"degree": degree}))).form, Kind::Constrained);
    }
    for degree in [3, 4, u64::MAX] {
        assert_eq!(
            try_decompose(function, &options(json!({"degree": degree}))).unwrap_err().class(),
            ErrorClass::Impossible
        );
    }
}

#[test]
fn the_strict_degree_can_need_a_flat_at_infinity() {
    let strict = options(json!({"strict": true}));
    assert_eq!(decompose("y/(x*(x-1))").degree, 1);
    let result = decompose_with("y/(x*(x-1))", &strict);
    assert_eq!((result.degree, result.witness.unwrap().at_infinity), (0, true));
    let result = decompose_with("x/((x-2)*(x-1))", &strict);
    assert_eq!((result.degree, result.witness.unwrap().at_infinity), (1, false));
}

#[test]
fn the_independent_form_splits_what_has_degree_zero() {
    assert!(decompose("1/(x*y*(x+y))").dependent);
    let result = decompose_with("1/(x*y*(x+y))", &options(json!({"form": "independent"})));
    assert_eq!(result.terms.len(), 2);
    assert!(result.terms.iter().all(|term| term.denominator.len() == 2));
}

#[test]
fn a_listed_factor_that_enters_is_marked_as_no_pole() {
    let result =
        decompose_with("1/(x*y)", &options(json!({"form": "independent", "factors": "x+y, x, y, z"})));
    assert_eq!(listed(&result.factors), [("x + y", 0), ("x", 1), ("y", 1)]);
}

#[test]
fn options_that_make_no_sense_are_named() {
    for (asked, expected) in [
        (json!({"factors": "x"}), "lacks y"),
        (json!({"factors": "x*y"}), "entry 1 of the list of factors is not one irreducible"),
        (json!({"factors": "x, y, 3"}), "entry 3"),
        (json!({"factors": "x, 1/y"}), "entry 2 of the list of factors is not a polynomial"),
        (json!({"in_variable": "z"}), "no variable z"),
        (json!({"form": "independent", "degree": 1}), "cannot be combined"),
    ] {
        let error = try_decompose("1/(x*y)", &options(asked)).unwrap_err();
        assert!(error.class() == ErrorClass::BadInput && error.to_string().contains(expected), "{error}");
    }
}

#[test]
fn the_steps_account_for_the_function() {
    let (text, control) = ("(13*y-6*x+x^3)/((y-3*x)^2*(x+y)*(2-x))", Control::default());
    let function = Function::parse(text, &control).unwrap();
    let factors = function.report(1).factors;
    let mut lifted = Vec::new();
    let mut left = None;
    for step in function.steps(500, &control).unwrap().iter().filter(|step| step.path.is_empty()) {
        match step.action {
            Action::Lift => lifted.extend(step.terms.iter().map(|term| fraction(term, &factors))),
            Action::Subtract => {
                assert_equal(
                    text,
                    &format!(
                        "{} + {}",
                        lifted.join(" + "),
                        fraction(step.fraction.as_ref().unwrap(), &factors)
                    ),
                );
                left = step.fraction.clone();
            }
            _ => {}
        }
    }
    assert_eq!(left.unwrap().numerator, "0");
    assert_eq!(function.steps(3, &control).unwrap_err().class(), ErrorClass::Limit);
}

#[test]
fn a_factor_to_keep_apart_that_the_function_lacks_gets_a_note() {
    let result = decompose_with("1/(x*y)", &options(json!({"never_together": ["x, z"]})));
    assert!(result.notes[0].starts_with("z is no pole"), "{:?}", result.notes);
}
