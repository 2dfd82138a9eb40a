//! A decomposition as it is given out: with names, as the user typed its factors, and checked.

use super::checks::at_point::check;
use super::independent::leinartas;
use super::request::Request;
use super::{Decomposition, LowestTerms, Term, dispatch, reason};
use crate::control::Control;
use crate::error::{Bug, Result};
use crate::function::Presenter;
use crate::model::{self, Claim};
use crate::options::Options;
use crate::syntax::Expression;

/// There is no way to one but through the check.
#[derive(Clone, Debug)]
pub(crate) struct Answer(model::Decomposition);

impl Answer {
    /// Decomposes `function`, which was read from `input`.
    pub(crate) fn new(
        input: &Expression,
        function: &LowestTerms,
        options: &Options,
        control: &Control,
    ) -> Result<Answer> {
        let request = Request::new(function, options, control)?.with_typed_sum(input, control)?;
        let result = dispatch::decompose(&request, control)?;
        Answer::checked(input, request, result, control)
    }

    pub(super) fn checked(
        input: &Expression,
        request: Request,
        result: Decomposition,
        control: &Control,
    ) -> Result<Answer> {
        let mut result = without_unused_factors(result);
        // As in a textbook, the polynomial part comes first.
        result.terms.sort_by_key(|term| term.width() > 0);
        let may_add_poles = matches!(result.claim, Claim::Independent | Claim::OneVariable);
        let keeps_to_poles = |term: &Term| {
            term.powers.iter().zip(&result.factors).all(|(power, factor)| *power <= factor.multiplicity)
        };
        if !may_add_poles && !result.terms.iter().all(keeps_to_poles) {
            return Err(Bug("a term has a spurious pole").into());
        }
        let function = request.function;
        let variables = &function.variables;
        let dependent = !may_add_poles
            && leinartas::has_dependent_term(&result.terms, &result.factors, &function, control)?;
        let (degree, reason) = (result.degree(), reason::reason(&result, variables));
        let mut presenter = Presenter::for_sum(&function, &result.factors, control)?;
        let terms =
            result.terms.into_iter().map(|term| presenter.term(term.numerator, &term.powers, control));
        let terms = terms.collect::<Result<Vec<_>>>()?;
        Ok(Answer(model::Decomposition {
            form: result.claim,
            check: check(input, &terms, &presenter, &function.field, control)?,
            field: presenter.field(),
            factors: presenter.factors().to_vec(),
            cancelled: presenter.shown_factors(&function.cancelled, control)?,
            witness: result.witness,
            bound: result.bound,
            notes: [request.notes, result.notes].concat(),
            variables: function.variables,
            degree,
            terms,
            dependent,
            reason,
            ..model::Decomposition::default()
        }))
    }

    pub(crate) fn into_model(self) -> model::Decomposition {
        self.0
    }
}

fn without_unused_factors(mut result: Decomposition) -> Decomposition {
    let is_used = |index: usize| {
        result.factors[index].multiplicity > 0 || result.terms.iter().any(|term| term.powers[index] > 0)
    };
    let kept: Vec<usize> = (0..result.factors.len()).filter(|&index| is_used(index)).collect();
    if kept.len() < result.factors.len() {
        result.factors = kept.iter().map(|&index| result.factors[index].clone()).collect();
        for term in &mut result.terms {
            term.powers = kept.iter().map(|&index| term.powers[index]).collect();
        }
        let witness = result.witness.iter_mut().map(|witness| &mut witness.factors);
        for factors in witness.chain(result.bound.iter_mut().map(|bound| &mut bound.factors)) {
            *factors = factors.iter().filter_map(|index| kept.binary_search(index).ok()).collect();
        }
    }
    result
}

#[cfg(test)]
mod tests {
    use super::{Answer, Claim, Request, dispatch};
    use crate::algebra::Polynomial;
    use crate::decompose::Decomposition;
    use crate::{Control, ErrorClass, FieldOptions, Function, Options};

    fn after(change: impl Fn(&mut Decomposition), field: &FieldOptions) -> Result<(), ErrorClass> {
        let (control, options) = (Control::default(), Options::default());
        let function =
            Function::parse("(x+2*a*y+y)/(x*y*(x+y))", &control).unwrap().over(field, &control).unwrap();
        let request = Request::new(&function.reduced, &options, &control).unwrap();
        let mut result = dispatch::decompose(&request, &control).unwrap();
        change(&mut result);
        Answer::checked(&function.input, request, result, &control).map(drop).map_err(|error| error.class())
    }

    #[test]
    fn the_default_route_gives_a_lower_bound_when_its_budgets_end() {
        let text = "(x^2 + y^2 - 1 + x*y - 2)/((x^2 + y^2 - 1)*(x*y - 2)*(x^2 - y - 5))";
        let function = Function::parse(text, &Control::default()).unwrap();
        let with = |greatest_budget| {
            let mut control = Control::default();
            control.greatest_budget = greatest_budget;
            function.partial_fractions(&Options::default(), &control).unwrap()
        };
        let (hurried, proven) = (with(0), with(u64::MAX));
        assert_eq!((hurried.form, proven.form, proven.degree), (Claim::LowerBound, Claim::Optimal, 1));
        assert!(hurried.degree == 0 && hurried.witness.is_none() && !hurried.notes.is_empty());
        assert!(function.check_sum(&hurried.to_string(), &Control::default()).unwrap().equal);
    }

    #[test]
    fn a_wrong_sum_or_a_spurious_pole_is_withheld_over_each_field() {
        let default = FieldOptions::default;
        for field in [default(), default().modulus("2"), default().parameters("a"), default().adjoin("a^2-2")]
        {
            assert_eq!(after(|_| (), &field), Ok(()));
            let wrong = |result: &mut Decomposition| {
                result.terms[0].numerator = &result.terms[0].numerator + &Polynomial::one();
            };
            assert_eq!(after(wrong, &field), Err(ErrorClass::Internal));
            let expanded = |result: &mut Decomposition| {
                let term = &mut result.terms[0];
                let factor = term.support()[0];
                term.numerator = &term.numerator * &result.factors[factor].polynomial;
                term.powers[factor] += 1;
            };
            assert_eq!(after(expanded, &field), Err(ErrorClass::Internal));
        }
    }
}
