//! Decompositions over a field that the function itself decides, and their numbers as decimals.
//!
//! In several variables the field is enlarged until the factors split, and all else is as usual. In one, the
//! fractions over each irreducible factor are split on their own, so no field has to hold all the roots.

mod check;
mod decimals;
mod numbers;
mod reciprocal;
mod root_sums;
mod solving;

use itertools::Itertools;

use crate::algebra::{Field, Polynomial};
use crate::control::Control;
use crate::decompose::{Answer, LowestTerms};
use crate::error::{Bug, Detail, Fault, Result};
use crate::function::{Factor, FieldChoice, Function, chosen_field};
use crate::limits::MAX_FIELD_DEGREE;
use crate::model::{self, Claim, Ring};
use crate::options::{Options, Split};
use crate::syntax::Expression;
use solving::Solver;

/// The elements of a larger field are too long to read.
const MAX_READABLE_DEGREE: u32 = 16;
const MAX_DIGITS: u32 = 10_000;

#[derive(Debug, thiserror::Error)]
enum BadSplit {
    #[error("{0} cannot be combined with {1}")]
    Conflict(&'static str, &'static str),
    #[error("the number of digits must be from 1 to {MAX_DIGITS}")]
    Digits,
}

impl Fault for BadSplit {
    fn detail(&self) -> Detail {
        match *self {
            BadSplit::Conflict(first, second) => Detail::ConflictingOptions { first, second },
            BadSplit::Digits => Detail::Other,
        }
    }
}

/// Whether `options` ask for splitting, decimals or a reciprocal variable.
pub(crate) fn is_asked(options: &Options) -> bool {
    options.split.is_some() || options.digits.is_some() || reciprocal::variable(options).is_some()
}

/// The result for `function`, which was read from `input` over the field of `choice`.
pub(crate) fn decompose(
    input: &Expression,
    function: &LowestTerms,
    choice: &FieldChoice,
    options: &Options,
    control: &Control,
) -> Result<model::Decomposition> {
    let poles = function.poles();
    refuse_conflicts(options, &poles.field)?;
    let is_taken = choice
        .variables
        .iter()
        .chain(&poles.variables)
        .chain(&poles.field.names()[..poles.field.parameter_count()])
        .any(|name| name == "I");
    let imaginary_name = ["i", "j"].into_iter().find(|name| choice.options.adjoined().contains(name));
    let imaginary_name = imaginary_name.unwrap_or(if is_taken { "sqrt(-1)" } else { "I" });
    let mut task = Task {
        input,
        options: Options { split: None, digits: None, ..options.clone() },
        imaginary_name,
        control,
    };
    let inverted;
    if let Some(variable) = reciprocal::variable(options) {
        let name;
        (inverted, name) = reciprocal::substituted(input, variable, &poles.variables, control)?;
        (task.input, task.options.in_variable) = (&inverted, Some(name));
    }
    let mut result = match options.split {
        Some(split) => task.split(split, poles, choice)?,
        None if reciprocal::variable(options).is_some() => {
            task.decompose_over(task.input, &poles.field, &task.options)?
        }
        None => Answer::new(input, function, &task.options, control)?.into_model(),
    };
    let Some(digits) = options.digits else {
        if options.split == Some(Split::Real)
            && result.field.as_ref().is_some_and(|field| !field.conjugates.is_empty())
        {
            let note = "Some real factors have no short form, so the sum is over all their complex roots. With decimals (--digits) they are written out.";
            result.notes.push(note.into());
        }
        return Ok(result);
    };
    let mut result = decimals::rounded(
        result,
        digits,
        options.split == Some(Split::Real),
        poles.field.names(),
        imaginary_name,
        control,
    )?;
    if options.split.is_some() && result.variables.len() == 1 && result.form != Claim::Constrained {
        restate_degree(&mut result);
    }
    Ok(result)
}

/// Whether, in one variable, the textbook's decomposition is the one that `options` ask for.
fn is_textbook(options: &Options) -> bool {
    *options == Options::default().method(options.method).shortest(options.shortest)
}

