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
use crate::limits::{Limit, MAX_DEGREE, check_size};
use crate::syntax::{Expression, Node, Operation};

/// How many nodes run between two reports of progress.
const NODES_IN_A_STEP: usize = 1 << 12;
/// A long sum of plain variables begins like a product, so the look ahead must end.
const MAX_FACTORS_AHEAD: u32 = 24;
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
        let nodes = &expression.nodes[..];
        let (mut done, mut reported) = (0, 0);
        let mut previous = Span::default();
        while let Some(node) = nodes.get(done) {
            let (value, length) = match (monomial_at(&nodes[done..], &positions), node.operation) {
                (Some(found), _) => found,
                (_, Operation::Integer(value)) => {
                    (Value::Term(Monomial::ONE, Integer::from(i64::from(value)).into()), 1)
                }
                (_, Operation::Number(index)) => {
                    (Value::Term(Monomial::ONE, expression.numbers[index as usize].clone()), 1)
                }
                (_, Operation::Variable { index, exponent }) if u64::from(exponent) <= MAX_DEGREE => (
                    Value::Term(Monomial::power(positions[index as usize], exponent.into()), Rational::one()),
                    1,
                ),
                (_, operation) => (
                    machine.apply(operation, previous, node.span).map_err(|error| error.or_at(node.span))?,
                    1,
                ),
            };
            machine.stack.push(value);
            done += length;
            previous = nodes[done - 1].span;
            if done - reported >= NODES_IN_A_STEP {
                control.advance(Stage::Reading, done);
                control.work(2 * (done - reported))?;
                reported = done;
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
        check_size(self.bytes)?;
        Ok(Value::Product(Box::new(product)))
    }
}

/// The term that `nodes` begin with and its number of nodes, if it is a product of powers of
/// variables and small numbers. An expanded numerator consists of these, and so skips the stack.
#[inline]
fn monomial_at(nodes: &[Node], positions: &[usize]) -> Option<(Value, usize)> {
    let (mut monomial, mut above, mut below) = (Monomial::ONE, 1i64, 1i64);
    let (mut length, mut factors) = (0, 0);
    while factors <= MAX_FACTORS_AHEAD {
        match (nodes.get(length)?.operation, nodes.get(length + 1).map(|next| next.operation)) {
            (Operation::Variable { index, exponent }, _) => {
                monomial = monomial.times(&Monomial::power(positions[index as usize], exponent.into()));
            }
            (Operation::Integer(value @ 1..), Some(Operation::Power(-1))) => {
                below = below.checked_mul(value.into())?;
                length += 1;
            }
            (Operation::Integer(value), _) => above = above.checked_mul(value.into())?,
            (Operation::Product(count), _)
                if count == factors && u64::from(monomial.degree()) <= MAX_DEGREE =>
            {
                let coefficient = if below == 1 {
                    Integer::from(above).into()
                } else {
                    Rational::new(above.into(), below.into())
                };
                return Some((Value::Term(monomial, coefficient), length + 1));
            }
            _ => return None,
        }
        length += 1;
        factors += 1;
    }
    None
}

/// Moves the shorter list into the longer.
fn merge<T>(list: &mut Vec<T>, mut other: Vec<T>) {
    if list.len() < other.len() {
        std::mem::swap(list, &mut other);
    }
    list.append(&mut other);
}
