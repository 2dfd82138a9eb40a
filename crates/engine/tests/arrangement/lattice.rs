//! The matroid, the lattice of flats and the primary decomposition.

use std::collections::BTreeSet;

use hyperapart::report::{Flat, Lattice};
use hyperapart::{Arrangement, Control, ErrorClass, families};
use proptest::prelude::{Strategy, any};
use proptest::proptest;

use crate::support::{
    STAR_FORMS, are_equal, arrangement, asking, assert_refused, forms, function, lattice, seeded, tally,
};

/// The components as `⟨equations⟩^power`, sorted; the redundant ones, or the others.
fn components(lattice: &Lattice, redundant: bool) -> Vec<String> {
    let chosen = lattice.components.iter().flatten().filter(|component| component.redundant == redundant);
    let texts = chosen.map(|at| format!("⟨{}⟩^{}", lattice.flats[at.flat].equations.join(", "), at.power));
    texts.collect::<BTreeSet<_>>().into_iter().collect()
}

fn braid(r: usize) -> Arrangement {
    function(&families::braid(r).unwrap()).arrangement().unwrap()
}

#[test]
fn example_2_6_with_a_zero_form() {
    let lattice = lattice("0, x, x, x, y, z", Some(4));
    assert_eq!(components(&lattice, false), ["⟨x, y⟩^3", "⟨x, z⟩^3", "⟨x⟩^2", "⟨y, z⟩^1"]);
    assert_eq!(components(&lattice, true), ["⟨x, y, z⟩^4"]);
    let factors: Vec<_> =
        lattice.factors.iter().map(|at| (at.polynomial.as_str(), at.multiplicity)).collect();
    assert_eq!(factors, [("0", 1), ("x", 3), ("y", 1), ("z", 1)]);
    assert_eq!((&lattice.flats[0].factors, lattice.flats[0].size, lattice.flats[0].rank), (&vec![0], 1, 0));
}

#[test]
fn example_2_6_without() {
    let lattice = lattice("x, x, x, y, y, z", Some(4));
    assert_eq!(components(&lattice, false), ["⟨x, y, z⟩^4", "⟨x, y⟩^3", "⟨x, z⟩^2", "⟨x⟩^1", "⟨y, z⟩^1"]);
    assert!(components(&lattice, true).is_empty());
}

#[test]
fn example_2_8_keeps_flats_at_infinity_apart() {
    let lattice = lattice("x, y, x - 1, y - 1, x - y", Some(3));
    assert_eq!(components(&lattice, false), ["⟨x - 1, y - 1⟩^1", "⟨x, y⟩^1"]);
    assert!(components(&lattice, true).is_empty());
    let far: Vec<_> = lattice.flats_at_infinity.iter().map(|flat| flat.factors.clone()).collect();
    assert_eq!(far, [vec![0, 2], vec![1, 3], vec![0, 1, 2, 3, 4]]);
    assert_eq!(lattice.flats_at_infinity[0].directions, [["0", "1"]]);
    assert_eq!(lattice.characteristic_polynomial.as_deref(), Some("t^2 - 5*t + 6"));
    assert_eq!((lattice.regions, lattice.bounded_regions, lattice.central), (Some(12), Some(2), false));
}

#[test]
fn the_unit_ideal_and_the_zero_ideal() {
    assert_eq!(lattice("x, y", Some(0)).components, Some(Vec::new()));
    assert_eq!(components(&lattice("0, 0, x", Some(2)), false), ["⟨⟩^1"]);
    assert_eq!(components(&lattice("0, 0, x", Some(3)), false), ["⟨⟩^2"]);
}

#[test]
fn braid_5() {
    let lattice = braid(5).lattice(&asking(Some(8)), &Control::default()).unwrap();
    let sizes = tally(lattice.flats.iter().map(|flat| flat.size));
    assert_eq!(sizes, [(0, 1), (1, 10), (2, 15), (3, 10), (4, 10), (6, 5), (10, 1)]);
    let powers = tally(lattice.components.iter().flatten().map(|at| (at.power, at.redundant)));
    assert_eq!(powers, [((1, false), 10), ((2, false), 10), ((4, false), 5), ((8, true), 1)]);
    let expected = "t*(t - 1)*(t - 2)*(t - 3)*(t - 4)";
    assert!(are_equal(&lattice.characteristic_polynomial.unwrap(), expected));
}

