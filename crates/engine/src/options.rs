//! What to ask of a decomposition.

use serde::{Deserialize, Serialize};

/// Which decomposition is wanted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Goal {
    /// As few factors under each term as the function allows.
    #[default]
    Optimal,
    /// The factors under each term are independent; powers may pass the input's.
    Independent,
}

/// The algorithm.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Method {
    /// Residues for linear factors, Gröbner bases for the rest.
    #[default]
    Auto,
    /// The residue recursion; linear factors only.
    Residues,
    /// Ideal membership by Gröbner bases (Algorithm 2 of the paper).
    Groebner,
}

/// How far factors are to be split.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Split {
    /// Into linear factors.
    Complex,
    /// Into linear and quadratic factors with real coefficients.
    Real,
}

/// What to ask of a decomposition. The default asks for the greatest degree.
///
/// ```
/// use hyperapart::{Goal, Options};
///
/// let options = Options::default().form(Goal::Independent).factors("x, y, x + y");
/// assert_eq!(options.factors.as_deref(), Some("x, y, x + y"));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Options {
    /// Which decomposition is wanted.
    pub form: Goal,
    /// Decompose in this variable alone; the others are parameters. With `1/z`, a factor is shown with
    /// the constant term 1 where that is a number, as in r/(1 − p/z)ᵏ.
    pub in_variable: Option<String>,
    /// The algorithm.
    pub method: Method,
    /// Ask for a decomposition of at least this degree.
    pub degree: Option<u64>,
    /// Keep the paper's bound on the degrees of the numerators.
    pub strict: bool,
    /// Search, within a fixed budget, for a shorter answer of the same degree.
    pub shortest: bool,
    /// One fixed, ordered list of factors, separated by commas.
    pub factors: Option<String>,
    /// Lists of factors, separated by commas, that may not all stand under one term.
    pub never_together: Vec<String>,
    /// Products of factors, separated by commas. Each term's denominator must divide one of them.
    pub denominators: Option<String>,
    /// Ask for the shortest text of equal value, which need not be a decomposition.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub compact: bool,
    /// Enlarge the field until the factors split.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub split: Option<Split>,
    /// Round the numbers of the checked result to decimals with this many significant digits.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub digits: Option<u32>,
}

/// Setters for chaining, one for each field.
macro_rules! setters {
    ($Options:ident { $($field:ident: $Type:ty => $value:expr),* $(,)? }) => {
        impl $Options {$(
            #[doc = concat!("Sets [`", stringify!($field), "`](#structfield.", stringify!($field), ").")]
            #[must_use]
            pub fn $field(mut self, $field: $Type) -> Self {
                self.$field = $value;
                self
            }
        )*}
    };
}

setters!(Options {
    form: Goal => form,
    in_variable: impl Into<String> => Some(in_variable.into()),
    method: Method => method,
    degree: u64 => Some(degree),
    strict: bool => strict,
    shortest: bool => shortest,
    factors: impl Into<String> => Some(factors.into()),
    never_together: impl IntoIterator<Item: Into<String>> => never_together.into_iter().map(Into::into).collect(),
    denominators: impl Into<String> => Some(denominators.into()),
    compact: bool => compact,
    split: Split => Some(split),
    digits: u32 => Some(digits),
});

/// The field of coefficients. The default is ℚ, with the roots of numbers that the input holds.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct FieldOptions {
    /// Algebraic numbers, separated by commas: `I`, a root such as `sqrt(5)`, or the minimal polynomial of a
    /// new name, such as `w^2 + w + 1`.
    pub adjoin: Option<String>,
    /// Names, separated by commas, that are coefficients and not variables.
    pub parameters: Option<String>,
    /// A prime below 2⁶³, in decimal digits.
    pub modulus: Option<String>,
}

impl FieldOptions {
    /// With what it leaves open as in `other`.
    pub(crate) fn or(&self, other: &FieldOptions) -> FieldOptions {
        let either = |own: &Option<String>, other: &Option<String>| own.as_ref().or(other.as_ref()).cloned();
        FieldOptions {
            adjoin: either(&self.adjoin, &other.adjoin),
            parameters: either(&self.parameters, &other.parameters),
            modulus: either(&self.modulus, &other.modulus),
        }
    }

    /// The entries of `adjoin`: its parts between the commas that stand in no bracket.
    pub(crate) fn adjoined(&self) -> impl Iterator<Item = &str> {
        let mut depth = 0;
        let is_separator = move |character| {
            depth += i64::from(matches!(character, '(' | '[' | '{'))
                - i64::from(matches!(character, ')' | ']' | '}'));
            depth == 0 && character == ','
        };
        self.adjoin
            .as_deref()
            .unwrap_or("")
            .split(is_separator)
            .map(str::trim)
            .filter(|entry| !entry.is_empty())
    }
}

setters!(FieldOptions {
    adjoin: impl Into<String> => Some(adjoin.into()),
    parameters: impl Into<String> => Some(parameters.into()),
    modulus: impl Into<String> => Some(modulus.into()),
});
