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
/// The most brackets open at once in an atom.
pub(crate) const MAX_ATOM_DEPTH: usize = 40;
/// The most bytes in the normal form of an atom.
pub(crate) const MAX_ATOM_BYTES: usize = 1 << 20;
/// The most products of atoms in one expression.
pub(crate) const MAX_PRODUCTS: usize = 1 << 20;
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
    #[error(
        "this cannot be read as the sum of a rational function over the distinct roots of a polynomial in one named unknown"
    )]
    RootSum,
    #[error("this subscript is empty, or a bracket in it has no partner")]
    Subscript,
    #[error("this subscript follows no name")]
    StraySubscript,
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
    #[error("the preprocessor variable {0} is not defined as one name, number, call or bracket")]
    PreprocessorVariable(String),
    #[error("two numbers stand side by side")]
    AdjacentNumbers,
    #[error("a comma stands inside a number")]
    DecimalComma(String),
    #[error("it is not clear what `{0}` is applied to")]
    UnclearArgument(String),
    #[error("`{0}(…)` may be a call or a product")]
    CallOrProduct(String),
    #[error("`{0}` is a method that hyperapart cannot carry out")]
    Method(String),
    #[error("`{0}` and `{1}` differ only in their brackets")]
    BracketsDiffer(String, String),
    #[error("`{0}` has a value in this text, and is called here")]
    CalledDefinition(String),
    #[error("`{0}` has a value already, so this rule would match that value")]
    RuleForDefined(String),
    #[error("the rule for `{0}` has a pattern, or replaces a function")]
    Pattern(String),
    #[error("a value cannot be put in for a name inside `{0}`")]
    BoundVariable(String),
    #[error("`{0}` is summed over, and also stands outside that sum")]
    BoundAndFree(String),
    #[error("{0} are the roots of one polynomial, but are not used in a sum that has like terms for each")]
    UnlikeRoots(String),
    #[error("`{0}` and `{1}` are multiplied, and FORM does not let them commute")]
    Noncommuting(String, String),
    #[error("`{0}` may be a comment or a part of the expression")]
    CommentOrMathematics(String),
    #[error("this string is never closed")]
    UnclosedString,
    #[error("this is an .ssi file, which holds Singular's data in its internal form")]
    SingularLink,
    #[error("this MatrixMarket file {0}")]
    MatrixMarket(&'static str),
    #[error("this argument divides by zero")]
    ArgumentDividesByZero,
    #[error("this power divides by zero")]
    RootDividesByZero,
    #[error("`{0}` is not a number or a variable")]
    NotFinite(String),
    #[error("`{0}` takes {1}")]
    Arguments(String, &'static str),
    #[error("the exponent divides by zero")]
    ExponentDividesByZero,
}

impl Fault for Syntax {
    fn hint(&self) -> Option<String> {
        Some(match self {
            Syntax::Empty => "write a rational function, such as (x+2*y)/(x*y*(x+y))".into(),
            Syntax::Unclosed => "add the closing bracket, or check whether the text was cut short".into(),
            Syntax::SeveralFunctions(_) => "give them one at a time".into(),
            Syntax::BoundAndFree(_) => {
                "write the whole summand in the sum, in brackets, or give the root another name".into()
            }
            Syntax::UnlikeRoots(_) => {
                "to read them as variables, remove what says that they are roots".into()
            }
            Syntax::NoName(_) => "a name is like x, s12 or s[1,2]".into(),
            Syntax::ReplacedDefinition(_) => "move the /. to the last expression".into(),
            Syntax::Unopened => "remove it, or add the opening bracket".into(),
            Syntax::Mismatched(_) => "close each bracket with one of its own kind".into(),
            Syntax::UnclosedComment | Syntax::UnclosedString | Syntax::Truncated => {
                "check whether the text was cut short".into()
            }
            Syntax::NoOperand(_) => "remove it, or write what is missing before it".into(),
            Syntax::Unexpected(sign) if sign.starts_with('=') => {
                "give one side of the equation, or a name before the =".into()
            }
            Syntax::Unexpected(_) | Syntax::Character(_) => {
                "a rational function is made of numbers, names, brackets and + - * / ^".into()
            }
            Syntax::Command(_) => "remove it, or write it as a name, such as \\mathrm{name}".into(),
            Syntax::RootSum => {
                "write one as \\sum_{r \\mid r^3 - r - a = 0} \\frac{r}{x - r}; the root may stand in no function or index, and the sum in no other, nor after /".into()
            }
            Syntax::Subscript | Syntax::StraySubscript => "write a subscript as x_1 or x_{12}".into(),
            Syntax::Drawn => {
                "print it on one line: InputForm in Mathematica, lprint in Maple, print in SymPy, \
                toString in Macaulay2"
                    .into()
            }
            Syntax::Spinor => {
                "write the brackets in independent variables; for a number, write round ones".into()
            }
            Syntax::Differential => "leave it out; for a variable, write d".into(),
            Syntax::LabelAndPower => "write the power of a labelled name as (c^{(1)})^2".into(),
            Syntax::Preprocessor(_) | Syntax::PreprocessorVariable(_) => {
                "have FORM print the expression, and give that".into()
            }
            Syntax::AdjacentNumbers => "join them, or put an operator between them".into(),
            Syntax::DecimalComma(number) => {
                format!("write {number}; to separate two entries, put a space after the comma")
            }
            Syntax::UnclearArgument(name) => format!(
                "put its argument in brackets; for a variable, list it among the symbols (--symbols '{name}')"
            ),
            Syntax::CallOrProduct(_) => "write * for a product, or name the dialect (--dialect)".into(),
            Syntax::Method(_) => "have Python print the result, and give that".into(),
            Syntax::BracketsDiffer(..) => "give one of them another name".into(),
            Syntax::CalledDefinition(_) | Syntax::Pattern(_) | Syntax::BoundVariable(_) => {
                "have the program that this is for work it out, and give the result".into()
            }
            Syntax::RuleForDefined(name) => {
                format!("give {name} its value by the rule or by the assignment, not both")
            }
            Syntax::Noncommuting(..) => "declare them with CFunctions if they commute".into(),
            Syntax::CommentOrMathematics(_) => "remove it, or name the dialect (--dialect)".into(),
            Syntax::SingularLink => "convert it in Singular: link l = \"ssi:r FILE.ssi\"; def f = read(l); \
                short = 0; write(\":w FILE.txt\", string(f));"
                .into(),
            Syntax::MatrixMarket(_) => "after the line of sizes, each line holds one entry".into(),
            Syntax::ArgumentDividesByZero | Syntax::RootDividesByZero => {
                "check it, and any value that was put in".into()
            }
            Syntax::NotFinite(_) => "the program that wrote this did not find a finite value".into(),
            Syntax::Arguments(..) => "check the commas".into(),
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
    #[error("the nesting of calls and powers passes the limit of {MAX_ATOM_DEPTH}")]
    AtomDepth,
    #[error("the arguments of this call, expanded, pass the limit on size, {} MB", MAX_ATOM_BYTES >> 20)]
    AtomSize,
    #[error("the number of products of atoms passes the limit of {MAX_PRODUCTS}")]
    Products,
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
            TooLarge::AtomDepth | TooLarge::AtomSize => "give the call a name of its own",
            TooLarge::Products => "list some of the functions among the symbols, or split the input",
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