#[test]
fn braid_8_has_a_flat_for_each_set_partition_and_a_region_for_each_permutation() {
    let lattice = braid(8).lattice(&asking(None), &Control::default()).unwrap();
    assert_eq!((lattice.flats.len(), lattice.regions), (4_140, Some(40_320)));
    assert_eq!(lattice.flats[4_139].mobius, Some(-5_040));
}

#[test]
fn a_huge_lattice_is_listed_in_part() {
    let (control, mut options) = (Control::default(), asking(None));
    options.max_flats = 2_000;
    let low = braid(12).lattice(&options, &control).unwrap();
    assert_eq!(tally(low.flats.iter().map(|flat| flat.rank)), [(0, 1), (1, 66), (2, 1_705)]);
    assert!(!low.complete && low.regions.is_none() && low.notes[0].contains("limit of 2000"));

    options.degree = Some(21);
    let large = braid(12).lattice(&options, &control).unwrap();
    assert_eq!(tally(large.flats.iter().map(|flat| flat.size)), [(46, 66), (55, 12), (66, 1)]);
    assert_eq!(large.components.unwrap().len(), 79);

    options.degree = Some(60);
    assert_refused(braid(12).lattice(&options, &control), ErrorClass::Limit, "limit of 2000 flats");
}

#[test]
fn example_4_3_has_two_large_flats() {
    let forms =
        "x2 - x4, 2x1 + x2 - 2x4, -2x1 + x2 + 2x4, 2x1 + x2 + 2x4, -2x1 + x2 - 2x4, x3, x2 - 2x3 + x4";
    let large: Vec<_> = lattice(forms, None).flats.into_iter().filter(|flat| flat.size >= 5).collect();
    let factors: Vec<_> = large.into_iter().map(|flat| flat.factors).collect();
    assert_eq!(factors, [vec![0, 1, 2, 3, 4], vec![0, 1, 2, 3, 4, 5, 6]]);
}

#[test]
fn example_6_1_has_464_flats() {
    let lattice = lattice(&STAR_FORMS.join(", "), None);
    assert_eq!(lattice.flats.len(), 464);
    let sizes = tally(lattice.flats.iter().map(|flat| flat.size).filter(|size| (5..=10).contains(size)));
    assert_eq!(sizes, [(5, 88), (6, 44), (7, 12), (8, 1), (9, 3), (10, 3)]);
}

#[test]
fn recognises_general_position() {
    for (forms, generic, unique_degree) in [
        ("x, y, x + y, x - y", true, Some(3)),
        ("x, y, z, x + y + z, x + 2y + 3z", true, Some(3)),
        ("x - y, y - z, x - z", true, Some(2)),
        ("x, y, z, x + y", false, None),
        ("x, y, 2x", false, None),
        ("x, -x", false, None),
        ("0, x, y", false, None),
        ("x, y, x + y - 1", true, None),
        ("x, x - 1, x - 2", true, None),
        ("x, y, x - 1", false, None),
        ("x, y, x + y, x - y - 1", false, None),
    ] {
        let lattice = lattice(forms, None);
        assert_eq!((lattice.generic, lattice.unique_degree), (generic, unique_degree), "{forms}");
    }
}

#[test]
fn bad_input_is_named() {
    let control = Control::default();
    for (forms, cause) in
        [("x, y^2", "y^2 is not linear"), ("x, 1/y", "1/y is not linear"), ("x, 3", "constant")]
    {
        assert_refused(Arrangement::parse(forms, &control), ErrorClass::BadInput, cause);
    }
    assert_refused(Arrangement::parse(&"x,".repeat(10_001), &control), ErrorClass::Limit, "number of forms");
    let too_high = arrangement("x, y").lattice(&asking(Some(3)), &control);
    assert_refused(too_high, ErrorClass::BadInput, "greater than the number of forms, 2");
    assert_refused(arrangement("x, y").rank(&[2], &control), ErrorClass::BadInput, "no form with index 2");
    let curved = function("1/(x*(x^2 + y))");
    assert_refused(curved.lattice(&asking(Some(1)), &control), ErrorClass::BadInput, "x^2 + y is not linear");
    assert_refused(curved.arrangement(), ErrorClass::BadInput, "not linear");
}

#[test]
fn the_circuits_of_a_braid_are_the_cycles_of_the_complete_graph() {
    let circuits = braid(6).circuits(&Control::default()).unwrap();
    assert_eq!(tally(circuits.iter().map(Vec::len)), [(3, 20), (4, 45), (5, 72), (6, 60)]);
}

