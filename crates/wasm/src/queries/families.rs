//! The functions that the lessons build from a polygon, a graph or a number of particles.

use hyperapart::{Control, families};
use serde::{Deserialize, Serialize};

use super::Query;
use crate::{Failure, Session, Source};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Family {
    Braid(usize),
    ParkeTaylor(Vec<usize>),
    /// The coordinates of each vertex.
    Polygon(Vec<[String; 2]>),
    /// Edges, such as `1-2, 2-3`.
    Graph(String),
}

/// A member of a family, as ordinary input.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct FamilyFunction {
    pub function: String,
    /// For a polygon, the same function as a sum over triangles, to fill the tab "Check a sum".
    pub sum: Option<String>,
}

impl Family {
    pub fn build(&self, control: &Control) -> Result<FamilyFunction, Failure> {
        let function = match self {
            Family::Braid(particles) => families::braid(*particles)?,
            Family::ParkeTaylor(ordering) => families::parke_taylor(ordering)?,
            Family::Graph(edges) => families::wavefunction(edges, control)?,
            Family::Polygon(vertices) => {
                let points: Vec<String> = vertices.iter().map(|[x, y]| format!("({x}, {y})")).collect();
                let polygon = families::polytope_from_vertices(&points.join(", "), control)?;
                return Ok(FamilyFunction {
                    function: polygon.canonical_form,
                    sum: Some(polygon.triangulated_form),
                });
            }
        };
        Ok(FamilyFunction { function, sum: None })
    }
}

impl Query for Family {
    const NAME: &str = "family";
    type Answer = FamilyFunction;

    fn answer(&self, _: &Source, _: &mut Session, control: &Control) -> Result<FamilyFunction, Failure> {
        self.build(control)
    }
}
