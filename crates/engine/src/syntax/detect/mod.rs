//! Finds out the [`Dialect`] of a text, from its first tokens, its declarations, and what the user says.

mod compounds;
mod declarations;
mod evidence;
mod runs;

use super::dialect::{DIALECT_MARK, Dialect, RENAMING_MARK};
use super::fault::{Syntax, check_length};
use super::field::{self, FIELD_MARK};
use super::root_sums::{NamedRoots, ROOTS_MARK};
use super::special::Constant;
use super::vocabulary::CURLY_TWINS;
use crate::error::{Fault, Result};
use crate::format::Format;
use crate::options::FieldOptions;
pub(crate) use compounds::factors_of;
use evidence::Evidence;

const SAMPLE_BYTES: usize = 1 << 15;

/// Where marks of several dialects are found, the first of these is taken.
const BY_PRECEDENCE: [Format; 8] = [
    Format::Latex,
    Format::Singular,
    Format::Macaulay2,
    Format::Sympy,
    Format::Maxima,
    Format::Maple,
    Format::Form,
    Format::Mathematica,
];

/// What is known about a text from outside it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Origin {
    /// The dialect that the user names.
    pub dialect: Option<Format>,
    /// The ending of its file's name, without the dot.
    pub extension: Option<String>,
    pub field: FieldOptions,
}

pub(crate) fn dialect(text: &str, symbols: &[String], origin: &Origin) -> Result<Dialect> {
    check_length(text.len())?;
    let extension = origin.extension.as_deref().unwrap_or("").to_ascii_lowercase();
    if extension == "ssi" || is_singular_link(text) {
        return Err(Syntax::SingularLink.into());
    }
    let sample = &text[..text.floor_char_boundary(SAMPLE_BYTES)];
    let evidence = Evidence::gather(sample);
    let marked = lines(sample).next().and_then(|line| line.split_once(DIALECT_MARK));
    let marked = marked
        .and_then(|(_, name)| BY_PRECEDENCE.into_iter().find(|format| name.starts_with(&format.to_string())));
    let known = origin.dialect.or(marked).or_else(|| evidence.format(format_of_extension(&extension)));
    let format = known.or(evidence.guess).unwrap_or(Format::Text);
    let mut dialect = Dialect {
        is_chosen: origin.dialect.is_some(),
        terminated: text.trim_end().ends_with([';', ':'])
            || format == Format::Maxima && text.trim_end().ends_with('$'),
        writes_stars: evidence.has_stars,
        symbols: symbols.iter().cloned().collect(),
        ..Dialect::of(format)
    };
    // The lines above and below the bar would pass for entries of their own.
    if let Some(bar) = evidence.fraction_bar.filter(|_| format != Format::Macaulay2) {
        return Err(Syntax::Drawn.at(bar));
    }
    // People write `**` too, and no program writes `2x`.
    dialect.brackets_call &= known.is_some() || !evidence.has_coefficient;
    declarations::read(&mut dialect, text, sample, known.is_none());
    settle_constants(&mut dialect, text);
    if format == Format::Mathematica {
        let has_twin = |(_, twins): &&(char, [&str; 2])| {
            twins.iter().any(|twin| evidence.spellings.iter().any(|name| name.contains(twin)))
        };
        dialect.curly_letters = CURLY_TWINS.iter().filter(has_twin).map(|&(letter, _)| letter).collect();
    }
    if let Some(start) = sample.find(RENAMING_MARK) {
        let line = rest_of_comment(&text[start + RENAMING_MARK.len()..]);
        for (written, meant) in line.split("; ").filter_map(|pair| pair.split_once(" for ")) {
            dialect.declare_renamed(written.trim(), meant.trim());
        }
    }
    let end = text.floor_char_boundary(text.len().saturating_sub(SAMPLE_BYTES));
    if let Some(start) = sample.find(FIELD_MARK).or_else(|| Some(end + text[end..].find(FIELD_MARK)?)) {
        dialect.field = field::read(rest_of_comment(&text[start + FIELD_MARK.len()..]));
    }
    dialect.choose_field(&origin.field);
    if !format.has_root_sums() && (sample.contains(ROOTS_MARK) || text[end..].contains(ROOTS_MARK)) {
        dialect.named_roots = lines(text).map(rest_of_comment).filter_map(NamedRoots::of_comment).collect();
    }
    if format != Format::Latex && dialect.ring_variables.is_empty() {
        compounds::judge(&mut dialect, &evidence, sample.len() == text.len());
    }
    Ok(dialect)
}

