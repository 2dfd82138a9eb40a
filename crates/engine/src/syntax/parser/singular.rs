//! Singular's short monomials. After a `ring`, `3/4x2y` is one operand: `2x^2` is 4x², and `1/2x` is x/2.

use super::Parser;
use crate::error::{Fault, Result, Span};
use crate::limits::Limit;
use crate::syntax::Operation;
use crate::syntax::lexer::{Kind, Token, integer_of};

fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}

impl<'a> Parser<'a> {
    /// Reads the monomial or fraction here, and says whether there was one.
    pub(super) fn short_monomial(&mut self) -> Result<bool> {
        let (text, start) = (self.lexer.text, self.token.span.start);
        let (above, rest) = split_digits(&text[start as usize..]);
        let fraction = rest
            .strip_prefix('/')
            .map(split_digits)
            .filter(|(below, _)| !below.is_empty() && !above.is_empty());
        let (below, rest) = fraction.unwrap_or(("", rest));
        let (word, after) = rest.split_at(rest.bytes().take_while(u8::is_ascii_alphanumeric).count());
        let dialect = self.lexer.dialect;
        let is_name =
            above.is_empty() && (dialect.ring_variables.contains(word) || dialect.is_variable(word));
        let powers =
            self.powers_in(word).filter(|_| !is_name && !after.starts_with(['.', '\\', '_', '(', '[']));
        let Some(powers) = powers.filter(|powers| !powers.is_empty() || !below.is_empty()) else {
            return Ok(false);
        };

        let span = Span { start, end: (text.len() - after.len()) as u32 };
        let mut factors = powers.len() as u32;
        for (digits, exponent) in
            [(above, 1), (below, -1)].into_iter().filter(|(digits, _)| !digits.is_empty())
        {
            let values: Vec<u8> = digits.bytes().map(|digit| digit - b'0').collect();
            self.builder.push_number(integer_of(&values).into(), span);
            self.builder.push(Operation::Power(exponent), span);
            factors += 1;
        }
        for (letter, digits) in powers {
            self.push_variable(letter, span)?;
            let exponent = if digits.is_empty() { Ok(1) } else { digits.parse() };
            self.builder.raise(exponent.map_err(|_| Limit::Degree.at(span))?, span);
        }
        self.builder.push(Operation::Product(factors), span);
        self.restart(span.end as usize, Token { kind: Kind::Name, starts_line: false, span });
        Ok(true)
    }

    /// The letters of `word`, each with the digits after it, if all are variables of a ring.
    fn powers_in(&self, mut word: &'a str) -> Option<Vec<(&'a str, &'a str)>> {
        let mut powers = Vec::new();
        while !word.is_empty() {
            let (letter, rest) = word.split_at(1);
            let (digits, rest) = split_digits(rest);
            powers.push((self.lexer.dialect.ring_variables.contains(letter).then_some(letter)?, digits));
            word = rest;
        }
        Some(powers)
    }
}
