//! Runs an expression's postfix program over exact values.
//!
//! A sum is expanded only when something uses it, and a product only when it enters a sum. So a
//! denominator that comes factored is never multiplied out. Once common denominators have used up their
//! allowance of work, a sum of fractions stays a sum, and what multiplies it enters each summand.

use num_traits::{One, Zero};

use super::divisor_factors::DivisorFactors;
use super::product::{Product, is_signed_variable};
use super::variables::positions;
use super::{Evaluated, Factoriser, Fractions, Function, cancel, sorted_variables};
use crate::algebra::{Integer, Monomial, Polynomial, Rational};
use crate::budget;
use crate::control::{Control, Stage};
use crate::error::{Bug, Result, Span};
use crate::limits::{Limit, MAX_DEGREE, check_size};
use crate::syntax::{Expression, Node, Operation};

/// How many nodes run between two reports of progress.
const NODES_IN_A_STEP: usize = 1 << 12;
/// A long sum of plain variables begins like a product, so the look ahead must end.
const MAX_FACTORS_AHEAD: u32 = 24;
/// Two sums that stay apart are multiplied term by term, up to so many products.
const MAX_DISTRIBUTED: usize = 256;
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
        let factoriser = Factoriser::default();
        let mut machine = Machine::new(None, &factoriser, control);
        let value = machine.run(expression, variables)?;
        let product = machine.product(value, expression.span())?;
        cancel::reduce(product, &machine.poles, variables, control)
    }
}

impl Evaluated {
    /// The function that `expression` stands for, unless it is best left as a sum.
    pub(crate) fn new(
        expression: &Expression,
        factoriser: &Factoriser,
        control: &Control,
    ) -> Result<Evaluated> {
        let allowance = budget::COMMON_DENOMINATORS
            + budget::COMMON_DENOMINATORS_PER_NODE * expression.nodes.len() as u64;
        Evaluated::with_allowance(expression, allowance, factoriser, control)
    }

    pub(crate) fn with_allowance(
        expression: &Expression,
        allowance: u64,
        factoriser: &Factoriser,
        control: &Control,
    ) -> Result<Evaluated> {
        let variables = sorted_variables(&expression.variables)?;
        let mut machine = Machine::new(Some(allowance), factoriser, control);
        let value = machine.run(expression, &variables)?;
        match machine.operand(value, expression.span())? {
            Operand::Product(product) => {
                cancel::reduce(product, &machine.poles, &variables, control).map(Evaluated::Function)
            }
            // Fractions that were put together on the way would only have to be taken apart again.
            Operand::Spread(_) if machine.has_gathered => {
                Evaluated::with_allowance(expression, 0, factoriser, control)
            }
            Operand::Spread(products) => {
                Fractions::new(products, &machine.poles, &variables, control).map(Evaluated::Fractions)
            }
        }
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

impl Summands {
    fn has_poles(&self) -> bool {
        self.products.iter().any(|product| !product.below.is_empty())
    }
}

/// A value that has been taken off the stack.
enum Operand {
    Product(Product),
    /// Summands that stay apart.
    Spread(Vec<Product>),
}

struct Machine<'a> {
    stack: Vec<Value>,
    /// The size of all products that are waiting.
    bytes: u64,
    /// The work that is left for common denominators, if they can be done without.
    allowance: Option<u64>,
    has_gathered: bool,
    poles: DivisorFactors<'a>,
    control: &'a Control<'a>,
}

impl<'a> Machine<'a> {
    fn new(allowance: Option<u64>, factoriser: &'a Factoriser, control: &'a Control<'a>) -> Machine<'a> {
        Machine {
            stack: Vec::new(),
            bytes: 0,
            allowance,
            has_gathered: false,
            poles: DivisorFactors::new(factoriser),
            control,
        }
    }

    fn run(&mut self, expression: &Expression, variables: &[String]) -> Result<Value> {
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
                (_, operation) => {
                    (self.apply(operation, previous, node.span).map_err(|error| error.or_at(node.span))?, 1)
                }
            };
            self.stack.push(value);
            done += length;
            previous = nodes[done - 1].span;
            if done - reported >= NODES_IN_A_STEP {
                self.control.advance(Stage::Reading, done);
                self.control.work(2 * (done - reported))?;
                reported = done;
            }
        }
        self.pop()
    }

