//! A search for a shorter decomposition of the same degree.

mod letters;
mod walk;

use super::Term;
use crate::budget;
use crate::control::{Control, Stage};
use crate::error::Result;
use crate::function::Function;
use walk::Walk;

/// The heat of each round. The first only descends, so that there is a good answer to fall back on.
const HEATS: [i64; 16] = [0, 14, 13, 12, 11, 10, 10, 9, 9, 8, 8, 7, 6, 5, 3, 0];
const WORK_PER_STEP: usize = 16;
const STEPS_FOR_A_MONOMIAL: usize = budget::SHORTENING_PER_MONOMIAL as usize / WORK_PER_STEP;
const MAX_STEPS_IN_A_ROUND: usize = budget::SHORTENING_ROUND as usize / WORK_PER_STEP;
const STEPS_BETWEEN_REPORTS: usize = 256;

/// Terms with no more monomials than `terms`, and none wider. `None` if they are too many to search.
pub(super) fn shorten(function: &Function, terms: &[Term], control: &Control) -> Result<Option<Vec<Term>>> {
    control.begin(Stage::Shortening, HEATS.len())?;
    let mut best = terms.to_vec();
    if terms.iter().all(|term| term.width() == 0) {
        return Ok(Some(best));
    }
    let Some(letters) = letters::letters(function, terms) else { return Ok(None) };
    let expansions = letters::expansions(&letters, control)?;
    let Some(mut walk) = Walk::new(terms, &letters, &expansions, 4 * MAX_STEPS_IN_A_ROUND) else {
        return Ok(None);
    };
    let start = walk.monomial_count();
    let steps = start.saturating_mul(STEPS_FOR_A_MONOMIAL).min(MAX_STEPS_IN_A_ROUND);
    for (round, heat) in HEATS.into_iter().enumerate() {
        control.advance(Stage::Shortening, round);
        let end = walk.effort() + steps;
        while walk.effort() < end {
            // A sum that has grown much does not find its way back, so growth cools the walk.
            let heat = if walk.monomial_count() > start + 8 { heat / 2 } else { heat };
            let before = walk.effort();
            while walk.effort() < before + STEPS_BETWEEN_REPORTS {
                walk.step(heat);
            }
            control.work(WORK_PER_STEP * (walk.effort() - before))?;
        }
        let found = walk.terms(function.factors.len(), control)?;
        if length(&found) < length(&best) {
            best = found;
        }
    }
    Ok(Some(best))
}

fn length(terms: &[Term]) -> (usize, usize) {
    (terms.iter().map(|term| term.numerator.len()).sum(), terms.len())
}
