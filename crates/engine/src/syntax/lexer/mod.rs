//! From bytes to tokens, one at a time, in any dialect.
//!
//! Invariants: the position is always on a character boundary, and every token but `End` moves it on.

mod latex;
mod names;
mod numbers;
mod trivia;

use num_traits::Zero;
pub(crate) use numbers::integer_of;

use super::dialect::Dialect;
use super::fault::Syntax;
use super::notes::Notes;
use crate::algebra::Rational;
use crate::error::{Error, Span};
use crate::format::Format;
pub(crate) use latex::is_made_from;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bracket {
    Round,
    Square,
    Curly,
    /// A matrix environment of LaTeX.
    Matrix,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// A number that fits [`Lexer::integer`].
    Integer,
    /// Any other number, in [`Lexer::number`].
    Number,
    /// A name that is its own text.
    Name,
    /// A name whose normal form is in [`Lexer::name`].
    SpelledName,
    Plus,
    Minus,
    Times,
    Divide,
    Caret,
    /// Raised digits, with their value in [`Lexer::integer`].
    Superscript,
    /// `\frac` and its like.
    Fraction,
    /// `\over`.
    Over,
    /// The `\sum_` of a sum over the solutions of an equation.
    RootSum,
    /// `\mid`.
    SuchThat,
    Open(Bracket),
    Close(Bracket),
    Comma,
    /// `;`, `:`, Maxima's `$`, or the full stop after a formula.
    Terminator,
    /// `=`, `:=` or `==`.
    Assign,
    /// `->`, `:>` or `=>`.
    Arrow,
    /// Mathematica's `/.`.
    Replace,
    /// A string, with its quotes.
    String,
    /// Python's `.apart`, or another method that keeps the value.
    Method,
    /// A line of FORM that starts with `#define`.
    Define,
    /// The `!` of a factorial.
    Factorial,
    /// Something unreadable, explained by [`Lexer::fault`].
    Bad,
    End,
}

impl Kind {
    pub(crate) fn is_name(self) -> bool {
        matches!(self, Kind::Name | Kind::SpelledName)
    }

    pub(crate) fn is_number(self) -> bool {
        matches!(self, Kind::Integer | Kind::Number)
    }

    pub(crate) fn starts_operand(self) -> bool {
        self.is_name() || self.is_number() || matches!(self, Kind::Open(_) | Kind::Fraction | Kind::RootSum)
    }

    pub(crate) fn ends_operand(self) -> bool {
        self.is_name()
            || self.is_number()
            || matches!(self, Kind::Close(_) | Kind::Superscript | Kind::Factorial)
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub kind: Kind,
    /// Whether a line ends between the previous token and this one.
    pub starts_line: bool,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) struct Lexer<'a> {
    pub text: &'a str,
    pub dialect: &'a Dialect,
    pub integer: i32,
    pub number: Rational,
    pub name: String,
    pub fault: Option<Error>,
    pub notes: Notes,
    position: usize,
    previous: Kind,
    /// Whether a run of letters may be several names.
    pub splits_words: bool,
    /// The start and end of the `_1` of `x^2_1`. It is read with the name, and skipped after the power.
    taken_subscript: (usize, usize),
    in_matrix: bool,
}

impl<'a> Lexer<'a> {
    /// `position` is on a character boundary of `text`, whose length fits a `u32`.
    pub(crate) fn new(text: &'a str, position: usize, dialect: &'a Dialect) -> Self {
        Lexer {
            text,
            dialect,
            integer: 0,
            number: Rational::zero(),
            name: String::new(),
            fault: None,
            notes: Notes::default(),
            position,
            previous: Kind::Terminator,
            splits_words: dialect.format == Format::Latex || !dialect.splits.is_empty(),
            taken_subscript: (0, 0),
            in_matrix: false,
        }
    }

    /// Continues at `position`, as if a token of the kind `previous` ended there.
    pub(crate) fn jump(&mut self, position: usize, previous: Kind) {
        self.position = position;
        self.previous = previous;
    }

