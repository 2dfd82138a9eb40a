//! The affine space of all decompositions of one degree.

use serde::{Deserialize, Serialize};

use super::{Factor, Field, Polynomial, Term};

/// All decompositions of one degree of a function: `origin` plus any combination of
/// `relations`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(concrete(P = String)))]
#[non_exhaustive]
pub struct Space<P = Polynomial> {
    /// The degree d.
    pub degree: u32,
    /// The variables of the function.
    #[serde(default)]
    pub variables: Vec<String>,
    /// The field of coefficients, unless it is ℚ.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "typescript", ts(optional))]
    pub field: Option<Field<P>>,
    /// The poles of the function.
    pub factors: Vec<Factor<P>>,
    /// The dimension of the space, in decimal digits since it may be huge; 0 means that only one sum is counted.
    pub dimension: String,
    /// The dimension of I(L,d) in the degree of the numerator.
    pub ideal_dimension: String,
    /// One decomposition.
    pub origin: Vec<Term<P>>,
    /// The terms of `origin` whose numerator shares a factor with their denominator.
    #[serde(default)]
    pub reducible: Vec<usize>,
    /// A basis of the sums that are zero, if the space is small enough to list one.
    pub relations: Option<Vec<Vec<Term<P>>>>,
    /// Remarks for the reader. The first says which sums are counted.
    pub notes: Vec<String>,
}

/// One decomposition in a [`Space`], over the same factors.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(concrete(P = String)))]
#[non_exhaustive]
pub struct Point<P = Polynomial> {
    /// The fractions, with distinct denominators.
    pub terms: Vec<Term<P>>,
    /// Factors in the parameters alone. The indices of the terms count on through these.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(feature = "typescript", ts(as = "Option<_>", optional))]
    pub further_factors: Vec<Factor<P>>,
    /// The terms whose numerator shares a factor with their denominator.
    pub reducible: Vec<usize>,
}

/// What an arrangement alone says of the numerators of one degree, each as a number.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Dimensions {
    /// The dimension of those that lie in I(L,d): a value of its Hilbert function.
    pub ideal: String,
    /// The dimension of the space of decompositions of any one of them.
    pub space: String,
}
