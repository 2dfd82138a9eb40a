//! A variable in MathML.

use yew::{Html, html};

use super::atom::atom_power_math;
use super::scripts::scripts_math;
use crate::notation::split_subscript;

/// The name as one MathML element.
pub fn variable_math(name: &str) -> Html {
    variable_power_math(name, 1)
}

pub(super) fn variable_power_math(name: &str, exponent: u32) -> Html {
    if let Some(atom) = atom_power_math(name, exponent) {
        return atom;
    }
    let (letter, subscript) = split_subscript(name);
    let subscript = subscript.map(|index| {
        html! { if index.bytes().all(|byte| byte.is_ascii_digit()) { <mn>{ index }</mn> } else { <mi>{ index }</mi> } }
    });
    scripts_math(letter, subscript, exponent)
}

/// Whether the name is set as several letters, which need space to stand apart from their neighbours.
pub(super) fn is_word(name: &str) -> bool {
    split_subscript(name).0.chars().nth(1).is_some()
}
