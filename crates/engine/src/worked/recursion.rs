//! The residue recursion with its arithmetic. On a flat, each factor is shown as what it has become there.

use itertools::Itertools;

use super::math::{Math, lacking, plain, powers, signed, solved, sum_of};
use super::{Line, Section, Solution, WorkedFault, curves, equation, say};
use crate::api::Function;
use crate::control::Control;
use crate::error::{Bug, Result};
use crate::model::{Action, Polynomial, Power, Step, Term};

/// The most steps that are told.
const MAX_STEPS: usize = 4000;

/// The work on one flat, which is the whole space at first.
pub(super) struct Level {
    pub factors: Vec<Polynomial>,
    /// What is left to decompose.
    pub rest: Term,
    /// The terms that are about to be subtracted.
    pub lifted: Vec<Term>,
}

/// The steps of the residue recursion, less those that would only repeat the one before.
///
/// # Errors
///
/// Those of [`Function::residue_steps`], and if the field is not ℚ.
pub fn by_recursion(function: &Function, control: &Control) -> Result<Solution> {
    let steps = function.residue_steps(MAX_STEPS, control)?;
    let fraction = function.expanded(control)?.fraction(usize::MAX);
    if fraction.field.is_some() {
        return Err(WorkedFault::Field.into());
    }
    let factors = fraction.factors.iter().map(|factor| factor.polynomial.clone()).collect_vec();
    let whole = Term::new(
        fraction.numerator.clone(),
        Power::list(&fraction.factors.iter().map(|factor| factor.multiplicity).collect_vec()),
    );
    let lost = || Bug("a step of the recursion is out of order");
    if factors.iter().any(|factor| factor.degree() > 1) {
        control.work(1000 * steps.len())?;
        return Ok(curves::solution(whole, factors, &steps).ok_or_else(lost)?);
    }
    let mut levels = vec![Level { factors: factors.clone(), rest: whole.clone(), lifted: Vec::new() }];
    let (mut sections, mut answer, mut restrictions) = (Vec::<Section>::new(), Vec::new(), Vec::new());
    for (index, step) in steps.iter().enumerate() {
        control.work(1000)?;
        let depth = step.path.len();
        let level = levels.get_mut(depth).ok_or_else(lost)?;
        let (title, lines) = match step.action {
            Action::Restrict => {
                let (lines, inner) = restrict(level, step, &fraction.variables).ok_or_else(lost)?;
                restrictions.truncate(depth);
                restrictions.push((sections.len(), inner.rest.clone()));
                levels.truncate(depth + 1);
                levels.push(inner);
                ("Restrict", lines)
            }
            Action::Decompose => {
                let ((place, coefficient), inner) =
                    restrictions.get(depth).zip(levels.get(depth + 1)).ok_or_else(lost)?;
                if step.terms == std::slice::from_ref(coefficient) {
                    sections.truncate(place + 1);
                    continue;
                }
                let words = "That coefficient has one variable fewer, and these same steps decompose it:";
                (
                    "Decompose",
                    vec![
                        say(words, []),
                        equation([
                            sum_of([coefficient], &inner.factors),
                            sum_of(&step.terms, &inner.factors),
                        ]),
                    ],
                )
            }
            Action::Lift => {
                level.lifted.clone_from(&step.terms);
                answer.extend(step.terms.iter().filter(|_| depth == 0));
                let pole = Math::product(powers(&step.pole, &level.factors, plain));
                let words = "Put {} back under the bar, and write the other factors as they were. This has the same leading pole as the function:";
                let has_others = step.terms.iter().any(|term| term.denominator.len() > step.pole.len());
                let words = if has_others {
                    words.to_owned()
                } else {
                    words.replace(", and write the other factors as they were", "")
                };
                ("Lift", vec![say(words, [pole]), equation([sum_of(&step.terms, &level.factors)])])
            }
            Action::Subtract => ("Subtract", subtract(level, step).ok_or_else(lost)?),
        };
        sections.push(Section {
            step: Some(index),
            ..Section::new(title, place(&step.path, &factors).into_iter().chain(lines).collect())
        });
    }
    answer.push(&levels[0].rest);
    sections.push(Section::new(
        "The answer",
        vec![equation([sum_of([&whole], &factors), sum_of(answer, &factors)])],
    ));
    Ok(Solution { sections })
}

