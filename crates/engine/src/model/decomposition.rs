//! A reduced function and its decomposition.

use num_rational::BigRational;
use num_traits::{Pow, Zero};
use serde::{Deserialize, Serialize};

use super::{Compact, Field, Polynomial};

/// An irreducible factor of a denominator. Over ℚ its coefficients are coprime integers.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(concrete(P = String)))]
#[non_exhaustive]
pub struct Factor<P = Polynomial> {
    /// The factor, with the sign it was first typed with.
    pub polynomial: P,
    /// Its power in the reduced denominator: 0 if it is no pole of the function.
    pub multiplicity: u32,
}

/// A function after cancelling: `numerator` over the product of `factors`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Fraction<P = Polynomial> {
    /// The variables of the input, in the order that polynomials use.
    pub variables: Vec<String>,
    /// The field of coefficients, unless it is ℚ.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub field: Option<Field<P>>,
    /// The numerator, or its first monomials if `omitted_monomials` is not 0.
    pub numerator: P,
    /// How many monomials of the numerator were left out, if it [was expanded](Self::is_expanded).
    pub omitted_monomials: usize,
    /// The poles.
    pub factors: Vec<Factor<P>>,
    /// Factors of the input's denominator that cancel, each with the power that cancels.
    pub cancelled: Vec<Factor<P>>,
}

impl<P> Fraction<P> {
    /// False for a sum that is too large to put over one denominator at once. It has no numerator here.
    pub fn is_expanded(&self) -> bool {
        self.omitted_monomials != NOT_EXPANDED
    }
}

pub(crate) const NOT_EXPANDED: usize = u32::MAX as usize;

impl Fraction {
    /// Those of `variables` that occur in the numerator or in a factor.
    pub fn variables_in_use(&self) -> Vec<&str> {
        let polynomials = self.factors.iter().map(|factor| &factor.polynomial).chain([&self.numerator]);
        let used: Vec<&str> = polynomials.flat_map(Polynomial::variables).collect();
        self.variables.iter().map(String::as_str).filter(|name| used.contains(name)).collect()
    }

    /// The same as a sum of one term; `None` if monomials were omitted.
    pub(crate) fn as_sum(&self) -> Option<Decomposition> {
        let Fraction { variables, field, numerator, factors, omitted_monomials: 0, .. } = self.clone() else {
            return None;
        };
        let powers: Vec<u32> = factors.iter().map(|factor| factor.multiplicity).collect();
        let terms = vec![Term { numerator, denominator: Power::list(&powers) }];
        Some(Decomposition { variables, field, factors, terms, ..Decomposition::default() })
    }
}

impl Factor {
    /// `polynomial` to the power `multiplicity`.
    pub fn new(polynomial: Polynomial, multiplicity: u32) -> Factor {
        Factor { polynomial, multiplicity }
    }
}

/// A power of a factor.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Power {
    /// The index of the factor.
    pub factor: usize,
    /// The exponent, at least 1.
    pub power: u32,
}

impl Power {
    /// The factor with the index `factor`, to `power`.
    pub fn new(factor: usize, power: u32) -> Power {
        Power { factor, power }
    }

    /// The nonzero entries of one exponent for each factor.
    pub(crate) fn list(powers: &[u32]) -> Vec<Power> {
        powers
            .iter()
            .enumerate()
            .filter(|(_, power)| **power > 0)
            .map(|(factor, &power)| Power { factor, power })
            .collect()
    }
}

/// One fraction of a sum.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(concrete(P = String)))]
#[non_exhaustive]
pub struct Term<P = Polynomial> {
    /// A polynomial.
    pub numerator: P,
    /// The product below the line; empty for a polynomial part.
    pub denominator: Vec<Power>,
}

impl Term {
    /// `numerator` over the product of `denominator`.
    pub fn new(numerator: Polynomial, denominator: Vec<Power>) -> Term {
        Term { numerator, denominator }
    }

    /// The factors that stand under one of `terms` to a higher power than their multiplicity, each with the
    /// highest such power. A factor without any of `variables` is only a coefficient.
    pub fn spurious_poles(terms: &[Term], factors: &[Factor], variables: &[String]) -> Vec<Power> {
        let mut highest = vec![0; factors.len()];
        for power in terms.iter().flat_map(|term| &term.denominator) {
            highest.get_mut(power.factor).into_iter().for_each(|known| *known = power.power.max(*known));
        }
        let is_spurious = |power: &Power| {
            let factor = &factors[power.factor];
            power.power > factor.multiplicity && factor.polynomial.degree_in(variables) > 0
        };
        Power::list(&highest).into_iter().filter(is_spurious).collect()
    }
}

