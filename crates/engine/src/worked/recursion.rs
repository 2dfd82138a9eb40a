//! The residue recursion with its arithmetic. On a flat, each factor is shown as what it has become there.

use itertools::Itertools;

use super::board::{Board, Show, lacking, shown_powers, solved};
use super::opening::{Problem, numbers};
use super::{Line, Math, Section, curves, equation, say};
use crate::algebra::Polynomial;
use crate::control::Control;
use crate::decompose::{Step, Term};
use crate::error::{Bug, Result};
use crate::model::Action;

const OUT_OF_ORDER: Bug = Bug("a step of the recursion is out of order");

/// The work on one flat, which is the whole space at first.
pub(super) struct Level {
    pub factors: Vec<Polynomial>,
    /// What the work there began with, and the number of sections before that.
    pub start: (Term, usize),
    /// What is left to decompose.
    pub rest: Term,
    /// The terms that are about to be subtracted.
    lifted: Vec<Term>,
}

impl Level {
    fn new(factors: Vec<Polynomial>, rest: Term, place: usize) -> Level {
        Level { factors, start: (rest.clone(), place), rest, lifted: Vec::new() }
    }
}

pub(super) fn sections(problem: &Problem, steps: &[Step], control: &Control) -> Result<Vec<Section>> {
    let (function, factors) = (&problem.function, problem.factors());
    let (board, is_linear) =
        (&Board::new(&function.variables, &function.field, control), function.is_linear());
    let (mut sections, mut splittings) = (Vec::from_iter(numbers(board)), problem.splittings(board)?);
    if problem.split.is_some() {
        splittings.extend(problem.whole_factors(board)?);
    }
    sections.extend((!splittings.is_empty()).then(|| Section::new("Split the factors", splittings)));
    let mut levels = vec![Level::new(factors.clone(), Term::whole(&function.as_shown()), 0)];
    let mut answer = Vec::new();
    for (index, step) in steps.iter().enumerate() {
        control.work(1000)?;
        let depth = step.path.len();
        let (level, inner) = levels.get_mut(depth..).and_then(<[_]>::split_first_mut).ok_or(OUT_OF_ORDER)?;
        let (title, lines) = match step.action {
            Action::Restrict => {
                let residue = step.fraction.clone().ok_or(OUT_OF_ORDER)?;
                let (lines, factors) = if is_linear {
                    restrict(board, level, step, &residue)?
                } else {
                    (curves::restrict(board, level, step, &residue)?, factors.clone())
                };
                levels.truncate(depth + 1);
                levels.push(Level::new(factors, residue, sections.len()));
                ("Restrict", lines)
            }
            Action::Decompose => {
                let inner = inner.first().ok_or(OUT_OF_ORDER)?;
                let (residue, place) = &inner.start;
                if step.terms == std::slice::from_ref(residue) {
                    sections.truncate(place + 1);
                    continue;
                }
                ("Decompose", if is_linear { decompose } else { curves::decompose }(board, inner, step)?)
            }
            Action::Lift => {
                level.lifted.clone_from(&step.terms);
                answer.extend(step.terms.iter().filter(|_| depth == 0));
                ("Lift", lift(board, level, step, is_linear)?)
            }
            Action::Subtract => ("Subtract", subtract(board, level, step)?),
        };
        let lines = place(board, &step.path, &factors)?.into_iter().chain(lines).collect();
        sections.push(Section { step: Some(index), ..Section::new(title, lines) });
    }
    answer.push(&levels[0].rest);
    let caveat =
        "With nonlinear factors the sum depends on their order, and another may be narrower or shorter.";
    let mut lines = Vec::from_iter((!is_linear).then(|| say(caveat, [])));
    lines.push(equation([board.sum([&levels[0].start.0], &factors)?, board.sum(answer, &factors)?]));
    sections.push(Section::new("The answer", lines));
    Ok(sections)
}

/// The line that says where an inner step holds.
fn place(board: &Board, path: &[usize], factors: &[Polynomial]) -> Result<Option<Line>> {
    let words = format!("Where {} = 0:", vec!["{}"; path.len()].join(" = "));
    let formulas = path.iter().map(|&factor| board.factor(factor, factors)).try_collect()?;
    Ok((!path.is_empty()).then_some(Line::Sentence(words, formulas)))
}