    /// `operand` is the text of the top value, and `span` that of the result.
    fn apply(&mut self, operation: Operation, operand: Span, span: Span) -> Result<Value> {
        match operation {
            Operation::Sum(count) => self.add(count as usize, span),
            Operation::Product(count) => self.multiply(count as usize, span),
            Operation::Negate => match self.pop()? {
                Value::Term(monomial, coefficient) => Ok(Value::Term(monomial, -coefficient)),
                value => {
                    let value = self.operand(value, operand)?;
                    self.keep_times(value, Product::term(Monomial::ONE, -Rational::one()), span)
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
        let mut spread: Option<Vec<Product>> = None;
        for value in self.stack.split_off(start) {
            match self.operand(value, span)? {
                Operand::Product(factor) => product.multiply(factor),
                Operand::Spread(summands) if spread.is_none() => spread = Some(summands),
                Operand::Spread(summands)
                    if let Some(earlier) = &mut spread
                        && earlier.len() * summands.len() <= MAX_DISTRIBUTED =>
                {
                    let times = |(left, right): (&Product, &Product)| {
                        let mut product = left.clone();
                        self.control.work(16 + (left.bytes() + right.bytes()) as usize / 8)?;
                        product.multiply(right.clone());
                        Ok(product)
                    };
                    let pairs =
                        earlier.iter().flat_map(|left| summands.iter().map(move |right| (left, right)));
                    *earlier = pairs.map(times).collect::<Result<_>>()?;
                }
                Operand::Spread(summands) => {
                    product.multiply(Product::sum(
                        Polynomial::zero(),
                        summands,
                        span,
                        &self.poles,
                        self.control,
                    )?);
                }
            }
            self.control.work(1 + product.coefficient.numer().bits() as usize / 8)?;
        }
        product.check_degree(1, &self.poles)?;
        match spread {
            Some(summands) => self.keep_times(Operand::Spread(summands), product, span),
            None => self.keep(product),
        }
    }

    fn keep_times(&mut self, operand: Operand, factor: Product, span: Span) -> Result<Value> {
        let mut products = match operand {
            Operand::Product(mut product) => {
                product.multiply(factor);
                return self.keep(product);
            }
            Operand::Spread(products) => products,
        };
        for product in &mut products {
            self.control.work(16 + factor.bytes() as usize / 8)?;
            product.multiply(factor.clone());
            product.check_degree(1, &self.poles)?;
            self.bytes += product.bytes();
            check_size(self.bytes)?;
        }
        Ok(Value::Sum(Box::new(Summands { terms: Vec::new(), products, span })))
    }

    /// Any value as a product, unless it is a sum of fractions that passes the allowance.
    fn operand(&mut self, value: Value, span: Span) -> Result<Operand> {
        let (sum, allowance) = match (value, self.allowance) {
            (Value::Sum(sum), Some(allowance)) if sum.has_poles() => (sum, allowance),
            (value, _) => return self.product(value, span).map(Operand::Product),
        };
        let span = sum.span;
        let (polynomial, mut products) = self.take(*sum)?;
        if allowance > 0 {
            let (control, before) = (self.control, self.control.work_done());
            let gather = || Product::sum(polynomial.clone(), products.clone(), span, &self.poles, control);
            let gathered = control.attempt(allowance, gather).map_err(|error| error.or_at(span))?;
            let left = allowance.saturating_sub(control.work_done() - before);
            self.allowance = Some(if gathered.is_some() { left } else { 0 });
            if let Some(product) = gathered {
                self.has_gathered |= products.len() > 1;
                return Ok(Operand::Product(product));
            }
        }
        products.extend((!polynomial.is_zero()).then(|| Product::typed(polynomial, span)));
        Ok(Operand::Spread(products))
    }

    /// The polynomial part of a sum that leaves the stack, and its other summands.
    fn take(&mut self, Summands { terms, products, span }: Summands) -> Result<(Polynomial, Vec<Product>)> {
        self.bytes -= products.iter().map(Product::bytes).sum::<u64>();
        Ok((Polynomial::try_from_terms(terms, self.control).map_err(|error| error.or_at(span))?, products))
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
                let span = sum.span;
                let (polynomial, products) = self.take(*sum)?;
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
