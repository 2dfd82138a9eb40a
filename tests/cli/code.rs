//! Compiles the C and Fortran that the command writes, and holds what it computes against exact values.

use hyperapart::{BigInt, BigRational, Control, Function};

use crate::support::Scratch;

/// The arguments in their order, each a number of eighths, which every type holds exactly.
const POINT: [(&str, i32); 4] = [("T1", 21), ("int", -3), ("t1", 11), ("x", 5)];

/// Names that clash in C or Fortran, a zero, high powers, and coefficients that fit no machine number.
fn entries() -> Vec<String> {
    let long = (1..40).map(|power| format!("{}*x^{power}/{}", power * power, power + 6)).collect::<Vec<_>>();
    vec![
        "(x^3 + 2*t1*T1 - int/7)/(x*t1*(x + t1)^2*(T1 - 3*int))".into(),
        "0".into(),
        "-1/(x + t1)^5 - 123456789012345678901234567890123/(98765432109876543210987*x)".into(),
        "(3^900 + 1)*x/(7^510*(t1^2 + x))".into(),
        format!("{} + 1/(t1 - x)", long.join(" + ")),
        "-2/3".into(),
    ]
}

const C_MAIN: &str = r#"
#include <stdio.h>
#include "code.c"
int main(void) {
    HYPERAPART_NUMBER x[] = {2.625, -0.375, 1.375, 0.625}, result[6];
    evaluate(x, result);
    for (int i = 0; i < 6; i++) printf("%.17g %.17g\n", (double)result[i], (double)(result[i] - (double)result[i]));
}
"#;

const FORTRAN_MAIN: &str = "
program main
  use hyperapart
  real(wp) :: result(6)
  integer :: i
  call evaluate([2.625_wp, -0.375_wp, 1.375_wp, 0.625_wp], result)
  print '(2es30.18e3)', (dble(result(i)), dble(result(i) - dble(result(i))), i = 1, 6)
end program
";

/// Each line of `printed` is a result, as the sum of two doubles.
fn assert_digits(printed: &str, digits: u32) {
    let control = Control::default();
    let point = POINT.map(|(name, eighths)| (name, BigRational::new(eighths.into(), 8.into())));
    assert_eq!(printed.lines().count(), entries().len());
    for (line, entry) in printed.lines().zip(entries()) {
        let exact = Function::parse(&entry, &control).unwrap().evaluate(&point, &control).unwrap().unwrap();
        let parts = line
            .split_whitespace()
            .map(|part| BigRational::from_float(part.parse::<f64>().unwrap()).unwrap());
        let error = (parts.sum::<BigRational>() - &exact) * BigInt::from(10).pow(digits);
        assert!(&error * &error <= &exact * &exact, "{entry} gave {line}");
    }
}

fn write_code(scratch: &Scratch, format: &str, options: &[&str]) -> String {
    scratch.write("table.txt", format!("{{{}}}", entries().join(", ")));
    scratch.run(&[&["decompose", "table.txt", "--format", format], options].concat()).with_status(0)
}

#[test]
fn c_keeps_the_digits_of_its_number_type() {
    let Some(scratch) = Scratch::new().with_program("gcc") else { return };
    scratch.write("main.c", C_MAIN);
    for options in [&[][..], &["--compact"], &["--in", "x"]] {
        scratch.write("code.c", write_code(&scratch, "c", options));
        for (number, digits) in [("double", 12), ("_Float128", 29)] {
            let line = format!("gcc -Wall -Wextra -Werror -DHYPERAPART_NUMBER={number} main.c && ./a.out");
            assert_digits(&scratch.shell(&line).with_status(0), digits);
        }
    }
}

#[test]
fn fortran_keeps_the_digits_of_its_kind() {
    let Some(scratch) = Scratch::new().with_program("gfortran") else { return };
    let code = write_code(&scratch, "fortran", &[]);
    for (kind, digits) in [("kind(1.0d0)", 12), ("selected_real_kind(30)", 29)] {
        scratch.write("main.f90", code.replace("kind(1.0d0)", kind) + FORTRAN_MAIN);
        assert_digits(
            &scratch.shell("gfortran -std=f2008 -Wall -Werror main.f90 && ./a.out").with_status(0),
            digits,
        );
    }
}

#[test]
fn each_inverse_is_computed_once_for_the_whole_table() {
    let table = "{1/(x*(x+y)), y/(x+y)^3, 1/(-x-y) + 1/x^2}";
    let code = Scratch::new().run(&["decompose", "-e", table, "--format", "c"]).with_status(0);
    assert_eq!(code.matches("(number)1/").count(), 2, "{code}");
}
