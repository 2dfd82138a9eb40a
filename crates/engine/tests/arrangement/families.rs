//! Braids, Parke–Taylor factors and wavefunctions.

use std::collections::BTreeSet;

use hyperapart::families::{braid, braid_types, parke_taylor, wavefunction};
use hyperapart::{Control, ErrorClass};

use crate::support::{are_equal, asking, assert_refused, degree, function, star};

fn psi(edges: &str) -> String {
    wavefunction(edges, &Control::default()).unwrap()
}

#[test]
fn table_1_with_15_flats_of_type_2_2_1() {
    let types = braid_types(5, &Control::default()).unwrap();
    let rows: Vec<_> = types.iter().map(|kind| (kind.partition.as_slice(), kind.count, kind.size)).collect();
    let expected: [(&[usize], _, _); 7] = [
        (&[5], 1, 10),
        (&[4, 1], 5, 6),
        (&[3, 2], 10, 4),
        (&[3, 1, 1], 10, 3),
        (&[2, 2, 1], 15, 2),
        (&[2, 1, 1, 1], 10, 1),
        (&[1, 1, 1, 1, 1], 1, 0),
    ];
    assert_eq!(rows, expected);
}

#[test]
fn the_set_partitions_are_the_flats() {
    let control = Control::default();
    let lattice = function(&braid(6).unwrap()).lattice(&asking(None), &control).unwrap();
    let names =
        |factors: &[usize]| factors.iter().map(|&at| lattice.factors[at].polynomial.clone()).collect();
    let mut flats: BTreeSet<(usize, BTreeSet<String>)> =
        lattice.flats.iter().map(|flat| (flat.rank, names(&flat.factors))).collect();
    for kind in braid_types(6, &control).unwrap() {
        assert_eq!(kind.flats.iter().flatten().count() as u64, kind.count);
        for blocks in kind.flats.iter().flatten() {
            let pairs = blocks
                .iter()
                .flat_map(|block| block.iter().flat_map(move |i| block.iter().map(move |j| (i, j))));
            let forms: BTreeSet<_> =
                pairs.filter(|(i, j)| i < j).map(|(i, j)| format!("x{i} - x{j}")).collect();
            assert_eq!(forms.len(), kind.size);
            assert!(flats.remove(&(kind.rank, forms)));
        }
    }
    assert!(flats.is_empty());
}

#[test]
fn types_are_in_dominance_order_and_grow_with_it() {
    let types = braid_types(10, &Control::default()).unwrap();
    let start = |kind: usize, parts: usize| types[kind].partition.iter().take(parts).sum::<usize>();
    let dominates = |a: usize, b: usize| a != b && (1..10).all(|parts| start(a, parts) >= start(b, parts));
    for (a, kind) in types.iter().enumerate() {
        let is_cover =
            |&b: &usize| dominates(a, b) && !(0..types.len()).any(|c| dominates(a, c) && dominates(c, b));
        assert_eq!(kind.covers, (0..types.len()).filter(is_cover).collect::<Vec<_>>());
        assert!(kind.covers.iter().all(|&b| a < b && kind.size > types[b].size));
    }
    let bell_20: u64 = braid_types(20, &Control::default()).unwrap().iter().map(|kind| kind.count).sum();
    assert_eq!(bell_20, 51_724_158_235_372);
}

#[test]
fn parke_taylor_factors_decouple() {
    let factor = |ordering: [usize; 4]| parke_taylor(&ordering).unwrap();
    assert_eq!(factor([1, 3, 2, 4]), "1/((x1 - x3)*(x3 - x2)*(x2 - x4)*(x4 - x1))");
    assert!(are_equal(&[[1, 2, 3, 4], [2, 1, 3, 4], [2, 3, 1, 4]].map(factor).join(" + "), "0"));
}

#[test]
fn the_star_graph_yields_example_6_1() {
    assert!(star().verify(&psi("1-4, 2-4, 3-4"), &Control::default()).unwrap().equal);
}

#[test]
fn small_wavefunctions() {
    assert!(are_equal(&psi("2-1"), "2Y12/((X1 + X2)*(X1 + Y12)*(X2 + Y12))"));
    assert!(are_equal(&psi("1-12"), "2Y1v12/((X1 + X12)*(X1 + Y1v12)*(X12 + Y1v12))"));
    assert!(are_equal(&psi("1-1"), "2Y11/(X1*(X1 + 2Y11))"));
    let bubble = "4Y12a*Y12b/((X1 + X2)*(X1 + Y12a + Y12b)*(X2 + Y12a + Y12b))*(1/(X1 + X2 + 2Y12a) + 1/(X1 + X2 + 2Y12b))";
    assert!(are_equal(&psi("1-2, 1-2"), bubble));
}

/// It is a time integral for each vertex, so it has a decomposition with one factor for each.
#[test]
fn a_wavefunction_has_a_pole_for_each_tube_and_needs_one_factor_for_each_vertex() {
    for (edges, tubes, vertices) in [("1-2, 2-3", 6, 3), ("1-2, 2-3, 3-4", 10, 4), ("1-2, 2-3, 1-3", 10, 3)] {
        let function = function(&psi(edges));
        assert_eq!(
            (function.report(1).factors.len() as u32, degree(&function)),
            (tubes, tubes - vertices),
            "{edges}"
        );
    }
}

#[test]
fn bad_and_huge_requests_are_named() {
    let control = Control::default();
    assert_refused(braid(1), ErrorClass::BadInput, "at least 2");
    assert_refused(braid(usize::MAX), ErrorClass::Limit, "limit of 20");
    assert_refused(braid_types(21, &control), ErrorClass::Limit, "limit of 20");
    assert_refused(parke_taylor(&[1, 2, 2]), ErrorClass::BadInput, "lacks 3");
    assert_refused(wavefunction(" ", &control), ErrorClass::BadInput, "no edge");
    assert_refused(wavefunction("1-2, 3", &control), ErrorClass::BadInput, "not an edge");
    assert_refused(wavefunction("1-2, 3-4", &control), ErrorClass::BadInput, "from vertex 1 to vertex 3");
    assert_refused(wavefunction(&"1-2,".repeat(13), &control), ErrorClass::Limit, "edges");
    assert_refused(wavefunction(&"1-2,".repeat(12), &control), ErrorClass::Limit, "tubings");
}
