//! The method of a calculus course, in one variable: divide, write unknown numerators, and put in values.

use itertools::Itertools;
use num_traits::One;

use super::board::{Board, lacking, shown_cleared, solved};
use super::opening::{Problem, listed, numbers};
use super::{Line, Math, Section, WorkedFault, equation, say};
use crate::algebra::{Monomial, Polynomial, Rational, sum_of_products};
use crate::control::Control;
use crate::decompose::Term;
use crate::error::{Bug, Result};

const MAX_NUMERATOR_DEGREE: u32 = 40;
const MAX_UNKNOWNS: usize = 16;
/// The unknowns. The letters that stand for constants in some systems are left out.
const LETTERS: &str = "ABCDFGHJKLMPQRTUVWXYZ";

/// The unknowns are the variables 0, 1, …, and the function's own comes after them.
struct Ansatz<'a> {
    board: Board<'a>,
    variable: usize,
    factors: Vec<Polynomial>,
    /// What is left after long division.
    proper: Term,
    /// Their numerators hold the unknowns.
    terms: Vec<Term>,
    /// Each unknown that has been solved for, in those that have not.
    known: Vec<(usize, Polynomial)>,
}

pub(super) fn sections(problem: &Problem, variable: usize, control: &Control) -> Result<Vec<Section>> {
    let (function, factors) = (&problem.function, problem.factors());
    let (board, whole) =
        (Board::new(&function.variables, &function.field, control), Term::whole(&function.as_shown()));
    let count: u32 =
        factors.iter().zip(&whole.powers).map(|(factor, power)| power * factor.total_degree()).sum();
    let letters = LETTERS.chars().map(String::from).filter(|letter| !board.names().contains(letter));
    let mut names = letters.take(MAX_UNKNOWNS.min(count as usize)).collect_vec();
    if names.len() < count as usize || whole.numerator.total_degree() > MAX_NUMERATOR_DEGREE {
        return Err(WorkedFault::TooLarge.into());
    }
    let written = board.sum([&whole], &factors)?;
    let mut lines = problem.splittings(&board)?;
    lines.push(say("In lowest terms, and with its denominator factored, the function is", []));
    lines.push(equation([written.clone()]));
    lines.extend(problem.whole_factors(&board)?);
    let mut sections = Vec::from_iter(numbers(&board));
    sections.push(Section::new("Factor the denominator", lines));

    let undivided = |numerator| Term { numerator, powers: vec![0; factors.len()] };
    let divisor = cleared(&[undivided(Polynomial::one())], &whole.powers, &factors, control)?;
    let (quotient, remainder) = whole.numerator.divide(&divisor, control)?;
    let quotient = undivided(quotient);
    let proper = Term { numerator: remainder, powers: whole.powers.clone() };
    if !quotient.numerator.is_zero() && count > 0 {
        let mut lines = long_division(&whole.numerator, &quotient.numerator, &divisor, &board)?;
        lines.push(say("What is left has a lower degree than the denominator. So", []));
        lines.push(equation([written.clone(), board.sum([&quotient, &proper], &factors)?]));
        sections.push(Section::new("Long division", lines));
    }

    let (mut terms, mut lines) = (vec![quotient], Vec::new());
    if factors.len() < 2 && factors.iter().all(|only| proper.numerator.total_degree() < only.total_degree()) {
        let words = "The fraction has a power of one factor below, and a lower degree than that factor above. So it is a partial fraction already.";
        lines.extend((count > 0).then(|| say(words, [])));
        terms.push(proper);
    } else {
        let mut places = vec![0; function.variables.len()];
        places[variable] = names.len();
        names.push(function.variables[variable].clone());
        let mut ansatz = Ansatz::new(
            Board::new(&names, &function.field, control),
            count as usize,
            factors.iter().map(|factor| factor.renamed(&places)).collect(),
            Term { numerator: proper.numerator.renamed(&places), ..proper },
        );
        sections.extend(ansatz.introduction()?);
        sections.extend(ansatz.find_unknowns()?);
        for term in &ansatz.terms {
            let numerator = ansatz.with_known(&term.numerator)?.renamed(&vec![variable; names.len()]);
            terms.push(Term { numerator, powers: term.powers.clone() });
        }
    }
    if !(&cleared(&terms, &whole.powers, &factors, control)? - &whole.numerator).is_zero() {
        return Err(Bug("a worked solution does not add up to the function").into());
    }
    lines.push(equation([written, board.sum(&terms, &factors)?]));
    sections.push(Section::new("The answer", lines));
    Ok(sections)
}

/// The sum of `terms` times the powers `whole`.
fn cleared(terms: &[Term], whole: &[u32], factors: &[Polynomial], control: &Control) -> Result<Polynomial> {
    let summands = terms.iter().map(|term| (term.numerator.clone(), lacking(whole, &term.powers)));
    sum_of_products(summands.collect(), &factors.iter().collect_vec(), control)
}

