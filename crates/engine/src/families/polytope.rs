//! A convex polytope P, its adjoint, and its canonical form (section 4 of the paper).
//!
//! P is the slice of a cone where the last coordinate is 1. The forms of its facets span the dual
//! cone, and the canonical form is the adjoint of that cone over the product of those forms.

use num_traits::{One, Zero};

use super::at_most;
use super::cone::{Cone, Ray, dot, primitive};
use super::points::read_points;
use crate::algebra::{Echelon, Monomial, Polynomial, Scalar, determinant};
use crate::arrangement::read_forms;
use crate::budget;
use crate::control::Control;
use crate::error::{Bug, ErrorClass, Fault, Result};
use crate::model::{self, Polytope, Ring};

const MAX_DIMENSION: usize = 8;
/// The most points, vertices or facets.
const MAX_RAYS: usize = 200;
/// A number of 100 digits.
const MAX_BITS: usize = 333;

#[derive(Debug, thiserror::Error)]
enum PolytopeFault {
    #[error("the polytope is flat: it lies in a hyperplane, and so has no interior")]
    Flat,
    #[error("the polytope is unbounded")]
    Unbounded,
    #[error("the polytope is empty: the forms are nowhere all at least 0")]
    Empty,
    #[error("triangulating the polytope passes the limit on work")]
    TooLarge,
}

impl Fault for PolytopeFault {
    fn class(&self) -> ErrorClass {
        if let PolytopeFault::TooLarge = self { ErrorClass::Limit } else { ErrorClass::BadInput }
    }

    fn hint(&self) -> Option<String> {
        let hint = match self {
            PolytopeFault::Flat => "give it in fewer coordinates",
            PolytopeFault::Unbounded | PolytopeFault::Empty => {
                "each form must be positive inside, as in x, y, 1 - x - y; in homogeneous forms, set one variable to 1"
            }
            PolytopeFault::TooLarge => "use fewer points, or shorter numbers",
        };
        Some(hint.into())
    }
}

/// The convex hull of points such as `(0, 0), (1, 0), (1/2, 1)`.
///
/// The coordinates are x, y, z, or x1, x2, … if there are more. The order of the points decides the
/// triangulation. A point that is no vertex is left out, with a note.
///
/// # Errors
///
/// If the points lie in a hyperplane, or pass a limit: 8 coordinates, 200 points or facets, 2,000
/// simplices, numbers of 100 digits.
pub fn convex_hull(points: &str, control: &Control) -> Result<Polytope> {
    let mut rays = read_points(points, MAX_RAYS, control)?;
    let dimension = rays.first().map_or(0, Vec::len);
    at_most(MAX_DIMENSION, "coordinates", dimension)?;
    let variables = match ["x", "y", "z"].get(..dimension) {
        Some(letters) => letters.iter().copied().map(String::from).collect(),
        None => (1..=dimension).map(|index| format!("x{index}")).collect(),
    };
    check_numbers(&rays)?;
    rays.iter_mut().for_each(|ray| ray.push(Scalar::one()));
    let hull = cone(rays, dimension, control)?.ok_or(PolytopeFault::Flat)?;
    let extreme = hull.extreme_rays(control)?;
    let vertices = extreme.iter().map(|&ray| hull.rays[ray].clone()).collect();
    let inner = (0..hull.rays.len()).filter(|ray| !extreme.contains(ray));
    let notes =
        inner.map(|ray| format!("Point {} adds no vertex to the convex hull, and is left out.", ray + 1));
    describe(variables, vertices, hull.normals.clone(), notes.collect(), control)
}

/// The polytope where forms such as `x, y, 1 - x - y` are all at least 0.
///
/// A form that gives no facet is left out, with a note.
///
/// # Errors
///
/// If a form is not linear; if the set is empty, flat or unbounded; or at the limits of
/// [`convex_hull`].
pub fn polytope_within(forms: &str, control: &Control) -> Result<Polytope> {
    let (variables, forms) = read_forms(forms, control)?;
    let dimension = variables.len();
    at_most(MAX_DIMENSION, "coordinates", dimension)?;
    at_most(MAX_RAYS, "facets", forms.len())?;
    // The form 1 keeps out the mirror image of the cone.
    let one = Polynomial::one();
    let rays = forms.iter().chain([&one]).filter_map(|form| form.linear_coefficients(dimension));
    let mut rays: Vec<Ray> = rays.collect();
    check_numbers(&rays)?;
    // Half of a line that no form sees is as empty or unbounded as the whole line.
    let lines = rays.iter().cloned().collect::<Echelon>().kernel(dimension + 1);
    rays.extend(lines.iter().cloned());
    let dual = cone(rays, dimension, control)?.ok_or(Bug("rays and their complement do not span"))?;

    let height = |ray: &Ray| ray[dimension].clone();
    if !dual.normals.iter().any(|ray| height(ray) > Scalar::zero()) {
        return Err(PolytopeFault::Empty.into());
    }
    if dual.normals.iter().any(|ray| height(ray).is_zero()) {
        return Err(PolytopeFault::Unbounded.into());
    }
    if dimension == 0 || dual.normals.iter().cloned().collect::<Echelon>().rank() <= dimension {
        return Err(PolytopeFault::Flat.into());
    }
    let vertices = dual.normals.iter().rev().map(|ray| ray.iter().map(|entry| entry / height(ray)).collect());
    let extreme = dual.extreme_rays(control)?;
    let facets = extreme.iter().map(|&ray| primitive(&dual.rays[ray])).collect::<Result<_>>()?;
    let spare = (0..forms.len()).filter(|form| !extreme.contains(form));
    let notes = spare.map(|form| format!("Form {} adds no facet, and is left out.", form + 1));
    describe(variables, vertices.collect(), facets, notes.collect(), control)
}

