//! A text with many functions: the work on all of them, their overview, and the choice of one.

mod grid;
mod overview;
mod picker;

use std::rc::Rc;

use hyperapart_wasm::queries::{Contents, Rewrite, Style};
use yew::{
    Callback, Html, Properties, UseStateHandle, component, hook, html, use_effect_with, use_memo, use_state,
    use_state_eq,
};

use super::export::{file_name, style_choice};
use crate::engine::{QueryState, use_query};
use crate::pictures::Shared;
use crate::share::deliver::{copy, save_file};
use crate::state::{Action, Tab, use_notify, use_store};
use crate::widgets::{Icon, Problem, Working};
use crate::wording::{grouped, size};
pub use overview::Overview;
use picker::EntryPicker;

/// A longer table is decomposed only after a click, since it keeps a processor busy for long.
const MAX_BYTES_UNASKED: usize = 3_000_000;
/// At most this much of the result is shown until an entry is chosen.
const MAX_BYTES_PREVIEWED: usize = 4000;

/// A table, and the state of decomposing all its entries.
#[derive(Clone, PartialEq)]
pub struct Table {
    names: Rc<[String]>,
    contents: Shared<Contents>,
    own_style: Style,
    /// `None` stands for `own_style`.
    style: UseStateHandle<Option<Style>>,
    work: QueryState<Rewrite>,
    /// Starts the work on a long table. `None` once it has started.
    start: Option<Callback<()>>,
}

impl Table {
    pub fn has_overview(&self) -> bool {
        self.names.len() > 1
    }
}

#[hook]
pub fn use_table(contents: Option<Rc<Contents>>) -> Option<Table> {
    let store = use_store();
    let contents = contents.map(Shared);
    let names = use_memo(contents.clone(), |contents| {
        let names = contents.as_ref()?.entries.as_ref().filter(|names| !names.is_empty())?;
        let name = |(entry, name): (usize, &Option<String>)| {
            name.clone().unwrap_or_else(|| format!("Entry {}", grouped(entry + 1)))
        };
        Some(names.iter().enumerate().map(name).collect::<Rc<[String]>>())
    });
    let own_style = Style {
        format: contents.as_ref().map(|contents| contents.format).unwrap_or_default(),
        abbreviate: false,
    };
    let style = use_state_eq(|| None);
    use_effect_with((own_style, style.setter()), |(_, style)| style.set(None));
    // The click holds for one text and one set of options. After a change, a long table waits again.
    let (asked_for, present) = (use_state(|| None), (store.source.whole(), store.options.clone()));
    let wanted = store.source.text.len() <= MAX_BYTES_UNASKED || asked_for.as_ref() == Some(&present);
    let rewrite =
        Rewrite { options: present.1.clone(), style: style.unwrap_or(own_style), shares: Rc::default() };
    let work = use_query((wanted && names.is_some()).then(|| (present.0.clone(), rewrite)));
    let start = (!wanted).then(|| Callback::from(move |()| asked_for.set(Some(present.clone()))));
    Option::clone(&names).zip(contents).map(|(names, contents)| Table {
        names,
        contents,
        own_style,
        style,
        work,
        start,
    })
}

/// Shows an entry's answer. The overview stays open, if it is.
fn choose(entry: usize) -> Action {
    Action::change(move |now| {
        now.source.entry = entry;
        if std::mem::take(&mut now.view.no_entry_chosen) {
            now.view.pictures.tab = Tab::Table;
        }
    })
}

#[derive(PartialEq, Properties)]
pub struct TableProps {
    pub table: Table,
}

fn preview(text: &str) -> Html {
    let shown = &text[..text.floor_char_boundary(MAX_BYTES_PREVIEWED)];
    html! {
        <div class="equation as-text" role="group" aria-label="The result as text">
            <code tabindex="0">{ shown }if shown.len() < text.len() { { "…" } }</code>
        </div>
    }
}

/// The download of the whole table, and the list of its entries.
#[component]
pub fn TableControls(TableProps { table }: &TableProps) -> Html {
    let (store, notify) = (use_store(), use_notify());
    let Table { work, .. } = table;
    let style = table.style.unwrap_or(table.own_style);
    let done = work.current().cloned();
    let download = {
        let notify = notify.clone();
        move |_| done.iter().for_each(|done| _ = save_file(&file_name(None, style), &done.text, &notify))
    };
    let to_clipboard = {
        let (done, notify) = (work.current().cloned(), notify.clone());
        move |_| done.iter().for_each(|done| copy(done.text.clone(), &style.format.to_string(), &notify))
    };
    let set_style = table.style.setter();
    html! {
        <section class="entries" aria-label="The table">
            <div class="row">
                if let Some(start) = &table.start {
                    <button class="button primary" onclick={start.reform(drop)}>{ "Decompose all entries" }</button>
                } else {
                    <button class="button primary" disabled={work.current().is_none()} onclick={download}>{ Icon::Download.html() }{ "Download the table" }</button>
                    <button class="button" disabled={work.current().is_none()} onclick={to_clipboard}>{ Icon::Copy.html() }{ "Copy all" }</button>
                }
                { style_choice("Format of the table", style, Callback::from(move |style| set_style.set(Some(style)))) }
            </div>
            if work.pending { <Working progress={work.progress} cancel={work.cancel.clone()} /> }
            if let Some(failure) = work.failure.clone() { <Problem {failure} retry={work.retry.clone()} /> }
            if let Some(done) = work.current() {
                <p class="sizes" role="status">
                    { format!("{} before, {} after.", size(store.source.text.len()), size(done.text.len())) }
                    if done.text.len() > store.source.text.len() && style == table.own_style && !store.options.compact {
                        <span class="note">{ " The form “Smallest” never makes it longer." }</span>
                    }
                    if let failed @ 1.. = done.entries.iter().filter(|entry| entry.is_err()).count() {
                        <span class="unmet">{ format!(" Entries that failed, and are kept as they were: {}.", grouped(failed)) }</span>
                    }
                </p>
            }
            <EntryPicker table={table.clone()} />
            if let Some(done) = work.current().filter(|_| table.has_overview() && store.view.no_entry_chosen) { { preview(&done.text) } }
        </section>
    }
}
