"""The calls of the package."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from . import _errors, _native
from ._errors import BadInputError
from ._options import Options, Request, Value, Values, listed
from ._reports import Lattice, Verification, build
from ._results import Decomposition, FailedEntry, Origin, Table

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._sympy import Names

Source = Any
"""Text in any dialect, the path of a file, or a SymPy expression."""


def apart(expression: Any, variable: Value = None, **options: Unpack[Options]) -> Any:
    """The partial fraction decomposition of a SymPy expression, in any number of variables.

    Without `variable` it has as few factors under each term as possible, and no spurious pole. With one, it is the
    textbook's decomposition in that variable. Matrices, lists and equations are done element by element. Roots and
    special functions come back as they are, each product of them with its coefficient decomposed. Text gives text.

    >>> from sympy.abc import x, y
    >>> apart((x + 2*y)/(x*y*(x + y)))
    1/(y*(x + y)) + 2/(x*(x + y))
    """
    if variable is not None:
        options["in_variable"] = variable
    if _is_text(expression):
        table = decompose_table(expression, **options)
        if table.failures:
            raise table.failures[0].error
        is_one_sum = [result.name for result in table.results] == [None]
        return str(table.results[0]) if is_one_sum and not options.keys() & {"format", "abbreviate"} else table.render()
    if isinstance(expression, list | tuple) and all(map(_is_text, expression)):
        return type(expression)(apart(text, **options) for text in expression)
    from ._sympy import elementwise

    return elementwise(lambda element: _apart_expression(element, options), expression)


def _apart_expression(element: Any, options: Mapping[str, Any]) -> Any:
    import sympy

    from ._sympy import collect, expression, leaves

    whole, options = _with_values(expression(element), options)
    variable = options.get("in_variable")
    if isinstance(variable, str):
        wanted = {
            leaf for leaf in leaves(whole) if leaf.is_Symbol and variable.strip() in (leaf.name, f"1/{leaf.name}")
        }
    else:
        wanted = set() if variable is None else set(leaves(expression(variable)))
    summands = []
    for atoms, coefficient in collect(whole, lambda leaf: leaf.is_Symbol or leaf in wanted).items():
        is_constant = variable is not None and wanted.isdisjoint(leaves(coefficient))
        summands.append(atoms * (coefficient if is_constant else decompose(coefficient, **options).as_expr()))
    return sympy.Add(*summands)


def decompose(source: Source, **options: Unpack[Options]) -> Decomposition:
    """The decomposition of one function, with its degree, factors, terms and witness.

    In a SymPy expression each root or special function counts as one more variable.

    >>> result = decompose("(13y - 6x)/((y - 3x)(x + y)(x - 2y))")
    >>> result.degree, len(result.terms), result.witness.factors
    (1, 2, [0, 1, 2])
    """
    opened = _open(source, options)
    opened.require_one_entry("use `decompose_table`")
    [outcome] = opened.decompose([0])
    if isinstance(outcome, FailedEntry):
        raise outcome.error
    return outcome


def decompose_table(source: str | os.PathLike[str], **options: Unpack[Options]) -> Table:
    """Decomposes each entry of a text or a file: a list, a matrix, a table of Kira or FIRE, or a sum over atoms.

    An entry that fails does not stop the others.

    >>> table = decompose_table("{2/(x^2 - 1), 1/(x - x)}")
    >>> len(table.results), table.failures[0].entry
    (1, 1)
    """
    if not _is_text(source):
        raise TypeError("a table is text or a path; `apart` takes SymPy's matrices and lists")
    opened = _open(source, options)
    number, count = opened.request.shard
    outcomes = opened.decompose(list(range(number - 1, len(opened.input.names()), count)))
    results = [outcome for outcome in outcomes if isinstance(outcome, Decomposition)]
    failures = [outcome for outcome in outcomes if isinstance(outcome, FailedEntry)]
    return Table(results, failures, opened.input.notes(), opened.input, opened.request)


def flats(
    source: Source, *, max_flats: int | None = None, entry: int | None = None, **options: Unpack[Options]
) -> Lattice:
    """The flats of a function's linear factors, with the order of its pole along each.

    With `degree`, also the primary decomposition of I(L,d). `entry` chooses among those of a table, from 0.

    >>> len(flats("1/(x*y*(x + y))").flats)
    5
    """
    degree = options.pop("degree", None)
    opened = _open(source, options)
    opened.refuse_options("flats")
    if entry is None:
        opened.require_one_entry("choose one with `entry`")
    elif entry not in range(len(opened.input.names())):
        raise BadInputError(f"the input has no entry {entry}")
    report = opened.input.flats(entry or 0, _lattice_options(degree, max_flats), opened.request.timeout)
    return build(Lattice, opened.annotated(json.loads(report)))


def flats_of_forms(
    forms: Values, *, degree: int | None = None, max_flats: int | None = None, timeout: float | None = None
) -> Lattice:
    """The flats of linear forms, which are text such as `x, y, x - y`, or a list.

    >>> flats_of_forms("x, y, x - y").regions
    6
    """
    text = listed(forms, _Writer())
    return build(Lattice, json.loads(_native.flats_of_forms(text, _lattice_options(degree, max_flats), timeout)))


def verify(function: Source, sum: Source, **options: Unpack[Options]) -> Verification:
    """Decides exactly whether `sum` equals `function`, and finds the spurious poles of its terms.

    >>> verdict = verify("1/(x*y)", "1/(x*(x + y)) + 1/(y*(x + y))")
    >>> verdict.equal, verdict.factors[verdict.spurious[0].factor].polynomial
    (True, 'x + y')
    """
    writer = _Writer()
    left, right = _open(function, options, writer), _open(sum, options, writer)
    for side in (left, right):
        side.refuse_options("verify")
        side.require_one_entry("the command `hyperapart verify` compares tables")
    return build(Verification, json.loads(left.input.verify(right.input, left.request.timeout)))


def _lattice_options(degree: int | None, max_flats: int | None) -> str:
    given = {"degree": degree, "max_flats": max_flats}
    return json.dumps({name: int(value) for name, value in given.items() if value is not None})


def _is_text(source: Source) -> bool:
    return isinstance(source, str | os.PathLike)


class _Writer:
    """Writes the values of options. It needs SymPy only once it meets an expression."""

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


@dataclass
class _Opened:
    """A source that the engine has read."""

    input: _native.Input
    request: Request
    source: Source
    names: Names | None

    def require_one_entry(self, hint: str) -> None:
        if (count := len(self.input.names())) != 1:
            raise BadInputError(f"the input has {count} entries, and this call takes one", hint)

    def refuse_options(self, call: str) -> None:
        if self.request.options:
            raise TypeError(f"`{call}` does not take {', '.join(self.request.options)}")

    def annotated(self, report: dict[str, Any]) -> dict[str, Any]:
        return report if self.names is None else {**report, "notes": self.names.notes() + report["notes"]}

    def decompose(self, entries: list[int]) -> list[Decomposition | FailedEntry]:
        request, entry_names = self.request, self.input.names()
        reading_notes = self.input.notes() if len(entry_names) == 1 else []
        outcomes = self.input.decompose(entries, json.dumps(request.options), request.threads, request.timeout)

        def converted(entry: int, report: str | None, rest: str) -> Decomposition | FailedEntry:
            if report is None:
                return FailedEntry(entry, entry_names[entry], _errors.from_json(rest))
            if self.names is not None:
                self.names.refuse_zero_factors(json.loads(rest))
            fields = self.annotated(json.loads(report))
            fields["notes"] = reading_notes + fields["notes"]
            return build(
                Decomposition, fields, json=fields, _origin=Origin(rest, request, self.source, entry, self.names)
            )

        return [converted(entry, *outcome) for entry, outcome in zip(entries, outcomes, strict=True)]


def _open(source: Source, options: Mapping[str, Any], writer: _Writer | None = None) -> _Opened:
    writer = writer or _Writer()
    if _is_text(source):
        text = source if isinstance(source, str) else _native.decode(Path(source).read_bytes())
        request = Request.of(options, writer)
        return _Opened(_native.Input.of_text(text, json.dumps(request.reading)), request, text, None)
    from ._sympy import expression

    tree, options = _with_values(expression(source), options)
    names = writer.names
    names.learn(tree)
    request = Request.of(options, writer)
    if not request.reading:
        return _Opened(_native.Input.of_tree(json.dumps(list(names.postfix(tree)))), request, tree, names)
    if request.reading.keys() & {"set", "restore"} and any(atom.free_symbols for atom in names.atoms()):
        raise BadInputError("the engine cannot fix or restore a symbol inside a function", "give `set` as a dictionary")
    # These options belong to the reader of text.
    opened = _native.Input.of_text(names.text(tree), json.dumps(names.reading(request.reading)))
    return _Opened(opened, request, tree, names)


def _with_values(tree: Any, options: Mapping[str, Any]) -> tuple[Any, dict[str, Any]]:
    """Has SymPy do a `set` that is a dictionary, since that reaches into atoms too. Gives the other options."""
    from ._sympy import expression

    others = dict(options)
    if isinstance(others.get("set"), Mapping) and others.get("restore") is None:
        by_name = {symbol.name: symbol for symbol in tree.free_symbols if symbol.is_Symbol}
        values = others.pop("set")
        tree = expression(tree.subs([(by_name.get(key, key), expression(value)) for key, value in values.items()]))
    return tree, others
