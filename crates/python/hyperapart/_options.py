"""The options, and how keyword arguments become what the engine reads.

The engine says which of its two groups an option belongs to, so a new one needs only its line in `Options`.
"""

from __future__ import annotations

import json
import os
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, TypedDict

from . import _native
from ._errors import BadInputError

Value = Any
"""Text, a number or a SymPy expression."""
Values = str | Iterable[Value]
"""Several values, or text that separates them by commas."""
Assignments = str | Iterable[str] | Mapping[Value, Value]
"""Such as `{s: 1}` or `["s=1"]`."""


class Options(TypedDict, total=False):
    """The keyword arguments. `hyperapart decompose --help` explains each, under the same name."""

    form: Literal["optimal", "independent"]
    in_variable: Value
    """The command's `--in`."""
    method: Literal["auto", "residues", "groebner"]
    degree: int | None
    strict: bool
    shortest: bool
    compact: bool
    factors: Values
    never_together: str | Iterable[Values]
    denominators: Values

    dialect: str | None
    set: Assignments
    symbols: Values
    restore: Value
    dimension: int | None
    weights: Assignments

    adjoin: Values
    parameters: Values
    modulus: int | str
    split: bool | Literal["complex", "real"]
    """`True` is `complex`."""
    digits: int | None

    format: str | None
    """What `render` writes unless it is told otherwise."""
    abbreviate: bool
    jobs: int | None
    shard: tuple[int, int]
    """Only part I of N of a table's entries, counted from 1."""
    timeout: float | None
    """Seconds, for each entry."""


# The engine takes these as lists, and every other sequence as text with commas.
_REPEATED = frozenset({"set", "weights", "never_together"})
# The engine takes these as numbers, and every other number as text.
_INTEGERS = frozenset({"degree", "dimension", "digits"})
FIELD_OPTIONS = frozenset({"adjoin", "parameters", "modulus"})


@dataclass
class Request:
    """Keyword arguments, sorted by who reads them."""

    options: dict[str, Any] = field(default_factory=dict)
    reading: dict[str, Any] = field(default_factory=dict)
    format: str | None = None
    abbreviate: bool = False
    jobs: int | None = None
    shard: tuple[int, int] = (1, 1)
    timeout: float | None = None

    @classmethod
    def of(cls, keywords: Mapping[str, Any], write: Callable[[Value], str]) -> Request:
        """`write` gives the text of one value."""
        request = cls()
        for name, value in keywords.items():
            group = _native.option_group(name)
            if name in ("format", "abbreviate", "jobs", "shard", "timeout"):
                if value is not None:
                    setattr(request, name, value)
            elif group is None:
                raise TypeError(f"unknown option {name!r}; see hyperapart.Options")
            elif value is not None:
                getattr(request, group)[name] = _plain(name, value, write)
        if not 1 <= request.shard[0] <= request.shard[1]:
            raise BadInputError("`shard` must be (I, N) with 1 ≤ I ≤ N")
        if request.jobs is not None and request.jobs < 1:
            raise BadInputError("`jobs` must be at least 1")
        if request.timeout is not None and not request.timeout > 0:
            raise BadInputError("`timeout` must be a positive number of seconds")
        return request

    def style(self, format: str | None, abbreviate: bool | None, default: str) -> tuple[str, bool]:
        """How to write, for the engine. `null` is the input's own format."""
        format = format or self.format or default
        return json.dumps(None if format == "same" else format), self.abbreviate if abbreviate is None else abbreviate

    @property
    def field_options(self) -> str:
        return json.dumps({name: value for name, value in self.reading.items() if name in FIELD_OPTIONS})

    @property
    def threads(self) -> int:
        return self.jobs or os.cpu_count() or 1


def listed(values: Values, write: Callable[[Value], str]) -> str:
    """One value or several, as text with commas."""
    if isinstance(values, str):
        return values
    return ", ".join(listed(value, write) for value in values) if isinstance(values, Iterable) else write(values)


def _plain(name: str, value: Any, write: Callable[[Value], str]) -> Any:
    if isinstance(value, bool):
        return {True: "complex", False: None}[value] if name == "split" else value
    if name in _INTEGERS:
        return value.__index__() if hasattr(value, "__index__") else value
    if name not in _REPEATED:
        return listed(value, write)
    if isinstance(value, Mapping):
        return [f"{listed(key, write)}={listed(image, write)}" for key, image in value.items()]
    return [value] if isinstance(value, str) else [listed(item, write) for item in value]
