//! The main picture of the arrangement, in as many dimensions as the function has.

mod angle;
mod line_drag;
mod polygon;
mod viewpoint;

use glam::{DVec2, dvec2};
use hyperapart::report::Lattice;
use yew::{Callback, Html, Properties, component, hook, html};

use self::angle::AnglePicker;
use self::line_drag::use_line_drag;
use self::polygon::use_polygon;
use self::viewpoint::use_viewpoint;
use super::figures::SolidFigure;
use super::{GraphFigure, MapKey, PlaneFigure, Shared, Sight, Subject, use_shared};
use crate::scene::Window;
use crate::scene::solid::{Camera, Solid};
use crate::state::{Angle, Pictures, Solved, use_store};
use crate::typeset::label;
use crate::wording::{counted, list};

/// With more, the zero curve would only crowd the picture.
const FEW_FACTORS: usize = 8;

#[derive(Clone, PartialEq, Properties)]
pub struct ArrangementProps {
    pub solved: Solved,
    pub subject: Shared<Subject>,
    /// The lattice of this very solution, once it is known.
    pub lattice: Option<Shared<Lattice>>,
}

impl ArrangementProps {
    fn witness(&self) -> Option<Vec<usize>> {
        let witness = self.solved.decomposition()?.witness.as_ref()?;
        (!witness.at_infinity).then(|| witness.factors.clone())
    }
}

#[component]
pub fn ArrangementView(props: &ArrangementProps) -> Html {
    let store = use_store();
    let angle = store.view.pictures.angle.clone();
    let solid = use_shared(props.subject.clone(), |subject| Solid::new(&subject.model));
    let model = &props.subject.model;
    let picture = match (model.dimension(), solid.clone()) {
        (0, _) => html! { <p class="note">{ "A constant has no poles to draw." }</p> },
        (1, _) => html! { <OnLine ..props.clone() /> },
        (_, Some(solid)) if angle.is_none() => html! { <InSpace arrangement={props.clone()} {solid} /> },
        _ => html! { <InPlane ..props.clone() /> },
    };
    html! {
        <div class="arrangement-view">
            if model.dimension() > 2 {
                <AnglePicker subject={props.subject.clone()} lattice={props.lattice.clone()} witness={props.witness()} planes={solid.is_some()} />
            }
            { picture }
        </div>
    }
}

/// The window that the user has moved to in the coordinates named `of`.
#[hook]
fn use_window(of: String) -> (Option<Window>, Callback<Option<Window>>) {
    let (place, onplace) = use_viewpoint(of);
    let window = place.map(|[x, y, radius]| Window { centre: dvec2(x, y), radius }.sane());
    (
        window,
        onplace.reform(|window: Option<Window>| {
            window.map(|window| [window.centre.x, window.centre.y, window.radius])
        }),
    )
}

/// Says so when the picture shows only part of the sum.
fn partial_note(subject: &Subject, off: usize) -> Html {
    let total = subject.terms.len();
    html! { if off > 0 { <strong class="partial">{ format!("Partial sum: {} of {}", total.saturating_sub(off), counted(total, "term")) }</strong> } }
}

#[component]
fn OnLine(ArrangementProps { subject, .. }: &ArrangementProps) -> Html {
    let store = use_store();
    let sight = Sight::new(&subject.model, None, None);
    let (window, onwindow) = use_window(sight.key());
    let parameter = subject.model.variables.concat();
    let label = format!("The graph of the function of {parameter}, with its poles");
    html! {
        <>
            <GraphFigure subject={subject.clone()} slice={sight.slice} {parameter} {label} {window} {onwindow} off={store.off.clone()} main=true />
            <p class="row note picture-key">
                <span><span class="stroke of-sum" />{ "the sum" }</span>
                <span><span class="stroke of-term" />{ "its terms" }</span>
                if !store.off.is_empty() { <span><span class="stroke of-function" />{ "the function" }</span> }
                { partial_note(subject, store.off.len()) }
            </p>
        </>
    }
}

#[derive(PartialEq, Properties)]
struct InSpaceProps {
    arrangement: ArrangementProps,
    solid: Shared<Solid>,
}

