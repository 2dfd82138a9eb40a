//! The public facade. It holds no mathematics: each call hands over to one module.

mod arrangement;
mod document;
mod function;
mod render;
mod space;
mod verify;

pub use arrangement::{Arrangement, LatticeOptions};
pub use document::{Document, ReadOptions};
pub use function::Function;
pub use render::Writer;
pub use space::Space;
