//! A short line across one divisor, well away from the others, along which a sum is plotted.

use glam::{DVec2, dvec2};

use super::Window;
use super::graph::roots;
use crate::numeric::{Bivariate, SlicedSum};

/// The points `centre + t·direction` for t from −`reach` to `reach`; the divisor is at t = 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Transversal {
    pub centre: DVec2,
    pub direction: DVec2,
    pub reach: f64,
}

fn gradient(polynomial: &Bivariate, point: DVec2, step: f64) -> DVec2 {
    let slope = |axis: DVec2| {
        (polynomial.value(point + axis * step) - polynomial.value(point - axis * step)) / (2.0 * step)
    };
    dvec2(slope(DVec2::X), slope(DVec2::Y))
}

impl Transversal {
    /// `None` if the divisor has no real points in the window.
    pub fn across(sliced: &SlicedSum, factor: usize, window: Window) -> Option<Self> {
        let (_, divisor, _) = sliced.divisors().nth(factor)?;
        let (radius, step) = (0.7 * window.radius, 1e-6 * window.radius);
        let mut points = Vec::new();
        for (along, share) in
            [DVec2::X, DVec2::Y].into_iter().flat_map(|along| (-8..=8).map(move |share| (along, share)))
        {
            let start = window.centre + along.perp() * radius * f64::from(share) / 8.0;
            let zeros = roots(|t| divisor.value(start + along * t), -radius, radius);
            points.extend(zeros.into_iter().map(|t| start + along * t));
        }
        let clearance = |point: DVec2| {
            let others = sliced.divisors().filter(|&(index, _, _)| index != factor);
            others
                .map(|(_, other, _)| other.value(point).abs() / gradient(other, point, step).length())
                .fold(radius, f64::min)
        };
        // Of the points with room enough around them, the most central is best.
        let score = |point: DVec2| clearance(point).min(0.25 * radius) - 0.06 * point.distance(window.centre);
        let centre = points.into_iter().max_by(|&a, &b| score(a).total_cmp(&score(b)))?;
        let normal = gradient(divisor, centre, step).try_normalize()?;
        // A little past the nearest other pole, so that a true pole is seen beside the spurious one.
        let reach = (1.7 * clearance(centre)).max(step);
        Some(Self { centre, direction: if normal.x < 0.0 { -normal } else { normal }, reach })
    }

    /// The transversal from the divisor to `point`, and no further. Newton's method finds its foot.
    pub fn to(sliced: &SlicedSum, factor: usize, point: DVec2) -> Option<Self> {
        let (_, divisor, _) = sliced.divisors().nth(factor)?;
        let slope = |at: DVec2| gradient(divisor, at, 1e-5 * (1.0 + at.length()));
        let centre =
            (0..20).fold(point, |at, _| at - slope(at) * divisor.value(at) / slope(at).length_squared());
        let normal = slope(centre).try_normalize()?;
        let offset = normal.dot(point - centre);
        Some(Self { centre, direction: if offset < 0.0 { -normal } else { normal }, reach: offset.abs() })
    }

    pub fn ends(self) -> [DVec2; 2] {
        [-self.reach, self.reach].map(|t| self.centre + self.direction * t)
    }
}

#[cfg(test)]
mod tests {
    use glam::DVec2;

    use super::{Transversal, Window};
    use crate::fixtures::{float_sum, textbook};
    use crate::numeric::{FloatSum, Slice, SlicedSum};

    fn transversal(float_sum: &FloatSum, factor: usize) -> Option<Transversal> {
        let sliced = SlicedSum::new(float_sum, &Slice::axes(&[0.0; 2], 0, 1)).unwrap();
        Transversal::across(&sliced, factor, Window { centre: DVec2::ZERO, radius: 2.0 })
    }

    #[test]
    fn it_crosses_at_right_angles_away_from_the_triple_point() {
        let transversal = transversal(&textbook(), 3).unwrap();
        assert!(transversal.centre.x.abs() < 1e-9 && transversal.centre.y.abs() > 1.0);
        assert!(transversal.direction.distance(DVec2::X) < 1e-9);
    }

    #[test]
    fn a_curve_is_crossed_if_it_is_real() {
        let float_sum = float_sum("x y", &[("x^2 + y^2 - 1", 0), ("x^2 + y^2 + 1", 0)], &[]);
        assert!((transversal(&float_sum, 0).unwrap().centre.length() - 1.0).abs() < 1e-9);
        assert_eq!(transversal(&float_sum, 1), None);
    }
}
