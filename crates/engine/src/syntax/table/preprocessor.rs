//! The variables of FORM's preprocessor: after `#define q1 "den(x)"`, `` `q1' `` stands for `den(x)`.
//!
//! FORM puts in the text, so only a definition that is one operand can be read as a value.

use std::sync::Arc;

use super::definitions::{Definition, constant};
use super::found::{Content, FoundValue};
use super::statements::Reader;
use crate::error::{ErrorClass, Result, Span};
use crate::syntax::lexer::{Kind, Token};

impl Reader<'_> {
    /// Reads what follows `#define`. One that is no operand is passed over, and its use is an error.
    pub(super) fn define(&mut self) -> Result<()> {
        let text = self.parser.lexer.text;
        let line = self.parser.token.span;
        let mut parts = line.of(text).split('"');
        let (before, body) = (parts.next().unwrap_or(""), parts.next().unwrap_or(""));
        let name = format!("`{}'", before.split_whitespace().nth(1).unwrap_or(""));
        let start = line.start + before.len() as u32 + 1;
        let span = Span { start: start.min(line.end), end: (start + body.len() as u32).min(line.end) };
        let end_of_line = Token { kind: Kind::Terminator, starts_line: false, span: line };

        self.parser.lexer.text = &text[..span.end as usize];
        self.parser.restart(span.start as usize, Token { kind: Kind::Assign, ..end_of_line });
        let expression = match self.sum(false) {
            Err(error) if error.class() == ErrorClass::Stopped => return Err(error),
            outcome => outcome.ok().filter(|_| self.parser.token.kind == Kind::End && is_operand(body)),
        };
        self.parser.lexer.text = text;
        self.parser.restart(line.end as usize, end_of_line);

        let Some((expression, span)) = expression else {
            self.found.definitions.forget(name, line);
            return Ok(());
        };
        let definition = Definition { value: self.found.values.len(), span, constant: constant(&expression) };
        self.found.definitions.define(name, definition);
        self.found.values.push(FoundValue {
            span,
            statement_start: line.start,
            content: Content::Zero,
            apart_variable: None,
        });
        self.found.last = Some(Arc::new(expression));
        Ok(())
    }
}

/// Whether nothing but a name or a number stands outside the brackets of `body`.
fn is_operand(body: &str) -> bool {
    let mut depth = 0_usize;
    body.trim().chars().all(|character| {
        depth = (depth + usize::from(character == '(')).saturating_sub(usize::from(character == ')'));
        depth > 0 || character.is_alphanumeric() || "_)`'".contains(character)
    })
}
