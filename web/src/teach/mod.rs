//! The pane of pictures, and the tools in it that teach spurious poles.

mod check;
mod further;
mod pane;
mod partial_sums;
mod plot;
mod space;
mod spurious;
mod steps;

pub use check::verdict;
pub use further::Further;
pub use pane::Pane;
pub use space::freedom;
pub use spurious::{spurious_factors, textbook_query};
