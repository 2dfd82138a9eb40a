//! Random expressions with calls and constants, in the input language of each system.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum System {
    Form,
    Maxima,
    Sympy,
    Singular,
}

/// Factors that are not rational, for FORM, Maxima and SymPy. `@` stands for a linear form.
const SPECIAL: &[[&str; 3]] = &[
    ["i_", "%i", "I"],
    ["pi_", "%pi", "pi"],
    ["pi_^2", "%pi^2", "pi**2"],
    ["g(@)", "g(@)", "g(@)"],
    ["g(@)^2", "g(@)^2", "g(@)**2"],
    ["(1+g(x))", "(1+g(x))", "(1+g(x))"],
    ["g(1)", "g(1)", "g(1)"],
    ["H(0,-1,@)", "H(0,-1,@)", "H(0,-1,@)"],
    ["g(H(1,y)+@)", "g(H(1,y)+@)", "g(H(1,y)+@)"],
    ["ln_(@)", "log(@)", "log(@)"],
    ["(ln_(x)-pi_)^2", "(log(x)-%pi)^2", "(log(x)-pi)**2"],
    ["li2_(@)", "li[2](@)", "polylog(2,@)"],
    ["sin_(x)", "sin(x)", "sin(x)"],
    ["atan_(y)", "atan(y)", "atan(y)"],
    ["exp(x)", "exp(x)", "exp(x)"],
    ["Gamma(@)", "gamma(@)", "gamma(@)"],
    ["zeta(3)", "zeta(3)", "zeta(3)"],
    ["(-1)^n", "(-1)^n", "(-1)**n"],
    ["den(g(y)+1)", "(1/(g(y)+1))", "(1/(g(y)+1))"],
];

/// At most one of these is in a term, since FORM knows no law for their products.
const POWERS: &[[&str; 3]] = &[
    ["sqrt_(x+2)", "sqrt(x+2)", "sqrt(x+2)"],
    ["y^(1/3)", "y^(1/3)", "y**Rational(1,3)"],
    ["x^n", "x^n", "x**n"],
];

struct Dice(u64);

impl Dice {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }

    fn linear(&mut self) -> String {
        let [slope, other, constant] = [4, 5, 5].map(|bound| self.below(bound) as i32);
        format!("{}*x+({})*y+({})", slope + 1, other - 2, constant - 2)
    }
}

/// One seed gives the same expression for every system but Singular, which has only rational ones.
pub fn expression(seed: u64, system: System) -> String {
    let mut dice = Dice(seed);
    let raise = if system == System::Sympy { "**" } else { "^" };
    let terms = (0..=dice.below(3)).map(|_| {
        let mut term = format!("({}){raise}{}*{}", dice.linear(), dice.below(3) + 1, dice.below(9) + 1);
        if system != System::Singular {
            let mut factors: Vec<_> =
                (0..dice.below(3)).map(|_| &SPECIAL[dice.below(SPECIAL.len())]).collect();
            factors.extend(POWERS.get(dice.below(3 * POWERS.len())));
            for factor in factors {
                term += &format!("*{}", factor[system as usize].replace('@', &dice.linear()));
            }
        }
        for _ in 0..=dice.below(3) {
            let divisor = if dice.below(4) == 0 { format!("x{raise}2+y+1") } else { dice.linear() };
            term +=
                &if system == System::Form { format!("*den({divisor})") } else { format!("/({divisor})") };
        }
        term + &format!("/({})", dice.below(4) + 1)
    });
    terms.collect::<Vec<_>>().join("-")
}
