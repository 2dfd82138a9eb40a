//! The root component, which owns the shared state.

use gloo_events::EventListener;
use hyperapart_wasm::Source;
use yew::{
    ContextProvider, Html, component, hook, html, use_callback, use_effect_with, use_memo, use_reducer_eq,
    use_state, use_state_eq,
};

use super::examples;
use super::layout::Layout;
use super::notices::Notices;
use crate::browser::{address, window};
use crate::share::history::{self, HistoryProblem, use_history};
use crate::state::{Highlight, HighlightHandle, Notice, Notify, Snapshot, State, Store, Theme, ThemeHandle};

/// Replaces the static page that was shown while loading, `web/static/first-view.html`, with the app.
pub fn start() {
    yew::Renderer::<App>::new().render();
}

#[component]
fn App() -> Html {
    let requested_snapshot = use_memo((), |()| history::requested_snapshot());
    let store = use_reducer_eq(|| first_state(Result::as_ref(&requested_snapshot).ok().cloned().flatten()));
    let notice = use_state(|| {
        Result::as_ref(&requested_snapshot).err().map(|&error| warning(HistoryProblem::Link(error)))
    });
    let notify: Notify = use_callback(notice.setter(), |new, notice| notice.set(Some(new)));
    use_history(&store, notify.reform(warning));
    let highlight = use_reducer_eq(Highlight::default);
    let theme = use_system_theme();
    html! {
        <ContextProvider<Store> context={store}>
            <ContextProvider<Notify> context={notify}>
                <ContextProvider<ThemeHandle> context={theme}>
                    <ContextProvider<HighlightHandle> context={highlight}>
                        <Layout />
                        <Notices {notice} />
                    </ContextProvider<HighlightHandle>>
                </ContextProvider<ThemeHandle>>
            </ContextProvider<Notify>>
        </ContextProvider<Store>>
    }
}

fn first_state(linked: Option<Snapshot>) -> State {
    let draft = if address::is_embedded() { None } else { history::draft() };
    match (linked, draft) {
        (Some(linked), draft) => State::new(linked, draft),
        (None, Some(draft)) => State::new(draft, None),
        (None, None) => {
            State::new(Snapshot { source: Source::of(examples::FIRST), ..Snapshot::default() }, None)
        }
    }
}

fn warning(problem: HistoryProblem) -> Notice {
    Notice::Warning(match problem {
        HistoryProblem::Link(why) => {
            format!("This link cannot be opened: {why}. The page does not show its function.")
        }
        HistoryProblem::DraftNotKept => {
            "The browser cannot keep this input for your next visit. Save it as a file.".into()
        }
    })
}

/// The theme, which follows the system's until the user chooses one.
#[hook]
fn use_system_theme() -> ThemeHandle {
    let theme = use_state_eq(|| Theme::preferred().apply());
    use_effect_with(theme.setter(), |theme| {
        let theme = theme.clone();
        let system = window().match_media(Theme::DARK_QUERY).ok().flatten();
        let follow = move |_: &_| theme.set(Theme::preferred().apply());
        let listener = system.map(|system| EventListener::new(&system, "change", follow));
        move || drop(listener)
    });
    theme
}
