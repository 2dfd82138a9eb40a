//! Moving a line parallel to itself. Only its constant changes, and always to a fraction.
//!
//! Floats only propose that fraction. Whether the line then passes through a point is for the engine
//! to say.

use glam::DVec2;

use super::Frame;
use super::graph::roots;
use super::points::crossings;
use crate::numeric::{Line, SlicedSum, SmallFraction};

/// From how many pixels away a point catches the line.
pub const SNAP_PIXELS: f64 = 11.0;
/// By how many pixels the line may stray from the pointer to have a simpler constant.
const ROUNDING_PIXELS: f64 = 5.0;
/// About how far one key press moves the line.
const KEY_STEP: f64 = 24.0;
/// A point whose constant needs a larger denominator is taken to be irrational.
const MAX_DENOMINATOR: i64 = 10_000;

/// A place for the line: its constant, and the point that holds it there, if any.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LinePosition {
    pub constant: SmallFraction,
    pub point: Option<DVec2>,
}

/// The positions that a line can be slid to, and the points that it snaps to.
#[derive(Clone, Debug, PartialEq)]
pub struct SnapPositions {
    normal: DVec2,
    /// The change of the constant for a move of one pixel.
    per_pixel: f64,
    magnets: Vec<LinePosition>,
}

impl SnapPositions {
    /// The line snaps to the crossings of the other lines, and to the numerator's zeros on those lines.
    pub fn new(sliced: &SlicedSum, factor: usize, frame: Frame) -> Option<Self> {
        let normal = sliced.line(factor)?.normal;
        let others = |factors: &[usize]| factors.iter().filter(|&&other| other != factor).count();
        let mut points: Vec<DVec2> = crossings(sliced)
            .iter()
            .filter(|point| others(&point.factors) >= 2)
            .map(|point| point.at)
            .collect();
        for (_, line, _) in
            sliced.lines().filter(|&(index, _, role)| index != factor && role.multiplicity() > 0)
        {
            points.extend(zeros_on(sliced, line, frame));
        }
        let stop = |point: DVec2| {
            let constant = SmallFraction::near(-normal.dot(point), 1e-9 * normal.length())?;
            (constant.denominator <= MAX_DENOMINATOR).then_some(LinePosition { constant, point: Some(point) })
        };
        Some(Self {
            normal,
            per_pixel: normal.length() / frame.scale.x,
            magnets: points.into_iter().filter_map(stop).collect(),
        })
    }

    /// Where the line comes to rest when it is pulled to pass through `point`.
    pub fn snap(&self, point: DVec2) -> Option<LinePosition> {
        let wanted = -self.normal.dot(point);
        let distance = |stop: &LinePosition| (stop.constant.value() - wanted).abs() / self.per_pixel;
        let nearest = self.magnets.iter().copied().min_by(|a, b| distance(a).total_cmp(&distance(b)));
        let free = || {
            Some(LinePosition {
                constant: SmallFraction::near(wanted, ROUNDING_PIXELS * self.per_pixel)?,
                point: None,
            })
        };
        nearest.filter(|stop| distance(stop) <= SNAP_PIXELS).or_else(free)
    }

    /// The next place from the constant `from`, for a key that points in `direction`. It skips no point.
    pub fn step(&self, from: f64, direction: DVec2) -> Option<LinePosition> {
        let push = Some(-self.normal.dot(direction)).filter(|&push| push != 0.0)?.signum();
        let step = 2f64.powf((KEY_STEP * self.per_pixel).log2().round());
        let round = ((push * from / step + 1e-6).floor() + 1.0) * step * push;
        let free = LinePosition { constant: SmallFraction::near(round, 1e-9 * step)?, point: None };
        let progress = |stop: &LinePosition| (stop.constant.value() - from) * push;
        let ahead = self.magnets.iter().copied().chain([free]).filter(|stop| progress(stop) > 1e-6 * step);
        ahead.min_by(|a, b| progress(a).total_cmp(&progress(b)))
    }
}

/// The points in view where the numerator changes sign along a line.
fn zeros_on(sliced: &SlicedSum, line: Line, frame: Frame) -> Vec<DVec2> {
    let Some([from, to]) = frame.clip(line).map(|ends| ends.map(|end| frame.to_world(end))) else {
        return Vec::new();
    };
    // On the line itself the terms are infinite, so the numerator is read just beside it.
    let aside = 1e-6 * (to - from).perp();
    let numerator = |point: DVec2| sliced.numerator(point + aside) + sliced.numerator(point - aside);
    roots(|share| numerator(from.lerp(to, share)), 0.0, 1.0)
        .into_iter()
        .map(|share| from.lerp(to, share))
        .collect()
}

#[cfg(test)]
mod tests {
    use glam::{DVec2, dvec2};

    use super::SnapPositions;
    use crate::fixtures::float_sum;
    use crate::numeric::{Slice, SlicedSum};
    use crate::scene::{Frame, Window};

    /// The line x of (7x − 5y)/(x·(y − 1)·(7x + y + 2)); one unit is 100 pixels.
    fn track() -> SnapPositions {
        let float_sum =
            float_sum("x y", &[("x", 1), ("y - 1", 1), ("7*x + y + 2", 1)], &[("7*x - 5*y", &[0, 1, 2])]);
        let sliced = SlicedSum::new(&float_sum, &Slice::axes(&[0.0; 2], 0, 1)).unwrap();
        SnapPositions::new(
            &sliced,
            0,
            Frame::new(Window { centre: DVec2::ZERO, radius: 2.0 }, DVec2::splat(400.0)),
        )
        .unwrap()
    }

    #[test]
    fn a_line_snaps_to_points_zeros_and_small_fractions() {
        let constant_at = |x: f64| track().snap(dvec2(x, 0.0)).unwrap().constant.to_string();
        assert_eq!(constant_at(-0.49), "3/7");
        assert_eq!(constant_at(0.66), "-5/7");
        assert_eq!(constant_at(1.47), "-3/2");
    }

    #[test]
    fn keys_stop_at_every_point_on_the_way() {
        let mut constant = 0.0;
        let mut press = || {
            let stop = track().step(constant, DVec2::X).unwrap();
            constant = stop.constant.value();
            stop.constant.to_string()
        };
        assert_eq!([press(), press(), press(), press()], ["-1/4", "-1/2", "-5/7", "-3/4"]);
        assert_eq!(track().step(0.0, DVec2::Y), None);
    }
}
