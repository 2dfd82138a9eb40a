//! Linear factors, read off from tangent planes.
//!
//! A random line modulo a prime meets the hyperplane of a factor ℓᵐ in a root of order m, and there
//! the gradient of the (m − 1)th derivative along the line is proportional to that of ℓ. Factors with
//! coefficients too large for one prime are missed, and left to the general method.

use num_traits::One;

use super::finite::roots;
use crate::algebra::modular::{Image, ModularRing, trimmed};
use crate::algebra::{FiniteField, Modular, Polynomial, Random, Rational, Scalar};
use crate::control::Control;
use crate::error::Result;

/// The greatest numerator and denominator recovered; far enough below the root of the prime that
/// the tangent plane of a curved factor rarely passes for a rational one.
const HEIGHT: i64 = 1 << 26;
/// Above this degree, looking for roots costs more than it is likely to save.
const MAX_SEARCH_DEGREE: u32 = 400;

/// Divides `polynomial` by the linear factors that are found, and lists them.
pub(super) fn remove_linear_factors(
    polynomial: &mut Polynomial,
    control: &Control,
) -> Result<Vec<(Polynomial, u32)>> {
    let mut random = Random::new(0);
    let ring = ModularRing { field: FiniteField::standard(), control };
    let width = polynomial.degrees().variable_span();
    let mut factors = Vec::new();
    for variable in 0..width {
        if !(1..=MAX_SEARCH_DEGREE).contains(&polynomial.degree_in(variable)) {
            continue;
        }
        let section = Section::new(ring, polynomial, variable, ring.field.point(width, &mut random))?;
        if section.image.len() < 2 {
            continue;
        }
        let roots = roots(ring, &section.image, &mut random)?;
        let mut candidates: Vec<_> = roots.into_iter().filter_map(|root| section.tangent(root)).collect();
        // Dividing by the longest forms first shrinks the polynomial fastest.
        candidates.sort_by_cached_key(|(form, _)| std::cmp::Reverse(form.len()));
        for (form, order) in candidates {
            let multiplicity = polynomial.remove_factor(&form, order, control)?;
            if multiplicity > 0 {
                factors.push((form, multiplicity));
            }
        }
    }
    Ok(factors)
}

/// A polynomial f and its first derivatives on a line.
struct Section<'a, 'b> {
    ring: ModularRing<'a, 'b>,
    variable: usize,
    point: Vec<Modular>,
    image: Image,
    /// xᵢ ∂f/∂xᵢ for each variable.
    slopes: Vec<Image>,
}

impl<'a, 'b> Section<'a, 'b> {
    fn new(
        ring: ModularRing<'a, 'b>,
        polynomial: &Polynomial,
        variable: usize,
        point: Vec<Modular>,
    ) -> Result<Self> {
        let field = ring.field;
        let mut image = vec![Modular::ZERO; polynomial.degree_in(variable) as usize + 1];
        let mut slopes = vec![image.clone(); point.len()];
        let degrees = polynomial.degrees();
        let base = |other: usize| if other == variable { field.one() } else { point[other] };
        let powers: Vec<_> =
            (0..point.len()).map(|other| field.powers(base(other), degrees.exponent(other))).collect();
        for (monomial, coefficient) in polynomial.integer_terms() {
            ring.control.work(2 * point.len())?;
            let value = monomial.powers().fold(field.integer(&coefficient), |value, (other, exponent)| {
                field.mul(value, powers[other][exponent as usize])
            });
            let place = monomial.exponent(variable) as usize;
            image[place] = field.add(image[place], value);
            for (other, exponent) in monomial.powers() {
                let entry = &mut slopes[other][place];
                *entry = field.add(*entry, field.mul(value, field.image_of(exponent.into())));
            }
        }
        Ok(Section { ring, variable, point, image: trimmed(image), slopes })
    }

    /// The tangent plane at `root`, if it looks rational, and the order of the root.
    fn tangent(&self, root: Modular) -> Option<(Polynomial, u32)> {
        let (ring, field) = (self.ring, self.ring.field);
        let derivatives = |image: &Image| {
            std::iter::successors(Some(image.clone()), move |last| Some(ring.derivative(last)))
        };
        let values = derivatives(&self.image).map(|derivative| field.horner(&derivative, root));
        let (order, along) = values.take(self.image.len()).enumerate().find(|(_, value)| !value.is_zero())?;
        let mut coefficients = Vec::with_capacity(self.point.len() + 1);
        let mut constant = field.neg(root);
        for (other, slope) in self.slopes.iter().enumerate() {
            if other == self.variable {
                coefficients.push(Scalar::one());
                continue;
            }
            let share =
                field.divide(field.horner(&derivatives(slope).nth(order.checked_sub(1)?)?, root), along)?;
            constant = field.sub(constant, share);
            coefficients.push(small_fraction(&field, field.divide(share, self.point[other])?)?);
        }
        coefficients.push(small_fraction(&field, constant)?);
        Some((Polynomial::linear(&coefficients).primitive().1, order as u32))
    }
}

/// Rational reconstruction.
fn small_fraction(field: &FiniteField, residue: Modular) -> Option<Scalar> {
    let (mut previous, mut current) =
        ((field.prime() as i64, 0i64), (field.representative(residue) as i64, 1i64));
    while current.0 > HEIGHT {
        let quotient = previous.0 / current.0;
        (previous, current) = (current, (previous.0 % current.0, previous.1 - quotient * current.1));
    }
    (current.1.abs() <= HEIGHT).then(|| Rational::new(current.0.into(), current.1.into()).into())
}
