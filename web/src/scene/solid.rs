//! An arrangement in three variables: its planes as discs in a ball, seen from any side.

use glam::{DMat3, DVec2, DVec3, dvec2};

use super::bsp::{Partition, Piece, Sheet};
use super::labels::{Detail, LabelLayout};
use super::plane::mark_witness;
use super::points::median;
use super::{Ink, Scene, Shape, Style, Target, Text};
use crate::numeric::{Affine, FloatSum, Role};

/// The number of pieces grows with the cube of this.
pub const MAX_PLANES: usize = 20;

/// Where the eye is. Angles are in radians.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    pub yaw: f64,
    pub pitch: f64,
    pub zoom: f64,
}

impl Default for Camera {
    fn default() -> Self {
        Self { yaw: 0.5, pitch: 0.42, zoom: 1.0 }
    }
}

impl Camera {
    /// After a drag of `shift` pixels and a zoom.
    pub fn turned(self, shift: DVec2, zoom: f64) -> Self {
        let pitch = (self.pitch + 0.008 * shift.y).clamp(-1.55, 1.55);
        Self { yaw: self.yaw - 0.008 * shift.x, pitch, zoom: (self.zoom * zoom).clamp(0.5, 8.0) }
    }

    /// The directions to the right, up, and towards the eye.
    fn basis(self) -> [DVec3; 3] {
        let eye = (DVec2::from_angle(self.yaw) * self.pitch.cos()).extend(self.pitch.sin());
        let right = DVec2::from_angle(self.yaw).perp().extend(0.0);
        [right, eye.cross(right), eye]
    }
}

/// The planes of a sum, moved and scaled so that the unit ball holds what is of interest.
#[derive(Clone, Debug, PartialEq)]
pub struct PlanesInSpace {
    sheets: Vec<Sheet>,
    /// The sheets that are poles, and so make flats.
    poles: Vec<Sheet>,
    partition: Option<Partition>,
    vertices: Vec<(DVec3, Vec<usize>)>,
}

fn through(sheets: &[Sheet], points: &[DVec3]) -> Vec<usize> {
    sheets
        .iter()
        .filter(|sheet| points.iter().all(|&point| sheet.holds(point)))
        .map(|sheet| sheet.factor)
        .collect()
}

fn vertices(sheets: &[Sheet]) -> Vec<(DVec3, Vec<usize>)> {
    let mut found: Vec<(DVec3, Vec<usize>)> = Vec::new();
    for (i, a) in sheets.iter().enumerate() {
        for (j, b) in sheets.iter().enumerate().skip(i + 1) {
            for c in &sheets[j + 1..] {
                let normals = DMat3::from_cols(a.normal, b.normal, c.normal).transpose();
                if normals.determinant().abs() > 1e-9 {
                    let point = normals.inverse() * -DVec3::new(a.offset, b.offset, c.offset);
                    let factors = through(sheets, &[point]);
                    if found.iter().all(|(_, known)| *known != factors) {
                        found.push((point, factors));
                    }
                }
            }
        }
    }
    found
}

impl PlanesInSpace {
    /// `None` unless the sum has three variables and from 1 to [`MAX_PLANES`] planes.
    pub fn new(float_sum: &FloatSum) -> Option<Self> {
        let sheet = |(factor, form): (usize, Affine)| {
            let normal = DVec3::from_array(form.normal.try_into().ok()?);
            Some(Sheet { factor, normal: normal.try_normalize()?, offset: form.constant / normal.length() })
        };
        let sheets: Vec<Sheet> = float_sum.hyperplanes().map(sheet).collect::<Option<_>>()?;
        (1..=MAX_PLANES).contains(&sheets.len()).then_some(())?;
        let points: Vec<DVec3> = vertices(&sheets).into_iter().map(|(point, _)| point).collect();
        let middle = DVec3::from_array([0, 1, 2].map(|axis| median(points.iter().map(|point| point[axis]))));
        let typical = median(points.iter().map(|point| point.distance(middle)));
        let near: Vec<DVec3> =
            points.into_iter().filter(|point| point.distance(middle) <= 3.0 * typical).collect();
        let centre = near.iter().sum::<DVec3>() / near.len().max(1) as f64;
        let distances = near
            .iter()
            .map(|point| point.distance(centre))
            .chain(sheets.iter().map(|sheet| sheet.height(centre).abs()));
        let radius = Some(1.5 * distances.fold(0.0, f64::max)).filter(|&radius| radius > 1e-9).unwrap_or(1.0);
        let sheets: Vec<Sheet> = sheets
            .into_iter()
            .map(|sheet| Sheet { offset: sheet.height(centre) / radius, ..sheet })
            .collect();
        let poles: Vec<Sheet> = sheets
            .iter()
            .copied()
            .filter(|sheet| float_sum.divisors[sheet.factor].role.multiplicity() > 0)
            .collect();
        let vertices = vertices(&poles).into_iter().filter(|(point, _)| point.length() < 1.0).collect();
        Some(Self { partition: Partition::new(&sheets), vertices, sheets, poles })
    }

