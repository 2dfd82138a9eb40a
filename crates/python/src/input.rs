//! A text or an expression that has been read, and what Python asks of it.

use hyperapart::{
    Control, Document, ErrorClass, FieldOptions, Format, Formula, Function, Options, ReadOptions, Writer,
    model, report, worked,
};
use pyo3::prelude::{PyResult, Python, pyclass, pymethods};

use crate::failure::{Failure, Outcome, from_json, to_json};
use crate::{tree, work};

#[pyclass(frozen, module = "hyperapart._native")]
pub struct Input(Source);

enum Source {
    Text(Box<Document>),
    Tree(Formula, FieldOptions),
}

#[pymethods]
impl Input {
    #[staticmethod]
    fn of_text(python: Python<'_>, text: &str, reading: &str) -> PyResult<Input> {
        let reading: ReadOptions = from_json(reading)?;
        work::one(python, None, |control| {
            Ok(Input(Source::Text(Document::read(text, &reading, control)?.into())))
        })
    }

    #[staticmethod]
    fn of_tree(python: Python<'_>, nodes: &str, field: &str) -> PyResult<Input> {
        work::one(python, None, |_| {
            Ok(Input(Source::Tree(tree::formula(&from_json::<Vec<_>>(nodes)?)?, from_json(field)?)))
        })
    }

    /// Whether the text means a constant by a name such as `I` or `Pi`.
    fn is_constant(&self, name: &str) -> bool {
        self.document().is_ok_and(|document| document.is_constant(name))
    }

    /// The name of each entry.
    fn names(&self) -> Vec<Option<String>> {
        match &self.0 {
            Source::Text(document) => (0..document.len()).map(|entry| document.name(entry)).collect(),
            Source::Tree(..) => vec![None],
        }
    }

    fn notes(&self) -> Vec<String> {
        self.document().map(|document| document.notes().to_vec()).unwrap_or_default()
    }

    /// For each entry its report and its typed result, or `None` and its failure.
    fn decompose(
        &self,
        python: Python<'_>,
        entries: Vec<usize>,
        options: &str,
        jobs: usize,
        timeout: Option<f64>,
    ) -> PyResult<Vec<(Option<String>, String)>> {
        let options: Options = from_json(options)?;
        let outcomes = work::each(python, entries.len(), jobs, timeout, |index, control| {
            let result = match &self.0 {
                Source::Text(document) => document.partial_fractions(entries[index], &options, control)?,
                Source::Tree(..) => self.function(0, control)?.partial_fractions(&options, control)?,
            };
            Ok((Some(to_json(&report::Decomposition::from(&result))?), to_json(&result)?))
        })?;
        outcomes
            .into_iter()
            .map(|outcome| outcome.or_else(|failure| Ok((None, to_json(&failure)?))))
            .collect()
    }

    /// The text with these typed results in the place of its entries; without a format, in its own.
    fn render(
        &self,
        python: Python<'_>,
        results: Vec<Option<String>>,
        format: &str,
        abbreviate: bool,
    ) -> PyResult<String> {
        work::one(python, None, |_| {
            let mut writer = match from_json::<Option<Format>>(format)? {
                Some(format) => Writer::new(self.document()?, format, abbreviate),
                None => Writer::same(self.document()?, abbreviate),
            };
            let mut body = String::new();
            for result in &results {
                body += &writer
                    .add(result.as_deref().map(from_json::<model::Decomposition>).transpose()?.as_ref())?;
            }
            let (head, tail) = writer.finish()?;
            Ok(head + &body + &tail)
        })
    }

    /// One typed result, with the names and constants of the text; without a format, in its own.
    fn render_one(
        &self,
        python: Python<'_>,
        result: &str,
        format: &str,
        abbreviate: bool,
    ) -> PyResult<String> {
        work::one(python, None, |_| {
            let (result, format): (model::Decomposition, Option<Format>) =
                (from_json(result)?, from_json(format)?);
            Ok(match &self.0 {
                Source::Text(document) => {
                    document.render_one(&result, format.unwrap_or(document.format()), abbreviate)?
                }
                Source::Tree(..) => result.render(format.unwrap_or(Format::Sympy), abbreviate)?,
            })
        })
    }

    /// The worked solution of the only entry.
    fn steps(
        &self,
        python: Python<'_>,
        options: &str,
        format: &str,
        timeout: Option<f64>,
    ) -> PyResult<String> {
        work::one(python, timeout, |control| {
            let options: Options = from_json(options)?;
            let solution = match &self.0 {
                Source::Text(document) => worked::solve_entry(document, 0, &options, control)?,
                Source::Tree(..) => worked::solve_with(&self.function(0, control)?, &options, control)?,
            };
            Ok(solution.render(from_json::<Option<Format>>(format)?.unwrap_or(Format::Text))?)
        })
    }

    fn flats(
        &self,
        python: Python<'_>,
        entry: usize,
        options: &str,
        timeout: Option<f64>,
    ) -> PyResult<String> {
        work::one(python, timeout, |control| {
            to_json(&self.function(entry, control)?.lattice(&from_json(options)?, control)?)
        })
    }

    /// The verdict on the only entry of `sum`.
    fn verify(&self, python: Python<'_>, sum: &Input, timeout: Option<f64>) -> PyResult<String> {
        work::one(python, timeout, |control| {
            let function = self.function(0, control)?;
            let verdict = match &sum.0 {
                Source::Text(document) => document.check_sum(0, &function, control)?,
                Source::Tree(formula, _) => function.check_formula(formula, control)?,
            };
            to_json(&report::Verification::from(&verdict))
        })
    }
}

impl Input {
    fn document(&self) -> Outcome<&Document> {
        match &self.0 {
            Source::Text(document) => Ok(document),
            Source::Tree(..) => Err(Failure::new(ErrorClass::Internal, "an expression is no table")),
        }
    }

    fn function(&self, entry: usize, control: &Control) -> Outcome<Function> {
        Ok(match &self.0 {
            Source::Text(document) => document.function(entry, control)?,
            Source::Tree(formula, field) if *field == FieldOptions::default() => {
                Function::from_formula(formula, control)?
            }
            Source::Tree(formula, field) => Function::from_formula(formula, control)?.over(field, control)?,
        })
    }
}
