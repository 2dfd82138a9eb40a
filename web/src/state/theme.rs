//! Light, dark and projector modes. The colours are in `styles/tokens.css`.

use wasm_bindgen::UnwrapThrowExt;
use yew::{UseStateHandle, hook, use_context};

use crate::browser::storage::Storage;
use crate::browser::{document, window};

const STORAGE_KEY: &str = "hyperapart.theme";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Theme {
    Light,
    Dark,
    /// Black on white, with large type and thick lines.
    Projector,
}

impl Theme {
    pub const ALL: [Theme; 3] = [Theme::Light, Theme::Dark, Theme::Projector];
    pub const DARK_QUERY: &str = "(prefers-color-scheme: dark)";

    pub fn name(self) -> &'static str {
        match self {
            Theme::Light => "light",
            Theme::Dark => "dark",
            Theme::Projector => "projector",
        }
    }

    /// The user's last choice, or else the system's.
    pub fn preferred() -> Self {
        let stored = Storage::Local.read(STORAGE_KEY);
        let system_is_dark =
            window().match_media(Self::DARK_QUERY).ok().flatten().is_some_and(|query| query.matches());
        let chosen = Theme::ALL.into_iter().find(|theme| stored.as_deref() == Some(theme.name()));
        chosen.unwrap_or(if system_is_dark { Theme::Dark } else { Theme::Light })
    }

    pub fn remember(self) -> Self {
        Storage::Local.write(STORAGE_KEY, self.name());
        self
    }

    /// Switches the colours. It must come before the context changes, since canvases then read them.
    pub fn apply(self) -> Self {
        if let Some(root) = document().document_element() {
            root.set_attribute("data-theme", self.name()).unwrap_throw();
        }
        self
    }
}

pub type ThemeHandle = UseStateHandle<Theme>;

#[hook]
pub fn use_theme() -> ThemeHandle {
    use_context().expect_throw("the app provides the theme")
}
