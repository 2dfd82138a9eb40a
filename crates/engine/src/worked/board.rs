//! From polynomials over any field to the formulas of a blackboard.

use std::cell::Cell;

use itertools::Itertools;
use num_traits::{One, Signed};

use super::{Math, WorkedFault};
use crate::algebra::{Field, Polynomial, Scalar, factorise};
use crate::api::refuse_vanishing;
use crate::control::Control;
use crate::decompose::{MAX_STEP_MONOMIALS, Term};
use crate::error::Result;
use crate::model::{Power, Ring};

/// With parameters, coefficients can grow at every step. This many monomials are dozens of pages.
const MAX_MONOMIALS_WITH_PARAMETERS: usize = 5000;

/// How a polynomial is to be written.
pub(super) type Show<'a> = &'a dyn Fn(&Polynomial) -> Result<Math>;

pub(super) struct Board<'a> {
    pub field: Field,
    pub control: &'a Control<'a>,
    ring: Ring,
    /// How many monomials have been written.
    written: Cell<usize>,
}

impl<'a> Board<'a> {
    pub(super) fn new(variables: &[String], field: &Field, control: &'a Control<'a>) -> Board<'a> {
        Board {
            field: field.clone(),
            control,
            ring: Ring::with_symbols(variables, field.names()),
            written: Cell::new(0),
        }
    }

    /// The variables, and then the symbols of the field.
    pub(super) fn names(&self) -> &[String] {
        self.ring.names()
    }

    pub(super) fn name(&self, variable: usize) -> Math {
        self.flat(Polynomial::variable(variable))
    }

    /// A polynomial over ℚ in all the [`names`](Self::names).
    pub(super) fn flat(&self, polynomial: Polynomial) -> Math {
        let written = |polynomial| Math::Polynomial(self.ring.polynomial(polynomial));
        match polynomial.terms().collect_tuple() {
            // 1 − 2x reads better than −2x + 1.
            Some((first, second)) if first.1.is_negative() && !second.1.is_negative() => Math::Sum(vec![
                (false, written(Polynomial::term(second.0, second.1))),
                (true, written(Polynomial::term(first.0, -first.1))),
            ]),
            _ => written(polynomial),
        }
    }

    /// A polynomial over ℚ in all the names, and the powers of factors in the parameters that stand under it.
    fn flattened(&self, polynomial: &Polynomial) -> Result<(Polynomial, Vec<Math>)> {
        let (above, below) = self.field.flatten(polynomial, self.ring.first_symbol(), self.control)?;
        self.written.set(self.written.get() + above.len() + below.len() - 1);
        if self.field.symbol_count() > 0 && above.len().max(below.len()) > MAX_STEP_MONOMIALS
            || self.field.parameter_count() > 0 && self.written.get() > MAX_MONOMIALS_WITH_PARAMETERS
        {
            return Err(WorkedFault::TooLarge.into());
        }
        let divisor = |(factor, power): (Polynomial, u32)| {
            let factor = self.ring.polynomial(factor);
            refuse_vanishing(&factor, self.control).map(|()| Math::Polynomial(factor).power(power))
        };
        Ok((above, factorise(&below, self.control)?.into_iter().map(divisor).try_collect()?))
    }

    pub(super) fn plain(&self, polynomial: &Polynomial) -> Result<Math> {
        let (above, below) = self.flattened(polynomial)?;
        Ok(if below.is_empty() { self.flat(above) } else { Math::sum([self.fraction(above, below)]) })
    }

    /// With each monomial once, after its coefficient. A polynomial in the parameters is factorised, since
    /// it is about to be divided by.
    pub(super) fn collected(&self, polynomial: &Polynomial) -> Result<Math> {
        if self.field.symbol_count() == 0 || polynomial.is_constant() {
            return self.plain(polynomial);
        }
        let mut summands = Vec::new();
        for (monomial, coefficient) in polynomial.terms() {
            let (mut above, below) = self.flattened(&Polynomial::constant(coefficient))?;
            let mut factors = Vec::new();
            if self.field.parameter_count() > 0 && above.len() > 1 && !monomial.is_one() {
                for (factor, power) in factorise(&above, self.control)? {
                    above.remove_factor(&factor, power, self.control)?;
                    factors.push(self.flat(factor).power(power));
                }
            }
            let negative = is_negative(&above);
            let above = if negative { -&above } else { above };
            factors.extend((!monomial.is_one()).then(|| self.flat(Polynomial::term(monomial, 1))));
            let first = (above != Polynomial::one()).then(|| self.flat(above));
            summands.push((negative, Math::product(first.into_iter().chain(factors)).over(below)));
        }
        Ok(Math::sum(summands))
    }

    /// With `image` in the place of `variable`, and nothing multiplied out.
    pub(super) fn substituted(&self, polynomial: &Polynomial, variable: usize, image: &Math) -> Result<Math> {
        let (above, below) = self.flattened(polynomial)?;
        Ok(Math::substituted(&self.ring.polynomial(above), &self.names()[variable], image).over(below))
    }

    /// With its sign in front, and with the denominator of its numbers under the bar.
    fn fraction(&self, above: Polynomial, mut below: Vec<Math>) -> (bool, Math) {
        let (negative, common) = (is_negative(&above), Scalar::from(above.denominator().clone()));
        let above = above.scaled(&if negative { -&common } else { common.clone() });
        if !common.is_one() {
            below.insert(0, self.flat(Polynomial::constant(common)));
        }
        (negative, self.flat(above).over(below))
    }

    pub(super) fn factor(&self, index: usize, factors: &[Polynomial]) -> Result<Math> {
        Ok(Math::Factor(index, self.plain(&factors[index])?.into()))
    }

    pub(super) fn powers(&self, exponents: &[u32], factors: &[Polynomial]) -> Result<Vec<Math>> {
        shown_powers(exponents, factors, &|factor| self.plain(factor))
    }

    /// A summand, and whether it is subtracted.
    pub(super) fn signed(&self, term: &Term, factors: &[Polynomial]) -> Result<(bool, Math)> {
        let (above, mut below) = self.flattened(&term.numerator)?;
        if !above.is_zero() {
            below.extend(self.powers(&term.powers, factors)?);
        }
        Ok(self.fraction(above, below))
    }

    pub(super) fn sum<'t>(
        &self,
        terms: impl IntoIterator<Item = &'t Term>,
        factors: &[Polynomial],
    ) -> Result<Math> {
        let terms = terms.into_iter().filter(|term| !term.numerator.is_zero());
        Ok(Math::sum(terms.map(|term| self.signed(term, factors)).collect::<Result<Vec<_>>>()?))
    }

    /// The numerator of `term`, times the factors that it lacks of the powers `whole`.
    pub(super) fn cleared(&self, term: &Term, whole: &[u32], factors: &[Polynomial]) -> Result<Math> {
        shown_cleared(term, whole, factors, &|polynomial| self.plain(polynomial))
    }
}

