"""The results of decomposing a function or a table."""

from __future__ import annotations

import dataclasses
import json
from dataclasses import dataclass
from typing import Any

from . import _errors, _native, _notebook
from ._errors import HyperapartError
from ._opening import Opened
from ._reports import Factor, Field, Term, Witness, build

# A browser takes seconds to typeset more.
_MAX_TYPESET_CHARACTERS = 20_000


@dataclass(frozen=True)
class Origin:
    """What a result needs beside its report, to be written in other ways."""

    typed: str
    """The engine's typed result, as JSON."""
    opened: Opened
    entry: int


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
    json: dict[str, Any] = dataclasses.field(compare=False)
    """Every field, as the command's JSON has it."""
    _origin: Origin = dataclasses.field(compare=False)
    field: Field | None = None
    """The field of coefficients, unless it is ℚ."""

    def render(self, format: str | None = None, abbreviate: bool | None = None) -> str:
        """The sum in a format of the command, with the declarations that its system needs."""
        opened = self._origin.opened
        return opened.input.render_one(self._origin.typed, *opened.request.style(format, abbreviate, default="text"))

    def as_expr(self) -> Any:
        """The sum as a SymPy expression. If the input was one, it has the same symbols."""
        from ._expressions import Builder
        from ._sympy import Names

        opened = self._origin.opened
        return Builder(json.loads(self._origin.typed), opened.names or Names(), opened.input.is_constant).sum()

    def link(self) -> str | None:
        """The address that opens the function in the page, unless it is too large. See `set_page_address`."""
        opened = self._origin.opened
        text, reading = opened.as_text()
        source = {"text": text, "reading": reading, "entry": self._origin.entry}
        return _notebook.link({"source": source, "options": opened.request.options})

    def __str__(self) -> str:
        return _native.plain(self._origin.typed)

    def __repr__(self) -> str:
        return f"<Decomposition of degree {self.degree} ({self.form}): {self}>"

    def _sympy_(self) -> Any:
        return self.as_expr()

    def _repr_latex_(self) -> str | None:
        if len(str(self)) > _MAX_TYPESET_CHARACTERS:
            return None
        if self._origin.opened.names is None:
            return _notebook.displayed(self.render("latex", abbreviate=False))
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
    _opened: Opened = dataclasses.field(compare=False)

    def render(self, format: str | None = None, abbreviate: bool | None = None) -> str:
        """The table with each result in the place of its entry, by default in its own language.

        Entries without a result stay as they were.
        """
        typed = {result._origin.entry: result._origin.typed for result in self.results}
        entries = [typed.get(entry) for entry in range(len(self._opened.input.names()))]
        return self._opened.input.render(entries, *self._opened.request.style(format, abbreviate, default="same"))

    def __repr__(self) -> str:
        return f"<Table of {len(self.results)} results and {len(self.failures)} failures>"


def decompose_entries(opened: Opened, entries: list[int]) -> list[Decomposition | FailedEntry]:
    request, entry_names = opened.request, opened.input.names()
    reading_notes = opened.input.notes() if len(entry_names) == 1 else []
    outcomes = opened.input.decompose(entries, json.dumps(request.options), request.threads, request.timeout)

    def converted(entry: int, report: str | None, rest: str) -> Decomposition | FailedEntry:
        if report is None:
            return FailedEntry(entry, entry_names[entry], _errors.from_json(rest))
        if opened.names is not None and opened.names.atoms():
            from ._expressions import Builder

            Builder(json.loads(rest), opened.names, opened.input.is_constant).refuse_zero_factors()
        fields = opened.annotated(json.loads(report))
        fields["notes"] = reading_notes + fields["notes"]
        return build(Decomposition, fields, json=fields, _origin=Origin(rest, opened, entry))

    return [converted(entry, *outcome) for entry, outcome in zip(entries, outcomes, strict=True)]
