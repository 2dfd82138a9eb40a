//! The page's own address.

use super::window;

/// The query that selects the embed mode.
pub const EMBED: &str = "embed";

/// The fragment without `#`, unless it is empty.
pub fn fragment() -> Option<String> {
    Some(window().location().hash().ok()?.strip_prefix('#')?.to_owned())
        .filter(|fragment| !fragment.is_empty())
}

/// The address without query and fragment.
pub fn site() -> String {
    let address = window().location().href().unwrap_or_default();
    address.split(['?', '#']).next().unwrap_or_default().to_owned()
}

/// The address with another fragment, or none.
pub fn with_fragment(fragment: Option<&str>) -> String {
    let address = site() + &window().location().search().unwrap_or_default();
    fragment.map_or_else(|| address.clone(), |fragment| format!("{address}#{fragment}"))
}

pub fn is_embedded() -> bool {
    let query = window().location().search().unwrap_or_default();
    query.split(['?', '&']).any(|parameter| parameter.split('=').next() == Some(EMBED))
}
