//! A value kept as a product, so that nothing is expanded before it is known to stand above the line.

use std::collections::BTreeMap;

use num_traits::{One, Signed, Zero};

use super::divisor_factors::DivisorFactors;
use crate::algebra::{Monomial, Polynomial, Power as _, Rational, sum_of_products};
use crate::control::Control;
use crate::error::{Detail, Fault, Result, Span};
use crate::limits::{Limit, MAX_DEGREE, MAX_POWER_BITS, check_size};

#[derive(Debug, thiserror::Error)]
enum Undefined {
    #[error("this divisor is zero")]
    ZeroDivisor,
    #[error("zero to the power 0 is undefined")]
    ZeroToTheZero,
}

impl Fault for Undefined {
    fn detail(&self) -> Detail {
        Detail::DivisionByZero
    }

    fn hint(&self) -> Option<String> {
        Some("check its signs, and the values of any variables that were fixed".into())
    }
}

/// A power of a nonconstant polynomial, as it was typed.
#[derive(Clone)]
pub(super) struct Base {
    pub polynomial: Polynomial,
    pub exponent: u32,
    degree: u32,
    pub span: Span,
}

impl Base {
    pub fn new(polynomial: Polynomial, exponent: u32, span: Span) -> Base {
        Base { degree: polynomial.total_degree(), polynomial, exponent, span }
    }
}

/// `coefficient` · `monomial` · ∏ `above` / ∏ `below`, where `below` holds powers of the [`DivisorFactors`].
///
/// Invariant: the degrees above and below the line are within [`MAX_DEGREE`].
#[derive(Clone)]
pub(super) struct Product {
    pub coefficient: Rational,
    pub monomial: Monomial,
    pub above: Vec<Base>,
    pub below: BTreeMap<usize, u32>,
}

impl Product {
    pub fn term(monomial: Monomial, coefficient: Rational) -> Product {
        Product { coefficient, monomial, above: Vec::new(), below: BTreeMap::new() }
    }

    /// A polynomial that stands on its own in the text. One such as `(-s)` keeps its sign.
    pub fn typed(polynomial: Polynomial, span: Span) -> Product {
        let first = polynomial.rational_terms().next().unwrap_or((Monomial::ONE, Rational::zero()));
        if polynomial.len() <= 1 && !is_signed_variable(&first.0, &first.1) {
            return Product::term(first.0, first.1);
        }
        Product {
            above: vec![Base::new(polynomial, 1, span)],
            ..Product::term(Monomial::ONE, Rational::one())
        }
    }

    pub fn bytes(&self) -> u64 {
        let digits = self.coefficient.numer().bits() + self.coefficient.denom().bits();
        digits / 8 + self.above.iter().map(|base| base.polynomial.bytes() as u64).sum::<u64>()
    }

    pub fn multiply(&mut self, other: Product) {
        self.coefficient *= other.coefficient;
        for base in other.above {
            // A variable that came first without a sign keeps none.
            let only_term = base.polynomial.rational_terms().next().filter(|_| base.polynomial.len() == 1);
            match only_term {
                Some((variable, value)) if variable.divides(&self.monomial) => {
                    self.coefficient *= value.power(base.exponent);
                    self.monomial = self.monomial.times(&variable.pow(base.exponent));
                }
                _ => self.above.push(base),
            }
        }
        self.monomial = self.monomial.times(&other.monomial);
        for (pole, power) in other.below {
            self.divide_by(pole, power);
        }
    }

    fn divide_by(&mut self, pole: usize, power: u32) {
        let known = self.below.entry(pole).or_default();
        *known = known.saturating_add(power);
    }

    /// Refuses a product whose `exponent`th power passes the limit on degree.
    pub fn check_degree(&self, exponent: u32, poles: &DivisorFactors) -> Result<()> {
        let above =
            self.above.iter().map(|base| u64::from(base.degree) * u64::from(base.exponent)).sum::<u64>();
        let below =
            self.below.iter().map(|(&pole, &power)| u64::from(poles.degree(pole)) * u64::from(power)).sum();
        let degree = (above + u64::from(self.monomial.degree())).max(below);
        if degree.saturating_mul(exponent.into()) > MAX_DEGREE { Err(Limit::Degree.into()) } else { Ok(()) }
    }

