//! Linear factors: the residue recursion, and what is built on it.

pub(super) mod optimal;
pub(super) mod residues;
mod space;
mod steps;
mod straighten;
pub(super) mod termwise;
mod vertices;

pub(crate) use space::Space;
pub(crate) use steps::steps;
pub(super) use steps::{MAX_STEP_MONOMIALS, StepsRefusal};
pub(crate) use termwise::LowestTerms;