    /// The eye nearest to the usual one from which no plane is seen edge-on.
    pub fn first_camera(&self) -> Camera {
        let merit = |shift: DVec2| {
            let [_, _, eye] = Camera::default().turned(shift, 1.0).basis();
            let openness = self.sheets.iter().map(|sheet| sheet.normal.dot(eye).abs()).fold(0.35, f64::min);
            openness - 0.001 * shift.length()
        };
        let shifts = (-15..=15).flat_map(|x| (-2..=5).map(move |y| 8.0 * dvec2(x.into(), y.into())));
        let best = shifts.map(|shift| (merit(shift), shift)).max_by(|a, b| a.0.total_cmp(&b.0));
        Camera::default().turned(best.map_or(DVec2::ZERO, |(_, shift)| shift), 1.0)
    }

    /// `float_sum` is the one that this was made from.
    pub fn scene(
        &self,
        float_sum: &FloatSum,
        camera: Camera,
        size: DVec2,
        covered: &[(DVec2, DVec2)],
        witness: Option<&[usize]>,
    ) -> Scene {
        let (mut scene, mut labels) = (Scene::new(size), LabelLayout::new(size, covered));
        let [right, up, eye] = camera.basis();
        let flatten = |point: DVec3| dvec2(point.dot(right), -point.dot(up));
        let project =
            |point: DVec3| size / 2.0 + flatten(point) * (size.min_element() / 2.0 - 30.0) * camera.zoom;
        let mut pieces = Vec::new();
        self.partition.iter().for_each(|partition| partition.back_to_front(eye, &mut pieces));
        // A point is painted right after the last piece that it is a corner of.
        let last_piece = |point: DVec3| {
            pieces.iter().rposition(|piece| {
                piece.corners.iter().any(|corner| corner.0.distance_squared(point) < 1e-14)
            })
        };
        let dots: Vec<_> = self
            .vertices
            .iter()
            .filter(|(_, factors)| self.vertices.len() <= 20 || factors.len() > 3)
            .map(|vertex| (last_piece(vertex.0), vertex))
            .collect();
        for (position, piece) in pieces.iter().enumerate() {
            self.draw_piece(
                &mut scene,
                piece,
                float_sum.divisors[piece.sheet.factor].role,
                witness,
                &project,
            );
            for (_, (point, factors)) in dots.iter().filter(|(last, _)| *last == Some(position)) {
                let size: u32 =
                    factors.iter().map(|&factor| float_sum.divisors[factor].role.multiplicity()).sum();
                let (centre, target) = (project(*point), Target::Flat(factors.clone()));
                let circle = Shape::Circle { centre, radius: (2.4 * f64::from(size).sqrt()).min(9.0) };
                scene.draw(circle, Style::stroke(Ink::Paper, 1.2).filled(Ink::Text), Some(&target));
                scene.handle(&target, centre);
            }
        }
        if let Some((point, factors)) =
            self.vertices.iter().find(|(_, factors)| Some(&factors[..]) == witness)
        {
            mark_witness(&mut scene, &mut labels, project(*point), 11.0, &Target::Flat(factors.clone()));
        }
        draw_compass(&mut scene, &mut labels, &float_sum.variables, &flatten);
        for sheet in &self.sheets {
            let mut rim = sheet.rim();
            // The outermost points come first; of two opposite ones, the upper.
            let prominence = |point: &DVec3| flatten(*point).length() + 0.01 * point.dot(up);
            rim.sort_by(|a, b| prominence(b).total_cmp(&prominence(a)));
            let places = rim
                .into_iter()
                .take(16)
                .map(|point| (project(point), flatten(point).normalize_or_zero()))
                .collect();
            labels.name(&mut scene, sheet.factor, &float_sum.divisors[sheet.factor], Detail::Order, places);
        }
        scene
    }

