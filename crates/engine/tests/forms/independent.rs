use std::collections::BTreeMap;

use hyperapart::report::Decomposition;
use serde_json::json;

use crate::support::{LINEAR, MIXED, decompose, factors_under, functions, spurious, terms};

fn normal_form(text: &str, list: &[&str]) -> Decomposition {
    decompose(text, json!({"form": "independent", "factors": list.join(", ")}))
}

#[test]
fn an_algebraic_relation_is_used() {
    let result = decompose("1/(x*y*(x^2+y^2))", json!({"form": "independent"}));
    assert_eq!(terms(&result), ["(-y)/(x)^3/(x^2 + y^2)", "(1)/(x)^3/(y)"]);
}

#[test]
fn by_default_no_factor_is_added_and_none_are_dependent() {
    const PLANE: &[&str] = &["x", "y", "x+y", "x^2+y^2", "y-x^2", "y-x^2+1", "x*y-1", "x^3-y^2"];
    for text in functions(PLANE, 80) {
        let result = decompose(&text, json!({"form": "independent"}));
        assert_eq!(result.factors, decompose(&text, json!({})).factors);
        for term in &result.terms {
            // Curves in the plane are independent and meet if they are two, and 1 is not in their ideal.
            let factors = factors_under(term, &result);
            assert!(factors.len() <= 2, "{text}");
            assert_eq!(
                decompose(&format!("1/((1)*({}))", [&factors[..], &["1"]].concat().join(")*(")), json!({}))
                    .degree,
                0,
                "{text}"
            );
        }
    }
}

#[test]
fn equal_functions_print_alike() {
    for text in functions(MIXED, 40) {
        let rewritten = terms(&decompose(&text, json!({}))).join("+") + "+0";
        assert_eq!(terms(&normal_form(&rewritten, MIXED)), terms(&normal_form(&text, MIXED)), "{text}");
    }
}

#[test]
fn a_sum_decomposes_term_by_term() {
    for pair in functions(MIXED, 60).chunks(2) {
        // The summands and the negated sum must cancel over each denominator alone.
        let mut numerators: BTreeMap<String, String> = BTreeMap::new();
        for text in [&pair[0], &pair[1], &format!("-({}+{})", pair[0], pair[1])] {
            for term in terms(&normal_form(text, MIXED)) {
                let (above, below) = term.split_at(term.find(')').unwrap() + 1);
                numerators.entry(below.into()).or_default().push_str(&format!("+{above}"));
            }
        }
        for sum in numerators.values() {
            assert_eq!(decompose(sum, json!({})).terms, [], "{pair:?}");
        }
    }
}

#[test]
fn a_listed_factor_that_enters_is_marked() {
    let result = normal_form("1/(x*y)", &["x^2+y^2", "x", "y"]);
    assert_eq!(terms(&result), ["(x)/(x^2 + y^2)/(y)", "(y)/(x^2 + y^2)/(x)"]);
    assert_eq!(spurious(&result), ["x^2 + y^2"]);
}

#[test]
fn over_linear_factors_ideals_give_the_same_normal_form_as_relations() {
    for text in functions(LINEAR, 40) {
        let by_ideals = decompose(
            &text,
            json!({"form": "independent", "factors": LINEAR.join(", "), "method": "groebner"}),
        );
        assert_eq!(terms(&by_ideals), terms(&normal_form(&text, LINEAR)), "{text}");
    }
}

#[test]
fn a_relation_among_nonlinear_factors_is_reported() {
    assert!(decompose("z/(x*y*(x^2+y^2))", json!({})).dependent);
    assert!(!decompose("1/(x*y*(x^2+z^2))", json!({})).dependent);
}
