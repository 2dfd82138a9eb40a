//! The one way to write a rational expression, by which equal arguments of atoms are recognised.

use itertools::Itertools;
use num_traits::{One, Signed};

use crate::algebra::{Integer, Polynomial, Rational, Scalar, gcd};
use crate::control::Control;
use crate::error::{Bug, Result};
use crate::limits::{Limit, MAX_DEGREE, MAX_POWER_BITS, MAX_VARIABLES};
use crate::syntax::fault::Syntax;
use crate::syntax::{Expression, Node, Operation};

pub(crate) struct NormalForm {
    /// In lowest terms and expanded, in plain syntax without spaces.
    pub text: String,
    /// Its value, if it has no variable.
    pub value: Option<Rational>,
    /// Whether it is one name or one natural number.
    pub is_single: bool,
}

/// Invariant: it is in lowest terms, and `below` is primitive with a positive leading coefficient.
#[derive(Clone)]
pub(crate) struct Fraction {
    pub above: Polynomial,
    pub below: Polynomial,
}

const MALFORMED: Bug = Bug("the argument of a call is malformed");

impl NormalForm {
    pub(crate) fn of(expression: &Expression, control: &Control) -> Result<NormalForm> {
        match expression.nodes[..] {
            [Node { operation: Operation::Variable { index, exponent: 1 }, .. }] => {
                let text = expression.variables[index as usize].clone();
                return Ok(NormalForm { text, value: None, is_single: true });
            }
            [Node { operation: Operation::Integer(value @ 0..), .. }] => {
                let number = Rational::from_integer(i64::from(value).into());
                return Ok(NormalForm { text: value.to_string(), value: Some(number), is_single: true });
            }
            _ => {}
        }
        let names = expression.variables.iter().map(String::as_str).sorted().collect_vec();
        let Fraction { above, below } = Fraction::of(expression, &names, control)?.for_show();
        if below.is_constant() {
            return Ok(NormalForm {
                text: sum(&above, &names),
                value: above.is_constant().then(|| above.leading_rational()),
                is_single: is_single(&above),
            });
        }
        let is_power = below.len() == 1 && !sum(&below, &names).contains('*');
        let part = |polynomial, is_bare: bool| {
            if is_bare { sum(polynomial, &names) } else { format!("({})", sum(polynomial, &names)) }
        };
        let text = format!("{}/{}", part(&above, above.len() == 1), part(&below, is_power));
        Ok(NormalForm { text, value: None, is_single: false })
    }

    /// The text as the base or the exponent of a power.
    pub(crate) fn operand(&self) -> String {
        if self.is_single { self.text.clone() } else { format!("({})", self.text) }
    }
}

fn is_single(polynomial: &Polynomial) -> bool {
    match polynomial.as_constant() {
        Some(value) => value.as_integer().is_some() && !value.is_negative(),
        None => polynomial.len() == 1 && polynomial.is_linear() && polynomial.leading_coefficient().is_one(),
    }
}

/// A positive term comes first, as in `1-x`.
fn sum(polynomial: &Polynomial, names: &[&str]) -> String {
    let mut terms = polynomial.rational_terms().collect_vec();
    if let Some(place) = terms.iter().position(|(_, value)| value.is_positive()) {
        terms[..=place].rotate_right(1);
    }
    let mut text = String::from(if terms.is_empty() { "0" } else { "" });
    for (monomial, value) in terms {
        text += if value.is_negative() {
            "-"
        } else if text.is_empty() {
            ""
        } else {
            "+"
        };
        let number = (monomial.is_one() || !value.abs().is_one()).then(|| value.abs().to_string());
        let power = |(variable, exponent): (usize, u32)| match exponent {
            1 => names[variable].to_owned(),
            _ => format!("{}^{exponent}", names[variable]),
        };
        text += &number.into_iter().chain(monomial.powers().map(power)).join("*");
    }
    text
}

