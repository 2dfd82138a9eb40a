//! Holds a compact form against the input as it was typed, at a random point modulo a large prime.

use crate::algebra::{Field, Modular, Projection};
use crate::control::Control;
use crate::decompose::check_value;
use crate::error::Result;
use crate::model::{Check, Compact, Part, Product};
use crate::syntax::Expression;

/// `names` are those of `compact`, some of which may be elements of `field`.
pub(super) fn check(
    input: &Expression,
    compact: &Compact,
    names: &[String],
    field: &Field,
    control: &Control,
) -> Result<Check> {
    let variables = field.variables_among(names)?;
    let value = |projection: &Projection, point: &[Modular]| {
        let value_of_name = |name: &String| match field.value_of(name) {
            Some(element) => projection.scalar(&element),
            None => Some(point[variables.iter().position(|known| known == name)?]),
        };
        value_of(compact, projection, value_of_name)
    };
    check_value(input, &variables, field, value, control)
}

fn value_of(
    compact: &Compact,
    field: &Projection,
    value_of_name: impl Fn(&String) -> Option<Modular>,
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
            Part::Variable(name) => value_of_name(name)?,
            Part::Sum(products) => sum(products, &values)?,
        });
    }
    sum(&compact.sum, &values)
}
