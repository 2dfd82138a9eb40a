//! The place of a mistake: its line and column, and the text around it.

use std::rc::Rc;

use hyperapart::{Location, Span};
use yew::{Callback, Html, Properties, component, html};

use crate::wording::grouped;

#[derive(PartialEq, Properties)]
pub struct MistakeProps {
    pub text: Rc<str>,
    pub span: Span,
    /// Selects the mistake in the editor.
    pub show: Callback<()>,
}

#[component]
pub fn Mistake(MistakeProps { text, span, show }: &MistakeProps) -> Html {
    let Location { line, column, excerpt, marked, .. } = Location::of(*span, text);
    let piece = |start: usize, length: usize| excerpt.chars().skip(start).take(length).collect::<String>();
    html! {
        <button class="place" title="Select it in the input" onclick={show.reform(drop)}>
            <span>{ format!("Line {}, column {}", grouped(line), grouped(column)) }</span>
            <code>
                { piece(0, marked.start) }<mark>{ piece(marked.start, marked.len()) }</mark>{ piece(marked.end, usize::MAX) }
            </code>
        </button>
    }
}
