use hyperapart::ErrorClass;
use hyperapart::report::Kind;
use serde_json::json;

use crate::support::{MIXED, attempt, decompose, functions, if_possible, terms};

#[test]
fn every_known_case_gets_its_degree() {
    for line in include_str!("../../../../tests/data/cases/nonlinear.tsv").lines().skip(1) {
        let [text, count, degree] = line.split('\t').collect::<Vec<_>>()[..] else { panic!("{line}") };
        for method in ["auto", "groebner"] {
            let result = decompose(text, json!({"method": method}));
            let found: u32 = result.factors.iter().map(|factor| factor.multiplicity).sum();
            let expected = (Kind::Optimal, count.parse().unwrap(), degree.parse().unwrap());
            assert_eq!((result.form, found, result.degree), expected, "{method}: {text}");
        }
    }
}

#[test]
fn one_variable_gives_the_textbook_answer() {
    let result = decompose("x^5/(x^4-1)", json!({}));
    assert_eq!(terms(&result), ["(-1/2*x)/(x^2 + 1)", "(1/4)/(x + 1)", "(1/4)/(x - 1)", "(x)"]);
    assert_eq!((result.form, result.degree), (Kind::Optimal, 2));
    assert_eq!(result.notes, ["The factor x^2 + 1 is irreducible over ℚ, so it stays whole."]);
    assert_eq!(
        terms(&decompose("1/(x*(x^2+1)^2)", json!({}))),
        ["(-x)/(x^2 + 1)", "(-x)/(x^2 + 1)^2", "(1)/(x)"]
    );
}

#[test]
fn pole_orders_and_ideal_membership_agree_on_the_degree() {
    for text in functions(MIXED, 120) {
        for strict in [false, true] {
            let fast = decompose(&text, json!({"strict": strict}));
            let plain = decompose(&text, json!({"strict": strict, "method": "groebner"}));
            assert_eq!((fast.form, fast.degree), (plain.form, plain.degree), "{text}");
            assert_ne!(fast.form, Kind::LowerBound, "{text}");
        }
    }
}

#[test]
fn a_degree_is_possible_up_to_the_greatest() {
    for text in functions(MIXED, 30) {
        let best = decompose(&text, json!({}));
        assert_eq!(decompose(&text, json!({"degree": best.degree})).form, Kind::Constrained);
        assert_eq!(
            if_possible(&text, json!({"degree": best.degree + 1})).is_some(),
            best.terms.is_empty(),
            "{text}"
        );
    }
}

#[test]
fn the_strict_degree_sees_zeros_at_infinity() {
    let text = "1/((x^2+y)*(x^2+y+1))";
    assert_eq!(decompose(text, json!({})).degree, 1);
    assert_eq!(decompose(text, json!({"strict": true})).degree, 0);
}

#[test]
fn one_quadric_among_many_linear_factors_is_proven_optimal() {
    let planes: Vec<_> = (1..=16).map(|k| format!("1/((x+{k}*y)*(y+{k}*z+1))")).collect();
    let result = decompose(&format!("({})/(x^2+y^2+z^2-2*x*y-2*x*z-2*y*z)", planes.join("+")), json!({}));
    assert_eq!((result.form, result.degree), (Kind::Optimal, 30));
}

#[test]
fn the_residue_method_refuses_them() {
    assert_eq!(
        attempt("1/(x^2+1)", json!({"method": "residues"})).unwrap_err().class(),
        ErrorClass::BadInput
    );
}

#[test]
fn a_listed_nonlinear_factor_that_is_no_pole_leaves_the_witness() {
    assert!(decompose("1/x", json!({"factors": "x^2+y, x", "method": "residues"})).witness.is_some());
}
