//! The points where the lines and curves of a picture meet.

use glam::DVec2;

use super::graph::roots;
use super::{Frame, Window, curve_crossings};
use crate::numeric::{Bivariate, Line, Role, SlicedSum};

/// With more lines than this, their points would only blacken the picture.
const MAX_LINES: usize = 60;
/// How far from the lines a curve is looked for.
const CURVE_REACH: f64 = 40.0;

/// A point on at least two poles.
#[derive(Clone, Debug, PartialEq)]
pub struct Crossing {
    pub at: DVec2,
    /// The poles through it, in ascending order.
    pub factors: Vec<usize>,
    /// Their number, with multiplicity.
    pub size: u32,
}

fn poles(sliced: &SlicedSum) -> Vec<(usize, Line, Role)> {
    sliced.lines().filter(|(_, _, role)| role.multiplicity() > 0).collect()
}

/// Where lines meet.
pub fn crossings(sliced: &SlicedSum) -> Vec<Crossing> {
    let lines = poles(sliced);
    let mut found: Vec<Crossing> = Vec::new();
    if lines.len() > MAX_LINES {
        return found;
    }
    for (position, &(first, a, _)) in lines.iter().enumerate() {
        for &(second, b, _) in &lines[position + 1..] {
            let Some(at) = a.meet(b) else { continue };
            let through =
                || lines.iter().filter(|(_, line, _)| line.distance(at) <= 1e-11 * (1.0 + at.length()));
            // Each point is listed by the first two lines that meet there.
            let mut distinct = through()
                .filter(|&&(index, line, _)| index == first || a.meet(line).is_some())
                .map(|line| line.0);
            if through().next().map(|line| line.0) == Some(first) && distinct.nth(1) == Some(second) {
                let size = through().map(|(_, _, role)| role.multiplicity()).sum();
                found.push(Crossing { at, factors: through().map(|line| line.0).collect(), size });
            }
        }
    }
    found
}

/// Where lines meet, and where curves meet them or one another within `frame`.
pub fn crossings_in(sliced: &SlicedSum, frame: Frame) -> Vec<Crossing> {
    let mut found = crossings(sliced);
    curve_crossings::add(&mut found, sliced, frame);
    found
}

/// A window that shows every line, and every point but the far outliers.
pub fn overview(sliced: &SlicedSum) -> Window {
    let mut points: Vec<DVec2> = crossings(sliced).iter().map(|crossing| crossing.at).collect();
    let middle = DVec2::from_array([0, 1].map(|axis| median(points.iter().map(|point| point[axis]))));
    let typical = median(points.iter().map(|point| point.distance(middle)));
    if points.len() > 6 && typical > 0.0 {
        points.retain(|point| point.distance(middle) <= 3.0 * typical);
    }
    let anchor = points.first().map_or(DVec2::ZERO, |_| middle);
    points.extend(sliced.lines().map(|(_, line, _)| line.foot(anchor)));
    let crowded = points.len() > 12;
    for (_, curve, _) in sliced.divisors().filter(|(_, divisor, _)| divisor.degree() > Some(1)) {
        points.extend(nearest_points(curve, anchor));
    }
    let near = Window::around(&points);
    let mut on_curves = Vec::new();
    curve_crossings::add(
        &mut on_curves,
        sliced,
        Frame::new(Window { radius: 2.0 * near.radius, ..near }, DVec2::splat(400.0)),
    );
    points.extend(on_curves.iter().map(|crossing| crossing.at));
    let window = Window::around(&points);
    // Where there are many points, the outer ones are margin enough.
    Window { radius: if crowded { 0.7 * window.radius } else { window.radius }, ..window }
}

/// Where a curve is first met in each of eight directions, leaving out the far ones.
fn nearest_points(curve: &Bivariate, anchor: DVec2) -> Vec<DVec2> {
    let first = |eighth: u8| {
        let direction = DVec2::from_angle(f64::from(eighth) * std::f64::consts::FRAC_PI_4);
        let distances = roots(|distance| curve.value(anchor + direction * distance), 0.0, CURVE_REACH);
        Some(anchor + direction * *distances.first()?)
    };
    let mut points: Vec<DVec2> = (0..8).filter_map(first).collect();
    let typical = median(points.iter().map(|point| point.distance(anchor)));
    points.retain(|point| point.distance(anchor) <= 2.0 * typical);
    points
}

pub(super) fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    values.get(values.len() / 2).copied().unwrap_or(0.0)
}

#[cfg(test)]
mod tests {
    use glam::dvec2;

    use super::{crossings, overview};
    use crate::fixtures::{float_sum, textbook};
    use crate::numeric::{FloatSum, Slice, SlicedSum};

    fn sliced(float_sum: &FloatSum) -> SlicedSum {
        SlicedSum::new(float_sum, &Slice::axes(&[0.0; 2], 0, 1)).unwrap()
    }

    #[test]
    fn a_square_with_its_diagonal_has_four_points() {
        let square =
            sliced(&float_sum("x y", &[("x", 2), ("y", 1), ("x - 1", 1), ("y - 1", 1), ("x - y", 1)], &[]));
        let found: Vec<_> = crossings(&square).into_iter().map(|point| (point.factors, point.size)).collect();
        assert_eq!(found, [(vec![0, 1, 4], 4), (vec![0, 3], 3), (vec![1, 2], 2), (vec![2, 3, 4], 3)]);
        assert_eq!(overview(&square).centre, dvec2(0.5, 0.5));
    }

    #[test]
    fn the_overview_holds_a_circle() {
        let window = overview(&sliced(&float_sum("x y", &[("x^2 + y^2 - 100", 1), ("x", 1)], &[])));
        assert!(window.centre.length() < 1e-6 && (10.0..20.0).contains(&window.radius));
    }

    #[test]
    fn a_spurious_line_is_in_no_flat() {
        assert_eq!(crossings(&sliced(&textbook()))[0].factors, [0, 1, 2]);
    }
}
