//! Web storage, which can be full, or forbidden in a frame or a private window.

use super::window;

#[derive(Clone, Copy)]
pub enum Storage {
    /// Shared by all tabs, and kept between visits.
    Local,
    /// This tab's own.
    Session,
}

impl Storage {
    pub fn read(self, key: &str) -> Option<String> {
        self.open()?.get_item(key).ok()?
    }

    pub fn take(self, key: &str) -> Option<String> {
        let value = self.read(key)?;
        self.open()?.remove_item(key).ok()?;
        Some(value)
    }

    /// Gives whether the value was stored.
    pub fn write(self, key: &str, value: &str) -> bool {
        self.open().is_some_and(|storage| storage.set_item(key, value).is_ok())
    }

    fn open(self) -> Option<web_sys::Storage> {
        match self {
            Storage::Local => window().local_storage().ok()?,
            Storage::Session => window().session_storage().ok()?,
        }
    }
}
