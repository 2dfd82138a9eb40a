//! The text area. Behind it lies a copy of its text, which gives it its height and marks a mistake.

use std::ops::Range;
use std::rc::Rc;

use web_sys::{Element, Event, HtmlTextAreaElement};
use yew::{
    Html, NodeRef, Properties, classes, component, html, use_effect, use_effect_with, use_force_update,
    use_mut_ref, use_node_ref,
};

use super::buffer::{BoundTextArea, Buffer, write_part};
use super::part::{PART_BYTES, editor_length, slice};
use crate::page::commands::INPUT_ID;
use crate::state::use_store;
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
            let listeners = area.cast().map(|area| BoundTextArea { area, buffer, store }.listen());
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
    // `web/static/first-view.js` waits for this, to pass on what was typed while the page loaded.
    use_effect_with(area.clone(), |area| {
        if let (Some(area), Ok(event)) = (area.get(), Event::new("editor-ready")) {
            area.dispatch_event(&event).ok();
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
