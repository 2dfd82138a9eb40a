//! The terms, each with its switch.
//!
//! A long sum scrolls in a frame of its own. It is cut into blocks, and only those near the visible part
//! are typeset; the others keep their place with the height that they last had.

use std::rc::Rc;

use hyperapart::model::{Factor, Term};
use hyperapart_wasm::queries::Summary;
use js_sys::Array;
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{HtmlElement, IntersectionObserver, IntersectionObserverEntry, IntersectionObserverInit};
use yew::{
    Callback, Html, MouseEvent, NodeRef, Properties, classes, component, hook, html, use_callback,
    use_effect_with, use_memo, use_node_ref, use_state, use_state_eq,
};

use super::groups::Groups;
use crate::pictures::Shared;
use crate::state::{Action, Solved, Target, hover, pin, use_highlight, use_store};
use crate::teach::SplitTerm;
use crate::typeset::{FractionView, equals_math};
use crate::widgets::{Icon, segments};
use crate::wording::{counted, grouped};

const TERMS_PER_BLOCK: usize = 40;
/// With no more terms than this, the switches are always in sight.
const FEW_TERMS: usize = 8;

#[derive(PartialEq, Properties)]
pub struct TermsProps {
    pub solved: Solved,
    pub abbreviate: bool,
    /// Whether the sum follows the function, and so starts with an equals sign.
    pub equals: bool,
    /// The summary of this very solution, once it is known.
    pub summary: Option<Shared<Summary>>,
}

/// What all terms of a sum share.
#[derive(Clone, PartialEq)]
struct Sum {
    solved: Solved,
    factors: Rc<[Factor]>,
    abbreviate: bool,
    equals: bool,
    split: Callback<usize>,
}

impl Sum {
    fn term(&self, index: usize) -> Option<&Term> {
        self.solved.decomposition()?.terms.get(index)
    }
}

#[component]
pub fn Terms(TermsProps { solved, abbreviate, equals, summary }: &TermsProps) -> Html {
    let store = use_store();
    let frame = use_node_ref();
    let factors = use_memo(solved.clone(), |solved| -> Rc<[Factor]> {
        solved.decomposition().map(|result| result.factors.as_slice()).unwrap_or_default().into()
    });
    let chosen = use_state(|| None::<(Solved, usize)>);
    let split = use_callback((solved.clone(), chosen.setter()), |index, (solved, chosen)| {
        chosen.set(Some((solved.clone(), index)));
    });
    let by_flats = use_state_eq(|| true);
    let groups = summary.clone().filter(|summary| !summary.groups.is_empty());
    let grouped_by = groups.clone().filter(|_| *by_flats);
    let equals = *equals && grouped_by.is_none();
    let sum =
        Sum { solved: solved.clone(), factors: Rc::clone(&*factors), abbreviate: *abbreviate, equals, split };
    let blocks = use_callback((sum.clone(), frame.clone()), |terms: Rc<[usize]>, (sum, frame)| {
        html! {
            for (place, terms) in terms.chunks(TERMS_PER_BLOCK).enumerate() {
                <Block sum={sum.clone()} terms={terms.to_vec()} first={place == 0} frame={frame.clone()} />
            }
        }
    });
    let (sorted, sort) = (*by_flats, Callback::from(move |flats| by_flats.set(flats)));
    let count = solved.decomposition().map_or(0, |result| result.terms.len());
    let long = count > Summary::FEW_TERMS;
    let off = store.off.range(..count).count();
    let to_split = chosen
        .as_ref()
        .filter(|(of, _)| of == solved)
        .and_then(|&(_, index)| Some((index, sum.term(index)?)));
    let (dispatcher, close) = (store.dispatcher(), chosen.setter());
    html! {
        <>
            if let Some(summary) = groups {
                { segments("Order of the terms", [(true, format!("By their {}", counted(summary.groups.len(), "flat"))), (false, format!("All {}", counted(count, "term")))], sorted, &sort) }
            }
            <div
                class={classes!("terms", long.then_some("long"), (count <= FEW_TERMS).then_some("few"))}
                ref={frame.clone()}
                role="group"
                aria-label="The terms"
                tabindex={long.then_some("0")}
            >
                if count == 0 { <math><mn>{ "0" }</mn></math> }
                if let Some(summary) = grouped_by { <Groups {summary} terms={blocks} /> } else { { blocks.emit((0..count).collect()) } }
            </div>
            if off > 0 {
                <p class="note partial">
                    { format!("{} switched off: the picture shows the sum of the others. ", counted(off, "term")) }
                    <button class="link" onclick={move |_| dispatcher.dispatch(Action::change(|now| now.off.clear()))}>
                        { "Switch all on" }
                    </button>
                </p>
            }
            if let Some((index, term)) = to_split {
                <div class="card split">
                    <div class="heading">
                        <h3>{ format!("Term {} on its own", grouped(index + 1)) }</h3>
                        <button class="button quiet" aria-label="Close" onclick={move |_| close.set(None)}>{ Icon::Close.html() }</button>
                    </div>
                    <SplitTerm key={index} term={term.clone()} factors={sum.factors.clone()} abbreviate={*abbreviate} />
                </div>
            }
        </>
    }
}

