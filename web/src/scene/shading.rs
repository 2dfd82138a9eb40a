//! The map of a function: its sign as a hue, and its size as bands that darken towards a pole.
//!
//! Each band is a fixed multiple of the one before. A partial sum takes the scale of the whole
//! function, so the two maps can be compared.

use std::collections::BTreeMap;

use glam::{DVec2, dvec2};

use super::contour::{SampleGrid, simplify};
use super::frame::Grid;
use super::points::median;
use super::{Frame, Ink, Mark, Palette, Shape, Style};
use crate::numeric::{Precision, RoundedSum, Slice, SlicedSum};

const BANDS: u8 = 9;
/// The opacity of one band; they lie on top of one another.
const BAND_OPACITY: f64 = 0.062;
const SIGN_CELL: f64 = 12.0;
/// The multiplications that one cell of a map may take.
const MAX_COST: usize = 30_000;

/// How much time a picture may take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quality {
    /// One frame of a gesture.
    Draft,
    /// Once, when the gesture is over.
    Fine,
}

impl Quality {
    /// The side in pixels of the finest cells, at least `least`, that the time allows.
    pub(super) fn cell(self, frame: Frame, cost: usize, least: f64) -> f64 {
        let multiplications = if self == Self::Draft { 1.5e6 } else { 6e7 };
        (frame.size.element_product() * (cost + 20) as f64 / multiplications).sqrt().ceil().max(least)
    }
}

/// Whether a map of this sum would be fine enough to read, in the time that one may take.
pub fn can_shade(sum: &SlicedSum) -> bool {
    sum.has_values() && sum.costs().1 <= MAX_COST
}

/// The band of a size s is 3 + ln(s / `middle`) / `step`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale {
    middle: f64,
    step: f32,
}

impl Scale {
    /// Spreads the sizes that a function takes in a frame over the bands.
    pub fn fit(sliced: &SlicedSum, frame: Frame) -> Self {
        let grid = Grid::new(frame, frame.size.max_element() / 20.0, 0);
        let logarithms = sliced.values(&grid.us, &grid.vs).into_iter().map(|value| value.abs().ln());
        let mut sizes: Vec<f64> = logarithms.filter(|size| size.is_finite()).collect();
        sizes.sort_by(f64::total_cmp);
        let quantile = |percent: usize| sizes.get(sizes.len() * percent / 100).copied().unwrap_or(0.0);
        Self { middle: quantile(55).exp(), step: ((quantile(92) - quantile(12)) / 5.0).max(0.3) as f32 }
    }

    /// The band, continuous and with the sign of the value.
    fn level(self, value: f64) -> f32 {
        let relative = (value / self.middle) as f32;
        let band = (3.0 + relative.abs().ln() / self.step).clamp(0.0, f32::from(BANDS) + 0.5);
        if band.is_nan() { 0.0 } else { band.copysign(relative) }
    }
}

/// Signed bands in square cells, row by row from the top left corner of the picture.
#[derive(Clone, Debug, PartialEq)]
pub struct Shading {
    pub columns: usize,
    pub rows: usize,
    pub cell: f64,
    levels: Vec<f32>,
    /// The ink of positive levels, and the opacity of one band.
    positive: Ink,
    opacity: f64,
    /// If there are any, the phase of each cell, which gives it its hue.
    phases: Vec<f32>,
}

impl Shading {
    pub fn new(sliced: &SlicedSum, frame: Frame, scale: Scale, quality: Quality) -> Self {
        let grid = Grid::new(frame, quality.cell(frame, sliced.costs().1, 1.0), 0);
        let levels = sliced.values(&grid.us, &grid.vs).into_iter().map(|value| scale.level(value)).collect();
        Self {
            columns: grid.us.len(),
            rows: grid.vs.len(),
            cell: grid.cell,
            levels,
            positive: Ink::Positive,
            opacity: BAND_OPACITY,
            phases: Vec::new(),
        }
    }

    /// The digits that rounding costs a sum: the bands span two digits.
    pub fn of_digits_lost(
        sum: &RoundedSum,
        precision: Precision,
        slice: &Slice,
        frame: Frame,
        quality: Quality,
    ) -> Self {
        // An operation on numbers of double length takes about a dozen plain ones.
        let grid = Grid::new(frame, quality.cell(frame, 12 * sum.cost, 2.0), 0);
        let (columns, rows, mut point) = (grid.us.len(), grid.vs.len(), Vec::new());
        let error = |at: DVec2| {
            point.clear();
            point.extend(slice.point(at).map(|value| precision.round(value)));
            sum.relative_error(&point, precision) / precision.unit_roundoff()
        };
        let errors: Vec<f64> =
            grid.vs.iter().flat_map(|&v| grid.us.iter().map(move |&u| dvec2(u, v))).map(error).collect();
        // A single rounding error is noisy, so a cell shows the mean over its 3 × 3 neighbourhood.
        let level = |index: usize| {
            let around =
                |place: usize, count: usize| [place.saturating_sub(1), place, (place + 1).min(count - 1)];
            let near = around(index / columns, rows).into_iter().flat_map(|row| {
                around(index % columns, columns).map(|column| errors[row * columns + column])
            });
            (f64::from(BANDS) / 2.0 * (near.sum::<f64>() / 9.0).log10()).clamp(0.0, f64::from(BANDS) + 0.5)
                as f32
        };
        Self {
            columns,
            rows,
            cell: grid.cell,
            levels: (0..errors.len()).map(level).collect(),
            positive: Ink::Loss,
            opacity: 0.22,
            phases: Vec::new(),
        }
    }