fn refuse_conflicts(options: &Options, field: &Field) -> Result<(), BadSplit> {
    let first = match (options.split, options.digits) {
        (_, Some(digits)) if !(1..=MAX_DIGITS).contains(&digits) => return Err(BadSplit::Digits),
        (Some(_), _) => "splitting",
        (_, Some(_)) => "rounding",
        _ if options.compact => "a reciprocal variable",
        _ => return Ok(()),
    };
    let second = field.as_finite().map(|_| "a modulus").or(options.compact.then_some("the compact form"));
    second.map_or(Ok(()), |second| Err(BadSplit::Conflict(first, second)))
}

struct Task<'a> {
    input: &'a Expression,
    /// For the ordinary decompositions inside, so without `split` and `digits`.
    options: Options,
    imaginary_name: &'a str,
    control: &'a Control<'a>,
}

impl Task<'_> {
    fn decompose_over(
        &self,
        input: &Expression,
        field: &Field,
        options: &Options,
    ) -> Result<model::Decomposition> {
        let mut function = LowestTerms::new(input, field, self.control)?;
        if let Some(name) = &options.in_variable {
            // A fraction may have lost the variable, or an entry of a table never have had it.
            let fraction = function.fraction(self.control)?;
            let fraction =
                fraction.widened(&field.variables_among(fraction.variables.iter().chain([name]))?)?;
            function = LowestTerms::Fraction(reciprocal::with_constant_terms_one(fraction, name));
        }
        Ok(Answer::new(input, &function, options, self.control)?.into_model())
    }

    /// Names for `count` roots that are not among `taken`.
    fn root_names(&self, count: usize, taken: &[String]) -> Vec<String> {
        let is_free = |name: &String| !taken.contains(name) && !self.input.variables.contains(name);
        (1..).map(|number| format!("r{number}")).filter(is_free).take(count).collect()
    }

    fn split(&self, split: Split, poles: &Function, choice: &FieldChoice) -> Result<model::Decomposition> {
        let solver = Solver {
            split,
            imaginary_name: self.imaginary_name,
            max_degree: MAX_READABLE_DEGREE,
            control: self.control,
        };
        let variables = poles.field.variables_among(&self.input.variables)?;
        match (&self.options.in_variable, &variables[..]) {
            (Some(variable), _) if variables.contains(variable) || poles.variables.contains(variable) => {
                let parameters = variables.iter().filter(|name| *name != variable).cloned().collect();
                let field = chosen_field(
                    &FieldChoice { parameters, ..choice.clone() },
                    &self.input.variables,
                    self.control,
                )?;
                self.factor_by_factor(variable, &field, &solver)
            }
            (None, [only]) if is_textbook(&self.options) => {
                let task = Task { options: Options::default(), ..*self };
                let mut result = task.factor_by_factor(only, &poles.field, &solver)?;
                result.form = Claim::Optimal;
                restate_degree(&mut result);
                Ok(result)
            }
            (Some(_), _) => {
                Answer::new(self.input, &LowestTerms::Fraction(poles.clone()), &self.options, self.control)
                    .map(Answer::into_model)
            }
            _ => {
                let solver = Solver { max_degree: MAX_FIELD_DEGREE, ..solver };
                let enlarged = |field, factor: &Factor| self.enlarged(field, &factor.polynomial, &solver);
                self.decompose_over(
                    self.input,
                    &poles.factors.iter().try_fold(poles.field.clone(), enlarged)?,
                    &self.options,
                )
            }
        }
    }

    /// A larger field over which `factor` splits as its restriction to a line does; otherwise `field`.
    fn enlarged(&self, field: Field, factor: &Polynomial, solver: &Solver) -> Result<Field> {
        let control = self.control;
        let Some(image) = simplest_section(factor, &field, control)? else { return Ok(field) };
        let mut larger = solver.splitting_field(&image, &field)?;
        if larger.is_none() && solver.split == Split::Complex {
            larger = self.with_named_roots(&image, field.clone())?;
        }
        let Some(larger) = larger.filter(|larger| larger.symbol_count() > field.symbol_count()) else {
            return Ok(field);
        };
        let count = |polynomial| larger.factorise(polynomial, control).map(|(_, factors)| factors.len());
        Ok(if count(factor)? == count(&image)? { larger } else { field })
    }

    /// The splitting field of a polynomial in variable 0, unless its degree makes the coefficients too long to read.
    fn with_named_roots(&self, polynomial: &Polynomial, mut field: Field) -> Result<Option<Field>> {
        let unsplit = |field: &Field| -> Result<_> {
            Ok(field
                .factorise(polynomial, self.control)?
                .1
                .into_iter()
                .map(|(factor, _)| factor)
                .find(|factor| !factor.is_linear()))
        };
        while let Some(factor) = unsplit(&field)? {
            let Some(name) = self.root_names(1, field.names()).pop() else { break };
            let larger = (field.degree() * factor.total_degree() <= MAX_READABLE_DEGREE)
                .then(|| field.extended(&name, &factor, self.control));
            let Some(larger) = larger.transpose()?.flatten() else { return Ok(None) };
            field = larger;
        }
        Ok(Some(field))
    }

    /// Decomposes over `field`, and then splits the terms of each irreducible factor in a field of their own.
    fn factor_by_factor(
        &self,
        variable: &str,
        field: &Field,
        solver: &Solver,
    ) -> Result<model::Decomposition> {
        let options = Options { in_variable: Some(variable.into()), factors: None, ..self.options.clone() };
        let whole = self.decompose_over(self.input, field, &options)?;
        let mut result = model::Decomposition {
            factors: Vec::new(),
            terms: Vec::new(),
            notes: Vec::new(),
            ..whole.clone()
        };
        let is_pole = |factor: usize| whole.factors[factor].polynomial.variables().contains(&variable);
        let pole_of = |term: &model::Term| {
            term.denominator.iter().map(|below| below.factor).find(|&factor| is_pole(factor))
        };
        for (pole, terms) in &whole.terms.iter().chunk_by(|term| pole_of(term)) {
            let part = model::Decomposition { terms: terms.cloned().collect(), ..whole.clone() };
            if pole.is_none() {
                append(&mut result, &part);
                continue;
            }
            let input = model::Term::formula_of_sum(&part.terms, &part.factors)
                .ok_or(Bug("a term lacks its factor"))?
                .0;
            let fraction = Function::over(&input, &whole.variables, field, self.control)?;
            let polynomial = &fraction.factors[0].polynomial;
            let part = match solver.splitting_field(polynomial, field)? {
                Some(larger) if larger.symbol_count() == field.symbol_count() => part,
                Some(larger) => self.decompose_over(&input, &larger, &options)?,
                None if solver.split == Split::Real
                    && field.parameter_count() > 0
                    && !polynomial.is_rational() =>
                {
                    let name = fraction.factors[0].name(&fraction.variables);
                    result.notes.push(format!(
                        "Whether the roots of {name} are real depends on the parameters, so it stays whole."
                    ));
                    part
                }
                None if !field.flatten(polynomial, 1, self.control)?.1.is_constant() => {
                    let name = fraction.factors[0].name(&fraction.variables);
                    result.notes.push(format!(
                        "The factor {name} has no short roots, and a parameter leads it, so it stays whole."
                    ));
                    part
                }
                None => {
                    let taken = result.field.as_ref().map(model::Field::symbols).unwrap_or_default();
                    let names = self.root_names(polynomial.total_degree() as usize, &taken);
                    root_sums::over_roots(&fraction, &names, solver.split == Split::Complex, self.control)?
                }
            };
            append(&mut result, &part);
        }
        let result = with_poles_first(result, &whole, variable);
        check::same_value(&result, &whole, self.control)?;
        Ok(result)
    }
}

