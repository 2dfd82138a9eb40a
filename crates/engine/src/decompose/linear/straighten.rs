//! The terms of the residue recursion, found from a sum of fractions without a common denominator.
//!
//! Read a denominator in the order of the forms. It is one that the recursion gives exactly when its
//! factors have a common zero, and every form that earlier factors of it span has its full power.
//! Otherwise a linear relation moves a power to a later form, or takes one away. Last, the numerator
//! is divided by the factors under it, and the quotients go to narrower terms.
//!
//! Invariant: every step leads to narrower or lexicographically lower denominators, so each is met once.

use std::cmp::Reverse;

use super::residues::{Leaf, RestrictedFactor};
use crate::algebra::{Monomial, Polynomial, Scalar};
use crate::control::Control;
use crate::decompose::Term;
use crate::decompose::worklist::{Next, Worklist};
use crate::error::{Bug, Result};

/// Flats are found again past this size; the order of the terms rarely returns to one.
const MAX_REMEMBERED_BYTES: u64 = 1 << 24;

/// The sum of `terms`, whose powers are within the multiplicities of `forms`, as the recursion over
/// `forms` would give it.
pub(super) fn straighten(
    terms: Vec<Term>,
    forms: &[RestrictedFactor],
    control: &Control,
) -> Result<Vec<Leaf>> {
    let order: Vec<usize> = forms.iter().map(|form| form.factor).collect();
    let mut open = Worklist::new(terms, &order, Next::HighestOfTheWidest, control)?;
    let mut flats = Flats::new(forms);
    let mut done = Vec::new();
    while let Some(Term { numerator, powers }) = open.pop() {
        control.work(4 * forms.len())?;
        if flats.bytes > MAX_REMEMBERED_BYTES {
            flats = Flats::new(forms);
        }
        let (path, relation) = flats.find_relation(&powers, control)?;
        if let Some(place) = relation {
            open.apply(flats.image(&path, place), place, &path, &powers, &numerator)?;
            continue;
        }
        let (mut numerator, mut pivots) = (numerator, Monomial::ONE);
        for (depth, step) in path.iter().enumerate() {
            let image = flats.image(&path[..depth], step.place);
            let pivot = image.rest.first_variable().ok_or(Bug("a constant form"))?;
            pivots = pivots.times(&Monomial::power(pivot, 1));
            if numerator.degree_in(pivot) > 0 {
                let (quotient, remainder) = numerator.divide(&image.rest, control)?;
                open.cancel(image, step.place, &path, &powers, &quotient)?;
                numerator = remainder;
            }
        }
        if !numerator.is_zero() {
            done.push(Leaf { term: open.finished(Term { numerator, powers }), pivots });
        }
    }
    done.sort_by_cached_key(|leaf| {
        Reverse(order.iter().map(|&factor| leaf.term.powers[factor]).collect::<Vec<_>>())
    });
    Ok(done)
}

/// A form that cuts the flat so far, and the flat that it leads to.
struct Step {
    place: usize,
    flat: usize,
}

/// A form as `rest`, its restriction to a flat, plus a combination of the forms on the way there.
struct Image {
    rest: Polynomial,
    /// Variable k stands for the form of step k.
    combination: Polynomial,
    /// The flat that it cuts out, once that is needed.
    cut: Option<usize>,
}

impl Image {
    /// The places of the forms in the combination, with their coefficients.
    fn parts(&self, path: &[Step]) -> impl Iterator<Item = (usize, Scalar)> {
        self.combination
            .terms()
            .map(|(step, coefficient)| (path[step.variable_span() - 1].place, coefficient))
    }
}

/// A tree of flats. Each holds the images of the forms after the last one on the way to it.
struct Flats<'a> {
    forms: &'a [RestrictedFactor],
    images: Vec<Vec<Image>>,
    bytes: u64,
}

