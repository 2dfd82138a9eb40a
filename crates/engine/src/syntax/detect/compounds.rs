//! Words such as `xy`, which may be one name or a product of several.

use rustc_hash::FxHashSet;

use super::Evidence;
use crate::format::Format;
use crate::syntax::dialect::Dialect;
use crate::syntax::fault::few;
use crate::syntax::notes::Topic;
use crate::syntax::vocabulary;

/// `xy` beside `x` and `y` is a product in a text written by hand, and a name in one written by a program.
pub(super) fn judge(dialect: &mut Dialect, evidence: &Evidence, is_whole_text: bool) {
    let is_handwritten = is_whole_text
        && dialect.format == Format::Text
        && !evidence.has_stars
        && !evidence.has_spaced_product;
    let names: FxHashSet<&str> = evidence.names.iter().map(String::as_str).collect();
    let mut split = Vec::new();
    let mut whole = Vec::new();
    for name in &evidence.names {
        if dialect.symbols.contains(name) || dialect.functions.contains(name) || vocabulary::is_function(name)
        {
            continue;
        }
        let is_short = could_be_product(name, &names, is_handwritten);
        // In `ax+b` beside `x`, the `a` stands nowhere alone.
        let has_unknown = name.matches(['x', 'y', 'z']).any(|letter| names.contains(letter));
        let is_letters =
            is_short && has_unknown && evidence.has_touching_product && name.chars().all(char::is_alphabetic);
        match factors_of(name, &names)
            .or_else(|| is_letters.then(|| name.matches(char::is_alphabetic).collect()))
        {
            Some(factors) if is_handwritten => {
                let mut rest = name.as_str();
                for factor in &factors {
                    dialect.splits.insert(rest.into(), factor.chars().count());
                    rest = &rest[factor.len()..];
                }
                split.push(format!("`{name}` as {}", factors.join("*")));
            }
            Some(_) => whole.push(format!("`{name}`")),
            None if is_short || is_handwritten && is_like_monomial(name, &names) => {
                whole.push(format!("`{name}`"))
            }
            None => {}
        }
    }
    // A text from Singular leaves out `*` only after a number, and shows itself by a final `;` or by words
    // like `xy`.
    let may_be_singular = is_handwritten
        && !evidence.has_other_products
        && (dialect.terminated || !whole.is_empty() || !split.is_empty());
    if let Some(power) = evidence.short_power.as_ref().filter(|_| may_be_singular) {
        dialect.notes.add(Topic::ShortPower, || {
                format!("In `{power}` only the name was raised; Singular raises the number too, as hyperapart does after a `ring`.")
            });
    }
    if !split.is_empty() {
        dialect.notes.add(Topic::SplitName, || {
            format!("Read {}; list a name among the symbols to keep it whole.", few(&split))
        });
    }
    if !whole.is_empty() {
        dialect.notes.add(Topic::WholeName, || {
            format!(
                "Read {} as one variable{}, not as a product or power; write * and ^ for those.",
                few(&whole),
                if whole.len() > 1 { " each" } else { "" }
            )
        });
    }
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
fn could_be_product(name: &str, names: &FxHashSet<&str>, is_handwritten: bool) -> bool {
    let mut letters = name.matches(char::is_alphabetic);
    if name.contains(|c: char| c.is_ascii_digit()) {
        let is_indexed = name.len() > 2 && letters.clone().count() == 1 || name.ends_with(['0', '1']);
        let has_inner_digit = name.trim_end_matches(|c: char| c.is_ascii_digit()).contains(char::is_numeric);
        return is_handwritten && has_inner_digit
            || !is_indexed
                && name.chars().all(char::is_alphanumeric)
                && letters.all(|letter| names.contains(letter));
    }
    let is_word =
        vocabulary::latex_letter(name).is_some() || ["ep", "eps", "num", "den", "rat"].contains(&name);
    is_handwritten && !is_word && name.chars().all(char::is_alphabetic) && (2..=3).contains(&letters.count())
}

/// Whether `name` is like `x2` in Singular's `x2-y2`: a power, and not one of the variables `x1`, `x2`, ….
fn is_like_monomial(name: &str, names: &FxHashSet<&str>) -> bool {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    stem.len() == 1
        && name.len() == 2
        && !name.ends_with(['0', '1'])
        && !names.contains(format!("{stem}1").as_str())
}
