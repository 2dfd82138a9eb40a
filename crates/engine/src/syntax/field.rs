//! How output declares its field of coefficients, so that it reads back over the same one.

use itertools::Itertools;

use super::dialect::Dialect;
use super::root_of_number;
use super::special::Constant;
use crate::model;
use crate::options::FieldOptions;

/// Starts a comment such as `parameters a, b; adjoin I, w^2 + w + 1`.
pub(crate) const FIELD_MARK: &str = "Field in hyperapart: ";

/// The options that give the `fields` of some results, apart from what their text shows by itself: roots of
/// numbers, and with `has_imaginary_unit` the imaginary unit.
pub(crate) fn options_for<'a, P: ToString + 'a>(
    fields: impl IntoIterator<Item = &'a model::Field<P>>,
    has_imaginary_unit: bool,
) -> FieldOptions {
    let fields = fields.into_iter().collect_vec();
    // No field holds all the roots of a sum over roots.
    let generators = fields.iter().flat_map(|field| {
        let generators = field.generators.iter().zip(&field.minimal_polynomials);
        generators.filter(|(name, _)| !field.conjugates.iter().any(|set| set.contains(name)))
    });
    let entry = |(name, minimal): (&String, &P)| match (name.as_str(), minimal.to_string()) {
        ("I", minimal) if minimal == "I^2 + 1" => (!has_imaginary_unit).then(|| name.clone()),
        (name, minimal) => root_of_number(name).is_none().then_some(minimal),
    };
    let listed = |names: Vec<String>| (!names.is_empty()).then(|| names.into_iter().unique().join(", "));
    FieldOptions {
        adjoin: listed(generators.filter_map(entry).collect()),
        parameters: listed(fields.iter().flat_map(|field| field.parameters.clone()).collect()),
        modulus: fields.iter().find_map(|field| field.modulus.clone()),
    }
}

/// The comment, unless there is nothing to declare.
pub(crate) fn comment(field: &FieldOptions) -> Option<String> {
    let parts = [("modulus", &field.modulus), ("parameters", &field.parameters), ("adjoin", &field.adjoin)];
    let parts =
        parts.into_iter().filter_map(|(key, value)| Some(format!("{key} {}", value.as_ref()?))).join("; ");
    (!parts.is_empty()).then(|| format!("{FIELD_MARK}{parts}"))
}

/// The inverse of [`comment`], for what follows the mark.
pub(super) fn read(line: &str) -> FieldOptions {
    let value = |key: &str| line.split("; ").find_map(|part| Some(part.strip_prefix(key)?.trim().to_owned()));
    FieldOptions { adjoin: value("adjoin "), parameters: value("parameters "), modulus: value("modulus ") }
}

impl Dialect {
    /// Puts what the user `asked` for in the place of what the text declares.
    pub(super) fn choose_field(&mut self, asked: &FieldOptions) {
        self.field = asked.or(&self.field);
        let unit = Constant::ImaginaryUnit;
        if self.field.adjoined().any(|entry| matches!(entry, "I" | "%i" | "i_"))
            && !self.constants.contains(&unit)
        {
            self.constants.push(unit);
        }
    }
}
