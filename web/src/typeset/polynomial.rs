//! Polynomials in MathML.

use yew::{AttrValue, Callback, Html, Properties, component, html, use_state};

use super::variable::{is_word, variable_power_math};
use crate::wording::grouped;
use crate::written::{Monomial, in_reading_order, monomials};

/// A folded polynomial shows about this many characters.
const FOLDED_WIDTH: usize = 72;
/// Each unfolding shows this many more monomials.
const MONOMIALS_PER_UNFOLDING: usize = 200;
/// Longer numbers are set as text, which can break across lines.
const MAX_UNBROKEN_DIGITS: usize = 28;
const MAX_DIGITS: usize = 400;
const DIGITS_AT_EACH_END: usize = 20;

/// The whole polynomial as one `<mrow>`, to go inside a `<math>`. It never breaks across lines.
pub fn polynomial_math(polynomial: &str) -> Html {
    let summands =
        in_reading_order(polynomial).enumerate().map(|(place, monomial)| summand_math(&monomial, place == 0));
    html! { <mrow>{ for summands }</mrow> }
}

/// About how many characters wide the polynomial is, counting no further than `limit`.
pub(super) fn width(polynomial: &str, limit: usize) -> usize {
    let mut total = 0;
    for monomial in monomials(polynomial) {
        total += monomial.width();
        if total > limit {
            break;
        }
    }
    total.saturating_sub(2)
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

fn summand_math(monomial: &Monomial, first: bool) -> Html {
    let coefficient = match (monomial.numerator, monomial.denominator) {
        ("1", "1") if !monomial.powers.is_empty() => Html::default(),
        (integer, "1") => html! { <mn>{ integer }</mn> },
        (above, below) => html! { <mfrac displaystyle="false"><mn>{ above }</mn><mn>{ below }</mn></mfrac> },
    };
    html! { <>{ sign_math(monomial.negative, first) }{ coefficient }{ powers_math(monomial) }</> }
}

fn powers_math(monomial: &Monomial) -> Html {
    let spaced = monomial.powers.iter().any(|(name, _)| is_word(name));
    let has_coefficient = (monomial.numerator, monomial.denominator) != ("1", "1");
    html! {
        for (place, &(name, exponent)) in monomial.powers.iter().enumerate() {
            <>
                if spaced && (place > 0 || has_coefficient) { <mspace width="0.17em" /> }
                { variable_power_math(name, exponent) }
            </>
        }
    }
}

/// The number, or its two ends if laying it all out would hold up the page. Exports have every digit.
pub(super) fn digits(number: &str) -> String {
    match (number.get(..DIGITS_AT_EACH_END), number.get(number.len().saturating_sub(DIGITS_AT_EACH_END)..)) {
        (Some(first), Some(last)) if number.len() > MAX_DIGITS => {
            format!("{first}…{last} ({} digits)", number.len())
        }
        _ => number.to_owned(),
    }
}

/// One summand as a piece of a line that may break before it.
fn summand_piece(monomial: &Monomial, first: bool) -> Html {
    if monomial.numerator.len().max(monomial.denominator.len()) <= MAX_UNBROKEN_DIGITS {
        return html! { <math>{ summand_math(monomial, first) }</math> };
    }
    html! {
        <span class="long-number">
            { lone_math(sign_math(monomial.negative, first)) }
            { digits(monomial.numerator) }
            if monomial.denominator != "1" { { " / " }{ digits(monomial.denominator) } }
            <math>{ powers_math(monomial) }</math>
        </span>
    }
}

#[derive(PartialEq, Properties)]
pub struct PolynomialProps {
    pub text: AttrValue,
    /// How many further monomials the text leaves out.
    #[prop_or_default]
    pub omitted: usize,
}

/// A polynomial that breaks across lines, and is folded if it is long.
#[component]
pub fn Polynomial(PolynomialProps { text, omitted }: &PolynomialProps) -> Html {
    let unfoldings = use_state(|| 0);
    let mut room = FOLDED_WIDTH;
    let fitting = monomials(text).take_while(|monomial| {
        let fits = room > 0;
        room = room.saturating_sub(monomial.width());
        fits
    });
    let shown = fitting.count() + *unfoldings * MONOMIALS_PER_UNFOLDING;
    let folded = monomials(text).skip(shown).count();
    let unfold_to = |count: usize| {
        let unfoldings = unfoldings.clone();
        Callback::from(move |event: yew::MouseEvent| {
            event.stop_propagation();
            unfoldings.set(count);
        })
    };
    html! {
        <span class="polynomial">
            { for in_reading_order(text).take(shown).enumerate().map(|(place, monomial)| summand_piece(&monomial, place == 0)) }
            if folded > 0 {
                <button class="fold" onclick={unfold_to(*unfoldings + 1)}>{ format!("+ {} more", grouped(folded + omitted)) }</button>
            } else if *omitted > 0 {
                <span class="fold">{ format!("+ {} more", grouped(*omitted)) }</span>
            }
            if *unfoldings > 0 { <button class="fold" onclick={unfold_to(0)}>{ "fold" }</button> }
        </span>
    }
}
