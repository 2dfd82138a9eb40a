//! A compact form, with its nested brackets and fractions.

use hyperapart::model::{Compact, Part, Product};
use num_traits::Signed;
use yew::{Html, html};

use super::polynomial::{digits, sign_math};
use super::variable::variable_math;

/// One `<math>` for each outermost term, so that the line can break between them.
pub fn compact_math(compact: &Compact) -> Html {
    let term = |(place, product)| html! { <math displaystyle="true">{ product_math(product, place == 0, &compact.parts) }</math> };
    html! {
        <>
            { for compact.sum.iter().enumerate().map(term) }
            if compact.sum.is_empty() { <math><mn>{ "0" }</mn></math> }
        </>
    }
}

fn product_math(product: &Product, is_first: bool, parts: &[Part]) -> Html {
    let coefficient = product.coefficient();
    let (above, below): (Vec<_>, Vec<_>) = product.powers().iter().copied().partition(|power| power.1 > 0);
    let is_fraction = !below.is_empty() || !coefficient.is_integer();
    let side = |number: String, powers: &[(usize, i32)]| {
        let is_alone = is_fraction && number == "1" && powers.len() == 1;
        html! {
            <mrow>
                if number != "1" || powers.is_empty() { <mn>{ number }</mn> }
                for &(part, exponent) in powers {
                    <><mspace width="0.1em" />{ power_math(part, exponent.unsigned_abs(), is_alone, parts) }</>
                }
            </mrow>
        }
    };
    let above = side(digits(coefficient.numer()), &above);
    html! {
        <>
            { sign_math(coefficient.is_negative(), is_first) }
            if is_fraction { <mfrac>{ above }{ side(digits(coefficient.denom()), &below) }</mfrac> } else { { above } }
        </>
    }
}

fn power_math(part: usize, exponent: u32, is_alone: bool, parts: &[Part]) -> Html {
    let base = match parts.get(part) {
        Some(Part::Variable(name)) => variable_math(name),
        Some(Part::Sum(sum)) => {
            let terms =
                sum.iter().enumerate().map(|(place, own)| product_math(own, place == 0, &parts[..part]));
            let has_brackets = !is_alone || exponent > 1;
            // A bracket that may stretch gets space around it, even where it need not grow.
            let is_tall = sum.iter().any(|own| {
                let is_tall = |&(part, exponent): &(usize, i32)| {
                    exponent < 0 || matches!(parts.get(part), Some(Part::Sum(_)))
                };
                !own.coefficient().is_integer() || own.powers().iter().any(is_tall)
            });
            let bracket = |sign: &'static str| html! { if has_brackets { <mo stretchy={is_tall.to_string()}>{ sign }</mo> } };
            html! { <mrow>{ bracket("(") }{ for terms }{ bracket(")") }</mrow> }
        }
        None => Html::default(),
    };
    if exponent == 1 {
        base
    } else {
        html! { <msup><mrow>{ base }</mrow><mn>{ exponent }</mn></msup> }
    }
}
