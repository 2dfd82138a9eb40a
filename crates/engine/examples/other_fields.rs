//! Asks for a degree that does not exist over ℚ, reads the error as data, and tries other fields.

use hyperapart::{Control, Detail, Error, FieldOptions, Function, Options};

fn main() -> Result<(), Error> {
    let control = Control::default();
    let function = Function::parse("2x/(x^2 + y^2)", &control)?;
    let fields =
        [FieldOptions::default(), FieldOptions::default().adjoin("I"), FieldOptions::default().modulus("5")];
    for field in fields {
        match function.over(&field, &control)?.partial_fractions(&Options::default().degree(1), &control) {
            Ok(result) => {
                println!("Over {}: {result}", result.field.as_ref().map_or("ℚ", |field| &field.name))
            }
            Err(error) => match error.detail() {
                Detail::DegreeTooHigh { asked, .. } => println!("Over ℚ there is none of degree {asked}."),
                _ => return Err(error),
            },
        }
    }
    Ok(())
}
