//! A message of the engine, as a sentence.

use yew::{Html, html};

use crate::wording::sentence;

/// What stands between backticks is set as code, unless the quoted input has a backtick of its own.
pub fn message(text: &str) -> Html {
    let text = sentence(text);
    if text.matches('`').count() % 2 == 1 {
        return html! { { text } };
    }
    let piece = |(place, piece): (usize, &str)| {
        html! { if place % 2 == 0 { { piece } } else { <code class="quoted">{ piece }</code> } }
    };
    text.split('`').enumerate().map(piece).collect()
}
