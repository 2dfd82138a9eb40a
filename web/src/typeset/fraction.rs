//! Fractions and sums of them.
//!
//! MathML never breaks a line. So each term is a `<math>` of its own, and one too wide for a phone is
//! put together from pieces that can wrap.

use hyperapart::model::{Factor, Power, Term};
use num_traits::Signed;
use yew::{Html, Properties, component, html};

use super::factor::FactorPower;
use super::polynomial::{PolynomialView, digits, lone_math, polynomial_math, sign_math};
use crate::notation::{Numerator, in_reading_order, is_variable, width};
use crate::state::Target;

/// The widest fraction that is set in one piece, in characters.
const MAX_UNBROKEN_WIDTH: usize = 40;
/// A wider factor is always abbreviated under a bar; the legend spells it out.
const MAX_FACTOR_WIDTH: usize = 120;
const MAX_FACTORS_WRITTEN_OUT: usize = 6;

/// Whether factors are written as ℓ₁, ℓ₂, …: as the user has chosen, or else when there are many.
pub fn abbreviates(factors: usize, chosen: Option<bool>) -> bool {
    chosen.unwrap_or(factors > MAX_FACTORS_WRITTEN_OUT)
}

#[derive(PartialEq, Properties)]
pub struct FractionProps {
    pub term: Term,
    /// The factors that the term's indices point into. One of multiplicity 0 is marked as spurious.
    pub factors: std::rc::Rc<[Factor]>,
    #[prop_or_default]
    pub abbreviate: bool,
    /// Whether it follows another term, and so needs a plus sign.
    #[prop_or_default]
    pub follows: bool,
    /// How many monomials the numerator leaves out.
    #[prop_or_default]
    pub omitted: usize,
    /// The target that the whole fraction stands for, if its owner lights one up.
    #[prop_or_default]
    pub within: Option<Target>,
}

/// One term, with its sign.
#[component]
pub fn FractionView(props: &FractionProps) -> Html {
    let Numerator { negative, above, below } =
        Numerator::of(&props.term.numerator, !props.term.denominator.is_empty() && props.omitted == 0);
    let below = below.as_ref().map(digits);
    let alone = below.is_none() && props.term.denominator.len() == 1;
    let (mut pieces, mut width_below) = (Vec::new(), below.as_ref().map_or(0, String::len));
    let with_factor = |power: &Power| Some((power.factor, props.factors.get(power.factor)?, power.power));
    let mut powers: Vec<_> = props.term.denominator.iter().filter_map(with_factor).collect();
    // As in print, bare variables stand before brackets: xy(x − 1).
    powers.sort_by_key(|(_, factor, _)| !props.abbreviate && !is_variable(&factor.polynomial));
    for (index, factor, power) in powers {
        let factor_width = width(&factor.polynomial, MAX_FACTOR_WIDTH);
        let abbreviate = props.abbreviate || factor_width > MAX_FACTOR_WIDTH;
        let brackets = !(is_variable(&factor.polynomial) || alone && power == 1);
        width_below += if abbreviate { 3 } else { factor_width + 1 };
        let within = props.within.clone();
        pieces.push(html! { <FactorPower {index} factor={factor.clone()} {power} {abbreviate} {brackets} {within} /> });
    }

    let is_polynomial = pieces.is_empty() && below.is_none();
    // A polynomial part that starts with a minus brings its own sign.
    let signed = is_polynomial && in_reading_order(&above).next().is_some_and(|first| first.0.is_negative());
    let sign = sign_math(negative, !props.follows || signed);
    if width(&above, MAX_UNBROKEN_WIDTH).max(width_below) <= MAX_UNBROKEN_WIDTH && props.omitted == 0 {
        return html! {
            <math class="fraction" displaystyle="true">
                { sign }
                if is_polynomial {
                    { polynomial_math(&above) }
                } else {
                    <mfrac>
                        { polynomial_math(&above) }
                        <mrow>if let Some(number) = below { <mn>{ number }</mn> }{ for pieces }</mrow>
                    </mfrac>
                }
            </math>
        };
    }
    html! {
        <span class="fraction wide">
            { lone_math(sign) }
            <span class="stack">
                <PolynomialView polynomial={above} omitted={props.omitted} />
                if !is_polynomial {
                    <span class="below">
                        if let Some(number) = below { <span class="long-number">{ number }</span> }
                        for piece in pieces { <math>{ piece }</math> }
                    </span>
                }
            </span>
        </span>
    }
}

#[derive(PartialEq, Properties)]
pub struct SumProps {
    pub terms: Vec<Term>,
    pub factors: std::rc::Rc<[Factor]>,
    #[prop_or_default]
    pub abbreviate: bool,
}

/// A sum of up to a few hundred terms, which breaks between them.
#[component]
pub fn Sum(SumProps { terms, factors, abbreviate }: &SumProps) -> Html {
    html! {
        <span class="sum">
            if terms.is_empty() { <math><mn>{ "0" }</mn></math> }
            for (place, term) in terms.iter().enumerate() {
                <FractionView term={term.clone()} factors={factors.clone()} abbreviate={*abbreviate} follows={place > 0} />
            }
        </span>
    }
}
