//! Polynomials whose variables have names. Inside the engine a variable is an index.

use std::borrow::Cow;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::{Add, Mul, Neg, Sub};
use std::sync::Arc;

use itertools::Itertools;
use num_rational::BigRational;
use num_traits::{Num, Zero};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::algebra::{self, Integer, Monomial, Plain, Rational, Scalar, from_big, to_big};

/// Sorts by name, with runs of digits compared as numbers, so that `x2` precedes `x10`.
pub(crate) fn name_order(name: &str) -> impl Ord + '_ {
    let runs = name.as_bytes().chunk_by(|left, right| left.is_ascii_digit() == right.is_ascii_digit());
    runs.map(|run| (if run[0].is_ascii_digit() { run.len() } else { usize::MAX }, run)).collect_vec()
}

/// The distinct names of the variables 0, 1, …, which the polynomials of one result share.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Ring {
    names: Arc<[String]>,
    /// From here on they are the symbols of a field. Those count last in the order of the terms, and stand
    /// first in each: `x + a*y`.
    first_symbol: usize,
}

impl Ring {
    pub(crate) fn new(variables: &[String]) -> Ring {
        Ring::with_symbols(variables, &[])
    }

    pub(crate) fn with_symbols(variables: &[String], symbols: &[String]) -> Ring {
        Ring { names: [variables, symbols].concat().into(), first_symbol: variables.len() }
    }

    fn sorted<'a>(names: impl IntoIterator<Item = &'a str>) -> Ring {
        let names = names.into_iter().unique().sorted_by_cached_key(|name| name_order(name));
        Ring::new(&names.map(String::from).collect_vec())
    }

    /// The least ring that holds all of `polynomials`.
    pub(crate) fn of_all<'a>(polynomials: impl IntoIterator<Item = &'a Polynomial>) -> Ring {
        let rings = polynomials.into_iter().map(|polynomial| &polynomial.ring).dedup().collect_vec();
        if let [only] = rings[..] {
            return only.clone();
        }
        let symbols =
            rings.iter().flat_map(|ring| &ring.names[ring.first_symbol..]).unique().cloned().collect_vec();
        let names = rings.iter().flat_map(|ring| ring.names()).filter(|name| !symbols.contains(name));
        Ring::with_symbols(Ring::sorted(names.map(String::as_str)).names(), &symbols)
    }

    pub(crate) fn names(&self) -> &[String] {
        &self.names
    }

    pub(crate) fn first_symbol(&self) -> usize {
        self.first_symbol
    }

    /// `polynomial` with its terms in the order of this ring, if that has its variables.
    pub(crate) fn adopt(&self, polynomial: Polynomial) -> Polynomial {
        let fits = polynomial.variables().iter().all(|name| self.names.iter().any(|known| known == name));
        if fits { self.polynomial(self.indexed(&polynomial).into_owned()) } else { polynomial }
    }

    /// Gives the variables of `indexed` their names.
    pub(crate) fn polynomial(&self, indexed: algebra::Polynomial) -> Polynomial {
        Polynomial { ring: self.clone(), indexed: indexed.into() }
    }

    pub(crate) fn number(&self, value: impl Into<Scalar>) -> Polynomial {
        self.polynomial(algebra::Polynomial::constant(value))
    }

    /// The inverse of [`Ring::polynomial`]. This ring must have every variable that occurs.
    pub(crate) fn indexed<'p>(&self, polynomial: &'p Polynomial) -> Cow<'p, algebra::Polynomial> {
        if *self == polynomial.ring {
            return Cow::Borrowed(&polynomial.indexed);
        }
        let place = |name| self.names.iter().position(|known| known == name).unwrap_or(0);
        Cow::Owned(polynomial.indexed.renamed(&polynomial.ring.names.iter().map(place).collect_vec()))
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

    /// Gives the variables other names, which must be distinct, and keeps their order.
    pub(crate) fn rename(&mut self, new_name: impl Fn(&String) -> String) {
        self.ring.names = self.ring.names.iter().map(new_name).collect();
    }

    /// The sum of `terms`, each a coefficient times powers of variables.
    pub fn from_terms<'a>(terms: impl IntoIterator<Item = (BigRational, Vec<(&'a str, u32)>)>) -> Polynomial {
        let terms = terms.into_iter().collect_vec();
        let ring = Ring::sorted(terms.iter().flat_map(|term| &term.1).map(|power| power.0));
        let power = |&(name, exponent): &(&str, u32)| {
            Monomial::power(ring.names.iter().position(|known| known == name).unwrap_or(0), exponent)
        };
        let indexed = algebra::Polynomial::from_terms(terms.iter().map(|(coefficient, powers)| {
            (
                powers.iter().map(power).fold(Monomial::ONE, |all, next| all.times(&next)),
                from_big(coefficient).into(),
            )
        }));
        ring.polynomial(indexed)
    }

    /// Each coefficient with the powers of its variables, in the order in which they are shown.
    pub fn terms(
        &self,
    ) -> impl DoubleEndedIterator<Item = (BigRational, Vec<(&str, u32)>)> + ExactSizeIterator {
        self.indexed
            .rational_terms()
            .map(|(monomial, coefficient)| (to_big(&coefficient), self.named(&monomial)))
    }

    fn named(&self, monomial: &Monomial) -> Vec<(&str, u32)> {
        monomial
            .powers_from(self.ring.first_symbol)
            .map(|(variable, exponent)| (self.ring.names[variable].as_str(), exponent))
            .collect()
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

    /// The total degree in these names alone, as when the others are parameters.
    pub fn degree_in(&self, names: &[String]) -> u32 {
        let counted = |(name, exponent): (&str, u32)| {
            if names.iter().any(|known| known == name) { exponent } else { 0 }
        };
        self.terms().map(|(_, powers)| powers.into_iter().map(counted).sum()).max().unwrap_or(0)
    }

    /// Its value, if no variable occurs.
    pub fn as_constant(&self) -> Option<BigRational> {
        self.indexed.as_constant()?.as_rational().map(to_big)
    }

    /// The exact value at `point`; `None` if that lacks a variable which occurs.
    pub fn evaluate(&self, point: &[(&str, BigRational)]) -> Option<BigRational> {
        let mut values = vec![Scalar::zero(); self.ring.names.len()];
        for (variable, _) in self.indexed.degrees().powers() {
            values[variable] =
                from_big(&point.iter().find(|(name, _)| *name == self.ring.names[variable])?.1).into();
        }
        self.indexed.value_at(&values).as_rational().map(to_big)
    }

    /// The same with `image` in the place of the variable `name`.
    #[must_use]
    pub fn substitute(&self, name: &str, image: &Polynomial) -> Polynomial {
        let ring = Ring::of_all([self, image]);
        let Some(variable) = ring.names.iter().position(|known| known == name) else { return self.clone() };
        let (image, coefficients) = (ring.indexed(image), ring.indexed(self).coefficients_in(variable));
        let horner = |sum, coefficient| &(&sum * &*image) + coefficient;
        ring.polynomial(coefficients.iter().rev().fold(algebra::Polynomial::zero(), horner))
    }

    /// The same over just the variables that occur, in order, so that equal values look alike.
    fn canonical(&self) -> (Ring, Cow<'_, algebra::Polynomial>) {
        let ring = Ring::sorted(self.variables());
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
        Ring::default().number(from_big(&value))
    }
}

