//! A checked result with its numbers rounded to decimals.
//!
//! A rounded number has the given count of significant digits, and at least one decimal place, so that it is
//! not taken for an exact integer. It is rounded from a ball that is small enough to decide it. A real or
//! imaginary part that cannot be told from 0 at the last place of the other is left out.

use std::collections::BTreeMap;

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer as _;
use num_traits::{One, Signed, Zero};

use super::check::same_value;
use super::numbers::SymbolValues;
use crate::algebra::{self, Ball, Monomial, Rational};
use crate::control::Control;
use crate::error::Result;
use crate::model::{self, Polynomial, Ring};

/// No precision decides an exact 0 or an exact tie. At this multiple of the first precision, it is taken for one.
const GIVE_UP_FACTOR: usize = 8;

/// With `joins_conjugates`, conjugate roots are joined into quadratics. The `given` symbols are those that the user named.
pub(super) fn rounded(
    mut result: model::Decomposition,
    digits: u32,
    joins_conjugates: bool,
    given: &[String],
    imaginary_name: &str,
    control: &Control,
) -> Result<model::Decomposition> {
    let mut field =
        result.field.take().unwrap_or_else(|| model::Field { name: "ℚ".into(), ..model::Field::default() });
    let (names, first) = (field.symbols(), result.variables.len());
    let (ring, own) = (Ring::with_symbols(&result.variables, &names), Ring::new(&names));
    let minimal = field.minimal_polynomials.iter().map(|minimal| own.indexed(minimal).into_owned()).collect();
    let symbols =
        SymbolValues { names: &names, minimal, conjugates: &field.conjugates, given, point: Vec::new() };
    let known = symbols.with_rising_precision(64, |values, _| Some(values.to_vec()), control)?;
    if joins_conjugates {
        let apart = result.clone();
        for set in &field.conjugates {
            let value = |name: &&String| {
                names.iter().position(|known| known == *name).and_then(|at| known[at].as_ref())
            };
            let pairs =
                set.iter().filter(|name| value(name).is_some_and(|ball| !ball.meets(&ball.conjugate())));
            for (upper, lower) in pairs.tuples() {
                join_conjugates(&mut result, [upper, lower], &ring, control)?;
            }
        }
        same_value(&model::Decomposition { field: Some(field.clone()), ..result.clone() }, &apart, control)?;
    }

    let all = result.factors.iter_mut().chain(&mut result.cancelled).map(|factor| &mut factor.polynomial);
    let polynomials = all.chain(result.terms.iter_mut().map(|term| &mut term.numerator)).collect_vec();
    let is_number =
        |variable: usize| variable.checked_sub(first).is_some_and(|symbol| known[symbol].is_some());
    let grouped = polynomials
        .iter()
        .map(|polynomial| by_monomial(&ring.indexed(polynomial), first, is_number))
        .collect_vec();
    let heights = grouped
        .iter()
        .flat_map(BTreeMap::values)
        .flat_map(algebra::Polynomial::terms)
        .map(|term| term.1.bits());
    let start = 64 + 4 * digits as usize + 2 * heights.max().unwrap_or(0) as usize;
    let attempt = |values: &[Option<Ball>], precision: usize| {
        let decimals =
            |number: &algebra::Polynomial| match number.as_constant().and_then(|value| value.into_rational())
            {
                Some(value) => Some([exact_decimal(&value, digits), Decimal::default()]),
                None => decimals(
                    &Ball::value_of(number, values, precision)?,
                    digits,
                    precision >= GIVE_UP_FACTOR * start,
                ),
            };
        let groups =
            grouped.iter().map(|groups| groups.values().rev().map(decimals).collect::<Option<Vec<_>>>());
        groups.collect::<Option<Vec<_>>>()
    };
    control.work(
        grouped.iter().map(BTreeMap::len).sum::<usize>().saturating_mul((digits as usize).pow(2) / 16),
    )?;
    let decimals = symbols.with_rising_precision(start, attempt, control)?;

    let left = names
        .iter()
        .zip(&known)
        .filter(|(_, value)| value.is_none())
        .map(|(name, _)| name.clone())
        .collect_vec();
    let numbers = decimals.iter().flatten().flatten().filter_map(Decimal::name);
    let shown = Ring::with_symbols(
        &result.variables,
        &numbers.chain([imaginary_name.into()]).chain(left.clone()).unique().collect_vec(),
    );
    for ((polynomial, groups), decimals) in polynomials.into_iter().zip(&grouped).zip(decimals) {
        let texts = decimals.iter().map(|parts| parts.each_ref().map(Decimal::name)).collect_vec();
        let mut terms = Vec::new();
        for ((monomial, parts), texts) in groups.keys().rev().zip(&decimals).zip(&texts) {
            for ((part, text), imaginary_name) in parts.iter().zip(texts).zip([None, Some(imaginary_name)]) {
                let powers =
                    monomial.powers().map(|(variable, power)| (ring.names()[variable].as_str(), power));
                let numbers = text.as_deref().into_iter().chain(imaginary_name).map(|name| (name, 1));
                let coefficient = if text.is_some() { part.mantissa.signum() } else { part.mantissa.clone() };
                terms.push((coefficient.into(), powers.chain(numbers).collect()));
            }
        }
        *polynomial = shown.adopt(Polynomial::from_terms(terms));
    }
    let root = Polynomial::variable(imaginary_name);
    let has_unit = result
        .factors
        .iter()
        .map(|factor| &factor.polynomial)
        .chain(result.terms.iter().map(|term| &term.numerator))
        .any(|polynomial| polynomial.variables().contains(&imaginary_name));
    let generators = field
        .generators
        .drain(..)
        .zip(field.minimal_polynomials.drain(..))
        .filter(|(name, _)| left.contains(name));
    let generators = has_unit
        .then(|| (imaginary_name.to_owned(), &root * &root + 1.into()))
        .into_iter()
        .chain(generators)
        .collect_vec();
    (field.generators, field.minimal_polynomials) = generators.into_iter().unzip();
    if left.len() < names.len() {
        let numbers = if has_unit { "ℂ" } else { "ℝ" };
        field.name = if left.is_empty() { numbers.into() } else { format!("{numbers}({})", left.join(", ")) };
    }
    field.conjugates.retain(|set| left.contains(&set[0]));
    result
        .notes
        .push(format!("The exact result was checked, and then its numbers were rounded to {digits} digits."));
    Ok(model::Decomposition { field: Some(model::Field { digits: Some(digits), ..field }), ..result })
}

