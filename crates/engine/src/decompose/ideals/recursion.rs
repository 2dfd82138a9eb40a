//! The residue recursion in quotient rings, for factors of any degree.
//!
//! It has the steps of [`residues`](crate::decompose::linear::residues), with an ideal I for the flat:
//!
//! | Step | Linear ℓ | Any factor q |
//! |---|---|---|
//! | Restrict | put ℓ = 0 | take the normal form modulo I + (q) |
//! | The pole | the forms proportional to ℓ | the factors in I + (q) |
//! | Parallel forms | become numbers | give the whole ring, where every residue is 0 |
//! | Divide what is left | by ℓ | take its cofactor of q, and go on modulo I : q |
//!
//! The sum is always right and has no new pole. In general position it has the least width; otherwise
//! that depends on the order of the factors.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::algebra::{Basis, Coefficients, Monomial, Ring, Sparse};
use crate::control::Control;
use crate::decompose::Term;
use crate::error::{Bug, Result};
use crate::function::Factor;
use crate::limits::check_size;

/// The terms of a numerator, and the power of each factor under it.
pub(super) type Leaf<C> = (Vec<(Monomial, <C as Coefficients>::Value)>, Vec<u32>);

/// An index into the known ideals.
type IdealId = usize;

/// What one more factor q does to an ideal I.
struct Step<C: Coefficients> {
    /// I + (q), and the cofactor of q in each member of its basis.
    sum: IdealId,
    cofactors: Vec<Sparse<C>>,
    /// I : q.
    colon: IdealId,
}

struct Summand<C: Coefficients> {
    numerator: Sparse<C>,
    powers: Vec<u32>,
}

/// The factors still to be removed, in order. The first has the power `first_power`, each other its
/// multiplicity.
#[derive(Clone, Copy)]
struct Poles<'a> {
    order: &'a [usize],
    first_power: u32,
}

/// One fraction over one field. Every order of its factors shares the bases.
pub(super) struct Recursion<'a, C: Coefficients> {
    ring: Ring<'a, C>,
    numerator: Sparse<C>,
    multiplicities: &'a [u32],
    factors: Vec<Sparse<C>>,
    bases: Vec<Rc<Basis<C>>>,
    ids: FxHashMap<Rc<Basis<C>>, IdealId>,
    /// By ideal and factor.
    steps: FxHashMap<(IdealId, usize), Rc<Step<C>>>,
    restricted: FxHashMap<(IdealId, usize), Rc<Sparse<C>>>,
    /// The size of all that is kept, and of the terms that were found.
    bytes: u64,
    control: &'a Control<'a>,
}

impl<'a, C: Coefficients> Recursion<'a, C> {
    /// `None` if the fraction has no image among these coefficients.
    pub(super) fn new(
        fraction: &'a Term,
        factors: &[Factor],
        variables: &'a [usize],
        coefficients: &'a C,
        control: &'a Control<'a>,
    ) -> Result<Option<Self>> {
        let ring = Ring::new(coefficients, variables, control)?;
        let image = |(factor, &power): (&Factor, &u32)| match power {
            0 => Ok(Some(Vec::new())),
            _ => ring.image(&factor.polynomial),
        };
        let factors = factors.iter().zip(&fraction.powers).map(image).collect::<Result<Option<_>>>()?;
        Ok(ring.image(&fraction.numerator)?.zip(factors).map(|(numerator, factors)| Recursion {
            ring,
            numerator,
            multiplicities: &fraction.powers,
            factors,
            bases: Vec::new(),
            ids: FxHashMap::default(),
            steps: FxHashMap::default(),
            restricted: FxHashMap::default(),
            bytes: 0,
            control,
        }))
    }

    /// Takes the poles in `order`. `None` as soon as a term would pass `max_width`.
    pub(super) fn run(&mut self, order: &[usize], max_width: u32) -> Result<Option<Vec<Leaf<C>>>> {
        let zero = self.id(Vec::new())?;
        let found = self.decompose(self.numerator.clone(), self.poles(order), zero, max_width)?;
        let leaf = |summand: Summand<C>| (self.ring.terms(summand.numerator), summand.powers);
        Ok(found.map(|found| found.into_iter().map(leaf).collect()))
    }

