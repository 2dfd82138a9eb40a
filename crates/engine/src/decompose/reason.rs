//! Why a degree is what it is, in words.

use super::Decomposition;
use crate::model::{Claim, Witness};

/// A larger flat is named by its first factors.
const NAMED_FACTORS: usize = 6;

pub(crate) fn reason(result: &Decomposition, variables: &[String]) -> String {
    match (&result.reason, &result.witness, result.claim) {
        (Some(reason), ..) => reason.clone(),
        (_, Some(witness), _) => by_witness(result, witness, variables),
        _ if result.terms.is_empty() => "The function is zero.".into(),
        _ if result.factors.iter().all(|factor| factor.multiplicity == 0) => {
            "The function is a polynomial.".into()
        }
        (.., Claim::Independent) => "The factors under each term are independent.".into(),
        _ => String::new(),
    }
}

fn by_witness(result: &Decomposition, witness: &Witness, variables: &[String]) -> String {
    let poles: Vec<_> = witness
        .factors
        .iter()
        .map(|&index| &result.factors[index])
        .filter(|factor| factor.multiplicity > 0)
        .collect();
    let mut names: Vec<String> =
        poles.iter().take(NAMED_FACTORS).map(|factor| factor.shown().plain(variables)).collect();
    if poles.len() > NAMED_FACTORS {
        names.push("…".into());
    }
    let flat = names.join(" = ");
    let place = if witness.at_infinity {
        format!("At infinity, where the hyperplanes {flat} = 0 meet,")
    } else {
        format!("Where {flat} = 0,")
    };
    let size: u32 = poles.iter().map(|factor| factor.multiplicity).sum();
    let numerator = match witness.vanishing_order {
        0 => "does not vanish".into(),
        order => format!("vanishes only to order {order}"),
    };
    let order = size - witness.vanishing_order;
    let conclusion = match (result.degree(), order) {
        (0, _) => "some term must keep the whole denominator".into(),
        (_, 1) => "some term needs a factor".into(),
        _ => format!("some term needs {order} factors"),
    };
    format!(
        "{place} the denominator vanishes to order {size} and the numerator {numerator}. That is a pole of order {order}, so {conclusion}."
    )
}
