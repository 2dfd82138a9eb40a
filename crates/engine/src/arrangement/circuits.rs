//! Circuits: the sets of forms that are dependent, while all their proper subsets are not.

use num_traits::{One, Zero};

use super::{Arrangement, ArrangementFault};
use crate::algebra::{Echelon, Scalar, eliminate, normalise};
use crate::budget;
use crate::control::Control;
use crate::error::Result;

/// What a circuit counts as work, so that the budget also bounds their number.
const WORK_PER_CIRCUIT: usize = 200;

/// The forms of a circuit in increasing order, with the coefficients that make their sum 0.
pub(crate) type Relation = Vec<(usize, Scalar)>;

impl Arrangement {
    /// The circuits among forms that are given by their factors, as positions in that list, by size.
    pub(crate) fn circuits(&self, forms: &[usize], control: &Control) -> Result<Vec<Vec<usize>>> {
        let mut rows: Vec<&[Scalar]> = vec![&[]; self.factors.len()];
        self.rows().for_each(|(factor, row)| rows[factor] = row);
        let rows: Vec<_> = forms.iter().map(|&factor| rows[factor]).collect();
        let mut circuits: Vec<Vec<usize>> = Vec::new();
        let mut keep = |relation: Relation| circuits.push(relation.iter().map(|part| part.0).collect());
        control
            .within(budget::CIRCUITS, || find_circuits(&rows, self.variables.len() + 1, &mut keep, control))?
            .ok_or(ArrangementFault::TooLarge("list its circuits"))?;
        circuits.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
        Ok(circuits)
    }
}

/// Tells `found` of each circuit among `rows` whose rank is at most `max_rank`.
pub(crate) fn find_circuits(
    rows: &[&[Scalar]],
    max_rank: usize,
    found: &mut dyn FnMut(Relation),
    control: &Control,
) -> Result<()> {
    let columns = rows.first().map_or(0, |row| row.len());
    control.work(rows.len() * columns * 8)?;
    let padded = rows.iter().map(|row| [row, &vec![Scalar::zero(); max_rank][..]].concat());
    Search { columns, max_rank, chosen: Vec::new(), found, control }.extend(padded.enumerate().collect())
}

struct Search<'a> {
    columns: usize,
    max_rank: usize,
    /// An independent set, in increasing order. Its length bounds the depth of the recursion.
    chosen: Vec<usize>,
    found: &'a mut dyn FnMut(Relation),
    control: &'a Control<'a>,
}

impl Search<'_> {
    /// Finds the circuits that consist of the chosen forms and some `later` ones. Each of those comes with
    /// its row, reduced by the chosen ones, and then with how much of each went into that.
    fn extend(&mut self, later: Vec<(usize, Vec<Scalar>)>) -> Result<()> {
        let (columns, depth) = (self.columns, self.chosen.len());
        let (dependent, independent): (Vec<_>, Vec<_>) =
            later.into_iter().partition(|(_, row)| row[..columns].iter().all(Zero::is_zero));
        for (last, row) in dependent {
            let shares = &row[columns..columns + depth];
            if !shares.iter().any(Zero::is_zero) {
                self.control.work(WORK_PER_CIRCUIT)?;
                let parts = self.chosen.iter().copied().zip(shares.iter().cloned());
                (self.found)(parts.chain([(last, Scalar::one())]).collect());
            }
        }
        if depth == self.max_rank || !self.has_relation(&independent)? {
            return Ok(());
        }
        for (place, (next, row)) in independent.iter().enumerate() {
            let mut member = row.clone();
            member[columns + depth] = Scalar::one();
            let Some(pivot) = normalise(&mut member) else { continue };
            let mut rest = independent[place + 1..].to_vec();
            for (_, row) in &mut rest {
                eliminate(row, &member, pivot);
                self.control.work(super::contraction::work(row))?;
            }
            self.chosen.push(*next);
            self.extend(rest)?;
            self.chosen.pop();
        }
        Ok(())
    }

    /// Without this test the search would visit every subset of independent forms.
    fn has_relation(&self, forms: &[(usize, Vec<Scalar>)]) -> Result<bool> {
        if forms.len() + self.chosen.len() > self.columns {
            return Ok(true);
        }
        self.control.work(forms.len().pow(2) * self.columns)?;
        let mut span = Echelon::default();
        Ok(!forms.iter().all(|(_, row)| span.insert(row[..self.columns].to_vec())))
    }
}
