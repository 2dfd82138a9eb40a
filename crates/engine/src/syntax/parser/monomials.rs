//! A shortcut through runs such as `12*s^2*t-7*s*`, which are nearly all of a large input.
//!
//! Invariant: it leaves the parser as the grammar would, and gives up on anything that is not plainly a
//! small integer or a known variable between two operators.

use super::{Opener, Parser};
use crate::error::Span;
use crate::syntax::Operation;
use crate::syntax::lexer::{Kind, Token};

/// How many operands are read before the parser looks at its limits.
const RUN: usize = 256;

/// The indices of recent names of up to eight bytes, each packed in a word.
#[derive(Default)]
pub(super) struct RecentNames([[(u64, u32); 2]; 32]);

impl RecentNames {
    #[inline]
    fn get(&mut self, word: u64, look_up: impl FnOnce() -> Option<u32>) -> Option<u32> {
        let pair = &mut self.0[(word.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 59) as usize];
        if let Some(&(_, index)) = pair.iter().find(|(known, _)| *known == word) {
            return Some(index);
        }
        *pair = [(word, look_up()?), pair[0]];
        Some(pair[0].1)
    }
}

/// The value of at most `most` digits at `start`, and where they end.
#[inline]
fn digits(bytes: &[u8], start: usize, most: usize) -> (u32, usize) {
    let (mut value, mut end) = (0, start);
    while let Some(digit) = bytes.get(end).filter(|byte| byte.is_ascii_digit() && end - start < most) {
        (value, end) = (value * 10 + u32::from(digit - b'0'), end + 1);
    }
    (value, end)
}

impl Parser<'_> {
    /// Where an operand is due, reads as many operands as it can, each with the operator after it.
    #[inline]
    pub(super) fn read_monomials(&mut self) {
        let is_plain = matches!(self.token.kind, Kind::Name | Kind::Integer) && !self.lexer.splits_words;
        if !is_plain
            || self.level.dividing
            || self.open_exponents > 0
            || matches!(self.level.opener, Opener::Factor)
        {
            return;
        }
        let bytes = self.lexer.text.as_bytes();
        let after_space = |at: usize| at + usize::from(bytes.get(at) == Some(&b' '));
        let mut start = self.token.span.start as usize;
        let mut last_operator = None;
        for _ in 0..RUN {
            let Some((operation, mut end)) = self.simple_operand(start) else { break };
            // The denominator of a coefficient such as 27/16.
            let is_fraction = matches!(operation, Operation::Integer(_)) && bytes.get(end) == Some(&b'/');
            let divisor = is_fraction.then(|| digits(bytes, end + 1, 9)).filter(|&(value, _)| value > 0);
            let operator = after_space(divisor.map_or(end, |(_, end)| end));
            let next = after_space(operator + 1);
            let kind = match (bytes.get(operator), bytes.get(next).is_some_and(u8::is_ascii_alphanumeric)) {
                (Some(b'*'), true) => Kind::Times,
                (Some(b'+'), true) => Kind::Plus,
                (Some(b'-'), true) => Kind::Minus,
                _ => break,
            };
            self.builder.push(operation, Span { start: start as u32, end: end as u32 });
            self.level.factors += 1;
            if let Some((value, last)) = divisor {
                let span = Span { start: end as u32 + 1, end: last as u32 };
                self.builder.push(Operation::Integer(value as i32), span);
                self.builder.push(Operation::Power(-1), span);
                (self.level.factors, end) = (self.level.factors + 1, last);
            }
            if kind != Kind::Times {
                self.previous.span.end = end as u32;
                self.close_product();
                self.level.product_start = operator as u32;
                self.level.negative = kind == Kind::Minus;
            }
            last_operator = Some((kind, operator));
            start = next;
        }
        if let Some((kind, at)) = last_operator {
            self.restart(
                start,
                Token { kind, starts_line: false, span: Span { start: at as u32, end: at as u32 + 1 } },
            );
        }
    }

    /// The integer or power of a variable at `start`, and where it ends.
    #[inline]
    fn simple_operand(&mut self, start: usize) -> Option<(Operation, usize)> {
        let (text, bytes) = (self.lexer.text, self.lexer.text.as_bytes());
        if bytes.get(start)?.is_ascii_digit() {
            let (value, end) = digits(bytes, start, 9);
            return Some((Operation::Integer(value as i32), end));
        }
        let (mut word, mut end) = (0_u64, start);
        while let Some(&byte) = bytes.get(end).filter(|byte| byte.is_ascii_alphanumeric() && end - start < 8)
        {
            (word, end) = (word << 8 | u64::from(byte), end + 1);
        }
        let builder = &mut self.builder;
        let index = builder.recent.get(Some(word).filter(|&word| word != 0)?, || {
            builder.indices.get(text.get(start..end)?).copied()
        })?;
        let (exponent, end) =
            if bytes.get(end) == Some(&b'^') { digits(bytes, end + 1, 4) } else { (1, end) };
        (exponent > 0).then_some((Operation::Variable { index, exponent: exponent as u16 }, end))
    }
}
