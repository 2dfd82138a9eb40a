//! Degrees, derivatives, substitutions and values of polynomials.

use num_traits::Zero;

use super::{FiniteField, Modular, Monomial, Polynomial, Power as _, Projection, Scalar};
use crate::control::Control;
use crate::error::Result;

impl Polynomial {
    /// 0 for the zero polynomial.
    pub(crate) fn total_degree(&self) -> u32 {
        self.monomials().map(|monomial| monomial.degree()).max().unwrap_or(0)
    }

    pub(crate) fn degree_in(&self, variable: usize) -> u32 {
        self.degrees().exponent(variable)
    }

    /// The greatest monomial that divides.
    pub(crate) fn monomial_content(&self) -> Monomial {
        Monomial::gcd_of_all(self.monomials())
    }

    pub(crate) fn is_homogeneous(&self) -> bool {
        let degree = self.total_degree();
        self.monomials().all(|monomial| monomial.degree() == degree)
    }

    /// Fills each term up to the total degree with `variable`, which must not occur.
    pub(crate) fn homogenised(&self, variable: usize) -> Polynomial {
        let degree = self.total_degree();
        self.map_monomials(|monomial| {
            Some(monomial.times(&Monomial::power(variable, degree - monomial.degree())))
        })
    }

    /// Replaces variable `i` by variable `images[i]`.
    pub(crate) fn renamed(&self, images: &[usize]) -> Polynomial {
        if images.iter().enumerate().all(|(variable, &image)| variable == image) {
            return self.clone();
        }
        self.map_monomials(|monomial| {
            let powers =
                monomial.powers().map(|(variable, exponent)| Monomial::power(images[variable], exponent));
            Some(powers.fold(Monomial::ONE, |product, power| product.times(&power)))
        })
    }

    pub(crate) fn derivative(&self, variable: usize) -> Polynomial {
        let step = Monomial::power(variable, 1);
        self.with_cleared_terms(self.cleared_terms().filter_map(|(monomial, value)| {
            Some((monomial.over(&step)?, value * Scalar::from(i64::from(monomial.exponent(variable)))))
        }))
    }

    /// The sum of `terms`, over the denominator of this polynomial.
    fn with_cleared_terms(&self, terms: impl IntoIterator<Item = (Monomial, Scalar)>) -> Polynomial {
        if !self.is_rational() {
            return Polynomial::from_terms(terms);
        }
        let terms = terms
            .into_iter()
            .filter_map(|(monomial, value)| Some((monomial, value.into_rational()?.into_raw().0)));
        Polynomial::from_integer_terms(terms).divided_by(&self.denominator().clone().into())
    }

    /// The coefficients of the powers of `variable`, from the 0th on.
    pub(crate) fn coefficients_in(&self, variable: usize) -> Vec<Polynomial> {
        let mut groups = vec![Vec::new(); self.degree_in(variable) as usize + 1];
        for (monomial, value) in self.cleared_terms() {
            groups[monomial.exponent(variable) as usize].push((monomial.with_exponent(variable, 0), value));
        }
        groups.into_iter().map(|terms| self.with_cleared_terms(terms)).collect()
    }

    /// Puts `image` for `variable`, by Horner's rule.
    pub(crate) fn substituted(
        &self,
        variable: usize,
        image: &Polynomial,
        control: &Control,
    ) -> Result<Polynomial> {
        let one = Polynomial::one();
        self.coefficients_in(variable).iter().rev().try_fold(Polynomial::zero(), |sum, coefficient| {
            Polynomial::dot(&[(&sum, image), (coefficient, &one)], control)
        })
    }

    /// The exact value at `point`, which has a coordinate for each variable that occurs.
    pub(crate) fn value_at(&self, point: &[Scalar]) -> Scalar {
        self.terms().fold(Scalar::zero(), |sum, (monomial, coefficient)| {
            sum + monomial
                .powers()
                .fold(coefficient, |product, (variable, exponent)| product * point[variable].power(exponent))
        })
    }

    /// The value at `point` in a finite field, or `None` if a coefficient has none.
    pub(crate) fn value_in(&self, field: &Projection, point: &[Modular]) -> Option<Modular> {
        field.divide(self.cleared_value_in(field, point)?, field.integer(self.denominator()))
    }

    /// The value of this polynomial times its denominator.
    pub(crate) fn cleared_value_in(&self, field: &Projection, point: &[Modular]) -> Option<Modular> {
        if self.is_rational() {
            return Some(self.along_axis(point.len(), field, point)[0]);
        }
        self.terms().try_fold(Modular::ZERO, |sum, (monomial, coefficient)| {
            let power = |product, (variable, exponent): (usize, u32)| {
                field.mul(product, field.pow(point[variable], exponent.into()))
            };
            Some(field.add(sum, monomial.powers().fold(field.scalar(&coefficient)?, power)))
        })
    }

    /// The coefficients, the constant first, of this polynomial times its denominator on the line
    /// through `point` along which only the variable `axis` changes. Only over ℚ.
    pub(crate) fn along_axis(&self, axis: usize, field: &FiniteField, point: &[Modular]) -> Vec<Modular> {
        let degrees = self.degrees();
        let others = degrees.powers().filter(|&(variable, _)| variable != axis);
        let powers: Vec<_> =
            others.map(|(variable, degree)| (variable, field.powers(point[variable], degree))).collect();
        let mut line = vec![Modular::ZERO; degrees.exponent(axis) as usize + 1];
        for (monomial, coefficient) in self.integer_terms() {
            let value = powers.iter().fold(field.integer(&coefficient), |product, (variable, powers)| {
                field.mul(product, powers[monomial.exponent(*variable) as usize])
            });
            let sum = &mut line[monomial.exponent(axis) as usize];
            *sum = field.add(*sum, value);
        }
        line
    }

    /// Where this linear form is 0 on that line, unless the line is parallel to its hyperplane.
    pub(crate) fn root_along(&self, axis: usize, field: &FiniteField, point: &[Modular]) -> Option<Modular> {
        let [constant, slope] = self.along_axis(axis, field, point)[..] else { return None };
        field.divide(field.neg(constant), slope)
    }

    /// This linear form where the linear `form` is 0: the first variable of `form` is eliminated.
    pub(crate) fn eliminated_by(&self, form: &Polynomial) -> Polynomial {
        let share = self.share_of(form);
        if share.is_zero() { self.clone() } else { self - &form.scaled(&share) }
    }

    /// The multiple of the linear `form` that agrees with this one in its first variable.
    pub(crate) fn share_of(&self, form: &Polynomial) -> Scalar {
        let share = || {
            let (pivot, lead) = form.terms().next()?;
            let place = self.monomials().position(|monomial| monomial == pivot)?;
            Some(self.terms().nth(place)?.1 / lead)
        };
        share().unwrap_or_else(Scalar::zero)
    }
}
