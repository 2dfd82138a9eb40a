//! The affine space of all decompositions of one degree.

use serde::{Deserialize, Serialize};

use super::{Factor, Term};

/// All decompositions of one degree of a homogeneous function: `origin` plus any combination of
/// `relations`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Space {
    /// The degree d.
    pub degree: u32,
    /// The poles of the function.
    pub factors: Vec<Factor>,
    /// The dimension of the space, as a number; 0 means that the decomposition is unique.
    pub dimension: String,
    /// The dimension of I(L,d) in the degree of the numerator.
    pub ideal_dimension: String,
    /// One decomposition.
    pub origin: Vec<Term>,
    /// A basis of the sums that are zero, if the space is small enough to list one.
    pub relations: Option<Vec<Vec<Term>>>,
    /// Remarks for the reader.
    pub notes: Vec<String>,
}
