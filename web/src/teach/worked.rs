//! The tab of steps. In one variable it opens on a worked solution, which prints on a page of its own.

use hyperapart::worked::Section;
use hyperapart_wasm::queries::Worked;
use yew::{Html, component, html};

use super::steps::{Stepper, StepperProps};
use crate::browser::window;
use crate::engine::use_query;
use crate::share::deliver::copy;
use crate::state::{setter, use_notify, use_store};
use crate::typeset::worked_lines;
use crate::widgets::{Icon, Waiting, segments};

pub fn numbered(sections: &[Section]) -> Html {
    html! { <ol class="sections">for section in sections { <li><h3>{ &section.title }</h3>{ worked_lines(&section.lines) }</li> }</ol> }
}

#[component]
pub fn StepsTab(StepperProps { solved, parameters }: &StepperProps) -> Html {
    let (store, notify) = (use_store(), use_notify());
    let settings = &store.view.pictures;
    let has_choice = solved.is_in_one_variable();
    let as_in_course = has_choice && !settings.by_recursion.unwrap_or(settings.step > 0);
    let query = Worked { split: solved.options.split, in_variable: solved.options.in_variable.clone() };
    let asked = use_query(as_in_course.then(|| (solved.source.clone(), query)));
    let methods = [(true, "As in a calculus course"), (false, "By the recursion")];
    let buttons = asked.current().cloned().map(|answer| {
        html! {
            <>
                <button class="button small" onclick={|_| _ = window().print()}>{ "Print" }</button>
                <button class="button small" onclick={move |_| copy(answer.1.clone(), "LaTeX", &notify)}>{ Icon::Copy.html() }{ "Copy the solution as LaTeX" }</button>
            </>
        }
    });
    html! {
        <>
            if has_choice { <div class="row methods">{ segments("Method", methods, as_in_course, &setter(&store, |now, course: bool| now.view.pictures.by_recursion = Some(!course))) }{ buttons }</div> }
            if !as_in_course {
                <Stepper solved={solved.clone()} parameters={parameters.clone()} />
            } else if let Some(answer) = asked.current() {
                <article class="worked" aria-label="Worked solution">{ numbered(&answer.0.sections) }</article>
            } else {
                <Waiting<Worked> {asked} />
            }
        </>
    }
}
