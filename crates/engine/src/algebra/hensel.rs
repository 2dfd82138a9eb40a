//! Hensel lifting in several variables: from a factor on one line to a factor in all of space.
//!
//! The line is moved to the origin, and the two factors are found degree by degree in the other
//! variables. Their leading coefficients are fixed beforehand, which makes each step unique.

use num_traits::{One, Zero};

use super::{Integer, Monomial, Polynomial, Power as _, Random, Scalar};
use crate::control::Control;
use crate::error::Result;

/// The line through an integer `point` along the main `variable`.
pub(super) struct EvaluationLine {
    pub variable: usize,
    pub point: Vec<i64>,
}

impl EvaluationLine {
    /// Later attempts draw from a wider range.
    pub fn draw(variable: usize, width: usize, attempt: u32, random: &mut Random) -> EvaluationLine {
        let range = 4 << attempt.min(40);
        let coordinate = |index| if index == variable { 0 } else { random.between(-range, range) };
        EvaluationLine { variable, point: (0..width).map(coordinate).collect() }
    }

    /// Sets each coordinate to 0 where `examine` still accepts the line, and keeps what it `found`
    /// there. Every other coordinate makes a polynomial dense in its variable when it is shifted.
    pub fn make_sparse<T>(
        &mut self,
        found: &mut T,
        examine: impl Fn(&EvaluationLine) -> Result<Option<T>>,
    ) -> Result<()> {
        for index in 0..self.point.len() {
            let coordinate = std::mem::take(&mut self.point[index]);
            if coordinate != 0 {
                match examine(self)? {
                    Some(sparser) => *found = sparser,
                    None => self.point[index] = coordinate,
                }
            }
        }
        Ok(())
    }

    /// The restriction of an integer `polynomial`, unless its degree in the main variable drops.
    pub fn image(&self, polynomial: &Polynomial, control: &Control) -> Result<Option<Polynomial>> {
        let mut coefficients = vec![Integer::zero(); polynomial.degree_in(self.variable) as usize + 1];
        for (monomial, coefficient) in polynomial.integer_terms() {
            let others = monomial.powers().filter(|power| power.0 != self.variable);
            let value = others.fold(coefficient, |value, (other, exponent)| {
                value * Integer::from(self.point[other]).power(exponent)
            });
            control.work(self.point.len() * (1 + value.bits() as usize / 16))?;
            coefficients[monomial.exponent(self.variable) as usize] += value;
        }
        let image = Polynomial::from_dense(coefficients, self.variable);
        Ok((image.degree_in(self.variable) == polynomial.degree_in(self.variable)).then_some(image))
    }

    /// The factor of `product` that restricts to a multiple of `image`, times something free of the main variable.
    ///
    /// `product` and `lead` have integer coefficients, and `lead` is a multiple of the factor's leading
    /// coefficient. `None` if there is no such factor, or if `image` is not coprime to its cofactor.
    pub fn lift(
        &self,
        product: &Polynomial,
        image: &Polynomial,
        lead: &Polynomial,
        control: &Control,
    ) -> Result<Option<Polynomial>> {
        let main = self.variable;
        let Some(whole) = self.image(product, control)? else { return Ok(None) };
        let Some(cofactor) = whole.divide_exactly(image, control)? else { return Ok(None) };
        let (product, lead) = (self.shifted(product, 1, control)?, self.shifted(lead, 1, control)?);
        let mut left = self.start(image, &lead);
        let mut right = self.start(&cofactor, &product.lead_in(main));
        let Some(solutions) = partial_solutions(&left[0], &right[0], main, control)? else { return Ok(None) };
        let target = self.graded(&product.try_mul(&lead, control)?);
        for degree in 1..target.len() {
            // The degrees of true factors add up to that of the product.
            if left.len() + right.len() > target.len() + 1 {
                return Ok(None);
            }
            let pairs =
                left.iter().zip(0..=degree).filter_map(|(part, i)| Some((part, right.get(degree - i)?)));
            let error = &target[degree] - &Polynomial::dot(&pairs.collect::<Vec<_>>(), control)?;
            let coefficients = error.coefficients_in(main);
            let left_step =
                Polynomial::dot(&coefficients.iter().zip(&solutions).collect::<Vec<_>>(), control)?;
            if !left_step.denominator().is_one() {
                return Ok(None);
            }
            let right_step =
                (&error - &left_step.try_mul(&right[0], control)?).quotient(&left[0], control)?;
            add_part(&mut left, degree, &left_step);
            add_part(&mut right, degree, &right_step);
        }
        if left.len() + right.len() != target.len() + 1 {
            return Ok(None);
        }
        self.shifted(&Polynomial::sum(&left, control)?, -1, control).map(Some)
    }

    fn shifted(&self, polynomial: &Polynomial, sign: i64, control: &Control) -> Result<Polynomial> {
        let mut moved = self.point.iter().enumerate().filter(|(_, coordinate)| **coordinate != 0);
        moved.try_fold(polynomial.clone(), |shifted, (variable, coordinate)| {
            let offset = Polynomial::constant(sign * coordinate);
            shifted.substituted(variable, &(&Polynomial::variable(variable) + &offset), control)
        })
    }

    /// The parts of each degree in the variables other than the main one.
    fn graded(&self, polynomial: &Polynomial) -> Vec<Polynomial> {
        let mut parts = vec![Vec::new()];
        for (monomial, value) in polynomial.terms() {
            let degree = (monomial.degree() - monomial.exponent(self.variable)) as usize;
            parts.resize(parts.len().max(degree + 1), Vec::new());
            parts[degree].push((monomial, value));
        }
        parts.into_iter().map(Polynomial::from_terms).collect()
    }

    /// What is known of a factor at the start: its `image`, and its leading coefficient.
    fn start(&self, image: &Polynomial, lead: &Polynomial) -> Vec<Polynomial> {
        let top = Monomial::power(self.variable, image.degree_in(self.variable));
        let mut parts = self.graded(&lead.times_term(&top, &Scalar::one()));
        parts[0] = image.scaled(&(parts[0].leading_coefficient() / image.leading_coefficient()));
        parts
    }
}

fn add_part(parts: &mut Vec<Polynomial>, degree: usize, step: &Polynomial) {
    if !step.is_zero() {
        parts.resize(parts.len().max(degree + 1), Polynomial::zero());
        parts[degree] = &parts[degree] + step;
    }
}

/// xʲ / `right` modulo `left`, for each j below the degree of their product.
fn partial_solutions(
    left: &Polynomial,
    right: &Polynomial,
    variable: usize,
    control: &Control,
) -> Result<Option<Vec<Polynomial>>> {
    let Some(mut next) = right.inverse_in_one_variable(left, control)? else { return Ok(None) };
    let mut solutions = Vec::new();
    for _ in 0..left.degree_in(variable) + right.degree_in(variable) {
        let solution = next.pseudo_divide(left, variable, control)?.remainder;
        next = &solution * &Polynomial::variable(variable);
        solutions.push(solution);
    }
    Ok(Some(solutions))
}

/// The variable of `polynomial` that makes lifting cheapest: its leading coefficient is short, and
/// its degree low.
pub(super) fn main_variable(polynomial: &Polynomial) -> Option<usize> {
    let cost = |&(variable, degree): &(usize, u32)| {
        let lead = polynomial.lead_in(variable);
        (degree > 1, (lead.len() as u64 + u64::from(lead.total_degree())) * u64::from(degree))
    };
    polynomial.degrees().powers().min_by_key(cost).map(|power| power.0)
}
