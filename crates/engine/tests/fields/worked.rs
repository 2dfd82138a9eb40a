//! Worked solutions of random functions over each kind of field. Singular confirms every equation.

use hyperapart::worked::{self, Line, Math, Solution};
use hyperapart::{Control, ErrorClass, Format, Options};
use itertools::Itertools;
use proptest::test_runner::TestRunner;

use crate::singular::{Dice, confirm, fields};
use crate::{field, read};

/// A numerator and a denominator, since Singular's `/` drops the remainder.
fn fraction(math: &Math) -> [String; 2] {
    match math {
        Math::Polynomial(polynomial) => [format!("poly({polynomial})"), "1".into()],
        Math::Factor(_, inner) | Math::Brackets(inner) => fraction(inner),
        Math::Sum(summands) => summands.iter().fold(["0".into(), "1".into()], |[a, b], (minus, summand)| {
            let ([c, d], sign) = (fraction(summand), if *minus { '-' } else { '+' });
            [format!("({a}*{d}{sign}{c}*{b})"), format!("({b}*{d})")]
        }),
        Math::Product(factors) => [0, 1].map(|side| {
            format!("({})", factors.iter().map(|factor| fraction(factor)[side].clone()).join("*"))
        }),
        Math::Quotient(above, below) => {
            let ([a, b], [c, d]) = (fraction(above), fraction(below));
            [format!("({a}*{d})"), format!("({b}*{c})")]
        }
        Math::Power(base, exponent) => fraction(base).map(|side| format!("({side}^{exponent})")),
    }
}

/// Singular's commands that print 1 if, with the values that are found, each equation holds, and the last is
/// about `above` over `below`.
fn holds(solution: &Solution, above: &str, below: &str) -> String {
    let lines = solution.sections.iter().flat_map(|section| &section.lines);
    let equations =
        lines.filter_map(|line| if let Line::Equation(members) = line { Some(members) } else { None });
    let (mut script, equations) = (String::new(), equations.collect_vec());
    for members in &equations {
        let (name, value) = (members[0].to_string(), members.last().unwrap());
        if name.chars().all(char::is_uppercase) && !value.to_string().contains(char::is_uppercase) {
            let [above, below] = fraction(value);
            script += &format!("poly {name} = {above}/{below};");
        }
    }
    let pairs = equations.iter().flat_map(|members| members.iter().map(fraction).tuple_windows());
    let answer = fraction(equations.last().unwrap().last().unwrap());
    for ([a, b], [c, d]) in pairs.chain([(answer, [format!("({above})"), format!("({below})")])]) {
        script += &format!("l = l*({a}*{d} == {c}*{b})*({b}*{d} != 0);");
    }
    format!("poly l = 1; {script} l")
}

#[test]
fn every_equation_holds_over_its_field() {
    let (mut dice, mut lines, mut texts) = (Dice(TestRunner::deterministic()), Vec::new(), String::new());
    for (field, ring, elements) in fields() {
        // With symbols for the parameters, Singular would take a minute.
        let ring = match field.parameters {
            Some(_) => "ring r = 0, (x, y, z), dp; number a = 1009; number b = -7919;".into(),
            None => ring,
        };
        let pool = [&["0", "1", "(-1)"], &elements[..]].concat();
        for round in 0..8 {
            let (above, below) = if round % 2 == 0 {
                let mut factor = || {
                    let (first, second) = (dice.pick(&pool), dice.pick(&pool));
                    dice.pick(&[
                        format!("({}*x+{second})", elements[0]),
                        format!("(x+{first})^2"),
                        format!("(x^2+{first}*x+{second})"),
                    ])
                };
                let below = [factor(), factor(), factor()].join("*");
                (format!("x^{}+{}", dice.pick(&[1, 2, 6]), dice.pick(&elements)), below)
            } else {
                let forms = (0..6).map(|_| dice.form(&elements)).collect_vec();
                (forms[4..].join("*"), forms[..4].join("*"))
            };
            let function = read(&format!("({above})/({below})"), &field).unwrap();
            let solution = worked::solve(&function, &Control::default()).unwrap();
            texts += &solution.render(Format::Text).unwrap();
            lines.push((ring.clone(), holds(&solution, &above, &below)));
        }
    }
    for method in ["Long division", "Any value", "compare the coefficients", "one variable fewer"] {
        assert!(texts.contains(method), "no solution has `{method}`");
    }
    confirm(&lines);
}

#[test]
fn a_solution_never_divides_by_what_a_root_makes_zero() {
    let function = read("1/((x - sqrt(a))(x^2 - a))", &field()).unwrap();
    let refusal = worked::solve_with(&function, &Options::default().in_variable("x"), &Control::default());
    assert!(refusal.unwrap_err().to_string().contains("the relation of its root makes zero"));
}

#[test]
fn coefficients_that_are_too_long_to_read_are_refused() {
    let text = format!("1/({})", (1..=14).map(|index| format!("(x - a{index})")).join("*"));
    let options = Options::default().in_variable("x");
    let refusal = worked::solve_with(&read(&text, &field()).unwrap(), &options, &Control::default());
    assert_eq!(refusal.unwrap_err().class(), ErrorClass::Limit);
}
