//! Sliders through the affine space of all decompositions of the greatest degree.

use std::rc::Rc;

use hyperapart::model::{Factor, Space, Term};
use hyperapart_wasm::queries::SpacePoint;
use web_sys::{HtmlInputElement, InputEvent};
use yew::{Callback, Html, Properties, TargetCast, component, html};

use super::partial_sums::{PartialSums, use_omitted};
use super::plot::{Plot, use_viewport};
use crate::engine::use_query;
use crate::numeric::{SmallFraction, parse_number};
use crate::pictures::{DrawnSum, MapKey, Shared, use_shared};
use crate::state::{Pictures, Solved, use_store};
use crate::typeset::{Sum, abbreviates};
use crate::widgets::{Slider, Waiting, use_unfolding};

/// A slider goes in quarters, this many to each side.
const QUARTERS: i64 = 24;
const SLIDERS_AT_FIRST: usize = 6;

/// Which sums are counted, and how many there are.
pub fn dimension_sentence(space: &Space) -> String {
    let counted = space.notes.first().map_or("", String::as_str);
    match space.dimension.as_str() {
        "0" => format!("{counted} There is exactly one."),
        dimension => format!("{counted} They form a space of dimension {dimension}."),
    }
}

#[derive(PartialEq, Properties)]
pub struct SpaceProps {
    pub solved: Solved,
}

#[component]
pub fn SpaceTool(SpaceProps { solved }: &SpaceProps) -> Html {
    let store = use_store();
    let coordinates = store.view.pictures.coordinates.clone();
    let asked = use_query(Some((solved.source.clone(), SpacePoint { coordinates: coordinates.clone() })));
    // The sliders stay through a mistyped number, so that it can be mended.
    let answer = asked
        .latest
        .as_ref()
        .filter(|latest| latest.source == solved.source)
        .map(|latest| Shared(latest.answer.clone()));
    let drawn = use_shared(answer.clone(), |answer| {
        let (space, point) = &**answer.as_ref()?;
        space.field.is_none().then_some(())?;
        DrawnSum::new(&space.variables, &space.factors, &[], point.terms.clone())
    });
    let whole = use_shared(solved.clone(), |solved| DrawnSum::fraction(solved.function()));
    let viewport = use_viewport(whole);
    let (off, onoff) = use_omitted(drawn.as_deref());
    let (limit, more) = use_unfolding(SLIDERS_AT_FIRST);
    let waiting = html! { <Waiting<SpacePoint> asked={asked.clone()} /> };
    let Some(answer) = answer else { return waiting };
    let (space, point) = &*answer;

    let relations = space.relations.as_deref().unwrap_or_default();
    let factors: Rc<[Factor]> = space.factors.clone().into();
    let abbreviate = abbreviates(factors.len(), store.view.abbreviate);
    let slider = |(index, terms): (usize, &Vec<Term>)| {
        let store = store.dispatcher();
        let onvalue = Callback::from(move |value: String| {
            store.dispatch(Pictures::change(move |settings| {
                settings.coordinates.resize(settings.coordinates.len().max(index + 1), "0".to_owned());
                settings.coordinates[index] = value;
                settings.omitted.clear();
            }));
        });
        let value = coordinates.get(index).map_or("0", String::as_str).to_owned();
        html! { <Direction {index} terms={terms.clone()} factors={factors.clone()} {abbreviate} {value} {onvalue} /> }
    };
    let beside = {
        let reducible = point.reducible.clone();
        Callback::from(
            move |place: usize| html! { if reducible.contains(&place) { <small class="tag">{ "reducible" }</small> } },
        )
    };
    let reset = {
        let store = store.dispatcher();
        move |_| store.dispatch(Pictures::change(|settings| settings.coordinates.clear()))
    };
    html! {
        <div class="tool space">
            <p class="verdict" role="status">
                <strong>{ dimension_sentence(space) }</strong>
                if !relations.is_empty() { { " Each slider adds a multiple of a sum that is zero." } }
            </p>
            for note in space.notes.iter().skip(1) { <p class="note">{ note }</p> }
            { for relations.iter().enumerate().take(limit).map(slider) }
            if relations.len() > limit || !coordinates.is_empty() {
                <p class="row">
                    if relations.len() > limit { <button class="button" onclick={more}>{ format!("More sliders ({} left)", relations.len() - limit) }</button> }
                    if !coordinates.is_empty() { <button class="button" onclick={reset}>{ "Back to the start" }</button> }
                </p>
            }
            { waiting }
            if space.field.is_some() && asked.failure.is_none() { <Sum terms={point.terms.clone()} factors={factors.clone()} {abbreviate} /> }
            if let Some((drawn, viewport)) = drawn.zip(viewport).filter(|_| asked.failure.is_none()) {
                <PartialSums drawn={drawn.clone()} of="this decomposition" off={off.clone()} {onoff} {beside} />
                <div class="plots abreast"><Plot {drawn} viewport={viewport.clone()} of="this decomposition" {off} /></div>
                <p class="row note picture-key">
                    if space.variables.len() > 1 { <MapKey /> }
                    if !relations.is_empty() { <span>{ "The terms change; their sum does not." }</span> }
                </p>
                { viewport.section.caption() }
            }
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct DirectionProps {
    index: usize,
    /// A sum that is zero.
    terms: Vec<Term>,
    factors: Rc<[Factor]>,
    abbreviate: bool,
    value: String,
    onvalue: Callback<String>,
}

#[component]
fn Direction(DirectionProps { index, terms, factors, abbreviate, value, onvalue }: &DirectionProps) -> Html {
    let number = index + 1;
    let quarters = (4.0 * parse_number(value).unwrap_or(0.0)).round() as i64;
    let onslide = onvalue.reform(|quarters: i64| {
        SmallFraction::recover(quarters as f64 / 4.0, 4).map(|value| value.to_string()).unwrap_or_default()
    });
    let oninput =
        onvalue.reform(|event: InputEvent| event.target_unchecked_into::<HtmlInputElement>().value());
    html! {
        <div class="card direction">
            <div class="row">
                <math><msub><mi>{ "t" }</mi><mn>{ number }</mn></msub><mo form="infix">{ "=" }</mo></math>
                <input type="text" size="4" aria-label={format!("Exact value of t{number}")} value={value.clone()} {oninput} />
                <Slider label={format!("t{number}")} value={quarters} least={-QUARTERS} greatest={QUARTERS} spoken={value.clone()} {onslide} />
            </div>
            <p class="relation">
                <Sum terms={terms.clone()} factors={factors.clone()} abbreviate={*abbreviate} />
                <math><mo form="infix">{ "=" }</mo><mn>{ "0" }</mn></math>
            </p>
        </div>
    }
}
