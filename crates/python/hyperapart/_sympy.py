"""From SymPy's trees to the engine's.

An *atom* is whatever is not a rational function: a call, a root, a constant such as π. It crosses to the engine under a
variable's name, and comes back as the same object.
"""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterator
from decimal import Decimal
from typing import Any

import sympy

from ._errors import BadInputError, LimitError

Expr = Any
Node = dict[str, Any]

_PLAIN_NAME = re.compile(r"[A-Za-zα-ωΑ-Ω][A-Za-z0-9]*(_[A-Za-z0-9]+)?")
# The engine may read these as constants.
_RESERVED_NAMES = frozenset({"I", "E", "EulerGamma", "Pi", "pi", "π", "Infinity"})
# The engine's arithmetic slows down with the degree of the field.
_MAX_CHOSEN_FIELD_DEGREE = 16
_MAX_EXPONENT = 2**31 - 1


def expression(value: Any) -> Expr:
    """`value` as a finite, commutative expression."""
    try:
        converted = sympy.sympify(value, strict=True)
    except sympy.SympifyError:
        raise TypeError(f"a SymPy expression or text is needed, not {type(value).__name__}") from None
    if isinstance(converted, sympy.Poly):
        return converted.as_expr()
    if not isinstance(converted, sympy.Expr) or converted.is_Matrix:
        raise TypeError(f"one expression is needed, not {type(value).__name__}")
    if not converted.is_commutative:
        raise BadInputError("the expression has factors that do not commute")
    return converted


def elementwise(call: Callable[[Any], Any], value: Any) -> Any:
    """`call` on each element of a matrix, an array or a container, or on both sides of a relation."""

    def inner(element: Any) -> Any:
        return elementwise(call, element)

    if isinstance(value, sympy.MatrixBase | sympy.NDimArray):
        return value.applyfunc(inner)
    if isinstance(value, list | tuple):
        return (list if isinstance(value, list) else tuple)(map(inner, value))
    if isinstance(value, dict):
        return {key: inner(element) for key, element in value.items()}
    if isinstance(value, sympy.Tuple | sympy.Rel):
        return value.func(*map(inner, value.args))
    return call(value)


def _is_integer_power(node: Expr) -> bool:
    return bool(node.is_Pow and node.exp.is_Integer)


def _is_radical(node: Expr) -> bool:
    """Whether it is a fractional power of a positive number. The engine computes with these, and with I."""
    return bool(node.is_Pow and node.base.is_Rational and node.base > 0 and node.exp.is_Rational)


def _is_algebraic(leaf: Expr) -> bool:
    return leaf is sympy.I or _is_radical(leaf)


def leaves(node: Expr) -> Iterator[Expr]:
    """The symbols and atoms of which `node` is a rational function."""
    if node.is_Add or node.is_Mul:
        for operand in node.args:
            yield from leaves(operand)
    elif _is_integer_power(node):
        yield from leaves(node.base)
    elif node in (sympy.nan, sympy.zoo, sympy.oo, -sympy.oo):
        raise BadInputError(f"the expression holds {node}, which is no finite number")
    elif not node.is_Number:
        yield node


def atoms_to_keep(node: Expr) -> set[Expr]:
    """The atoms that belong in the coefficients: those in a sum below a fraction line, and a few algebraic numbers."""

    def in_divisors(node: Expr) -> Iterator[Expr]:
        if _is_integer_power(node) and node.exp < 0:
            yield from leaves(node.base) if node.base.is_Add else ()
        elif node.is_Add or node.is_Mul or _is_integer_power(node):
            for operand in node.args:
                yield from in_divisors(operand)

    numbers = set(filter(_is_algebraic, leaves(node)))
    are_few = math.prod(2 if number is sympy.I else number.exp.q for number in numbers) <= _MAX_CHOSEN_FIELD_DEGREE
    return set(in_divisors(node)) | (numbers if are_few else set())


def collect(node: Expr, is_variable: Callable[[Expr], bool]) -> dict[Expr, Expr]:
    """The coefficient of each product of atoms, with nothing else expanded."""
    if all(map(is_variable, leaves(node))):
        return {sympy.S.One: node}
    if node.is_Add:
        return _merged(pair for operand in node.args for pair in collect(operand, is_variable).items())
    if node.is_Mul:
        return _product([collect(operand, is_variable) for operand in node.args])
    if not _is_integer_power(node):
        return {node: sympy.S.One}
    base = collect(node.base, is_variable)
    if len(base) == 1:
        return {atoms**node.exp: coefficient**node.exp for atoms, coefficient in base.items()}
    return _product([base] * int(node.exp)) if node.exp > 0 else {sympy.S.One: node}