fn subsets(count: usize) -> impl Iterator<Item = Vec<usize>> {
    (0..1 << count).map(move |bits| (0..count).filter(|place| bits >> place & 1 == 1).collect())
}

fn any_forms() -> impl Strategy<Value = Vec<String>> {
    let with_zero =
        |(forms, zero): (Vec<String>, bool)| forms.into_iter().chain(zero.then(|| "0".into())).collect();
    (any::<bool>().prop_flat_map(forms), any::<bool>()).prop_map(with_zero)
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn the_lattice_meets_its_definition(forms in any_forms()) {
        let (control, arrangement) = (Control::default(), arrangement(&forms.join(", ")));
        let lattice = arrangement.lattice(&asking(None), &control).unwrap();
        let flats: Vec<&Flat> = lattice.flats.iter().chain(&lattice.flats_at_infinity).collect();
        let members = |flat: &Flat| -> Vec<usize> {
            (0..forms.len()).filter(|&form| flat.factors.contains(&arrangement.factor_indices()[form])).collect()
        };
        let closures: BTreeSet<_> = subsets(forms.len()).map(|set| arrangement.closure(&set, &control).unwrap()).collect();
        assert_eq!(flats.len(), closures.len());
        assert_eq!(flats.iter().map(|flat| members(flat)).collect::<BTreeSet<_>>(), closures);
        for flat in &flats {
            assert_eq!(flat.size as usize, members(flat).len());
            assert_eq!(flat.rank, arrangement.rank(&members(flat), &control).unwrap());
            let is_below = |other: &usize| flats[*other].factors.iter().all(|factor| flat.factors.contains(factor));
            let below = (0..flats.len()).filter(is_below);
            assert_eq!(below.clone().map(|other| flats[other].mobius.unwrap()).sum::<i64>(), i64::from(flat.rank == 0));
            assert_eq!(flat.covers, below.filter(|&other| flats[other].rank + 1 == flat.rank).collect::<Vec<_>>());
        }
    }

    #[test]
    fn exactly_its_factors_vanish_on_the_parametrisation_of_a_flat(forms in any_forms()) {
        let lattice = lattice(&forms.join(", "), None);
        for flat in &lattice.flats {
            assert_eq!((flat.equations.len(), flat.directions.len()), (flat.rank, 3 - flat.rank));
            let vanishes = |polynomial: &str| {
                let on_flat = ["x", "y", "z"].iter().zip(0..).fold(polynomial.to_owned(), |text, (name, axis)| {
                    let moves = flat.directions.iter().zip(0..).map(|(direction, t)| format!(" + ({})*t{t}", direction[axis]));
                    text.replace(name, &format!("({}{})", flat.point[axis], moves.collect::<String>()))
                });
                are_equal(&on_flat, "0")
            };
            assert!(flat.equations.iter().all(|equation| vanishes(equation)));
            let factors = (0..lattice.factors.len()).filter(|&factor| vanishes(&lattice.factors[factor].polynomial));
            assert_eq!(flat.factors, factors.collect::<Vec<_>>());
        }
    }

    #[test]
    fn circuits_meet_their_definition(forms in any_forms()) {
        let (control, arrangement) = (Control::default(), arrangement(&forms.join(", ")));
        let is_free = |set: &[usize]| arrangement.rank(set, &control).unwrap() == set.len();
        let is_least = |set: &[usize]| (0..set.len()).all(|out| is_free(&[&set[..out], &set[out + 1..]].concat()));
        let mut expected: Vec<_> = subsets(forms.len()).filter(|set| !is_free(set) && is_least(set)).collect();
        expected.sort_by_key(|set| (set.len(), set.clone()));
        assert_eq!(arrangement.circuits(&control).unwrap(), expected);
    }

    #[test]
    fn the_large_flats_alone_give_the_same_components(forms in any_forms()) {
        let (control, arrangement) = (Control::default(), arrangement(&forms.join(", ")));
        for degree in 0..=forms.len() as u32 {
            let mut options = asking(Some(degree));
            let whole = arrangement.lattice(&options, &control).unwrap();
            options.max_flats = whole.components.iter().flatten().count().max(5);
            let part = arrangement.lattice(&options, &control).unwrap();
            for redundant in [false, true] {
                assert_eq!(components(&part, redundant), components(&whole, redundant));
            }
        }
    }
}
