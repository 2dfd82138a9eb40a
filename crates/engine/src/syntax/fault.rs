//! The ways in which a text can fail to be a rational function, and the limits on reading.

use crate::error::{ErrorClass, Fault, Result};

/// The most bytes of one text, after unpacking.
pub(crate) const MAX_TEXT_BYTES: usize = 512 << 20;
/// The most numbers, names and operations in one expression, with its definitions written out.
pub(crate) const MAX_NODES: usize = 1 << 24;
/// The most brackets open at once.
pub(crate) const MAX_NESTING: usize = 1_000_000;
/// The most lists inside one another.
pub(crate) const MAX_LIST_DEPTH: usize = 32;
/// The greatest power of ten in a decimal such as `1e-3`.
pub(crate) const MAX_DECIMAL_EXPONENT: u32 = 10_000;

#[derive(Clone, Debug, thiserror::Error)]
pub(crate) enum Syntax {
    #[error("there is no expression to read")]
    Empty,
    #[error("the text holds {0} functions, and one is needed here")]
    SeveralFunctions(usize),
    #[error("a name must come here, not `{0}`")]
    NoName(String),
    #[error("`{0}` is defined with a replacement, which cannot be used further")]
    ReplacedDefinition(String),
    #[error("this bracket is never closed")]
    Unclosed,
    #[error("this bracket closes nothing")]
    Unopened,
    #[error("this bracket does not match the `{0}` before it")]
    Mismatched(String),
    #[error("this comment is never closed")]
    UnclosedComment,
    #[error("a number, a name or a bracket must come here, not `{0}`")]
    NoOperand(String),
    #[error("the text ends after this, in the middle of an expression")]
    Truncated,
    #[error("`{0}` cannot stand here")]
    Unexpected(String),
    #[error("the character `{}` (U+{:04X}) has no meaning in a rational function", .0.escape_debug(), u32::from(*.0))]
    Character(char),
    #[error("the LaTeX command `{0}` has no meaning in a rational function")]
    Command(String),
    #[error("this subscript is empty or never closed")]
    Subscript,
    #[error("this is a fraction drawn in two dimensions")]
    Drawn,
    #[error("this is a spinor bracket, which is no variable")]
    Spinor,
    #[error("this is a differential, which is no part of a rational function")]
    Differential,
    #[error("a label and something else are raised together")]
    LabelAndPower,
    #[error("the preprocessor instruction `{0}` stands inside an expression")]
    Preprocessor(String),
    #[error("two numbers stand side by side")]
    AdjacentNumbers,
    #[error("a comma stands inside a number")]
    DecimalComma(String),
    #[error("`{0}` is not a rational function")]
    Function(String),
    #[error("`{0}` is not a number or a variable")]
    NotFinite(String),
    #[error("`{0}` takes {1}")]
    Arguments(String, &'static str),
    #[error("the exponent is not an integer")]
    Exponent,
    #[error("the exponent divides by zero")]
    ExponentDividesByZero,
}

impl Fault for Syntax {
    fn hint(&self) -> Option<String> {
        Some(match self {
            Syntax::Empty => "write a rational function, such as (x+2*y)/(x*y*(x+y))".into(),
            Syntax::Unclosed => "add the closing bracket, or check whether the text was cut short".into(),
            Syntax::SeveralFunctions(_) => "give them one at a time".into(),
            Syntax::NoName(_) => "a name is like x, s12 or s[1,2]".into(),
            Syntax::ReplacedDefinition(_) => "move the /. to the last expression".into(),
            Syntax::Unopened => "remove it, or add the opening bracket".into(),
            Syntax::Mismatched(_) => "close each bracket with one of its own kind".into(),
            Syntax::UnclosedComment | Syntax::Truncated => "check whether the text was cut short".into(),
            Syntax::NoOperand(_) => "remove it, or write what is missing before it".into(),
            Syntax::Unexpected(sign) if sign.starts_with('=') => {
                "give one side of the equation, or a name before the =".into()
            }
            Syntax::Unexpected(_) | Syntax::Character(_) => {
                "a rational function is made of numbers, names, brackets and + - * / ^".into()
            }
            Syntax::Command(_) => "remove it, or write it as a name, such as \\mathrm{name}".into(),
            Syntax::Subscript => "write a subscript as x_1 or x_{12}".into(),
            Syntax::Drawn => "print it on one line: InputForm in Mathematica, lprint in Maple, print in SymPy, \
                toString in Macaulay2".into(),
            Syntax::Spinor => "write the brackets in independent variables; for a number, write round ones".into(),
            Syntax::Differential => "leave it out; for a variable, write d".into(),
            Syntax::LabelAndPower => "write the power of a labelled name as (c^{(1)})^2".into(),
            Syntax::Preprocessor(_) => "have FORM print the expression, and give that".into(),
            Syntax::AdjacentNumbers => "join them, or put an operator between them".into(),
            Syntax::DecimalComma(number) => {
                format!("write {number}; to separate two entries, put a space after the comma")
            }
            Syntax::Function(name) => format!(
                "to treat it as one more variable, list it among the symbols (--symbols '{name}'); \
                 for a product, write *"
            ),
            Syntax::NotFinite(_) => "the program that wrote this did not find a finite value".into(),
            Syntax::Arguments(..) => "check the commas".into(),
            Syntax::Exponent => {
                "only whole powers give a rational function; fix a name in an exponent to a number (--set n=2)".into()
            }
            Syntax::ExponentDividesByZero => "check the exponent".into(),
        })
    }
}

#[derive(Clone, Debug, thiserror::Error)]
pub(crate) enum TooLarge {
    #[error("the input passes the limit on size, {} MB", MAX_TEXT_BYTES >> 20)]
    Text,
    #[error("this expression passes the limit on size, {MAX_NODES} numbers, names and operations")]
    Nodes,
    #[error("the nesting of brackets passes the limit of {MAX_NESTING}")]
    Nesting,
    #[error("the nesting of lists passes the limit of {MAX_LIST_DEPTH}")]
    ListDepth,
    #[error("the power of ten passes the limit of {MAX_DECIMAL_EXPONENT}")]
    DecimalExponent,
}

impl Fault for TooLarge {
    fn class(&self) -> ErrorClass {
        ErrorClass::Limit
    }

