use std::cell::Cell;
use std::ops::ControlFlow;

use hyperapart::report::Kind;
use hyperapart::{Control, ErrorClass, Function};
use serde_json::json;

use crate::support::{LINEAR, attempt, decompose, functions, if_possible, options};

#[test]
fn algorithm_2_finds_the_degree_of_the_residue_method() {
    for text in functions(LINEAR, 150) {
        let (residues, ideals) =
            (decompose(&text, json!({})), decompose(&text, json!({"method": "groebner"})));
        assert_eq!((ideals.form, ideals.degree), (residues.form, residues.degree), "{text}");
        let beyond = if_possible(&text, json!({"method": "groebner", "degree": residues.degree + 1}));
        assert_eq!(beyond.is_some(), residues.terms.is_empty(), "{text}");
    }
}

/// Thirty lines, of which half are to cancel: C(30, 15) generators.
fn many_lines() -> String {
    (1..=30).map(|k| format!("1/(x+{k}*y)")).collect::<Vec<_>>().join("+")
}

#[test]
fn too_many_generators_end_at_the_limit() {
    let error = attempt(&many_lines(), json!({"method": "groebner", "degree": 15})).unwrap_err();
    assert_eq!(error.class(), ErrorClass::Limit);
    assert!(error.to_string().contains("Gröbner"));
}

#[test]
fn a_long_run_can_be_stopped() {
    let function = Function::parse(&many_lines(), &Control::default()).unwrap();
    let calls = Cell::new(0);
    let control = Control::new(|_| {
        if calls.replace(calls.get() + 1) < 20 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });
    let error = function.decompose(&options(json!({"method": "groebner"})), &control).unwrap_err();
    assert_eq!((error.class(), calls.get()), (ErrorClass::Stopped, 21));
}

#[test]
fn a_search_that_ends_at_the_limit_gives_a_lower_bound() {
    let lines: Vec<_> = (1..=500).map(|k| format!("(x+{k}*y)")).collect();
    let text = format!("x^3/({})", lines.join("*"));
    let result = decompose(&text, json!({"method": "groebner"}));
    assert_eq!((result.form, result.degree, result.witness), (Kind::LowerBound, 1, None));
    assert!(result.notes[0].contains("lower bound"));
}
