//! The families of the paper. Each gives ordinary input for [`Function::parse`](crate::Function::parse).
//!
//! ```
//! use hyperapart::{Control, Function, Options, families};
//!
//! let control = Control::default();
//! let star = families::wavefunction("1-4, 2-4, 3-4", &control)?;
//! let result = Function::parse(&star, &control)?.decompose(&Options::default(), &control)?;
//! assert_eq!(result.degree, 7);
//! # Ok::<(), hyperapart::Error>(())
//! ```

mod braid;
mod cone;
mod other_fields;
mod points;
mod polytope;
mod wavefunction;

pub use braid::{braid, braid_types, parke_taylor};
pub use other_fields::{fano, hesse, icosahedral};
pub use polytope::{convex_hull, polytope_within};
pub use wavefunction::wavefunction;

use crate::control::Control;
use crate::error::{Error, ErrorClass, Fault};
use crate::report;

/// [`convex_hull`], with polynomials as text.
///
/// # Errors
///
/// Those of [`convex_hull`].
pub fn polytope_from_vertices(points: &str, control: &Control) -> Result<report::Polytope, Error> {
    Ok((&convex_hull(points, control)?).into())
}

/// [`polytope_within`], with polynomials as text.
///
/// # Errors
///
/// Those of [`polytope_within`].
pub fn polytope_from_facets(forms: &str, control: &Control) -> Result<report::Polytope, Error> {
    Ok((&polytope_within(forms, control)?).into())
}

/// A request for a member of a family that is too large to be of use.
#[derive(Debug, thiserror::Error)]
#[error("the number of {what} passes the limit of {limit}")]
struct TooMany {
    what: &'static str,
    limit: usize,
}

impl Fault for TooMany {
    fn class(&self) -> ErrorClass {
        ErrorClass::Limit
    }
}

fn at_most(limit: usize, what: &'static str, count: usize) -> Result<(), TooMany> {
    if count > limit { Err(TooMany { what, limit }) } else { Ok(()) }
}
