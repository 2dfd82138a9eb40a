//! How a format writes powers, products, quotients and sums.

use itertools::Itertools;
use num_traits::{One, Signed};

use crate::algebra::Rational;
use crate::format::Format;
use crate::syntax::table::Table;

/// A sum that is longer is written with one term on each line.
const LINE: usize = 100;
/// Python and Macaulay2 recurse over the operators of a sum, so a longer one becomes a call.
const MOST_OPERATORS: usize = 200;

/// How FORM is given a quotient, with the names that the user's program has for these functions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Quotient<'t> {
    Slash,
    /// `x*den(x+y)`, or with a function for numerators `num(x)*den(x+y)`, as Kira writes it.
    Inverses {
        inverse: &'t str,
        numerator: Option<&'t str>,
    },
    /// `rat(x, x+y)`.
    Function(&'t str),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Style<'t> {
    pub format: Format,
    pub quotient: Quotient<'t>,
    /// The `sp` of a script that has `import sympy as sp`.
    pub module: Option<&'t str>,
    /// Whether spaces are left out.
    pub compact: bool,
    pub breaks_lines: bool,
}

/// A term of a sum: its sign, and a product or quotient.
#[derive(Clone, Debug)]
pub(super) struct Summand {
    pub negative: bool,
    pub text: String,
}

/// A name or a sum, without brackets, and its exponent.
#[derive(Clone, Copy, Debug)]
pub(super) struct Factor<'a> {
    pub text: &'a str,
    pub is_sum: bool,
    pub exponent: u32,
}

impl<'t> Style<'t> {
    /// For output that declares all that it uses.
    pub(super) fn of(format: Format) -> Self {
        let quotient = if format == Format::Form {
            Quotient::Inverses { inverse: "den", numerator: None }
        } else {
            Quotient::Slash
        };
        Style { format, quotient, module: None, compact: false, breaks_lines: format != Format::Json }
    }

    /// For output that stands in the text of `table`, and uses only what that does.
    pub(super) fn within(table: &'t Table) -> Self {
        let (format, wrappers) = (table.format(), &table.wrappers);
        let quotient = match (format, wrappers.quotient.as_deref(), wrappers.inverse.as_deref()) {
            (Format::Form, Some(function), _) => Quotient::Function(function),
            (Format::Form, None, Some(inverse)) => {
                Quotient::Inverses { inverse, numerator: wrappers.numerator.as_deref() }
            }
            _ => Quotient::Slash,
        };
        let module = table.dialect.python_module.as_deref();
        Style {
            format,
            quotient,
            module,
            compact: table.is_table(),
            breaks_lines: !table.is_quoted && !table.is_on_lines,
        }
    }

    /// A name of SymPy's.
    pub(super) fn imported(self, name: &str) -> String {
        self.module.map_or_else(|| name.into(), |module| format!("{module}.{name}"))
    }

    pub(super) fn group(self, text: &str) -> String {
        match self.format {
            Format::Latex if text.contains("\\frac") => format!("\\left({text}\\right)"),
            _ => format!("({text})"),
        }
    }

    /// `base` needs no brackets.
    pub(super) fn power(self, base: &str, exponent: u32) -> String {
        match (self.format, exponent) {
            (_, 1) => base.into(),
            (Format::Latex, _) => format!("{base}^{{{exponent}}}"),
            (Format::Sympy, _) => format!("{base}**{exponent}"),
            _ => format!("{base}^{exponent}"),
        }
    }

