//! The constants and functions that several systems know, each by its own name.

use crate::format::Format;

/// A number that has a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Constant {
    ImaginaryUnit,
    Pi,
    E,
    EulerGamma,
    /// It may stand only in the arguments of a call.
    Infinity,
}

impl Constant {
    pub(crate) const ALL: [Constant; 5] =
        [Constant::ImaginaryUnit, Constant::Pi, Constant::E, Constant::EulerGamma, Constant::Infinity];

    /// The normal form of its name, whatever the dialect.
    pub(crate) fn name(self) -> &'static str {
        self.spellings(Format::Mathematica)[0]
    }

    /// The names that `format` has for it, the one to write first.
    pub(crate) fn spellings(self, format: Format) -> &'static [&'static str] {
        use Constant::{E, EulerGamma, ImaginaryUnit, Infinity, Pi};
        match (format, self) {
            (Format::Mathematica, ImaginaryUnit) => &["I", "ⅈ"],
            (Format::Mathematica, Pi) => &["Pi", "π"],
            (Format::Mathematica, E) => &["E", "ⅇ"],
            (Format::Mathematica, Infinity) => &["Infinity", "∞"],
            (Format::Maple | Format::Sympy, ImaginaryUnit) => &["I"],
            (Format::Maple, Pi) => &["Pi"],
            (Format::Maple, EulerGamma) => &["gamma"],
            (Format::Maple, Infinity) => &["infinity"],
            (Format::Sympy, Pi) => &["pi", "π"],
            (Format::Sympy, E) => &["E"],
            (Format::Sympy, Infinity) => &["oo"],
            (Format::Maxima, ImaginaryUnit) => &["%i"],
            (Format::Maxima, Pi) => &["%pi"],
            (Format::Maxima, E) => &["%e"],
            (Format::Maxima, EulerGamma) => &["%gamma"],
            (Format::Maxima, Infinity) => &["inf"],
            (Format::Form, ImaginaryUnit) => &["i_"],
            (Format::Form, Pi) => &["pi_"],
            (Format::Latex, Pi) => &["π"],
            (Format::Latex, Infinity) => &["∞"],
            (Format::Text | Format::Json, Pi) => &["Pi", "pi", "π"],
            (Format::Text | Format::Json, Infinity) => &["Infinity", "∞", "infinity", "oo"],
            (Format::Mathematica | Format::Sympy | Format::Text | Format::Json, EulerGamma) => {
                &["EulerGamma"]
            }
            _ => &[],
        }
    }

    pub(crate) fn is_known_to(self, format: Format) -> bool {
        !self.spellings(format).is_empty()
    }

    pub(crate) fn spelled(name: &str, format: Format) -> Option<Constant> {
        Constant::ALL.into_iter().find(|constant| constant.spellings(format).contains(&name))
    }
}

/// A function that has the same definition, and the same order of arguments, in each system that has it.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Special {
    pub arity: usize,
    /// Its name in plain syntax, Mathematica, Maple, SymPy, Maxima, FORM and LaTeX; `-` where there is none.
    names: &'static str,
    /// What else people call it.
    aliases: &'static str,
}

const fn special(arity: usize, names: &'static str, aliases: &'static str) -> Special {
    Special { arity, names, aliases }
}

/// FORM's `exp_` is its function for powers, and with one argument it prints nonsense.
pub(crate) static EXPONENTIAL: Special = special(1, r"exp Exp exp exp exp - \exp", "exp_");
pub(crate) static POLYLOGARITHM: Special = special(2, "polylog PolyLog polylog polylog - - -", "");

