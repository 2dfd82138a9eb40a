//! Holds a compact form against the input as it was typed, at a random point modulo a large prime.

use crate::algebra::{Modular, PrimeField, Random};
use crate::control::{Control, Stage};
use crate::error::{Bug, Result};
use crate::function::value_in;
use crate::model::{Check, Compact, Part, Product};
use crate::syntax::Expression;

/// How many primes are tried when a denominator vanishes modulo one.
const ATTEMPTS: usize = 64;

pub(super) fn check(
    input: &Expression,
    compact: &Compact,
    variables: &[String],
    control: &Control,
) -> Result<Check> {
    control.begin(Stage::Checking, 0)?;
    let mut random = Random::new(1);
    let mut field = PrimeField::standard();
    for _ in 0..ATTEMPTS {
        let point = field.point(variables.len(), &mut random);
        match (
            value_of(compact, variables, &field, &point),
            value_in(input, variables, &field, &point, control)?,
        ) {
            (Some(own), Some(typed)) if own == typed => return Ok(crate::decompose::passed(&field)),
            (Some(_), Some(_)) => return Err(Bug("the compact form does not equal the input").into()),
            _ => field = PrimeField::random(&mut random),
        }
    }
    Err(Bug("no point was found at which to check the compact form").into())
}

fn value_of(
    compact: &Compact,
    variables: &[String],
    field: &PrimeField,
    point: &[Modular],
) -> Option<Modular> {
    let sum = |products: &[Product], values: &[Modular]| {
        products.iter().try_fold(Modular::ZERO, |sum, Product { coefficient, powers }| {
            let mut sides = [coefficient.numer(), coefficient.denom()].map(|side| field.integer(side));
            for &(part, exponent) in powers {
                let side = &mut sides[usize::from(exponent < 0)];
                *side = field.mul(*side, field.pow(values[part], exponent.unsigned_abs().into()));
            }
            let value = if sides[1] == field.one() { sides[0] } else { field.divide(sides[0], sides[1])? };
            Some(field.add(sum, value))
        })
    };
    let mut values = Vec::with_capacity(compact.parts.len());
    for part in &compact.parts {
        values.push(match part {
            Part::Variable(name) => point[variables.iter().position(|known| known == name)?],
            Part::Sum(products) => sum(products, &values)?,
        });
    }
    sum(&compact.sum, &values)
}
