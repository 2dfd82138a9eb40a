//! Puts back a variable v that was set to 1 (section 6.1.2 of the paper).
//!
//! If each variable x has the dimension w, v has 1, and F has k, then F(v, x) = vᵏ F(1, x/vʷ). So the numerator
//! and each factor are made homogeneous with v, which keeps them irreducible and coprime, and a power of v
//! makes up the dimension.

use std::sync::Arc;

use num_traits::{One, Signed};

use super::{Factor, Function, sorted_variables, value_in};
use crate::algebra::{FiniteField, Monomial, Polynomial, Random, Scalar};
use crate::control::Control;
use crate::error::{Bug, Fault, Result};
use crate::limits::{Limit, MAX_DEGREE};
use crate::syntax::{Expression, Node, Operation, with_value};

#[derive(Debug, thiserror::Error)]
enum WrongDimension {
    #[error("the function is not homogeneous, so {0} cannot be restored")]
    Inhomogeneous(String),
    #[error("the function has dimension {found}, not {given}")]
    Other { found: i32, given: i32 },
}

impl Fault for WrongDimension {
    fn hint(&self) -> Option<String> {
        Some("every variable has dimension 1 unless it is given another (--weights eps=0)".into())
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Restoration {
    pub variable: String,
    pub dimension: Option<i32>,
    pub weights: Vec<(String, u8)>,
    /// Whether the input has the variable, so that its dimension can be measured.
    pub was_typed: bool,
}

impl Restoration {
    /// From the input as `typed` and the function with v = 1, the same two with v restored.
    pub(crate) fn apply(
        &self,
        typed: Arc<Expression>,
        fixed: &Function,
        control: &Control,
    ) -> Result<(Arc<Expression>, Function)> {
        let variables = sorted_variables(fixed.variables.iter().chain([&self.variable]))?;
        let function = fixed.widened(&variables)?;
        if function.numerator.is_zero() && !self.was_typed {
            return Ok((typed, function));
        }
        let (input, dimension) = match self.dimension {
            Some(dimension) if !self.was_typed => (self.scaled(typed, dimension, control)?, dimension),
            _ => {
                let dimension = self.measure(&typed, &variables, control)?;
                (typed, dimension)
            }
        };
        Ok((input, self.homogeneous(function, dimension)?))
    }

    fn weight(&self, name: &str) -> u32 {
        self.weights.iter().find(|(known, _)| known == name).map_or(1, |&(_, weight)| weight.into())
    }

    /// vᵏ F(x/vʷ), against which the result is checked.
    fn scaled(&self, typed: Arc<Expression>, dimension: i32, control: &Control) -> Result<Arc<Expression>> {
        let span = typed.span();
        let times_power = |name: &str, power: i32| {
            let variable = |index| Operation::Variable { index, exponent: 1 };
            let operations = [variable(0), variable(1), Operation::Power(power), Operation::Product(2)];
            let nodes = operations.map(|operation| Node { operation, span }).to_vec();
            Expression { nodes, numbers: Vec::new(), variables: vec![name.into(), self.variable.clone()] }
        };
        let mut scaled = Arc::clone(&typed);
        for name in typed.variables.iter().filter(|name| self.weight(name) > 0) {
            scaled = with_value(&scaled, name, &times_power(name, -(self.weight(name) as i32)), control)?;
        }
        // No variable has the empty name.
        with_value(&Arc::new(times_power("", dimension)), "", &scaled, control)
    }

    /// The k with F(λv, λʷx) = λᵏ F(v, x), found at a random point. The check of the result confirms it.
    fn measure(&self, typed: &Expression, variables: &[String], control: &Control) -> Result<i32> {
        const ATTEMPTS: usize = 64;
        let mut random = Random::new(2);
        for _ in 0..ATTEMPTS {
            let field = FiniteField::random_prime(&mut random);
            let (point, scale) = (field.point(variables.len(), &mut random), field.random(&mut random));
            let moved = variables
                .iter()
                .zip(&point)
                .map(|(name, &at)| field.mul(at, field.pow(scale, self.weight(name).into())));
            let value = |point: &[_]| value_in(typed, variables, &field, point, control);
            let (Some(here), Some(there)) = (value(&point)?, value(&moved.collect::<Vec<_>>())?) else {
                continue;
            };
            if here.is_zero() {
                return Ok(0);
            }
            let powers = std::iter::successors(Some(field.one()), |&power| Some(field.mul(power, scale)));
            let found = (0..=MAX_DEGREE as i32).zip(powers).find_map(|(k, power)| {
                (field.mul(here, power) == there)
                    .then_some(k)
                    .or((field.mul(there, power) == here).then_some(-k))
            });
            return match (found, self.dimension) {
                (None, _) => Err(WrongDimension::Inhomogeneous(self.variable.clone()).into()),
                (Some(found), Some(given)) if found != given => {
                    Err(WrongDimension::Other { found, given }.into())
                }
                (Some(found), _) => Ok(found),
            };
        }
        Err(Bug("no point was found at which to measure the dimension").into())
    }

    fn homogeneous(&self, mut function: Function, dimension: i32) -> Result<Function> {
        if function.numerator.is_zero() {
            return Ok(function);
        }
        let restored = function
            .variables
            .iter()
            .position(|name| *name == self.variable)
            .ok_or(Bug("an unlisted variable"))?;
        let weights: Vec<u32> = function.variables.iter().map(|name| self.weight(name)).collect();
        let weight = |monomial: &Monomial| {
            monomial.powers().map(|(variable, exponent)| weights[variable] * exponent).sum::<u32>()
        };
        let homogenise = |polynomial: &mut Polynomial| -> Result<i64> {
            let top = polynomial.monomials().map(|monomial| weight(&monomial)).max().unwrap_or(0);
            if u64::from(top) > MAX_DEGREE {
                return Err(Limit::Degree.into());
            }
            let filled = |(monomial, coefficient): (Monomial, _)| {
                (monomial.with_exponent(restored, top - weight(&monomial)), coefficient)
            };
            *polynomial = Polynomial::from_terms(polynomial.terms().map(filled));
            Ok(top.into())
        };
        let mut missing = i64::from(dimension) - homogenise(&mut function.numerator)?;
        let mut flips = 0;
        let poles = function.factors.len();
        for (index, factor) in function.factors.iter_mut().chain(&mut function.cancelled).enumerate() {
            let power = if index < poles { factor.multiplicity } else { 0 };
            missing += homogenise(&mut factor.polynomial)? * i64::from(power);
            if factor.polynomial.leading_rational().is_negative() {
                (factor.polynomial, factor.shown_scale) = (-&factor.polynomial, -&factor.shown_scale);
                flips += power;
            }
        }
        if missing.unsigned_abs() > MAX_DEGREE {
            return Err(Limit::Degree.into());
        }
        let sign = if flips % 2 == 0 { Scalar::one() } else { -Scalar::one() };
        function.numerator =
            function.numerator.times_term(&Monomial::power(restored, missing.max(0) as u32), &sign);
        if missing < 0 {
            let multiplicity = missing.unsigned_abs() as u32;
            function.factors.push(Factor {
                polynomial: Polynomial::variable(restored),
                multiplicity,
                shown_scale: Scalar::one(),
            });
        }
        function.factors.sort_by_cached_key(Factor::listing_key);
        Ok(function)
    }
}