/// One subtraction for each term of the `quotient`.
fn long_division(
    numerator: &Polynomial,
    quotient: &Polynomial,
    divisor: &Polynomial,
    board: &Board,
) -> Result<Vec<Line>> {
    let words = "The numerator's degree is not lower than the denominator's, so divide by {}. Each time, subtract the multiple that removes the highest power:";
    let (mut rest, mut lines) = (numerator.clone(), vec![say(words, [board.plain(divisor)?])]);
    for (monomial, coefficient) in quotient.terms() {
        let step = Polynomial::term(monomial, coefficient);
        let (before, multiple) =
            (board.plain(&rest)?, Math::product([board.plain(&step)?, board.plain(divisor)?]));
        rest = &rest - &step.try_mul(divisor, board.control)?;
        lines.push(equation([Math::sum([(false, before), (true, multiple)]), board.plain(&rest)?]));
    }
    Ok(lines)
}

impl<'a> Ansatz<'a> {
    fn new(board: Board<'a>, variable: usize, factors: Vec<Polynomial>, proper: Term) -> Self {
        let (mut unknowns, mut terms) = (0..variable, Vec::new());
        for (factor, &multiplicity) in proper.powers.iter().enumerate() {
            for power in 1..=multiplicity {
                let summands = (0..factors[factor].total_degree()).rev().zip(unknowns.by_ref());
                let summands = summands.map(|(exponent, unknown)| {
                    (Monomial::power(unknown, 1).times(&Monomial::power(variable, exponent)), One::one())
                });
                let mut powers = vec![0; factors.len()];
                powers[factor] = power;
                terms.push(Term { numerator: Polynomial::from_terms(summands), powers });
            }
        }
        Ansatz { board, variable, factors, proper, terms, known: Vec::new() }
    }

    fn with_known(&self, polynomial: &Polynomial) -> Result<Polynomial> {
        self.known.iter().try_fold(polynomial.clone(), |polynomial, (unknown, value)| {
            polynomial.substituted(*unknown, value, self.board.control)
        })
    }

    fn introduction(&self) -> Result<[Section; 2]> {
        let Ansatz { board, factors, proper, terms, .. } = self;
        let form = "Write one fraction for each power of each factor. Its numerator is unknown, and has a lower degree than the factor:";
        let clear = "Multiply both sides by the denominator. This must hold for every {}:";
        let summands = terms.iter().map(|term| Ok((false, board.cleared(term, &proper.powers, factors)?)));
        let right = Math::sum(summands.collect::<Result<Vec<_>>>()?);
        Ok([
            Section::new(
                "The form of the answer",
                vec![say(form, []), equation([board.sum([proper], factors)?, board.sum(terms, factors)?])],
            ),
            Section::new(
                "Clear the denominators",
                vec![
                    say(clear, [board.name(self.variable)]),
                    equation([board.plain(&proper.numerator)?, right]),
                ],
            ),
        ])
    }

    /// The roots of the linear factors come first. Any other values then give independent equations, since
    /// two polynomials that agree at more points than their degree are equal. Where a small field runs out of
    /// values, the highest coefficients make up for them. With parameters they serve from the start, since a value
    /// such as 1 would have the steps divide by a − 1.
    fn find_unknowns(&mut self) -> Result<Vec<Section>> {
        let (field, count) = (&self.board.field, self.variable);
        let linear = self.factors.iter().enumerate().filter(|(_, factor)| factor.is_linear());
        let mut values =
            linear.filter_map(|(index, factor)| Some((solved(factor)?.1, Some(index)))).collect_vec();
        let size = match field.parameter_count() {
            0 => field.as_finite().map_or(u64::MAX, |field| field.prime()),
            _ => 0,
        };
        for step in (0..).take(size.min(count as u64) as usize) {
            let small: i64 = if step % 2 == 1 { (step + 1) / 2 } else { -step / 2 };
            let value = Polynomial::constant(field.number(&Rational::from_integer(small.into()))?);
            if values.iter().all(|root| !(&root.0 - &value).is_zero()) {
                values.push((value, None));
            }
        }
        values.truncate(count);
        let mut sections: Vec<_> =
            values.iter().map(|(value, root)| self.put_in(value, *root)).try_collect()?;
        if values.len() < count {
            let expanded = cleared(&self.terms, &self.proper.powers, &self.factors, self.board.control)?;
            for exponent in (values.len()..count).rev() {
                sections.push(self.compare_coefficients(&expanded, exponent)?);
            }
        }
        Ok(sections)
    }

