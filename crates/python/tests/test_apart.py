"""SymPy in, SymPy out. SymPy itself judges every value."""

import random
from typing import Any

import pytest
import sympy
from sympy import Dummy, Eq, Function, I, Matrix, Rational, Symbol, cos, exp, log, pi, sin, sqrt
from sympy.abc import a, s, t, x, y, z

import hyperapart
from hyperapart import apart


def assert_equal(left: Any, right: Any) -> None:
    assert sympy.expand(sympy.numer(sympy.together(left - right))) == 0


def width(total: Any) -> int:
    """The most factors under one term, with multiplicity."""
    denominators = (sympy.denom(term) for term in sympy.Add.make_args(total))
    return max(sum(power for _, power in sympy.factor_list(below)[1]) for below in denominators)


def by_denominator(total: Any) -> dict[Any, Any]:
    """The numerator over each monic denominator, which does not depend on how signs and numbers are placed."""
    parts: dict[Any, Any] = {}
    for term in sympy.Add.make_args(total):
        above, below = (sympy.Poly(part, x) for part in sympy.fraction(sympy.together(term)))
        key = below.monic().as_expr()
        parts[key] = sympy.cancel(parts.get(key, 0) + above.as_expr() / below.LC())
    return parts


@pytest.mark.parametrize("seed", range(25))
def test_one_variable_agrees_term_by_term_with_sympy(seed: int) -> None:
    chance = random.Random(seed)

    def polynomial(degree: int) -> Any:
        return chance.randint(1, 3) * x**degree + sum(chance.randint(-4, 4) * x**power for power in range(degree))

    below = sympy.Mul(*(polynomial(chance.choice([1, 1, 2, 3])) ** chance.randint(1, 2) for _ in range(3)))
    function = polynomial(chance.randint(0, 8)) / (below * (x - a if seed % 5 == 0 else 1))
    assert by_denominator(apart(function, x)) == by_denominator(sympy.apart(function, x))


def test_several_variables_get_the_fewest_factors() -> None:
    function = (13 * y - 6 * x) / ((y - 3 * x) * (x + y) * (x - 2 * y))
    assert_equal(apart(function), function)
    assert width(apart(function)) == 2
    assert apart(sympy.cancel(1 / x + 1 / y + 1 / z)) == 1 / x + 1 / y + 1 / z


@pytest.mark.parametrize(
    "name", ["x", "I", "E", "pi", "lambda", "xy", "x y", "", "1", "v1", r"\epsilon_{1}", "s[1,2]", "ε"]
)
def test_symbols_keep_their_identity(name: str) -> None:
    plain, positive, dummy = Symbol(name), Symbol(name, positive=True), Dummy(name)
    total = 1 / plain + 2 / positive + 3 / dummy
    assert apart(sympy.together(total)) == total
    assert apart(positive / (plain * (plain + positive)), plain) == 1 / plain - 1 / (plain + positive)
    chosen = apart(1 / (plain * dummy * (plain + dummy)), form="independent", factors=[plain, dummy, plain + dummy])
    assert_equal(chosen, 1 / (plain * dummy * (plain + dummy)))


def test_containers_keep_their_kind() -> None:
    function, total = (x + y) / (x * y), 1 / x + 1 / y
    for kind in (Matrix, sympy.ImmutableMatrix, sympy.SparseMatrix, sympy.Array):
        result = apart(kind([[function, 0], [1, x]]))
        assert isinstance(result, kind)
        assert result == kind([[total, 0], [1, x]])
    assert apart([function, (function, 3), {"key": function}]) == [total, (total, 3), {"key": total}]
    assert apart(Eq(z, function)) == Eq(z, total)
    assert apart([1 / (y * (y + 1)), 1 / (x * (x + 1))], x) == [1 / (y * (y + 1)), 1 / x - 1 / (x + 1)]


@pytest.mark.parametrize(
    "atom", [log(1 - x), sqrt(x + 1), pi, exp(x), 2**a, Function("G")(0, x), sympy.IndexedBase("c")[1]]
)
def test_atoms_come_back_as_themselves(atom: Any) -> None:
    assert apart(atom * (x + y) / (x * y) + 1 / z) == atom * (1 / x + 1 / y) + 1 / z
    inside = (2 * z + atom) / (z * (z + atom))
    assert apart(inside) == 1 / z + 1 / (z + atom)


def test_an_atom_can_be_the_variable() -> None:
    assert apart(1 / (sin(x) * (sin(x) + 1)), sin(x)) == 1 / sin(x) - 1 / (sin(x) + 1)


def test_atoms_cost_no_variables() -> None:
    total = sympy.Add(*(log(x + k) * (x + y) / (x * y) for k in range(300)))
    assert apart(total) == sympy.Add(*(log(x + k) * (1 / x + 1 / y) for k in range(300)))


