//! The textbook's decomposition in one variable x, over the rational functions of the others.
//!
//! The part that belongs to a factor qᵐ is the start of the expansion of F·qᵐ in powers of q. It is
//! found by expanding the numerator and dividing by the other factors one at a time. Each division
//! brings in a resultant, whose factors are the spurious poles of this form. Where these fractions grow
//! long, the terms at a linear pole are [`spread`] instead.
//!
//! Invariant: every coefficient is in lowest terms, over irreducible factors that are free of x.

mod spread;

use std::collections::BTreeMap;

use super::{Decomposition, Term};
use crate::algebra::{Field, Polynomial, invert_modulo};
use crate::budget;
use crate::control::{Control, Stage};
use crate::error::{Bug, Result};
use crate::function::{Factor, Function};
use crate::limits::check_size;
use crate::model::Claim;

pub(crate) fn decompose(function: &Function, variable: usize, control: &Control) -> Result<Decomposition> {
    let (poles, parameters): (Vec<usize>, Vec<usize>) = (0..function.factors.len())
        .filter(|&index| function.factors[index].multiplicity > 0)
        .partition(|&index| function.factors[index].polynomial.degree_in(variable) > 0);
    let below = parameters.iter().map(|&index| (index, function.factors[index].multiplicity)).collect();
    let numerator = Fraction { above: function.numerator.clone(), below };
    let mut ring =
        UnivariateRing { variable, field: &function.field, factors: function.factors.clone(), control };

    let mut fractions = ring.polynomial_part(&numerator, &poles)?;
    let mut done = 0;
    for &pole in &poles {
        fractions.extend(ring.principal_part(&numerator, pole, &poles)?);
        done += function.factors[pole].multiplicity as usize;
        control.advance(Stage::Decomposing, done);
    }
    let term = |Fraction { above, below }| {
        let powers = (0..ring.factors.len()).map(|index| below.get(&index).copied().unwrap_or(0)).collect();
        Term { numerator: above, powers }
    };
    let terms = Term::collect(fractions.into_iter().map(term), control)?;
    let name = &function.variables[variable];
    let reason = match poles.len() {
        0 => format!("The function is a polynomial in {name}."),
        _ => format!("No term has two different factors in {name}.{}", price(&ring.factors, &terms)),
    };
    Ok(Decomposition { reason: Some(reason), ..Decomposition::new(Claim::OneVariable, ring.factors, terms) })
}

