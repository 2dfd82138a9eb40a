//! A sum of fractions over one list of factors, and what is claimed of it.

use std::collections::BTreeMap;

use crate::algebra::Polynomial;
use crate::control::Control;
use crate::error::Result;
use crate::function::Factor;
use crate::report::Kind;

/// `numerator` over the product of the factors' polynomials, each to its entry of `powers`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Term {
    pub numerator: Polynomial,
    /// One exponent for each factor of the list.
    pub powers: Vec<u32>,
}

impl Term {
    /// The number of factors below the line, with multiplicity.
    pub(crate) fn width(&self) -> u32 {
        self.powers.iter().sum()
    }

    /// Adds up terms with the same denominator, drops zeros, and sorts: the terms with the highest
    /// powers of the earliest factors come first.
    pub(crate) fn collect(terms: impl IntoIterator<Item = Term>, control: &Control) -> Result<Vec<Term>> {
        let mut groups: BTreeMap<Vec<u32>, Vec<Polynomial>> = BTreeMap::new();
        for term in terms {
            groups.entry(term.powers).or_default().push(term.numerator);
        }
        let mut collected = Vec::with_capacity(groups.len());
        for (powers, numerators) in groups.into_iter().rev() {
            let numerator = match <[_; 1]>::try_from(numerators) {
                Ok([only]) => only,
                Err(numerators) => Polynomial::sum(&numerators, control)?,
            };
            if !numerator.is_zero() {
                collected.push(Term { numerator, powers });
            }
        }
        Ok(collected)
    }
}

/// A flat along which the pole order equals the width of the widest term.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Witness {
    pub factors: Vec<usize>,
    pub vanishing_order: u32,
    pub at_infinity: bool,
}

/// Invariant: the terms are as [`Term::collect`] leaves them.
#[derive(Clone, Debug)]
pub(crate) struct Decomposition {
    pub kind: Kind,
    /// The function's factors, and with multiplicity 0 any other that the terms may use.
    pub factors: Vec<Factor>,
    pub terms: Vec<Term>,
    pub witness: Option<Witness>,
    /// Why the degree is the greatest, where no witness shows it.
    pub reason: Option<String>,
    /// Remarks for the reader, each a sentence.
    pub notes: Vec<String>,
}

impl Decomposition {
    pub(crate) fn new(kind: Kind, factors: Vec<Factor>, terms: Vec<Term>) -> Decomposition {
        Decomposition { kind, factors, terms, witness: None, reason: None, notes: Vec::new() }
    }

    /// The number k of factors under the widest term.
    pub(crate) fn width(&self) -> u32 {
        self.terms.iter().map(Term::width).max().unwrap_or(0)
    }

    /// d = n − k, or 0 where other factors make a term wider than the function.
    pub(crate) fn degree(&self) -> u32 {
        self.factors.iter().map(|factor| factor.multiplicity).sum::<u32>().saturating_sub(self.width())
    }
}
