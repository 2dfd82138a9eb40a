//! Reading one function, and what can be asked of it.

use std::borrow::Cow;
use std::sync::Arc;

use crate::control::{Control, Stage};
use crate::decompose::{self, Answer, Reduced};
use crate::error::Result;
use crate::function::Evaluated;
use crate::options::Options;
use crate::report;
use crate::syntax::{self, Expression};

/// A rational function over ℚ, in lowest terms. Cloning it is cheap.
///
/// ```
/// use hyperapart::{Control, Function, Options};
///
/// let control = Control::default();
/// let function = Function::parse("(13y - 6x)/((y - 3x)(x + y)(x - 2y))", &control)?;
/// let result = function.decompose(&Options::default(), &control)?;
/// assert_eq!(result.degree, 1);
/// assert!(result.terms.iter().all(|term| term.denominator.len() == 2));
/// # Ok::<(), hyperapart::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Function {
    /// The input as typed, against which every result is checked.
    pub(crate) input: Arc<Expression>,
    pub(crate) reduced: Arc<Reduced>,
}

impl Function {
    /// Reads one expression and cancels its spurious poles.
    ///
    /// # Errors
    ///
    /// If the text is no rational function, or passes a limit. The error's span points into `text`.
    pub fn parse(text: &str, control: &Control) -> Result<Function> {
        control.begin(Stage::Reading, 0)?;
        Function::from_expression(syntax::parse(text, control)?, control)
    }

    pub(crate) fn from_expression(input: impl Into<Arc<Expression>>, control: &Control) -> Result<Function> {
        let input = input.into();
        control.begin(Stage::Reading, input.nodes.len())?;
        let reduced = Arc::new(Reduced::new(Evaluated::new(&input, control)?, control)?);
        Ok(Function { input, reduced })
    }

    /// The same function over one denominator. Only a long sum of fractions is ever kept otherwise.
    ///
    /// # Errors
    ///
    /// If the numerator passes the limit on size.
    pub fn expanded(&self, control: &Control) -> Result<Function> {
        let reduced = match self.reduced.fraction(control)? {
            Cow::Borrowed(_) => Arc::clone(&self.reduced),
            Cow::Owned(fraction) => Arc::new(Reduced::Fraction(fraction)),
        };
        Ok(Function { input: Arc::clone(&self.input), reduced })
    }

    /// The function as plain data, with at most `max_monomials` of its numerator. A long sum of fractions
    /// has [none](report::Function::NOT_EXPANDED) until it is [`expanded`](Self::expanded).
    pub fn report(&self, max_monomials: usize) -> report::Function {
        self.reduced.report(max_monomials)
    }

    /// A decomposition, checked against the input. By default it has the greatest degree.
    ///
    /// # Errors
    ///
    /// Of class [`Impossible`](crate::ErrorClass::Impossible) if none meets the options. Degree 0 is
    /// an answer, not an error.
    pub fn decompose(&self, options: &Options, control: &Control) -> Result<report::Decomposition> {
        Ok(Answer::new(&self.input, &self.reduced, options, control)?.report())
    }

    /// The steps by which the residue recursion finds the default decomposition.
    ///
    /// # Errors
    ///
    /// If a factor is not linear, or the steps are too long or more than `max_steps`.
    pub fn steps(&self, max_steps: usize, control: &Control) -> Result<Vec<report::Step>> {
        decompose::steps(&*self.reduced.fraction(control)?, max_steps, control)
    }
}
