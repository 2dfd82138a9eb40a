//! Which target lies under a pointer.

use glam::DVec2;

use super::{Scene, Shape, Target};

pub(super) fn distance_to_segment(point: DVec2, from: DVec2, to: DVec2) -> f64 {
    let along = to - from;
    let share = (point - from).dot(along) / along.length_squared().max(f64::MIN_POSITIVE);
    point.distance(from + along * share.clamp(0.0, 1.0))
}

fn encloses(outlines: &[Vec<DVec2>], point: DVec2) -> bool {
    let edges = outlines.iter().flat_map(|outline| outline.iter().zip(outline.iter().cycle().skip(1)));
    let crosses = |&(a, b): &(&DVec2, &DVec2)| {
        (a.y > point.y) != (b.y > point.y) && point.x < a.x + (point.y - a.y) / (b.y - a.y) * (b.x - a.x)
    };
    edges.filter(crosses).count() % 2 == 1
}

impl Scene {
    /// The nearest target within `reach`. Dots win over strokes, and an area hides what is behind it.
    pub fn hit(&self, point: DVec2, reach: f64) -> Option<&Target> {
        let mut best: Option<(f64, &Target)> = None;
        for mark in self.marks.iter().rev() {
            let Some(target) = &mark.target else { continue };
            let outside = |centre: DVec2, size: DVec2| ((point - centre).abs() - size / 2.0).max_element();
            let (distance, advantage) = match &mark.shape {
                Shape::Area(outlines) if encloses(outlines, point) => {
                    return Some(best.map_or(target, |(_, nearer)| nearer));
                }
                Shape::Area(_) => continue,
                Shape::Path(points) => {
                    let distances =
                        points.windows(2).map(|pair| distance_to_segment(point, pair[0], pair[1]));
                    (distances.fold(f64::INFINITY, f64::min), 0.0)
                }
                Shape::Circle { centre, radius } => (point.distance(*centre) - radius, reach),
                Shape::Card { centre, size } => (outside(*centre, *size), reach),
                Shape::Label { centre, text, size } => (outside(*centre, text.extent(*size)).max(0.0), 0.0),
            };
            if distance <= reach && best.is_none_or(|(least, _)| distance - advantage < least) {
                best = Some((distance - advantage, target));
            }
        }
        best.map(|(_, target)| target)
    }
}

#[cfg(test)]
mod tests {
    use glam::dvec2;

    use crate::scene::{Ink, Scene, Shape, Style, Target};

    #[test]
    fn a_dot_wins_over_its_line_and_an_area_hides_both() {
        let (line, dot, area) = (Target::Factor(0), Target::Flat(vec![0, 1]), Target::Factor(2));
        let style = Style::stroke(Ink::Text, 1.0);
        let mut scene = Scene::new(dvec2(100.0, 100.0));
        scene.draw(Shape::Path(vec![dvec2(0.0, 50.0), dvec2(100.0, 50.0)]), style, Some(&line));
        scene.draw(Shape::Circle { centre: dvec2(50.0, 50.0), radius: 4.0 }, style, Some(&dot));
        assert_eq!(scene.hit(dvec2(57.0, 50.0), 8.0), Some(&dot));
        assert_eq!(scene.hit(dvec2(20.0, 55.0), 8.0), Some(&line));
        assert_eq!(scene.hit(dvec2(20.0, 70.0), 8.0), None);
        scene.draw(
            Shape::Area(vec![vec![dvec2(0.0, 0.0), dvec2(200.0, 0.0), dvec2(0.0, 200.0)]]),
            style,
            Some(&area),
        );
        assert_eq!(scene.hit(dvec2(50.0, 50.0), 8.0), Some(&area));
    }
}
