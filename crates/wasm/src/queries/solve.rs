//! The page's main question: the function as it was read, and its decomposition.

use hyperapart::report;
use serde::{Deserialize, Serialize};

use crate::Failure;

/// A function that could be read. The decomposition's factors begin with the function's.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Solution {
    pub function: report::Function,
    pub decomposition: Result<report::Decomposition, Failure>,
}
