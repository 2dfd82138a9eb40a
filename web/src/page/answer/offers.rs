//! Other forms and fields that would split the function further, each with a preview of its sum.

use hyperapart::model::Decomposition;
use hyperapart::{Goal, Options, Polynomial, ReadOptions};
use hyperapart_wasm::queries::Alternatives;
use num_traits::ToPrimitive;
use yew::{Html, Properties, component, html};

use super::plain::stays_whole;
use crate::engine::use_query;
use crate::page::input::AnswerForm;
use crate::state::{Action, Solved, spurious_factors, use_store, variables_of_poles};
use crate::typeset::{Sum, abbreviates};
use crate::widgets::explained;
use crate::wording::counted;

const MAX_VARIABLES_TRIED: usize = 2;
const MAX_PREVIEWED_TERMS: usize = 4;

#[derive(PartialEq, Properties)]
pub struct OffersProps {
    pub solved: Solved,
}

fn candidates(solved: &Solved) -> Vec<(ReadOptions, Options)> {
    let (function, reading) = (solved.function(), &solved.source.reading);
    let in_each = variables_of_poles(function).into_iter().take(MAX_VARIABLES_TRIED);
    let in_each = in_each.map(|variable| AnswerForm::OneVariable.options(Some(variable)));
    let forms = [AnswerForm::Independent.options(None)]
        .into_iter()
        .chain(in_each)
        .filter(|options| *options != solved.options);
    let roots = function
        .factors
        .iter()
        .filter(|_| function.field.is_none())
        .find_map(|factor| splitting_root(&factor.polynomial));
    let larger = roots.map(|root| {
        let mut reading = reading.clone();
        reading.adjoin = Some(root);
        (reading, Options::default())
    });
    larger.into_iter().chain(forms.map(|options| (reading.clone(), options))).collect()
}

/// For a quadratic factor, the square root that it would split over, if it splits at all.
fn splitting_root(factor: &Polynomial) -> Option<String> {
    let name = *factor.variables().first().filter(|_| factor.degree() == 2)?;
    let others = factor.variables().into_iter().skip(1);
    let in_one = others.fold(factor.clone(), |rest, other| rest.substitute(other, &1.into()));
    let [below, c, above] = [-1, 0, 1].map(|value| {
        in_one.substitute(name, &value.into()).as_constant()?.to_integer().to_i32().map(i128::from)
    });
    let (a, b) = ((above? + below?) / 2 - c?, (above? - below?) / 2);
    let mut radicand = Some(b * b - 4 * a * c?).filter(|&discriminant| discriminant != 0)?;
    for square in (2..100).map(|root| root * root) {
        while radicand % square == 0 {
            radicand /= square;
        }
    }
    (radicand != 1).then(|| if radicand == -1 { "I".to_owned() } else { format!("sqrt({radicand})") })
}

#[component]
pub fn Offers(OffersProps { solved }: &OffersProps) -> Html {
    let store = use_store();
    let whole =
        solved.decomposition().is_some_and(|result| stays_whole(result) && !result.factors.is_empty());
    let asked = use_query(whole.then(|| (solved.source.clone(), Alternatives(candidates(solved)))));
    let choose = |(reading, options): (ReadOptions, Options)| {
        let store = store.clone();
        move |_| {
            let reading = reading.clone();
            AnswerForm::turn_to(&store, options.clone());
            store.dispatch(Action::change(|now| now.source.reading = reading));
        }
    };
    let offer = |(alternative @ (reading, options), result): &((ReadOptions, Options), Decomposition)| {
        let name = match (
            &options.in_variable,
            reading.adjoin.as_deref().filter(|_| *reading != solved.source.reading),
        ) {
            (Some(variable), _) => format!("Split in {variable}"),
            (_, Some(root)) if root == "I" || root.contains('-') => {
                "Split over the complex numbers".to_owned()
            }
            (_, Some(root)) => format!("Split with {root}"),
            (None, None) => "Show the independent form".to_owned(),
        };
        let price = match spurious_factors(&result.factors, &result.variables).len() {
            0 if options.form == Goal::Independent => "Powers may rise.".to_owned(),
            0 => String::new(),
            count => format!("It brings {}.", counted(count, "spurious pole")),
        };
        let (terms, more) = result.terms.split_at(result.terms.len().min(MAX_PREVIEWED_TERMS));
        html! {
            <li class="row">
                <button class="button" onclick={choose(alternative.clone())}>{ name }</button>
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
                <button class="link" onclick={choose((solved.source.reading.clone(), AnswerForm::Independent.options(None)))}>{ "Show the independent form" }</button>
            </p>
        }
    }
}
