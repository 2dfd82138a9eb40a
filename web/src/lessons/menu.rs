//! The menu of lessons in the bar.

use std::rc::Rc;

use web_sys::MouseEvent;
use yew::{Callback, Html, classes, component, html};

use super::catalogue::{built_in, resolve};
use super::editor::{DraftProps, on};
use crate::state::{Action, Lesson, LessonPlace, Store, use_store};

/// Opens a lesson, after a checkpoint that keeps the user's own function.
pub fn start(store: &Store, (place, lesson): (LessonPlace, Rc<Lesson>)) -> Callback<MouseEvent> {
    let store = store.clone();
    Callback::from(move |_| {
        if let Some(first) = lesson.at(place.clone(), &store) {
            store.dispatch(Action::Open(Box::new(first)));
        }
    })
}

#[component]
pub fn LessonMenu(DraftProps { draft }: &DraftProps) -> Html {
    let store = use_store();
    let item = |class: &'static str, name: &str, onclick: Callback<MouseEvent>| {
        html! { <button class={classes!("button", "quiet", class)} popovertarget="lessons" popovertargetaction="hide" {onclick}>{ name }</button> }
    };
    let running = store.view.lesson.as_ref().and_then(resolve).map(|(_, lesson)| lesson);
    let write = |copy: Option<Rc<Lesson>>| {
        let store = store.clone();
        let open = on(draft, move |draft, ()| {
            draft.is_open = true;
            copy.iter().for_each(|copy| draft.edit_undoably().clone_from(copy));
        });
        open.reform(move |_| store.view.lesson.iter().for_each(|_| store.dispatch(Action::LeaveLesson)))
    };
    html! {
        <>
            <button class="button quiet lessons-button" popovertarget="lessons">{ "Lessons" }</button>
            <div id="lessons" class="menu lesson-menu" popover="auto">
                for lesson in built_in() { { item("numbered", &lesson.1.title.clone(), start(&store, lesson)) } }
                <hr />
                { item("", "Write your own lesson", write(None)) }
                if running.is_some() { { item("", "Edit a copy of this lesson", write(running)) } }
            </div>
        </>
    }
}
