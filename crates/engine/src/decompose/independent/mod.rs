//! The independent form: no relation holds among the factors under any one term.

pub(super) mod leinartas;
pub(super) mod linear;
mod substitution;

pub(super) use linear::Rule;
