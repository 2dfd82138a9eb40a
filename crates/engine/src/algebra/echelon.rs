//! The span of rows over ℚ, kept in reduced echelon form.
//!
//! To learn which combination gives a row, append a unit vector to each row and read the tail of
//! what [`Echelon::reduce`] leaves.

use num_traits::{One, Zero};

use super::Rational;

/// Invariant: rows are sorted by pivot, each pivot is 1, and it is alone in its column.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Echelon {
    rows: Vec<(usize, Vec<Rational>)>,
}

impl Echelon {
    pub(crate) fn rank(&self) -> usize {
        self.rows.len()
    }

    /// Each row with the column of its pivot.
    pub(crate) fn rows(&self) -> &[(usize, Vec<Rational>)] {
        &self.rows
    }

    /// `row` less the combination of the rows that clears all pivot columns.
    pub(crate) fn reduce(&self, mut row: Vec<Rational>) -> Vec<Rational> {
        for (pivot, known) in &self.rows {
            eliminate(&mut row, known, *pivot);
        }
        row
    }

    pub(crate) fn contains(&self, row: &[Rational]) -> bool {
        self.reduce(row.to_vec()).iter().all(Rational::is_zero)
    }

    /// Adds a row, and tells whether the rank grew.
    pub(crate) fn insert(&mut self, row: Vec<Rational>) -> bool {
        let mut row = self.reduce(row);
        let Some(pivot) = row.iter().position(|entry| !entry.is_zero()) else { return false };
        let lead = row[pivot].clone();
        for entry in row.iter_mut().filter(|entry| !entry.is_zero()) {
            *entry /= &lead;
        }
        for (_, known) in &mut self.rows {
            eliminate(known, &row, pivot);
        }
        self.rows.insert(self.rows.partition_point(|known| known.0 < pivot), (pivot, row));
        true
    }

    /// A basis of the vectors of `width` entries on which all rows vanish: for each column without
    /// a pivot, in order, the one that has 1 there and 0 in the others.
    pub(crate) fn kernel(&self, width: usize) -> Vec<Vec<Rational>> {
        let free = (0..width).filter(|column| self.rows.iter().all(|row| row.0 != *column));
        free.map(|column| {
            let mut vector = vec![Rational::zero(); width];
            vector[column] = Rational::one();
            for (pivot, row) in &self.rows {
                vector[*pivot] = -&row[column];
            }
            vector
        })
        .collect()
    }
}

impl FromIterator<Vec<Rational>> for Echelon {
    fn from_iter<Rows: IntoIterator<Item = Vec<Rational>>>(rows: Rows) -> Echelon {
        let mut span = Echelon::default();
        for row in rows {
            span.insert(row);
        }
        span
    }
}

fn eliminate(row: &mut [Rational], by: &[Rational], pivot: usize) {
    let factor = row[pivot].clone();
    if factor.is_zero() {
        return;
    }
    for (entry, other) in row.iter_mut().zip(by).skip(pivot).filter(|(_, other)| !other.is_zero()) {
        *entry -= &factor * other;
    }
}