    /// `span` is the text of `self`.
    pub fn raised(
        self,
        exponent: i32,
        span: Span,
        poles: &mut DivisorFactors,
        control: &Control,
    ) -> Result<Product> {
        if exponent <= 0 && self.coefficient.is_zero() {
            return Err(
                if exponent == 0 { Undefined::ZeroToTheZero } else { Undefined::ZeroDivisor }.at(span)
            );
        }
        if exponent == 0 {
            return Ok(Product::term(Monomial::ONE, Rational::one()));
        }
        let size = exponent.unsigned_abs();
        self.check_degree(size, poles)?;
        let mut power = if exponent < 0 { self.inverted(span, poles, control)? } else { self };
        power.coefficient = number_power(&power.coefficient, size)?;
        power.monomial = power.monomial.pow(size);
        power.above.iter_mut().for_each(|base| base.exponent *= size);
        power.below.values_mut().for_each(|power| *power *= size);
        Ok(power)
    }

    fn inverted(self, span: Span, poles: &mut DivisorFactors, control: &Control) -> Result<Product> {
        let mut inverse = Product::term(Monomial::ONE, self.coefficient.recip());
        let variables = self
            .monomial
            .powers()
            .map(|(variable, exponent)| Base::new(Polynomial::variable(variable), exponent, span));
        for base in self.above.into_iter().chain(variables) {
            let factored = poles.split(&base.polynomial, control).map_err(|error| error.or_at(base.span))?;
            inverse.coefficient /= number_power(&factored.unit, base.exponent)?;
            for (pole, power) in factored.powers {
                inverse.divide_by(pole, power * base.exponent);
            }
        }
        inverse.above = self
            .below
            .into_iter()
            .map(|(pole, power)| Base::new(poles.polynomial(pole).clone(), power, span))
            .collect();
        Ok(inverse)
    }

    /// Everything above the line, multiplied out.
    pub fn numerator(mut self, control: &Control) -> Result<Polynomial> {
        if self.coefficient.is_zero() {
            return Ok(Polynomial::zero());
        }
        // The longest factor starts, so that the short ones multiply it one by one.
        self.above.sort_by_cached_key(|base| base.polynomial.len());
        let mut product = match self.above.pop_if(|base| base.exponent == 1) {
            Some(base) if self.monomial.is_one() && self.coefficient.is_one() => base.polynomial,
            Some(base) => {
                base.polynomial.try_mul(&Polynomial::term(self.monomial, self.coefficient), control)?
            }
            None => Polynomial::term(self.monomial, self.coefficient),
        };
        for base in self.above.iter().rev() {
            product = product
                .times_power(&base.polynomial, base.exponent, control)
                .map_err(|error| error.or_at(base.span))?;
        }
        Ok(product)
    }

    /// 1 over the least common denominator of `products`.
    pub fn common_denominator(products: &[Product], poles: &DivisorFactors) -> Result<Product> {
        let mut common = Product::term(Monomial::ONE, Rational::one());
        for (&pole, &power) in products.iter().flat_map(|product| &product.below) {
            common.below.entry(pole).and_modify(|most| *most = power.max(*most)).or_insert(power);
        }
        common.check_degree(1, poles)?;
        Ok(common)
    }

    /// `polynomial` plus the `products`, over their least common denominator.
    pub fn sum(
        polynomial: Polynomial,
        products: Vec<Product>,
        span: Span,
        poles: &DivisorFactors,
        control: &Control,
    ) -> Result<Product> {
        if products.is_empty() {
            return Ok(Product::typed(polynomial, span));
        }
        let mut sum = Product::common_denominator(&products, poles)?;
        let mut summands = vec![(polynomial, sum.below.values().copied().collect())];
        let mut bytes = 0;
        for product in products {
            let missing = sum.below.iter().map(|(pole, most)| most - product.below.get(pole).unwrap_or(&0));
            let missing: Vec<u32> = missing.collect();
            let numerator = product.numerator(control)?;
            bytes += (numerator.bytes() + size_of_val(&missing[..])) as u64;
            check_size(bytes)?;
            summands.push((numerator, missing));
        }
        summands.retain(|summand| !summand.0.is_zero());
        let factors: Vec<&Polynomial> = sum.below.keys().map(|&pole| poles.polynomial(pole)).collect();
        sum.multiply(Product::typed(sum_of_products(summands, &factors, control)?, span));
        sum.check_degree(1, poles)?;
        Ok(sum)
    }
}

/// Whether a term is a variable with a minus sign, which a reader would take for a factor.
pub(super) fn is_signed_variable(monomial: &Monomial, coefficient: &Rational) -> bool {
    coefficient.numer().is_negative() && monomial.degree() == 1
}

fn number_power(base: &Rational, exponent: u32) -> Result<Rational> {
    let bits = base.numer().bits().max(base.denom().bits()) - 1;
    if exponent > 1 && bits.saturating_mul(exponent.into()) > MAX_POWER_BITS {
        return Err(Limit::NumberSize.into());
    }
    Ok(base.power(exponent))
}
