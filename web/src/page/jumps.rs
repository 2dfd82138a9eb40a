//! Short cuts across the page: for the keyboard, and for a phone, where the pictures are far below the answer.

use web_sys::HtmlElement;
use yew::{Html, classes, component, html};

use super::commands::element;
use crate::state::{Pictures, Solved, Tab, use_results, use_store};

pub const ANSWER_ID: &str = "answer";
pub const PICTURES_ID: &str = "pictures";

/// Not an `#id` link, which would overwrite the fragment that holds the input.
fn jump_to(id: &str) {
    if let Some(target) = element::<HtmlElement>(id) {
        target.focus().ok();
        // The pictures stay in sight beside the answer, unless the page has one column.
        if target.get_bounding_client_rect().top() > 200.0 && id == PICTURES_ID {
            target.scroll_into_view();
        }
    }
}

/// Buttons that appear only when the Tab key reaches them.
#[component]
pub fn SkipLinks() -> Html {
    html! {
        <div class="skip-links">
            <button class="button" onclick={|_| jump_to(PICTURES_ID)}>{ "Skip to the picture" }</button>
            <button class="button" onclick={|_| jump_to(ANSWER_ID)}>{ "Skip to the answer" }</button>
        </div>
    }
}

#[component]
pub fn TabLinks() -> Html {
    let store = use_store();
    let solved = use_results().solved;
    let function = solved.as_ref().map(Solved::function);
    let in_one_variable = function.is_some_and(|function| function.variables_in_use().len() == 1);
    let is_worked = solved.as_ref().is_some_and(Solved::is_in_one_variable);
    let link = |name: &'static str, tab: Tab| {
        let store = store.dispatcher();
        let onclick = move |_| {
            store.dispatch(Pictures::open(tab));
            store.dispatch(Pictures::change(|settings| settings.by_recursion = Some(false)));
            jump_to(PICTURES_ID);
        };
        html! { <button class={classes!("button", (tab != Tab::Steps).then_some("narrow-only"))} {onclick}>{ name }</button> }
    };
    html! {
        <span class="row tab-links">
            { link("See the picture", Tab::Picture) }
            { link(if is_worked { "Worked solution" } else { "See the steps" }, Tab::Steps) }
            if in_one_variable { { link("Check a sum, or practise", Tab::Check) } }
        </span>
    }
}
