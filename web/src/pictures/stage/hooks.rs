//! What a figure needs before it builds its scene: its size, and whether to draw a draft or finely.

use glam::{DVec2, dvec2};
use gloo_timers::callback::Timeout;
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{Element, ResizeObserver};
use yew::{NodeRef, hook, use_effect_with, use_state_eq};

use super::paint::root_style;
use crate::scene::shading::Quality;
use crate::state::use_theme;

/// How long a picture must stand still before it is drawn finely.
const REST_MILLISECONDS: u32 = 160;

/// The size of an element in the scene's pixels. These grow with the page's type, so that on a projector
/// every stroke and label is larger.
#[hook]
pub fn use_size(node: &NodeRef) -> Option<DVec2> {
    let size = use_state_eq(|| None);
    let theme = use_theme();
    use_effect_with((node.clone(), *theme), {
        let size = size.setter();
        move |(node, _)| {
            let watched = node.cast::<Element>().and_then(|element| {
                let measured = element.clone();
                let measure = Closure::<dyn Fn()>::new(move || {
                    let type_size = root_style("font-size").trim_end_matches("px").parse().unwrap_or(16.0);
                    let pixels = dvec2(measured.client_width().into(), measured.client_height().into());
                    size.set(Some(pixels * 16.0 / type_size).filter(|size| size.min_element() >= 40.0));
                });
                let observer = ResizeObserver::new(measure.as_ref().unchecked_ref()).ok()?;
                observer.observe(&element);
                Some((observer, measure))
            });
            move || watched.iter().for_each(|(observer, _)| observer.disconnect())
        }
    });
    *size
}

/// A draft while `inputs` keep changing, and fine once they have come to rest.
#[hook]
pub fn use_quality<D>(inputs: D) -> Quality
where
    D: Clone + PartialEq + 'static,
{
    let rested = use_state_eq(|| None);
    let quality = if rested.as_ref() == Some(&inputs) { Quality::Fine } else { Quality::Draft };
    use_effect_with(inputs, move |inputs| {
        let inputs = inputs.clone();
        let timer = Timeout::new(REST_MILLISECONDS, move || rested.set(Some(inputs)));
        move || drop(timer)
    });
    quality
}
