//! The space of all decompositions.

use hyperapart::report::Space;
use hyperapart::{Control, ErrorClass, families};
use proptest::prelude::{Strategy, any};
use proptest::proptest;

use crate::support::{
    EXAMPLE_1_1, are_equal, arrangement, assert_refused, fractions, function, seeded, star, sum_text,
};

const EXAMPLE_7_1: &str =
    "(2x^2*y^2 - 2y^4 + 12x^2*y*z + 4x*y^2*z - 2y^3*z + 10x^2*z^2 + 4x*y*z^2)/((x - y)*(y + z)*z*(x + y))";

fn space(text: &str, degree: Option<u32>) -> Space {
    function(text).space(degree, &Control::default()).unwrap().report()
}

#[test]
fn example_1_1_has_a_line_of_decompositions() {
    let space = space(EXAMPLE_1_1, None);
    assert_eq!((space.degree, space.dimension.as_str(), space.ideal_dimension.as_str()), (1, "1", "2"));
    assert_eq!(space.relations.unwrap()[0].len(), 3);
}

#[test]
fn example_6_1_has_dimension_71() {
    let space = star().space(None, &Control::default()).unwrap().report();
    assert_eq!((space.degree, space.dimension.as_str(), space.ideal_dimension.as_str()), (7, "71", "259"));
    let relations = space.relations.unwrap();
    assert_eq!(relations.len(), 71);
    assert!(relations.iter().all(|relation| are_equal(&sum_text(relation, &space.factors), "0")));
}

#[test]
fn example_7_1_as_given_and_reduced() {
    let given = arrangement("x - y, y + z, z, x + y").dimensions(3, 4, &Control::default()).unwrap();
    assert_eq!((given.ideal.as_str(), given.space.as_str()), ("9", "3"));
    assert_eq!(function(EXAMPLE_7_1).report(1).cancelled[0].polynomial, "y + z");
    let reduced = space(EXAMPLE_7_1, None);
    assert_eq!((reduced.degree, reduced.dimension.as_str()), (2, "2"));
}

#[test]
fn a_generic_arrangement_has_one_decomposition_for_every_numerator() {
    let forms = ["x", "y", "z", "(x + y + z)", "(x + 2y + 3z)"];
    let dimensions = arrangement(&forms.join(", ")).dimensions(3, 3, &Control::default()).unwrap();
    assert_eq!((dimensions.ideal.as_str(), dimensions.space.as_str()), ("10", "0"));
    let space = space(&format!("(x^3 + 5y^3 + 7z^3)/({})", forms.join("*")), None);
    assert_eq!((space.degree, space.relations), (3, Some(Vec::new())));
    assert!(space.notes[0].contains("2 of the 5 factors under every term, and constant numerators"));
}

#[test]
fn lemma_7_4_no_term_over_one_factor_of_a_reduced_function_is_reducible() {
    let (control, function) = (Control::default(), function(EXAMPLE_7_1));
    let space = function.space(None, &control).unwrap();
    for coordinates in [["0", "0"], ["1", "-3"], ["7/2", "0.25"]] {
        assert!(space.at(&coordinates, &control).unwrap().reducible.is_empty());
    }
}

#[test]
fn a_term_that_fills_a_wider_denominator_is_reducible() {
    let space = space("1/x + z/(y*(x + y))", None);
    let [term] = space.reducible[..] else { panic!("{space:?}") };
    assert_eq!(space.origin[term].denominator.len(), 2);
    assert!(are_equal(&sum_text(&space.origin[term..=term], &space.factors), "1/x"));
}

#[test]
fn a_large_space_has_a_dimension_but_no_coordinates() {
    let control = Control::default();
    let space = function("(x^40 + y^40 + z^40)/(x*y*z*(x + y))").space(Some(1), &control).unwrap();
    // Four denominators with C(41, 2) coefficients each, less all C(42, 2) numerators.
    assert_eq!((space.report().dimension.as_str(), space.report().relations), ("2419", None));
    assert_refused(space.at(&["1"], &control), ErrorClass::Limit, "too large");
}

#[test]
fn bad_requests_are_named() {
    let (control, example) = (Control::default(), function(EXAMPLE_1_1));
    assert_refused(example.space(Some(2), &control), ErrorClass::Impossible, "the greatest is 1");
    assert_refused(
        function("y/(x*(x - 1))").space(Some(1), &control),
        ErrorClass::Impossible,
        "greatest is 0",
    );
    assert_refused(function("1/(x^2 + y^2)").space(None, &control), ErrorClass::BadInput, "not linear");
    let space = example.space(None, &control).unwrap();
    assert_refused(space.at(&["1", "2"], &control), ErrorClass::BadInput, "dimension 1");
    assert_refused(space.at(&["x"], &control), ErrorClass::BadInput, "not a rational number");
    assert_refused(space.at(&["1/0"], &control), ErrorClass::BadInput, "not a rational number");
}

#[test]
fn degree_0_is_the_function_itself() {
    for text in ["0", "5", "x + 1", &families::braid(4).unwrap()] {
        let space = space(text, None);
        assert_eq!((space.degree, space.dimension.as_str()), (0, "0"), "{text}");
        assert!(are_equal(&sum_text(&space.origin, &space.factors), text));
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    /// The engine itself refuses a number of relations that differs from the counted dimension.
    #[test]
    fn every_point_is_a_decomposition(text in any::<bool>().prop_flat_map(fractions), lower in 0..2u32) {
        let (control, function) = (Control::default(), function(&text));
        let degree = function.space(None, &control).unwrap().report().degree.saturating_sub(lower);
        let space = function.space(Some(degree), &control).unwrap();
        let report = space.report();
        let Some(relations) = &report.relations else {
            assert!(report.dimension.parse::<usize>().unwrap() > 1_000);
            return Ok(());
        };
        assert_eq!(relations.len().to_string(), report.dimension);
        let coordinates: Vec<String> = (0..relations.len()).map(|place| format!("{}/2", place % 7 + 1)).collect();
        let point = space.at(&coordinates, &control).unwrap();
        assert_eq!(point.terms == report.origin, relations.is_empty());
        let verdict = function.verify(&sum_text(&point.terms, &report.factors), &control).unwrap();
        assert_eq!((verdict.equal, verdict.degree), (true, Some(degree)));
        assert_eq!(verdict.reducible, point.reducible);
    }
}
