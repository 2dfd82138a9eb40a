//! Random functions over each kind of field. Singular finds their factors and degrees, and adds up our terms.

use std::io::Write;
use std::process::Stdio;

use hyperapart::model::Decomposition;
use hyperapart::{FieldOptions, Goal, Method, Options};
use itertools::Itertools;
use proptest::prelude::Strategy;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use crate::{decompose, field};

/// A field as we are told it, as Singular is, and some of its elements.
pub fn fields() -> Vec<(FieldOptions, String, Vec<&'static str>)> {
    let ring = |characteristic: &str| format!("ring r = {characteristic}, (x, y, z), dp;");
    let algebraic = |minimal: &str| {
        (
            field().adjoin(minimal),
            format!("{} minpoly = {minimal};", ring("(0, w)")),
            vec!["w", "(w+1)", "(-w)"],
        )
    };
    let prime = |prime: &str| (field().modulus(prime), ring(prime), vec!["5", "7"]);
    vec![
        algebraic("w^2+1"),
        algebraic("w^2-w-1"),
        algebraic("w^3-2"),
        (field().parameters("a, b"), ring("(0, a, b)"), vec!["a", "b", "(a+b)"]),
        prime("2"),
        prime("3"),
        prime("32003"),
        prime("2147483647"),
    ]
}

pub struct Dice(pub TestRunner);

impl Dice {
    pub fn pick<T: Clone + std::fmt::Debug + 'static>(&mut self, choices: &[T]) -> T {
        select(choices.to_vec()).new_tree(&mut self.0).unwrap().current()
    }

    pub fn form(&mut self, elements: &[&'static str]) -> String {
        let pool = [&["0", "0", "0", "1", "(-1)"], elements].concat();
        let [lead, second, third] =
            self.pick(&[["x", "y", "z"], ["y", "x", "1"], ["x", "y", "1"], ["y", "x", "z"]]);
        let (second, third) = ((self.pick(&pool), second), (self.pick(&pool), third));
        format!("({lead}+{}*{}+{}*{})", second.0, second.1, third.0, third.1)
    }
}

/// Singular's condition that the terms add up to `above` over `below`.
fn adds_up(result: &Decomposition, above: &str, below: &str) -> String {
    let power = |term: &hyperapart::model::Term, factor| {
        term.denominator.iter().find(|power| power.factor == factor).map_or(0, |power| power.power)
    };
    let highest = |factor| result.terms.iter().map(|term| power(term, factor)).max().unwrap_or(0);
    let product = |exponent: &dyn Fn(usize) -> u32| -> String {
        result
            .factors
            .iter()
            .zip(0..)
            .map(|(factor, at)| format!("*({})^{}", factor.polynomial, exponent(at)))
            .collect()
    };
    let terms = result
        .terms
        .iter()
        .map(|term| format!("+({}){}", term.numerator, product(&|at| highest(at) - power(term, at))));
    format!("(0{})*({below}) == ({above}){}", terms.collect::<String>(), product(&highest))
}

/// Runs `lines` in Singular, each of which must print 1.
pub fn confirm(lines: &[(String, String)]) {
    let Some(singular) = test_programs::require("Singular") else { return };
    let mut child =
        singular.command().arg("-q").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let script = lines.iter().map(|(ring, line)| format!("{ring} {line}; kill r;")).join("\n");
    let width = "proc width(poly f, ideal l) { int k; int j; int n = ncols(l); list e = ideal(1); \
        for (k = 1; k <= n; k++) { e[k+1] = ideal(0); for (j = k; j >= 1; j--) { e[j+1] = e[j+1] + e[j]*l[k]; } } \
        int d = n; while (reduce(f, std(e[d+1])) != 0) { d = d - 1; } return(n - d); }";
    let mut input = child.stdin.take().unwrap();
    let writer =
        std::thread::spawn(move || input.write_all(format!("{width}\n{script}\nquit;\n").as_bytes()));
    let output = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
    writer.join().unwrap().unwrap();
    assert_eq!(output.lines().count(), lines.len(), "{output}");
    output.lines().zip(lines).for_each(|(answer, line)| assert_eq!(answer, "1", "{line:?}"));
}

