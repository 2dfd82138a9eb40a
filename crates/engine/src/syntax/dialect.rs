//! Which language a text is in, judged from its first tokens.
//!
//! One grammar reads all dialects. The dialect settles only what they read differently: whether `xy` is a
//! product, what braces are, and what starts a comment.

use rustc_hash::{FxHashMap, FxHashSet};

use super::fault::{check_length, quoted};
use super::lexer::{Bracket, Kind, Lexer, Token};
use super::notes::{Notes, Topic};
use super::vocabulary;
use crate::error::Result;
use crate::format::Format;

const SAMPLE_BYTES: usize = 1 << 15;
/// Starts a comment such as `Names: s_12 for s12; ε for eps`, by which output says what it had to rename.
pub(crate) const RENAMING_MARK: &str = "Names in hyperapart: ";

/// Words that, followed by a name, start a statement of FORM.
const FORM_STATEMENTS: &str = "id identify also al local global symbol symbols cfunction cfunctions function functions \
    vector vectors index indices autodeclare auto polyratfun fill format on off print";

#[derive(Clone, Debug, Default)]
pub(crate) struct Dialect {
    pub format: Format,
    /// Whether the text ends with `;` or `:`, so that no line break needs to end a statement.
    pub terminated: bool,
    /// Names that the user, or the text itself, says are variables.
    pub symbols: FxHashSet<String>,
    /// Words that are products of other names, each with the number of letters in its first factor.
    pub splits: FxHashMap<String, usize>,
    /// What names stand for.
    pub renamed: FxHashMap<String, String>,
    /// The same, the other way round.
    pub written: FxHashMap<String, String>,
    pub notes: Notes,
}

/// What the first tokens show.
#[derive(Default)]
struct Evidence {
    formats: Vec<Format>,
    names: Vec<String>,
    /// A `*` or a definition, which programs write.
    explicit: bool,
    /// A `**`, which Python needs and others allow.
    double_star: bool,
    /// A product of two names with a space between, as Mathematica writes it.
    spaced: bool,
    /// A product with nothing between, such as `2x` or `x(x+1)`, which only people write.
    tight: bool,
}

impl Dialect {
    pub(crate) fn detect(text: &str, symbols: &[String]) -> Result<Dialect> {
        check_length(text.len())?;
        let sample = &text[..text.floor_char_boundary(SAMPLE_BYTES)];
        let evidence = Evidence::gather(sample);
        let by_precedence = [
            Format::Latex,
            Format::Singular,
            Format::Macaulay2,
            Format::Sympy,
            Format::Maple,
            Format::Form,
            Format::Mathematica,
        ];
        let mut dialect = Dialect {
            format: by_precedence
                .into_iter()
                .find(|format| evidence.formats.contains(format))
                .unwrap_or(if evidence.double_star { Format::Sympy } else { Format::Text }),
            terminated: text.trim_end().ends_with([';', ':']),
            symbols: symbols.iter().cloned().collect(),
            ..Dialect::default()
        };
        if let Some(start) = sample.find(RENAMING_MARK) {
            let line =
                text[start + RENAMING_MARK.len()..].lines().next().unwrap_or("").trim_end_matches("*)");
            for (written, meant) in line.split("; ").filter_map(|pair| pair.split_once(" for ")) {
                dialect.symbols.insert(written.trim().into());
                dialect.written.insert(meant.trim().into(), written.trim().into());
                dialect.renamed.insert(written.trim().into(), meant.trim().into());
            }
        }
        if dialect.format != Format::Latex {
            dialect.judge_compound_names(&evidence, sample.len() == text.len());
        }
        Ok(dialect)
    }

