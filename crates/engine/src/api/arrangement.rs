//! The flats of a list of forms or of a function's poles, and their matroid.

use serde::{Deserialize, Serialize};

use super::{Formula, Function};
use crate::algebra::Echelon;
use crate::arrangement::{self, ArrangementFault, Dimensions, linear_forms};
use crate::budget;
use crate::control::{Control, Stage};
use crate::error::{Error, Result};
use crate::function::chosen_field;
use crate::model::{self, Polynomial};
use crate::options::FieldOptions;
use crate::syntax::{Expression, parse_list};

/// What to ask of a lattice of flats.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct LatticeOptions {
    /// A degree d, for the primary decomposition of I(L,d) and the orders that it needs.
    pub degree: Option<u32>,
    /// The most flats to list; 25,000 by default, and fewer in more than a dozen variables. Where
    /// there are more, those that matter for `degree` are listed, or without it those of low rank.
    pub max_flats: usize,
}

impl Default for LatticeOptions {
    fn default() -> LatticeOptions {
        LatticeOptions { degree: None, max_flats: 25_000 }
    }
}

/// A list of linear forms, homogeneous or not, with repeats and zero forms.
///
/// The methods of its matroid name a form by its place in the list, from 0. A lattice merges
/// proportional forms into one factor; [`factor_indices`](Self::factor_indices) leads from the
/// forms to those.
///
/// ```
/// use hyperapart::{Arrangement, Control, LatticeOptions};
///
/// let control = Control::default();
/// let arrangement = Arrangement::parse("x, y, x - y, 2x", &control)?;
/// assert_eq!(arrangement.closure(&[0], &control)?, [0, 3]);
/// assert_eq!(arrangement.circuits(&control)?, [vec![0, 3], vec![0, 1, 2], vec![1, 2, 3]]);
/// assert_eq!(arrangement.flats(&LatticeOptions::default(), &control)?.regions, Some(6));
/// # Ok::<(), hyperapart::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Arrangement {
    merged: arrangement::Arrangement,
    factor_indices: Vec<usize>,
}

impl Arrangement {
    /// Reads forms with commas between them.
    ///
    /// # Errors
    ///
    /// If an entry is neither linear nor zero, or there are more than 10,000. The error's span
    /// points into `text`.
    pub fn parse(text: &str, control: &Control) -> Result<Arrangement> {
        Arrangement::parse_over(text, &FieldOptions::default(), control)
    }

    /// The same over another field. A root of a number in the text is adjoined by itself.
    ///
    /// # Errors
    ///
    /// Those of [`parse`](Self::parse) and of [`Function::over`].
    pub fn parse_over(text: &str, field: &FieldOptions, control: &Control) -> Result<Arrangement> {
        control.begin(Stage::Reading, 0)?;
        let entries = parse_list(text, control)?;
        Arrangement::of_entries(&entries, field, |index| entries[index].span().of(text).into(), control)
    }

    fn of_entries(
        entries: &[Expression],
        field: &FieldOptions,
        describe: impl Fn(usize) -> String,
        control: &Control,
    ) -> Result<Arrangement> {
        let field = chosen_field(&field.into(), entries.iter().flat_map(|entry| &entry.variables), control)?;
        let (variables, forms) = linear_forms(entries, &field, describe, control)?;
        let (merged, factor_indices) = arrangement::Arrangement::from_forms(variables, &field, &forms);
        Ok(Arrangement { merged, factor_indices })
    }

    /// The arrangement of `forms`.
    ///
    /// # Errors
    ///
    /// If a form is neither linear nor zero, or there are more than 10,000.
    pub fn new(forms: &[Polynomial], control: &Control) -> Result<Arrangement> {
        let entries: Vec<_> = forms.iter().map(|form| Formula::from(form).0).collect();
        Arrangement::of_entries(&entries, &FieldOptions::default(), |index| forms[index].to_string(), control)
            .map_err(Error::without_span)
    }

    /// For each form, the index of its factor in a lattice.
    pub fn factor_indices(&self) -> &[usize] {
        &self.factor_indices
    }

