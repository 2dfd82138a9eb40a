//! An arrangement in a plane: lines, curves and points over the map of the function.

use glam::{DVec2, dvec2};
use hyperapart::model::Witness;

use super::contour::{simplify, zero_set};
use super::frame::Grid;
use super::labels::{Detail, LabelLayout, around, beside, beside_curve};
use super::overlay::Overlay;
use super::points::{Crossing, crossings_in};
use super::shading::{Quality, Scale, Shading};
use super::{Frame, Ink, Scene, Shape, Style, Target, Text, axes};
use crate::numeric::{FloatSum, SlicedSum};

const CURVE_CELL: f64 = 6.0;
/// If one value takes at most this many multiplications, even a draft refines curves between the samples.
const MAX_COST_REFINED_IN_DRAFT: usize = 600;
/// With more points than this, they are drawn small and only the larger ones can get the focus.
const MAX_LARGE_POINTS: usize = 30;

pub struct Plane<'a> {
    pub float_sum: &'a FloatSum,
    /// The whole function, which gives the lines and the curves.
    pub sliced: &'a SlicedSum,
    /// The sum that is shaded, with its scale.
    pub map: Option<(&'a SlicedSum, Scale)>,
    pub zero_curve: bool,
    pub frame: Frame,
    /// The names of the coordinates, if they are worth numbering.
    pub axes: Option<[&'a str; 2]>,
    pub witness: Option<&'a Witness>,
    /// Corners of the picture that are covered by buttons: centres and sizes.
    pub covered: &'a [(DVec2, DVec2)],
    pub overlays: &'a [Overlay],
    pub quality: Quality,
}

impl Plane<'_> {
    pub fn scene(&self) -> Scene {
        let (mut scene, mut labels) =
            (Scene::new(self.frame.size), LabelLayout::new(self.frame.size, self.covered));
        scene.shading = self.map.map(|(sum, scale)| Shading::new(sum, self.frame, scale, self.quality));
        let scales = self.axes.map(|names| axes::draw(&mut scene, &mut labels, self.frame, names));
        self.overlays.iter().for_each(|overlay| overlay.claim(&mut labels, self.frame));
        let zeros = self.draw_zero_curve(&mut scene);
        let places = self.draw_divisors(&mut scene, &mut labels);
        scene.marks.extend(scales.into_iter().flatten());
        zeros
            .iter()
            .flat_map(|curve| curve.windows(2))
            .take(200)
            .for_each(|pair| labels.avoid([pair[0], pair[1]]));
        self.draw_points(&mut scene, &mut labels);
        let detail = Detail::fitting(self.float_sum.divisors.len(), self.frame.size);
        for (index, (divisor, places)) in self.float_sum.divisors.iter().zip(places).enumerate() {
            labels.name(&mut scene, index, divisor, detail, places);
        }
        self.name_zero_curve(&mut scene, &mut labels, &zeros);
        self.draw_signs(&mut scene, &mut labels);
        self.overlays.iter().for_each(|overlay| overlay.draw(&mut scene, self.frame));
        scene
    }

    fn draw_zero_curve(&self, scene: &mut Scene) -> Vec<Vec<DVec2>> {
        if !self.zero_curve || self.sliced.term_count() == 0 {
            return Vec::new();
        }
        let (point_cost, row_cost) = self.sliced.costs();
        let cell = self.quality.cell(self.frame, 2 * row_cost, CURVE_CELL);
        if cell > 2.0 * CURVE_CELL {
            return Vec::new();
        }
        let grid = Grid::new(self.frame, cell, 2);
        let exact = |pixel| self.sliced.numerator(self.frame.to_world(pixel));
        let exact = (point_cost <= MAX_COST_REFINED_IN_DRAFT || self.quality == Quality::Fine)
            .then_some(&exact as &dyn Fn(DVec2) -> f64);
        let curves = zero_set(&grid, &self.sliced.numerators(&grid.us, &grid.vs), exact);
        let curves: Vec<_> = curves.iter().map(|curve| simplify(curve, 0.15)).collect();
        for curve in &curves {
            scene.draw(Shape::Path(curve.clone()), Style::stroke(Ink::Text, 1.1).faded(0.75), None);
        }
        curves
    }

    fn name_zero_curve(&self, scene: &mut Scene, labels: &mut LabelLayout, curves: &[Vec<DVec2>]) {
        let pieces = curves.iter().flat_map(|curve| curve.windows(2)).take(40);
        let text = Text::variable("f").then(Text::symbols(" = 0"));
        if let Some(centre) =
            labels.place(text.extent(14.0), pieces.flat_map(|pair| beside([pair[0], pair[1]])))
        {
            scene.write_over(centre, text, 14.0, Ink::Text, None);
        }
    }

    /// Returns, for each divisor, the places where its name could stand.
    fn draw_divisors(&self, scene: &mut Scene, labels: &mut LabelLayout) -> Vec<Vec<(DVec2, DVec2)>> {
        let mut all_places = Vec::new();
        for (index, divisor, role) in self.sliced.divisors() {
            let (curves, places) = match divisor.line().map(|line| self.frame.clip(line)) {
                Some(Some(ends)) => {
                    labels.avoid(ends);
                    (vec![ends.to_vec()], beside(ends))
                }
                None if divisor.degree() > Some(1) => {
                    let grid = Grid::new(
                        self.frame,
                        self.quality.cell(self.frame, 4 * divisor.cost(), CURVE_CELL),
                        2,
                    );
                    let values: Vec<f64> = grid
                        .vs
                        .iter()
                        .flat_map(|&v| grid.us.iter().map(move |&u| divisor.value(dvec2(u, v))))
                        .collect();
                    let curves =
                        zero_set(&grid, &values, Some(&|pixel| divisor.value(self.frame.to_world(pixel))));
                    let places = curves.iter().flat_map(|curve| beside_curve(curve)).collect();
                    (curves, places)
                }
                _ => (Vec::new(), Vec::new()),
            };
            for curve in curves {
                scene.draw(
                    Shape::Path(simplify(&curve, 0.1)),
                    Style::divisor(index, role),
                    Some(&Target::Factor(index)),
                );
            }
            all_places.push(places);
        }
        all_places
    }

    fn draw_points(&self, scene: &mut Scene, labels: &mut LabelLayout) {
        let mut points = crossings_in(self.sliced, self.frame);
        points.retain(|point| self.frame.holds(self.frame.to_screen(point.at), 0.0));
        let crowded = points.len() > MAX_LARGE_POINTS;
        for point in points {
            let (centre, witness) = (self.frame.to_screen(point.at), self.is_witness(&point));
            let radius =
                (2.9 * f64::from(point.size - 1).sqrt() + 1.2).min(11.0) * if crowded { 0.6 } else { 1.0 };
            let reachable = !crowded || witness || point.factors.len() > 2;
            let target = Target::Flat(point.factors);
            scene.draw(
                Shape::Circle { centre, radius },
                Style::stroke(Ink::Paper, 1.5).filled(Ink::Text),
                Some(&target),
            );
            labels.claim(centre, DVec2::splat(2.0 * radius));
            // Curves may meet more than once, and one stop of the keyboard stands for all those points.
            if reachable && !scene.handles.iter().any(|handle| handle.target == target) {
                scene.handle(&target, centre);
            }
            if witness {
                mark_witness(scene, labels, centre, radius + 4.5, &target);
            }
        }
    }

    /// Where curves meet in several points, the numerator may vanish to a higher order at some of them.
    fn is_witness(&self, point: &Crossing) -> bool {
        self.witness.is_some_and(|witness| {
            let is_flat =
                point.factors.iter().filter(|&&factor| self.sliced.line(factor).is_some()).count() > 1;
            witness.factors == point.factors
                && (is_flat || self.apparent_order(point.at) < f64::from(witness.vanishing_order) + 0.5)
        })
    }

    /// How fast the numerator grows away from a point, in whichever of three directions it does so least.
    fn apparent_order(&self, at: DVec2) -> f64 {
        let step = 0.2 / self.frame.scale.x;
        let orders = [0.4, 1.3, 2.6].map(|angle| {
            let value = |steps: f64| self.sliced.numerator(at + DVec2::from_angle(angle) * steps * step);
            (value(2.0) / value(1.0)).abs().log2()
        });
        orders.into_iter().fold(f64::INFINITY, f64::min)
    }

    fn draw_signs(&self, scene: &mut Scene, labels: &mut LabelLayout) {
        let shading =
            scene.shading.as_ref().filter(|shading| !shading.is_blank() && self.quality == Quality::Fine);
        for (centre, positive) in
            shading.map(|shading| shading.signs(self.sliced, self.frame)).unwrap_or_default()
        {
            if labels.claim_free(centre, DVec2::splat(12.0)) {
                scene.write(centre, Text::symbols(if positive { "+" } else { "-" }), 17.0, Ink::Muted, None);
            }
        }
    }
}