    fn poles<'o>(&self, order: &'o [usize]) -> Poles<'o> {
        Poles { order, first_power: order.first().map_or(0, |&first| self.multiplicities[first]) }
    }

    /// Terms whose sum, over `poles`, has `numerator` modulo `ideal`. `numerator` must be reduced modulo
    /// `ideal`. `None` if a term would pass `max_width`.
    fn decompose(
        &mut self,
        mut numerator: Sparse<C>,
        mut poles: Poles,
        mut ideal: IdealId,
        mut max_width: u32,
    ) -> Result<Option<Vec<Summand<C>>>> {
        let mut summands = Vec::new();
        // The factors that lie in the ideal stand under every term.
        let mut vanishing = vec![0; self.factors.len()];
        while let Some(&factor) = poles.order.first()
            && !numerator.is_empty()
        {
            if poles.first_power == 0 || self.restricted(ideal, factor)?.is_empty() {
                let Some(left) = max_width.checked_sub(poles.first_power) else { return Ok(None) };
                (vanishing[factor], max_width) = (poles.first_power, left);
                poles = self.poles(&poles.order[1..]);
                continue;
            }
            poles.first_power -= 1;
            let step = self.step(ideal, factor)?;
            let place = Rc::clone(&self.bases[step.sum]);
            let (mut quotients, mut residue) = self.ring.divide(&numerator, &place)?;
            if !residue.is_empty() {
                let Some(left) = max_width.checked_sub(1) else { return Ok(None) };
                let Some(mut found) = self.decompose(residue, poles, step.sum, left)? else {
                    return Ok(None);
                };
                let lifted = self.lift(&found, poles, ideal)?;
                (quotients, residue) =
                    self.ring.divide(&self.ring.difference(numerator, &lifted)?, &place)?;
                if !residue.is_empty() {
                    return Err(Bug("a residue was not removed").into());
                }
                for summand in &mut found {
                    summand.powers.iter_mut().zip(&vanishing).for_each(|(own, shared)| *own += shared);
                    summand.powers[factor] += 1;
                }
                summands.append(&mut found);
            }
            ideal = step.colon;
            let quotient = self.ring.dot(quotients.iter().zip(&step.cofactors))?;
            numerator = self.ring.reduced(quotient, &self.bases[ideal])?;
        }
        if !numerator.is_empty() {
            self.keep(Ring::<C>::bytes(&numerator) + 4 * vanishing.len() as u64)?;
            summands.push(Summand { numerator, powers: vanishing });
        }
        Ok(Some(summands))
    }

    /// The numerator of the sum of `summands` over `poles`, modulo `ideal`.
    fn lift(&mut self, summands: &[Summand<C>], poles: Poles, ideal: IdealId) -> Result<Sparse<C>> {
        let mut whole: Vec<_> =
            poles.order.iter().map(|&factor| (factor, self.multiplicities[factor])).collect();
        whole[0].1 = poles.first_power;
        self.numerator_over(summands, &whole, ideal)
    }

    /// By halves. Neighbours in the recursion lack the same factors, which then multiply their sum once.
    fn numerator_over(
        &mut self,
        summands: &[Summand<C>],
        whole: &[(usize, u32)],
        ideal: IdealId,
    ) -> Result<Sparse<C>> {
        self.control.work(summands.len() * whole.len() / 2)?;
        let highest =
            |factor: usize| summands.iter().map(|summand| summand.powers[factor]).max().unwrap_or(0);
        let own: Vec<_> = whole.iter().map(|&(factor, _)| (factor, highest(factor))).collect();
        let mut sum = match summands {
            [] => return Ok(Vec::new()),
            [only] => only.numerator.clone(),
            _ => {
                let (first, second) = summands.split_at(summands.len() / 2);
                let first = self.numerator_over(first, &own, ideal)?;
                let second = self.numerator_over(second, &own, ideal)?;
                self.ring.sum(first, second)?
            }
        };
        for (&(factor, all), (_, present)) in whole.iter().zip(own) {
            for _ in present..all {
                let factor = self.restricted(ideal, factor)?;
                sum = self.ring.reduced(self.ring.product(&sum, &factor)?, &self.bases[ideal])?;
            }
        }
        Ok(sum)
    }

    fn restricted(&mut self, ideal: IdealId, factor: usize) -> Result<Rc<Sparse<C>>> {
        if let Some(known) = self.restricted.get(&(ideal, factor)) {
            return Ok(Rc::clone(known));
        }
        let image = Rc::new(self.ring.reduced(self.factors[factor].clone(), &self.bases[ideal])?);
        self.keep(Ring::<C>::bytes(&image))?;
        self.restricted.insert((ideal, factor), Rc::clone(&image));
        Ok(image)
    }

    fn step(&mut self, ideal: IdealId, factor: usize) -> Result<Rc<Step<C>>> {
        if let Some(known) = self.steps.get(&(ideal, factor)) {
            return Ok(Rc::clone(known));
        }
        let extension = self.ring.extended(&self.bases[ideal], &self.factors[factor])?;
        self.keep(extension.cofactors.iter().map(|cofactor| Ring::<C>::bytes(cofactor)).sum())?;
        let step = Rc::new(Step {
            sum: self.id(extension.sum)?,
            cofactors: extension.cofactors,
            colon: extension.colon.map_or(Ok(ideal), |colon| self.id(colon))?,
        });
        self.steps.insert((ideal, factor), Rc::clone(&step));
        Ok(step)
    }

    fn id(&mut self, basis: Basis<C>) -> Result<IdealId> {
        if let Some(&known) = self.ids.get(&basis) {
            return Ok(known);
        }
        self.keep(basis.iter().map(|member| Ring::<C>::bytes(member)).sum())?;
        let basis = Rc::new(basis);
        self.ids.insert(Rc::clone(&basis), self.bases.len());
        self.bases.push(basis);
        Ok(self.bases.len() - 1)
    }

    fn keep(&mut self, bytes: u64) -> Result<()> {
        self.bytes += 64 + bytes;
        self.control.work(32)?;
        check_size(self.bytes)
    }
}
