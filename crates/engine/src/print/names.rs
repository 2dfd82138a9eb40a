//! How each name is written in a format.
//!
//! Invariant: distinct names get distinct spellings, which the format's own system accepts and does not
//! reserve.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::format::Format;
use crate::syntax::table::{Table, head};
use crate::syntax::{RENAMING_MARK, factors_of, is_helper, parse_name, vocabulary};

/// Short words that Mathematica, Maple, Singular or Macaulay2 reserve.
const RESERVED_PAIRS: &str =
    "by db do fi gb id if ii in is ln od of on oo op or pi to Ci Do Ei If Im In Li On Or Pi Re Si Tr Up";
/// Longer words that none of them does. Any other gets an ending, since those systems reserve thousands.
const FREE_WORDS: &str = "eps alpha delta epsilon eta theta iota kappa rho sigma tau phi omega ell";
const PYTHON_WORDS: &str = "and as assert async await break class continue def del elif else except finally for from \
    global if import in is lambda nonlocal not or pass raise return try while with yield True False None Add Rational symbols";

fn among(words: &str, word: &str) -> bool {
    words.split(' ').any(|known| known == word)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Variable,
    /// An integral, which may keep its indices where a variable may not.
    Integral,
}

pub(super) struct Names<'t> {
    format: Format,
    table: &'t Table<'t>,
    /// Whether names are written as the table's own text writes them.
    as_typed: bool,
    spellings: FxHashMap<String, Rc<str>>,
    /// What the spellings read back as, and the labels.
    taken: FxHashSet<String>,
    /// The names that were written.
    pub used: BTreeMap<String, Rc<str>>,
}

impl<'t> Names<'t> {
    pub(super) fn new(table: &'t Table<'t>, format: Format, as_typed: bool) -> Self {
        let mut names = Names {
            format,
            table,
            as_typed,
            spellings: FxHashMap::default(),
            taken: FxHashSet::default(),
            used: BTreeMap::new(),
        };
        // Names that need no change must not lose their spelling to one that does.
        for name in table.variables.iter().sorted_by_key(|name| identifier(name, format) != **name) {
            names.assign(name, Role::Variable);
        }
        names
    }

    pub(super) fn spell(&mut self, name: &str, role: Role) -> Rc<str> {
        if let Some(spelling) = self.used.get(name) {
            return Rc::clone(spelling);
        }
        let spelling = self.spellings.get(name).cloned().unwrap_or_else(|| self.assign(name, role));
        self.used.insert(name.into(), Rc::clone(&spelling));
        spelling
    }

    fn assign(&mut self, name: &str, role: Role) -> Rc<str> {
        let spelling: Rc<str> = if self.as_typed {
            let typed = self.table.spelling(name);
            self.taken.insert(name.into());
            // Outside FORM, `p.k^2` is not the square of `p.k`.
            if typed.contains('.') && head(name).is_none() && self.format != Format::Form {
                format!("({typed})").into()
            } else {
                typed.into()
            }
        } else {
            self.unique(name, native(name, self.format, role)).into()
        };
        self.spellings.insert(name.into(), Rc::clone(&spelling));
        spelling
    }

    /// A spelling for the left side of an assignment, which no other name has.
    pub(super) fn label(&mut self, label: &str) -> String {
        let label = if label.starts_with('[') { format!("f{label}") } else { label.into() };
        let typed = self.table.spelling(&label);
        let is_applied =
            typed.ends_with(')') && typed.chars().all(|c| c.is_ascii_alphanumeric() || "(), ".contains(c));
        let is_for_people = matches!(self.format, Format::Text | Format::Latex);
        let native = if is_applied && is_for_people {
            Some(typed.into())
        } else {
            native(&label, self.format, Role::Variable)
        };
        self.unique(&label, native)
    }

    fn unique(&mut self, name: &str, native: Option<String>) -> String {
        let format = self.format;
        let plain = identifier(name, format);
        let others = std::iter::once(plain.clone()).chain((2..).map(|count| format!("{plain}Var{count}")));
        let others = others.map(|word| {
            if format == Format::Latex { format!("\\mathrm{{{}}}", word.replace('_', "")) } else { word }
        });
        let is_new =
            |spelling: &String| parse_name(spelling, format).is_some_and(|read| self.taken.insert(read));
        native
            .into_iter()
            .chain(others)
            .take(self.table.entries.len() + self.table.values.len() + 1000)
            .find(is_new)
            .unwrap_or(plain)
    }

