//! The field of coefficients of a result, where that is not ℚ.

use serde::{Deserialize, Serialize};

use super::Polynomial;

/// The polynomials of a result always have rational coefficients. Over another field, its parameters and
/// generators stand in them like variables; modulo a prime, the coefficients are the integers nearest to 0.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(concrete(P = String)))]
#[non_exhaustive]
pub struct Field<P = Polynomial> {
    /// For a sentence, such as `ℚ(a, I)` or `GF(7)`.
    pub name: String,
    /// The prime, in decimal digits.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "typescript", ts(optional))]
    pub modulus: Option<String>,
    /// The names that are coefficients, and not variables.
    #[serde(default)]
    pub parameters: Vec<String>,
    /// The algebraic numbers, such as `I`, `sqrt(5)` or a name that was given.
    #[serde(default)]
    pub generators: Vec<String>,
    /// For each generator, its minimal polynomial over the parameters and the generators before it. After a split
    /// in one variable it is minimal only over the field of its own factor, so the generators may be dependent.
    #[serde(default)]
    pub minimal_polynomials: Vec<P>,
    /// The polynomials in the parameters that the result divides by. It holds wherever none is zero.
    #[serde(default)]
    pub nonzero: Vec<P>,
    /// Lists of generators that are all the roots of the minimal polynomial of each. The terms with one of them
    /// are those with the first, with the name changed, so they are written as a sum over the roots.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(feature = "typescript", ts(as = "Option<_>", optional))]
    pub conjugates: Vec<Vec<String>>,
    /// If numbers were rounded, to how many digits. Each decimal, such as `1.4142`, then stands in the
    /// polynomials like a variable of that name.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "typescript", ts(optional))]
    pub digits: Option<u32>,
}

impl Field {
    /// Whether `I` is a generator, and its square is −1.
    pub fn has_imaginary_unit(&self) -> bool {
        let unit = Polynomial::variable("I");
        self.minimal_polynomials.contains(&(&unit * &unit + 1.into()))
    }
}

impl<P> Field<P> {
    /// The parameters, then the generators.
    pub fn symbols(&self) -> Vec<String> {
        [&self.parameters[..], &self.generators].concat()
    }

    /// Each list of `conjugates`, with the minimal polynomial of its first root.
    pub(crate) fn root_sets(&self) -> impl Iterator<Item = (&[String], &P)> {
        self.generators.iter().zip(&self.minimal_polynomials).filter_map(|(name, minimal)| {
            Some((&self.conjugates.iter().find(|set| set.first() == Some(name))?[..], minimal))
        })
    }
}
