//! The zero set of a function of two variables, by marching squares.
//!
//! A curve is found on the edges of a grid and joined up inside its cells. Where the function itself
//! is at hand, crossings are sharpened, and curves on which it touches zero without changing sign
//! (repeated factors) are found too.

use std::collections::BTreeMap;

use glam::{DVec2, dvec2};

use super::frame::Grid;
use super::hit::distance_to_segment;

/// A minimum this far below its neighbours is a zero.
const TOUCH_RATIO: f64 = 1e-7;

/// Samples row by row; positions are counted in cells.
pub(super) struct SampleGrid<'a> {
    pub columns: usize,
    pub values: &'a [f64],
    pub exact: Option<&'a dyn Fn(DVec2) -> f64>,
}

/// The edge from a sample to its right neighbour has index 2·sample, to the one below 2·sample + 1.
type Edge = usize;

impl SampleGrid<'_> {
    fn position(&self, sample: usize) -> DVec2 {
        dvec2((sample % self.columns) as f64, (sample / self.columns) as f64)
    }

    fn crossing(&self, from: usize, to: usize) -> DVec2 {
        let (mut low, mut high) =
            ((self.position(from), self.values[from]), (self.position(to), self.values[to]));
        for _ in 0..4 {
            let Some(exact) = self.exact else { break };
            let middle = low.0.midpoint(high.0);
            let value = exact(middle);
            if !value.is_finite() {
                break;
            }
            *(if (value > 0.0) == (low.1 > 0.0) { &mut low } else { &mut high }) = (middle, value);
        }
        low.0.lerp(high.0, low.1 / (low.1 - high.1))
    }

    /// A zero between the two neighbours of a sample that has their sign but is smaller.
    fn touch(&self, [before, at, after]: [usize; 3]) -> Option<DVec2> {
        let exact = self.exact?;
        let [a, b, c] = [before, at, after].map(|sample| self.values[sample]);
        let valley = a * b > 0.0 && b * c > 0.0 && b.abs() < a.abs() && b.abs() <= c.abs();
        // At a double zero the middle sample is at most a ninth of the farther one.
        (valley && 6.0 * b.abs() < a.abs().max(c.abs())).then_some(())?;
        let (mut low, mut high) = (self.position(before), self.position(after));
        for _ in 0..26 {
            let (left, right) = (low.lerp(high, 1.0 / 3.0), low.lerp(high, 2.0 / 3.0));
            if exact(left).abs() < exact(right).abs() { high = right } else { low = left }
        }
        let bottom = low.midpoint(high);
        (exact(bottom).abs() < TOUCH_RATIO * a.abs().max(c.abs())).then_some(bottom)
    }

    fn crossings(&self) -> BTreeMap<Edge, DVec2> {
        let (mut found, rows) = (BTreeMap::new(), self.values.len() / self.columns);
        for (sample, &value) in self.values.iter().enumerate() {
            let lanes =
                [(1, sample % self.columns, self.columns), (self.columns, sample / self.columns, rows)];
            for (axis, (stride, index, count)) in lanes.into_iter().enumerate() {
                if index + 1 >= count {
                    continue;
                }
                let next = self.values[sample + stride];
                if (value > 0.0) != (next > 0.0) && (value - next).is_finite() {
                    found.insert(2 * sample + axis, self.crossing(sample, sample + stride));
                } else if index > 0
                    && let Some(zero) = self.touch([sample - stride, sample, sample + stride])
                {
                    let start = if zero[axis] < index as f64 { sample - stride } else { sample };
                    found.insert(2 * start + axis, zero);
                }
            }
        }
        found
    }

    /// The curves. A closed one ends with its first point.
    pub fn trace(&self) -> Vec<Vec<DVec2>> {
        let crossings = self.crossings();
        let mut cells: BTreeMap<usize, Vec<Edge>> = BTreeMap::new();
        for &edge in crossings.keys() {
            let (sample, stride) = (edge / 2, if edge % 2 == 0 { self.columns } else { 1 });
            for cell in [Some(sample), sample.checked_sub(stride)].into_iter().flatten() {
                if cell % self.columns + 1 < self.columns && cell + self.columns < self.values.len() {
                    cells.entry(cell).or_default().push(edge);
                }
            }
        }
        let mut links: BTreeMap<Edge, Vec<Edge>> = BTreeMap::new();
        for pair in cells.values().flat_map(|edges| edges.chunks_exact(2)) {
            links.entry(pair[0]).or_default().push(pair[1]);
            links.entry(pair[1]).or_default().push(pair[0]);
        }
        let ends: Vec<Edge> =
            links.iter().filter(|(_, others)| others.len() == 1).map(|(&edge, _)| edge).collect();
        let starts = ends.into_iter().chain(crossings.keys().copied());
        let curves = starts.map(|start| follow(&mut links, start)).filter(|edges| edges.len() > 1);
        curves.map(|edges| edges.iter().map(|edge| crossings[edge]).collect()).collect()
    }
}

