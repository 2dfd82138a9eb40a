//! The root component, which owns the shared state.

use gloo_events::EventListener;
use hyperapart_wasm::Source;
use yew::{ContextProvider, Html, component, html, use_effect_with, use_reducer_eq, use_state_eq};

use super::layout::Layout;
use crate::browser::{document, window};
use crate::state::{Highlight, HighlightHandle, Snapshot, State, Store, Theme, ThemeHandle};

/// Puts the app in the place of the loading notice.
pub fn start() {
    if let Some(notice) = document().get_element_by_id("loading") {
        notice.remove();
    }
    yew::Renderer::<App>::new().render();
}

#[component]
fn App() -> Html {
    let source = Source::of("(13y - 6x) / ((y - 3x)(x + y)(x - 2y))");
    let store = use_reducer_eq(|| State::new(Snapshot { source, ..Snapshot::default() }));
    let highlight = use_reducer_eq(Highlight::default);
    let theme = use_state_eq(|| Theme::preferred().apply());
    use_effect_with(theme.setter(), |theme| {
        let theme = theme.clone();
        let system = window().match_media(Theme::DARK_QUERY).ok().flatten();
        let listener = system.map(|system| {
            EventListener::new(&system, "change", move |_| theme.set(Theme::preferred().apply()))
        });
        move || drop(listener)
    });
    html! {
        <ContextProvider<Store> context={store}>
            <ContextProvider<ThemeHandle> context={theme}>
                <ContextProvider<HighlightHandle> context={highlight}>
                    <Layout />
                </ContextProvider<HighlightHandle>>
            </ContextProvider<ThemeHandle>>
        </ContextProvider<Store>>
    }
}
