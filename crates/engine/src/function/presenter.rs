//! From the engine's polynomials to those of a result: with names, over the factors as they are shown, and
//! with rational coefficients whatever the field.

use num_traits::One;

use super::{Factor, Function};
use crate::algebra::{Field, Polynomial, Power as _, Scalar, factorise};
use crate::control::Control;
use crate::error::Result;
use crate::model::{self, Ring};

/// Writes the terms of one result. A coefficient that divides by parameters adds factors to the list.
#[derive(Clone, Debug)]
pub(crate) struct Presenter {
    field: Field,
    ring: Ring,
    shown_scales: Vec<Scalar>,
    factors: Vec<model::Factor>,
}

impl Presenter {
    pub(crate) fn new(
        variables: &[String],
        field: &Field,
        factors: &[Factor],
        control: &Control,
    ) -> Result<Presenter> {
        let mut presenter = Presenter {
            field: field.clone(),
            ring: Ring::with_symbols(variables, field.names()),
            shown_scales: factors.iter().map(|factor| factor.shown_scale.clone()).collect(),
            factors: Vec::new(),
        };
        presenter.factors = presenter.shown_factors(factors, control)?;
        Ok(presenter)
    }

    /// For terms over `factors` that add up to `function`. The factors in the parameters that it divides by
    /// are listed after those.
    pub(crate) fn for_sum(function: &Function, factors: &[Factor], control: &Control) -> Result<Presenter> {
        let mut presenter = Presenter::new(&function.variables, &function.field, factors, control)?;
        if function.field.parameter_count() > 0 {
            for power in presenter.term(function.as_shown().numerator, &[], control)?.denominator {
                presenter.factors[power.factor].multiplicity = power.power;
            }
        }
        Ok(presenter)
    }

    /// A polynomial as a numerator, and a denominator in the parameters alone.
    fn flattened(&self, polynomial: &Polynomial, control: &Control) -> Result<(Polynomial, Polynomial)> {
        self.field.flatten(polynomial, self.ring.first_symbol(), control)
    }

    /// A multiple of `polynomial` without fractions in the parameters.
    pub(crate) fn cleared(&self, polynomial: &Polynomial, control: &Control) -> Result<model::Polynomial> {
        Ok(self.ring.polynomial(self.flattened(polynomial, control)?.0))
    }

    /// The `coordinates` over a common denominator, and that denominator unless it is a number.
    pub(crate) fn vector(
        &self,
        coordinates: &[Scalar],
        control: &Control,
    ) -> Result<(Vec<model::Polynomial>, Option<model::Polynomial>)> {
        if self.field.is_rational() {
            return Ok((coordinates.iter().map(|entry| self.ring.number(entry.clone())).collect(), None));
        }
        let below = self.flattened(&Polynomial::linear(coordinates), control)?.1;
        let scale = self.field.unflatten(&below, self.ring.first_symbol(), control)?;
        let entries = coordinates.iter().map(|entry| self.cleared(&scale.scaled(entry), control));
        Ok((entries.collect::<Result<_>>()?, (!below.is_constant()).then(|| self.ring.polynomial(below))))
    }

    pub(crate) fn shown_factors(&self, factors: &[Factor], control: &Control) -> Result<Vec<model::Factor>> {
        factors
            .iter()
            .map(|factor| {
                Ok(model::Factor::new(self.cleared(&factor.shown(), control)?, factor.multiplicity))
            })
            .collect()
    }

    /// `numerator` over `powers` of the factors' own polynomials.
    pub(crate) fn term(
        &mut self,
        mut numerator: Polynomial,
        powers: &[u32],
        control: &Control,
    ) -> Result<model::Term> {
        let shown_scales =
            self.shown_scales.iter().zip(powers).filter(|(unit, power)| **power > 0 && !unit.is_one());
        let unit = shown_scales.fold(Scalar::one(), |product, (unit, &power)| product * unit.power(power));
        if !unit.is_one() {
            numerator = numerator.scaled(&unit);
        }
        let mut denominator = model::Power::list(powers);
        if !self.field.is_rational() {
            let below;
            (numerator, below) = self.flattened(&numerator, control)?;
            for (factor, power) in factorise(&below, control)? {
                denominator.push(model::Power::new(self.place_of(self.ring.polynomial(factor)), power));
            }
            denominator.sort_by_key(|power| power.factor);
        }
        Ok(model::Term::new(self.ring.polynomial(numerator), denominator))
    }

    fn place_of(&mut self, polynomial: model::Polynomial) -> usize {
        self.factors.iter().position(|known| known.polynomial == polynomial).unwrap_or_else(|| {
            self.factors.push(model::Factor::new(polynomial, 0));
            self.factors.len() - 1
        })
    }

    /// The factors that the indices of the terms point into.
    pub(crate) fn factors(&self) -> &[model::Factor] {
        &self.factors
    }

    pub(crate) fn ring(&self) -> &Ring {
        &self.ring
    }

    pub(crate) fn field(&self) -> Option<model::Field> {
        let field = Some(&self.field).filter(|field| !field.is_rational())?;
        let (parameters, generators) = field.names().split_at(field.parameter_count());
        let minimal = field.minimal_polynomials(self.ring.first_symbol());
        Some(model::Field {
            name: field.name(),
            modulus: field.as_finite().map(|field| field.prime().to_string()),
            parameters: parameters.to_vec(),
            generators: generators.to_vec(),
            minimal_polynomials: minimal.map(|minimal| self.ring.polynomial(minimal)).collect(),
            nonzero: self.factors[self.shown_scales.len()..]
                .iter()
                .map(|factor| factor.polynomial.clone())
                .collect(),
            ..model::Field::default()
        })
    }
}

impl Function {
    /// With at most `max_monomials` of the numerator.
    pub(crate) fn model(&self, max_monomials: usize, control: &Control) -> Result<model::Fraction> {
        let mut presenter = Presenter::for_sum(self, &self.factors, control)?;
        let whole = presenter.term(self.numerator.clone(), &self.multiplicities(), control)?.numerator;
        let ring = presenter.ring();
        let start = Polynomial::from_terms(ring.indexed(&whole).terms().take(max_monomials.max(1)));
        Ok(model::Fraction {
            variables: self.variables.clone(),
            field: presenter.field(),
            omitted_monomials: whole.term_count() - start.len(),
            numerator: ring.polynomial(start),
            factors: presenter.factors().to_vec(),
            cancelled: presenter.shown_factors(&self.cancelled, control)?,
        })
    }
}
