//! What gestures in the plane do to a function: drag a line, tilt it, draw a new one, or choose the numerator's zeros.

use glam::{DVec2, dvec2};

use super::construction::{Construction, Form, Point, is_on, line_through, point_on};
use crate::numeric::{Line, Slice, SmallFraction, to_float};
use crate::pictures::{DrawnSum, Gesture};
use crate::scene::drag::{LinePosition, SNAP_PIXELS, SnapPositions};
use crate::scene::overlay::Overlay;
use crate::scene::{Frame, Target};

const KNOBS: [&str; 2] = ["First point of the line", "Second point of the line"];
/// Free points keep to a grid that is at least this coarse, so that the coefficients stay short.
const GRID_PIXELS: f64 = 16.0;

#[derive(Clone, Default, PartialEq)]
pub enum Tool {
    #[default]
    Move,
    /// With the first point, once it is chosen.
    AddLine(Option<Point>),
    /// With the zeros that have been chosen away from the crossings.
    Zeros(Vec<Point>),
}

/// A line that is being moved parallel to itself.
struct Slide {
    factor: usize,
    start: Line,
    track: SnapPositions,
    stop: Option<LinePosition>,
}

#[derive(Default)]
pub struct LineEditor {
    pub tool: Tool,
    /// Two points on the chosen line. They identify it, since the engine may renumber the factors.
    knobs: Option<[Point; 2]>,
    slide: Option<Slide>,
    /// The factor that a drag is tilting. It stays the same even while it lies on another.
    tilted: Option<usize>,
}

fn place(point: &Point) -> DVec2 {
    DVec2::from_array([0, 1].map(|axis| to_float(&point[axis]).unwrap_or(f64::MAX)))
}

fn grid_step(frame: Frame) -> f64 {
    (GRID_PIXELS / frame.scale.x).log2().ceil().exp2()
}

fn on_grid(at: DVec2, frame: Frame) -> Option<Point> {
    let [x, y] = ((at / grid_step(frame)).round() * grid_step(frame))
        .to_array()
        .map(hyperapart::BigRational::from_float);
    Some([x?, y?])
}

/// The nearest of `points` if one is close to the pixel, or else a point of the grid.
fn snapped(points: Vec<Point>, pixel: DVec2, frame: Frame) -> Option<Point> {
    let distance = |point: &Point| frame.to_screen(place(point)).distance(pixel);
    let nearest = points.into_iter().min_by(|a, b| distance(a).total_cmp(&distance(b)));
    nearest
        .filter(|point| distance(point) <= 1.4 * SNAP_PIXELS)
        .or_else(|| on_grid(frame.to_world(pixel), frame))
}

impl LineEditor {
    pub fn take_up(&mut self, tool: Tool) {
        *self = LineEditor { tool, ..LineEditor::default() };
    }

    /// The chosen line, with its index.
    pub fn chosen(&self, built: &Construction) -> Option<(usize, Form)> {
        let knobs = self.knobs.as_ref()?;
        let is_chosen = |(index, form): &(usize, Form)| {
            self.tilted.map_or(knobs.iter().all(|knob| is_on(form, knob)), |tilted| tilted == *index)
        };
        built.lines().into_iter().find(is_chosen)
    }

    fn zeros(&self, built: &Construction) -> Vec<Point> {
        let Tool::Zeros(free) = &self.tool else { return Vec::new() };
        built
            .crossings(None)
            .into_iter()
            .chain(free.iter().cloned())
            .filter(|point| built.vanishes_at(point))
            .collect()
    }

    pub fn movable(&self, built: &Construction) -> Vec<Target> {
        let lines = built.lines().into_iter().map(|(index, _)| Target::Factor(index));
        lines.chain(KNOBS.map(Target::Point)).filter(|_| self.tool == Tool::Move).collect()
    }

    pub fn overlays(&self, built: &Construction) -> Vec<Overlay> {
        let first = if let Tool::AddLine(first) = &self.tool { first.clone() } else { None };
        let magnet = self.slide.as_ref().and_then(|slide| slide.stop?.point);
        let rings = first
            .iter()
            .chain(&self.zeros(built))
            .map(place)
            .chain(magnet)
            .map(Overlay::SnapPoint)
            .collect::<Vec<_>>();
        let knobs = self.chosen(built).and(self.knobs.as_ref()).into_iter().flatten();
        KNOBS
            .into_iter()
            .zip(knobs)
            .map(|(name, knob)| Overlay::Point(name, place(knob)))
            .chain(rings)
            .collect()
    }

