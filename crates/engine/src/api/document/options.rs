//! What the user says about a text: which names are variables, and which to fix or restore.

use serde::{Deserialize, Serialize};

use crate::control::Control;
use crate::error::{Error, ErrorClass, Fault, Result};
use crate::format::Format;
use crate::function::{FieldChoice, Restoration, chosen_field};
use crate::options::FieldOptions;

use crate::syntax::table::{Reading, Table};
use crate::syntax::{self, Origin, quoted};

/// What to do to a text while reading it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct ReadOptions {
    /// Variables to fix, one after the other, each as `s12=1` or `u=-s-t`.
    pub set: Vec<String>,
    /// Names, separated by commas, that are variables whatever they look like: `xy`, `s` for every
    /// `s[1,2]`, or `Log` for every `Log[x]`.
    pub symbols: Option<String>,
    /// A variable that was set to 1, to be put back by dimensional analysis.
    pub restore: Option<String>,
    /// The dimension of each function, where that of the restored variable is 1. It is needed unless
    /// `set` is what fixes the variable.
    pub dimension: Option<i32>,
    /// The dimensions of variables other than 1, each as `eps=0`.
    pub weights: Vec<String>,
    /// The language of the text, in place of the one that would be detected.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dialect: Option<Format>,
    /// The name of the file that the text is from. Its extension is evidence of the dialect.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub file_name: Option<String>,
    /// Whether each expression is one entry, in which integrals and atoms are variables.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub whole: bool,
    /// See [`FieldOptions::adjoin`].
    #[serde(skip_serializing_if = "Option::is_none")]
    pub adjoin: Option<String>,
    /// See [`FieldOptions::parameters`].
    #[serde(skip_serializing_if = "Option::is_none")]
    pub parameters: Option<String>,
    /// See [`FieldOptions::modulus`].
    #[serde(skip_serializing_if = "Option::is_none")]
    pub modulus: Option<String>,
}

impl ReadOptions {
    /// What it says of the field of coefficients.
    pub fn field(&self) -> FieldOptions {
        FieldOptions {
            adjoin: self.adjoin.clone(),
            parameters: self.parameters.clone(),
            modulus: self.modulus.clone(),
        }
    }
}

#[derive(Debug, thiserror::Error)]
enum BadOption {
    #[error("in `{text}`: {cause}")]
    Unreadable { text: String, cause: Error },
    #[error("`{0}` is not of the form {1}")]
    Shape(String, &'static str),
    #[error("a dimension or weights are given, but no variable to restore")]
    NothingToRestore,
    #[error("{0} cannot be restored, since it is set to something other than 1")]
    NotSetToOne(String),
    #[error("the input has {0} already")]
    NotFixed(String),
    #[error("the dimension of the function is needed to restore {0}")]
    NoDimension(String),
    #[error("a variable cannot be restored in {0}, whose dimension is not known")]
    InAtom(String),
}

impl Fault for BadOption {
    fn class(&self) -> ErrorClass {
        match self {
            BadOption::Unreadable { cause, .. } => cause.class(),
            _ => ErrorClass::BadInput,
        }
    }

    fn hint(&self) -> Option<String> {
        match self {
            BadOption::Unreadable { cause, .. } => cause.hint(),
            BadOption::NotFixed(name) => {
                Some(format!("set it to 1 first (--set {name}=1), or leave it as it is"))
            }
            BadOption::NoDimension(_) => Some("give it as an integer (--dimension -2)".into()),
            _ => None,
        }
    }
}

fn unreadable(text: &str) -> impl FnOnce(Error) -> Error {
    move |cause| BadOption::Unreadable { text: quoted(text), cause }.into()
}

fn one_name(text: &str) -> Result<String> {
    syntax::parse_name(text, Format::Text).ok_or_else(|| BadOption::Shape(quoted(text), "x or s[1,2]").into())
}

/// The two sides of each `name=value` in lists that are separated by commas.
fn assignments<'a>(lists: &'a [String], shape: &'static str) -> Result<Vec<(String, &'a str)>> {
    let mut depth = 0_i64;
    let mut is_separator = move |character| {
        depth +=
            i64::from(matches!(character, '(' | '[' | '{')) - i64::from(matches!(character, ')' | ']' | '}'));
        depth == 0 && character == ','
    };
    let mut pairs = Vec::new();
    for list in lists {
        for text in list.split(&mut is_separator).filter(|text| !text.trim().is_empty()) {
            let (name, value) = text
                .split_once('=')
                .or_else(|| text.split_once("->"))
                .ok_or_else(|| BadOption::Shape(quoted(list), shape))?;
            pairs.push((one_name(name)?, value));
        }
    }
    Ok(pairs)
}

