//! What the marks of a scene mean: in words, and to the highlight that all views share.

use hyperapart::model::{Flat, Lattice};

use super::{DrawnSum, Shared};
use crate::numeric::Role;
use crate::scene::{Emphasis, Target};
use crate::state::{self, Highlight};
use crate::typeset::{flat_name, label};
use crate::wording::{capitalised, counted, place_noun};

/// A longer polynomial is not spelt out.
const MAX_SPELT_LENGTH: usize = 40;

#[derive(Clone, Default, PartialEq)]
pub struct Legend {
    pub drawn: Option<Shared<DrawnSum>>,
    pub lattice: Option<Shared<Lattice>>,
    /// What is lit while the user points at nothing.
    pub spotlight: Option<state::Target>,
}

impl Legend {
    /// The target as the other views know it.
    pub fn link(&self, target: &Target) -> Option<state::Target> {
        match target {
            Target::Factor(factor) => Some(state::Target::Factor(*factor)),
            Target::Flat(factors) => Some(state::Target::Flat(factors.clone())),
            Target::Term(index) => {
                let drawn = self.drawn.as_ref()?;
                Some(state::Target::term(drawn.main.then_some(*index), &drawn.terms.get(*index)?.denominator))
            }
            Target::Group { .. } | Target::Vertex(_) | Target::Point(_) => None,
        }
    }

    fn flats(&self) -> impl Iterator<Item = &Flat> {
        self.lattice.iter().flat_map(|lattice| &lattice.flats)
    }

    fn group(&self, rank: usize, size: u32) -> impl Iterator<Item = &Flat> {
        self.flats().filter(move |flat| (flat.rank, flat.size) == (rank, size))
    }

    pub fn emphasis(&self, highlight: &Highlight, target: &Target) -> Emphasis {
        let Some(focus) = highlight.target().or(self.spotlight.as_ref()) else { return Emphasis::Plain };
        let lit = match target {
            Target::Vertex(_) | Target::Point(_) => return Emphasis::Plain,
            Target::Group { rank, size } => self
                .group(*rank, *size)
                .any(|flat| focus.is_related_to(&state::Target::Flat(flat.factors.clone()))),
            _ => self.link(target).is_some_and(|link| focus.is_related_to(&link)),
        };
        if lit { Emphasis::Lit } else { Emphasis::Dimmed }
    }

    pub fn describe(&self, target: &Target) -> String {
        match target {
            Target::Factor(factor) => self.describe_factor(*factor),
            Target::Flat(factors) => self.describe_place(factors),
            Target::Term(index) => format!("Term {}", index + 1),
            Target::Group { rank, size } => {
                let highest = self.group(*rank, *size).filter_map(|flat| flat.pole_order).max();
                let poles = highest.map(|order| format!(", of pole order up to {order}")).unwrap_or_default();
                format!(
                    "{} of rank {rank} and size {size}{poles}",
                    counted(self.group(*rank, *size).count(), self.noun())
                )
            }
            Target::Point(name) => (*name).to_owned(),
            Target::Vertex(index) => format!("Vertex {}", index + 1),
        }
    }

    fn noun(&self) -> &'static str {
        self.lattice.as_deref().map_or("flat", place_noun)
    }

    fn describe_place(&self, factors: &[usize]) -> String {
        let name = flat_name(factors);
        let is_curve = |&factor: &usize| {
            let float_sum = self.drawn.as_ref().map(|drawn| &drawn.float_sum);
            float_sum.is_some_and(|sum| {
                sum.divisors.get(factor).is_some_and(|own| own.exact.degree_in(&sum.variables) > 1)
            })
        };
        match self.flats().find(|flat| flat.factors == factors) {
            Some(flat) => format!("{} {name}: {}", capitalised(self.noun()), orders(flat)),
            // Only the engine can tell curves that touch from curves that nearly do.
            None if factors.iter().any(is_curve) => format!("Where {name} appear to meet"),
            None => format!("Flat {name}"),
        }
    }

    fn describe_factor(&self, factor: usize) -> String {
        let Some(divisor) = self.drawn.as_ref().and_then(|drawn| drawn.float_sum.divisors.get(factor)) else {
            return label(factor);
        };
        let formula = divisor.exact.to_string().replace('*', " ").replace('-', "−");
        let name = match divisor.role {
            Role::Cancelled => formula,
            _ if formula.len() > MAX_SPELT_LENGTH => label(factor),
            _ => format!("{} = {formula}", label(factor)),
        };
        match divisor.role {
            Role::Pole(order) => format!("{name}: a pole of order {order}"),
            Role::Spurious => format!("{name}: a spurious pole, of terms but not of their sum"),
            Role::Cancelled => format!("{name}: cancels against the numerator"),
            Role::Removed => format!("{name}: no longer a pole"),
        }
    }
}

/// "size 3 − vanishing order 1 = pole order 2".
fn orders(flat: &Flat) -> String {
    match flat.vanishing_order.zip(flat.pole_order) {
        Some((vanishing, pole)) => {
            format!("size {} − vanishing order {vanishing} = pole order {pole}", flat.size)
        }
        None => format!("size {}", flat.size),
    }
}
