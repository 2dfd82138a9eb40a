//! The public facade. It holds no mathematics: each call hands over to one module.

mod decomposition;
mod function;

pub use decomposition::Decomposition;
pub use function::Function;
