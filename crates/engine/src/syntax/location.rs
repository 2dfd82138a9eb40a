//! A span as people count it: line, column, and a short piece of the line.

use std::ops::Range;

use crate::error::Span;

/// How many characters of the line are shown before the span, in it, and after it.
const CONTEXT: usize = 32;

/// Where a [`Span`] is in its text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Location {
    /// The line, from 1.
    pub line: usize,
    /// The column in characters, from 1.
    pub column: usize,
    /// At most about 100 characters of the line, with `…` where it was cut, and no control characters.
    pub excerpt: String,
    /// The characters of `excerpt` that the span covers.
    pub marked: Range<usize>,
}

impl Location {
    /// Finds `span` in `text`. A span past the end points at the end.
    pub fn of(span: Span, text: &str) -> Location {
        let start = text.floor_char_boundary(span.start as usize);
        let end = text.floor_char_boundary(span.end as usize).max(start);
        let before = &text[text[..start].rfind(['\n', '\r']).map_or(0, |line_end| line_end + 1)..start];
        let column = 1 + before.chars().count();
        let rest = || text[start..].char_indices().take_while(|(_, c)| !matches!(c, '\n' | '\r'));
        let covered = rest().take(CONTEXT).take_while(|(offset, _)| start + offset < end).count();

        let skipped = (column - 1).saturating_sub(CONTEXT);
        let lead = (skipped > 0).then_some('…').into_iter().chain(before.chars().skip(skipped));
        let first = lead.clone().count();
        let shown = rest().take(covered + CONTEXT).map(|(_, character)| character);
        let characters = lead.chain(shown).chain(rest().nth(covered + CONTEXT).map(|_| '…'));
        Location {
            line: 1 + line_ends(&text.as_bytes()[..start]),
            column,
            excerpt: characters.map(|c| if c.is_control() { ' ' } else { c }).collect(),
            marked: first..first + covered,
        }
    }
}

/// Counts `\n`, `\r\n` and a lone `\r` alike.
pub(super) fn line_ends(bytes: &[u8]) -> usize {
    let ends_line =
        |(index, &byte): (usize, &u8)| byte == b'\n' || byte == b'\r' && bytes.get(index + 1) != Some(&b'\n');
    bytes.iter().enumerate().filter(|&pair| ends_line(pair)).count()
}
