//! Polynomials whose variables have names. Inside the engine a variable is an index.

use std::borrow::Cow;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::{Add, Mul, Neg, Sub};
use std::sync::Arc;

use itertools::Itertools;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Num, Zero};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::algebra::{self, Monomial, Rational, from_big, to_big};

/// Sorts by name, with runs of digits compared as numbers, so that `x2` precedes `x10`.
pub(crate) fn name_order(name: &str) -> impl Ord + '_ {
    let runs = name.as_bytes().chunk_by(|left, right| left.is_ascii_digit() == right.is_ascii_digit());
    runs.map(|run| (if run[0].is_ascii_digit() { run.len() } else { usize::MAX }, run)).collect_vec()
}

/// The distinct names of the variables 0, 1, …, which the polynomials of one result share.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Ring(Arc<[String]>);

impl Ring {
    pub(crate) fn new(names: &[String]) -> Ring {
        Ring(names.into())
    }

    /// The least ring that holds all of `polynomials`.
    pub(crate) fn of_all<'a>(polynomials: impl IntoIterator<Item = &'a Polynomial>) -> Ring {
        let rings = polynomials.into_iter().map(|polynomial| &polynomial.ring).dedup().collect_vec();
        if let [only] = rings[..] {
            return only.clone();
        }
        let names = rings.into_iter().flat_map(Ring::names).unique();
        Ring(names.sorted_by_cached_key(|name| name_order(name)).cloned().collect())
    }

    pub(crate) fn names(&self) -> &[String] {
        &self.0
    }

    /// Gives the variables of `indexed` their names.
    pub(crate) fn polynomial(&self, indexed: algebra::Polynomial) -> Polynomial {
        Polynomial { ring: self.clone(), indexed: indexed.into() }
    }

    pub(crate) fn number(&self, value: &Rational) -> Polynomial {
        self.polynomial(algebra::Polynomial::constant(value.clone()))
    }

    /// The inverse of [`Ring::polynomial`]. This ring must have every variable that occurs.
    pub(crate) fn indexed<'p>(&self, polynomial: &'p Polynomial) -> Cow<'p, algebra::Polynomial> {
        if *self == polynomial.ring {
            return Cow::Borrowed(&polynomial.indexed);
        }
        let place = |name| self.0.iter().position(|known| known == name).unwrap_or(0);
        Cow::Owned(polynomial.indexed.renamed(&polynomial.ring.0.iter().map(place).collect_vec()))
    }
}

/// A polynomial with rational coefficients, in named variables. The default is 0. Cloning it is cheap.
///
/// `Display` gives plain syntax. Serde gives the names and the terms as data.
///
/// ```
/// use hyperapart::{BigRational, Polynomial};
///
/// let (x, y) = (Polynomial::variable("x"), Polynomial::variable("y"));
/// let product = (&x - &y) * (&x + &y) + Polynomial::from(1);
/// assert_eq!(product.to_string(), "x^2 - y^2 + 1");
/// let number = |value: i32| BigRational::from_integer(value.into());
/// assert_eq!(product.evaluate(&[("x", number(3)), ("y", number(2))]), Some(number(6)));
/// ```
#[derive(Clone)]
pub struct Polynomial {
    ring: Ring,
    indexed: Arc<algebra::Polynomial>,
}

impl Polynomial {
    /// The variable with this name, which may be any text.
    pub fn variable(name: impl Into<String>) -> Polynomial {
        Ring::new(&[name.into()]).polynomial(algebra::Polynomial::variable(0))
    }

