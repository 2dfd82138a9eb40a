//! The keys and the dropped files that ask for commands.

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::{DragEvent, Element, KeyboardEvent};
use yew::{hook, use_effect_with, use_mut_ref};

use super::commands::{Commands, choose_file, focus_input, show_help, use_commands};
use crate::browser::window;
use crate::state::{Action, HighlightAction, use_highlight};

/// Listens for shortcuts and for dropped files, anywhere on the page.
#[hook]
pub fn use_keys_and_drops() {
    let commands = use_commands();
    let latest = use_mut_ref(|| commands.clone());
    latest.replace(commands);
    let highlight = use_highlight().dispatcher();
    use_effect_with((), move |()| {
        let listen = |name, listener: Box<dyn Fn(&web_sys::Event)>| {
            EventListener::new_with_options(
                &window(),
                name,
                EventListenerOptions::enable_prevent_default(),
                listener,
            )
        };
        let for_keys = latest.clone();
        let on_key = move |event: &web_sys::Event| {
            let Some(event) = event.dyn_ref::<KeyboardEvent>().filter(|event| !event.default_prevented())
            else {
                return;
            };
            let commands = for_keys.borrow().clone();
            if event.key() == "Escape" {
                highlight.dispatch(HighlightAction::Clear);
            } else if run_shortcut(event, &commands) {
                event.prevent_default();
            }
        };
        let on_drag = move |event: &web_sys::Event| {
            let data = event.dyn_ref::<DragEvent>().and_then(DragEvent::data_transfer);
            let Some(data) = data.filter(|data| data.types().includes(&"Files".into(), 0)) else { return };
            event.prevent_default();
            if let Some(file) =
                data.files().and_then(|files| files.get(0)).filter(|_| event.type_() == "drop")
            {
                latest.borrow().open(file);
            }
        };
        let listeners = [
            listen("keydown", Box::new(on_key)),
            listen("dragover", Box::new(on_drag.clone())),
            listen("drop", Box::new(on_drag)),
        ];
        move || drop(listeners)
    });
}

/// The step through the undo history that a key asks for.
pub fn undo_key(event: &KeyboardEvent) -> Option<Action> {
    match event.key().as_str() {
        _ if !(event.ctrl_key() || event.meta_key()) || event.alt_key() => None,
        "z" | "Z" if !event.shift_key() => Some(Action::Undo),
        "z" | "Z" | "y" => Some(Action::Redo),
        _ => None,
    }
}

/// Gives whether the key was a shortcut.
fn run_shortcut(event: &KeyboardEvent, commands: &Commands) -> bool {
    let target = event.target().and_then(|target| target.dyn_into::<Element>().ok());
    let fields = "textarea, select, input:not([type=checkbox], [type=radio], [type=range])";
    let typing = target.is_some_and(|target| target.matches(fields).unwrap_or(false));
    let control = (event.ctrl_key() || event.meta_key()) && !event.alt_key();
    match (event.key().as_str(), undo_key(event)) {
        ("o", _) if control => choose_file(),
        ("s", _) if control => _ = commands.save(),
        _ if typing => return false,
        (_, Some(step)) => commands.store.dispatch(step),
        ("?", _) if !control => show_help(),
        ("/", _) if !control => focus_input(),
        _ => return false,
    }
    true
}
