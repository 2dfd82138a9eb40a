//! A long sum, folded into one line for each flat. The largest part comes first.

use std::rc::Rc;

use hyperapart_wasm::queries::{FlatGroup, Summary};
use yew::{Callback, Html, Properties, classes, component, html, use_state_eq};

use crate::pictures::Shared;
use crate::state::{Target, hover, use_highlight};
use crate::typeset::{colour_class, label};
use crate::widgets::use_unfolding;
use crate::wording::counted;

const SHOWN_AT_FIRST: usize = 40;

#[derive(PartialEq, Properties)]
pub struct GroupsProps {
    pub summary: Shared<Summary>,
    /// Typesets the terms with these indices.
    pub terms: Callback<Rc<[usize]>, Html>,
}

#[component]
pub fn Groups(GroupsProps { summary, terms }: &GroupsProps) -> Html {
    let (highlight, (shown, more)) = (use_highlight(), use_unfolding(SHOWN_AT_FIRST));
    let opened = use_state_eq(|| None::<Vec<usize>>);
    let line = |group: &FlatGroup| {
        let open = opened.as_ref() == Some(&group.factors);
        let (opened, next) = (opened.setter(), (!open).then(|| group.factors.clone()));
        let flat = Target::Flat(group.factors.clone());
        html! {
            <li>
                <button
                    class={classes!("group", "disclosure", highlight.lights(&flat).then_some("lit"))} aria-expanded={open.to_string()}
                    onclick={move |_| opened.set(next.clone())} onpointerenter={hover(&highlight, Some(flat))} onpointerleave={hover(&highlight, None)}
                >
                    <span class="flat-name">
                        if group.factors.is_empty() { { "Polynomial part" } }
                        for &factor in &group.factors { <span class={classes!("factor", colour_class(factor))}>{ label(factor) }</span> }
                    </span>
                    <span class="note">{ format!("{}, {}", counted(group.terms.len(), "term"), counted(group.monomials, "monomial")) }</span>
                </button>
                if open { { terms.emit(group.terms.as_slice().into()) } }
            </li>
        }
    };
    html! {
        <ul class="groups">
            { for summary.groups.iter().take(shown).map(line) }
            if shown < summary.groups.len() {
                <li><button class="fold" onclick={more}>{ counted(summary.groups.len() - shown, "more flat") }</button></li>
            }
        </ul>
    }
}
