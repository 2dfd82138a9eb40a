//! The public facade. It holds no mathematics: each call hands over to one module.

mod arrangement;
mod atom;
mod document;
mod function;
mod intersections;
mod render;
mod reports;
mod roots;
mod space;
mod verify;

use crate::formula::Formula;
pub use arrangement::{Arrangement, LatticeOptions};
pub use atom::{Argument, Atom};
pub use document::{Document, ReadOptions};
pub use function::Function;
pub use render::{Ending, Writer};
pub(crate) use roots::refuse_vanishing;
pub use space::Space;
