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

use crate::algebra::{Basis, Coefficients, Exact, Monomial, Polynomial, Ring, Sparse};
use crate::control::Control;
use crate::decompose::Term;
use crate::error::{Bug, Result};
use crate::function::Factor;
use crate::limits::check_size;
use crate::model::Action;

/// The terms of a numerator, and the power of each factor under it.
pub(super) type Leaf<C> = (Vec<(Monomial, <C as Coefficients>::Value)>, Vec<u32>);

pub(super) fn term_of((terms, powers): Leaf<Exact>) -> Term {
    Term { numerator: Polynomial::from_terms(terms), powers }
}

/// Steps are recorded in the whole space and on one hypersurface. Deeper, the ideal need not be that of its factors.
const RECORDED_LEVELS: usize = 2;

/// One step, as a [`Step`](crate::model::Step) tells it. No power of a factor that was restricted to is in it,
/// but for the one that `Lift` puts back and `Subtract` lowers.
pub(super) struct Record<C: Coefficients> {
    pub action: Action,
    /// The factors restricted to so far, the current one last.
    pub path: Vec<usize>,
    /// Those, and the others in their ideal.
    pub flat: Vec<usize>,
    /// The power of the current factor before the step.
    pub power: u32,
    pub fraction: Option<Leaf<C>>,
    pub terms: Vec<Leaf<C>>,
}

type Recorded<C> = (Vec<Leaf<C>>, Vec<Record<C>>);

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
    /// The factors that are restricted to, outermost first.
    path: Vec<usize>,
    records: Option<Vec<Record<C>>>,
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
            path: Vec::new(),
            records: None,
            control,
        }))
    }

    /// Takes the poles in `order`. `None` as soon as a term would pass `max_width`.
    pub(super) fn run(&mut self, order: &[usize], max_width: u32) -> Result<Option<Vec<Leaf<C>>>> {
        self.path.clear();
        let zero = self.id(Vec::new())?;
        let found = self.decompose(self.numerator.clone(), self.poles(order), zero, max_width)?;
        let leaf = |summand: Summand<C>| (self.ring.terms(summand.numerator), summand.powers);
        Ok(found.map(|found| found.into_iter().map(leaf).collect()))
    }

    /// The terms of a [`run`](Self::run), and its steps.
    pub(super) fn recorded(&mut self, order: &[usize]) -> Result<Recorded<C>> {
        self.records = Some(Vec::new());
        let leaves = self.run(order, u32::MAX)?.unwrap_or_default();
        Ok((leaves, self.records.take().unwrap_or_default()))
    }

    /// Notes a step at `place`, which arrives at a `numerator` over `poles`, or at `summands`.
    fn record(
        &mut self,
        action: Action,
        (poles, place): (Poles, IdealId),
        numerator: Option<&Sparse<C>>,
        summands: &[Summand<C>],
    ) -> Result<()> {
        if self.records.is_none() || self.path.len() > RECORDED_LEVELS {
            return Ok(());
        }
        let (path, mut flat) = (self.path.clone(), Vec::new());
        let meets = !Ring::<C>::is_whole_ring(&self.bases[place]);
        for factor in 0..self.factors.len() {
            let vanishes = path.contains(&factor) || meets && self.restricted(place, factor)?.is_empty();
            flat.extend(vanishes.then_some(factor));
        }
        let covered = &path[..path.len() - usize::from(matches!(action, Action::Lift | Action::Subtract))];
        let leaf = |numerator: &Sparse<C>, mut powers: Vec<u32>| {
            covered.iter().for_each(|&factor| powers[factor] = 0);
            (self.ring.terms(numerator.clone()), powers)
        };
        let mut left = vec![0; self.factors.len()];
        poles.order.iter().for_each(|&factor| left[factor] = self.multiplicities[factor]);
        left[poles.order[0]] = poles.first_power;
        let fraction = numerator.map(|numerator| leaf(numerator, left));
        let terms = summands.iter().map(|summand| leaf(&summand.numerator, summand.powers.clone())).collect();
        let record = Record { action, path, flat, power: poles.first_power + 1, fraction, terms };
        self.records.get_or_insert_default().push(record);
        let all = numerator.into_iter().chain(summands.iter().map(|summand| &summand.numerator));
        self.keep(all.map(|numerator| Ring::<C>::bytes(numerator)).sum())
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
            self.path.push(factor);
            self.record(Action::Restrict, (poles, step.sum), Some(&residue), &[])?;
            if !residue.is_empty() {
                let Some(left) = max_width.checked_sub(1) else { return Ok(None) };
                let Some(mut found) = self.decompose(residue, poles, step.sum, left)? else {
                    return Ok(None);
                };
                self.record(Action::Decompose, (poles, step.sum), None, &found)?;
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
                self.record(Action::Lift, (poles, step.sum), None, &found)?;
                summands.append(&mut found);
            }
            ideal = step.colon;
            let quotient = self.ring.dot(quotients.iter().zip(&step.cofactors))?;
            numerator = self.ring.reduced(quotient, &self.bases[ideal])?;
            self.record(Action::Subtract, (poles, step.sum), Some(&numerator), &[])?;
            self.path.pop();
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
