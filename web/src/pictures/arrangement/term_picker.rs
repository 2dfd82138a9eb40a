//! In a crowded picture, the choice of one term whose lines stand out from the rest.

use yew::{Html, hook, html, use_state_eq};

use crate::pictures::DrawnSum;
use crate::state::Target;
use crate::widgets::Slider;
use crate::wording::grouped;

/// With more lines than this, the eye cannot follow one.
const MAX_UNCROWDED_FACTORS: usize = 8;

/// The chosen term, and the controls that choose it. Pointing at a term of the answer overrides it.
#[hook]
pub fn use_term_picker(drawn: &DrawnSum) -> (Option<Target>, Html) {
    let (chosen, fades) = (use_state_eq(|| 0), use_state_eq(|| true));
    let count = drawn.terms.len();
    let crowded = drawn.factors.len() > MAX_UNCROWDED_FACTORS && count > 1;
    let index = (*chosen).min(count.saturating_sub(1));
    let term = drawn.terms.get(index).filter(|_| crowded && *fades);
    let spotlight = term.map(|term| Target::term(Some(index), &term.denominator));
    let controls = html! {
        if crowded {
            <div class="row note picture-key">
                <label>
                    <input type="checkbox" checked={*fades} onchange={let fades = fades.clone(); move |_| fades.set(!*fades)} />
                    { format!("Fade all but the lines of term {} of {}", grouped(index + 1), grouped(count)) }
                </label>
                <Slider label="Term whose lines are drawn" value={index as i64 + 1} least=1 greatest={count as i64} onslide={move |number: i64| chosen.set((number as usize).saturating_sub(1))} />
            </div>
        }
    };
    (spotlight, controls)
}