static OTHERS: [Special; 29] = [
    special(1, r"log Log ln log log ln_ \ln", "ln log"),
    special(1, r"sin Sin sin sin sin sin_ \sin", ""),
    special(1, r"cos Cos cos cos cos cos_ \cos", ""),
    special(1, r"tan Tan tan tan tan tan_ \tan", ""),
    special(1, r"cot Cot cot cot cot - \cot", ""),
    special(1, r"sec Sec sec sec sec - \sec", ""),
    special(1, r"csc Csc csc csc csc - \csc", ""),
    special(1, r"sinh Sinh sinh sinh sinh sinh_ \sinh", ""),
    special(1, r"cosh Cosh cosh cosh cosh cosh_ \cosh", ""),
    special(1, r"tanh Tanh tanh tanh tanh tanh_ \tanh", ""),
    special(1, r"coth Coth coth coth coth - \coth", ""),
    special(1, r"arcsin ArcSin arcsin asin asin asin_ \arcsin", ""),
    special(1, r"arccos ArcCos arccos acos acos acos_ \arccos", ""),
    special(1, r"arctan ArcTan arctan atan atan atan_ \arctan", ""),
    special(1, "arcsinh ArcSinh arcsinh asinh asinh asinh_ -", ""),
    special(1, "arccosh ArcCosh arccosh acosh acosh acosh_ -", ""),
    special(1, "arctanh ArcTanh arctanh atanh atanh atanh_ -", ""),
    special(1, "abs Abs abs Abs abs abs_ -", "abs"),
    special(1, "erf Erf erf erf erf - -", ""),
    special(1, r"gamma Gamma GAMMA gamma gamma - \Gamma", "Γ"),
    special(1, r"zeta Zeta Zeta zeta zeta - \zeta", "ζ"),
    special(1, "factorial Factorial factorial factorial factorial fac_ -", ""),
    special(1, "conjugate Conjugate conjugate conjugate conjugate - -", ""),
    special(1, "floor Floor floor floor floor - -", ""),
    special(2, "binomial Binomial binomial binomial binomial binom_ -", ""),
    special(2, "polygamma PolyGamma Psi polygamma - - -", ""),
    special(2, "besselj BesselJ BesselJ besselj bessel_j - -", ""),
    // Maple's functions of these names take the square root of this argument.
    special(1, "elliptic_k EllipticK - elliptic_k elliptic_kc - -", ""),
    special(1, "elliptic_e EllipticE - elliptic_e elliptic_ec - -", ""),
];

impl Special {
    /// The normal form of its name.
    pub(crate) fn name(&self) -> &'static str {
        self.names.split(' ').next().unwrap_or("")
    }

    pub(crate) fn spelling(&self, format: Format) -> Option<&'static str> {
        let column = match format {
            Format::Text | Format::Json => 0,
            Format::Mathematica => 1,
            Format::Maple => 2,
            Format::Sympy => 3,
            Format::Maxima => 4,
            Format::Form => 5,
            Format::Latex => 6,
            _ => return None,
        };
        self.names.split(' ').nth(column).filter(|&name| name != "-")
    }

    /// The function that `head` with `arity` arguments is in `format`. Square brackets are Mathematica's.
    pub(crate) fn called(
        head: &str,
        arity: usize,
        format: Format,
        is_square: bool,
    ) -> Option<&'static Special> {
        let is_meant = |special: &Special| {
            let is_alias = || special.aliases.split(' ').any(|alias| alias == head);
            match format {
                Format::Maple | Format::Sympy | Format::Maxima => {
                    !is_square && (special.spelling(format) == Some(head) || is_alias())
                }
                _ if is_square => special.spelling(Format::Mathematica) == Some(head),
                // In FORM's programs that is a Dirac matrix.
                Format::Form if head == "gamma" => false,
                // These formats have no names of their own for most functions, so people bring others'.
                _ => {
                    head == special.name() || is_alias() || special.names.split(' ').any(|name| name == head)
                }
            }
        };
        let all = [&EXPONENTIAL, &POLYLOGARITHM].into_iter().chain(&OTHERS);
        all.filter(|special| special.arity == arity).find(|special| is_meant(special))
    }
}
