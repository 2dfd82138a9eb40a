//! The place of a mistake: its line and column, and the text around it.

use std::ops::Range;
use std::rc::Rc;

use yew::{Callback, Html, Properties, component, html};

use super::part::slice;
use crate::page::wording::grouped;

const CONTEXT_BYTES: usize = 24;

#[derive(PartialEq, Properties)]
pub struct MistakeProps {
    pub text: Rc<str>,
    pub range: Range<usize>,
    /// Selects the mistake in the editor.
    pub show: Callback<()>,
}

#[component]
pub fn Mistake(MistakeProps { text, range, show }: &MistakeProps) -> Html {
    let Excerpt { line, column, before, marked, after } = Excerpt::of(text, range.clone());
    html! {
        <button class="place" title="Select it in the input" onclick={show.reform(drop)}>
            <span>{ format!("Line {}, column {}", grouped(line), grouped(column)) }</span>
            <code>{ before }<mark>{ marked }</mark>{ after }</code>
        </button>
    }
}

#[derive(Debug, PartialEq)]
struct Excerpt {
    line: usize,
    column: usize,
    before: String,
    marked: String,
    after: String,
}

impl Excerpt {
    fn of(text: &str, range: Range<usize>) -> Self {
        let breaks = ['\n', '\r'];
        let head = slice(text, 0..range.start);
        let before = head.rsplit(breaks).next().unwrap_or_default();
        let rest = slice(text, range.start..text.len()).split(breaks).next().unwrap_or_default();
        let (marked, after) = rest.split_at(rest.floor_char_boundary(range.len()));
        let cut_end = |piece: &str, bytes| match piece.len() > bytes {
            true => format!("{}…", slice(piece, 0..bytes)),
            false => piece.to_owned(),
        };
        Excerpt {
            line: 1 + head.matches(breaks).count() - head.matches("\r\n").count(),
            column: 1 + before.chars().count(),
            before: match before.len().checked_sub(CONTEXT_BYTES) {
                Some(cut @ 1..) => format!("…{}", slice(before, cut..before.len())),
                _ => before.to_owned(),
            },
            marked: cut_end(marked, 2 * CONTEXT_BYTES),
            after: cut_end(after, CONTEXT_BYTES),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Excerpt;

    #[test]
    fn an_excerpt_is_short_and_stays_on_its_line() {
        let text = format!("a\r\nb\r{}?c\nd", "ε".repeat(1000));
        let place = text.find('?').unwrap();
        let before = format!("…{}", "ε".repeat(12));
        let expected = Excerpt { line: 3, column: 1001, before, marked: "?".into(), after: "c".into() };
        assert_eq!(Excerpt::of(&text, place..place + 1), expected);
    }
}
