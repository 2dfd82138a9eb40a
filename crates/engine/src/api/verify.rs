//! Checking someone else's sum.

use super::{Formula, Function};
use crate::control::{Control, Stage};
use crate::decompose::LowestTerms;
use crate::error::{Error, Result};
use crate::function::chosen_field;
use crate::syntax::Expression;
use crate::{decompose, model, syntax};

impl Function {
    /// Decides exactly whether `sum` equals this function, and finds its spurious poles.
    ///
    /// ```
    /// use hyperapart::{Control, Function};
    ///
    /// let control = Control::default();
    /// let function = Function::parse("1/((x - y)*(x + y))", &control)?;
    /// let verdict = function.check_sum("1/(2x*(x - y)) + 1/(2x*(x + y))", &control)?;
    /// assert!(verdict.equal);
    /// assert_eq!(verdict.factors[verdict.spurious[0].factor].polynomial.to_string(), "x");
    /// # Ok::<(), hyperapart::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `sum` is no rational function, or passes a limit. The error's span points into `sum`. A
    /// sum that is not equal is an answer, not an error.
    pub fn check_sum(&self, sum: &str, control: &Control) -> Result<model::Verification> {
        control.begin(Stage::Reading, 0)?;
        self.check_expression(&syntax::parse(sum, control)?, control)
    }

    /// [`check_sum`](Self::check_sum) for a sum that is not text.
    ///
    /// # Errors
    ///
    /// If `sum` divides by zero, or passes a limit.
    pub fn check_formula(&self, sum: &Formula, control: &Control) -> Result<model::Verification> {
        control.begin(Stage::Reading, 0)?;
        self.check_expression(&sum.0, control).map_err(Error::without_span)
    }

    /// Over the least field that holds both.
    pub(super) fn check_expression(
        &self,
        sum: &Expression,
        control: &Control,
    ) -> Result<model::Verification> {
        let field = chosen_field(&self.field, self.input.variables.iter().chain(&sum.variables), control)?;
        if field.is_rational() {
            return decompose::verify(&self.reduced, sum, control);
        }
        decompose::verify(&LowestTerms::new(&self.input, &field, control)?, sum, control)
    }
}
