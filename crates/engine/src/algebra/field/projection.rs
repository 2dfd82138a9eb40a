//! Maps from a field to a large finite one, where values are cheap.
//!
//! Such a map is defined on nearly all elements. An image that is not 0 proves an element to be nonzero,
//! and an element that is not 0 is very unlikely to have the image 0.

use std::ops::Deref;

use super::{Field, FiniteField, MAX_GENERATORS, Modular, Scalar};
use crate::algebra::factor::roots;
use crate::algebra::modular::{ModularRing, trimmed};
use crate::algebra::{Polynomial, Random};
use crate::control::Control;
use crate::error::Result;

/// A field of degree n has a map to at least one in n of the prime fields.
const PRIMES_TO_TRY: usize = 4096;

#[derive(Clone, Debug)]
pub(crate) struct Projection {
    target: FiniteField,
    /// The image of each variable of an element.
    images: Vec<Modular>,
}

impl Deref for Projection {
    type Target = FiniteField;

    #[inline]
    fn deref(&self) -> &FiniteField {
        &self.target
    }
}

impl Projection {
    /// `None` if the image of its denominator is 0.
    pub(crate) fn scalar(&self, value: &Scalar) -> Option<Modular> {
        match value {
            Scalar::Rational(value) => self.rational(value),
            Scalar::Finite(value, field) => Some(self.image_of(field.representative(*value))),
            Scalar::Extended(element) => self.divide(
                element.above.value_in(self, &self.images)?,
                element.below.value_in(self, &self.images)?,
            ),
        }
    }

    /// The images of the symbols of `field`, in the order of a flattened polynomial.
    pub(crate) fn symbol_images(&self, field: &Field) -> Vec<Modular> {
        field.symbols().map(|symbol| self.images[symbol]).collect()
    }
}

impl Polynomial {
    /// A zero that differs from `point` only in the first variable that occurs, if there is one.
    pub(crate) fn zero_near(
        &self,
        mut point: Vec<Modular>,
        field: &Projection,
        random: &mut Random,
        control: &Control,
    ) -> Result<Option<Vec<Modular>>> {
        let Some(axis) = self.first_variable() else { return Ok(None) };
        let line: Option<_> =
            self.coefficients_in(axis).iter().map(|part| part.value_in(field, &point)).collect();
        let Some(line) = line.map(trimmed).filter(|line| line.len() > 1) else { return Ok(None) };
        let Some(root) = roots(ModularRing { field: field.target, control }, &line, random)?.pop() else {
            return Ok(None);
        };
        point[axis] = root;
        Ok(Some(point))
    }
}

impl Field {
    /// The same ones in every run, and as many as bad luck could ever call for.
    pub(crate) fn projections(&self) -> impl Iterator<Item = Projection> + use<'_> {
        let mut random = Random::new(1);
        let (first, mut random) = match &self.0 {
            Some(tower) => {
                tower.first_projection.get_or_init(|| (self.projection(&mut random), random)).clone()
            }
            None => (Some(Projection { target: FiniteField::standard(), images: Vec::new() }), random),
        };
        first.into_iter().chain(std::iter::from_fn(move || self.projection(&mut random))).take(64)
    }

    pub(crate) fn projection(&self, random: &mut Random) -> Option<Projection> {
        if let Some(field) = self.as_finite() {
            return Some(Projection {
                target: FiniteField::large_extension(field.prime(), random),
                images: Vec::new(),
            });
        }
        (0..PRIMES_TO_TRY).find_map(|_| {
            let ring = ModularRing { field: FiniteField::random_prime(random), control: &Control::default() };
            let mut images = ring.field.point(MAX_GENERATORS + self.parameter_count(), random);
            for (minimal, symbol) in self.minimal().iter().zip((0..MAX_GENERATORS).rev()) {
                let image = trimmed(minimal.along_axis(symbol, &ring.field, &images));
                let image = Some(image).filter(|image| image.len() > minimal.degree_in(symbol) as usize)?;
                images[symbol] = *roots(ring, &image, random).ok()?.first()?;
            }
            Some(Projection { target: ring.field, images })
        })
    }
}
