//! Polynomials over ℚ: integer terms over one denominator.
//!
//! Invariant: the denominator is positive and shares no factor with all the coefficients, so equal
//! polynomials have equal representations. The operators `+ - *` know no limit and cannot be
//! stopped; where the input decides the size, use the methods that take a [`Control`].

use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Range, Sub};

use num_integer::Integer as _;
use num_traits::{One, Signed, Zero};

use super::terms::{Meter, Multiple, Remainder, Terms, Unmetered};
use super::{Integer, Monomial, Power as _, Rational};
use crate::control::Control;
use crate::error::{Bug, Result};

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Polynomial {
    terms: Terms,
    denominator: Integer,
}

/// Construction.
impl Polynomial {
    pub(crate) fn zero() -> Polynomial {
        Polynomial::over(Terms::zero(), Integer::one())
    }

    pub(crate) fn one() -> Polynomial {
        Polynomial::constant(Rational::one())
    }

    pub(crate) fn constant(value: Rational) -> Polynomial {
        Polynomial::term(Monomial::ONE, value)
    }

    pub(crate) fn variable(index: usize) -> Polynomial {
        Polynomial::term(Monomial::power(index, 1), Rational::one())
    }

    pub(crate) fn term(monomial: Monomial, coefficient: Rational) -> Polynomial {
        let (numerator, denominator) = coefficient.into_raw();
        let term = (!numerator.is_zero()).then_some((monomial, numerator));
        Polynomial { terms: Terms::from_sorted(term.into_iter()), denominator }
    }

    /// The sum of terms in any order.
    pub(crate) fn from_terms(terms: impl IntoIterator<Item = (Monomial, Rational)>) -> Polynomial {
        let Ok(sum) = Polynomial::metered_from_terms(terms.into_iter().collect(), &Unmetered);
        sum
    }

    /// The same for terms whose denominators may have a huge common multiple.
    pub(crate) fn try_from_terms(terms: Vec<(Monomial, Rational)>, control: &Control) -> Result<Polynomial> {
        Polynomial::metered_from_terms(terms, control)
    }

    fn metered_from_terms<M: Meter>(
        terms: Vec<(Monomial, Rational)>,
        meter: &M,
    ) -> Result<Polynomial, M::Stop> {
        let mut denominator = Integer::one();
        for below in terms.iter().map(|term| term.1.denom()).filter(|below| !below.is_one()) {
            if !denominator.is_multiple_of(below) {
                denominator = denominator.lcm(below);
                let bytes = denominator.bits() as usize / 8;
                meter.spend(bytes, bytes.saturating_mul(terms.len()))?;
            }
        }
        let cleared = terms.into_iter().map(|(monomial, coefficient)| {
            let (above, below) = coefficient.into_raw();
            (monomial, if below == denominator { above } else { above * (&denominator / below) })
        });
        Ok(Polynomial::over(Terms::from_unsorted(cleared.collect()), denominator))
    }

    /// The sum of terms in any order.
    pub(crate) fn from_integer_terms(terms: impl IntoIterator<Item = (Monomial, Integer)>) -> Polynomial {
        Polynomial::over(Terms::from_unsorted(terms.into_iter().collect()), Integer::one())
    }

    /// The inverse of [`Polynomial::linear_coefficients`].
    pub(crate) fn linear(coefficients: &[Rational]) -> Polynomial {
        let monomial = |index: usize| Monomial::power(index, u32::from(index + 1 < coefficients.len()));
        Polynomial::from_terms(
            coefficients.iter().enumerate().map(|(index, value)| (monomial(index), value.clone())),
        )
    }

    /// Applies `map` to each of the [`integer_terms`](Self::integer_terms); `None` drops the term.
    pub(crate) fn map_terms(
        &self,
        map: impl FnMut((Monomial, Integer)) -> Option<(Monomial, Integer)>,
    ) -> Polynomial {
        Polynomial::over(
            Terms::from_unsorted(self.terms.iter().filter_map(map).collect()),
            self.denominator.clone(),
        )
    }

    /// The terms whose monomials lie in `range`.
    pub(crate) fn terms_within(&self, range: Range<&Monomial>) -> Polynomial {
        Polynomial::over(self.terms.within(range), self.denominator.clone())
    }

    /// `terms` over a positive `denominator`, in lowest terms.
    fn over(terms: Terms, denominator: Integer) -> Polynomial {
        let common = terms.gcd_with(denominator.clone());
        if common.is_one() {
            return Polynomial { terms, denominator };
        }
        Polynomial { terms: terms.over(&common), denominator: denominator / common }
    }
}

/// Inspection.
impl Polynomial {
    /// The number of terms.
    pub(crate) fn len(&self) -> usize {
        self.terms.len()
    }

