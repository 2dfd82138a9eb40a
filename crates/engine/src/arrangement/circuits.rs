//! Circuits: the sets of forms that are dependent, while all their proper subsets are not.

use num_traits::Zero;

use super::contraction::{eliminated, independent_rows};
use super::{Arrangement, ArrangementFault};
use crate::algebra::Integer;
use crate::control::Control;
use crate::error::Result;

const BUDGET: u64 = 100_000_000;
/// What a circuit counts against the budget, which so allows at most 500,000 of them.
const WORK_PER_CIRCUIT: usize = 200;

/// A form reduced by an independent set: what is left of its coefficients, then how much of each
/// member of the set went into that, then how much of the form itself.
struct ReducedForm {
    form: usize,
    row: Vec<Integer>,
}

impl Arrangement {
    /// The circuits among forms that are given by their factors, as positions in that list, by size.
    pub(crate) fn circuits(&self, forms: &[usize], control: &Control) -> Result<Vec<Vec<usize>>> {
        let columns = self.variables.len() + 1;
        let mut rows = vec![Vec::new(); self.factors.len()];
        for (factor, row) in self.rows() {
            rows[factor] = row.iter().map(|entry| entry.numer().clone()).collect();
            rows[factor].resize(2 * columns, Integer::zero());
            rows[factor].push(Integer::from(1));
        }
        let mut search = Search { columns, chosen: Vec::new(), circuits: Vec::new(), control };
        let finished = control.within(BUDGET, || {
            control.work(forms.len() * columns * 8)?;
            let reduced =
                forms.iter().zip(0..).map(|(&factor, form)| ReducedForm { form, row: rows[factor].clone() });
            search.extend(reduced.collect())
        })?;
        finished.ok_or(ArrangementFault::TooLarge("list its circuits"))?;
        search.circuits.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
        Ok(search.circuits)
    }
}

struct Search<'a> {
    columns: usize,
    /// An independent set, in increasing order. Its length bounds the depth of the recursion.
    chosen: Vec<usize>,
    circuits: Vec<Vec<usize>>,
    control: &'a Control<'a>,
}

impl Search<'_> {
    /// Finds the circuits that consist of the chosen forms and some of the `later` ones.
    fn extend(&mut self, later: Vec<ReducedForm>) -> Result<()> {
        let (columns, depth) = (self.columns, self.chosen.len());
        let (dependent, independent): (Vec<_>, Vec<_>) =
            later.into_iter().partition(|form| form.row[..columns].iter().all(Zero::is_zero));
        for last in dependent {
            if !last.row[columns..columns + depth].iter().any(Zero::is_zero) {
                self.control.work(WORK_PER_CIRCUIT)?;
                self.circuits.push([self.chosen.as_slice(), &[last.form]].concat());
            }
        }
        if !self.has_relation(&independent)? {
            return Ok(());
        }
        for (place, next) in independent.iter().enumerate() {
            let mut member = next.row.clone();
            member.swap(columns + depth, 2 * columns);
            let reduce = |other: &ReducedForm| {
                Ok(ReducedForm { form: other.form, row: eliminated(&other.row, &member, self.control)? })
            };
            let rest = independent[place + 1..].iter().map(reduce).collect::<Result<_>>()?;
            self.chosen.push(next.form);
            self.extend(rest)?;
            self.chosen.pop();
        }
        Ok(())
    }

    /// Without this test the search would visit every subset of independent forms.
    fn has_relation(&self, forms: &[ReducedForm]) -> Result<bool> {
        if forms.len() + self.chosen.len() > self.columns {
            return Ok(true);
        }
        let rows = forms.iter().map(|form| form.row[..self.columns].to_vec());
        Ok(independent_rows(rows, self.control)?.len() < forms.len())
    }
}
