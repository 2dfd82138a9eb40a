//! The notice at the foot of the window.

use gloo_timers::callback::Timeout;
use yew::{Html, Properties, UseStateHandle, component, html, use_effect_with};

use crate::state::Notice;
use crate::widgets::Icon;

const MILLISECONDS_SHOWN: u32 = 3500;

#[derive(PartialEq, Properties)]
pub struct NoticesProps {
    pub notice: UseStateHandle<Option<Notice>>,
}

#[component]
pub fn Notices(NoticesProps { notice }: &NoticesProps) -> Html {
    use_effect_with(notice.clone(), |notice| {
        let fades = matches!(**notice, Some(Notice::Done(_)));
        let notice = notice.setter();
        let timer = fades.then(|| Timeout::new(MILLISECONDS_SHOWN, move || notice.set(None)));
        move || drop(timer)
    });
    let setter = notice.setter();
    html! {
        <aside class="notices" aria-label="Notices">
            <div role="status">
                if let Some(Notice::Done(message)) = &**notice { <p class="notice">{ message }</p> }
            </div>
            if let Some(Notice::Warning(message)) = &**notice {
                <div class="notice warning" role="alert">
                    <p>{ message }</p>
                    <button class="button quiet" aria-label="Dismiss" onclick={move |_| setter.set(None)}>
                        { Icon::Close.html() }
                    </button>
                </div>
            }
        </aside>
    }
}
