//! From a reduced function to a sum of fractions.

mod answer;
mod check;
mod dispatch;
mod independent;
mod leinartas;
mod one_variable;
mod optimal;
mod reason;
mod request;
mod residues;
mod search;
mod shortest;
mod space;
mod steps;
mod straighten;
mod sum;
mod summands;
mod termwise;
mod verify;
mod witness;

pub(crate) use answer::Answer;
pub(crate) use space::Space;
pub(crate) use steps::steps;
pub(crate) use sum::{Decomposition, Term, Witness};
pub(crate) use termwise::Reduced;
pub(crate) use verify::verify;
