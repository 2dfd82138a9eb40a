//! Factorisation over a field other than ℚ: factorise on a random line, and lift.
//!
//! On the line, a finite field has its own method, and one with generators has [another](super::tower).
//! A small finite field has too few lines, so they are taken over an extension of it.
//!
//! Invariant: the image on the line is square-free and has the full degree, so each true factor restricts
//! to a product of the factors there.

use std::sync::Arc;

use itertools::Itertools;

use super::finite::Frobenius;
use super::{MAX_UNIVARIATE_DEGREE, TooHard, factorise};
use crate::algebra::modular::{ModularRing, trimmed};
use crate::algebra::{Field, FiniteField, Modular, Monomial, Polynomial, Power as _, Random, Scalar};
use crate::control::Control;
use crate::error::{Bug, Result};

/// How many lines, or shifts of the variable, are tried. Nearly every one is good.
pub(super) const ATTEMPTS: i64 = 64;
/// How many primes are asked for a quick proof that a polynomial is irreducible.
const IRREDUCIBILITY_PRIMES: usize = 4;

impl Field {
    /// The irreducible factors, each [primitive](Polynomial::primitive), with their multiplicities; and the
    /// scalar that is left.
    pub(crate) fn factorise(
        &self,
        polynomial: &Polynomial,
        control: &Control,
    ) -> Result<(Scalar, Vec<(Polynomial, u32)>)> {
        let factors = if self.is_rational() {
            factorise(polynomial, control)?
        } else {
            let mut rest = polynomial.clone();
            let mut factors = Vec::new();
            for factor in self.distinct_factors(polynomial, control)? {
                let factor = factor.primitive().1;
                let multiplicity = rest.remove_factor(&factor, u32::MAX, control)?;
                factors.push((factor, multiplicity));
            }
            factors
        };
        let over_lead = |unit: Scalar, (factor, power): &(Polynomial, u32)| {
            unit / factor.leading_coefficient().power(*power)
        };
        Ok((factors.iter().fold(polynomial.leading_coefficient(), over_lead), factors))
    }

    pub(super) fn distinct_factors(
        &self,
        polynomial: &Polynomial,
        control: &Control,
    ) -> Result<Vec<Polynomial>> {
        let degrees = polynomial.degrees();
        let is_solved_for =
            |(variable, degree): (usize, u32)| degree == 1 && polynomial.lead_in(variable).is_constant();
        if polynomial.is_constant() || degrees.powers().any(is_solved_for) {
            return Ok(Vec::from_iter((!polynomial.is_constant()).then(|| polynomial.clone())));
        }
        if self.as_finite().is_none() && self.generator_count() == 0 {
            // By Gauss's lemma, the parameters can be taken for variables.
            let flat = self.flatten(polynomial, degrees.variable_span(), control)?.0;
            let factors = factorise(&flat, control)?.into_iter();
            let factors =
                factors.map(|(factor, _)| self.unflatten(&factor, degrees.variable_span(), control));
            return factors.filter_ok(|factor| !factor.is_constant()).collect();
        }
        if polynomial.total_degree() as usize > MAX_UNIVARIATE_DEGREE {
            return Err(TooHard::Degree.into());
        }
        let mut random = Random::new(0);
        let mut has_tried_derivative = false;
        for attempt in 1..=ATTEMPTS {
            let line = SlantedLine::draw(self, &degrees, attempt, &mut random);
            let image = line.image(polynomial, control)?;
            if image.total_degree() < polynomial.total_degree() {
                continue;
            }
            if line.field.is_surely_irreducible(&image, control)? {
                return Ok(vec![polynomial.clone()]);
            }
            let repeated = image.monic_gcd(&image.derivative(0), control)?;
            if repeated.is_constant() {
                let images = line.field.square_free_factors(&image, control)?;
                return line.recombined(polynomial, images, self, control);
            }
            if !std::mem::replace(&mut has_tried_derivative, true)
                && let Some(factors) = self.factors_if_repeated(polynomial, control)?
            {
                return Ok(factors);
            }
        }
        Err(Bug("no line was found on which to factorise").into())
    }

