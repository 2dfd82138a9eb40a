//! One field in which all the factors split, as far as a field within the limit can.

use itertools::Itertools;

use super::solving::Solver;
use super::{MAX_READABLE_DEGREE, Task};
use crate::algebra::{Field, Polynomial};
use crate::control::Control;
use crate::error::Result;
use crate::function::Function;
use crate::limits::MAX_FIELD_DEGREE;
use crate::options::Split;

impl Task<'_> {
    pub(super) fn splitting_field(&self, split: Split, poles: &Function) -> Result<Field> {
        let solver = self.solver(split, MAX_FIELD_DEGREE);
        let mut factors = poles.factors.iter();
        factors
            .try_fold(poles.field.clone(), |field, factor| self.enlarged(field, &factor.polynomial, &solver))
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
        let is_its_own_section = factor.degrees().powers().count() == 1;
        Ok(if is_its_own_section || count(factor)? == count(&image)? { larger } else { field })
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
