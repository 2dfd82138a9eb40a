//! The whole text behind the text area, and the listeners that keep the two in step.
//!
//! Of a long text the area holds one part. Selecting all of that part stands for selecting the whole text.

use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, Event, HtmlTextAreaElement, InputEvent, KeyboardEvent};
use yew::UseReducerDispatcher;

use super::part::{MAX_WHOLE_BYTES, PART_BYTES, byte_offset, part_from, slice, splice};
use crate::page::shortcuts::undo_key;
use crate::state::{Action, State};

#[derive(Default)]
pub struct Buffer {
    pub text: Rc<str>,
    pub part: Range<usize>,
    /// Whether the text area has yet to be given the part.
    outdated: bool,
    /// Whether the text area has edits of its own to undo.
    typed: bool,
    /// Whether a `beforeinput` event has come, which means that the next `input` edits only the shown part.
    editing: bool,
}

impl Buffer {
    pub fn show(&mut self, text: Rc<str>, start: usize) {
        *self = Buffer { part: part_from(&text, start), text, outdated: true, ..Buffer::default() };
    }

    pub fn is_partial(&self) -> bool {
        self.part.len() < self.text.len()
    }

    pub fn shown(&self) -> &str {
        slice(&self.text, self.part.clone())
    }
}

/// The text area, with the buffer and the store that its listeners update.
#[derive(Clone)]
pub struct BoundTextArea {
    pub area: HtmlTextAreaElement,
    pub buffer: Rc<RefCell<Buffer>>,
    pub store: UseReducerDispatcher<State>,
}

impl BoundTextArea {
    /// The text area's value, and the bytes of it that are selected.
    fn selection(&self) -> (String, Range<usize>) {
        let value = self.area.value();
        let offset =
            |position: Result<Option<u32>, _>| byte_offset(&value, position.ok().flatten().unwrap_or(0));
        let range = offset(self.area.selection_start())..offset(self.area.selection_end());
        (value, range)
    }

    /// Applies an edit to the whole text, bypassing the text area, if the new text is too long for the area
    /// or replaces a text of which the area shows only a part.
    fn intercept(&self, event: &Event, new: &str) {
        let (value, selected) = self.selection();
        let mut buffer = self.buffer.borrow_mut();
        let everything = !value.is_empty() && selected.len() == value.len();
        let (text, start): (Rc<str>, usize) = if everything && buffer.is_partial() {
            (new.into(), 0)
        } else if new.len() > PART_BYTES {
            let start = buffer.part.start + selected.start.saturating_sub(PART_BYTES / 10);
            (splice(&buffer.text, buffer.part.clone(), &splice(&value, selected, new)).into(), start)
        } else {
            buffer.editing = true;
            drop(buffer);
            // A paste comes here twice.
            if everything && event.type_() == "beforeinput" {
                self.store.dispatch(Action::Checkpoint);
            }
            return;
        };
        event.prevent_default();
        buffer.show(text.clone(), start);
        write_part(&self.area, &mut buffer);
        drop(buffer);
        self.store.dispatch(Action::Checkpoint);
        self.store.dispatch(Action::Edit(text));
    }

    fn on_paste(&self, event: &Event) {
        let data = event.dyn_ref::<ClipboardEvent>().and_then(ClipboardEvent::clipboard_data);
        if let Some(new) =
            data.and_then(|data| data.get_data("text/plain").ok()).filter(|new| !new.is_empty())
        {
            self.intercept(event, &new);
        }
    }

    fn on_before_input(&self, event: &Event) {
        match event.dyn_ref::<InputEvent>() {
            Some(edit) if event.cancelable() && !edit.input_type().starts_with("history") => {
                self.intercept(event, &edit.data().unwrap_or_default());
            }
            _ => self.buffer.borrow_mut().editing = true,
        }
    }

    fn on_input(&self, _: &Event) {
        let value = self.area.value();
        let mut buffer = self.buffer.borrow_mut();
        // An edit that was not announced is a script or an extension setting the whole value.
        let is_replacement = !std::mem::take(&mut buffer.editing);
        if is_replacement {
            buffer.part = 0..buffer.text.len();
        }
        let start = buffer.part.start;
        let text: Rc<str> = splice(&buffer.text, buffer.part.clone(), &value).into();
        if value.len() > MAX_WHOLE_BYTES + PART_BYTES {
            buffer.show(text.clone(), start);
            write_part(&self.area, &mut buffer);
        } else {
            (buffer.text, buffer.part, buffer.typed) = (text.clone(), start..start + value.len(), true);
        }
        drop(buffer);
        if is_replacement {
            self.store.dispatch(Action::Checkpoint);
        }
        self.store.dispatch(Action::Edit(text));
    }

    fn on_copy(&self, event: &Event) {
        let (value, selected) = self.selection();
        let buffer = self.buffer.borrow();
        let data = event.dyn_ref::<ClipboardEvent>().and_then(ClipboardEvent::clipboard_data);
        let Some(data) = data.filter(|_| buffer.is_partial() && selected.len() == value.len()) else {
            return;
        };
        if data.set_data("text/plain", &buffer.text).is_ok() {
            drop(buffer);
            event.prevent_default();
            if event.type_() == "cut" {
                self.intercept(event, "");
            }
        }
    }

    fn on_key(&self, event: &Event) {
        let step = event.dyn_ref::<KeyboardEvent>().and_then(undo_key);
        if let Some(step) = step.filter(|_| !self.buffer.borrow().typed) {
            event.prevent_default();
            self.store.dispatch(step);
        }
    }

    pub fn listen(&self) -> [EventListener; 6] {
        let listen = |name, listener: fn(&BoundTextArea, &Event)| {
            let (bound, options) = (self.clone(), EventListenerOptions::enable_prevent_default());
            EventListener::new_with_options(&self.area, name, options, move |event| listener(&bound, event))
        };
        [
            listen("paste", BoundTextArea::on_paste),
            listen("beforeinput", BoundTextArea::on_before_input),
            listen("input", BoundTextArea::on_input),
            listen("copy", BoundTextArea::on_copy),
            listen("cut", BoundTextArea::on_copy),
            listen("keydown", BoundTextArea::on_key),
        ]
    }
}

pub fn write_part(area: &HtmlTextAreaElement, buffer: &mut Buffer) {
    if std::mem::take(&mut buffer.outdated) {
        area.set_value(buffer.shown());
    }
}
