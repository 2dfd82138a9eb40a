//! What is known about the language of one text. `detect` finds it out; the lexer and the parser obey it.
//!
//! One grammar reads all dialects. The dialect settles only what they read differently: whether `xy` or
//! `f(x)` is a product, what braces are, which names are constants, and what starts a comment.

use rustc_hash::{FxHashMap, FxHashSet};

use super::notes::Notes;
use super::root_sums::NamedRoots;
use super::special::Constant;
use super::vocabulary::is_python_module;
use crate::format::Format;
use crate::options::FieldOptions;

/// Starts a comment such as `s_12 for s12; ε for eps`, by which output says what it had to rename.
pub(crate) const RENAMING_MARK: &str = "Names in hyperapart: ";
/// Starts a comment by which output names its format, where nothing else in it would.
pub(crate) const DIALECT_MARK: &str = "Written by hyperapart for ";

#[derive(Clone, Debug, Default)]
pub(crate) struct Dialect {
    pub format: Format,
    /// Whether the user named the format.
    pub is_chosen: bool,
    /// Whether the text is the normal form of one name, whose parts are in their normal forms already.
    pub is_usual_form: bool,
    /// Whether the text ends with `;`, `:` or Maxima's `$`, so that no line break needs to end a statement.
    pub terminated: bool,
    /// Whether it has a product with `*`, as programs write them.
    pub writes_stars: bool,
    /// Whether `name(…)` is a call unless the name is one of `variables`.
    pub brackets_call: bool,
    /// Names, or heads of calls, that the user says are variables whatever they look like.
    pub symbols: FxHashSet<String>,
    /// Names that the text declares as variables, or plainly uses so.
    pub variables: FxHashSet<String>,
    /// Names that the text declares as functions, or plainly uses so.
    pub functions: FxHashSet<String>,
    /// The names that stand somewhere without a bracket after them.
    pub stands_alone: FxHashSet<String>,
    /// The functions that FORM may not reorder.
    pub noncommuting: FxHashSet<String>,
    /// The function that FORM's `PolyRatFun` names.
    pub quotient_function: Option<String>,
    /// The variables and parameters of Singular's rings.
    pub ring_variables: FxHashSet<String>,
    /// The `sp` of `import sympy as sp`.
    pub python_module: Option<String>,
    /// The constants whose usual names mean them in this text, and not variables.
    pub constants: Vec<Constant>,
    /// The field of coefficients that the user asks for, or the text declares.
    pub field: FieldOptions,
    /// The names that a comment declares to be all the roots of a polynomial.
    pub named_roots: Vec<NamedRoots>,
    /// The letters, such as `φ`, that are Mathematica's curly ones since the text has their twins too.
    pub curly_letters: Vec<char>,
    /// Words that are products of other names, each with the number of letters in its first factor.
    pub splits: FxHashMap<String, usize>,
    /// The normal form of each name that the text has to write otherwise.
    pub renamed: FxHashMap<String, String>,
    /// The same, the other way round.
    pub written: FxHashMap<String, String>,
    pub notes: Notes,
}

impl Dialect {
    /// A format with no declarations.
    pub(crate) fn of(format: Format) -> Dialect {
        Dialect {
            format,
            brackets_call: matches!(format, Format::Form | Format::Maple | Format::Sympy | Format::Maxima),
            constants: Constant::ALL.into_iter().filter(|known| known.is_known_to(format)).collect(),
            ..Dialect::default()
        }
    }

    pub(crate) fn rename(&mut self, written: &str, meant: &str) {
        self.written.insert(meant.into(), written.into());
        self.renamed.insert(written.into(), meant.into());
    }

    /// Takes in one pair of the comment that [`RENAMING_MARK`] starts.
    pub(crate) fn declare_renamed(&mut self, written: &str, meant: &str) {
        // A name that stands for itself is listed since it looks like something else.
        if written == meant {
            self.symbols.insert(written.into());
            self.renamed.insert(written.into(), meant.into());
            return self.constants.retain(|constant| constant.name() != meant);
        }
        if !written.contains(['[', '(']) {
            self.symbols.insert(written.into());
        }
        self.rename(written, meant);
    }

    /// The normal form of a name of the text: `Pi` for `%pi`.
    pub(crate) fn meaning<'n>(&'n self, name: &'n str) -> &'n str {
        if let Some(meant) = self.renamed.get(name) {
            return meant;
        }
        let constant = self.constant_spelled(name).filter(|constant| self.constants.contains(constant));
        constant.map_or(name, |constant| constant.name())
    }

    /// The constant that this format spells so, unless the name is taken for something else.
    pub(crate) fn constant_spelled(&self, name: &str) -> Option<Constant> {
        Constant::spelled(self.without_module(name), self.format).filter(|_| !self.is_variable(name))
    }

    /// The constant that a name in its normal form stands for.
    pub(crate) fn constant(&self, name: &str) -> Option<Constant> {
        self.constants.iter().copied().find(|constant| constant.name() == name)
    }

    pub(crate) fn is_variable(&self, name: &str) -> bool {
        self.symbols.contains(name) || self.variables.contains(name)
    }

    /// Whether a name with brackets is one variable, with nothing inside it that has a meaning of its own.
    pub(crate) fn is_opaque(&self, name: &str) -> bool {
        let head = name.split(['[', '(']).next().unwrap_or(name);
        super::vocabulary::is_part_of_name(head) || self.symbols.contains(name) || self.symbols.contains(head)
    }

    /// `Rational` for `sympy.Rational`.
    pub(crate) fn without_module<'n>(&self, name: &'n str) -> &'n str {
        name.split_once('.').filter(|(module, _)| self.is_module(module)).map_or(name, |(_, member)| member)
    }

    pub(crate) fn is_module(&self, name: &str) -> bool {
        is_python_module(name) || self.python_module.as_deref() == Some(name)
    }
}
