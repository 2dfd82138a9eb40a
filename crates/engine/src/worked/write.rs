//! A worked solution as plain text, or as LaTeX that needs no package.

use std::fmt;

use itertools::Itertools;

use super::{Line, Math, Solution, WorkedFault};
use crate::error::Result;
use crate::format::Format;
use crate::model::{Field, Fraction, Polynomial, Term};

/// In letters, for the class `article`.
const LINE_WIDTH: usize = 70;

impl Solution {
    /// The whole solution, with numbered steps.
    ///
    /// # Errors
    ///
    /// If `format` is neither text nor LaTeX.
    pub fn render(&self, format: Format) -> Result<String> {
        let latex = match format {
            Format::Text => false,
            Format::Latex => true,
            _ => return Err(WorkedFault::Format.into()),
        };
        let mut text = String::new();
        for (number, section) in (1..).zip(&self.sections) {
            let title = format!("{number}. {}", section.title);
            text += &if latex { format!("\\paragraph{{{title}}}\\mbox{{}}\n") } else { format!("{title}\n") };
            for line in &section.lines {
                text += &if latex { self.latex_line(line)? } else { plain_line(line) };
                text.push('\n');
            }
            text.push('\n');
        }
        text.pop();
        Ok(text)
    }

    fn latex_line(&self, line: &Line) -> Result<String> {
        let (words, formulas) = match line {
            Line::Sentence(words, formulas) => (words.replace("{} = ", "{} $=$ "), formulas),
            Line::Equation(members) => return self.latex_equation(members),
        };
        let formulas = formulas.iter().map(|formula| Ok(format!("${}$", self.latex(formula)?)));
        Ok(filled(&words, formulas.collect::<Result<Vec<_>>>()?))
    }

    /// LaTeX breaks no display, so a long one goes on in the next, before an equals sign or a summand.
    fn latex_equation(&self, members: &[Math]) -> Result<String> {
        let (mut text, mut used) = (String::from("\\["), 0);
        for (place, member) in members.iter().enumerate() {
            let whole = [(false, member.clone())];
            let summands = if let Math::Sum(summands) = member { &summands[..] } else { &whole };
            for (index, (minus, summand)) in summands.iter().enumerate() {
                if used > 0 && used + width(if index == 0 { member } else { summand }) > LINE_WIDTH {
                    (text, used) = (text + " \\]\n\\[ {}", 0);
                }
                text += if index > 0 {
                    ""
                } else if place > 0 {
                    " = "
                } else {
                    " "
                };
                text += sign(index, *minus);
                text += &self.latex(summand)?;
                used += width(summand) + 2;
            }
        }
        Ok(text + " \\]")
    }

    fn latex(&self, math: &Math) -> Result<String> {
        let latex = |math| self.latex(math);
        Ok(match math {
            Math::Polynomial(polynomial) => self.latex_polynomial(polynomial)?,
            Math::Factor(_, inner) => latex(inner)?,
            Math::Sum(summands) => joined(
                summands,
                summands.iter().map(|summand| latex(&summand.1)).collect::<Result<Vec<_>>>()?,
            ),
            Math::Product(factors) => {
                let dot = |place, factor: &Math| {
                    if place > 0 && factor.starts_with_number() { "\\cdot " } else { "" }
                };
                let factors = factors
                    .iter()
                    .enumerate()
                    .map(|(place, factor)| Ok(format!("{}{}", dot(place, factor), latex(factor)?)));
                factors.collect::<Result<Vec<_>>>()?.join(" ")
            }
            Math::Quotient(above, below) => format!("\\frac{{{}}}{{{}}}", latex(above)?, latex(below)?),
            Math::Power(base, exponent) => format!("{{{}}}^{{{exponent}}}", latex(base)?),
            Math::Brackets(inner) => format!("\\left({}\\right)", latex(inner)?),
        })
    }

    fn latex_polynomial(&self, polynomial: &Polynomial) -> Result<String> {
        // With all the names at hand, each is spelled alike everywhere.
        let symbols = self.function.field.iter().flat_map(Field::symbols);
        let own = polynomial.variables().into_iter().map(String::from);
        let variables = self.function.variables.iter().cloned().chain(symbols).chain(own).unique().collect();
        let text = Fraction { variables, numerator: polynomial.clone(), ..Fraction::default() }
            .render(Format::Latex)?;
        Ok(text.lines().filter(|line| !line.starts_with('%')).join("\n"))
    }
}

fn filled(words: &str, formulas: impl IntoIterator<Item = String>) -> String {
    words.split("{}").map(String::from).interleave(formulas).collect()
}

fn plain_line(line: &Line) -> String {
    match line {
        Line::Sentence(words, formulas) => filled(words, formulas.iter().map(Math::to_string)),
        Line::Equation(members) => format!("  {}", members.iter().join(" = ")),
    }
}

fn sign(place: usize, minus: bool) -> &'static str {
    [["", "-"], [" + ", " - "]][place.min(1)][usize::from(minus)]
}

fn joined(summands: &[(bool, Math)], texts: impl IntoIterator<Item = String>) -> String {
    summands
        .iter()
        .enumerate()
        .map(|(place, summand)| sign(place, summand.0).to_owned())
        .interleave(texts)
        .collect()
}

/// About how many letters wide it is when typeset.
fn width(math: &Math) -> usize {
    match math {
        Math::Quotient(above, below) => width(above).max(width(below)),
        Math::Sum(summands) => summands.iter().map(|summand| width(&summand.1) + 2).sum(),
        other => other.to_string().replace("sqrt", "").replace(['*', '^'], "").len(),
    }
}

impl fmt::Display for Math {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let guarded = |math: &Math, bare: bool| if bare { math.to_string() } else { format!("({math})") };
        match self {
            Math::Polynomial(polynomial) => {
                // As in a result: x/2, not 1/2*x.
                let text = Term::plain_sum(&[Term::new(polynomial.clone(), Vec::new())], &[]);
                out.write_str(&text.unwrap_or_else(|_| polynomial.to_string()))
            }
            Math::Factor(_, inner) => write!(out, "{inner}"),
            Math::Sum(summands) => {
                out.write_str(&joined(summands, summands.iter().map(|summand| summand.1.to_string())))
            }
            Math::Product(factors) => write!(out, "{}", factors.iter().format("*")),
            Math::Quotient(above, below) => {
                let bare = below.is_atom() || matches!(**below, Math::Power(..));
                write!(out, "{}/{}", guarded(above, above.is_product()), guarded(below, bare))
            }
            Math::Power(base, exponent) => write!(out, "{base}^{exponent}"),
            Math::Brackets(inner) => write!(out, "({inner})"),
        }
    }
}
