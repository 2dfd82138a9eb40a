//! The lattice of flats of an arrangement, and the primary decomposition of I(L,d).

use serde::{Deserialize, Serialize};

use super::Factor;

/// An intersection of hyperplanes, named by all the factors that vanish on it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Flat {
    /// The factors that vanish on it.
    pub factors: Vec<usize>,
    /// Their number, with multiplicity.
    pub size: u32,
    /// Its codimension.
    pub rank: usize,
    /// The listed flats of one rank less whose factors are among these.
    pub covers: Vec<usize>,
    /// The Möbius value from the least flat, if the lattice is complete.
    pub mobius: Option<i64>,
    /// Linear polynomials in echelon form that cut it out.
    pub equations: Vec<String>,
    /// A point on it: one number for each variable. Empty for a flat at infinity.
    pub point: Vec<String>,
    /// A basis of its directions.
    pub directions: Vec<Vec<String>>,
    /// The order to which the numerator vanishes on it, if a function was given.
    pub vanishing_order: Option<u32>,
    /// `size` − `vanishing_order`.
    pub pole_order: Option<i64>,
    /// The order of vanishing that the given degree d needs: d − n + `size`, or 0.
    pub needed_order: Option<u32>,
}

/// The ideal of a flat, raised to a power.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Component {
    /// The index of the flat.
    pub flat: usize,
    /// The power.
    pub power: u32,
    /// Whether the intersection is the same without it.
    pub redundant: bool,
}

/// The flats of the linear factors.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Lattice {
    /// The coordinates.
    pub variables: Vec<String>,
    /// The factors. For a function they are its own, in the same order; a nonlinear one is in no flat.
    pub factors: Vec<Factor>,
    /// The flats whose hyperplanes meet, by rank, from the least flat on.
    pub flats: Vec<Flat>,
    /// The flats whose hyperplanes meet only at infinity.
    pub flats_at_infinity: Vec<Flat>,
    /// Whether every flat is listed.
    pub complete: bool,
    /// The primary decomposition of I(L,d), if a degree was given.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub components: Option<Vec<Component>>,
    /// Whether all the hyperplanes meet.
    pub central: bool,
    /// Whether the hyperplanes are in general position.
    pub generic: bool,
    /// The characteristic polynomial in `t`, if the lattice is complete.
    pub characteristic_polynomial: Option<String>,
    /// The number of regions of real space, if the lattice is complete.
    pub regions: Option<u64>,
    /// Remarks for the reader.
    pub notes: Vec<String>,
}
