//! The field of coefficients of a result, where that is not ℚ.

use serde::{Deserialize, Serialize};

use super::Polynomial;

/// The polynomials of a result always have rational coefficients. Over another field, its parameters and
/// generators stand in them like variables; modulo a prime, the coefficients are the integers nearest to 0.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Field<P = Polynomial> {
    /// For a sentence, such as `ℚ(a, I)` or `GF(7)`.
    pub name: String,
    /// The prime, in decimal digits.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub modulus: Option<String>,
    /// The names that are coefficients, and not variables.
    #[serde(default)]
    pub parameters: Vec<String>,
    /// The algebraic numbers, such as `I`, `sqrt(5)` or a name that was given.
    #[serde(default)]
    pub generators: Vec<String>,
    /// For each generator, its minimal polynomial over the parameters and the generators before it.
    #[serde(default)]
    pub minimal_polynomials: Vec<P>,
    /// The polynomials in the parameters that the result divides by. It holds wherever none is zero.
    #[serde(default)]
    pub nonzero: Vec<P>,
}

impl<P> Field<P> {
    /// The parameters, then the generators.
    pub fn symbols(&self) -> Vec<String> {
        [&self.parameters[..], &self.generators].concat()
    }
}
