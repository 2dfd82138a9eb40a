//! The part of a text that the editor shows, and places in it.
//!
//! A browser needs seconds to lay out megabytes in a text area, so a long text is edited part by part.

use std::ops::Range;

use hyperapart::Span;

/// A text up to this size is shown whole.
pub const MAX_WHOLE_BYTES: usize = 40_000;
pub const PART_BYTES: usize = 12_000;

/// The part that starts at about `start`.
pub fn part_from(text: &str, start: usize) -> Range<usize> {
    if text.len() <= MAX_WHOLE_BYTES {
        return 0..text.len();
    }
    let start = start.min(text.len() - PART_BYTES);
    text.floor_char_boundary(start)..text.floor_char_boundary(start + PART_BYTES)
}

pub fn splice(text: &str, range: Range<usize>, new: &str) -> String {
    [slice(text, 0..range.start), new, slice(text, range.end..text.len())].concat()
}

/// The text in a range, which is cut to fit.
pub fn slice(text: &str, range: Range<usize>) -> &str {
    text.get(text.floor_char_boundary(range.start)..text.floor_char_boundary(range.end)).unwrap_or_default()
}

/// The span as a range of whole characters of the text.
pub fn marked_range(text: &str, span: Span) -> Range<usize> {
    let start = text.floor_char_boundary(span.start as usize);
    start..text.ceil_char_boundary(span.end as usize).max(start)
}

/// The length that a text area gives the text: in UTF-16 units, with one for each line break.
pub fn editor_length(text: &str) -> u32 {
    u32::try_from(text.encode_utf16().count() - text.matches("\r\n").count()).unwrap_or(u32::MAX)
}

/// The byte offset of a text area's position in its own value.
pub fn byte_offset(value: &str, position: u32) -> usize {
    let mut units = 0;
    let past = value.char_indices().find(|(_, character)| {
        units += character.len_utf16();
        units > position as usize
    });
    past.map_or(value.len(), |(offset, _)| offset)
}

#[cfg(test)]
mod tests {
    use hyperapart::Span;

    use super::{MAX_WHOLE_BYTES, byte_offset, editor_length, marked_range, part_from, splice};

    #[test]
    fn parts_keep_characters_whole_and_splice_back() {
        let text = "ℓ".repeat(MAX_WHOLE_BYTES);
        for start in [0, 1, 50_000, usize::MAX] {
            let part = part_from(&text, start);
            assert_eq!(splice(&text, part.clone(), &text[part]), text);
        }
        assert_eq!(part_from(&text, usize::MAX).end, text.len());
    }

    #[test]
    fn positions_are_counted_as_a_text_area_does() {
        assert_eq!(editor_length("𝑥\r\nε"), 4);
        assert_eq!([0, 2, 3, 9].map(|position| byte_offset("𝑥εz", position)), [0, 4, 6, 7]);
        assert_eq!(marked_range("εε", Span { start: 1, end: 99 }), 0..4);
    }
}
