//! What the first tokens of a text show about the program that wrote it, or that a person typed it.

use rustc_hash::FxHashSet;

use super::runs::Runs;
use crate::error::Span;
use crate::format::Format;
use crate::syntax::dialect::Dialect;
use crate::syntax::fault::quoted;
use crate::syntax::lexer::{Bracket, Kind, Lexer, Token};
use crate::syntax::special::Constant;
use crate::syntax::vocabulary::{among, is_form_log, is_form_statement, is_python_module};

#[derive(Default)]
pub(super) struct Evidence {
    /// The formats of marks that no other format has, such as `import sympy`.
    pub sure: Vec<Format>,
    /// Those of marks that another format may have too, such as `:=` or `f[x]`.
    pub likely: Vec<Format>,
    /// The format of a mark that people also write by hand: `**`, or the colon of `f: x`.
    pub guess: Option<Format>,
    pub names: Vec<String>,
    /// The names that are not plain ASCII words, as they are typed.
    pub spellings: FxHashSet<String>,
    /// A `*`, which programs write.
    pub has_stars: bool,
    /// A number right before a name, as in `2x`.
    pub has_coefficient: bool,
    /// The first power such as `2x^2`, which Singular reads as (2x)².
    pub short_power: Option<String>,
    /// A product with nothing between that Singular would refuse, such as `x(x+1)`.
    pub has_other_products: bool,
    /// A product of two names with a space between, as Mathematica writes it.
    pub has_spaced_product: bool,
    /// A product with nothing between, such as `2x` or `x(x+1)`, which only people write.
    pub has_touching_product: bool,
    /// The bar of a fraction that is drawn in two dimensions.
    pub fraction_bar: Option<Span>,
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
                evidence.likely.push(format);
            }
        }
        if start.starts_with('$') && start.trim_end_matches(['.', ',', ' ', '\n', '\r']).ends_with('$') {
            evidence.sure.push(Format::Latex);
        }
        if super::lines(sample).any(is_form_log) {
            evidence.sure.push(Format::Form);
        }
        if super::lines(sample).any(is_form_heading) {
            evidence.likely.push(Format::Form);
        }
        let plain = Dialect::default();
        let mut lexer = Lexer::new(sample, 0, &plain);
        let mut seen = FxHashSet::default();
        let mut previous = Token { kind: Kind::Terminator, starts_line: true, span: Default::default() };
        let (mut starts_statement, mut runs) = (false, Runs::default());
        loop {
            let token = lexer.next();
            let between = &sample[previous.span.end as usize..token.span.start as usize];
            if between.len() > 1 {
                evidence.read_gap(between.trim_start());
            }
            if token.kind == Kind::End {
                return evidence;
            }
            let (before, text) = (previous.span.of(sample), token.span.of(sample));
            let pair = Pair {
                before,
                previous,
                text,
                token,
                starts_statement,
                after: &sample[token.span.end as usize..],
            };
            for (found, format) in
                [(&mut evidence.sure, pair.sure_format()), (&mut evidence.likely, pair.likely_format())]
            {
                found.extend(format.filter(|format| !found.contains(format)));
            }
            evidence.guess = evidence.guess.or(pair.guessed_format());
            if previous.kind.ends_operand() && token.kind.starts_operand() && between.is_empty() {
                let is_coefficient = previous.kind.is_number() && token.kind.is_name();
                evidence.has_touching_product = true;
                evidence.has_coefficient |= is_coefficient && text != "j";
                evidence.has_other_products |= !is_coefficient;
                if is_coefficient && pair.after.starts_with('^') && evidence.short_power.is_none() {
                    evidence.short_power = Some(format!("{}^…", quoted(&format!("{before}{text}"))));
                }
            }
            if token.kind == Kind::Bad && token.span.of(sample).starts_with(['-', '─', '━']) {
                evidence.fraction_bar.get_or_insert(token.span);
            }
            evidence.has_stars |= token.span.of(sample) == "*";
            evidence.has_spaced_product |=
                previous.kind.is_name() && token.kind.is_name() && !between.is_empty() && !token.starts_line;
            let name = if token.kind == Kind::Name { token.span.of(sample) } else { &lexer.name };
            // The label of `f[1] = …` is no factor of a word such as `fx`.
            let is_label = token.starts_line && pair.after.starts_with('[');
            if token.kind.is_name() && !is_label && !seen.contains(name) {
                seen.insert(name.to_owned());
                evidence.names.push(name.to_owned());
            }
            if token.kind == Kind::SpelledName || token.kind == Kind::Name && !text.is_ascii() {
                evidence.spellings.insert(text.into());
            }
            starts_statement = previous.kind == Kind::Terminator;
            previous = runs.skip(&mut lexer, token);
            evidence.has_stars |= runs.has_star;
        }
    }

    /// What the lexer passes over between two tokens.
    fn read_gap(&mut self, gap: &str) {
        if gap.is_empty() {
            return;
        }
        // Mathematica's `\[ThinSpace]` is passed over like LaTeX's `\[`.
        let is_named = gap.strip_prefix("\\[").is_some_and(|name| {
            name.split_once(']').is_some_and(|(name, _)| name.chars().all(char::is_alphabetic))
        });
        let latex = ["\\left", "\\right", "\\begin", "\\[", "\\(", "\\,"];
        if is_named {
            self.sure.push(Format::Mathematica);
        } else if latex.iter().any(|mark| gap.starts_with(mark)) {
            self.sure.push(Format::Latex);
        }
        if gap.contains("(%o") || gap.contains("(%i") {
            self.sure.push(Format::Maxima);
        }
    }
}

