//! The terms of the default decomposition, for a caller that checks what it makes of them.

use super::request::Request;
use super::{LowestTerms, Term, dispatch};
use crate::algebra::{Field, Polynomial};
use crate::control::Control;
use crate::error::Result;
use crate::function::{Factor, Function};
use crate::options::Options;

/// The terms of `numerator` over `below`, and the factors that they point to. The fraction is in lowest
/// terms, and each of `below` is irreducible and primitive.
pub(crate) fn terms_of(
    numerator: &Polynomial,
    below: &[(Polynomial, u32)],
    variables: &[String],
    control: &Control,
) -> Result<(Vec<Term>, Vec<Polynomial>)> {
    let factors = below.iter().cloned();
    let function = LowestTerms::Fraction(Function {
        variables: variables.to_vec(),
        field: Field::default(),
        numerator: numerator.clone(),
        factors: factors
            .map(|(polynomial, multiplicity)| Factor { polynomial, multiplicity, shown_scale: 1.into() })
            .collect(),
        cancelled: Vec::new(),
    });
    let result = dispatch::decompose(&Request::new(&function, &Options::default(), control)?, control)?;
    Ok((result.terms, result.factors.into_iter().map(|factor| factor.polynomial).collect()))
}
