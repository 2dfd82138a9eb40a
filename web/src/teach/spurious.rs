//! The textbook's decomposition in one variable, beside the optimal one.

use std::collections::BTreeSet;

use hyperapart::model::{Claim, Fraction};
use hyperapart_wasm::queries::Comparison;
use yew::{Callback, Html, Properties, component, html, use_memo, use_state_eq};

use super::digits_lost::{DigitsLost, map_choice};
use super::partial_sums::{PartialSums, use_omitted};
use super::plot::{Plot, transversal, use_viewport};
use crate::engine::use_query;
use crate::pictures::{DrawnSum, MapKey, Shared, shown, use_shared};
use crate::state::{Action, Pictures, Solved, setter, spurious_factors, textbook_variable, use_store};
use crate::typeset::{FactorChip, label};
use crate::widgets::{Choice, Waiting};
use crate::wording::counted;

/// More spurious poles than this are counted, not listed.
const MAX_CHIPS: usize = 4;

/// Asks for the textbook's form in the chosen variable, or else in the likeliest. A constant has none.
pub fn textbook_query(function: &Fraction, settings: &Pictures) -> Option<Comparison> {
    let chosen = settings.textbook_variable.as_ref().filter(|name| function.variables.contains(name));
    Some(Comparison { in_variable: Some(chosen.cloned().or_else(|| textbook_variable(function))?) })
}

#[derive(PartialEq, Properties)]
pub struct SideBySideProps {
    pub solved: Solved,
    /// The page's main decomposition.
    pub drawn: Option<Shared<DrawnSum>>,
}

