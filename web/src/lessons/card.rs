//! The card of the running lesson.

use web_sys::HtmlElement;
use yew::{Callback, Html, component, html, use_effect_with, use_node_ref};

use super::catalogue::{built_in, resolve};
use super::family::FamilyEditor;
use super::findings::FindingLine;
use super::menu::start;
use crate::state::{Action, LessonPlace, use_results, use_store};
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
    let Some((position, lesson)) = position.as_ref().and_then(resolve) else { return html! {} };
    let index = position.step;
    let Some(step) = lesson.steps.get(index) else { return html! {} };

    let send = {
        let store = store.dispatcher();
        Callback::from(move |action| store.dispatch(action))
    };
    // Steps leave no checkpoints, so one Undo returns to the function from before the lesson.
    let go = |step: usize| {
        let (lesson, place) = (lesson.clone(), LessonPlace { step, ..position.clone() });
        send.reform(move |_| {
            let (lesson, place) = (lesson.clone(), place.clone());
            Action::change(move |now| *now = lesson.at(place, now).unwrap_or_else(|| now.clone()))
        })
    };
    let next = built_in().into_iter().skip_while(|(start, _)| start.lesson != position.lesson).nth(1);
    let leave = send.reform(|_| Action::LeaveLesson);
    let is_last = index + 1 == lesson.steps.len();
    let built = position.family.is_none() || position.built.is_some();
    html! {
        <section ref={node} class="card lesson" aria-label="Lesson" tabindex="-1">
            <header>
                <h2>{ if lesson.title.is_empty() { "Lesson" } else { &lesson.title } }</h2>
                <span class="note">{ format!("Step {} of {}", index + 1, lesson.steps.len()) }</span>
                <button class="button quiet" aria-label="Leave the lesson" onclick={leave.clone()}>{ Icon::Close.html() }</button>
            </header>
            <div class="telling" aria-live="polite" aria-busy={(!results.current || !built).to_string()}>
                <p>{ text_with_formulas(&step.text) }</p>
                if !step.question.text.is_empty() {
                    <p class="question">{ text_with_formulas(&step.question.text) }</p>
                    if !step.question.answer.is_empty() {
                        <details key={index}><summary class="link">{ "Show the answer" }</summary><p>{ text_with_formulas(&step.question.answer) }</p></details>
                    }
                }
                if let Some((finding, solved)) = step.finding.zip(results.solved).filter(|_| built) { <FindingLine {finding} {solved} /> }
            </div>
            <FamilyEditor position={position.clone()} />
            <footer class="row">
                <button class="button" disabled={index == 0} onclick={go(index.saturating_sub(1))}>{ "Back" }</button>
                <button class="button primary" onclick={if is_last { leave } else { go(index + 1) }}>{ if is_last { "Finish" } else { "Next" } }</button>
                if let Some(next) = next.filter(|_| is_last) {
                    <button class="button quiet onward" onclick={start(&store, next.clone())}>{ format!("{} →", next.1.title) }</button>
                }
            </footer>
        </section>
    }
}
