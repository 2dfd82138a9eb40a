//! A polynomial in plain syntax, such as `3/2*x^2*y - z`: the form that reports and messages use.

use std::fmt;

use num_traits::{One, Signed};

use super::Polynomial;

impl Polynomial {
    /// `names` has a name for each variable that occurs.
    pub(crate) fn plain(&self, names: &[String]) -> String {
        Plain { polynomial: self, names }.to_string()
    }
}

struct Plain<'a> {
    polynomial: &'a Polynomial,
    names: &'a [String],
}

impl fmt::Display for Plain<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.polynomial.is_zero() {
            return out.write_str("0");
        }
        for (index, (monomial, coefficient)) in self.polynomial.terms().enumerate() {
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
            for (variable, exponent) in monomial.powers() {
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
        let names: Vec<String> = (0..self.degrees().width()).map(|variable| format!("x{variable}")).collect();
        out.write_str(&self.plain(&names))
    }
}
