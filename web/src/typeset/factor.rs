//! A factor's colour and label, which depend on its index alone and so agree in all views.

use hyperapart::model::Factor;
use yew::{Html, Properties, classes, component, hook, html};

use super::polynomial::{PolynomialView, polynomial_math};
use super::scripts::{power_math, scripts_math};
use super::variable::variable_power_math;
use crate::notation::is_variable;
use crate::state::{Target, hover, pin, use_highlight, use_results};

/// `styles/tokens.css` defines `--factor-0` and so on, up to this many. Then the colours repeat.
pub const FACTOR_COLOURS: usize = 10;

/// The class that sets the CSS variable `--factor` to the factor's colour.
pub fn colour_class(factor: usize) -> String {
    format!("factor-{}", factor % FACTOR_COLOURS)
}

/// The label as text: ℓ₁ for index 0.
pub fn label(factor: usize) -> String {
    // A link can name any index.
    let number = factor.saturating_add(1).to_string();
    let digits = number.chars().filter_map(|digit| char::from_u32(u32::from('₀') + digit.to_digit(10)?));
    std::iter::once('ℓ').chain(digits).collect()
}

/// A flat by its factors: "{ℓ₁, ℓ₃}".
pub fn flat_name(factors: &[usize]) -> String {
    format!("{{{}}}", factors.iter().map(|&factor| label(factor)).collect::<Vec<_>>().join(", "))
}

/// The label as one MathML element.
pub fn label_math(factor: usize) -> Html {
    label_power_math(factor, 1)
}

fn label_power_math(factor: usize, power: u32) -> Html {
    scripts_math("ℓ", Some(html! { <mn>{ factor + 1 }</mn> }), power)
}

/// Whether a factor is in the parameters of the page's function alone, and so is no pole at all.
#[hook]
fn use_is_coefficient(factor: &Factor) -> bool {
    let solved = use_results().solved;
    let function =
        solved.as_ref().map(|solved| solved.function()).filter(|function| function.field.is_some());
    function.is_some_and(|function| factor.polynomial.degree_in(&function.variables) == 0)
}

#[derive(PartialEq, Properties)]
pub(super) struct FactorPowerProps {
    pub index: usize,
    pub factor: Factor,
    pub power: u32,
    pub abbreviate: bool,
    pub brackets: bool,
    /// The enclosing term, which is highlighted again when the pointer leaves the factor.
    pub within: Option<Target>,
}

/// A power of a factor under a fraction bar, inside a `<math>`.
#[component]
pub(super) fn FactorPower(props: &FactorPowerProps) -> Html {
    let highlight = use_highlight();
    let is_coefficient = use_is_coefficient(&props.factor);
    let target = Target::Factor(props.index);
    let polynomial = || polynomial_math(&props.factor.polynomial);
    let math = match (props.abbreviate, props.brackets) {
        (true, _) => label_power_math(props.index, props.power),
        (false, _) if is_variable(&props.factor.polynomial) => {
            variable_power_math(&props.factor.polynomial.variables().concat(), props.power)
        }
        (false, false) => power_math(polynomial(), props.power),
        (false, true) => power_math(
            html! { <mrow><mo stretchy="false">{ "(" }</mo>{ polynomial() }<mo stretchy="false">{ ")" }</mo></mrow> },
            props.power,
        ),
    };
    // Pointing at a term lights that term only, and not its factors wherever else they stand.
    let lit = highlight.lights(&target) && !matches!(highlight.target(), Some(Target::Term { .. }));
    if is_coefficient {
        return math;
    }
    let spurious = props.factor.multiplicity == 0;
    html! {
        <mrow
            class={classes!("factor", colour_class(props.index), lit.then_some("lit"), spurious.then_some("spurious"))}
            data-factor={props.index.to_string()}
            onpointerenter={hover(&highlight, Some(target))}
            onpointerleave={hover(&highlight, props.within.clone())}
        >
            { math }
        </mrow>
    }
}

#[derive(PartialEq, Properties)]
pub struct FactorChipProps {
    pub index: usize,
    pub factor: Factor,
}

/// A factor's line in a legend, "ℓ₁ = x + y". Hover, focus and tap light up what is related to it.
#[component]
pub fn FactorChip(FactorChipProps { index, factor }: &FactorChipProps) -> Html {
    let highlight = use_highlight();
    let target = Target::Factor(*index);
    let is_coefficient = use_is_coefficient(factor);
    let spurious = factor.multiplicity == 0 && !is_coefficient;
    let lit = highlight.lights(&target);
    html! {
        <span
            class={classes!("chip", colour_class(*index), lit.then_some("lit"), spurious.then_some("spurious"))}
            data-factor={index.to_string()}
            onpointerenter={hover(&highlight, Some(target.clone()))}
            onpointerleave={hover(&highlight, None)}
            onclick={pin(&highlight, target.clone())}
        >
            <button
                aria-pressed={highlight.is_pinned(&target).to_string()}
                onfocus={hover(&highlight, Some(target))}
                onblur={hover(&highlight, None)}
            >
                <span class="visually-hidden">{ format!("Highlight factor {}", index + 1) }</span>
                <math>{ label_math(*index) }<mo form="infix">{ "=" }</mo></math>
            </button>
            <PolynomialView polynomial={factor.polynomial.clone()} />
            if spurious { <small>{ "spurious" }</small> }
            if is_coefficient { <small>{ "not zero" }</small> }
            if factor.multiplicity > 1 { <small>{ format!("order {}", factor.multiplicity) }</small> }
        </span>
    }
}
