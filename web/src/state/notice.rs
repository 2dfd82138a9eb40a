//! Short messages about what a command did.

use yew::{Callback, hook, use_context};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Notice {
    /// It worked. The message fades by itself.
    Done(String),
    /// It did not work as asked. The message stays until it is dismissed.
    Warning(String),
}

pub type Notify = Callback<Notice>;

#[hook]
pub fn use_notify() -> Notify {
    use_context().unwrap_or_default()
}