/// The lines of a restriction, and the factors on the smaller flat. They say "coefficient", since what is left
/// after covering up is the residue only at a simple pole of a monic factor.
fn restrict(
    board: &Board,
    level: &Level,
    step: &Step,
    residue: &Term,
) -> Result<(Vec<Line>, Vec<Polynomial>)> {
    let Level { factors, rest, .. } = level;
    let (variable, image) = solved(&factors[step.factor]).ok_or(OUT_OF_ORDER)?;
    let others = lacking(&rest.powers, &step.pole);
    let covered =
        |show: Show| -> Result<_> { Ok(show(&rest.numerator)?.over(shown_powers(&others, factors, show)?)) };
    let restricted = factors.iter().map(|factor| factor.eliminated_by(&factors[step.factor])).collect_vec();
    let pole = board.powers(&step.pole, factors)?;
    let (pole, reciprocal) = (Math::product(pole.clone()), board.flat(Polynomial::one()).over(pole));
    let left = covered(&|polynomial| board.plain(polynomial))?;
    if others.iter().all(|&power| power == 0) && rest.numerator.degree_in(variable) == 0 {
        let words = "Cover up {}, which leaves {}. That is the coefficient of {}.";
        return Ok((vec![say(words, [pole, left, reciprocal])], restricted));
    }
    let image = board.plain(&image)?;
    let sides = [
        covered(&|polynomial| board.substituted(polynomial, variable, &image))?,
        board.sum([residue], &restricted)?,
    ];
    let words = say(
        "Cover up {}, which leaves {}. Where {} is zero, {} = {}. Put that in, and you have the coefficient of {}:",
        [pole, left, board.factor(step.factor, factors)?, board.name(variable), image, reciprocal],
    );
    Ok((vec![words, equation(sides)], restricted))
}

fn decompose(board: &Board, inner: &Level, step: &Step) -> Result<Vec<Line>> {
    Ok(vec![
        say("That coefficient has one variable fewer, and these same steps decompose it:", []),
        equation([board.sum([&inner.start.0], &inner.factors)?, board.sum(&step.terms, &inner.factors)?]),
    ])
}

fn lift(board: &Board, level: &Level, step: &Step, is_linear: bool) -> Result<Vec<Line>> {
    let has_others = step.terms.iter().any(|term| term.width() > step.pole.iter().sum());
    let words = match (is_linear, has_others) {
        (false, _) => "Put {} back under the bar:",
        (_, false) => "Put {} back under the bar. This has the same leading pole as the function:",
        (_, true) => {
            "Put {} back under the bar, and write the other factors as they were. This has the same leading pole as the function:"
        }
    };
    let pole = Math::product(board.powers(&step.pole, &level.factors)?);
    Ok(vec![say(words, [pole]), equation([board.sum(&step.terms, &level.factors)?])])
}

fn subtract(board: &Board, level: &mut Level, step: &Step) -> Result<Vec<Line>> {
    let before = std::mem::replace(&mut level.rest, step.fraction.clone().ok_or(OUT_OF_ORDER)?);
    let (lifted, factors) = (std::mem::take(&mut level.lifted), &level.factors);
    let (form, after) = (board.factor(step.factor, factors)?, board.sum([&level.rest], factors)?);
    if lifted.is_empty() {
        return Ok(vec![
            say("The coefficient is zero, so one power of {} cancels:", [form]),
            equation([board.sum([&before], factors)?, after]),
        ]);
    }
    let (mut apart, mut above) =
        (vec![board.signed(&before, factors)?], vec![(false, board.plain(&before.numerator)?)]);
    for term in &lifted {
        let (minus, written) = board.signed(term, factors)?;
        apart.push((!minus, written));
        above.push((true, board.cleared(term, &before.powers, factors)?));
    }
    let common = Math::sum(above).over(board.powers(&before.powers, factors)?);
    let words = match level.rest.numerator.is_zero() {
        true => say("Subtract that. Nothing is left:", []),
        false => say("Subtract that. Over the common denominator, one power of {} cancels:", [form]),
    };
    Ok(vec![words, equation([Math::sum(apart), common, after])])
}
