//! Subscripts and exponents in MathML.

use yew::{Html, html};

/// A letter with its subscript, if it has one, and its exponent straight above that.
pub(super) fn scripts_math(letter: &str, subscript: Option<Html>, exponent: u32) -> Html {
    let letter = html! { <mi>{ letter }</mi> };
    match (subscript, exponent) {
        (None, _) => power_math(letter, exponent),
        (Some(subscript), 1) => html! { <msub>{ letter }{ subscript }</msub> },
        (Some(subscript), _) => html! { <msubsup>{ letter }{ subscript }<mn>{ exponent }</mn></msubsup> },
    }
}

pub(super) fn power_math(base: Html, exponent: u32) -> Html {
    if exponent == 1 {
        base
    } else {
        html! { <msup>{ base }<mn>{ exponent }</mn></msup> }
    }
}
