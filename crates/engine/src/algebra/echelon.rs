//! Gaussian elimination: the span of rows, kept in reduced echelon form.
//!
//! To learn which combination gives a row, append a unit vector to each row and read the tail of
//! what [`Echelon::reduce`] leaves.

use std::collections::BTreeMap;

use num_traits::{One, Zero};

use super::{Monomial, Polynomial, Scalar};
use crate::control::Control;
use crate::error::Result;
use crate::limits::check_size;

/// Invariant: rows are sorted by pivot, each pivot is 1, and it is alone in its column.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Echelon {
    rows: Vec<(usize, Vec<Scalar>)>,
}

impl Echelon {
    pub(crate) fn rank(&self) -> usize {
        self.rows.len()
    }

    /// Each row with the column of its pivot.
    pub(crate) fn rows(&self) -> &[(usize, Vec<Scalar>)] {
        &self.rows
    }

    /// `row` less the combination of the rows that clears all pivot columns.
    pub(crate) fn reduce(&self, mut row: Vec<Scalar>) -> Vec<Scalar> {
        for (pivot, known) in &self.rows {
            eliminate(&mut row, known, *pivot);
        }
        row
    }

    pub(crate) fn contains(&self, row: &[Scalar]) -> bool {
        self.reduce(row.to_vec()).iter().all(Scalar::is_zero)
    }

    /// Adds a row, and tells whether the rank grew.
    pub(crate) fn insert(&mut self, row: Vec<Scalar>) -> bool {
        let mut row = self.reduce(row);
        let Some(pivot) = normalise(&mut row) else { return false };
        for (_, known) in &mut self.rows {
            eliminate(known, &row, pivot);
        }
        self.rows.insert(self.rows.partition_point(|known| known.0 < pivot), (pivot, row));
        true
    }

    /// A basis of the vectors of `width` entries on which all rows vanish: for each column without
    /// a pivot, in order, the one that has 1 there and 0 in the others.
    pub(crate) fn kernel(&self, width: usize) -> Vec<Vec<Scalar>> {
        let free = (0..width).filter(|column| self.rows.iter().all(|row| row.0 != *column));
        free.map(|column| {
            let mut vector = vec![Scalar::zero(); width];
            vector[column] = Scalar::one();
            for (pivot, row) in &self.rows {
                vector[*pivot] = -&row[column];
            }
            vector
        })
        .collect()
    }
}

impl FromIterator<Vec<Scalar>> for Echelon {
    fn from_iter<Rows: IntoIterator<Item = Vec<Scalar>>>(rows: Rows) -> Echelon {
        let mut span = Echelon::default();
        for row in rows {
            span.insert(row);
        }
        span
    }
}

/// Makes the first nonzero entry 1, and gives its column.
pub(crate) fn normalise(row: &mut [Scalar]) -> Option<usize> {
    let pivot = row.iter().position(|entry| !entry.is_zero())?;
    if !row[pivot].is_one() {
        let inverse = row[pivot].recip();
        row.iter_mut().filter(|entry| !entry.is_zero()).for_each(|entry| *entry *= &inverse);
    }
    Some(pivot)
}

/// Clears the column `pivot` of `row` with `by`, whose first nonzero entry is a 1 there.
pub(crate) fn eliminate(row: &mut [Scalar], by: &[Scalar], pivot: usize) {
    if row[pivot].is_zero() {
        return;
    }
    let factor = -&row[pivot];
    for (entry, other) in row.iter_mut().zip(by).skip(pivot).filter(|(_, other)| !other.is_zero()) {
        entry.add_product(other, &factor);
    }
}

/// The same for rows that are polynomials, with a column for each monomial. Each has a companion, to which
/// all is done that is done to the row.
///
/// Such systems have thousands of columns and few entries in a row, and a dense [`Echelon`] takes 32 bytes for
/// each zero: 800 MB for the 5,000 coefficients of the largest space that is listed.
#[derive(Default)]
pub(crate) struct SparseEchelon {
    /// Each row is monic, and is filed under its leading monomial.
    rows: BTreeMap<Monomial, [Polynomial; 2]>,
    bytes: u64,
}

impl SparseEchelon {
    /// Adds a row. If the others span it, gives what is left of its companion.
    pub(crate) fn insert(
        &mut self,
        mut pair: [Polynomial; 2],
        control: &Control,
    ) -> Result<Option<Polynomial>> {
        let one = Polynomial::one();
        loop {
            let Some((monomial, lead)) = pair[0].terms().next() else { return Ok(pair.into_iter().last()) };
            let Some(known) = self.rows.get(&monomial) else {
                self.bytes += (pair[0].bytes() + pair[1].bytes()) as u64;
                self.rows.insert(monomial, pair.map(|part| part.divided_by(&lead)));
                return check_size(self.bytes).map(|()| None);
            };
            let factor = Polynomial::constant(-lead);
            for (own, other) in pair.iter_mut().zip(known) {
                *own = Polynomial::dot(&[(own, &one), (other, &factor)], control)?;
            }
        }
    }

    /// Values for the monomials that make each row equal to its companion. Those that are not listed are 0.
    pub(crate) fn solution(self, control: &Control) -> Result<BTreeMap<Monomial, Polynomial>> {
        let (mut values, one) = (BTreeMap::new(), Polynomial::one());
        for (lead, [row, companion]) in self.rows {
            let known = row
                .terms()
                .filter_map(|(unknown, factor)| Some((values.get(&unknown)?, Polynomial::constant(-factor))));
            let known: Vec<_> = known.collect();
            let pairs: Vec<_> =
                known.iter().map(|(value, factor)| (*value, factor)).chain([(&companion, &one)]).collect();
            let value = Polynomial::dot(&pairs, control)?;
            if !value.is_zero() {
                values.insert(lead, value);
            }
        }
        Ok(values)
    }

    /// A monomial that stands for the unknown with this `index`. Earlier ones are greater, and so are solved for first.
    pub(crate) fn unknown(index: usize) -> Monomial {
        Monomial::from_exponents(&[21, 14, 7, 0].map(|shift| 127 - (index >> shift & 127) as u32))
    }

    /// The inverse of [`SparseEchelon::unknown`].
    pub(crate) fn index(unknown: &Monomial) -> usize {
        (0..4).fold(0, |index, variable| index << 7 | (127 - unknown.exponent(variable) as usize))
    }
}
