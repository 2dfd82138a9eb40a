//! The irreducible factors met in divisors, each with a number and the sign it was first typed with.

use num_traits::{One, Signed};
use rustc_hash::FxHashMap;

use super::{Factor, Factoriser};
use crate::algebra::{Polynomial, Power as _, Rational, Scalar};
use crate::control::Control;
use crate::error::Result;

/// A polynomial as a number times powers of numbered poles.
#[derive(Clone)]
pub(super) struct Factored {
    pub unit: Rational,
    pub powers: Vec<(usize, u32)>,
}

struct DivisorFactor {
    polynomial: Polynomial,
    degree: u32,
    /// `None` as long as it has only been found by factoring.
    negated: Option<bool>,
}

pub(super) struct DivisorFactors<'a> {
    factoriser: &'a Factoriser,
    poles: Vec<DivisorFactor>,
    numbers: FxHashMap<Polynomial, usize>,
    /// A sum of fractions repeats its divisors many times.
    known: FxHashMap<Polynomial, Factored>,
}

impl<'a> DivisorFactors<'a> {
    pub fn new(factoriser: &'a Factoriser) -> Self {
        DivisorFactors {
            factoriser,
            poles: Vec::new(),
            numbers: FxHashMap::default(),
            known: FxHashMap::default(),
        }
    }

    pub fn polynomial(&self, pole: usize) -> &Polynomial {
        &self.poles[pole].polynomial
    }

    pub fn degree(&self, pole: usize) -> u32 {
        self.poles[pole].degree
    }

    pub fn factor(&self, pole: usize, multiplicity: u32) -> Factor {
        let DivisorFactor { polynomial, negated, .. } = &self.poles[pole];
        Factor {
            polynomial: polynomial.clone(),
            multiplicity,
            shown_scale: Scalar::from(if *negated == Some(true) { -1 } else { 1 }),
        }
    }

    /// Factors a nonconstant divisor, as it was typed.
    pub fn split(&mut self, divisor: &Polynomial, control: &Control) -> Result<Factored> {
        if let Some(known) = self.known.get(divisor) {
            return Ok(known.clone());
        }
        let (unit, primitive) = divisor.rational_primitive();
        let factors = if primitive.is_linear() {
            vec![(primitive, 1)]
        } else {
            self.factoriser.over_rationals(primitive, control)?
        };
        let lead = factors
            .iter()
            .fold(Rational::one(), |lead, (factor, power)| lead * factor.leading_rational().power(*power));
        let powers: Vec<_> =
            factors.into_iter().map(|(factor, power)| (self.number(factor), power)).collect();
        if let [(pole, 1)] = powers[..] {
            self.poles[pole].negated.get_or_insert(unit.is_negative());
        }
        let factored = Factored { unit: divisor.leading_rational() / lead, powers };
        self.known.insert(divisor.clone(), factored.clone());
        Ok(factored)
    }

    fn number(&mut self, polynomial: Polynomial) -> usize {
        *self.numbers.entry(polynomial).or_insert_with_key(|polynomial| {
            self.poles.push(DivisorFactor {
                polynomial: polynomial.clone(),
                degree: polynomial.total_degree(),
                negated: None,
            });
            self.poles.len() - 1
        })
    }
}
