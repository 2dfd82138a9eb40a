//! The calls that give and take [reports](crate::report), each a thin layer over a typed one.
//!
//! Their errors are those of the typed call, and a report that cannot be read back.
#![expect(clippy::missing_errors_doc, reason = "each names the call whose errors it has")]

use super::{Arrangement, Document, Function, LatticeOptions, Space, Writer};
use crate::control::Control;
use crate::error::Result;
use crate::format::Format;
use crate::function::read_number;
use crate::options::Options;
use crate::{model, report};

impl Function {
    /// [`fraction`](Self::fraction) as a report.
    pub fn report(&self, max_monomials: usize) -> report::Function {
        let mut report = report::Function::from(&self.fraction(max_monomials));
        if !report.is_expanded() {
            report.numerator.clear();
        }
        report
    }

    /// [`partial_fractions`](Self::partial_fractions) as a report.
    pub fn decompose(&self, options: &Options, control: &Control) -> Result<report::Decomposition> {
        Ok((&self.partial_fractions(options, control)?).into())
    }

    /// [`residue_steps`](Self::residue_steps) as reports.
    pub fn steps(&self, max_steps: usize, control: &Control) -> Result<Vec<report::Step>> {
        Ok(self.residue_steps(max_steps, control)?.iter().map(Into::into).collect())
    }

    /// [`flats`](Self::flats) as a report.
    pub fn lattice(&self, options: &LatticeOptions, control: &Control) -> Result<report::Lattice> {
        Ok((&self.flats(options, control)?).into())
    }

    /// [`check_sum`](Self::check_sum) as a report.
    pub fn verify(&self, sum: &str, control: &Control) -> Result<report::Verification> {
        Ok((&self.check_sum(sum, control)?).into())
    }
}

impl Arrangement {
    /// [`flats`](Self::flats) as a report.
    pub fn lattice(&self, options: &LatticeOptions, control: &Control) -> Result<report::Lattice> {
        Ok((&self.flats(options, control)?).into())
    }
}

impl Space {
    /// [`describe`](Self::describe) as a report.
    pub fn report(&self) -> report::Space {
        (&self.describe()).into()
    }

    /// [`point`](Self::point) as a report, for coordinates such as `-3/2` or `0.25`.
    pub fn at(&self, coordinates: &[impl AsRef<str>], control: &Control) -> Result<report::Point> {
        let numbers = coordinates.iter().map(|text| read_number(text.as_ref(), control));
        Ok((&self.0.at(&numbers.collect::<Result<Vec<_>>>()?, control)?).into())
    }
}

impl Document {
    /// [`partial_fractions`](Self::partial_fractions) as a report.
    pub fn decompose(
        &self,
        index: usize,
        options: &Options,
        control: &Control,
    ) -> Result<report::Decomposition> {
        Ok((&self.partial_fractions(index, options, control)?).into())
    }

    /// [`check_sum`](Self::check_sum) as a report.
    pub fn verify(
        &self,
        index: usize,
        function: &Function,
        control: &Control,
    ) -> Result<report::Verification> {
        Ok((&self.check_sum(index, function, control)?).into())
    }

    /// [`render`](Self::render) for reports.
    pub fn write(
        &self,
        results: &[Option<report::Decomposition>],
        format: Format,
        abbreviate: bool,
    ) -> Result<String> {
        let results = results.iter().map(|result| typed(result.as_ref()));
        self.render(&results.collect::<Result<Vec<_>>>()?, format, abbreviate)
    }
}

fn typed(report: Option<&report::Decomposition>) -> Result<Option<model::Decomposition>> {
    report.map(TryInto::try_into).transpose()
}

impl Writer<'_> {
    /// [`add`](Self::add) for a report.
    pub fn push(&mut self, result: Option<&report::Decomposition>) -> Result<String> {
        self.add(typed(result)?.as_ref())
    }
}

impl report::Decomposition {
    /// The sum in `format`, as its typed result renders it.
    pub fn render(&self, format: Format, abbreviate: bool) -> Result<String> {
        <model::Decomposition>::try_from(self)?.render(format, abbreviate)
    }
}

impl report::Function {
    /// The fraction in `format`, as its typed result renders it.
    pub fn render(&self, format: Format) -> Result<String> {
        if format == Format::Json {
            return crate::print::versioned(self);
        }
        <model::Fraction>::try_from(self)?.render(format)
    }
}

impl report::Term {
    /// [`model::Term::plain_sum`] for reports.
    pub fn render_sum(terms: &[report::Term], factors: &[report::Factor]) -> Result<String> {
        let (terms, factors) = report::read_sum(terms, factors)?;
        model::Term::plain_sum(&terms, &factors)
    }
}
