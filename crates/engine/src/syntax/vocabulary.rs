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

/// Letters that LaTeX has no command for, with their names in Mathematica.
#[rustfmt::skip]
const MATHEMATICA_LETTERS: &[(char, &str)] = &[
    ('ο', "Omicron"), ('ς', "FinalSigma"), ('ϒ', "CurlyCapitalUpsilon"), ('ϝ', "Digamma"), ('ℏ', "HBar"),
    ('ℵ', "Aleph"), ('ℓ', "ScriptL"), ('Α', "CapitalAlpha"), ('Β', "CapitalBeta"), ('Ε', "CapitalEpsilon"),
    ('Ζ', "CapitalZeta"), ('Η', "CapitalEta"), ('Ι', "CapitalIota"), ('Κ', "CapitalKappa"), ('Μ', "CapitalMu"),
    ('Ν', "CapitalNu"), ('Ο', "CapitalOmicron"), ('Ρ', "CapitalRho"), ('Τ', "CapitalTau"), ('Χ', "CapitalChi"),
    ('ⅈ', "ImaginaryI"), ('ⅈ', "ImaginaryJ"), ('ⅇ', "ExponentialE"),
];

/// Mathematica's alphabets, each with a letter A from which Unicode counts to Z and then from a to z.
const ALPHABETS: [(&str, char); 4] =
    [("Script", '𝓐'), ("Gothic", '𝕬'), ("DoubleStruck", '𝗔'), ("Formal", '𝙰')];

/// Mathematica has two letters where print has two shapes of one. The curly one has this before it in a name.
pub(crate) const CURLY: &str = "var";

/// Each curly letter as Unicode has it, and the spellings of its plain twin.
pub(crate) const CURLY_TWINS: [(char, [&str; 2]); 7] = [
    ('ε', ["ϵ", "\\[Epsilon]"]),
    ('φ', ["ϕ", "\\[Phi]"]),
    ('ϑ', ["θ", "\\[Theta]"]),
    ('ϱ', ["ρ", "\\[Rho]"]),
    ('ϰ', ["κ", "\\[Kappa]"]),
    ('ϖ', ["π", "\\[Pi]"]),
    ('µ', ["μ", "\\[Mu]"]),
];

/// Words that, followed by a name, start a statement of FORM.
const FORM_STATEMENTS: &str = "id identify also al local global symbol symbols cfunction cfunctions function \
    functions nfunction nfunctions vector vectors index indices autodeclare auto polyratfun polyfun fill format \
    on off print";

/// The variable of FORM's preprocessor by which a table that is included twice defines its procedure once.
pub(crate) const ABBREVIATIONS_GUARD: &str = "HYPERAPART";

/// Letters that name functions about as often as variables.
const FUNCTION_LETTERS: [char; 11] = ['f', 'g', 'h', 'F', 'G', 'H', 'δ', 'θ', 'Θ', 'ψ', 'Ψ'];

/// Calls in which a later argument names a variable that runs through the first.
const BINDERS: &str = "d diff derivative sum add product mul integrate integral int limit series subs coeff \
    coefficient residue rootsum rootof table";

/// Words that are functions even without a bracket. They match in any capitals, since systems differ in
/// those.
const FUNCTIONS: &str = "sqrt cbrt surd root rootof exp log ln log2 log10 sin cos tan cot sec csc sinh cosh tanh \
    coth arcsin arccos arctan arccot arcsinh arccosh arctanh asin acos atan asinh acosh atanh abs sign floor \
    ceiling ceil conjugate polylog dilog li2 li3 li4 hpl polygamma erf factorial binomial pochhammer besselj \
    hypergeometric2f1 hypergeom elliptick elliptice elliptic_k elliptic_e max min mod sum product integrate diff complex \
    float lambertw productlog \
    sqrt_ ln_ exp_ sin_ cos_ fac_ binom_ abs_ li2_";

/// Functions before a bracket, and ordinary variables anywhere else.
const FUNCTIONS_OR_VARIABLES: &[&str] =
    &["gamma", "Gamma", "GAMMA", "Γ", "zeta", "Zeta", "ζ", "Beta", "Psi", "Re", "Im", "O", "Ocal", "Li"];
const PYTHON_MODULES: &str = "sympy sp sym numpy np math mpmath";

/// Functions whose value is that of their one argument.
const IDENTITIES: &str = "num Num acc prefactor Integer Together Factor Expand Simplify FullSimplify Cancel Apart \
    MultivariateApart Hold HoldForm InputForm MatrixForm together factor expand simplify cancel apart partfrac normal \
    ratsimp";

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
    "∞",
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

