//! The input with its own sums and products. Only numbers are multiplied out, and like terms added.

use num_traits::Zero;
use rustc_hash::FxHashMap;

use super::circuit::{Circuit, Sum};
use super::horner::Cost;
use crate::algebra::Integer;
use crate::control::Control;
use crate::error::Result;
use crate::limits::{MAX_DEGREE, MAX_POWER_BITS};
use crate::model::Product;
use crate::syntax::{Expression, Operation};

/// Leaves room for the brackets that Horner's rule adds.
const MAX_TYPED_DEPTH: usize = super::MAX_DEPTH / 2;

fn is_too_long(base: &Product, exponent: i32) -> bool {
    let bits = base.coefficient.numer().bits().max(base.coefficient.denom().bits());
    bits.saturating_sub(1).saturating_mul(exponent.unsigned_abs().into()) > MAX_POWER_BITS
}

impl Circuit {
    /// `None` if `expression` nests too deep, has too high a power, or plainly divides by zero. With
    /// `gathers`, common factors are taken out of each sum.
    pub(crate) fn typed(
        &mut self,
        expression: &Expression,
        gathers: Option<Cost>,
        control: &Control,
    ) -> Result<Option<Sum>> {
        let variables: Vec<usize> = expression.variables.iter().map(|name| self.variable(name)).collect();
        let mut stack: Vec<Sum> = Vec::new();
        for node in &expression.nodes {
            let operands = stack.split_off(stack.len().saturating_sub(node.operation.arity()));
            control.work(8 + operands.len())?;
            let product = match node.operation {
                Operation::Integer(value) => Product::number(Integer::from(i64::from(value)).into()),
                Operation::Number(index) => Product::number(expression.numbers[index as usize].clone()),
                Operation::Variable { index, exponent } => {
                    Product::power(variables[index as usize], exponent.into())
                }
                Operation::Sum(_) => {
                    let joined = operands.into_iter().reduce(|mut all, mut next| {
                        // A sum that nests to the right must not be copied at each level.
                        if next.len() > all.len().max(64) {
                            std::mem::swap(&mut all, &mut next);
                        }
                        all.append(&mut next);
                        all
                    });
                    stack.push(joined.unwrap_or_default());
                    continue;
                }
                operation => {
                    let mut product = Product::one();
                    for operand in operands {
                        let sum = self.tidied(operand, gathers, control)?;
                        product = product.times(&self.bracket(sum));
                    }
                    match operation {
                        Operation::Negate => product.negated(),
                        Operation::Power(0) => Product::one(),
                        Operation::Power(..0) if product.coefficient.is_zero() => return Ok(None),
                        Operation::Power(exponent) if is_too_long(&product, exponent) => return Ok(None),
                        Operation::Power(exponent) => product.raised(exponent),
                        _ => product,
                    }
                }
            };
            let is_too_high =
                product.powers.iter().any(|power| u64::from(power.1.unsigned_abs()) > MAX_DEGREE);
            if is_too_high || self.depth(std::slice::from_ref(&product)) > MAX_TYPED_DEPTH {
                return Ok(None);
            }
            stack.push(vec![product]);
        }
        stack.pop().map(|sum| self.tidied(sum, gathers, control)).transpose()
    }

    fn tidied(&mut self, mut sum: Sum, gathers: Option<Cost>, control: &Control) -> Result<Sum> {
        if sum.len() > 1 {
            let mut places: FxHashMap<Vec<(usize, i32)>, usize> = FxHashMap::default();
            for product in std::mem::take(&mut sum) {
                let place = *places.entry(product.powers.clone()).or_insert(sum.len());
                match sum.get_mut(place) {
                    Some(like) => like.coefficient += product.coefficient,
                    None => sum.push(product),
                }
            }
        }
        sum.retain(|product| !product.coefficient.is_zero());
        match gathers {
            Some(cost) if sum.len() > 1 => self.horner(sum, cost, control),
            _ => Ok(sum),
        }
    }
}