#[derive(PartialEq, Properties)]
struct BlockProps {
    sum: Sum,
    terms: Vec<usize>,
    first: bool,
    frame: NodeRef,
}

#[component]
fn Block(BlockProps { sum, terms, first, frame }: &BlockProps) -> Html {
    let node = use_node_ref();
    // The first block never waits, so that a short sum appears at once.
    let near = use_nearness(&node, frame, !first) || *first;
    html! {
        <div class={classes!("block", (!near).then_some("far"))} ref={node}>
            if near { <Items sum={sum.clone()} terms={terms.clone()} first={*first} /> }
        </div>
    }
}

/// Whether `node` is within a screen of the visible part of `frame`.
#[hook]
fn use_nearness(node: &NodeRef, frame: &NodeRef, watch: bool) -> bool {
    let near = use_state_eq(|| false);
    let (node, frame, setter) = (node.clone(), frame.clone(), near.setter());
    use_effect_with(watch, move |&watch| {
        let watching = node.cast::<HtmlElement>().filter(|_| watch).and_then(|block| {
            let target = block.clone();
            let on_change = Closure::<dyn Fn(Array)>::new(move |entries: Array| {
                let Ok(entry) = entries.at(-1).dyn_into::<IntersectionObserverEntry>() else { return };
                if !entry.is_intersecting() && block.child_element_count() > 0 {
                    let height = format!("{}px", entry.bounding_client_rect().height());
                    block.style().set_property("--height", &height).ok();
                }
                setter.set(entry.is_intersecting());
            });
            let options = IntersectionObserverInit::new();
            options.set_root(frame.cast().as_ref());
            options.set_root_margin("100% 0px");
            let observer =
                IntersectionObserver::new_with_options(on_change.as_ref().unchecked_ref(), &options).ok()?;
            observer.observe(&target);
            Some((observer, on_change))
        });
        move || watching.into_iter().for_each(|(observer, _)| observer.disconnect())
    });
    *near
}

#[derive(PartialEq, Properties)]
struct ItemsProps {
    sum: Sum,
    terms: Vec<usize>,
    first: bool,
}

#[component]
fn Items(ItemsProps { sum, terms, first }: &ItemsProps) -> Html {
    let (store, highlight) = (use_store(), use_highlight());
    let item = |index: usize| {
        let term = sum.term(index)?;
        let leads = *first && terms.first() == Some(&index);
        let target = Target::term(Some(index), &term.denominator);
        let (on, lit) = (!store.off.contains(&index), highlight.lights(&target));
        let (dispatcher, number) = (store.dispatcher(), index + 1);
        Some(html! {
            <span
                class={classes!("term", lit.then_some("lit"), (!on).then_some("off"), highlight.is_pinned(&target).then_some("pinned"))}
                data-term={index.to_string()}
                onpointerenter={hover(&highlight, Some(target.clone()))}
                onpointerleave={hover(&highlight, None)}
                onfocusin={hover(&highlight, Some(target.clone()))}
                onfocusout={hover(&highlight, None)}
                onclick={pin(&highlight, target.clone())}
            >
                if leads && sum.equals { { equals_math() } }
                <FractionView term={term.clone()} factors={sum.factors.clone()} abbreviate={sum.abbreviate} follows={!leads} within={target.clone()} />
                <span class="switches" onclick={|event: MouseEvent| event.stop_propagation()}>
                    <input
                        type="checkbox"
                        role="switch"
                        aria-label={format!("Term {number}")}
                        title="Switch this term on or off"
                        checked={on}
                        onchange={move |_| dispatcher.dispatch(Action::ToggleTerm(index))}
                    />
                    // `Refine` works over ℚ only, and would take a parameter or a root for a variable.
                    if !term.denominator.is_empty() && sum.solved.field().is_none() {
                        <button aria-label={format!("Decompose term {number} further")} title="Decompose further" onclick={sum.split.reform(move |_| index)}>
                            { Icon::Split.html() }
                        </button>
                    }
                </span>
            </span>
        })
    };
    html! { <>{ for terms.iter().copied().filter_map(item) }</> }
}
