//! The terms of a tool's sum, each with a switch, under a slider that adds them one by one.

use std::collections::BTreeSet;

use yew::{AttrValue, Callback, Html, Properties, classes, component, hook, html};

use crate::pictures::{DrawnSum, Shared};
use crate::state::{Pictures, Target, hover, use_highlight, use_store};
use crate::typeset::{FractionView, abbreviates};
use crate::widgets::{Slider, use_unfolding};
use crate::wording::counted;

const SHOWN_AT_FIRST: usize = 24;

/// The terms that are switched off in the open tool's sum, and how to change them.
#[hook]
pub fn use_omitted(drawn: Option<&DrawnSum>) -> (BTreeSet<usize>, Callback<BTreeSet<usize>>) {
    let store = use_store();
    let off =
        store.view.pictures.omitted.range(..drawn.map_or(0, |drawn| drawn.terms.len())).copied().collect();
    (off, Callback::from(move |off| store.dispatch(Pictures::change(|settings| settings.omitted = off))))
}

#[derive(PartialEq, Properties)]
pub struct PartialSumsProps {
    pub drawn: Shared<DrawnSum>,
    /// Names the sum, as in "the textbook's sum".
    pub of: AttrValue,
    pub off: BTreeSet<usize>,
    pub onoff: Callback<BTreeSet<usize>>,
    /// What follows each term.
    #[prop_or_default]
    pub beside: Option<Callback<usize, Html>>,
}

#[component]
pub fn PartialSums(PartialSumsProps { drawn, of, off, onoff, beside }: &PartialSumsProps) -> Html {
    let (highlight, (limit, more)) = (use_highlight(), use_unfolding(SHOWN_AT_FIRST));
    let abbreviate = abbreviates(drawn.factors.len(), use_store().view.abbreviate);
    let total = drawn.terms.len();
    let added = total.saturating_sub(off.len());
    let row = |index: usize| {
        let term = drawn.terms[index].clone();
        let target = Target::term(drawn.main.then_some(index), &term.denominator);
        let onchange = onoff.reform({
            let off = off.clone();
            move |_| &off ^ &BTreeSet::from([index])
        });
        html! {
            <li class={classes!(off.contains(&index).then_some("off"), highlight.lights(&target).then_some("lit"))} onpointerenter={hover(&highlight, Some(target.clone()))} onpointerleave={hover(&highlight, None)}>
                <label>
                    <input type="checkbox" aria-label={format!("Term {} of {of}", index + 1)} checked={!off.contains(&index)} {onchange} onfocus={hover(&highlight, Some(target.clone()))} onblur={hover(&highlight, None)} />
                    <FractionView {term} factors={drawn.factors.clone()} {abbreviate} follows={index > 0} within={target.clone()} />
                </label>
                { beside.as_ref().map(|beside| beside.emit(index)) }
            </li>
        }
    };
    html! {
        <div class="partial-sums">
            if total > 1 {
                <label class="row">
                    <Slider
                        label={format!("Terms added of {of}")} value={added as i64} least=1 greatest={total as i64}
                        onslide={onoff.reform(move |added: i64| (added as usize..total).collect())}
                    />
                    <span class="note added">{ format!("{added} of {}", counted(total, "term")) }</span>
                </label>
            }
            <ul>{ for (0..total.min(limit)).map(row) }</ul>
            if total > limit { <button class="button" onclick={more}>{ format!("Show more ({} left)", total - limit) }</button> }
        </div>
    }
}
