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
    /// Whether the browser has announced an edit, which then concerns the part alone.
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

/// What the listeners share.
#[derive(Clone)]
pub struct Wiring {
    pub area: HtmlTextAreaElement,
    pub buffer: Rc<RefCell<Buffer>>,
    pub store: UseReducerDispatcher<State>,
}

impl Wiring {
    /// The text area's value, and the bytes of it that are selected.
    fn selection(&self) -> (String, Range<usize>) {
        let value = self.area.value();
        let offset =
            |position: Result<Option<u32>, _>| byte_offset(&value, position.ok().flatten().unwrap_or(0));
        let range = offset(self.area.selection_start())..offset(self.area.selection_end());
        (value, range)
    }

    /// Makes an edit in the browser's stead, if the text area would choke on it or holds too little for it.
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
        if !std::mem::take(&mut buffer.editing) {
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
        let listen = |name, listener: fn(&Wiring, &Event)| {
            let (wiring, options) = (self.clone(), EventListenerOptions::enable_prevent_default());
            EventListener::new_with_options(&self.area, name, options, move |event| listener(&wiring, event))
        };
        [
            listen("paste", Wiring::on_paste),
            listen("beforeinput", Wiring::on_before_input),
            listen("input", Wiring::on_input),
            listen("copy", Wiring::on_copy),
            listen("cut", Wiring::on_copy),
            listen("keydown", Wiring::on_key),
        ]
    }
}

pub fn write_part(area: &HtmlTextAreaElement, buffer: &mut Buffer) {
    if std::mem::take(&mut buffer.outdated) {
        area.set_value(buffer.shown());
    }
}
