//! The hyperapart page. It does no exact mathematics: it asks the worker, and draws what the reports say.
//!
//! Each group of modules imports only from the groups above it.

mod browser;
mod wording;
mod written;

mod engine;
mod numeric;
mod state;

mod scene;
pub mod share;
mod widgets;

mod typeset;

mod pictures;

mod teach;

mod lessons;

mod page;

pub use page::start;