impl Fraction {
    /// The value of `expression`, with its variables numbered as in `names`.
    pub(crate) fn of(expression: &Expression, names: &[&str], control: &Control) -> Result<Fraction> {
        if names.len() > MAX_VARIABLES {
            return Err(Limit::Variables.into());
        }
        let whole = |above| Fraction { above, below: Polynomial::one() };
        let mut stack: Vec<Fraction> = Vec::new();
        for node in &expression.nodes {
            control.work(4)?;
            let mut operands = stack.split_off(stack.len().saturating_sub(node.operation.arity()));
            let value = match node.operation {
                Operation::Integer(value) => {
                    Ok(whole(Polynomial::constant(Rational::from_integer(i64::from(value).into()))))
                }
                Operation::Number(index) => {
                    Ok(whole(Polynomial::constant(expression.numbers[index as usize].clone())))
                }
                Operation::Variable { index, exponent } => {
                    let name = &expression.variables[index as usize];
                    let place = names.iter().position(|known| known == name).ok_or(MALFORMED)?;
                    whole(Polynomial::variable(place)).raised(exponent.into(), control)
                }
                Operation::Negate => {
                    let Fraction { above, below } = operands.pop().ok_or(MALFORMED)?;
                    Ok(Fraction { above: -&above, below })
                }
                Operation::Power(exponent) => operands.pop().ok_or(MALFORMED)?.raised(exponent, control),
                Operation::Sum(_) => {
                    operands.iter().try_fold(whole(Polynomial::zero()), |sum, next| sum.plus(next, control))
                }
                Operation::Product(_) => {
                    operands.iter().try_fold(whole(Polynomial::one()), |all, next| all.times(next, control))
                }
            };
            stack.push(value.map_err(|error| error.or_at(node.span))?);
        }
        Ok(stack.pop().ok_or(MALFORMED)?)
    }

    /// The same value as people write it, to which the invariant need not apply: with no fractions above a
    /// denominator, and as 1/(1 − x) rather than −1/(x − 1).
    pub(crate) fn for_show(self) -> Fraction {
        if self.below.is_constant() {
            return self;
        }
        let flips = self.above.rational_terms().all(|(_, value)| value.is_negative())
            && self.below.rational_terms().any(|(_, value)| value.is_negative());
        let scale = Scalar::from(self.above.denominator() * Integer::from(if flips { -1 } else { 1 }));
        Fraction { above: self.above.scaled(&scale), below: self.below.scaled(&scale) }
    }

    pub(crate) fn reduced(
        mut above: Polynomial,
        mut below: Polynomial,
        control: &Control,
    ) -> Result<Fraction> {
        if u64::from(above.total_degree().max(below.total_degree())) > MAX_DEGREE {
            return Err(Limit::Degree.into());
        }
        if !below.is_constant() {
            let common = gcd(&above, &below, control)?;
            above = above.divide_exactly(&common, control)?.ok_or(MALFORMED)?;
            below = below.divide_exactly(&common, control)?.ok_or(MALFORMED)?;
        }
        let (content, below) = below.primitive();
        Ok(Fraction { above: above.divided_by(&content), below })
    }

    fn plus(&self, other: &Fraction, control: &Control) -> Result<Fraction> {
        let above = Polynomial::dot(&[(&self.above, &other.below), (&other.above, &self.below)], control)?;
        Fraction::reduced(above, self.below.try_mul(&other.below, control)?, control)
    }

    fn times(&self, other: &Fraction, control: &Control) -> Result<Fraction> {
        let above = self.above.try_mul(&other.above, control)?;
        Fraction::reduced(above, self.below.try_mul(&other.below, control)?, control)
    }

    fn raised(self, exponent: i32, control: &Control) -> Result<Fraction> {
        if exponent <= 0 && self.above.is_zero() {
            return Err(Syntax::ArgumentDividesByZero.into());
        }
        let count = exponent.unsigned_abs();
        let Fraction { above, below } =
            if exponent < 0 { Fraction::reduced(self.below, self.above, control)? } else { self };
        let power = |base: &Polynomial| -> Result<Polynomial> {
            let bits =
                base.rational_terms().map(|(_, value)| value.numer().bits() + value.denom().bits() - 2).max();
            if u64::from(base.total_degree()) * u64::from(count) > MAX_DEGREE {
                return Err(Limit::Degree.into());
            }
            if bits.unwrap_or(0) * u64::from(count) > MAX_POWER_BITS {
                return Err(Limit::NumberSize.into());
            }
            (0..u32::BITS - count.leading_zeros()).rev().try_fold(Polynomial::one(), |power, bit| {
                let square = power.try_mul(&power, control)?;
                if count >> bit & 1 == 1 { square.try_mul(base, control) } else { Ok(square) }
            })
        };
        Ok(Fraction { above: power(&above)?, below: power(&below)? })
    }
}
