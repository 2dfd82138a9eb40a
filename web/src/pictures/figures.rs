//! The three kinds of picture of a sum: its graph, its map in a plane, and its planes in space.

use std::collections::BTreeSet;

use glam::DVec2;
use hyperapart::model::{Lattice, Witness};
use yew::{AttrValue, Callback, Html, Properties, component, html, use_memo, use_node_ref};

use super::legend::Legend;
use super::stage::{Gesture, Motion, Stage, covered, use_quality, use_size};
use super::{CrossSection, DrawnSum, Shared, use_shared};
use crate::numeric::{Precision, RoundedSum, Slice, SlicedSum};
use crate::scene::graph::{self, Graph};
use crate::scene::overlay::Overlay;
use crate::scene::plane::Plane;
use crate::scene::shading::{Scale, Shading, can_shade};
use crate::scene::solid::{Camera, PlanesInSpace};
use crate::scene::{Frame, Target, Window, points};
use crate::state;

const TOO_LARGE: &str = "This function is too large to draw.";

/// Passes pans and zooms to `onwindow`, with `None` for the first window, and all else to `ondrag`.
pub(super) fn route_gestures(
    view: Option<(Frame, Window)>,
    onwindow: &Callback<Option<Window>>,
    ondrag: &Callback<(Gesture, Frame, Window)>,
) -> Callback<Gesture> {
    let (onwindow, ondrag) = (onwindow.clone(), ondrag.clone());
    Callback::from(move |gesture| match (gesture, view) {
        (Gesture::Move { shift, pivot, zoom }, Some((frame, window))) => {
            onwindow.emit(Some(frame.moved(window, shift, pivot, zoom)))
        }
        (Gesture::Fit, _) => onwindow.emit(None),
        (gesture, Some((frame, window))) => ondrag.emit((gesture, frame, window)),
        (_, None) => {}
    })
}

fn motion(main: bool) -> Motion {
    if main { Motion::Free } else { Motion::Inline }
}

#[derive(PartialEq, Properties)]
pub struct PlaneProps {
    pub drawn: Shared<DrawnSum>,
    pub section: Shared<CrossSection>,
    pub label: AttrValue,
    /// Where the user has moved to, if anywhere.
    pub window: Option<Window>,
    pub onwindow: Callback<Option<Window>>,
    /// The terms that the map leaves out.
    #[prop_or_default]
    pub off: BTreeSet<usize>,
    /// The window to start from; by default, one around the lines.
    #[prop_or_default]
    pub home: Option<Window>,
    /// Whether this is the page's main picture.
    #[prop_or_default]
    pub main: bool,
    #[prop_or(true)]
    pub map: bool,
    /// Maps the digits that this sum loses, in place of its values.
    #[prop_or_default]
    pub digits_lost: Option<(Shared<RoundedSum>, Precision)>,
    #[prop_or_default]
    pub zero_curve: bool,
    #[prop_or_default]
    pub witness: Option<Witness>,
    #[prop_or_default]
    pub lattice: Option<Shared<Lattice>>,
    #[prop_or_default]
    pub spotlight: Option<state::Target>,
    #[prop_or_default]
    pub overlays: Vec<Overlay>,
    #[prop_or_default]
    pub movable: Vec<Target>,
    #[prop_or_default]
    pub ondrag: Callback<(Gesture, Frame, Window)>,
}

#[component]
pub fn PlaneFigure(props: &PlaneProps) -> Html {
    let node = use_node_ref();
    let size = use_size(&node);
    let on_section = (props.drawn.clone(), props.section.clone());
    let whole = use_shared(on_section.clone(), |(drawn, section)| drawn.whole(&section.slice));
    let terms = use_shared((on_section.clone(), props.off.is_empty()), |((drawn, section), all_on)| {
        if *all_on { None } else { SlicedSum::new(&drawn.float_sum, &section.slice) }
    });
    let partial = use_shared((terms, props.off.clone()), |(terms, off)| {
        Some(terms.as_ref()?.partial(|term| !off.contains(&term)))
    });
    let sum = if props.off.is_empty() { whole.clone() } else { partial };
    let overview = use_memo(whole.clone(), |whole| {
        whole.as_deref().map(points::overview).unwrap_or(Window::around(&[]))
    });
    let home = props.home.unwrap_or(*overview);
    let window = props.window.unwrap_or(home);
    // The colour scale is refitted only at each fourfold zoom, so that the shades do not drift.
    let sampled =
        Window { radius: home.radius * 4f64.powf((window.radius / home.radius).log(4.0).round()), ..home };
    let scale = use_memo((whole.clone(), sampled), |(whole, sampled)| {
        whole.as_ref().map(|whole| Scale::fit(whole, Frame::new(*sampled, DVec2::splat(400.0))))
    });
    let frame = size.map(|size| Frame::new(window, size));
    let quality = use_quality((sum.clone(), frame));
    let losses = use_shared(
        (props.digits_lost.clone(), props.section.clone(), frame, quality),
        |(lost, section, ..)| {
            let (sum, precision) = lost.as_ref()?;
            Some(Shading::of_digits_lost(sum, *precision, &section.slice, frame?, quality))
        },
    );
    let shaded = sum.filter(|sum| can_shade(sum));
    let zero_curve = props.zero_curve && props.off.is_empty() && shaded.is_some();
    let inputs = (
        on_section,
        shaded.clone(),
        frame,
        quality,
        (props.map, zero_curve, losses.clone()),
        props.witness.clone(),
        props.overlays.clone(),
    );
    let scene = use_shared(inputs, |_| {
        let frame = frame?;
        let plane = Plane {
            float_sum: &props.drawn.float_sum,
            sliced: whole.as_ref()?,
            map: shaded.as_deref().zip(*scale).filter(|_| props.map),
            zero_curve,
            frame,
            axes: props.section.axes.as_ref().map(|[across, up]| [across.as_str(), up.as_str()]),
            witness: props.witness.as_ref(),
            covered: &covered(frame.size, motion(props.main)),
            overlays: &props.overlays,
            quality,
        };
        let mut scene = plane.scene();
        scene.shading = scene.shading.or(losses.as_deref().cloned());
        Some(scene)
    });
    let legend = Legend {
        drawn: Some(props.drawn.clone()),
        lattice: props.lattice.clone(),
        spotlight: props.spotlight.clone(),
    };
    let ongesture = route_gestures(frame.map(|frame| (frame, window)), &props.onwindow, &props.ondrag);
    let problem = match &whole {
        None => Some(TOO_LARGE),
        Some(whole)
            if whole
                .divisors()
                .any(|(_, divisor, role)| divisor.degree().is_none() && role.multiplicity() > 0) =>
        {
            Some("This slice lies inside a pole, so the function has no values on it.")
        }
        Some(_) => (shaded.is_none() && props.map)
            .then_some("This sum is too large to shade, so only its poles are drawn."),
    };
    html! {
        <>
            <Stage {node} {scene} {legend} {ongesture} name="arrangement" label={props.label.clone()} motion={motion(props.main)} movable={props.movable.clone()} />
            if let Some(problem) = problem { <p class="note">{ problem }</p> }
        </>
    }
}

