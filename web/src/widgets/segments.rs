//! One choice among a few, all in sight.

use yew::{AttrValue, Callback, Html, html};

pub fn segments<T, N>(
    label: &'static str,
    choices: impl IntoIterator<Item = (T, N)>,
    chosen: T,
    choose: &Callback<T>,
) -> Html
where
    T: Copy + PartialEq + 'static,
    N: Into<AttrValue>,
{
    html! {
        <div class="segments small" role="group" aria-label={label}>
            for (value, name) in choices {
                <button aria-pressed={(value == chosen).to_string()} onclick={choose.reform(move |_| value)}>{ name.into() }</button>
            }
        </div>
    }
}