/// Rings a point and calls it the witness.
pub(super) fn mark_witness(
    scene: &mut Scene,
    labels: &mut LabelLayout,
    centre: DVec2,
    radius: f64,
    target: &Target,
) {
    scene.draw(Shape::Circle { centre, radius }, Style::stroke(Ink::Text, 1.4), Some(target));
    let text = Text::words("witness");
    let places = [2.0, 16.0, 34.0].into_iter().flat_map(|gap| around(centre, radius + gap));
    if let Some(at) = labels.place(text.extent(12.5), places) {
        scene.write_over(at, text, 12.5, Ink::Text, Some(target));
    }
}

#[cfg(test)]
mod tests {
    use glam::{DVec2, dvec2};

    use super::Plane;
    use crate::fixtures::{float_sum, textbook};
    use crate::numeric::{FloatSum, Slice, SlicedSum};
    use crate::scene::shading::Quality;
    use crate::scene::{Dash, Frame, Scene, Shape, Target, Window};

    fn frame() -> Frame {
        Frame::new(Window { centre: DVec2::ZERO, radius: 2.0 }, dvec2(400.0, 400.0))
    }

    fn scene(float_sum: &FloatSum) -> Scene {
        let sliced = &SlicedSum::new(float_sum, &Slice::axes(&[0.0; 2], 0, 1)).unwrap();
        let (frame, quality) = (frame(), Quality::Fine);
        Plane {
            float_sum,
            sliced,
            map: None,
            zero_curve: true,
            frame,
            axes: None,
            witness: None,
            covered: &[],
            overlays: &[],
            quality,
        }
        .scene()
    }