/// Two tokens in a row, with their texts.
struct Pair<'a> {
    before: &'a str,
    previous: Token,
    text: &'a str,
    token: Token,
    /// Whether the first of them starts a statement.
    starts_statement: bool,
    /// The rest of the sample.
    after: &'a str,
}

impl Pair<'_> {
    fn sure_format(&self) -> Option<Format> {
        let Pair { before, text, starts_statement, .. } = *self;
        let next = self.after.trim_start().chars().next();
        // Most tokens are plain, and a search for a string is slow to start.
        let is_plain = text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"+-*/()".contains(&byte));
        let has = |mark| !is_plain && text.contains(mark);
        Some(match (before, self.token.kind) {
            (_, Kind::String) => return None,
            _ if has("\\[") || has("*^") || has("`") => Format::Mathematica,
            _ if text.trim_start_matches('{').starts_with('\\') || has("_{") => Format::Latex,
            ("^", Kind::Open(Bracket::Curly)) => Format::Latex,
            ("ring", Kind::Name) if starts_statement || self.previous.starts_line => Format::Singular,
            ("QQ" | "ZZ", Kind::Open(Bracket::Square)) => Format::Macaulay2,
            ("from" | "import", Kind::Name) if text.split('.').next() == Some("sympy") => Format::Sympy,
            (_, Kind::Name) if matches!(text, "parfrac" | "fullparfrac") => Format::Maple,
            (_, Kind::Name) if text.starts_with('%') && text[1..].starts_with(char::is_alphabetic) => {
                Format::Maxima
            }
            ("'", Kind::Name) if text == "parfrac'" => Format::Maple,
            (_, Kind::Name) if starts_statement && is_form_statement(before) => Format::Form,
            ("CF" | "S", Kind::Name) if starts_statement && next == Some(',') => Format::Form,
            ("L" | "G", Kind::Name) if starts_statement && next == Some('=') => Format::Form,
            _ => return None,
        })
    }

    fn likely_format(&self) -> Option<Format> {
        let Pair { before, text, .. } = *self;
        let is_of_module = || before.split_once('.').is_some_and(|(module, _)| is_python_module(module));
        let follows_name = self.previous.kind.is_name();
        Some(match (before, self.token.kind) {
            ("Symbol" | "symbols" | "Rational" | "Function" | "apart", Kind::Open(Bracket::Round)) => {
                Format::Sympy
            }
            (_, Kind::Open(Bracket::Round)) if is_of_module() => Format::Sympy,
            (_, Kind::Method) => Format::Sympy,
            ("partfrac" | "ratsimp", Kind::Open(Bracket::Round)) => Format::Maxima,
            (_, Kind::Assign) if text == ":=" && !before.ends_with(']') => Format::Maple,
            (_, Kind::Open(Bracket::Round)) if follows_name && among(FORM_FUNCTIONS, before) => Format::Form,
            (_, Kind::Name) if Constant::spelled(text, Format::Form).is_some() => Format::Form,
            ("CF", Kind::Name) if self.starts_statement => Format::Form,
            (_, Kind::Open(Bracket::Square)) if follows_name => Format::Mathematica,
            (_, Kind::Arrow) if text == "=>" => Format::Macaulay2,
            (_, Kind::Open(Bracket::Curly) | Kind::Arrow | Kind::Replace) => Format::Mathematica,
            _ => return None,
        })
    }

    fn guessed_format(&self) -> Option<Format> {
        let goes_on =
            || !self.after.trim_start_matches(' ').starts_with(['\n', '\r']) && !self.after.trim().is_empty();
        match self.text {
            "**" => Some(Format::Sympy),
            ":" if self.starts_statement && self.previous.kind.is_name() && goes_on() => Some(Format::Maxima),
            _ => None,
        }
    }
}

/// Functions that are built into FORM, or that its users commonly declare.
const FORM_FUNCTIONS: &str = "num den rat prf Num Den Rat prefactor denom_ ln_ sqrt_ exp_ li2_";

/// Whether `line` is the `   F =` above an expression that FORM prints.
fn is_form_heading(line: &str) -> bool {
    let name = line.strip_prefix("   ").and_then(|rest| rest.trim_end().strip_suffix(" ="));
    name.is_some_and(|name| !name.is_empty() && !name.contains(' '))
}
