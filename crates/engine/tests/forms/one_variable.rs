use serde_json::json;

use crate::support::{MIXED, attempt, decompose, factors_under, functions, spurious, terms};

#[test]
fn the_papers_first_example_gains_a_pole_at_x() {
    let result = decompose("(13*y-6*x)/((y-3*x)*(x+y)*(x-2*y))", json!({"in_variable": "y"}));
    assert_eq!(terms(&result), ["(-2/15)/(x - 2*y)/(x)", "(-33/20)/(-3*x + y)/(x)", "(19/12)/(x + y)/(x)"]);
    assert_eq!(spurious(&result), ["x"]);
}

#[test]
fn a_leading_coefficient_enters_the_polynomial_part() {
    let result = decompose("x^2/(a*x+b)", json!({"in_variable": "x"}));
    assert_eq!(terms(&result), ["(-b)/(a)^2", "(b^2)/(a*x + b)/(a)^2", "(x)/(a)"]);
}

#[test]
fn coefficients_are_in_lowest_terms() {
    let cases = [
        ("1/(x^3*(p+q*x)^12)", 15, vec!["p"]),
        ("1/((p+q*x^2)^3*(x^2-4))", 5, vec!["p + 4*q"]),
        ("x^3*(A+B*x)/((p+q*x)^4*(2+x^2))", 5, vec!["p^2 + 2*q^2", "q"]),
    ];
    for (text, count, poles) in cases {
        let result = decompose(text, json!({"in_variable": "x"}));
        assert_eq!((result.terms.len(), spurious(&result)), (count, poles));
        for term in terms(&result) {
            assert_eq!(decompose(&term, json!({})).cancelled, [], "{term}");
        }
    }
}

#[test]
fn each_term_is_its_own_decomposition() {
    let in_x = || json!({"in_variable": "x"});
    for text in functions(MIXED, 60).iter().filter(|text| text.contains('x')) {
        let result = decompose(text, in_x());
        for term in &result.terms {
            assert!(
                factors_under(term, &result).iter().filter(|factor| factor.contains('x')).count() <= 1,
                "{text}"
            );
        }
        for term in terms(&result)
            .iter()
            .filter(|term| term.split_once(")/(").is_some_and(|(_, below)| below.contains('x')))
        {
            let again = decompose(term, in_x());
            assert_eq!((again.terms.len(), again.cancelled.len()), (1, 0), "{term} of {text}");
        }
    }
}

#[test]
fn an_unknown_variable_is_refused() {
    assert!(
        attempt("1/(x*y)", json!({"in_variable": "t"})).unwrap_err().to_string().contains("no variable t")
    );
}
