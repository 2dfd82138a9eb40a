//! The card of the running lesson.

use web_sys::HtmlElement;
use yew::{Callback, Html, component, html, use_effect_with, use_node_ref};

use super::catalogue::LESSONS;
use super::family::FamilyEditor;
use super::findings::FindingLine;
use super::menu::start;
use crate::state::{Action, use_results, use_store};
use crate::typeset::text_with_formulas;
use crate::widgets::Icon;

#[component]
pub fn LessonCard() -> Html {
    let (store, results, node) = (use_store(), use_results(), use_node_ref());
    let position = store.view.lesson.clone();
    use_effect_with(position.as_ref().map(|position| position.lesson.clone()), {
        let node = node.clone();
        move |_| drop(node.cast::<HtmlElement>().map(|card| card.focus()))
    });
    let Some(position) = position else { return html! {} };
    let Some(number) = LESSONS.iter().position(|lesson| lesson.name == position.lesson) else {
        return html! {};
    };
    let (lesson, index) = (&LESSONS[number], position.step);
    let Some(step) = lesson.steps.get(index) else { return html! {} };

    let send = {
        let store = store.dispatcher();
        Callback::from(move |action| store.dispatch(action))
    };
    // Steps leave no checkpoints, so one Undo returns to the function from before the lesson.
    let go = |index: usize| {
        send.reform(move |_| {
            Action::change(move |now| *now = lesson.at(index, now).unwrap_or_else(|| now.clone()))
        })
    };
    let leave = send.reform(|_| Action::LeaveLesson);
    let is_last = index + 1 == lesson.steps.len();
    let built = position.family.is_none() || position.built.is_some();
    html! {
        <section ref={node} class="card lesson" aria-label="Lesson" tabindex="-1">
            <header>
                <h2>{ lesson.title }</h2>
                <span class="note">{ format!("Step {} of {}", index + 1, lesson.steps.len()) }</span>
                <button class="button quiet" aria-label="Leave the lesson" onclick={leave.clone()}>{ Icon::Close.html() }</button>
            </header>
            <div class="telling" aria-live="polite" aria-busy={(!results.current || !built).to_string()}>
                <p>{ text_with_formulas(step.prose) }</p>
                if let Some(solved) = results.solved.filter(|_| built) { <FindingLine finding={step.finding} {solved} /> }
            </div>
            <FamilyEditor {position} />
            <footer class="row">
                <button class="button" disabled={index == 0} onclick={go(index.saturating_sub(1))}>{ "Back" }</button>
                <button class="button primary" onclick={if is_last { leave } else { go(index + 1) }}>{ if is_last { "Finish" } else { "Next" } }</button>
                if let Some(next) = LESSONS.get(number + 1).filter(|_| is_last) {
                    <button class="button quiet onward" onclick={start(&store, next)}>{ format!("{} →", next.title) }</button>
                }
            </footer>
        </section>
    }
}
