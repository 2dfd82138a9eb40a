//! The menu of lessons in the bar.

use web_sys::MouseEvent;
use yew::{Callback, Html, component, html};

use super::catalogue::LESSONS;
use super::script::Lesson;
use crate::state::{Action, Store, use_store};

/// Opens a lesson at its first step, after a checkpoint that keeps the user's own function.
pub fn start(store: &Store, lesson: &'static Lesson) -> Callback<MouseEvent> {
    let store = store.clone();
    Callback::from(move |_| {
        if let Some(first) = lesson.at(0, &store) {
            store.dispatch(Action::Open(Box::new(first)));
        }
    })
}

#[component]
pub fn LessonMenu() -> Html {
    let store = use_store();
    html! {
        <>
            <button class="button quiet lessons-button" popovertarget="lessons">{ "Lessons" }</button>
            <div id="lessons" class="menu lesson-menu" popover="auto">
                for lesson in &LESSONS {
                    <button class="button quiet" popovertarget="lessons" popovertargetaction="hide" onclick={start(&store, lesson)}>
                        { lesson.title }
                    </button>
                }
            </div>
        </>
    }
}
