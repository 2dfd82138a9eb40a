//! MatrixMarket files: a header, a line of sizes, and then one entry on each line.
//!
//! An `array` lists its entries column by column, and only those below the diagonal if it has a symmetry. In a
//! `coordinate` file each entry follows its row and its column.

use super::Item;
use super::statements::Reader;
use crate::error::{Fault, Result, Span};
use crate::syntax::fault::Syntax;
use crate::syntax::lexer::{Kind, Token};
use crate::syntax::notes::Topic;

pub(super) fn is_matrix_market(text: &str) -> bool {
    let start = text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
    start.get(..14).is_some_and(|mark| mark.eq_ignore_ascii_case("%%MatrixMarket"))
}

/// The lines that hold something, each with its place.
fn lines(text: &str) -> impl Iterator<Item = (Span, &str)> {
    let mut start = 0;
    text.split(['\n', '\r']).filter_map(move |line| {
        let span = Span { start, end: start + line.trim_end().len() as u32 };
        start += line.len() as u32 + 1;
        (!line.trim().is_empty()).then_some((span, line.trim_end()))
    })
}

/// The natural number that `line` starts with, and what follows it.
fn index(line: &str) -> Option<(usize, &str)> {
    let (digits, rest) = line.trim_start().split_once(char::is_whitespace).unwrap_or((line.trim_start(), ""));
    Some((digits.parse().ok()?, rest))
}

impl Reader<'_> {
    pub(super) fn matrix_market(&mut self) -> Result<()> {
        let text = self.parser.lexer.text;
        let fault = |what, span| Syntax::MatrixMarket(what).at(span);
        let mut lines = lines(text);
        let (header_span, header) = lines.next().unwrap_or_default();
        let header = header.to_ascii_lowercase();
        let has = |word: &str| header.split_whitespace().any(|found| found == word);
        if has("complex") || has("pattern") {
            return Err(fault("has not one value for each entry", header_span));
        }
        let mut lines = lines.filter(|(_, line)| !line.starts_with('%'));
        let (sizes_span, sizes) = lines.next().unwrap_or((header_span, ""));
        let sizes: Option<Vec<usize>> = sizes.split_whitespace().map(|size| size.parse().ok()).collect();
        let (rows, columns, listed) = match (sizes.as_deref(), has("coordinate")) {
            (Some(&[rows, columns]), false) => (rows, columns, None),
            (Some(&[rows, columns, count]), true) => (rows, columns, Some(count)),
            _ => return Err(fault("has no line of sizes", sizes_span)),
        };
        let below_diagonal =
            (has("symmetric") || has("hermitian")).then_some(0).or(has("skew-symmetric").then_some(1));
        let mut places = (1..=columns)
            .map_while(|column| {
                let first = below_diagonal.map_or(1, |gap| column + gap);
                (first <= rows).then(|| (first..=rows).map(move |row| (row, column)))
            })
            .flatten();

        self.found.is_on_lines = true;
        self.found.items.extend(listed.is_none().then_some(Item::Open));
        for (mut span, line) in lines {
            self.control.work(1)?;
            let place = if listed.is_none() {
                places.next().ok_or_else(|| fault("has more entries than its sizes say", span))?
            } else {
                let indices = index(line).and_then(|(row, rest)| Some((row, index(rest)?)));
                let (row, (column, rest)) =
                    indices.ok_or_else(|| fault("has an entry without its row and column", span))?;
                span.start = span.end - rest.len() as u32;
                (row, column)
            };
            let label = format!("m[{},{}]", place.0, place.1);
            self.found.items.push(match listed {
                Some(_) => Item::Binding { name: label, is_rule: false },
                None => Item::Place(label),
            });
            self.parser.lexer.text = &text[..span.end as usize];
            let before = Token {
                kind: Kind::Assign,
                starts_line: false,
                span: Span { start: span.start, end: span.start },
            };
            self.parser.restart(span.start as usize, before);
            self.value(true)?;
            self.parser.expect(Kind::End)?;
        }
        self.found.items.extend(listed.is_none().then_some(Item::Close));
        if listed.map_or_else(|| places.next().is_some(), |count| count != self.found.values.len()) {
            return Err(fault("has not as many entries as its sizes say", sizes_span));
        }
        if listed.is_none() {
            self.found.notes.add(Topic::MatrixMarket, || {
                format!("Read as a MatrixMarket array of {rows} by {columns}, whose entries come column by column.")
            });
        }
        Ok(())
    }
}
