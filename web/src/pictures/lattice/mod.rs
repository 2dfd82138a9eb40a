//! The lattice of flats, or with curves of intersections: its diagram, what each degree asks of it, and its table.

mod components;
mod curves;
mod table;

use glam::dvec2;
use hyperapart::model::Lattice;
use hyperapart_wasm::queries::Flats;
use yew::{Callback, Html, Properties, classes, component, html, use_node_ref, use_state_eq};

use self::components::PrimaryDecomposition;
use self::table::FlatTable;
use super::legend::Legend;
use super::stage::{Gesture, Motion, Stage, use_size};
use super::{Shared, shown, use_shared};
use crate::engine::QueryState;
use crate::scene::Target;
use crate::scene::hasse::{Condition, Hasse};
use crate::state::{Action, Solved, use_store};
use crate::typeset::{PolynomialView, flat_name};
use crate::widgets::{Slider, Waiting};
use crate::wording::{counted, has_curves, list, place_noun};

/// The place that proves the degree, if `lattice` is that of this solution.
fn witness(solved: &Solved, lattice: &Lattice) -> Option<Vec<usize>> {
    (lattice.factors == solved.function().factors).then_some(solved.witness()?.factors)
}

fn is_curved(lattice: &Lattice) -> bool {
    has_curves(&lattice.factors, &lattice.variables)
}

#[derive(PartialEq, Properties)]
pub struct DiagramProps {
    pub solved: Solved,
    pub lattice: Shared<Lattice>,
    /// n − d, to show the conditions of degree d.
    #[prop_or_default]
    pub allowed: Option<u32>,
    /// The height to fill.
    #[prop_or_default]
    pub height: f64,
    /// Called with the rank and size of a folded node when it is clicked.
    #[prop_or_default]
    pub ongroup: Callback<(usize, u32)>,
}

#[component]
pub fn Diagram(props: &DiagramProps) -> Html {
    let node = use_node_ref();
    let room = use_size(&node).map(|size| dvec2(size.x, props.height));
    let inputs = (props.lattice.clone(), witness(&props.solved, &props.lattice), props.allowed, room);
    let scene = use_shared(inputs, |(lattice, witness, allowed, room)| {
        Some(Hasse { lattice, witness: witness.as_deref(), allowed: *allowed, room: (*room)? }.scene())
    });
    let ongroup = props.ongroup.clone();
    let ongesture = Callback::from(move |gesture| {
        if let Gesture::Tap { target: Some(Target::Group { rank, size }), .. } = gesture {
            ongroup.emit((rank, size));
        }
    });
    let legend = Legend { lattice: Some(props.lattice.clone()), ..Legend::default() };
    let noun = place_noun(&props.lattice);
    html! {
        <>
            <Stage {node} {scene} {legend} {ongesture} name="lattice" motion={Motion::Fixed} label={format!("The lattice of {}", counted(props.lattice.flats.len(), noun))} />
            <p class="row note picture-key">
                <span><span class="badge" aria-hidden="true">{ "k" }</span>{ format!("pole order along the {noun}") }</span>
                if props.allowed.is_some() { <span>{ "under each: order found ≥ order needed" }</span> }
                if is_curved(&props.lattice) { <span>{ curves::NO_MATROID }</span> }
                if !props.lattice.complete { <span>{ format!("There are more {noun}s than are listed here.") }</span> }
            </p>
        </>
    }
}

#[derive(PartialEq, Properties)]
pub struct LatticeProps {
    pub solved: Solved,
    pub asked: QueryState<Flats>,
}

