//! The residue recursion: the decomposition of greatest degree over linear factors.
//!
//! To remove one power of ℓ from f / (ℓ·P·O), where the forms P are proportional to ℓ: restrict f
//! and O to ℓ = 0, decompose there, put ℓ·P back under the terms, and subtract them. The difference
//! is divisible by ℓ. No step raises a pole order, so no term is wider than the function forces.
//!
//! Invariant: a term's numerator is free of the variables that were eliminated on its way.

use num_traits::One;

use crate::algebra::{Monomial, Polynomial, Power as _, Scalar, sum_of_products};
use crate::control::{Control, Stage};
use crate::decompose::Term;
use crate::error::{Bug, Result};
use crate::limits::check_size;
use crate::model::Action;

/// A factor as it looks on the current flat.
#[derive(Clone)]
pub(crate) struct RestrictedFactor {
    /// Its index among the function's factors.
    pub factor: usize,
    pub polynomial: Polynomial,
    pub multiplicity: u32,
}

/// A term, and the product of the variables eliminated on its way: one for each rank of its flat.
pub(crate) struct Leaf {
    pub term: Term,
    pub pivots: Monomial,
}

/// One step, as a [`Watcher`] sees it.
pub(crate) struct Event<'a> {
    pub action: Action,
    /// The factors restricted to so far, the current one last.
    pub path: &'a [usize],
    /// The forms proportional to the current one, itself first.
    pub pole: &'a [RestrictedFactor],
    /// The numerator and the forms of the function that the step arrives at.
    pub fraction: Option<(&'a Polynomial, &'a [RestrictedFactor])>,
    pub leaves: &'a [Leaf],
}

