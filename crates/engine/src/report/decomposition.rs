//! A reduced function and its decomposition.

use serde::{Deserialize, Serialize};

/// An irreducible factor of a denominator, with coprime integer coefficients.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Factor {
    /// The factor, with the sign it was first typed with.
    pub polynomial: String,
    /// Its power in the reduced denominator: 0 if it is no pole of the function.
    pub multiplicity: u32,
}

/// A function after cancelling: `numerator` over the product of `factors`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Function {
    /// The variables of the input, in the order that polynomials use.
    pub variables: Vec<String>,
    /// The numerator, or its first monomials if `omitted_monomials` is not 0.
    pub numerator: String,
    /// How many monomials of the numerator were left out, or [`Function::NOT_EXPANDED`].
    pub omitted_monomials: usize,
    /// The poles.
    pub factors: Vec<Factor>,
    /// Factors of the input's denominator that cancel, each with the power that cancels.
    pub cancelled: Vec<Factor>,
}

impl Function {
    /// The function is a sum that is too large to put over one denominator at once. Its `numerator` is empty.
    pub const NOT_EXPANDED: usize = u32::MAX as usize;
}

/// A power of a factor.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Power {
    /// The index of the factor.
    pub factor: usize,
    /// The exponent, at least 1.
    pub power: u32,
}

impl Power {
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
#[non_exhaustive]
pub struct Term {
    /// A polynomial.
    pub numerator: String,
    /// The product below the line; empty for a polynomial part.
    pub denominator: Vec<Power>,
}

/// The flat that proves a degree to be the greatest.
///
/// Along it the function has a pole of order (its size) − `vanishing_order`, so some term of any
/// decomposition has that many factors.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Witness {
    /// Every factor that vanishes on the flat.
    pub factors: Vec<usize>,
    /// The order to which the numerator vanishes there.
    pub vanishing_order: u32,
    /// Whether the flat lies at infinity, which only a strict degree can need.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub at_infinity: bool,
}

/// What is claimed of a decomposition.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Kind {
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
}

/// How a result was checked against the input.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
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
#[non_exhaustive]
pub struct Decomposition {
    /// The name of the entry, in a table.
    pub name: Option<String>,
    /// What is claimed of it.
    pub form: Kind,
    /// The variables of the input, in the order that polynomials use.
    pub variables: Vec<String>,
    /// The poles, and any other factor that a term uses.
    pub factors: Vec<Factor>,
    /// Factors of the input's denominator that cancel, each with the power that cancels.
    pub cancelled: Vec<Factor>,
    /// The number of factors of the function, less those of the widest term; never below 0.
    pub degree: u32,
    /// The flat that proves the degree, where there is one.
    pub witness: Option<Witness>,
    /// The fractions, with distinct denominators.
    pub terms: Vec<Term>,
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
}