    #[inline]
    pub(crate) fn next(&mut self) -> Token {
        let mut starts_line = false;
        loop {
            let start = self.position;
            let kind = match self.byte(0) {
                b'0'..=b'9' => self.number(),
                b'a'..=b'z' | b'A'..=b'Z' => self.name(),
                b'+' => self.take(1, Kind::Plus),
                b'-' if !matches!(self.byte(1), b'-' | b'>' | b'*') => self.take(1, Kind::Minus),
                b'*' if self.byte(1) != b'*' && !self.at_line_start() => self.take(1, Kind::Times),
                b'^' => self.take(1, Kind::Caret),
                b'(' if !matches!(self.byte(1), b'*' | b'%') => self.take(1, Kind::Open(Bracket::Round)),
                b')' => self.take(1, Kind::Close(Bracket::Round)),
                b' ' | b'\t' => {
                    self.position += 1;
                    continue;
                }
                b'\n' | b'\r' => {
                    self.position += 1;
                    starts_line = true;
                    self.skip_form_log();
                    continue;
                }
                _ => match self.uncommon_token() {
                    Some(kind) => kind,
                    None => {
                        let skipped = &self.text[start..self.position];
                        starts_line |= skipped.starts_with("\\\\") || skipped.ends_with("NewLine]");
                        continue;
                    }
                },
            };
            self.previous = if kind == Kind::Define { Kind::Terminator } else { kind };
            return Token {
                kind,
                starts_line,
                span: Span { start: start as u32, end: self.position as u32 },
            };
        }
    }

    /// Reads a token that is not among the commonest, or skips something and gives `None`.
    #[inline(never)]
    fn uncommon_token(&mut self) -> Option<Kind> {
        let Some(first) = self.rest().chars().next() else { return Some(Kind::End) };
        match self.skip_trivia(first) {
            Ok(true) => return None,
            Ok(false) => {}
            Err(fault) => {
                // The bad token is the mark that starts the comment, or the first character of a drawn bar.
                return Some(self.bad(self.rest().ceil_char_boundary(2), fault));
            }
        }
        let kind = match (first, self.byte(1)) {
            ('*', b'*') => return Some(self.take(2, Kind::Caret)),
            (':' | '=', b'=') => return Some(self.take(2, Kind::Assign)),
            ('-' | ':' | '=', b'>') => return Some(self.take(2, Kind::Arrow)),
            ('/', b'/') => return Some(self.double_slash()),
            (':', b':') => return Some(self.bad(2, Syntax::Unexpected("::".into()))),
            ('/', b'.') if !self.byte(2).is_ascii_digit() => return Some(self.take(2, Kind::Replace)),
            ('.', b'0'..=b'9') => return Some(self.number()),
            ('.', _) if self.previous.ends_operand() && self.method_length() > 0 => {
                return Some(self.take(self.method_length(), Kind::Method));
            }
            (':', _) if self.dialect.format == Format::Maxima => Kind::Assign,
            ('$', _) if self.dialect.format == Format::Maxima => Kind::Terminator,
            ('#', _) => return Some(self.take(self.line_length(), Kind::Define)),
            ('`', _) if self.dialect.format == Format::Form && self.preprocessor_name() > 0 => {
                return Some(self.take(self.preprocessor_name(), Kind::Name));
            }
            ('%', _) if self.at_maxima_name() => return Some(self.spelled_name()),
            ('!', next) if !matches!(next, b'!' | b'=') && self.previous != Kind::Factorial => {
                Kind::Factorial
            }
            ('"', _) => return Some(self.string(b'"')),
            ('\'', _) if self.dialect.format == Format::Sympy => return Some(self.string(b'\'')),
            ('∞', _) => return Some(self.spelled(first.len_utf8(), "∞")),
            ('\\', _) => return self.backslash(),
            ('[', _) if self.dialect.format == Format::Form && !self.previous.is_name() => {
                return Some(self.bracketed_name());
            }
            ('[', b'0'..=b'9') if self.dialect.format == Format::Latex && self.is_spinor_bracket() => {
                return Some(self.bad(1, Syntax::Spinor));
            }
            ('_', _) if self.dialect.format == Format::Latex => {
                return Some(self.bad(1, Syntax::StraySubscript));
            }
            ('%', b'0'..=b'9') | ('$', b'a'..=b'z' | b'A'..=b'Z') | ('_', b'a'..=b'z' | b'A'..=b'Z') => {
                return Some(self.spelled_name());
            }
            ('-' | '−' | '–' | '—' | '‐' | '‑' | '‒' | '﹣' | '－', _) => Kind::Minus,
            ('＋', _) => Kind::Plus,
            ('*' | '·' | '⋅' | '×' | '∙' | '•' | '∗' | '＊' | '\u{2062}', _) => Kind::Times,
            ('/' | '÷' | '∕' | '⁄' | '／', _) => Kind::Divide,
            ('ˆ' | '＾', _) => Kind::Caret,
            ('(' | '（', _) => Kind::Open(Bracket::Round),
            ('）', _) => Kind::Close(Bracket::Round),
            ('[', _) => Kind::Open(Bracket::Square),
            (']', _) => Kind::Close(Bracket::Square),
            ('{', _) => {
                return Some(self.font_group().unwrap_or_else(|| self.take(1, Kind::Open(Bracket::Curly))));
            }
            ('}', _) => Kind::Close(Bracket::Curly),
            (',' | '&', _) if first == ',' || self.in_matrix => Kind::Comma,
            (';' | ':', _) | ('$', 0 | b'\n' | b'\r') => Kind::Terminator,
            ('.', next) if next != b'.' && self.ends_sentence() => Kind::Terminator,
            ('=' | '≔', _) => Kind::Assign,
            ('→' | '\u{f522}', _) => Kind::Arrow,
            ('√', _) => return Some(self.spelled(first.len_utf8(), "sqrt")),
            _ => return Some(self.other_character(first)),
        };
        Some(self.take(first.len_utf8(), kind))
    }

