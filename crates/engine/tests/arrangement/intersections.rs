//! Where curves and lines meet.

use hyperapart::model::{Claim, Lattice};
use hyperapart::{Control, LatticeOptions, Options};
use proptest::proptest;

use crate::support::{fractions, function, seeded};

fn intersections(text: &str) -> Lattice {
    function(text).intersections(1000, &Control::default()).unwrap()
}

/// The rank, the number of factors and the pole order of each place, sorted.
fn shape(lattice: &Lattice) -> Vec<(usize, usize, i64)> {
    let places =
        lattice.flats.iter().map(|place| (place.rank, place.factors.len(), place.pole_order.unwrap()));
    let mut places: Vec<_> = places.collect();
    places.sort_unstable();
    places
}

/// As [`shape`], of the points in a plane.
fn points(text: &str) -> Vec<(usize, i64)> {
    let places = shape(&intersections(text)).into_iter().filter(|place| place.0 == 2);
    places.map(|(_, factors, order)| (factors, order)).collect()
}

#[test]
fn curves_meet_over_the_complex_numbers_and_not_at_infinity() {
    assert_eq!(points("1/((x^2 + y^2 - 1)(y - 5))"), [(2, 2)]);
    assert_eq!(points("1/((x^2 + y^2 - 1)(x^2 + y^2 - 4))"), []);
    assert_eq!(points("1/((x y - 1) x)"), []);
}

#[test]
fn a_pair_counts_only_if_it_meets_where_no_other_factor_does() {
    assert_eq!(points("1/((x^2 + y^2 - 1)((x - 1)^2 + y^2 - 1)(2x - 1))"), [(3, 3)]);
    // The parabola touches y = 0 at the origin alone, but meets y = x once more.
    assert_eq!(points("1/(y (y - x)(y - x^2))"), [(2, 2), (3, 3)]);
}

#[test]
fn the_pole_order_is_the_highest_at_any_of_the_points() {
    assert_eq!(points("(x - 1)/(y (x^2 + y^2 - 1))"), [(2, 2)]);
    assert_eq!(points("(x^2 + y - 1)/(y (x^2 + y^2 - 1))"), [(2, 1)]);
}

#[test]
fn a_list_that_is_cut_short_says_so() {
    let lattice = function("1/(x y (y - x^2 - 1))").intersections(3, &Control::default()).unwrap();
    assert_eq!((lattice.flats.len(), lattice.complete), (3, false));
}

#[test]
fn the_witness_is_an_intersection_with_the_pole_order_of_the_widest_term() {
    for text in ["1/(x y (y - x^2))", "(x + 3)/(x^2 y (x^2 + y^2 - 1)(x + y - 1))", "1/(x y z (x y + z - 1))"]
    {
        let result = function(text).partial_fractions(&Options::default(), &Control::default()).unwrap();
        let (lattice, bound) = (intersections(text), result.bound.unwrap());
        let witness = lattice.flats.iter().find(|place| place.factors == bound.factors).unwrap();
        let count: u32 = result.factors.iter().map(|factor| factor.multiplicity).sum();
        assert_eq!(
            (result.form, witness.pole_order),
            (Claim::Optimal, Some(i64::from(count - result.degree)))
        );
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    /// Each flat then comes twice: off the new factor, and on it.
    #[test]
    fn a_curve_in_variables_of_its_own_doubles_the_flats(text in fractions(true)) {
        let flats = function(&text).flats(&LatticeOptions::default(), &Control::default()).unwrap();
        if !flats.factors.is_empty() {
            let twice = |(rank, factors, order)| [(rank, factors, order), (rank + 1, factors + 1, order + 1)];
            let mut expected: Vec<_> = shape(&flats).into_iter().flat_map(twice).collect();
            expected.sort_unstable();
            assert_eq!(shape(&intersections(&format!("({text})/(u^2 + v^2 - 1)"))), expected);
        }
    }
}