fn price(factors: &[Factor], terms: &[Term]) -> String {
    let is_spurious =
        |index: usize| factors[index].multiplicity == 0 && terms.iter().any(|term| term.powers[index] > 0);
    match (0..factors.len()).filter(|&index| is_spurious(index)).count() {
        0 => String::new(),
        1 => " The price is one spurious pole, which cancels in the sum.".into(),
        count => format!(" The price is {count} spurious poles, which cancel in the sum."),
    }
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Fraction {
    above: Polynomial,
    /// The exponent of each factor of the [`UnivariateRing`] that occurs.
    below: BTreeMap<usize, u32>,
}

impl Fraction {
    fn whole(above: Polynomial) -> Fraction {
        Fraction { above, below: BTreeMap::new() }
    }

    /// `above` over a product: this denominator, times that of `other` to the power `exponent`.
    fn over_more(&self, above: Polynomial, other: &Fraction, exponent: u32) -> Fraction {
        let mut below = self.below.clone();
        for (&index, power) in &other.below {
            *below.entry(index).or_default() += power * exponent;
        }
        Fraction { above, below }
    }
}

/// A polynomial to divide by, with the reciprocal of its leading coefficient.
struct Divisor {
    polynomial: Polynomial,
    reciprocal: Fraction,
}

/// Polynomials in `variable` whose coefficients are fractions over `factors`.
struct UnivariateRing<'a, 'b> {
    variable: usize,
    field: &'a Field,
    /// The function's factors, then the spurious ones met so far.
    factors: Vec<Factor>,
    control: &'a Control<'b>,
}

impl UnivariateRing<'_, '_> {
    /// The quotient by all the poles, one fraction for each power of the variable.
    fn polynomial_part(&mut self, numerator: &Fraction, poles: &[usize]) -> Result<Vec<Fraction>> {
        let degree = |factor: &Factor| factor.polynomial.degree_in(self.variable) * factor.multiplicity;
        if numerator.above.degree_in(self.variable) < self.factors.iter().map(degree).sum() {
            return Ok(Vec::new());
        }
        let mut quotient = numerator.clone();
        for &pole in poles {
            let divisor = self.divisor(pole)?;
            for _ in 0..self.factors[pole].multiplicity {
                quotient = self.divide(&quotient, &divisor)?.0;
            }
        }
        let coefficients = quotient.above.coefficients_in(self.variable).into_iter().zip(0..);
        let term = |(coefficient, exponent): (Polynomial, u32)| {
            let above =
                coefficient.map_monomials(|monomial| Some(monomial.with_exponent(self.variable, exponent)));
            self.reduced(Fraction { above, below: quotient.below.clone() })
        };
        coefficients.map(term).collect()
    }

    /// The fractions over the powers of one pole.
    fn principal_part(
        &mut self,
        numerator: &Fraction,
        pole: usize,
        poles: &[usize],
    ) -> Result<Vec<Fraction>> {
        let (base, multiplicity) = (self.divisor(pole)?, self.factors[pole].multiplicity);
        let digits = self.digits(numerator, &base, multiplicity)?;
        if base.polynomial.degree_in(self.variable) > 1 || !self.field.is_rational() {
            return self.combined_part(digits, &base, pole, poles);
        }
        // One fraction for each power reads best, as long as it takes no more work than the spread terms.
        let (around, control) = (self.other_poles(&base, pole, poles)?, self.control);
        self.check_term_count(&around, multiplicity)?;
        let length = digits.iter().map(|digit| digit.above.len() as u64).sum();
        let budget = around
            .term_count(multiplicity)
            .saturating_mul(length)
            .saturating_mul(budget::ONE_DENOMINATOR_PER_TERM)
            .saturating_add(budget::ONE_DENOMINATOR);
        if !around.is_numeric()
            && let Some(fractions) =
                control.attempt(budget, || self.combined_part(digits.clone(), &base, pole, poles))?
        {
            return Ok(fractions);
        }
        self.spread_part(&digits, pole, &around)
    }

    /// One fraction for each power of `pole`. The numerator has the coefficients `digits`.
    fn combined_part(
        &mut self,
        mut digits: Vec<Fraction>,
        base: &Divisor,
        pole: usize,
        poles: &[usize],
    ) -> Result<Vec<Fraction>> {
        let multiplicity = self.factors[pole].multiplicity;
        digits.resize(multiplicity as usize, Fraction::whole(Polynomial::zero()));
        for &other in poles.iter().filter(|&&other| other != pole) {
            let Factor { polynomial, multiplicity, .. } = self.factors[other].clone();
            let inverse = invert_modulo(&polynomial, &base.polynomial, self.variable, self.control)?;
            let (above, resultant) = inverse.ok_or(Bug("two irreducible factors have a common one"))?;
            let reciprocal = self.reciprocal(&resultant)?;
            let inverse = self.product(&Fraction::whole(above), &reciprocal)?;
            for _ in 0..multiplicity {
                self.divide_expansion(&mut digits, &polynomial, &inverse, base)?;
            }
        }
        for (digit, power) in digits.iter_mut().zip((1..=multiplicity).rev()) {
            digit.below.insert(pole, power);
        }
        Ok(digits)
    }

    /// Divides Σ `digits[k]`·`base`ᵏ by `divisor`, whose `inverse` modulo the base is known.
    fn divide_expansion(
        &self,
        digits: &mut [Fraction],
        divisor: &Polynomial,
        inverse: &Fraction,
        base: &Divisor,
    ) -> Result<()> {
        let negated = Fraction::whole(-divisor);
        let mut carry = Fraction::whole(Polynomial::zero());
        let mut bytes = 0;
        for position in 0..digits.len() {
            let wanted = self.sum(&digits[position], &carry)?;
            digits[position] = self.divide(&self.product(&wanted, inverse)?, base)?.1;
            bytes += digits[position].above.bytes() as u64;
            check_size(bytes)?;
            if position + 1 < digits.len() {
                carry = self.sum(&wanted, &self.product(&digits[position], &negated)?)?;
                carry.above = carry.above.quotient(&base.polynomial, self.control)?;
            }
        }
        Ok(())
    }

    fn divisor(&mut self, pole: usize) -> Result<Divisor> {
        let polynomial = self.factors[pole].polynomial.clone();
        Ok(Divisor { reciprocal: self.reciprocal(&polynomial.lead_in(self.variable))?, polynomial })
    }

    /// 1 / `polynomial`. Its factors join the list if they are new.
    fn reciprocal(&mut self, polynomial: &Polynomial) -> Result<Fraction> {
        let (unit, factors) = self.field.factorise(polynomial, self.control)?;
        let mut reciprocal = Fraction::whole(Polynomial::constant(unit.recip()));
        for (polynomial, power) in factors {
            let known = self.factors.iter().position(|factor| factor.polynomial == polynomial);
            reciprocal.below.insert(known.unwrap_or(self.factors.len()), power);
            if known.is_none() {
                self.factors.push(Factor::new(polynomial, 0, self.field, self.control)?);
            }
        }
        Ok(reciprocal)
    }

    /// Quotient and remainder.
    fn divide(&self, dividend: &Fraction, divisor: &Divisor) -> Result<(Fraction, Fraction)> {
        let division = dividend.above.pseudo_divide(&divisor.polynomial, self.variable, self.control)?;
        let unscaled = |part: Polynomial| {
            let above = part.times_power(&divisor.reciprocal.above, division.scalings, self.control)?;
            self.reduced(dividend.over_more(above, &divisor.reciprocal, division.scalings))
        };
        Ok((unscaled(division.quotient)?, unscaled(division.remainder)?))
    }

    /// Not in lowest terms.
    fn product(&self, left: &Fraction, right: &Fraction) -> Result<Fraction> {
        Ok(left.over_more(left.above.try_mul(&right.above, self.control)?, right, 1))
    }

    /// Not in lowest terms.
    fn sum(&self, left: &Fraction, right: &Fraction) -> Result<Fraction> {
        let mut below = left.below.clone();
        for (&index, &power) in &right.below {
            below.entry(index).and_modify(|known| *known = power.max(*known)).or_insert(power);
        }
        let extended = |fraction: &Fraction| {
            below.iter().try_fold(fraction.above.clone(), |above, (index, power)| {
                let missing = power - fraction.below.get(index).unwrap_or(&0);
                above.times_power(&self.factors[*index].polynomial, missing, self.control)
            })
        };
        Ok(Fraction { above: &extended(left)? + &extended(right)?, below })
    }

    fn reduced(&self, Fraction { mut above, mut below }: Fraction) -> Result<Fraction> {
        for (&index, power) in &mut below {
            *power -= above.remove_factor(&self.factors[index].polynomial, *power, self.control)?;
        }
        below.retain(|_, power| *power > 0);
        Ok(Fraction { above, below })
    }
}