/// Whether each coefficient of a polynomial over ℚ is.
fn is_negative(polynomial: &Polynomial) -> bool {
    !polynomial.is_zero() && polynomial.integer_terms().all(|term| term.1.is_negative())
}

pub(super) fn shown_powers(exponents: &[u32], factors: &[Polynomial], show: Show) -> Result<Vec<Math>> {
    let power =
        |Power { factor, power }| Ok(Math::Factor(factor, show(&factors[factor])?.into()).power(power));
    Power::list(exponents).into_iter().map(power).collect()
}

pub(super) fn shown_cleared(term: &Term, whole: &[u32], factors: &[Polynomial], show: Show) -> Result<Math> {
    let others = shown_powers(&lacking(whole, &term.powers), factors, show)?;
    Ok(Math::product([show(&term.numerator)?].into_iter().chain(others)))
}

/// The exponents of `whole` that `part` lacks.
pub(super) fn lacking(whole: &[u32], part: &[u32]) -> Vec<u32> {
    whole.iter().zip(part).map(|(whole, part)| whole.saturating_sub(*part)).collect()
}

/// The first variable of a linear `form`, and what it is where the form is zero.
pub(super) fn solved(form: &Polynomial) -> Option<(usize, Polynomial)> {
    let variable = form.first_variable()?;
    Some((variable, Polynomial::variable(variable).eliminated_by(form)))
}