/// A carriage return alone ends a line too.
fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.split(['\n', '\r'])
}

/// Up to the end of the line, without what closes a comment or a terminal's colour.
fn rest_of_comment(text: &str) -> &str {
    let line = lines(text).next().unwrap_or("");
    let line = line
        .rsplit_once('\u{1b}')
        .filter(|(_, code)| code.trim_end().len() <= "[00m".len())
        .map_or(line, |parts| parts.0);
    line.trim_end().trim_end_matches("*)").trim_end_matches("*/")
}

impl Evidence {
    /// The format that the text shows. The one of its file's extension gives way only to a sure mark of another.
    fn format(&self, by_extension: Option<Format>) -> Option<Format> {
        let first_of = |found: &dyn Fn(&Format) -> bool| BY_PRECEDENCE.into_iter().find(found);
        let is_shown = |format: &Format| self.sure.contains(format) || self.likely.contains(format);
        match by_extension {
            // Maple's files end in `.m` too.
            Some(Format::Mathematica) if self.likely == [Format::Maple] && self.sure.is_empty() => {
                Some(Format::Maple)
            }
            Some(format) if self.sure.is_empty() || self.sure.contains(&format) => Some(format),
            _ => first_of(&is_shown),
        }
    }
}

fn format_of_extension(extension: &str) -> Option<Format> {
    Some(match extension {
        "m" | "wl" | "wls" => Format::Mathematica,
        "frm" | "inc" | "prc" | "h" => Format::Form,
        "mpl" | "maple" => Format::Maple,
        "py" => Format::Sympy,
        "sing" => Format::Singular,
        "m2" => Format::Macaulay2,
        "mac" | "max" | "wxm" => Format::Maxima,
        "tex" => Format::Latex,
        _ => return None,
    })
}

/// Singular's serialised data starts with the code 98 and four numbers about its version.
fn is_singular_link(text: &str) -> bool {
    let is_number = |word: &str| word.bytes().all(|byte| byte.is_ascii_digit());
    text.starts_with("98 ")
        && text.split_ascii_whitespace().take(5).filter(|word| is_number(word)).count() == 5
}

/// A variable may have the usual name of a constant, as `I` may in FORM. It keeps that name unless the text
/// has the constant too.
fn settle_constants(dialect: &mut Dialect, text: &str) {
    for constant in dialect.constants.clone() {
        let name = constant.name();
        let spellings = constant.spellings(dialect.format);
        if spellings.contains(&name) && !dialect.is_variable(name) {
            continue;
        }
        let is_used = |spelling: &&str| {
            let is_command = dialect.format == Format::Latex
                && text.contains(if constant == Constant::Pi { "\\pi" } else { "\\infty" });
            !dialect.is_variable(spelling) && (is_command || has_word(text, spelling))
        };
        let has_suffix = constant == Constant::ImaginaryUnit
            && dialect.format == Format::Sympy
            && text
                .as_bytes()
                .array_windows()
                .any(|&[digit, j]| digit.is_ascii_digit() && matches!(j, b'j' | b'J'));
        if !spellings.iter().any(is_used) && !has_suffix {
            dialect.constants.retain(|&other| other != constant);
        } else if has_word(text, name) {
            dialect.rename(name, &format!("{name}Var"));
        }
    }
}

fn has_word(text: &str, word: &str) -> bool {
    let stands_apart = |(start, _): (usize, &str)| {
        !word.is_ascii()
            || !text[..start]
                .trim_end_matches(|c: char| c.is_ascii_digit())
                .ends_with(|c: char| c.is_ascii_alphabetic())
                && !text[start + word.len()..].starts_with(|c: char| c.is_ascii_alphanumeric())
    };
    // `contains` is much the faster search.
    text.contains(word) && text.match_indices(word).any(stands_apart)
}
