//! Checking someone else's sum.

use super::Function;
use crate::control::{Control, Stage};
use crate::error::Result;
use crate::{decompose, report, syntax};

impl Function {
    /// Decides exactly whether `sum` equals this function, and finds its spurious poles.
    ///
    /// ```
    /// use hyperapart::{Control, Function};
    ///
    /// let control = Control::default();
    /// let function = Function::parse("1/((x - y)*(x + y))", &control)?;
    /// let verdict = function.verify("1/(2x*(x - y)) + 1/(2x*(x + y))", &control)?;
    /// assert!(verdict.equal);
    /// assert_eq!(verdict.factors[verdict.spurious[0].factor].polynomial, "x");
    /// # Ok::<(), hyperapart::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `sum` is no rational function, or passes a limit. The error's span points into `sum`. A
    /// sum that is not equal is an answer, not an error.
    pub fn verify(&self, sum: &str, control: &Control) -> Result<report::Verification> {
        control.begin(Stage::Reading, 0)?;
        decompose::verify(&self.reduced, &syntax::parse(sum, control)?, control)
    }
}
