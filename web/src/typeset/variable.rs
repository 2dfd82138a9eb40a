//! A variable in MathML.

use yew::{Html, html};

use crate::written::split_subscript;

/// The name as one MathML element.
pub fn variable_math(name: &str) -> Html {
    match split_subscript(name) {
        (base, None) => html! { <mi>{ base }</mi> },
        (base, Some(index)) if index.bytes().all(|byte| byte.is_ascii_digit()) => {
            html! { <msub><mi>{ base }</mi><mn>{ index }</mn></msub> }
        }
        (base, Some(index)) => html! { <msub><mi>{ base }</mi><mi>{ index }</mi></msub> },
    }
}

/// Whether the name is set as several letters, which need space to stand apart from their neighbours.
pub(super) fn is_word(name: &str) -> bool {
    split_subscript(name).0.chars().nth(1).is_some()
}
