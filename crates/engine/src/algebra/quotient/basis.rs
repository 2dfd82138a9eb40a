//! From a basis of I to those of I + (q) and of I : q, in one run of Buchberger's algorithm.
//!
//! Invariant: each member is its cofactor times q, modulo I. So the cofactor of a pair that reduces to 0
//! lies in I : q, and by Schreyer's theorem these generate it over I.

use std::collections::BTreeSet;

use super::{Coefficients, Key, Ring, Sparse};
use crate::error::Result;
use crate::limits::check_size;

/// A reduced Gröbner basis, in ascending order. Equal ideals have equal ones.
pub(crate) type Basis<C> = Vec<Sparse<C>>;

pub(crate) struct Extension<C: Coefficients> {
    /// The basis of I + (q).
    pub sum: Basis<C>,
    /// Each member of `sum` is this times q, modulo I.
    pub cofactors: Vec<Sparse<C>>,
    /// The basis of I : q, unless that is I.
    pub colon: Option<Basis<C>>,
}

impl<C: Coefficients> Ring<'_, C> {
    pub(crate) fn extended(&self, basis: &Basis<C>, generator: &Sparse<C>) -> Result<Extension<C>> {
        let mut run = Run::new(self, basis);
        run.insert(generator.clone(), self.one())?;
        let (sum, cofactors) = run.complete()?;
        // A unit is no zero divisor.
        let annihilators = if Self::is_whole_ring(&sum) { Vec::new() } else { run.annihilators };
        let colon = (!annihilators.is_empty()).then(|| self.with(basis, annihilators)).transpose()?;
        Ok(Extension { sum, cofactors, colon })
    }

    /// The basis of an ideal with more generators.
    pub(crate) fn with(&self, basis: &Basis<C>, generators: Vec<Sparse<C>>) -> Result<Basis<C>> {
        let mut run = Run::new(self, basis);
        generators.into_iter().try_for_each(|generator| run.insert(generator, Vec::new()))?;
        Ok(run.complete()?.0)
    }

    /// The basis of I : q^∞, whose zeros are the components of I on which q is not 0.
    pub(crate) fn saturated(&self, mut basis: Basis<C>, factor: &Sparse<C>) -> Result<Basis<C>> {
        while let Some(colon) = self.extended(&basis, factor)?.colon {
            basis = colon;
        }
        Ok(basis)
    }

    pub(crate) fn is_whole_ring(basis: &Basis<C>) -> bool {
        basis.first().is_some_and(|member| member[0].0 == 0)
    }
}

struct Run<'r, C: Coefficients> {
    ring: &'r Ring<'r, C>,
    /// The basis of I that the run starts from.
    known: &'r Basis<C>,
    /// All monic.
    members: Vec<Sparse<C>>,
    cofactors: Vec<Sparse<C>>,
    /// The least common multiple of two leading monomials, and whose they are.
    pairs: BTreeSet<(Key, usize, usize)>,
    annihilators: Vec<Sparse<C>>,
    bytes: u64,
}

impl<'r, C: Coefficients> Run<'r, C> {
    fn new(ring: &'r Ring<'r, C>, known: &'r Basis<C>) -> Self {
        let (members, cofactors) = (known.clone(), vec![Vec::new(); known.len()]);
        Run { ring, known, members, cofactors, pairs: BTreeSet::new(), annihilators: Vec::new(), bytes: 0 }
    }

    fn lead(&self, member: usize) -> Key {
        self.members[member][0].0
    }

    /// The remainder of a polynomial with this cofactor, and the cofactor of that.
    fn reduce(&self, polynomial: Sparse<C>, cofactor: Sparse<C>) -> Result<(Sparse<C>, Sparse<C>)> {
        let ring = self.ring;
        let (quotients, remainder) = ring.divide(&polynomial, &self.members)?;
        let cofactor = ring.difference(cofactor, &ring.dot(quotients.iter().zip(&self.cofactors))?)?;
        Ok((remainder, ring.reduced(cofactor, self.known)?))
    }

    fn insert(&mut self, polynomial: Sparse<C>, cofactor: Sparse<C>) -> Result<()> {
        let ring = self.ring;
        let (remainder, cofactor) = self.reduce(polynomial, cofactor)?;
        self.bytes += Ring::<C>::bytes(&remainder) + Ring::<C>::bytes(&cofactor);
        check_size(self.bytes + 64 * self.pairs.len() as u64)?;
        let Some((lead, value)) = remainder.first() else {
            self.annihilators.extend((!cofactor.is_empty()).then_some(cofactor));
            return Ok(());
        };
        self.update_pairs(*lead)?;
        let scale = [(0, ring.coefficients.inverse(value))];
        self.members.push(ring.product(&remainder, &scale)?);
        self.cofactors.push(ring.product(&cofactor, &scale)?);
        Ok(())
    }

    /// Adds the pairs of a new member, and drops those that the criteria of Gebauer and Möller make needless.
    fn update_pairs(&mut self, lead: Key) -> Result<()> {
        let (ring, new) = (self.ring, self.members.len());
        ring.control.work(128 + self.pairs.len() + new * (8 + new / 8))?;
        if lead == 0 {
            self.pairs.clear();
            return Ok(());
        }
        let lcms = (0..new).map(|old| ring.lcm(self.lead(old), lead)).collect::<Result<Vec<_>>>()?;
        self.pairs.retain(|&(lcm, i, j)| !ring.divides(lead, lcm) || lcms[i] == lcm || lcms[j] == lcm);
        let mut candidates: Vec<(Key, bool, usize)> =
            (0..new).map(|old| (lcms[old], lcms[old] != self.lead(old) + lead, old)).collect();
        candidates.sort_unstable();
        let mut minimal: Vec<Key> = Vec::new();
        for (lcm, shares_a_variable, old) in candidates {
            if !minimal.iter().any(|&lower| ring.divides(lower, lcm)) {
                minimal.push(lcm);
                self.pairs.extend(shares_a_variable.then_some((lcm, old, new)));
            }
        }
        Ok(())
    }

    /// The basis, and the cofactor of each member.
    fn complete(&mut self) -> Result<(Basis<C>, Vec<Sparse<C>>)> {
        let ring = self.ring;
        while let Some((lcm, i, j)) = self.pairs.pop_first() {
            let shifts = [i, j].map(|member| [(lcm - self.lead(member), ring.coefficients.unit())]);
            let combined = |list: &[Sparse<C>]| {
                ring.difference(ring.product(&list[i], &shifts[0])?, &ring.product(&list[j], &shifts[1])?)
            };
            self.insert(combined(&self.members)?, combined(&self.cofactors)?)?;
        }
        let mut ascending: Vec<usize> = (0..self.members.len()).collect();
        ascending.sort_by_key(|&member| self.lead(member));
        let (mut basis, mut cofactors): (Basis<C>, _) = (Vec::new(), Vec::new());
        for member in ascending {
            if !basis.iter().any(|lower| ring.divides(lower[0].0, self.lead(member))) {
                let (lead, tail) = self.members[member].split_at(1);
                let (tail, cofactor) = self.reduce(tail.to_vec(), self.cofactors[member].clone())?;
                basis.push([lead, &tail].concat());
                cofactors.push(cofactor);
            }
        }
        Ok((basis, cofactors))
    }
}
