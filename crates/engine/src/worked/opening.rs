//! What a solution starts from: its field, and the factors that split over it.

use itertools::Itertools;

use super::board::{Board, solved};
use super::{Line, Math, Section, WorkedFault, equation, say};
use crate::algebra::{Monomial, Polynomial, Scalar};
use crate::control::Control;
use crate::error::Result;
use crate::function::{Factor, Function};
use crate::options::{Options, Split};
use crate::{api, model, split};

pub(super) struct Problem {
    pub function: Function,
    /// Its factors before they were split, as they are shown.
    unsplit: Vec<Polynomial>,
    pub split: Option<Split>,
}

impl Problem {
    pub(super) fn new(typed: &api::Function, options: &Options, control: &Control) -> Result<Problem> {
        if (Options { split: None, in_variable: None, ..options.clone() }) != Options::default() {
            return Err(WorkedFault::Options.into());
        }
        let [before, function] =
            split::over_one_field(&typed.input, &typed.reduced, &typed.field, options, control)?;
        Ok(Problem {
            function,
            unsplit: before.factors.iter().map(Factor::shown).collect(),
            split: options.split,
        })
    }

    /// The factors as they are shown.
    pub(super) fn factors(&self) -> Vec<Polynomial> {
        self.function.factors.iter().map(Factor::shown).collect()
    }

    /// How each factor splits that does. `board` has the variables of the function.
    pub(super) fn splittings(&self, board: &Board) -> Result<Vec<Line>> {
        let (factors, mut lines) = (self.factors(), Vec::new());
        for whole in self.unsplit.iter().filter(|whole| !whole.is_linear()) {
            let mut unit = whole.clone();
            let exponents: Vec<u32> =
                factors.iter().map(|factor| unit.remove_factor(factor, 1, board.control)).try_collect()?;
            let parts =
                factors.iter().zip(&exponents).filter(|part| *part.1 > 0).map(|part| part.0).collect_vec();
            if parts.len() < 2 {
                continue;
            }
            lines.push(reason(whole, &parts, board)?);
            let has_unit = !(&unit - &Polynomial::one()).is_zero();
            let unit = has_unit.then(|| board.plain(&unit)).transpose()?;
            let product = Math::product(unit.into_iter().chain(board.powers(&exponents, &factors)?));
            lines.push(equation([board.plain(whole)?, product]));
        }
        Ok(lines)
    }

    /// Why each nonlinear factor is not split.
    pub(super) fn whole_factors(&self, board: &Board) -> Result<Vec<Line>> {
        let nonlinear = self.factors().into_iter().filter(|factor| !factor.is_linear());
        nonlinear.map(|factor| Ok(say(self.why_whole(&factor, board)?, [board.plain(&factor)?]))).collect()
    }

    fn why_whole(&self, factor: &Polynomial, board: &Board) -> Result<&'static str> {
        let (field, degrees) = (&board.field, factor.degrees());
        let in_one = factor.renamed(&vec![0; degrees.variable_span()]);
        Ok(match self.split {
            None if field.is_rational() => {
                "{} has no smaller factors with rational coefficients, so it stays whole."
            }
            None => "{} has no smaller factors with such coefficients, so it stays whole.",
            _ if degrees.powers().count() > 1 => "No way to split {} further was found, so it stays whole.",
            Some(Split::Real) if split::is_definite(&in_one, field, board.control)? => {
                "{} has no real roots, so it stays whole."
            }
            Some(Split::Real) if factor.terms().any(|term| !field.is_free_of_parameters(&term.1)) => {
                "How {} splits over the reals may depend on the constants in it, so it stays whole."
            }
            Some(_) => "To split {} as well would take too many new numbers, so it stays whole.",
        })
    }
}

/// The sentence that leads from `whole` to the product of its `parts`.
fn reason(whole: &Polynomial, parts: &[&Polynomial], board: &Board) -> Result<Line> {
    let mut formulas = vec![board.plain(whole)?];
    let variable = whole.degrees().powers().map(|power| power.0).exactly_one().ok();
    let Some(variable) = variable.filter(|_| parts.iter().all(|part| part.is_linear())) else {
        return Ok(Line::Sentence("With these numbers, {} is a product:".into(), formulas));
    };
    let mut words = "{} has the roots".to_owned();
    if let [constant, slope, lead] = &whole.coefficients_in(variable)[..] {
        let four = Polynomial::constant(4);
        let product = Math::product([board.plain(&four)?, board.plain(lead)?, board.plain(constant)?]);
        let mut sides = vec![
            Math::sum([(false, board.plain(slope)?.power(2)), (true, product)]),
            board.plain(&(&(slope * slope) - &(&four * &(lead * constant))))?,
        ];
        sides.dedup_by_key(|side| side.to_string());
        let discriminant = vec!["{}"; sides.len()].join(" = ");
        words = format!("{{}} has the discriminant {discriminant}. By the quadratic formula, its roots are");
        formulas.extend(sides);
    }
    for (_, root) in parts.iter().filter_map(|part| solved(part)) {
        formulas.push(board.plain(&root)?);
    }
    Ok(Line::Sentence(format!("{words} {}. So", listed("{}", parts.len())), formulas))
}

/// `count` copies of `item`, as in a sentence.
pub(super) fn listed(item: &str, count: usize) -> String {
    match count.checked_sub(1) {
        Some(0) | None => item.repeat(count),
        Some(others) => format!("{} and {item}", vec![item; others].join(", ")),
    }
}

/// For a function that stands before these powers of names.
pub(super) fn coefficient_of(multiplier: &[(String, i32)]) -> Section {
    let powers = |sign: i32| {
        let own = multiplier.iter().filter(move |power| power.1.signum() == sign);
        own.map(|(name, power)| {
            Math::Polynomial(model::Polynomial::variable(name)).power(power.unsigned_abs())
        })
    };
    let words = "The function below is the coefficient of {}. Multiply the answer by that.";
    Section::new("The rational part", vec![say(words, [Math::product(powers(1)).over(powers(-1).collect())])])
}

/// How to calculate in the field of `board`, unless that is ℚ.
pub(super) fn numbers(board: &Board) -> Option<Section> {
    let (field, mut lines) = (&board.field, Vec::new());
    if let Some(prime) = field.as_finite().map(|field| field.prime()) {
        lines.push(say(
            format!(
                "All arithmetic is modulo {prime}: numbers that differ by a multiple of {prime} are equal. Each result is written as the integer nearest to 0."
            ),
            [],
        ));
    }
    let (first, count) = (board.names().len() - field.symbol_count(), field.parameter_count());
    if count > 0 {
        let role = if count == 1 { "a constant" } else { "constants" };
        let words = format!(
            "Treat {} as {role}. The steps hold for all values that make no denominator zero.",
            listed("{}", count)
        );
        lines.push(Line::Sentence(words, (first..first + count).map(|symbol| board.name(symbol)).collect()));
    }
    for (minimal, symbol) in field.minimal_polynomials(first).zip(first + count..) {
        let degree = minimal.degree_in(symbol);
        let rest = &Polynomial::term(Monomial::power(symbol, degree), Scalar::from(1)) - &minimal;
        lines.push(say(
            "The coefficients may hold {}, a number with {} = {}.",
            [board.name(symbol), board.name(symbol).power(degree), board.flat(rest)],
        ));
    }
    (!lines.is_empty()).then(|| Section::new("The numbers", lines))
}
