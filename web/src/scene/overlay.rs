//! What the teaching and editing tools draw on top of a plane.

use glam::DVec2;

use super::labels::LabelLayout;
use super::transversal::Transversal;
use super::{Frame, Ink, Scene, Shape, Style, Target, Text};

#[derive(Clone, Debug, PartialEq)]
pub enum Overlay {
    /// The line along which the plot below the map runs.
    Transversal(Transversal),
    /// Points that can be dragged, and the polygon that they span.
    Polygon(Vec<DVec2>),
    /// A ring round a point: one that a dragged line has snapped to, or one that a click has chosen.
    SnapPoint(DVec2),
    /// A named point that can be dragged.
    Point(&'static str, DVec2),
}

impl Overlay {
    /// Keeps labels off it.
    pub(super) fn claim(&self, labels: &mut LabelLayout, frame: Frame) {
        let (points, size) = match self {
            Self::Transversal(transversal) => {
                let [from, to] = transversal.ends();
                ((0..=8).map(|eighths| from.lerp(to, f64::from(eighths) / 7.0)).collect(), 10.0)
            }
            Self::Polygon(vertices) => (vertices.clone(), 24.0),
            Self::Point(_, point) => (vec![*point], 24.0),
            Self::SnapPoint(_) => return,
        };
        points.into_iter().for_each(|point| labels.claim(frame.to_screen(point), DVec2::splat(size)));
    }

    pub(super) fn draw(&self, scene: &mut Scene, frame: Frame) {
        match self {
            Self::Transversal(transversal) => {
                let [from, to] = transversal.ends().map(|end| frame.to_screen(end));
                let back = (from - to).normalize_or_zero();
                let style = Style::stroke(Ink::Text, 1.6);
                scene.draw(Shape::Path(vec![from, to]), style, None);
                let barb = |angle: f64| to + DVec2::from_angle(angle).rotate(back) * 7.0;
                scene.draw(Shape::Path(vec![barb(0.5), to, barb(-0.5)]), style, None);
                scene.write_over(to - back * 9.0, Text::variable("t"), 15.0, Ink::Text, None);
            }
            Self::Polygon(vertices) => {
                let corners: Vec<DVec2> = vertices.iter().map(|&vertex| frame.to_screen(vertex)).collect();
                scene.draw(
                    Shape::Area(vec![hull(corners.clone())]),
                    Style::stroke(Ink::Text, 2.0).filled(Ink::Text).faded(0.13),
                    None,
                );
                for (index, centre) in corners.into_iter().enumerate() {
                    draw_knob(scene, centre, &Target::Vertex(index));
                }
            }
            Self::Point(name, point) => draw_knob(scene, frame.to_screen(*point), &Target::Point(name)),
            Self::SnapPoint(point) => {
                scene.draw(
                    Shape::Circle { centre: frame.to_screen(*point), radius: 15.0 },
                    Style::stroke(Ink::Accent, 2.5),
                    None,
                );
            }
        }
    }
}

fn draw_knob(scene: &mut Scene, centre: DVec2, target: &Target) {
    scene.draw(Shape::Circle { centre, radius: 14.0 }, Style::fill(Ink::Accent).faded(0.25), Some(target));
    scene.draw(
        Shape::Circle { centre, radius: 6.0 },
        Style::stroke(Ink::Paper, 1.5).filled(Ink::Accent),
        Some(target),
    );
    scene.handle(target, centre);
}

/// The convex hull, by Andrew's monotone chain.
fn hull(mut points: Vec<DVec2>) -> Vec<DVec2> {
    points.sort_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
    let chain = |points: &mut dyn Iterator<Item = &DVec2>| {
        let mut chain: Vec<DVec2> = Vec::new();
        for &point in points {
            while matches!(chain[..], [.., a, b] if (b - a).perp_dot(point - a) <= 0.0) {
                chain.pop();
            }
            chain.push(point);
        }
        chain.pop();
        chain
    };
    [chain(&mut points.iter()), chain(&mut points.iter().rev())].concat()
}

#[cfg(test)]
mod tests {
    use glam::dvec2;

    use super::hull;

    #[test]
    fn an_inner_point_is_no_corner() {
        let [a, b, c] = [dvec2(0.0, 0.0), dvec2(4.0, 0.0), dvec2(0.0, 4.0)];
        assert_eq!(hull(vec![c, dvec2(1.0, 1.0), a, b]), [a, b, c]);
    }
}
