//! A finished decomposition.

use crate::decompose::Answer;
use crate::report;

/// A function as a sum of fractions, checked against its input.
#[derive(Clone, Debug)]
pub struct Decomposition {
    pub(crate) answer: Answer,
}

impl Decomposition {
    /// The terms, the degree and its proof, as plain data that serialises to the documented JSON.
    pub fn report(&self) -> report::Decomposition {
        self.answer.report()
    }
}
