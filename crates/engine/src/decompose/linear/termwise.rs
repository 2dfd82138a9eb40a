//! A function in lowest terms: one fraction, or a sum that is too large to put over one denominator.
//!
//! Forty kilobytes of small fractions can have gigabytes of common numerator. Such a sum is cancelled
//! and decomposed term by term; over linear factors, with the same result.

use std::borrow::Cow;

use super::straighten::straighten;
use super::{optimal, residues};
use crate::algebra::{Field, Modular, Polynomial, Random};
use crate::budget;
use crate::control::{Control, Stage};
use crate::decompose::{Term, summands};
use crate::error::{Bug, Result};
use crate::function::{Evaluated, Factor, Factoriser, Fractions, Function, positions};
use crate::limits::check_size;
use crate::model;
use crate::syntax::Expression;

/// A term with more monomials goes through the residue recursion on its own first. Straightening it
/// directly would carry all those monomials through every denominator that divides its own.
const SHORT_NUMERATOR: usize = 16;

#[derive(Clone, Debug)]
pub(crate) enum LowestTerms {
    Fraction(Function),
    Sum(Sum),
}

/// Invariant: each factor has the order of its pole.
#[derive(Clone, Debug)]
pub(crate) struct Sum {
    /// 1 over the reduced denominator.
    pub poles: Function,
    pub terms: Vec<Term>,
}

impl LowestTerms {
    /// What `input` comes to over `field`.
    pub(crate) fn new(input: &Expression, field: &Field, control: &Control) -> Result<LowestTerms> {
        LowestTerms::lifted(input, &Factoriser::new(field), control)
    }

    pub(crate) fn lifted(
        input: &Expression,
        factoriser: &Factoriser,
        control: &Control,
    ) -> Result<LowestTerms> {
        let field = &factoriser.field;
        let fractions = match Evaluated::new(input, factoriser, control)? {
            other if !field.is_rational() => other.lifted(input, factoriser, control)?,
            Evaluated::Function(function) => return Ok(LowestTerms::Fraction(function)),
            Evaluated::Fractions(fractions) => fractions,
        };
        if fractions.terms.len() == 1 && !field.is_rational() {
            return fractions.in_lowest_terms(control).map(LowestTerms::Fraction);
        }
        let sum = Sum::new(fractions, control)?;
        let budget = if sum.poles.factors.is_empty() { u64::MAX } else { budget::EXPANDING_A_CANCELLED_SUM };
        let fraction = control.attempt(budget, || sum.expanded(control))?;
        Ok(fraction.map_or(LowestTerms::Sum(sum), LowestTerms::Fraction))
    }

    /// The summands of `input`, however small their common denominator is.
    pub(crate) fn as_typed(input: &Expression, field: &Field, control: &Control) -> Result<LowestTerms> {
        let factoriser = &Factoriser::new(field);
        let fractions = match Evaluated::with_allowance(input, 0, factoriser, control)? {
            other if !field.is_rational() => other.lifted(input, factoriser, control)?,
            Evaluated::Function(function) => return Ok(LowestTerms::Fraction(function)),
            Evaluated::Fractions(fractions) => fractions,
        };
        Sum::new(fractions, control).map(LowestTerms::Sum)
    }

    /// A function with the same variables, poles and cancelled factors.
    pub(crate) fn poles(&self) -> &Function {
        match self {
            LowestTerms::Fraction(function) | LowestTerms::Sum(Sum { poles: function, .. }) => function,
        }
    }

    /// As one fraction, whatever that takes.
    pub(crate) fn fraction(&self, control: &Control) -> Result<Cow<'_, Function>> {
        match self {
            LowestTerms::Fraction(function) => Ok(Cow::Borrowed(function)),
            LowestTerms::Sum(sum) => sum.expanded(control).map(Cow::Owned),
        }
    }

    /// As terms in the variables of `other`, and over its factors, which include all the poles.
    pub(crate) fn terms_over(&self, other: &Function) -> Result<Vec<Term>> {
        let own = self.poles();
        let images = positions(&own.variables, &other.variables)?;
        let place = |factor: &Factor| {
            let polynomial = factor.polynomial.renamed(&images);
            other
                .factors
                .iter()
                .position(|known| known.polynomial == polynomial)
                .ok_or(Bug("an unlisted pole"))
        };
        let places = own.factors.iter().map(place).collect::<Result<Vec<_>, _>>()?;
        let term = |numerator: &Polynomial, own_powers: &[u32]| {
            let mut powers = vec![0; other.factors.len()];
            places.iter().zip(own_powers).for_each(|(&place, &power)| powers[place] = power);
            Term { numerator: numerator.renamed(&images), powers }
        };
        Ok(match self {
            LowestTerms::Fraction(function) => vec![term(&function.numerator, &function.multiplicities())],
            LowestTerms::Sum(sum) => sum.terms.iter().map(|own| term(&own.numerator, &own.powers)).collect(),
        })
    }

    pub(crate) fn model(&self, max_monomials: usize, control: &Control) -> Result<model::Fraction> {
        let fraction = self.poles().model(max_monomials, control)?;
        Ok(match self {
            LowestTerms::Fraction(_) => fraction,
            LowestTerms::Sum(_) => model::Fraction {
                numerator: model::Polynomial::default(),
                omitted_monomials: model::NOT_EXPANDED,
                ..fraction
            },
        })
    }
}