    /// A start for names such as `q1`, `q2`, … that the table does not use.
    pub(super) fn free_prefix(&self) -> String {
        let labels = self.table.values.iter().filter_map(|value| value.label.as_ref());
        let starts: FxHashSet<&str> = self
            .taken
            .iter()
            .chain(labels)
            .filter(|name| name.ends_with(|c: char| c.is_ascii_digit() || c == ']'))
            .map(|name| name.trim_end_matches(|c: char| !c.is_alphabetic()))
            .chain(self.table.defined_names().map(|name| name.trim_end_matches(|c: char| c.is_ascii_digit())))
            .collect();
        (1..=starts.len() + 1)
            .map(|length| "q".repeat(length))
            .find(|prefix| !starts.contains(prefix.as_str()))
            .unwrap_or_default()
    }

    /// The comment that tells a reader, human or not, which names would not read back as themselves.
    pub(super) fn renaming(&self) -> Option<String> {
        if self.as_typed {
            return None;
        }
        let read: BTreeMap<String, &String> = self
            .used
            .iter()
            .filter_map(|(name, spelling)| Some((parse_name(spelling, self.format)?, name)))
            .collect();
        let all: FxHashSet<&str> = read.keys().map(String::as_str).collect();
        let is_doubtful = |name: &str| {
            let mut words = name.split(|c: char| !c.is_alphanumeric() && c != '_');
            let first = words.next().unwrap_or(name);
            let is_applied = self.format == Format::Latex || first != name;
            vocabulary::is_not_finite(name)
                || is_applied && (vocabulary::is_function_before_bracket(first) || is_helper(first))
                || head(name).is_some() && words.any(|word| all.contains(word))
                || self.format != Format::Latex && factors_of(name, &all).is_some()
        };
        let changes = read.iter().filter(|(read, name)| read != *name || is_doubtful(read));
        let changes = changes.map(|(read, name)| format!("{read} for {name}")).join("; ");
        (!changes.is_empty()).then(|| format!("{RENAMING_MARK}{changes}"))
    }

    /// The spellings to declare: plain symbols, and the heads of FORM's functions.
    pub(super) fn declared(&self) -> (BTreeSet<&str>, BTreeSet<&str>) {
        let (mut symbols, mut functions) = (BTreeSet::new(), BTreeSet::new());
        for spelling in self.used.values() {
            match spelling.split_once('(') {
                Some((head, arguments)) => {
                    functions.insert(head);
                    symbols.extend(
                        arguments.split([',', ')']).filter(|word| word.starts_with(char::is_alphabetic)),
                    );
                }
                None => symbols.extend([&**spelling]),
            }
        }
        (symbols, functions)
    }
}

/// The name in the format's own notation for letters and indices, if it has one.
fn native(name: &str, format: Format, role: Role) -> Option<String> {
    let is_simple = |c: char| c.is_ascii_alphanumeric() || "[]{},-".contains(c);
    let words_are_free = || {
        let words =
            name.split(|c: char| !c.is_alphanumeric()).filter(|word| word.starts_with(char::is_alphabetic));
        // Maple lets even a protected name carry indices.
        let indexed = usize::from(format == Format::Maple && head(name).is_some_and(|head| head.len() > 1));
        words.skip(indexed).all(|word| is_free(word, format) || !word.is_ascii())
    };
    match format {
        Format::Text | Format::Json => Some(name.into()),
        Format::Latex => latex(name),
        Format::Mathematica => {
            let is_function = head(name).is_some_and(|head| {
                head.starts_with(char::is_uppercase) && vocabulary::is_function_before_bracket(head)
            });
            let fits = name.chars().all(|c| is_simple(c) || vocabulary::letter_name(c).is_some())
                && words_are_free();
            (is_function || fits && !name.contains('π'))
                .then(|| name.chars().map(mathematica_character).collect())
        }
        Format::Maple => {
            (name.chars().all(is_simple) && !name.contains('{') && words_are_free()).then(|| name.into())
        }
        Format::Form if role == Role::Integral && name.chars().all(is_simple) && words_are_free() => {
            let (head, indices) = name.split_once('[')?;
            let indices =
                indices.split(['[', ']', '{', '}', ',']).filter(|index| !index.is_empty()).collect_vec();
            (!indices.is_empty() && !indices.contains(&head))
                .then(|| format!("{head}({})", indices.join(",")))
        }
        _ => None,
    }
}

