//! The graph of a function along the u-axis of a slice, with its poles.
//!
//! A curve is sampled between poles and never across one, so no stroke joins +∞ to −∞.

use glam::{DVec2, dvec2};

use super::contour::simplify;
use super::labels::{Detail, LabelLayout, beside};
use super::{Dash, Frame, Ink, Scene, Shape, Style, Target, Window, axes};
use crate::numeric::{FloatSum, SlicedSum};

/// More terms than this are not drawn one by one.
const MAX_TERM_CURVES: usize = 12;
const ROOT_SAMPLES: u32 = 400;

pub struct Graph<'a> {
    pub float_sum: &'a FloatSum,
    pub sliced: &'a SlicedSum,
    /// Whether each term is part of the sum.
    pub included: &'a dyn Fn(usize) -> bool,
    pub frame: Frame,
    /// The name of the horizontal axis.
    pub parameter: &'a str,
    pub covered: &'a [(DVec2, DVec2)],
}

/// The points of an interval where a function changes sign.
pub(super) fn roots(function: impl Fn(f64) -> f64, low: f64, high: f64) -> Vec<f64> {
    // The odd offset keeps the samples off round numbers, which may be poles.
    let at = |index: u32| low + (high - low) * (f64::from(index) + 0.0173) / f64::from(ROOT_SAMPLES);
    let samples: Vec<(f64, f64)> = (0..=ROOT_SAMPLES).map(|index| (at(index), function(at(index)))).collect();
    let bisect = |pair: &[(f64, f64)]| {
        let ((mut left, sign), mut right) = (pair[0], pair[1].0);
        for _ in 0..60 {
            let middle = left.midpoint(right);
            *(if function(middle) * sign.signum() > 0.0 { &mut left } else { &mut right }) = middle;
        }
        right
    };
    samples.windows(2).filter(|pair| pair[0].1.signum() * pair[1].1.signum() < 0.0).map(bisect).collect()
}

/// The zeros of the divisors in an interval, each with its divisor, from left to right.
fn poles(sliced: &SlicedSum, low: f64, high: f64) -> Vec<(f64, usize)> {
    let mut poles = Vec::new();
    for (index, divisor, _) in sliced.divisors() {
        let zeros = match divisor.line() {
            Some(line) => vec![-line.constant / line.normal.x],
            None => roots(|u| divisor.value(dvec2(u, 0.0)), low, high),
        };
        poles.extend(zeros.into_iter().filter(|zero| (low..=high).contains(zero)).map(|zero| (zero, index)));
    }
    poles.sort_by(|a, b| a.0.total_cmp(&b.0));
    poles
}

/// A window around the poles.
pub fn overview(sliced: &SlicedSum) -> Window {
    let lines =
        sliced.lines().map(|(_, line, _)| -line.constant / line.normal.x).filter(|zero| zero.is_finite());
    let zeros = lines.chain(poles(sliced, -20.0, 20.0).into_iter().map(|(zero, _)| zero));
    let window = Window::around(&zeros.map(|zero| dvec2(zero, 0.0)).collect::<Vec<_>>());
    Window { radius: 1.3 * window.radius, ..window }
}

/// A height that shows most of the graph over a window, as a multiple of the window's radius.
pub fn aspect(sliced: &SlicedSum, window: Window) -> f64 {
    let us: Vec<f64> =
        (0..100).map(|index| window.centre.x + window.radius * (f64::from(index) - 49.63) / 50.0).collect();
    let values = sliced.values(&us, &[0.0]);
    let mut sizes: Vec<f64> =
        values.iter().map(|value| value.abs()).filter(|size| size.is_finite()).collect();
    sizes.sort_by(f64::total_cmp);
    let usual = 2.6 * sizes.get(sizes.len() * 7 / 10).copied().filter(|&size| size > 0.0).unwrap_or(1.0);
    // A branch between two poles should dip into view, unless that would flatten all the rest.
    let dips = values.windows(3).filter(|three| three[1].abs() <= three[0].abs().min(three[2].abs()));
    let highest_dip =
        dips.map(|three| 1.5 * three[1].abs()).filter(|&dip| dip < 10.0 * usual).fold(0.0, f64::max);
    usual.max(highest_dip) / window.radius
}

/// The frame that shows `window` across its whole width.
pub fn frame(window: Window, aspect: f64, size: DVec2) -> Frame {
    Frame { size, centre: window.centre, scale: size / 2.0 / window.radius / dvec2(1.0, aspect) }
}

