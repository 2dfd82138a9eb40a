//! Words of the trade, each explained on hover, focus or tap.

use yew::{Html, html};

/// Each term with its explanation. "spurious pole" must come before "pole".
const GLOSSARY: [(&str, &str); 8] = [
    (
        "spurious pole",
        "A place where single terms blow up, although their sum does not. Adding such terms near it loses digits.",
    ),
    (
        "degree",
        "How many factors of the denominator every term has shed. The higher the degree, the simpler the terms.",
    ),
    ("flat", "A place where some of the factors are zero together: a point, a line, a plane and so on."),
    (
        "intersection",
        "The points, real or complex, where just these factors are zero. With curves they take the place of flats.",
    ),
    (
        "witness",
        "The place where the function blows up fastest. Some term must blow up as fast, and so needs that many factors.",
    ),
    (
        "prime",
        "As a last check, both sides were computed at a random point, with remainders after dividing by a huge prime number. A wrong sum would almost surely fail it.",
    ),
    ("monomial", "One summand of a polynomial, such as 3x²y."),
    ("pole", "A place where the function blows up. Its order says how fast: 1/x² has a pole of order 2."),
];

/// The text, with the first use of each word of the glossary made to explain itself.
pub fn explained(text: &str) -> Html {
    let piece = |(text, meaning): (&str, Option<&'static str>)| {
        html! {
            if let Some(meaning) = meaning {
                <span class="explained" role="term" tabindex="0" aria-description={meaning}>{ text }</span>
            } else {
                { text }
            }
        }
    };
    pieces(text).into_iter().map(piece).collect()
}

fn pieces(text: &str) -> Vec<(&str, Option<&'static str>)> {
    let lower = text.to_ascii_lowercase();
    let in_word = |place: Option<usize>| {
        place.and_then(|place| lower.as_bytes().get(place)).is_some_and(u8::is_ascii_alphanumeric)
    };
    let first_use = |&(word, meaning): &(&str, &'static str)| {
        let mut uses = lower.match_indices(word).map(|(start, _)| {
            let end = start + word.len();
            start..end + usize::from(lower[end..].starts_with('s'))
        });
        Some((uses.find(|place| !in_word(place.start.checked_sub(1)) && !in_word(Some(place.end)))?, meaning))
    };
    let mut uses: Vec<_> = GLOSSARY.iter().filter_map(first_use).collect();
    uses.sort_by_key(|(place, _)| place.start);
    let (mut pieces, mut done) = (Vec::new(), 0);
    for (place, meaning) in uses {
        if place.start >= done {
            pieces.extend([(&text[done..place.start], None), (&text[place.clone()], Some(meaning))]);
            done = place.end;
        }
    }
    pieces.push((&text[done..], None));
    pieces
}

#[cfg(test)]
mod tests {
    use super::pieces;

    #[test]
    fn whole_words_are_found_once_and_nothing_is_lost() {
        let text = "Degree ℓ₁, 2 spurious poles, a dipole, flatly, a flat and a flat";
        let pieces = pieces(text);
        let words: Vec<_> = pieces.iter().filter(|piece| piece.1.is_some()).map(|piece| piece.0).collect();
        assert_eq!(words, ["Degree", "spurious poles", "flat"]);
        assert_eq!(pieces.iter().map(|piece| piece.0).collect::<String>(), text);
    }
}