    fn string(&mut self, quote: u8) -> Kind {
        let mut is_escaped = false;
        let end = self.rest().bytes().skip(1).position(|byte| {
            let ends = byte == quote && !is_escaped;
            is_escaped = byte == b'\\' && !is_escaped;
            ends
        });
        match end {
            Some(end) => self.take(end + 2, Kind::String),
            None => self.bad(1, Syntax::UnclosedString),
        }
    }

    fn other_character(&mut self, first: char) -> Kind {
        self.superscript().or_else(|| self.vulgar_fraction(first)).unwrap_or_else(|| {
            if first.is_alphabetic() {
                self.spelled_name()
            } else {
                self.bad(first.len_utf8(), Syntax::Character(first))
            }
        })
    }

    /// Whether nothing but the end of a formula follows the full stop here.
    fn ends_sentence(&self) -> bool {
        let after = self.rest()[1..].trim_start_matches([' ', '\t']);
        let ends_latex = self.dialect.format == Format::Latex
            && ["$", "\\]", "\\)", "\\end", "\\label", "\\\\", "\\n"]
                .iter()
                .any(|end| after.starts_with(end));
        ends_latex
            || after.is_empty()
            || after.starts_with(['\n', '\r']) && self.dialect.format == Format::Latex
            || after.trim_start().is_empty()
    }

    /// The byte `offset` places on, or 0 past the end.
    #[inline]
    fn byte(&self, offset: usize) -> u8 {
        self.text.as_bytes().get(self.position + offset).copied().unwrap_or(0)
    }

    fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    #[inline]
    fn at_line_start(&self) -> bool {
        matches!(self.text.as_bytes().get(self.position.wrapping_sub(1)), None | Some(b'\n' | b'\r'))
    }

    #[inline]
    fn take(&mut self, length: usize, kind: Kind) -> Kind {
        self.position += length;
        kind
    }

    fn bad(&mut self, length: usize, fault: impl Into<Error>) -> Kind {
        self.fault = Some(fault.into());
        self.take(length, Kind::Bad)
    }
}
