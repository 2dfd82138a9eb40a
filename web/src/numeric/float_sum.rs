//! A sum of fractions and its factors, in floating point and in all of its variables.

use hyperapart::Polynomial;
use hyperapart::model::{Factor, Term};

use super::{Affine, FloatPolynomial};

/// What a factor is to the function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A pole of this order.
    Pole(u32),
    /// A pole of some terms, but not of their sum.
    Spurious,
    /// A factor of the input that the numerator cancels.
    Cancelled,
    /// A pole that the recursion has taken away.
    Removed,
}

impl Role {
    pub fn multiplicity(self) -> u32 {
        match self {
            Self::Pole(multiplicity) => multiplicity,
            Self::Spurious | Self::Cancelled | Self::Removed => 0,
        }
    }
}

/// A factor, exactly and in floating point.
#[derive(Clone, Debug, PartialEq)]
pub struct FloatFactor {
    pub exact: Polynomial,
    pub polynomial: FloatPolynomial,
    pub role: Role,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Summand {
    pub numerator: FloatPolynomial,
    /// Pairs of a valid index into the divisors and a power.
    pub denominator: Vec<(usize, i32)>,
}

/// The divisors keep the indices of the result's factors; those that cancel altogether follow them.
#[derive(Clone, Debug, PartialEq)]
pub struct FloatSum {
    pub variables: Vec<String>,
    pub divisors: Vec<FloatFactor>,
    /// `None` where some numerator is beyond floating point; the divisors can still be drawn.
    pub(super) summands: Option<Vec<Summand>>,
}

impl FloatSum {
    /// `None` if a factor has a coefficient beyond floating point.
    pub fn new(
        variables: &[String],
        factors: &[Factor],
        cancelled: &[Factor],
        terms: &[Term],
    ) -> Option<Self> {
        let role = |factor: &Factor| {
            if factor.multiplicity == 0 { Role::Spurious } else { Role::Pole(factor.multiplicity) }
        };
        let gone =
            cancelled.iter().filter(|gone| factors.iter().all(|kept| kept.polynomial != gone.polynomial));
        let divisors = (factors.iter().map(|factor| (factor, role(factor))))
            .chain(gone.map(|factor| (factor, Role::Cancelled)))
            .map(|(factor, role)| {
                let polynomial = FloatPolynomial::new(&factor.polynomial, variables)?;
                Some(FloatFactor { exact: factor.polynomial.clone(), polynomial, role })
            })
            .collect::<Option<_>>()?;
        let summand = |term: &Term| {
            let denominator = (term.denominator.iter())
                .map(|power| {
                    Some((power.factor, i32::try_from(power.power).ok()?))
                        .filter(|_| power.factor < factors.len())
                })
                .collect::<Option<_>>()?;
            Some(Summand { numerator: FloatPolynomial::new(&term.numerator, variables)?, denominator })
        };
        Some(Self { variables: variables.to_vec(), divisors, summands: terms.iter().map(summand).collect() })
    }

    /// For a sum whose terms are not all known.
    pub fn forget_values(&mut self) {
        self.summands = None;
    }

    pub fn dimension(&self) -> usize {
        self.variables.len()
    }

    /// The linear divisors, each with its index.
    pub fn hyperplanes(&self) -> impl Iterator<Item = (usize, Affine)> {
        (self.divisors.iter().enumerate())
            .filter_map(|(index, divisor)| Some((index, divisor.polynomial.affine(self.dimension())?)))
    }

    /// Whether every divisor is a hyperplane through the origin.
    pub fn is_central(&self) -> bool {
        !self.divisors.is_empty()
            && self.hyperplanes().filter(|(_, form)| form.constant == 0.0).count() == self.divisors.len()
    }
}
