//! The answer: the function as it was read, its terms, and why their degree is the greatest.

mod terms;
mod verdict;

use std::rc::Rc;

use hyperapart::report::{self, Factor};
use yew::{Html, Properties, component, html};

use super::export::Export;
use super::input::AnswerForm;
use crate::state::{Action, Solved, Store, use_results, use_store, whole_term};
use crate::typeset::{FactorChip, Fraction, Polynomial, abbreviates, prose};
use crate::widgets::{Problem, use_unfolding};
use crate::wording::{counted, sentence};
use terms::Terms;
use verdict::{Headline, Reasons};

/// A longer legend is folded.
const MAX_FACTORS_LISTED: usize = 40;

#[derive(PartialEq, Properties)]
pub struct AnswerProps {
    /// Whether the input has since got a mistake. The answer then stays, faded, until that is mended.
    pub outdated: bool,
}

#[component]
pub fn Answer(&AnswerProps { outdated }: &AnswerProps) -> Html {
    let results = use_results();
    let Some(solved) = results.solved else { return Html::default() };
    // Scripts wait for these attributes, so an answer to an earlier input must not carry them.
    let current = solved.decomposition().filter(|_| results.current);
    html! {
        <section
            class="answer"
            aria-label="Answer"
            inert={outdated}
            data-degree={current.map(|result| result.degree.to_string())}
            data-term-count={current.map(|result| result.terms.len().to_string())}
        >
            <Solution {solved} />
        </section>
    }
}

#[derive(PartialEq, Properties)]
struct SolutionProps {
    solved: Solved,
}

#[component]
fn Solution(SolutionProps { solved }: &SolutionProps) -> Html {
    let store = use_store();
    let function = solved.function();
    let result = match &solved.solution.decomposition {
        Ok(result) => result,
        Err(failure) => {
            return html! {
                <>
                    <Problem failure={failure.clone()} />
                    <div class="equation">{ function_math(function) }</div>
                    <Legend factors={function.factors.clone()} />
                    { cancelled(&function.cancelled) }
                </>
            };
        }
    };
    let abbreviate = abbreviates(result.factors.len(), store.view.abbreviate);
    html! {
        <>
            <div class="heading">
                <Headline solved={solved.clone()} />
                { view_controls(&store, abbreviate) }
            </div>
            <div class="equation">
                { function_math(function) }
                <Terms solved={solved.clone()} {abbreviate} />
            </div>
            <Legend factors={result.factors.clone()} />
            { cancelled(&function.cancelled) }
            <Reasons solved={solved.clone()} />
            { independent_offer(&store, solved) }
            for note in &result.notes { <p class="note">{ prose(&sentence(note), &result.factors) }</p> }
            <Export solved={solved.clone()} />
        </>
    }
}

fn view_controls(store: &Store, abbreviate: bool) -> Html {
    let spelling = |name: &'static str, abbreviates: bool| {
        let store = store.dispatcher();
        let onclick =
            move |_| store.dispatch(Action::change(move |now| now.view.abbreviate = Some(abbreviates)));
        html! { <button aria-pressed={(abbreviate == abbreviates).to_string()} {onclick}>{ name }</button> }
    };
    let shortest = store.options.shortest;
    let dispatcher = store.dispatcher();
    html! {
        <div class="row">
            if AnswerForm::of(&store.options) == AnswerForm::Optimal {
                <button
                    class="button small"
                    aria-pressed={shortest.to_string()}
                    title="Search for a shorter answer of the same degree"
                    onclick={move |_| dispatcher.dispatch(Action::change(move |now| now.options.shortest = !shortest))}
                >
                    { "Shortest" }
                </button>
            }
            <div class="segments small" role="group" aria-label="Factors">
                { spelling("Written out", false) }{ spelling("Abbreviated", true) }
            </div>
        </div>
    }
}

fn function_math(function: &report::Function) -> Html {
    let (mut term, mut omitted) = (whole_term(function), function.omitted_monomials);
    let is_sum = omitted == report::Function::NOT_EXPANDED;
    if is_sum {
        (term.numerator, omitted) = ("f".into(), 0);
    }
    let factors: Rc<[Factor]> = function.factors.as_slice().into();
    html! {
        <div class="function">
            <Fraction {term} {factors} {omitted} />
            if is_sum { <p class="note">{ "The sum is long, so its common numerator " }<i>{ "f" }</i>{ " was not multiplied out." }</p> }
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct LegendProps {
    factors: Vec<Factor>,
}

#[component]
fn Legend(LegendProps { factors }: &LegendProps) -> Html {
    let (shown, more) = use_unfolding(MAX_FACTORS_LISTED);
    html! {
        <div class="row legend" role="group" aria-label="The factors">
            for (index, factor) in factors.iter().enumerate().take(shown) { <FactorChip {index} factor={factor.clone()} /> }
            if shown < factors.len() {
                <button class="fold" onclick={more}>{ counted(factors.len() - shown, "more factor") }</button>
            }
        </div>
    }
}

fn cancelled(factors: &[Factor]) -> Html {
    if factors.is_empty() {
        return Html::default();
    }
    html! {
        <p class="row cancelled">
            <span class="note">{ "Cancelled in the input:" }</span>
            for factor in factors {
                <span>
                    <del><Polynomial text={factor.polynomial.clone()} /></del>
                    if factor.multiplicity > 1 { <small class="note">{ format!(" ×{}", factor.multiplicity) }</small> }
                </span>
            }
        </p>
    }
}

fn independent_offer(store: &Store, solved: &Solved) -> Html {
    let Some(result) =
        solved.decomposition().filter(|_| AnswerForm::of(&solved.options) == AnswerForm::Optimal)
    else {
        return Html::default();
    };
    let why = match result.dependent {
        true => "Some term has dependent factors. Allowing higher powers would split it further.",
        false if result.degree == 0 && result.factors.len() > 1 => {
            "Other tools return the independent form here."
        }
        false => return Html::default(),
    };
    let store = store.clone();
    html! {
        <p class="note">
            { why }{ " " }
            <button class="link" onclick={move |_| AnswerForm::Independent.choose(&store, None)}>{ "Show the independent form" }</button>
        </p>
    }
}