/// The flat that proves a degree to be the greatest.
///
/// Along it the function has a pole of order (its size) − `vanishing_order`, so some term of any
/// decomposition has that many factors.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Witness {
    /// Every factor that vanishes on the flat.
    pub factors: Vec<usize>,
    /// The order to which the numerator vanishes there.
    pub vanishing_order: u32,
    /// Whether the flat lies at infinity, which only a strict degree can need.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    #[cfg_attr(feature = "typescript", ts(type = "true", optional))]
    pub at_infinity: bool,
}

/// What is proven of the degree of a function with nonlinear factors.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Bound {
    /// No decomposition has a greater degree. Where the result reaches it, this is its witness.
    pub degree: u32,
    /// Exactly these factors vanish together at some point over the algebraic closure. Empty if the proof is
    /// by ideal membership.
    pub factors: Vec<usize>,
    /// The numerator vanishes there to at most this order, and to exactly this if the bound is reached. So some
    /// term needs as many factors as vanish there, with multiplicity, less this.
    pub vanishing_order: Option<u32>,
}

/// What is claimed of a decomposition.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Claim {
    /// Its degree is proven to be the greatest.
    #[default]
    Optimal,
    /// The factors under each term are independent.
    Independent,
    /// It is the textbook's decomposition in one variable.
    OneVariable,
    /// It is valid, but the budget ran out before its degree was proven to be the greatest.
    LowerBound,
    /// It meets a given degree, the strict bound, or chosen denominators.
    Constrained,
    /// Only that its [compact form](Decomposition::compact) is short. Its terms are one fraction, unless that is too large.
    Compact,
}

/// How a result was checked against the input.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Check {
    /// The prime modulo which the input as typed and the sum were evaluated.
    pub modulus: String,
    /// At how many points they agreed.
    pub points: u32,
    /// The same in a sentence.
    pub summary: String,
}

/// A function as a sum of fractions.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(concrete(P = String)))]
#[non_exhaustive]
pub struct Decomposition<P = Polynomial> {
    /// The name of the entry, in a table.
    pub name: Option<String>,
    /// What is claimed of it.
    pub form: Claim,
    /// The variables of the input, in the order that polynomials use.
    pub variables: Vec<String>,
    /// The field of coefficients, unless it is ℚ.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "typescript", ts(optional))]
    pub field: Option<Field<P>>,
    /// The poles, and any other factor that a term uses. Those in the parameters alone come last, and do not
    /// count towards `degree`.
    pub factors: Vec<Factor<P>>,
    /// Factors of the input's denominator that cancel, each with the power that cancels.
    pub cancelled: Vec<Factor<P>>,
    /// The number of factors of the function, less those of the widest term; never below 0.
    pub degree: u32,
    /// The flat that proves the degree, where there is one.
    pub witness: Option<Witness>,
    /// With nonlinear factors: the degree that none can pass, and the place that proves it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "typescript", ts(optional))]
    pub bound: Option<Bound>,
    /// The fractions, with distinct denominators.
    pub terms: Vec<Term<P>>,
    /// Whether some term has dependent factors, so that the independent form would split it further.
    #[serde(default)]
    pub dependent: bool,
    /// Why the degree is what it is, in a sentence or two.
    #[serde(default)]
    pub reason: String,
    /// How it was checked.
    #[serde(default)]
    pub check: Check,
    /// Remarks for the reader, such as a factor that stays whole.
    #[serde(default)]
    pub notes: Vec<String>,
    /// The shortest expression that was found, if that was [asked for](crate::Options::compact). It is written in place of the terms.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "typescript", ts(optional))]
    pub compact: Option<Compact>,
}

impl Decomposition {
    /// The exact value of the sum at `point`; `None` at a pole of a term, or if `point` lacks a variable.
    pub fn evaluate(&self, point: &[(&str, BigRational)]) -> Option<BigRational> {
        let value = |term: &Term| {
            term.denominator.iter().try_fold(term.numerator.evaluate(point)?, |value, below| {
                let base = self.factors.get(below.factor)?.polynomial.evaluate(point)?;
                (!base.is_zero()).then(|| value / Pow::pow(base, below.power))
            })
        };
        self.terms.iter().map(value).sum()
    }
}
