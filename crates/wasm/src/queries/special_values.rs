//! The values of a parameter at which a function's poles, flats or degree differ from the generic ones.
//!
//! The candidates are the rational roots of whatever the general answer divides by, of its numerators, and of the
//! minors of its linear factors. The function is then decomposed at each, and a candidate counts if that differs.

use std::collections::{BTreeSet, HashSet};

use hyperapart::model::Factor;
use hyperapart::{BigRational, Control, Function, LatticeOptions, Options, Polynomial};
use serde::{Deserialize, Serialize};

use super::Query;
use crate::{Failure, Session, Source};

/// The search must keep up with a slider, so it is for small functions only.
const MAX_FACTORS: usize = 10;
const MAX_VARIABLES: usize = 4;
const MAX_CANDIDATES: usize = 40;

/// Asks for the special values of each parameter, with the other parameters fixed at the given values.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SpecialValues(pub Vec<(String, Polynomial)>);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SpecialValue {
    pub value: Polynomial,
    /// What happens there, such as "poles merge".
    pub change: String,
}

/// The invariants of a function. A value is special if they differ there from the generic ones.
struct Invariants {
    /// The degree of the denominator without its repeats, which falls when roots of one factor merge too.
    poles: u32,
    /// The degree of the denominator.
    order: u32,
    degree: u32,
    flats: usize,
}

impl Query for SpecialValues {
    const NAME: &str = "special values";
    type Answer = Vec<Vec<SpecialValue>>;

    fn answer(&self, source: &Source, _: &mut Session, control: &Control) -> Result<Self::Answer, Failure> {
        // A separate session, so that these trials do not evict the page's function from the cache.
        let read = |values: &[(String, Polynomial)], free: Option<&String>| {
            Session::default().function(&source.with_values(values, free), control)
        };
        let special = |(place, (name, _)): (usize, &(String, Polynomial))| {
            let general = read(&self.0, Some(name)).ok()?;
            let (usual, mut values) = (Invariants::of(&general, control)?, self.0.clone());
            let confirmed =
                candidates(&general, name, control)?.into_iter().take(MAX_CANDIDATES).filter_map(|value| {
                    values[place].1 = value.into();
                    let change = match read(&values, None) {
                        Ok(function) => Invariants::of(&function, control)?.change_from(&usual)?,
                        Err(_) => "the denominator is zero".into(),
                    };
                    Some(SpecialValue { value: values[place].1.clone(), change })
                });
            Some(confirmed.collect())
        };
        Ok(self.0.iter().enumerate().map(|parameter| special(parameter).unwrap_or_default()).collect())
    }
}

impl Invariants {
    fn of(function: &Function, control: &Control) -> Option<Invariants> {
        let fraction = function.fraction(0);
        (fraction.factors.len() <= MAX_FACTORS && fraction.variables.len() <= MAX_VARIABLES).then_some(())?;
        let poles = || fraction.factors.iter().filter(|factor| factor.multiplicity > 0);
        Some(Invariants {
            poles: poles().map(|factor| factor.polynomial.degree_in(&fraction.variables)).sum(),
            order: poles()
                .map(|factor| factor.multiplicity * factor.polynomial.degree_in(&fraction.variables))
                .sum(),
            degree: function.partial_fractions(&Options::default(), control).ok()?.degree,
            flats: function
                .flats(&LatticeOptions::default(), control)
                .map_or(0, |lattice| lattice.flats.len()),
        })
    }

    fn change_from(&self, usual: &Invariants) -> Option<String> {
        Some(match () {
            () if self.order < usual.order => "a pole vanishes".into(),
            () if self.poles < usual.poles => "poles merge".into(),
            () if self.degree != usual.degree => format!("the degree becomes {}", self.degree),
            () if self.flats < usual.flats => "flats merge or leave for infinity".into(),
            () if self.flats > usual.flats => "a factor splits".into(),
            () => return None,
        })
    }
}

