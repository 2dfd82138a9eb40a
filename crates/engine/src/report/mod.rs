//! Results as plain data: what the JSON holds and what the page draws.
//!
//! A polynomial is a string in plain syntax, expanded, such as `3/2*x^2*y - z`: monomials are joined
//! by ` + ` and ` - `, and a coefficient comes first. A number is a string such as `-3/2`. Indices
//! start at 0 and point into the `factors` of the same report. Fields are only ever added.

mod decomposition;
mod families;
mod lattice;
mod space;
mod steps;
mod verification;

pub use decomposition::{Check, Decomposition, Factor, Function, Kind, Power, Term, Witness};
pub use families::{PartitionType, Polytope};
pub use lattice::{Component, Criterion, Flat, Lattice};
pub use space::{Dimensions, Point, Space};
pub use steps::{Action, Step};
pub use verification::{SpuriousPole, Verification};

/// The value of the field `format` in JSON output.
pub const FORMAT: u32 = 1;