pub(crate) type Watcher<'a> = &'a mut dyn FnMut(Event<'_>) -> Result<()>;

/// Decomposes `numerator` over `forms`, taken in their order. Each term has `factor_count` powers.
pub(crate) fn decompose(
    numerator: &Polynomial,
    forms: Vec<RestrictedFactor>,
    factor_count: usize,
    watcher: Option<Watcher<'_>>,
    control: &Control,
) -> Result<Vec<Leaf>> {
    Recursion { factor_count, path: Vec::new(), bytes: 0, watcher, control }
        .decompose(numerator.clone(), forms)
}

/// The other forms, sorted by what becomes of them on one hyperplane.
struct Restriction {
    /// Those that vanish, the hyperplane's own first.
    pole: Vec<RestrictedFactor>,
    /// Those that become constant, unrestricted, and the product of their values.
    parallel: Vec<RestrictedFactor>,
    parallel_value: Scalar,
    /// The rest, as they are and restricted.
    crossing: Vec<RestrictedFactor>,
    restricted: Vec<RestrictedFactor>,
}

impl Restriction {
    fn new(forms: &[RestrictedFactor], control: &Control) -> Result<Restriction> {
        let [mut pole, mut parallel, mut crossing, mut restricted] = [const { Vec::new() }; 4];
        let mut parallel_value = Scalar::one();
        control.work(16 * forms.len())?;
        for form in forms {
            let polynomial = form.polynomial.eliminated_by(&forms[0].polynomial);
            if polynomial.is_zero() {
                pole.push(form.clone());
            } else if let Some(value) = polynomial.as_constant() {
                parallel_value *= value.power(form.multiplicity);
                parallel.push(form.clone());
            } else {
                crossing.push(form.clone());
                restricted.push(RestrictedFactor { polynomial, ..*form });
            }
        }
        Ok(Restriction { pole, parallel, parallel_value, crossing, restricted })
    }

    /// The numerator of the sum of `leaves` over all the forms outside the pole. They decompose `residue`.
    fn lift(&self, residue: Polynomial, leaves: &[Leaf], control: &Control) -> Result<Polynomial> {
        let is_unchanged =
            self.crossing.iter().zip(&self.restricted).all(|(a, b)| a.polynomial == b.polynomial);
        let sum = if is_unchanged {
            residue
        } else {
            let missing = |leaf: &Leaf| {
                self.crossing.iter().map(|form| form.multiplicity - leaf.term.powers[form.factor]).collect()
            };
            let summands = leaves.iter().map(|leaf| (leaf.term.numerator.clone(), missing(leaf))).collect();
            sum_of_products(
                summands,
                &self.crossing.iter().map(|form| &form.polynomial).collect::<Vec<_>>(),
                control,
            )?
        };
        self.parallel
            .iter()
            .try_fold(sum, |sum, form| sum.times_power(&form.polynomial, form.multiplicity, control))
    }
}

struct Recursion<'a, 'w> {
    factor_count: usize,
    path: Vec<usize>,
    /// The size of the terms found so far.
    bytes: u64,
    watcher: Option<Watcher<'w>>,
    control: &'a Control<'a>,
}

impl Recursion<'_, '_> {
    /// Each level eliminates a variable, so the limit on variables bounds the depth.
    fn decompose(
        &mut self,
        mut numerator: Polynomial,
        mut forms: Vec<RestrictedFactor>,
    ) -> Result<Vec<Leaf>> {
        let control = self.control;
        let mut leaves = Vec::new();
        let mut done = 0;
        while !forms.is_empty() && !numerator.is_zero() {
            let mut restriction = Restriction::new(&forms, control)?;
            self.path.push(forms[0].factor);
            while forms[0].multiplicity > 0 && !numerator.is_zero() {
                numerator = self.remove_pole(&numerator, &restriction, &mut leaves)?;
                forms[0].multiplicity -= 1;
                self.tell(Action::Subtract, &restriction, Some((&numerator, &forms)), &[])?;
                restriction.pole[0].multiplicity -= 1;
                if self.path.len() == 1 {
                    done += 1;
                    control.advance(Stage::Decomposing, done);
                }
            }
            self.path.pop();
            forms.remove(0);
        }
        if !numerator.is_zero() {
            self.bytes += (numerator.bytes() + size_of::<Leaf>() + 4 * self.factor_count) as u64;
            check_size(self.bytes)?;
            leaves.push(Leaf {
                term: Term { numerator, powers: vec![0; self.factor_count] },
                pivots: Monomial::ONE,
            });
        }
        Ok(leaves)
    }

    /// Adds the terms with the highest power of the first form to `leaves`, and gives the numerator
    /// of the rest over one power less.
    fn remove_pole(
        &mut self,
        numerator: &Polynomial,
        restriction: &Restriction,
        leaves: &mut Vec<Leaf>,
    ) -> Result<Polynomial> {
        let control = self.control;
        let form = &restriction.pole[0].polynomial;
        let (quotient, remainder) = numerator.divide(form, control)?;
        let residue = remainder.divided_by(&restriction.parallel_value);
        self.tell(Action::Restrict, restriction, Some((&residue, &restriction.restricted)), &[])?;
        if residue.is_zero() {
            return Ok(quotient);
        }
        drop(quotient);

        let mut found = self.decompose(residue.clone(), restriction.restricted.clone())?;
        self.tell(Action::Decompose, restriction, None, &found)?;
        let lifted = restriction.lift(residue, &found, control)?;
        let pivot = Monomial::power(form.first_variable().ok_or(Bug("a constant form"))?, 1);
        for leaf in &mut found {
            leaf.pivots = leaf.pivots.times(&pivot);
            for form in &restriction.pole {
                leaf.term.powers[form.factor] = form.multiplicity;
            }
        }
        self.tell(Action::Lift, restriction, None, &found)?;
        leaves.append(&mut found);
        let difference = numerator - &lifted;
        Ok(difference.divide_exactly(form, control)?.ok_or(Bug("a residue was not removed"))?)
    }

    fn tell(
        &mut self,
        action: Action,
        restriction: &Restriction,
        fraction: Option<(&Polynomial, &[RestrictedFactor])>,
        leaves: &[Leaf],
    ) -> Result<()> {
        let Some(watcher) = &mut self.watcher else { return Ok(()) };
        watcher(Event { action, path: &self.path, pole: &restriction.pole, fraction, leaves })
    }
}
