//! Planted roots are found again over fields with several generators.

use hyperapart::Options;
use itertools::Itertools;
use proptest::test_runner::TestRunner;

use crate::singular::Dice;
use crate::{decompose, field};

#[test]
fn an_expanded_product_of_linear_factors_splits() {
    let mut dice = Dice(TestRunner::deterministic());
    let towers = [
        ("u^2 + 1, v^2 - 2, w^2 - 3", ["u", "v", "w", "u*v", "v*w", "u*v*w"]),
        ("u^2 + 1, v^3 - 2, w^2 + w + 1", ["u", "v", "w", "v^2", "v*w", "u*w"]),
        ("u^2 + 1, v^2 - v - 1, w^2 - v", ["u", "v", "w", "u*v", "v*w", "u*w"]),
        ("u^2 + 1, v^2 - 5, w^3 - w - 1", ["u", "v", "w", "w^2", "v*w", "u*v"]),
        ("u^2 + 1, v^2 - a, w^2 + w - v", ["u", "v", "w", "a", "v*w", "a*u"]),
    ];
    for (adjoin, elements) in towers {
        for count in [2, 2, 2, 2, 2, 2, 3] {
            let mut root =
                |shift| format!("(x - {shift} - {} + 2*{})", dice.pick(&elements), dice.pick(&elements));
            // The added term hides the product from a factorisation over ℚ.
            let text = format!("1/({} + (u^2 + 1)*x)", (0..count).map(&mut root).join("*"));
            let result = decompose(&text, &field().adjoin(adjoin).parameters("a"), &Options::default());
            let degrees = result.factors.iter().map(|factor| factor.polynomial.degree_in(&["x".into()]));
            assert_eq!(
                degrees.filter(|&degree| degree > 0).collect_vec(),
                vec![1; count],
                "{text} over {adjoin}"
            );
        }
    }
}