impl Sum {
    fn new(Fractions { variables, field, factors, terms }: Fractions, control: &Control) -> Result<Sum> {
        control.begin(Stage::Reducing, factors.len())?;
        let terms = terms.into_iter().map(|(numerator, powers)| Term { numerator, powers }).collect();
        let mut poles =
            Function { variables, field, numerator: Polynomial::one(), factors, cancelled: Vec::new() };
        let typed = poles.factors.clone();
        let mut terms = in_lowest_terms(terms, &mut poles, control)?;
        poles.cancelled = Factor::cancelled(typed, &poles.factors);
        for term in &mut terms {
            let mut factors = poles.factors.iter();
            term.powers.retain(|_| factors.next().is_some_and(|factor| factor.multiplicity > 0));
        }
        poles.factors.retain(|factor| factor.multiplicity > 0);
        Ok(Sum { poles, terms })
    }

    pub(crate) fn expanded(&self, control: &Control) -> Result<Function> {
        let whole = self.poles.multiplicities();
        let numerator = Term::numerator_over(self.terms.clone(), &whole, &self.poles.factors, control)?;
        Ok(self.poles.with_numerator(numerator))
    }
}

/// Algorithm 1 on a sum over the factors of `poles`. Their multiplicities become the orders of
/// its poles, and no term that is returned passes them.
pub(crate) fn in_lowest_terms(
    terms: Vec<Term>,
    poles: &mut Function,
    control: &Control,
) -> Result<Vec<Term>> {
    if !poles.is_linear() {
        let terms = summands::in_lowest_terms(terms, poles, control)?;
        let is_left = |pole: &Factor| pole.multiplicity > 0 && !pole.polynomial.is_linear();
        return if poles.factors.iter().any(is_left) { Ok(terms) } else { narrowed(terms, poles, control) };
    }
    let mut terms = narrowed(terms, poles, control)?;
    for factor in 0..poles.factors.len() {
        control.advance(Stage::Reducing, factor);
        loop {
            let order = poles.factors[factor].multiplicity;
            let is_leading = |term: &Term| term.powers[factor] == order;
            control.work(terms.len())?;
            let value = || residue(terms.iter().filter(|term| is_leading(term)), factor, poles);
            if order == 0 || value().is_some_and(|value| !value.is_zero()) {
                break;
            }
            // With this factor first, the terms that keep its power are those of its residue.
            let mut forms = optimal::forms(poles, true);
            forms.sort_by_cached_key(|form| (form.factor != factor, form.multiplicity));
            let leading = terms.extract_if(.., |term| is_leading(term)).collect();
            let lowered = straighten(leading, &forms, control)?;
            let is_pole = lowered.iter().any(|leaf| is_leading(&leaf.term));
            terms =
                Term::collect(terms.into_iter().chain(lowered.into_iter().map(|leaf| leaf.term)), control)?;
            fit_multiplicities(poles, &terms, control)?;
            if is_pole {
                break;
            }
        }
    }
    Ok(terms)
}

/// Terms that are independent over the numbers, so that a sum that is zero has none.
pub(crate) fn in_normal_form(terms: Vec<Term>, poles: &mut Function, control: &Control) -> Result<Vec<Term>> {
    let terms = narrowed(terms, poles, control)?;
    let leaves = straighten(terms, &optimal::forms(poles, false), control)?;
    Ok(leaves.into_iter().map(|leaf| leaf.term).collect())
}

/// Makes `poles` the least common denominator of `terms`.
fn fit_multiplicities(poles: &mut Function, terms: &[Term], control: &Control) -> Result<()> {
    for (index, pole) in poles.factors.iter_mut().enumerate() {
        pole.multiplicity = terms.iter().map(|term| term.powers[index]).max().unwrap_or(0);
    }
    control.work(terms.len() * poles.factors.len())
}

