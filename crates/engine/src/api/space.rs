//! All decompositions of one degree, and moving among them.

use super::Function;
use crate::control::Control;
use crate::error::Result;
use crate::function::read_number;
use crate::{decompose, report};

/// The affine space of the decompositions of one degree d of a function f/(ℓ₁⋯ℓₙ).
///
/// A point of it gives a numerator of degree deg f − d to each product of n − d of the factors. If
/// the function is not homogeneous, the numerators have at most that degree.
///
/// ```
/// use hyperapart::{Control, Function};
///
/// let control = Control::default();
/// let space = Function::parse("(x + 2y)/(x*y*(x + y))", &control)?.space(None, &control)?;
/// assert_eq!(space.report().dimension, "1");
/// assert_eq!(space.at(&["1/2"], &control)?.terms.len(), 3);
/// # Ok::<(), hyperapart::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Space(decompose::Space);

impl Space {
    /// The space as plain data.
    pub fn report(&self) -> report::Space {
        self.0.report()
    }

    /// The origin plus each relation times its coordinate, such as `-3/2` or `0.25`.
    ///
    /// # Errors
    ///
    /// If the space is too large to have its relations listed, or `coordinates` is not one rational
    /// number for each.
    pub fn at(&self, coordinates: &[impl AsRef<str>], control: &Control) -> Result<report::Point> {
        let numbers = coordinates.iter().map(|text| read_number(text.as_ref(), control));
        self.0.at(&numbers.collect::<Result<Vec<_>>>()?, control)
    }
}

impl Function {
    /// The space of all decompositions of `degree`, by default the greatest.
    ///
    /// # Errors
    ///
    /// If a pole is not linear; of class [`Impossible`](crate::ErrorClass::Impossible) if there is
    /// no decomposition of that degree.
    pub fn space(&self, degree: Option<u32>, control: &Control) -> Result<Space> {
        Ok(Space(decompose::Space::new(&*self.reduced.fraction(control)?, degree, control)?))
    }
}
