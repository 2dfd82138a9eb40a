//! Exact, optimal partial fraction decompositions of rational functions in several variables.

mod algebra;
mod api;
mod control;
mod decompose;
mod error;
mod format;
mod function;
mod limits;
mod options;
pub mod report;
mod syntax;

pub use api::{Decomposition, Function};
pub use control::{Control, Progress, Stage};
pub use error::{Error, ErrorClass, Span};
pub use format::Format;
pub use options::{Form, Method, Options};
