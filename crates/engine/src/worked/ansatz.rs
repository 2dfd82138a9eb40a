//! The method of a calculus course, in one variable: divide, write unknown numerators, and put in values.

use itertools::Itertools;

use super::math::{Math, lacking, plain, powers, solved, sum_of};
use super::{Line, Section, Solution, WorkedFault, equation, say};
use crate::control::Control;
use crate::error::{Bug, Result};
use crate::model::{Fraction, Polynomial, Power, Term};

pub(super) const MAX_NUMERATOR_DEGREE: u32 = 40;
/// The unknowns. The letters that stand for constants in some systems are left out.
const LETTERS: [&str; 17] =
    ["A", "B", "C", "D", "F", "G", "H", "J", "K", "L", "M", "P", "Q", "R", "T", "U", "V"];

struct Ansatz<'a> {
    variable: &'a str,
    factors: Vec<Polynomial>,
    denominator: Vec<Power>,
    /// The numerator after long division.
    remainder: Polynomial,
    /// Their numerators hold the unknowns.
    terms: Vec<Term>,
    unknowns: Vec<&'static str>,
    /// Each unknown that has been solved for, in those that have not.
    known: Vec<(&'static str, Polynomial)>,
}

pub(super) fn solve(function: &Fraction, variable: &str, control: &Control) -> Result<Solution> {
    let factors = function.factors.iter().map(|factor| factor.polynomial.clone()).collect_vec();
    let denominator = Power::list(&function.factors.iter().map(|factor| factor.multiplicity).collect_vec());
    let count: u32 = denominator.iter().map(|power| power.power * factors[power.factor].degree()).sum();
    if count as usize >= LETTERS.len() || function.numerator.degree() > MAX_NUMERATOR_DEGREE {
        return Err(WorkedFault::TooLarge.into());
    }
    let over_all = |numerator: &Polynomial| Term::new(numerator.clone(), denominator.clone());
    let whole = sum_of([&over_all(&function.numerator)], &factors);
    let mut first = vec![
        say("In lowest terms, and with its denominator factored, the function is", []),
        equation([whole.clone()]),
    ];
    let irreducible = factors.iter().filter(|factor| factor.degree() > 1);
    first.extend(irreducible.map(|factor| {
        say("{} has no smaller factors with rational coefficients, so it stays whole.", [factor.into()])
    }));
    let mut sections = vec![Section::new("Factor the denominator", first)];

    let divisor = multiplied(&denominator, &factors);
    let (quotient, remainder, mut lines) = divide(&function.numerator, &divisor, variable);
    let quotient = Term::new(quotient, Vec::new());
    if !quotient.numerator.is_zero() && count > 0 {
        lines.extend([
            say("What is left has a lower degree than the denominator. So", []),
            equation([whole.clone(), sum_of([&quotient, &over_all(&remainder)], &factors)]),
        ]);
        sections.push(Section::new("Long division", lines));
    }

    let mut ansatz = Ansatz::new(variable, factors, denominator, remainder);
    if count > 0 {
        sections.extend(ansatz.introduction());
        sections.extend(ansatz.find_unknowns(control)?);
    }
    let found = |term: &Term| Term::new(ansatz.with_known(&term.numerator), term.denominator.clone());
    let terms = [quotient].into_iter().chain(ansatz.terms.iter().map(found)).collect_vec();
    if ansatz.cleared(&terms) != function.numerator {
        return Err(Bug("a worked solution does not add up to the function").into());
    }
    sections.push(Section::new("The answer", vec![equation([whole, sum_of(&terms, &ansatz.factors)])]));
    Ok(Solution { sections })
}

fn multiplied(powers: &[Power], factors: &[Polynomial]) -> Polynomial {
    let copies =
        powers.iter().flat_map(|power| std::iter::repeat_n(&factors[power.factor], power.power as usize));
    copies.fold(1.into(), |product, factor| &product * factor)
}

/// The quotient, the remainder, and each subtraction on the way.
fn divide(
    numerator: &Polynomial,
    divisor: &Polynomial,
    variable: &str,
) -> (Polynomial, Polynomial, Vec<Line>) {
    let words = "The numerator's degree is not lower than the denominator's, so divide by {}. Each time, subtract the multiple that removes the highest power:";
    let (mut quotient, mut rest, mut lines) =
        (Polynomial::default(), numerator.clone(), vec![say(words, [divisor.into()])]);
    let lead = |polynomial: &Polynomial| {
        polynomial.terms().max_by_key(|term| term.1.first().map(|power| power.1)).map(|term| term.0)
    };
    while let (Some(above), Some(below), Some(exponent)) =
        (lead(&rest), lead(divisor), rest.degree().checked_sub(divisor.degree()))
    {
        let step = Polynomial::from_terms([(above / below, vec![(variable, exponent)])]);
        let next = &rest - &(&step * divisor);
        lines.push(equation([
            Math::sum([(false, plain(&rest)), (true, Math::product([plain(&step), divisor.into()]))]),
            plain(&next),
        ]));
        (quotient, rest) = (quotient + step, next);
    }
    (quotient, rest, lines)
}

impl<'a> Ansatz<'a> {
    fn new(
        variable: &'a str,
        factors: Vec<Polynomial>,
        denominator: Vec<Power>,
        remainder: Polynomial,
    ) -> Self {
        let (mut letters, mut unknowns, mut terms) =
            (LETTERS.into_iter().filter(|letter| *letter != variable), Vec::new(), Vec::new());
        for &Power { factor, power } in &denominator {
            for power in 1..=power {
                let summands = (0..factors[factor].degree()).rev().zip(letters.by_ref()).collect_vec();
                unknowns.extend(summands.iter().map(|summand| summand.1));
                let summand =
                    |(exponent, letter)| (num_traits::one(), vec![(letter, 1), (variable, exponent)]);
                terms.push(Term::new(
                    Polynomial::from_terms(summands.into_iter().map(summand)),
                    vec![Power::new(factor, power)],
                ));
            }
        }
        Ansatz { variable, factors, denominator, remainder, terms, unknowns, known: Vec::new() }
    }

