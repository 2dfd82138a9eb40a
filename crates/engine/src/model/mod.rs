//! Results as typed data: what the writers print, and what the page draws.
//!
//! A number, such as a coordinate, is a constant [`Polynomial`]. Indices start at 0 and point into the
//! `factors` of the same result. Fields are only ever added. The parameter `P` exists for
//! [`report`](crate::report), which has the same results with each polynomial as text.

mod compact;
mod decomposition;
mod families;
mod field;
mod lattice;
mod polynomial;
mod space;
mod steps;
mod verification;

pub use compact::{Compact, Part, Product, Shape};
pub(crate) use decomposition::NOT_EXPANDED;
pub use decomposition::{Bound, Check, Claim, Decomposition, Factor, Fraction, Power, Term, Witness};
pub use families::{PartitionType, Polytope};
pub use field::Field;
pub use lattice::{Component, Criterion, Flat, Lattice};
pub use polynomial::Polynomial;
pub(crate) use polynomial::{Ring, name_order};
pub use space::{Dimensions, Point, Space};
pub use steps::{Action, Step};
pub use verification::{SpuriousPole, Verification};
