//! Turns a lesson's polygon or graph into the page's function, and lets the user change it.

use std::collections::BTreeSet;

use glam::DVec2;
use hyperapart_wasm::Source;
use hyperapart_wasm::queries::Family;
use web_sys::{HtmlInputElement, InputEvent};
use yew::{Callback, Html, Properties, TargetCast, component, html, use_effect_with};

use crate::engine::use_query;
use crate::pictures::Shared;
use crate::state::{Action, LessonPlace, use_store};
use crate::widgets::{Slider, Waiting};

const MAX_PARTICLES: i64 = 7;
/// The drawing of a larger graph would not be legible.
const MAX_DRAWN_VERTICES: usize = 9;

#[derive(PartialEq, Properties)]
pub struct FamilyProps {
    pub position: LessonPlace,
}

#[component]
pub fn FamilyEditor(FamilyProps { position }: &FamilyProps) -> Html {
    let store = use_store().dispatcher();
    // Only a change of the family rewrites the input, so the user's own edits stand.
    let unbuilt = position
        .family
        .clone()
        .filter(|family| position.built.as_ref().is_none_or(|(built, _)| built != family));
    let asked = use_query(unbuilt.map(|family| (Source::default(), family)));
    use_effect_with(asked.latest.clone().map(Shared), {
        let store = store.clone();
        move |latest| {
            let Some(latest) = latest.clone() else { return };
            store.dispatch(Action::change(move |now| {
                let Some(position) = &mut now.view.lesson else { return };
                position.built = Some((latest.query.clone(), latest.answer.function.clone()));
                now.source = Source::of(&latest.answer.function);
                if let Some(sum) = &latest.answer.sum {
                    now.view.pictures.sum.clone_from(sum);
                }
            }));
        }
    });
    let onfamily = Callback::from(move |family: Family| {
        store.dispatch(Action::change(|now| {
            now.view
                .lesson
                .iter_mut()
                .zip([family])
                .for_each(|(position, family)| position.family = Some(family))
        }));
    });
    let controls = match &position.family {
        Some(Family::Braid(particles)) => html! {
            <label class="row">
                <span class="added">{ format!("{particles} particles") }</span>
                <Slider label="Particles" value={*particles as i64} least=2 greatest={MAX_PARTICLES} onslide={onfamily.reform(|count: i64| Family::Braid(count as usize))} />
            </label>
        },
        Some(Family::Graph(edges)) => {
            let oninput = onfamily.reform(|event: InputEvent| {
                Family::Graph(event.target_unchecked_into::<HtmlInputElement>().value())
            });
            html! {
                <div class="row">
                    { drawing(edges) }
                    <label class="row">{ "Edges" }<input type="text" spellcheck="false" value={edges.clone()} {oninput} /></label>
                </div>
            }
        }
        _ => html! {},
    };
    html! { <>{ controls }<Waiting<Family> {asked} /></> }
}

/// The graph with its vertices on a circle.
fn drawing(edges: &str) -> Option<Html> {
    let ends = |edge: &str| {
        edge.split_once('-').and_then(|(a, b)| Some([a.trim().parse().ok()?, b.trim().parse().ok()?]))
    };
    let edges: Vec<[u8; 2]> = edges.split(',').map(ends).collect::<Option<_>>()?;
    let vertices: BTreeSet<u8> = edges.iter().flatten().copied().collect();
    (vertices.len() <= MAX_DRAWN_VERTICES).then_some(())?;
    let place = |vertex: u8| {
        let turn = vertices.range(..vertex).count() as f64 / vertices.len() as f64;
        DVec2::from_angle(std::f64::consts::TAU * turn) * -32.0
    };
    let edge = |(index, &[a, b]): (usize, &[u8; 2])| {
        // An edge that repeats an earlier one bows out further, and a loop bows outwards.
        let repeats =
            edges[..index].iter().filter(|&&other| other == [a, b] || other == [b, a]).count() as f64;
        let (from, to) = (place(a.min(b)), place(a.max(b)));
        let bow = (to - from).perp().normalize_or_zero() * 14.0 * repeats;
        let [first, second] = if a == b {
            [1.0, -1.0].map(|side| from * 1.7 + side * 0.6 * from.perp())
        } else {
            [from + bow, to + bow]
        };
        let [from, first, second, to] =
            [from, first, second, to].map(|point| format!("{:.1},{:.1}", point.x, point.y));
        html! { <path d={format!("M{from}C{first} {second} {to}")} /> }
    };
    Some(html! {
        <svg class="graph-drawing" viewBox="-52 -46 104 92" role="img" aria-label="The graph">
            { for edges.iter().enumerate().map(edge) }
            for &vertex in &vertices {
                <g transform={format!("translate({:.1} {:.1})", place(vertex).x, place(vertex).y)}><circle r="9" /><text y="4">{ vertex }</text></g>
            }
        </svg>
    })
}
