//! The words of a script that hold no function: declarations of rings and symbols, imports, and types.

use super::statements::Reader;
use crate::format::Format;
use crate::syntax::lexer::{Bracket, Kind};
use crate::syntax::notes::Topic;
use crate::syntax::vocabulary::{among, is_form_statement, keeps_value};

const FORM_IDENTITIES: [&str; 5] = ["id", "identify", "al", "also", "fill"];
const FORM_EXPRESSIONS: [&str; 4] = ["local", "global", "l", "g"];
const FORM_SHORT_KEYWORDS: [&str; 6] = ["s", "cf", "f", "v", "i", "b"];
/// Statements of FORM that only declare or arrange. Those of `FORM_COMMANDS` would change a value.
const FORM_ARRANGEMENTS: &str = "bracket brackets antibracket collect drop hide unhide skip keep repeat endrepeat \
    argument endargument factarg splitarg denominators dimension tensor ctensor tensors ctensors ntensor ntensors table ctable set";
const FORM_COMMANDS: &str = "multiply sum trace4 tracen contract discard if elseif else endif";
const SINGULAR_TYPES: [&str; 6] = ["number", "poly", "def", "list", "ideal", "int"];
/// Functions that only mark their argument as a list or a matrix.
const LIST_WRAPPERS: [&str; 7] = ["list", "List", "Matrix", "matrix", "Vector", "MatrixForm", "Dispatch"];

