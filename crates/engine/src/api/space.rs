//! All decompositions of one degree, and moving among them.

use num_rational::BigRational;

use super::Function;
use crate::algebra::from_big;
use crate::control::Control;
use crate::error::Result;
use crate::{decompose, model};

/// The affine space of the decompositions of one degree d of a function f/(ℓ₁⋯ℓₙ).
///
/// A point of it gives a numerator of degree deg f − d to each product of n − d of the factors. If
/// the function is not homogeneous, the numerators have at most that degree.
///
/// ```
/// use hyperapart::{BigRational, Control, Function};
///
/// let control = Control::default();
/// let space = Function::parse("(x + 2y)/(x*y*(x + y))", &control)?.space(None, &control)?;
/// assert_eq!(space.describe().dimension, "1");
/// assert_eq!(space.point(&[BigRational::new(1.into(), 2.into())], &control)?.terms.len(), 3);
/// # Ok::<(), hyperapart::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Space(pub(super) decompose::Space);

impl Space {
    /// Its dimension, one of its points, and the relations that lead to the others.
    pub fn describe(&self) -> model::Space {
        self.0.model()
    }

    /// The origin plus each relation times its coordinate, checked against the input.
    ///
    /// # Errors
    ///
    /// If the space is too large to have its relations listed, or there is not one coordinate for each.
    pub fn point(&self, coordinates: &[BigRational], control: &Control) -> Result<model::Point> {
        self.0.at(&coordinates.iter().map(from_big).collect::<Vec<_>>(), control)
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
        Ok(Space(decompose::Space::new(&self.input, &*self.reduced.fraction(control)?, degree, control)?))
    }
}
