//! Numbers that stand in, for drawing, for the parameters and the algebraic numbers of a field.

use hyperapart::model::Field;
use hyperapart::{BigRational, Polynomial};

use super::{FloatPolynomial, Slice};

const ROOT_SAMPLES: u32 = 4000;

/// A value for each symbol.
pub struct Symbols(Vec<(String, Polynomial)>);

impl Symbols {
    /// A generator is taken to be the greatest real root of its minimal polynomial, as a radical is. `None`
    /// if it has none, or modulo a prime: such a field has no place in the real numbers.
    pub fn new(field: &Field, parameters: &[(String, Polynomial)]) -> Option<Self> {
        let mut symbols = Symbols(parameters.to_vec());
        field.modulus.is_none().then_some(())?;
        for (name, minimal) in field.generators.iter().zip(&field.minimal_polynomials) {
            let root = greatest_root(&symbols.put_into(minimal), name)?;
            symbols.0.push((name.clone(), BigRational::from_float(root)?.into()));
        }
        Some(symbols)
    }

    pub fn put_into(&self, polynomial: &Polynomial) -> Polynomial {
        self.0.iter().fold(polynomial.clone(), |polynomial, (name, value)| polynomial.substitute(name, value))
    }
}

fn greatest_root(polynomial: &Polynomial, name: &str) -> Option<f64> {
    let line = FloatPolynomial::new(polynomial, &[name.to_owned()])?
        .restrict(&Slice::axes(&[0.0], 0, 1), &mut 1_000_000)?;
    let is_positive = |x: f64| line.value(glam::dvec2(x, 0.0)) > 0.0;
    // The samples are dense near 0, and reach 10¹⁷.
    let sample = |index: u32| (40.0 - 80.0 * (f64::from(index) + 0.37) / f64::from(ROOT_SAMPLES)).sinh();
    let index = (1..ROOT_SAMPLES).find(|&index| is_positive(sample(index)) != is_positive(sample(0)))?;
    let bisect = |(low, high): (f64, f64), _| {
        let middle = low.midpoint(high);
        if is_positive(middle) == is_positive(high) { (low, middle) } else { (middle, high) }
    };
    Some((0..80).fold((sample(index), sample(index - 1)), bisect).1)
}

#[cfg(test)]
mod tests {
    use super::greatest_root;
    use crate::fixtures::polynomial;

    #[test]
    fn a_radical_is_its_positive_root_and_i_has_none() {
        assert!((greatest_root(&polynomial("w^2 - 5"), "w").unwrap() - 5f64.sqrt()).abs() < 1e-14);
        assert_eq!(greatest_root(&polynomial("w^2 + 1"), "w"), None);
    }
}
