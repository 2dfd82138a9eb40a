//! A rational function in lowest terms, and how an expression becomes one.

mod cancel;
mod constant;
mod evaluate;
mod fractions;
mod poles;
mod product;
mod reduced;
mod restore;
mod sample;
mod variables;

pub(crate) use constant::read_number;
pub(crate) use fractions::{Evaluated, Fractions};
pub(crate) use reduced::{Factor, Function};
pub(crate) use restore::Restoration;
pub(crate) use sample::value_in;
pub(crate) use variables::{positions, sorted_variables};
