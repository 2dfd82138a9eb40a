//! What the families know beyond the input that they produce.

use serde::{Deserialize, Serialize};

use super::Polynomial;

/// The flats of the braid arrangement whose blocks have given sizes.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PartitionType {
    /// The sizes of the blocks, largest first.
    pub partition: Vec<usize>,
    /// The number of flats of this type.
    pub count: u64,
    /// The number of hyperplanes through each.
    pub size: usize,
    /// The codimension of each.
    pub rank: usize,
    /// The indices of the types just below this one in dominance order.
    pub covers: Vec<usize>,
    /// Each flat as its blocks, with i for the variable xᵢ; listed for up to 9 variables.
    pub flats: Option<Vec<Vec<Vec<usize>>>>,
}

/// A convex polytope P with its adjoints and canonical form.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(concrete(P = String)))]
#[non_exhaustive]
pub struct Polytope<P = Polynomial> {
    /// The coordinates.
    pub variables: Vec<String>,
    /// The further variable of `adjoint` and `projective_form`, which is 1 on the space of P.
    pub homogenising_variable: String,
    /// The vertices, each with a number for each coordinate.
    pub vertices: Vec<Vec<P>>,
    /// For each facet, a linear polynomial that is 0 on it and positive inside.
    pub facets: Vec<P>,
    /// For each facet, the indices of its vertices.
    pub facet_vertices: Vec<Vec<usize>>,
    /// Simplices that fill P, as indices of vertices.
    pub triangulation: Vec<Vec<usize>>,
    /// The Euclidean volume, as a number.
    pub volume: P,
    /// The adjoint of the cone over P (Definition 4.1 of the paper), unless it is too large.
    pub adjoint: Option<P>,
    /// The numerator of the canonical form, which is the adjoint of the dual cone, unless it is too
    /// large.
    pub numerator: Option<P>,
    /// The canonical form, as input: `numerator` over the facets, or else a sum of fractions.
    pub canonical_form: String,
    /// The same in homogeneous coordinates.
    pub projective_form: String,
    /// The sum of the canonical forms of the simplices. It is the same function, with spurious poles
    /// on the inner walls.
    pub triangulated_form: String,
    /// Remarks for the reader, such as a point that is no vertex.
    pub notes: Vec<String>,
}