impl Graph<'_> {
    pub fn scene(&self) -> Scene {
        let frame = self.frame;
        let (mut scene, mut labels) = (Scene::new(frame.size), LabelLayout::new(frame.size, self.covered));
        let scales = axes::draw(&mut scene, &mut labels, frame, [self.parameter, ""]);
        let (low, high) = (frame.to_world(DVec2::ZERO).x, frame.to_world(frame.size).x);
        let poles = poles(self.sliced, low, high);
        let upright = |u: f64| [0.0, frame.size.y].map(|y| dvec2(frame.to_screen(dvec2(u, 0.0)).x, y));
        for &(u, index) in &poles {
            let style = Style::divisor(index, self.float_sum.divisors[index].role);
            scene.draw(Shape::Path(upright(u).to_vec()), style, Some(&Target::Factor(index)));
            labels.avoid(upright(u));
        }
        let breaks: Vec<f64> =
            [low].into_iter().chain(poles.iter().map(|pole| pole.0)).chain([high]).collect();
        self.draw_sums(&mut scene, &breaks);
        for mark in scene.marks.iter().filter(|mark| mark.style.stroke == Some(Ink::Text)) {
            if let Shape::Path(points) = &mark.shape {
                points.windows(2).for_each(|pair| labels.avoid([pair[0], pair[1]]));
            }
        }
        scene.marks.extend(scales);
        for (index, divisor) in self.float_sum.divisors.iter().enumerate() {
            let places = poles
                .iter()
                .filter(|pole| pole.1 == index)
                .flat_map(|pole| beside(upright(pole.0)))
                .collect();
            labels.name(&mut scene, index, divisor, Detail::fitting(poles.len(), frame.size), places);
        }
        scene
    }

    fn draw_sums(&self, scene: &mut Scene, breaks: &[f64]) {
        if !self.sliced.has_values() {
            return;
        }
        let count = self.sliced.term_count();
        let included: Vec<usize> = (0..count).filter(|&term| (self.included)(term)).collect();
        if included.len() < count {
            self.draw_curve(
                scene,
                self.sliced,
                breaks,
                Style::stroke(Ink::Muted, 2.0).dashed(Dash::Dotted),
                None,
            );
        }
        if (2..=MAX_TERM_CURVES).contains(&included.len()) {
            for &term in &included {
                let (alone, style) =
                    (self.sliced.partial(|other| other == term), Style::stroke(Ink::Muted, 1.1).faded(0.7));
                self.draw_curve(scene, &alone, breaks, style, Some(&Target::Term(term)));
            }
        }
        self.draw_curve(
            scene,
            &self.sliced.partial(self.included),
            breaks,
            Style::stroke(Ink::Text, 2.6),
            None,
        );
    }

    fn draw_curve(
        &self,
        scene: &mut Scene,
        sum: &SlicedSum,
        breaks: &[f64],
        style: Style,
        target: Option<&Target>,
    ) {
        for pair in breaks.windows(2).filter(|pair| pair[1] > pair[0]) {
            let count = (((pair[1] - pair[0]) * self.frame.scale.x) as u32 / 2).max(16);
            // Chebyshev points crowd towards the poles, where the graph is steep.
            let share = |index: u32| {
                (1.0 - ((f64::from(index) + 0.5) / f64::from(count) * std::f64::consts::PI).cos()) / 2.0
            };
            let us: Vec<f64> = (0..count).map(|index| pair[0] + (pair[1] - pair[0]) * share(index)).collect();
            let points = us
                .iter()
                .zip(sum.values(&us, &[0.0]))
                .map(|(&u, value)| self.frame.to_screen(dvec2(u, value)));
            let height = self.frame.size.y;
            let points: Vec<DVec2> = points
                .filter(|point| point.is_finite())
                .map(|point| dvec2(point.x, point.y.clamp(-height, 2.0 * height)))
                .collect();
            scene.draw(Shape::Path(simplify(&points, 0.1)), style, target);
        }
    }
}

#[cfg(test)]
mod tests {
    use glam::{DVec2, dvec2};

    use super::{Graph, aspect, frame, overview, poles};
    use crate::fixtures::{float_sum, textbook};
    use crate::numeric::{Slice, SlicedSum};
    use crate::scene::{Ink, Shape, Window};

    #[test]
    fn poles_of_every_degree_are_found() {
        let sliced = SlicedSum::new(
            &float_sum("x", &[("2*x - 1", 1), ("x^2 - 2", 1)], &[]),
            &Slice::axes(&[0.0], 0, 1),
        )
        .unwrap();
        let found = poles(&sliced, -3.0, 3.0);
        assert_eq!(found.iter().map(|pole| pole.1).collect::<Vec<_>>(), [1, 0, 1]);
        assert!((found[2].0 - 2f64.sqrt()).abs() < 1e-12);
        assert!(overview(&sliced).radius > 2f64.sqrt());
    }

    #[test]
    fn the_sum_leaves_the_picture_until_the_last_term_is_added() {
        let float_sum = &textbook();
        let sliced =
            &SlicedSum::new(float_sum, &Slice::axes(&[0.0; 2], 0, 1).along(dvec2(0.0, 1.0), DVec2::X))
                .unwrap();
        let window = Window { centre: DVec2::ZERO, radius: 0.2 };
        let frame = frame(window, aspect(sliced, window), dvec2(400.0, 200.0));
        let stays_inside = |terms: usize| {
            let scene = Graph {
                float_sum,
                sliced,
                included: &|term| term < terms,
                frame,
                parameter: "t",
                covered: &[],
            }
            .scene();
            let mut sum = scene.marks.iter().filter(|mark| mark.style.stroke == Some(Ink::Text));
            sum.all(|mark| matches!(&mark.shape, Shape::Path(points) if points.iter().all(|point| (0.0..200.0).contains(&point.y))))
        };
        assert_eq!([1, 2, 3].map(stays_inside), [false, false, true]);
    }
}