    /// The factors, if one is repeated. That one also divides each derivative.
    fn factors_if_repeated(
        &self,
        polynomial: &Polynomial,
        control: &Control,
    ) -> Result<Option<Vec<Polynomial>>> {
        let degrees = polynomial.degrees();
        let mut derivatives = degrees.powers().map(|(variable, _)| polynomial.derivative(variable));
        let Some(mut derivative) = derivatives.find(|derivative| !derivative.is_zero()) else {
            // Only a pth power has no derivative, and each coefficient is its own pth root.
            let prime = self.as_finite().map_or(1, |field| field.prime() as u32);
            let root = polynomial.map_monomials(|monomial| {
                Some(Monomial::from_exponents(
                    &(0..monomial.variable_span()).map(|at| monomial.exponent(at) / prime).collect_vec(),
                ))
            });
            return self.distinct_factors(&root, control).map(Some);
        };
        if degrees.powers().count() == 1 {
            derivative = polynomial.monic_gcd(&derivative, control)?;
        }
        let (mut rest, mut factors) = (polynomial.clone(), Vec::new());
        for factor in self.distinct_factors(&derivative, control)? {
            if rest.remove_factor(&factor, u32::MAX, control)? > 0 {
                factors.push(factor);
            }
        }
        if factors.is_empty() {
            return Ok(None);
        }
        Ok(Some([factors, self.distinct_factors(&rest, control)?].concat()))
    }

