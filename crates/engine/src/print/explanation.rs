//! What the text format says about a result, besides its terms.

use itertools::Itertools;

use crate::model::{Claim, Decomposition, Factor, Power, Term};

const WIDTH: usize = 98;

/// The lines of the explanation. In a table, what every entry would repeat is left out.
pub(super) fn explanation(result: &Decomposition, in_table: bool) -> Vec<String> {
    let count = result.terms.len();
    let terms = format!("{count} term{}", if count == 1 { "" } else { "s" });
    let degree = result.degree;
    let claim = match result.form {
        _ if count == 0 => "The function is zero.".into(),
        Claim::Optimal => format!("Degree {degree}, the greatest possible; {terms}."),
        Claim::LowerBound => format!("Degree {degree}, not proven to be the greatest; {terms}."),
        Claim::Constrained => format!("Degree {degree}, within what was asked; {terms}."),
        Claim::Compact => return Vec::new(),
        Claim::Independent => format!("Independent form; {terms}."),
        Claim::OneVariable => format!("Partial fractions in one variable; {terms}."),
    };
    let mut paragraphs = vec![claim];
    if let Some(field) = &result.field {
        let nonzero = field.nonzero.iter().map(|polynomial| format!("{polynomial} ≠ 0")).join(", ");
        let proviso =
            if nonzero.is_empty() { String::new() } else { format!(" The sum holds where {nonzero}.") };
        paragraphs.push(format!("The coefficients are in {}.{proviso}", field.name));
    }
    if !in_table {
        paragraphs.extend((count > 0).then(|| result.reason.clone()));
        paragraphs.extend(listed(
            "Poles",
            result.factors.iter().filter(|factor| factor.multiplicity > 0).map(powered),
        ));
    }
    paragraphs.extend(listed("Cancelled", result.cancelled.iter().map(powered)));
    paragraphs.extend(listed("Spurious", spurious(result)));
    paragraphs.extend(result.notes.iter().cloned());
    if !in_table {
        paragraphs.push(result.check.summary.clone());
        paragraphs.extend(offer(result).map(String::from));
    }
    paragraphs.iter().flat_map(|paragraph| wrapped(paragraph)).collect()
}

fn powered(factor: &Factor) -> String {
    match factor.multiplicity {
        0 | 1 => factor.polynomial.to_string(),
        power if factor.polynomial.to_string().contains([' ', '*', '-', '^']) => {
            format!("({})^{power}", factor.polynomial)
        }
        power => format!("{}^{power}", factor.polynomial),
    }
}

fn listed(title: &str, mut items: impl Iterator<Item = String>) -> Option<String> {
    Some(items.join(", ")).filter(|list| !list.is_empty()).map(|list| format!("{title}: {list}"))
}

fn spurious(result: &Decomposition) -> impl Iterator<Item = String> {
    let poles = Term::spurious_poles(&result.terms, &result.factors, &result.variables);
    poles.into_iter().map(|Power { factor, power }| {
        let factor = &result.factors[factor];
        let shown = powered(&Factor::new(factor.polynomial.clone(), power));
        match factor.multiplicity {
            0 => format!("{shown} (no pole of the function)"),
            order => format!("{shown} (a pole of order {order})"),
        }
    })
}

fn offer(result: &Decomposition) -> Option<&'static str> {
    let has_several_poles = result.factors.len() > 1;
    let would_split = result.variables.len() == 1
        && result.field.as_ref().is_none_or(|field| field.modulus.is_none() && field.parameters.is_empty())
        && result.factors.iter().any(|factor| factor.polynomial.degree_in(&result.variables) > 1);
    match result.form {
        _ if would_split => Some("Over the complex numbers (--split), every factor splits into linear ones."),
        Claim::Independent | Claim::OneVariable => None,
        _ if result.dependent => Some(
            "The factors under a term are dependent. The independent form (--form independent) splits it further, with higher powers.",
        ),
        _ if result.degree == 0 && has_several_poles => Some(
            "The independent form (--form independent) can still simplify the numerator, and --in VARIABLE splits in one \
             variable, at the price of spurious poles.",
        ),
        _ => None,
    }
}

fn wrapped(paragraph: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in paragraph.split_whitespace() {
        match lines.last_mut() {
            Some(line) if line.len() + word.len() < WIDTH => *line += &format!(" {word}"),
            Some(_) => lines.push(format!("  {word}")),
            None => lines.push(word.into()),
        }
    }
    lines
}