    /// The sum of `terms` times the denominator.
    fn cleared(&self, terms: &[Term]) -> Polynomial {
        let cleared = |term: &Term| {
            &term.numerator * &multiplied(&lacking(&self.denominator, &term.denominator), &self.factors)
        };
        terms.iter().map(cleared).fold(Polynomial::default(), |sum, term| sum + term)
    }

    /// The same, not multiplied out, and with each polynomial as `show` makes it.
    fn cleared_math<'t>(
        &self,
        terms: impl IntoIterator<Item = &'t Term>,
        show: impl Fn(&Polynomial) -> Math,
    ) -> Math {
        Math::sum(terms.into_iter().map(|term| {
            let others = powers(&lacking(&self.denominator, &term.denominator), &self.factors, &show);
            (false, Math::product([show(&term.numerator)].into_iter().chain(others)))
        }))
    }

    fn with_known(&self, polynomial: &Polynomial) -> Polynomial {
        self.known
            .iter()
            .fold(polynomial.clone(), |polynomial, (name, value)| polynomial.substitute(name, value))
    }

    fn introduction(&self) -> [Section; 2] {
        let proper = sum_of([&Term::new(self.remainder.clone(), self.denominator.clone())], &self.factors);
        let form = "Write one fraction for each power of each factor. Its numerator is unknown, and has a lower degree than the factor:";
        let cleared = say(
            "Multiply both sides by the denominator. This must hold for every {}:",
            [plain(&Polynomial::variable(self.variable))],
        );
        [
            Section::new(
                "The form of the answer",
                vec![say(form, []), equation([proper, sum_of(&self.terms, &self.factors)])],
            ),
            Section::new(
                "Clear the denominators",
                vec![cleared, equation([plain(&self.remainder), self.cleared_math(&self.terms, plain)])],
            ),
        ]
    }

    /// The roots of the linear factors come first. Any other values then give independent equations, since
    /// two polynomials that agree at more points than their degree are equal.
    fn find_unknowns(&mut self, control: &Control) -> Result<Vec<Section>> {
        let linear = self.factors.iter().filter(|factor| factor.degree() == 1);
        let roots = linear
            .filter_map(|factor| Some((solved(factor, [self.variable])?.1, Some(factor.clone()))))
            .collect_vec();
        let small =
            (0..).map(|step: i64| Polynomial::from(if step % 2 == 1 { (step + 1) / 2 } else { -step / 2 }));
        let others =
            small.filter(|value| roots.iter().all(|root| root.0 != *value)).map(|value| (value, None));
        let values = roots.iter().cloned().chain(others).take(self.unknowns.len());
        values
            .map(|(value, factor)| control.work(10_000).and_then(|()| self.put_in(&value, factor.as_ref())))
            .collect()
    }

    /// Solves for one more unknown. `factor` is the one that `value` is a root of.
    fn put_in(&mut self, value: &Polynomial, factor: Option<&Polynomial>) -> Result<Section> {
        let (variable, name) = (self.variable, plain(&Polynomial::variable(self.variable)));
        let at = |polynomial: &Polynomial| polynomial.substitute(variable, value);
        let show = |polynomial: &Polynomial| Math::substituted(polynomial, variable, value);
        let surviving =
            self.terms.iter().filter(|term| !at(&self.cleared(std::slice::from_ref(term))).is_zero());
        let (left, right) = (at(&self.remainder), at(&self.cleared(&self.terms)));
        let mut lines = vec![
            match factor {
                Some(factor) => say(
                    "Put {} = {}. Then {} is zero, and every term that has this factor drops out:",
                    [name, value.into(), factor.into()],
                ),
                None => say("Any value gives an equation. Put {} = {}:", [name, value.into()]),
            },
            equation([show(&self.remainder), self.cleared_math(surviving, show)]),
            equation([plain(&left), plain(&right)]),
        ];
        let reduced = self.with_known(&right);
        if reduced != right {
            let used = self.known.iter().filter(|(name, _)| right.variables().contains(name));
            let formulas = used
                .flat_map(|(name, value)| [plain(&Polynomial::variable(*name)), value.into()])
                .collect_vec();
            let words = format!("With {}, this is", vec!["{} = {}"; formulas.len() / 2].join(" and "));
            lines.extend([Line::Sentence(words, formulas), equation([plain(&left), plain(&reduced)])]);
        }
        let (unknown, image) = solved(&(reduced - left), self.unknowns.clone())
            .ok_or(Bug("an equation of a worked solution is void"))?;
        let solution =
            |name: &str, value: &Polynomial| equation([plain(&Polynomial::variable(name)), value.into()]);
        lines.push(solution(unknown, &image));
        let mut found = Vec::from_iter(image.as_constant().map(|_| unknown));
        for (name, earlier) in self.known.iter_mut().filter(|known| known.1.variables().contains(&unknown)) {
            let shown = Math::substituted(earlier, unknown, &image);
            *earlier = earlier.substitute(unknown, &image);
            lines.push(equation([plain(&Polynomial::variable(*name)), shown, plain(earlier)]));
            found.extend(earlier.as_constant().map(|_| *name));
        }
        self.known.push((unknown, image));
        let title = if found.is_empty() {
            format!("An equation for {unknown}")
        } else {
            format!("Find {}", found.join(", "))
        };
        Ok(Section::new(title, lines))
    }
}
