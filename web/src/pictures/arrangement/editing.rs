//! Editing the function in its picture. Each change rewrites the input.
//!
//! The picture follows the pointer from its own copy of the function, so it never waits for the
//! engine, and it keeps hold of a line even where the engine merges or cancels it.

use std::rc::Rc;

use yew::{Callback, Html, hook, html, use_force_update, use_memo, use_mut_ref};

use super::builder::{LineEditor, Tool};
use super::construction::Construction;
use crate::pictures::{DrawnSum, Gesture, Shared};
use crate::scene::overlay::Overlay;
use crate::scene::{Frame, Target, Window};
use crate::state::{Action, HighlightAction, Solved, use_highlight, use_store};
use crate::typeset::label;
use crate::widgets::Icon;

/// The targets that can be dragged in a plane, with their callback, overlays and buttons.
#[derive(Default)]
pub struct Draggables {
    pub movable: Vec<Target>,
    pub ondrag: Callback<(Gesture, Frame, Window)>,
    pub overlays: Vec<Overlay>,
    /// The buttons and the hint above the picture.
    pub tools: Html,
}

/// A function that the engine has not caught up with, or that is still being dragged.
struct Pending {
    built: Construction,
    drawn: Option<Shared<DrawnSum>>,
    text: Rc<str>,
}

#[derive(Default)]
struct Editing {
    builder: LineEditor,
    pending: Option<Pending>,
    /// Whether a drag has changed the function, and has not been let go.
    held: bool,
}

/// The function in editable form. An edit rewrites the whole input, so this is `None` if the input holds
/// more than the picture shows: other entries, a name, or a variable that an option fixes.
fn construction(solved: &Solved) -> Option<Construction> {
    let reading = &solved.source.reading;
    let named = solved.decomposition().is_some_and(|decomposition| decomposition.name.is_some());
    let holds_more =
        solved.solution.entry.is_some() || named || !reading.set.is_empty() || reading.restore.is_some();
    Construction::new(solved.function()).filter(|_| !holds_more && solved.field().is_none())
}

/// The controls that edit the function in its picture, and the edited function until the engine has it.
#[hook]
pub fn use_editing(
    solved: &Solved,
    onwindow: &Callback<Option<Window>>,
) -> (Draggables, Option<Shared<DrawnSum>>) {
    let (store, highlight) = (use_store(), use_highlight().dispatcher());
    let (state, redraw) = (use_mut_ref(Editing::default), use_force_update());
    let read = use_memo(solved.clone(), construction);
    let mut editing = state.borrow_mut();
    if !editing.held {
        editing
            .pending
            .take_if(|pending| solved.source.text == pending.text || store.source.text != pending.text);
    }
    let drawn = editing.pending.as_ref().and_then(|pending| pending.drawn.clone());
    // With a mistake in the input, the picture is of an older text, which must not overwrite the new one.
    let is_current = solved.source == store.source;
    let built =
        editing.pending.as_ref().map(|pending| pending.built.clone()).or_else(|| Option::clone(&read));
    let locked = !is_current && editing.pending.is_none();

    // Runs a change on the newest function, and writes the result into the input.
    type Change = Box<dyn FnOnce(&mut LineEditor, &mut Construction) -> Option<()>>;
    let apply = Callback::from({
        let (state, store, onwindow, shown) =
            (state.clone(), store.dispatcher(), onwindow.clone(), built.clone().filter(|_| !locked));
        move |(change, window, holds): (Change, Option<Window>, bool)| {
            let mut editing = state.borrow_mut();
            let Some(before) =
                editing.pending.as_ref().map(|pending| pending.built.clone()).or(shown.clone())
            else {
                return;
            };
            let mut built = before.clone();
            let changed = change(&mut editing.builder, &mut built).is_some() && built != before;
            let (was_held, text): (_, Rc<str>) = (editing.held, built.text().into());
            editing.held = holds && (was_held || changed);
            if changed {
                editing.pending = Some(Pending {
                    drawn: DrawnSum::fraction(built.function()).map(Shared::new),
                    text: text.clone(),
                    built,
                });
            }
            let is_picking = editing.builder.tool != Tool::Move;
            drop(editing);
            if is_picking {
                highlight.dispatch(HighlightAction::Clear);
            }
            if changed && !was_held {
                // The view would otherwise follow the lines, and slide away under the pointer.
                window.into_iter().for_each(|window| onwindow.emit(Some(window)));
                store.dispatch(Action::Checkpoint);
            }
            changed.then(|| store.dispatch(Action::Edit(text)));
            redraw.force_update();
        }
    });
    let Some(built) = built else { return (Draggables::default(), None) };
    let builder = &editing.builder;
    let ondrag = apply.reform(|(gesture, frame, window): (Gesture, Frame, Window)| {
        let holds = matches!(gesture, Gesture::Drag { .. });
        (
            Box::new(move |builder: &mut LineEditor, built: &mut Construction| {
                builder.handle(built, &gesture, frame)
            }) as Change,
            Some(window),
            holds,
        )
    });
    let tool_button = |icon: Option<Icon>, name: &'static str, tool: Tool| {
        let pressed = std::mem::discriminant(&builder.tool) == std::mem::discriminant(&tool);
        let onclick = apply.reform(move |_| {
            let next = if pressed { Tool::Move } else { tool.clone() };
            let take_up = |builder: &mut LineEditor, _: &mut Construction| {
                builder.take_up(next);
                None
            };
            (Box::new(take_up) as Change, None, false)
        });
        html! { <button class="button small" aria-pressed={pressed.to_string()} {onclick}>{ icon.map(Icon::html) }{ name }</button> }
    };
    let power_button = |name: &str, index: usize, change: i32| {
        let repeat = move |_: &mut LineEditor, built: &mut Construction| {
            built.repeat(index, change);
            Some(())
        };
        html! { <button class="button small" onclick={apply.reform(move |_| (Box::new(repeat) as Change, None, false))}>{ format!("{name} {}", label(index)) }</button> }
    };
    let chosen = builder.chosen(&built).map(|(index, _)| index);
    let hint = match builder.tool {
        Tool::Move if chosen.is_some() => "Drag a dot to tilt",
        Tool::Move => "Drag a line, or click it to tilt it",
        Tool::AddLine(None) => "Click a first point",
        Tool::AddLine(Some(_)) => "Click a second point",
        Tool::Zeros(_) => "Click where the numerator should vanish",
    };
    let tools = html! {
        <>
            { tool_button(Some(Icon::Plus), "Add a line", Tool::AddLine(None)) }
            { tool_button(None, "Choose zeros", Tool::Zeros(Vec::new())) }
            if let Some(index) = chosen { { power_button("Repeat", index, 1) }{ power_button("Remove", index, -1) } }
            <span class="note hint" aria-live="polite">{ hint }</span>
        </>
    };
    let movable = if locked { Vec::new() } else { builder.movable(&built) };
    (Draggables { movable, ondrag, overlays: builder.overlays(&built), tools }, drawn)
}
