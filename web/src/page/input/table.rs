//! What the text turned out to hold: remarks on how it was read, and the entries of a table.

use std::rc::Rc;

use hyperapart::Format;
use hyperapart_wasm::queries::{Contents, Rewrite, Rewritten, Style};
use web_sys::HtmlInputElement;
use yew::{Callback, Event, Html, Properties, TargetCast, component, html, use_state};

use crate::engine::use_query;
use crate::page::commands::save_file;
use crate::page::export::{file_name, style_choice};
use crate::state::{Action, use_notify, use_store};
use crate::widgets::{Icon, Name, Problem, Working, message, select};
use crate::wording::{grouped, size};

/// The list offers this many entries on either side of the present one. The number field reaches all.
const ENTRIES_NEARBY: usize = 150;
const MAX_FAILURES_LISTED: usize = 20;

#[derive(PartialEq, Properties)]
pub struct EntriesProps {
    pub contents: Rc<Contents>,
}

#[component]
pub fn Entries(EntriesProps { contents }: &EntriesProps) -> Html {
    let is_table = contents.entries.as_ref().is_some_and(|entries| !entries.is_empty());
    let dialect = (contents.format != Format::Text).then(|| format!("Read as {}.", contents.format));
    let remarks: Vec<_> = dialect.iter().chain(&contents.notes).map(|note| message(note)).collect();
    if remarks.is_empty() && !is_table {
        return Html::default();
    }
    html! {
        <section class="entries" aria-label="How the input was read">
            if !remarks.is_empty() { <ul class="remarks note">for remark in remarks { <li>{ remark }</li> }</ul> }
            if is_table {
                <Browser contents={contents.clone()} />
                <WholeTable key={contents.format.name()} contents={contents.clone()} />
            }
        </section>
    }
}

fn entry_name(contents: &Contents, entry: usize) -> String {
    let name = contents.entries.as_ref().and_then(|names| names.get(entry)?.clone());
    name.unwrap_or_else(|| format!("Entry {}", grouped(entry + 1)))
}

#[component]
fn Browser(EntriesProps { contents }: &EntriesProps) -> Html {
    let store = use_store();
    let last = contents.entries.as_ref().map_or(0, Vec::len).saturating_sub(1);
    let entry = store.source.entry.min(last);
    let go = Callback::from(move |entry: usize| {
        store.dispatch(Action::change(move |now| now.source.entry = entry.min(last)))
    });
    let nearby = entry.saturating_sub(ENTRIES_NEARBY)..=last.min(entry + ENTRIES_NEARBY);
    let choices = nearby.map(|entry| (entry, entry_name(contents, entry))).collect();
    let onchange = go.reform(move |event: Event| {
        event
            .target_unchecked_into::<HtmlInputElement>()
            .value()
            .parse()
            .map_or(entry, |number: usize| number.saturating_sub(1))
    });
    html! {
        <div class="row browser">
            <button class="button" aria-label="Previous entry" disabled={entry == 0} onclick={go.reform(move |_| entry.saturating_sub(1))}>
                { Icon::Previous.html() }
            </button>
            { select(Name::Own("Entry"), choices, &entry, go.clone()) }
            <button class="button" aria-label="Next entry" disabled={entry == last} onclick={go.reform(move |_| entry + 1)}>
                { Icon::Next.html() }
            </button>
            <input type="number" aria-label="Number of the entry" min="1" max={(last + 1).to_string()} value={(entry + 1).to_string()} {onchange} />
            <span class="note">{ format!("of\u{a0}{}", grouped(last + 1)) }</span>
        </div>
    }
}

#[component]
fn WholeTable(EntriesProps { contents }: &EntriesProps) -> Html {
    let (store, notify) = (use_store(), use_notify());
    let style = use_state(|| Style { format: contents.format, abbreviate: false });
    // The work is done only for the table and options that it was asked for.
    let asked_for = use_state(|| None);
    let present = (store.source.whole(), store.options.clone());
    let wanted = asked_for.as_ref() == Some(&present);
    let asked =
        use_query(wanted.then(|| (present.0.clone(), Rewrite { options: present.1.clone(), style: *style })));
    let download = asked.current().cloned().map(|done| {
        let name = file_name(*style);
        move |_| _ = save_file(&name, &done.text, &notify)
    });
    html! {
        <>
            <div class="row">
                { style_choice("Format of the table", &style) }
                if let Some(onclick) = download {
                    <button class="button primary" {onclick}>{ "Download the table" }</button>
                } else {
                    <button class="button" disabled={wanted} onclick={move |_| asked_for.set(Some(present.clone()))}>
                        { "Decompose all entries" }
                    </button>
                }
            </div>
            if asked.pending { <Working progress={asked.progress} cancel={asked.cancel.clone()} /> }
            if let Some(failure) = asked.failure.clone() { <Problem {failure} retry={asked.retry.clone()} /> }
            if let Some(done) = asked.current() { { summary(contents, store.source.text.len(), done) } }
        </>
    }
}

fn summary(contents: &Contents, bytes_before: usize, Rewritten { text, kept }: &Rewritten) -> Html {
    html! {
        <div role="status">
            <p class="sizes">{ format!("{} before, {} after.", size(bytes_before), size(text.len())) }</p>
            if !kept.is_empty() {
                <p>{ format!("Entries that failed, and are kept as they were: {}.", grouped(kept.len())) }</p>
                <ul class="remarks note">
                    for (entry, failure) in kept.iter().take(MAX_FAILURES_LISTED) {
                        <li>{ entry_name(contents, *entry) }{ ": " }{ message(&failure.message) }</li>
                    }
                    if kept.len() > MAX_FAILURES_LISTED { <li>{ "…" }</li> }
                </ul>
            }
        </div>
    }
}
