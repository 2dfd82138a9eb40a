//! Where things are: the bar, then input and answer beside the pictures.

use hyperapart_wasm::queries::{Outline, Solve};
use yew::{
    Callback, ContextProvider, Html, classes, component, html, use_effect_with, use_memo, use_reducer_eq,
};

use super::answer::Answer;
use super::bar::{BarCommands, FileChooser, FullPageLink};
use super::help::Help;
use super::input::{Choices, Input, remarks};
use super::jumps::PICTURES_ID;
use super::table::{Overview, TableControls, use_table};
use crate::browser::address;
use crate::engine::use_query;
use crate::lessons::{Draft, LessonCard, LessonEditor, LessonMenu};
use crate::pictures::Shared;
use crate::state::{HighlightAction, Results, Solved, use_highlight, use_store};
use crate::teach::Pane;
use crate::typeset::learn_atoms;
use crate::widgets::Working;

#[component]
pub fn Layout() -> Html {
    let store = use_store();
    let source = Some(&store.source).filter(|source| !source.text.trim().is_empty());
    let outline = use_query(source.map(|source| (source.whole(), Outline)));
    let solve = use_query(source.map(|source| (source.clone(), Solve { options: store.options.clone() })));
    let solved = solve.latest.as_ref().map(|latest| Solved {
        source: latest.source.clone(),
        options: latest.query.options.clone(),
        solution: latest.answer.clone(),
    });
    let results = Results { solved, current: solve.current().is_some() };
    let contents =
        outline.latest.as_ref().filter(|_| outline.failure.is_none()).map(|latest| latest.answer.clone());
    use_memo(contents.clone().map(Shared), |contents| {
        contents.iter().for_each(|contents| learn_atoms(&contents.atoms))
    });
    use_memo(results.solved.clone(), |solved| {
        solved.iter().for_each(|solved| learn_atoms(&solved.solution.atoms))
    });
    let table = use_table(contents.clone());
    let overview =
        table.clone().filter(|table| table.has_overview()).map(|table| html! { <Overview {table} /> });
    let shows_entry = overview.is_none() || !store.view.no_entry_chosen;
    let failure = solve.failure.clone().filter(|_| shows_entry);
    let draft = use_reducer_eq(Draft::stored);
    let embedded = address::is_embedded();
    let state = classes!(solve.pending.then_some("pending"), failure.is_some().then_some("failed"));
    html! {
        <ContextProvider<Results> context={results}>
            <header class={classes!("bar", embedded.then_some("embedded"))}>
                <h1>{ "hyperapart" }</h1>
                <p class="tagline">{ "Optimal partial fractions, without spurious poles" }</p>
                <LessonMenu draft={draft.clone()} />
                if embedded { <FullPageLink /> } else { <BarCommands /> }
            </header>
            <main class={classes!("columns", state)}>
                <div class="work">
                    <LessonCard />
                    <LessonEditor {draft} />
                    <Input failure={failure.clone()} retry={both(&outline.retry, &solve.retry)} />
                    if let Some(contents) = &contents { { remarks(contents) } }
                    <Choices />
                    if let Some(table) = table { <TableControls {table} /> }
                    <div class="outcome">
                        if solve.pending && shows_entry {
                            <Working progress={solve.progress.or(outline.progress)} cancel={both(&outline.cancel, &solve.cancel)} />
                        }
                        if shows_entry { <Answer outdated={failure.is_some()} /> }
                    </div>
                </div>
                <section id={PICTURES_ID} class="pictures" aria-label="Pictures" tabindex="-1">
                    <Pane {overview} />
                </section>
            </main>
            <Help />
            <FileChooser />
            <Unpin />
        </ContextProvider<Results>>
    }
}

fn both(one: &Callback<()>, other: &Callback<()>) -> Callback<()> {
    let callbacks = [one.clone(), other.clone()];
    Callback::from(move |()| callbacks.iter().for_each(|callback| callback.emit(())))
}

/// Clears the highlight when the input or the options change, since its indices are then stale.
#[component]
fn Unpin() -> Html {
    let (store, highlight) = (use_store(), use_highlight().dispatcher());
    use_effect_with((store.source.clone(), store.options.clone()), move |_| {
        highlight.dispatch(HighlightAction::Clear)
    });
    Html::default()
}
