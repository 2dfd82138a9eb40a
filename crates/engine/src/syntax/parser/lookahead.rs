//! Questions about the tokens ahead, answered on a second lexer so that nothing is consumed.
//!
//! Invariant: a question that is asked often looks at a bounded number of tokens.

use super::Parser;
use crate::format::Format;
use crate::syntax::fault::quoted;
use crate::syntax::lexer::{Bracket, Kind, Lexer, Token};

/// More tokens than the indices of a symbol have.
const MAX_LOOKAHEAD: usize = 256;

/// What a pair of brackets holds.
#[derive(Default)]
pub(super) struct BracketContents {
    pub has_comma: bool,
    pub is_integer: bool,
    pub is_name: bool,
}

impl<'a> Parser<'a> {
    /// The tokens from the current one to the end.
    pub(crate) fn ahead(&self) -> impl Iterator<Item = Token> + use<'a> {
        let mut lexer = Lexer::new(self.lexer.text, 0, self.lexer.dialect);
        lexer.jump(self.token.span.end as usize, self.token.kind);
        let rest = std::iter::repeat_with(move || lexer.next());
        std::iter::once(self.token).chain(rest).take_while(|token| token.kind != Kind::End)
    }

    pub(super) fn bracket_contents(&self) -> BracketContents {
        let mut depth = 0;
        let mut only = None;
        for (index, token) in self.ahead().take(MAX_LOOKAHEAD).enumerate() {
            match token.kind {
                Kind::Open(_) => depth += 1,
                Kind::Close(_) if depth == 1 => {
                    let only = only.filter(|_| index == 2);
                    return BracketContents {
                        has_comma: false,
                        is_integer: only == Some(Kind::Integer),
                        is_name: only.is_some_and(Kind::is_name),
                    };
                }
                Kind::Close(_) => depth -= 1,
                Kind::Comma if depth == 1 => {
                    return BracketContents { has_comma: true, ..BracketContents::default() };
                }
                Kind::Terminator if depth == 1 && self.lexer.dialect.format == Format::Latex => {
                    return BracketContents { has_comma: true, ..BracketContents::default() };
                }
                kind => only = Some(kind),
            }
        }
        BracketContents::default()
    }

    /// The `=`, `->` or `:` after the name here and its indices, if there is one.
    pub(crate) fn binding_ahead(&self) -> Option<Kind> {
        (self.token.kind.is_name() || self.token.kind == Kind::String)
            .then(|| self.binding_after(0))
            .flatten()
    }

    /// The same for the name that is `count` tokens on.
    pub(crate) fn binding_after(&self, count: usize) -> Option<Kind> {
        let mut depth = 0_usize;
        let mut tokens = self.ahead().skip(count + 1).take(MAX_LOOKAHEAD);
        while let Some(token) = tokens.next() {
            match token.kind {
                // Maxima assigns with a colon, which in Maple ends a statement.
                Kind::Terminator if depth == 0 && self.lexer.dialect.format == Format::Text => {
                    let goes_on = tokens.next().is_some_and(|next| !next.starts_line);
                    return (goes_on && token.span.of(self.lexer.text) == ":").then_some(token.kind);
                }
                Kind::Open(_) => depth += 1,
                Kind::Close(_) => depth = depth.checked_sub(1)?,
                Kind::Assign | Kind::Arrow if depth == 0 => return Some(token.kind),
                _ if depth == 0 => return None,
                _ => {}
            }
        }
        None
    }

    /// If the bracket here opens a list and not a group, passes it and gives the token that will close it.
    pub(crate) fn open_list(&mut self) -> Option<Kind> {
        let Kind::Open(bracket) = self.token.kind else { return None };
        let is_list = match bracket {
            Bracket::Round => false,
            Bracket::Matrix => true,
            Bracket::Square | Bracket::Curly => {
                self.lexer.dialect.format != Format::Latex && self.group_stands_alone()
            }
        };
        is_list.then(|| {
            self.advance();
            Kind::Close(bracket)
        })
    }

    /// Whether the bracket here holds a comma, or no operator follows its partner. If the partner is too far
    /// away to see, the answer is yes.
    pub(super) fn group_stands_alone(&self) -> bool {
        let mut depth = 0_usize;
        let mut tokens = self.ahead().take(MAX_LOOKAHEAD);
        while let Some(token) = tokens.next() {
            match token.kind {
                Kind::Open(_) => depth += 1,
                Kind::Comma if depth == 1 => return true,
                Kind::Close(_) if depth == 1 => {
                    return tokens.next().is_none_or(|next| {
                        let is_operator = matches!(
                            next.kind,
                            Kind::Plus
                                | Kind::Minus
                                | Kind::Times
                                | Kind::Divide
                                | Kind::Caret
                                | Kind::Superscript
                                | Kind::Factorial
                        );
                        !is_operator && (next.starts_line || !next.kind.starts_operand())
                    });
                }
                Kind::Close(_) => depth -= 1,
                _ => {}
            }
        }
        true
    }

    /// The token after the power that starts here, if that is one token or one group.
    pub(super) fn token_after_power(&self) -> Option<Token> {
        let mut tokens = self.ahead().take(MAX_LOOKAHEAD).skip(usize::from(self.token.kind == Kind::Caret));
        let mut depth = 0_usize;
        tokens.find(|token| {
            depth += usize::from(matches!(token.kind, Kind::Open(_)));
            depth = depth.saturating_sub(usize::from(matches!(token.kind, Kind::Close(_))));
            depth == 0
        });
        tokens.next()
    }

    /// Whether a `\frac` of two integers starts here.
    pub(super) fn fraction_of_digits(&self) -> bool {
        let inside = self
            .ahead()
            .skip(1)
            .take(6)
            .filter(|token| !matches!(token.kind, Kind::Open(_) | Kind::Close(_)));
        self.token.kind == Kind::Fraction && inside.take(2).all(|token| token.kind == Kind::Integer)
    }

    /// For the comma of `0,5`, the number that was meant.
    pub(crate) fn decimal_comma(&self) -> Option<String> {
        let (before, comma) = (self.previous, self.token);
        if comma.kind != Kind::Comma || before.kind != Kind::Integer || before.span.end != comma.span.start {
            return None;
        }
        let after = self
            .ahead()
            .nth(1)
            .filter(|after| after.kind.is_number() && after.span.start == comma.span.end)?;
        let text = self.lexer.text;
        Some(quoted(&format!("{}.{}", before.span.of(text), after.span.of(text))))
    }
}