    /// The lattice of flats.
    ///
    /// # Errors
    ///
    /// If the degree is greater than the number of forms, or too many flats matter for it.
    pub fn flats(&self, options: &LatticeOptions, control: &Control) -> Result<model::Lattice> {
        self.merged.describe(None, options.degree, options.max_flats, control)
    }

    /// The dimension of the span of some `forms`. A constant term counts as a coordinate.
    ///
    /// # Errors
    ///
    /// If there is no form with one of the indices.
    pub fn rank(&self, forms: &[usize], control: &Control) -> Result<usize> {
        Ok(self.span(forms, control)?.rank())
    }

    /// All forms in the span of some `forms`: the least flat that holds them.
    ///
    /// # Errors
    ///
    /// If there is no form with one of the indices.
    pub fn closure(&self, forms: &[usize], control: &Control) -> Result<Vec<usize>> {
        let factors = self.merged.closure(&self.span(forms, control)?, control)?;
        let is_inside = |form: &usize| factors.binary_search(&self.factor_indices[*form]).is_ok();
        Ok((0..self.factor_indices.len()).filter(is_inside).collect())
    }

    /// The least dependent sets of forms, small ones first.
    ///
    /// # Errors
    ///
    /// If listing them passes a limit on work.
    pub fn circuits(&self, control: &Control) -> Result<Vec<Vec<usize>>> {
        self.merged.circuits(&self.factor_indices, control)
    }

    /// How many numerators of `numerator_degree` have a decomposition of `degree`, and how many each
    /// has. Forms with constant terms are homogenised, and zero forms are left out.
    ///
    /// # Errors
    ///
    /// If `degree` is greater than the number of forms, or counting passes a limit on work.
    pub fn dimensions(
        &self,
        degree: u32,
        numerator_degree: u32,
        control: &Control,
    ) -> Result<model::Dimensions> {
        let coordinates = self.merged.variables.len() + usize::from(!self.merged.is_homogeneous());
        let Dimensions { ideal, space } =
            self.merged.dimensions(degree, numerator_degree, coordinates, control)?;
        Ok(model::Dimensions { ideal: ideal.to_string(), space: space.to_string() })
    }

    fn span(&self, forms: &[usize], control: &Control) -> Result<Echelon> {
        let count = self.factor_indices.len();
        if let Some(&index) = forms.iter().find(|&&form| form >= count) {
            return Err(ArrangementFault::NoSuchForm { index, forms: count }.into());
        }
        self.merged.span(forms.iter().map(|&form| self.factor_indices[form]), control)
    }
}

impl Function {
    /// The flats of the linear poles, with the order to which the numerator vanishes on each.
    ///
    /// This does not decompose the function, and so is a second opinion on its degree.
    ///
    /// # Errors
    ///
    /// Only with a degree: if a pole is not linear, the degree is greater than the number of
    /// factors, or too many flats matter for it. Also if the numerator passes the limit on size.
    pub fn flats(&self, options: &LatticeOptions, control: &Control) -> Result<model::Lattice> {
        let fraction = control.attempt(budget::NUMERATOR_FOR_ORDERS, || self.reduced.fraction(control))?;
        let numerator = fraction.as_ref().map(|fraction| &fraction.numerator);
        let poles = arrangement::Arrangement::of(self.reduced.poles());
        let mut lattice = poles.describe(numerator, options.degree, options.max_flats, control)?;
        if numerator.is_none() {
            lattice
                .notes
                .push("The sum is too large to put over one denominator, so no orders are given.".into());
        }
        Ok(lattice)
    }

    /// The poles as a list of forms, each as often as its multiplicity.
    ///
    /// # Errors
    ///
    /// If a pole is not linear.
    pub fn arrangement(&self) -> Result<Arrangement> {
        let merged = arrangement::Arrangement::of(self.reduced.poles());
        merged.require_linear()?;
        let copies = merged
            .factors
            .iter()
            .zip(0..)
            .flat_map(|(factor, index)| vec![index; factor.multiplicity as usize]);
        Ok(Arrangement { factor_indices: copies.collect(), merged })
    }
}
