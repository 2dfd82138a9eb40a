//! Reading one function, and what can be asked of it.

use std::borrow::Cow;
use std::sync::Arc;

use num_rational::BigRational;

use super::Formula;
use crate::control::{Control, Stage};
use crate::decompose::{self, LowestTerms};
use crate::error::{Error, Result};
use crate::function::{Factoriser, FieldChoice, chosen_field};
use crate::model::{self, Polynomial};
use crate::options::{FieldOptions, Options};
use crate::syntax::{self, Expression};

/// A rational function in lowest terms. Cloning it is cheap.
///
/// ```
/// use hyperapart::{Control, Function, Options};
///
/// let control = Control::default();
/// let function = Function::parse("(13y - 6x)/((y - 3x)(x + y)(x - 2y))", &control)?;
/// let result = function.partial_fractions(&Options::default(), &control)?;
/// assert_eq!(result.degree, 1);
/// assert!(result.terms.iter().all(|term| term.denominator.len() == 2));
/// # Ok::<(), hyperapart::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Function {
    /// The input as typed, against which every result is checked.
    pub(crate) input: Arc<Expression>,
    pub(crate) reduced: Arc<LowestTerms>,
    /// What was asked of the field. A sum that is held against the function may bring more roots.
    pub(crate) field: FieldChoice,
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

    /// `numerator` over the product of the powers of `factors`, which need not be irreducible.
    ///
    /// ```
    /// use hyperapart::{Control, Function, Options, Polynomial};
    ///
    /// let (x, y, control) = (Polynomial::variable("x"), Polynomial::variable("y"), Control::default());
    /// let function = Function::new(&(&x + &y), [(&x, 1), (&y, 1)], &control)?;
    /// assert_eq!(function.partial_fractions(&Options::default(), &control)?.to_string(), "1/x + 1/y");
    /// # Ok::<(), hyperapart::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a factor is zero, or the function passes a limit.
    pub fn new<'a>(
        numerator: &Polynomial,
        factors: impl IntoIterator<Item = (&'a Polynomial, u32)>,
        control: &Control,
    ) -> Result<Function> {
        Function::from_formula(&Formula::fraction(numerator, factors), control)
    }

    /// The value of `formula`, with its spurious poles cancelled.
    ///
    /// # Errors
    ///
    /// If it divides by zero, or passes a limit.
    pub fn from_formula(formula: &Formula, control: &Control) -> Result<Function> {
        Function::from_expression(formula.0.clone(), control).map_err(Error::without_span)
    }

    /// The exact value at `point`; `None` at a pole, or if `point` lacks a variable.
    ///
    /// # Errors
    ///
    /// If the numerator of a long sum passes the limit on size.
    pub fn evaluate(&self, point: &[(&str, BigRational)], control: &Control) -> Result<Option<BigRational>> {
        Ok(self.expanded(control)?.fraction(usize::MAX).as_sum().and_then(|sum| sum.evaluate(point)))
    }

    pub(crate) fn from_expression(input: impl Into<Arc<Expression>>, control: &Control) -> Result<Function> {
        Function::in_field(input.into(), FieldChoice::default(), control)
    }

    pub(crate) fn in_field(
        input: Arc<Expression>,
        field: FieldChoice,
        control: &Control,
    ) -> Result<Function> {
        let factoriser = Factoriser::new(&chosen_field(&field, &input.variables, control)?);
        Function::lifted(input, field, &factoriser, control)
    }

    /// `factoriser` has the field that `field` chooses for `input`.
    pub(super) fn lifted(
        input: Arc<Expression>,
        field: FieldChoice,
        factoriser: &Factoriser,
        control: &Control,
    ) -> Result<Function> {
        control.begin(Stage::Reading, input.nodes.len())?;
        let reduced = LowestTerms::lifted(&input, factoriser, control)?;
        Ok(Function { input, reduced: Arc::new(reduced), field })
    }

    /// The same input over another field.
    ///
    /// ```
    /// use hyperapart::{Control, FieldOptions, Function, Options};
    ///
    /// let control = Control::default();
    /// let function = Function::parse("2x/(x^2 + y^2)", &control)?.over(&FieldOptions::default().adjoin("I"), &control)?;
    /// let result = function.partial_fractions(&Options::default(), &control)?;
    /// assert_eq!(result.to_string(), "1/(x - I*y) + 1/(x + I*y)");
    /// # Ok::<(), hyperapart::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the options give no field, its degree passes 32, or a denominator is zero in it.
    pub fn over(&self, field: &FieldOptions, control: &Control) -> Result<Function> {
        Function::in_field(
            Arc::clone(&self.input),
            FieldChoice { options: field.clone(), ..self.field.clone() },
            control,
        )
    }

    /// The same function over one denominator. Only a long sum of fractions is ever kept otherwise.
    ///
    /// # Errors
    ///
    /// If the numerator passes the limit on size.
    pub fn expanded(&self, control: &Control) -> Result<Function> {
        let reduced = match self.reduced.fraction(control)? {
            Cow::Borrowed(_) => Arc::clone(&self.reduced),
            Cow::Owned(fraction) => Arc::new(LowestTerms::Fraction(fraction)),
        };
        Ok(Function { reduced, ..self.clone() })
    }

    /// Its factors, and at most `max_monomials` of its numerator. A long sum of fractions has
    /// [none](model::Fraction::is_expanded) until it is [`expanded`](Self::expanded).
    pub fn fraction(&self, max_monomials: usize) -> model::Fraction {
        // Clearing the parameters from a numerator can pass the limit on size.
        let unexpanded =
            || model::Fraction { omitted_monomials: model::NOT_EXPANDED, ..model::Fraction::default() };
        self.reduced.model(max_monomials, &Control::default()).unwrap_or_else(|_| unexpanded())
    }

    /// A decomposition, checked against the input. By default it has the greatest degree.
    ///
    /// # Errors
    ///
    /// Of class [`Impossible`](crate::ErrorClass::Impossible) if none meets the options. Degree 0 is
    /// an answer, not an error.
    pub fn partial_fractions(&self, options: &Options, control: &Control) -> Result<model::Decomposition> {
        self.decomposed(options, false, control)
    }

    /// The steps by which the residue recursion finds the default decomposition.
    ///
    /// With a nonlinear factor they may end in another sum, which is right but may be wider. To restrict is then
    /// to take a remainder, `pole` has only the factor itself, and no `path` is longer than one.
    ///
    /// # Errors
    ///
    /// If the steps are too long or more than `max_steps`.
    pub fn residue_steps(&self, max_steps: usize, control: &Control) -> Result<Vec<model::Step>> {
        decompose::presented_steps(&*self.reduced.fraction(control)?, max_steps, control)
    }
}