fn check_numbers(rays: &[Ray]) -> Result<()> {
    let longest = rays
        .iter()
        .flatten()
        .filter_map(Scalar::as_rational)
        .map(|entry| entry.numer().bits().max(entry.denom().bits()))
        .max();
    Ok(at_most(MAX_BITS, "bits in a coordinate or coefficient", longest.unwrap_or(0) as usize)?)
}

/// The cone of `rays` over a space of `dimension`, if it has an interior.
fn cone(rays: Vec<Ray>, dimension: usize, control: &Control) -> Result<Option<Cone>> {
    let cone = control.within(budget::TRIANGULATION, || Cone::new(rays, dimension + 1, control))?;
    Ok(cone.ok_or(PolytopeFault::TooLarge)?)
}

fn describe(
    variables: Vec<String>,
    vertices: Vec<Ray>,
    facets: Vec<Ray>,
    mut notes: Vec<String>,
    control: &Control,
) -> Result<Polytope> {
    at_most(MAX_RAYS, "vertices", vertices.len())?;
    at_most(MAX_RAYS, "facets", facets.len())?;
    let dimension = variables.len();
    let primal = cone(vertices, dimension, control)?.ok_or(PolytopeFault::Flat)?;
    let dual = cone(facets, dimension, control)?.ok_or(PolytopeFault::Unbounded)?;
    let adjoint = control.within(budget::ADJOINT, || primal.adjoint(control))?;
    let numerator = control.within(budget::ADJOINT, || dual.adjoint(control))?;
    if adjoint.is_none() {
        notes.push("The adjoint is too large to expand.".into());
    }
    if numerator.is_none() {
        notes.push("The numerator is too large to expand, so the canonical form is given as a sum.".into());
    }

    let mut homogenising_variable = String::from("x0");
    while variables.contains(&homogenising_variable) {
        homogenising_variable.push('0');
    }
    let names = [variables.as_slice(), std::slice::from_ref(&homogenising_variable)].concat();
    let ring = Ring::new(&names);
    let affine = Chart { ring: &ring, is_projective: false };
    let projective = Chart { ring: &ring, is_projective: true };
    let mut pieces = Vec::with_capacity(primal.simplices.len());
    for simplex in &primal.simplices {
        let walls = primal.simplex_normals(simplex, control)?;
        pieces.push(affine.fraction(&ring.number(determinant(walls.iter().cloned()).abs()), walls.iter()));
    }
    let volume = primal.simplices.iter().fold(Scalar::zero(), |sum, simplex| sum + primal.volume(simplex));
    let on_facet =
        |facet: &Ray| (0..primal.rays.len()).filter(|&ray| dot(facet, &primal.rays[ray]).is_zero()).collect();
    Ok(Polytope {
        vertices: primal
            .rays
            .iter()
            .map(|ray| ray[..dimension].iter().map(|entry| ring.number(entry.clone())).collect())
            .collect(),
        facets: dual.rays.iter().map(|facet| affine.form(facet)).collect(),
        facet_vertices: dual.rays.iter().map(on_facet).collect(),
        volume: ring.number(volume / Scalar::from((1..=dimension as i64).product::<i64>())),
        adjoint: adjoint.map(|adjoint| projective.adjoint(&adjoint, &primal)),
        canonical_form: affine.canonical_form(numerator.as_ref(), &dual),
        projective_form: projective.canonical_form(numerator.as_ref(), &dual),
        numerator: numerator.map(|numerator| affine.adjoint(&numerator, &dual)),
        triangulated_form: pieces.join("\n + "),
        triangulation: primal.simplices,
        variables,
        homogenising_variable,
        notes,
    })
}

/// Writes polynomials on the space of P, or homogenised by the last variable of `ring`.
struct Chart<'a> {
    ring: &'a Ring,
    is_projective: bool,
}

impl Chart<'_> {
    /// `degree` is that of the homogeneous polynomial, which may pass the degree of its restriction.
    fn polynomial(&self, polynomial: &Polynomial, degree: u32) -> model::Polynomial {
        if !self.is_projective {
            return self.ring.polynomial(polynomial.clone());
        }
        let last = self.ring.names().len() - 1;
        let lost = Monomial::power(last, degree - polynomial.total_degree());
        self.ring.polynomial(polynomial.homogenised(last).times_term(&lost, &Scalar::one()))
    }

    fn form(&self, ray: &Ray) -> model::Polynomial {
        self.polynomial(&Polynomial::linear(ray), 1)
    }

    fn adjoint(&self, adjoint: &Polynomial, cone: &Cone) -> model::Polynomial {
        self.polynomial(adjoint, (cone.rays.len() - self.ring.names().len()) as u32)
    }

    fn fraction<'r>(&self, numerator: &model::Polynomial, forms: impl Iterator<Item = &'r Ray>) -> String {
        let factors: Vec<String> = forms.map(|ray| bracketed(&self.form(ray))).collect();
        format!("{}/({})", bracketed(numerator), factors.join("*"))
    }

    fn canonical_form(&self, numerator: Option<&Polynomial>, dual: &Cone) -> String {
        if let Some(numerator) = numerator {
            return self.fraction(&self.adjoint(numerator, dual), dual.rays.iter());
        }
        let term = |simplex: &Vec<usize>| {
            self.fraction(&self.ring.number(dual.volume(simplex)), simplex.iter().map(|&ray| &dual.rays[ray]))
        };
        dual.simplices.iter().map(term).collect::<Vec<_>>().join("\n + ")
    }
}

fn bracketed(value: &model::Polynomial) -> String {
    let text = value.to_string();
    if text.chars().all(char::is_alphanumeric) { text } else { format!("({text})") }
}
