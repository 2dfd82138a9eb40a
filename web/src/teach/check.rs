//! Checking someone else's sum: whether it is equal, and which of its poles are spurious.

use std::collections::BTreeSet;
use std::rc::Rc;

use hyperapart::model::{Claim, Factor, Power, SpuriousPole, Term, Verification};
use hyperapart_wasm::queries::{Comparison, Verdict, Verify};
use web_sys::{HtmlTextAreaElement, InputEvent};
use yew::{
    Callback, Html, Properties, TargetCast, classes, component, html, use_effect_with, use_memo, use_state_eq,
};

use super::SplitTerm;
use super::digits_lost::{DigitsLost, map_choice};
use super::partial_sums::{PartialSums, use_omitted};
use super::plot::{Plot, transversal, use_viewport};
use super::practice::Practice;
use super::spurious::textbook_query;
use crate::engine::use_query;
use crate::notation::sum_text;
use crate::pictures::{DrawnSum, MapKey, Shared, shown, use_shared};
use crate::state::{Action, Pictures, Solved, use_store};
use crate::typeset::{FactorChip, FractionView};
use crate::widgets::{Waiting, message};
use crate::wording::{counted, list};

/// More terms than this are counted, not listed.
const MAX_LISTED_TERMS: usize = 8;

/// The verdict in a sentence.
pub fn verdict(result: &Verification) -> String {
    match (result.equal, result.spurious.len(), result.degree) {
        (false, ..) => "The sum is not equal to the function.".to_owned(),
        (true, 0, Some(degree)) => {
            format!("The sum is equal to the function, has no spurious pole, and has degree {degree}.")
        }
        (true, 0, None) => "The sum is equal to the function, and has no spurious pole.".to_owned(),
        (true, poles, _) => {
            format!("The sum is equal to the function, but has {}.", counted(poles, "spurious pole"))
        }
    }
}

fn write(sum: String) -> Action {
    Pictures::change(|settings| (settings.sum, settings.omitted) = (sum, BTreeSet::new()))
}

#[derive(PartialEq, Properties)]
pub struct CheckProps {
    pub solved: Solved,
}

