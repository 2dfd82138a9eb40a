//! Algorithm 1 of the paper: cancel every factor of the denominator that divides the numerator.

use std::borrow::Cow;

use num_traits::Zero;

use super::divisor_factors::DivisorFactors;
use super::product::{Base, Product};
use super::{Factor, Function};
use crate::algebra::{Field, FiniteField, Modular, Monomial, Polynomial, Random};
use crate::control::{Control, Stage};
use crate::error::{Result, Span};

pub(super) fn reduce(
    mut product: Product,
    poles: &DivisorFactors,
    variables: &[String],
    control: &Control,
) -> Result<Function> {
    let below = std::mem::take(&mut product.below);
    control.begin(Stage::Reducing, below.len())?;
    let monomial = std::mem::replace(&mut product.monomial, Monomial::ONE);
    for (variable, exponent) in monomial.powers() {
        if below.keys().any(|&pole| *poles.polynomial(pole) == Polynomial::variable(variable)) {
            product.above.push(Base::new(Polynomial::variable(variable), exponent, Span::default()));
        } else {
            product.monomial = product.monomial.times(&Monomial::power(variable, exponent));
        }
    }

    let mut left: Vec<Factor> = below.iter().map(|(&pole, &power)| poles.factor(pole, power)).collect();
    left.sort_by_cached_key(Factor::listing_key);
    let typed = left.clone();
    if product.coefficient.is_zero() {
        left.iter_mut().for_each(|factor| factor.multiplicity = 0);
    }
    let mut surplus = Vec::new();
    for base in &mut product.above {
        let mut sieve = Sieve::new(&base.polynomial, variables.len());
        for (done, factor) in left.iter_mut().enumerate() {
            control.advance(Stage::Reducing, done);
            while factor.multiplicity > 0
                && sieve.may_divide(&factor.polynomial, &base.polynomial, control)?
                && let Some(quotient) = base.polynomial.divide_exactly(&factor.polynomial, control)?
            {
                base.polynomial = quotient;
                sieve = Sieve::new(&base.polynomial, variables.len());
                if base.exponent > factor.multiplicity {
                    surplus.push(Base::new(
                        factor.polynomial.clone(),
                        base.exponent - factor.multiplicity,
                        base.span,
                    ));
                }
                factor.multiplicity = factor.multiplicity.saturating_sub(base.exponent);
            }
        }
    }
    product.above.append(&mut surplus);

    let cancelled = Factor::cancelled(typed, &left);
    left.retain(|factor| factor.multiplicity > 0);
    Ok(Function {
        variables: variables.to_vec(),
        field: Field::default(),
        numerator: product.numerator(control)?,
        factors: left,
        cancelled,
    })
}

/// Proves cheaply that a linear form does not divide a polynomial, by a nonzero value on its hyperplane.
///
/// All points lie on lines through one base point, parallel to the axes, so one pass serves all the
/// forms with the same first variable. A form divides only if it divides each coefficient of the
/// variables before its first, so that pass needs just one of those.
struct Sieve {
    field: FiniteField,
    point: Vec<Modular>,
    /// For each axis, the polynomial along it, once that is needed.
    lines: Vec<Option<Vec<Modular>>>,
    /// A short polynomial is divided faster than it is evaluated.
    is_worthwhile: bool,
}

impl Sieve {
    fn new(polynomial: &Polynomial, dimension: usize) -> Sieve {
        let field = FiniteField::standard();
        let point = field.point(dimension, &mut Random::new(0));
        Sieve {
            field,
            point,
            lines: vec![None; dimension],
            is_worthwhile: polynomial.len() > 8 || polynomial.total_degree() > 8,
        }
    }

    fn may_divide(
        &mut self,
        factor: &Polynomial,
        polynomial: &Polynomial,
        control: &Control,
    ) -> Result<bool> {
        let (true, Some(axis)) = (self.is_worthwhile && factor.is_linear(), factor.first_variable()) else {
            return Ok(true);
        };
        let field = &self.field;
        let Some(root) = factor.root_along(axis, field, &self.point) else { return Ok(true) };
        control.work(if self.lines[axis].is_none() { polynomial.len() } else { 1 })?;
        let line = self.lines[axis]
            .get_or_insert_with(|| middle_slice(polynomial, axis).along_axis(axis, field, &self.point));
        Ok(field.horner(line, root).is_zero())
    }
}

/// The terms that agree with the middle one in all variables before `axis`. The outermost slices
/// would be cheaper, but in inputs from physics they often factor, and so prove nothing.
fn middle_slice(polynomial: &Polynomial, axis: usize) -> Cow<'_, Polynomial> {
    let (Some(last), Some(middle)) = (axis.checked_sub(1), polynomial.monomials().nth(polynomial.len() / 2))
    else {
        return Cow::Borrowed(polynomial);
    };
    let lowest =
        Monomial::from_exponents(&(0..axis).map(|variable| middle.exponent(variable)).collect::<Vec<_>>());
    Cow::Owned(polynomial.terms_within(&lowest..&lowest.times(&Monomial::power(last, 1))))
}
