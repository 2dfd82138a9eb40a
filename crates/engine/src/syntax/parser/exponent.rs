//! Powers. An exponent is read like any factor, and then computed.

use num_traits::{One, Signed, Zero};

use super::{Next, Opener, Parser};
use crate::algebra::{Power, Rational};
use crate::error::{Fault, Result, Span};
use crate::format::Format;
use crate::limits::Limit;
use crate::syntax::fault::Syntax;
use crate::syntax::lexer::Kind;
use crate::syntax::notes::Topic;
use crate::syntax::{Node, Operation};

/// Far more than any exponent within the limits needs on the way.
const MAX_BITS: u64 = 4096;

impl Parser<'_> {
    /// Reads the power of the atom that starts at `start`.
    #[inline]
    pub(super) fn power(&mut self, start: u32) -> Result<Next> {
        if matches!(self.level.opener, Opener::Exponent(_)) {
            self.lexer.notes.add(Topic::PowerTower, || {
                "A tower of powers was read from the top down: x^2^3 is x^8.".into()
            });
        }
        let raised = self.token.kind == Kind::Superscript;
        if !raised {
            self.advance();
            if self.token.kind != Kind::Integer {
                return self.open_exponent(start);
            }
        }
        let (exponent, span) = (self.lexer.integer, self.token.span);
        self.advance();
        if !raised && matches!(self.token.kind, Kind::Caret | Kind::Superscript) {
            self.open_exponent(start)?;
            self.level.sum_start = span.start;
            self.builder.push(Operation::Integer(exponent), span);
            return Ok(Next::Operator(span.start));
        }
        if exponent > 9 && !raised && self.lexer.dialect.format == Format::Latex {
            self.lexer.notes.add(Topic::LongScript, || {
                format!(
                    "All the digits of `^{exponent}` were read as the exponent; LaTeX takes only the first."
                )
            });
        }
        self.builder.raise(exponent, self.since(start));
        Ok(Next::Operator(start))
    }

    fn open_exponent(&mut self, start: u32) -> Result<Next> {
        self.open_exponents += 1;
        self.nest(Opener::Exponent(self.builder.expression.nodes.len() as u32), start)
    }

    pub(super) fn close_exponent(&mut self, first_node: u32) -> Result<Next> {
        let level = self.level;
        self.leave();
        self.open_exponents -= 1;
        let whole = self.since(level.atom_start);
        let exponent = self.take_exponent(first_node as usize, self.since(level.sum_start))?;
        self.builder.raise(if level.negative { -exponent } else { exponent }, whole);
        Ok(Next::Operator(level.atom_start))
    }

    /// Removes the nodes from `first_node` on, and gives their value.
    pub(super) fn take_exponent(&mut self, first_node: usize, span: Span) -> Result<i32> {
        let expression = &mut self.builder.expression;
        let nodes = expression.nodes.split_off(first_node.min(expression.nodes.len()));
        let value = constant_value(&nodes, &expression.numbers).map_err(|error| error.or_at(span))?;
        let value = value.filter(Rational::is_integer).ok_or_else(|| Syntax::Exponent.at(span))?;
        let small = value.numer().small().and_then(|value| i32::try_from(value).ok());
        small.filter(|&exponent| exponent != i32::MIN).ok_or_else(|| Limit::Degree.at(span))
    }
}

/// The value of nodes that hold small numbers alone; `None` if they hold a variable.
pub(crate) fn constant_value(nodes: &[Node], numbers: &[Rational]) -> Result<Option<Rational>> {
    if nodes.iter().any(|node| matches!(node.operation, Operation::Variable { .. })) {
        return Ok(None);
    }
    let bits = |value: &Rational| value.numer().bits().max(value.denom().bits());
    let bounded = |value: Rational| if bits(&value) > MAX_BITS { Err(Limit::NumberSize) } else { Ok(value) };
    let mut stack: Vec<Rational> = Vec::new();
    for node in nodes {
        let mut operands = stack.drain(stack.len().saturating_sub(node.operation.arity())..);
        let value = match node.operation {
            Operation::Integer(value) => Rational::from_integer(i64::from(value).into()),
            Operation::Number(index) => bounded(numbers[index as usize].clone())?,
            Operation::Variable { .. } => return Ok(None),
            Operation::Negate => -operands.next().unwrap_or_else(Rational::zero),
            Operation::Sum(_) => operands.try_fold(Rational::zero(), |sum, term| bounded(sum + term))?,
            Operation::Product(_) => {
                operands.try_fold(Rational::one(), |product, factor| bounded(product * factor))?
            }
            Operation::Power(exponent) => {
                let base = operands.next().unwrap_or_else(Rational::zero);
                if base.is_zero() && exponent < 0 {
                    return Err(Syntax::ExponentDividesByZero.into());
                }
                if !base.is_zero()
                    && !base.abs().is_one()
                    && bits(&base) * u64::from(exponent.unsigned_abs()) > MAX_BITS
                {
                    return Err(Limit::NumberSize.into());
                }
                let power = base.power(exponent.unsigned_abs());
                if exponent < 0 { power.recip() } else { power }
            }
        };
        drop(operands);
        stack.push(value);
    }
    Ok(stack.pop())
}
