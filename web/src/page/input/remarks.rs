//! How the text was read: its dialect, and what was made of anything ambiguous.

use hyperapart::Format;
use hyperapart_wasm::queries::Contents;
use yew::{Html, html};

use crate::widgets::message;
use crate::wording::counted;

/// More would push the answer out of sight, and are folded.
const MAX_UNFOLDED: usize = 2;

pub fn remarks(contents: &Contents) -> Html {
    let dialect = (contents.format != Format::Text).then(|| format!("Read as {}.", contents.format));
    let remarks: Vec<&String> = dialect.iter().chain(&contents.notes).collect();
    let (first, rest) = remarks.split_at(remarks.len().min(MAX_UNFOLDED));
    html! {
        if !first.is_empty() {
            <section class="remarks note" aria-label="How the input was read">
                for remark in first { <p>{ message(remark) }</p> }
                if !rest.is_empty() {
                    <details>
                        <summary>{ counted(rest.len(), "more remark") }</summary>
                        for remark in rest { <p>{ message(remark) }</p> }
                    </details>
                }
            </section>
        }
    }
}
