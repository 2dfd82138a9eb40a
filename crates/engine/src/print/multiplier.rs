//! A coefficient times its integral, or its product of atoms.

use itertools::Itertools;
use num_traits::One;

use super::spelling::Role;
use super::style::{Factor, Quotient, Style, Summand};
use super::sum::Printer;
use crate::algebra::Rational;
use crate::syntax::atom::bare;
use crate::syntax::table::Multiplier;

impl Printer<'_> {
    /// The terms of the entry times `multiplier`. Without `sum`, the entry is kept as it was.
    pub(super) fn times(
        &mut self,
        index: usize,
        multiplier: Option<&Multiplier>,
        sum: Option<Vec<Summand>>,
    ) -> Vec<Summand> {
        let is_kept = sum.is_none();
        let sum = sum.unwrap_or_else(|| vec![Summand { negative: false, text: self.kept(index) }]);
        let Some(multiplier) = multiplier.filter(|_| !sum.is_empty()) else { return sum };
        let style = self.style;
        if multiplier.powers.is_empty() {
            return if is_kept {
                vec![Summand { negative: false, text: style.group(&sum[0].text) }]
            } else {
                sum
            };
        }
        let names =
            multiplier.powers.iter().map(|(name, _)| self.names.spell(name, Role::Integral)).collect_vec();
        let (mut above, mut below) = (Vec::new(), Vec::new());
        for ((name, power), spelling) in multiplier.powers.iter().zip(&names) {
            let factor =
                Factor { text: bare(name, spelling, *power), is_sum: false, exponent: power.unsigned_abs() };
            if *power > 0 { &mut above } else { &mut below }.push(factor);
        }
        let product =
            Style { quotient: Quotient::Slash, ..style }.fraction(&Rational::one(), &above, &below).text;
        let text = match style.lines(&sum) {
            one if one == "1" => product,
            sum => format!("{product}{}{}", style.times(), style.group(&sum)),
        };
        vec![Summand { negative: false, text }]
    }
}
