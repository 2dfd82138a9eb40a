//! A rational function in lowest terms, and how an expression becomes one.

mod reduced;

pub(crate) use reduced::{Factor, Function};