    /// About how much memory it takes.
    pub(crate) fn bytes(&self) -> usize {
        size_of::<Polynomial>() + self.terms.bytes() + self.denominator.bits() as usize / 8
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.len() == 0
    }

    pub(crate) fn is_constant(&self) -> bool {
        self.monomials().next().is_none_or(|monomial| monomial.is_one())
    }

    pub(crate) fn as_constant(&self) -> Option<Rational> {
        self.is_constant().then(|| self.leading_coefficient())
    }

    /// Whether the total degree is exactly 1.
    pub(crate) fn is_linear(&self) -> bool {
        !self.is_constant() && self.monomials().all(|monomial| monomial.degree() <= 1)
    }

    /// In descending lexicographic order.
    pub(crate) fn monomials(&self) -> impl DoubleEndedIterator<Item = Monomial> + ExactSizeIterator + '_ {
        self.terms.monomials()
    }

    /// In descending lexicographic order.
    pub(crate) fn terms(
        &self,
    ) -> impl DoubleEndedIterator<Item = (Monomial, Rational)> + ExactSizeIterator + '_ {
        self.terms
            .iter()
            .map(|(monomial, numerator)| (monomial, Rational::new(numerator, self.denominator.clone())))
    }

    /// The terms of this polynomial times its [`denominator`](Self::denominator).
    pub(crate) fn integer_terms(
        &self,
    ) -> impl DoubleEndedIterator<Item = (Monomial, Integer)> + ExactSizeIterator + Clone + '_ {
        self.terms.iter()
    }

    /// The least common denominator of the coefficients.
    pub(crate) fn denominator(&self) -> &Integer {
        &self.denominator
    }

    /// The first coefficient; 0 for the zero polynomial.
    pub(crate) fn leading_coefficient(&self) -> Rational {
        self.terms().next().map_or_else(Rational::zero, |term| term.1)
    }

    /// The least common multiple of the monomials: its powers are the variables that occur, each
    /// with its degree.
    pub(crate) fn degrees(&self) -> Monomial {
        self.terms.degrees()
    }

    /// The first variable that occurs.
    pub(crate) fn first_variable(&self) -> Option<usize> {
        Some(self.monomials().next()?.powers().next()?.0)
    }

    /// The coefficients of the first `variables` variables, then the constant; `None` if the degree
    /// passes 1 or a later variable occurs.
    pub(crate) fn linear_coefficients(&self, variables: usize) -> Option<Vec<Rational>> {
        let mut row = vec![Rational::zero(); variables + 1];
        for (monomial, coefficient) in self.terms() {
            if monomial.degree() > 1 || monomial.width() > variables {
                return None;
            }
            row[monomial.width().checked_sub(1).unwrap_or(variables)] = coefficient;
        }
        Some(row)
    }

    /// The content, with the sign of the leading coefficient, and the primitive part: coprime
    /// integer coefficients, the first positive. Both are 0 for the zero polynomial.
    pub(crate) fn primitive(&self) -> (Rational, Polynomial) {
        let Some((_, lead)) = self.terms.iter().next() else { return (Rational::zero(), Polynomial::zero()) };
        let content = self.terms.gcd_with(lead.abs()) * lead.signum();
        let terms = if content.is_one() { self.terms.clone() } else { self.terms.over(&content) };
        (
            Rational::new_raw(content, self.denominator.clone()),
            Polynomial { terms, denominator: Integer::one() },
        )
    }
}

/// Arithmetic.
impl Polynomial {
    pub(crate) fn scaled(&self, factor: &Rational) -> Polynomial {
        self.times_term(&Monomial::ONE, factor)
    }

    pub(crate) fn times_term(&self, monomial: &Monomial, coefficient: &Rational) -> Polynomial {
        if monomial.is_one() && coefficient.is_one() {
            return self.clone();
        }
        let Ok(terms) =
            Terms::sum(&[self.terms.times(monomial.clone(), coefficient.numer().clone())], &Unmetered);
        Polynomial::over(terms, &self.denominator * coefficient.denom())
    }

    pub(crate) fn try_mul(&self, other: &Polynomial, control: &Control) -> Result<Polynomial> {
        Polynomial::dot(&[(self, other)], control)
    }

    /// The sum of the products of the pairs, in one pass.
    pub(crate) fn dot(pairs: &[(&Polynomial, &Polynomial)], control: &Control) -> Result<Polynomial> {
        Polynomial::metered_dot(pairs, control)
    }

