//! From a reduced function to a sum of fractions.
//!
//! A [`request`] is sent by [`dispatch`] to one of the methods, each of which has its module. What
//! comes back becomes an [`Answer`] by passing the [`checks`].

mod answer;
mod bare;
mod checks;
mod dispatch;
mod ideals;
mod independent;
mod linear;
mod one_variable;
mod reason;
mod request;
mod shortest;
mod steps;
mod sum;
mod summands;
mod worklist;

pub(crate) use answer::Answer;
pub(crate) use bare::terms_of;
pub(crate) use checks::at_point::check_value;
pub(crate) use checks::verify;
pub(crate) use linear::{LowestTerms, Space};
pub(crate) use request::unknown_variable;
pub(crate) use steps::{MAX_STEP_MONOMIALS, Step, presented_steps, steps};
pub(crate) use sum::{Decomposition, Term};
