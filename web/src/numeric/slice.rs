//! A plane in the space of the variables: the points `origin + u·across + v·up`.

use glam::{DVec2, dvec2};

use super::Line;

/// The three vectors have one entry for each variable.
#[derive(Clone, Debug, PartialEq)]
pub struct Slice {
    pub origin: Vec<f64>,
    pub across: Vec<f64>,
    pub up: Vec<f64>,
}

impl Slice {
    /// The plane of two variables, with the others held at their `values`.
    pub fn axes(values: &[f64], across: usize, up: usize) -> Self {
        let unit = |axis: usize| (0..values.len()).map(|index| f64::from(index == axis)).collect();
        let held = |(index, &value): (usize, &f64)| if index == across || index == up { 0.0 } else { value };
        Self { origin: values.iter().enumerate().map(held).collect(), across: unit(across), up: unit(up) }
    }

    /// One variable as a function of (u, v).
    pub fn coordinate(&self, variable: usize) -> Option<Line> {
        let normal = dvec2(*self.across.get(variable)?, *self.up.get(variable)?);
        Some(Line { normal, constant: *self.origin.get(variable)? })
    }

    /// The values of the variables at (u, v).
    pub fn point(&self, at: DVec2) -> impl Iterator<Item = f64> {
        (0..self.origin.len()).filter_map(move |variable| Some(self.coordinate(variable)?.value(at)))
    }

    /// The line of this slice from `start` in the given direction, with u as its parameter.
    pub fn along(&self, start: DVec2, direction: DVec2) -> Self {
        let coordinates = || (0..self.origin.len()).filter_map(|variable| self.coordinate(variable));
        Self {
            origin: self.point(start).collect(),
            across: coordinates().map(|coordinate| coordinate.normal.dot(direction)).collect(),
            up: vec![0.0; self.origin.len()],
        }
    }
}