    /// Whether a polynomial in variable 0 stays irreducible modulo some prime.
    fn is_surely_irreducible(&self, polynomial: &Polynomial, control: &Control) -> Result<bool> {
        for projection in
            self.projections().take(if self.as_finite().is_some() { 0 } else { IRREDUCIBILITY_PRIMES })
        {
            let ring = ModularRing { field: *projection, control };
            let Some(image) = dense(polynomial, |value| projection.scalar(value)) else { continue };
            if image.len() > polynomial.total_degree() as usize
                && ring.gcd(&image, &ring.derivative(&image))?.len() == 1
            {
                let blocks = Frobenius::new(ring, ring.monic(&image))?.blocks()?;
                if blocks.iter().map(|block| block.count()).sum::<usize>() == 1 {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    /// The monic factors of a square-free polynomial in variable 0.
    fn square_free_factors(&self, polynomial: &Polynomial, control: &Control) -> Result<Vec<Polynomial>> {
        if let Some(field) = self.as_finite() {
            let (ring, mut random) = (ModularRing { field: **field, control }, Random::new(0));
            let image = dense(polynomial, |value| Some(value.within(field))).unwrap_or_default();
            let frobenius = Frobenius::new(ring, ring.monic(&image))?;
            let factors = frobenius.blocks()?.into_iter().map(|block| frobenius.split(block, &mut random));
            let sparse = |image: Vec<Modular>| {
                let terms = image.into_iter().zip(0..);
                Polynomial::from_terms(terms.map(|(value, power)| {
                    (Monomial::power(0, power), Scalar::Finite(value, Arc::clone(field)))
                }))
            };
            return factors.flatten_ok().map_ok(sparse).collect();
        }
        self.factors_over_tower(polynomial, control)
    }
}

/// The images of the coefficients of a polynomial in variable 0, from the constant on.
fn dense(polynomial: &Polynomial, image: impl Fn(&Scalar) -> Option<Modular>) -> Option<Vec<Modular>> {
    let mut coefficients = vec![Modular::ZERO; polynomial.total_degree() as usize + 1];
    for (monomial, value) in polynomial.terms() {
        coefficients[monomial.degree() as usize] = image(&value)?;
    }
    Some(trimmed(coefficients))
}

/// The line on which each other variable is a linear function of the `main` one.
struct SlantedLine {
    /// Where the coefficients of those functions lie.
    field: Field,
    main: usize,
    others: Vec<(usize, Polynomial)>,
}

impl SlantedLine {
    fn draw(field: &Field, variables: &Monomial, attempt: i64, random: &mut Random) -> SlantedLine {
        let mut variables = variables.powers().map(|power| power.0).peekable();
        let main = variables.next().unwrap_or(0);
        let field = match (field.as_finite(), variables.peek()) {
            (Some(small), Some(_)) => Field::finite(FiniteField::large_extension(small.prime(), random)),
            _ => field.clone(),
        };
        let mut number = || match field.as_finite() {
            Some(finite) => Scalar::Finite(finite.random(random), Arc::clone(finite)),
            None => random.between(-4 * attempt, 4 * attempt).into(),
        };
        let mut function =
            || Polynomial::from_terms([(Monomial::power(main, 1), number()), (Monomial::ONE, number())]);
        SlantedLine { others: variables.map(|variable| (variable, function())).collect(), field, main }
    }

    /// The restriction, in variable 0.
    fn image(&self, polynomial: &Polynomial, control: &Control) -> Result<Polynomial> {
        let start = into_field(polynomial, &self.field).ok_or(Bug("a coefficient is outside its field"))?;
        let image = self
            .others
            .iter()
            .try_fold(start, |image, (other, function)| image.substituted(*other, function, control))?;
        Ok(image.renamed(&vec![0; self.main + 1]))
    }

    /// In coordinates where the line is the main axis, or with the `sign` −1, back.
    fn sheared(&self, polynomial: Polynomial, sign: i64, control: &Control) -> Result<Polynomial> {
        self.others.iter().try_fold(polynomial, |sheared, (other, function)| {
            sheared.substituted(
                *other,
                &(&Polynomial::variable(*other) + &function.scaled(&sign.into())),
                control,
            )
        })
    }

    /// The factors over `field` of `polynomial`, whose restriction has the factors `images`.
    fn recombined(
        &self,
        polynomial: &Polynomial,
        images: Vec<Polynomial>,
        field: &Field,
        control: &Control,
    ) -> Result<Vec<Polynomial>> {
        let mut images = images.iter().map(|image| image.renamed(&[self.main])).collect_vec();
        if self.others.is_empty() {
            return Ok(images);
        }
        let (mut rest, mut factors, mut size) = (polynomial.clone(), Vec::new(), 1);
        'sizes: while 2 * size <= images.len() {
            let whole = self.sheared(
                into_field(&rest, &self.field).ok_or(Bug("a coefficient is outside its field"))?,
                1,
                control,
            )?;
            for subset in (0..images.len()).combinations(size) {
                let image = subset
                    .iter()
                    .try_fold(Polynomial::one(), |all, &next| all.try_mul(&images[next], control))?;
                let lifted =
                    self.sheared(self.hensel_lift(&whole, image, control)?, -1, control)?.primitive().1;
                if let Some(factor) = into_field(&lifted, field)
                    && rest.remove_factor(&factor, 1, control)? == 1
                {
                    factors.push(factor);
                    for &index in subset.iter().rev() {
                        images.remove(index);
                    }
                    continue 'sizes;
                }
            }
            size += 1;
        }
        factors.push(rest);
        Ok(factors)
    }

    /// The factor of `whole` that is the monic `image` on the main axis, if there is one: Hensel's lifting,
    /// degree by degree in the other variables.
    fn hensel_lift(&self, whole: &Polynomial, image: Polynomial, control: &Control) -> Result<Polynomial> {
        let part = |polynomial: &Polynomial, degree: u32| {
            polynomial.map_monomials(|monomial| {
                (monomial.degree() - monomial.exponent(self.main) == degree).then_some(monomial)
            })
        };
        let cofactor = part(whole, 0).quotient(&image, control)?;
        let inverse =
            cofactor.inverse_in_one_variable(&image, control)?.ok_or(Bug("an image is not square-free"))?;
        let (mut left, mut right) = (image.clone(), cofactor.clone());
        for degree in 1..=image.total_degree() {
            let error = part(&(whole - &left.try_mul(&right, control)?), degree);
            let step = error.try_mul(&inverse, control)?.divide(&image, control)?.1;
            right = &right + &(&error - &step.try_mul(&cofactor, control)?).quotient(&image, control)?;
            left = &left + &step;
        }
        Ok(left)
    }
}

/// A polynomial over one finite field as one over another, if its coefficients lie in their prime field.
fn into_field(polynomial: &Polynomial, target: &Field) -> Option<Polynomial> {
    let Some(target) = target.as_finite() else { return Some(polynomial.clone()) };
    let term = |(monomial, value): (Monomial, Scalar)| {
        let Scalar::Finite(value, source) = value else { return Some((monomial, value)) };
        let number = Some(source.representative(value)).filter(|&number| number < target.prime())?;
        Some((monomial, Scalar::Finite(target.image_of(number), Arc::clone(target))))
    };
    polynomial.terms().map(term).collect::<Option<Vec<_>>>().map(Polynomial::from_terms)
}
