use hyperapart::report::{Decomposition, Kind};
use serde_json::{Value, json};

use crate::support::{LINEAR, MIXED, decompose, factors_under, functions, if_possible, terms};

#[test]
fn a_forbidden_pair_is_exchanged_for_others() {
    let result = decompose("1/(x*y)+1/(x*(x+y))", json!({"never_together": ["x, y"]}));
    assert_eq!((result.form, result.degree), (Kind::Constrained, 1));
    assert_eq!(terms(&result), ["(1)/(y)/(x + y)", "(2)/(x)/(x + y)"]);
}

#[test]
fn a_list_of_denominators_is_kept_to() {
    let text = "1/(x*y)+1/(x*(x+y))";
    let result = decompose(text, json!({"denominators": "x*y, y*(x+y)"}));
    assert_eq!(terms(&result), ["(-1)/(y)/(x + y)", "(2)/(x)/(y)"]);
    assert!(if_possible(text, json!({"denominators": "x*y, x+y"})).is_none());
    assert!(if_possible(text, json!({"denominators": "x*y, y*(x+y)", "degree": 2})).is_none());
}

#[test]
fn parallel_factors_can_be_parted_but_not_strictly() {
    assert!(if_possible("y/(x*(x-1))", json!({"never_together": ["x, x-1"]})).is_some());
    assert!(if_possible("y/(x*(x-1))", json!({"never_together": ["x, x-1"], "strict": true})).is_none());
}

fn keeps_apart(result: &Decomposition, pair: [&str; 2]) -> bool {
    result.terms.iter().all(|term| !pair.iter().all(|factor| factors_under(term, result).contains(factor)))
}

/// Holds the default method against ideal membership, and counts the impossible and possible requests.
fn compare_methods(pool: &'static [&'static str]) -> [usize; 2] {
    let mut counts = [0; 2];
    for (round, text) in functions(pool, 150).iter().enumerate() {
        let factors = decompose(text, json!({})).factors;
        if factors.len() < 3 {
            continue;
        }
        let name = |step: usize| &factors[(round + step) % factors.len()].polynomial[..];
        let mut request =
            json!({"never_together": [format!("{}, {}", name(0), name(1))], "strict": round % 5 == 0});
        if round % 2 == 0 {
            let product =
                |start: usize| format!("(({})*({})*({}))^2", name(start), name(start + 2), name(start + 3));
            request["denominators"] = format!("{}, {}, {}", product(0), product(1), product(2)).into();
        }
        if round % 3 == 0 {
            request["degree"] = 2.into();
        }
        let fast = if_possible(text, request.clone());
        request["method"] = Value::from("groebner");
        let plain = if_possible(text, request);
        assert_eq!(fast.is_some(), plain.is_some(), "{round}: {text}");
        counts[usize::from(fast.is_some())] += 1;
        if let (Some(fast), Some(plain)) = (fast, plain) {
            assert!(
                keeps_apart(&fast, [name(0), name(1)]) && keeps_apart(&plain, [name(0), name(1)]),
                "{text}"
            );
            assert!(
                if round % 3 == 0 { fast.degree >= plain.degree.max(2) } else { fast.degree == plain.degree },
                "{text}"
            );
        }
    }
    counts
}

#[test]
fn linear_algebra_on_flats_agrees_with_ideal_membership() {
    assert!(compare_methods(LINEAR).iter().all(|&count| count >= 20));
}

#[test]
fn the_methods_agree_with_nonlinear_factors() {
    assert!(compare_methods(MIXED).iter().all(|&count| count >= 20));
}
