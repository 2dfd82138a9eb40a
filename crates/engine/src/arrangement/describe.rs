//! The lattice as a report: each flat with its geometry, and for a function the criterion.
//!
//! A decomposition of degree d exists exactly when no flat whose hyperplanes meet has a pole order
//! above n − d (Theorems 5.2 and 5.3 of the paper).

use num_traits::{One, Signed};

use super::Arrangement;
use super::flats::Extent;
use super::lattice::Lattice;
use super::vanishing::vanishing_orders;
use crate::algebra::{Echelon, Polynomial, Scalar};
use crate::control::{Control, Stage};
use crate::error::Result;
use crate::function::{Presenter, is_real_root};
use crate::model::{self, Ring};

impl Arrangement {
    /// The flats, with the orders of `numerator` along them if it is given.
    pub(crate) fn describe(
        &self,
        numerator: Option<&Polynomial>,
        degree: Option<u32>,
        max_flats: usize,
        control: &Control,
    ) -> Result<model::Lattice> {
        control.begin(Stage::Flats, 0)?;
        let lattice = Lattice::new(self, degree, max_flats, control)?;
        let width = degree.map(|degree| self.width(degree)).transpose()?;
        let (mobius, presenter) =
            (lattice.mobius(), Presenter::new(&self.variables, &self.field, &self.factors, control)?);
        let mut spans = Vec::with_capacity(lattice.flats.len());
        let mut flats = Vec::with_capacity(lattice.flats.len());
        for (place, flat) in lattice.flats.iter().enumerate() {
            let span = self.span(flat.basis.iter().copied(), control)?;
            control.work((self.variables.len() + 1).pow(2))?;
            flats.push(model::Flat {
                factors: flat.factors.clone(),
                size: flat.size,
                rank: flat.rank(),
                covers: lattice.covers[place].clone(),
                mobius: mobius.as_ref().and_then(|values| values[place].small()),
                needed_order: width
                    .map(|width| if flat.at_infinity { 0 } else { flat.size.saturating_sub(width) }),
                ..geometry(&span, flat.at_infinity, &presenter, control)?
            });
            spans.push(span);
        }

        let mut report = self.summary(&lattice, &presenter, control)?;
        if let Some(numerator) = numerator.filter(|numerator| !numerator.is_zero()) {
            control.begin(Stage::Flats, spans.len())?;
            let found = vanishing_orders(numerator, self.variables.len(), &self.field, &spans, control)?;
            for (flat, order) in flats.iter_mut().zip(found.orders) {
                flat.vanishing_order = Some(order);
                flat.pole_order = Some(i64::from(flat.size) - i64::from(order));
            }
            let verdict = self.criterion(&flats[..lattice.finite_count()], lattice.extent, width);
            report.criterion = Some(model::Criterion { certain_bits: found.certain_bits, ..verdict });
            report.notes.push(format!(
                "The orders of vanishing were found at seeded random points modulo a prime. None is too low, \
                 and the chance that any is too high is below 2^-{}.",
                found.certain_bits
            ));
        }
        report.components = degree.map(|degree| self.components(&lattice, degree)).transpose()?;
        report.flats_at_infinity = flats.split_off(lattice.finite_count());
        report.flats = flats;
        Ok(report)
    }

    fn criterion(&self, flats: &[model::Flat], extent: Extent, width: Option<u32>) -> model::Criterion {
        let highest = flats.iter().filter_map(|flat| flat.pole_order).max().unwrap_or(0).max(0) as u32;
        let is_greatest = self.require_linear().is_ok()
            && match extent {
                Extent::All => true,
                // A flat that is left out has a pole order of at most its size.
                Extent::FromSize(size) => highest + 1 >= size,
                Extent::UpToRank(_) => false,
            };
        let witness = flats.iter().position(|flat| flat.pole_order == Some(highest.into()));
        model::Criterion {
            greatest_degree: is_greatest.then(|| self.form_count() - highest),
            witness: witness.filter(|_| is_greatest && highest > 0),
            holds: width.map(|width| highest <= width),
            certain_bits: 0,
        }
    }

