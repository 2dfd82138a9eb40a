//! Seeded functions that resemble coefficients of integration-by-parts reductions: a short sum of
//! small fractions over kinematic and ε factors, which is huge over one denominator.

use fastrand::Rng;

const INVARIANTS: [&str; 4] = ["s1", "s2", "s3", "s4"];
const EPSILON_FACTORS: [&str; 3] = ["(eps-1)", "(2*eps-1)", "(3*eps-1)"];

#[derive(Clone, Copy)]
pub struct Shape {
    pub seed: u64,
    /// Kinematic factors, with multiplicity; at most 40.
    pub factors: usize,
    pub terms: usize,
    pub digits: usize,
}

/// The function as the planted sum, with at most four factors under each term.
pub fn planted_sum(shape: Shape) -> String {
    let mut random = Rng::with_seed(shape.seed);
    let mut forms = forms(shape.factors, &mut random);
    let term = |_| {
        random.shuffle(&mut forms);
        let digits: String = (0..shape.digits).map(|_| random.char('1'..='9')).collect();
        let monomial: String =
            (0..random.u32(0..3)).map(|_| format!("*{}", pick(&INVARIANTS, &mut random))).collect();
        let (sign, epsilon) = (pick(&["+", "-"], &mut random), pick(&EPSILON_FACTORS, &mut random));
        format!("{sign}{digits}{monomial}/({epsilon}*{})", forms[..random.u32(1..=3) as usize].join("*"))
    };
    (0..shape.terms).map(term).collect()
}

/// Forms in up to three invariants with coefficients ±1. Every second one is squared.
fn forms(count: usize, random: &mut Rng) -> Vec<String> {
    let mut forms: Vec<String> = Vec::new();
    while forms.len() < count {
        let mut invariants = INVARIANTS;
        random.shuffle(&mut invariants);
        let chosen = &mut invariants[..random.u32(1..=3) as usize];
        chosen.sort_unstable();
        let rest: String =
            chosen[1..].iter().map(|name| format!("{}{name}", pick(&["+", "-"], random))).collect();
        let form = format!("({}{rest}{})", chosen[0], pick(&["", "", "+1", "-1"], random));
        if !forms.contains(&form) {
            forms.extend(vec![form; 1 + usize::from(forms.len().is_multiple_of(3))]);
        }
    }
    forms.truncate(count);
    forms
}

fn pick<'a>(choices: &[&'a str], random: &mut Rng) -> &'a str {
    choices[random.u32(0..choices.len() as u32) as usize]
}