    fn path_points<'a>(scene: &'a Scene, target: Option<&'a Target>) -> Vec<DVec2> {
        let marks = scene.marks.iter().filter(|mark| mark.target.as_ref() == target);
        let paths =
            marks.filter_map(|mark| if let Shape::Path(points) = &mark.shape { Some(points) } else { None });
        paths.flatten().map(|&pixel| frame().to_world(pixel)).collect()
    }

    #[test]
    fn only_the_spurious_line_is_dashed() {
        let scene = scene(&textbook());
        let dashed =
            |index| scene.marks_of(&Target::Factor(index)).any(|mark| mark.style.dash == Dash::Dashed);
        assert_eq!([0, 1, 2, 3].map(dashed), [false, false, false, true]);
    }

    #[test]
    fn the_zero_curve_is_the_numerators() {
        let points = path_points(&scene(&textbook()), None);
        assert!(points.iter().any(|point| point.x > 1.9) && points.iter().any(|point| point.x < -1.9));
        assert!(points.iter().all(|point| (13.0 * point.y - 6.0 * point.x).abs() < 0.01), "{points:?}");
    }

    #[test]
    fn a_nonlinear_factor_is_a_curve() {
        let points =
            path_points(&scene(&float_sum("x y", &[("x^2 + y^2 - 1", 1)], &[])), Some(&Target::Factor(0)));
        assert!(points.len() > 20 && points.iter().all(|point| (point.length() - 1.0).abs() < 1e-3));
    }
}
