//! Seeded properties of planted sums. `PROPTEST_CASES` turns the quick run into a soak run.

use hyperapart::report::Decomposition;
use hyperapart::{Control, Function};
use proptest::collection::vec;
use proptest::prelude::{Strategy, any};
use proptest::proptest;
use proptest::test_runner::{Config, RngSeed};
use serde_json::json;

use crate::support::{
    assert_equal, decompose, decompose_with, factor_count, fraction, monomial_count, options, printed,
};

/// Fractions with at most `width` of the `forms` each.
#[derive(Clone, Debug)]
struct Planted {
    forms: Vec<String>,
    width: u32,
    fractions: Vec<String>,
}

impl Planted {
    fn sum(&self) -> String {
        self.fractions.join(" + ")
    }
}

fn form(affine: bool) -> impl Strategy<Value = String> {
    let coefficients = [-2..=2, -1..=1, -1..=1, -1..=1].prop_filter("constant", |row| row[..3] != [0, 0, 0]);
    coefficients
        .prop_map(move |[a, b, c, d]| format!("(({a})*x+({b})*y+({c})*z+({}))", if affine { d } else { 0 }))
}

fn planted() -> impl Strategy<Value = Planted> {
    (any::<bool>(), 1..=3usize).prop_flat_map(|(affine, width)| {
        let summand = (vec(form(true), 0..=2), 1..9, vec(0..60usize, 1..=width));
        (vec(form(affine), 2..=6), vec(summand, 1..=5)).prop_map(move |(forms, summands)| {
            let fractions = summands.iter().map(|(above, number, below)| {
                let below: Vec<&str> =
                    below.iter().map(|index| forms[index % forms.len()].as_str()).collect();
                format!(
                    "{number}{}/({})",
                    above.iter().map(|form| format!("*{form}")).collect::<String>(),
                    below.join("*")
                )
            });
            Planted { fractions: fractions.collect(), forms, width: width as u32 }
        })
    })
}

fn expanded(text: &str) -> String {
    Function::parse(text, &Control::default()).unwrap().report(usize::MAX).numerator
}

fn width(result: &Decomposition) -> u32 {
    factor_count(result) - result.degree
}

/// Each term as a reduced function with its denominator multiplied out, which hides the signs of factors.
fn unsigned_terms(result: &Decomposition) -> Vec<(String, Vec<hyperapart::report::Factor>)> {
    let unsigned = |term: &hyperapart::report::Term| {
        let below =
            expanded(&format!("1/({})", fraction(term, &result.factors).replacen(&term.numerator, "1", 1)));
        // The square makes even a single factor one that is found by factoring.
        let text = format!("({})*({below})/({})", term.numerator, expanded(&format!("({below})^2")));
        let function = Function::parse(&text, &Control::default()).unwrap().report(usize::MAX);
        (function.numerator, function.factors)
    };
    result.terms.iter().map(unsigned).collect()
}