#[component]
pub fn LatticeView(LatticeProps { solved, asked }: &LatticeProps) -> Html {
    let store = use_store();
    let group = use_state_eq(|| None);
    let waiting = html! { <Waiting<Flats> asked={asked.clone()} /> };
    let Some(lattice) = shown(asked) else { return waiting };
    let curved = is_curved(&lattice);
    let n: u32 = lattice.factors.iter().map(|factor| factor.multiplicity).sum();
    // With curves the orders of the poles only bound the degree.
    let highest = lattice.flats.iter().filter_map(|flat| flat.pole_order).max().filter(|_| !curved);
    let found = solved.solution.decomposition.as_ref().map_or(0, |result| result.degree);
    let greatest = highest.map_or(found, |order| n.saturating_sub(u32::try_from(order).unwrap_or(0)));
    let d = store.slider.unwrap_or(greatest).min(n);
    let onslide = {
        let store = store.dispatcher();
        Callback::from(move |d: i64| {
            store.dispatch(Action::change(move |now| now.slider = u32::try_from(d).ok()))
        })
    };
    let ongroup = {
        let group = group.setter();
        Callback::from(move |chosen| group.set(chosen))
    };
    html! {
        <div class="lattice-view" aria-busy={asked.pending.to_string()}>
            { waiting }
            <div class="degree-control">
                <label class="row">
                    <span>{ "Degree " }<math><mi>{ "d" }</mi><mo>{ "=" }</mo><mn>{ d }</mn></math></span>
                    <Slider label="Degree d" value={i64::from(d)} greatest={i64::from(n)} {onslide} />
                    <span class="note">{ format!("at most {} under a term", counted((n - d) as usize, "factor")) }</span>
                </label>
                if curved { { curves::verdict(solved, &lattice, d, n - d) } } else { { verdict(&lattice, d, n - d) } }
            </div>
            <Diagram solved={solved.clone()} lattice={lattice.clone()} allowed={Some(n - d)} height=300.0 ongroup={ongroup.reform(Some)} />
            if n > 0 && !curved { <PrimaryDecomposition source={solved.source.clone()} degree={d} /> }
            <FlatTable witness={witness(solved, &lattice)} lattice={lattice.clone()} allowed={n - d} group={*group} {ongroup} />
            { invariants(&lattice) }
        </div>
    }
}

/// Whether the numerator meets the conditions of degree d. With linear factors that decides the degree.
fn verdict(lattice: &Lattice, d: u32, allowed: u32) -> Html {
    if lattice.criterion.is_none() && allowed + d > 0 {
        let reason =
            "The numerator is too large to multiply out, so its orders along the flats are not known.";
        return html! { <p class="verdict" role="status">{ reason }</p> };
    }
    let conditions: Vec<_> =
        lattice.flats.iter().filter_map(|flat| Some((flat, Condition::of(flat, allowed)?))).collect();
    let failures: Vec<_> = conditions.iter().filter(|(_, condition)| !condition.holds()).collect();
    let worst = failures.iter().min_by_key(|(flat, _)| (std::cmp::Reverse(flat.pole_order), flat.rank));
    let (class, headline, reason) = match worst {
        Some((flat, Condition { needed, found })) => (
            "no",
            format!("No decomposition has degree {d}."),
            format!(
                "The numerator falls short on {}. On {} it vanishes to order {found}, and {needed} is needed.",
                counted(failures.len(), "flat"),
                flat_name(&flat.factors)
            ),
        ),
        None if conditions.is_empty() => (
            "yes",
            format!("Degree {d} is possible."),
            format!("No flat has a size above {allowed}, so none imposes a condition."),
        ),
        None => (
            "yes",
            format!("Degree {d} is possible."),
            format!("On every flat of size above {allowed}, the numerator vanishes to the order needed."),
        ),
    };
    let decided = lattice.complete || worst.is_some();
    html! {
        <p class={classes!("verdict", decided.then_some(class))} role="status">
            if decided { <strong>{ headline }</strong>{ " " } }
            if !lattice.complete { { "Among the flats listed: " } }
            { reason }
        </p>
    }
}

fn invariants(lattice: &Lattice) -> Html {
    let at_infinity = list(lattice.flats_at_infinity.iter().take(6).map(|flat| flat_name(&flat.factors)));
    html! {
        <ul class="note invariants">
            if let Some(polynomial) = &lattice.characteristic_polynomial {
                <li>{ "Characteristic polynomial " }<PolynomialView polynomial={polynomial.clone()} /></li>
            }
            if let Some(regions) = lattice.regions { <li>{ format!("Regions of real space: {regions}") }</li> }
            // With a `unique_degree`, one of the engine's notes says this already.
            if lattice.generic && lattice.unique_degree.is_none() { <li>{ "The hyperplanes are in general position." }</li> }
            if !at_infinity.is_empty() {
                <li>
                    { format!("At infinity, where they impose no condition: {}, ", counted(lattice.flats_at_infinity.len(), "flat")) }
                    { if lattice.flats_at_infinity.len() > 6 { "among them " } else { "namely " } }{ at_infinity }{ "." }
                </li>
            }
            for note in &lattice.notes { <li>{ note }</li> }
        </ul>
    }
}
