//! Places labels where they cover nothing else.

use glam::DVec2;

use super::hit::distance_to_segment;
use super::{Ink, Scene, Target, Text};
use crate::notation::width;
use crate::numeric::{FloatFactor, Role};

const NAME_SIZE: f64 = 16.0;
/// A longer polynomial is left to the list of factors.
const MAX_FORMULA_WIDTH: usize = 14;

/// How much is written beside a factor.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Detail {
    Label,
    /// The label, and the order of a repeated pole.
    Order,
    /// Those, and the polynomial.
    Formula,
}

impl Detail {
    pub fn fitting(factors: usize, picture: DVec2) -> Self {
        match factors {
            ..=6 if picture.x >= 420.0 => Self::Formula,
            ..=12 => Self::Order,
            _ => Self::Label,
        }
    }
}

/// The boxes and strokes in a picture that further labels should keep clear of.
pub(super) struct LabelLayout {
    size: DVec2,
    /// Centres and sizes.
    taken: Vec<(DVec2, DVec2)>,
    strokes: Vec<[DVec2; 2]>,
}

impl LabelLayout {
    /// `covered` are the centres and sizes of what buttons hide.
    pub fn new(size: DVec2, covered: &[(DVec2, DVec2)]) -> Self {
        Self { size, taken: covered.to_vec(), strokes: Vec::new() }
    }

    pub fn claim(&mut self, centre: DVec2, extent: DVec2) {
        self.taken.push((centre, extent));
    }

    pub fn avoid(&mut self, stroke: [DVec2; 2]) {
        self.strokes.push(stroke);
    }

    /// Claims a box unless it touches another or the edge.
    pub fn claim_free(&mut self, centre: DVec2, extent: DVec2) -> bool {
        let free = self.cost(centre, extent) == 0;
        if free {
            self.claim(centre, extent);
        }
        free
    }

    fn cost(&self, centre: DVec2, extent: DVec2) -> usize {
        let inside = centre.min(self.size - centre).cmpge(extent / 2.0 + 1.0).all();
        let overlaps = |&&(other, size): &&(DVec2, DVec2)| {
            (centre - other).abs().cmplt((extent + size) / 2.0 + 2.0).all()
        };
        let crosses = |&&[from, to]: &&[DVec2; 2]| {
            let normal = (to - from).perp().normalize_or_zero();
            distance_to_segment(centre, from, to) < normal.abs().dot(extent / 2.0)
        };
        20 * usize::from(!inside)
            + 4 * self.taken.iter().filter(overlaps).count()
            + self.strokes.iter().filter(crosses).count()
    }

    /// Claims the first free place, or else the least crowded. A place is a point and the side of it to take.
    pub fn place(
        &mut self,
        extent: DVec2,
        places: impl IntoIterator<Item = (DVec2, DVec2)>,
    ) -> Option<DVec2> {
        let mut best: Option<(usize, DVec2)> = None;
        for (point, side) in places {
            let centre = point + side * (side.abs().dot(extent / 2.0) + 4.0);
            let cost = self.cost(centre, extent);
            if best.is_none_or(|(least, _)| cost < least) {
                best = Some((cost, centre));
            }
            if cost == 0 {
                break;
            }
        }
        let (_, centre) = best?;
        self.claim(centre, extent);
        Some(centre)
    }

    /// Names a factor at one of `places`, and lets the keyboard reach it there.
    pub fn name(
        &mut self,
        scene: &mut Scene,
        index: usize,
        divisor: &FloatFactor,
        detail: Detail,
        places: Vec<(DVec2, DVec2)>,
    ) {
        let (text, target) = (name(index, divisor, detail), Target::Factor(index));
        let ink = if divisor.role == Role::Cancelled { Ink::Muted } else { Ink::Factor(index) };
        if let Some(centre) = self.place(text.extent(NAME_SIZE), places) {
            scene.write_over(centre, text, NAME_SIZE, ink, Some(&target));
            scene.handle(&target, centre);
        }
    }
}

fn name(index: usize, divisor: &FloatFactor, detail: Detail) -> Text {
    let formula = (width(&divisor.exact, MAX_FORMULA_WIDTH) <= MAX_FORMULA_WIDTH)
        .then(|| Text::polynomial(&divisor.exact));
    let label = match formula.clone().filter(|_| detail == Detail::Formula) {
        Some(formula) => Text::factor(index).then(Text::symbols(" = ")).then(formula),
        None => Text::factor(index),
    };
    match divisor.role {
        Role::Pole(order) if order == 1 || detail == Detail::Label => label,
        Role::Pole(order) => label.then(Text::words(format!(" (×{order})"))),
        Role::Spurious => label.then(Text::words(" spurious")),
        Role::Removed => Text::factor(index).then(Text::words(" removed")),
        Role::Cancelled => formula.unwrap_or_default().then(Text::words(" cancelled")),
    }
}

/// Places on both sides of a stroke, from its ends inwards.
pub(super) fn beside([a, b]: [DVec2; 2]) -> Vec<(DVec2, DVec2)> {
    let (top, bottom) = if (a.y, -a.x) < (b.y, -b.x) { (a, b) } else { (b, a) };
    let side = (top - bottom).perp().normalize_or_zero();
    let shares = [0.06, 0.12, 0.2, 0.92, 0.85, 0.78, 0.28, 0.7, 0.38, 0.6, 0.5];
    shares.into_iter().flat_map(|share| [side, -side].map(|side| (top.lerp(bottom, share), side))).collect()
}

/// Places on both sides of a curve, from its first end on.
pub(super) fn beside_curve(points: &[DVec2]) -> impl Iterator<Item = (DVec2, DVec2)> {
    points.windows(2).step_by(points.len() / 12 + 1).flat_map(|pair| {
        let side = (pair[1] - pair[0]).perp().normalize_or_zero();
        [(pair[0], side), (pair[0], -side)]
    })
}

/// Places on a circle.
pub(super) fn around(centre: DVec2, radius: f64) -> impl Iterator<Item = (DVec2, DVec2)> {
    [0.0, 0.5, 0.25, 0.75, 0.875, 0.125, 0.625, 0.375].into_iter().map(move |turn: f64| {
        let side = DVec2::from_angle(turn * std::f64::consts::TAU);
        (centre + side * radius, side)
    })
}

#[cfg(test)]
mod tests {
    use glam::dvec2;

    use super::{LabelLayout, beside};

    #[test]
    fn labels_of_one_stroke_keep_apart_and_inside() {
        let (mut labels, extent) = (LabelLayout::new(dvec2(300.0, 300.0), &[]), dvec2(40.0, 20.0));
        let stroke = [dvec2(10.0, 0.0), dvec2(10.0, 300.0)];
        let [first, second] = [(); 2].map(|()| labels.place(extent, beside(stroke)).unwrap());
        assert!(first.x > 30.0 && second.x > 30.0);
        assert!((first.y - second.y).abs() >= 20.0);
    }
}
