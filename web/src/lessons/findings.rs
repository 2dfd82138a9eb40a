//! The sentence under a step's text, in which every number is the engine's.

use std::collections::BTreeMap;

use hyperapart::model::{Claim, Decomposition, Fraction, Lattice};
use hyperapart_wasm::queries::{Flats, SpacePoint, Verify};
use yew::{Html, Properties, component, html};

use crate::engine::use_query;
use crate::pictures::shown;
use crate::state::{Finding, Solved, spurious_factors, use_store};
use crate::teach::{dimension_sentence, textbook_query, verdict};
use crate::typeset::{flat_name, label};
use crate::wording::{counted, list};

const MAX_SIZES_LISTED: usize = 5;

fn poles(function: &Fraction) -> String {
    format!(
        "This function has {} in {}.",
        counted(function.factors.len(), "pole"),
        counted(function.variables.len(), "variable")
    )
}

fn degree(result: &Decomposition) -> String {
    let n: usize = result.factors.iter().map(|factor| factor.multiplicity as usize).sum();
    match result.degree as usize {
        reached if result.form == Claim::LowerBound => match &result.bound {
            Some(bound) => format!("Degree {reached} is reached; the greatest is at most {}.", bound.degree),
            None => format!("Degree {reached} is reached; a greater one is not ruled out."),
        },
        _ if !matches!(result.form, Claim::Optimal | Claim::Constrained) || result.compact.is_some() => {
            "This form says nothing of the degree. Choose “Optimal” to see that.".to_owned()
        }
        0 => "Degree 0: some term must keep every factor.".to_owned(),
        degree => format!(
            "Degree {degree}: {}, with at most {} of the {n} factors under each.",
            counted(result.terms.len(), "term"),
            n.saturating_sub(degree)
        ),
    }
}

fn witness(solved: &Solved, result: &Decomposition) -> String {
    let Some(witness) = result.witness.clone().or_else(|| solved.witness()) else { return degree(result) };
    let size: u32 = witness
        .factors
        .iter()
        .filter_map(|&factor| result.factors.get(factor))
        .map(|factor| factor.multiplicity)
        .sum();
    let (name, vanishing) = (flat_name(&witness.factors), witness.vanishing_order);
    format!(
        "On {name} the pole order is {size} − {vanishing} = {}, so the degree is {}.",
        size.saturating_sub(vanishing),
        result.degree
    )
}

fn spurious(textbook: &Decomposition) -> String {
    let factors = spurious_factors(&textbook.terms, &textbook.factors, &textbook.variables);
    let names = if factors.is_empty() {
        String::new()
    } else {
        format!(", {}", list(factors.iter().map(|&factor| label(factor))))
    };
    format!(
        "The textbook's answer has {} and {}{names}.",
        counted(textbook.terms.len(), "term"),
        counted(factors.len(), "spurious pole")
    )
}

fn flat_count(lattice: &Lattice) -> String {
    let mut by_size: BTreeMap<u32, usize> = BTreeMap::new();
    lattice
        .flats
        .iter()
        .filter(|flat| flat.rank > 1)
        .for_each(|flat| *by_size.entry(flat.size).or_default() += 1);
    let sizes = list(by_size.iter().map(|(size, count)| format!("{count} of size {size}")));
    let total = counted(lattice.flats.len(), "flat");
    let at_least = if lattice.complete { "" } else { "at least " };
    if sizes.is_empty() || by_size.len() > MAX_SIZES_LISTED {
        format!("The lattice has {at_least}{total}.")
    } else {
        format!("The lattice has {at_least}{total}. Where hyperplanes meet: {sizes}.")
    }
}

#[derive(PartialEq, Properties)]
pub struct FindingProps {
    pub finding: Finding,
    pub solved: Solved,
}

#[component]
pub fn FindingLine(FindingProps { finding, solved }: &FindingProps) -> Html {
    let store = use_store();
    let settings = &store.view.pictures;
    let source = |wanted: Finding| (*finding == wanted).then(|| solved.source.clone());
    let textbook = use_query(source(Finding::Spurious).zip(textbook_query(solved.function(), settings)));
    let checked = use_query(source(Finding::Verdict).zip(Some(Verify { sum: settings.sum.clone() })));
    let space = use_query(source(Finding::Dimension).zip(Some(SpacePoint { coordinates: Vec::new() })));
    let lattice = use_query(source(Finding::FlatCount).zip(Some(Flats)));
    let sentence = match finding {
        Finding::Poles => Some(poles(solved.function())),
        Finding::Degree => solved.decomposition().map(degree),
        Finding::Witness => solved.decomposition().map(|result| witness(solved, result)),
        Finding::Spurious => shown(&textbook).as_deref().map(spurious),
        Finding::Verdict => shown(&checked).map(|checked| verdict(&checked.verification)),
        Finding::Dimension => shown(&space).map(|answer| dimension_sentence(&answer.0.0)),
        Finding::FlatCount => shown(&lattice).as_deref().map(flat_count),
    };
    html! { if let Some(sentence) = sentence { <p class="finding">{ sentence }</p> } }
}
