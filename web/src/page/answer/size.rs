//! How large the function is before and after, and the search for a shorter sum.

use hyperapart_wasm::queries::Summary;
use yew::{Html, Properties, component, html};

use crate::page::input::AnswerForm;
use crate::pictures::Shared;
use crate::state::{Action, Solved, use_store};
use crate::widgets::{Icon, explained};
use crate::wording::{counted, grouped, size};

#[derive(PartialEq, Properties)]
pub struct SizeProps {
    pub solved: Solved,
    pub summary: Shared<Summary>,
    /// Whether the summary is still that of an earlier answer.
    pub busy: bool,
}

#[component]
pub fn Size(SizeProps { solved, summary, busy }: &SizeProps) -> Html {
    let store = use_store();
    let function = solved.function();
    // The length of one entry of a table is not known.
    let bytes = solved
        .solution
        .entry
        .is_none()
        .then(|| format!("{} → {}", size(solved.source.text.len()), size(summary.bytes)));
    let monomials = match function.omitted_monomials {
        _ if !function.is_expanded() => counted(summary.monomials, "monomial"),
        omitted => format!(
            "{} → {}",
            grouped(function.numerator.term_count() + omitted),
            counted(summary.monomials, "monomial")
        ),
    };
    let sizes: Vec<String> = bytes.into_iter().chain([monomials]).collect();
    let search = |shortest: bool| {
        let store = store.dispatcher();
        move |_| {
            store.dispatch(Action::Checkpoint);
            store.dispatch(Action::change(move |now| now.options.shortest = shortest));
        }
    };
    let outcome = match summary.monomials_unsearched.filter(|_| solved.options.shortest && !busy) {
        None => "Searching…".to_owned(),
        Some(start) if summary.monomials < start => {
            format!(
                "The search went from {} monomials to {}. A still shorter sum may exist.",
                grouped(start),
                grouped(summary.monomials)
            )
        }
        Some(_) => "The search found no sum with fewer monomials. One may still exist.".to_owned(),
    };
    let can_search = AnswerForm::of(&store.options) == AnswerForm::Optimal && summary.monomials > 1;
    html! {
        <div class="row size" title="The size before and after" aria-busy={busy.to_string()}>
            <p class="note">{ explained(&format!("{}.", sizes.join(", "))) }</p>
            if store.options.shortest {
                <p class="note" role="status">{ outcome }{ " " }<button class="link" onclick={search(false)}>{ "Undo the search" }</button></p>
            } else if can_search {
                <button class="button small" onclick={search(true)}>{ Icon::Search.html() }{ "Search for a shorter sum" }</button>
            }
        </div>
    }
}
