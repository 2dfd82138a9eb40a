//! Signal processing's form: a decomposition in 1/z, with terms r/(1 − p/z)ᵏ.

use std::sync::Arc;

use num_traits::Zero;

use crate::control::Control;
use crate::decompose::unknown_variable;
use crate::error::Result;
use crate::formula::Formula;
use crate::function::Function;
use crate::options::Options;
use crate::syntax::{Expression, with_value};

/// The z of `1/z`, `z^-1` or `z^(-1)`.
pub(super) fn variable(options: &Options) -> Option<&str> {
    let text = options.in_variable.as_deref()?.trim();
    let as_power =
        || ["^-1", "^(-1)", "^{-1}", "**-1", "**(-1)"].iter().find_map(|end| text.strip_suffix(end));
    text.strip_prefix("1/").or_else(as_power).map(str::trim)
}

/// `input` in the reciprocal of one of its `variables`, and the name of that.
pub(super) fn substituted(
    input: &Expression,
    variable: &str,
    variables: &[String],
    control: &Control,
) -> Result<(Expression, String)> {
    if !variables.iter().any(|known| known == variable) {
        return Err(unknown_variable(variable, variables));
    }
    let name = format!("(1/{variable})");
    let inverted =
        with_value(&Arc::new(input.clone()), variable, &Formula::variable(&name).pow(-1).0, control)?;
    Ok((Arc::unwrap_or_clone(inverted), name))
}

/// If `name` is that of a reciprocal, each factor is shown with the constant term 1.
pub(super) fn with_constant_terms_one(mut function: Function, name: &str) -> Function {
    let place = function.variables.iter().position(|known| known == name);
    let Some(variable) = place.filter(|_| name.starts_with("(1/")) else { return function };
    for factor in &mut function.factors {
        let constant = factor.polynomial.coefficients_in(variable).swap_remove(0).as_constant();
        // A parameter would have to go below the line within the factor.
        let is_number = |value: &_| !Zero::is_zero(value) && function.field.is_free_of_parameters(value);
        if let Some(constant) = constant.filter(is_number) {
            factor.shown_scale = constant.recip();
        }
    }
    function
}
