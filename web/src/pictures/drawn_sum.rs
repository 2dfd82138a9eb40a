//! The sum that a picture shows: as the report has it, and in floating point.

use std::rc::Rc;

use hyperapart::report::{Decomposition, Factor, Function, Term};

use crate::numeric::{FloatSum, Role, Slice, SlicedSum};
use crate::state::{Solved, whole_term};

pub struct DrawnSum {
    pub factors: Rc<[Factor]>,
    pub terms: Vec<Term>,
    /// Whether these are the terms of the page's main decomposition.
    pub main: bool,
    pub model: FloatSum,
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
        let model = FloatSum::new(variables, factors, cancelled, &terms)?;
        Some(Self { factors: factors.into(), terms, main: false, model, fraction: None })
    }

    pub fn sum(decomposition: &Decomposition) -> Option<Self> {
        Self::new(
            &decomposition.variables,
            &decomposition.factors,
            &decomposition.cancelled,
            decomposition.terms.clone(),
        )
    }

    /// The main decomposition, or the function itself where there is none.
    pub fn of(solved: &Solved) -> Option<Self> {
        let function = solved.function();
        let Some(decomposition) = solved.decomposition() else { return Self::fraction(function) };
        let (variables, factors, cancelled) =
            (&decomposition.variables, &decomposition.factors, &decomposition.cancelled);
        let length: usize =
            decomposition.terms.iter().map(|term| term.numerator.len() + 4 * term.denominator.len()).sum();
        let fraction = Self::as_term(function).filter(|term| term.numerator.len() < length);
        let fraction = fraction.and_then(|term| FloatSum::new(variables, factors, cancelled, &[term]));
        Some(Self { main: true, fraction, ..Self::sum(decomposition)? })
    }

    /// The function as one term; without values if the report has only part of its numerator.
    pub fn fraction(function: &Function) -> Option<Self> {
        let term = Self::as_term(function);
        let mut drawn = Self::new(
            &function.variables,
            &function.factors,
            &function.cancelled,
            term.iter().cloned().collect(),
        )?;
        if term.is_none() {
            drawn.model.forget_values();
        }
        Some(drawn)
    }

    /// `None` if the report has only part of the numerator.
    pub fn as_term(function: &Function) -> Option<Term> {
        (function.omitted_monomials == 0).then(|| whole_term(function))
    }

    /// Draws each factor to the order that it has under `term`, and the others as removed. Zero has no poles.
    pub fn with_poles_of(mut self, term: &Term) -> Self {
        for (index, divisor) in self.model.divisors.iter_mut().enumerate() {
            let power = term.denominator.iter().find(|power| power.factor == index);
            let power = power.filter(|_| term.numerator != "0");
            divisor.role = power.map_or(Role::Removed, |power| Role::Pole(power.power));
        }
        self
    }

    /// Draws as spurious only those of its factors that are `spurious`. A sum that is not the function can
    /// have true poles that the function lacks.
    pub fn with_spurious(mut self, spurious: &[usize]) -> Self {
        for (index, divisor) in self.model.divisors.iter_mut().enumerate() {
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
        SlicedSum::new(self.fraction.as_ref().unwrap_or(&self.model), slice)
    }
}