@pytest.mark.parametrize("number", [I, sqrt(2), sympy.cbrt(2), 1 + sqrt(-3)])
def test_algebraic_numbers_come_back_as_themselves(number: Any) -> None:
    for function in (
        number * (x + y) / (x * y),
        (2 * x + number) / (x * (x + number)),
        (x + number) ** 3 / (x * (x + 1)),
    ):
        result = apart(function)
        assert_equal(result, function)
        assert result.free_symbols == function.free_symbols
    assert apart((2 * x + number) / (x * (x + number))) == 1 / x + 1 / (x + number)


def test_algebraic_numbers_obey_their_relations() -> None:
    assert apart((x + I) / (x**2 + 1)) == 1 / (x - I)
    assert apart((x**2 - 2) / ((x + sqrt(2)) * (x + 3)), x).as_numer_denom()[1] == x + 3
    assert apart((x + 2 ** Rational(2, 3)) / (x**3 + 4)) == 1 / (x**2 - 2 ** Rational(2, 3) * x + 2 * sympy.cbrt(2))
    assert_equal(apart(1 / ((x + I) * (x**2 + 1)), x), 1 / ((x + I) * (x**2 + 1)))
    many = sympy.Add(*(sqrt(prime) * (x + y) / (x * y) for prime in sympy.primerange(30)))
    assert apart(many) == sympy.Add(*(sqrt(prime) * (1 / x + 1 / y) for prime in sympy.primerange(30)))


def test_fields_are_chosen_by_options() -> None:
    assert apart(2 * x / (x**2 + y**2), adjoin=I) == 1 / (x - I * y) + 1 / (x + I * y)
    assert apart(2 * x / (x**2 - 5), adjoin=[sqrt(5)]) == 1 / (x - sqrt(5)) + 1 / (x + sqrt(5))
    assert apart((x + 1) / (x**2 + 1), modulus=2) == 1 / (x + 1)
    result = hyperapart.decompose(1 / (x * (x + a)), parameters=[a])
    assert result.field is not None
    assert (result.degree, result.field.nonzero, result.as_expr()) == (1, ["a"], 1 / (a * x) - 1 / (a * (x + a)))


def test_split_gives_radicals_root_sums_or_decimals() -> None:
    assert apart(2 * x / (x**2 + 1), split=True) == 1 / (x - I) + 1 / (x + I)
    assert apart(2 * x / (x**2 - a), x, split=True) == 1 / (x - sqrt(a)) + 1 / (x + sqrt(a))
    for function in (1 / (x**5 - x + 1), 1 / (x * (x**3 - 2) * (x**4 + 1))):
        for split in ("complex", "real"):
            result = apart(function, split=split)
            assert result.free_symbols == {x}
            assert abs((result.doit() - function).subs(x, 3).evalf(30, chop=True)) < 1e-25
    assert apart(1 / (x**5 - x + 1), split=True).has(sympy.RootSum)
    assert str(apart(2 * x / (x**2 - 2), split=True, digits=5)) == "1/(x + 1.4142) + 1/(x - 1.4142)"


def test_the_variable_may_be_a_reciprocal() -> None:
    expected = Rational(14, 3) * (1 - 5 / z) ** -1 - Rational(5, 3) * (1 - 2 / z) ** -1
    assert apart((3 - 1 / z) / (1 - 7 / z + 10 / z**2), 1 / z) == expected


def test_the_compact_form_is_not_expanded() -> None:
    function = (x + y) ** 5 / (x * (y + 1) ** 3)
    assert apart(sympy.cancel(function), compact=True) == function


def test_nothing_is_divided_by_a_hidden_zero() -> None:
    for function in (1 / ((x + sqrt(a)) * (x**2 - a)), 1 / ((x + sin(t) ** 2) * (x + 1 - cos(t) ** 2))):
        with pytest.raises(hyperapart.BadInputError, match="relation"):
            apart(function, x)


def test_numbers_stay_exact() -> None:
    assert apart(0.1 * (x + y) / (x * y)) == 1 / (10 * x) + 1 / (10 * y)
    huge = Rational(10**5000 + 1, 3)
    assert apart(huge * (x + y) / (x * y)) == huge / x + huge / y
    assert (apart(0), apart(x - x), apart(Rational(-1, 2))) == (0, 0, Rational(-1, 2))


def test_options_take_expressions() -> None:
    assert apart(log(s) / t + (s + t) / (s * t), set={s: 2}) == log(2) / t + 1 / t + Rational(1, 2)
    assert_equal(apart(1 / (t * (1 + t)), restore=s, dimension=-2), 1 / (t * (s + t)))
    terms = sympy.Add.make_args(apart((x + 2 * y) / (x * y * (x + y)), never_together=[[x, y]]))
    assert all(sympy.denom(term).has(x + y) for term in terms)


@pytest.mark.parametrize(
    "bad",
    [x + sympy.oo, sympy.nan, sympy.zoo * x, Symbol("A", commutative=False) / x, 1 / ((x + 1) ** 2 - x**2 - 2 * x - 1)],
)
def test_what_is_no_function_is_refused(bad: Any) -> None:
    with pytest.raises(hyperapart.BadInputError):
        apart(bad)