/// The letter of `\[Alpha]` or `\[CapitalDelta]`, given without the brackets. A curly letter gives its twin.
pub(crate) fn mathematica_letter(name: &str) -> Option<char> {
    let of_alphabet = |&(alphabet, first): &(&str, char)| {
        let rest = name.strip_prefix(alphabet)?;
        let (letter, shift) = rest.strip_prefix("Capital").map_or((rest, 26), |capital| (capital, 0));
        let &[letter @ b'A'..=b'Z'] = letter.as_bytes() else { return None };
        char::from_u32(u32::from(first) + shift + u32::from(letter - b'A'))
    };
    let listed = MATHEMATICA_LETTERS.iter().find(|(_, known)| *known == name).map(|&(letter, _)| letter);
    listed.or_else(|| ALPHABETS.iter().find_map(of_alphabet)).or_else(|| match name.strip_prefix("Capital") {
        Some(capital) => latex_letter(capital),
        None if name == "Micro" => Some('μ'),
        None => latex_letter(&name.strip_prefix("Curly").unwrap_or(name).to_ascii_lowercase()),
    })
}

/// The `Alpha` of `\[Alpha]`, for a letter that Mathematica writes so.
pub(crate) fn mathematica_name(letter: char) -> Option<String> {
    let of_alphabet = |&(alphabet, first): &(&str, char)| {
        let place =
            u8::try_from(u32::from(letter).checked_sub(first.into())?).ok().filter(|&place| place < 52)?;
        Some(format!(
            "{alphabet}{}{}",
            if place < 26 { "Capital" } else { "" },
            char::from(b'A' + place % 26)
        ))
    };
    let greek = |name: &str| match letter.is_uppercase() {
        true => format!("Capital{name}"),
        false => name[..1].to_uppercase() + &name[1..],
    };
    let listed = MATHEMATICA_LETTERS.iter().find(|(known, _)| *known == letter).map(|&(_, name)| name.into());
    listed.or_else(|| ALPHABETS.iter().find_map(of_alphabet)).or_else(|| letter_name(letter).map(greek))
}

/// The name of a Greek letter in LaTeX.
pub(crate) fn letter_name(letter: char) -> Option<&'static str> {
    GREEK.iter().find(|(known, _)| *known == letter).map(|(_, name)| *name)
}

/// The normal form of a letter that Unicode has several times, as in text copied from a PDF.
pub(crate) fn usual_letter(letter: char) -> char {
    let shifted = |first: char, target: char| {
        char::from_u32(u32::from(letter) - u32::from(first) + u32::from(target)).unwrap_or(letter)
    };
    match letter {
        'ϵ' | '𝜖' => 'ε',
        'ϕ' | '𝜙' => 'φ',
        'ϑ' => 'θ',
        'ϱ' => 'ρ',
        'ϰ' => 'κ',
        'ϖ' => 'π',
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
    is_indexed || is_function(name) || FUNCTIONS_OR_VARIABLES.contains(&name)
}

pub(crate) fn is_python_module(name: &str) -> bool {
    among(PYTHON_MODULES, name)
}

/// Whether `name` has two letters or more, as `inv` has and `s12` has not.
pub(crate) fn is_word(name: &str) -> bool {
    name.chars().take(2).filter(|c| c.is_alphabetic()).count() == 2
}

/// Whether people give this name to a function as readily as to a variable.
pub(crate) fn looks_like_function(name: &str) -> bool {
    is_word(name) || name.starts_with(FUNCTION_LETTERS)
}

/// Whether brackets after this head hold a part of a variable's name, as in `Subscript[x,1]` and FORM's `[x+y]`.
pub(crate) fn is_part_of_name(head: &str) -> bool {
    head == SUBSCRIPT || head == "form"
}

pub(crate) fn binds_variable(head: &str) -> bool {
    among_any_case(BINDERS, head) && head != "d" && head != "INT"
}

pub(crate) fn is_form_statement(word: &str) -> bool {
    among_any_case(FORM_STATEMENTS, word)
}

pub(crate) fn keeps_value(function: &str) -> bool {
    among(IDENTITIES, function)
}

/// Whether FORM printed this line about its own run.
pub(crate) fn is_form_log(line: &str) -> bool {
    let line = line.trim_start();
    let is_banner = line
        .trim_start_matches('T')
        .strip_prefix("FORM ")
        .is_some_and(|rest| rest.starts_with(char::is_numeric));
    // The columns hold names, times and counts, and no mathematics.
    let is_statistic = || {
        [" sec out of ", "Generated terms", "Terms in output", "Terms left", "Bytes used"]
            .iter()
            // This test is far quicker to start than the search for a place.
            .filter(|words| line.contains(**words))
            .filter_map(|words| line.split_once(words))
            .any(|(before, after)| {
                let count = after.trim().trim_start_matches('=').trim_end_matches("sec").trim();
                count.parse::<f64>().is_ok() && !before.contains(['#', '/', '*', '^', ';'])
            })
    };
    is_banner || line.len() < 200 && is_statistic()
}

pub(crate) fn is_not_finite(name: &str) -> bool {
    NOT_FINITE.contains(&name)
}

/// Whether `name` is a word that nearly always names a variable: `eps`, or a Greek letter spelled out.
pub(crate) fn is_usual_variable(name: &str) -> bool {
    matches!(name, "ep" | "eps") || latex_letter(name).is_some()
}
