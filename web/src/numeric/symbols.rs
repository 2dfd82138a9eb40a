//! Numbers that stand in, for drawing, for the parameters and the algebraic numbers of a field.

use glam::DVec2;
use hyperapart::model::{Factor, Field, Term};
use hyperapart::{BigRational, Polynomial};

use super::complex::{ComplexPolynomial, is_real};
use super::to_float;

const MAX_DEGREE: u32 = 64;

pub struct Symbols {
    parameters: Vec<(String, Polynomial)>,
    generators: Vec<(String, DVec2)>,
}

impl Symbols {
    /// A radical is its principal value. Any other generator is a root that no earlier one of the same polynomial
    /// has taken, and a real one if there is any. `None` modulo a prime, which has no place among these numbers.
    pub fn new(field: Option<&Field>, parameters: &[(String, Polynomial)]) -> Option<Self> {
        let mut symbols = Symbols { parameters: parameters.to_vec(), generators: Vec::new() };
        let Some(field) = field else { return Some(symbols) };
        field.modulus.is_none().then_some(())?;
        for (name, minimal) in field.generators.iter().zip(&field.minimal_polynomials) {
            let is_radical = name == "I" || name.starts_with("sqrt(") || name.starts_with('(');
            let is_free = |root: &DVec2| {
                is_radical
                    || symbols.generators.iter().all(|taken| taken.1.distance(*root) > 1e-9 * root.length())
            };
            // The greatest real part wins; of two conjugates, the one above the real axis.
            let rank = |root: &DVec2| (!is_radical && is_real(*root), root.x + 1e-6 * root.y);
            let roots = symbols.complex(minimal, name)?.roots().into_iter().filter(is_free);
            let root =
                roots.max_by(|a, b| rank(a).0.cmp(&rank(b).0).then(rank(a).1.total_cmp(&rank(b).1)))?;
            symbols.generators.push((name.clone(), root));
        }
        Some(symbols)
    }

    fn with_parameters(&self, polynomial: &Polynomial) -> Polynomial {
        self.parameters
            .iter()
            .fold(polynomial.clone(), |polynomial, (name, value)| polynomial.substitute(name, value))
    }

    /// `None` if a symbol in it is not real.
    pub fn real(&self, polynomial: &Polynomial) -> Option<Polynomial> {
        let mut used =
            self.generators.iter().filter(|(name, _)| polynomial.variables().contains(&name.as_str()));
        used.try_fold(self.with_parameters(polynomial), |polynomial, &(ref name, value)| {
            Some(
                polynomial
                    .substitute(name, &BigRational::from_float(value.x).filter(|_| is_real(value))?.into()),
            )
        })
    }

    /// `None` also if one becomes zero.
    pub fn real_factors(&self, factors: &[Factor]) -> Option<Vec<Factor>> {
        let real = |factor: &Factor| {
            Some(Factor::new(
                self.real(&factor.polynomial).filter(|real| !real.is_zero())?,
                factor.multiplicity,
            ))
        };
        factors.iter().map(real).collect()
    }

    pub fn real_terms(&self, terms: &[Term]) -> Option<Vec<Term>> {
        terms
            .iter()
            .map(|term| Some(Term::new(self.real(&term.numerator)?, term.denominator.clone())))
            .collect()
    }

    /// `None` if it has another variable, or is beyond floating point.
    pub fn complex(&self, polynomial: &Polynomial, variable: &str) -> Option<ComplexPolynomial> {
        let degree =
            Some(polynomial.degree_in(&[variable.to_owned()])).filter(|&degree| degree <= MAX_DEGREE)?;
        let mut coefficients = vec![DVec2::ZERO; degree as usize + 1];
        for (coefficient, powers) in self.with_parameters(polynomial).terms() {
            let (mut value, mut place) = (DVec2::X * to_float(&coefficient)?, 0);
            for (name, exponent) in powers {
                match self.generators.iter().find(|generator| generator.0 == name) {
                    _ if name == variable => place = exponent as usize,
                    generator => {
                        value =
                            std::iter::repeat_n(generator?.1, exponent as usize).fold(value, DVec2::rotate)
                    }
                }
            }
            coefficients[place] += value;
        }
        Some(ComplexPolynomial(coefficients))
    }
}

#[cfg(test)]
mod tests {
    use glam::{DVec2, dvec2};
    use hyperapart::{Control, FieldOptions, Function, Options};

    use super::Symbols;
    use crate::numeric::ComplexSum;

    #[test]
    fn radicals_have_their_principal_values() {
        let control = Control::default();
        let function = Function::parse("1/((x - sqrt(5))(x - I)(x^2 + x + 1))", &control).unwrap();
        let function = function.over(&FieldOptions::default().adjoin("I"), &control).unwrap();
        let result = function.partial_fractions(&Options::default(), &control).unwrap();
        let sum = ComplexSum::new(&result, &Symbols::new(result.field.as_ref(), &[]).unwrap()).unwrap();
        let height = 0.75f64.sqrt();
        for pole in [dvec2(5f64.sqrt(), 0.0), DVec2::Y, dvec2(-0.5, height), dvec2(-0.5, -height)] {
            assert!(sum.poles.iter().any(|found| found.1.distance(pole) < 1e-12), "{pole}");
        }
        assert!(sum.value(DVec2::ZERO, |_| true).distance(DVec2::NEG_Y / 5f64.sqrt()) < 1e-12);
    }
}