/// Functions that show their argument.
pub(super) const PRINTERS: [&str; 5] = ["print", "pprint", "lprint", "Print", "display"];
const MAXIMA_SETTINGS: &str = "load kill assume declare display2d linel ratprint quit";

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
        let ends_with_line = matches!(self.dialect.format, Format::Sympy | Format::Macaulay2)
            || PRINTERS.contains(&first) && self.dialect.format != Format::Form;
        let is_declaration = match self.dialect.format {
            format if format != Format::Form && self.prints_name() => true,
            Format::Maxima => among(MAXIMA_SETTINGS, first) && matches!(second, Kind::Open(_) | Kind::Assign),
            Format::Form => self.is_form_declaration(),
            Format::Singular if first == "minpoly" => {
                self.found
                    .notes
                    .add(Topic::NotExecuted, || "Singular's `minpoly` was passed over, not applied.".into());
                true
            }
            Format::Singular => matches!(first, "ring" | "setring" | "LIB" | "short" | "quit" | "exit"),
            Format::Macaulay2 => {
                first == "use" || matches!(third, "QQ" | "ZZ" | "frac") || matches!(first, "QQ" | "ZZ")
            }
            Format::Maple => first == "restart" || first == "with" && second == Kind::Open(Bracket::Round),
            Format::Sympy => {
                matches!(first, "from" | "import") && second.is_name()
                    || first == "\"\""
                    || self.dialect.without_module(first) == "init_printing"
                    || self.declares_python_symbols()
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
                if token.kind == Kind::Terminator
                    && matches!(self.dialect.format, Format::Maple | Format::Maxima)
                {
                    break;
                }
            }
        }
        is_declaration
    }

    /// Whether the statement here is like `print(f)`, for an `f` that stands before it.
    fn prints_name(&self) -> bool {
        let first = self.parser.token.span.of(self.parser.lexer.text);
        PRINTERS.contains(&self.dialect.without_module(first))
            && matches!(self.words(), [_, (_, Kind::Open(_)), (name, kind), (_, Kind::Close(_))]
                if kind == Kind::String || self.found.definitions.is_defined(name))
    }

    /// Whether the statement here is one of FORM's that hold no function. Notes one that would change a value.
    fn is_form_declaration(&mut self) -> bool {
        let [(first, _), (_, second), (third, _)] = self.words();
        let lower = first.to_ascii_lowercase();
        let is_word = second.is_name() || second.is_number() || second == Kind::Terminator;
        let takes_anything =
            matches!(&*lower, "print" | "multiply" | "if" | "elseif") && second != Kind::Assign;
        if (is_word || takes_anything) && among(FORM_COMMANDS, &lower) {
            self.found
                .notes
                .add(Topic::NotExecuted, || format!("FORM's `{first}` was passed over, not carried out."));
            return true;
        }
        let holds_function = FORM_IDENTITIES.contains(&&*lower) || FORM_EXPRESSIONS.contains(&&*lower);
        takes_anything
            || is_word && (among(FORM_ARRANGEMENTS, &lower) || is_form_statement(first) && !holds_function)
            || FORM_SHORT_KEYWORDS.contains(&&*lower)
                && second.is_name()
                && (matches!(third, "," | ";") || lower.len() == 2)
    }

    /// Whether the statement here is like `x, y = symbols("x y")`.
    fn declares_python_symbols(&self) -> bool {
        let text = self.parser.lexer.text;
        if self.dialect.without_module(self.parser.token.span.of(text)) == "var" {
            return matches!(self.words(), [_, (_, Kind::Open(_)), (_, Kind::String)]);
        }
        let mut rest =
            self.parser.ahead().skip_while(|token| token.kind.is_name() || token.kind == Kind::Comma);
        let is_assignment = rest.next().is_some_and(|token| token.kind == Kind::Assign);
        let function = rest.next().and_then(|token| token.span.of(text).rsplit('.').next());
        let is_call = rest.next().is_some_and(|token| token.kind == Kind::Open(Bracket::Round));
        let mut after = rest.skip_while(|token| token.kind != Kind::Close(Bracket::Round)).skip(1);
        is_assignment
            && is_call
            && (matches!(function, Some("symbols" | "var"))
                || matches!(function, Some("Symbol" | "Function"))
                    && after.next().is_none_or(|token| token.starts_line || token.kind == Kind::Terminator))
    }

    /// Passes `In[1]:=`, or a word such as `Local` or `poly`, before an assignment. Says whether it was FORM's `id`.
    pub(super) fn skip_keyword(&mut self) -> bool {
        if let [("In", _), ("[", _), (_, Kind::Integer), ("]", _), (":=", _)] = self.words() {
            self.skip_tokens(5);
        }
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

    /// Passes `list(`, `Matrix(` or `print(`, and gives the token that closes it.
    pub(super) fn open_wrapper(&mut self) -> Option<Kind> {
        let wrapper = self.parser.token.span.of(self.parser.lexer.text);
        let wrapper = self.dialect.without_module(wrapper);
        if !LIST_WRAPPERS.contains(&wrapper) && !PRINTERS.contains(&wrapper) {
            return None;
        }
        let [_, (_, Kind::Open(bracket))] = self.words() else { return None };
        self.parser.advance();
        if bracket == Bracket::Curly {
            return None;
        }
        self.parser.advance();
        // Maple puts the size before the rows.
        if let [(_, Kind::Integer), (",", _), (_, Kind::Integer), (",", _), ("[", _)] = self.words()
            && wrapper == "Matrix"
        {
            self.skip_tokens(4);
        }
        Some(Kind::Close(bracket))
    }

    /// Passes the `Apart[` or `Together[` around a list, and gives the token that closes it.
    pub(super) fn open_call_on_list(&mut self) -> Option<Kind> {
        let name = self.parser.token.span.of(self.parser.lexer.text);
        let [_, ("[", _), ("{", _)] = keeps_value(name).then(|| self.words())? else { return None };
        self.skip_tokens(2);
        Some(Kind::Close(Bracket::Square))
    }

    /// Passes the `x ->` or `(x, y) ->` of a function that is assigned in Maple.
    pub(super) fn skip_parameters(&mut self) {
        let is_parameter = |kind: &Kind| {
            kind.is_name()
                || matches!(kind, Kind::Comma | Kind::Open(Bracket::Round) | Kind::Close(Bracket::Round))
        };
        let mut kinds = self.parser.ahead().map(|token| token.kind).enumerate().take(64);
        if let Some((count, Kind::Arrow)) = kinds.find(|(_, kind)| !is_parameter(kind)) {
            self.skip_tokens(count + 1);
        }
    }

    fn skip_tokens(&mut self, count: usize) {
        (0..count).for_each(|_| self.parser.advance());
    }
}
