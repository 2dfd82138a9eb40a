//! A list L of linear forms, and the matroid of their homogenisations.
//!
//! Proportional forms are one factor with a multiplicity, and so are all zero forms. The rank of a
//! set of factors is the dimension of their span; its closure is every factor in that span.

use num_traits::Zero;
use rustc_hash::FxHashMap;

use crate::algebra::{Echelon, Field, Polynomial, Scalar};
use crate::control::Control;
use crate::error::{Detail, ErrorClass, Fault, Result};
use crate::function::{Factor, Function};
use crate::limits::MAX_DEGREE;

#[derive(Debug, thiserror::Error)]
pub(crate) enum ArrangementFault {
    #[error("the form {0} is not linear, so it defines no hyperplane")]
    Nonlinear(String),
    #[error("the form {0} is a nonzero constant, so it defines no hyperplane")]
    Constant(String),
    #[error("the degree {degree} is greater than the number of forms, {forms}")]
    DegreeAboveForms { degree: u32, forms: u32 },
    #[error("there is no form with index {index}: the list has {forms}, counted from 0")]
    NoSuchForm { index: usize, forms: usize },
    #[error(
        "the search for the flats that matter for degree {degree} passes the limit of {limit} flats, or that on work"
    )]
    TooManyFlats { degree: u32, limit: usize },
    #[error("the number of forms passes the limit of {MAX_DEGREE}")]
    TooManyForms,
    #[error("the arrangement is too large to {0} within the limit on work")]
    TooLarge(&'static str),
}

impl Fault for ArrangementFault {
    fn detail(&self) -> Detail {
        match self {
            Self::Nonlinear(factor) => Detail::NonlinearFactor { factor: factor.clone() },
            _ => Detail::Other,
        }
    }

    fn class(&self) -> ErrorClass {
        match self {
            Self::TooManyForms | Self::TooManyFlats { .. } | Self::TooLarge(_) => ErrorClass::Limit,
            _ => ErrorClass::BadInput,
        }
    }

    fn hint(&self) -> Option<String> {
        match self {
            Self::DegreeAboveForms { forms, .. } => Some(format!("choose a degree from 0 to {forms}")),
            Self::TooManyFlats { .. } => Some("choose a lower degree, or raise the limit on flats".into()),
            _ => None,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Arrangement {
    pub variables: Vec<String>,
    pub field: Field,
    pub factors: Vec<Factor>,
    /// The coefficients of each factor, the constant last; `None` for a nonlinear one.
    rows: Vec<Option<Vec<Scalar>>>,
}

impl Arrangement {
    /// The poles of `function`. A nonlinear one keeps its index, and is in no flat.
    pub(crate) fn of(function: &Function) -> Arrangement {
        Arrangement::new(function.variables.clone(), &function.field, function.factors.clone())
    }

    /// The arrangement of linear or zero `forms`, and the index of each form's factor.
    pub(crate) fn from_forms(
        variables: Vec<String>,
        field: &Field,
        forms: &[Polynomial],
    ) -> (Arrangement, Vec<usize>) {
        let mut factors: Vec<Factor> = Vec::new();
        let mut known = FxHashMap::default();
        let mut places = Vec::with_capacity(forms.len());
        for form in forms {
            let (content, polynomial) = form.primitive();
            let place = *known.entry(polynomial.clone()).or_insert(factors.len());
            if place == factors.len() {
                let sign = Scalar::from(if content.is_negative() { -1 } else { 1 });
                let unit = if content.as_rational().is_some() { sign } else { content };
                factors.push(Factor { polynomial, multiplicity: 0, shown_scale: unit });
            }
            factors[place].multiplicity += 1;
            places.push(place);
        }
        (Arrangement::new(variables, field, factors), places)
    }

    fn new(variables: Vec<String>, field: &Field, factors: Vec<Factor>) -> Arrangement {
        let row = |factor: &Factor| factor.polynomial.linear_coefficients(variables.len());
        Arrangement { rows: factors.iter().map(row).collect(), variables, field: field.clone(), factors }
    }

    /// The linear and zero factors, each with its index and coefficients.
    pub(super) fn rows(&self) -> impl Iterator<Item = (usize, &[Scalar])> {
        self.rows.iter().enumerate().filter_map(|(factor, row)| Some((factor, row.as_deref()?)))
    }

    /// The number n of linear and zero forms, with multiplicity.
    pub(crate) fn form_count(&self) -> u32 {
        self.rows().map(|(factor, _)| self.factors[factor].multiplicity).sum()
    }

    pub(crate) fn zero_form_count(&self) -> u32 {
        self.factors.iter().find(|factor| factor.polynomial.is_zero()).map_or(0, |zero| zero.multiplicity)
    }

    /// Fails if a factor is not linear, and names it.
    pub(crate) fn require_linear(&self) -> Result<()> {
        match self.rows.iter().position(Option::is_none) {
            Some(factor) => {
                Err(ArrangementFault::Nonlinear(self.factors[factor].shown().plain(&self.variables)).into())
            }
            None => Ok(()),
        }
    }

    /// Whether no form has a constant term.
    pub(crate) fn is_homogeneous(&self) -> bool {
        self.rows().all(|(_, row)| row[self.variables.len()].is_zero())
    }

    pub(crate) fn span(
        &self,
        factors: impl IntoIterator<Item = usize>,
        control: &Control,
    ) -> Result<Echelon> {
        let mut span = Echelon::default();
        for row in factors.into_iter().filter_map(|factor| self.rows[factor].clone()) {
            control.work((span.rank() + 1) * row.len())?;
            span.insert(row);
        }
        Ok(span)
    }

    /// The factors that lie in `span`.
    pub(crate) fn closure(&self, span: &Echelon, control: &Control) -> Result<Vec<usize>> {
        let mut closure = Vec::new();
        for (factor, row) in self.rows() {
            control.work((span.rank() + 1) * row.len())?;
            if span.contains(row) {
                closure.push(factor);
            }
        }
        Ok(closure)
    }
}
