//! Writing a lesson: the page's present view is recorded as a step, and given its text.

use web_sys::{HtmlInputElement, HtmlTextAreaElement, InputEvent};
use yew::{Callback, Html, MouseEvent, Properties, TargetCast, UseReducerHandle, component, html};

use super::Draft;
use crate::share::deliver::{copy, save_file};
use crate::share::{lesson_file, link};
use crate::state::{Action, Finding, LessonStep, Notice, Snapshot, use_notify, use_store};
use crate::typeset::text_with_formulas;
use crate::widgets::{Icon, Name, select};

const FINDINGS: [(Option<Finding>, &str); 8] = [
    (None, "State no result"),
    (Some(Finding::Poles), "State the number of poles"),
    (Some(Finding::Degree), "State the degree"),
    (Some(Finding::Witness), "State the witness"),
    (Some(Finding::Spurious), "State the textbook's spurious poles"),
    (Some(Finding::Verdict), "State the verdict on the sum"),
    (Some(Finding::Dimension), "State how many sums there are"),
    (Some(Finding::FlatCount), "State the number of flats"),
];

#[derive(PartialEq, Properties)]
pub struct DraftProps {
    pub draft: UseReducerHandle<Draft>,
}

/// A callback that changes the draft.
pub(super) fn on<E: 'static>(
    draft: &UseReducerHandle<Draft>,
    change: impl Fn(&mut Draft, E) + Clone + 'static,
) -> Callback<E> {
    let draft = draft.dispatcher();
    Callback::from(move |event| {
        let change = change.clone();
        draft.dispatch(Box::new(move |draft| change(draft, event)));
    })
}

#[component]
pub fn LessonEditor(DraftProps { draft }: &DraftProps) -> Html {
    let (store, notify) = (use_store(), use_notify());
    if !draft.is_open || store.view.lesson.is_some() {
        return Html::default();
    }
    let (lesson, empty) = (draft.lesson.clone(), draft.lesson.steps.is_empty());
    let page = Snapshot::clone(&store);
    let record = on(draft, move |draft, _| {
        draft.selected = draft.lesson.steps.len();
        draft.edit().steps.push(LessonStep { page: page.clone(), ..LessonStep::default() });
    });
    let first = lesson.play(0, &store);
    let play = {
        let (store, first) = (store.dispatcher(), first.clone());
        move |_| first.iter().for_each(|first| store.dispatch(Action::Open(Box::new(first.clone()))))
    };
    let save = Callback::from({
        let (lesson, notify) = (lesson.clone(), notify.clone());
        move |()| _ = save_file(lesson_file::FILE_NAME, &lesson_file::encode(&lesson), &notify)
    });
    let share = {
        let save = save.clone();
        move |_| match first.as_ref().and_then(link::address) {
            Some(address) => copy(address, "Link to the lesson", &notify),
            None => {
                save.emit(());
                notify.emit(Notice::Warning(
                    "This lesson is too large for a link, so it was saved as a file.".into(),
                ));
            }
        }
    };
    let title = on(draft, |draft, title| draft.edit().title = title)
        .reform(|event: InputEvent| event.target_unchecked_into::<HtmlInputElement>().value());
    let undo =
        on(draft, |draft, _| draft.lesson = draft.earlier.pop().unwrap_or_else(|| draft.lesson.clone()));
    html! {
        <section class="card lesson-editor" aria-label="Your lesson">
            <header class="row">
                <input type="text" aria-label="Title of the lesson" placeholder="Title of your lesson" value={lesson.title.clone()} oninput={title} />
                if !draft.earlier.is_empty() { <button class="button quiet" onclick={undo}>{ Icon::Undo.html() }{ "Put it back" }</button> }
                <button class="button quiet" aria-label="Close the lesson editor" onclick={on(draft, |draft, _| draft.is_open = false)}>{ Icon::Close.html() }</button>
            </header>
            <div class="row" role="group" aria-label="Steps of the lesson">
                for step in 0..lesson.steps.len() {
                    <button class="button" aria-label={format!("Step {}", step + 1)} aria-pressed={(step == draft.selected).to_string()} onclick={on(draft, move |draft, _| draft.selected = step)}>{ step + 1 }</button>
                }
                <button class="button primary" onclick={record}>{ Icon::Plus.html() }{ "Record this view as a step" }</button>
            </div>
            if empty { <p class="note">{ "Set up the function, the options and a picture as your readers should see them. Then record the view." }</p> }
            <StepEditor draft={draft.clone()} />
            if draft.is_unsaved { <p class="unmet" role="alert">{ "The browser cannot keep this lesson for your next visit. Save it as a file." }</p> }
            <footer class="row">
                <button class="button" disabled={empty} onclick={play}>{ "Play the lesson" }</button>
                <button class="button" disabled={empty} onclick={share}>{ Icon::Link.html() }{ "Copy its link" }</button>
                <button class="button" disabled={empty} onclick={save.reform(drop)}>{ Icon::Download.html() }{ "Save it as a file" }</button>
                <button class="button quiet" disabled={empty} onclick={on(draft, |draft, _| *draft.edit_undoably() = Default::default())}>{ "Start afresh" }</button>
            </footer>
        </section>
    }
}

