"""From the engine's typed results to SymPy's trees."""

from __future__ import annotations

import json
import re
from collections.abc import Callable
from decimal import Decimal
from typing import Any

import sympy

from . import _native
from ._errors import BadInputError
from ._sympy import Expr, Names

Powers = list[tuple[str, int]]

# The functions that SymPy spells otherwise than plain syntax does, beside arcsin and its kin.
_SPELLINGS = {"abs": "Abs"}
_CONSTANTS = {"I": sympy.I, "Pi": sympy.pi, "E": sympy.E, "EulerGamma": sympy.EulerGamma, "Infinity": sympy.oo}


def _fraction(*digits: str) -> Expr:
    # Unlike `int`, `Decimal` reads any number of digits.
    return sympy.Rational(*(int(Decimal(part)) for part in digits))


def _terms(polynomial: dict[str, Any]) -> list[tuple[Expr, Powers]]:
    names = polynomial["variables"] + polynomial["symbols"]
    return [
        (_fraction(above, below), [(names[index], exponent) for index, exponent in powers])
        for above, below, powers in polynomial["terms"]
    ]


class Builder:
    """Builds the expressions of one result. `is_constant` says whether a name like `Pi` means the constant."""

    def __init__(self, result: dict[str, Any], names: Names, is_constant: Callable[[str], bool]) -> None:
        self._result, self._names, self._is_constant = result, names, is_constant
        self._field = result.get("field", {"generators": [], "minimal_polynomials": []})
        self._meanings: dict[str, Expr] = {}

    def sum(self) -> Expr:
        if "compact" in self._result:
            return self._nested(self._result["compact"])
        factors = [self._polynomial(factor["polynomial"]) for factor in self._result["factors"]]

        def fraction(term: dict[str, Any]) -> Expr:
            content, numerator = self._polynomial(term["numerator"]).primitive()
            below = (factors[power["factor"]] ** -power["power"] for power in term["denominator"])
            return sympy.Mul(content, numerator, *below)

        total = sympy.Add(*map(fraction, self._result["terms"]))
        for roots in self._field.get("conjugates", []):
            total = self._with_root_sum(total, roots)
        return total

    def _with_root_sum(self, total: Expr, names: list[str]) -> Expr:
        """The terms with each root are those with the first, renamed."""
        roots, terms = [self._meaning(name) for name in names], sympy.Add.make_args(total)
        summand = sympy.Lambda(roots[0], sympy.Add(*(term for term in terms if term.has(roots[0]))))
        # By itself, SymPy would add the terms up again.
        root_sum = sympy.RootSum(self._polynomial(self._minimal_polynomial(names[0])), summand, roots[0], auto=False)
        return sympy.Add(root_sum, *(term for term in terms if not term.has(*roots)))

    def refuse_zero_factors(self) -> None:
        """The engine takes atoms to be independent, so it may divide by what their relations make zero."""
        atoms = set(map(self._names.name, self._names.atoms()))
        for factor in self._result["factors"] + self._result["cancelled"]:
            has_atom = any(name in atoms for _, powers in _terms(factor["polynomial"]) for name, _ in powers)
            if has_atom and self._polynomial(factor["polynomial"]).equals(0):
                raise BadInputError(
                    "a relation between the roots or functions in the denominator makes one of its factors, "
                    "or the distance between two poles, zero",
                    "simplify the expression, or give the root a symbol and write the rest in terms of it",
                )

    def _polynomial(self, polynomial: dict[str, Any]) -> Expr:
        def monomial(coefficient: Expr, powers: Powers) -> Expr:
            return sympy.Mul(coefficient, *(self._meaning(name) ** exponent for name, exponent in powers))

        return sympy.Add(*(monomial(*term) for term in _terms(polynomial)))

    def _nested(self, compact: dict[str, Any]) -> Expr:
        parts: list[Expr] = []

        def product(data: dict[str, Any]) -> Expr:
            powers = (parts[part] ** exponent for part, exponent in data["powers"])
            return sympy.Mul(_fraction(*data["coefficient"].split("/")), *powers)

        for part in compact["parts"]:
            parts.append(
                self._meaning(part["variable"]) if "variable" in part else sympy.Add(*map(product, part["sum"]))
            )
        return sympy.Add(*map(product, compact["sum"]))

    def _meaning(self, name: str) -> Expr:
        if name not in self._meanings:
            known = self._names.meaning(name)
            self._meanings[name] = self._new_meaning(name) if known is None else known
        return self._meanings[name]

    def _new_meaning(self, name: str) -> Expr:
        """Of a name that came from text, or that the engine brought in."""
        if any(name in roots for roots in self._field.get("conjugates", [])):
            return sympy.Dummy(name)
        if name in ("I", "i", "j") and name in self._field["generators"]:
            if _terms(self._minimal_polynomial(name)) == [(1, [(name, 2)]), (1, [])]:
                return sympy.I
        elif name[0].isdigit() and "digits" in self._field:
            return sympy.Float(name, max(self._field["digits"], len(name.replace(".", "").lstrip("0"))))
        elif reciprocal := re.fullmatch(r"\(1/(\w+)\)", name):
            return 1 / self._meaning(reciprocal[1])
        if name in _CONSTANTS and self._is_constant(name):
            return _CONSTANTS[name]
        match json.loads(_native.atom(name)):
            case {"Root": {"radicand": radicand, "index": index}}:
                return sympy.root(self._argument(radicand), index)
            case {"Power": {"base": base, "exponent": exponent}}:
                return self._argument(base) ** self._argument(exponent)
            case {"Call": {"head": head, "is_known": is_known, "arguments": groups}}:
                function = (
                    getattr(sympy, _SPELLINGS.get(head, head.replace("arc", "a"))) if is_known else sympy.Function(head)
                )
                return function(*(self._argument(item) for group in groups for item in group))
            case {"Group": inside}:
                return self._argument(inside)
        return sympy.Symbol(name)

    def _minimal_polynomial(self, generator: str) -> Any:
        return self._field["minimal_polynomials"][self._field["generators"].index(generator)]

    def _argument(self, argument: dict[str, Any]) -> Expr:
        if "Value" in argument:
            return self._polynomial(argument["Value"]["numerator"]) / self._polynomial(argument["Value"]["denominator"])
        if "List" in argument:
            return sympy.Tuple(*map(self._argument, argument["List"]))
        return sympy.Symbol(argument["Label"])