/// The line that says where an inner step holds.
pub(super) fn place(path: &[usize], factors: &[Polynomial]) -> Option<Line> {
    let words = format!("Where {} = 0:", vec!["{}"; path.len()].join(" = "));
    let simple = path.iter().map(|&factor| Power::new(factor, 1)).collect_vec();
    (!path.is_empty()).then(|| Line::Sentence(words, powers(&simple, factors, plain)))
}

/// The lines of a restriction, and the level on the smaller flat. They say "coefficient", since what is left
/// after covering up is the residue only at a simple pole of a monic factor.
fn restrict(level: &Level, step: &Step, variables: &[String]) -> Option<(Vec<Line>, Level)> {
    let Level { factors, rest, .. } = level;
    let (name, image) = solved(&factors[step.factor], variables.iter().map(String::as_str))?;
    let others = lacking(&rest.denominator, &step.pole);
    let covered =
        |show: &dyn Fn(&Polynomial) -> Math| show(&rest.numerator).over(powers(&others, factors, show));
    let restricted = factors.iter().map(|factor| factor.substitute(name, &image)).collect_vec();
    let inner = Level { factors: restricted, rest: step.fraction.clone()?, lifted: Vec::new() };
    let pole = powers(&step.pole, factors, plain);
    let form = Math::Factor(step.factor, plain(&factors[step.factor]).into());
    if others.is_empty() && !rest.numerator.variables().contains(&name) {
        let formulas = [Math::product(pole.clone()), covered(&plain), plain(&1.into()).over(pole)];
        return Some((
            vec![say("Cover up {}, which leaves {}. That is the coefficient of {}.", formulas)],
            inner,
        ));
    }
    let lines = vec![
        say(
            "Cover up {}, which leaves {}. Where {} is zero, {} = {}. Put that in, and you have the coefficient of {}:",
            [
                Math::product(pole.clone()),
                covered(&plain),
                form,
                plain(&Polynomial::variable(name)),
                plain(&image),
                plain(&1.into()).over(pole),
            ],
        ),
        equation([
            covered(&|polynomial| Math::substituted(polynomial, name, &image)),
            sum_of([&inner.rest], &inner.factors),
        ]),
    ];
    Some((lines, inner))
}

pub(super) fn subtract(level: &mut Level, step: &Step) -> Option<Vec<Line>> {
    let (before, lifted) =
        (std::mem::replace(&mut level.rest, step.fraction.clone()?), std::mem::take(&mut level.lifted));
    let factors = &level.factors;
    let form = Math::Factor(step.factor, plain(&factors[step.factor]).into());
    let after = sum_of([&level.rest], factors);
    if lifted.is_empty() {
        return Some(vec![
            say("The coefficient is zero, so one power of {} cancels:", [form]),
            equation([sum_of([&before], factors), after]),
        ]);
    }
    let negated = lifted.iter().map(|term| signed(term, factors)).map(|(minus, term)| (!minus, term));
    let expanded = lifted.iter().map(|term| {
        let others = powers(&lacking(&before.denominator, &term.denominator), factors, plain);
        (true, Math::product([plain(&term.numerator)].into_iter().chain(others)))
    });
    let common = Math::sum([(false, plain(&before.numerator))].into_iter().chain(expanded)).over(powers(
        &before.denominator,
        factors,
        plain,
    ));
    let words = match level.rest.numerator.is_zero() {
        true => say("Subtract that. Nothing is left:", []),
        false => say("Subtract that. Over the common denominator, one power of {} cancels:", [form]),
    };
    Some(vec![
        words,
        equation([Math::sum([signed(&before, factors)].into_iter().chain(negated)), common, after]),
    ])
}
