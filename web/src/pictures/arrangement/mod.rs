//! The main picture of the arrangement, in as many dimensions as the function has.

mod builder;
mod construction;
mod editing;
mod polygon;
mod slice_picker;
mod term_picker;
mod viewpoint;

use glam::{DVec2, dvec2};
use hyperapart::model::Lattice;
use yew::{Callback, Html, Properties, component, hook, html};

use self::editing::use_editing;
use self::polygon::use_polygon;
use self::slice_picker::SlicePicker;
use self::term_picker::use_term_picker;
use self::viewpoint::use_viewpoint;
use super::figures::SolidFigure;
use super::{CrossSection, DrawnSum, GraphFigure, MapKey, PlaneFigure, Shared, use_shared};
use crate::scene::Window;
use crate::scene::solid::{Camera, PlanesInSpace};
use crate::state::{Pictures, SliceChoice, Solved, use_store};
use crate::typeset::label;
use crate::wording::{counted, list};

/// With more, the zero curve would only crowd the picture.
const FEW_FACTORS: usize = 8;
/// The fixed window for a function with sliders. One that followed the poles would hide their motion.
const UNDER_SLIDERS: Window = Window { centre: DVec2::ZERO, radius: 3.5 };

#[derive(Clone, PartialEq, Properties)]
pub struct ArrangementProps {
    pub solved: Solved,
    pub drawn: Shared<DrawnSum>,
    /// The lattice of this very solution, once it is known.
    pub lattice: Option<Shared<Lattice>>,
    pub has_sliders: bool,
}

impl ArrangementProps {
    fn home(&self) -> Option<Window> {
        self.has_sliders.then_some(UNDER_SLIDERS)
    }

    fn witness(&self) -> Option<Vec<usize>> {
        Some(self.solved.witness()?.factors)
    }
}

#[component]
pub fn ArrangementView(props: &ArrangementProps) -> Html {
    let store = use_store();
    let slice_choice = store.view.pictures.slice_choice.clone();
    let solid = use_shared(props.drawn.clone(), |drawn| PlanesInSpace::new(&drawn.float_sum));
    let float_sum = &props.drawn.float_sum;
    let picture = match (float_sum.dimension(), solid.clone()) {
        (0, _) => html! { <p class="note">{ "A constant has no poles to draw." }</p> },
        (1, _) => html! { <OnLine ..props.clone() /> },
        (_, Some(solid)) if slice_choice.is_none() => {
            html! { <InSpace arrangement={props.clone()} {solid} /> }
        }
        _ => html! { <InPlane ..props.clone() /> },
    };
    html! {
        <div class="arrangement-view">
            if float_sum.dimension() > 2 {
                <SlicePicker drawn={props.drawn.clone()} lattice={props.lattice.clone()} witness={props.witness()} planes={solid.is_some()} />
            }
            { picture }
        </div>
    }
}

/// The window that the user has moved to in the coordinates named `of`.
#[hook]
fn use_window(of: String) -> (Option<Window>, Callback<Option<Window>>) {
    let (place, onplace) = use_viewpoint(of);
    let window = place.map(|[x, y, radius]| Window { centre: dvec2(x, y), radius }.clamped());
    (
        window,
        onplace.reform(|window: Option<Window>| {
            window.map(|window| [window.centre.x, window.centre.y, window.radius])
        }),
    )
}

/// Says so when the picture shows only part of the sum.
fn partial_note(drawn: &DrawnSum, off: usize) -> Html {
    let total = drawn.terms.len();
    html! { if off > 0 { <strong class="partial">{ format!("Partial sum: {} of {}", total.saturating_sub(off), counted(total, "term")) }</strong> } }
}

#[component]
fn OnLine(props: &ArrangementProps) -> Html {
    let (store, drawn) = (use_store(), &props.drawn);
    let section = CrossSection::new(&drawn.float_sum, None, None);
    let (window, onwindow) = use_window(section.key());
    let parameter = drawn.float_sum.variables.concat();
    let label = format!("The graph of the function of {parameter}, with its poles");
    html! {
        <>
            <GraphFigure drawn={drawn.clone()} slice={section.slice} {parameter} {label} {window} {onwindow} home={props.home()} off={store.off.clone()} main=true />
            <p class="row note picture-key">
                <span><span class="stroke of-sum" />{ "the sum" }</span>
                <span><span class="stroke of-term" />{ "its terms" }</span>
                if !store.off.is_empty() { <span><span class="stroke of-function" />{ "the function" }</span> }
                { partial_note(drawn, store.off.len()) }
            </p>
        </>
    }
}

#[derive(PartialEq, Properties)]
struct InSpaceProps {
    arrangement: ArrangementProps,
    solid: Shared<PlanesInSpace>,
}

