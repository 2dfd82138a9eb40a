//! The marks by which the first tokens of a text give away the program, or the hand, that wrote it.

use rustc_hash::FxHashSet;

use super::Dialect;
use crate::error::Span;
use crate::format::Format;
use crate::syntax::lexer::{Bracket, Kind, Lexer, Token};
use crate::syntax::vocabulary::{among_any_case, is_form_log};

/// Words that, followed by a name, start a statement of FORM.
const FORM_STATEMENTS: &str = "id identify also al local global symbol symbols cfunction cfunctions function functions \
    vector vectors index indices autodeclare auto polyratfun fill format on off print";

#[derive(Default)]
pub(super) struct Evidence {
    pub formats: Vec<Format>,
    pub names: Vec<String>,
    /// A `*`, which programs write.
    pub explicit: bool,
    /// A `**`, which Python needs and others allow.
    pub double_star: bool,
    /// A product of two names with a space between, as Mathematica writes it.
    pub spaced: bool,
    /// A product with nothing between, such as `2x` or `x(x+1)`, which only people write.
    pub tight: bool,
    /// The bar of a fraction that is drawn in two dimensions.
    pub bar: Option<Span>,
}

impl Evidence {
    pub(super) fn gather(sample: &str) -> Evidence {
        let mut evidence = Evidence::default();
        let start = sample.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
        for (mark, format) in [
            ("*", Format::Form),
            ("--", Format::Macaulay2),
            ("%", Format::Latex),
            ("(*", Format::Mathematica),
        ] {
            if start
                .strip_prefix(mark)
                .is_some_and(|rest| mark == "(*" || rest.starts_with(char::is_whitespace))
            {
                evidence.formats.push(format);
            }
        }
        if start.starts_with('$') && start.trim_end_matches(['.', ',', ' ', '\n', '\r']).ends_with('$') {
            evidence.formats.push(Format::Latex);
        }
        if sample.lines().any(is_form_log) {
            evidence.formats.push(Format::Form);
        }
        let plain = Dialect::default();
        let mut lexer = Lexer::new(sample, 0, &plain);
        let mut seen = FxHashSet::default();
        let mut previous = Token { kind: Kind::Terminator, starts_line: true, span: Default::default() };
        let mut starts_statement = false;
        loop {
            let token = lexer.next();
            let between = &sample[previous.span.end as usize..token.span.start as usize];
            if ["\\left", "\\right", "\\begin", "\\[", "\\(", "\\,"]
                .iter()
                .any(|mark| between.trim_start().starts_with(mark))
            {
                evidence.formats.push(Format::Latex);
            }
            if token.kind == Kind::End {
                return evidence;
            }
            let format = shown_format(sample, previous, token, starts_statement);
            evidence.formats.extend(format.filter(|format| !evidence.formats.contains(format)));
            if token.kind == Kind::Bad && token.span.of(sample).starts_with(['-', '─', '━']) {
                evidence.bar.get_or_insert(token.span);
            }
            evidence.explicit |= token.span.of(sample) == "*";
            evidence.double_star |= token.span.of(sample) == "**";
            evidence.tight |=
                previous.kind.ends_operand() && token.kind.starts_operand() && between.is_empty();
            evidence.spaced |=
                previous.kind.is_name() && token.kind.is_name() && !between.is_empty() && !token.starts_line;
            let name = if token.kind == Kind::Name { token.span.of(sample) } else { &lexer.name };
            if token.kind.is_name() && !seen.contains(name) {
                seen.insert(name.to_owned());
                evidence.names.push(name.to_owned());
            }
            starts_statement = previous.kind == Kind::Terminator;
            previous = token;
        }
    }
}

pub(crate) fn is_form_statement(word: &str) -> bool {
    among_any_case(FORM_STATEMENTS, word)
}

/// The dialect that a pair of tokens gives away.
fn shown_format(sample: &str, previous: Token, token: Token, starts_statement: bool) -> Option<Format> {
    let (before, text) = (previous.span.of(sample), token.span.of(sample));
    Some(match (before, token.kind) {
        _ if text.starts_with("\\[") || text.contains("*^") || text.contains('`') => Format::Mathematica,
        _ if text.trim_start_matches('{').starts_with('\\') || text.contains("_{") => Format::Latex,
        ("^", Kind::Open(Bracket::Curly)) => Format::Latex,
        ("ring", Kind::Name) if starts_statement => Format::Singular,
        ("QQ" | "ZZ", Kind::Open(Bracket::Square)) => Format::Macaulay2,
        ("from" | "import", Kind::Name) if text == "sympy" => Format::Sympy,
        ("Symbol" | "symbols" | "Rational", Kind::Open(Bracket::Round)) => Format::Sympy,
        (_, Kind::Assign) if text == ":=" && !before.ends_with(']') => Format::Maple,
        ("num" | "den" | "rat", Kind::Open(Bracket::Round)) => Format::Form,
        (_, Kind::Name) if starts_statement && is_form_statement(before) => Format::Form,
        (_, Kind::Open(Bracket::Square)) if previous.kind.is_name() => Format::Mathematica,
        (_, Kind::Arrow) if text == "=>" => Format::Macaulay2,
        (_, Kind::Open(Bracket::Curly) | Kind::Arrow | Kind::Replace) => Format::Mathematica,
        _ => return None,
    })
}
