//! Polytopes, their adjoints and their canonical forms.

use std::collections::BTreeSet;

use hyperapart::families::{polytope_from_facets, polytope_from_vertices};
use hyperapart::report::Polytope;
use hyperapart::{Control, ErrorClass};
use proptest::collection::vec;
use proptest::proptest;

use crate::support::{are_equal, asking, assert_refused, degree, function, seeded};

/// Example 4.3 where x₄ = 1, with ℓ₁, ℓ₂ and ℓ₅ negated.
const EXAMPLE_4_3: &str = "1 - x2, 2 - 2x1 - x2, 2 - 2x1 + x2, 2 + 2x1 + x2, 2 + 2x1 - x2, x3, 1 + x2 - 2x3";

fn hull(points: &str) -> Polytope {
    polytope_from_vertices(points, &Control::default()).unwrap()
}

fn cut_out(forms: &str) -> Polytope {
    polytope_from_facets(forms, &Control::default()).unwrap()
}

fn simplices(polytope: &Polytope) -> BTreeSet<BTreeSet<&Vec<String>>> {
    let corners = |simplex: &Vec<usize>| simplex.iter().map(|&vertex| &polytope.vertices[vertex]).collect();
    polytope.triangulation.iter().map(corners).collect()
}

fn cube(dimension: usize) -> String {
    (1..=dimension).map(|axis| format!("x{axis}, 1 - x{axis}")).collect::<Vec<_>>().join(", ")
}

#[test]
fn segment_triangle_and_cubes() {
    assert!(are_equal(&hull("(1/2), (2)").canonical_form, "1/(x - 1/2) + 1/(2 - x)"));
    let triangle = hull("(0, 0), (1, 0), (0, 1)");
    assert!(are_equal(&triangle.canonical_form, "1/(x*y*(1 - x - y))"));
    assert_eq!((triangle.volume.as_str(), triangle.adjoint.as_deref()), ("1/2", Some("1")));
    assert!(are_equal(&cut_out(&cube(2)).projective_form, "x0/(x1*x2*(x0 - x1)*(x0 - x2))"));
    let tesseract = cut_out(&cube(4));
    assert_eq!(
        (tesseract.vertices.len(), tesseract.volume.as_str(), tesseract.numerator.as_deref()),
        (16, "1", Some("1"))
    );
    assert!(tesseract.facet_vertices.iter().all(|vertices| vertices.len() == 8));
}

#[test]
fn points_are_read_in_several_styles() {
    let expected = hull("(0, 0), (1, 0), (-1/2, 1)");
    for points in
        ["[[0,0],[1,0],[-0.5,1]]", "{{0, 0}, {1, 0}, {-1/2, 1}}", "0,0; 1,0; -1/2,1", "0 0\n1 0\n-1/2 1\n"]
    {
        assert_eq!(hull(points), expected, "{points}");
    }
}

#[test]
fn what_is_no_vertex_or_facet_is_left_out_with_a_note() {
    let triangle = hull("(1, 1), (0, 0), (2, 0), (4, 0), (0, 4), (0, 0)");
    assert_eq!((triangle.vertices.len(), triangle.notes.len()), (3, 3));
    let triangle = cut_out("x + y, 2x, y, 0, 1 - x - y, x");
    assert_eq!(triangle.facets, ["x", "y", "-x - y + 1"]);
    assert_eq!(triangle.notes.len(), 3);
}

#[test]
fn an_adjoint_is_the_same_under_two_triangulations() {
    let first = hull("(0,0), (2,0), (3,1), (1,3), (-1,1)");
    let second = hull("(2,0), (3,1), (1,3), (-1,1), (0,0)");
    assert_ne!(simplices(&first), simplices(&second));
    assert!(first.adjoint.is_some());
    assert_eq!((&first.adjoint, &first.numerator), (&second.adjoint, &second.numerator));
    let verdict =
        function(&first.canonical_form).verify(&first.triangulated_form, &Control::default()).unwrap();
    assert_eq!((verdict.equal, verdict.spurious.len()), (true, 2));
    assert!(verdict.spurious.iter().all(|diagonal| diagonal.terms.len() == 2));
}

#[test]
fn example_4_3_has_10_vertices_and_its_adjoint_vanishes_as_proposition_4_2_says() {
    let polytope = cut_out(EXAMPLE_4_3);
    assert_eq!((polytope.vertices.len(), polytope.facets.len()), (10, 7));
    let form = function(&polytope.projective_form);
    let lattice = form.lattice(&asking(Some(3)), &Control::default()).unwrap();
    let large: Vec<_> = lattice.flats.iter().filter(|flat| flat.size >= 5).collect();
    assert_eq!(
        large.iter().map(|flat| (flat.size, flat.needed_order)).collect::<Vec<_>>(),
        [(5, Some(1)), (7, Some(3))]
    );
    assert!(large.iter().all(|flat| flat.vanishing_order >= flat.needed_order));
    assert!(degree(&form) >= 3);
}

#[test]
fn bad_and_huge_polytopes_are_named() {
    let control = Control::default();
    for (points, cause) in [
        ("(0,0), (1,1), (2,2)", "flat"),
        ("(0,0)", "flat"),
        ("", "no point"),
        ("(), ()", "no point"),
        ("(0,0), (1,0), (0,1,2)", "point 3 has 3"),
        ("(0,0), (1,a), (0,1)", "not a rational number"),
        ("(0,0), (1,0), (0,1", "brackets"),
        ("((1/2),(1/3)), ((1),(0))", "brackets"),
    ] {
        assert_refused(polytope_from_vertices(points, &control), ErrorClass::BadInput, cause);
    }
    for (forms, cause) in [
        ("x, y", "unbounded"),
        ("x, y, 1 - x", "unbounded"),
        ("x + y, 1 - x - y", "unbounded"),
        ("x, -1 - x", "empty"),
        ("x, y, -1 - x", "empty"),
        ("x, -x, y, 1 - y", "flat"),
        ("x, y, -x - y", "flat"),
        ("0", "flat"),
        ("x, y, 1 - x*y", "not linear"),
    ] {
        assert_refused(polytope_from_facets(forms, &control), ErrorClass::BadInput, cause);
    }
    assert_refused(polytope_from_vertices("(0), (10^200)", &control), ErrorClass::Limit, "bits");
    assert_refused(polytope_from_facets(&cube(9), &control), ErrorClass::Limit, "coordinates");
    assert_refused(polytope_from_facets(&cube(8), &control), ErrorClass::Limit, "vertices");
    assert_refused(polytope_from_vertices(&"(0,0)".repeat(201), &control), ErrorClass::Limit, "points");
}

proptest! {
    #![proptest_config(seeded(25))]

    #[test]
    fn vertices_and_facets_give_the_same_polytope(points in vec(vec(-1..=2, 3), 1..=3)) {
        let extra: String = points.iter().map(|point| format!("{point:?}, ")).collect();
        let first = hull(&format!("{extra}[0,0,0], [1,0,0], [0,1,0], [0,0,1]"));
        let second = cut_out(&first.facets.join(", "));
        assert_eq!(first.vertices.iter().collect::<BTreeSet<_>>(), second.vertices.iter().collect());
        assert_eq!((&first.volume, &first.adjoint, &first.numerator), (&second.volume, &second.adjoint, &second.numerator));
        let form = function(&first.canonical_form);
        assert!(form.verify(&second.triangulated_form, &Control::default()).unwrap().equal);
        assert_eq!(degree(&form) as usize, first.facets.len() - 3);
    }
}
