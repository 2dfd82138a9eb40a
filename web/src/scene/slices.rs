//! Choosing the plane through which an arrangement in many variables is seen.

use glam::{DVec2, DVec3, dvec2};

use crate::numeric::{Affine, FloatSum, Line, Slice};

/// About how many comparisons of points the search for a clear slice may take.
const EFFORT: usize = 8_000_000;
/// A slice is judged by this many of the hyperplanes.
const JUDGED_LINES: usize = 20;

/// Small integers from a seed (xorshift), so that a link shows the same slice again.
struct SeededRandom(u64);

impl SeededRandom {
    fn new(seed: u32) -> Self {
        Self((u64::from(seed) + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15))
    }

    fn below(&mut self, bound: usize) -> usize {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        ((self.0 >> 20) % bound as u64) as usize
    }

    /// Never 0, which would put the slice on a coordinate hyperplane of the numerator or of a curved factor.
    fn entry(&mut self) -> f64 {
        (1 + self.below(9)) as f64 * [1.0, -1.0][self.below(2)]
    }
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn trace(form: &Affine, slice: &Slice) -> Line {
    let normal = dvec2(dot(&form.normal, &slice.across), dot(&form.normal, &slice.up));
    Line { normal, constant: dot(&form.normal, &slice.origin) + form.constant }
}

/// Greater is better: first the most distinct points, which means the fewest accidents of the slice,
/// then wide angles, and points that lie well apart for the room they take.
fn clarity(forms: &[Affine], slice: &Slice) -> (usize, f64) {
    let lines: Vec<Line> =
        forms.iter().map(|form| trace(form, slice)).filter(|line| line.normal != DVec2::ZERO).collect();
    let (mut points, mut sines): (Vec<DVec2>, Vec<f64>) = (Vec::new(), Vec::new());
    for (position, a) in lines.iter().enumerate() {
        for (b, point) in lines[position + 1..].iter().filter_map(|&b| Some((b, a.meet(b)?))) {
            sines.push(a.direction().perp_dot(b.direction()).abs());
            if points.iter().all(|known| known.distance_squared(point) > 1e-16) {
                points.push(point);
            }
        }
    }
    let middle = points.iter().sum::<DVec2>() / points.len() as f64;
    let spread = geometric_mean(points.iter().map(|point| point.distance(middle)));
    let farthest = points.iter().map(|point| point.distance(middle)).fold(0.0, f64::max);
    let nearest = |(position, a): (usize, &DVec2)| {
        points[..position].iter().map(|b| a.distance_squared(*b)).fold(f64::INFINITY, f64::min).sqrt()
    };
    let gaps = geometric_mean(points.iter().enumerate().skip(1).map(nearest));
    let spacing = if points.len() > 1 { gaps / (spread.max(gaps) * farthest).sqrt() } else { 1.0 };
    let independent =
        dot(&slice.across, &slice.up).powi(2) < dot(&slice.across, &slice.across) * dot(&slice.up, &slice.up);
    let count = if independent { 1 + lines.len() + points.len() } else { 0 };
    (count, geometric_mean(sines.into_iter()).powi(2) * spacing)
}

fn geometric_mean(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = values.len().max(1) as f64;
    (values.map(f64::ln).sum::<f64>() / count).exp()
}

/// A plane whose origin is a general point of the flat with this `point` and these `directions`.
/// A random plane is changed a little at a time, and each change is kept if the picture gets clearer.
pub fn through(float_sum: &FloatSum, point: &[f64], directions: &[Vec<f64>], seed: u32) -> Slice {
    let forms: Vec<Affine> = float_sum.hyperplanes().map(|(_, form)| form).take(JUDGED_LINES).collect();
    let (mut random, dimension) = (SeededRandom::new(seed), float_sum.dimension());
    let slice = |entries: &[f64]| {
        let (across, rest) = entries.split_at(dimension);
        let (up, steps) = rest.split_at(dimension);
        let mut origin = point.to_vec();
        for (direction, step) in directions.iter().zip(steps) {
            origin.iter_mut().zip(direction).for_each(|(entry, change)| *entry += step * change);
        }
        Slice { origin, across: across.to_vec(), up: up.to_vec() }
    };
    let mut best: Vec<f64> = (0..2 * dimension + directions.len()).map(|_| random.entry()).collect();
    let mut highest = clarity(&forms, &slice(&best));
    // Judging a slice compares all pairs of points, so more lines get fewer tries.
    for _ in 0..(EFFORT / (forms.len().pow(4) + 1)).clamp(40, 400) {
        let mut entries = best.clone();
        for _ in 0..2 {
            entries[random.below(best.len())] = random.entry();
        }
        let score = clarity(&forms, &slice(&entries));
        if score > highest {
            (best, highest) = (entries, score);
        }
    }
    slice(&best)
}

/// A plane in general position, for a sum with at least two variables.
pub fn general(float_sum: &FloatSum, seed: u32) -> Slice {
    let axes = 0..float_sum.dimension();
    let units: Vec<Vec<f64>> =
        axes.clone().map(|axis| axes.clone().map(|other| f64::from(other == axis)).collect()).collect();
    through(float_sum, &vec![0.0; float_sum.dimension()], &units, seed)
}

/// For a central arrangement in three variables, a plane h·x = 1 that meets as many flats as any; and h.
pub fn chart(float_sum: &FloatSum) -> (Slice, [i8; 3]) {
    let plane = |h: [i8; 3]| {
        if h == [0, 0, 1] {
            return Slice::axes(&[0.0, 0.0, 1.0], 0, 1);
        }
        let normal = DVec3::from_array(h.map(f64::from));
        let across = DVec3::Z.cross(normal).normalize();
        let [origin, across, up] =
            [normal / normal.length_squared(), across, normal.normalize().cross(across)]
                .map(|vector| vector.to_array().to_vec());
        Slice { origin, across, up }
    };
    let forms: Vec<Affine> = float_sum.hyperplanes().map(|(_, form)| form).take(JUDGED_LINES).collect();
    let normals: Vec<DVec3> = forms
        .iter()
        .filter_map(|form| Some(DVec3::from_array(form.normal.clone().try_into().ok()?)))
        .collect();
    let lost = |h: &[i8; 3]| {
        let h = DVec3::from_array(h.map(f64::from));
        let pairs = normals
            .iter()
            .enumerate()
            .flat_map(|(position, a)| normals[..position].iter().map(move |b| a.cross(*b)));
        pairs.filter(|line| line.dot(h) == 0.0).count()
            + normals.iter().filter(|normal| normal.cross(h) == DVec3::ZERO).count()
    };
    let simplest_first = [
        [0, 0, 1],
        [1, 1, 1],
        [1, 1, 2],
        [1, 2, 3],
        [1, 1, 3],
        [2, 3, 4],
        [1, 2, 4],
        [1, 3, 5],
        [2, 3, 7],
        [3, 5, 11],
    ];
    let h = simplest_first.into_iter().min_by_key(lost).unwrap_or([0, 0, 1]);
    (plane(h), h)
}

#[cfg(test)]
mod tests {
    use super::{chart, general, through};
    use crate::fixtures::float_sum;
    use crate::numeric::{FloatSum, Slice, SlicedSum};
    use crate::scene::points::{Crossing, crossings};

