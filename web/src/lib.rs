//! The hyperapart page. It decides nothing about a function: it asks the worker, and draws the results.
//!
//! Each group of modules imports only from the groups above it.

mod browser;
mod notation;
mod wording;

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

#[cfg(test)]
mod fixtures;

pub use page::start;
