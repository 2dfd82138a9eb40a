//! Special functions, roots and other atoms in MathML. In a polynomial, an atom is a variable with a long name.

use std::cell::RefCell;

use hyperapart::{Argument, Atom};
use hyperapart_wasm::Atoms;
use yew::{Html, html};

use super::polynomial::polynomial_math;
use super::scripts::power_math;
use super::variable::variable_math;
use crate::notation::split_subscript;

thread_local! {
    /// A name always means the same atom, so what the worker has once said of it can be kept.
    static KNOWN: RefCell<Atoms> = RefCell::default();
}

pub fn learn_atoms(atoms: &Atoms) {
    KNOWN.with_borrow_mut(|known| known.extend(atoms.clone()));
}

/// `None` if the name is no atom.
pub(super) fn atom_power_math(name: &str, exponent: u32) -> Option<Html> {
    let atom = KNOWN.with_borrow(|known| known.get(name).cloned())?;
    let math = match &atom {
        Atom::Call { head, is_known: true, arguments, .. }
            if let [group] = &arguments[..]
                && let (true, [order, point]) = (head == "polylog", &group[..]) =>
        {
            html! { <><msub><mi>{ "Li" }</mi>{ argument_math(order) }</msub>{ list_math(std::slice::from_ref(point), ["(", ")"]) }</> }
        }
        Atom::Call { head, arguments, .. } => {
            let head = if split_subscript(head).0 == head {
                html! { <mi>{ head }</mi> }
            } else {
                variable_math(head)
            };
            html! { <>{ head }for group in arguments { { list_math(group, ["(", ")"]) } }</> }
        }
        Atom::Root { radicand, index: 2 } => html! { <msqrt>{ argument_math(radicand) }</msqrt> },
        Atom::Root { radicand, index } => {
            html! { <mroot>{ argument_math(radicand) }<mn>{ index }</mn></mroot> }
        }
        Atom::Power { base, exponent } => {
            html! { <msup>{ base_math(base) }{ argument_math(exponent) }</msup> }
        }
        Atom::Order { base, exponent } => {
            html! { <><mi>{ "O" }</mi>{ bracketed(signed_power(base_math(base), *exponent), ["(", ")"]) }</> }
        }
        Atom::Group(sum) => bracketed(argument_math(sum), ["(", ")"]),
        _ => return None,
    };
    let math = html! { <mrow>{ math }</mrow> };
    Some(power_math(
        if exponent > 1 && matches!(atom, Atom::Power { .. }) { bracketed(math, ["(", ")"]) } else { math },
        exponent,
    ))
}

fn signed_power(base: Html, exponent: i32) -> Html {
    html! { if exponent == 1 { { base } } else { <msup>{ base }<mn>{ exponent.to_string().replace('-', "−") }</mn></msup> } }
}

fn bracketed(inner: Html, [open, close]: [&'static str; 2]) -> Html {
    html! { <mrow><mo stretchy="false">{ open }</mo>{ inner }<mo stretchy="false">{ close }</mo></mrow> }
}

fn list_math(items: &[Argument], brackets: [&'static str; 2]) -> Html {
    bracketed(
        html! { for (place, item) in items.iter().enumerate() { <>if place > 0 { <mo>{ "," }</mo> }{ argument_math(item) }</> } },
        brackets,
    )
}

/// With brackets, unless it is a name or a natural number.
fn base_math(base: &Argument) -> Html {
    let is_bare = matches!(base, Argument::Value { numerator, denominator }
        if *denominator == 1.into() && numerator.to_string().chars().all(char::is_alphanumeric));
    if is_bare { argument_math(base) } else { bracketed(argument_math(base), ["(", ")"]) }
}

fn argument_math(argument: &Argument) -> Html {
    match argument {
        Argument::Value { numerator, denominator } if *denominator == 1.into() => polynomial_math(numerator),
        Argument::Value { numerator, denominator } => {
            html! { <mfrac>{ polynomial_math(numerator) }{ polynomial_math(denominator) }</mfrac> }
        }
        Argument::List(items) => list_math(items, ["{", "}"]),
        Argument::Label(label) => html! { <mtext>{ label }</mtext> },
        _ => html! { <mo>{ "…" }</mo> },
    }
}

/// The product that an entry is the coefficient of.
pub fn multiplier_math(powers: &[(String, i32)]) -> Html {
    html! {
        <>
            if powers.is_empty() { <math><mn>{ "1" }</mn></math> }
            for (name, exponent) in powers { <math class="atom">{ signed_power(variable_math(name), *exponent) }</math> }
        </>
    }
}