#[component]
fn StepEditor(DraftProps { draft }: &DraftProps) -> Html {
    let (store, index) = (use_store(), draft.selected);
    let Some(step) = draft.lesson.steps.get(index) else { return Html::default() };
    let field = |name: &'static str,
                 example: &'static str,
                 rows: &'static str,
                 value: &String,
                 place: fn(&mut LessonStep) -> &mut String| {
        let write = on(draft, move |draft, text: String| {
            draft.edit().steps.get_mut(index).into_iter().for_each(|step| place(step).clone_from(&text))
        });
        let oninput =
            write.reform(|event: InputEvent| event.target_unchecked_into::<HtmlTextAreaElement>().value());
        html! { <textarea aria-label={name} placeholder={example} {rows} value={value.clone()} {oninput} /> }
    };
    let small = |name: &'static str, enabled: bool, onclick: Callback<MouseEvent>| {
        html! { <button class="button small" disabled={!enabled} {onclick}>{ name }</button> }
    };
    let swap = |name, other: Option<usize>| {
        let other = other.filter(|&other| other < draft.lesson.steps.len());
        let onclick = on(draft, move |draft, _| {
            draft.selected = other.unwrap_or(index);
            draft.edit().steps.swap(index, other.unwrap_or(index));
        });
        small(name, other.is_some(), onclick)
    };
    let (recorded, present, dispatcher) = (step.page.clone(), Snapshot::clone(&store), store.dispatcher());
    let (differs, has_own_input) = (recorded != present, step.family.is_none() && !step.keeps_family);
    let show = Callback::from(move |_| dispatcher.dispatch(Action::Open(Box::new(recorded.clone()))));
    let replace = on(draft, move |draft, _| {
        let step = &mut draft.edit_undoably().steps[index];
        (step.page, step.family, step.keeps_family) = (present.clone(), None, false);
    });
    let findings = FINDINGS.map(|(finding, name)| (finding, name.to_owned())).into();
    html! {
        <>
            { field("Text of the step", "What should the reader see here? Put formulas between dollar signs: $1/(x + y)^2$", "2", &step.text, |step| &mut step.text) }
            if step.text.contains('$') { <p class="note preview">{ text_with_formulas(&step.text) }</p> }
            <div class="row">
                { field("Question", "A question, if you like", "1", &step.question.text, |step| &mut step.question.text) }
                { field("Answer to the question", "Its answer, hidden at first", "1", &step.question.answer, |step| &mut step.question.answer) }
            </div>
            <div class="row">
                { select(Name::Own("Result to state"), findings, &step.finding, on(draft, move |draft, finding| draft.edit().steps[index].finding = finding)) }
                { small("Show its view", differs && has_own_input, show) }
                { small("Record again", differs, replace) }
                { swap("Earlier", index.checked_sub(1)) }
                { swap("Later", Some(index + 1)) }
                { small("Remove", true, on(draft, move |draft, _| _ = draft.edit_undoably().steps.remove(index))) }
            </div>
        </>
    }
}
