//! Where the poles meet, be they hyperplanes or not.

use super::{Function, LatticeOptions};
use crate::arrangement::intersections;
use crate::budget;
use crate::control::Control;
use crate::error::Result;
use crate::model::{Flat, Lattice};

impl Function {
    /// The [`flats`](Self::flats) if all poles are linear. Otherwise the intersections of all the poles take
    /// their place: the sets of factors that alone vanish at some point over the algebraic closure.
    ///
    /// These are not the flats of a matroid, so the lattice has no invariants. A rank is a codimension, and an
    /// order of vanishing is the least at any such point. Only an intersection that lies open in a flat of the
    /// linear poles has that flat's equations, point and directions. At most `max_count` are listed, and fewer if
    /// the work passes a limit.
    ///
    /// ```
    /// use hyperapart::{Control, Function};
    ///
    /// let control = Control::default();
    /// let lattice = Function::parse("1/(x y (y - x^2))", &control)?.intersections(100, &control)?;
    /// let origin = lattice.flats.last().unwrap();
    /// assert_eq!((lattice.flats.len(), origin.factors.len(), origin.pole_order), (5, 3, Some(3)));
    /// # Ok::<(), hyperapart::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the numerator passes the limit on size.
    pub fn intersections(&self, max_count: usize, control: &Control) -> Result<Lattice> {
        let options = LatticeOptions { max_flats: max_count, ..LatticeOptions::default() };
        let (linear, poles) = (self.flats(&options, control)?, self.reduced.poles());
        if poles.is_linear() {
            return Ok(linear);
        }
        let fraction = control.attempt(budget::NUMERATOR_FOR_ORDERS, || self.reduced.fraction(control))?;
        let numerator = fraction.as_ref().map(|fraction| &fraction.numerator);
        let (mut flats, complete) =
            intersections(poles, numerator, (max_count, budget::LISTING_FLATS), control)?;
        for place in &mut flats {
            control.work(linear.flats.len())?;
            let is_around = |flat: &&Flat| {
                flat.rank == place.rank && flat.factors.iter().all(|factor| place.factors.contains(factor))
            };
            if let Some(flat) = linear.flats.iter().find(is_around).cloned() {
                (place.equations, place.directions) = (flat.equations, flat.directions);
                (place.point, place.point_denominator) = (flat.point, flat.point_denominator);
            }
        }
        let Lattice { variables, field, factors, .. } = linear;
        Ok(Lattice { variables, field, factors, flats, complete, ..Lattice::default() })
    }
}
