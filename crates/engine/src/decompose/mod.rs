//! From a reduced function to a sum of fractions.

mod sum;

pub(crate) use sum::{Decomposition, Term, Witness};
