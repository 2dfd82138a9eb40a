//! The lines of a worked solution in MathML.

use hyperapart::worked::{Line, Math};
use yew::{Html, classes, html};

use super::factor::colour_class;
use super::polynomial::{equals_math, lone_math, polynomial_math, sign_math};
use super::scripts::power_math;

pub fn worked_lines(lines: &[Line]) -> Html {
    let line = |line: &Line| match line {
        Line::Sentence(words, formulas) => html! {
            <p>for (place, words) in words.split("{}").enumerate() { <>{ words }if let Some(formula) = formulas.get(place) { <math>{ element(formula) }</math> }</> }</p>
        },
        Line::Equation(members) => html! {
            <p class="sum worked-equation">for (place, member) in members.iter().enumerate() { { pieces(member, place > 0) } }</p>
        },
    };
    lines.iter().map(line).collect()
}

/// MathML never breaks a line, so each summand is a formula of its own.
fn pieces(member: &Math, follows: bool) -> Html {
    let whole = [(false, member.clone())];
    let summands = if let Math::Sum(summands) = member { summands.as_slice() } else { &whole };
    html! {
        for (place, (minus, summand)) in summands.iter().enumerate() {
            <span>
                if place == 0 && follows { { equals_math() } }
                { lone_math(sign_math(*minus, place == 0)) }
                <math displaystyle="true">{ element(summand) }</math>
            </span>
        }
    }
}

fn element(math: &Math) -> Html {
    match math {
        Math::Polynomial(polynomial) => polynomial_math(polynomial),
        Math::Factor(index, inner) => {
            html! { <mrow class={classes!("factor", colour_class(*index))}>{ element(inner) }</mrow> }
        }
        Math::Sum(summands) => html! {
            <mrow>for (place, (minus, summand)) in summands.iter().enumerate() { <>{ sign_math(*minus, place == 0) }{ element(summand) }</> }</mrow>
        },
        Math::Product(factors) => html! {
            <mrow>for (place, factor) in factors.iter().enumerate() { <>if place > 0 && factor.starts_with_number() { <mo>{ "⋅" }</mo> }{ element(factor) }</> }</mrow>
        },
        Math::Quotient(above, below) => html! { <mfrac>{ element(above) }{ element(below) }</mfrac> },
        Math::Power(base, exponent) => power_math(element(base), *exponent),
        Math::Brackets(inner) => {
            html! { <mrow><mo stretchy="false">{ "(" }</mo>{ element(inner) }<mo stretchy="false">{ ")" }</mo></mrow> }
        }
    }
}
