//! The engine in WebAssembly: the page's worker with its messages, and the npm package's calls.
//!
//! The page sends a [`Query`] about a [`Source`]; the worker answers one query at a time.

mod atoms;
mod failure;
pub mod library;
pub mod message;
pub mod queries;
mod renumber;
mod session;
mod source;
pub mod worker;

pub use atoms::Atoms;
pub use failure::Failure;
pub use queries::{Lane, Query};
pub use session::Session;
pub use source::Source;
