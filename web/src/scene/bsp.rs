//! Planes in space, cut once where they cross, so that they can be painted back to front from any side.
//!
//! This is a binary space partition. Its depth is at most the number of planes.

use glam::DVec3;

const RIM_POINTS: u32 = 56;
const EPSILON: f64 = 1e-9;

/// The points x with `normal · x + offset = 0`; the normal has length 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Sheet {
    pub factor: usize,
    pub normal: DVec3,
    pub offset: f64,
}

impl Sheet {
    pub fn height(self, point: DVec3) -> f64 {
        self.normal.dot(point) + self.offset
    }

    pub fn holds(self, point: DVec3) -> bool {
        self.height(point).abs() < EPSILON
    }

    /// Its circle on the unit sphere.
    pub fn rim(self) -> Vec<DVec3> {
        let (across, up) = self.normal.any_orthonormal_pair();
        let radius = (1.0 - self.offset * self.offset).max(0.0).sqrt();
        let angles = (0..RIM_POINTS)
            .map(|index| (f64::from(index) + 0.37) / f64::from(RIM_POINTS) * std::f64::consts::TAU);
        angles
            .map(|angle| (across * angle.cos() + up * angle.sin()) * radius - self.normal * self.offset)
            .collect()
    }
}

/// A convex part of a sheet.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Piece {
    pub sheet: Sheet,
    /// Each corner, with whether the edge from it to the next is a cut and not the rim.
    pub corners: Vec<(DVec3, bool)>,
}

impl Piece {
    /// The part on one side of a knife, if there is any.
    fn part(&self, knife: Sheet, side: f64) -> Option<Self> {
        let height = |point: DVec3| if knife.holds(point) { 0.0 } else { side * knife.height(point) };
        self.corners.iter().any(|&(point, _)| height(point) > 0.0).then_some(())?;
        let mut corners = Vec::new();
        for (&(from, cut), &(to, _)) in self.corners.iter().zip(self.corners.iter().cycle().skip(1)) {
            let (here, there) = (height(from), height(to));
            if here >= 0.0 {
                corners.push((from, cut || (here == 0.0 && there < 0.0)));
            }
            if here * there < 0.0 {
                corners.push((from.lerp(to, here / (here - there)), cut || here > 0.0));
            }
        }
        Some(Self { sheet: self.sheet, corners })
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Partition {
    piece: Piece,
    /// What lies on the positive and on the negative side of the piece.
    sides: [Option<Box<Partition>>; 2],
}

impl Partition {
    /// The parts of the sheets within the unit ball.
    pub fn new(sheets: &[Sheet]) -> Option<Self> {
        let disc = |&sheet: &Sheet| Piece {
            sheet,
            corners: sheet.rim().into_iter().map(|point| (point, false)).collect(),
        };
        Self::of_pieces(&sheets.iter().filter(|sheet| sheet.offset.abs() < 1.0).map(disc).collect::<Vec<_>>())
    }

    fn of_pieces(pieces: &[Piece]) -> Option<Self> {
        let (piece, others) = pieces.split_first()?;
        let side = |side: f64| {
            let parts: Vec<Piece> = others.iter().filter_map(|other| other.part(piece.sheet, side)).collect();
            Self::of_pieces(&parts).map(Box::new)
        };
        Some(Self { piece: piece.clone(), sides: [side(1.0), side(-1.0)] })
    }

    /// Appends the pieces, the farthest first, for an eye far away in the direction `eye`.
    pub fn back_to_front<'a>(&'a self, eye: DVec3, pieces: &mut Vec<&'a Piece>) {
        let [positive, negative] = &self.sides;
        let (far, near) =
            if self.piece.sheet.normal.dot(eye) > 0.0 { (negative, positive) } else { (positive, negative) };
        far.iter().for_each(|side| side.back_to_front(eye, pieces));
        pieces.push(&self.piece);
        near.iter().for_each(|side| side.back_to_front(eye, pieces));
    }
}

#[cfg(test)]
mod tests {
    use glam::{DVec3, dvec3};

    use super::{Partition, Piece, Sheet};

    /// How far towards the eye a ray from `start` meets a piece.
    fn depth(piece: &Piece, start: DVec3, eye: DVec3) -> Option<f64> {
        let depth = -piece.sheet.height(start) / piece.sheet.normal.dot(eye);
        let edges = piece.corners.iter().zip(piece.corners.iter().cycle().skip(1));
        let turns: Vec<f64> = edges
            .map(|(a, b)| (b.0 - a.0).cross(start + eye * depth - a.0).dot(piece.sheet.normal))
            .collect();
        (turns.iter().all(|&turn| turn > 0.0) || turns.iter().all(|&turn| turn < 0.0)).then_some(depth)
    }

    #[test]
    fn every_ray_meets_ten_planes_in_painting_order() {
        let scattered = |seed: u32| {
            dvec3(f64::from(seed * 7).sin(), f64::from(seed * 11).cos(), f64::from(seed * 13).sin())
        };
        for spread in [0.0, 0.3] {
            let sheet = |index: u32| Sheet {
                factor: index as usize,
                normal: scattered(index).normalize(),
                offset: spread * scattered(index + 50).x,
            };
            let partition = Partition::new(&(0..10).map(sheet).collect::<Vec<_>>()).unwrap();
            for seed in 100..160 {
                let (eye, start) = (scattered(seed).normalize(), 0.2 * scattered(seed * 3));
                let mut pieces = Vec::new();
                partition.back_to_front(eye, &mut pieces);
                let depths: Vec<f64> = pieces.iter().filter_map(|piece| depth(piece, start, eye)).collect();
                assert!((3..=10).contains(&depths.len()) && depths.is_sorted(), "{depths:?}");
            }
        }
    }
}
