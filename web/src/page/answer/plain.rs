//! The answer in a sentence or two that need no knowledge of the subject.

use hyperapart::Options;
use hyperapart::model::{Claim, Decomposition, Power};

use crate::state::spurious_factors;
use crate::wording::counted;

/// Whether the only term is the function itself.
pub fn stays_whole(result: &Decomposition) -> bool {
    let is_full = |power: &Power| {
        result.factors.get(power.factor).is_some_and(|factor| {
            factor.multiplicity == power.power || factor.polynomial.degree_in(&result.variables) == 0
        })
    };
    match &result.terms[..] {
        [] => true,
        [only] => only.denominator.iter().all(is_full),
        _ => false,
    }
}

pub fn sentence(result: &Decomposition, options: &Options) -> String {
    let count: u32 = result.factors.iter().map(|factor| factor.multiplicity).sum();
    if count == 0 && stays_whole(result) {
        return "The function is a polynomial, so there is no denominator to split.".into();
    } else if stays_whole(result) {
        return format!("This does not split. {}", obstacle(result, options));
    }
    let sum = format!("a sum of {}", counted(result.terms.len(), "term"));
    let repeats =
        if result.factors.iter().any(|factor| factor.multiplicity > 1) { " (repeats count)" } else { "" };
    let kept = count.saturating_sub(result.degree);
    let narrow = format!(
        "The function is {sum}, each with at most {kept} of its {count} factors{repeats} under the bar."
    );
    let claim = match result.form {
        Claim::Optimal if result.degree == 0 => {
            format!("The function is {sum}. Some term has to keep the whole denominator.")
        }
        Claim::Optimal => format!("{narrow} In any sum over them, some term needs {kept}."),
        Claim::LowerBound => match &result.bound {
            Some(bound) => format!(
                "{narrow} Fewer factors may be enough, but some term needs {}.",
                count.saturating_sub(bound.degree)
            ),
            None => format!("{narrow} Fewer factors may be enough."),
        },
        Claim::Independent => {
            format!("The function is {sum}, in which no factor under a bar depends on the others there.")
        }
        Claim::OneVariable => format!(
            "Split in {} as in a calculus course, the function is {sum}.",
            options.in_variable.as_deref().unwrap_or("one variable")
        ),
        _ => narrow,
    };
    match spurious_factors(&result.terms, &result.factors, &result.variables).len() {
        0 => claim,
        new => format!("{claim} They have {} that the function lacks.", counted(new, "spurious pole")),
    }
}

/// Why a function with a denominator stays whole.
fn obstacle(result: &Decomposition, options: &Options) -> &'static str {
    let poles = result.factors.iter().filter(|factor| factor.multiplicity > 0).count();
    match (result.form, &result.witness) {
        _ if poles == 1 && result.field.is_none() => {
            "It is a partial fraction already: with rational coefficients, its denominator has only one factor."
        }
        _ if poles == 1 => {
            "It is a partial fraction already: over this field, its denominator has only one factor."
        }
        (Claim::LowerBound, _) => "At least, no way to split it was found.",
        (Claim::Independent, _) => "Its factors are independent already.",
        (Claim::OneVariable, _) => "In this variable it is a single partial fraction already.",
        (Claim::Optimal, Some(witness)) if !witness.at_infinity => {
            "There is a place where all its factors are zero and its numerator is not, so some term would have to keep them all."
        }
        (Claim::Optimal, _) if !options.strict => {
            "Any sum over these factors has a term that keeps them all."
        }
        _ if options.strict && options.degree.is_none() => {
            "The option Strict bounds the numerators too, and with that some term must keep every factor."
        }
        _ => "The options that are set ask for no more than this, or allow no more.",
    }
}

#[cfg(test)]
mod tests {
    use hyperapart::{Control, Function, Options};

    use super::sentence;

    #[test]
    fn each_kind_of_answer_has_its_words() {
        for (text, words) in [
            ("(3x+5)/((x-1)(x+2)^2)", "3 terms, each with at most 2 of its 3 factors (repeats count)"),
            ("(y^2+2)/((x+y)(x-y))", "a sum of 3 terms. Some term has to keep the whole denominator."),
            ("1/(x*y)", "This does not split. There is a place where all its factors are zero"),
            ("(s+3)/(s^2+2s+5)", "This does not split. It is a partial fraction already"),
            ("x^2/x", "a polynomial"),
            ("0", "a polynomial"),
        ] {
            let (control, options) = (Control::default(), Options::default());
            let result =
                Function::parse(text, &control).unwrap().partial_fractions(&options, &control).unwrap();
            assert!(sentence(&result, &options).contains(words), "{text}: {}", sentence(&result, &options));
        }
    }
}
