//! The native half of the Python package. Data crosses as JSON, and `hyperapart/_native.pyi` has the signatures.

mod failure;
mod input;
mod tree;
mod work;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

#[pyo3::pymodule]
mod _native {
    use std::ffi::OsString;

    use hyperapart::{Arrangement, Atom, Options, ReadOptions, model};
    use pyo3::prelude::{PyResult, Python, pyfunction};

    use crate::failure::{Failure, from_json, to_json};
    #[pymodule_export]
    use crate::input::Input;
    use crate::work;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// Runs the command, and gives its exit status.
    #[pyfunction]
    fn command(python: Python<'_>, words: Vec<OsString>) -> u8 {
        python.detach(|| hyperapart_cli::main(words))
    }

    /// Whether `name` is an option of the decomposition, or of the reading.
    #[pyfunction]
    fn option_group(name: &str) -> Option<&'static str> {
        fn has<T: serde::de::DeserializeOwned>(name: &str) -> bool {
            let trial = serde_json::from_value::<T>(serde_json::json!({ name: null }));
            !trial.is_err_and(|error| error.to_string().starts_with("unknown field"))
        }
        has::<Options>(name).then_some("options").or(has::<ReadOptions>(name).then_some("reading"))
    }

    /// The text of a file, which may be packed or in any Unicode encoding.
    #[pyfunction]
    fn decode(bytes: Vec<u8>) -> PyResult<String> {
        Ok(hyperapart::decode(bytes).map_err(Failure::from)?)
    }

    /// The parts of the atom that a name stands for, or `null`.
    #[pyfunction]
    fn atom(name: &str) -> PyResult<String> {
        Ok(to_json(&Atom::named(name))?)
    }

    /// The sum of a typed result in plain syntax, on one line.
    #[pyfunction]
    fn plain(result: &str) -> PyResult<String> {
        Ok(from_json::<model::Decomposition>(result)?.to_string())
    }

    /// The report on the flats of linear forms.
    #[pyfunction]
    fn flats_of_forms(
        python: Python<'_>,
        forms: &str,
        options: &str,
        field: &str,
        timeout: Option<f64>,
    ) -> PyResult<String> {
        work::one(python, timeout, |control| {
            to_json(
                &Arrangement::parse_over(forms, &from_json(field)?, control)?
                    .lattice(&from_json(options)?, control)?,
            )
        })
    }
}
