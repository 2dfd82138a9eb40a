"""The results of decomposing a function or a table."""

from __future__ import annotations

import json
from dataclasses import dataclass, field
from typing import Any

from . import _native, _notebook
from ._errors import HyperapartError
from ._options import Request
from ._reports import Factor, Term, Witness

# A browser takes seconds to typeset more.
_MAX_TYPESET_CHARACTERS = 20_000


@dataclass(frozen=True)
class Origin:
    """What a result needs beside its report, to be written in other ways."""

    typed: str
    """The engine's typed result, as JSON."""
    request: Request
    source: Any
    """The text, or the SymPy expression."""
    entry: int = 0
    names: Any = None
    """For an expression, the `_sympy.Names` that gave the variables."""


@dataclass(frozen=True, repr=False)
class Decomposition:
    """A function as a sum of fractions, which has been checked against the input. `str` gives the sum."""

    name: str | None
    """The name of the entry, in a table."""
    form: str
    """What is claimed: `optimal` only where the greatest degree is proven."""
    variables: list[str]
    factors: list[Factor]
    cancelled: list[Factor]
    degree: int
    """The number of factors of the function, less those of the widest term."""
    witness: Witness | None
    terms: list[Term]
    reason: str
    """Why the degree is what it is, in a sentence or two."""
    notes: list[str]
    json: dict[str, Any] = field(compare=False)
    """Every field, as the command's JSON has it."""
    _origin: Origin = field(compare=False)

    def render(self, format: str | None = None, abbreviate: bool | None = None) -> str:
        """The sum in a format of the command, with the declarations that its system needs."""
        request = self._origin.request
        abbreviate = request.abbreviate if abbreviate is None else abbreviate
        return _native.render(self._origin.typed, json.dumps(format or request.format or "text"), abbreviate)

    def as_expr(self) -> Any:
        """The sum as a SymPy expression. If the input was one, it has the same symbols."""
        from ._sympy import Names

        return (self._origin.names or Names()).sum_of(json.loads(self._origin.typed))

    def link(self) -> str | None:
        """The address that opens the function in the page, unless it is too large. See `set_page_address`."""
        origin = self._origin
        text, reading = origin.source, origin.request.reading
        if origin.names is not None:
            text, reading = origin.names.text(origin.source), origin.names.reading(reading)
        source = {"text": text, "reading": reading, "entry": origin.entry}
        return _notebook.link({"source": source, "options": origin.request.options})

    def __str__(self) -> str:
        return _native.plain(self._origin.typed)

    def __repr__(self) -> str:
        return f"<Decomposition of degree {self.degree} ({self.form}): {self}>"

    def _sympy_(self) -> Any:
        return self.as_expr()

    def _repr_latex_(self) -> str | None:
        if len(str(self)) > _MAX_TYPESET_CHARACTERS:
            return None
        if self._origin.names is None:
            return _notebook.displayed(_native.render(self._origin.typed, '"latex"', False))
        import sympy

        return _notebook.displayed(sympy.latex(self.as_expr()))

    def _repr_markdown_(self) -> str:
        formula, link = self._repr_latex_() or "The sum is too long to typeset.", self.link()
        opening = "" if link is None else f" [Open in hyperapart]({link})"
        count = "1 term" if len(self.terms) == 1 else f"{len(self.terms)} terms"
        return f"{formula}\n\nDegree {self.degree} ({self.form}), {count}.{opening}"


@dataclass(frozen=True)
class FailedEntry:
    """An entry of a table that has no result."""

    entry: int
    """Its place among the entries, from 0."""
    name: str | None
    error: HyperapartError


@dataclass(frozen=True, repr=False)
class Table:
    """The entries of a table that have a result, beside those that have none."""

    results: list[Decomposition]
    failures: list[FailedEntry]
    notes: list[str]
    """How ambiguous parts of the text were read."""
    _input: _native.Input = field(compare=False)
    _request: Request = field(compare=False)

    def render(self, format: str | None = None, abbreviate: bool | None = None) -> str:
        """The table with each result in the place of its entry, by default in its own language.

        Entries without a result stay as they were.
        """
        typed = {result._origin.entry: result._origin.typed for result in self.results}
        entries = [typed.get(entry) for entry in range(len(self._input.names()))]
        abbreviate = self._request.abbreviate if abbreviate is None else abbreviate
        format = format or self._request.format
        return self._input.render(entries, json.dumps(None if format == "same" else format), abbreviate)

    def __repr__(self) -> str:
        return f"<Table of {len(self.results)} results and {len(self.failures)} failures>"
