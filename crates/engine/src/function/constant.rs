//! A number, as the user types it: any expression without a variable, such as `-3/2` or `0.25`.

use super::Function;
use crate::algebra::Rational;
use crate::control::Control;
use crate::error::{ErrorClass, Fault, Result};
use crate::syntax::{parse, quoted};

#[derive(Debug, thiserror::Error)]
#[error("`{0}` is not a rational number")]
struct NotANumber(String);

impl Fault for NotANumber {
    fn hint(&self) -> Option<String> {
        Some("write an integer, a fraction such as -3/2, or a decimal".into())
    }
}

pub(crate) fn read_number(text: &str, control: &Control) -> Result<Rational> {
    match parse(text, control).and_then(|expression| Function::from_expression(&expression, control)) {
        Ok(value) if value.variables.is_empty() => Ok(value.numerator.leading_rational()),
        Err(error) if error.class() != ErrorClass::BadInput => Err(error.without_span()),
        _ => Err(NotANumber(quoted(text)).into()),
    }
}