    /// `root` is the factor that `value` is a root of.
    fn put_in(&mut self, value: &Polynomial, root: Option<usize>) -> Result<Section> {
        let Ansatz { board, factors, proper, variable, .. } = &*self;
        let (name, image) = (board.name(*variable), board.plain(value)?);
        let at = |polynomial: &Polynomial| polynomial.substituted(*variable, value, board.control);
        let show = |polynomial: &Polynomial| board.substituted(polynomial, *variable, &image);
        let (left, mut right, mut surviving) = (at(&proper.numerator)?, Polynomial::zero(), Vec::new());
        let values: Vec<Polynomial> = factors.iter().map(at).try_collect()?;
        for term in &self.terms {
            let at_value = Term { numerator: at(&term.numerator)?, powers: term.powers.clone() };
            let share = cleared(&[at_value], &proper.powers, &values, board.control)?;
            if !share.is_zero() {
                // A share that is too long to write ends the work before the shares are added up.
                board.plain(&share)?;
                surviving.push((false, shown_cleared(term, &proper.powers, factors, &show)?));
                right = &right + &share;
            }
        }
        let words = match root {
            Some(factor) => say(
                "Put {} = {}. Then {} is zero, and every term that has this factor drops out:",
                [name, image.clone(), board.plain(&factors[factor])?],
            ),
            None => say("Any value gives an equation. Put {} = {}:", [name, image.clone()]),
        };
        let lines = vec![words, equation([show(&proper.numerator)?, Math::sum(surviving)])];
        self.solve_for_one(lines, &left, &right)
    }

    /// `expanded` is the side with the unknowns, multiplied out.
    fn compare_coefficients(&mut self, expanded: &Polynomial, exponent: usize) -> Result<Section> {
        let coefficient = |side: &Polynomial| {
            side.coefficients_in(self.variable).into_iter().nth(exponent).unwrap_or_else(Polynomial::zero)
        };
        let (left, right) = (coefficient(&self.proper.numerator), coefficient(expanded));
        let start =
            if self.board.field.as_finite().is_some() { "No other value is left to put in. " } else { "" };
        let words = match exponent as u32 {
            0 => say(
                format!("{start}Multiply out, and compare the terms without {{}}:"),
                [self.board.name(self.variable)],
            ),
            exponent => say(
                format!("{start}Multiply out, and compare the coefficients of {{}}:"),
                [self.board.name(self.variable).power(exponent)],
            ),
        };
        self.solve_for_one(vec![words], &left, &right)
    }

    /// Goes on from the `lines` that lead to the equation of `left` and `right`.
    fn solve_for_one(
        &mut self,
        mut lines: Vec<Line>,
        left: &Polynomial,
        right: &Polynomial,
    ) -> Result<Section> {
        let (board, reduced) = (&self.board, self.with_known(right)?);
        lines.push(equation([board.plain(left)?, board.collected(right)?]));
        let mut formulas = Vec::new();
        for (unknown, value) in self.known.iter().filter(|known| right.degree_in(known.0) > 0) {
            formulas.extend([board.name(*unknown), board.collected(value)?]);
        }
        if !formulas.is_empty() {
            lines.push(Line::Sentence(
                format!("With {}, this is", listed("{} = {}", formulas.len() / 2)),
                formulas,
            ));
            lines.push(equation([board.plain(left)?, board.collected(&reduced)?]));
        }
        let difference = &reduced - left;
        let (unknown, image) = solved(&difference).ok_or(Bug("an equation of a worked solution is void"))?;
        let (written, slope) = (board.collected(&image)?, difference.lead_in(unknown));
        let mut members = vec![board.name(unknown), written.clone()];
        // To divide by an algebraic number, or modulo a prime, is a step of its own.
        let is_plain = slope.is_rational() || slope.leading_coefficient().is_one();
        if !is_plain && image.is_constant() && !image.is_zero() && board.field.parameter_count() == 0 {
            members.insert(1, board.plain(&(&image * &slope))?.over(vec![board.plain(&slope)?]));
        }
        lines.push(equation(members));
        let mut found = Vec::from_iter(image.is_constant().then_some(unknown));
        for (other, earlier) in self.known.iter_mut().filter(|known| known.1.degree_in(unknown) > 0) {
            let before = board.substituted(earlier, unknown, &written)?;
            *earlier = earlier.substituted(unknown, &image, board.control)?;
            lines.push(equation([board.name(*other), before, board.collected(earlier)?]));
            found.extend(earlier.is_constant().then_some(*other));
        }
        self.known.push((unknown, image));
        let title = match found.iter().map(|&unknown| &board.names()[unknown]).join(", ") {
            names if names.is_empty() => format!("An equation for {}", board.names()[unknown]),
            names => format!("Find {names}"),
        };
        Ok(Section::new(title, lines))
    }
}
