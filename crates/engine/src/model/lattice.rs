//! The lattice of flats of an arrangement, and the primary decomposition of I(L,d).

use serde::{Deserialize, Serialize};

use super::{Factor, Field, Polynomial};

/// An intersection of hyperplanes, named by all the factors that vanish on it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(concrete(P = String)))]
#[non_exhaustive]
pub struct Flat<P = Polynomial> {
    /// The factors that vanish on it.
    pub factors: Vec<usize>,
    /// Their number, with multiplicity.
    pub size: u32,
    /// Its codimension; for a flat at infinity, in projective space.
    pub rank: usize,
    /// The listed flats of one rank less whose factors are among these. The indices count through
    /// `flats` and then on through `flats_at_infinity`.
    pub covers: Vec<usize>,
    /// The Möbius value from the least flat, if all flats below this one are listed.
    pub mobius: Option<i64>,
    /// Linear polynomials in echelon form that cut it out; for a flat at infinity, its directions.
    pub equations: Vec<P>,
    /// A point on it: one number for each variable. Empty for a flat at infinity.
    pub point: Vec<P>,
    /// What `point` is to be divided by, if that is a polynomial in parameters.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "typescript", ts(optional))]
    pub point_denominator: Option<P>,
    /// A basis of its directions.
    pub directions: Vec<Vec<P>>,
    /// The order to which the numerator vanishes on it, if a function was given.
    pub vanishing_order: Option<u32>,
    /// `size` − `vanishing_order`.
    pub pole_order: Option<i64>,
    /// The order of vanishing that the given degree d needs: d − n + `size`, or 0.
    pub needed_order: Option<u32>,
}

/// The ideal of a flat, raised to a power.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Component {
    /// The index of the flat.
    pub flat: usize,
    /// The power.
    pub power: u32,
    /// Whether the intersection is the same without it.
    pub redundant: bool,
}

/// What the orders of vanishing say about decompositions (Theorems 5.2 and 5.3 of the paper).
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Criterion {
    /// n less the greatest pole order, if the listed flats are enough to tell it.
    pub greatest_degree: Option<u32>,
    /// The index of a flat of least rank with that pole order, if it is positive.
    pub witness: Option<usize>,
    /// Whether a decomposition of the given degree exists, if one was given.
    pub holds: Option<bool>,
    /// The orders were found at seeded random points. None is too low, and the chance that any is
    /// too high is below 2 to the minus this.
    pub certain_bits: u32,
}

/// The flats of the linear factors.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(concrete(P = String)))]
#[non_exhaustive]
pub struct Lattice<P = Polynomial> {
    /// The coordinates.
    pub variables: Vec<String>,
    /// The field of coefficients, unless it is ℚ.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "typescript", ts(optional))]
    pub field: Option<Field<P>>,
    /// The factors. For a function they are its own, in the same order; a nonlinear one is in no flat.
    pub factors: Vec<Factor<P>>,
    /// The flats whose hyperplanes meet, by rank, from the least flat on.
    pub flats: Vec<Flat<P>>,
    /// The flats whose hyperplanes meet only at infinity.
    pub flats_at_infinity: Vec<Flat<P>>,
    /// Whether every flat is listed.
    pub complete: bool,
    /// The primary decomposition of I(L,d), if a degree was given.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "typescript", ts(optional))]
    pub components: Option<Vec<Component>>,
    /// Whether all the hyperplanes meet.
    pub central: bool,
    /// Whether the hyperplanes are in general position.
    pub generic: bool,
    /// The characteristic polynomial in `t`, if the lattice is complete.
    pub characteristic_polynomial: Option<P>,
    /// The number of regions of real space, if the lattice is complete.
    pub regions: Option<u64>,
    /// How many of the regions are bounded, apart from the directions that all hyperplanes share.
    #[serde(default)]
    pub bounded_regions: Option<u64>,
    /// The rank of the forms without their constant terms.
    #[serde(default)]
    pub rank: usize,
    /// For homogeneous forms in general position, d = n − `rank` + 1: each homogeneous polynomial
    /// of degree d in the forms has exactly one decomposition of degree d.
    #[serde(default)]
    pub unique_degree: Option<u32>,
    /// The verdict of the orders, if a nonzero function was given.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "typescript", ts(optional))]
    pub criterion: Option<Criterion>,
    /// Remarks for the reader.
    pub notes: Vec<String>,
}
