//! The residue recursion, one step at a time, with the picture following.

use std::rc::Rc;

use glam::DVec2;
use hyperapart::Polynomial;
use hyperapart::model::{Action, Factor, Fraction, Step, Term};
use hyperapart::worked::Recursion;
use hyperapart_wasm::queries::Steps;
use yew::{Callback, Html, Properties, component, html, use_state_eq};

use super::plot::{Plot, Viewport, use_viewport};
use crate::engine::use_query;
use crate::numeric::{Slice, Symbols};
use crate::pictures::{DrawnSum, GraphFigure, MapKey, Shared, use_shared};
use crate::state::{Pictures, Solved, Target, use_store};
use crate::typeset::{Sum, abbreviates, label, worked_lines};
use crate::widgets::{Icon, Slider, Waiting};
use crate::wording::counted;

const PHASES: [(Action, &str); 4] = [
    (Action::Restrict, "Restrict"),
    (Action::Decompose, "Decompose"),
    (Action::Lift, "Lift"),
    (Action::Subtract, "Subtract"),
];

fn is_outer(step: &Step, action: Action) -> bool {
    step.path.is_empty() && step.action == action
}

/// The fractions that a step arrives at.
fn outcome(step: &Step) -> Vec<Term> {
    step.fraction.iter().chain(&step.terms).filter(|term| !term.numerator.is_zero()).cloned().collect()
}

/// What is left of the function once all of `steps` are done.
fn remainder(function: &Fraction, steps: &[Step]) -> Option<Term> {
    let last = steps.iter().rfind(|step| is_outer(step, Action::Subtract));
    last.map_or_else(|| DrawnSum::as_term(function), |step| step.fraction.clone())
}

/// The terms of the answer that `steps` have found.
fn found(steps: &[Step]) -> Vec<Term> {
    steps.iter().filter(|step| is_outer(step, Action::Lift)).flat_map(|step| step.terms.clone()).collect()
}

/// With nonlinear factors the answer is the best of several methods, and the steps may not arrive at it.
fn differing_sum_note(reached: &[Term], answer: &[Term]) -> Option<String> {
    let width = |terms: &[Term]| {
        let widths = terms.iter().map(|term| term.denominator.iter().map(|power| power.power as usize).sum());
        widths.max().unwrap_or(0)
    };
    let is_same = reached.len() == answer.len() && reached.iter().all(|term| answer.contains(term));
    (!is_same).then(|| {
        format!(
            "With nonlinear factors the sum depends on the way to it. This one has at most {} under a term, and the answer, which is the best of several ways, at most {}.",
            counted(width(reached), "factor"),
            width(answer)
        )
    })
}

/// For drawing: the same with real numbers in the place of the field's symbols. `None` over ℚ, which has no
/// symbols, and if one is not real.
fn with_numbers(recursion: &Recursion, parameters: &[(String, Polynomial)]) -> Option<Recursion> {
    let symbols = Symbols::new(Some(recursion.solution.function.field.as_ref()?), parameters)?;
    let mut real = recursion.clone();
    let function = &mut real.solution.function;
    function.field = None;
    (function.numerator, function.factors) =
        (symbols.real(&function.numerator)?, symbols.real_factors(&function.factors)?);
    function.cancelled.clear();
    for step in &mut real.steps {
        step.fraction = symbols.real_terms(step.fraction.as_slice())?.pop();
        step.terms = symbols.real_terms(&step.terms)?;
    }
    Some(real)
}

#[derive(PartialEq, Properties)]
pub struct StepperProps {
    pub solved: Solved,
    /// The values that the pictures give to the parameters.
    #[prop_or_default]
    pub parameters: Vec<(String, Polynomial)>,
}