    pub(super) fn times(self) -> &'static str {
        if self.format == Format::Latex { " " } else { "*" }
    }

    /// The product of a number and factors. With `alone`, a single sum needs no brackets.
    pub(super) fn product(self, number: String, factors: &[Factor], alone: bool) -> String {
        if let ([Factor { text, exponent: 1, .. }], true, "1") = (factors, alone, number.as_str()) {
            return (*text).into();
        }
        let number = Some(number).filter(|number| number != "1" || factors.is_empty());
        let factor = |factor: &Factor| {
            if factor.is_sum {
                self.power(&self.group(factor.text), factor.exponent)
            } else {
                self.power(factor.text, factor.exponent)
            }
        };
        number.into_iter().chain(factors.iter().map(factor)).join(self.times())
    }

    /// `coefficient` times the factors `above`, over those `below`.
    pub(super) fn fraction(self, coefficient: &Rational, above: &[Factor], below: &[Factor]) -> Summand {
        let (numerator, denominator) =
            (coefficient.numer().abs().to_string(), coefficient.denom().to_string());
        let is_whole = coefficient.denom().is_one();
        let text = if is_whole && below.is_empty() {
            self.product(numerator, above, false)
        } else if self.format == Format::Latex {
            format!(
                "\\frac{{{}}}{{{}}}",
                self.product(numerator, above, true),
                self.product(denominator, below, true)
            )
        } else if self.format == Format::Sympy && above.is_empty() && below.is_empty() {
            format!("{}({numerator}, {denominator})", self.imported("Rational"))
        } else if let (Quotient::Inverses { inverse, numerator: wrapper }, false) =
            (self.quotient, below.is_empty())
        {
            let wrapper = wrapper.filter(|_| !above.is_empty());
            let above = self.product(numerator, above, wrapper.is_some());
            let above = wrapper.map_or_else(|| above.clone(), |wrapper| format!("{wrapper}({above})"));
            let above = if is_whole { above } else { format!("{above}/{denominator}") };
            let inverses = below
                .iter()
                .map(|factor| self.power(&format!("{inverse}({})", factor.text), factor.exponent));
            Some(above).filter(|above| above != "1").into_iter().chain(inverses).join("*")
        } else {
            let ends_with_power = above.last().is_some_and(|last| last.exponent > 1);
            let (above, divisor) =
                (self.product(numerator, above, false), self.product(denominator, below, false));
            // Singular takes the `2/3` of `x^2/3` for one number.
            let follows_exponent = self.format == Format::Singular && !is_whole && ends_with_power;
            if below.len() + usize::from(!is_whole) > 1 || follows_exponent {
                format!("{above}/({divisor})")
            } else {
                format!("{above}/{divisor}")
            }
        };
        Summand { negative: coefficient.is_negative(), text }
    }

    /// A sum on one line.
    pub(super) fn sum(self, summands: &[Summand]) -> String {
        self.joined(summands, if self.compact { ["+", "-"] } else { [" + ", " - "] })
    }

    /// A sum that stands inside brackets, where any format allows lines to break.
    pub(super) fn broken_sum(self, summands: &[Summand]) -> String {
        if self.needs_lines(summands) { self.joined(summands, ["+\n", "-\n"]) } else { self.sum(summands) }
    }

    fn needs_lines(self, summands: &[Summand]) -> bool {
        self.breaks_lines
            && summands.len() > 1
            && summands.iter().map(|summand| summand.text.len() + 3).sum::<usize>() > LINE
    }

    /// A whole decomposition, with a term on each line if it is long. Where a complete line would end the
    /// statement, as in Mathematica, the sign stays at the end of the line.
    pub(super) fn lines(self, summands: &[Summand]) -> String {
        if !self.needs_lines(summands) {
            return self.sum(summands);
        }
        match self.format {
            _ if self.is_call(summands) => self.call(summands, ",\n    "),
            Format::Sympy => format!("(\n    {}\n)", self.joined(summands, ["\n    + ", "\n    - "])),
            _ if self.compact => self.broken_sum(summands),
            Format::Mathematica | Format::Macaulay2 => self.joined(summands, [" +\n  ", " -\n  "]),
            _ => self.joined(summands, ["\n  + ", "\n  - "]),
        }
    }

    fn is_call(self, summands: &[Summand]) -> bool {
        summands.len() > MOST_OPERATORS && matches!(self.format, Format::Sympy | Format::Macaulay2)
    }

    fn call(self, summands: &[Summand], comma: &str) -> String {
        let terms = summands.iter().map(|summand| self.sum(std::slice::from_ref(summand))).join(comma);
        format!(
            "{}({terms})",
            if self.format == Format::Sympy { self.imported("Add") } else { "plus".into() }
        )
    }

    fn joined(self, summands: &[Summand], signs: [&str; 2]) -> String {
        if self.is_call(summands) {
            return self.call(summands, ", ");
        }
        let mut text = String::from(if summands.is_empty() { "0" } else { "" });
        for (index, summand) in summands.iter().enumerate() {
            text += if index == 0 { ["", "-"] } else { signs }[usize::from(summand.negative)];
            text += &summand.text;
        }
        text
    }

    /// A line that the format's system, and our reader, pass over.
    pub(super) fn comment(self, text: &str) -> String {
        let text = text.replace(|c: char| c.is_control(), " ");
        match self.format {
            Format::Mathematica => format!("(* {} *)\n", text.replace("(*", "( *").replace("*)", "* )")),
            Format::Maxima => format!("/* {} */\n", text.replace("/*", "/ *").replace("*/", "* /")),
            Format::Latex => format!("% {text}\n"),
            Format::Form => format!("* {text}\n"),
            Format::Singular => format!("// {text}\n"),
            Format::Macaulay2 => format!("-- {text}\n"),
            _ => format!("# {text}\n"),
        }
    }
}