impl From<i64> for Polynomial {
    fn from(value: i64) -> Polynomial {
        Ring::default().number(value)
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
        (ring.names, indexed).hash(state);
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
        let Ring { names, first_symbol } = &self.ring;
        out.pad(&Plain { polynomial: &self.indexed, names, first_symbol: *first_symbol }.to_string())
    }
}

impl fmt::Debug for Polynomial {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

/// A polynomial as serde sees it.
#[derive(Serialize, Deserialize)]
struct Data<'a> {
    variables: Cow<'a, [String]>,
    symbols: Cow<'a, [String]>,
    terms: Vec<TermData>,
}

/// Numerator and denominator in decimal digits, and each variable by its index with its exponent.
type TermData = (String, String, Vec<(usize, u32)>);

impl Serialize for Polynomial {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (variables, symbols) = self.ring.names.split_at(self.ring.first_symbol);
        let terms = self.indexed.rational_terms();
        let terms = terms.map(|(monomial, value)| {
            (value.numer().to_string(), value.denom().to_string(), monomial.powers().collect())
        });
        Data { variables: variables.into(), symbols: symbols.into(), terms: terms.collect() }
            .serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Polynomial {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Polynomial, D::Error> {
        let data = Data::deserialize(deserializer)?;
        let ring = Ring::with_symbols(&data.variables, &data.symbols);
        let integer = |digits: &str| Integer::from_str_radix(digits, 10).ok();
        let times = |all: Monomial, &(variable, exponent): &(usize, u32)| {
            (variable < ring.names.len()).then(|| all.times(&Monomial::power(variable, exponent)))
        };
        let term = |(above, below, powers): &TermData| {
            let value = Rational::new(integer(above)?, integer(below).filter(|below| !below.is_zero())?);
            Some((powers.iter().try_fold(Monomial::ONE, times)?, value.into()))
        };
        let terms = data
            .terms
            .iter()
            .map(term)
            .collect::<Option<Vec<_>>>()
            .filter(|_| ring.names.iter().all_unique());
        let terms = terms.ok_or_else(|| serde::de::Error::custom("this is no polynomial"))?;
        Ok(ring.polynomial(algebra::Polynomial::from_terms(terms)))
    }
}
