//! Reading names, and reading the normal form of a name as the atom that it stands for.

use super::atom::{Atom, NormalForm, inner_names, is_root};
use super::dialect::Dialect;
use super::lexer::Kind;
use super::parser::Parser;
use super::{Expression, constant_value, fault};
use crate::algebra::Rational;
use crate::control::Control;
use crate::error::Result;
use crate::format::Format;

/// Reads names, with any indices, that are separated by commas or spaces. Gives their normal forms.
pub(crate) fn parse_names(text: &str, format: Format) -> Result<Vec<String>> {
    fault::check_length(text.len())?;
    let (dialect, control) = (Dialect { format, ..Dialect::default() }, Control::default());
    let mut parser = Parser::new(text, 0, &dialect, &control);
    let mut names = Vec::new();
    while parser.token.kind != Kind::End {
        names.push(parser.name_as_typed()?);
        parser.skip(Kind::Comma);
    }
    Ok(names)
}

/// The normal form of `text`, if it is one name. Nothing in its brackets is worked out.
pub(crate) fn parse_name(text: &str, format: Format) -> Option<String> {
    let [name] = <[String; 1]>::try_from(parse_names(text, format).ok()?).ok()?;
    Some(name)
}

/// The name or atom that `text` is in an expression of `dialect`, if it is one.
pub(crate) fn read_name(text: &str, dialect: &Dialect) -> Option<String> {
    whole(text, dialect)?.0.as_name().map(String::from)
}

/// The expression that is all of `text`, and the last atom in it if the text is a normal form.
fn whole(text: &str, dialect: &Dialect) -> Option<(Expression, Option<Atom>)> {
    let control = Control::default();
    let mut parser = Parser::new(text, 0, dialect, &control);
    let expression = parser.expression(false, &|_| None).ok()?;
    (parser.token.kind == Kind::End).then_some((expression, parser.last_atom))
}

/// The atom that has this name. `None` for a name without brackets, or with no expressions in them.
pub(crate) fn atom_named(name: &str) -> Option<Atom> {
    if !name.contains(['[', '(']) {
        return None;
    }
    let (expression, atom) = whole(name, &Dialect { is_usual_form: true, ..Dialect::default() })?;
    match atom {
        _ if expression.as_name().is_none() => name.starts_with('(').then_some(Atom::Group(expression)),
        Some(Atom::Power { base, exponent }) if is_root(name) => {
            let exponent = constant_value(&exponent.nodes, &exponent.numbers).ok()??;
            Some(Atom::Root { radicand: base, index: exponent.denom().small()?.try_into().ok()? })
        }
        atom => atom,
    }
}

/// The radicand and the index, if `name` is that of a root of a rational number.
pub(crate) fn root_of_number(name: &str) -> Option<(Rational, u32)> {
    let is_candidate = is_root(name) && inner_names(name).next().is_none();
    let Atom::Root { radicand, index } = is_candidate.then(|| atom_named(name))?? else { return None };
    Some((NormalForm::of(&radicand, &Control::default()).ok()?.value?, index))
}
