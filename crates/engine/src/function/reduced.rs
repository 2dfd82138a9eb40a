//! F = f / (ℓ₁⋯ℓₙ) in lowest terms, with the denominator kept as a list of factors.

use crate::algebra::Polynomial;

/// An irreducible factor.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Factor {
    /// Primitive, with a positive leading coefficient. All mathematics uses this sign.
    pub polynomial: Polynomial,
    pub multiplicity: u32,
    /// Whether it was first typed with the other sign, and so is shown with it.
    pub negated: bool,
}

impl Factor {
    /// The polynomial with the sign that the user gave it.
    pub(crate) fn shown(&self) -> Polynomial {
        if self.negated { -&self.polynomial } else { self.polynomial.clone() }
    }
}

/// Invariant: the factors are distinct, none divides the numerator, and their order depends on the
/// function alone. The zero function has no factors.
#[derive(Clone, Debug)]
pub(crate) struct Function {
    /// The names of the variables, sorted.
    pub variables: Vec<String>,
    pub numerator: Polynomial,
    pub factors: Vec<Factor>,
    /// The spurious poles of the input, each with the power that cancelled.
    pub cancelled: Vec<Factor>,
}

impl Function {
    /// The number n of factors, with multiplicity.
    pub(crate) fn factor_count(&self) -> u32 {
        self.factors.iter().map(|factor| factor.multiplicity).sum()
    }

    pub(crate) fn is_linear(&self) -> bool {
        self.factors.iter().all(|factor| factor.polynomial.is_linear())
    }
}
