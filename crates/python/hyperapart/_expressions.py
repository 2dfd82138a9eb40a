"""From the engine's typed results to SymPy's trees."""

from __future__ import annotations

import json
from collections.abc import Callable
from decimal import Decimal
from typing import Any

import sympy

from . import _native
from ._errors import BadInputError
from ._sympy import Expr, Names

_CONSTANTS = {"I": sympy.I, "Pi": sympy.pi, "E": sympy.E, "EulerGamma": sympy.EulerGamma}


def _fraction(*digits: str) -> Expr:
    # Unlike `int`, `Decimal` reads any number of digits.
    return sympy.Rational(*(int(Decimal(part)) for part in digits))


class Builder:
    """Builds the expressions of one result. `is_constant` says whether a text meant the constant by a name like `Pi`."""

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

        return sympy.Add(*map(fraction, self._result["terms"]))

    def refuse_zero_factors(self) -> None:
        """The engine takes atoms to be independent, so it may divide by what their relations make zero."""
        atoms = set(map(self._names.name, self._names.atoms()))
        for factor in self._result["factors"] + self._result["cancelled"]:
            has_atom = any(name in atoms for _, _, powers in factor["polynomial"] for name, _ in powers)
            if has_atom and self._polynomial(factor["polynomial"]).equals(0):
                raise BadInputError(
                    "a relation between the roots or functions in the denominator makes one of its factors, "
                    "or the distance between two poles, zero",
                    "simplify the expression, or give the root a symbol and write the rest in terms of it",
                )

    def _polynomial(self, terms: list[Any]) -> Expr:
        def monomial(above: str, below: str, powers: list[tuple[str, int]]) -> Expr:
            return sympy.Mul(_fraction(above, below), *(self._meaning(name) ** exponent for name, exponent in powers))

        return sympy.Add(*(monomial(*term) for term in terms))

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
        if name in ("I", "i", "j") and name in self._field["generators"] and self._is_root_of_minus_one(name):
            return sympy.I
        if name in _CONSTANTS and self._is_constant(name):
            return _CONSTANTS[name]
        match json.loads(_native.atom(name)):
            case {"Root": {"radicand": radicand, "index": index}}:
                return sympy.root(self._argument(radicand), index)
            case {"Power": {"base": base, "exponent": exponent}}:
                return self._argument(base) ** self._argument(exponent)
            case {"Call": {"head": head, "is_known": is_known, "arguments": groups}}:
                function = getattr(sympy.functions, head, None) if is_known else None
                return (function or sympy.Function(head))(*(self._argument(item) for group in groups for item in group))
            case {"Group": inside}:
                return self._argument(inside)
        return sympy.Symbol(name)

    def _is_root_of_minus_one(self, generator: str) -> bool:
        minimal = self._field["minimal_polynomials"][self._field["generators"].index(generator)]
        return bool(minimal == [["1", "1", [[generator, 2]]], ["1", "1", []]])

    def _argument(self, argument: dict[str, Any]) -> Expr:
        if "Value" in argument:
            return self._polynomial(argument["Value"]["numerator"]) / self._polynomial(argument["Value"]["denominator"])
        if "List" in argument:
            return sympy.Tuple(*map(self._argument, argument["List"]))
        return sympy.Symbol(argument["Label"])
