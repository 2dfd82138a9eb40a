//! Powers. An exponent is read like any factor, and then computed; any but an integer makes an atom.

use super::{Next, Opener, Parser};
use crate::algebra::Rational;
use crate::error::Result;
use crate::format::Format;
use crate::limits::Limit;
use crate::syntax::Operation;
use crate::syntax::lexer::Kind;
use crate::syntax::notes::Topic;

impl Parser<'_> {
    /// Reads the power of the operand that starts at `start`.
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
        if !raised && matches!(self.token.kind, Kind::Caret | Kind::Superscript | Kind::Factorial) {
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
        self.raise_to_last(first_node as usize, level.negative, self.since(level.operand_start))?;
        Ok(Next::Operator(level.operand_start))
    }
}

/// An integer as an exponent.
pub(super) fn small(integer: &Rational) -> Result<i32> {
    let small = integer.numer().small().and_then(|value| i32::try_from(value).ok());
    Ok(small.filter(|&exponent| exponent != i32::MIN).ok_or(Limit::Degree)?)
}
