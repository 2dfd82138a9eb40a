//! The hyperplanes of the linear factors: their matroid, their flats, and the ideals I(L,d).
//!
//! Everything is computed in homogeneous coordinates, with the constant as the last one. Nothing
//! here knows how a decomposition is found, so it can serve as a second opinion on one.

mod circuits;
mod contraction;
mod describe;
mod flats;
mod ideal;
mod intersections;
mod lattice;
mod matroid;
mod reading;
mod vanishing;

pub(crate) use circuits::{Relation, find_circuits};
pub(crate) use ideal::Dimensions;
pub(crate) use intersections::intersections;
pub(crate) use matroid::{Arrangement, ArrangementFault};
pub(crate) use reading::{linear_forms, read_forms};
