//! Exact, optimal partial fraction decompositions of rational functions in several variables.

mod control;
mod error;
mod limits;
mod options;
pub mod report;

pub use control::{Control, Progress, Stage};
pub use error::{Error, ErrorClass, Span};
pub use options::{Form, Method, Options};
