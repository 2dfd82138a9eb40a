//! Choosing how to look at three or more variables.

use hyperapart::model::Lattice;
use web_sys::{HtmlInputElement, InputEvent};
use yew::{Callback, Html, Properties, TargetCast, component, html};

use crate::numeric::parse_number;
use crate::pictures::{DrawnSum, Shared};
use crate::state::{Pictures, SliceChoice, use_store};
use crate::typeset::{flat_name, variable_math};
use crate::widgets::Choice;

/// The list offers this many flats, the largest first; the table of flats reaches all.
const LISTED_FLATS: usize = 40;

#[derive(PartialEq, Properties)]
pub struct SlicePickerProps {
    pub drawn: Shared<DrawnSum>,
    pub lattice: Option<Shared<Lattice>>,
    pub witness: Option<Vec<usize>>,
    /// Whether the planes can be drawn in space.
    pub planes: bool,
}

#[component]
pub fn SlicePicker(props: &SlicePickerProps) -> Html {
    let store = use_store();
    let float_sum = &props.drawn.float_sum;
    let has_chart = float_sum.dimension() == 3 && float_sum.is_central();
    let is_gone = |factors: &[usize]| {
        props.lattice.as_ref().is_some_and(|lattice| lattice.flats.iter().all(|flat| flat.factors != factors))
    };
    let slice_choice = match store.view.pictures.slice_choice.clone() {
        None if props.planes => None,
        None | Some(SliceChoice::Chart) => {
            Some(if has_chart { SliceChoice::Chart } else { SliceChoice::General { seed: 0 } })
        }
        // An edit can take the flat away, and the picture is then of a general slice.
        Some(SliceChoice::Through { flat, .. }) if is_gone(&flat) => Some(SliceChoice::General { seed: 0 }),
        chosen => chosen,
    };
    let choose = {
        let store = store.dispatcher();
        Callback::from(move |slice_choice: Option<SliceChoice>| {
            store.dispatch(Pictures::change(|settings| settings.slice_choice = slice_choice))
        })
    };
    let mut flats: Vec<_> = props
        .lattice
        .iter()
        .flat_map(|lattice| &lattice.flats)
        .filter(|flat| flat.rank > 0 && !flat.point.is_empty())
        .collect();
    flats.sort_by_key(|flat| (Some(&flat.factors) != props.witness.as_ref(), std::cmp::Reverse(flat.size)));
    let mut flats: Vec<Vec<usize>> =
        flats.into_iter().take(LISTED_FLATS).map(|flat| flat.factors.clone()).collect();

    let values = (1..=float_sum.dimension()).map(|value| value.to_string()).collect();
    let kinds = [
        props.planes.then_some(("Planes in space", None)),
        has_chart.then_some(("Projective chart", Some(SliceChoice::Chart))),
        Some(("General slice", Some(SliceChoice::General { seed: 0 }))),
        Some(("Slice along two axes", Some(SliceChoice::Axes { across: 0, up: 1, values }))),
        flats
            .first()
            .map(|flat| ("Slice through a flat", Some(SliceChoice::Through { flat: flat.clone(), seed: 0 }))),
    ];
    let (names, kinds): (Vec<String>, Vec<Option<SliceChoice>>) =
        kinds.into_iter().flatten().map(|(name, kind)| (name.to_owned(), kind)).unzip();
    let kind_of = |slice_choice: &Option<SliceChoice>| slice_choice.as_ref().map(std::mem::discriminant);
    let selected = kinds.iter().position(|kind| kind_of(kind) == kind_of(&slice_choice)).unwrap_or(0);
    let another = |next: SliceChoice| html! { <button class="button" onclick={choose.reform(move |_| Some(next.clone()))}>{ "Another" }</button> };
    let details = match slice_choice {
        Some(SliceChoice::General { seed }) => another(SliceChoice::General { seed: seed.wrapping_add(1) }),
        Some(SliceChoice::Through { flat, seed }) => {
            if !flats.contains(&flat) {
                flats.push(flat.clone());
            }
            let name = |flat: &Vec<usize>| {
                flat_name(flat) + if Some(flat) == props.witness.as_ref() { " witness" } else { "" }
            };
            let (names, selected) = (
                flats.iter().map(name).collect::<Vec<_>>(),
                flats.iter().position(|other| *other == flat).unwrap_or(0),
            );
            let onchoose = choose.reform(move |index: usize| {
                flats.get(index).map(|flat| SliceChoice::Through { flat: flat.clone(), seed })
            });
            html! { <><Choice label="Flat" {names} {selected} {onchoose} />{ another(SliceChoice::Through { flat, seed: seed.wrapping_add(1) }) }</> }
        }
        Some(SliceChoice::Axes { across, up, values }) => {
            axes(&float_sum.variables, [across, up], values, &choose)
        }
        Some(SliceChoice::Chart) | None => html! {},
    };
    html! {
        <div class="row slice-picker">
            <Choice label="View" {names} {selected} onchoose={choose.reform(move |index: usize| kinds.get(index).cloned().flatten())} />
            { details }
        </div>
    }
}

fn axes(
    variables: &[String],
    chosen: [usize; 2],
    mut values: Vec<String>,
    choose: &Callback<Option<SliceChoice>>,
) -> Html {
    values.resize(variables.len(), "0".to_owned());
    let axis = |which: usize, label: &'static str| {
        let values = values.clone();
        let onchoose = choose.reform(move |variable: usize| {
            let mut next = chosen;
            if variable == chosen[1 - which] {
                next.reverse();
            }
            next[which] = variable;
            Some(SliceChoice::Axes { across: next[0], up: next[1], values: values.clone() })
        });
        html! { <Choice {label} names={variables.to_vec()} selected={chosen[which]} {onchoose} /> }
    };
    let held = |(index, name): (usize, &String)| {
        let (value, values) = (values[index].clone(), values.clone());
        let oninput = choose.reform(move |event: InputEvent| {
            let mut values = values.clone();
            values[index] = event.target_unchecked_into::<HtmlInputElement>().value();
            Some(SliceChoice::Axes { across: chosen[0], up: chosen[1], values })
        });
        let invalid = parse_number(&value).is_none();
        html! {
            <label class="held">
                <math>{ variable_math(name) }<mo>{ "=" }</mo></math>
                <input type="text" size="3" aria-label={format!("Value of {name}")} aria-invalid={invalid.to_string()} {value} {oninput} />
                if invalid { <small>{ "no number; taken as 0" }</small> }
            </label>
        }
    };
    html! {
        <>
            { axis(0, "Across") }
            { axis(1, "Up") }
            { for variables.iter().enumerate().filter(|(index, _)| !chosen.contains(index)).map(held) }
        </>
    }
}