    /// Whether the hyperplanes lie in real space, as far as the names of the generators show it.
    fn is_real(&self) -> bool {
        let generators = &self.field.names()[self.field.parameter_count()..];
        let is_rational = self.factors.iter().all(|factor| factor.polynomial.is_rational());
        self.field.as_finite().is_none() && (is_rational || generators.iter().all(|name| is_real_root(name)))
    }

    /// All that is said of the arrangement as a whole.
    fn summary(&self, lattice: &Lattice, presenter: &Presenter, control: &Control) -> Result<model::Lattice> {
        let (rank, central) = self.rank_and_centrality(control)?;
        let generic = self.is_generic(control)?;
        let is_unique = generic == Some(true) && self.is_homogeneous() && rank > 0;
        let unique_degree = is_unique.then(|| self.form_count() + 1 - rank as u32);
        let characteristic = lattice.characteristic_polynomial(self.variables.len());
        // Zaslavsky's theorem.
        let real = characteristic.as_ref().filter(|_| self.is_real());
        let count_at = |t: Scalar| Some(real?.value_at(&[t]).as_integer()?.abs().small()? as u64);
        let notes = [
            extent_note(lattice),
            self.require_linear().is_err().then(|| {
                "A nonlinear factor is in no flat and in no pole order, so the flats do not decide the degree.".into()
            }),
            (self.zero_form_count() > 0)
                .then(|| "A zero form is in every flat. It is no hyperplane, and bounds no region.".into()),
            generic.is_none().then(|| "There are too many flats to decide general position.".into()),
            unique_degree.map(|degree| {
                format!(
                    "The hyperplanes are in general position, so each homogeneous polynomial of degree {degree} \
                     in the forms has exactly one decomposition of degree {degree}."
                )
            }),
        ];
        Ok(model::Lattice {
            variables: self.variables.clone(),
            field: presenter.field(),
            factors: presenter.factors().to_vec(),
            complete: lattice.extent == Extent::All,
            central,
            rank,
            generic: generic == Some(true),
            unique_degree,
            regions: count_at(-Scalar::one()),
            bounded_regions: count_at(Scalar::one()),
            characteristic_polynomial: characteristic
                .map(|polynomial| Ring::new(&["t".into()]).polynomial(polynomial)),
            notes: notes.into_iter().flatten().collect(),
            ..model::Lattice::default()
        })
    }
}

fn extent_note(lattice: &Lattice) -> Option<String> {
    let listed = match lattice.extent {
        Extent::All => return None,
        Extent::UpToRank(rank) => {
            format!("of rank at most {rank} are listed; with a degree, the large ones are")
        }
        Extent::FromSize(size) => {
            format!("that matter for this degree are listed: of size at least {size}, and not at infinity")
        }
    };
    Some(format!(
        "The lattice passes the limit of {} flats, or that on work, so only those {listed}.",
        lattice.limit
    ))
}

/// The equations of a flat, and its points as `point` plus any combination of `directions`.
fn geometry(
    span: &Echelon,
    at_infinity: bool,
    presenter: &Presenter,
    control: &Control,
) -> Result<model::Flat> {
    let dimension = presenter.ring().first_symbol();
    let kernel = span.kernel(dimension + 1);
    let mut vectors = kernel
        .iter()
        .map(|vector| presenter.vector(&vector[..dimension], control))
        .collect::<Result<Vec<_>>>()?;
    // The constant is the last column, so if it is free, the last vector has 1 there.
    let (point, point_denominator) = vectors.pop_if(|_| !at_infinity).unwrap_or_default();
    let equations = span.rows().iter().filter(|(pivot, _)| *pivot < dimension);
    let equations =
        equations.map(|(_, row)| presenter.cleared(&Polynomial::linear(row).primitive().1, control));
    Ok(model::Flat {
        equations: equations.collect::<Result<_>>()?,
        directions: vectors.into_iter().map(|(direction, _)| direction).collect(),
        point,
        point_denominator,
        ..model::Flat::default()
    })
}
