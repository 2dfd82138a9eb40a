//! A slider for each parameter, and the function at the values that they have.

use std::rc::Rc;

use gloo_timers::callback::Timeout;
use hyperapart::{BigRational, Options, Polynomial};
use hyperapart_wasm::Failure;
use hyperapart_wasm::queries::{Solve, SpecialValue, SpecialValues};
use web_sys::{HtmlInputElement, InputEvent};
use yew::{Callback, Html, Properties, TargetCast, component, hook, html, use_effect_with, use_state_eq};

use crate::engine::use_query;
use crate::notation::parse_exact;
use crate::numeric::to_float;
use crate::pictures::{Shared, shown};
use crate::state::{Pictures, Solved, use_store};
use crate::typeset::{Sum, variable_math};
use crate::widgets::{Slider, message};

const TICKS_PER_UNIT: i64 = 20;
/// A slider reaches this far to either side, or further to take in its value and the special ones.
const REACH: f64 = 3.0;
const MAX_REACH: f64 = 50.0;
/// A special value takes the place of the ticks that are closer to it than this.
const SNAP_TICKS: f64 = 2.5;
const MILLISECONDS_PER_TICK: u32 = 40;
/// Playing lingers on each tick of a special value.
const MILLISECONDS_PER_SPECIAL_TICK: u32 = 250;
const MAX_TERMS_SHOWN: usize = 12;

#[derive(Clone, PartialEq)]
pub struct Parameters {
    pub values: Vec<(String, Polynomial)>,
    /// The function at those values, or at the last ones that the engine has answered for.
    pub solved: Option<Solved>,
    pub is_special: bool,
    special: Option<Shared<Vec<Vec<SpecialValue>>>>,
    failure: Option<Failure>,
}

#[hook]
pub fn use_parameters(solved: &Solved) -> Parameters {
    let store = use_store();
    let names = solved.function().field.iter().flat_map(|field| &field.parameters);
    // The first values are 1, −1, 2, −2 and so on.
    let value = |(place, name): (i64, &String)| {
        let typed = store.view.pictures.parameters.get(name).and_then(|text| parse_exact(text));
        (name.clone(), typed.map_or(((place / 2 + 1) * (1 - place % 2 * 2)).into(), Polynomial::from))
    };
    let values: Vec<_> = (0..).zip(names).map(value).collect();
    let source = (!values.is_empty()).then_some(&solved.source);
    let asked = use_query(
        source.map(|source| (source.with_values(&values, None), Solve { options: Options::default() })),
    );
    let special = shown(&use_query(source.map(|source| (source.clone(), SpecialValues(values.clone())))));
    let lists = special.iter().flat_map(|lists| lists.iter());
    let is_special =
        lists.zip(&values).any(|(list, (_, value))| list.iter().any(|special| special.value == *value));
    let latest = asked
        .latest
        .as_ref()
        .filter(|latest| asked.failure.is_none() && latest.source.text == solved.source.text);
    let solved = latest.map(|latest| Solved {
        source: latest.source.clone(),
        options: Options::default(),
        solution: latest.answer.clone(),
    });
    Parameters { values, solved, is_special, special, failure: asked.failure }
}

#[derive(PartialEq, Properties)]
pub struct SlidersProps {
    pub parameters: Parameters,
}

#[component]
pub fn Sliders(SlidersProps { parameters }: &SlidersProps) -> Html {
    let special = |place: usize| {
        parameters.special.as_ref().and_then(|lists| lists.get(place)).cloned().unwrap_or_default()
    };
    html! {
        <section class="card parameters" aria-label="Parameters">
            for (place, (name, value)) in parameters.values.iter().cloned().enumerate() {
                <Parameter key={name.clone()} name={name.clone()} {value} special={special(place)} />
            }
            <p class="row at-values">
                if let Some(failure) = &parameters.failure {
                    { message(&failure.message) }
                } else if let Some(result) = parameters.solved.as_ref().and_then(Solved::decomposition) {
                    <span class="note">{ format!("At these values, with degree {}:", result.degree) }</span>
                    <Sum terms={result.terms.iter().take(MAX_TERMS_SHOWN).cloned().collect::<Vec<_>>()} factors={Rc::from(result.factors.clone())} />
                    if result.terms.len() > MAX_TERMS_SHOWN { { "+ …" } }
                }
            </p>
        </section>
    }
}

