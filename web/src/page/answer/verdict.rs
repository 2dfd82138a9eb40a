//! What is claimed of the answer, and on what grounds.

use hyperapart::model::{Claim, Decomposition};
use yew::{Html, Properties, component, html};

use crate::state::{Solved, Target, pin, spurious_factors, use_highlight};
use crate::typeset::prose;
use crate::widgets::{Icon, explained};
use crate::wording::{counted, sentence};

#[derive(PartialEq, Properties)]
pub struct VerdictProps {
    pub solved: Solved,
}

#[component]
pub fn Headline(VerdictProps { solved }: &VerdictProps) -> Html {
    let Some(result) = solved.decomposition() else { return Html::default() };
    let (claim, remarks) = claim(result);
    html! {
        <div class="headline">
            <h2>{ explained(&claim) }</h2>
            <span class="note">{ remarks.join(" · ") }</span>
        </div>
    }
}

/// The headline, and the remarks after it.
fn claim(result: &Decomposition) -> (String, Vec<String>) {
    let (degree, terms) = (format!("Degree {}", result.degree), counted(result.terms.len(), "term"));
    let spurious = spurious_factors(&result.terms, &result.factors, &result.variables).len();
    let spurious = (spurious > 0).then(|| counted(spurious, "spurious pole"));
    let (headline, remark) = match result.form {
        _ if result.terms.is_empty() => return ("Zero".into(), Vec::new()),
        _ if result.factors.is_empty() => return ("A polynomial".into(), Vec::new()),
        Claim::Optimal => (degree, Some("proven optimal".into())),
        Claim::LowerBound => match &result.bound {
            Some(bound) => {
                (format!("{degree} reached; at most {}", bound.degree), Some("not proven optimal".into()))
            }
            None => (format!("{degree} or more"), Some("not proven optimal".into())),
        },
        Claim::Independent => ("Independent form".into(), spurious),
        Claim::OneVariable => ("In one variable".into(), spurious),
        _ => (degree, Some("as asked".into())),
    };
    (headline, remark.into_iter().chain([terms]).collect())
}

/// The flat or intersection that proves or bounds the degree: its factors, its noun, and a sentence on it.
fn proving_place(result: &Decomposition) -> Option<(&[usize], &'static str, &'static str)> {
    if let Some(witness) = &result.witness {
        return Some((&witness.factors, "flat", "That place is a flat, and it is called the witness."));
    }
    let bound = result.bound.as_ref()?;
    let words = if bound.degree == result.degree {
        "That place is an intersection of the factors, and it is called the witness."
    } else {
        "That place is an intersection of the factors, and it gives the upper bound."
    };
    Some((&bound.factors, "intersection", words))
}

#[component]
pub fn Reasons(VerdictProps { solved }: &VerdictProps) -> Html {
    let highlight = use_highlight();
    let Some(result) = solved.decomposition() else { return Html::default() };
    let witness = proving_place(result).filter(|(factors, ..)| !factors.is_empty()).map(|(factors, noun, words)| {
        let flat = Target::Flat(factors.to_vec());
        let (pinned, onclick) = (highlight.is_pinned(&flat), pin(&highlight, flat));
        html! {
            <>
                { explained(words) }{ " " }
                <button class="link" aria-pressed={pinned.to_string()} {onclick}>{ format!("Highlight this {noun}") }</button>
            </>
        }
    });
    html! {
        <>
            if !result.reason.is_empty() { <p class="reason">{ prose(&sentence(&result.reason), &result.factors) }{ " " }{ witness }</p> }
            <p class="note checked">{ Icon::Check.html() }<span>{ explained(&sentence(&result.check.summary)) }</span></p>
        </>
    }
}
