//! The generators of a field as complex numbers.

use num_traits::Signed;

use crate::algebra::{Ball, Field, Polynomial, Rational, Scalar};
use crate::control::Control;
use crate::error::Result;
use crate::limits::{Limit, MAX_POWER_BITS};
use crate::syntax::atom::is_root;

/// The symbols of a field. Its polynomials have those as their variables.
pub(super) struct SymbolValues<'a> {
    pub names: &'a [String],
    /// The minimal polynomials of the generators, which are the last of `names`.
    pub minimal: Vec<Polynomial>,
    pub conjugates: &'a [Vec<String>],
    /// Those that the user named. Which root such a name stands for is not ours to choose.
    pub given: &'a [String],
    /// Values for the first names, if they are to have any.
    pub point: Vec<Rational>,
}

impl SymbolValues<'_> {
    /// A radical is its principal value, and conjugates are the real roots in order and then each pair. A
    /// parameter has no value, nor has a name that was given. `None` if the precision is too low.
    pub(super) fn values(&self, precision: usize, control: &Control) -> Result<Option<Vec<Option<Ball>>>> {
        let mut values: Vec<Option<Ball>> =
            self.point.iter().map(|at| Some(Ball::of(at, precision))).collect();
        values.resize(self.names.len(), None);
        for (minimal, symbol) in self.minimal.iter().zip(self.names.len() - self.minimal.len()..) {
            let name = &self.names[symbol];
            if values[symbol].is_some() {
                continue;
            }
            let set = self.conjugates.iter().find(|set| set[0] == *name);
            let mut coefficients = minimal.coefficients_in(symbol);
            coefficients.pop();
            let is_imaginary_unit = matches!(name.as_str(), "I" | "i" | "j")
                && coefficients == [Polynomial::one(), Polynomial::zero()];
            let coefficients: Option<Vec<Ball>> =
                coefficients.iter().map(|next| Ball::value_of(next, &values, precision)).collect();
            let Some(coefficients) =
                coefficients.filter(|_| is_imaginary_unit || is_root(name) || !self.given.contains(name))
            else {
                continue;
            };
            let Some(mut roots) = Ball::roots(&coefficients, control)? else { return Ok(None) };
            if set.is_some() {
                roots.sort_by(|left, right| left.real.cmp(&right.real));
                if coefficients.iter().all(|next| next.meets(&next.conjugate())) {
                    let (real, others): (Vec<_>, Vec<_>) =
                        roots.into_iter().partition(|root| root.meets(&root.conjugate()));
                    let upper = others.into_iter().filter(|root| root.imaginary.is_positive());
                    roots = real
                        .into_iter()
                        .chain(upper.flat_map(|root| [root.conjugate(), root].into_iter().rev()))
                        .collect();
                }
                values[symbol..].iter_mut().zip(roots).for_each(|(value, root)| *value = Some(root));
            } else {
                // On the branch cut two roots have the greatest real part, and the upper one is meant.
                let least = roots.iter().map(|root| &root.real - &root.radius).max().unwrap_or_default();
                roots.retain(|root| &root.real + &root.radius >= least);
                values[symbol] = roots.into_iter().max_by(|left, right| left.imaginary.cmp(&right.imaginary));
            }
        }
        Ok(Some(values))
    }

    /// What `attempt` gives at the least precision from `start` on at which it gives anything.
    pub(super) fn with_rising_precision<T>(
        &self,
        start: usize,
        mut attempt: impl FnMut(&[Option<Ball>], usize) -> Option<T>,
        control: &Control,
    ) -> Result<T> {
        for precision in
            (0..).map(|doublings| start << doublings).take_while(|&bits| bits as u64 <= MAX_POWER_BITS)
        {
            if let Some(found) =
                self.values(precision, control)?.and_then(|values| attempt(&values, precision))
            {
                return Ok(found);
            }
        }
        Err(Limit::NumberSize.into())
    }
}

/// Whether a real `value` that is not 0 is positive; `None` if that depends on a parameter or on a choice.
pub(super) fn is_positive(value: &Scalar, field: &Field, control: &Control) -> Result<Option<bool>> {
    let (above, below) = field.flatten(&Polynomial::constant(value.clone()), 0, control)?;
    let symbols = SymbolValues {
        names: field.names(),
        minimal: field.minimal_polynomials(0).collect(),
        conjugates: &[],
        given: field.names(),
        point: Vec::new(),
    };
    let sign = |values: &[Option<Ball>], precision| match Ball::value_of(&above, values, precision) {
        Some(ball) if below.is_constant() => ball
            .least_size()
            .is_positive()
            .then(|| ball.meets(&ball.conjugate()).then(|| ball.real.is_positive())),
        _ => Some(None),
    };
    symbols.with_rising_precision(64, sign, control)
}