/// What the shades of a map mean.
#[component]
pub fn MapKey() -> Html {
    html! {
        <span class="map-key">
            <span class="ramp negative" aria-hidden="true">{ "−" }</span>
            <span class="ramp positive" aria-hidden="true">{ "+" }</span>
            { "sign and size" }
        </span>
    }
}

#[derive(PartialEq, Properties)]
pub struct GraphProps {
    pub drawn: Shared<DrawnSum>,
    /// The graph runs along its first axis.
    pub slice: Slice,
    pub parameter: AttrValue,
    pub label: AttrValue,
    pub window: Option<Window>,
    pub onwindow: Callback<Option<Window>>,
    #[prop_or_default]
    pub off: BTreeSet<usize>,
    /// The window to start from; by default, one around the poles.
    #[prop_or_default]
    pub home: Option<Window>,
    #[prop_or_default]
    pub main: bool,
    #[prop_or_default]
    pub spotlight: Option<state::Target>,
}

#[component]
pub fn GraphFigure(props: &GraphProps) -> Html {
    let node = use_node_ref();
    let size = use_size(&node);
    let sliced = use_shared((props.drawn.clone(), props.slice.clone()), |(drawn, slice)| {
        SlicedSum::new(&drawn.float_sum, slice)
    });
    let home = use_memo((sliced.clone(), props.home), |(sliced, home)| {
        let home = home.unwrap_or(graph::overview(sliced.as_ref()?));
        Some((home, graph::aspect(sliced.as_ref()?, home)))
    });
    let view = home.zip(size).map(|((home, aspect), size)| {
        let window = props.window.unwrap_or(home);
        (graph::frame(window, aspect, size), window)
    });
    let scene = use_shared((sliced.clone(), view, props.off.clone()), |(sliced, view, off)| {
        let (frame, included) = (view.as_ref()?.0, &|term| !off.contains(&term));
        let covered = &covered(frame.size, motion(props.main));
        Some(
            Graph {
                float_sum: &props.drawn.float_sum,
                sliced: sliced.as_ref()?,
                included,
                frame,
                parameter: &props.parameter,
                covered,
            }
            .scene(),
        )
    });
    let legend =
        Legend { drawn: Some(props.drawn.clone()), lattice: None, spotlight: props.spotlight.clone() };
    let ongesture = route_gestures(view, &props.onwindow, &Callback::noop());
    html! {
        <>
            <Stage {node} {scene} {legend} {ongesture} name="graph" label={props.label.clone()} motion={motion(props.main)} />
            if !sliced.is_some_and(|sliced| sliced.has_values()) { <p class="note">{ TOO_LARGE }</p> }
        </>
    }
}

#[derive(PartialEq, Properties)]
pub struct SolidProps {
    pub drawn: Shared<DrawnSum>,
    /// Made from `drawn`.
    pub solid: Shared<PlanesInSpace>,
    pub label: AttrValue,
    pub camera: Camera,
    pub oncamera: Callback<Option<Camera>>,
    pub witness: Option<Vec<usize>>,
    pub lattice: Option<Shared<Lattice>>,
}

#[component]
pub fn SolidFigure(props: &SolidProps) -> Html {
    let node = use_node_ref();
    let inputs = (props.solid.clone(), props.camera, use_size(&node), props.witness.clone());
    let scene = use_shared(inputs, |(solid, camera, size, witness)| {
        let size = (*size)?;
        Some(solid.scene(
            &props.drawn.float_sum,
            *camera,
            size,
            &covered(size, Motion::Free),
            witness.as_deref(),
        ))
    });
    let (camera, oncamera) = (props.camera, props.oncamera.clone());
    let ongesture = Callback::from(move |gesture| match gesture {
        Gesture::Move { shift, zoom, .. } => oncamera.emit(Some(camera.turned(shift, zoom))),
        Gesture::Fit => oncamera.emit(None),
        _ => {}
    });
    let legend = Legend { drawn: Some(props.drawn.clone()), lattice: props.lattice.clone(), spotlight: None };
    html! { <Stage {node} {scene} {legend} {ongesture} name="planes" label={props.label.clone()} motion={Motion::Free} /> }
}