/// `factor` on a line with coordinates as small as can be, as a square-free polynomial in variable 0.
fn simplest_section(factor: &Polynomial, field: &Field, control: &Control) -> Result<Option<Polynomial>> {
    let (degree, degrees) = (factor.total_degree(), factor.degrees());
    // A product of conjugate linear forms has each of its variables to the full power.
    if degree < 2 || degrees.powers().any(|power| power.1 < degree) {
        return Ok(None);
    }
    let variables = degrees.powers().map(|power| power.0).collect_vec();
    let axis_points =
        (0..variables.len()).map(|one| (0..variables.len()).map(|at| i64::from(at == one)).collect_vec());
    let curve = (2..8_i64)
        .map(|base| (0..variables.len() as u32).map(|at| base.wrapping_pow(at) % 101).collect_vec());
    for point in axis_points.chain(curve) {
        let mut others = variables.iter().zip(point).skip(1);
        let image = others.try_fold(factor.clone(), |image, (&at, value)| {
            image.substituted(at, &Polynomial::constant(value), control)
        })?;
        let image = image.renamed(&vec![0; degrees.variable_span()]);
        if field.factorise(&image, control)?.1.iter().all(|(_, power)| *power == 1) {
            return Ok(Some(image));
        }
    }
    Ok(None)
}

