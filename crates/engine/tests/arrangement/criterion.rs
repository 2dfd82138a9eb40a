//! The orders of vanishing, held against the residue recursion, which shares no code with them.

use hyperapart::report::Lattice;
use hyperapart::{Control, Options};
use proptest::prelude::{Strategy, any};
use proptest::proptest;

use crate::support::{EXAMPLE_1_1, asking, degree, fractions, function, seeded, star};

fn lattice_of(text: &str) -> Lattice {
    function(text).lattice(&asking(None), &Control::default()).unwrap()
}

#[test]
fn example_1_1_has_degree_1_because_of_the_origin() {
    let lattice = function(EXAMPLE_1_1).lattice(&asking(Some(2)), &Control::default()).unwrap();
    let criterion = lattice.criterion.unwrap();
    assert_eq!((criterion.greatest_degree, criterion.holds), (Some(1), Some(false)));
    assert!(criterion.certain_bits > 40);
    let origin = &lattice.flats[criterion.witness.unwrap()];
    assert_eq!((origin.vanishing_order, origin.needed_order, origin.pole_order), (Some(1), Some(2), Some(2)));
}

#[test]
fn example_6_1_has_degree_7() {
    let lattice = star().lattice(&asking(Some(7)), &Control::default()).unwrap();
    assert!(lattice.flats.iter().all(|flat| flat.vanishing_order >= flat.needed_order));
    assert_eq!(lattice.criterion.unwrap().greatest_degree, Some(7));
    assert_eq!(degree(&star()), 7);
    assert_eq!(star().report(1).omitted_monomials + 1, 204);
}

#[test]
fn gives_the_degrees_that_ideal_membership_gives() {
    for case in include_str!("../../../../tests/data/cases/degrees.tsv").lines().skip(1) {
        let [text, _, degree] = case.split('\t').collect::<Vec<_>>()[..] else { panic!("{case}") };
        assert_eq!(
            lattice_of(text).criterion.unwrap().greatest_degree,
            Some(degree.parse().unwrap()),
            "{text}"
        );
    }
}

#[test]
fn high_orders_are_found_in_full() {
    let lattice = lattice_of("((2x - 1)^70 + (3y + 1)^90)/((2x - 1)*(3y + 1))");
    assert_eq!((lattice.flats[3].vanishing_order, lattice.flats[3].pole_order), (Some(70), Some(-68)));
}

#[test]
fn a_flat_at_infinity_has_an_order_but_sets_no_condition() {
    let lattice = lattice_of("y/(x*(x - 1))");
    assert_eq!(lattice.criterion.unwrap().greatest_degree, Some(1));
    assert_eq!(lattice.flats_at_infinity[0].pole_order, Some(2));
}

#[test]
fn functions_without_a_verdict() {
    assert_eq!(lattice_of("0").criterion, None);
    assert_eq!(lattice_of("7").criterion.unwrap().greatest_degree, Some(0));
    let curved = lattice_of("1/(x*(x^2 + y))");
    assert_eq!((curved.flats.len(), curved.criterion.unwrap().greatest_degree), (2, None));
    assert!(curved.notes[0].contains("nonlinear"));
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn agrees_with_the_recursion(text in any::<bool>().prop_flat_map(fractions)) {
        let (control, function) = (Control::default(), function(&text));
        let result = function.decompose(&Options::default(), &control).unwrap();
        let lattice = function.lattice(&asking(Some(result.degree)), &control).unwrap();
        let Some(criterion) = &lattice.criterion else {
            assert!(result.terms.is_empty());
            return Ok(());
        };
        assert_eq!((criterion.greatest_degree, criterion.holds), (Some(result.degree), Some(true)));
        if let Some(witness) = result.witness {
            let flat = lattice.flats.iter().find(|flat| flat.factors == witness.factors).unwrap();
            assert_eq!(flat.vanishing_order, Some(witness.vanishing_order));
        }

        let mut strict = Options::default();
        strict.strict = true;
        let forms: u32 = lattice.factors.iter().map(|factor| factor.multiplicity).sum();
        let highest = lattice.flats.iter().chain(&lattice.flats_at_infinity).filter_map(|flat| flat.pole_order).max();
        let strict_degree = function.decompose(&strict, &control).unwrap().degree;
        assert_eq!(highest, Some(i64::from(forms - strict_degree)));
    }
}
