//! Verdicts on sums.

use hyperapart::report::Verification;
use hyperapart::{Control, ErrorClass};
use proptest::prelude::{Strategy, any};
use proptest::proptest;

use crate::support::{
    EXAMPLE_1_1, are_equal, assert_refused, fractions, function, seeded, star, sum_text, with_star_forms,
};

fn verify(text: &str, sum: &str) -> Verification {
    function(text).verify(sum, &Control::default()).unwrap()
}

/// Each as its factor, its power, the true order, and the terms that cancel it.
fn spurious(verdict: &Verification) -> Vec<(&str, u32, u32, &[usize])> {
    let poles = verdict.spurious.iter();
    poles.map(|at| (&*verdict.factors[at.factor].polynomial, at.power, at.true_order, &*at.terms)).collect()
}

#[test]
fn both_identities_of_example_1_1_hold() {
    let textbook = verify(EXAMPLE_1_1, "19/(12x*(x + y)) - 2/(15x*(x - 2y)) - 33/(20x*(y - 3x))");
    assert_eq!((textbook.equal, textbook.degree), (true, None));
    assert_eq!(spurious(&textbook), [("x", 1, 0, &[0, 1, 2][..])]);
    let optimal = verify(EXAMPLE_1_1, "1/((x + y)*(x - 2y)) + 2/((y - 3x)*(x - 2y)) - 5/((y - 3x)*(x + y))");
    assert_eq!((optimal.equal, optimal.degree, spurious(&optimal)), (true, Some(1), Vec::new()));
}

#[test]
fn the_38_terms_of_example_6_1_are_right() {
    let added = "GIJK EIJK DHJK DGJK DGIJ DFIJ CHJK CEJK BGIK BEIK BCEK BCDF AFIJ AEIJ ACEJ ACDG ABEI ABDH ABCH ABCG ABCF ABCE";
    let taken = "CDGI CDFI BDHJ BDFJ BCHJ BCGI ADHK ADGK ACHK ACFI ABGK ABFJ ABCK ABCJ ABCI ABCD";
    let fractions = |sign: char, products: &str| -> String {
        let factors = |product: &str| product.chars().map(String::from).collect::<Vec<_>>().join("*");
        products.split(' ').map(|product| format!(" {sign} 1/({})", factors(product))).collect()
    };
    let sum = with_star_forms(&(fractions('+', added) + &fractions('-', taken))[2..]);
    let verdict = star().verify(&sum, &Control::default()).unwrap();
    assert_eq!((verdict.equal, verdict.degree, verdict.terms.len()), (true, Some(7), 38));
}

#[test]
fn a_wrong_sum_comes_with_its_difference() {
    let verdict = verify("1/(x*y)", "1/(x*(x + y)) + 2/(y*(x + y))");
    assert_eq!((verdict.equal, verdict.degree), (false, None));
    assert!(verdict.spurious.is_empty(), "x + y is a true pole of this sum");
    assert!(are_equal(&sum_text(&[verdict.difference.unwrap()], &verdict.factors), "1/(y*(x + y))"));
    assert!(!verify("1/x", "1/x + 1/10^60").equal);
    assert!(!verify("1/x", "1/a").equal);
}

#[test]
fn a_power_above_the_true_order_is_spurious() {
    let verdict = verify("1/(x*y*(x + y))", "1/(x^2*y) - 1/(x^2*(x + y))");
    assert_eq!((verdict.equal, spurious(&verdict)), (true, vec![("x", 2, 1, &[0, 1][..])]));
}

#[test]
fn each_spurious_pole_names_its_own_terms() {
    let verdict = verify("1/x", "1/(a^2 + x) + 1/x + 1/y - 1/(x + a^2) - 1/y");
    assert!(verdict.equal);
    assert_eq!(verdict.variables, ["a", "x", "y"]);
    assert_eq!(spurious(&verdict), [("a^2 + x", 1, 0, &[0, 3][..]), ("y", 1, 0, &[2, 4][..])]);
}

#[test]
fn nonlinear_factors_are_split() {
    let verdict = verify("2/(x^4 - 1)", "1/(x^2 - 1) - 1/(x^2 + 1)");
    assert_eq!((verdict.equal, verdict.factors.len(), verdict.degree), (true, 3, Some(1)));
}

#[test]
fn summands_stay_as_written() {
    let sum = "(x/2 + y)/x - 2z/(z*(1 - y)) + (x + 1)";
    let verdict = verify(sum, sum);
    assert_eq!((verdict.equal, verdict.terms.len(), &verdict.reducible), (true, 3, &vec![1]));
    assert_eq!(verdict.terms[1].numerator, "-2*z");
    assert_eq!(spurious(&verdict), [("z", 1, 0, &[1][..])]);
    assert!(sum[verdict.spans[1].start as usize..verdict.spans[1].end as usize].ends_with("2z/(z*(1 - y))"));
}

#[test]
fn a_factor_before_a_bracket_of_fractions_belongs_to_each() {
    let verdict = verify(EXAMPLE_1_1, "1/x*(19/(12(x + y)) - (2/(x - 2y) + 99/(4(y - 3x)))/15)");
    assert_eq!((verdict.equal, spurious(&verdict)), (true, vec![("x", 1, 0, &[0, 1, 2][..])]));
    for (sum, count) in
        [("-(1/x + 1/y)", 2), ("(1/x + 1)*(1/y + 1)", 1), ("1/(1/x + 1/y)", 1), ("(1/x + 1)^2", 1)]
    {
        let verdict = verify(sum, sum);
        assert_eq!((verdict.equal, verdict.terms.len()), (true, count), "{sum}");
    }
}

#[test]
fn an_error_points_into_the_sum() {
    let outcome = function("1/x").verify("1/x + 1/(y - y)", &Control::default());
    assert!(outcome.as_ref().unwrap_err().span().unwrap().start >= 8);
    assert_refused(outcome, ErrorClass::BadInput, "zero");
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn a_sum_equals_itself_and_loses_the_poles_that_cancel(text in any::<bool>().prop_flat_map(fractions)) {
        let sum = format!("{text} + 1/(x*(x + 7)) + 1/(7*(x + 7)) - 1/(7*x)");
        let verdict = verify(&text, &sum);
        assert!(verdict.equal && are_equal(&sum_text(&verdict.terms, &verdict.factors), &text));
        assert!(spurious(&verdict).iter().any(|pole| pole.0 == "x + 7"));
        assert!(verdict.spurious.iter().all(|pole| pole.true_order == verdict.factors[pole.factor].multiplicity));
        assert!(!verify(&text, &format!("{sum} + z/(x + 7)")).equal);
    }
}
