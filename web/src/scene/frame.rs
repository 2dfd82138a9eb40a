//! The part of the plane that a picture shows, and the map between it and pixels.

use glam::{DVec2, dvec2};

use crate::numeric::Line;

/// Zooming stops here, well before pixels become finer than floating point.
const RADII: (f64, f64) = (1e-6, 1e12);

/// The region in view, as a disc that the picture must contain, whatever its size and shape.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Window {
    pub centre: DVec2,
    pub radius: f64,
}

impl Window {
    /// The nearest window that can be drawn.
    pub fn clamped(self) -> Self {
        let limit = DVec2::splat(RADII.1);
        Self { centre: self.centre.clamp(-limit, limit), radius: self.radius.clamp(RADII.0, RADII.1) }
    }

    /// A window with a margin around some points.
    pub fn around(points: &[DVec2]) -> Self {
        let low = points.iter().copied().reduce(DVec2::min).unwrap_or_default();
        let high = points.iter().copied().reduce(DVec2::max).unwrap_or_default();
        let spread = (high - low).max_element() / 2.0;
        let radius = if spread > RADII.0 { (1.7 * spread).min(RADII.1) } else { 2.5 };
        Self { centre: (low + high) / 2.0, radius }
    }
}

/// A window in a picture of a given size.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Frame {
    pub size: DVec2,
    pub centre: DVec2,
    /// Pixels per unit, along each axis.
    pub scale: DVec2,
}

impl Frame {
    /// Both axes on one scale.
    pub fn new(window: Window, size: DVec2) -> Self {
        Self { size, centre: window.centre, scale: DVec2::splat(size.min_element() / 2.0 / window.radius) }
    }

    pub fn to_screen(self, point: DVec2) -> DVec2 {
        self.size / 2.0 + (point - self.centre) * self.scale * dvec2(1.0, -1.0)
    }

    pub fn to_world(self, pixel: DVec2) -> DVec2 {
        self.centre + (pixel - self.size / 2.0) / self.scale * dvec2(1.0, -1.0)
    }

    /// Whether a pixel is at least `margin` from every edge.
    pub fn holds(self, pixel: DVec2, margin: f64) -> bool {
        pixel.min(self.size - pixel).min_element() >= margin && pixel.is_finite()
    }

    /// `window`, which this frame shows, after a move of `shift` pixels and a zoom about the pixel `pivot`.
    pub fn moved(self, window: Window, shift: DVec2, pivot: DVec2, zoom: f64) -> Window {
        let radius = (window.radius / zoom).clamp(RADII.0, RADII.1);
        let (held, under) = (self.to_world(pivot - shift), self.to_world(pivot));
        Window { centre: held - (under - self.centre) * (radius / window.radius), radius }
    }

    /// The ends, in pixels, of the part of a line that is in view.
    pub fn clip(self, line: Line) -> Option<[DVec2; 2]> {
        let start = self.to_screen(line.foot(self.centre));
        let direction = (line.direction() * self.scale * dvec2(1.0, -1.0)).normalize_or_zero();
        let (mut low, mut high) = (f64::NEG_INFINITY, f64::INFINITY);
        for axis in 0..2 {
            if direction[axis] == 0.0 {
                (0.0..=self.size[axis]).contains(&start[axis]).then_some(())?;
                continue;
            }
            let (a, b) = (-start[axis] / direction[axis], (self.size[axis] - start[axis]) / direction[axis]);
            (low, high) = (low.max(a.min(b)), high.min(a.max(b)));
        }
        let ends = [start + direction * low, start + direction * high];
        (low < high && ends.iter().all(|end| end.is_finite())).then_some(ends)
    }
}

/// The centres of square cells that cover a frame.
pub(super) struct Grid {
    pub cell: f64,
    pub us: Vec<f64>,
    pub vs: Vec<f64>,
    first: DVec2,
}

impl Grid {
    /// With `border` more cells beyond each edge.
    pub fn new(frame: Frame, cell: f64, border: usize) -> Self {
        // The odd offsets keep samples off lines through the centre, where a term would be 0/0.
        let first = DVec2::splat(cell * (0.5 - border as f64)) + dvec2(0.0137, 0.0291);
        let axis = |axis: usize| {
            let count = (frame.size[axis] / cell).ceil() as usize + 2 * border;
            (0..count).map(|index| frame.to_world(first + index as f64 * cell)[axis]).collect()
        };
        Self { cell, us: axis(0), vs: axis(1), first }
    }

    /// The pixel of a position that is counted in cells.
    pub fn pixel(&self, position: DVec2) -> DVec2 {
        self.first + position * self.cell
    }
}

#[cfg(test)]
mod tests {
    use glam::{DVec2, dvec2};

    use super::{Frame, Line, Window};

    const WINDOW: Window = Window { centre: dvec2(1.0, 2.0), radius: 2.0 };
    const SIZE: DVec2 = dvec2(600.0, 400.0);

    #[test]
    fn what_is_held_follows_the_pointer() {
        let (frame, from, to) = (Frame::new(WINDOW, SIZE), dvec2(100.0, 50.0), dvec2(130.0, 90.0));
        let after = Frame::new(frame.moved(WINDOW, to - from, to, 1.5), SIZE);
        assert!(after.to_screen(frame.to_world(from)).distance(to) < 1e-9);
        assert!((after.scale.x - 150.0).abs() < 1e-9);
    }

    #[test]
    fn a_line_is_cut_at_the_edges() {
        let frame = Frame::new(WINDOW, SIZE);
        let upright = |x: f64| Line { normal: dvec2(1.0, 0.0), constant: -x };
        assert_eq!(frame.clip(upright(2.0)), Some([dvec2(400.0, 400.0), dvec2(400.0, 0.0)]));
        assert_eq!(frame.clip(upright(9.0)), None);
    }
}
