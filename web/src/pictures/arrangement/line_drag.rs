//! Dragging a line: the numerator stays, one factor changes its constant, and the input is rewritten.
//!
//! The picture follows the pointer from its own copy of the function, so it never waits for the
//! engine, and it keeps hold of the line even where the engine merges or cancels it.

use std::rc::Rc;

use hyperapart::model::Fraction;
use hyperapart::{BigInt, BigRational, Polynomial};
use num_integer::Integer;
use yew::{Callback, hook, use_force_update, use_memo, use_mut_ref};

use crate::notation::term_text;
use crate::numeric::{Line, Slice};
use crate::pictures::stage::Gesture;
use crate::pictures::{DrawnSum, Shared};
use crate::scene::drag::{Stop, Track};
use crate::scene::overlay::Overlay;
use crate::scene::{Frame, Target, Window};
use crate::state::{Action, Solved, use_store};

/// What can be pulled in a plane, what that does, and what is drawn for it.
pub struct Draggables {
    pub movable: Vec<Target>,
    pub ondrag: Callback<(Gesture, Frame, Window)>,
    pub overlays: Vec<Overlay>,
}

pub struct LineDrag {
    pub draggables: Draggables,
    /// The function with the line where it now is, until the engine has caught up.
    pub drawn: Option<Shared<DrawnSum>>,
}

struct LineMove {
    function: Fraction,
    factor: usize,
    start: Line,
    track: Track,
    stop: Option<Stop>,
    drawn: Shared<DrawnSum>,
    /// The input as this drag last wrote it.
    text: Rc<str>,
    held: bool,
}

impl LineMove {
    fn begin(solved: &Solved, factor: usize, frame: Frame) -> Option<Self> {
        let function = with_plain_normals(solved.function());
        let drawn = Shared::new(DrawnSum::fraction(&function)?);
        let sliced = drawn.whole(&Slice::axes(&[0.0; 2], 0, 1))?;
        let (start, track) = (sliced.line(factor)?, Track::new(&sliced, factor, frame)?);
        Some(Self {
            function,
            factor,
            start,
            track,
            stop: None,
            drawn,
            text: solved.source.text.clone(),
            held: false,
        })
    }

    fn constant(&self) -> f64 {
        self.stop.map_or(self.start.constant, |stop| stop.constant.value())
    }

    /// Returns the new input, if the line has moved.
    fn go_to(&mut self, stop: Stop) -> Option<Rc<str>> {
        let moved = stop.constant.value() != self.constant();
        self.stop = Some(stop);
        moved.then_some(())?;
        let polynomial = &mut self.function.factors.get_mut(self.factor)?.polynomial;
        *polynomial = linear_part(polynomial) + stop.constant.exact().into();
        self.drawn = Shared::new(DrawnSum::fraction(&self.function)?);
        self.text = term_text(self.drawn.terms.first()?, &self.function.factors).into();
        Some(self.text.clone())
    }
}

fn linear_part(form: &Polynomial) -> Polynomial {
    Polynomial::from_terms(form.terms().filter(|(_, powers)| !powers.is_empty()))
}

/// The engine clears the denominator of x − 1/4. This undoes that, or every move would scale the function.
fn with_plain_normals(function: &Fraction) -> Fraction {
    let mut function = function.clone();
    for factor in function.factors.iter_mut().filter(|factor| factor.polynomial.degree() == 1) {
        let content =
            linear_part(&factor.polynomial).terms().fold(BigInt::ZERO, |gcd, term| gcd.gcd(term.0.numer()));
        let scale = BigRational::from(content).recip();
        function.numerator =
            &function.numerator * &num_traits::pow(scale.clone(), factor.multiplicity as usize).into();
        factor.polynomial = &factor.polynomial * &scale.into();
    }
    function
}

/// The lines of a function of two variables. A drag rewrites the whole input, so there are none if that
/// holds more than the picture shows: other entries, a name, or a variable that an option fixes.
fn movable_lines(solved: &Solved) -> Vec<Target> {
    let function = solved.function();
    let reading = &solved.source.reading;
    let named = solved.decomposition().is_some_and(|decomposition| decomposition.name.is_some());
    let holds_more =
        solved.solution.entry.is_some() || named || !reading.set.is_empty() || reading.restore.is_some();
    if function.variables.len() != 2 || function.omitted_monomials > 0 || holds_more {
        return Vec::new();
    }
    let drawn = DrawnSum::new(&function.variables, &function.factors, &[], Vec::new());
    drawn.iter().flat_map(|drawn| drawn.model.hyperplanes()).map(|(index, _)| Target::Factor(index)).collect()
}

#[hook]
pub fn use_line_drag(solved: &Solved, onwindow: &Callback<Option<Window>>) -> LineDrag {
    let store = use_store();
    let (session, redraw) = (use_mut_ref(|| None::<LineMove>), use_force_update());
    let lines = use_memo(solved.clone(), movable_lines);
    let current = solved.source == store.source;
    // A drag is over once it is let go and either solved or undone.
    session
        .borrow_mut()
        .take_if(|drag| !drag.held && (solved.source.text == drag.text || store.source.text != drag.text));
    let drawn = session.borrow().as_ref().map(|drag| drag.drawn.clone());
    let magnet = session.borrow().as_ref().filter(|drag| drag.held).and_then(|drag| drag.stop?.point);
    // With a mistake in the input, the picture is of an older text, which must not overwrite the new one.
    let movable = if current || drawn.is_some() { lines.to_vec() } else { Vec::new() };

    let (solved, onwindow, store) = (solved.clone(), onwindow.clone(), store.dispatcher());
    let ondrag = Callback::from(move |(gesture, frame, window): (Gesture, Frame, Window)| {
        let mut drag = session.take();
        let mut actions = Vec::new();
        if let Gesture::Drag { target: Target::Factor(factor), .. }
        | Gesture::ArrowKey { target: Target::Factor(factor), .. } = gesture
            && !drag.as_ref().is_some_and(|drag| {
                drag.factor == factor && (drag.held || matches!(gesture, Gesture::ArrowKey { .. }))
            })
        {
            drag = if current { LineMove::begin(&solved, factor, frame) } else { None };
            actions.push(Action::Checkpoint);
        }
        if let Some(drag) = &mut drag {
            drag.held = matches!(gesture, Gesture::Drag { .. });
            let stop = match gesture {
                Gesture::Drag { from, to, .. } => {
                    let (from, to) = (frame.to_world(from), frame.to_world(to));
                    drag.track.snap(drag.start.foot(from) + to - from)
                }
                Gesture::ArrowKey { direction, .. } => drag.track.step(drag.constant(), direction),
                _ => None,
            };
            actions.extend(stop.and_then(|stop| drag.go_to(stop)).map(Action::Edit));
        }
        session.replace(drag);
        if matches!(actions.first(), Some(Action::Checkpoint)) {
            // The view would otherwise follow the lines, and slide away under the pointer.
            onwindow.emit(Some(window));
        }
        actions.into_iter().for_each(|action| store.dispatch(action));
        redraw.force_update();
    });
    LineDrag {
        draggables: Draggables {
            movable,
            ondrag,
            overlays: magnet.map(Overlay::SnapPoint).into_iter().collect(),
        },
        drawn,
    }
}
