//! The cone that some rays span, with a triangulation and its facets, in exact arithmetic.
//!
//! This is the placing triangulation: each ray in turn is joined to the walls of the cone so far
//! that it sees. Invariant: `walls` holds the faces that belong to one simplex alone.

use std::collections::{BTreeMap, BTreeSet};

use num_traits::Zero;

use super::at_most;
use crate::algebra::{Echelon, Polynomial, Scalar, determinant, sum_of_products};
use crate::control::Control;
use crate::error::{Bug, Result};

const MAX_SIMPLICES: usize = 2_000;

pub(super) type Ray = Vec<Scalar>;

pub(super) struct Cone {
    pub rays: Vec<Ray>,
    /// Each is sorted. A ray that lies in the cone of those before it is in none.
    pub simplices: Vec<Vec<usize>>,
    /// The inward normal of each facet, with coprime integer entries: the rays of the dual cone.
    pub normals: Vec<Ray>,
}

impl Cone {
    /// `None` if the rays do not span their space, which has `dimension`.
    pub(super) fn new(rays: Vec<Ray>, dimension: usize, control: &Control) -> Result<Option<Cone>> {
        control.work(dimension.pow(2) * rays.iter().map(|ray| cost(ray)).sum::<usize>())?;
        let mut span = Echelon::default();
        let first: Vec<usize> = (0..rays.len()).filter(|&ray| span.insert(rays[ray].clone())).collect();
        if first.len() < dimension {
            return Ok(None);
        }
        let mut cone = Cone { rays, simplices: Vec::new(), normals: Vec::new() };
        let mut walls = BTreeMap::new();
        cone.add(first, &mut walls, control)?;
        for ray in 0..cone.rays.len() {
            control.work(walls.len() * dimension * cost(&cone.rays[ray]))?;
            let seen = walls.iter().filter(|(_, normal)| dot(normal, &cone.rays[ray]).is_negative());
            for mut simplex in seen.map(|(wall, _)| wall.clone()).collect::<Vec<_>>() {
                simplex.push(ray);
                simplex.sort_unstable();
                cone.add(simplex, &mut walls, control)?;
            }
        }
        cone.normals = walls.into_values().collect::<BTreeSet<_>>().into_iter().rev().collect();
        Ok(Some(cone))
    }

    fn add(
        &mut self,
        simplex: Vec<usize>,
        walls: &mut BTreeMap<Vec<usize>, Ray>,
        control: &Control,
    ) -> Result<()> {
        at_most(MAX_SIMPLICES, "simplices in the triangulation", self.simplices.len() + 1)?;
        for (opposite, normal) in self.simplex_normals(&simplex, control)?.into_iter().enumerate() {
            let wall = [&simplex[..opposite], &simplex[opposite + 1..]].concat();
            if walls.remove(&wall).is_none() {
                walls.insert(wall, normal);
            }
        }
        self.simplices.push(simplex);
        Ok(())
    }

    /// For each ray of `simplex`, the inward normal of the opposite face: a column of the inverse.
    pub(super) fn simplex_normals(&self, simplex: &[usize], control: &Control) -> Result<Vec<Ray>> {
        let size = simplex.len();
        control.work(size.pow(3) * simplex.iter().map(|&ray| cost(&self.rays[ray])).sum::<usize>())?;
        let with_unit = |(place, &ray): (usize, &usize)| {
            let unit = (0..size).map(|column| Scalar::from(i64::from(column == place)));
            self.rays[ray].iter().cloned().chain(unit).collect()
        };
        let inverse: Echelon = simplex.iter().enumerate().map(with_unit).collect();
        let column =
            |place: usize| inverse.rows().iter().map(|(_, row)| row[size + place].clone()).collect::<Ray>();
        (0..size).map(|place| primitive(&column(place))).collect()
    }

    /// The rays that are no combination of others, in a cone that holds no line.
    pub(super) fn extreme_rays(&self, control: &Control) -> Result<Vec<usize>> {
        let mut extreme = Vec::new();
        for ray in self.simplices.iter().flatten().copied().collect::<BTreeSet<_>>() {
            let vector = &self.rays[ray];
            control.work(self.normals.len() * vector.len() * cost(vector))?;
            let through: Echelon =
                self.normals.iter().filter(|normal| dot(normal, vector).is_zero()).cloned().collect();
            if through.rank() + 1 == vector.len() {
                extreme.push(ray);
            }
        }
        Ok(extreme)
    }

    /// The volume of the parallelepiped on the rays of `simplex`.
    pub(super) fn volume(&self, simplex: &[usize]) -> Scalar {
        determinant(simplex.iter().map(|&ray| self.rays[ray].clone())).abs()
    }

    /// Σ volume · ∏ (the forms of the other rays) over the simplices, with the last coordinate 1.
    pub(super) fn adjoint(&self, control: &Control) -> Result<Polynomial> {
        let forms: Vec<Polynomial> = self.rays.iter().map(|ray| Polynomial::linear(ray)).collect();
        let summands = self.simplices.iter().map(|simplex| {
            let outside = (0..forms.len()).map(|ray| u32::from(!simplex.contains(&ray)));
            (Polynomial::constant(self.volume(simplex)), outside.collect())
        });
        sum_of_products(summands.collect(), &forms.iter().collect::<Vec<_>>(), control)
    }
}

pub(super) fn dot(left: &[Scalar], right: &[Scalar]) -> Scalar {
    left.iter().zip(right).fold(Scalar::zero(), |sum, (a, b)| sum + a * b)
}

/// The positive multiple with coprime integer entries.
pub(super) fn primitive(ray: &[Scalar]) -> Result<Ray> {
    let content = Polynomial::linear(ray).primitive().0.abs();
    if content.is_zero() {
        return Err(Bug("a ray is zero").into());
    }
    Ok(ray.iter().map(|entry| entry / &content).collect())
}

/// About the work of one operation on a minor of rays like this one.
fn cost(ray: &[Scalar]) -> usize {
    let longest = ray.iter().map(Scalar::bits).max().unwrap_or(0);
    let bits = longest as usize * ray.len();
    // The cap keeps the callers' products within 32 bits.
    (bits / 16).saturating_mul(1 + bits / 512).min(1 << 14) + 1
}