#[component]
pub fn SideBySide(SideBySideProps { solved, drawn }: &SideBySideProps) -> Html {
    let store = use_store();
    let variables = solved.function().variables.clone();
    let query = textbook_query(solved.function(), &store.view.pictures);
    let selected = variables
        .iter()
        .position(|name| Some(name) == query.as_ref().and_then(|query| query.in_variable.as_ref()))
        .unwrap_or(0);
    let asked = use_query(query.map(|query| (solved.source.clone(), query)));
    let textbook = use_shared(shown(&asked), |answer| DrawnSum::sum(answer.as_ref()?));

    // If the page's answer is the optimal one, reuse it, so that its highlights and switches are shared.
    let main =
        drawn.clone().filter(|_| solved.decomposition().is_some_and(|result| result.form == Claim::Optimal));
    let asked_optimal =
        use_query(main.is_none().then(|| (solved.source.clone(), Comparison { in_variable: None })));
    let optimal =
        main.clone().or(use_shared(shown(&asked_optimal), |answer| DrawnSum::sum(answer.as_ref()?)));
    let proven = main.is_some() || shown(&asked_optimal).is_some_and(|result| result.form == Claim::Optimal);
    let own_off = use_state_eq(BTreeSet::new);

    let viewport = use_viewport(textbook.clone().or(optimal.clone()));
    let (off, onoff) = use_omitted(textbook.as_deref());
    let spurious = textbook
        .as_ref()
        .map(|textbook| spurious_factors(&textbook.terms, &textbook.factors, &variables))
        .unwrap_or_default();
    let chosen = use_state_eq(|| 0);
    let crossed = spurious.get(*chosen).or(spurious.first()).copied();
    let transversal = *use_memo(
        (
            textbook.clone(),
            viewport.as_ref().map(|viewport| (viewport.section.clone(), viewport.home)),
            crossed,
        ),
        |_| transversal(textbook.as_ref()?, viewport.as_ref()?, crossed?),
    );
    if variables.is_empty() {
        return html! { <p class="note">{ "A constant has no poles, true or spurious." }</p> };
    }

    let (optimal_off, onoptimal) = if main.is_some() {
        let store = store.clone();
        (store.off.clone(), Callback::from(move |off| store.dispatch(Action::change(|now| now.off = off))))
    } else {
        ((*own_off).clone(), Callback::from(move |off| own_off.set(off)))
    };
    let onvariable = {
        let (store, variables) = (store.dispatcher(), variables.clone());
        Callback::from(move |index: usize| {
            let name = variables.get(index).cloned();
            store.dispatch(Pictures::change(|settings| {
                (settings.textbook_variable, settings.omitted, settings.probe) = (name, BTreeSet::new(), None)
            }));
        })
    };
    let column = |drawn: &Option<Shared<DrawnSum>>, of: &'static str, off: BTreeSet<usize>, onoff| {
        let (drawn, viewport) = (drawn.clone()?, viewport.clone()?);
        Some(html! {
            <>
                <div class="plots"><Plot drawn={drawn.clone()} {viewport} {of} off={off.clone()} {transversal} /></div>
                <PartialSums {drawn} {of} {off} {onoff} />
            </>
        })
    };
    let forget_probe = setter(&store, |now, ()| now.view.pictures.probe = None);
    let oncross = forget_probe.reform(move |index| chosen.set(index));
    let best = if proven { "Optimal" } else { "Best found" };
    let variable = html! { <Choice label="Variable of the textbook decomposition" names={variables} {selected} onchoose={onvariable} /> };
    let crossing = html! {
        if spurious.len() > 1 {
            <Choice label="Spurious pole to cross" names={spurious.iter().map(|&factor| label(factor)).collect::<Vec<_>>()} selected={spurious.iter().position(|&factor| Some(factor) == crossed).unwrap_or(0)} onchoose={oncross} />
        }
    };
    if store.view.pictures.digits_lost {
        let sums: Vec<_> = [("Textbook", textbook), (best, optimal)]
            .into_iter()
            .filter_map(|(name, sum)| Some((name, sum?)))
            .collect();
        return html! {
            <div class="tool" aria-busy={asked.pending.to_string()}>
                <div class="row map-choice">{ map_choice(&store) }<span class="note">{ "Textbook in " }{ variable }</span>{ crossing }</div>
                <Waiting<Comparison> {asked} />
                <Waiting<Comparison> asked={asked_optimal} />
                if let Some(viewport) = viewport { <DigitsLost {sums} viewport={viewport.clone()} pole={crossed} />{ viewport.section.caption() } }
            </div>
        };
    }
    html! {
        <div class="tool">
            <div class="row map-choice">{ map_choice(&store) }</div>
            <div class="side-by-side">
                <section aria-label="Textbook decomposition" aria-busy={asked.pending.to_string()}>
                    <header>
                        <h3 class="row">{ "Textbook, in" }{ variable }</h3>
                        <Waiting<Comparison> asked={asked.clone()} />
                        { textbook.as_deref().map(tally) }
                    </header>
                    { column(&textbook, "the textbook's sum", off, onoff) }
                </section>
                <section aria-label="Optimal decomposition">
                    <header>
                        <h3 class="row">{ best }</h3>
                        <Waiting<Comparison> asked={asked_optimal.clone()} />
                        { optimal.as_deref().map(tally) }
                    </header>
                    { column(&optimal, "the optimal sum", optimal_off, onoptimal) }
                </section>
            </div>
            <div class="row note picture-key">
                <MapKey />
                if transversal.is_some() { <span><span class="stroke of-sum" />{ "the sum so far, along the arrow" }</span> }
                if transversal.is_some() { <span><span class="stroke of-function" />{ "the function" }</span> }
                if spurious.len() > 1 { <span>{ "The arrow crosses " }{ crossing }</span> }
                if let Some(factor) = crossed.filter(|_| transversal.is_none()) { <span>{ format!("{} has no real points in this picture.", label(factor)) }</span> }
            </div>
            { viewport.map(|viewport| viewport.section.caption()) }
        </div>
    }
}

/// How many spurious poles a sum has, and which.
fn tally(drawn: &DrawnSum) -> Html {
    let spurious = spurious_factors(&drawn.terms, &drawn.factors, &drawn.float_sum.variables);
    let chip = |index: usize| {
        let factor = drawn.factors[index].clone();
        let is_true_pole = factor.multiplicity > 0;
        html! { <><FactorChip {index} {factor} />if is_true_pole { <span class="note">{ "to too high a power" }</span> }</> }
    };
    html! {
        <p class="row tally">
            if spurious.is_empty() { <span class="met">{ "No spurious pole" }</span> } else { <span class="unmet">{ counted(spurious.len(), "spurious pole") }</span> }
            if spurious.len() <= MAX_CHIPS {
                { for spurious.into_iter().map(chip) }
            }
        </p>
    }
}