def _product(factors: list[dict[Expr, Expr]]) -> dict[Expr, Expr]:
    product = {sympy.S.One: sympy.S.One}
    for factor in factors:
        product = _merged((a * b, c * d) for a, c in product.items() for b, d in factor.items())
    return product


def _merged(pairs: Iterator[tuple[Expr, Expr]]) -> dict[Expr, Expr]:
    summands: dict[Expr, list[Expr]] = {}
    for product, coefficient in pairs:
        # A product of roots may be rational in part, as sqrt(x)*sqrt(x) is.
        factors = sympy.Mul.make_args(product)
        rational, atoms = sympy.sift(
            factors, lambda factor: all(leaf.is_Symbol for leaf in leaves(factor)), binary=True
        )
        summands.setdefault(sympy.Mul(*atoms), []).append(sympy.Mul(coefficient, *rational))
    return {atoms: sympy.Add(*parts) for atoms, parts in summands.items()}


def _rational(number: Expr) -> Expr:
    """A float is read as the decimal that it prints as, as the command reads it."""
    return sympy.Rational(str(number)) if number.is_Float else number


class Names:
    """The engine's names for symbols and atoms. A symbol keeps its own where that is plain and not taken."""

    def __init__(self) -> None:
        self._names: dict[Expr, str] = {}
        self._meanings: dict[str, Expr] = {}
        self.has_imaginary_unit = False

    def name(self, leaf: Expr) -> str:
        if leaf is sympy.I:
            self.has_imaginary_unit = True
            return "I"
        if _is_radical(leaf):
            return f"sqrt({leaf.base})" if leaf.exp.q == 2 else f"({leaf.base}^(1/{leaf.exp.q}))"
        if leaf not in self._names:
            name, count = leaf.name if leaf.is_Symbol else "", len(self._names)
            while not _PLAIN_NAME.fullmatch(name) or name in _RESERVED_NAMES or name in self._meanings:
                count += 1
                name = f"v{count}"
            self._names[leaf], self._meanings[name] = name, leaf
        return self._names[leaf]

    def meaning(self, name: str) -> Expr | None:
        return self._meanings.get(name)

    def atoms(self) -> list[Expr]:
        return [leaf for leaf in self._names if not leaf.is_Symbol]

    def notes(self) -> list[str]:
        """Says what the made-up names stand for."""
        return [f"{name} stands for {leaf}." for leaf, name in self._names.items() if name != str(leaf)]

    def learn(self, node: Expr) -> None:
        """Names the leaves in an order that does not depend on how the expression is written."""
        for leaf in sorted(set(leaves(node)), key=lambda leaf: (not leaf.is_Symbol, sympy.default_sort_key(leaf))):
            self.name(leaf)

    def postfix(self, node: Expr) -> Iterator[Node]:
        """The tree as crates/python/src/tree.rs reads it."""
        if node.is_Add or node.is_Mul:
            for operand in node.args:
                yield from self.postfix(operand)
            yield {"sum" if node.is_Add else "product": len(node.args)}
        elif _is_integer_power(node):
            if abs(node.exp) > _MAX_EXPONENT:
                raise LimitError("an exponent is too large")
            yield from self.postfix(node.base)
            yield {"power": int(node.exp)}
        elif node.is_Number:
            number = _rational(node)
            yield {"number": [f"{number.p:x}", f"{number.q:x}"]}
        else:
            yield {"variable": self.name(node)}
            if _is_radical(node):
                yield {"power": node.exp.p}

    def text(self, node: Expr) -> str:
        """The expression in plain syntax, for a link or an option."""
        if node.is_Add:
            return " + ".join(map(self.text, node.args)).replace("+ -1*", "- ").replace("+ -", "- ")
        if node.is_Mul:
            return "*".join(f"({self.text(part)})" if part.is_Add else self.text(part) for part in node.args)
        if _is_integer_power(node):
            base = self.text(node.base) if node.base.is_Symbol else f"({self.text(node.base)})"
            power = base if abs(node.exp) == 1 else f"{base}^{abs(node.exp)}"
            return f"1/{power}" if node.exp < 0 else power
        if node.is_Number:
            # Unlike `str`, `Decimal` takes any number of digits.
            number = _rational(node)
            return str(Decimal(number.p)) + ("" if number.q == 1 else f"/{Decimal(number.q)}")
        return self.name(node) + (f"^({node.exp.p})" if _is_radical(node) and node.exp.p != 1 else "")

    def reading(self, reading: dict[str, Any]) -> dict[str, Any]:
        """The options of reading under which `text` means what it should."""
        return {**reading, "symbols": ", ".join(self._meanings) or None, "whole": True}
