//! Atoms and constants in the notation of each format.
//!
//! A function that several systems know gets the name that this one has for it. Any other head is passed
//! through, unless this system would take it for something else.

use itertools::Itertools;
use num_traits::{One, Signed, Zero};

use super::names::Names;
use super::nest::{Spelled, Terms};
use super::spelling::{Role, head_spelling};
use super::style::{Factor, Quotient, Style};
use crate::algebra::{Monomial, Polynomial, Rational};
use crate::control::Control;
use crate::format::Format;
use crate::syntax::atom::{Argument, Atom, Fraction};
use crate::syntax::special::{Constant, POLYLOGARITHM, Special};
use crate::syntax::{Expression, Operation, atom_named, read_name};

/// An expression as text.
struct Written {
    text: String,
    /// Whether it needs no brackets as the base of a power.
    is_single: bool,
}

impl<'t> Names<'t> {
    /// The style of what stands in an atom.
    fn inner_style(&self) -> Style<'t> {
        Style {
            compact: self.format != Format::Latex,
            breaks_lines: false,
            quotient: Quotient::Slash,
            ..self.style()
        }
    }

    /// `None` if the format has no name for it.
    pub(super) fn constant(&mut self, constant: Constant) -> Option<String> {
        match (self.format, constant) {
            (Format::Latex, Constant::Pi) => Some("\\pi".into()),
            (Format::Latex, Constant::Infinity) => Some("\\infty".into()),
            (Format::Maple, Constant::E) => Some("exp(1)".into()),
            (format, _) => constant.spellings(format).first().map(|name| self.built_in(name)),
        }
    }

    /// The spelling of a power or an order is in brackets, so that any atom can be raised.
    pub(super) fn atom(&mut self, atom: &Atom) -> Option<String> {
        let (format, style) = (self.format, self.inner_style());
        Some(match atom {
            Atom::Special(special, arguments) => self.special(special, arguments)?,
            Atom::Call(head, groups) => self.call(head, groups)?,
            Atom::Root { radicand, index } => {
                let inside = self.value(radicand)?;
                match (format, index) {
                    (Format::Latex, 2) => format!("\\sqrt{{{}}}", inside.text),
                    (Format::Latex, _) => format!("\\sqrt[{index}]{{{}}}", inside.text),
                    (Format::Mathematica, 2) => format!("Sqrt[{}]", inside.text),
                    (Format::Form, 2) => format!("sqrt_({})", inside.text),
                    (_, 2) => format!("{}({})", self.built_in("sqrt"), inside.text),
                    _ => {
                        let exponent = Rational::new(1.into(), i64::from(*index).into());
                        let exponent = self.value(&Expression::number(exponent))?;
                        style.group(&self.raised(inside, exponent))
                    }
                }
            }
            Atom::Power { base, exponent } => {
                let (base, exponent) = (self.value(base)?, self.value(exponent)?);
                style.group(&self.raised(base, exponent))
            }
            Atom::Order { base, exponent } => self.order(base, *exponent)?,
            Atom::Group(sum) => style.group(&self.value(sum)?.text),
        })
    }

    fn raised(&self, base: Written, exponent: Written) -> String {
        let operand =
            |Written { text, is_single }| if is_single { text } else { self.inner_style().group(&text) };
        match self.format {
            Format::Latex => format!("{}^{{{}}}", operand(base), exponent.text),
            Format::Sympy => format!("{}**{}", operand(base), operand(exponent)),
            _ => format!("{}^{}", operand(base), operand(exponent)),
        }
    }

    fn order(&mut self, base: &Expression, exponent: i32) -> Option<String> {
        let (base, index) = match base.as_name().and_then(atom_named) {
            Some(Atom::Root { radicand, index }) if self.format == Format::Mathematica => (radicand, index),
            _ => (base.clone(), 1),
        };
        let inside = self.value(&base)?;
        let number = Rational::new(i64::from(exponent).into(), i64::from(index).into());
        let power = self.value(&Expression::number(number.clone()))?;
        if self.format == Format::Mathematica {
            let order = Written { text: format!("O[{}]", inside.text), is_single: true };
            return Some(if number.is_one() {
                order.text
            } else {
                format!("({})", self.raised(order, power))
            });
        }
        let power = if exponent == 1 { inside.text } else { self.raised(inside, power) };
        Some(match self.format {
            Format::Latex => format!("\\mathcal{{O}}{}", self.inner_style().group(&power)),
            Format::Form => format!("{}({power})", self.declared_head("O".into())),
            // SymPy would take a series about another point for one about 0, and drop its terms.
            Format::Sympy => {
                format!("{}({power}{})", self.built_in("O"), self.limit_point(&base).unwrap_or_default())
            }
            _ => format!("O({power})"),
        })
    }

    /// Such as `,(x,1)` for a series in powers of x − 1. `None` for a series about 0.
    fn limit_point(&mut self, base: &Expression) -> Option<String> {
        if let Some(Atom::Root { radicand, .. }) = base.as_name().and_then(atom_named) {
            return self.limit_point(&radicand);
        }
        let names = base.variables.iter().map(String::as_str).sorted().collect_vec();
        let Fraction { above, below } = Fraction::of(base, &names, &Control::default()).ok()?;
        let (variable, point) = match below.first_variable() {
            Some(variable) => (variable, self.built_in("oo")),
            None => {
                let coefficients = above.linear_coefficients(names.len()).filter(|_| above.len() > 1)?;
                let variable = coefficients[..names.len()]
                    .iter()
                    .rposition(|value| !value.is_zero() && !value.is_negative())?;
                let point = &Polynomial::variable(variable) - &above.divided_by(&coefficients[variable]);
                (variable, self.polynomial(&point, &names).text)
            }
        };
        Some(format!(",({},{point})", self.spell(names[variable], Role::Variable)))
    }

    fn special(&mut self, special: &'static Special, arguments: &[Argument]) -> Option<String> {
        let format = self.format;
        let written: Vec<String> = arguments.iter().map(|next| self.argument(next)).collect::<Option<_>>()?;
        let typed = self.table.spellings.get(&format!("{}(", special.name())).filter(|_| self.in_place);
        let head = match (format, typed, special.spelling(format)) {
            (Format::Maxima, _, None) if special.arity == 2 => {
                let head = if *special == POLYLOGARITHM { "li" } else { "psi" };
                return Some(format!("{head}[{}]({})", written[0], written[1]));
            }
            (Format::Latex, ..) if *special == POLYLOGARITHM && written[0].parse::<u8>().is_ok() => {
                return Some(
                    self.applied(&format!("\\operatorname{{Li}}_{{{}}}", written[0]), &written[1..]),
                );
            }
            (_, Some(typed), _) if *special != POLYLOGARITHM => typed.clone(),
            (Format::Latex, _, Some(command)) if self.is_free(command) => command.into(),
            (Format::Latex, ..) => format!("\\operatorname{{{}}}", special.name().replace('_', "")),
            (_, _, Some(name)) => self.built_in(name),
            (Format::Form, _, None) if special.name() == "gamma" || special.name().contains('_') => {
                self.declared_head(special.spelling(Format::Mathematica)?.into())
            }
            (_, _, None) => self.declared_head(special.name().into()),
        };
        Some(self.applied(&head, &written))
    }

    fn call(&mut self, head: &str, groups: &[Vec<Argument>]) -> Option<String> {
        let mut written = Vec::new();
        for group in groups {
            written.push(group.iter().map(|next| self.argument(next)).collect::<Option<Vec<_>>>()?);
        }
        let format = self.format;
        let is_indexed =
            self.is_own && self.table.spellings.get(&format!("{head}[")).is_some_and(|typed| typed == "[");
        let has_groups =
            matches!(format, Format::Text | Format::Mathematica | Format::Maple | Format::Maxima);
        if !has_groups {
            written = vec![written.concat()];
        }
        // In Maxima, `psi[1](x)` is the derivative of the digamma function.
        let is_taken = format == Format::Maxima && written.len() == 2 && matches!(head, "psi" | "li");
        let mut text = if is_taken { format!("{head}Var") } else { self.head(head, written[0].len()) };
        for (place, group) in written.iter().enumerate() {
            let is_square = match format {
                Format::Maple | Format::Maxima | Format::Sympy => {
                    place == 0 && is_indexed || place + 1 < written.len() && !self.is_own
                }
                _ => matches!(format, Format::Text | Format::Mathematica),
            };
            text =
                if is_square { format!("{text}[{}]", group.join(",")) } else { self.applied(&text, group) };
        }
        Some(text)
    }

    fn applied(&self, head: &str, arguments: &[String]) -> String {
        match self.format {
            Format::Mathematica => format!("{head}[{}]", arguments.join(",")),
            Format::Latex => format!("{head}{}", self.inner_style().group(&arguments.join(", "))),
            _ => format!("{head}({})", arguments.join(",")),
        }
    }

    /// The spelling of a head that hyperapart does not know, with `arity` arguments.
    fn head(&mut self, head: &str, arity: usize) -> String {
        let format = self.format;
        if self.in_place || self.is_own && format == Format::Form && head.ends_with('_') {
            return self.table.spelling(head).into();
        }
        let plain = head_spelling(head, format);
        let probe = vec!["x".to_owned(); arity];
        let probe = match format {
            Format::Text => format!("{plain}[{}]", probe.join(",")),
            _ => self.applied(&plain, &probe),
        };
        // SymPy's reader is told which functions are the user's.
        let is_call = format == Format::Sympy
            || read_name(&probe, &self.reader).is_some_and(|read| read.ends_with(']'));
        let is_built_in = format == Format::Mathematica && matches!(head, "D" | "N") && !self.is_own;
        // A name that was a symbol, as `Log[x]` is with `--symbols Log`, has no other meaning.
        let is_symbol = format == Format::Mathematica && self.table.format() == Format::Text;
        self.declared_head(if is_call && !is_built_in || is_symbol {
            plain
        } else {
            head_spelling(&format!("{head}Var"), format)
        })
    }

    fn argument(&mut self, argument: &Argument) -> Option<String> {
        let format = self.format;
        Some(match argument {
            Argument::Value(value) => self.value(value)?.text,
            Argument::List(items) => {
                let items: Vec<String> =
                    items.iter().map(|item| self.argument(item)).collect::<Option<_>>()?;
                let list = items.join(",");
                match format {
                    Format::Text | Format::Mathematica => format!("{{{list}}}"),
                    Format::Maple | Format::Maxima => format!("[{list}]"),
                    Format::Sympy if items.len() == 1 => format!("({list},)"),
                    Format::Sympy => format!("({list})"),
                    _ if items.is_empty() => self.spell("{}", Role::Variable).to_string(),
                    _ => list,
                }
            }
            Argument::Label(label) => match format {
                Format::Text | Format::Mathematica => label.clone(),
                Format::Maple | Format::Maxima if label.len() > 1 && !label.contains('\\') => label.clone(),
                _ => self.spell(label, Role::Variable).to_string(),
            },
        })
    }

    fn value(&mut self, expression: &Expression) -> Option<Written> {
        if let [node] = expression.nodes[..]
            && let Operation::Integer(value @ 0..) = node.operation
        {
            return Some(Written { text: value.to_string(), is_single: true });
        }
        let names = expression.variables.iter().map(String::as_str).sorted().collect_vec();
        let Fraction { above, below } =
            Fraction::of(expression, &names, &Control::default()).ok()?.for_show();
        if below.is_constant() {
            return Some(self.polynomial(&above, &names));
        }
        let (above, below) = (self.polynomial(&above, &names), self.polynomial(&below, &names));
        let [top, bottom] = [&above, &below].map(|part| Factor {
            text: &part.text,
            is_sum: !part.is_single && part.text.contains(['+', '-', '*', ' ']),
            exponent: 1,
        });
        let text = self.inner_style().fraction(&Rational::one(), &[top], &[bottom]).text;
        Some(Written { text, is_single: false })
    }

    fn polynomial(&mut self, polynomial: &Polynomial, names: &[&str]) -> Written {
        let used = polynomial.degrees();
        let spelling = |(place, name): (usize, &&str)| match used.exponent(place) {
            0 => "".into(),
            _ => self.spell(name, Role::Variable),
        };
        let spelled = names.iter().enumerate().map(spelling).collect_vec();
        let mut terms: Terms = polynomial.rational_terms().collect();
        super::nest::start_with_positive(&mut terms);
        let is_single = |(monomial, value): &(Monomial, Rational)| {
            if monomial.is_one() {
                value.is_integer() && value.is_positive()
            } else {
                monomial.degree() == 1 && value.is_one()
            }
        };
        let text = Spelled { names: &spelled, symbols: (0, 0), style: self.inner_style() }.flat_sum(&terms);
        Written { text, is_single: terms.len() <= 1 && terms.iter().all(is_single) }
    }
}
