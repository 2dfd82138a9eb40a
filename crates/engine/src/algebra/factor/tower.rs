//! Factorisation in one variable over a field with generators.
//!
//! Trager's method always serves: factorise the norm over ℚ, and take gcds. But with parameters its gcds swell
//! far past the factors that they end in, so whatever can be done one generator at a time is done that way.

use itertools::Itertools;
use num_traits::Zero;

use super::factorise;
use super::over_field::ATTEMPTS;
use crate::algebra::{Field, Monomial, Polynomial, Random, Scalar};
use crate::control::Control;
use crate::error::{Bug, Result};

impl Field {
    /// The monic factors of a square-free polynomial in variable 0.
    pub(super) fn factors_over_tower(
        &self,
        polynomial: &Polynomial,
        control: &Control,
    ) -> Result<Vec<Polynomial>> {
        let monic = polynomial.clone().divided_by(&polynomial.leading_coefficient());
        let (smaller, generator) = self.last_step().ok_or(Bug("a field has no generator"))?;
        if let [constant, slope, _] = &monic.coefficients_in(0)[..]
            && self.degree() == 2 * smaller.degree()
        {
            let middle = slope.leading_coefficient() / Scalar::from(-2);
            let radicand = &middle * &middle - constant.leading_coefficient();
            let linear = |root: Scalar| &Polynomial::variable(0) - &Polynomial::constant(root);
            let root = self.root_over_quadratic_step(&radicand, &smaller, &generator, control)?;
            return Ok(root.map_or(vec![monic], |root| vec![linear(&middle + &root), linear(middle - root)]));
        }
        let coefficients: Vec<_> =
            monic.terms().map(|term| self.coordinates(&term.1, control)).try_collect()?;
        if smaller.generator_count() > 0 && coefficients.iter().all(|coordinates| coordinates.len() == 1) {
            let parts = smaller.distinct_factors(&monic, control)?;
            if parts.len() > 1 {
                return parts.iter().map(|part| self.distinct_factors(part, control)).flatten_ok().collect();
            }
        }
        self.factors_by_norms(&monic, control)
    }

    fn square_root(&self, value: &Scalar, control: &Control) -> Result<Option<Scalar>> {
        let square = &Polynomial::term(Monomial::power(0, 2), 1) - &Polynomial::constant(value.clone());
        let rows = self
            .distinct_factors(&square, control)?
            .into_iter()
            .filter_map(|part| part.linear_coefficients(1));
        Ok(rows.map(|row| &row[1] / &row[0]).next())
    }

    /// A square root of `value`, which is not 0, from square roots in the `smaller` field. With h² = c there,
    /// (s + th)² = u + vh means that s² = (u ± √(u² − v²c))/2 and t = v/2s.
    fn root_over_quadratic_step(
        &self,
        value: &Scalar,
        smaller: &Field,
        generator: &Scalar,
        control: &Control,
    ) -> Result<Option<Scalar>> {
        let two = Scalar::from(2);
        let slope = |value: &Scalar| -> Result<Scalar> {
            Ok(self.coordinates(value, control)?.into_iter().nth(1).unwrap_or_else(Scalar::zero))
        };
        let h = generator - slope(&(generator * generator))? / &two;
        let (c, v) = (&h * &h, slope(value)?);
        let u = value - &v * &h;
        if v.is_zero() {
            return match smaller.square_root(&u, control)? {
                Some(root) => Ok(Some(root)),
                None => Ok(smaller.square_root(&(u * &c), control)?.map(|root| root / &h)),
            };
        }
        let Some(norm) = smaller.square_root(&(&u * &u - &v * &v * c), control)? else { return Ok(None) };
        for square in [&u + &norm, &u - &norm] {
            if let Some(s) = smaller.square_root(&(square / &two), control)? {
                return Ok(Some(&s + v * h / (two * &s)));
            }
        }
        Ok(None)
    }

    fn factors_by_norms(&self, polynomial: &Polynomial, control: &Control) -> Result<Vec<Polynomial>> {
        let mut random = Random::new(0);
        let generators = self.names()[self.parameter_count()..].iter().filter_map(|name| self.value_of(name));
        let x = Polynomial::variable(0);
        // A shift by one generator has a far smaller norm than a mixed one, and mostly splits something off.
        let single = generators.clone().rev().map(|generator| generator * Scalar::from(2));
        let mixed = (1..=ATTEMPTS).map(|attempt| {
            let times_random = |next: Scalar| next * Scalar::from(random.between(1, 1 + attempt));
            generators.clone().map(times_random).fold(Scalar::zero(), |sum, next| sum + next)
        });
        for shift in single.chain(mixed).map(Polynomial::constant) {
            let shifted = polynomial.substituted(0, &(&x + &shift), control)?;
            let norms = factorise(&self.multiple_without_generators(&shifted, control)?, control)?;
            let mut norms =
                norms.into_iter().map(|norm| norm.0).filter(|norm| norm.degree_in(0) > 0).collect_vec();
            norms.sort_by_key(|norm| norm.degree_in(0));
            let (mut rest, mut parts) = (shifted, Vec::new());
            for (place, norm) in norms.iter().enumerate() {
                let part = match place + 1 == norms.len() {
                    true => rest.clone(),
                    false => self.unflatten(norm, 1, control)?.monic_gcd(&rest, control)?,
                };
                rest = rest.quotient(&part, control)?;
                // A polynomial whose norm is irreducible is irreducible.
                let is_irreducible =
                    part.is_linear() || part.total_degree() * self.degree() == norm.degree_in(0);
                if !part.is_constant() {
                    parts.push((part.substituted(0, &(&x - &shift), control)?, is_irreducible));
                }
            }
            if parts.len() > 1 || parts.iter().all(|part| part.1) {
                let factors = |(part, is_irreducible)| match is_irreducible {
                    true => Ok(vec![part]),
                    false => self.distinct_factors(&part, control),
                };
                return parts.into_iter().map(factors).flatten_ok().collect();
            }
        }
        Err(Bug("no shift was found with a square-free norm").into())
    }
}
