//! Planes that are not the real one: that of one complex variable, and that of two variables modulo a prime.

use glam::{DVec2, dvec2};
use hyperapart::model::Fraction;
use hyperapart::{BigInt, BigRational};
use num_traits::Zero;

use super::labels::{LabelLayout, around};
use super::shading::{Quality, Shading};
use super::{Frame, Ink, Scene, Shape, Style, Target, Text, axes};
use crate::numeric::ComplexSum;

/// Modulo a larger prime, the points would be too close.
const MAX_PRIME: u8 = 13;
const MAX_FINITE_HEIGHT: f64 = 380.0;
const MARGIN: f64 = 26.0;

/// The poles as dots, over the phase of the terms that are `included`.
pub fn complex_plane(
    sum: &ComplexSum,
    included: impl Fn(usize) -> bool,
    frame: Frame,
    quality: Quality,
    covered: &[(DVec2, DVec2)],
) -> Scene {
    let (mut scene, mut labels) = (Scene::new(frame.size), LabelLayout::new(frame.size, covered));
    scene.shading = Some(Shading::of_phase(|z| sum.value(z, &included), sum.cost(), frame, quality));
    let scales = axes::draw(&mut scene, &mut labels, frame, ["Re", "Im"]);
    scene.marks.extend(scales);
    for &(factor, pole) in &sum.poles {
        let (centre, target, name) = (frame.to_screen(pole), Target::Factor(factor), Text::factor(factor));
        scene.draw(
            Shape::Circle { centre, radius: 6.0 },
            Style::stroke(Ink::Paper, 2.0).filled(Ink::Factor(factor)),
            Some(&target),
        );
        if scene.handles.iter().all(|handle| handle.target != target) {
            scene.handle(&target, centre);
        }
        if let Some(at) = labels.place(name.extent(15.0), around(centre, 9.0)) {
            scene.write_over(at, name, 15.0, Ink::Factor(factor), Some(&target));
        }
    }
    scene
}

/// The prime, if the function has two variables and its plane is small enough to draw.
pub fn small_prime(function: &Fraction) -> Option<u8> {
    let field = function
        .field
        .as_ref()
        .filter(|field| field.symbols().is_empty() && function.variables.len() == 2)?;
    field.modulus.as_ref()?.parse().ok().filter(|&prime| prime <= MAX_PRIME)
}

/// Every point of the plane, with a ring for each factor that vanishes there.
pub fn finite_plane(function: &Fraction, width: f64) -> Option<Scene> {
    let (prime, side) = (small_prime(function)?, width.min(MAX_FINITE_HEIGHT));
    let (mut scene, step) = (Scene::new(dvec2(width, side)), (side - 2.0 * MARGIN) / f64::from(prime));
    let place = |x: f64, y: f64| {
        dvec2(width / 2.0, side / 2.0) + (dvec2(x, y) - f64::from(prime - 1) / 2.0) * dvec2(step, -step)
    };
    let outside = -0.5 - MARGIN / 2.0 / step;
    for (name, at) in function
        .variables
        .iter()
        .zip([place(f64::from(prime - 1) - outside, outside), place(outside, f64::from(prime - 1) - outside)])
    {
        scene.write(at, Text::variable(name), 16.0, Ink::Text, None);
    }
    for value in 0..prime {
        for at in [place(value.into(), outside), place(outside, value.into())] {
            scene.write(at, Text::symbols(value), 13.0, Ink::Muted, None);
        }
    }
    for (x, y) in (0..prime).flat_map(|x| (0..prime).map(move |y| (x, y))) {
        let centre = place(x.into(), y.into());
        scene.draw(Shape::Circle { centre, radius: 2.0 }, Style::fill(Ink::Muted), None);
        let point: Vec<_> = function
            .variables
            .iter()
            .map(String::as_str)
            .zip([x, y].map(|value| BigRational::from(BigInt::from(value))))
            .collect();
        let vanishes = |&index: &usize| {
            function.factors[index]
                .polynomial
                .evaluate(&point)
                .is_some_and(|value| (value.numer() % prime).is_zero())
        };
        let through: Vec<usize> = (0..function.factors.len()).filter(vanishes).collect();
        let gap = (0.46 * step / (through.len() + 1) as f64).min(5.0);
        for (ring, factor) in through.into_iter().enumerate() {
            let target = Target::Factor(factor);
            scene.draw(
                Shape::Circle { centre, radius: gap * (ring + 2) as f64 },
                Style::stroke(Ink::Factor(factor), 0.7 * gap),
                Some(&target),
            );
            if scene.handles.iter().all(|handle| handle.target != target) {
                scene.handle(&target, centre);
            }
        }
    }
    Some(scene)
}
