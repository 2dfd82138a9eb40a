//! Coefficients outside ℚ: number fields, parameters and primes.

mod examples;
mod singular;
mod towers;
mod worked;

use hyperapart::model::Decomposition;
use hyperapart::{Control, Error, FieldOptions, Function, Options};

fn field() -> FieldOptions {
    FieldOptions::default()
}

fn read(text: &str, field: &FieldOptions) -> Result<Function, Error> {
    Function::parse(text, &Control::default())?.over(field, &Control::default())
}

fn decompose(text: &str, field: &FieldOptions, options: &Options) -> Decomposition {
    let result =
        read(text, field).and_then(|function| function.partial_fractions(options, &Control::default()));
    result.unwrap_or_else(|error| panic!("{text} over {field:?}, {options:?}: {error}"))
}
