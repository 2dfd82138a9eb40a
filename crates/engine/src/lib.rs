#![doc = include_str!("../README.md")]
#![warn(missing_docs, clippy::missing_errors_doc)]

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
mod print;
pub mod report;
mod sorting;
mod syntax;

pub use api::{Arrangement, Document, Function, LatticeOptions, ReadOptions, Space, Writer};
pub use control::{Control, Progress, Stage};
pub use error::{Error, ErrorClass, Span};
pub use format::Format;
pub use options::{Form, Method, Options};
pub use syntax::{Location, decode};
