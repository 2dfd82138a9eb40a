//! Shows a scene, and turns the mouse, fingers and keys into gestures on it.
//!
//! The marks are one block of SVG that is replaced whole, which is far quicker than comparing a
//! thousand elements. The handles above it are real elements, so that focus survives a redraw.

mod hooks;
mod keys;
mod paint;
mod pointer;
mod tools;

use glam::DVec2;
use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::{Element, KeyboardEvent, MouseEvent, PointerEvent, WheelEvent};
use yew::{
    AttrValue, Callback, Html, NodeRef, Properties, classes, component, html, use_effect_with, use_mut_ref,
    use_node_ref, use_state_eq,
};

pub use hooks::{use_quality, use_size};
pub use tools::covered;

use self::pointer::{Outcome, Pointers};
use self::tools::Tools;
use super::Shared;
use super::legend::Legend;
use crate::scene::{Handle, Scene, Target, svg};
use crate::state::{HighlightAction, use_highlight, use_theme};

/// What the user does to a picture. Positions are in the scene's pixels.
#[derive(Clone, Debug, PartialEq)]
pub enum Gesture {
    /// Moves the view by `shift`, then zooms about `pivot`.
    Move {
        shift: DVec2,
        pivot: DVec2,
        zoom: f64,
    },
    /// Returns to the first view.
    Fit,
    /// Drags a movable target. The pointer went down at `from`.
    Drag {
        target: Target,
        from: DVec2,
        to: DVec2,
    },
    Release,
    /// One press of an arrow key on a movable target; y points up.
    ArrowKey {
        target: Target,
        direction: DVec2,
    },
    /// A click, a tap, or Enter on a target.
    Tap {
        target: Option<Target>,
        at: DVec2,
    },
}

/// Whether a picture can be panned and zoomed, and by which gestures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    /// It cannot be moved.
    Fixed,
    /// It moves, but the wheel and an upright swipe scroll the page.
    Inline,
    Free,
}

#[derive(PartialEq, Properties)]
pub struct StageProps {
    /// Is set to the drawing area, so that the owner can measure it and build a scene of that size.
    pub node: NodeRef,
    pub scene: Option<Shared<Scene>>,
    /// Says what the picture shows.
    pub label: AttrValue,
    /// Names the picture to the stylesheet, and the files that it is saved as.
    pub name: &'static str,
    pub legend: Legend,
    pub motion: Motion,
    #[prop_or_default]
    pub movable: Vec<Target>,
    #[prop_or_default]
    pub ongesture: Callback<Gesture>,
}

fn position(node: &NodeRef, scene: &Scene, event: &MouseEvent) -> DVec2 {
    let Some(bounds) = node.cast::<Element>().map(|element| element.get_bounding_client_rect()) else {
        return DVec2::ZERO;
    };
    let client = DVec2::new(event.client_x().into(), event.client_y().into());
    (client - DVec2::new(bounds.x(), bounds.y())) * scene.size.x / bounds.width().max(1.0)
}

