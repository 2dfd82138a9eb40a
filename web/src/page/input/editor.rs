//! The text area. Behind it lies a copy of its text, which gives it its height and marks a mistake.
//!
//! Of a long text it holds one part. Selecting all of that part stands for selecting the whole text.

use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, Element, Event, HtmlTextAreaElement, InputEvent, KeyboardEvent};
use yew::{
    Html, NodeRef, Properties, UseReducerDispatcher, classes, component, html, use_effect, use_effect_with,
    use_force_update, use_mut_ref, use_node_ref,
};

use super::part::{MAX_WHOLE_BYTES, PART_BYTES, byte_offset, editor_length, part_from, slice, splice};
use crate::page::commands::{INPUT_ID, undo_key};
use crate::state::{Action, State, use_store};
use crate::widgets::Icon;
use crate::wording::{grouped, size};

/// A longer text is set smaller.
const MAX_ROOMY_BYTES: usize = 100;

/// A request to select a range of the text. A new `request` number repeats it.
#[derive(Clone, PartialEq)]
pub struct Selection {
    pub request: u32,
    pub range: Range<usize>,
}

#[derive(Default)]
struct Buffer {
    text: Rc<str>,
    part: Range<usize>,
    /// Whether the text area has yet to be given the part.
    outdated: bool,
    /// Whether the text area has edits of its own to undo.
    typed: bool,
    /// Whether the browser has announced an edit, which then concerns the part alone.
    editing: bool,
}

impl Buffer {
    fn show(&mut self, text: Rc<str>, start: usize) {
        *self = Buffer { part: part_from(&text, start), text, outdated: true, ..Buffer::default() };
    }

    fn is_partial(&self) -> bool {
        self.part.len() < self.text.len()
    }

    fn shown(&self) -> &str {
        slice(&self.text, self.part.clone())
    }
}

/// What the listeners share.
#[derive(Clone)]
struct Wiring {
    area: HtmlTextAreaElement,
    buffer: Rc<RefCell<Buffer>>,
    store: UseReducerDispatcher<State>,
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

    fn listen(&self) -> [EventListener; 6] {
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

fn write_part(area: &HtmlTextAreaElement, buffer: &mut Buffer) {
    if std::mem::take(&mut buffer.outdated) {
        area.set_value(buffer.shown());
    }
}

#[derive(PartialEq, Properties)]
pub struct EditorProps {
    pub mistake: Option<Range<usize>>,
    pub selection: Option<Selection>,
}

#[component]
pub fn Editor(EditorProps { mistake, selection }: &EditorProps) -> Html {
    let store = use_store();
    let (area, frame, mark) = (use_node_ref(), use_node_ref(), use_node_ref());
    let buffer = use_mut_ref(Buffer::default);
    let redraw = use_force_update();
    let seen = use_mut_ref(|| (Rc::<str>::default(), None::<Selection>));
    let (seen_text, seen_selection) = seen.replace((store.source.text.clone(), selection.clone()));
    if seen_text != store.source.text && buffer.borrow().text != store.source.text {
        buffer.borrow_mut().show(store.source.text.clone(), 0);
    }
    let to_select =
        selection.clone().filter(|_| seen_selection != *selection).map(|selection| selection.range);
    if let Some(range) = to_select.as_ref().filter(|range| !buffer.borrow().part.contains(&range.start)) {
        buffer.borrow_mut().show(store.source.text.clone(), range.start.saturating_sub(PART_BYTES / 2));
    }

    use_effect_with((), {
        let (area, buffer, store) = (area.clone(), buffer.clone(), store.dispatcher());
        move |()| {
            let listeners = area.cast().map(|area| Wiring { area, buffer, store }.listen());
            move || drop(listeners)
        }
    });
    use_effect({
        let (area, frame, mark, buffer) = (area.clone(), frame.clone(), mark.clone(), buffer.clone());
        move || {
            let Some(area) = area.cast::<HtmlTextAreaElement>() else { return };
            write_part(&area, &mut buffer.borrow_mut());
            if let Some(range) = to_select {
                select(&area, &buffer.borrow(), range);
                scroll_to(&frame, &mark);
            }
        }
    });

    let turn = |name: &'static str, icon: Icon, start: Option<usize>| {
        let (buffer, redraw, text) = (buffer.clone(), redraw.clone(), store.source.text.clone());
        let onclick = move |_| {
            buffer.borrow_mut().show(text.clone(), start.unwrap_or(0));
            redraw.force_update();
        };
        html! { <button class="button quiet" aria-label={name} disabled={start.is_none()} {onclick}>{ icon.html() }</button> }
    };
    let shown = buffer.borrow();
    let Buffer { text, part, .. } = &*shown;
    let visible = mistake.as_ref().filter(|range| part.start <= range.start && range.start <= part.end);
    html! {
        <>
            <div class={classes!("editor", (text.len() > MAX_ROOMY_BYTES).then_some("dense"))} ref={frame}>
                <div class="mirror" aria-hidden="true">
                    if let Some(range) = visible {
                        { slice(text, part.start..range.start) }
                        <mark ref={mark}>{ slice(text, range.start..range.end.min(part.end)) }</mark>
                        { slice(text, range.end..part.end) }
                    } else {
                        { shown.shown() }
                    }
                </div>
                <textarea
                    id={INPUT_ID}
                    ref={area}
                    rows="1"
                    placeholder="Type or paste a function, or drop a file"
                    aria-invalid={mistake.is_some().to_string()}
                    spellcheck="false"
                    autocapitalize="off"
                    autocomplete="off"
                    autocorrect="off"
                />
            </div>
            if shown.is_partial() {
                <div class="heading parts">
                    <span class="note">
                        { format!("{} in all. Showing bytes {} to {}.", size(text.len()), grouped(part.start + 1), grouped(part.end)) }
                    </span>
                    { turn("First part", Icon::First, (part.start > 0).then_some(0)) }
                    { turn("Previous part", Icon::Previous, (part.start > 0).then(|| part.start.saturating_sub(PART_BYTES))) }
                    { turn("Next part", Icon::Next, (part.end < text.len()).then_some(part.end)) }
                    { turn("Last part", Icon::Last, (part.end < text.len()).then_some(text.len())) }
                </div>
            }
        </>
    }
}

fn select(area: &HtmlTextAreaElement, buffer: &Buffer, range: Range<usize>) {
    let position =
        |offset: usize| editor_length(slice(&buffer.text, buffer.part.start..offset.min(buffer.part.end)));
    area.set_selection_range(position(range.start), position(range.end)).and_then(|()| area.focus()).ok();
}

fn scroll_to(frame: &NodeRef, mark: &NodeRef) {
    if let (Some(frame), Some(mark)) = (frame.cast::<Element>(), mark.cast::<Element>()) {
        let below_top = mark.get_bounding_client_rect().top() - frame.get_bounding_client_rect().top();
        frame.scroll_by_with_x_and_y(0.0, below_top - f64::from(frame.client_height()) / 2.0);
    }
}