#[component]
fn InSpace(InSpaceProps { arrangement, solid }: &InSpaceProps) -> Html {
    let float_sum = &arrangement.drawn.float_sum;
    let (place, onplace) = use_viewpoint(format!("camera {}", float_sum.variables.join(" ")));
    let camera = place.map_or_else(
        || solid.first_camera(),
        |[yaw, pitch, zoom]| Camera { yaw, pitch, zoom }.turned(DVec2::ZERO, 1.0),
    );
    let oncamera =
        onplace.reform(|camera: Option<Camera>| camera.map(|camera| [camera.yaw, camera.pitch, camera.zoom]));
    let witness = arrangement.witness();
    let planes: Vec<usize> = float_sum.hyperplanes().map(|(index, _)| index).collect();
    let mut flats = arrangement.lattice.iter().flat_map(|lattice| &lattice.flats);
    let witness_is_line = flats.any(|flat| flat.rank == 2 && Some(&flat.factors) == witness.as_ref())
        && witness.iter().flatten().all(|factor| planes.contains(factor));
    let curved = list(
        (0..arrangement.drawn.factors.len())
            .filter(|&index| {
                !planes.contains(&index) && arrangement.drawn.factors[index].polynomial.degree() > 0
            })
            .map(label),
    );
    html! {
        <>
            <SolidFigure
                drawn={arrangement.drawn.clone()} solid={solid.clone()} {camera} {oncamera}
                label={format!("The arrangement of {} in space", counted(planes.len(), "plane"))}
                {witness} lattice={arrangement.lattice.clone()}
            />
            <p class="note picture-key">
                { "Drag to turn the planes." }
                if witness_is_line { { " The thick line is the witness." } }
                if !curved.is_empty() { { format!(" Nonlinear factors ({curved}) are drawn only in a slice.") } }
            </p>
        </>
    }
}

#[component]
fn InPlane(props: &ArrangementProps) -> Html {
    let store = use_store();
    let settings = &store.view.pictures;
    // Only a slice through a flat needs the lattice. Leaving it out spares the others a redraw.
    let lattice =
        props.lattice.clone().filter(|_| matches!(settings.slice_choice, Some(SliceChoice::Through { .. })));
    let section = use_shared(
        (props.drawn.clone(), settings.slice_choice.clone(), lattice),
        |(drawn, slice_choice, lattice)| {
            Some(CrossSection::new(&drawn.float_sum, slice_choice.as_ref(), lattice.as_deref()))
        },
    );
    let (window, onwindow) = use_window(section.as_deref().map(CrossSection::key).unwrap_or_default());
    let polygon = use_polygon(&onwindow);
    let (editing, edited) = use_editing(&props.solved, &onwindow);
    let (spotlight, term_picker) = use_term_picker(&props.drawn);
    let Some(section) = section else { return html! {} };
    let (home, draggables) = match polygon {
        Some((home, draggables)) => (Some(home), draggables),
        None => (props.home(), editing),
    };
    // While the engine catches up with a drag, its claims are about a place that the line has left.
    let caught_up = edited.is_none() || props.solved.source.text == store.source.text;
    let drawn = edited.unwrap_or_else(|| props.drawn.clone());
    let same_lines = caught_up && drawn.factors.len() == props.drawn.factors.len();
    let toggle = |hidden: bool, set: fn(&mut Pictures, bool)| {
        let store = store.dispatcher();
        html! { <input type="checkbox" checked={!hidden} onchange={move |_| store.dispatch(Pictures::change(move |settings| set(settings, !hidden)))} /> }
    };
    let zero_curve = settings.zero_curve.unwrap_or(drawn.factors.len() <= FEW_FACTORS);
    html! {
        <>
            <div class="row build-tools">{ draggables.tools }</div>
            <PlaneFigure
                label={format!("The arrangement of {} in a plane, over a map of the function", counted(drawn.factors.len(), "factor"))}
                {drawn} section={section.clone()} {window} {onwindow} {home} {spotlight} main=true
                off={store.off.clone()} map={!settings.hide_map} {zero_curve}
                witness={props.solved.witness().filter(|_| same_lines)} lattice={props.lattice.clone().filter(|_| same_lines)}
                overlays={draggables.overlays} movable={draggables.movable} ondrag={draggables.ondrag}
            />
            <div class="row note picture-key">
                <label>{ toggle(settings.hide_map, |settings, hide| settings.hide_map = hide) }<MapKey /></label>
                if store.off.is_empty() {
                    <label>
                        { toggle(!zero_curve, |settings, hide| settings.zero_curve = Some(!hide)) }
                        <span class="stroke of-zeros" />{ "zeros of the numerator " }<math><mi>{ "f" }</mi></math>
                    </label>
                }
                { partial_note(&props.drawn, store.off.len()) }
            </div>
            { term_picker }
            { section.caption() }
        </>
    }
}