#[component]
pub fn Stage(props: &StageProps) -> Html {
    let (highlight, theme) = (use_highlight(), use_theme());
    let (canvas, marks) = (use_node_ref(), use_node_ref());
    let pointers = use_mut_ref(Pointers::default);
    let pointed = use_state_eq(|| None::<Target>);
    let scene = props.scene.clone().unwrap_or_else(|| Shared::new(Scene::new(DVec2::ONE)));

    use_effect_with((props.scene.clone(), *theme), {
        let canvas = canvas.clone();
        move |(scene, _)| scene.iter().for_each(|scene| paint::map(&canvas, scene))
    });
    use_effect_with((props.scene.clone(), props.legend.clone(), (*highlight).clone()), {
        let marks = marks.clone();
        move |(scene, legend, highlight)| {
            let emphasis = |target: &Target| legend.emphasis(highlight, target);
            let markup = scene.as_ref().map(|scene| svg::screen(scene, &paint::css_colour, &emphasis));
            marks
                .cast::<Element>()
                .iter()
                .for_each(|marks| marks.set_inner_html(markup.as_deref().unwrap_or_default()));
        }
    });
    use_effect_with((props.node.clone(), scene.clone(), props.motion, props.ongesture.clone()), |inputs| {
        let (node, scene, motion, ongesture) = inputs.clone();
        let element = node.get().filter(|_| motion != Motion::Fixed);
        let zoom = move |event: &web_sys::Event| {
            // A pinch on a touchpad arrives as a wheel with Ctrl.
            let Some(event) =
                event.dyn_ref::<WheelEvent>().filter(|event| motion == Motion::Free || event.ctrl_key())
            else {
                return;
            };
            event.prevent_default();
            let pixels =
                event.delta_y() * if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL { 1.0 } else { 30.0 };
            let zoom = (-pixels * if event.ctrl_key() { 0.008 } else { 0.002 }).clamp(-0.4, 0.4).exp();
            ongesture.emit(Gesture::Move { shift: DVec2::ZERO, pivot: position(&node, &scene, event), zoom });
        };
        let listener = element.map(|element| {
            EventListener::new_with_options(
                &element,
                "wheel",
                EventListenerOptions::enable_prevent_default(),
                zoom,
            )
        });
        move || drop(listener)
    });

    let act = {
        let (highlight, legend, pointed, ongesture) =
            (highlight.dispatcher(), props.legend.clone(), pointed.clone(), props.ongesture.clone());
        Callback::from(move |outcome: Outcome| match outcome {
            Outcome::Point(target) if target == *pointed => {}
            Outcome::Point(target) => {
                highlight
                    .dispatch(HighlightAction::Hover(target.as_ref().and_then(|target| legend.link(target))));
                pointed.set(target);
            }
            Outcome::Tap(target, at) => {
                highlight.dispatch(
                    target
                        .as_ref()
                        .and_then(|target| legend.link(target))
                        .map_or(HighlightAction::Clear, HighlightAction::Pin),
                );
                pointed.set(target.clone());
                ongesture.emit(Gesture::Tap { target, at });
            }
            Outcome::Gesture(gesture) => {
                // A picture that moves is best seen whole, not dimmed around one line.
                highlight.dispatch(HighlightAction::Hover(None));
                pointed.set(None);
                ongesture.emit(gesture);
            }
        })
    };
    let onpointer = {
        let (node, scene, movable, act) =
            (props.node.clone(), scene.clone(), props.movable.clone(), act.clone());
        Callback::from(move |event: PointerEvent| {
            let outcomes =
                pointers.borrow_mut().handle(&event, position(&node, &scene, &event), &scene, &movable);
            if let Some(element) = node.cast::<Element>().filter(|_| event.type_() == "pointerdown") {
                // This fails only if the pointer is gone already.
                let _ = element.set_pointer_capture(event.pointer_id());
            }
            outcomes.into_iter().for_each(|outcome| act.emit(outcome));
        })
    };
    let onkeydown = {
        let (size, motion, ongesture) = (scene.size, props.motion, props.ongesture.clone());
        move |event: KeyboardEvent| {
            if let Some(gesture) = keys::on_view(&event, size).filter(|_| motion != Motion::Fixed) {
                event.prevent_default();
                ongesture.emit(gesture);
            }
        }
    };

    // Each movable handle is a stop of the Tab key. The rest share one, and arrows go between them.
    let first_still = scene.handles.iter().position(|handle| !props.movable.contains(&handle.target));
    let handle = |(index, Handle { target, at }): (usize, &Handle)| {
        let movable = props.movable.contains(target);
        let key = svg::key(target);
        let onkeydown = {
            let (act, target, at) = (act.clone(), target.clone(), *at);
            move |event| {
                keys::on_handle(&event, &target, at, movable)
                    .into_iter()
                    .for_each(|outcome| act.emit(outcome))
            }
        };
        let onfocus = act.reform({
            let target = target.clone();
            move |_| Outcome::Point(Some(target.clone()))
        });
        let description =
            props.legend.describe(target) + if movable { ". The arrow keys move it." } else { "" };
        html! {
            <circle
                key={key.clone()} data-handle={key} role="button" aria-label={description}
                tabindex={if movable || first_still == Some(index) { "0" } else { "-1" }}
                cx={(at.x as i32).to_string()} cy={(at.y as i32).to_string()} r="17"
                {onkeydown} {onfocus} onblur={act.reform(|_| Outcome::Point(None))}
            />
        }
    };
    let cursor = pointed
        .as_ref()
        .map(|target| if props.movable.contains(target) { "over-movable" } else { "over-target" });
    let motion = match props.motion {
        Motion::Fixed => "fixed",
        Motion::Inline => "inline",
        Motion::Free => "free",
    };
    let readout =
        pointed.as_ref().filter(|target| scene.marks.iter().any(|mark| mark.target.as_ref() == Some(target)));
    html! {
        <div class={classes!("stage", props.name, motion)}>
            <div
                ref={props.node.clone()} class={classes!("boards", cursor)} role="group" aria-label={props.label.clone()}
                tabindex={(props.motion != Motion::Fixed).then_some("0")} {onkeydown}
                onpointerdown={onpointer.clone()} onpointermove={onpointer.clone()} onpointerup={onpointer.clone()}
                onpointercancel={onpointer.clone()} onpointerleave={onpointer}
            >
                <canvas ref={canvas} hidden={scene.shading.is_none()} aria-hidden="true" />
                <div ref={marks} class="marks" />
                <svg class="handles" viewBox={format!("0 0 {} {}", scene.size.x, scene.size.y)}>
                    { for scene.handles.iter().enumerate().map(handle) }
                </svg>
            </div>
            if let Some(target) = readout { <p class="readout" aria-hidden="true">{ props.legend.describe(target) }</p> }
            if let Some(scene) = props.scene.clone() {
                <Tools {scene} name={props.name} label={props.label.clone()} motion={props.motion} ongesture={props.ongesture.clone()} />
            }
        </div>
    }
}