/// The coefficient of each monomial in the variables that are no numbers, as a polynomial in the symbols.
fn by_monomial(
    polynomial: &algebra::Polynomial,
    first: usize,
    is_number: impl Fn(usize) -> bool,
) -> BTreeMap<Monomial, algebra::Polynomial> {
    let mut groups: BTreeMap<Monomial, Vec<_>> = BTreeMap::new();
    for (monomial, value) in polynomial.terms() {
        let (mut kept, mut numbers) = (Monomial::ONE, Monomial::ONE);
        for (variable, power) in monomial.powers() {
            match is_number(variable) {
                true => numbers = numbers.times(&Monomial::power(variable - first, power)),
                false => kept = kept.times(&Monomial::power(variable, power)),
            }
        }
        groups.entry(kept).or_default().push((numbers, value));
    }
    groups.into_iter().map(|(monomial, terms)| (monomial, algebra::Polynomial::from_terms(terms))).collect()
}

/// Puts the terms at two conjugate roots over the powers of their real quadratic.
fn join_conjugates(
    result: &mut model::Decomposition,
    roots: [&String; 2],
    ring: &Ring,
    control: &Control,
) -> Result<()> {
    let place = |root: &String| {
        result.factors.iter().position(|factor| factor.polynomial.variables().contains(&root.as_str()))
    };
    let [Some(upper), Some(lower)] = roots.map(place) else { return Ok(()) };
    let order = result.factors[upper].multiplicity;
    let linear = [upper, lower].map(|place| ring.indexed(&result.factors[place].polynomial).into_owned());
    let quadratic = &linear[0] * &linear[1];
    // The terms with the same further factors are added up over the highest power.
    let mut sums: BTreeMap<Vec<(usize, u32)>, algebra::Polynomial> = BTreeMap::new();
    for term in result
        .terms
        .extract_if(.., |term| term.denominator.iter().any(|below| [upper, lower].contains(&below.factor)))
    {
        let power = |place| {
            term.denominator.iter().find(|below| below.factor == place).map_or(0, |below| below.power)
        };
        let numerator =
            ring.indexed(&term.numerator).times_power(&linear[0], order - power(upper), control)?;
        let further = term.denominator.iter().map(|below| (below.factor, below.power));
        let sum = sums
            .entry(further.filter(|below| ![upper, lower].contains(&below.0)).collect())
            .or_insert_with(algebra::Polynomial::zero);
        *sum = &*sum + &numerator.times_power(&linear[1], order - power(lower), control)?;
    }
    for (further, mut rest) in sums {
        for power in (1..=order).rev() {
            let digit;
            (rest, digit) = rest.divide(&quadratic, control)?;
            let denominator = [(upper, power)].into_iter().chain(further.iter().copied());
            let denominator = denominator.map(|(factor, power)| model::Power::new(factor, power)).collect();
            result
                .terms
                .extend((!digit.is_zero()).then(|| model::Term::new(ring.polynomial(digit), denominator)));
        }
    }
    result.factors[upper].polynomial = ring.polynomial(quadratic);
    result.factors.remove(lower);
    for below in result.terms.iter_mut().flat_map(|term| &mut term.denominator) {
        below.factor -= usize::from(below.factor > lower);
    }
    Ok(())
}