pub(super) fn reading(options: &ReadOptions, control: &Control) -> Result<Reading> {
    let symbols = options.symbols.as_deref().unwrap_or("");
    let symbols = syntax::parse_names(symbols, Format::Text).map_err(unreadable(symbols))?;
    let mut fixed = Vec::new();
    for (name, value) in assignments(&options.set, "s12=1")? {
        fixed.push((name, syntax::parse(value, control).map_err(unreadable(value))?));
    }
    let file_name = options.file_name.as_deref().map(|name| name.strip_suffix(".gz").unwrap_or(name));
    let origin = Origin {
        field: options.field(),
        dialect: options.dialect.filter(|&dialect| dialect != Format::Json),
        extension: file_name.and_then(|name| name.rsplit_once('.')).map(|(_, extension)| extension.into()),
    };
    Ok(Reading { symbols, fixed, collects: !options.whole, takes_json: true, origin })
}

pub(super) fn field(table: &Table, control: &Control) -> Result<FieldChoice> {
    let options = table.dialect.field.clone();
    let is_variable =
        |name: &str| table.dialect.is_opaque(name) || name == "I" && !table.has_imaginary_unit();
    let variables = table.variables.iter().filter(|name| is_variable(name)).cloned().collect();
    let choice = FieldChoice {
        options,
        has_imaginary_unit: table.has_imaginary_unit(),
        variables,
        parameters: Vec::new(),
    };
    // A mistake in the options is reported once, and not for each entry.
    chosen_field(&choice, [], control)?;
    Ok(choice)
}

pub(super) fn restoration(options: &ReadOptions, table: &Table) -> Result<Option<Restoration>> {
    let Some(variable) = options.restore.as_deref().map(one_name).transpose()? else {
        let is_idle = options.dimension.is_none() && options.weights.is_empty();
        return if is_idle { Ok(None) } else { Err(BadOption::NothingToRestore.into()) };
    };
    let has_names = |atom: &&String| syntax::atom::inner_names(atom).next().is_some();
    if let Some(atom) = table.atoms.iter().find(has_names) {
        return Err(BadOption::InAtom(quoted(table.spelling(atom))).into());
    }
    if table.values.iter().any(|value| value.is_fixed_early) {
        return Err(BadOption::InAtom("an atom".into()).into());
    }
    let value = table.fixed().iter().find(|(name, _)| *name == variable).map(|(_, value)| value);
    if value.is_some_and(|value| {
        !matches!(value.nodes[..], [syntax::Node { operation: syntax::Operation::Integer(1), .. }])
    }) {
        return Err(BadOption::NotSetToOne(variable).into());
    }
    let was_typed = table.variables.contains(&variable);
    if was_typed && value.is_none() {
        return Err(BadOption::NotFixed(variable).into());
    }
    if !was_typed && options.dimension.is_none() {
        return Err(BadOption::NoDimension(variable).into());
    }
    let mut weights = Vec::new();
    for (name, weight) in assignments(&options.weights, "eps=0")? {
        let weight = weight.trim().parse().map_err(|_| BadOption::Shape(quoted(weight), "0, 1, 2, …"))?;
        if !table.variables.contains(&name) || name == variable {
            return Err(BadOption::Shape(quoted(&name), "of another variable of the input").into());
        }
        weights.push((name, weight));
    }
    Ok(Some(Restoration { variable, dimension: options.dimension, weights, was_typed }))
}
