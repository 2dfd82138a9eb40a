//! Formulas as they are written on a blackboard: not simplified, and with their brackets in place.

use num_traits::{One, Signed};
use serde::{Deserialize, Serialize};

use crate::model::Polynomial;

/// A formula of a worked solution. `Display` gives plain syntax.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Math {
    /// A polynomial, a number or a name.
    Polynomial(Polynomial),
    /// The factor of this index, or what has become of it.
    Factor(usize, Box<Math>),
    /// Summands, each with whether it is subtracted.
    Sum(Vec<(bool, Math)>),
    /// A product of at least two.
    Product(Vec<Math>),
    /// A numerator over a denominator.
    Quotient(Box<Math>, Box<Math>),
    /// A base with an exponent of at least 2.
    Power(Box<Math>, u32),
    /// Round brackets.
    Brackets(Box<Math>),
}

impl From<&Polynomial> for Math {
    fn from(polynomial: &Polynomial) -> Math {
        Math::Polynomial(polynomial.clone())
    }
}

impl Math {
    /// Whether it starts with a digit, and so needs a dot after another factor.
    pub fn starts_with_number(&self) -> bool {
        match self {
            Math::Polynomial(polynomial) => polynomial.as_constant().is_some(),
            Math::Factor(_, inner) | Math::Power(inner, _) => inner.starts_with_number(),
            _ => false,
        }
    }

    /// Whether it can take an exponent as it stands.
    pub(super) fn is_atom(&self) -> bool {
        match self {
            Math::Polynomial(polynomial) => match polynomial.as_constant() {
                Some(number) => number.is_integer() && !number.is_negative(),
                None => *polynomial == Polynomial::variable(polynomial.variables()[0]),
            },
            Math::Factor(_, inner) => inner.is_atom(),
            other => matches!(other, Math::Brackets(_)),
        }
    }

    /// Whether it can stand after a minus sign, or lead a product, as it stands.
    pub(super) fn is_product(&self) -> bool {
        match self {
            Math::Polynomial(polynomial) => {
                polynomial.term_count() <= 1 && polynomial.terms().all(|term| term.0.is_positive())
            }
            Math::Factor(_, inner) => inner.is_product(),
            other => !matches!(other, Math::Sum(_)),
        }
    }

    fn bracketed_unless(self, bare: bool) -> Math {
        match self {
            _ if bare => self,
            Math::Factor(index, inner) => Math::Factor(index, Math::Brackets(inner).into()),
            _ => Math::Brackets(self.into()),
        }
    }

    pub(super) fn sum(summands: impl IntoIterator<Item = (bool, Math)>) -> Math {
        let mut summands: Vec<_> = summands.into_iter().collect();
        match summands[..] {
            [] => (&Polynomial::default()).into(),
            [(false, _)] => summands.remove(0).1,
            _ => Math::Sum(Vec::from_iter((0..).zip(summands).map(|(place, (minus, summand))| {
                let bare = summand.is_product() || place == 0 && !minus;
                (minus, summand.bracketed_unless(bare))
            }))),
        }
    }

    pub(super) fn product(factors: impl IntoIterator<Item = Math>) -> Math {
        let mut factors: Vec<Math> = factors.into_iter().collect();
        match factors.len() {
            0 => (&Polynomial::from(1)).into(),
            1 => factors.remove(0),
            _ => Math::Product(Vec::from_iter((0..).zip(factors).map(|(place, factor)| {
                let bare = factor.is_atom()
                    || matches!(factor, Math::Power(..))
                    || place == 0 && factor.is_product();
                factor.bracketed_unless(bare)
            }))),
        }
    }

    pub(super) fn power(self, exponent: u32) -> Math {
        let bare = self.is_atom();
        if exponent == 1 { self } else { Math::Power(self.bracketed_unless(bare).into(), exponent) }
    }

    pub(super) fn over(self, below: Vec<Math>) -> Math {
        match self {
            _ if below.is_empty() => self,
            Math::Quotient(above, first) => {
                let first = if let Math::Product(factors) = *first { factors } else { vec![*first] };
                above.over([first, below].concat())
            }
            _ => Math::Quotient(self.into(), Math::product(below).into()),
        }
    }

    /// The polynomial with `image` in the place of `name`, and nothing multiplied out.
    pub(super) fn substituted(polynomial: &Polynomial, name: &str, image: &Math) -> Math {
        Math::sum(polynomial.terms().map(|(coefficient, powers)| {
            let number = (powers.is_empty() || !coefficient.abs().is_one())
                .then(|| Math::Polynomial(coefficient.abs().into()));
            let base = |variable| {
                if variable == name {
                    image.clone()
                } else {
                    Math::Polynomial(Polynomial::variable(variable))
                }
            };
            let powers = powers.into_iter().map(|(variable, exponent)| base(variable).power(exponent));
            (coefficient.is_negative(), Math::product(number.into_iter().chain(powers)))
        }))
    }
}
