//! Exact, optimal partial fraction decompositions of rational functions in several variables.

mod algebra;
mod api;
mod arrangement;
mod control;
mod decompose;
mod error;
pub mod families;
mod format;
mod function;
mod limits;
mod options;
pub mod report;
mod syntax;

pub use api::{Arrangement, Decomposition, Function, LatticeOptions, Space};
pub use control::{Control, Progress, Stage};
pub use error::{Error, ErrorClass, Span};
pub use format::Format;
pub use options::{Form, Method, Options};