    fn braid() -> FloatSum {
        float_sum(
            "a b c d",
            &["a - b", "a - c", "a - d", "b - c", "b - d", "c - d"].map(|form| (form, 1)),
            &[],
        )
    }

    fn points(float_sum: &FloatSum, slice: &Slice) -> Vec<Crossing> {
        crossings(&SlicedSum::new(float_sum, slice).unwrap())
    }

    #[test]
    fn a_general_slice_meets_every_flat_of_rank_two() {
        for seed in 0..5 {
            let mut sizes: Vec<u32> =
                points(&braid(), &general(&braid(), seed)).iter().map(|point| point.size).collect();
            sizes.sort_unstable();
            assert_eq!(sizes, [2, 2, 2, 3, 3, 3, 3]);
        }
    }

    #[test]
    fn a_slice_through_a_flat_has_it_at_the_origin() {
        let slice = through(&braid(), &[0.0; 4], &[vec![1.0, 1.0, 1.0, 0.0], vec![0.0, 0.0, 0.0, 1.0]], 0);
        let found = points(&braid(), &slice);
        assert_eq!(found.iter().find(|point| point.at.length() < 1e-9).unwrap().factors, [0, 1, 3]);
    }

    #[test]
    fn a_chart_leaves_nothing_at_infinity() {
        let float_sum = float_sum("x y z", &["x", "y", "x - z", "y - z", "x - y"].map(|form| (form, 1)), &[]);
        assert_eq!(points(&float_sum, &chart(&float_sum).0).len(), 6);
    }
}
