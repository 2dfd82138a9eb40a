#![doc = include_str!("../README.md")]
#![warn(missing_docs, clippy::missing_errors_doc)]

mod algebra;
mod api;
mod arrangement;
mod budget;
mod compact;
mod control;
mod decompose;
mod error;
pub mod families;
mod format;
mod formula;
mod function;
mod limits;
pub mod model;
mod options;
mod print;
pub mod report;
mod split;
mod syntax;
pub mod worked;

pub use api::{
    Argument, Arrangement, Atom, Document, Ending, Function, LatticeOptions, ReadOptions, Space, Writer,
};
pub use control::{Control, Progress, Stage};
pub use error::{Detail, Error, ErrorClass, Span};
pub use format::Format;
pub use formula::Formula;
pub use model::Polynomial;
pub use num_bigint::BigInt;
pub use num_rational::BigRational;
pub use options::{FieldOptions, Goal, Goal as Form, Method, Options, Split};
pub use syntax::{Location, decode};
