//! A shortcut through runs such as `12*s^2*t-7/3*s*`, which say nothing new about a dialect.

use rustc_hash::FxHashSet;

use crate::error::Span;
use crate::syntax::lexer::{Kind, Lexer, Token};

/// The names that have stood between two operators.
#[derive(Default)]
pub(super) struct Runs<'a> {
    names: FxHashSet<&'a [u8]>,
    /// Whether a `*` was passed over.
    pub has_star: bool,
}

fn operator(byte: u8) -> Option<Kind> {
    Some(match byte {
        b'+' => Kind::Plus,
        b'-' => Kind::Minus,
        b'*' => Kind::Times,
        b'/' => Kind::Divide,
        b'^' => Kind::Caret,
        _ => return None,
    })
}

impl<'a> Runs<'a> {
    /// After an operator, passes over integers and known names, each with the operator that follows it. Gives
    /// the last operator, or `token` itself.
    pub(super) fn skip(&mut self, lexer: &mut Lexer<'a>, token: Token) -> Token {
        let (bytes, mut last) = (lexer.text.as_bytes(), token);
        if !matches!(token.kind, Kind::Plus | Kind::Minus | Kind::Times) {
            return token;
        }
        loop {
            let rest = &bytes[last.span.end as usize..];
            let (word, rest) =
                rest.split_at(rest.iter().take_while(|byte| byte.is_ascii_alphanumeric()).count());
            let (Some(first), &[sign, next, ..]) = (word.first(), rest) else { break };
            let Some(kind) = operator(sign).filter(|_| next.is_ascii_alphanumeric()) else { break };
            let is_new = if first.is_ascii_digit() {
                !word.iter().all(u8::is_ascii_digit)
            } else {
                self.names.insert(word)
            };
            if is_new {
                break;
            }
            let start = last.span.end + word.len() as u32;
            last = Token { kind, starts_line: false, span: Span { start, end: start + 1 } };
            self.has_star |= kind == Kind::Times;
        }
        if last.span != token.span {
            lexer.jump(last.span.end as usize, last.kind);
        }
        last
    }
}
