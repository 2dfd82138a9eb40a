//! Sums whose numerator over one denominator would not fit in any memory.

use hyperapart::{Control, Format, Function, LatticeOptions, Options, report};

/// 66 fractions over independent factors, in 12 variables. The common denominator has degree 168.
fn long_sum() -> String {
    let pairs = (1..=12).flat_map(|i| (i + 1..=12).map(move |j| (i, j)));
    pairs.map(|(i, j)| format!("+{i}/(x{i}^3*x{j}*(x{i}+x{j}+{j}*x0)^2)")).collect()
}

fn parse(text: &str) -> Function {
    Function::parse(text, &Control::default()).unwrap()
}

fn decompose(text: &str) -> report::Decomposition {
    parse(text).decompose(&Options::default(), &Control::default()).unwrap()
}

#[test]
fn the_degree_is_found_without_the_numerator() {
    let function = parse(&long_sum()).report(10);
    assert_eq!(
        (function.numerator.as_str(), function.omitted_monomials),
        ("", report::Function::NOT_EXPANDED)
    );
    let count: u32 = function.factors.iter().map(|factor| factor.multiplicity).sum();
    assert_eq!(count, 11 * 3 + 1 + 66 * 2);
    let result = decompose(&long_sum());
    assert_eq!((result.degree, result.witness.is_some()), (count - 6, true));
    assert_eq!(decompose(&result.render(Format::Text, true).unwrap()).terms, result.terms);
}

#[test]
fn a_pole_that_cancels_between_summands_is_reported() {
    let result = decompose(&format!("{} + x1/(x1-x2) - x2/(x1-x2) - 1", long_sum()));
    assert_eq!((result.cancelled.len(), result.cancelled[0].polynomial.as_str()), (1, "x1 - x2"));
    assert_eq!(result.terms, decompose(&long_sum()).terms);
}

#[test]
fn a_sum_that_cancels_to_something_small_is_an_ordinary_function() {
    let function = parse(&format!("({0})/x1 + x2/x3 - ({0})/x1", long_sum())).report(10);
    assert_eq!((function.numerator.as_str(), function.factors.len()), ("x2", 1));
    assert!(decompose(&format!("{0} - ({0})", long_sum())).terms.is_empty());
}

#[test]
fn another_sum_is_checked_against_it() {
    let function = parse(&long_sum());
    let verify = |extra: &str| function.verify(&(long_sum() + extra), &Control::default()).unwrap();
    let spurious = verify("+ x1/(x1-x2) - x2/(x1-x2) - 1");
    assert_eq!(
        (spurious.equal, spurious.spurious.len(), &spurious.spurious[0].terms[..]),
        (true, 1, &[66, 67][..])
    );
    let wrong = verify("+ 5/x1");
    assert_eq!((wrong.equal, wrong.difference.unwrap().numerator.as_str()), (false, "5"));
}

#[test]
fn its_flats_come_without_orders() {
    let mut options = LatticeOptions::default();
    options.max_flats = 100;
    let lattice = parse(&long_sum()).lattice(&options, &Control::default()).unwrap();
    assert_eq!((lattice.flats.len(), lattice.criterion), (1 + 12 + 66, None));
    assert!(lattice.notes.iter().any(|note| note.contains("no orders")));
}