/// Adds the terms of `part` to `result`, with the factors and generators that they use.
fn append(result: &mut model::Decomposition, part: &model::Decomposition) {
    for term in &part.terms {
        let mut place = |factor: &model::Factor| {
            result.factors.iter().position(|known| known.polynomial == factor.polynomial).unwrap_or_else(
                || {
                    result.factors.push(factor.clone());
                    result.factors.len() - 1
                },
            )
        };
        let denominator = term
            .denominator
            .iter()
            .map(|below| model::Power::new(place(&part.factors[below.factor]), below.power));
        let denominator = denominator.collect();
        result.terms.push(model::Term::new(term.numerator.clone(), denominator));
    }
    let Some(own) = &part.field else { return };
    let field = result.field.get_or_insert_default();
    for (name, minimal) in own.generators.iter().zip(&own.minimal_polynomials) {
        if !field.generators.contains(name) {
            field.generators.push(name.clone());
            field.minimal_polynomials.push(minimal.clone());
        }
    }
    field.conjugates.extend(own.conjugates.iter().cloned());
}

/// With the poles before the factors in the parameters, which have the multiplicities of `whole`.
fn with_poles_first(
    mut result: model::Decomposition,
    whole: &model::Decomposition,
    variable: &str,
) -> model::Decomposition {
    let is_pole = |factor: &model::Factor| factor.polynomial.variables().contains(&variable);
    let order = (0..result.factors.len()).sorted_by_key(|&at| !is_pole(&result.factors[at])).collect_vec();
    result.factors = order.iter().map(|&at| result.factors[at].clone()).collect();
    let symbols = result.field.as_ref().map(model::Field::symbols).unwrap_or_default();
    let ring = Ring::with_symbols(&result.variables, &symbols);
    for term in &mut result.terms {
        term.denominator
            .iter_mut()
            .for_each(|below| below.factor = order.iter().position(|&at| at == below.factor).unwrap_or(0));
        term.denominator.sort_by_key(|below| below.factor);
        term.numerator = ring.adopt(term.numerator.clone());
    }
    for factor in &mut result.factors {
        factor.polynomial = ring.adopt(factor.polynomial.clone());
        if !is_pole(factor) {
            let known = whole.factors.iter().find(|known| known.polynomial == factor.polynomial);
            factor.multiplicity = known.map_or(0, |known| known.multiplicity);
        }
    }
    if let Some(field) = &mut result.field {
        field.name = format!("ℚ({})", symbols.join(", "));
        field.nonzero = result
            .factors
            .iter()
            .filter(|factor| !is_pole(factor))
            .map(|factor| factor.polynomial.clone())
            .collect();
    }
    restate_degree(&mut result);
    result
}

/// In one variable, the pole of the highest order decides the degree.
fn restate_degree(result: &mut model::Decomposition) {
    let is_pole = |factor: &&model::Factor| {
        result.variables.iter().any(|name| factor.polynomial.variables().contains(&name.as_str()))
    };
    let orders = result.factors.iter().take_while(is_pole).map(|factor| factor.multiplicity).collect_vec();
    let Some(highest) = orders.iter().position_min_by_key(|&&order| std::cmp::Reverse(order)) else { return };
    result.degree = orders.iter().sum::<u32>() - orders[highest];
    if result.form == Claim::Optimal {
        let pole = &result.factors[highest].polynomial;
        let order = orders[highest];
        result.witness = Some(model::Witness { factors: vec![highest], ..model::Witness::default() });
        result.reason = format!(
            "Where {pole} = 0 the function has a pole of order {order}, so some term needs that power of this factor."
        );
    }
}
