"""Handing a text, a file or an expression to the engine. SymPy is imported only once an expression turns up."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from . import _native
from ._errors import BadInputError
from ._options import FIELD_OPTIONS, Request, Value

if TYPE_CHECKING:
    from ._sympy import Names

Source = Any
"""Text in any dialect, the path of a file, or a SymPy expression."""


def is_text(source: Source) -> bool:
    return isinstance(source, str | os.PathLike)


class Writer:
    """Writes the values of options, with the same names for symbols as the expression has."""

    def __init__(self) -> None:
        self._names: Names | None = None

    @property
    def names(self) -> Names:
        from ._sympy import Names

        self._names = self._names or Names()
        return self._names

    def __call__(self, value: Value) -> str:
        if not hasattr(value, "free_symbols"):
            return str(value)
        from ._sympy import expression

        return self.names.text(expression(value))

    def request(self, options: Mapping[str, Any]) -> Request:
        """The options, with I in the field if an expression has had it."""
        request = Request.of(options, self)
        if self._names is not None and self._names.has_imaginary_unit:
            request.reading["adjoin"] = ", ".join(filter(None, ["I", request.reading.get("adjoin")]))
        return request


@dataclass
class Opened:
    """A text, or an expression with its names, and what was asked of it."""

    source: Source
    request: Request
    names: Names | None = None

    @cached_property
    def input(self) -> _native.Input:
        if self.names is not None and self.request.reading.keys() <= FIELD_OPTIONS:
            return _native.Input.of_tree(json.dumps(list(self.names.postfix(self.source))), self.request.field_options)
        # The other options of reading belong to the reader of text.
        text, reading = self.as_text()
        return _native.Input.of_text(text, json.dumps(reading))

    def __getstate__(self) -> dict[str, Any]:
        """After pickling, the engine reads the source anew if it is needed."""
        return {name: value for name, value in vars(self).items() if name != "input"}

    def as_text(self) -> tuple[str, dict[str, Any]]:
        """The text and the options to read it with."""
        if self.names is None:
            return self.source, self.request.reading
        return self.names.text(self.source), self.names.reading(self.request.reading)

    def refuse_options(self, call: str) -> None:
        if self.request.options:
            raise TypeError(f"`{call}` does not take {', '.join(self.request.options)}")

    def annotated(self, report: dict[str, Any]) -> dict[str, Any]:
        return report if self.names is None else {**report, "notes": self.names.notes() + report["notes"]}


def open_source(source: Source, options: Mapping[str, Any], writer: Writer | None = None) -> Opened:
    writer = writer or Writer()
    if isinstance(source, str):
        return Opened(source, writer.request(options))
    if isinstance(source, os.PathLike):
        path = Path(source)
        return Opened(_native.decode(path.read_bytes()), writer.request({**options, "file_name": path.name}))
    from ._sympy import expression

    tree, options = with_values(expression(source), options)
    writer.names.learn(tree)
    request = writer.request(options)
    if request.reading.keys() & {"set", "restore"} and any(atom.free_symbols for atom in writer.names.atoms()):
        raise BadInputError("the engine cannot fix or restore a symbol inside a function", "give `set` as a dictionary")
    return Opened(tree, request, writer.names)


def open_function(source: Source, options: Mapping[str, Any], hint: str, writer: Writer | None = None) -> Opened:
    """A source that must be one function, in which atoms and integrals are variables."""
    opened = open_source(source, options, writer)
    if opened.names is None and opened.input.names() != [None]:
        opened = open_source(source, {**options, "whole": True}, writer)
    if (count := len(opened.input.names())) != 1:
        raise BadInputError(f"the input has {count} entries, and this call takes one", hint)
    return opened


def with_values(tree: Any, options: Mapping[str, Any]) -> tuple[Any, dict[str, Any]]:
    """Has SymPy do a `set` that is a dictionary, since that reaches into atoms too. Gives the other options."""
    from ._sympy import expression

    others = dict(options)
    if isinstance(others.get("set"), Mapping) and others.get("restore") is None:
        by_name = {symbol.name: symbol for symbol in tree.free_symbols if symbol.is_Symbol}
        values = others.pop("set")
        tree = expression(tree.subs([(by_name.get(key, key), expression(value)) for key, value in values.items()]))
    return tree, others
