"""The engine's reports as frozen data, with the fields of the command's JSON.

Polynomials are text in plain syntax, such as `3/2*x^2*y - z`. Indices start at 0 and point into the `factors` of the
same report.
"""

from __future__ import annotations

import functools
import types
import typing
from dataclasses import dataclass, fields, is_dataclass
from typing import Any, TypeVar

Report = TypeVar("Report")


@dataclass(frozen=True)
class Factor:
    """An irreducible factor of a denominator."""

    polynomial: str
    multiplicity: int
    """Its power in the reduced denominator; 0 if it is no pole of the function."""


@dataclass(frozen=True)
class Power:
    """A power of one of the factors."""

    factor: int
    power: int


@dataclass(frozen=True)
class Term:
    """One fraction of a sum."""

    numerator: str
    denominator: list[Power]


@dataclass(frozen=True)
class Witness:
    """The flat that proves a degree to be the greatest."""

    factors: list[int]
    """Every factor that vanishes on it."""
    vanishing_order: int
    """The order to which the numerator vanishes there."""
    at_infinity: bool = False


@dataclass(frozen=True)
class Field:
    """The field of coefficients. Its parameters and generators stand in the polynomials like variables."""

    name: str
    parameters: list[str]
    generators: list[str]
    minimal_polynomials: list[str]
    nonzero: list[str]
    """The result holds wherever none of these polynomials in the parameters is zero."""
    modulus: str | None = None


@dataclass(frozen=True)
class Flat:
    """An intersection of hyperplanes."""

    factors: list[int]
    size: int
    """The number of its factors, with multiplicity."""
    rank: int
    covers: list[int]
    """The flats just below it in the lattice."""
    mobius: int | None
    equations: list[str]
    vanishing_order: int | None
    pole_order: int | None


@dataclass(frozen=True)
class Component:
    """A power of a flat's ideal, in the primary decomposition of I(L,d)."""

    flat: int
    power: int
    redundant: bool


@dataclass(frozen=True)
class Criterion:
    """What the orders of vanishing along the flats say of the degree."""

    greatest_degree: int | None
    witness: int | None
    holds: bool | None
    """Whether a decomposition of the degree that was asked for exists."""


@dataclass(frozen=True)
class Lattice:
    """The flats of an arrangement."""

    variables: list[str]
    factors: list[Factor]
    flats: list[Flat]
    complete: bool
    """Whether every flat is listed."""
    rank: int
    characteristic_polynomial: str | None
    regions: int | None
    bounded_regions: int | None
    notes: list[str]
    components: list[Component] | None = None
    """Given with `degree`."""
    criterion: Criterion | None = None
    field: Field | None = None


@dataclass(frozen=True)
class SpuriousPole:
    """A pole that terms of a sum have to a higher order than the sum."""

    factor: int
    power: int
    true_order: int
    terms: list[int]


@dataclass(frozen=True)
class Verification:
    """The verdict on a sum. It is true if the sum equals the function."""

    equal: bool
    variables: list[str]
    factors: list[Factor]
    terms: list[Term]
    spurious: list[SpuriousPole]
    reducible: list[int]
    """The terms that are not in lowest terms."""
    degree: int | None
    """Its degree, if the sum is equal and has no spurious pole."""
    difference: Term | None
    """The sum less the function, if that is short and not zero."""

    def __bool__(self) -> bool:
        return self.equal


def build(kind: type[Report], data: dict[str, Any], **more: Any) -> Report:
    """The report of this class that a JSON object describes."""
    hints = _field_types(typing.cast(Any, kind))
    known = {name: _convert(hint, data[name]) for name, hint in hints.items() if name in data}
    return kind(**known, **more)


@functools.cache
def _field_types(kind: Any) -> dict[str, Any]:
    hints = typing.get_type_hints(kind)
    return {field.name: hints[field.name] for field in fields(kind)}


def _convert(hint: Any, value: Any) -> Any:
    if not isinstance(value, list | dict):
        return value
    if isinstance(hint, types.UnionType):
        return _convert(typing.get_args(hint)[0], value)
    if isinstance(value, list):
        return [_convert(typing.get_args(hint)[0], item) for item in value]
    return build(hint, value) if isinstance(hint, type) and is_dataclass(hint) else value
