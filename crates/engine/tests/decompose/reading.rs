//! From expressions to reduced functions: signs, cancellation, limits and stopping.

use std::cell::Cell;
use std::ops::ControlFlow;

use hyperapart::{Control, ErrorClass, Function, Options, Stage};

use crate::support::{decompose, listed, try_decompose};

#[test]
fn a_factor_keeps_the_sign_it_was_first_typed_with() {
    for (text, expected) in [
        ("1/((y-x)*(x-y))", vec![("-x + y", 2)]),
        ("1/((x-y)*(y-x))", vec![("x - y", 2)]),
        ("1/((-s)*(2-2*t)*s)", vec![("-s", 2), ("-t + 1", 1)]),
        ("1/(s*(-s))", vec![("s", 2)]),
        ("1/(y^2-x^2)", vec![("x - y", 1), ("x + y", 1)]),
        ("1/(y^2-x^2) + 1/(y-x)", vec![("-x + y", 1), ("x + y", 1)]),
    ] {
        assert_eq!(listed(&decompose(text).factors), expected, "{text}");
    }
}

#[test]
fn cancelled_factors_are_reported_with_their_powers() {
    for (text, left, cancelled) in [
        ("(x+2*y)*z/(x*z)", vec![("x", 1)], vec![("z", 1)]),
        ("(x^2-y^2)^2/((x-y)^3*(x+y))", vec![("x - y", 1)], vec![("x - y", 2), ("x + y", 1)]),
        ("1/(1+1/(x+y))/(x+y)", vec![("x + y + 1", 1)], vec![("x + y", 1)]),
        ("1/x - 1/x", vec![], vec![("x", 1)]),
    ] {
        let result = decompose(text);
        assert_eq!((listed(&result.factors), listed(&result.cancelled)), (left, cancelled), "{text}");
    }
}

#[test]
fn a_factored_denominator_is_never_expanded() {
    let result = try_decompose("(x+y+z+w+1)^4000/(x+y+z+w+1)^9000", &Options::default()).unwrap();
    assert_eq!(listed(&result.factors), [("w + x + y + z + 1", 5000)]);
}

#[test]
fn refusals_point_at_their_cause() {
    for (text, class, cause) in [
        ("y + 1/(x-x)", ErrorClass::BadInput, "x-x"),
        ("1/(1/x - 1/x)", ErrorClass::BadInput, "1/x - 1/x"),
        ("y + (x-x)^0", ErrorClass::BadInput, "x-x"),
        ("y + (x+y+z+w+1)^5000/x", ErrorClass::Limit, "x+y+z+w+1"),
        ("y + (x^9000)^9000", ErrorClass::Limit, "(x^9000)^9000"),
        ("y + x^9000*y^9000", ErrorClass::Limit, "x^9000*y^9000"),
    ] {
        let error = Function::parse(text, &Control::default()).unwrap_err();
        let span = error.span().unwrap();
        let marked = &text[span.start as usize..span.end as usize];
        assert_eq!(error.class(), class, "{text}");
        assert!(marked.contains(cause) && !marked.starts_with("y +"), "{text}: {marked}");
    }
}

#[test]
fn deep_nesting_is_ordinary_input() {
    let depth = 50_000;
    let sum = format!("{}x{}", "(".repeat(depth), "+y)".repeat(depth));
    assert_eq!(decompose(&format!("1/{sum}")).factors[0].polynomial, "x + 50000*y");
}

#[test]
fn the_hook_sees_progress_and_stops_the_work() {
    let calls = Cell::new(0);
    let control = Control::new(|progress| {
        calls.set(calls.get() + u32::from(progress.stage == Stage::Decomposing));
        if calls.get() < 3 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });
    let function = Function::parse("(x+y+z+1)^30/((x-y)^9*(y-z)^9*(x-z+2)^9*(x+y+3)^9)", &control).unwrap();
    assert_eq!(function.decompose(&Options::default(), &control).unwrap_err().class(), ErrorClass::Stopped);
    assert_eq!(calls.get(), 3);
}