    /// Changes `built` as the gesture asks. `None` if it asks for nothing, or for the impossible.
    pub fn handle(&mut self, built: &mut Construction, gesture: &Gesture, frame: Frame) -> Option<()> {
        let knob = |name| KNOBS.iter().position(|knob| *knob == name);
        match *gesture {
            Gesture::Drag { target: Target::Factor(factor), from, to } => {
                self.slide(built, factor, frame, |slide| {
                    let (from, to) = (frame.to_world(from), frame.to_world(to));
                    slide.track.snap(slide.start.foot(from) + to - from)
                })
            }
            Gesture::ArrowKey { target: Target::Factor(factor), direction } => {
                let moved = self
                    .slide(built, factor, frame, |slide| slide.track.step(slide.start.constant, direction));
                self.slide = None;
                moved
            }
            Gesture::Drag { target: Target::Point(name), to, .. } => {
                self.tilted = Some(self.chosen(built)?.0);
                self.tilt(built, knob(name)?, snapped(built.crossings(self.tilted), to, frame)?)
            }
            Gesture::ArrowKey { target: Target::Point(name), direction } => {
                let from = place(&self.knobs.as_ref()?[knob(name)?]);
                self.tilt(built, knob(name)?, on_grid(from + direction * grid_step(frame), frame)?)
            }
            Gesture::Tap { ref target, at } => self.tap(built, target.as_ref(), at, frame),
            _ => {
                (self.slide, self.tilted) = (None, None);
                None
            }
        }
    }

    fn slide(
        &mut self,
        built: &mut Construction,
        factor: usize,
        frame: Frame,
        stop: impl FnOnce(&Slide) -> Option<LinePosition>,
    ) -> Option<()> {
        if self.slide.is_none() {
            let sliced = DrawnSum::fraction(built.function())?.whole(&Slice::axes(&[0.0; 2], 0, 1))?;
            self.slide = Some(Slide {
                factor,
                start: sliced.line(factor)?,
                track: SnapPositions::new(&sliced, factor, frame)?,
                stop: None,
            });
            self.knobs = None;
        }
        let slide = self.slide.as_mut()?;
        slide.stop = Some(stop(slide)?);
        let (_, [a, b, _]) = built.lines().into_iter().find(|line| line.0 == slide.factor)?;
        built.set_line(Some(slide.factor), [a, b, SmallFraction::exact(slide.stop?.constant)]);
        Some(())
    }

    fn tilt(&mut self, built: &mut Construction, knob: usize, to: Point) -> Option<()> {
        let ((index, old), knobs) = (self.chosen(built)?, self.knobs.as_mut()?);
        built.set_line(Some(index), line_through(&knobs[1 - knob], &to, Some(&old))?);
        knobs[knob] = to;
        Some(())
    }

    fn tap(
        &mut self,
        built: &mut Construction,
        target: Option<&Target>,
        pixel: DVec2,
        frame: Frame,
    ) -> Option<()> {
        let mut zeros = self.zeros(built);
        let point = snapped([built.crossings(None), zeros.clone()].concat(), pixel, frame)?;
        match (&mut self.tool, target) {
            (Tool::Move, Some(Target::Point(_))) => {}
            (Tool::Move, Some(&Target::Factor(factor))) => self.knobs = knobs_on(built, factor, frame),
            (Tool::Move, _) => self.knobs = None,
            (Tool::AddLine(first @ None), _) => *first = Some(point),
            (Tool::AddLine(Some(first)), _) => {
                built.set_line(None, line_through(first, &point, None)?);
                (self.knobs, self.tool) = (Some([first.clone(), point]), Tool::Move);
            }
            (Tool::Zeros(free), _) => {
                if zeros.contains(&point) {
                    zeros.retain(|zero| *zero != point)
                } else {
                    zeros.push(point.clone())
                }
                built.vanish_at(&zeros, &point)?;
                *free = zeros;
                let crossings = built.crossings(None);
                free.retain(|zero| !crossings.contains(zero));
            }
        }
        Some(())
    }
}

/// Two points that are well apart on the visible part of a line.
fn knobs_on(built: &Construction, factor: usize, frame: Frame) -> Option<[Point; 2]> {
    let (_, form) = built.lines().into_iter().find(|line| line.0 == factor)?;
    let line =
        Line { normal: dvec2(to_float(&form[0])?, to_float(&form[1])?), constant: to_float(&form[2])? };
    let (ends, axis) = (frame.clip(line)?, usize::from(line.normal.x.abs() > line.normal.y.abs()));
    let [first, second] = [0.2, 0.8].map(|share| {
        point_on(&form, axis, on_grid(frame.to_world(ends[0].lerp(ends[1], share)), frame)?[axis].clone())
    });
    Some([first?, second?]).filter(|[first, second]| first != second)
}