#[derive(PartialEq, Properties)]
struct ParameterProps {
    name: String,
    value: Polynomial,
    special: Vec<SpecialValue>,
}

/// Where a number lies on a slider.
fn in_ticks(value: &Polynomial) -> f64 {
    value.as_constant().as_ref().and_then(to_float).unwrap_or(0.0) * TICKS_PER_UNIT as f64
}

fn value_at(tick: i64, special: &[SpecialValue]) -> Polynomial {
    let distance = |special: &&SpecialValue| (in_ticks(&special.value) - tick as f64).abs();
    let nearest = special
        .iter()
        .min_by(|a, b| distance(a).total_cmp(&distance(b)))
        .filter(|special| distance(special) < SNAP_TICKS);
    nearest.map_or_else(
        || BigRational::new(tick.into(), TICKS_PER_UNIT.into()).into(),
        |special| special.value.clone(),
    )
}

#[component]
fn Parameter(ParameterProps { name, value, special }: &ParameterProps) -> Html {
    let store = use_store();
    // The thumb's tick is kept apart from the value, or snapping would undo every press of an arrow key.
    let (thumb, playing) = (use_state_eq(|| 0), use_state_eq(|| false));
    let tick = if value_at(*thumb, special) == *value { *thumb } else { in_ticks(value).round() as i64 };
    let furthest = special
        .iter()
        .map(|special| in_ticks(&special.value).abs() + SNAP_TICKS)
        .fold(in_ticks(value).abs(), f64::max);
    let reach = (furthest / TICKS_PER_UNIT as f64).clamp(REACH, MAX_REACH).ceil() as i64 * TICKS_PER_UNIT;
    let write = Callback::from({
        let (store, name) = (store.dispatcher(), name.clone());
        move |text: String| {
            let name = name.clone();
            store.dispatch(Pictures::change(|settings| _ = settings.parameters.insert(name, text)));
        }
    });
    let onslide = write.reform({
        let (thumb, special) = (thumb.setter(), special.clone());
        move |tick| {
            thumb.set(tick);
            value_at(tick, &special).to_string()
        }
    });
    let here = special.iter().find(|special| special.value == *value);
    use_effect_with((*playing, tick), {
        let (onslide, wait) = (
            onslide.clone(),
            if here.is_some() { MILLISECONDS_PER_SPECIAL_TICK } else { MILLISECONDS_PER_TICK },
        );
        move |&(playing, tick)| {
            let timer = playing.then(|| {
                Timeout::new(wait, move || onslide.emit(if tick < reach { tick + 1 } else { -reach }))
            });
            move || drop(timer)
        }
    });
    let typed = store.view.pictures.parameters.get(name).cloned().unwrap_or_else(|| value.to_string());
    let oninput = write.reform(|event: InputEvent| event.target_unchecked_into::<HtmlInputElement>().value());
    let jump = |special: &SpecialValue| {
        let text = special.value.to_string();
        let words = format!("{name} = {}: {}", text.replace('-', "−"), special.change);
        html! { <button class="fold" aria-pressed={(special.value == *value).to_string()} onclick={write.reform(move |_| text.clone())}>{ words }</button> }
    };
    html! {
        <div class="row parameter">
            <math>{ variable_math(name) }<mo>{ "=" }</mo></math>
            <input type="text" size="4" aria-label={format!("Value of {name}")} aria-invalid={parse_exact(&typed).is_none().to_string()} value={typed.clone()} {oninput} />
            <Slider label={format!("Parameter {name}")} value={tick.clamp(-reach, reach)} least={-reach} greatest={reach} spoken={value.to_string()} {onslide} />
            <button class="button small" aria-label={format!("Play {name}")} aria-pressed={playing.to_string()} onclick={let playing = playing.clone(); move |_| playing.set(!*playing)}>
                { if *playing { "Stop" } else { "Play" } }
            </button>
            <span class="special-values">{ for special.iter().map(jump) }</span>
        </div>
    }
}