#[component]
pub fn Stepper(StepperProps { solved, parameters }: &StepperProps) -> Html {
    let store = use_store();
    let asked = use_query(Some((solved.source.clone(), Steps { split: solved.options.split })));
    let inner = use_state_eq(|| false);
    let recursion = asked.current().cloned().map(Shared);
    let real = use_shared((recursion.clone(), parameters.clone()), |(recursion, parameters)| {
        with_numbers(recursion.as_ref()?, parameters)
    });
    let drawable = real.or(recursion.clone().filter(|recursion| recursion.solution.function.field.is_none()));
    let whole =
        use_shared(drawable.clone(), |drawable| DrawnSum::fraction(&drawable.as_ref()?.solution.function));
    let viewport = use_viewport(whole);
    let Some(recursion) = recursion else {
        return html! { <Waiting<Steps> {asked} /> };
    };
    let steps = &recursion.steps;
    let Some(last) = steps.len().checked_sub(1) else {
        return html! { <p class="note">{ "There is no pole to remove, so there are no steps." }</p> };
    };
    // A step that would only repeat the one before it has no section.
    let told = || recursion.solution.sections.iter().filter_map(|section| Some((section.step?, section)));
    let Some((index, section)) = told().rfind(|&(index, _)| index <= store.view.pictures.step) else {
        return Html::default();
    };
    let step = &steps[index];
    let follows_inner = *inner || !step.path.is_empty();
    let stops: Vec<usize> = told()
        .map(|(index, _)| index)
        .filter(|&index| follows_inner || steps[index].path.is_empty())
        .collect();
    let (place, count) = (stops.partition_point(|&stop| stop < index), stops.len());
    let go = {
        let store = store.dispatcher();
        Callback::from(move |step: usize| {
            store.dispatch(Pictures::change(move |settings| settings.step = step))
        })
    };
    let onplace = {
        let (go, inner) = (go.clone(), inner.setter());
        Callback::from(move |place: usize| {
            inner.set(follows_inner);
            stops.get(place).into_iter().for_each(|&stop| go.emit(stop));
        })
    };
    let toggle_inner = {
        let outer = steps[..=index].iter().rposition(|step| step.path.is_empty()).unwrap_or(0);
        move |_| {
            inner.set(!follows_inner);
            go.emit(outer);
        }
    };
    let function = &recursion.solution.function;
    let opening = recursion.solution.sections.iter().take_while(|section| section.step.is_none());
    let factors: Rc<[Factor]> = function.factors.clone().into();
    let abbreviate = abbreviates(factors.len(), store.view.abbreviate);
    let mut terms = found(&steps[..=index]);
    if index == last {
        terms.extend(remainder(function, steps).filter(|term| !term.numerator.is_zero()));
    }
    let caveat = solved.decomposition().filter(|result| index == last && result.bound.is_some());
    let caveat = caveat.and_then(|result| differing_sum_note(&terms, &result.terms));
    html! {
        <div class="tool stepper">
            for section in opening { <div>{ worked_lines(&section.lines) }</div> }
            <div class="row">
                <button class="button" aria-label="Back one step" disabled={place == 0} onclick={onplace.reform(move |_| place.saturating_sub(1))}>{ Icon::Previous.html() }</button>
                <button class="button primary" aria-label="Next step" disabled={place + 1 >= count} onclick={onplace.reform(move |_| place + 1)}>{ Icon::Next.html() }</button>
                <Slider label="Step" value={place as i64 + 1} least=1 greatest={count as i64} onslide={onplace.reform(|step: i64| (step as usize).saturating_sub(1))} />
                <span class="note added">{ format!("{} of {count}", place + 1) }</span>
                <label class="row note"><input type="checkbox" checked={follows_inner} onchange={toggle_inner} />{ "Inner steps" }</label>
            </div>
            <div class="card step" role="status">
                <ol class="phases">
                    for (action, name) in PHASES { <li aria-current={(action == step.action).then_some("step")}>{ name }</li> }
                </ol>
                { worked_lines(&section.lines) }
            </div>
            if let Some((recursion, viewport)) = drawable.zip(viewport) { <StepPictures {recursion} {index} {viewport} /> }
            if !terms.is_empty() {
                <section class="so-far">
                    <h3>{ if index == last { "The decomposition" } else { "Terms found so far" } }</h3>
                    <Sum {terms} {factors} {abbreviate} />
                    if let Some(caveat) = caveat { <p class="note">{ caveat }</p> }
                </section>
            }
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct StepPicturesProps {
    /// With numbers for any symbols.
    recursion: Shared<Recursion>,
    /// The step that is shown: a valid index into `recursion.steps`.
    index: usize,
    viewport: Viewport,
}

/// In two variables, a step's outcome as a function on the line that it lives on, if it lives on one.
fn on_line(function: &Fraction, step: &Step) -> Option<(Shared<DrawnSum>, Slice, usize)> {
    let factor = match (&step.path[..], step.action) {
        ([], Action::Restrict | Action::Decompose) => step.factor,
        (&[outer], Action::Lift | Action::Subtract) => outer,
        _ => return None,
    };
    (function.variables.len() == 2).then_some(())?;
    let plane = Slice::axes(&[0.0; 2], 0, 1);
    let line = DrawnSum::fraction(function)?.whole(&plane)?.line(factor)?;
    let terms = outcome(step);
    // A factor that is under no term has nothing to show on the line, and may vanish all along it.
    let mut factors = function.factors.clone();
    for (index, factor) in factors.iter_mut().enumerate() {
        let powers = terms.iter().flat_map(|term| &term.denominator).filter(|power| power.factor == index);
        factor.multiplicity = powers.map(|power| power.power).max().unwrap_or(0);
        if factor.multiplicity == 0 {
            factor.polynomial = 1.into();
        }
    }
    let drawn = DrawnSum::new(&function.variables, &factors, &[], terms)?;
    Some((Shared::new(drawn), plane.along(line.foot(DVec2::ZERO), line.direction()), factor))
}

#[component]
fn StepPictures(StepPicturesProps { recursion, index, viewport }: &StepPicturesProps) -> Html {
    let (function, steps, step) = (&recursion.solution.function, &recursion.steps, &recursion.steps[*index]);
    let lifted = is_outer(step, Action::Lift);
    let drawn = use_shared((recursion.clone(), *index), |_| {
        let left = remainder(function, &steps[..=*index])?;
        let terms = if lifted { step.terms.clone() } else { vec![left.clone()] };
        let subtractions = steps[..=*index].iter().filter(|step| is_outer(step, Action::Subtract)).count();
        let poles = recursion.poles_left.get(..subtractions)?.last().unwrap_or(&left.denominator);
        Some(DrawnSum::new(&function.variables, &function.factors, &[], terms)?.with_poles(poles))
    });
    let residue = use_shared((recursion.clone(), *index), |_| on_line(function, step));
    let window = use_state_eq(|| None);
    let spotlight = match (step.path.is_empty(), step.action) {
        (true, Action::Subtract) => None,
        (true, _) => Some(Target::Factor(step.factor)),
        (false, _) => Some(Target::Flat(step.flat.clone())),
    };
    let of = if lifted { "the lifted terms" } else { "what is left of the function" };
    html! {
        <>
            <div class="plots abreast">
                if let Some(drawn) = drawn { <Plot {drawn} viewport={viewport.clone()} {of} {spotlight} /> }
                if let Some((drawn, slice, factor)) = residue.as_deref().cloned() {
                    <GraphFigure {drawn} {slice} parameter="t" label={format!("The graph along {} = 0", label(factor))} window={*window} onwindow={move |moved| window.set(moved)} />
                }
            </div>
            <p class="row note picture-key">
                if function.variables.len() > 1 { <MapKey /> }
                <span>
                    { format!("The picture shows {of}") }
                    { residue.map_or(".".to_owned(), |residue| format!(", and the graph shows this step along {} = 0.", label(residue.2))) }
                </span>
            </p>
            { viewport.section.caption() }
        </>
    }
}

#[cfg(test)]
mod tests {
    use glam::dvec2;
    use hyperapart::{Control, Function};

    use super::{Action, DrawnSum, Slice, found, on_line, remainder};

    #[test]
    fn found_and_left_always_add_up_to_the_function() {
        let control = Control::default();
        let function = Function::parse("(x^4 + 3*y + 1)/(x^2*(y - x)*(x + y - 1))", &control).unwrap();
        let (steps, report) = (function.residue_steps(1000, &control).unwrap(), function.fraction(100));
        let plane = Slice::axes(&[0.0; 2], 0, 1);
        for end in (0..steps.len())
            .filter(|&end| steps[end].path.is_empty() && steps[end].action == Action::Subtract)
        {
            let terms = found(&steps[..=end]).into_iter().chain(remainder(&report, &steps[..=end])).collect();
            let sum =
                DrawnSum::new(&report.variables, &report.factors, &[], terms).unwrap().whole(&plane).unwrap();
            assert!((sum.value(dvec2(2.0, 5.0)) - 32.0 / 72.0).abs() < 1e-12, "after step {end}");
        }
        let (residue, line, factor) = on_line(&report, &steps[0]).unwrap();
        assert_eq!(report.factors[factor].polynomial.to_string(), "x + y - 1");
        let at = dvec2(2.0, 0.0);
        let x = line.coordinate(0).unwrap().value(at);
        let expected = (x.powi(4) + 3.0 * (1.0 - x) + 1.0) / (x * x * (1.0 - 2.0 * x));
        assert!((residue.whole(&line).unwrap().value(at) - expected).abs() < 1e-12);
    }
}
