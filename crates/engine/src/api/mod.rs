//! The public facade. It holds no mathematics: each call hands over to one module.

mod arrangement;
mod atom;
mod document;
mod formula;
mod function;
mod render;
mod reports;
mod roots;
mod space;
mod verify;

pub use arrangement::{Arrangement, LatticeOptions};
pub use atom::{Argument, Atom};
pub use document::{Document, ReadOptions};
pub use formula::Formula;
pub use function::Function;
pub use render::{Ending, Writer};
pub use space::Space;
