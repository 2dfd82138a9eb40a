//! Builds a function from polynomials, walks through its terms, and evaluates both exactly.

use hyperapart::{BigRational, Control, Error, Function, Options, Polynomial};

fn main() -> Result<(), Error> {
    let (x, y) = (Polynomial::variable("x"), Polynomial::variable("y"));
    let numerator = &x + &(&Polynomial::from(2) * &y);
    let control = Control::default();
    let function = Function::new(&numerator, [(&x, 1), (&y, 1), (&(&x + &y), 1)], &control)?;

    let result = function.partial_fractions(&Options::default(), &control)?;
    println!("{} = {result}", function.fraction(usize::MAX));
    for term in &result.terms {
        let poles = term.denominator.iter().map(|below| result.factors[below.factor].polynomial.to_string());
        println!("  {} over {:?}", term.numerator, poles.collect::<Vec<_>>());
    }

    let point = [("x", BigRational::new(1.into(), 2.into())), ("y", BigRational::from_integer(3.into()))];
    let value = function.evaluate(&point, &control)?;
    assert_eq!(value, result.evaluate(&point));
    if let Some(value) = value {
        println!("At x = 1/2, y = 3 both are {value}.");
    }
    Ok(())
}
