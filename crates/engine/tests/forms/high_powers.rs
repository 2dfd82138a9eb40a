//! High powers and many factors. Each must end within a budget of work that the plain methods far pass.

use std::cell::Cell;
use std::ops::ControlFlow;

use hyperapart::model::Decomposition;
use hyperapart::{BigRational, Control, Error, ErrorClass, Function};
use serde_json::{Value, json};

use crate::support::options;

/// The hook is called once for each 2¹⁷ units of work.
const MAX_CALLS: u32 = 1000;

fn within_budget(text: &str, request: Value) -> Result<Decomposition, Error> {
    let calls = Cell::new(0);
    let control = Control::new(|_| match calls.replace(calls.get() + 1) {
        ..MAX_CALLS => ControlFlow::Continue(()),
        _ => ControlFlow::Break(()),
    });
    Function::parse(text, &control)?.partial_fractions(&options(request), &control)
}

fn over(factors: impl Iterator<Item = String>) -> String {
    format!("1/({})", factors.collect::<Vec<_>>().join("*"))
}

#[test]
fn many_high_powers_in_one_variable() {
    let text = over((1..=30).map(|root| format!("(x-{root})^30")));
    let [optimal, textbook] =
        [json!({}), json!({"in_variable": "x"})].map(|own| within_budget(&text, own).unwrap());
    assert_eq!((optimal.degree, &optimal.terms), (870, &textbook.terms));
}

#[test]
fn symbolic_poles_keep_their_differences_apart() {
    let in_x = || json!({"in_variable": "x"});
    let squares = over((1..=12).map(|root| format!("(x-a{root})^2")));
    assert_eq!(within_budget(&squares, in_x()).unwrap().terms.len(), 12 * 12);
    // One term for each monomial of degree below 16 in four differences, and one for each simple pole.
    let high = within_budget("1/((x-a1)^16*(x-a2)*(x-a3)*(x-a4)*(x-a5))", in_x()).unwrap();
    assert_eq!(high.terms.len(), 3876 + 4);
    within_budget("(x^3+b)/((a*x-1)^9*(x^2+b*x+c)*(x-d)^2*(x-e)*(x-2*d))", in_x()).unwrap();

    let error = within_budget(&over((1..=12).map(|root| format!("(x-a{root})^30"))), in_x()).unwrap_err();
    assert!(error.class() == ErrorClass::Limit && error.to_string().contains("terms"), "{error}");
}

#[test]
fn many_planes() {
    let planes = over((1..=24).map(|t: i64| format!("(x+{t}*y+{}*z+{})", t * t, t * t * t)));
    let result = within_budget(&planes, json!({})).unwrap();
    assert_eq!((result.degree, result.terms.len()), (21, 24 * 23 * 22 / 6));
}

#[test]
fn high_powers_are_expanded_rightly() {
    let number = |value: i32| BigRational::from_integer(value.into());
    for (base, value, exponent) in [("x+1", 3, 3000), ("3*x^4-x/2+2", 49, 100), ("x*y-2*x+y^2-1", 10, 30)] {
        let result = within_budget(&format!("({base})^{exponent}/x"), json!({})).unwrap();
        let wanted = number(value).pow(exponent) / number(2);
        assert_eq!(result.evaluate(&[("x", number(2)), ("y", number(3))]), Some(wanted), "{base}");
    }
}

#[test]
fn long_polynomials_are_factored() {
    for (text, wanted) in [
        ("x^302+x+1", &[2, 300][..]),
        ("x^301+x+1", &[301]),
        ("x^600-2", &[600]),
        ("x^256-1", &[1, 1, 2, 4, 8, 16, 32, 64, 128]),
        ("x^105-1", &[1, 2, 4, 6, 8, 12, 24, 48]),
        ("(x^200-x-1)*(3*x^5-700*x+1001)*(2*x-9)*(x^4-10*x^2+1)", &[1, 4, 5, 200]),
        ("(x^60-x-1)*(x^61-x-1)", &[60, 61]),
    ] {
        let control = Control::default();
        let expanded = Function::parse(text, &control).unwrap().fraction(usize::MAX).numerator;
        let factors = Function::parse(&format!("1/({expanded})"), &control).unwrap().fraction(1).factors;
        let mut degrees: Vec<u32> = factors.iter().map(|factor| factor.polynomial.degree()).collect();
        degrees.sort_unstable();
        assert_eq!(degrees, wanted, "{text}");
    }
}
