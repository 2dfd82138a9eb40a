//! A long list that is shown a little at a time.

use yew::{Callback, MouseEvent, hook, use_state_eq};

const ITEMS_PER_CLICK: usize = 100;

/// How many items are shown, and the click that shows more.
#[hook]
pub fn use_unfolding(at_first: usize) -> (usize, Callback<MouseEvent>) {
    let shown = use_state_eq(|| at_first);
    (*shown, Callback::from(move |_| shown.set(*shown + ITEMS_PER_CLICK)))
}
