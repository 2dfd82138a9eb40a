//! A polynomial in plain syntax, such as `3/2*x^2*y - z`: the form that reports and messages use.

use std::fmt;

use num_traits::{One, Signed};

use super::Polynomial;
use crate::control::Control;

impl Polynomial {
    /// `names` has a name for each variable that occurs.
    pub(crate) fn plain(&self, names: &[String]) -> String {
        if self.is_rational() {
            return Plain { polynomial: self, names, first_symbol: names.len() }.to_string();
        }
        let fields = self.terms().map(|(_, value)| value.field());
        let field = fields
            .max_by_key(|field| (field.symbol_count(), field.as_finite().is_some()))
            .unwrap_or_default();
        let Ok((above, below)) = field.flatten(self, names.len(), &Control::default()) else {
            return "…".into();
        };
        let all = [names, field.names()].concat();
        let plain = |polynomial| Plain { polynomial, names: &all, first_symbol: names.len() };
        if below.is_constant() {
            plain(&above).to_string()
        } else {
            format!("({})/({})", plain(&above), plain(&below))
        }
    }
}

/// A polynomial over ℚ.
pub(crate) struct Plain<'a> {
    pub polynomial: &'a Polynomial,
    pub names: &'a [String],
    /// From here on the names are those of coefficients.
    pub first_symbol: usize,
}

impl fmt::Display for Plain<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.polynomial.is_zero() {
            return out.write_str("0");
        }
        for (index, (monomial, coefficient)) in self.polynomial.rational_terms().enumerate() {
            out.write_str(match (index, coefficient.is_negative()) {
                (0, false) => "",
                (0, true) => "-",
                (_, false) => " + ",
                (_, true) => " - ",
            })?;
            let size = coefficient.abs();
            let mut joint = "";
            if monomial.is_one() || !size.is_one() {
                write!(out, "{size}")?;
                joint = "*";
            }
            for (variable, exponent) in monomial.powers_from(self.first_symbol) {
                out.write_str(joint)?;
                out.write_str(&self.names[variable])?;
                if exponent > 1 {
                    write!(out, "^{exponent}")?;
                }
                joint = "*";
            }
        }
        Ok(())
    }
}

impl fmt::Debug for Polynomial {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<String> =
            (0..self.degrees().variable_span()).map(|variable| format!("x{variable}")).collect();
        out.write_str(&self.plain(&names))
    }
}