#[test]
fn each_form_adds_up_and_the_degree_is_that_of_ideal_membership() {
    let (mut dice, mut lines, mut narrowed) = (Dice(TestRunner::deterministic()), Vec::new(), 0);
    for (field, ring, elements) in fields() {
        for round in 0..8 {
            // Rational forms take another way, whatever the numerator holds.
            let forms = (0..5).map(|_| dice.form(if round < 6 { &elements } else { &[] })).collect_vec();
            let degree = dice.pick(&[0, 1, 2, 2, 3]);
            let mut product = || {
                let factors = forms.iter().combinations(degree).map(|factors| factors.into_iter().join("*"));
                format!("{}*{}", dice.pick(&elements), dice.pick(&factors.collect_vec()))
                    .trim_end_matches('*')
                    .to_owned()
            };
            let (above, below) = ([product(), product(), product()].join("+"), forms.join("*"));
            let text = format!("({above})/({below})");
            let default = Options::default;
            let optimal = [default(), default().method(Method::Groebner), default().shortest(true)];
            let others =
                [default().form(Goal::Independent), default().in_variable("y"), default().strict(true)];
            for (index, options) in optimal.iter().chain(&others).enumerate() {
                let result = decompose(&text, &field, options);
                lines.push((ring.clone(), adds_up(&result, &above, &below)));
                if index < optimal.len() {
                    let is_pole = |factor: &&hyperapart::model::Factor| {
                        factor.polynomial.variables().iter().any(|name| ["x", "y", "z"].contains(name))
                    };
                    let count: u32 =
                        result.factors.iter().filter(is_pole).map(|factor| factor.multiplicity).sum();
                    let width = count - result.degree;
                    lines.push((
                        ring.clone(),
                        format!("width({above}, ideal({})) == {width}", forms.join(",")),
                    ));
                    narrowed += usize::from(index == 0 && result.degree > 0);
                }
            }
        }
    }
    assert!(narrowed > 20, "only {narrowed} functions split");
    confirm(&lines);
}

#[test]
fn an_expanded_denominator_has_the_factors_that_singular_finds() {
    let (mut dice, mut lines) = (Dice(TestRunner::deterministic()), Vec::new());
    let known = [
        "x^2+y^2",
        "x^4+1",
        "x^2-x*y-y^2",
        "x^3-2*y^3",
        "x^6-1",
        "x^2+y^2+z^2",
        "x^2+x*y+y^2",
        "x^4+y^4",
        "x^3+y^3+z^3-3*x*y*z",
        "(x*y+1)^2+z^2",
    ];
    // Singular factorises only below 2²⁹.
    for (field, ring, elements) in fields().into_iter().filter(|field| !field.1.contains("2147483647")) {
        let mut product = || {
            let [first, second, third] = [(); 3].map(|()| dice.form(&elements));
            let last = dice.pick(&[first.clone(), format!("({second}*{third}+1)"), third]);
            // The added term hides the product from a factorisation over ℚ.
            let zero = field.adjoin.clone().or(field.modulus.clone()).unwrap_or("0".into());
            format!("{first}*{second}*{last}+({zero})*x")
        };
        for below in known.map(String::from).into_iter().chain([product(), product(), product()]) {
            let result = decompose(&format!("1/({below})"), &field, &Options::default());
            let poles = result
                .factors
                .iter()
                .filter(|factor| !factor.polynomial.variables().iter().all(|name| "abw".contains(name)));
            let (count, total) =
                poles.fold((0, 0), |(count, total), factor| (count + 1, total + factor.multiplicity));
            let counts = format!(
                "list f = factorize({below}, 2); int s = 0; for (int k = 1; k <= size(f[2]); k++) {{ s = s + f[2][k]; }}"
            );
            let agrees = format!(
                "(ncols(f[1]) == {count}) and (s == {total}) and ({})",
                adds_up(&result, "1", &below)
            );
            lines.push((ring.clone(), format!("{counts} {agrees}; kill s, k")));
        }
    }
    confirm(&lines);
}
