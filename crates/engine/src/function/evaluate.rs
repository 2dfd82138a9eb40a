//! Runs an expression's postfix program over exact values.
//!
//! A sum is expanded only when something uses it, and a product only when it enters a sum. So a
//! denominator that comes factored is never multiplied out.

use num_traits::{One, Zero};

use super::poles::Poles;
use super::product::{Product, is_signed_variable};
use super::variables::positions;
use super::{Function, cancel, sorted_variables};
use crate::algebra::{Integer, Monomial, Polynomial, Rational};
use crate::control::{Control, Stage};
use crate::error::{Bug, Result, Span};
use crate::limits::{Limit, MAX_BYTES, MAX_DEGREE};
use crate::syntax::{Expression, Operation};

/// How many nodes run between two reports of progress.
const NODES_IN_A_STEP: usize = 1 << 12;
const BROKEN_PROGRAM: Bug = Bug("an expression is malformed");

impl Function {
    /// The function that `expression` stands for, in its own variables.
    pub(crate) fn from_expression(expression: &Expression, control: &Control) -> Result<Function> {
        Function::in_variables(expression, &sorted_variables(&expression.variables)?, control)
    }

    /// The same in `variables`, which are sorted and include the expression's own.
    pub(crate) fn in_variables(
        expression: &Expression,
        variables: &[String],
        control: &Control,
    ) -> Result<Function> {
        let mut machine = Machine { stack: Vec::new(), bytes: 0, poles: Poles::default(), control };
        let positions = positions(&expression.variables, variables)?;
        let mut previous = Span::default();
        for (step, nodes) in expression.nodes.chunks(NODES_IN_A_STEP).enumerate() {
            control.advance(Stage::Reading, step * NODES_IN_A_STEP);
            control.work(4 * nodes.len())?;
            for node in nodes {
                let value = match node.operation {
                    Operation::Integer(value) => {
                        Value::Term(Monomial::ONE, Integer::from(i64::from(value)).into())
                    }
                    Operation::Number(index) => {
                        Value::Term(Monomial::ONE, expression.numbers[index as usize].clone())
                    }
                    Operation::Variable { index, exponent } if u64::from(exponent) <= MAX_DEGREE => {
                        Value::Term(
                            Monomial::power(positions[index as usize], exponent.into()),
                            Rational::one(),
                        )
                    }
                    operation => machine
                        .apply(operation, previous, node.span)
                        .map_err(|error| error.or_at(node.span))?,
                };
                machine.stack.push(value);
                previous = node.span;
            }
        }
        let value = machine.pop()?;
        let product = machine.product(value, previous)?;
        cancel::reduce(product, &machine.poles, variables, control)
    }
}

enum Value {
    /// Most nodes of a large input are these, so they skip the bookkeeping of a product.
    Term(Monomial, Rational),
    Product(Box<Product>),
    /// Not added up yet, so that nested sums cost no more than one flat sum.
    Sum(Box<Summands>),
}

#[derive(Default)]
struct Summands {
    terms: Vec<(Monomial, Rational)>,
    products: Vec<Product>,
    span: Span,
}

struct Machine<'a> {
    stack: Vec<Value>,
    /// The size of all products that are waiting.
    bytes: u64,
    poles: Poles,
    control: &'a Control<'a>,
}

