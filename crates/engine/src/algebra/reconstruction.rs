//! Rational numbers from their residues modulo more and more primes.

use num_integer::Integer as _;
use num_traits::{One, Zero};

use super::{FiniteField, Integer, Modular, Rational};
use crate::control::Control;
use crate::error::{Bug, Result};

/// A fraction is believed when it is this many bits shorter than the modulus. The caller checks it.
const MARGIN: u64 = 20;

pub(crate) struct Reconstruction {
    residues: Vec<Integer>,
    modulus: Integer,
    /// The first numbers, as far as they are found.
    found: Vec<Rational>,
    /// A multiple of the last denominators. Neighbours share most of theirs, which then costs no primes.
    common: Integer,
}

impl Reconstruction {
    pub(crate) fn new(count: usize) -> Reconstruction {
        let residues = vec![Integer::zero(); count];
        Reconstruction { residues, modulus: Integer::one(), found: Vec::new(), common: Integer::one() }
    }

    /// About how much memory it takes.
    pub(crate) fn bytes(&self) -> u64 {
        self.residues.len() as u64 * (64 + self.modulus.bits() / 4)
    }

    /// Takes in the images modulo a new prime.
    pub(crate) fn add(
        &mut self,
        field: &FiniteField,
        images: impl Iterator<Item = Modular>,
        control: &Control,
    ) -> Result<()> {
        let scale = field.invert(field.integer(&self.modulus)).ok_or(Bug("a prime was used twice"))?;
        for (residue, image) in self.residues.iter_mut().zip(images) {
            control.work(16 + self.modulus.bits() as usize / 32)?;
            let step = field.representative(field.mul(field.sub(image, field.integer(residue)), scale));
            residue.add_product(&self.modulus, &Integer::from(step as i64));
        }
        self.modulus *= &Integer::from(field.prime() as i64);
        Ok(())
    }

    /// The numbers, if the primes so far are enough for all of them.
    pub(crate) fn numbers(&mut self, control: &Control) -> Result<Option<Vec<Rational>>> {
        while let Some(residue) = self.residues.get(self.found.len()) {
            let mut fraction = self.fraction((residue * &self.common).mod_floor(&self.modulus), control)?;
            if fraction.is_none() && !self.common.is_one() {
                fraction = self.fraction(residue.clone(), control)?;
                if fraction.is_some() {
                    self.common = Integer::one();
                }
            }
            let Some((above, below)) = fraction else { return Ok(None) };
            self.common *= &below;
            control.work(self.modulus.bits() as usize)?;
            self.found.push(Rational::new(above, self.common.clone()));
        }
        // If they fail the caller's check, the next prime starts afresh.
        self.common = Integer::one();
        Ok(Some(std::mem::take(&mut self.found)))
    }

    /// The first short fraction in Euclid's algorithm on the modulus and `residue`.
    fn fraction(&self, residue: Integer, control: &Control) -> Result<Option<(Integer, Integer)>> {
        let (mut previous, mut current) =
            ((self.modulus.clone(), Integer::zero()), (residue, Integer::one()));
        while current.0.bits() + current.1.bits() + MARGIN > self.modulus.bits() {
            if current.0.is_zero() {
                return Ok(None);
            }
            control.work(16 + self.modulus.bits() as usize / 64)?;
            let (quotient, rest) = previous.0.div_rem(&current.0);
            let next = (rest, &previous.1 - &quotient * &current.1);
            previous = std::mem::replace(&mut current, next);
        }
        Ok(Some(current))
    }
}