/// Walks from `start`, using up the links on the way.
fn follow(links: &mut BTreeMap<Edge, Vec<Edge>>, start: Edge) -> Vec<Edge> {
    let (mut edges, mut here) = (vec![start], start);
    while let Some(next) = links.get_mut(&here).and_then(Vec::pop) {
        links.entry(next).or_default().retain(|&edge| edge != here);
        edges.push(next);
        here = next;
    }
    edges
}

/// The zero set in pixels, from samples on a grid and, if it is cheap, the function of a pixel.
pub(super) fn zero_set(grid: &Grid, values: &[f64], exact: Option<&dyn Fn(DVec2) -> f64>) -> Vec<Vec<DVec2>> {
    let in_cells = exact.map(|exact| move |position: DVec2| exact(grid.pixel(position)));
    let exact = in_cells.as_ref().map(|function| function as &dyn Fn(DVec2) -> f64);
    let curves = SampleGrid { columns: grid.us.len().max(1), values, exact }.trace();
    curves.into_iter().map(|curve| curve.into_iter().map(|position| grid.pixel(position)).collect()).collect()
}

/// Drops the points that move a curve by less than `tolerance` (Ramer, Douglas and Peucker).
pub(super) fn simplify(points: &[DVec2], tolerance: f64) -> Vec<DVec2> {
    let mut kept: Vec<DVec2> = points.first().copied().into_iter().collect();
    let mut pending = if points.len() > 1 { vec![(0, points.len() - 1)] } else { Vec::new() };
    while let Some((from, to)) = pending.pop() {
        let distances =
            (from + 1..to).map(|index| (distance_to_segment(points[index], points[from], points[to]), index));
        match distances.max_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((distance, index)) if distance > tolerance => pending.extend([(index, to), (from, index)]),
            _ => kept.push(points[to]),
        }
    }
    kept
}

#[cfg(test)]
mod tests {
    use glam::{DVec2, dvec2};

    use super::{SampleGrid, simplify};

    const CENTRE: DVec2 = dvec2(10.3, 9.6);

    fn trace(function: &dyn Fn(DVec2) -> f64) -> Vec<Vec<DVec2>> {
        let values: Vec<f64> =
            (0..400).map(|at| function(dvec2(f64::from(at % 20), f64::from(at / 20)))).collect();
        SampleGrid { columns: 20, values: &values, exact: Some(function) }.trace()
    }

    #[test]
    fn a_circle_is_one_closed_curve() {
        let curves = trace(&|point| point.distance_squared(CENTRE) - 36.0);
        assert_eq!(curves.len(), 1);
        assert_eq!(curves[0].first(), curves[0].last());
        assert!(curves[0].iter().all(|point| (point.distance(CENTRE) - 6.0).abs() < 1e-3));
    }

    #[test]
    fn a_double_line_is_found_and_a_near_miss_is_not() {
        let form = |point: DVec2| (point - CENTRE).dot(dvec2(1.0, 0.37));
        let curves = trace(&|point| form(point).powi(2));
        assert_eq!(curves.len(), 1);
        assert!(curves[0].len() >= 20 && curves[0].iter().all(|&point| form(point).abs() < 1e-3));
        assert!(trace(&|point| form(point).powi(2) + 0.01).is_empty());
    }

    #[test]
    fn simplifying_keeps_corners() {
        let points = [dvec2(0.0, 0.0), dvec2(1.0, 0.01), dvec2(2.0, 0.0), dvec2(2.0, 2.0)];
        assert_eq!(simplify(&points, 0.1), [points[0], points[2], points[3]]);
    }
}
