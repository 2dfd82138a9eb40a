//! The shortest text of the function, with its size beside that of the input.

use hyperapart::Format;
use hyperapart::model::{Claim, Shape};
use hyperapart_wasm::queries::{Render, Style};
use yew::{Html, Properties, component, html};

use crate::engine::use_query;
use crate::state::Solved;
use crate::typeset::compact_math;
use crate::wording::{counted, grouped};

/// A longer text would make a formula that is too wide to read.
const MAX_TYPESET: usize = 300;
/// At most this many bytes of the text are shown. Exports have all of it.
const MAX_SHOWN: usize = 20_000;

#[derive(PartialEq, Properties)]
pub struct SmallestProps {
    pub solved: Solved,
}

fn marks(text: &str) -> impl Iterator<Item = char> {
    text.chars().filter(|character| !character.is_whitespace())
}

#[component]
pub fn Smallest(SmallestProps { solved }: &SmallestProps) -> Html {
    let style = Style { format: Format::Text, abbreviate: false };
    let asked = use_query(Some((solved.source.clone(), Render { options: solved.options.clone(), style })));
    let Some(result) = solved.decomposition() else { return Html::default() };
    let (Some(compact), Some(text)) = (&result.compact, asked.current()) else { return Html::default() };
    let shape = match (compact.shape, result.form) {
        _ if marks(text).eq(marks(&solved.source.text)) => "It is the input itself.",
        (Shape::Typed, _) => "It has the sums and products that were typed.",
        (Shape::Factored, _) => "It is one fraction, factored.",
        (_, Claim::Optimal) => "It is the optimal form, with common factors taken out.",
        _ => "It is a decomposition with common factors taken out, and not claimed to be optimal.",
    };
    // The length of one entry of a table is not known.
    let before = solved
        .solution
        .entry
        .is_none()
        .then(|| format!("{} → ", grouped(marks(&solved.source.text).count())));
    let shown = &text[..text.floor_char_boundary(MAX_SHOWN)];
    html! {
        <>
            <div class="equation as-text">
                if text.len() <= MAX_TYPESET { <div class="function">{ compact_math(compact) }</div> }
                <code tabindex="0">{ shown }if shown.len() < text.len() { { "…" } }</code>
            </div>
            <p class="plain" role="status">{ format!("This is the shortest text that was found. {shape}") }</p>
            <p class="note">{ format!("Size: {}{}, white space aside.", before.unwrap_or_default(), counted(marks(text).count(), "character")) }</p>
        </>
    }
}