#[component]
pub fn Check(CheckProps { solved }: &CheckProps) -> Html {
    let store = use_store();
    let sum = store.view.pictures.sum.clone();
    let blank = sum.trim().is_empty();
    let asked = use_query((!blank).then(|| (solved.source.clone(), Verify { sum: sum.clone() })));
    let wants_example = use_state_eq(|| false);
    let example = use_query(
        textbook_query(solved.function(), &store.view.pictures)
            .filter(|_| *wants_example)
            .map(|query| (solved.source.clone(), query)),
    );
    use_effect_with(example.current().cloned(), {
        let (store, wants_example) = (store.dispatcher(), wants_example.setter());
        move |example| {
            if let Some(example) = example {
                store.dispatch(write(sum_text(&example.terms, &example.factors)));
                wants_example.set(false);
            }
        }
    });
    let oninput = {
        let store = store.dispatcher();
        move |event: InputEvent| {
            store.dispatch(write(event.target_unchecked_into::<HtmlTextAreaElement>().value()))
        }
    };
    let fault = asked
        .failure
        .as_ref()
        .and_then(|failure| failure.span)
        .and_then(|span| sum.get(..span.start as usize));
    let best =
        solved.decomposition().filter(|result| result.form == Claim::Optimal).map(|result| result.degree);
    html! {
        <div class="tool check">
            <Practice solved={solved.clone()} />
            <label class="entry">
                <span>{ "Check my decomposition" }</span>
                <textarea rows="3" spellcheck="false" autocapitalize="off" placeholder="Paste or type a sum of fractions" value={sum.clone()} {oninput} />
            </label>
            if blank {
                <p class="note">{ "You will learn whether it equals the function, and which of its poles are spurious." }</p>
                if !solved.function().variables.is_empty() && store.exercise().is_none() {
                    <p><button class="button" onclick={move |_| wants_example.set(true)}>{ "Try the textbook's answer" }</button></p>
                }
                <Waiting<Comparison> asked={example} />
            }
            <Waiting<Verify> asked={asked.clone()} />
            if let Some(before) = fault {
                <p class="note">{ format!("See line {}, column {}.", before.split('\n').count(), before.chars().rev().take_while(|&c| c != '\n').count() + 1) }</p>
            }
            if let Some(checked) = shown(&asked) { <Findings {checked} {best} current={!asked.pending} /> }
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct FindingsProps {
    checked: Shared<Verdict>,
    /// The greatest degree of the function, if it is proven.
    best: Option<u32>,
    /// Whether the result belongs to the text as it now is.
    current: bool,
}

#[component]
fn Findings(FindingsProps { checked, best, current }: &FindingsProps) -> Html {
    let (store, result) = (use_store(), &checked.verification);
    let drawn = use_shared(checked.clone(), |_| {
        result.field.is_none().then_some(())?;
        let drawn = DrawnSum::new(&result.variables, &result.factors, &[], result.terms.clone())?;
        Some(
            drawn.with_spurious(
                &result
                    .spurious
                    .iter()
                    .filter(|pole| pole.true_order == 0)
                    .map(|pole| pole.factor)
                    .collect::<Vec<_>>(),
            ),
        )
    });
    let viewport = use_viewport(drawn.clone());
    let (off, onoff) = use_omitted(drawn.as_deref());
    let crossed = use_state_eq(|| 0);
    let pole = result.spurious.get(*crossed).or(result.spurious.first()).map(|pole| pole.factor);
    let transversal =
        *use_memo((drawn.clone(), viewport.as_ref().map(|viewport| viewport.section.clone()), pole), |_| {
            transversal(drawn.as_ref()?, viewport.as_ref()?, pole?)
        });

    let opened = use_state_eq(|| None::<(Shared<Verdict>, usize)>);
    let index = opened.as_ref().filter(|(of, _)| of == checked).map(|(_, index)| *index);
    let beside = {
        let checked = checked.clone();
        Callback::from(move |place: usize| {
            let (opened, next) = (opened.setter(), (index != Some(place)).then(|| (checked.clone(), place)));
            html! {
                <>
                    if checked.verification.reducible.contains(&place) { <small class="tag">{ "reducible" }</small> }
                    <button
                        class="fold" aria-label={format!("Split term {} of your sum", place + 1)}
                        aria-expanded={(index == Some(place)).to_string()} onclick={move |_| opened.set(next.clone())}
                    >
                        { "split" }
                    </button>
                </>
            }
        })
    };
    let unfinished = checked.unfinished.as_deref().unwrap_or_default();
    // In a calculus course, "degree" means something else, and the question is whether the work is done.
    let is_course = result.variables.len() == 1 && result.degree.is_some() && checked.unfinished.is_some();
    let is_done = unfinished.is_empty() || !is_course && result.degree == *best;
    let headline = match (is_course, is_done) {
        (true, true) => "Correct.".to_owned(),
        (true, false) => "The sum is equal to the function.".to_owned(),
        (false, _) => verdict(result),
    };
    let comparison = result.degree.map(|degree| match *best {
        _ if is_course && is_done => {
            " The sum is equal to the function, and no term splits further.".to_owned()
        }
        Some(best) if degree < best && !is_course => format!(" Degree {best} is possible."),
        _ if !is_done => format!(" It is not finished: {} can be split further.", named(unfinished)),
        _ if !unfinished.is_empty() => {
            format!(" No sum has a greater degree, though {} can be split further.", named(unfinished))
        }
        Some(_) if checked.unfinished.is_some() => " That is optimal.".to_owned(),
        Some(_) => " No sum has a greater degree.".to_owned(),
        None => String::new(),
    });
    let pole_row = |(place, pole): (usize, &SpuriousPole)| {
        let (factor, crossed) = (result.factors.get(pole.factor)?.clone(), crossed.clone());
        let pressed = *crossed == place;
        Some(html! {
            <li class="row">
                <FactorChip index={pole.factor} {factor} />
                <span class="note">{ cancellation(pole) }</span>
                if result.spurious.len() > 1 && result.variables.len() > 1 {
                    <button class="button quiet" aria-pressed={pressed.to_string()} onclick={move |_| crossed.set(place)}>{ "Plot across" }</button>
                }
            </li>
        })
    };
    html! {
        <div class="tool" aria-busy={(!current).to_string()}>
            <p class={classes!("verdict", if !result.equal { "no" } else if result.spurious.is_empty() && is_done { "yes" } else { "but" })} role="status">
                <strong>{ headline }</strong>{ comparison }
            </p>
            if !checked.notes.is_empty() {
                <ul class="remarks" aria-label="How the sum was read">for note in &checked.notes { <li>{ message(note) }</li> }</ul>
            }
            { diagnosis(checked) }
            if !result.spurious.is_empty() { <ul class="poles">{ for result.spurious.iter().enumerate().filter_map(pole_row) }</ul> }
            if let Some((drawn, viewport)) = drawn.zip(viewport) {
                <PartialSums drawn={drawn.clone()} of="your sum" off={off.clone()} {onoff} {beside} />
                if let Some((index, term)) = index.and_then(|index| Some((index, result.terms.get(index)?.clone()))) {
                    <SplitTerm key={index} {term} factors={drawn.factors.clone()} />
                }
                <div class="row map-choice">{ map_choice(&store) }</div>
                if store.view.pictures.digits_lost {
                    <DigitsLost sums={vec![("Your sum", drawn.clone())]} viewport={viewport.clone()} {pole} />
                } else {
                    <div class="plots abreast"><Plot drawn={drawn.clone()} viewport={viewport.clone()} of="your sum" off={off.clone()} {transversal} /></div>
                    if drawn.float_sum.dimension() > 1 { <p class="row note picture-key"><MapKey /></p> }
                }
                { viewport.section.caption() }
            }
        </div>
    }
}

/// For a sum that is not equal, the difference, and the poles whose coefficients are wrong.
fn diagnosis(Verdict { verification, wrong, .. }: &Verdict) -> Option<Html> {
    // Multiplicity 0 would be typeset as spurious, but every pole of the difference is a true one.
    let simple = |factor: &Factor| Factor::new(factor.polynomial.clone(), 1);
    let factors: Rc<[Factor]> = verification.factors.iter().map(simple).collect();
    let part = |power: &Option<Power>| {
        let Some(power) = power else { return Some(html! { <li>{ "The polynomial part is wrong." }</li> }) };
        let (before, after) = match power.power > verification.factors.get(power.factor)?.multiplicity {
            true => ("Your sum has a part with ", " and the function has none."),
            false => ("The coefficient of ", " is wrong."),
        };
        let term = Term::new(1.into(), vec![power.clone()]);
        Some(
            html! { <li class="row">{ before }<FractionView {term} factors={factors.clone()} />{ after }</li> },
        )
    };
    Some(html! {
        <>
            <p class="row difference">{ "Your sum minus the function is" }<FractionView term={verification.difference.clone()?} factors={factors.clone()} /></p>
            <ul class="poles">{ for wrong.iter().take(MAX_LISTED_TERMS).filter_map(part) }</ul>
        </>
    })
}

/// "term 2", "terms 1 and 3", or their number.
fn named(terms: &[usize]) -> String {
    let numbers = || list(terms.iter().map(|term| (term + 1).to_string()));
    match terms.len() {
        1 => format!("term {}", numbers()),
        count if count > MAX_LISTED_TERMS => counted(count, "term"),
        _ => format!("terms {}", numbers()),
    }
}

fn cancellation(pole: &SpuriousPole) -> String {
    let terms = named(&pole.terms);
    match pole.true_order {
        0 if pole.terms.len() == 1 => format!("cancels within {terms}"),
        0 => format!("cancels between {terms}"),
        order => format!("has power {} in {terms}, but the sum's pole has order {order}", pole.power),
    }
}
