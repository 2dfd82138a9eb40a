//! The words of a script that hold no function: declarations of rings and symbols, imports, and types.

use super::statements::Reader;
use crate::format::Format;
use crate::syntax::dialect::is_form_statement;
use crate::syntax::lexer::{Bracket, Kind};

const FORM_IDENTITIES: [&str; 5] = ["id", "identify", "al", "also", "fill"];
const FORM_EXPRESSIONS: [&str; 4] = ["local", "global", "l", "g"];
const FORM_ABBREVIATIONS: [&str; 4] = ["s", "cf", "v", "i"];
const SINGULAR_TYPES: [&str; 6] = ["number", "poly", "def", "list", "ideal", "int"];
/// Functions that only mark their argument as a list or a matrix.
const LIST_WRAPPERS: [&str; 5] = ["list", "List", "Matrix", "matrix", "Vector"];

impl<'a> Reader<'a> {
    /// The text and the kind of the first tokens ahead.
    fn words<const N: usize>(&self) -> [(&'a str, Kind); N] {
        let mut tokens = self.parser.ahead();
        [(); N].map(|()| {
            tokens.next().map_or(("", Kind::End), |token| (token.span.of(self.parser.lexer.text), token.kind))
        })
    }

    /// Passes a statement that holds no function, and says whether there was one.
    pub(super) fn skip_declaration(&mut self) -> bool {
        let [(first, _), (_, second), (third, _)] = self.words();
        let lower = first.to_ascii_lowercase();
        let ends_with_line = matches!(self.dialect.format, Format::Sympy | Format::Macaulay2);
        let is_declaration = match self.dialect.format {
            Format::Form => {
                let holds_function =
                    FORM_IDENTITIES.contains(&&*lower) || FORM_EXPRESSIONS.contains(&&*lower);
                let is_short =
                    FORM_ABBREVIATIONS.contains(&&*lower) && second.is_name() && matches!(third, "," | ";");
                is_short
                    || lower == "print"
                    || is_form_statement(first) && !holds_function && (second.is_name() || second.is_number())
            }
            Format::Singular => matches!(first, "ring" | "setring" | "LIB" | "short" | "quit" | "exit"),
            Format::Macaulay2 => {
                first == "use" || matches!(third, "QQ" | "ZZ" | "frac") || matches!(first, "QQ" | "ZZ")
            }
            Format::Maple => first == "restart" || first == "with" && second == Kind::Open(Bracket::Round),
            Format::Sympy => {
                matches!(first, "from" | "import") && second.is_name() || self.declares_python_symbols()
            }
            _ => false,
        };
        if is_declaration {
            let mut depth = 0_usize;
            loop {
                match self.parser.token.kind {
                    Kind::Open(_) => depth += 1,
                    Kind::Close(_) => depth = depth.saturating_sub(1),
                    _ => {}
                }
                self.parser.advance();
                let token = self.parser.token;
                if token.kind == Kind::End
                    || depth == 0
                        && (token.span.of(self.parser.lexer.text) == ";"
                            || ends_with_line && token.starts_line)
                {
                    break;
                }
                if token.kind == Kind::Terminator && self.dialect.format == Format::Maple {
                    break;
                }
            }
        }
        is_declaration
    }

    /// Whether the statement here is like `x, y = symbols("x y")`.
    fn declares_python_symbols(&self) -> bool {
        let text = self.parser.lexer.text;
        let mut rest =
            self.parser.ahead().skip_while(|token| token.kind.is_name() || token.kind == Kind::Comma);
        let is_assignment = rest.next().is_some_and(|token| token.kind == Kind::Assign);
        let function = rest.next().and_then(|token| token.span.of(text).rsplit('.').next());
        let mut after = rest.skip_while(|token| token.kind != Kind::Close(Bracket::Round)).skip(1);
        is_assignment
            && (matches!(function, Some("symbols" | "var"))
                || function == Some("Symbol")
                    && after.next().is_none_or(|token| token.starts_line || token.kind == Kind::Terminator))
    }

    /// Passes a word such as `Local` or `poly` before an assignment. Says whether it was FORM's `id`.
    pub(super) fn skip_keyword(&mut self) -> bool {
        let [(first, _), (_, second)] = self.words();
        let lower = first.to_ascii_lowercase();
        let is_identity = self.dialect.format == Format::Form && FORM_IDENTITIES.contains(&&*lower);
        let is_keyword =
            is_identity || FORM_EXPRESSIONS.contains(&&*lower) || SINGULAR_TYPES.contains(&first);
        if is_keyword && second.is_name() && self.parser.binding_after(1).is_some() {
            self.parser.advance();
            return is_identity;
        }
        false
    }

    /// Passes `list(` or `Matrix(`, and gives the token that closes it.
    pub(super) fn open_wrapper(&mut self) -> Option<Kind> {
        if !LIST_WRAPPERS.contains(&self.parser.token.span.of(self.parser.lexer.text)) {
            return None;
        }
        let [_, (_, Kind::Open(bracket))] = self.words() else { return None };
        self.parser.advance();
        if bracket == Bracket::Curly {
            return None;
        }
        self.parser.advance();
        Some(Kind::Close(bracket))
    }
}