    /// `xy` beside `x` and `y` is a product in a text written by hand, and a name in one written by a program.
    fn judge_compound_names(&mut self, evidence: &Evidence, seen_all: bool) {
        let by_hand = seen_all && self.format == Format::Text && !evidence.explicit && !evidence.spaced;
        let names: FxHashSet<&str> = evidence.names.iter().map(String::as_str).collect();
        let mut split = Vec::new();
        let mut whole = Vec::new();
        for name in &evidence.names {
            if self.symbols.contains(name) || vocabulary::is_function(name) {
                continue;
            }
            let is_short = could_be_product(name, &names, by_hand);
            // In `ax+b` beside `x`, the `a` stands nowhere alone.
            let has_unknown = name.matches(['x', 'y', 'z']).any(|letter| names.contains(letter));
            let is_letters =
                is_short && has_unknown && evidence.tight && name.chars().all(char::is_alphabetic);
            match factors_of(name, &names)
                .or_else(|| is_letters.then(|| name.matches(char::is_alphabetic).collect()))
            {
                Some(factors) if by_hand => {
                    let mut rest = name.as_str();
                    for factor in &factors {
                        self.splits.insert(rest.into(), factor.chars().count());
                        rest = &rest[factor.len()..];
                    }
                    split.push(format!("`{name}` as {}", factors.join("*")));
                }
                Some(_) => whole.push(format!("`{name}`")),
                None if is_short => whole.push(format!("`{name}`")),
                None => {}
            }
        }
        if !split.is_empty() {
            self.notes.add(Topic::SplitName, || {
                format!("Read {}; list a name among the symbols to keep it whole.", few(&split))
            });
        }
        if !whole.is_empty() {
            self.notes.add(Topic::WholeName, || {
                format!(
                    "Read {} as one variable{}, not as a product or power; write * and ^ for those.",
                    few(&whole),
                    if whole.len() > 1 { " each" } else { "" }
                )
            });
        }
    }
}

/// The first items of a list, for a note.
pub(crate) fn few(items: &[String]) -> String {
    const SHOWN: usize = 6;
    let shown = items.iter().take(SHOWN).map(|item| quoted(item)).collect::<Vec<_>>().join(", ");
    if items.len() > SHOWN { format!("{shown} and {} more", items.len() - SHOWN) } else { shown }
}

/// Writes `name` as two or more of the other names, the shortest first.
pub(crate) fn factors_of<'a>(name: &'a str, names: &FxHashSet<&str>) -> Option<Vec<&'a str>> {
    if name.len() > 32 {
        return None;
    }
    // For each offset, where the first factor of the rest ends.
    let mut ends = vec![None; name.len() + 1];
    ends[name.len()] = Some(name.len());
    for start in (0..name.len()).rev() {
        ends[start] = (start + 1..=name.len()).find(|&end| {
            ends[end].is_some()
                && end - start < name.len()
                && name.get(start..end).is_some_and(|part| names.contains(part))
        });
    }
    let (mut factors, mut start) = (Vec::new(), 0);
    while start < name.len() {
        let end = ends[start]?;
        factors.push(&name[start..end]);
        start = end;
    }
    Some(factors)
}

/// Whether `name` is like `ax` in handwriting, or like Singular's short `x2y` beside `x` and `y`.
fn could_be_product(name: &str, names: &FxHashSet<&str>, by_hand: bool) -> bool {
    let mut letters = name.matches(char::is_alphabetic);
    if name.contains(|c: char| c.is_ascii_digit()) {
        let is_indexed = name.len() > 2 && letters.clone().count() == 1 || name.ends_with(['0', '1']);
        return !is_indexed
            && name.chars().all(char::is_alphanumeric)
            && letters.all(|letter| names.contains(letter));
    }
    let is_word =
        vocabulary::latex_letter(name).is_some() || ["ep", "eps", "num", "den", "rat"].contains(&name);
    by_hand && !is_word && name.chars().all(char::is_alphabetic) && (2..=3).contains(&letters.count())
}

impl Evidence {
    fn gather(sample: &str) -> Evidence {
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
    FORM_STATEMENTS.split(' ').any(|known| known.eq_ignore_ascii_case(word))
}

/// The dialect that a pair of tokens gives away.
fn shown_format(sample: &str, previous: Token, token: Token, starts_statement: bool) -> Option<Format> {
    let (before, text) = (previous.span.of(sample), token.span.of(sample));
    Some(match (before, token.kind) {
        _ if text.starts_with("\\[") || text.contains("*^") || text.contains('`') => Format::Mathematica,
        _ if text.starts_with('\\') || text.contains("_{") => Format::Latex,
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
