//! F = f / (ℓ₁⋯ℓₙ) in lowest terms, with the denominator kept as a list of factors.

use std::cmp::Reverse;

use num_traits::{One, Zero};

use super::variables::positions;
use crate::algebra::{Field, Monomial, Polynomial, Power as _, Scalar};
use crate::control::Control;
use crate::error::Result;

/// An irreducible factor.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Factor {
    /// [Primitive](Polynomial::primitive). All mathematics uses this multiple.
    pub polynomial: Polynomial,
    pub multiplicity: u32,
    /// It is shown times this, as it was first typed. Over ℚ it is a sign.
    pub shown_scale: Scalar,
}

impl Factor {
    /// For a factor that the user did not type: it is shown without fractions in the parameters.
    pub(crate) fn new(
        polynomial: Polynomial,
        multiplicity: u32,
        field: &Field,
        control: &Control,
    ) -> Result<Factor> {
        let first = polynomial.degrees().variable_span();
        let below = field.flatten(&polynomial, first, control)?.1;
        Ok(Factor {
            shown_scale: field.unflatten(&below, first, control)?.leading_coefficient(),
            polynomial,
            multiplicity,
        })
    }

    /// The polynomial as the user gave it.
    pub(crate) fn shown(&self) -> Polynomial {
        self.polynomial.scaled(&self.shown_scale)
    }

    /// For a sentence: a long factor is cut short.
    pub(crate) fn name(&self, variables: &[String]) -> String {
        const NAMED_TERMS: usize = 8;
        let rest = if self.polynomial.len() > NAMED_TERMS { " + …" } else { "" };
        Polynomial::from_terms(self.shown().terms().take(NAMED_TERMS)).plain(variables) + rest
    }

    /// A key to sort by: low degrees first, then short factors, then those in early variables. The
    /// constant term counts last, so that a hyperplane keeps its place, and its colour, as it is moved.
    pub(crate) fn listing_key(&self) -> impl Ord + use<> {
        let lead = self.polynomial.leading_coefficient();
        let (monomials, mut coefficients): (Vec<_>, Vec<_>) =
            self.polynomial.terms().map(|(monomial, value)| (monomial, value / &lead)).unzip();
        let monomials: Vec<_> = monomials.into_iter().filter(|monomial| !monomial.is_one()).collect();
        coefficients.resize(monomials.len() + 1, Scalar::zero());
        (self.polynomial.total_degree(), monomials.len(), Reverse(monomials), coefficients)
    }

    /// What the `typed` factors have lost, where `left` holds the same factors after cancelling.
    pub(crate) fn cancelled(typed: Vec<Factor>, left: &[Factor]) -> Vec<Factor> {
        let lost = |(typed, left): (Factor, &Factor)| Factor {
            multiplicity: typed.multiplicity - left.multiplicity,
            ..typed
        };
        typed.into_iter().zip(left).map(lost).filter(|factor| factor.multiplicity > 0).collect()
    }
}

/// Invariant: the factors are distinct, none divides the numerator, and their order depends on the
/// function alone. The zero function has no factors.
#[derive(Clone, Debug)]
pub(crate) struct Function {
    /// The names of the variables, sorted.
    pub variables: Vec<String>,
    pub field: Field,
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

    pub(crate) fn multiplicities(&self) -> Vec<u32> {
        self.factors.iter().map(|factor| factor.multiplicity).collect()
    }

    /// Another function over the same denominator.
    pub(crate) fn with_numerator(&self, numerator: Polynomial) -> Function {
        Function {
            variables: self.variables.clone(),
            field: self.field.clone(),
            numerator,
            factors: self.factors.clone(),
            cancelled: self.cancelled.clone(),
        }
    }

    /// The variables of the factors and of `numerators`.
    pub(crate) fn variables_with<'a>(
        &'a self,
        numerators: impl IntoIterator<Item = &'a Polynomial>,
    ) -> Vec<usize> {
        let polynomials = self.factors.iter().map(|factor| &factor.polynomial).chain(numerators);
        let all = polynomials.fold(Monomial::ONE, |all, next| all.lcm(&next.degrees()));
        all.powers().map(|(variable, _)| variable).collect()
    }

    /// With the numerator and each factor made homogeneous by a new, nameless last variable.
    pub(crate) fn homogenised(&self) -> Function {
        let infinity = self.variables.len();
        let mut projective = self.clone();
        projective.variables.push(String::new());
        projective.numerator = self.numerator.homogenised(infinity);
        for factor in &mut projective.factors {
            factor.polynomial = factor.polynomial.homogenised(infinity);
        }
        projective
    }

    /// The coefficients of each factor, the constant last; `None` if one is not linear.
    pub(crate) fn linear_rows(&self) -> Option<Vec<Vec<Scalar>>> {
        self.factors
            .iter()
            .map(|factor| factor.polynomial.linear_coefficients(self.variables.len()))
            .collect()
    }

    /// The same function in `variables`, which are sorted and include its own.
    pub(crate) fn widened(&self, variables: &[String]) -> Result<Function> {
        let images = positions(&self.variables, variables)?;
        let renamed = |factors: &[Factor]| {
            factors
                .iter()
                .map(|factor| Factor { polynomial: factor.polynomial.renamed(&images), ..factor.clone() })
                .collect()
        };
        Ok(Function {
            variables: variables.to_vec(),
            field: self.field.clone(),
            numerator: self.numerator.renamed(&images),
            factors: renamed(&self.factors),
            cancelled: renamed(&self.cancelled),
        })
    }

    /// The same function with each factor's polynomial the one that is shown, and so not always primitive.
    pub(crate) fn as_shown(&self) -> Function {
        let mut shown = self.clone();
        for factor in &mut shown.factors {
            shown.numerator = shown.numerator.scaled(&factor.shown_scale.power(factor.multiplicity));
            *factor = Factor { polynomial: factor.shown(), shown_scale: Scalar::one(), ..*factor };
        }
        shown
    }

    pub(crate) fn is_linear(&self) -> bool {
        self.factors.iter().all(|factor| factor.polynomial.is_linear())
    }
}
