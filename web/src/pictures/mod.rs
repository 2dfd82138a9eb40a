//! The components that show scenes: the arrangement, its lattice, and the stage that both stand on.

mod arrangement;
mod controls;
mod figures;
mod lattice;
mod legend;
mod shared;
mod sight;
mod stage;
mod subject;
mod waiting;
pub mod words;

pub use arrangement::ArrangementView;
pub use controls::{Choice, Slider};
pub use figures::{GraphFigure, MapKey, PlaneFigure};
pub use lattice::{Diagram, LatticeView};
pub use shared::{Shared, use_shared};
pub use sight::Sight;
pub use subject::Subject;
pub use waiting::{Waiting, shown};
