//! The answer: first the sum and a sentence on it, then its size, its factors, and why its degree is the greatest.

mod groups;
mod offers;
mod plain;
mod size;
mod smallest;
mod terms;
mod verdict;

use std::rc::Rc;

use hyperapart::Polynomial;
use hyperapart::model::{self, Factor, Field};
use hyperapart_wasm::Atoms;
use hyperapart_wasm::queries::Summarise;
use yew::{Html, Properties, component, html};

use super::export::Export;
use super::jumps::{ANSWER_ID, TabLinks};
use crate::engine::use_query;
use crate::pictures::Shared;
use crate::state::{Solved, setter, use_results, use_store, whole_term};
use crate::typeset::{FactorChip, FractionView, PolynomialView, abbreviates, multiplier_math, prose};
use crate::widgets::{Problem, explained, segments, use_unfolding};
use crate::wording::{counted, sentence};
use offers::Offers;
use size::Size;
use smallest::Smallest;
use terms::Terms;
use verdict::{Headline, Reasons};

/// A function with more monomials and factors than this would push its sum out of sight, and is folded.
const MAX_UNFOLDED_FUNCTION: usize = 14;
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
            id={ANSWER_ID}
            tabindex="-1"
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
    let summarise = Summarise { options: solved.options.clone() };
    let asked = use_query(solved.decomposition().map(|_| (solved.source.clone(), summarise)));
    if store.exercise().is_some() {
        let reveal = setter(&store, |now, _| now.view.pictures.exercise = None);
        return html! {
            <>
                <div class="equation">{ function_math(function) }</div>
                <p class="plain">{ "Split this into partial fractions, and type your sum under “Check my decomposition”." }</p>
                <p><button class="button" onclick={reveal}>{ "Show the answer" }</button></p>
            </>
        };
    }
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
    if result.compact.is_some() {
        let own = asked.latest.as_ref().map(|latest| latest.answer.format).unwrap_or_default();
        return html! {
            <>
                if let Some(multiplier) = &solved.solution.multiplier { <p class="multiplier">{ "The coefficient of " }{ multiplier_math(&multiplier.powers) }</p> }
                <Smallest solved={solved.clone()} />
                <Export solved={solved.clone()} {own}><TabLinks /></Export>
                <Legend factors={result.factors.clone()} />
                { cancelled(&function.cancelled) }
                <Reasons solved={solved.clone()} />
            </>
        };
    }
    let abbreviate = abbreviates(result.factors.len(), store.view.abbreviate);
    let spell = setter(&store, |now, abbreviate| now.view.abbreviate = Some(abbreviate));
    let whole = plain::stays_whole(result);
    let length = function.numerator.term_count() + function.factors.len();
    let folded = !whole && (function.omitted_monomials > 0 || length > MAX_UNFOLDED_FUNCTION);
    // An outdated summary still fills the size line, so that the layout does not jump. `Terms` gets only
    // a current one, since the groups index the terms.
    let summary = asked.latest.as_ref().map(|latest| Shared(latest.answer.clone()));
    html! {
        <>
            <div class="equation">
                if let Some(multiplier) = &solved.solution.multiplier { <p class="multiplier">{ "The coefficient of " }{ multiplier_math(&multiplier.powers) }</p> }
                if folded {
                    <details><summary class="note">{ "The function, as it was read" }</summary>{ function_math(function) }</details>
                } else if !whole {
                    { function_math(function) }
                }
                <Terms solved={solved.clone()} {abbreviate} equals={!whole} summary={asked.current().cloned().map(Shared)} />
            </div>
            <p class="plain" role="status">{ explained(&plain::sentence(result, &solved.options)) }</p>
            if let Some(field) = &result.field { { conditions(field, &solved.solution.atoms) } }
            <Offers solved={solved.clone()} />
            if let Some(summary) = summary.clone() { <Size solved={solved.clone()} {summary} busy={asked.pending} /> }
            <Export solved={solved.clone()} own={summary.as_ref().map(|summary| summary.format).unwrap_or_default()}><TabLinks /></Export>
            <div class="heading">
                <Headline solved={solved.clone()} />
                { segments("Factors", [(false, "Written out"), (true, "Abbreviated")], abbreviate, &spell) }
            </div>
            <Legend factors={result.factors.clone()} />
            { cancelled(&function.cancelled) }
            <Reasons solved={solved.clone()} />
            for note in &result.notes { <p class="note">{ prose(&sentence(note), &result.factors) }</p> }
        </>
    }
}

/// What the names in the coefficients stand for, and what must not be zero.
fn conditions(field: &Field, atoms: &Atoms) -> Html {
    let statements = |polynomials: Vec<&Polynomial>, relation: &'static str| {
        html! {
            for (place, polynomial) in polynomials.into_iter().enumerate() {
                <>if place > 0 { { ", " } }<PolynomialView polynomial={polynomial.clone()} /><math><mi /><mo>{ relation }</mo><mn>{ "0" }</mn></math></>
            }
        }
    };
    // A radical such as sqrt(2) needs no minimal polynomial to explain it.
    let named = field
        .generators
        .iter()
        .zip(&field.minimal_polynomials)
        .filter(|(name, _)| !atoms.contains_key(*name));
    let minimal: Vec<&Polynomial> = named.map(|(_, minimal)| minimal).collect();
    html! {
        <>
            if !minimal.is_empty() {
                <p class="note">{ "Here " }{ statements(minimal, "=") }{ if field.conjugates.is_empty() { "." } else { ", and the roots are all different." } }</p>
            }
            if !field.nonzero.is_empty() { <p class="conditions">{ "It holds where " }{ statements(field.nonzero.iter().collect(), "≠") }{ "." }</p> }
        </>
    }
}

fn function_math(function: &model::Fraction) -> Html {
    let (mut term, mut omitted) = (whole_term(function), function.omitted_monomials);
    let is_sum = !function.is_expanded();
    if is_sum {
        (term.numerator, omitted) = (Polynomial::variable("f"), 0);
    }
    let factors: Rc<[Factor]> = function.factors.as_slice().into();
    html! {
        <div class="function">
            <FractionView {term} {factors} {omitted} />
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
                    <del><PolynomialView polynomial={factor.polynomial.clone()} /></del>
                    if factor.multiplicity > 1 { <small class="note">{ format!(" ×{}", factor.multiplicity) }</small> }
                </span>
            }
        </p>
    }
}