fn config() -> Config {
    let cases = std::env::var("PROPTEST_CASES").map_or(64, |cases| cases.parse().unwrap());
    Config { cases, rng_seed: RngSeed::Fixed(2), failure_persistence: None, ..Config::default() }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn the_printed_terms_sum_to_the_input_and_reach_the_planted_degree(planted in planted()) {
        let result = decompose(&planted.sum());
        assert!(width(&result) <= planted.width);
        assert_eq!(decompose(&printed(&result)).terms, result.terms);
    }

    #[test]
    fn the_answer_is_unique_whatever_the_order_or_shape_of_the_input(planted in planted()) {
        let result = decompose(&planted.sum());
        let function = Function::parse(&planted.sum(), &Control::default()).unwrap().report(usize::MAX);
        let reversed: String = function.factors.iter().rev().map(|factor| format!("*({})^{}", factor.polynomial, factor.multiplicity)).collect();
        let reordered = decompose(&format!("({})/(1{reversed})", function.numerator));
        assert_eq!((&reordered.factors, &reordered.terms, &reordered.witness), (&result.factors, &result.terms, &result.witness));
        let multiplied_out = decompose(&format!("({})/({})", function.numerator, expanded(&format!("1{reversed}"))));
        assert_eq!(unsigned_terms(&multiplied_out), unsigned_terms(&result));
    }

    #[test]
    fn no_spurious_pole_is_introduced(planted in planted()) {
        let result = decompose(&planted.sum());
        for (index, factor) in result.factors.iter().enumerate() {
            let powers = result.terms.iter().flat_map(|term| &term.denominator).filter(|power| power.factor == index);
            assert_eq!(powers.map(|power| power.power).max(), Some(factor.multiplicity));
            // A true pole of this order survives one power less.
            let lowered = decompose(&format!("({})*({})^{}", planted.sum(), factor.polynomial, factor.multiplicity - 1));
            assert!(lowered.factors.iter().any(|left| left.polynomial == factor.polynomial && left.multiplicity == 1));
        }
    }

    #[test]
    fn spurious_poles_of_the_input_are_removed(planted in planted(), extra in form(true)) {
        let result = decompose(&planted.sum());
        let padded = decompose(&format!("{} + x/{extra}^2 - x/{extra}^2", planted.sum()));
        assert_eq!(unsigned_terms(&padded), unsigned_terms(&result));
    }

    #[test]
    fn over_one_denominator_decomposing_commutes_with_sums(planted in planted(), above in vec(form(true), 4)) {
        let below = planted.forms.join("*");
        let (first, second) = (format!("({}*{}+7)/({below})", above[0], above[1]), format!("({}*{}+11)/({below})", above[2], above[3]));
        let results = [decompose(&first), decompose(&second), decompose(&format!("{first} + {second}"))];
        proptest::prop_assume!(results.iter().all(|result| result.cancelled.is_empty()));
        assert_adds_up(&results);
    }

    #[test]
    fn over_a_fixed_list_the_independent_form_commutes_with_any_sum(planted in planted()) {
        let normal = options(json!({"form": "independent", "factors": planted.forms.join(", ")}));
        let rest = format!("0{}", planted.fractions[1..].iter().map(|fraction| format!(" + {fraction}")).collect::<String>());
        assert_adds_up(&[&planted.fractions[0], &rest, &planted.sum()].map(|text| decompose_with(text, &normal)));
    }

    #[test]
    fn the_independent_form_adds_no_factor_and_leaves_no_relation(planted in planted()) {
        let text = format!("({})/{}/{}", planted.sum(), planted.forms[0], planted.forms[1]);
        let result = decompose_with(&text, &options(json!({"form": "independent"})));
        assert_eq!(result.factors, decompose(&text).factors);
        for term in &result.terms {
            assert!(!decompose(&fraction(term, &result.factors).replacen(&term.numerator, "1", 1)).dependent);
        }
    }

    #[test]
    fn the_strict_degree_keeps_the_bound_on_numerators(planted in planted()) {
        let total_degree = |polynomial: &str| {
            let scaled = ["x", "y", "z"].iter().fold(polynomial.to_owned(), |text, name| text.replace(name, &format!("({name}/a)")));
            factor_count(&decompose(&scaled))
        };
        let result = decompose_with(&planted.sum(), &options(json!({"strict": true})));
        assert!(result.degree <= decompose(&planted.sum()).degree);
        let numerator = Function::parse(&planted.sum(), &Control::default()).unwrap().report(usize::MAX).numerator;
        for term in &result.terms {
            let spare = width(&result) - term.denominator.iter().map(|power| power.power).sum::<u32>();
            assert!(total_degree(&term.numerator) + spare + result.degree <= total_degree(&numerator));
        }
    }

    #[test]
    fn the_shortest_answer_keeps_the_degree_and_is_no_longer(planted in planted()) {
        let (plain, shortest) = (decompose(&planted.sum()), decompose_with(&planted.sum(), &options(json!({"shortest": true}))));
        assert_eq!(shortest.degree, plain.degree);
        assert!(monomial_count(&shortest) <= monomial_count(&plain));
    }
}

/// Over each denominator, the numerators of the first two results add up to that of the third.
fn assert_adds_up(results: &[Decomposition; 3]) {
    let by_denominator = |result: &Decomposition| -> Vec<(String, String)> {
        let key = |term| fraction(term, &result.factors).replacen(&term.numerator, "1", 1);
        result.terms.iter().map(|term| (key(term), term.numerator.clone())).collect()
    };
    let tables = results.each_ref().map(by_denominator);
    for (denominator, _) in tables.iter().flatten() {
        let [first, second, sum] = tables
            .each_ref()
            .map(|table| table.iter().find(|row| row.0 == *denominator).map_or("0", |row| &row.1));
        assert_equal(&format!("({first}) + ({second})"), sum);
    }
}
