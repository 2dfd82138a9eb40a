//! The verdict on someone else's sum.

use serde::{Deserialize, Serialize};

use super::{Factor, Field, Polynomial, Term};
use crate::error::Span;

/// A factor that stands under a term to a higher power than under the whole sum.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct SpuriousPole {
    /// The index of the factor.
    pub factor: usize,
    /// Its highest power under a term.
    pub power: u32,
    /// The order of the pole that the whole sum has there.
    pub true_order: u32,
    /// The terms whose excess poles cancel one another.
    pub terms: Vec<usize>,
}

/// A sum of fractions, held against a function.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(concrete(P = String)))]
#[non_exhaustive]
pub struct Verification<P = Polynomial> {
    /// Whether the sum equals the function, decided exactly.
    pub equal: bool,
    /// The variables of both.
    pub variables: Vec<String>,
    /// The field of coefficients, unless it is ℚ.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "typescript", ts(optional))]
    pub field: Option<Field<P>>,
    /// The function's own factors in their order, then, with multiplicity 0, the others of the sum.
    pub factors: Vec<Factor<P>>,
    /// The summands, as they were written.
    pub terms: Vec<Term<P>>,
    /// Where each summand stands in the text of the sum, without any factor before its bracket.
    #[serde(default)]
    pub spans: Vec<Span>,
    /// The poles of terms that the sum does not have.
    pub spurious: Vec<SpuriousPole>,
    /// The terms whose numerator shares a factor with their denominator.
    pub reducible: Vec<usize>,
    /// The degree of the sum, if it is equal and has no spurious pole.
    pub degree: Option<u32>,
    /// The sum less the function, in lowest terms, if that is not 0 and is short.
    #[serde(default)]
    pub difference: Option<Term<P>>,
}
