//! The public facade. It holds no mathematics: each call hands over to one module.

mod arrangement;
mod decomposition;
mod function;
mod space;
mod verify;

pub use arrangement::{Arrangement, LatticeOptions};
pub use decomposition::Decomposition;
pub use function::Function;
pub use space::Space;
