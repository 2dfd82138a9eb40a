//! The components that show scenes: the arrangement, its lattice, and the stage that both stand on.

mod arrangement;
mod figures;
mod lattice;
mod legend;
mod shared;
mod sight;
mod stage;
mod subject;
pub mod words;

pub use arrangement::ArrangementView;
pub use figures::{GraphFigure, MapKey, PlaneFigure};
pub use lattice::{Diagram, LatticeView};
pub use shared::{Shared, shown, use_shared};
pub use sight::Sight;
pub use subject::Subject;
