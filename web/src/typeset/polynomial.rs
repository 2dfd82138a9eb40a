//! Polynomials in MathML.

use hyperapart::{BigInt, Polynomial};
use num_traits::{One, Signed};
use yew::{Callback, Html, Properties, component, html, use_state};

use super::variable::{is_word, variable_power_math};
use crate::notation::{Summand, in_reading_order, summand_width};
use crate::wording::grouped;

/// A folded polynomial shows about this many characters.
const FOLDED_WIDTH: usize = 72;
/// Each unfolding shows this many more monomials.
const MONOMIALS_PER_UNFOLDING: usize = 200;
/// Longer numbers are set as text, which can break across lines.
const MAX_UNBROKEN_BITS: u64 = 93;
const MAX_DIGITS: usize = 400;
const DIGITS_AT_EACH_END: usize = 20;

/// The whole polynomial as one `<mrow>`, to go inside a `<math>`. It never breaks across lines.
pub fn polynomial_math(polynomial: &Polynomial) -> Html {
    let summands =
        in_reading_order(polynomial).enumerate().map(|(place, monomial)| summand_math(&monomial, place == 0));
    html! { <mrow>{ for summands }</mrow> }
}

pub(super) fn sign_math(negative: bool, first: bool) -> Html {
    match (negative, first) {
        (false, true) => Html::default(),
        (true, true) => html! { <mo form="prefix" lspace="0" rspace="0">{ "−" }</mo> },
        (_, false) => html! { <mo form="infix">{ if negative { "−" } else { "+" } }</mo> },
    }
}

/// An operator between pieces of a line. Alone in a `<math>`, Firefox would give it no space.
pub(super) fn lone_math(operator: Html) -> Html {
    html! { <math><mi />{ operator }</math> }
}

/// The equals sign before a sum.
pub fn equals_math() -> Html {
    lone_math(html! { <mo form="infix">{ "=" }</mo> })
}

fn summand_math(summand @ (coefficient, powers): &Summand, first: bool) -> Html {
    let above = coefficient.numer().magnitude().to_string();
    html! {
        <>
            { sign_math(coefficient.is_negative(), first) }
            if !coefficient.is_integer() {
                <mfrac displaystyle="false"><mn>{ above }</mn><mn>{ coefficient.denom().to_string() }</mn></mfrac>
            } else if above != "1" || powers.is_empty() {
                <mn>{ above }</mn>
            }
            { powers_math(summand) }
        </>
    }
}

fn powers_math((coefficient, powers): &Summand) -> Html {
    let spaced = powers.iter().any(|(name, _)| is_word(name));
    let has_coefficient = !coefficient.abs().is_one();
    html! {
        for (place, &(name, exponent)) in powers.iter().enumerate() {
            <>
                if spaced && (place > 0 || has_coefficient) { <mspace width="0.17em" /> }
                { variable_power_math(name, exponent) }
            </>
        }
    }
}

/// The number, or its two ends if laying it all out would hold up the page. Exports have every digit.
pub(super) fn digits(number: &BigInt) -> String {
    let number = number.magnitude().to_string();
    match (number.get(..DIGITS_AT_EACH_END), number.get(number.len().saturating_sub(DIGITS_AT_EACH_END)..)) {
        (Some(first), Some(last)) if number.len() > MAX_DIGITS => {
            format!("{first}…{last} ({} digits)", number.len())
        }
        _ => number.clone(),
    }
}

/// One summand as a piece of a line that may break before it.
fn summand_piece(summand: &Summand, first: bool) -> Html {
    let (above, below) = (summand.0.numer(), summand.0.denom());
    if above.bits().max(below.bits()) <= MAX_UNBROKEN_BITS {
        return html! { <math>{ summand_math(summand, first) }</math> };
    }
    html! {
        <span class="long-number">
            { lone_math(sign_math(above.is_negative(), first)) }
            { digits(above) }
            if !below.is_one() { { " / " }{ digits(below) } }
            <math>{ powers_math(summand) }</math>
        </span>
    }
}

#[derive(PartialEq, Properties)]
pub struct PolynomialProps {
    pub polynomial: Polynomial,
    /// How many further monomials the polynomial leaves out.
    #[prop_or_default]
    pub omitted: usize,
}

/// A polynomial that breaks across lines, and is folded if it is long.
#[component]
pub fn PolynomialView(PolynomialProps { polynomial, omitted }: &PolynomialProps) -> Html {
    let unfoldings = use_state(|| 0);
    let mut room = FOLDED_WIDTH;
    let fitting = polynomial.terms().take_while(|monomial| {
        let fits = room > 0;
        room = room.saturating_sub(summand_width(monomial));
        fits
    });
    let shown = fitting.count().max(1) + *unfoldings * MONOMIALS_PER_UNFOLDING;
    let folded = polynomial.term_count().saturating_sub(shown);
    let unfold_to = |count: usize| {
        let unfoldings = unfoldings.clone();
        Callback::from(move |event: yew::MouseEvent| {
            event.stop_propagation();
            unfoldings.set(count);
        })
    };
    html! {
        <span class="polynomial">
            { for in_reading_order(polynomial).take(shown).enumerate().map(|(place, monomial)| summand_piece(&monomial, place == 0)) }
            if folded > 0 {
                <button class="fold" onclick={unfold_to(*unfoldings + 1)}>{ format!("+ {} more", grouped(folded + omitted)) }</button>
            } else if *omitted > 0 {
                <span class="fold">{ format!("+ {} more", grouped(*omitted)) }</span>
            }
            if *unfoldings > 0 { <button class="fold" onclick={unfold_to(0)}>{ "fold" }</button> }
        </span>
    }
}
