//! Polynomials over any field. With rational coefficients they are integer terms over one denominator.
//!
//! Invariant: the denominator is positive and shares no factor with all the coefficients, so equal
//! polynomials have equal representations. The operators `+ - *` know no limit and cannot be
//! stopped; where the input decides the size, use the methods that take a [`Control`].

use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Range, Sub};
use std::sync::Arc;

use num_integer::Integer as _;
use num_traits::{One, Signed, Zero};

use super::terms::{MERGE_WIDTH, Meter, Multiple, Remainder, Terms, Unmetered, general};
use super::{FiniteField, Integer, Monomial, Power as _, Rational, Scalar};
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
        Polynomial::constant(1)
    }

    pub(crate) fn constant(value: impl Into<Scalar>) -> Polynomial {
        Polynomial::term(Monomial::ONE, value)
    }

    pub(crate) fn variable(index: usize) -> Polynomial {
        Polynomial::term(Monomial::power(index, 1), 1)
    }

    pub(crate) fn term(monomial: Monomial, coefficient: impl Into<Scalar>) -> Polynomial {
        let (numerator, denominator) = match coefficient.into() {
            Scalar::Rational(number) => number.into_raw(),
            other => return Polynomial::from_terms([(monomial, other)]),
        };
        let term = (!numerator.is_zero()).then_some((monomial, numerator));
        Polynomial { terms: Terms::from_sorted(term.into_iter()), denominator }
    }

    /// The sum of terms in any order.
    pub(crate) fn from_terms(terms: impl IntoIterator<Item = (Monomial, Scalar)>) -> Polynomial {
        Polynomial::from_scalars(general::collected(terms.into_iter().collect()))
    }

    /// From terms that are in descending order and nonzero.
    fn from_scalars(terms: Vec<(Monomial, Scalar)>) -> Polynomial {
        let rational =
            |(monomial, value): &(Monomial, Scalar)| Some((monomial.clone(), value.as_rational()?.clone()));
        let Some(rational) = terms.iter().map(rational).collect() else {
            return Terms::from_scalars(terms).into();
        };
        let Ok(sum) = Polynomial::metered_from_terms(rational, &Unmetered);
        sum
    }

    /// The sum of rational terms in any order, whose denominators may have a huge common multiple.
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
    pub(crate) fn linear(coefficients: &[Scalar]) -> Polynomial {
        let monomial = |index: usize| Monomial::power(index, u32::from(index + 1 < coefficients.len()));
        Polynomial::from_terms(
            coefficients.iter().enumerate().map(|(index, value)| (monomial(index), value.clone())),
        )
    }

    /// Applies `map` to each monomial; `None` drops the term.
    pub(crate) fn map_monomials(&self, mut map: impl FnMut(Monomial) -> Option<Monomial>) -> Polynomial {
        if !self.is_rational() {
            return Polynomial::from_terms(
                self.terms().filter_map(|(monomial, value)| Some((map(monomial)?, value))),
            );
        }
        let terms = self.terms.iter().filter_map(|(monomial, value)| Some((map(monomial)?, value)));
        Polynomial::over(Terms::from_unsorted(terms.collect()), self.denominator.clone())
    }

    /// This polynomial over ℚ as one over `field`, unless the prime divides its denominator.
    pub(crate) fn image_in(&self, field: &Arc<FiniteField>) -> Option<Polynomial> {
        Some(self.terms.image_in(field, field.invert(field.integer(&self.denominator))?).into())
    }

    /// The terms whose monomials lie in `range`. Only over ℚ.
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

    pub(crate) fn as_constant(&self) -> Option<Scalar> {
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

    /// Whether all the coefficients are rational.
    #[inline]
    pub(crate) fn is_rational(&self) -> bool {
        matches!(self.terms, Terms::Packed(_) | Terms::General(_))
    }

    /// In descending lexicographic order.
    pub(crate) fn terms(
        &self,
    ) -> impl DoubleEndedIterator<Item = (Monomial, Scalar)> + ExactSizeIterator + '_ {
        self.cleared_terms().map(|(monomial, value)| match value {
            Scalar::Rational(whole) if !self.denominator.is_one() => {
                (monomial, Rational::new(whole.into_raw().0, self.denominator.clone()).into())
            }
            value => (monomial, value),
        })
    }

    /// The terms of this polynomial times its [`denominator`](Self::denominator).
    pub(crate) fn cleared_terms(
        &self,
    ) -> impl DoubleEndedIterator<Item = (Monomial, Scalar)> + ExactSizeIterator + '_ {
        (0..self.len()).map(|index| self.terms.scalar_term(index))
    }

    /// The [`terms`](Self::terms) of a polynomial over ℚ.
    pub(crate) fn rational_terms(
        &self,
    ) -> impl DoubleEndedIterator<Item = (Monomial, Rational)> + ExactSizeIterator + '_ {
        self.terms
            .iter()
            .map(|(monomial, numerator)| (monomial, Rational::new(numerator, self.denominator.clone())))
    }

    /// The [`cleared_terms`](Self::cleared_terms) of a polynomial over ℚ.
    pub(crate) fn integer_terms(
        &self,
    ) -> impl DoubleEndedIterator<Item = (Monomial, Integer)> + ExactSizeIterator + Clone + '_ {
        self.terms.iter()
    }

    /// The least common denominator of the coefficients, if they are rational; otherwise 1.
    pub(crate) fn denominator(&self) -> &Integer {
        &self.denominator
    }

    /// The first coefficient; 0 for the zero polynomial.
    pub(crate) fn leading_coefficient(&self) -> Scalar {
        self.terms().next().map_or_else(Scalar::zero, |term| term.1)
    }

    /// The same for a polynomial over ℚ.
    pub(crate) fn leading_rational(&self) -> Rational {
        self.rational_terms().next().map_or_else(Rational::zero, |term| term.1)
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
    pub(crate) fn linear_coefficients(&self, variables: usize) -> Option<Vec<Scalar>> {
        let mut row = vec![Scalar::zero(); variables + 1];
        for (monomial, coefficient) in self.terms() {
            if monomial.degree() > 1 || monomial.variable_span() > variables {
                return None;
            }
            row[monomial.variable_span().checked_sub(1).unwrap_or(variables)] = coefficient;
        }
        Some(row)
    }

    /// A scalar, and the one multiple of this polynomial that stands for all: with coprime integer coefficients
    /// and the first positive, if there is such a multiple, and otherwise monic. Both are 0 for 0.
    pub(crate) fn primitive(&self) -> (Scalar, Polynomial) {
        if self.is_rational() {
            let (content, primitive) = self.rational_primitive();
            return (content.into(), primitive);
        }
        let lead = self.leading_coefficient();
        let monic = self.clone().divided_by(&lead);
        let (content, primitive) =
            if monic.is_rational() { monic.primitive() } else { (Scalar::one(), monic) };
        (content * lead, primitive)
    }

    /// The same for a polynomial over ℚ.
    pub(crate) fn rational_primitive(&self) -> (Rational, Polynomial) {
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
    pub(crate) fn scaled(&self, factor: &Scalar) -> Polynomial {
        self.times_term(&Monomial::ONE, factor)
    }

    pub(crate) fn times_term(&self, monomial: &Monomial, coefficient: &Scalar) -> Polynomial {
        let coefficient = match coefficient {
            Scalar::Rational(number) if monomial.is_one() && number.is_one() => return self.clone(),
            Scalar::Rational(number) if self.is_rational() => number,
            other => return self * &Polynomial::term(monomial.clone(), other.clone()),
        };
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
        if !pairs.iter().all(|(left, right)| left.is_rational() && right.is_rational()) {
            let mut multiples = Vec::new();
            for &(left, right) in pairs {
                let (long, short) = if left.len() < right.len() { (right, left) } else { (left, right) };
                let scale = Scalar::from(long.denominator.clone()).recip();
                multiples.extend(
                    short.terms().map(|(monomial, value)| long.terms.times(monomial, value * &scale)),
                );
            }
            return Polynomial::sum_over_field(&multiples, meter);
        }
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

    fn sum_over_field<M: Meter>(
        multiples: &[Multiple<'_, Scalar>],
        meter: &M,
    ) -> Result<Polynomial, M::Stop> {
        if multiples.len() <= MERGE_WIDTH {
            return Ok(match Terms::modular_sum(multiples, meter)? {
                Some(sum) => sum.into(),
                None => Polynomial::from_scalars(general::sum(multiples, meter)?),
            });
        }
        let (left, right) = multiples.split_at(multiples.len() / 2);
        Ok(&Polynomial::sum_over_field(left, meter)? + &Polynomial::sum_over_field(right, meter)?)
    }

    fn plus_multiple(&self, other: &Polynomial, sign: i64) -> Polynomial {
        if !(self.is_rational() && other.is_rational()) {
            let signs = [1, sign].map(Polynomial::constant);
            let Ok(sum) = Polynomial::metered_dot(&[(self, &signs[0]), (other, &signs[1])], &Unmetered);
            return sum;
        }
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
        if !(self.is_rational() && divisor.is_rational()) {
            return Ok(self
                .divide_over_field(divisor, Remainder::Forbidden, control)?
                .map(|division| division.0));
        }
        // By Gauss's lemma the quotient by a primitive polynomial needs no fractions.
        let (content, primitive) = divisor.primitive();
        let division = self.terms.divide(&primitive.terms, Remainder::Forbidden, control)?;
        Ok(division
            .map(|(quotient, _)| Polynomial::over(quotient, self.denominator.clone()).divided_by(&content)))
    }

    /// Quotient and remainder by a `divisor` that is led by a power of one variable, in which the remainder then
    /// has a lower degree. For a linear form, the remainder is the restriction to its hyperplane.
    pub(crate) fn divide(&self, divisor: &Polynomial, control: &Control) -> Result<(Polynomial, Polynomial)> {
        if !(self.is_rational() && divisor.is_rational()) {
            return Ok(self
                .divide_over_field(divisor, Remainder::Allowed, control)?
                .ok_or(Bug("a division by zero"))?);
        }
        let (content, primitive) = divisor.primitive();
        let ([quotient, remainder], denominator) = self.divide_by_primitive(&primitive, control)?;
        Ok((
            Polynomial::over(quotient, denominator.clone()).divided_by(&content),
            Polynomial::over(remainder, denominator),
        ))
    }

    /// The remainder of [`divide`](Self::divide), over ℚ.
    pub(crate) fn remainder(&self, divisor: &Polynomial, control: &Control) -> Result<Polynomial> {
        let ([_, remainder], denominator) = self.divide_by_primitive(&divisor.primitive().1, control)?;
        Ok(Polynomial::over(remainder, denominator))
    }

    /// Quotient and remainder, over one denominator.
    fn divide_by_primitive(&self, divisor: &Polynomial, control: &Control) -> Result<([Terms; 2], Integer)> {
        let mut denominator = self.denominator.clone();
        let mut division = self.terms.divide(&divisor.terms, Remainder::Allowed, control)?;
        if division.is_none() {
            let pivot = divisor.first_variable().ok_or(Bug("a division by zero"))?;
            let scale = divisor.leading_rational().numer().power(self.degree_in(pivot));
            denominator *= &scale;
            let scaled = Terms::sum(&[self.terms.times(Monomial::ONE, scale)], control)?;
            division = scaled.divide(&divisor.terms, Remainder::Allowed, control)?;
        }
        Ok((division.ok_or(Bug("a pseudo-division needs fractions"))?.into(), denominator))
    }

    fn divide_over_field(
        &self,
        divisor: &Polynomial,
        remainder: Remainder,
        control: &Control,
    ) -> Result<Option<(Polynomial, Polynomial)>> {
        let [own, other] = [self, divisor].map(|polynomial| Scalar::from(polynomial.denominator.clone()));
        let parts =
            self.terms.divide_over_field(&divisor.terms, remainder, Polynomial::from_scalars, control)?;
        Ok(parts.map(|[quotient, rest]| (quotient.divided_by(&(&own / other)), rest.divided_by(&own))))
    }

    /// The quotient by a nonzero number.
    pub(crate) fn divided_by(self, divisor: &Scalar) -> Polynomial {
        if divisor.is_one() { self } else { self.scaled(&divisor.recip()) }
    }
}

fn common_denominator(denominators: impl Iterator<Item = Integer>) -> Integer {
    denominators.fold(Integer::one(), |lcm, next| {
        if next.is_one() || lcm.is_multiple_of(&next) { lcm } else { lcm.lcm(&next) }
    })
}

impl From<Terms> for Polynomial {
    fn from(terms: Terms) -> Polynomial {
        Polynomial { terms, denominator: Integer::one() }
    }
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
        self.scaled(&Scalar::from(-1))
    }
}

/// Term by term from the leading one: a total order for sorting, not a monomial order.
impl Ord for Polynomial {
    fn cmp(&self, other: &Polynomial) -> Ordering {
        let by_terms = match self.is_rational() && other.is_rational() {
            true => self.terms.iter().cmp(other.terms.iter()),
            false => self.cleared_terms().cmp(other.cleared_terms()),
        };
        by_terms.then_with(|| self.denominator.cmp(&other.denominator))
    }
}

impl PartialOrd for Polynomial {
    fn partial_cmp(&self, other: &Polynomial) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
