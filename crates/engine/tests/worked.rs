//! Worked solutions: every equation that they print is read back, and must be true.

use hyperapart::model::Action;
use hyperapart::worked::{self, Line, Math, Solution};
use hyperapart::{Control, Document, ErrorClass, Format, Function, Options, ReadOptions};

const ONE_VARIABLE: [&str; 9] = [
    "(3x + 5)/((x - 1)(x + 2)^2)",
    "x^5/(x^4 - 1)",
    "(1 - x^7/3)/((2x + 1)^3 (3 - x))",
    "1/((x^2 + 1)^2 (x^2 + x + 1))",
    "(A + 1)/(A^2 (A^3 - 2))",
    "-1/(x (x - 1)(x + 1)(x - 2))",
    "(x^2 - 1)/(x^2 + x)",
    "1/x",
    "x^2",
];

const SEVERAL: [&str; 6] = [
    "(13y - 6x)/((y - 3x)(x + y)(x - 2y))",
    "(x^4 + 3y + 1)/(x^2 (y - x)(x + y - 1))",
    "(x + y - 1)/(x y (x - 1)(y - 1))",
    "(x y + 2y z + 3z^2)/(x y z (2x + y + z)^2)",
    "y/(x^3 (x - 1))",
    "7",
];

const CURVES: [&str; 6] = [
    "(x^2 + y^2 + x y - 1)/(x y (x^2 + y^2 - 1))",
    "1/(x y (y - x^2 - 1))",
    "(x + 3)/(x^2 y (1 - x^2 - y^2)(x + y - 1))",
    "(x^5 + y)/((x^2 + y^2 - 1)^2 (y - 2))",
    "1/((x^2 + y^2 - 1)(x^2 + y^2 - 4))",
    "(s + m)/(s t (s t - m^2)(s^2 + t m))",
];

fn solve(text: &str) -> Solution {
    worked::solve(&Function::parse(text, &Control::default()).unwrap(), &Control::default()).unwrap()
}

fn equations(solution: &Solution) -> impl Iterator<Item = &[Math]> {
    let lines = solution.sections.iter().flat_map(|section| &section.lines);
    lines.filter_map(|line| if let Line::Equation(members) = line { Some(&members[..]) } else { None })
}

#[track_caller]
fn assert_equal(left: &str, right: &str, set: &[String]) {
    let (control, mut reading) = (Control::default(), ReadOptions::default());
    let used = |value: &&String| format!("{left}{right}").contains(&value[..1]);
    reading.set = set.iter().filter(used).cloned().collect();
    let difference = Document::read(format!("({left}) - ({right})"), &reading, &control).unwrap();
    assert!(difference.function(0, &control).unwrap().fraction(1).numerator.is_zero(), "{left} = {right}");
}

#[test]
fn every_equation_holds_with_the_values_that_are_found() {
    for text in ONE_VARIABLE.into_iter().chain(SEVERAL) {
        let solution = solve(text);
        let values = equations(&solution).filter_map(|members| match members {
            [Math::Polynomial(name), .., Math::Polynomial(value)]
                if name.to_string().chars().all(char::is_uppercase) =>
            {
                value.as_constant().map(|_| format!("{name}={value}"))
            }
            _ => None,
        });
        let values: Vec<String> = values.collect();
        for pair in equations(&solution).flat_map(|members| members.windows(2)) {
            assert_equal(&pair[0].to_string(), &pair[1].to_string(), &values);
        }
        let answer = equations(&solution).last().unwrap().last().unwrap().to_string();
        assert_equal(text, &answer, &[]);
        let function = Function::parse(text, &Control::default()).unwrap();
        let best = function.partial_fractions(&Options::default(), &Control::default()).unwrap();
        assert_eq!(
            function.check_sum(&answer, &Control::default()).unwrap().degree,
            Some(best.degree),
            "{text}"
        );
    }
}

#[test]
fn with_curves_each_equation_holds_where_its_factor_is_zero() {
    let control = Control::default();
    for text in CURVES {
        let (function, solution) = (Function::parse(text, &control).unwrap(), solve(text));
        let (steps, factors) =
            (function.residue_steps(1000, &control).unwrap(), function.fraction(0).factors);
        for section in &solution.sections {
            let step = section.step.map(|index| &steps[index]);
            if step.is_some_and(|step| !step.path.is_empty()) {
                continue;
            }
            let restricted = step.filter(|step| matches!(step.action, Action::Restrict | Action::Decompose));
            for line in &section.lines {
                let Line::Equation(members) = line else { continue };
                for pair in members.windows(2) {
                    let (left, right) = (pair[0].to_string(), pair[1].to_string());
                    let Some(step) = restricted else {
                        assert_equal(&left, &right, &[]);
                        continue;
                    };
                    let factor = &factors[step.factor].polynomial;
                    let quotient = Function::parse(&format!("(({left}) - ({right}))/({factor})"), &control);
                    let poles = quotient.unwrap().fraction(0).factors;
                    let is_pole = poles.iter().any(|pole| pole.polynomial == *factor);
                    assert!(!is_pole, "{left} = {right} where {factor} = 0");
                }
            }
        }
        assert_equal(text, &equations(&solution).last().unwrap().last().unwrap().to_string(), &[]);
    }
}

#[test]
fn a_double_pole_is_worked_as_in_a_course() {
    let text = solve(ONE_VARIABLE[0]).render(Format::Text).unwrap();
    for line in [
        "3*x + 5 = A*(x + 2)^2 + B*(x - 1)*(x + 2) + C*(x - 1)",
        "3*(-2) + 5 = C*(-2 - 1)",
        "8 = 9*A",
        "B = -8/9",
    ] {
        assert!(text.contains(line), "{line} in\n{text}");
    }
    assert!(solve(ONE_VARIABLE[1]).render(Format::Text).unwrap().contains("x^5 - x*(x^4 - 1) = x"));
}

#[test]
fn a_coefficient_that_is_a_number_is_not_decomposed() {
    let titles: Vec<String> =
        solve("(x + y)/(x + y + 1)").sections.into_iter().map(|section| section.title).collect();
    assert_eq!(titles, ["Restrict", "Lift", "Subtract", "The answer"]);
}

#[test]
fn what_is_too_long_to_read_is_refused() {
    for text in ["1/(x - 1)^17", "x^41/(x - 1)"] {
        let function = Function::parse(text, &Control::default()).unwrap();
        assert_eq!(worked::solve(&function, &Control::default()).unwrap_err().class(), ErrorClass::Limit);
    }
}