    /// A complex function: its phase as a hue, and its size as bands.
    pub(super) fn of_phase(
        value: impl Fn(DVec2) -> DVec2,
        cost: usize,
        frame: Frame,
        quality: Quality,
    ) -> Self {
        let grid = Grid::new(frame, quality.cell(frame, cost + 60, 2.0), 0);
        let values: Vec<DVec2> =
            grid.vs.iter().flat_map(|&v| grid.us.iter().map(move |&u| dvec2(u, v))).map(value).collect();
        let middle = median(values.iter().step_by(37).map(|value| value.length()));
        let level = |value: &DVec2| {
            (4.5 + (value.length() / middle).log2()).max(2.5).min(f64::from(BANDS) + 0.5) as f32
        };
        Self {
            columns: grid.us.len(),
            rows: grid.vs.len(),
            cell: grid.cell,
            levels: values.iter().map(level).collect(),
            positive: Ink::Muted,
            opacity: 0.08,
            phases: values.iter().map(|value| value.to_angle() as f32).collect(),
        }
    }

    /// Red, green, blue and opacity of each cell.
    pub fn pixels(&self, palette: Palette) -> Vec<u8> {
        let (positive, negative) = (palette(self.positive), palette(Ink::Negative));
        let opacities: Vec<f32> =
            (0..=i32::from(BANDS) + 1).map(|band| 1.0 - (1.0 - self.opacity as f32).powi(band)).collect();
        let mut pixels = Vec::with_capacity(4 * self.levels.len());
        for (index, &level) in self.levels.iter().enumerate() {
            // The edge of a band is blurred over one cell, which hides the grid.
            let change = |offset: usize| {
                self.levels.get(index + offset).map_or(0.0, |next| (next.abs() - level.abs()).abs())
            };
            let slope = (change(1) + change(self.columns)).clamp(1e-4, 1.0);
            let edge = ((level.abs() + 0.5) as usize).clamp(1, usize::from(BANDS));
            let share = ((level.abs() - edge as f32) / slope + 0.5).clamp(0.0, 1.0);
            let opacity = opacities[edge - 1] + share * (opacities[edge] - opacities[edge - 1]);
            let hue = |phase: &f32| {
                [0.0, 1.0, 2.0]
                    .map(|third| (127.5 + 127.5 * (phase - third * std::f32::consts::TAU / 3.0).cos()) as u8)
            };
            let [red, green, blue] = self
                .phases
                .get(index)
                .map_or(if level.is_sign_positive() { positive } else { negative }, hue);
            pixels.extend_from_slice(&[red, green, blue, (255.0 * opacity) as u8]);
        }
        pixels
    }

    /// The same map as translucent areas.
    pub(super) fn bands(&self) -> Vec<Mark> {
        let columns = self.columns + 4;
        let mut marks = Vec::new();
        for (sign, ink) in [(1.0, self.positive), (-1.0, Ink::Negative)] {
            for band in 1..=BANDS {
                // One ring repeats the edge of the picture, and an empty ring beyond closes every outline.
                let mut values = vec![-1.0; columns * (self.rows + 4)];
                for (row, column) in
                    (1..self.rows + 3).flat_map(|row| (1..columns - 1).map(move |column| (row, column)))
                {
                    let inner =
                        |index: usize, count: usize| index.saturating_sub(2).min(count.saturating_sub(1));
                    let level =
                        self.levels.get(inner(row, self.rows) * self.columns + inner(column, self.columns));
                    values[row * columns + column] =
                        level.map_or(-1.0, |&level| sign * f64::from(level) - f64::from(band));
                }
                let outline = |curve: Vec<DVec2>| -> Vec<DVec2> {
                    simplify(&curve, 0.6).into_iter().map(|position| (position - 1.5) * self.cell).collect()
                };
                let curves = SampleGrid { columns, values: &values, exact: None }.trace();
                let outlines: Vec<_> =
                    curves.into_iter().map(outline).filter(|outline| outline.len() > 3).collect();
                if !outlines.is_empty() {
                    marks.push(Mark {
                        shape: Shape::Area(outlines),
                        style: Style::fill(ink).faded(self.opacity),
                        target: None,
                    });
                }
            }
        }
        marks
    }

