//! The pictures of a function with non-real poles, and of one modulo a small prime.

use yew::{Callback, Html, Properties, component, html, use_node_ref, use_state_eq};

use super::figures::route_gestures;
use super::legend::Legend;
use super::stage::{Motion, Stage, covered, use_quality, use_size};
use super::{Shared, use_shared};
use crate::numeric::ComplexSum;
use crate::scene::other_planes::{complex_plane, finite_plane};
use crate::scene::{Frame, Window};
use crate::state::{Solved, use_store};

#[derive(PartialEq, Properties)]
pub struct ComplexPlaneProps {
    pub sum: Shared<ComplexSum>,
}

#[component]
pub fn ComplexPlane(ComplexPlaneProps { sum }: &ComplexPlaneProps) -> Html {
    let (store, node, moved) = (use_store(), use_node_ref(), use_state_eq(|| None));
    let window =
        moved.unwrap_or_else(|| Window::around(&sum.poles.iter().map(|pole| pole.1).collect::<Vec<_>>()));
    let frame = use_size(&node).map(|size| Frame::new(window, size));
    let quality = use_quality((sum.clone(), frame));
    let scene = use_shared((sum.clone(), frame, quality, store.off.clone()), |(sum, _, _, off)| {
        Some(complex_plane(
            sum,
            |term| !off.contains(&term),
            frame?,
            quality,
            &covered(frame?.size, Motion::Inline),
        ))
    });
    let ongesture = route_gestures(
        frame.map(|frame| (frame, window)),
        &Callback::from(move |window| moved.set(window)),
        &Callback::noop(),
    );
    html! {
        <div class="plots">
            <Stage {node} {scene} legend={Legend::default()} {ongesture} name="complex-plane" label="The poles in the complex plane" motion={Motion::Inline} />
            <p class="note picture-key">{ "The complex plane. The hue is the phase of the sum, red where it is positive. Round a pole of order k, the hues repeat k times." }</p>
        </div>
    }
}

#[derive(PartialEq, Properties)]
pub struct FinitePlaneProps {
    pub solved: Solved,
}

#[component]
pub fn FinitePlane(FinitePlaneProps { solved }: &FinitePlaneProps) -> Html {
    let node = use_node_ref();
    let width = use_size(&node).map(|size| size.x);
    let scene =
        use_shared((solved.clone(), width), |(solved, width)| finite_plane(solved.function(), (*width)?));
    html! {
        <>
            <Stage {node} {scene} legend={Legend::default()} name="finite-plane" label="The points of the finite plane" motion={Motion::Fixed} />
            <p class="note picture-key">{ "All the points of the plane modulo this prime. A ring marks where the factor of its colour is zero." }</p>
        </>
    }
}