    /// The sum of `terms`, each a coefficient times powers of variables.
    pub fn from_terms<'a>(terms: impl IntoIterator<Item = (BigRational, Vec<(&'a str, u32)>)>) -> Polynomial {
        let terms = terms.into_iter().collect_vec();
        let names = terms.iter().flat_map(|term| &term.1).map(|power| power.0).unique();
        let names = names.sorted_by_cached_key(|name| name_order(name)).collect_vec();
        let power = |&(name, exponent): &(&str, u32)| {
            Monomial::power(names.iter().position(|known| *known == name).unwrap_or(0), exponent)
        };
        let indexed = algebra::Polynomial::from_terms(terms.iter().map(|(coefficient, powers)| {
            (
                powers.iter().map(power).fold(Monomial::ONE, |all, next| all.times(&next)),
                from_big(coefficient),
            )
        }));
        Ring(names.into_iter().map(String::from).collect()).polynomial(indexed)
    }

    /// Each coefficient with the powers of its variables, in the order in which they are shown.
    pub fn terms(
        &self,
    ) -> impl DoubleEndedIterator<Item = (BigRational, Vec<(&str, u32)>)> + ExactSizeIterator {
        self.indexed.terms().map(|(monomial, coefficient)| (to_big(&coefficient), self.named(&monomial)))
    }

    fn named(&self, monomial: &Monomial) -> Vec<(&str, u32)> {
        monomial.powers().map(|(variable, exponent)| (self.ring.0[variable].as_str(), exponent)).collect()
    }

    /// The variables that occur.
    pub fn variables(&self) -> Vec<&str> {
        self.named(&self.indexed.degrees()).into_iter().map(|(name, _)| name).collect()
    }

    /// The number of terms.
    pub fn term_count(&self) -> usize {
        self.indexed.len()
    }

    /// Whether it is 0.
    pub fn is_zero(&self) -> bool {
        self.indexed.is_zero()
    }

    /// The total degree; 0 for a constant.
    pub fn degree(&self) -> u32 {
        self.indexed.total_degree()
    }

    /// Its value, if no variable occurs.
    pub fn as_constant(&self) -> Option<BigRational> {
        self.indexed.as_constant().as_ref().map(to_big)
    }

    /// The exact value at `point`; `None` if that lacks a variable which occurs.
    pub fn evaluate(&self, point: &[(&str, BigRational)]) -> Option<BigRational> {
        let mut values = vec![Rational::zero(); self.ring.0.len()];
        for (variable, _) in self.indexed.degrees().powers() {
            values[variable] = from_big(&point.iter().find(|(name, _)| *name == self.ring.0[variable])?.1);
        }
        Some(to_big(&self.indexed.value_at(&values)))
    }

    /// The same with `image` in the place of the variable `name`.
    #[must_use]
    pub fn substitute(&self, name: &str, image: &Polynomial) -> Polynomial {
        let ring = Ring::of_all([self, image]);
        let Some(variable) = ring.0.iter().position(|known| known == name) else { return self.clone() };
        let (image, coefficients) = (ring.indexed(image), ring.indexed(self).coefficients_in(variable));
        let horner = |sum, coefficient| &(&sum * &*image) + coefficient;
        ring.polynomial(coefficients.iter().rev().fold(algebra::Polynomial::zero(), horner))
    }

    /// The same over just the variables that occur, in order, so that equal values look alike.
    fn canonical(&self) -> (Ring, Cow<'_, algebra::Polynomial>) {
        let names = self.variables().into_iter().sorted_by_cached_key(|name| name_order(name));
        let ring = Ring(names.map(String::from).collect());
        let indexed = ring.indexed(self);
        (ring, indexed)
    }
}

impl Default for Polynomial {
    fn default() -> Polynomial {
        Polynomial::from(0)
    }
}

impl From<BigRational> for Polynomial {
    fn from(value: BigRational) -> Polynomial {
        Ring::default().number(&from_big(&value))
    }
}

impl From<i64> for Polynomial {
    fn from(value: i64) -> Polynomial {
        Ring::default().number(&Rational::from_integer(value.into()))
    }
}

impl PartialEq for Polynomial {
    fn eq(&self, other: &Polynomial) -> bool {
        if self.ring == other.ring {
            self.indexed == other.indexed
        } else {
            self.canonical() == other.canonical()
        }
    }
}

impl Eq for Polynomial {}

impl Hash for Polynomial {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let (ring, indexed) = self.canonical();
        (ring.0, indexed).hash(state);
    }
}

macro_rules! operator {
    ($Operator:ident $method:ident) => {
        impl $Operator for &Polynomial {
            type Output = Polynomial;
            fn $method(self, other: &Polynomial) -> Polynomial {
                let ring = Ring::of_all([self, other]);
                ring.polynomial(ring.indexed(self).as_ref().$method(&ring.indexed(other)))
            }
        }
        impl $Operator for Polynomial {
            type Output = Polynomial;
            fn $method(self, other: Polynomial) -> Polynomial {
                (&self).$method(&other)
            }
        }
    };
}

operator!(Add add);
operator!(Sub sub);
operator!(Mul mul);

impl Neg for &Polynomial {
    type Output = Polynomial;
    fn neg(self) -> Polynomial {
        self.ring.polynomial(-&*self.indexed)
    }
}

impl Neg for Polynomial {
    type Output = Polynomial;
    fn neg(self) -> Polynomial {
        -&self
    }
}

impl fmt::Display for Polynomial {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(&self.indexed.plain(&self.ring.0))
    }
}

impl fmt::Debug for Polynomial {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

/// A term as serde sees it: numerator and denominator in decimal digits, and the powers.
type TermData<Name> = (String, String, Vec<(Name, u32)>);

impl Serialize for Polynomial {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.indexed.terms().map(|(monomial, value)| -> TermData<&str> {
            (value.numer().to_string(), value.denom().to_string(), self.named(&monomial))
        }))
    }
}

impl<'de> Deserialize<'de> for Polynomial {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Polynomial, D::Error> {
        let integer = |digits: &str| BigInt::from_str_radix(digits, 10).ok();
        let data = Vec::<TermData<String>>::deserialize(deserializer)?;
        let terms = data.iter().map(|(above, below, powers)| {
            let coefficient =
                BigRational::new_raw(integer(above)?, integer(below).filter(|below| !below.is_zero())?);
            Some((coefficient, powers.iter().map(|(name, exponent)| (name.as_str(), *exponent)).collect()))
        });
        let terms: Option<Vec<_>> = terms.collect();
        terms
            .map(Polynomial::from_terms)
            .ok_or_else(|| serde::de::Error::custom("a coefficient is no fraction"))
    }
}