/// Each term with a long numerator or many factors is replaced by its own decomposition, and `poles`
/// is fitted to the result.
fn narrowed(terms: Vec<Term>, poles: &mut Function, control: &Control) -> Result<Vec<Term>> {
    let terms = Term::collect(terms, control)?;
    let mut forms = poles.clone();
    let (mut narrow, mut bytes) = (Vec::with_capacity(terms.len()), 0);
    for term in terms {
        if term.numerator.len() <= SHORT_NUMERATOR && term.support().len() <= poles.variables.len() {
            narrow.push(term);
            continue;
        }
        forms.factors.iter_mut().zip(&term.powers).for_each(|(factor, &power)| factor.multiplicity = power);
        let leaves = residues::decompose(
            &term.numerator,
            optimal::forms(&forms, false),
            term.powers.len(),
            None,
            control,
        )?;
        bytes += leaves.iter().map(|leaf| leaf.term.bytes()).sum::<u64>();
        check_size(bytes)?;
        narrow.extend(leaves.into_iter().map(|leaf| leaf.term));
    }
    let terms = Term::collect(narrow, control)?;
    fit_multiplicities(poles, &terms, control)?;
    Ok(terms)
}

/// The sum of the `leading` terms without `factor`, at a point of its hyperplane modulo a prime.
fn residue<'a>(leading: impl Iterator<Item = &'a Term>, factor: usize, poles: &Function) -> Option<Modular> {
    let field = poles.field.projections().next()?;
    let mut point = field.point(poles.variables.len(), &mut Random::new(0));
    let form = &poles.factors[factor].polynomial;
    let axis = form.first_variable()?;
    let slope = field.scalar(&form.leading_coefficient())?;
    point[axis] = field.sub(point[axis], field.divide(form.value_in(&field, &point)?, slope)?);
    let values = poles.factors.iter().map(|pole| pole.polynomial.value_in(&field, &point));
    let mut values: Vec<Modular> = values.collect::<Option<_>>()?;
    values[factor] = field.one();
    Term::value_of_sum(leading, &values, &field, &point)
}

#[cfg(test)]
mod tests {
    use super::{LowestTerms, Sum};
    use crate::algebra::Random;
    use crate::control::Control;
    use crate::decompose::Answer;
    use crate::function::{Evaluated, Function};
    use crate::options::{Goal, Options};
    use crate::syntax::parse;

    const FORMS: [&str; 12] =
        ["x", "y", "z", "x+y", "y-x", "x+y+z", "2*y-z", "x-1", "1-y", "x+y-1", "z+2", "2*x+2*y+3"];
    const NUMERATORS: [&str; 6] = ["1", "-3", "x", "y*z/2", "(x+y)", "(x-2*y+z+1)^3"];

    fn pick<'a>(choices: &[&'a str], random: &mut Random) -> &'a str {
        choices[random.below(choices.len() as u64) as usize]
    }

    fn fraction(random: &mut Random) -> String {
        let below: String = (0..random.below(6)).map(|_| format!("/({})", pick(&FORMS, random))).collect();
        format!("{}{below}", pick(&NUMERATORS, random))
    }

    /// Nested sums, with summands that cancel a pole of one another.
    fn sum(depth: u32, random: &mut Random) -> String {
        let summand = |_| match random.below(if depth == 0 { 3 } else { 5 }) {
            0 => {
                let [first, second] = [(); 2].map(|()| pick(&FORMS, random));
                let factor = fraction(random);
                format!("+({factor})*({first}+{second})/({first})-({factor})*({second})/({first})")
            }
            1 | 2 => format!("+{}", fraction(random)),
            3 => format!("-({})", sum(depth - 1, random)),
            _ => format!("+({})*({})", fraction(random), sum(depth - 1, random)),
        };
        (0..3).map(summand).collect()
    }

    #[test]
    fn a_sum_decomposes_term_by_term_as_it_does_over_one_denominator() {
        let (mut random, control) = (Random::new(1), Control::default());
        let listed =
            Options { form: Goal::Independent, factors: Some(FORMS.join(",") + ",w"), ..Options::default() };
        let (mut sums, mut cancelling) = (0, 0);
        for _ in 0..150 {
            let text = sum(1, &mut random);
            let input = parse(&text, &control).unwrap();
            let Evaluated::Fractions(fractions) =
                Evaluated::with_allowance(&input, 0, &Default::default(), &control).unwrap()
            else {
                continue;
            };
            let spread = LowestTerms::Sum(Sum::new(fractions, &control).unwrap());
            let whole = LowestTerms::Fraction(Function::from_expression(&input, &control).unwrap());
            assert_eq!(
                spread.fraction(&control).unwrap().model(usize::MAX, &control).unwrap(),
                whole.model(usize::MAX, &control).unwrap(),
                "{text}"
            );
            for options in [&Options::default(), &listed, &Options { strict: true, ..Options::default() }] {
                let answer =
                    |function| Answer::new(&input, function, options, &control).unwrap().into_model();
                assert_eq!(answer(&spread), answer(&whole), "{text}");
            }
            sums += 1;
            cancelling += usize::from(!whole.poles().cancelled.is_empty());
        }
        assert!(sums > 100 && cancelling > 50, "{sums} sums, of which {cancelling} cancel");
    }
}
