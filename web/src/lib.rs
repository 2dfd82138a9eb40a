//! The hyperapart page. It does no exact mathematics: it asks the worker, and draws what the reports say.

pub mod browser;
pub mod engine;
pub mod lessons;
pub mod numeric;
pub mod page;
pub mod pictures;
pub mod scene;
pub mod share;
pub mod state;
pub mod teach;
pub mod typeset;
