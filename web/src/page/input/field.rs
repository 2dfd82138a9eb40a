//! Labelled controls that edit the snapshot, each with a sentence on what it is for.

use std::str::FromStr;

use web_sys::HtmlInputElement;
use yew::{Event, Html, InputEvent, TargetCast, html};

use crate::state::{Action, Snapshot, Store};

/// What a control is called and what it is for.
#[derive(Clone, Copy)]
pub struct FieldLabel {
    pub name: &'static str,
    pub purpose: &'static str,
}

impl FieldLabel {
    fn id(self) -> String {
        self.name.to_ascii_lowercase().replace(' ', "-")
    }

    /// Lays out a control, which is given its own id and that of its description.
    pub fn around(self, control: impl FnOnce(String, String) -> Html) -> Html {
        let (id, described) = (format!("option-{}", self.id()), format!("purpose-{}", self.id()));
        html! {
            <div class="field">
                <label for={id.clone()}>{ self.name }</label>
                { control(id, described.clone()) }
                <p id={described} class="note">{ self.purpose }</p>
            </div>
        }
    }

    pub fn text(
        self,
        store: &Store,
        value: String,
        example: &'static str,
        set: fn(&mut Snapshot, String),
    ) -> Html {
        let store = store.dispatcher();
        let oninput = move |event: InputEvent| {
            let value = event.target_unchecked_into::<HtmlInputElement>().value();
            store.dispatch(Action::change(move |now| set(now, value)));
        };
        self.around(|id, described| {
            html! {
                <input {id} aria-describedby={described} type="text" {value} placeholder={example} {oninput}
                    spellcheck="false" autocapitalize="off" autocomplete="off" />
            }
        })
    }

    /// A whole number, or nothing.
    pub fn number<N: FromStr + ToString + 'static>(
        self,
        store: &Store,
        value: Option<N>,
        example: &'static str,
        set: fn(&mut Snapshot, Option<N>),
    ) -> Html {
        let store = store.dispatcher();
        let oninput = move |event: InputEvent| {
            let field = event.target_unchecked_into::<HtmlInputElement>();
            // A lone minus sign reads as empty, and must not be wiped out before its digits come.
            let unfinished = field.value().is_empty() && event.input_type().starts_with("insert");
            if !unfinished {
                store.dispatch(Action::change(move |now| set(now, field.value().parse().ok())));
            }
        };
        let value = value.map(|value| value.to_string()).unwrap_or_default();
        self.around(|id, described| html! { <input {id} aria-describedby={described} type="number" {value} placeholder={example} {oninput} /> })
    }

    pub fn switch(self, store: &Store, checked: bool, set: fn(&mut Snapshot, bool)) -> Html {
        let store = store.dispatcher();
        let onchange = move |event: Event| {
            let checked = event.target_unchecked_into::<HtmlInputElement>().checked();
            store.dispatch(Action::change(move |now| set(now, checked)));
        };
        self.around(|id, described| html! { <input {id} aria-describedby={described} type="checkbox" {checked} {onchange} /> })
    }
}
