//! Other forms that would split the function further, each with a preview of its sum.

use hyperapart::model::Decomposition;
use hyperapart::{Goal, Options};
use hyperapart_wasm::queries::Alternatives;
use yew::{Html, Properties, component, html};

use super::plain::stays_whole;
use crate::engine::use_query;
use crate::page::input::AnswerForm;
use crate::state::{Solved, use_store, variables_of_poles};
use crate::teach::spurious_factors;
use crate::typeset::{Sum, abbreviates};
use crate::widgets::explained;
use crate::wording::counted;

const MAX_VARIABLES_TRIED: usize = 2;
const MAX_PREVIEWED_TERMS: usize = 4;

#[derive(PartialEq, Properties)]
pub struct OffersProps {
    pub solved: Solved,
}

fn candidates(solved: &Solved) -> Vec<Options> {
    let function = solved.function();
    let independent = AnswerForm::Independent.options(None);
    let in_each = variables_of_poles(function).into_iter().take(MAX_VARIABLES_TRIED);
    let in_each = in_each.map(|variable| AnswerForm::OneVariable.options(Some(variable)));
    [independent].into_iter().chain(in_each).filter(|options| *options != solved.options).collect()
}

#[component]
pub fn Offers(OffersProps { solved }: &OffersProps) -> Html {
    let store = use_store();
    let whole =
        solved.decomposition().is_some_and(|result| stays_whole(result) && !result.factors.is_empty());
    let asked = use_query(whole.then(|| (solved.source.clone(), Alternatives(candidates(solved)))));
    let choose = |options: Options| {
        let store = store.clone();
        move |_| AnswerForm::turn_to(&store, options.clone())
    };
    let offer = |(options, result): &(Options, Decomposition)| {
        let name = match &options.in_variable {
            Some(variable) => format!("Split in {variable}"),
            None => "Show the independent form".to_owned(),
        };
        let price = match spurious_factors(&result.factors).len() {
            0 if options.form == Goal::Independent => "Powers may rise.".to_owned(),
            0 => String::new(),
            count => format!("It brings {}.", counted(count, "spurious pole")),
        };
        let (terms, more) = result.terms.split_at(result.terms.len().min(MAX_PREVIEWED_TERMS));
        html! {
            <li class="row">
                <button class="button" onclick={choose(options.clone())}>{ name }</button>
                <Sum terms={terms.to_vec()} factors={std::rc::Rc::from(result.factors.clone())} abbreviate={abbreviates(result.factors.len(), None)} />
                <span class="note">
                    if !more.is_empty() { { format!("+ {}. ", counted(more.len(), "more term")) } }
                    { explained(&price) }
                </span>
            </li>
        }
    };
    let is_optimal = AnswerForm::of(&solved.options) == AnswerForm::Optimal;
    html! {
        if let Some(offers) = asked.current().filter(|offers| !offers.is_empty()) {
            <ul class="offers" aria-label="What would split it">{ for offers.iter().map(offer) }</ul>
        } else if !whole && is_optimal && solved.decomposition().is_some_and(|result| result.dependent) {
            <p class="note">
                { "Allowing higher powers would split some term further. " }
                <button class="link" onclick={choose(AnswerForm::Independent.options(None))}>{ "Show the independent form" }</button>
            </p>
        }
    }
}
