//! What a text says about its own names: which are variables, and which are functions.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use super::runs::Runs;
use crate::format::Format;
use crate::syntax::dialect::Dialect;
use crate::syntax::lexer::{Bracket, Kind, Lexer};
use crate::syntax::vocabulary::{among_any_case, looks_like_function};

/// More tokens than the declaration of a ring has.
const RING_TOKENS: usize = 4096;

struct Word<'a> {
    kind: Kind,
    /// For a name, its normal form.
    text: Cow<'a, str>,
    starts_line: bool,
}

fn words<'a>(text: &'a str, dialect: &Dialect, most: usize) -> Vec<Word<'a>> {
    let mut lexer = Lexer::new(text, 0, dialect);
    let mut runs = Runs::default();
    let next = || {
        let token = lexer.next();
        let token = runs.skip(&mut lexer, token);
        let text = if token.kind == Kind::SpelledName {
            lexer.name.clone().into()
        } else {
            token.span.of(text).into()
        };
        (token.kind != Kind::End).then_some(Word { kind: token.kind, text, starts_line: token.starts_line })
    };
    std::iter::from_fn(next).take(most).collect()
}

/// With `is_guess`, nothing in the text is sure to be of the dialect's format.
pub(super) fn read(dialect: &mut Dialect, text: &str, sample: &str, is_guess: bool) {
    let words = words(sample, dialect, usize::MAX);
    match dialect.format {
        Format::Form => words
            .split(|word| matches!(word.kind, Kind::Terminator | Kind::Define))
            .for_each(|statement| form_statement(dialect, statement)),
        Format::Sympy => {
            let lines = words.chunk_by(|before, word| !word.starts_line && before.kind != Kind::Terminator);
            lines.for_each(|line| python_statement(dialect, line));
        }
        Format::Singular => {
            let assigned = words.array_windows().filter(|[_, next]| next.kind == Kind::Assign);
            dialect.variables.extend(assigned.map(|[name, _]| name.text.to_string()));
            // A ring changes the meaning of what follows it, so it is looked for in the whole text.
            for (start, _) in text.match_indices("ring ") {
                let before = text[..start].trim_end_matches([' ', '\t']);
                if before.is_empty() || before.ends_with([';', '\n', '\r', '>', '/']) {
                    singular_ring(dialect, text[start..].split(';').next().unwrap_or(""));
                }
            }
        }
        _ => {}
    }
    judge_by_use(dialect, &words, is_guess);
}

fn names(words: &[Word]) -> impl Iterator<Item = String> {
    words.iter().filter(|word| word.kind.is_name()).map(|word| word.text.to_string())
}

fn form_statement(dialect: &mut Dialect, statement: &[Word]) {
    let Some((keyword, rest)) = statement.split_first() else { return };
    // Properties such as `(symmetric)` follow a name in brackets.
    let listed = rest.split(|word| word.kind == Kind::Comma).flat_map(|item| {
        names(&item[..item.iter().position(|word| !word.kind.is_name()).unwrap_or(item.len())])
    });
    let is = |keywords| {
        among_any_case(keywords, &keyword.text) && rest.iter().all(|word| word.kind != Kind::Assign)
    };
    if is("s symbol symbols") {
        dialect.variables.extend(listed);
    } else if is("f function functions nfunction nfunctions ntensor ntensors") {
        dialect.noncommuting.extend(listed);
    } else if is("polyratfun") {
        dialect.quotient_function = names(rest).next();
    }
}

