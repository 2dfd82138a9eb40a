//! The points where a curve meets another pole, by Newton's method from a grid of starting points.
//!
//! It also finds where curves touch, and the isolated points of a curve, which no change of sign would show.

use glam::{DVec2, dvec2};

use super::Frame;
use super::points::Crossing;
use crate::numeric::{Bivariate, SlicedSum};

const STARTS_ACROSS: u8 = 6;
/// Newton's method converges only linearly where curves touch.
const MAX_STEPS: usize = 80;
/// The search is skipped if one Newton step on every pair would take more multiplications than this.
const MAX_COST: usize = 2500;
/// In pixels: how near to both curves a point must be, and how near to another to be the same.
const ON_CURVE: f64 = 1e-4;
const SAME_POINT: f64 = 0.05;

/// Adds the points within `frame` to `found`, or their factors to a point that is there already.
pub(super) fn add(found: &mut Vec<Crossing>, sliced: &SlicedSum, frame: Frame) {
    let poles = sliced.divisors().filter(|(_, own, role)| role.multiplicity() > 0 && own.degree() > Some(0));
    let poles: Vec<_> = poles.map(|(index, own, role)| (index, own, role.multiplicity())).collect();
    let is_curve = |own: &Bivariate| own.degree() > Some(1);
    let curves = poles.iter().filter(|pole| is_curve(pole.1));
    let pairs = curves.flat_map(|curve| {
        poles.iter().filter(|other| other.0 < curve.0 || !is_curve(other.1)).map(move |other| [curve, other])
    });
    let pairs: Vec<_> = pairs.take(MAX_COST).collect();
    if pairs.iter().flatten().map(|pole| pole.1.cost()).sum::<usize>() > MAX_COST {
        return;
    }
    // The odd offsets keep the starts off any axis of symmetry.
    let share = |index: u8, offset: f64| (f64::from(index) + offset) / f64::from(STARTS_ACROSS);
    let starts = (0..STARTS_ACROSS)
        .flat_map(|i| (0..STARTS_ACROSS).map(move |j| dvec2(share(i, 0.47), share(j, 0.56))));
    for pair in pairs {
        for start in starts.clone().map(|share| frame.to_world(share * frame.size)) {
            let Some(at) = common_zero(pair.map(|pole| pole.1), start, frame) else { continue };
            let known = found.iter().position(|point| point.at.distance(at) * frame.scale.x < SAME_POINT);
            let place = known.unwrap_or_else(|| {
                found.push(Crossing { at, factors: Vec::new(), size: 0 });
                found.len() - 1
            });
            let point = &mut found[place];
            for &(factor, _, multiplicity) in pair {
                if let Err(position) = point.factors.binary_search(&factor) {
                    point.factors.insert(position, factor);
                    point.size += multiplicity;
                }
            }
        }
    }
}

fn common_zero(pair: [&Bivariate; 2], mut at: DVec2, frame: Frame) -> Option<DVec2> {
    let pixel = frame.scale.x.recip();
    for _ in 0..MAX_STEPS {
        let Some(step) = pair[0].tangent(at).meet(pair[1].tangent(at)) else { break };
        at += step;
        if step.length() < 1e-9 * pixel {
            break;
        }
    }
    let is_on = |own: &Bivariate| {
        let tangent = own.tangent(at);
        tangent.constant.abs() <= ON_CURVE * pixel * tangent.normal.length()
    };
    (frame.holds(frame.to_screen(at), 0.0) && pair.into_iter().all(is_on)).then_some(at)
}

#[cfg(test)]
mod tests {
    use glam::{DVec2, dvec2};

    use crate::fixtures::float_sum;
    use crate::numeric::{Slice, SlicedSum};
    use crate::scene::points::crossings_in;
    use crate::scene::{Frame, Window};

    /// Each point in thousandths, with its factors.
    fn points(factors: &[&str]) -> Vec<([i32; 2], Vec<usize>)> {
        let factors: Vec<_> = factors.iter().map(|&factor| (factor, 1)).collect();
        let sliced = SlicedSum::new(&float_sum("x y", &factors, &[]), &Slice::axes(&[0.0; 2], 0, 1)).unwrap();
        let frame = Frame::new(Window { centre: DVec2::ZERO, radius: 3.0 }, dvec2(600.0, 400.0));
        let rounded = |at: DVec2| (1000.0 * at).round().to_array().map(|own| own as i32);
        let mut points: Vec<_> = crossings_in(&sliced, frame)
            .into_iter()
            .map(|point| (rounded(point.at), point.factors))
            .collect();
        points.sort();
        points
    }

    #[test]
    fn two_circles_and_their_chord_share_two_points() {
        let found = points(&["x^2 + y^2 - 1", "(x - 1)^2 + y^2 - 1", "2x - 1"]);
        assert_eq!(found, [([500, -866], vec![0, 1, 2]), ([500, 866], vec![0, 1, 2])]);
    }

    #[test]
    fn touching_is_meeting_and_passing_by_is_not() {
        assert_eq!(points(&["x^2 + y^2 - 1", "y - 1"]), [([0, 1000], vec![0, 1])]);
        assert_eq!(points(&["y - x^3", "y"]), [([0, 0], vec![0, 1])]);
        assert_eq!(points(&["x^2 + y^2 - 1", "1000y - 1001"]), []);
    }

    #[test]
    fn an_isolated_point_joins_the_lines_through_it() {
        assert_eq!(points(&["x", "y", "x^2 + y^2"]), [([0, 0], vec![0, 1, 2])]);
    }
}