fn mathematica_character(character: char) -> String {
    match vocabulary::letter_name(character) {
        Some("ell") => "\\[ScriptL]".into(),
        Some(name) if character.is_uppercase() => format!("\\[Capital{name}]"),
        Some(name) => format!("\\[{}{}]", name[..1].to_uppercase(), &name[1..]),
        None => character.into(),
    }
}

/// `s12` is `s_{12}`, `eps` is `\epsilon`, `mass` is `\mathrm{mass}` and `s[1,2]` is `s_{1,2}`.
fn latex(name: &str) -> Option<String> {
    let (stem, rest) = name.split_at(name.find(|c: char| !c.is_alphabetic()).unwrap_or(name.len()));
    let primes = "'".repeat(rest.matches('\'').count());
    let index = rest.trim_matches(['_', '\'']);
    let index = index
        .strip_prefix('[')
        .and_then(|index| index.strip_suffix(']'))
        .unwrap_or(index)
        .replace(['{', '}'], "");
    let fits =
        |c: char| c.is_ascii_alphanumeric() || ",+-".contains(c) || vocabulary::letter_name(c).is_some();
    if !stem.chars().chain(index.chars()).all(fits) {
        return None;
    }
    let letters = |text: &str| -> String {
        text.chars()
            .map(|c| vocabulary::letter_name(c).map_or_else(|| c.into(), |name| format!("\\{name} ")))
            .collect::<String>()
            .trim_end()
            .into()
    };
    let greek = if matches!(stem, "eps" | "ep") { Some('ε') } else { vocabulary::latex_letter(stem) };
    let stem = match greek {
        Some(letter) => letters(&letter.to_string()),
        None if stem.chars().count() == 1 => letters(stem),
        None => format!("\\mathrm{{{}}}", letters(stem)),
    };
    Some(if index.is_empty() { stem + &primes } else { format!("{stem}{primes}_{{{}}}", letters(&index)) })
}

/// The name in ASCII letters and digits, and underscores where the format allows them.
fn identifier(name: &str, format: Format) -> String {
    let has_underscores = !matches!(format, Format::Form | Format::Mathematica | Format::Macaulay2);
    let mut word = String::new();
    let mut is_after_gap = false;
    for character in name.chars() {
        let piece = match character {
            '-' => "m".into(),
            '\'' | '+' => "p".into(),
            _ if character.is_ascii_alphanumeric() => character.into(),
            _ if character.is_alphabetic() => vocabulary::letter_name(character)
                .map_or_else(|| format!("u{:x}", u32::from(character)), String::from),
            _ => {
                is_after_gap = !word.is_empty();
                continue;
            }
        };
        let joins_numbers =
            word.ends_with(|c: char| c.is_ascii_digit()) && (character.is_ascii_digit() || character == '-');
        if std::mem::take(&mut is_after_gap) && (has_underscores || joins_numbers) {
            word.push(if has_underscores { '_' } else { 'x' });
        }
        word += &piece;
    }
    if !word.starts_with(char::is_alphabetic) {
        word.insert(0, 'v');
    }
    if is_free(&word, format) { word } else { word + "Var" }
}

/// Whether the system of `format` is known to leave this word to the user.
fn is_free(word: &str, format: Format) -> bool {
    let stem = word.split(|c: char| !c.is_alphabetic()).next().unwrap_or(word);
    let single_letters = match format {
        Format::Text | Format::Json | Format::Latex => return true,
        Format::Form => return !is_helper(word),
        Format::Sympy => return !among(PYTHON_WORDS, word),
        Format::Mathematica if word.starts_with(char::is_lowercase) => return true,
        Format::Mathematica => "C D E I K N O",
        Format::Maple => "D I O",
        // Macaulay2 gives its outputs the names o1, o2, …
        Format::Macaulay2 if stem == "o" => return word == "o",
        Format::Singular | Format::Macaulay2 => "",
    };
    match stem.len() {
        1 => !among(single_letters, word),
        2 => stem != word || !among(RESERVED_PAIRS, word) && word.contains(char::is_lowercase),
        _ => {
            among(FREE_WORDS, stem)
                || word.contains(['_', 'x']) && word.matches(|c: char| c.is_ascii_digit()).count() > 1
        }
    }
}
