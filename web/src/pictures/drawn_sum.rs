//! The sum that a picture shows: exactly, and in floating point.

use std::rc::Rc;

use hyperapart::Polynomial;
use hyperapart::model::{Decomposition, Factor, Fraction, Power, Term};

use crate::numeric::{FloatSum, Role, Slice, SlicedSum, Symbols};
use crate::state::{Solved, whole_term};

pub struct DrawnSum {
    pub factors: Rc<[Factor]>,
    pub terms: Vec<Term>,
    /// Whether these are the terms of the page's main decomposition.
    pub main: bool,
    pub float_sum: FloatSum,
    /// The same function as one fraction, where that is the shorter.
    fraction: Option<FloatSum>,
}

impl DrawnSum {
    /// `None` if a factor is beyond floating point.
    pub fn new(
        variables: &[String],
        factors: &[Factor],
        cancelled: &[Factor],
        terms: Vec<Term>,
    ) -> Option<Self> {
        let float_sum = FloatSum::new(variables, factors, cancelled, &terms)?;
        Some(Self { factors: factors.into(), terms, main: false, float_sum, fraction: None })
    }

    pub fn sum(decomposition: &Decomposition) -> Option<Self> {
        Self::new(
            &decomposition.variables,
            &decomposition.factors,
            &decomposition.cancelled,
            decomposition.terms.clone(),
        )
    }

    /// The main decomposition, with numbers in the place of any parameters and real algebraic numbers. The labels
    /// keep the symbols. `None` if there are no such numbers, or they make a denominator zero.
    pub fn at(solved: &Solved, parameters: &[(String, Polynomial)]) -> Option<Self> {
        let Some(field) = solved.field() else { return Self::of(solved) };
        let (result, symbols) = (solved.decomposition()?, Symbols::new(Some(field), parameters)?);
        let (factors, terms) = (symbols.real_factors(&result.factors)?, symbols.real_terms(&result.terms)?);
        let mut drawn = Self::new(&result.variables, &factors, &[], terms)?;
        drawn
            .float_sum
            .divisors
            .iter_mut()
            .zip(&result.factors)
            .for_each(|(divisor, factor)| divisor.exact = factor.polynomial.clone());
        Some(Self { main: true, ..drawn })
    }

    /// The main decomposition, or the function itself where there is none.
    fn of(solved: &Solved) -> Option<Self> {
        let function = solved.function();
        let Some(decomposition) = solved.decomposition() else { return Self::fraction(function) };
        let (variables, factors, cancelled) =
            (&decomposition.variables, &decomposition.factors, &decomposition.cancelled);
        let length: usize =
            decomposition.terms.iter().map(|term| term.numerator.term_count() + term.denominator.len()).sum();
        let fraction = Self::as_term(function).filter(|term| term.numerator.term_count() < length);
        let fraction = fraction.and_then(|term| FloatSum::new(variables, factors, cancelled, &[term]));
        Some(Self { main: true, fraction, ..Self::sum(decomposition)? })
    }

    /// The function as one term; without values if the worker has sent only part of its numerator.
    pub fn fraction(function: &Fraction) -> Option<Self> {
        let term = Self::as_term(function);
        let mut drawn = Self::new(
            &function.variables,
            &function.factors,
            &function.cancelled,
            term.iter().cloned().collect(),
        )?;
        if term.is_none() {
            drawn.float_sum.forget_values();
        }
        Some(drawn)
    }

    /// `None` if the worker has sent only part of the numerator.
    pub fn as_term(function: &Fraction) -> Option<Term> {
        (function.omitted_monomials == 0).then(|| whole_term(function))
    }

    /// Draws each factor to its order among `poles`, or else as removed.
    pub fn with_poles(mut self, poles: &[Power]) -> Self {
        for (index, divisor) in self.float_sum.divisors.iter_mut().enumerate() {
            let pole = poles.iter().find(|pole| pole.factor == index);
            divisor.role = pole.map_or(Role::Removed, |pole| Role::Pole(pole.power));
        }
        self
    }

    /// Draws as spurious only those of its factors that are `spurious`. A sum that is not the function can
    /// have true poles that the function lacks.
    pub fn with_spurious(mut self, spurious: &[usize]) -> Self {
        for (index, divisor) in self.float_sum.divisors.iter_mut().enumerate() {
            if spurious.contains(&index) {
                divisor.role = Role::Spurious;
            } else if divisor.role == Role::Spurious {
                divisor.role = Role::Pole(1);
            }
        }
        self
    }

    /// The whole sum on a slice, in whichever form is quicker to evaluate.
    pub fn whole(&self, slice: &Slice) -> Option<SlicedSum> {
        SlicedSum::new(self.fraction.as_ref().unwrap_or(&self.float_sum), slice)
    }
}
