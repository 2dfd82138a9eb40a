//! The input: the text, its mistakes, how it was read, and what is asked of it.

mod buffer;
mod coefficients;
mod editor;
mod field;
mod mistake;
mod options;
mod part;
mod remarks;

use hyperapart::Format;
use hyperapart_wasm::Failure;
use yew::{Callback, Html, Properties, component, html, use_state};

use super::commands::{self, INPUT_ID};
use super::examples::Examples;
use super::jumps::SkipLinks;
use crate::state::{Action, setter, use_store};
use crate::widgets::{Icon, Name, Problem, select};
use editor::{Editor, Selection};
use mistake::Mistake;
pub use options::{AnswerForm, Choices};
pub use remarks::remarks;

#[derive(PartialEq, Properties)]
pub struct InputProps {
    /// Why the present text has no solution.
    pub failure: Option<Failure>,
    pub retry: Callback<()>,
}

#[component]
pub fn Input(InputProps { failure, retry }: &InputProps) -> Html {
    let store = use_store();
    let selection = use_state(|| None::<Selection>);
    let text = store.source.text.clone();
    let mistake =
        failure.as_ref().and_then(|failure| failure.span).map(|span| part::marked_range(&text, span));
    let show = {
        let (selection, mistake) = (selection.clone(), mistake.clone());
        let request = selection.as_ref().map_or(0, |last| last.request + 1);
        Callback::from(move |()| selection.set(mistake.clone().map(|range| Selection { request, range })))
    };
    let step = |name: &'static str, icon: Icon, enabled: bool, action: fn() -> Action| {
        let store = store.dispatcher();
        let onclick = move |_| store.dispatch(action());
        html! { <button class="button quiet" aria-label={name} title={name} disabled={!enabled} {onclick}>{ icon.html() }</button> }
    };
    let named = Format::DIALECTS.iter().map(|&dialect| (Some(dialect), dialect.to_string()));
    let dialects = [(None, "Any dialect".to_owned())].into_iter().chain(named);
    html! {
        <section class="input" aria-label="Input">
            <div class="heading">
                <label for={INPUT_ID}>{ "Rational function" }</label>
                { select(Name::Own("Dialect"), dialects.collect(), &store.source.reading.dialect, setter(&store, |now, dialect| now.source.reading.dialect = dialect)) }
                { step("Undo", Icon::Undo, store.can_undo(), || Action::Undo) }
                { step("Redo", Icon::Redo, store.can_redo(), || Action::Redo) }
                <button class="button quiet" aria-label="Open a file" title="Open a file" onclick={|_| commands::choose_file()}>
                    { Icon::Open.html() }
                </button>
            </div>
            <Editor {mistake} selection={(*selection).clone()} />
            <SkipLinks />
            if let Some(failure) = failure {
                <Problem failure={failure.clone()} retry={retry.clone()}>
                    if let Some(span) = failure.span { <Mistake {text} {span} {show} /> }
                </Problem>
            }
            <Examples />
        </section>
    }
}
