//! Words that have a meaning of their own: Greek letters, functions, and what programs print about themselves.

/// Each letter with its name in LaTeX.
#[rustfmt::skip]
const GREEK: &[(char, &str)] = &[
    ('α', "alpha"), ('β', "beta"), ('γ', "gamma"), ('δ', "delta"), ('ε', "epsilon"), ('ζ', "zeta"),
    ('η', "eta"), ('θ', "theta"), ('ι', "iota"), ('κ', "kappa"), ('λ', "lambda"), ('μ', "mu"), ('ν', "nu"),
    ('ξ', "xi"), ('π', "pi"), ('ρ', "rho"), ('σ', "sigma"), ('τ', "tau"), ('υ', "upsilon"), ('φ', "phi"),
    ('χ', "chi"), ('ψ', "psi"), ('ω', "omega"), ('Γ', "Gamma"), ('Δ', "Delta"), ('Θ', "Theta"),
    ('Λ', "Lambda"), ('Ξ', "Xi"), ('Π', "Pi"), ('Σ', "Sigma"), ('Υ', "Upsilon"), ('Φ', "Phi"), ('Ψ', "Psi"),
    ('Ω', "Omega"), ('ℓ', "ell"),
];

/// In lower case, since each system has its own capitals.
const FUNCTIONS: &str = "sqrt cbrt surd root rootof exp log ln log2 log10 sin cos tan cot sec csc sinh cosh tanh \
    coth arcsin arccos arctan arccot arcsinh arccosh arctanh asin acos atan asinh acosh atanh abs sign floor \
    ceiling ceil conjugate polylog dilog li2 li3 li4 hpl polygamma erf factorial binomial pochhammer besselj \
    hypergeometric2f1 hypergeom elliptick elliptice max min mod sum product integrate diff complex \
    float lambertw productlog \
    sqrt_ ln_ exp_ sin_ cos_ fac_ binom_ abs_";

/// Functions before a bracket, and ordinary variables anywhere else.
const FUNCTIONS_OR_VARIABLES: &[&str] =
    &["gamma", "Gamma", "GAMMA", "Γ", "zeta", "Zeta", "ζ", "Beta", "Psi", "Re", "Im", "O", "Ocal", "Li"];
const PYTHON_MODULES: &str = "sympy sp sym numpy np math mpmath";

/// Functions whose value is that of their one argument.
const IDENTITIES: &str = "num Num acc Integer Together Factor Expand Simplify FullSimplify Cancel Apart Hold HoldForm \
    InputForm MatrixForm together factor expand simplify cancel apart normal ratsimp";

/// The head by which Mathematica writes a variable with an index. It is no function and no integral.
pub(crate) const SUBSCRIPT: &str = "Subscript";

const NOT_FINITE: &[&str] = &[
    "Infinity",
    "infinity",
    "ComplexInfinity",
    "Indeterminate",
    "$Aborted",
    "$Failed",
    "nan",
    "NaN",
    "zoo",
    "oo",
];

/// Whether `word` is one of `words`, which have spaces between them.
pub(crate) fn among(words: &str, word: &str) -> bool {
    words.split(' ').any(|known| known == word)
}

/// The same in any capitals.
pub(crate) fn among_any_case(words: &str, word: &str) -> bool {
    words.split(' ').any(|known| known.eq_ignore_ascii_case(word))
}

/// The letter of `\alpha` or `\varepsilon`, given without the backslash.
pub(crate) fn latex_letter(name: &str) -> Option<char> {
    let name = name.strip_prefix("var").unwrap_or(name);
    GREEK.iter().find(|(_, known)| *known == name).map(|(letter, _)| *letter)
}

/// The letter of `\[Alpha]` or `\[CapitalDelta]`, given without the brackets.
pub(crate) fn mathematica_letter(name: &str) -> Option<char> {
    match name.strip_prefix("Capital") {
        Some(capital) => latex_letter(capital),
        None if name == "ScriptL" => Some('ℓ'),
        None => latex_letter(&name.strip_prefix("Curly").unwrap_or(name).to_ascii_lowercase()),
    }
}

/// The name of a Greek letter in LaTeX.
pub(crate) fn letter_name(letter: char) -> Option<&'static str> {
    GREEK.iter().find(|(known, _)| *known == letter).map(|(_, name)| *name)
}

/// The usual form of a letter that Unicode has several times, as in text copied from a PDF.
pub(crate) fn usual_letter(letter: char) -> char {
    let shifted = |first: char, target: char| {
        char::from_u32(u32::from(letter) - u32::from(first) + u32::from(target)).unwrap_or(letter)
    };
    match letter {
        'ϵ' | '𝜖' => 'ε',
        'ϕ' | '𝜙' => 'φ',
        'ϑ' => 'θ',
        'ϱ' => 'ρ',
        'µ' => 'μ',
        'ℎ' => 'h',
        '𝐴'..='𝑍' => shifted('𝐴', 'A'),
        '𝑎'..='𝑧' => shifted('𝑎', 'a'),
        '𝛼'..='𝜔' => shifted('𝛼', 'α'),
        _ => letter,
    }
}

/// Whether `name` is a function even without a bracket, as in `log x`.
pub(crate) fn is_function(name: &str) -> bool {
    name.len() > 1 && among_any_case(FUNCTIONS, name)
}

pub(crate) fn is_function_before_bracket(name: &str) -> bool {
    // As in `Li_2`, `Li[2,1]` and `log_10`.
    let is_indexed = name.split_once(['_', '[']).is_some_and(|(stem, _)| matches!(stem, "Li" | "log"));
    is_indexed || is_function(without_module(name)) || FUNCTIONS_OR_VARIABLES.contains(&name)
}

/// `Rational` for `sympy.Rational`.
pub(crate) fn without_module(name: &str) -> &str {
    name.split_once('.')
        .filter(|(module, _)| among(PYTHON_MODULES, module))
        .map_or(name, |(_, member)| member)
}

pub(crate) fn keeps_value(function: &str) -> bool {
    among(IDENTITIES, function)
}

/// Whether the brackets of an indexed name hold a fraction such as `1/x`, which no index is.
pub(crate) fn divides_by_name(name: &str) -> bool {
    name.split('/').skip(1).any(|divisor| !divisor.starts_with(|c: char| c.is_ascii_digit()))
}

/// Whether FORM printed this line about its own run.
pub(crate) fn is_form_log(line: &str) -> bool {
    let line = line.trim_start();
    let is_banner = line
        .trim_start_matches('T')
        .strip_prefix("FORM ")
        .is_some_and(|rest| rest.starts_with(char::is_numeric));
    is_banner
        || line.len() < 200
            && !line.contains(';')
            && [" sec out of ", "Generated terms", "Terms in output", "Terms left", "Bytes used"]
                .iter()
                .any(|words| line.contains(words))
}

pub(crate) fn is_not_finite(name: &str) -> bool {
    NOT_FINITE.contains(&name)
}
