//! Large values that pass between components, and are never compared entry by entry.

use std::ops::Deref;
use std::rc::Rc;

use hyperapart_wasm::Query;
use yew::{hook, use_memo};

use crate::engine::QueryState;

/// Two are equal only if they are the same one.
#[derive(Debug)]
pub struct Shared<T>(pub Rc<T>);

impl<T> Shared<T> {
    pub fn new(value: T) -> Self {
        Self(Rc::new(value))
    }
}

impl<T> Clone for Shared<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> PartialEq for Shared<T> {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl<T> Deref for Shared<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

/// A value, if there is one, that is made again only when its inputs change.
#[hook]
pub fn use_shared<T, D>(inputs: D, make: impl FnOnce(&D) -> Option<T>) -> Option<Shared<T>>
where
    T: 'static,
    D: PartialEq + 'static,
{
    Option::clone(&use_memo(inputs, |inputs| make(inputs).map(Shared::new)))
}

/// The answer to show: the newest, even while a newer is on its way, but none after a failure.
pub fn shown<Q: Query>(asked: &QueryState<Q>) -> Option<Shared<Q::Answer>> {
    asked.latest.as_ref().filter(|_| asked.failure.is_none()).map(|latest| Shared(latest.answer.clone()))
}
