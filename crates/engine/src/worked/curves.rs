//! The steps that differ where some factor is not linear. Nothing can be put in for a variable, so a numerator
//! is replaced by its remainder, and the factors stay as they are.

use super::board::{Board, lacking};
use super::recursion::Level;
use super::{Line, Math, equation, say};
use crate::decompose::{Step, Term};
use crate::error::Result;

pub(super) fn restrict(board: &Board, level: &Level, step: &Step, residue: &Term) -> Result<Vec<Line>> {
    let Level { factors, rest, .. } = level;
    let (numerator, own) = (board.plain(&rest.numerator)?, board.factor(step.factor, factors)?);
    let [outer] = step.path[..] else {
        let covered = Term { numerator: rest.numerator.clone(), powers: lacking(&rest.powers, &step.pole) };
        let words = "Cover up {}. Where {} is zero, only the remainder of the numerator by it counts:";
        return Ok(vec![
            say(words, [Math::product(board.powers(&step.pole, factors)?), own]),
            equation([board.sum([&covered], factors)?, board.sum([residue], factors)?]),
        ]);
    };
    let outer = board.factor(outer, factors)?;
    Ok(vec![if residue.numerator.is_zero() {
        say(
            "The numerator {} is a combination of {} and {}, so it leaves no remainder.",
            [numerator, outer, own],
        )
    } else {
        say(
            "Go on to where {} is zero too. Up to multiples of {} and {}, the numerator {} is {}.",
            [own.clone(), outer, own, numerator, board.plain(&residue.numerator)?],
        )
    }])
}

pub(super) fn decompose(board: &Board, inner: &Level, step: &Step) -> Result<Vec<Line>> {
    let Level { factors, start: (residue, _), .. } = inner;
    let own = board.factor(step.factor, factors)?;
    if step.path.is_empty() {
        let words = "Where {} is zero, these same steps decompose that, at the places where it meets the other factors:";
        let sides = [board.sum([residue], factors)?, board.sum(&step.terms, factors)?];
        return Ok(vec![say(words, [own]), equation(sides)]);
    }
    let products = step.terms.iter().map(|term| Ok((false, board.cleared(term, &residue.powers, factors)?)));
    let combination = Math::sum(products.collect::<Result<Vec<_>>>()?);
    let words = "Where {} is zero too, write {} as {}. Each factor in that cancels one under the bar.";
    Ok(vec![say(words, [own, board.plain(&residue.numerator)?, combination])])
}
