//! The keyboard in a picture.

use glam::DVec2;
use wasm_bindgen::JsCast;
use web_sys::{Element, KeyboardEvent, SvgElement};
use yew::TargetCast;

use super::Gesture;
use super::pointer::Outcome;
use super::tools::ZOOM_STEP;
use crate::scene::Target;

const PAN_STEP: f64 = 40.0;

/// The key, unless it is part of a shortcut of the browser's or the page's.
fn plain_key(event: &KeyboardEvent) -> Option<String> {
    (!event.ctrl_key() && !event.meta_key() && !event.alt_key()).then(|| event.key())
}

/// With y pointing up.
fn arrow(key: &str) -> Option<DVec2> {
    match key {
        "ArrowLeft" => Some(DVec2::NEG_X),
        "ArrowRight" => Some(DVec2::X),
        "ArrowUp" => Some(DVec2::Y),
        "ArrowDown" => Some(DVec2::NEG_Y),
        _ => None,
    }
}

/// Arrows move the view, + and − zoom, and 0 returns.
pub fn on_view(event: &KeyboardEvent, size: DVec2) -> Option<Gesture> {
    let (shift, zoom) = match plain_key(event)?.as_str() {
        "+" | "=" => (DVec2::ZERO, ZOOM_STEP),
        "-" => (DVec2::ZERO, 1.0 / ZOOM_STEP),
        "0" => return Some(Gesture::Fit),
        key => (arrow(key)? * DVec2::new(-PAN_STEP, PAN_STEP), 1.0),
    };
    Some(Gesture::Move { shift, pivot: size / 2.0, zoom })
}

/// Enter pins a handle; arrows move it if it is movable, and else go to its neighbour.
pub fn on_handle(event: &KeyboardEvent, target: &Target, at: DVec2, movable: bool) -> Option<Outcome> {
    let key = plain_key(event)?;
    let direction = arrow(&key);
    (direction.is_some() || key == "Enter" || key == " ").then_some(())?;
    event.prevent_default();
    event.stop_propagation();
    match direction {
        None => Some(Outcome::Tap(Some(target.clone()), at)),
        Some(direction) if movable => {
            Some(Outcome::Gesture(Gesture::ArrowKey { target: target.clone(), direction }))
        }
        Some(direction) => {
            let here: Element = event.target_dyn_into()?;
            let next = if direction.element_sum() > 0.0 {
                here.next_element_sibling()
            } else {
                here.previous_element_sibling()
            };
            next?.dyn_into::<SvgElement>().ok()?.focus().ok()?;
            None
        }
    }
}
