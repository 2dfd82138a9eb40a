//! Known values over other fields, and what is refused.

use hyperapart::{Arrangement, BigRational, Control, Detail, ErrorClass, LatticeOptions, Options, Split};

use crate::{decompose, field, read};

#[test]
fn a_pole_that_the_relation_cancels_is_gone() {
    let result = decompose("(u^2+1)/((u+I)*(u+3))", &field().adjoin("I"), &Options::default());
    assert_eq!(result.to_string(), "1 - (I + 3)/(u + 3)");
    assert_eq!(result.cancelled[0].polynomial.to_string(), "u + I");
    let result = decompose("1/((u+I)*(u^2+1))", &field().adjoin("I"), &Options::default().in_variable("u"));
    assert_eq!(result.to_string(), "-1/(4*(u - I)) + I/(2*(u + I)^2) + 1/(4*(u + I))");
}

#[test]
fn parameters_are_coefficients_and_their_divisors_are_listed() {
    let result = decompose("1/(a*(x-a)*(x-b))", &field().parameters("a, b"), &Options::default());
    assert_eq!((result.degree, &result.variables[..]), (1, &["x".to_owned()][..]));
    let nonzero: Vec<_> = result.field.unwrap().nonzero.iter().map(ToString::to_string).collect();
    assert_eq!(nonzero, ["a", "a - b"]);
    let orders: Vec<_> = result.factors.iter().map(|factor| factor.multiplicity).collect();
    assert_eq!(orders, [1, 1, 1, 0]);
}

#[test]
fn the_fano_and_hesse_arrangements_have_their_lattices() {
    let control = Control::default();
    let lattice = |forms: &str, field| {
        Arrangement::parse_over(forms, &field, &control)
            .unwrap()
            .flats(&LatticeOptions::default(), &control)
            .unwrap()
    };
    let fano = "x, y, z, x+y, x+z, y+z, x+y+z";
    assert_eq!(
        (lattice(fano, field().modulus("2")).flats.len(), lattice(fano, field()).flats.len()),
        (16, 18)
    );
    let nine: String = (0..9).map(|k| format!(", x + w^{}*y + w^{}*z", k / 3, k % 3)).collect();
    let hesse = lattice(&format!("x, y, z{nine}"), field().adjoin("w^2 + w + 1"));
    let points = |size| hesse.flats.iter().filter(|flat| flat.rank == 2 && flat.size == size).count();
    assert_eq!((points(4), points(2), hesse.regions), (9, 12, None));
    assert_eq!(hesse.characteristic_polynomial.unwrap().to_string(), "t^3 - 12*t^2 + 39*t - 28");
}

#[test]
fn the_other_questions_are_answered_over_each_field() {
    let control = Control::default();
    for field in [
        field().modulus("2"),
        field().modulus("9223372036854775783"),
        field().parameters("w"),
        field().adjoin("w^2 = 3"),
    ] {
        let text = if field.modulus.is_some() {
            "(x + 3*y)/(x*y*(x + 5*y)*(x + 1))"
        } else {
            "(x + 2*y)/(x*y*(x + w*y)*(w*x + 1))"
        };
        let function = read(text, &field).unwrap();
        let result = function.partial_fractions(&Options::default(), &control).unwrap();
        let criterion = function.flats(&LatticeOptions::default(), &control).unwrap().criterion.unwrap();
        assert_eq!(criterion.greatest_degree, Some(result.degree), "{field:?}");
        assert!(criterion.certain_bits > 16);
        assert!(function.check_sum(&result.to_string(), &control).unwrap().equal);
        assert!(function.check_sum(&function.fraction(usize::MAX).to_string(), &control).unwrap().equal);
        assert!(!function.check_sum(&format!("{result} + 1/x"), &control).unwrap().equal);
        assert!(!function.residue_steps(100, &control).unwrap().is_empty());
        let space = function.space(Some(0), &control).unwrap();
        let dimension = space.describe().dimension.parse().unwrap();
        assert!(space.point(&vec![BigRational::from_integer(3.into()); dimension], &control).is_ok());
    }
}

#[test]
fn what_makes_no_field_or_no_function_is_refused() {
    let error = |text, field| read(text, &field).unwrap_err();
    for modulus in ["0", "1", "4", "561", "-3", "x", "9223372036854775837"] {
        assert!(error("1/x", field().modulus(modulus)).to_string().contains("not a prime"), "{modulus}");
    }
    for (text, field) in [
        ("1/(3*x + 3)", field().modulus("3")),
        ("x/3", field().modulus("3")),
        ("y + (3*x)/(3*y) + x", field().modulus("3")),
        ("x + 1/(1/(3*y)) + 12345678901234567890*y", field().modulus("3")),
        ("x + 1/(1/(12345678901234567890*y))", field().modulus("3")),
        ("0.2*5*x", field().modulus("5")),
        ("(3*x)^0 + y", field().modulus("3")),
        ("1/(x*(I^2 + 1))", field().adjoin("I")),
        ("1/(1 + 1/(I^2 + 1))", field().adjoin("I")),
    ] {
        assert_eq!(error(text, field).detail(), Detail::DivisionByZero, "{text}");
    }
    for adjoin in ["w^2 - 1", "I, w^2 + 4", "w", "v^2 - w", "w = w^2 + w + 1", "1/w", "w^2 +", "w: t^2 + 1"] {
        assert_eq!(error("1/x", field().adjoin(adjoin)).class(), ErrorClass::BadInput, "{adjoin}");
    }
    assert_eq!(
        error("1/x", field().adjoin("v^6 - 2, w^6 - 3")).detail(),
        Detail::FieldDegreeLimit { limit: 32 }
    );
}

#[test]
fn modulo_a_prime_factors_with_equal_gradients_can_be_independent() {
    let is_dependent = |text| decompose(text, &field().modulus("2"), &Options::default()).dependent;
    assert!(!is_dependent("1/((x^2 + y)*y)"));
    assert!(is_dependent("1/((x^2 + y)*y*(x^2 + y^2 + y))"));
    assert!(is_dependent("1/(x*y*(x + y)*(z + 1))"));
}

#[test]
fn extreme_numbers_are_split_and_rounded() {
    let tiny = decompose("1/(3*(10^10000)^7*(x+1))", &field(), &Options::default().digits(3)).to_string();
    assert!(tiny == format!("0.{}333/(x + 1)", "0".repeat(70_000)));
    let split = Options::default().split(Split::Complex);
    assert_eq!(decompose("1/(x^2 - 2*4^5000)", &field(), &split).field.unwrap().generators, ["sqrt(2)"]);
    assert_eq!(decompose("(314159*x - 1000003)/(x^2 + 1)", &field(), &split).terms.len(), 2);
}