impl<'a> Flats<'a> {
    fn new(forms: &'a [RestrictedFactor]) -> Flats<'a> {
        let whole = |form: &RestrictedFactor| Image {
            rest: form.polynomial.clone(),
            combination: Polynomial::zero(),
            cut: None,
        };
        Flats { forms, images: vec![forms.iter().map(whole).collect()], bytes: 0 }
    }

    fn index(path: &[Step], place: usize) -> (usize, usize) {
        path.last().map_or((0, place), |last| (last.flat, place - last.place - 1))
    }

    fn image(&self, path: &[Step], place: usize) -> &Image {
        let (flat, index) = Flats::index(path, place);
        &self.images[flat][index]
    }

    /// Walks through the forms in order, and restricts to each one in the denominator `powers` that is
    /// independent of those before it. Gives these steps. It stops early, and also gives the place, at a
    /// form that shows the denominator to need rewriting: one that vanishes on the flat so far but lacks
    /// its full power, or one in the denominator that is a nonzero constant there.
    fn find_relation(&mut self, powers: &[u32], control: &Control) -> Result<(Vec<Step>, Option<usize>)> {
        let mut path = Vec::new();
        for (place, &power) in powers.iter().enumerate() {
            let rest = &self.image(&path, place).rest;
            if rest.is_zero() {
                if power < self.forms[place].multiplicity {
                    return Ok((path, Some(place)));
                }
            } else if power > 0 {
                if rest.is_constant() {
                    return Ok((path, Some(place)));
                }
                let flat = self.cut(&path, place, control)?;
                path.push(Step { place, flat });
            }
        }
        Ok((path, None))
    }

    fn cut(&mut self, path: &[Step], place: usize, control: &Control) -> Result<usize> {
        let (flat, index) = Flats::index(path, place);
        let [by, later @ ..] = &self.images[flat][index..] else { return Err(Bug("a missing form").into()) };
        if let Some(known) = by.cut {
            return Ok(known);
        }
        control.work(32 * later.len())?;
        let combination = &Polynomial::variable(path.len()) - &by.combination;
        let restricted = |image: &Image| {
            let share = image.rest.share_of(&by.rest);
            Image {
                rest: &image.rest - &by.rest.scaled(&share),
                combination: &image.combination + &combination.scaled(&share),
                cut: None,
            }
        };
        let images: Vec<Image> = later.iter().map(restricted).collect();
        self.bytes +=
            images.iter().map(|image| (image.rest.bytes() + image.combination.bytes()) as u64).sum::<u64>();
        let new = self.images.len();
        self.images[flat][index].cut = Some(new);
        self.images.push(images);
        Ok(new)
    }
}

/// The rules, on terms with their powers by place.
impl Worklist<'_> {
    /// Adds `numerator` over `powers`, by the relation of a form whose `image` is constant.
    fn apply(
        &mut self,
        image: &Image,
        place: usize,
        path: &[Step],
        powers: &[u32],
        numerator: &Polynomial,
    ) -> Result<()> {
        if !image.rest.is_zero() {
            let quotient = numerator.clone().divided_by(&image.rest.leading_coefficient());
            return self.cancel(image, place, path, powers, &quotient);
        }
        for (source, coefficient) in image.parts(path) {
            let mut moved = powers.to_vec();
            moved[source] -= 1;
            moved[place] += 1;
            self.add(moved, numerator.scaled(&coefficient))?;
        }
        Ok(())
    }

    /// Adds `quotient` times the rest of `image` over `powers`: each form in that product cancels.
    fn cancel(
        &mut self,
        image: &Image,
        place: usize,
        path: &[Step],
        powers: &[u32],
        quotient: &Polynomial,
    ) -> Result<()> {
        let others = image.parts(path).map(|(source, coefficient)| (source, quotient.scaled(&-coefficient)));
        for (source, numerator) in others.chain([(place, quotient.clone())]) {
            let mut lowered = powers.to_vec();
            lowered[source] -= 1;
            self.add(lowered, numerator)?;
        }
        Ok(())
    }
}