fn python_statement(dialect: &mut Dialect, line: &[Word]) {
    let texts: Vec<&str> = line.iter().map(|word| &*word.text).collect();
    match texts[..] {
        ["import", "sympy", "as", module, ..] => dialect.python_module = Some(module.into()),
        ["import", "sympy", ..] => dialect.python_module = Some("sympy".into()),
        ["from", "sympy.abc", "import", ..] => dialect.variables.extend(names(&line[3..])),
        _ => {}
    }
    let equals = line.iter().position(|word| word.kind == Kind::Assign);
    let (left, right) = line.split_at(equals.map_or(0, |place| place + 1));
    let maker = right.first().map_or("", |word| dialect.without_module(&word.text));
    let makes_functions = right.iter().any(|word| dialect.without_module(&word.text) == "Function");
    let closings = right.iter().filter(|word| word.kind == Kind::Close(Bracket::Round)).count();
    let is_one_call = closings == 1
        && right
            .iter()
            .rfind(|word| word.kind != Kind::Terminator)
            .is_some_and(|last| last.kind == Kind::Close(Bracket::Round));
    if !is_one_call || !matches!(maker, "symbols" | "Symbol" | "var" | "Function") {
        return;
    }
    let declared = if makes_functions { &mut dialect.functions } else { &mut dialect.variables };
    declared.extend(names(left));
    if maker == "var" {
        let strings = right.iter().filter(|word| word.kind == Kind::String);
        let listed = strings.flat_map(|word| word.text.split(|c: char| !c.is_alphanumeric() && c != '_'));
        declared.extend(listed.filter(|name| !name.is_empty()).map(String::from));
    }
}

/// `ring r = (0, a), (x, y), dp`, or `ring r = QQ[x, y]`.
fn singular_ring(dialect: &mut Dialect, statement: &str) {
    let words = words(statement, dialect, RING_TOKENS);
    let Some(equals) = words.iter().position(|word| word.kind == Kind::Assign) else { return };
    let mut depth = 0_usize;
    let mut commas = 0;
    let before_ordering = words[equals + 1..].iter().take_while(|word| {
        depth = (depth + usize::from(matches!(word.kind, Kind::Open(_))))
            .saturating_sub(usize::from(matches!(word.kind, Kind::Close(_))));
        commas += usize::from(depth == 0 && word.kind == Kind::Comma);
        commas < 2
    });
    let declared = before_ordering.filter(|word| word.kind.is_name()).map(|word| word.text.to_string());
    dialect.ring_variables.extend(declared);
    let field = words[equals + 1..].iter().find(|word| !matches!(word.kind, Kind::Open(_)));
    if let Some(prime) = field.filter(|word| word.kind.is_number() && word.text != "0") {
        dialect.field.modulus = Some(prime.text.to_string());
    }
}

/// Where no system decides, a name that also stands without a bracket is a variable, and one such as `f` that
/// stands only as in `f(x)` is a function.
fn judge_by_use(dialect: &mut Dialect, words: &[Word], is_guess: bool) {
    let (mut alone, mut applied) = (FxHashSet::<&str>::default(), FxHashSet::<&str>::default());
    for (place, word) in words.iter().enumerate().filter(|(_, word)| word.kind.is_name()) {
        match [1, 2, 3].map(|ahead| words.get(place + ahead).map_or(Kind::End, |word| word.kind)) {
            [Kind::Open(Bracket::Round), inside, Kind::Close(_)] if inside.is_name() => {
                applied.insert(&word.text)
            }
            [Kind::Open(_), ..] => false,
            _ => alone.insert(&word.text),
        };
    }
    let undeclared =
        alone.iter().filter(|&&name| !dialect.functions.contains(name)).map(|&name| name.to_owned());
    // In FORM, every function stands alone in its declaration.
    dialect.stands_alone = undeclared.filter(|_| dialect.format != Format::Form).collect();
    if dialect.brackets_call && is_guess {
        let factors = dialect.stands_alone.iter().filter(|name| dialect.constant_spelled(name).is_none());
        let factors: Vec<String> = factors.cloned().collect();
        dialect.variables.extend(factors);
    } else if !(dialect.brackets_call || dialect.is_chosen && dialect.format == Format::Mathematica) {
        let functions = applied.difference(&alone).filter(|name| looks_like_function(name));
        dialect.functions.extend(functions.map(|&name| name.to_owned()));
    }
}