    pub(crate) fn sum<'a>(
        summands: impl IntoIterator<Item = &'a Polynomial>,
        control: &Control,
    ) -> Result<Polynomial> {
        let one = Polynomial::one();
        Polynomial::dot(&summands.into_iter().map(|summand| (summand, &one)).collect::<Vec<_>>(), control)
    }

    fn metered_dot<M: Meter>(pairs: &[(&Polynomial, &Polynomial)], meter: &M) -> Result<Polynomial, M::Stop> {
        let denominator =
            common_denominator(pairs.iter().map(|(left, right)| &left.denominator * &right.denominator));
        let mut multiples: Vec<Multiple<'_>> = Vec::with_capacity(pairs.len() + 4);
        for &(left, right) in pairs {
            let (long, short) = if left.len() < right.len() { (right, left) } else { (left, right) };
            let scale = &denominator / (&left.denominator * &right.denominator);
            multiples.extend(
                short.terms.iter().map(|(monomial, value)| long.terms.times(monomial, value * &scale)),
            );
        }
        Ok(Polynomial::over(Terms::sum(&multiples, meter)?, denominator))
    }

    fn plus_multiple(&self, other: &Polynomial, sign: i64) -> Polynomial {
        let denominator = self.denominator.lcm(&other.denominator);
        let multiples = [
            self.terms.times(Monomial::ONE, &denominator / &self.denominator),
            other.terms.times(Monomial::ONE, &denominator / &other.denominator * Integer::from(sign)),
        ];
        let Ok(terms) = Terms::sum(&multiples, &Unmetered);
        Polynomial::over(terms, denominator)
    }

    /// The quotient, or `None` if `divisor` does not divide.
    pub(crate) fn divide_exactly(
        &self,
        divisor: &Polynomial,
        control: &Control,
    ) -> Result<Option<Polynomial>> {
        // By Gauss's lemma the quotient by a primitive polynomial needs no fractions.
        let (content, primitive) = divisor.primitive();
        let division = self.terms.divide(&primitive.terms, Remainder::Forbidden, control)?;
        Ok(division
            .map(|(quotient, _)| Polynomial::over(quotient, self.denominator.clone()).divided_by(&content)))
    }

    /// Quotient and remainder by a linear `form`. The remainder is the restriction to `form` = 0,
    /// with the form's first variable eliminated.
    pub(crate) fn divide_by_linear(
        &self,
        form: &Polynomial,
        control: &Control,
    ) -> Result<(Polynomial, Polynomial)> {
        let (content, primitive) = form.primitive();
        let pivot = form.first_variable().ok_or(Bug("a division by a constant form"))?;
        let mut denominator = self.denominator.clone();
        let mut division = self.terms.divide(&primitive.terms, Remainder::Allowed, control)?;
        if division.is_none() {
            let scale = primitive.leading_coefficient().numer().power(self.degree_in(pivot));
            denominator *= &scale;
            let scaled = Terms::sum(&[self.terms.times(Monomial::ONE, scale)], control)?;
            division = scaled.divide(&primitive.terms, Remainder::Allowed, control)?;
        }
        let (quotient, remainder) = division.ok_or(Bug("a pseudo-division needs fractions"))?;
        Ok((
            Polynomial::over(quotient, denominator.clone()).divided_by(&content),
            Polynomial::over(remainder, denominator),
        ))
    }

    /// The quotient by a nonzero number.
    pub(crate) fn divided_by(self, divisor: &Rational) -> Polynomial {
        if divisor.is_one() { self } else { self.scaled(&divisor.recip()) }
    }
}

fn common_denominator(denominators: impl Iterator<Item = Integer>) -> Integer {
    denominators.fold(Integer::one(), |lcm, next| {
        if next.is_one() || lcm.is_multiple_of(&next) { lcm } else { lcm.lcm(&next) }
    })
}

impl Add for &Polynomial {
    type Output = Polynomial;
    fn add(self, other: &Polynomial) -> Polynomial {
        self.plus_multiple(other, 1)
    }
}

impl Sub for &Polynomial {
    type Output = Polynomial;
    fn sub(self, other: &Polynomial) -> Polynomial {
        self.plus_multiple(other, -1)
    }
}

impl Mul for &Polynomial {
    type Output = Polynomial;
    fn mul(self, other: &Polynomial) -> Polynomial {
        let Ok(product) = Polynomial::metered_dot(&[(self, other)], &Unmetered);
        product
    }
}

impl Neg for &Polynomial {
    type Output = Polynomial;
    fn neg(self) -> Polynomial {
        self.scaled(&-Rational::one())
    }
}

/// Term by term from the leading one: a total order for sorting, not a monomial order.
impl Ord for Polynomial {
    fn cmp(&self, other: &Polynomial) -> Ordering {
        self.terms.iter().cmp(other.terms.iter()).then_with(|| self.denominator.cmp(&other.denominator))
    }
}

impl PartialOrd for Polynomial {
    fn partial_cmp(&self, other: &Polynomial) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