impl Machine<'_> {
    /// `operand` is the text of the top value, and `span` that of the result.
    fn apply(&mut self, operation: Operation, operand: Span, span: Span) -> Result<Value> {
        match operation {
            Operation::Sum(count) => self.add(count as usize, span),
            Operation::Product(count) => self.multiply(count as usize, span),
            Operation::Negate => match self.pop()? {
                Value::Term(monomial, coefficient) => Ok(Value::Term(monomial, -coefficient)),
                value => {
                    let mut product = self.product(value, operand)?;
                    product.coefficient = -product.coefficient;
                    self.keep(product)
                }
            },
            Operation::Power(exponent) => match self.pop()? {
                Value::Term(monomial, number) if exponent == -1 && monomial.is_one() && !number.is_zero() => {
                    Ok(Value::Term(monomial, number.recip()))
                }
                value => {
                    let power = self.product(value, operand)?.raised(
                        exponent,
                        operand,
                        &mut self.poles,
                        self.control,
                    )?;
                    self.control.work(power.bytes() as usize)?;
                    self.keep(power)
                }
            },
            Operation::Variable { .. } => Err(Limit::Degree.into()),
            Operation::Integer(_) | Operation::Number(_) => Err(BROKEN_PROGRAM.into()),
        }
    }

    fn pop(&mut self) -> Result<Value> {
        self.stack.pop().ok_or_else(|| BROKEN_PROGRAM.into())
    }

    fn start_of(&self, count: usize) -> Result<usize> {
        self.stack.len().checked_sub(count).ok_or_else(|| BROKEN_PROGRAM.into())
    }

    fn add(&mut self, count: usize, span: Span) -> Result<Value> {
        let start = self.start_of(count)?;
        let mut sum = Summands { terms: Vec::with_capacity(count), products: Vec::new(), span };
        for value in self.stack.drain(start..) {
            match value {
                Value::Term(monomial, coefficient) => sum.terms.push((monomial, coefficient)),
                Value::Product(product) => sum.products.push(*product),
                Value::Sum(inner) => {
                    merge(&mut sum.terms, inner.terms);
                    merge(&mut sum.products, inner.products);
                }
            }
        }
        Ok(Value::Sum(Box::new(sum)))
    }

    fn multiply(&mut self, count: usize, span: Span) -> Result<Value> {
        let start = self.start_of(count)?;
        if let Some((monomial, coefficient)) = product_of_small_terms(&self.stack[start..]) {
            self.stack.truncate(start);
            return Ok(Value::Term(monomial, coefficient));
        }
        let mut product = Product::term(Monomial::ONE, Rational::one());
        for value in self.stack.split_off(start) {
            product.multiply(self.product(value, span)?);
            self.control.work(1 + product.coefficient.numer().bits() as usize / 8)?;
        }
        product.check_degree(1, &self.poles)?;
        self.keep(product)
    }

    /// Any value as a product. `span` stands in for a value that does not know its own text.
    fn product(&mut self, value: Value, span: Span) -> Result<Product> {
        match value {
            Value::Term(monomial, coefficient) if is_signed_variable(&monomial, &coefficient) => {
                Ok(Product::typed(Polynomial::term(monomial, coefficient), span))
            }
            Value::Term(monomial, coefficient) => Ok(Product::term(monomial, coefficient)),
            Value::Product(product) => {
                self.bytes -= product.bytes();
                Ok(*product)
            }
            Value::Sum(sum) => {
                let Summands { terms, products, span } = *sum;
                self.bytes -= products.iter().map(Product::bytes).sum::<u64>();
                let polynomial =
                    Polynomial::try_from_terms(terms, self.control).map_err(|error| error.or_at(span))?;
                Product::sum(polynomial, products, span, &self.poles, self.control)
                    .map_err(|error| error.or_at(span))
            }
        }
    }

    fn keep(&mut self, product: Product) -> Result<Value> {
        let bytes = product.bytes();
        if product.above.is_empty() && product.below.is_empty() && bytes < 64 {
            return Ok(Value::Term(product.monomial, product.coefficient));
        }
        self.bytes += bytes;
        if self.bytes > MAX_BYTES { Err(Limit::Size.into()) } else { Ok(Value::Product(Box::new(product))) }
    }
}

/// The product of terms whose coefficients multiply within a word, if `values` are such.
fn product_of_small_terms(values: &[Value]) -> Option<(Monomial, Rational)> {
    let (mut product, mut above, mut below) = (Monomial::ONE, 1i64, 1i64);
    for value in values {
        let Value::Term(monomial, coefficient) = value else { return None };
        product = product.times(monomial);
        match (coefficient.numer().small()?, coefficient.denom().small()?) {
            (1, 1) => {}
            _ if is_signed_variable(monomial, coefficient) => return None,
            (numerator, denominator) => {
                (above, below) = (above.checked_mul(numerator)?, below.checked_mul(denominator)?)
            }
        }
    }
    let coefficient =
        if below == 1 { Integer::from(above).into() } else { Rational::new(above.into(), below.into()) };
    (u64::from(product.degree()) <= MAX_DEGREE).then_some((product, coefficient))
}

/// Moves the shorter list into the longer.
fn merge<T>(list: &mut Vec<T>, mut other: Vec<T>) {
    if list.len() < other.len() {
        std::mem::swap(list, &mut other);
    }
    list.append(&mut other);
}
