//! Three arrangements of planes that exist only outside ℚ. Each text names its field, which
//! [`Document::read`](crate::Document::read) takes up.

use itertools::{Itertools, iproduct};

use crate::options::FieldOptions;
use crate::syntax::field::comment;

fn over_product(forms: impl Iterator<Item = String>, field: &FieldOptions) -> String {
    let function = format!("1/(x*y*z*{})", forms.map(|form| format!("({form})")).join("*"));
    [function].into_iter().chain(comment(field).map(|line| format!("# {line}"))).join("\n")
}

/// 1 over the seven linear forms in three variables modulo 2: the Fano plane.
pub fn fano() -> String {
    over_product(
        ["x + y", "x + z", "y + z", "x + y + z"].map(String::from).into_iter(),
        &FieldOptions::default().modulus("2"),
    )
}

/// 1 over the 15 mirrors of the icosahedron, over ℚ(√5).
pub fn icosahedral() -> String {
    let turns = [["x", "y", "z"], ["y", "z", "x"], ["z", "x", "y"]];
    let forms = iproduct!(turns, ['+', '-'], ['+', '-']).map(|([a, b, c], first, second)| {
        format!("2*{a} {first} (sqrt(5) - 1)*{b} {second} (sqrt(5) + 1)*{c}")
    });
    over_product(forms, &FieldOptions::default())
}

/// 1 over the 12 lines through the flexes of a cubic curve, with w a cube root of unity.
pub fn hesse() -> String {
    let powers = ["", "w*", "w^2*"];
    let forms = iproduct!(powers, powers).map(|(first, second)| format!("x + {first}y + {second}z"));
    over_product(forms, &FieldOptions::default().adjoin("w^2 + w + 1"))
}
