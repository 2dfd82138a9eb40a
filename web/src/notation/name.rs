//! A variable's name as a textbook would set it: `s12` as s₁₂, `alpha` as α.

const GREEK: &str = "alphaα betaβ gammaγ deltaδ epsilonϵ varepsilonε zetaζ etaη thetaθ iotaι kappaκ lambdaλ muμ \
    nuν xiξ piπ rhoρ sigmaσ tauτ upsilonυ phiϕ varphiφ chiχ psiψ omegaω GammaΓ DeltaΔ ThetaΘ LambdaΛ XiΞ PiΠ \
    SigmaΣ PhiΦ PsiΨ OmegaΩ";

/// The letters of a name, and its subscript.
pub fn split_subscript(name: &str) -> (&str, Option<&str>) {
    let (base, rest) =
        name.split_at(name.find(|character: char| !character.is_alphabetic()).unwrap_or(name.len()));
    let index = match rest.strip_prefix('_') {
        Some(index) if index.chars().all(char::is_alphanumeric) => index,
        _ if rest.bytes().all(|byte| byte.is_ascii_digit()) => rest,
        _ => return (name, None),
    };
    if base.is_empty() || index.is_empty() { (letter(name), None) } else { (letter(base), Some(index)) }
}

fn letter(name: &str) -> &str {
    if name == "Infinity" {
        return "∞";
    }
    let mut rests = GREEK.split(' ').filter_map(|entry| entry.strip_prefix(name));
    rests.find(|rest| rest.starts_with(|first: char| !first.is_ascii())).unwrap_or(name)
}

/// TeX's name for a Greek letter.
pub fn greek_name(letter: char) -> Option<&'static str> {
    GREEK.split(' ').find_map(|entry| entry.strip_suffix(letter))
}

#[cfg(test)]
mod tests {
    use super::split_subscript;

    #[test]
    fn subscripts_and_greek_letters_are_recognised() {
        assert_eq!(split_subscript("s12"), ("s", Some("12")));
        assert_eq!(split_subscript("alpha_s"), ("α", Some("s")));
        for whole in ["x", "p1.k1", "s[1,2]", "x_", "et", "_1"] {
            assert_eq!(split_subscript(whole), (whole, None));
        }
    }
}
