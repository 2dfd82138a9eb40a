//! How one name is spelled so that a format's own system accepts it and does not reserve it.

use itertools::Itertools;

use crate::format::Format;
use crate::syntax::is_helper;
use crate::syntax::table::head;
use crate::syntax::vocabulary::{self, CURLY, CURLY_TWINS, among};

/// Short words that Mathematica, Maple, Singular or Macaulay2 reserve.
const RESERVED_PAIRS: &str =
    "by db do fi gb id if ii in is ln od of on oo op or pi to Ci Do Ei If Im In Li On Or Pi Re Si Tr Up";
/// Longer words that none of them reserves. Any other gets the ending `Var`, since they reserve thousands.
const FREE_WORDS: &str = "eps alpha delta epsilon eta theta iota kappa rho sigma tau phi omega ell";
const PYTHON_WORDS: &str = "and as assert async await break class continue def del elif else except finally for from \
    global if import in is lambda nonlocal not or pass raise return try while with yield True False None Add Rational symbols Function sympy";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Variable,
    /// An integral, which may keep its indices where a variable may not.
    Integral,
}

/// The name in the format's own notation for letters and indices, if it has one.
pub(super) fn native(name: &str, format: Format, role: Role) -> Option<String> {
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
            let fits = name.chars().all(|c| is_simple(c) || vocabulary::mathematica_name(c).is_some())
                && words_are_free();
            let has_constant = name.replace(&format!("{CURLY}π"), "").contains(['π', 'ⅈ', 'ⅇ']);
            (is_function || fits && !has_constant).then(|| mathematica_letters(name))
        }
        Format::Maple | Format::Maxima => {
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

fn mathematica_letters(name: &str) -> String {
    let mut text = String::new();
    for character in name.chars() {
        let Some(letter) = vocabulary::mathematica_name(character) else {
            text.push(character);
            continue;
        };
        let has_twin = CURLY_TWINS.iter().any(|&(curly, _)| vocabulary::usual_letter(curly) == character);
        text = match text.strip_suffix(CURLY).filter(|_| has_twin) {
            Some(before) if character == 'μ' => format!("{before}\\[Micro]"),
            Some(before) => format!("{before}\\[Curly{letter}]"),
            None => format!("{text}\\[{letter}]"),
        };
    }
    text
}

/// Whether a name, as a text in `format` has it, is one that the system of that format accepts.
pub(super) fn is_legal(typed: &str, format: Format) -> bool {
    let is_word = |word: &str, marks: &str| {
        word.starts_with(|c: char| c.is_ascii_alphabetic() || marks.contains(c))
            && word.chars().all(|c| c.is_ascii_alphanumeric() || marks.contains(c))
    };
    let head = typed.split(['[', '(']).next().unwrap_or(typed);
    match format {
        Format::Mathematica => {
            let is_letter = |c: char| {
                c.is_ascii_alphanumeric() || "$`\\".contains(c) || vocabulary::letter_name(c).is_some()
            };
            head.chars().all(is_letter)
                && !typed[head.len()..].starts_with('(')
                && !typed.contains(['_', '.', '\''])
        }
        Format::Maple => is_word(head, "_") && typed.is_ascii(),
        Format::Maxima => is_word(head, "_%") && typed.is_ascii(),
        Format::Sympy => is_word(typed, "_") && !among(PYTHON_WORDS, typed),
        Format::Form => is_word(typed, "") && !is_helper(typed),
        Format::Singular => is_word(typed, "_"),
        _ => false,
    }
}

/// The head of a call, which unlike a variable keeps a name that the system may know.
pub(super) fn head_spelling(head: &str, format: Format) -> String {
    let is_letter = |c: char| c.is_ascii_alphanumeric() || vocabulary::mathematica_name(c).is_some();
    match format {
        Format::Text => head.into(),
        Format::Mathematica if head.chars().all(|c| is_letter(c) || c == '\'') => mathematica_letters(head),
        // Without this command, `g(x+1)` is a product.
        Format::Latex => {
            let letter = head.parse().ok().and_then(vocabulary::letter_name);
            let word = letter.map_or_else(|| ascii_word(head, false), |name| format!("\\{name}"));
            format!("\\operatorname{{{word}}}")
        }
        Format::Sympy => identifier(head, format),
        _ => ascii_word(head, has_underscores(format)),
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
    let curly = stem
        .strip_prefix(CURLY)
        .and_then(|letter| letter.parse().ok())
        .filter(|letter| "εφθρπ".contains(*letter));
    let stem = match greek {
        None if curly.is_some() => format!("\\var{}", curly.and_then(vocabulary::letter_name)?),
        Some(letter) => letters(&letter.to_string()),
        None if stem.chars().count() == 1 => letters(stem),
        None => format!("\\mathrm{{{}}}", letters(stem)),
    };
    // A power may follow a prime, but not a subscript that follows one.
    Some(if index.is_empty() { stem + &primes } else { format!("{stem}_{{{}}}{primes}", letters(&index)) })
}

/// The name in ASCII letters and digits, and underscores where the format allows them.
pub(super) fn identifier(name: &str, format: Format) -> String {
    let word = ascii_word(name, has_underscores(format));
    if is_free(&word, format) { word } else { word + "Var" }
}

fn has_underscores(format: Format) -> bool {
    !matches!(format, Format::Form | Format::Mathematica | Format::Macaulay2)
}

fn ascii_word(name: &str, has_underscores: bool) -> String {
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
    word
}

/// Whether the system of `format` is known to leave this word to the user.
fn is_free(word: &str, format: Format) -> bool {
    let stem = word.split(|c: char| !c.is_alphabetic()).next().unwrap_or(word);
    let single_letters = match format {
        Format::Text | Format::Json | Format::Latex | Format::C | Format::Fortran => return true,
        Format::Form => return !is_helper(word),
        Format::Sympy => return !among(PYTHON_WORDS, word),
        _ if word.ends_with("Var") => return true,
        Format::Mathematica if word.starts_with(char::is_lowercase) => return true,
        Format::Mathematica => "C D E I K N O",
        Format::Maple => "D I O",
        // Macaulay2 gives its outputs the names o1, o2, …
        Format::Macaulay2 if stem == "o" => return word == "o",
        Format::Singular | Format::Macaulay2 | Format::Maxima => "",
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
