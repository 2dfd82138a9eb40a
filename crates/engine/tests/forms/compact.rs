//! The shortest text of equal value.

use hyperapart::model::{Claim, Decomposition, Shape};
use hyperapart::{BigRational, Control, Document, ErrorClass, Format, Function, ReadOptions, Writer};
use serde_json::json;

use crate::support::{LINEAR, MIXED, attempt, functions, options};

fn function(text: &str) -> Function {
    Function::parse(text, &Control::default()).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn compact(text: &str) -> Decomposition {
    function(text).partial_fractions(&options(json!({"compact": true})), &Control::default()).unwrap()
}

fn expanded(text: &str) -> String {
    let fraction = function(text).fraction(usize::MAX);
    let below =
        fraction.factors.iter().map(|factor| format!("/({})^{}", factor.polynomial, factor.multiplicity));
    format!("({}){}", fraction.numerator, below.collect::<String>())
}

fn rewritten(text: &str, reading: &ReadOptions, abbreviate: bool) -> String {
    let (control, options) = (Control::default(), options(json!({"compact": true})));
    let document = Document::read(text, reading, &control).unwrap();
    let mut writer = Writer::like_input(&document, abbreviate);
    let mut add = |index| writer.add(Some(&document.partial_fractions(index, &options, &control).unwrap()));
    let body: String = (0..document.len()).map(|index| add(index).unwrap()).collect();
    let (head, tail) = writer.finish().unwrap();
    head + &body + &tail
}

fn point() -> [(&'static str, BigRational); 3] {
    let number = |above: i32, below: i32| BigRational::new(above.into(), below.into());
    [("x", number(1013, 7)), ("y", number(-389, 11)), ("z", number(4099, 13))]
}

fn values(text: &str) -> Vec<Option<BigRational>> {
    let control = Control::default();
    let document = Document::read(text, &ReadOptions::default(), &control)
        .unwrap_or_else(|error| panic!("{text}: {error}"));
    let value = |index| document.function(index, &control).unwrap().evaluate(&point(), &control).unwrap();
    (0..document.len()).map(value).collect()
}

#[test]
fn a_short_form_that_was_multiplied_out_is_found_again() {
    for (short, shape) in [
        ("(u+v+w+1)^6*(u-v+2)^4", Shape::Factored),
        ("(x^2*y-z+3)*(x*z+y^3-1)^2/(7*(x+y))", Shape::Factored),
        ("(x^40-1)*(y+z)^3", Shape::Factored),
        ("(2*eps-1)*(3*eps-2)*(1/x+2/(x+y)^2-3/(x-y+1)^3)/(eps+4)^2", Shape::Decomposed),
        ("(d-4)*(d-3)^2*(5/(x^2+y^2+1)^2+1/(x*y-1)-2/y^3)", Shape::Decomposed),
        ("eps*(1/x+1/(x+y)+1/(x-y-1))+eps^2*(x-3)^4/y^2", Shape::Decomposed),
    ] {
        let result = compact(&expanded(short));
        assert!(result.to_string().len() <= short.len(), "{short} became {result}");
        assert_eq!(result.compact.unwrap().shape, shape, "{short}");
    }
}

#[test]
fn only_the_optimal_form_claims_to_be() {
    let optimal = compact(&expanded("1/x^3+2/(x+y)^2+3/(y-1)^2"));
    assert_eq!((optimal.form, optimal.degree, optimal.terms.len()), (Claim::Optimal, 4, 3));
    let factored = compact("1/((x-1)*(x-2)*(x-3)*(x-4))");
    assert_eq!((factored.form, factored.witness, factored.terms.len()), (Claim::Compact, None, 1));
}

#[test]
fn it_has_the_value_of_the_input_in_every_format() {
    for text in [functions(LINEAR, 15), functions(MIXED, 15)].concat() {
        let (result, wanted) = (compact(&expanded(&text)), values(&text));
        assert_eq!(result.compact.as_ref().unwrap().evaluate(&point()), wanted[0], "{text}");
        assert_eq!(result.evaluate(&point()), wanted[0], "{text}");
        for &format in Format::ALL.iter().filter(|_| !result.terms.is_empty()) {
            assert_eq!(values(&result.render(format, false).unwrap()), wanted, "{text} in {format}");
        }
    }
}

#[test]
fn a_table_never_grows() {
    let entries = functions(MIXED, 25);
    for table in [
        format!("{{{}}}\n", entries.join(",")),
        "{2x y/(3z),x^-2,1.5x,(x+y)^7}\n".into(),
        "a=x^2+y^2+z^2+x*y*z;b={a^2/(a+1),1/a+a};\n".into(),
        "Symbols x,y,z;\nLocal F=rat(x^2+2*x*y+y^2,z)+rat(1,x+1);\nLocal G=rat(x^3+x^2*y+x^2*z,x^3*y+x^3*z);\n".into(),
    ] {
        for abbreviate in [false, true] {
            let short = rewritten(&table, &ReadOptions::default(), abbreviate);
            assert!(short.len() <= table.len(), "{table} became {short}");
            assert!(values(&short).ends_with(&values(&table)), "{table} became {short}");
        }
    }
}

#[test]
fn the_typed_text_is_not_kept_when_a_variable_is_set() {
    let mut reading = ReadOptions::default();
    reading.set = vec!["x=1000".into()];
    assert_eq!(rewritten("{x, x*y}", &reading, false), "{1000, 1000*y}\n");
}

#[test]
fn repeated_factors_of_numerators_get_names() {
    let entries =
        ["x", "y^2", "1/z", "(x+1)"].map(|rest| expanded(&format!("(x^3-17*y*z+5)*{rest}/(x+y+z-9)")));
    let short = rewritten(&format!("m={{{}}}", entries.join(",")), &ReadOptions::default(), true);
    assert_eq!((short.matches("17").count(), short.matches('9').count()), (1, 1), "{short}");
    assert!(values(&short).ends_with(&values(&format!("{{{}}}", entries.join(",")))));
}

#[test]
fn a_numerator_that_is_too_hard_to_factor_stays_whole() {
    assert_eq!(compact("(x^5000+x^77+1)/y").to_string(), "(x^5000+x^77+1)/y");
}

#[test]
fn it_refuses_a_demand_that_it_could_not_keep() {
    let error = attempt("1/(x*y)", json!({"compact": true, "degree": 0})).unwrap_err();
    assert_eq!(error.class(), ErrorClass::BadInput);
}
