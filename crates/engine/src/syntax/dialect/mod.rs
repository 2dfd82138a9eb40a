//! Which language a text is in, judged from its first tokens.
//!
//! One grammar reads all dialects. The dialect settles only what they read differently: whether `xy` is a
//! product, what braces are, and what starts a comment.

mod compounds;
mod evidence;

use rustc_hash::{FxHashMap, FxHashSet};

use super::fault::{Syntax, check_length};
use super::notes::Notes;
use crate::error::{Fault, Result};
use crate::format::Format;
pub(crate) use compounds::factors_of;
use evidence::Evidence;
pub(crate) use evidence::is_form_statement;

const SAMPLE_BYTES: usize = 1 << 15;
/// Starts a comment such as `Names: s_12 for s12; ε for eps`, by which output says what it had to rename.
pub(crate) const RENAMING_MARK: &str = "Names in hyperapart: ";

#[derive(Clone, Debug, Default)]
pub(crate) struct Dialect {
    pub format: Format,
    /// Whether the text ends with `;` or `:`, so that no line break needs to end a statement.
    pub terminated: bool,
    /// Whether it has a product with `*`, as programs write them.
    pub writes_stars: bool,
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
            writes_stars: evidence.explicit,
            symbols: symbols.iter().cloned().collect(),
            ..Dialect::default()
        };
        // The lines above and below the bar would pass for entries of their own.
        if let Some(bar) = evidence.bar.filter(|_| dialect.format != Format::Macaulay2) {
            return Err(Syntax::Drawn.at(bar));
        }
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
}
