//! The public facade. It holds no mathematics: each call hands over to one module.

mod arrangement;
mod document;
mod formula;
mod function;
mod render;
mod reports;
mod space;
mod verify;

pub use arrangement::{Arrangement, LatticeOptions};
pub use document::{Document, ReadOptions};
pub use formula::Formula;
pub use function::Function;
pub use render::Writer;
pub use space::Space;
