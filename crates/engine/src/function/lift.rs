//! From ℚ to another field.
//!
//! An expression is always read over ℚ, with the symbols of the field as further variables. Then they take
//! their values, and each factor is factorised again: it may split, merge with another, or become a scalar.

use itertools::Itertools;
use num_traits::{One, Zero};
use rustc_hash::FxHashMap;

use super::sample::is_defined;
use super::variables::positions;
use super::{Evaluated, Factor, Factoriser, Fractions, Function, sorted_variables};
use crate::algebra::{Field, Polynomial, Power as _, Rational, Scalar, sum_of_products};
use crate::control::Control;
use crate::error::{Detail, Fault, Result};
use crate::syntax::Expression;

#[derive(Debug, thiserror::Error)]
#[error("a denominator of the input is zero over {0}")]
struct ZeroDenominator(String);

impl Fault for ZeroDenominator {
    fn detail(&self) -> Detail {
        Detail::DivisionByZero
    }

    fn hint(&self) -> Option<String> {
        Some("check the denominators, or choose another field".into())
    }
}

impl Field {
    /// For a sentence.
    pub(crate) fn name(&self) -> String {
        match (self.as_finite(), self.names()) {
            (Some(field), _) => format!("GF({})", field.prime()),
            (_, []) => "ℚ".into(),
            (_, names) => format!("ℚ({})", names.join(", ")),
        }
    }

    /// `number` as an element, unless its denominator is zero here.
    pub(crate) fn number(&self, number: &Rational) -> Result<Scalar> {
        let lifted = self.lift(&Polynomial::constant(number.clone()), 0, &[], &Control::default())?;
        Ok(lifted.ok_or_else(|| ZeroDenominator(self.name()))?.leading_coefficient())
    }

    /// Those of `names` that are no elements of the field, sorted.
    pub(crate) fn variables_among<'a>(
        &self,
        names: impl IntoIterator<Item = &'a String>,
    ) -> Result<Vec<String>> {
        sorted_variables(names.into_iter().filter(|name| self.value_of(name).is_none()))
    }
}

impl Function {
    /// The function that `expression` stands for over `field`, in `variables`, which include its own.
    pub(crate) fn over(
        expression: &Expression,
        variables: &[String],
        field: &Field,
        control: &Control,
    ) -> Result<Function> {
        if field.is_rational() {
            return Function::in_variables(expression, variables, control);
        }
        let rational = Evaluated::Function(Function::from_expression(expression, control)?);
        rational
            .lifted(expression, &Factoriser::new(field), control)?
            .in_lowest_terms(control)?
            .widened(variables)
    }
}

impl Evaluated {
    /// The same over another field, with nothing cancelled. It was read from `input`.
    pub(crate) fn lifted(
        self,
        input: &Expression,
        factoriser: &Factoriser,
        control: &Control,
    ) -> Result<Fractions> {
        let field = &factoriser.field;
        let undefined = || ZeroDenominator(field.name());
        // In 1/(1/d), d is no longer a factor, but it may be zero in this field.
        if !is_defined(input, field, control)? {
            return Err(undefined().into());
        }
        let (typed, cancelled) = match self {
            Evaluated::Fractions(fractions) => (fractions, Vec::new()),
            Evaluated::Function(function) => {
                let powers = function.multiplicities();
                let Function { variables, field, numerator, factors, cancelled } = function;
                (Fractions { variables, field, factors, terms: vec![(numerator, powers)] }, cancelled)
            }
        };
        let variables = field.variables_among(&typed.variables)?;
        let (symbols, values): (Vec<_>, Vec<_>) =
            typed.variables.iter().filter_map(|name| Some((name.clone(), field.value_of(name)?))).unzip();
        let places = positions(&typed.variables, &[&variables[..], &symbols].concat())?;
        let lift = |polynomial: &Polynomial| -> Result<Polynomial> {
            Ok(field
                .lift(&polynomial.renamed(&places), variables.len(), &values, control)?
                .ok_or_else(undefined)?)
        };

        let mut factors: Vec<Factor> = Vec::new();
        let mut splittings = Vec::new();
        for own in typed.factors.iter().chain(&cancelled) {
            let lifted =
                Some(lift(&own.polynomial)?).filter(|lifted| !lifted.is_zero()).ok_or_else(undefined)?;
            let (unit, parts) = factoriser.over_field(lifted, control)?;
            for (part, power) in &parts {
                let multiplicity = power * own.multiplicity;
                match factors.iter_mut().find(|known| known.polynomial == *part) {
                    Some(known) => known.multiplicity += multiplicity,
                    None if parts.len() == 1 && *power == 1 => {
                        factors.push(Factor {
                            polynomial: part.clone(),
                            multiplicity,
                            shown_scale: &unit * &own.shown_scale,
                        });
                    }
                    None => factors.push(Factor::new(part.clone(), multiplicity, field, control)?),
                }
            }
            splittings.push((unit, parts));
        }
        factors.sort_by_cached_key(Factor::listing_key);

        let indices: FxHashMap<_, _> = factors.iter().map(|factor| &factor.polynomial).zip(0..).collect();
        let term = |(numerator, typed_powers): &(Polynomial, Vec<u32>)| {
            let (mut scalar, mut powers) = (Scalar::one(), vec![0; factors.len()]);
            for ((unit, parts), &power) in
                splittings.iter().zip(typed_powers).filter(|pair| !pair.1.is_zero())
            {
                scalar *= unit.power(power);
                parts.iter().for_each(|(part, times)| powers[indices[part]] += power * times);
            }
            Ok((lift(numerator)?.divided_by(&scalar), powers))
        };
        let terms = typed.terms.iter().map(term).collect::<Result<_>>()?;
        Ok(Fractions { variables, field: field.clone(), factors, terms })
    }
}

impl Fractions {
    /// Over one denominator, by Algorithm 1.
    pub(crate) fn in_lowest_terms(self, control: &Control) -> Result<Function> {
        let Fractions { variables, field, factors: typed, terms } = self;
        let mut factors = typed.clone();
        for (index, factor) in factors.iter_mut().enumerate() {
            factor.multiplicity = terms.iter().map(|term| term.1[index]).max().unwrap_or(0);
        }
        let missing = |(numerator, powers): (Polynomial, Vec<u32>)| {
            (
                numerator,
                factors.iter().zip(powers).map(|(factor, power)| factor.multiplicity - power).collect(),
            )
        };
        let bases: Vec<_> = typed.iter().map(|factor| &factor.polynomial).collect();
        let mut numerator = sum_of_products(terms.into_iter().map(missing).collect(), &bases, control)?;
        // The rational factors were cancelled over ℚ, so they are tried last, on what is left.
        for factor in factors.iter_mut().rev().sorted_by_key(|factor| factor.polynomial.is_rational()) {
            factor.multiplicity -=
                numerator.remove_factor(&factor.polynomial, factor.multiplicity, control)?;
        }
        let cancelled = Factor::cancelled(typed, &factors);
        factors.retain(|factor| factor.multiplicity > 0);
        Ok(Function { variables, field, numerator, factors, cancelled })
    }
}
