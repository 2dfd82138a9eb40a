//! The components that show scenes: the arrangement, its lattice, and the stage that both stand on.

mod arrangement;
mod cross_section;
mod drawn_sum;
mod figures;
mod lattice;
mod legend;
mod other_planes;
mod shared;
mod stage;

pub use arrangement::ArrangementView;
pub use cross_section::CrossSection;
pub use drawn_sum::DrawnSum;
pub use figures::{GraphFigure, MapKey, PlaneFigure};
pub use lattice::{Diagram, LatticeView};
pub use other_planes::{ComplexPlane, FinitePlane};
pub use shared::{Shared, shown, use_shared};
pub use stage::Gesture;