    fn hint(&self) -> Option<String> {
        let hint = match self {
            TooLarge::Text | TooLarge::Nodes => "split the input, and decompose the parts one by one",
            TooLarge::Nesting => "expand some of the brackets",
            TooLarge::ListDepth => "flatten the lists, or write round brackets for groups",
            TooLarge::DecimalExponent => "check the exponent",
        };
        Some(hint.into())
    }
}

/// A report that hyperapart did not write, or that was damaged since.
#[derive(Debug, thiserror::Error)]
#[error("this is not a result of hyperapart: {0}")]
pub(crate) struct Malformed(pub String);

impl Fault for Malformed {}

pub(super) fn check_length(bytes: usize) -> Result<()> {
    if bytes > MAX_TEXT_BYTES { Err(TooLarge::Text.into()) } else { Ok(()) }
}

/// The start of a piece of the input, on one line and short enough for a message.
pub(crate) fn quoted(text: &str) -> String {
    const LONGEST: usize = 48;
    let mut characters = text.chars().map(|c| if c.is_control() || c.is_whitespace() { ' ' } else { c });
    let start: String = characters.by_ref().take(LONGEST).collect();
    if characters.next().is_some() { start + "…" } else { start }
}

/// The first items of a list, for a note.
pub(crate) fn few(items: &[String]) -> String {
    const SHOWN: usize = 6;
    let shown = items.iter().take(SHOWN).map(|item| quoted(item)).collect::<Vec<_>>().join(", ");
    if items.len() > SHOWN { format!("{shown} and {} more", items.len() - SHOWN) } else { shown }
}
