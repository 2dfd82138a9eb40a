//! Worked solutions, with their factors numbered like those of the answer.

use hyperapart::worked::{self, Recursion, Solution};
use hyperapart::{Control, Format, Options, Split};
use serde::{Deserialize, Serialize};

use super::Query;
use crate::renumber::{ranks_among, renumber_recursion, renumber_solution};
use crate::{Failure, Session, Source};

/// The steps of the residue recursion in all the variables, and the same with their arithmetic.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Steps {
    pub split: Option<Split>,
}

impl Query for Steps {
    const NAME: &str = "steps";
    type Answer = Recursion;

    fn answer(
        &self,
        source: &Source,
        session: &mut Session,
        control: &Control,
    ) -> Result<Recursion, Failure> {
        let mut options = Options::default();
        options.split = self.split;
        let mut recursion = worked::recursion(&session.function(source, control)?, &options, control)?;
        if let Some(places) = places_in_answer(&recursion.solution, source, &options, session, control) {
            renumber_recursion(&mut recursion, &places);
        }
        Ok(recursion)
    }
}

/// The worked solution, and the same in LaTeX.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Worked {
    pub split: Option<Split>,
    pub in_variable: Option<String>,
}

impl Query for Worked {
    const NAME: &str = "worked";
    type Answer = (Solution, String);

    fn answer(
        &self,
        source: &Source,
        session: &mut Session,
        control: &Control,
    ) -> Result<Self::Answer, Failure> {
        let mut options = Options::default();
        (options.split, options.in_variable) = (self.split, self.in_variable.clone());
        let document = session.document(source, control)?;
        let mut solution = worked::solve_entry(&document, source.entry_in(&document), &options, control)?;
        if let Some(places) = places_in_answer(&solution, source, &options, session, control) {
            renumber_solution(&mut solution, &places);
        }
        let latex = solution.render(Format::Latex)?;
        Ok((solution, latex))
    }
}

/// `None` where the factors are the function's own, and so in order already.
fn places_in_answer(
    solution: &Solution,
    source: &Source,
    options: &Options,
    session: &mut Session,
    control: &Control,
) -> Option<Vec<usize>> {
    let answer =
        (*options != Options::default()).then(|| session.decompose(source, options, control))?.ok()?;
    Some(ranks_among(&answer.factors, &solution.function.factors))
}

#[cfg(test)]
mod tests {
    use hyperapart::model::Action;
    use hyperapart::worked::{Line, Math};
    use hyperapart::{Control, Options, Split};

    use super::{Steps, Worked};
    use crate::{Query, Session, Source};

    #[test]
    fn split_factors_have_the_numbers_that_they_have_in_the_answer() {
        let (source, control) = (Source::of("1/((x^2 + 1)(x^2 - 2)(x + 3) x)"), Control::default());
        let (split, session) = (Some(Split::Complex), &mut Session::default());
        let answer = session.decompose(&source, &Options::default().split(Split::Complex), &control).unwrap();

        let (solution, _) = Worked { split, in_variable: None }.answer(&source, session, &control).unwrap();
        assert_eq!(solution.function.factors, answer.factors);
        let Some(Line::Equation(sides)) = solution.sections.last().unwrap().lines.last() else { panic!() };
        let Math::Quotient(_, below) = &sides[0] else { panic!("{}", sides[0]) };
        let Math::Product(factors) = &**below else { panic!("{below}") };
        assert_eq!(factors.len(), 6);
        for factor in factors {
            let Math::Factor(index, shown) = factor else { panic!("{factor}") };
            let own = Math::from(&answer.factors[*index].polynomial).to_string();
            assert_eq!(shown.to_string(), if own == "x" { own } else { format!("({own})") });
        }

        let recursion = Steps { split }.answer(&source, session, &control).unwrap();
        let lifted = recursion.steps.iter().filter(|step| step.action == Action::Lift);
        let at_zero = answer.factors.iter().position(|factor| factor.polynomial.to_string() == "x").unwrap();
        let lifted = lifted.filter(|step| step.factor == at_zero).flat_map(|step| &step.terms);
        assert_eq!(lifted.filter(|term| answer.terms.contains(term)).count(), 1);
    }
}