fn candidates(function: &Function, parameter: &str, control: &Control) -> Option<BTreeSet<BigRational>> {
    let (fraction, result) =
        (function.fraction(usize::MAX), function.partial_fractions(&Options::default(), control).ok()?);
    let linear =
        fraction.factors.iter().filter(|factor| factor.polynomial.degree_in(&fraction.variables) == 1);
    let rows: Vec<Vec<Polynomial>> = linear.map(|factor| row(factor, &fraction.variables)).collect();
    let masks = |count: usize| 1..1u32 << count;
    let squares = masks(rows.len())
        .flat_map(|chosen| masks(fraction.variables.len() + 1).map(move |columns| (chosen, columns)));
    let minors = squares
        .filter(|(chosen, columns)| chosen.count_ones() == columns.count_ones())
        .map(|(chosen, columns)| minor(&rows, chosen, columns));
    let others = result
        .terms
        .iter()
        .map(|term| &term.numerator)
        .chain(result.factors.iter().map(|factor| &factor.polynomial));
    let all = minors.chain(others.chain([&fraction.numerator]).cloned());
    let polynomials: HashSet<Polynomial> =
        all.flat_map(|polynomial| outer_coefficients(&polynomial, parameter)).collect();
    let roots = polynomials.iter().filter(|polynomial| polynomial.degree() > 0).flat_map(|polynomial| {
        let factored =
            Function::new(&1.into(), [(polynomial, 1)], control).map(|inverse| inverse.fraction(0).factors);
        factored.unwrap_or_default().into_iter().filter_map(|factor| {
            match &row(&factor, &[parameter.to_owned()])[..] {
                [slope, constant] if factor.polynomial.degree() == 1 => {
                    Some(-constant.as_constant()? / slope.as_constant()?)
                }
                _ => None,
            }
        })
    });
    Some(roots.collect())
}

/// The coefficient of each variable in a linear factor, and then its constant.
fn row(factor: &Factor, variables: &[String]) -> Vec<Polynomial> {
    let without = |polynomial: &Polynomial, name: &String| polynomial.substitute(name, &0.into());
    let slope =
        |name: &String| factor.polynomial.substitute(name, &1.into()) - without(&factor.polynomial, name);
    variables
        .iter()
        .map(slope)
        .chain([variables.iter().fold(factor.polynomial.clone(), |rest, name| without(&rest, name))])
        .collect()
}

/// The minor whose rows and columns are the set bits of the masks, by expansion along its first row.
fn minor(rows: &[Vec<Polynomial>], chosen: u32, columns: u32) -> Polynomial {
    let Some(first) = rows.get(chosen.trailing_zeros() as usize) else { return 1.into() };
    let places = (0..first.len()).filter(|column| columns >> column & 1 == 1);
    places.rfold(0.into(), |rest, column| {
        &first[column] * &minor(rows, chosen & (chosen - 1), columns & !(1 << column)) - rest
    })
}

/// The coefficients of the first and of the last monomial in the other names, as polynomials in `parameter`.
fn outer_coefficients(polynomial: &Polynomial, parameter: &str) -> Vec<Polynomial> {
    let split = |(coefficient, powers): (_, Vec<_>)| {
        let (own, others): (Vec<(&str, u32)>, Vec<_>) =
            powers.into_iter().partition(|power: &(&str, u32)| power.0 == parameter);
        (others, (coefficient, own))
    };
    let terms: Vec<_> = polynomial.terms().map(split).collect();
    let ends = [terms.iter().map(|term| &term.0).min(), terms.iter().map(|term| &term.0).max()];
    let coefficient = |monomial| {
        Polynomial::from_terms(terms.iter().filter(|term| &term.0 == monomial).map(|term| term.1.clone()))
    };
    ends.into_iter().flatten().map(coefficient).collect()
}

#[cfg(test)]
mod tests {
    use hyperapart::Control;

    use super::SpecialValues;
    use crate::{Query, Session, Source};

    /// The special values of `a`, where `b` is 2.
    fn special(text: &str) -> Vec<String> {
        let query = SpecialValues(vec![("a".into(), 7.into()), ("b".into(), 2.into())]);
        let found = query.answer(&Source::of(text), &mut Session::default(), &Control::default()).unwrap();
        found[0].iter().map(|special| format!("{}: {}", special.value, special.change)).collect()
    }

    #[test]
    fn each_kind_of_change_is_found() {
        assert_eq!(special("1/((x - a)(x - b))"), ["2: poles merge"]);
        assert_eq!(special("1/(x^2 - a + b)"), ["2: poles merge"]);
        assert_eq!(special("(x - 3a)/(a x (x - b))"), ["0: the denominator is zero", "2/3: a pole vanishes"]);
        assert_eq!(special("1/(x y (x + y - a + b))"), ["2: the degree becomes 0"]);
        assert_eq!(special("(x + y + a)/(x (y - b))"), ["-2: the degree becomes 1"]);
        assert_eq!(special("1/(x y (x + y - a)(x - b)(y - b))").len(), 3);
    }
}
