//! Dragging the vertices of the polygon that a lesson's function comes from.

use glam::{DVec2, dvec2};
use hyperapart_wasm::queries::Family;
use yew::{Callback, hook, html, use_mut_ref};

use super::editing::Draggables;
use crate::numeric::{SmallFraction, parse_number};
use crate::pictures::stage::Gesture;
use crate::scene::overlay::Overlay;
use crate::scene::{Frame, Target, Window};
use crate::state::{Action, Snapshot, use_store};

/// Vertices keep to halves, so that the coefficients stay short enough to read.
const GRID: f64 = 0.5;

/// The vertices, unless the user has since written another function.
fn vertices(now: &Snapshot) -> Option<Vec<DVec2>> {
    let position = now.view.lesson.as_ref()?;
    position.built.as_ref().filter(|(_, text)| **text == *now.source.text)?;
    let Some(Family::Polygon(vertices)) = &position.family else { return None };
    vertices.iter().map(|[x, y]| Some(dvec2(parse_number(x)?, parse_number(y)?))).collect()
}

fn place(index: usize, point: DVec2) -> Option<Action> {
    let [x, y] =
        ((point / GRID).round() * GRID).to_array().map(|coordinate| SmallFraction::recover(coordinate, 2));
    let written = [x?.to_string(), y?.to_string()];
    Some(Action::change(move |now| {
        if let Some(Family::Polygon(vertices)) =
            now.view.lesson.as_mut().and_then(|position| position.family.as_mut())
            && let Some(vertex) = vertices.get_mut(index)
        {
            *vertex = written;
        }
    }))
}

/// A window around the polygon, and what moves its vertices.
#[hook]
pub fn use_polygon(onwindow: &Callback<Option<Window>>) -> Option<(Window, Draggables)> {
    let store = use_store();
    let held = use_mut_ref(|| false);
    vertices(&store).map(|vertices| {
        let (store, onwindow, corners) = (store.dispatcher(), onwindow.clone(), vertices.clone());
        let ondrag = Callback::from(move |(gesture, frame, window): (Gesture, Frame, Window)| {
            let was_held = held.replace(matches!(gesture, Gesture::Drag { .. }));
            let action = match gesture {
                Gesture::Drag { target: Target::Vertex(index), to, .. } => place(index, frame.to_world(to)),
                Gesture::ArrowKey { target: Target::Vertex(index), direction } => {
                    corners.get(index).and_then(|corner| place(index, corner + direction * GRID))
                }
                _ => None,
            };
            if action.is_some() && !was_held {
                onwindow.emit(Some(window));
                store.dispatch(Action::Checkpoint);
            }
            action.into_iter().for_each(|action| store.dispatch(action));
        });
        let movable = (0..vertices.len()).map(Target::Vertex).collect();
        let home = Window::around(&vertices);
        (
            Window { radius: 1.5 * home.radius, ..home },
            Draggables {
                movable,
                ondrag,
                overlays: vec![Overlay::Polygon(vertices)],
                tools: html! { <span class="note hint">{ "Drag a vertex" }</span> },
            },
        )
    })
}
