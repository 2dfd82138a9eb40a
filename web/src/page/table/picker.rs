//! Choosing an entry by name or by number.

use web_sys::HtmlInputElement;
use yew::{Callback, Event, Html, TargetCast, component, html};

use super::{TableProps, choose};
use crate::state::use_store;
use crate::widgets::{Icon, Name, select};
use crate::wording::grouped;

/// The list offers this many entries on either side of the present one. The number field reaches all.
const ENTRIES_NEARBY: usize = 150;

#[component]
pub fn EntryPicker(TableProps { table }: &TableProps) -> Html {
    let store = use_store();
    let last = table.names.len().saturating_sub(1);
    let entry = store.source.entry.min(last);
    let chosen = Some(entry).filter(|_| !(store.view.no_entry_chosen && table.has_overview()));
    let go = Callback::from(move |entry: usize| store.dispatch(choose(entry.min(last))));
    let nearby = entry.saturating_sub(ENTRIES_NEARBY)..=last.min(entry + ENTRIES_NEARBY);
    let prompt = chosen.is_none().then(|| (None, "Choose an entry".to_owned()));
    let choices =
        prompt.into_iter().chain(nearby.map(|entry| (Some(entry), table.names[entry].clone()))).collect();
    let onchange = go.reform(move |event: Event| {
        let typed = event.target_unchecked_into::<HtmlInputElement>().value();
        typed.parse().map_or(entry, |number: usize| number.saturating_sub(1))
    });
    let next = chosen.map_or(0, |entry| entry + 1);
    html! {
        <div class="row browser">
            <button class="button" aria-label="Previous entry" disabled={next <= 1} onclick={go.reform(move |_| entry.saturating_sub(1))}>
                { Icon::Previous.html() }
            </button>
            { select(Name::Own("Entry"), choices, &chosen, go.reform(Option::unwrap_or_default)) }
            <button class="button" aria-label="Next entry" disabled={next > last} onclick={go.reform(move |_| next)}>
                { Icon::Next.html() }
            </button>
            <input type="number" aria-label="Number of the entry" min="1" max={(last + 1).to_string()} value={chosen.map(|_| next.to_string()).unwrap_or_default()} {onchange} />
            <span class="note">{ format!("of\u{a0}{}", grouped(last + 1)) }</span>
        </div>
    }
}
