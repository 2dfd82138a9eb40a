//! Local storage, which can be full, or forbidden in a frame or a private window.

use web_sys::Storage;

use super::window;

pub fn read(key: &str) -> Option<String> {
    storage()?.get_item(key).ok()?
}

/// Gives whether the value was stored.
pub fn write(key: &str, value: &str) -> bool {
    storage().is_some_and(|storage| storage.set_item(key, value).is_ok())
}

fn storage() -> Option<Storage> {
    window().local_storage().ok()?
}
