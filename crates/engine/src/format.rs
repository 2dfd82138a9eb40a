//! The languages that hyperapart reads and writes.

use std::fmt;

use serde::{Deserialize, Serialize};

/// A way to write functions. Whatever is written in one of [`Format::ALL`] reads back as the same function.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Format {
    /// Plain syntax, with explanations as `#` comments.
    #[default]
    #[serde(alias = "plain")]
    Text,
    /// The structures of [`report`](crate::report).
    Json,
    /// LaTeX, for math mode.
    Latex,
    /// The Wolfram Language.
    Mathematica,
    /// FORM.
    Form,
    /// Maple.
    Maple,
    /// Python with SymPy.
    Sympy,
    /// Singular.
    Singular,
    /// Macaulay2.
    Macaulay2,
    /// Maxima.
    Maxima,
    /// A function in C that evaluates the result. It is not read back.
    C,
    /// The same in Fortran.
    Fortran,
}

impl Format {
    /// Every format that reads back.
    pub const ALL: &'static [Format] = &[
        Format::Text,
        Format::Json,
        Format::Latex,
        Format::Mathematica,
        Format::Form,
        Format::Maple,
        Format::Sympy,
        Format::Singular,
        Format::Macaulay2,
        Format::Maxima,
    ];

    /// The formats that a text can be said to be in.
    pub const DIALECTS: &'static [Format] = &[
        Format::Text,
        Format::Latex,
        Format::Mathematica,
        Format::Form,
        Format::Maple,
        Format::Sympy,
        Format::Singular,
        Format::Macaulay2,
        Format::Maxima,
    ];

    /// The languages in which a result is written as a function to compile.
    pub const CODE: &'static [Format] = &[Format::C, Format::Fortran];

    /// The name on the command line and in JSON, such as `latex`.
    pub fn name(self) -> &'static str {
        self.labels()[0]
    }

    /// The usual ending of a file's name, without the dot.
    pub fn extension(self) -> &'static str {
        self.labels()[2]
    }

    /// Whether it has a notation for a sum over the roots of a polynomial. Elsewhere each root gets a name.
    pub(crate) fn has_root_sums(self) -> bool {
        use Format::{Latex, Maple, Mathematica, Maxima, Sympy, Text};
        matches!(self, Text | Latex | Mathematica | Maple | Sympy | Maxima)
    }

    fn labels(self) -> [&'static str; 3] {
        match self {
            Format::Text => ["text", "plain text", "txt"],
            Format::Json => ["json", "JSON", "json"],
            Format::Latex => ["latex", "LaTeX", "tex"],
            Format::Mathematica => ["mathematica", "Mathematica", "m"],
            Format::Form => ["form", "FORM", "frm"],
            Format::Maple => ["maple", "Maple", "mpl"],
            Format::Sympy => ["sympy", "SymPy", "py"],
            Format::Singular => ["singular", "Singular", "sing"],
            Format::Macaulay2 => ["macaulay2", "Macaulay2", "m2"],
            Format::Maxima => ["maxima", "Maxima", "mac"],
            Format::C => ["c", "C", "c"],
            Format::Fortran => ["fortran", "Fortran", "f90"],
        }
    }
}

/// The name in a sentence, such as `LaTeX`.
impl fmt::Display for Format {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.labels()[1])
    }
}
