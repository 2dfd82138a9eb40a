//! A sum of fractions over one list of factors, and what is claimed of it.

use std::collections::BTreeMap;

use crate::algebra::{Modular, Polynomial, Projection, sum_of_products};
use crate::control::Control;
use crate::error::Result;
use crate::function::{Factor, Function, Presenter};
use crate::model::{self, Bound, Claim, Witness};

/// `numerator` over the product of the factors' polynomials, each to its entry of `powers`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Term {
    pub numerator: Polynomial,
    /// One exponent for each factor of the list.
    pub powers: Vec<u32>,
}

impl Term {
    /// The function as one fraction.
    pub(crate) fn whole(function: &Function) -> Term {
        Term { numerator: function.numerator.clone(), powers: function.multiplicities() }
    }

    /// The number of factors below the line, with multiplicity.
    pub(crate) fn width(&self) -> u32 {
        self.powers.iter().sum()
    }

    /// The width of the widest of `terms`.
    pub(crate) fn greatest_width(terms: &[Term]) -> u32 {
        terms.iter().map(Term::width).max().unwrap_or(0)
    }

    /// The highest power of each of `count` factors.
    pub(crate) fn common_denominator(terms: &[Term], count: usize) -> Vec<u32> {
        (0..count).map(|factor| terms.iter().map(|term| term.powers[factor]).max().unwrap_or(0)).collect()
    }

    /// Brings it to lowest terms.
    pub(crate) fn cancel(&mut self, factors: &[Factor], control: &Control) -> Result<()> {
        for (factor, power) in factors.iter().zip(&mut self.powers).filter(|pair| *pair.1 > 0) {
            *power -= self.numerator.remove_factor(&factor.polynomial, *power, control)?;
        }
        Ok(())
    }

    /// About how much memory it takes.
    pub(crate) fn bytes(&self) -> u64 {
        (self.numerator.bytes() + size_of_val(&self.powers[..])) as u64
    }

    /// The factors that stand below the line.
    pub(crate) fn support(&self) -> Vec<usize> {
        (0..self.powers.len()).filter(|&factor| self.powers[factor] > 0).collect()
    }

    pub(crate) fn present(
        terms: &[Term],
        presenter: &mut Presenter,
        control: &Control,
    ) -> Result<Vec<model::Term>> {
        terms.iter().map(|term| presenter.term(term.numerator.clone(), &term.powers, control)).collect()
    }

    /// The terms of a `result` over ℚ, and the polynomials of its factors, in its variables.
    pub(crate) fn indexed(result: &model::Decomposition, ring: &model::Ring) -> (Vec<Term>, Vec<Polynomial>) {
        let term = |term: &model::Term| {
            let mut powers = vec![0; result.factors.len()];
            term.denominator.iter().for_each(|below| powers[below.factor] = below.power);
            Term { numerator: ring.indexed(&term.numerator).into_owned(), powers }
        };
        let factors = result.factors.iter().map(|factor| ring.indexed(&factor.polynomial).into_owned());
        (result.terms.iter().map(term).collect(), factors.collect())
    }

    /// The numerator of the sum of `terms` over the powers `whole`, which none of them passes.
    pub(crate) fn numerator_over(
        terms: Vec<Term>,
        whole: &[u32],
        factors: &[Factor],
        control: &Control,
    ) -> Result<Polynomial> {
        let missing = |term: Term| {
            (term.numerator, whole.iter().zip(term.powers).map(|(all, own)| all - own).collect())
        };
        let factors: Vec<_> = factors.iter().map(|factor| &factor.polynomial).collect();
        sum_of_products(terms.into_iter().map(missing).collect(), &factors, control)
    }

    /// The sum of `terms` at `point`, where the factors have `factor_values`; `None` if it is undefined.
    pub(crate) fn value_of_sum<'a>(
        terms: impl IntoIterator<Item = &'a Term>,
        factor_values: &[Modular],
        field: &Projection,
        point: &[Modular],
    ) -> Option<Modular> {
        let fractions = terms.into_iter().map(|term| {
            let powers = factor_values.iter().copied().zip(term.powers.iter().copied());
            fraction_at(&term.numerator, powers, field, point)
        });
        sum_of_fractions(fractions, field)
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

/// The numerator and denominator of `numerator` over `powers` of some values, at `point`.
pub(super) fn fraction_at(
    numerator: &Polynomial,
    powers: impl Iterator<Item = (Modular, u32)>,
    field: &Projection,
    point: &[Modular],
) -> Option<(Modular, Modular)> {
    let times = |product, (value, power): (Modular, u32)| field.mul(product, field.pow(value, power.into()));
    let below = powers.filter(|power| power.1 > 0).fold(field.integer(numerator.denominator()), times);
    Some((numerator.cleared_value_in(field, point)?, below))
}

/// With one division, since that costs as much as a hundred products.
pub(super) fn sum_of_fractions(
    mut fractions: impl Iterator<Item = Option<(Modular, Modular)>>,
    field: &Projection,
) -> Option<Modular> {
    let (above, below) = fractions.try_fold((Modular::ZERO, field.one()), |(a, b), next| {
        next.map(|(c, d)| (field.add(field.mul(a, d), field.mul(c, b)), field.mul(b, d)))
    })?;
    field.divide(above, below)
}

/// Invariant: the terms are as [`Term::collect`] leaves them.
#[derive(Clone, Debug)]
pub(crate) struct Decomposition {
    pub claim: Claim,
    /// The function's factors, and with multiplicity 0 any other that the terms may use.
    pub factors: Vec<Factor>,
    pub terms: Vec<Term>,
    pub witness: Option<Witness>,
    pub bound: Option<Bound>,
    /// Why the degree is the greatest, where no witness shows it.
    pub reason: Option<String>,
    /// Remarks for the reader, each a sentence.
    pub notes: Vec<String>,
}

impl Decomposition {
    pub(crate) fn new(claim: Claim, factors: Vec<Factor>, terms: Vec<Term>) -> Decomposition {
        Decomposition { claim, factors, terms, witness: None, bound: None, reason: None, notes: Vec::new() }
    }

    /// The number k of factors under the widest term.
    pub(crate) fn width(&self) -> u32 {
        Term::greatest_width(&self.terms)
    }

    /// d = n − k, or 0 where other factors make a term wider than the function.
    pub(crate) fn degree(&self) -> u32 {
        self.factors.iter().map(|factor| factor.multiplicity).sum::<u32>().saturating_sub(self.width())
    }
}
