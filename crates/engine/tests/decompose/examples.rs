//! Functions whose degrees are known from the paper or from Macaulay2.

use hyperapart::{Control, families};
use serde_json::json;

use crate::support::{
    assert_equal, decompose, decompose_with, factor_count, listed, monomial_count, options,
};

#[test]
fn the_degrees_agree_with_ideal_membership() {
    let rows: Vec<_> = include_str!("../../../../tests/data/cases/degrees.tsv").lines().skip(1).collect();
    assert_eq!(rows.len(), 60);
    for row in rows {
        let [function, count, degree] = row.split('\t').collect::<Vec<_>>()[..] else { panic!("{row}") };
        let result = decompose(function);
        assert_eq!(
            (factor_count(&result), result.degree),
            (count.parse().unwrap(), degree.parse().unwrap()),
            "{function}"
        );
    }
}

#[test]
fn example_1_1() {
    let function = "(13*y-6*x)/((y-3*x)*(x+y)*(x-2*y))";
    let result = decompose(function);
    assert_eq!((result.degree, result.terms.len()), (1, 2));
    let witness = result.witness.unwrap();
    assert_eq!((witness.factors, witness.vanishing_order), (vec![0, 1, 2], 1));

    let textbook = "19/(12*x*(x+y)) - 2/(15*x*(x-2*y)) - 33/(20*x*(y-3*x))";
    assert_equal(function, textbook);
    assert_equal(function, "1/((x+y)*(x-2*y)) + 2/((y-3*x)*(x-2*y)) - 5/((y-3*x)*(x+y))");
    let from_textbook = decompose(textbook);
    assert_eq!(listed(&from_textbook.cancelled), [("x", 1)]);
    assert_eq!(from_textbook.terms, result.terms);
}

#[test]
fn example_6_1() {
    let function = families::wavefunction("1-4, 2-4, 3-4", &Control::default()).unwrap();
    let result = decompose(&function);
    assert_eq!((factor_count(&result), result.degree, result.terms.len()), (11, 7, 38));
    let shortest = decompose_with(&function, &options(json!({"shortest": true})));
    assert_eq!(shortest.degree, 7);
    assert!(monomial_count(&shortest) <= 37, "{} monomials", monomial_count(&shortest));
}

#[test]
fn example_7_1() {
    let result = decompose(
        "(2*x^2*y^2-2*y^4+12*x^2*y*z+4*x*y^2*z-2*y^3*z+10*x^2*z^2+4*x*y*z^2)/((x-y)*(y+z)*z*(x+y))",
    );
    assert_eq!(listed(&result.cancelled), [("y + z", 1)]);
    assert_eq!((factor_count(&result), result.degree), (3, 2));
}

#[test]
fn degree_zero_is_an_answer_with_a_witness() {
    let result = decompose("(y^2+2)/((x+y)*(x-y))");
    assert_eq!(result.degree, 0);
    assert_eq!(result.witness.unwrap().vanishing_order, 0);
    assert!(result.reason.contains("x - y = x + y = 0"), "{}", result.reason);
}

#[test]
fn iterating_term_by_term_would_miss_this_degree() {
    assert_eq!(decompose("(x+y+1)/(x*y) - 1/(x*(x+y)) + (y-1)/(y*(x+y))").degree, 2);
}

#[test]
fn polynomials_and_zero_have_no_witness() {
    for (text, terms) in [("x^2+y", 1), ("x/x", 1), ("1/x-1/x", 0), ("0", 0), ("7/3", 1)] {
        let result = decompose(text);
        assert_eq!((result.terms.len(), result.degree, result.witness), (terms, 0, None), "{text}");
    }
}

#[test]
fn nothing_is_bounded_by_a_machine_word() {
    let many: Vec<String> = (1..=20).map(|index| format!("x{index}")).collect();
    assert_eq!(decompose(&format!("({})/({})", many.join("+"), many.join("*"))).degree, 1);
    assert_eq!(decompose("(x^200+y)/((x-1)^130*(x-3))").degree, 1);
    assert_eq!(decompose("(10^40*x+y)/((3^50*x+y)*(x-7^30*y)*(9223372036854775807*x+y))").degree, 1);
    // The prime of the check divides a denominator, or all of the numerator.
    assert_eq!(decompose("(x+2*y)/(4611686018427387847*x*y*(x+y))").degree, 1);
    assert_eq!(decompose("4611686018427387847*(x+2*y)/(x*y*(x+4611686018427387847*y))").degree, 1);
}
