//! The buttons in the corner of a picture: zoom, fit and save.

use glam::{DVec2, dvec2};
use wasm_bindgen_futures::spawn_local;
use web_sys::KeyboardEvent;
use yew::{AttrValue, Callback, Html, Properties, component, html, use_state_eq};

use super::paint::{FileKind, save};
use super::{Gesture, Motion};
use crate::pictures::Shared;
use crate::scene::Scene;
use crate::share::link;
use crate::state::use_store;
use crate::widgets::Icon;

pub const ZOOM_STEP: f64 = 1.4;

/// The centre and size of the corner that the buttons hide, for labels to keep out of.
pub fn covered(size: DVec2, motion: Motion) -> [(DVec2, DVec2); 1] {
    let extent = dvec2(if motion == Motion::Free { 140.0 } else { 76.0 }, 42.0);
    [(dvec2(size.x - extent.x / 2.0, extent.y / 2.0), extent)]
}

#[derive(PartialEq, Properties)]
pub struct ToolsProps {
    pub scene: Shared<Scene>,
    pub name: &'static str,
    pub label: AttrValue,
    pub motion: Motion,
    pub ongesture: Callback<Gesture>,
}

#[component]
pub fn Tools(props: &ToolsProps) -> Html {
    let store = use_store();
    let (open, failed) = (use_state_eq(|| false), use_state_eq(|| false));
    let button = |title: &'static str, icon: Icon, gesture: Gesture| {
        html! { <button aria-label={title} {title} onclick={props.ongesture.reform(move |_| gesture.clone())}>{ icon.html() }</button> }
    };
    let zoom = |zoom| Gesture::Move { shift: DVec2::ZERO, pivot: props.scene.size / 2.0, zoom };
    let format = |(kind, text): (FileKind, &'static str)| {
        let (scene, name, label, open, failed) =
            (props.scene.clone(), props.name, props.label.clone(), open.setter(), failed.setter());
        let store = store.clone();
        let onclick = move |_| {
            let link = link::address(&store);
            let (scene, label, open, failed) = (scene.clone(), label.clone(), open.clone(), failed.clone());
            spawn_local(async move {
                let refused = save(&scene, kind, name, &label, link.as_deref()).await.is_err();
                failed.set(refused);
                open.set(refused);
            });
        };
        html! { <button class="format" {onclick}>{ text }</button> }
    };
    let toggle = {
        let open = open.clone();
        move |_| open.set(!*open)
    };
    let onkeydown = {
        let open = open.setter();
        move |event: KeyboardEvent| {
            if event.key() == "Escape" {
                open.set(false);
            }
        }
    };
    html! {
        <div class="stage-tools" {onkeydown}>
            <div>
                if props.motion == Motion::Free {
                    { button("Zoom in", Icon::Plus, zoom(ZOOM_STEP)) }
                    { button("Zoom out", Icon::Minus, zoom(1.0 / ZOOM_STEP)) }
                }
                if props.motion != Motion::Fixed {
                    { button("Fit the picture", Icon::Fit, Gesture::Fit) }
                }
                <button aria-label="Save the picture" title="Save the picture" aria-expanded={open.to_string()} onclick={toggle}>
                    { Icon::Download.html() }
                </button>
            </div>
            if *open {
                <div>{ for [(FileKind::Svg, "SVG"), (FileKind::Png, "PNG"), (FileKind::Tikz, "TikZ")].map(format) }</div>
                if *failed { <div role="alert">{ "The browser refused to make this file." }</div> }
            }
        </div>
    }
}
