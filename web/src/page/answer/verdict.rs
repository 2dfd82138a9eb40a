//! What is claimed of the answer, and on what grounds.

use hyperapart::report::{Decomposition, Kind};
use yew::{Html, Properties, component, html};

use crate::state::{Solved, Target, pin, use_highlight};
use crate::typeset::prose;
use crate::widgets::Icon;
use crate::wording::{counted, sentence};

#[derive(PartialEq, Properties)]
pub struct VerdictProps {
    pub solved: Solved,
}

#[component]
pub fn Headline(VerdictProps { solved }: &VerdictProps) -> Html {
    let Some(result) = solved.decomposition() else { return Html::default() };
    let (claim, qualifier) = claim(result);
    html! {
        <div class="headline" role="status">
            <h2>{ claim }</h2>
            <span class="note">{ qualifier }{ counted(result.terms.len(), "term") }</span>
        </div>
    }
}

fn claim(result: &Decomposition) -> (String, String) {
    let degree = format!("Degree {}", result.degree);
    let spurious = result.factors.iter().filter(|factor| factor.multiplicity == 0).count();
    let with_spurious =
        if spurious == 0 { String::new() } else { counted(spurious, "spurious pole") + " · " };
    match result.form {
        _ if result.terms.is_empty() => ("Zero".into(), String::new()),
        _ if result.factors.is_empty() => ("A polynomial".into(), String::new()),
        Kind::Optimal if result.degree == 0 => (degree, "no decomposition exists · ".into()),
        Kind::Optimal => (degree, "proven optimal · ".into()),
        Kind::LowerBound => (format!("{degree} or more"), "not proven optimal · ".into()),
        Kind::Independent => ("Independent form".into(), with_spurious),
        Kind::OneVariable => ("In one variable".into(), with_spurious),
        _ => (degree, "as asked · ".into()),
    }
}

#[component]
pub fn Reasons(VerdictProps { solved }: &VerdictProps) -> Html {
    let highlight = use_highlight();
    let Some(result) = solved.decomposition() else { return Html::default() };
    let witness = result.witness.as_ref().filter(|witness| !witness.factors.is_empty()).map(|witness| {
        let flat = Target::Flat(witness.factors.clone());
        let (pinned, onclick) = (highlight.is_pinned(&flat), pin(&highlight, flat));
        html! { <button class="link" aria-pressed={pinned.to_string()} {onclick}>{ "Highlight this flat" }</button> }
    });
    html! {
        <>
            if !result.reason.is_empty() { <p class="reason">{ prose(&sentence(&result.reason), &result.factors) }{ " " }{ witness }</p> }
            <p class="note checked">{ Icon::Check.html() }<span>{ sentence(&result.check.summary) }</span></p>
        </>
    }
}
