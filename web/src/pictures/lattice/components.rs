//! The primary decomposition of I(L,d), typeset as an intersection.

use hyperapart_wasm::Source;
use hyperapart_wasm::queries::{Components, Primary};
use yew::{Html, Properties, classes, component, html};

use crate::engine::use_query;
use crate::pictures::shown;
use crate::state::{Target, hover, use_highlight};
use crate::typeset::{colour_class, label_math};
use crate::widgets::{Waiting, use_unfolding};
use crate::wording::counted;

const SHOWN_AT_FIRST: usize = 12;

#[derive(PartialEq, Properties)]
pub struct PrimaryProps {
    /// Its function has linear factors only.
    pub source: Source,
    pub degree: u32,
}

#[component]
pub fn PrimaryDecomposition(PrimaryProps { source, degree }: &PrimaryProps) -> Html {
    let (limit, more) = use_unfolding(SHOWN_AT_FIRST);
    let asked = use_query(Some((source.clone(), Components { degree: *degree })));
    let ideal = shown(&asked).zip(asked.latest.as_ref()).map(|(components, latest)| {
        let needed: Vec<&Primary> = components.iter().filter(|component| !component.redundant).collect();
        let (hidden, redundant) = (needed.len().saturating_sub(limit), components.len() - needed.len());
        html! {
            <>
                <p class="ideal">
                    <math>
                        <msub><mi>{ "I" }</mi><mrow><mi>{ "L" }</mi><mo>{ "," }</mo><mn>{ latest.query.degree }</mn></mrow></msub>
                        <mo form="infix">{ "=" }</mo>
                        if needed.is_empty() { <mo stretchy="false">{ "⟨" }</mo><mn>{ "1" }</mn><mo stretchy="false">{ "⟩" }</mo> }
                    </math>
                    for (place, &component) in needed.iter().take(limit).enumerate() { <Power component={component.clone()} follows={place > 0} /> }
                    if hidden > 0 { <button class="fold" onclick={more}>{ format!("{hidden} more") }</button> }
                </p>
                <p class="note">
                    { format!("The numerators that allow this degree form an ideal with {}", counted(needed.len(), "primary component")) }
                    { if redundant > 0 { format!("; the condition of {} follows from these.", counted(redundant, "further flat")) } else { ".".to_owned() } }
                </p>
            </>
        }
    });
    html! {
        if ideal.is_some() || asked.pending || asked.failure.is_some() {
            <section>
                <h3>{ "Primary decomposition" }</h3>
                <Waiting<Components> asked={asked.clone()} />
                { ideal }
            </section>
        }
    }
}

#[derive(PartialEq, Properties)]
struct PowerProps {
    component: Primary,
    follows: bool,
}

#[component]
fn Power(PowerProps { component, follows }: &PowerProps) -> Html {
    let highlight = use_highlight();
    let target = Target::Flat(component.factors.clone());
    let generators = html! {
        <mrow>
            <mo stretchy="false">{ "⟨" }</mo>
            for (place, &factor) in component.factors.iter().enumerate() {
                if place > 0 { <mo>{ "," }</mo> }
                <mrow class={classes!("factor", colour_class(factor))}>{ label_math(factor) }</mrow>
            }
            <mo stretchy="false">{ "⟩" }</mo>
        </mrow>
    };
    html! {
        <span class={classes!("component", highlight.lights(&target).then_some("lit"))} onpointerenter={hover(&highlight, Some(target.clone()))} onpointerleave={hover(&highlight, None)}>
            <math>
                if *follows { <mo form="infix">{ "∩" }</mo> }
                if component.power == 1 { { generators } } else { <msup>{ generators }<mn>{ component.power }</mn></msup> }
            </math>
        </span>
    }
}
