//! A function as nested sums and products, chosen to be short.

use std::fmt;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Num, Pow, Zero};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::algebra::{Rational, from_big, to_big};

/// What the shortest text of a function was made from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Shape {
    /// The input, with its own sums and products.
    #[default]
    Typed,
    /// One fraction, with numerator and denominator factored.
    Factored,
    /// Partial fractions, with common factors taken out.
    Decomposed,
}

/// The words for it in a summary, such as `as typed`.
impl fmt::Display for Shape {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(match self {
            Shape::Typed => "as typed",
            Shape::Factored => "factored",
            Shape::Decomposed => "decomposed",
        })
    }
}

/// The shortest expression that was found for a function. It is the sum of the products in `sum`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Compact {
    /// What it was made from.
    pub shape: Shape,
    /// The variables and brackets that the products point to. Each points only to those before it.
    pub parts: Vec<Part>,
    /// The outermost sum, which is empty for 0.
    pub sum: Vec<Product>,
    /// Whether the input's own text has the same value, as it has unless a variable was set or restored.
    pub equals_text: bool,
}

/// What a product is made of.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum Part {
    /// The variable with this name.
    Variable(String),
    /// A sum in brackets.
    Sum(Vec<Product>),
}

/// A number times powers of [parts](Compact::parts).
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Product {
    #[serde(serialize_with = "write_number", deserialize_with = "read_number")]
    #[cfg_attr(feature = "typescript", ts(type = "string"))]
    pub(crate) coefficient: Rational,
    /// Invariant: sorted by part, with no part twice and no exponent 0.
    pub(crate) powers: Vec<(usize, i32)>,
}

impl Product {
    /// The number.
    pub fn coefficient(&self) -> BigRational {
        to_big(&self.coefficient)
    }

    /// The index of each part with its exponent, which is negative below the line.
    pub fn powers(&self) -> &[(usize, i32)] {
        &self.powers
    }
}

impl Compact {
    /// The exact value at `point`; `None` if a divisor vanishes there, or if `point` lacks a variable.
    pub fn evaluate(&self, point: &[(&str, BigRational)]) -> Option<BigRational> {
        let sum = |products: &[Product], values: &[BigRational]| -> Option<BigRational> {
            let product = |product: &Product| {
                product.powers.iter().try_fold(product.coefficient(), |value, &(part, exponent)| {
                    let base = values.get(part).filter(|base| exponent > 0 || !base.is_zero())?;
                    Some(value * Pow::pow(base, exponent))
                })
            };
            products.iter().map(product).sum()
        };
        let mut values = Vec::with_capacity(self.parts.len());
        for part in &self.parts {
            values.push(match part {
                Part::Variable(name) => point.iter().find(|(known, _)| known == name)?.1.clone(),
                Part::Sum(products) => sum(products, &values)?,
            });
        }
        sum(&self.sum, &values)
    }
}

fn write_number<S: Serializer>(number: &Rational, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(number)
}

fn read_number<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Rational, D::Error> {
    let text = String::deserialize(deserializer)?;
    let (above, below) = text.split_once('/').unwrap_or((&text, "1"));
    match (BigInt::from_str_radix(above, 10), BigInt::from_str_radix(below, 10)) {
        (Ok(above), Ok(below)) if !below.is_zero() => Ok(from_big(&BigRational::new(above, below))),
        _ => Err(serde::de::Error::custom("a coefficient is no fraction")),
    }
}