#[component]
fn InSpace(InSpaceProps { arrangement, solid }: &InSpaceProps) -> Html {
    let model = &arrangement.subject.model;
    let (place, onplace) = use_viewpoint(format!("camera {}", model.variables.join(" ")));
    let camera = place.map_or_else(
        || solid.first_camera(),
        |[yaw, pitch, zoom]| Camera { yaw, pitch, zoom }.turned(DVec2::ZERO, 1.0),
    );
    let oncamera =
        onplace.reform(|camera: Option<Camera>| camera.map(|camera| [camera.yaw, camera.pitch, camera.zoom]));
    let witness = arrangement.witness();
    let mut flats = arrangement.lattice.iter().flat_map(|lattice| &lattice.flats);
    let witness_is_line = flats.any(|flat| flat.rank == 2 && Some(&flat.factors) == witness.as_ref());
    let planes: Vec<usize> = model.hyperplanes().map(|(index, _)| index).collect();
    let curved =
        list((0..arrangement.subject.factors.len()).filter(|index| !planes.contains(index)).map(label));
    html! {
        <>
            <SolidFigure
                subject={arrangement.subject.clone()} solid={solid.clone()} {camera} {oncamera}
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
    // Any other slice is not chosen and drawn again when the lattice arrives.
    let lattice = props.lattice.clone().filter(|_| matches!(settings.angle, Some(Angle::Through { .. })));
    let sight =
        use_shared((props.subject.clone(), settings.angle.clone(), lattice), |(subject, angle, lattice)| {
            Some(Sight::new(&subject.model, angle.as_ref(), lattice.as_deref()))
        });
    let (window, onwindow) = use_window(sight.as_deref().map(Sight::key).unwrap_or_default());
    let polygon = use_polygon(&onwindow);
    let drag = use_line_drag(&props.solved, &onwindow);
    let Some(sight) = sight else { return html! {} };
    let (home, grip) = match polygon {
        Some((home, grip)) => (Some(home), grip),
        None => (None, drag.grip),
    };
    // While the engine catches up with a drag, its claims are about a place that the line has left.
    let caught_up = drag.subject.is_none() || props.solved.source.text == store.source.text;
    let subject = drag.subject.unwrap_or_else(|| props.subject.clone());
    let same_lines = caught_up && subject.factors.len() == props.subject.factors.len();
    let toggle = |hidden: bool, set: fn(&mut Pictures, bool)| {
        let store = store.dispatcher();
        html! { <input type="checkbox" checked={!hidden} onchange={move |_| store.dispatch(Pictures::change(move |settings| set(settings, !hidden)))} /> }
    };
    let zero_curve = settings.zero_curve.unwrap_or(subject.factors.len() <= FEW_FACTORS);
    let hint = if home.is_some() { "Drag a vertex" } else { "Drag a line" };
    html! {
        <>
            <PlaneFigure
                label={format!("The arrangement of {} in a plane, over a map of the function", counted(subject.factors.len(), "factor"))}
                {subject} sight={sight.clone()} {window} {onwindow} {home} main=true
                off={store.off.clone()} map={!settings.hide_map} {zero_curve}
                witness={props.witness().filter(|_| same_lines)} lattice={props.lattice.clone().filter(|_| same_lines)}
                overlays={grip.overlays} movable={grip.movable.clone()} onpull={grip.onpull}
            />
            <div class="row note picture-key">
                <label>{ toggle(settings.hide_map, |settings, hide| settings.hide_map = hide) }<MapKey /></label>
                if store.off.is_empty() {
                    <label>
                        { toggle(!zero_curve, |settings, hide| settings.zero_curve = Some(!hide)) }
                        <span class="stroke of-zeros" />{ "zeros of the numerator " }<math><mi>{ "f" }</mi></math>
                    </label>
                    if !grip.movable.is_empty() { <span class="hint">{ hint }</span> }
                }
                { partial_note(&props.subject, store.off.len()) }
            </div>
            { sight.caption() }
        </>
    }
}
