//! Reads a report back. Only the exact syntax that reports are written in is taken.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::{Decomposition, Factor, Field, Function, Term};
use crate::error::{Error, Result};
use crate::model::{self, Polynomial, Ring};
use crate::syntax::{Malformed, integer_of, quoted};

impl TryFrom<&Decomposition> for model::Decomposition {
    type Error = Error;

    fn try_from(report: &Decomposition) -> Result<model::Decomposition> {
        let ring = Stored::new(&report.variables, report.field.as_ref());
        let (terms, factors) = ring.sum(&report.terms, &report.factors)?;
        Ok(model::Decomposition {
            name: report.name.clone(),
            form: report.form,
            variables: report.variables.clone(),
            field: report.field.as_ref().map(|field| ring.field(field)).transpose()?,
            factors,
            cancelled: ring.factors(&report.cancelled)?,
            degree: report.degree,
            witness: report.witness.clone(),
            bound: report.bound.clone(),
            terms,
            dependent: report.dependent,
            reason: report.reason.clone(),
            check: report.check.clone(),
            notes: report.notes.clone(),
            compact: report.compact.clone(),
        })
    }
}

impl TryFrom<&Function> for model::Fraction {
    type Error = Error;

    fn try_from(report: &Function) -> Result<model::Fraction> {
        let ring = Stored::new(&report.variables, report.field.as_ref());
        Ok(model::Fraction {
            variables: report.variables.clone(),
            field: report.field.as_ref().map(|field| ring.field(field)).transpose()?,
            numerator: if report.is_expanded() {
                ring.polynomial(&report.numerator)?
            } else {
                Polynomial::default()
            },
            omitted_monomials: report.omitted_monomials,
            factors: ring.factors(&report.factors)?,
            cancelled: ring.factors(&report.cancelled)?,
        })
    }
}

pub(crate) fn read_sum(terms: &[Term], factors: &[Factor]) -> Result<(Vec<model::Term>, Vec<model::Factor>)> {
    Stored::new(&[], None).sum(terms, factors)
}

/// The ring that a report was written in, so that its terms come back in the same order.
struct Stored(Ring);

impl Stored {
    fn new(variables: &[String], field: Option<&Field>) -> Stored {
        Stored(Ring::with_symbols(variables, &field.map(Field::symbols).unwrap_or_default()))
    }

    fn polynomial(&self, text: &str) -> Result<Polynomial> {
        Ok(self.0.adopt(polynomial(text)?))
    }

    fn sum(&self, terms: &[Term], factors: &[Factor]) -> Result<(Vec<model::Term>, Vec<model::Factor>)> {
        let term =
            |term: &Term| Ok(model::Term::new(self.polynomial(&term.numerator)?, term.denominator.clone()));
        Ok((terms.iter().map(term).collect::<Result<_>>()?, self.factors(factors)?))
    }

    fn factors(&self, factors: &[Factor]) -> Result<Vec<model::Factor>> {
        let factor = |factor: &Factor| {
            Ok(model::Factor::new(self.polynomial(&factor.polynomial)?, factor.multiplicity))
        };
        factors.iter().map(factor).collect()
    }

    fn field(&self, field: &Field) -> Result<model::Field> {
        let all = |texts: &[String]| texts.iter().map(|text| self.polynomial(text)).collect::<Result<_>>();
        Ok(model::Field {
            name: field.name.clone(),
            modulus: field.modulus.clone(),
            parameters: field.parameters.clone(),
            generators: field.generators.clone(),
            minimal_polynomials: all(&field.minimal_polynomials)?,
            nonzero: all(&field.nonzero)?,
            conjugates: field.conjugates.clone(),
            digits: field.digits,
        })
    }
}

/// Splits at each `separator` that stands in no bracket, since a name may hold anything in its own.
fn outside_brackets(text: &str, separator: char) -> impl Iterator<Item = &str> {
    let mut depth = 0_usize;
    text.split(move |character| {
        depth = (depth + usize::from(matches!(character, '[' | '(')))
            .saturating_sub(usize::from(matches!(character, ']' | ')')));
        depth == 0 && character == separator
    })
}

fn polynomial(text: &str) -> Result<Polynomial> {
    let malformed = || Malformed(format!("`{}` is no polynomial", quoted(text)));
    let (mut negative, body) = text.strip_prefix('-').map_or((false, text), |body| (true, body));
    let mut terms = Vec::new();
    let mut words = outside_brackets(body, ' ');
    while let Some(word) = words.next() {
        let (coefficient, powers) = monomial(word).ok_or_else(malformed)?;
        terms.push((if negative { -coefficient } else { coefficient }, powers));
        negative = match words.next() {
            None | Some("+") => false,
            Some("-") => true,
            Some(_) => return Err(malformed().into()),
        };
    }
    Ok(Polynomial::from_terms(terms))
}

fn monomial(text: &str) -> Option<(BigRational, Vec<(&str, u32)>)> {
    let (mut coefficient, mut powers) = (BigRational::one(), Vec::new());
    for factor in outside_brackets(text, '*') {
        // A root, such as 2^(1/3), is a name, and so is a decimal.
        if factor.chars().next()?.is_ascii_digit() && !factor.contains(['(', '.']) {
            let (above, below) = factor.split_once('/').unwrap_or((factor, "1"));
            let below = integer(below).filter(|below| !below.is_zero())?;
            coefficient =
                BigRational::new_raw(coefficient.numer() * integer(above)?, coefficient.denom() * below);
        } else {
            let power = factor
                .rsplit_once('^')
                .and_then(|(name, exponent)| Some((name, exponent.parse::<u16>().ok()?.into())));
            powers.push(power.unwrap_or((factor, 1)));
        }
    }
    Some((coefficient, powers))
}

fn integer(text: &str) -> Option<BigInt> {
    let digits: Option<Vec<u8>> =
        text.bytes().map(|byte| byte.is_ascii_digit().then(|| byte - b'0')).collect();
    digits.map(|digits| integer_of(&digits).big().into_owned())
}