/// `mantissa` over 10 to the `places`. Without places it is exact.
#[derive(Default, PartialEq)]
struct Decimal {
    mantissa: BigInt,
    places: u32,
}

impl Decimal {
    /// `above` over `below`, rounded.
    fn of(above: &BigInt, below: &BigInt, places: u32) -> Decimal {
        let twice = above.abs() * BigInt::from(10).pow(places) * 2 + below;
        Decimal { mantissa: BigInt::div_floor(&twice, &(below * 2)) * above.signum(), places }
    }

    /// A result holds it, without its sign, as a variable of this name. `None` for an integer.
    fn name(&self) -> Option<String> {
        let digits = self.mantissa.abs().to_string();
        let digits = "0".repeat((self.places as usize + 1).saturating_sub(digits.len())) + &digits;
        let (whole, part) = digits.split_at(digits.len() - self.places as usize);
        (self.places > 0 && !self.mantissa.is_zero()).then(|| format!("{whole}.{part}"))
    }
}

/// The places that give `above` over `below`, which is positive, its significant `digits`.
fn places(above: &BigInt, below: &BigInt, digits: u32) -> u32 {
    let least = below * BigInt::from(10).pow(digits - 1);
    // log₁₀ 2 is just above 0.30102, so these places are certainly needed, and few more.
    let skipped = (least.bits().saturating_sub(above.bits() + 1) * 30_102 / 100_000) as u32;
    let first = above * BigInt::from(10).pow(skipped + 1);
    let scaled = std::iter::successors(Some(first), |last: &BigInt| Some(last * 10));
    1 + skipped + scaled.take_while(|scaled| *scaled < least).count() as u32
}

/// A decimal that ends sooner is not filled up with zeros.
fn exact_decimal(value: &Rational, digits: u32) -> Decimal {
    let (above, below) = (value.numer().big(), value.denom().big());
    if above.is_zero() {
        return Decimal::default();
    }
    let most = places(&above.abs(), &below, digits);
    let mut decimal = Decimal::of(&above, &below, most);
    if &decimal.mantissa * &*below == &*above * BigInt::from(10).pow(most) {
        while decimal.places > 0 && decimal.mantissa.is_multiple_of(&10.into()) {
            decimal = Decimal { mantissa: decimal.mantissa / 10, places: decimal.places - 1 };
        }
    }
    decimal
}

/// The real and the imaginary part, if `ball` decides them. With `may_assume`, see [`GIVE_UP_FACTOR`].
fn decimals(ball: &Ball, digits: u32, may_assume: bool) -> Option<[Decimal; 2]> {
    if !ball.least_size().is_positive() {
        return may_assume.then(Default::default);
    }
    let below = BigInt::one() << ball.precision;
    let [real, imaginary] = [&ball.real, &ball.imaginary].map(|centre| {
        let size = if centre.abs() > ball.radius { centre.abs() } else { ball.least_size() };
        let places = places(&(size + &ball.radius), &below, digits);
        let [low, high] =
            [centre - &ball.radius, centre + &ball.radius].map(|end| Decimal::of(&end, &below, places));
        (low == high || may_assume && (&high.mantissa - &low.mantissa).is_one()).then_some(high)
    });
    Some([real?, imaginary?])
}
