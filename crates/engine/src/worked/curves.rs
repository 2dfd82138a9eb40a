//! The arithmetic of the recursion where some factor is not linear. Nothing can be put in for a variable, so a
//! numerator is replaced by its remainder, and the factors stay as they are.

use itertools::Itertools;

use super::math::{Math, lacking, plain, powers, sum_of};
use super::recursion::{Level, place, subtract};
use super::{Section, Solution, equation, say};
use crate::model::{Action, Polynomial, Step, Term};

/// `None` if the steps are out of order.
pub(super) fn solution(whole: Term, factors: Vec<Polynomial>, steps: &[Step]) -> Option<Solution> {
    let level = |rest: Term| Level { factors: factors.clone(), rest, lifted: Vec::new() };
    let named = |factor: usize| Math::Factor(factor, plain(&factors[factor]).into());
    let mut levels = vec![level(whole.clone())];
    let (mut sections, mut answer, mut restricted_at) = (Vec::new(), Vec::new(), [0; 2]);
    for (index, step) in steps.iter().enumerate() {
        let depth = step.path.len();
        let pole = Math::product(powers(&step.pole, &factors, plain));
        let (title, lines) = match step.action {
            Action::Restrict => {
                let (rest, residue) = (levels.get(depth)?.rest.clone(), step.fraction.clone()?);
                *restricted_at.get_mut(depth)? = sections.len();
                let covered = Term::new(rest.numerator.clone(), lacking(&rest.denominator, &step.pole));
                let (numerator, remainder) = (plain(&rest.numerator), plain(&residue.numerator));
                let lines = match step.path[..] {
                    [outer] if residue.numerator.is_zero() => vec![say(
                        "The numerator {} is a combination of {} and {}, so it leaves no remainder.",
                        [numerator, named(outer), named(step.factor)],
                    )],
                    [outer] => vec![say(
                        "Go on to where {} is zero too. Up to multiples of {} and {}, the numerator {} is {}.",
                        [named(step.factor), named(outer), named(step.factor), numerator, remainder],
                    )],
                    _ => vec![
                        say(
                            "Cover up {}. Where {} is zero, only the remainder of the numerator by it counts:",
                            [pole, named(step.factor)],
                        ),
                        equation([sum_of([&covered], &factors), sum_of([&residue], &factors)]),
                    ],
                };
                levels.truncate(depth + 1);
                levels.push(level(residue));
                ("Restrict", lines)
            }
            Action::Decompose => {
                let first =
                    steps[..index].iter().rfind(|s| s.action == Action::Restrict && s.path == step.path);
                let residue = first?.fraction.as_ref()?;
                if step.terms == std::slice::from_ref(residue) {
                    sections.truncate(restricted_at.get(depth)? + 1);
                    continue;
                }
                let lines = if depth == 0 {
                    let words = "Where {} is zero, these same steps decompose that, at the places where it meets the other factors:";
                    let sides = [sum_of([residue], &factors), sum_of(&step.terms, &factors)];
                    vec![say(words, [named(step.factor)]), equation(sides)]
                } else {
                    let product = |term: &Term| {
                        let shed = powers(&lacking(&residue.denominator, &term.denominator), &factors, plain);
                        (false, Math::product([plain(&term.numerator)].into_iter().chain(shed)))
                    };
                    let words = "Where {} is zero too, write {} as {}. Each factor in that cancels one under the bar.";
                    let combination = Math::sum(step.terms.iter().map(product));
                    vec![say(words, [named(step.factor), plain(&residue.numerator), combination])]
                };
                ("Decompose", lines)
            }
            Action::Lift => {
                levels.get_mut(depth)?.lifted.clone_from(&step.terms);
                answer.extend(step.terms.iter().filter(|_| depth == 0));
                let words = "Put {} back under the bar:";
                ("Lift", vec![say(words, [pole]), equation([sum_of(&step.terms, &factors)])])
            }
            Action::Subtract => ("Subtract", subtract(levels.get_mut(depth)?, step)?),
        };
        let lines = place(&step.path, &factors).into_iter().chain(lines).collect_vec();
        sections.push(Section { step: Some(index), ..Section::new(title, lines) });
    }
    answer.push(&levels[0].rest);
    let caveat =
        "With nonlinear factors the sum depends on their order, and another may be narrower or shorter.";
    let sides = [sum_of([&whole], &factors), sum_of(answer, &factors)];
    sections.push(Section::new("The answer", vec![say(caveat, []), equation(sides)]));
    Some(Solution { sections })
}
