//! Linear factors: the residue recursion, and what is built on it.

pub(super) mod optimal;
pub(super) mod residues;
mod space;
mod steps;
mod straighten;
pub(super) mod termwise;
mod vertices;

pub(crate) use space::Space;
pub(super) use steps::tell_steps;
pub(crate) use termwise::LowestTerms;
