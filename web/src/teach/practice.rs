//! Practice: a fresh exercise in place of the function, with its answer hidden, and hints from its worked solution.

use std::rc::Rc;

use hyperapart_wasm::queries::Worked;
use yew::{Html, component, html, use_state_eq};

use super::exercises::{LEVELS, exercise};
use super::steps::StepperProps;
use super::worked::numbered;
use crate::engine::use_query;
use crate::state::{Action, Exercise, Pictures, use_store};
use crate::widgets::{Choice, Waiting};

#[component]
pub fn Practice(StepperProps { solved, .. }: &StepperProps) -> Html {
    let store = use_store();
    let running = store.exercise();
    let level = use_state_eq(|| running.map_or(0, |exercise| exercise.level.min(LEVELS.len() - 1)));
    let hints = running.map_or(0, |exercise| exercise.hints);
    let asked = use_query((hints > 0).then(|| (solved.source.clone(), Worked::default())));
    let start = {
        let (store, level) = (store.dispatcher(), *level);
        move |_| {
            let text: Rc<str> = exercise(level, (js_sys::Math::random() * 1e15) as u64).into();
            store.dispatch(Action::Replace(text.clone()));
            store.dispatch(Pictures::change(move |settings| {
                (settings.exercise, settings.sum) = (Some(Exercise { level, text, hints: 0 }), String::new());
            }));
        }
    };
    let hint = {
        let store = store.dispatcher();
        move |_| {
            store.dispatch(Pictures::change(|settings| {
                settings
                    .exercise
                    .iter_mut()
                    .for_each(|exercise| exercise.hints = exercise.hints.saturating_add(1))
            }))
        }
    };
    // The answer is no hint, and neither is a first section that only restates the exercise.
    let sections = asked.current().map(|answer| {
        let sections = answer.0.sections.split_last().map_or(&[][..], |(_, before)| before);
        let restates = sections.first().is_some_and(|first| first.step.is_none());
        &sections[usize::from(restates)..]
    });
    html! {
        <section class="tool practice" aria-label="Practice">
            <div class="row">
                <span>{ "Practise" }</span>
                <Choice label="Level" names={LEVELS.map(String::from).to_vec()} selected={*level} onchoose={let level = level.setter(); move |chosen| level.set(chosen)} />
                <button class="button" onclick={start}>{ "New exercise" }</button>
                if running.is_some() {
                    <button class="button" disabled={sections.is_some_and(|sections| hints >= sections.len())} onclick={hint}>{ if hints == 0 { "Give a hint" } else { "Another hint" } }</button>
                }
            </div>
            <Waiting<Worked> asked={asked.clone()} />
            if let Some(sections) = sections { <div class="card" role="log" aria-label="Hints">{ numbered(&sections[..hints.min(sections.len())]) }</div> }
        </section>
    }
}
