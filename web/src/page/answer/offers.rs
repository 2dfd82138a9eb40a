//! Other forms and fields that would split the function further, each with a preview of its sum.

use hyperapart::model::{Decomposition, Factor};
use hyperapart::{Options, Split};
use hyperapart_wasm::Atoms;
use hyperapart_wasm::queries::Alternatives;
use yew::{Html, Properties, component, html};

use super::plain::stays_whole;
use crate::engine::use_query;
use crate::page::input::AnswerForm;
use crate::state::{Action, Solved, likely_parameters, spurious_factors, use_store, variables_of_poles};
use crate::typeset::{Sum, abbreviates, learn_atoms};
use crate::widgets::explained;
use crate::wording::counted;

const OVER_COMPLEX: &str = "Split over the complex numbers";
const MAX_VARIABLES_TRIED: usize = 2;
const MAX_PREVIEWED_TERMS: usize = 4;

#[derive(PartialEq, Properties)]
pub struct OffersProps {
    pub solved: Solved,
}

fn candidates(solved: &Solved) -> Vec<Options> {
    let function = solved.function();
    let in_each = variables_of_poles(function).into_iter().take(MAX_VARIABLES_TRIED);
    let in_each = in_each.map(|variable| AnswerForm::OneVariable.options(Some(variable)));
    let is_curved =
        function.factors.iter().any(|factor| factor.polynomial.degree_in(&function.variables) > 1);
    let complex = is_curved.then(|| Options::default().split(Split::Complex));
    complex
        .into_iter()
        .chain([AnswerForm::Independent.options(None)])
        .chain(in_each)
        .filter(|options| *options != solved.options)
        .collect()
}

/// Whether a factor in one variable has stayed whole, although it is not linear.
fn would_split(result: &Decomposition) -> bool {
    let is_curved =
        |factor: &Factor| factor.polynomial.degree() > 1 && factor.polynomial.variables().len() == 1;
    result.field.is_none() && result.factors.iter().any(is_curved)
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
    let offer = |(options, result, atoms): &(Options, Decomposition, Atoms)| {
        learn_atoms(atoms);
        let name = match (&options.in_variable, options.split) {
            (Some(variable), _) => format!("Split in {variable}"),
            (_, Some(_)) => OVER_COMPLEX.to_owned(),
            _ => "Show the independent form".to_owned(),
        };
        let price = match spurious_factors(&result.terms, &result.factors, &result.variables).len() {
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
    let unit = solved
        .function()
        .variables
        .iter()
        .find(|name| matches!(name.as_str(), "I" | "i") && solved.field().is_none());
    let unit = unit.map(|name| {
        let (store, adjoin) = (store.dispatcher(), if name == "I" { "I" } else { "i^2 + 1" });
        let onclick = move |_| store.dispatch(Action::change(|now| now.source.reading.adjoin = Some(adjoin.into())));
        html! { <p class="note"><button class="link" {onclick}>{ format!("Take {name} as the imaginary unit") }</button></p> }
    });
    let constants = likely_parameters(&solved.function().variables);
    let constants = constants.filter(|_| whole && unit.is_none() && solved.field().is_none()).map(|names| {
        let (store, words) = (store.dispatcher(), format!("Treat {names} as constant, with sliders"));
        let onclick = move |_| {
            let names = names.clone();
            store.dispatch(Action::Checkpoint);
            store.dispatch(Action::change(|now| now.source.reading.parameters = Some(names)));
        };
        html! { <p><button class="button" {onclick}>{ words }</button></p> }
    });
    html! {
        <>
            { unit }
            { constants }
            if !whole && solved.decomposition().is_some_and(would_split) {
                <p class="note">
                    { "With more numbers, a factor would split. " }
                    <button class="link" onclick={choose(solved.options.clone().split(Split::Complex))}>{ OVER_COMPLEX }</button>
                </p>
            }
            if let Some(offers) = asked.current().filter(|offers| !offers.is_empty()) {
                <ul class="offers" aria-label="What would split it">{ for offers.iter().map(offer) }</ul>
            } else if !whole && is_optimal && solved.decomposition().is_some_and(|result| result.dependent) {
                <p class="note">
                    { "Allowing higher powers would split some term further. " }
                    <button class="link" onclick={choose(AnswerForm::Independent.options(None))}>{ "Show the independent form" }</button>
                </p>
            }
        </>
    }
}
