//! What a spurious pole costs: a map of the digits that a sum loses to rounding, and a probe that shows them.

use glam::DVec2;
use hyperapart::BigRational;
use hyperapart::model::Decomposition;
use yew::{AttrValue, Callback, Html, Properties, classes, component, html, use_memo};

use super::plot::Viewport;
use crate::notation::Decimal;
use crate::numeric::{Precision, RoundedSum, SlicedSum};
use crate::pictures::{DrawnSum, Gesture, PlaneFigure, Shared, use_shared};
use crate::scene::overlay::Overlay;
use crate::scene::transversal::Transversal;
use crate::scene::{Frame, Target, Window};
use crate::state::{Store, setter, use_store};
use crate::typeset::label;
use crate::widgets::{Slider, segments};
use crate::wording::counted;

const PROBE: &str = "Probe";
const FIRST_DISTANCE: f64 = 1e-4;
const KEY_STEP_PIXELS: f64 = 4.0;
const MAX_LISTED_TERMS: usize = 8;

/// The choice between a tool's two maps.
pub fn map_choice(store: &Store) -> Html {
    let choose = setter(store, |now, lost| now.view.pictures.digits_lost = lost);
    segments(
        "What the map shows",
        [(false, "Values"), (true, "Digits lost")],
        store.view.pictures.digits_lost,
        &choose,
    )
}

