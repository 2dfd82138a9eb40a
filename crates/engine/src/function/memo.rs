//! Results that the entries of a table share, on whichever thread they are read.

use std::hash::Hash;
use std::sync::{Mutex, PoisonError};

use rustc_hash::FxHashMap;

use crate::algebra::{Field, Polynomial, Scalar, factorise};
use crate::control::Control;
use crate::error::Result;

#[derive(Debug)]
pub(super) struct Memo<K, V>(Mutex<FxHashMap<K, V>>);

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Memo(Mutex::default())
    }
}

impl<K: Eq + Hash, V: Clone> Memo<K, V> {
    /// No lock is held during `compute`, so that each thread can be stopped on its own.
    pub(super) fn get_or(&self, key: K, compute: impl FnOnce(&K) -> Result<V>) -> Result<V> {
        let known = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(value) = known().get(&key) {
            return Ok(value.clone());
        }
        let value = compute(&key)?;
        known().insert(key, value.clone());
        Ok(value)
    }
}

/// Irreducible factors with their multiplicities.
type Factors = Vec<(Polynomial, u32)>;

/// A field, and the factors of the divisors that were met so far, over ℚ and over that field.
///
/// What is known costs no work, so one that is shared must not be used under a budget.
#[derive(Debug, Default)]
pub(crate) struct Factoriser {
    pub field: Field,
    rational: Memo<Polynomial, Factors>,
    lifted: Memo<Polynomial, (Scalar, Factors)>,
}

impl Factoriser {
    pub(crate) fn new(field: &Field) -> Factoriser {
        Factoriser { field: field.clone(), ..Factoriser::default() }
    }

    pub(super) fn over_rationals(&self, divisor: Polynomial, control: &Control) -> Result<Factors> {
        self.rational.get_or(divisor, |divisor| factorise(divisor, control))
    }

    /// With the scalar that is left.
    pub(super) fn over_field(&self, divisor: Polynomial, control: &Control) -> Result<(Scalar, Factors)> {
        self.lifted.get_or(divisor, |divisor| self.field.factorise(divisor, control))
    }
}