    /// A pixel deep inside each large region between the lines, and whether the function is positive there.
    pub(super) fn signs(&self, sliced: &SlicedSum, frame: Frame) -> Vec<(DVec2, bool)> {
        let grid = Grid::new(frame, SIGN_CELL, 0);
        let (columns, rows) = (grid.us.len(), grid.vs.len());
        let lines: Vec<_> = sliced.lines().filter(|(_, _, role)| role.multiplicity() > 0).collect();
        let position = |index: usize| grid.pixel(dvec2((index % columns) as f64, (index / columns) as f64));
        let region = |index: usize| {
            let (pixel, cell) = (position(index), position(index) / self.cell);
            let level = self.levels.get(
                (cell.y as usize).min(self.rows - 1) * self.columns + (cell.x as usize).min(self.columns - 1),
            );
            let sides = lines.iter().map(|(_, line, _)| u64::from(line.value(frame.to_world(pixel)) > 0.0));
            (
                sides.fold(0, |key: u64, side| key.wrapping_mul(3).wrapping_add(side)),
                level.is_some_and(|level| level.is_sign_positive()),
            )
        };
        let regions: Vec<_> = (0..columns * rows).map(region).collect();
        let depths = depths(&regions, columns);
        let mut deepest = BTreeMap::new();
        for (index, (&region, &depth)) in
            regions.iter().zip(&depths).enumerate().filter(|(_, (_, depth))| **depth >= 2)
        {
            let best = deepest.entry(region).or_insert((depth, index));
            *best = (depth, index).max(*best);
        }
        deepest.into_iter().map(|((_, positive), (_, index))| (position(index), positive)).collect()
    }

    pub(super) fn is_blank(&self) -> bool {
        self.levels.iter().all(|&level| level == 0.0)
    }
}

/// The number of steps from each cell to another region or to the edge.
fn depths<T: PartialEq>(regions: &[T], columns: usize) -> Vec<usize> {
    let mut depths = vec![0; regions.len()];
    let inner = |&index: &usize| {
        (columns..regions.len() - columns).contains(&index) && (1..columns - 1).contains(&(index % columns))
    };
    for index in (0..regions.len()).filter(inner) {
        if [index - 1, index + 1, index - columns, index + columns]
            .iter()
            .all(|&other| regions[other] == regions[index])
        {
            depths[index] = 1 + depths[index - 1].min(depths[index - columns]);
        }
    }
    for index in (0..regions.len()).rev().filter(inner) {
        depths[index] = depths[index].min(1 + depths[index + 1].min(depths[index + columns]));
    }
    depths
}

#[cfg(test)]
mod tests {
    use glam::{DVec2, dvec2};

    use super::{Quality, Scale, Shading};
    use crate::fixtures::float_sum;
    use crate::numeric::{Slice, SlicedSum};
    use crate::scene::{Frame, Ink, Shape, Window};

    fn reciprocal() -> (SlicedSum, Frame, Shading) {
        let sliced =
            SlicedSum::new(&float_sum("x y", &[("x", 1)], &[("1", &[0])]), &Slice::axes(&[0.0; 2], 0, 1))
                .unwrap();
        let frame = Frame::new(Window { centre: DVec2::ZERO, radius: 1.0 }, dvec2(200.0, 120.0));
        let shading = Shading::new(&sliced, frame, Scale::fit(&sliced, frame), Quality::Fine);
        (sliced, frame, shading)
    }

    #[test]
    fn the_hue_is_the_sign_and_the_pole_is_darkest() {
        let pixels =
            reciprocal().2.pixels(&|ink| if ink == Ink::Positive { [255, 0, 0] } else { [0, 0, 255] });
        let at = |column: usize| &pixels[4 * column..4 * column + 4];
        assert_eq!((at(20)[2], at(180)[0]), (255, 255));
        assert!(at(101)[3] > at(130)[3] && at(130)[3] > at(195)[3]);
    }

    #[test]
    fn each_side_gets_its_sign_in_writing() {
        let (sliced, frame, shading) = reciprocal();
        let signs = shading.signs(&sliced, frame);
        assert_eq!(signs.len(), 2);
        assert!(signs.iter().all(|&(pixel, positive)| positive == (pixel.x > 100.0)));
    }

    #[test]
    fn saved_bands_stay_on_their_side() {
        let bands = reciprocal().2.bands();
        assert!(bands.len() > 10);
        for band in bands {
            let Shape::Area(outlines) = &band.shape else { panic!("a band is an area") };
            let side = if band.style.fill == Some(Ink::Positive) { 1.0 } else { -1.0 };
            assert!(outlines.iter().flatten().all(|point| side * (point.x - 100.0) > -1.0));
        }
    }
}