#[derive(PartialEq, Properties)]
pub struct DigitsLostProps {
    /// Each sum with its name. They share one probe.
    pub sums: Vec<(&'static str, Shared<DrawnSum>)>,
    pub viewport: Viewport,
    /// A spurious pole of the first sum, which the probe can be led up to.
    pub pole: Option<usize>,
}

#[component]
pub fn DigitsLost(DigitsLostProps { sums, viewport, pole }: &DigitsLostProps) -> Html {
    let store = use_store();
    let precision = store.view.pictures.precision;
    let first = sums.first().map(|sum| sum.1.clone());
    let sliced = use_shared((first, viewport.section.clone()), |(drawn, section)| {
        drawn.as_ref()?.whole(&section.slice)
    });
    let start = *use_memo((sliced.clone(), *pole, viewport.home), |(sliced, pole, home)| {
        first_probe(sliced.as_deref().zip(*pole), *home)
    });
    let probe = store.view.pictures.probe.map_or(start, DVec2::from);
    let onprobe =
        setter(&store, |now, probe: DVec2| now.view.pictures.probe = probe.is_finite().then(|| probe.into()));
    let approach =
        sliced.zip(*pole).and_then(|(sliced, pole)| Some((pole, Transversal::to(&sliced, pole, probe)?)));
    let distance = approach.map(|(pole, Transversal { centre, direction, reach })| {
        let greatest = precision.digits() as i64 - 1;
        let onslide = onprobe.reform(move |power: i64| centre + direction * 10f64.powi(-power as i32));
        let spoken = format!("{reach:.1e}").replace(".0e", "e");
        html! {
            <label class="row approach">
                <span class="note">{ format!("Closer to {}", label(pole)) }</span>
                <Slider label="Closeness of the probe to the spurious pole" value={(-reach.log10().round() as i64).clamp(0, greatest)} {greatest} spoken={spoken.clone()} {onslide} />
                <span class="note added">{ format!("{spoken} away") }</span>
            </label>
        }
    });
    let choose = setter(&store, |now, precision| now.view.pictures.precision = precision);
    html! {
        <div class="tool digits-lost">
            <div class="row">
                { segments("Precision", [(Precision::Single, "Single"), (Precision::Double, "Double precision")], precision, &choose) }
                { distance }
            </div>
            <div class="probed">
                for (name, drawn) in sums.iter().cloned() { <Probed {name} {drawn} viewport={viewport.clone()} {precision} {probe} onprobe={onprobe.clone()} /> }
            </div>
            <p class="note picture-key">
                <span class="map-key">{ "0" }<span class="ramp loss" />{ "2 or more digits lost." }</span>
                { " Drag the dot. Any sum loses digits along the true poles, and wherever its terms are far larger than it is: beside a zero (a thin line), and perhaps far out." }
            </p>
        </div>
    }
}

/// Close to the spurious pole if there is one, and never at round numbers, where no rounding would be needed.
fn first_probe(pole: Option<(&SlicedSum, usize)>, home: Window) -> DVec2 {
    let beside = pole.and_then(|(sliced, pole)| {
        let across = Transversal::across(sliced, pole, home)?;
        let foot =
            Transversal::to(sliced, pole, across.centre + across.direction.perp() * across.reach / 73.0)?;
        Some(foot.centre + across.direction * FIRST_DISTANCE)
    });
    beside.unwrap_or(home.centre + home.radius * DVec2::new(0.37, 0.61))
}

#[derive(PartialEq, Properties)]
struct ProbedProps {
    name: AttrValue,
    drawn: Shared<DrawnSum>,
    viewport: Viewport,
    precision: Precision,
    probe: DVec2,
    onprobe: Callback<DVec2>,
}

#[component]
fn Probed(ProbedProps { name, drawn, viewport, precision, probe, onprobe }: &ProbedProps) -> Html {
    let rounded = use_shared(drawn.clone(), |drawn| {
        RoundedSum::new(&drawn.float_sum.variables, &drawn.factors, &drawn.terms)
    });
    let (probe, onprobe) = (*probe, onprobe.clone());
    let ondrag = Callback::from(move |(gesture, frame, _): (Gesture, Frame, Window)| match gesture {
        Gesture::Drag { to, .. } => onprobe.emit(frame.to_world(to.clamp(DVec2::ZERO, frame.size))),
        Gesture::ArrowKey { direction, .. } => {
            onprobe.emit(probe + direction * KEY_STEP_PIXELS / frame.scale)
        }
        _ => {}
    });
    let Viewport { section, home, window, onwindow } = viewport.clone();
    let point: Vec<f64> = section.slice.point(probe).map(|value| precision.round(value)).collect();
    html! {
        <section aria-label={format!("Digits lost: {name}")}>
            <h3>{ name }</h3>
            if let Some(rounded) = rounded {
                <div class="plots">
                    <PlaneFigure
                        drawn={drawn.clone()} {section} label={format!("The digits that are lost: {name}")} {home} {window} {onwindow} {ondrag}
                        map=false zero_curve=true digits_lost={(rounded.clone(), *precision)}
                        overlays={vec![Overlay::Point(PROBE, probe)]} movable={vec![Target::Point(PROBE)]}
                    />
                </div>
                { readings(drawn, &rounded, &point, *precision).unwrap_or(html! { <p class="note">{ "A term is infinite at the probe, or too large for this precision." }</p> }) }
            } else {
                <p class="note">{ "This sum is too large to evaluate at every point of a map." }</p>
            }
        </section>
    }
}

/// Each term and their sum as they are computed, over the exact value of the sum at the same point.
fn readings(drawn: &DrawnSum, rounded: &RoundedSum, point: &[f64], precision: Precision) -> Option<Html> {
    let (mut terms, count) = (Vec::new(), precision.digits());
    let sum = BigRational::from_float(rounded.value(point, precision, |term| terms.push(term)))?;
    let coordinates = drawn
        .float_sum
        .variables
        .iter()
        .zip(point)
        .map(|(name, &value)| Some((name.as_str(), BigRational::from_float(value)?)));
    let mut whole = Decomposition::default();
    (whole.factors, whole.terms) = (drawn.factors.to_vec(), drawn.terms.clone());
    let exact = whole.evaluate(&coordinates.collect::<Option<Vec<_>>>()?)?;
    let right = Decimal::new(&sum, count).right_digits(&sum, &exact);
    let row = |name: String, value: &BigRational, right: usize| {
        let (right, wrong, exponent) = Decimal::new(value, count).split(right);
        html! {
            <tr>
                <th scope="row">{ name }</th>
                <td>{ right }if !wrong.is_empty() { <mark>{ wrong }</mark> }{ exponent.map(|exponent| format!("e{exponent}")) }</td>
            </tr>
        }
    };
    // Of many terms, the largest are those that cancel.
    let mut listed: Vec<usize> = (0..terms.len()).collect();
    listed.sort_by(|&a, &b| terms[b].abs().total_cmp(&terms[a].abs()));
    listed.truncate(MAX_LISTED_TERMS);
    listed.sort_unstable();
    let term_row = |&term: &usize| {
        Some(row(format!("Term {}", term + 1), &BigRational::from_float(terms[term])?, count))
    };
    Some(html! {
        <>
            <table class={classes!("readings", (precision == Precision::Double).then_some("long"))}>
                <tbody>
                    { for listed.iter().filter_map(term_row) }
                    if terms.len() > listed.len() { <tr><td colspan="2">{ format!("and {}", counted(terms.len() - listed.len(), "smaller term")) }</td></tr> }
                </tbody>
                <tfoot>{ row("Sum".into(), &sum, right) }{ row("Exact".into(), &exact, count) }</tfoot>
            </table>
            <p class={classes!("tally", if right + 1 < count { "unmet" } else { "met" })} role="status">{ format!("{right} of {count} digits are right") }</p>
        </>
    })
}