    fn draw_piece(
        &self,
        scene: &mut Scene,
        piece: &Piece,
        role: Role,
        witness: Option<&[usize]>,
        project: &dyn Fn(DVec3) -> DVec2,
    ) {
        let (factor, target) = (piece.sheet.factor, Target::Factor(piece.sheet.factor));
        let outline: Vec<DVec2> = piece.corners.iter().map(|corner| project(corner.0)).collect();
        let stroke = Style::divisor(factor, role);
        if role.multiplicity() > 0 {
            // Paper under the tint hides most of what is behind, and keeps the colours from turning to mud.
            scene.draw(
                Shape::Area(vec![outline.clone()]),
                Style::fill(Ink::Paper).faded(0.72),
                Some(&target),
            );
        }
        let tint = Style::fill(stroke.stroke.unwrap_or(Ink::Muted)).faded(if role.multiplicity() > 0 {
            0.32
        } else {
            0.08
        });
        scene.draw(Shape::Area(vec![outline.clone()]), tint, Some(&target));
        let count = outline.len();
        let first_cut = piece.corners.iter().position(|corner| corner.1).unwrap_or(0);
        let edges: Vec<usize> = (0..count).map(|offset| (first_cut + offset) % count).collect();
        for run in edges.chunk_by(|&a, &b| !piece.corners[a].1 && !piece.corners[b].1) {
            let (from, to) = (run[0], (run[run.len() - 1] + 1) % count);
            let path = Shape::Path(run.iter().chain([&to]).map(|&corner| outline[corner]).collect());
            if !piece.corners[from].1 {
                scene.draw(path, Style { width: 0.75 * stroke.width, ..stroke }, Some(&target));
                continue;
            }
            let factors = through(&self.poles, &[piece.corners[from].0, piece.corners[to].0]);
            if factors.len() >= 2 {
                let width =
                    if witness == Some(&factors[..]) { 3.0 } else { 0.8 * (factors.len() - 1).min(3) as f64 };
                scene.draw(path, Style::stroke(Ink::Text, width).faded(0.6), Some(&Target::Flat(factors)));
            }
        }
    }
}

/// Three short axes in a corner, to show which way is which.
fn draw_compass(
    scene: &mut Scene,
    labels: &mut LabelLayout,
    variables: &[String],
    flatten: &dyn Fn(DVec3) -> DVec2,
) {
    let origin = dvec2(44.0, scene.size.y - 40.0);
    labels.claim(origin, DVec2::splat(70.0));
    for (name, axis) in variables.iter().zip(DVec3::AXES) {
        scene.draw(
            Shape::Path(vec![origin, origin + flatten(axis) * 22.0]),
            Style::stroke(Ink::Muted, 1.2),
            None,
        );
        let beyond = origin + flatten(axis) * 22.0 + flatten(axis).normalize_or_zero() * 9.0;
        scene.write_over(beyond, Text::variable(name), 14.0, Ink::Muted, None);
    }
}

#[cfg(test)]
mod tests {
    use glam::{DVec2, dvec2};

    use super::{Camera, PlanesInSpace};
    use crate::fixtures::float_sum;
    use crate::scene::Target;

    #[test]
    fn the_nearer_of_two_parallel_planes_hides_the_other() {
        let float_sum = float_sum("x y z", &[("z", 1), ("z - 1", 1)], &[]);
        let solid = PlanesInSpace::new(&float_sum).unwrap();
        let seen_after = |drag: f64| {
            let scene = solid.scene(
                &float_sum,
                Camera::default().turned(dvec2(0.0, drag), 1.0),
                DVec2::splat(400.0),
                &[],
                None,
            );
            scene.hit(DVec2::splat(200.0), 1.0).cloned()
        };
        assert_eq!(seen_after(1000.0), Some(Target::Factor(1)));
        assert_eq!(seen_after(-1000.0), Some(Target::Factor(0)));
    }

    #[test]
    fn no_plane_is_first_seen_edge_on() {
        let solid = PlanesInSpace::new(&float_sum("x y z", &[("x - y", 1), ("x - z", 1), ("y - z", 1)], &[]))
            .unwrap();
        let [_, _, eye] = solid.first_camera().basis();
        assert!(solid.sheets.iter().all(|sheet| sheet.normal.dot(eye).abs() > 0.25));
    }

    #[test]
    fn lines_and_points_know_their_planes() {
        let float_sum = float_sum("x y z", &[("x", 1), ("y", 1), ("x + y", 1), ("z", 1)], &[]);
        let scene = PlanesInSpace::new(&float_sum).unwrap().scene(
            &float_sum,
            Camera::default(),
            DVec2::splat(400.0),
            &[],
            None,
        );
        let drawn = |factors: &[usize]| scene.marks_of(&Target::Flat(factors.to_vec())).count() > 0;
        assert!(drawn(&[0, 1, 2]) && drawn(&[2, 3]) && drawn(&[0, 1, 2, 3]));
        assert!(!drawn(&[0, 1]));
    }
}
