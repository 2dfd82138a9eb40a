"""The calls of the package."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from . import _native
from ._errors import BadInputError
from ._opening import Source, Writer, is_text, open_function, open_source, with_values
from ._options import FIELD_OPTIONS, Options, Value, Values, listed
from ._reports import Lattice, Verification, build
from ._results import Decomposition, FailedEntry, Table, decompose_entries

if TYPE_CHECKING:
    from typing_extensions import Unpack


def apart(expression: Any, variable: Value = None, **options: Unpack[Options]) -> Any:
    """The partial fraction decomposition of a SymPy expression, in any number of variables.

    Without `variable` it has as few factors under each term as possible, and no spurious pole. With one, it is the
    textbook's decomposition in that variable. Matrices, lists and equations are done element by element. Roots and
    special functions come back as they are, each product of them with its coefficient decomposed. Text gives text.

    >>> from sympy.abc import x, y
    >>> apart((x + 2*y)/(x*y*(x + y)))
    -1/(y*(x + y)) + 2/(x*y)
    """
    if variable is not None:
        options["in_variable"] = variable
    if is_text(expression):
        table = decompose_table(expression, **options)
        if table.failures:
            raise table.failures[0].error
        is_one_sum = [result.name for result in table.results] == [None]
        return str(table.results[0]) if is_one_sum and not options.keys() & {"format", "abbreviate"} else table.render()
    if isinstance(expression, list | tuple) and all(map(is_text, expression)):
        return type(expression)(apart(text, **options) for text in expression)
    from ._sympy import elementwise

    return elementwise(lambda element: _apart_expression(element, options), expression)


def _apart_expression(element: Any, options: Mapping[str, Any]) -> Any:
    import sympy

    from ._sympy import atoms_to_keep, collect, expression, leaves

    whole, options = with_values(expression(element), options)
    variable = options.get("in_variable")
    if isinstance(variable, str):
        wanted = {
            leaf for leaf in leaves(whole) if leaf.is_Symbol and variable.strip() in (leaf.name, f"1/{leaf.name}")
        }
    else:
        wanted = set() if variable is None else set(leaves(expression(variable)))
    kept = wanted | atoms_to_keep(whole)
    summands = []
    for atoms, coefficient in collect(whole, lambda leaf: leaf.is_Symbol or leaf in kept).items():
        is_constant = variable is not None and wanted.isdisjoint(leaves(coefficient))
        summands.append(atoms * (coefficient if is_constant else decompose(coefficient, **options).as_expr()))
    return sympy.Add(*summands)


def decompose(source: Source, **options: Unpack[Options]) -> Decomposition:
    """The decomposition of one function, with its degree, factors, terms and witness.

    Each special function counts as one more variable here; `decompose_table` and `apart` collect by them.

    >>> result = decompose("(13y - 6x)/((y - 3x)(x + y)(x - 2y))")
    >>> result.degree, len(result.terms), result.witness.factors
    (1, 2, [0, 1, 2])
    """
    [outcome] = decompose_entries(open_function(source, options, "use `decompose_table`"), [0])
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
    if not is_text(source):
        raise TypeError("a table is text or a path; `apart` takes SymPy's matrices and lists")
    opened = open_source(source, options)
    number, count = opened.request.shard
    outcomes = decompose_entries(opened, list(range(number - 1, len(opened.input.names()), count)))
    results = [outcome for outcome in outcomes if isinstance(outcome, Decomposition)]
    failures = [outcome for outcome in outcomes if isinstance(outcome, FailedEntry)]
    return Table(results, failures, opened.input.notes(), opened)


def steps(source: Source, variable: Value = None, **options: Unpack[Options]) -> str:
    """A worked solution with all its arithmetic, as text or, with `format="latex"`, as LaTeX.

    It takes `split` and the options of reading and of the field. With `variable`, the other names are constants.

    >>> print(steps("1/((x - a)(x + 1))", "x").splitlines()[-1].strip())
    1/((x + 1)*(x - a)) = -1/((a + 1)*(x + 1)) + 1/((a + 1)*(x - a))
    """
    if variable is not None:
        options["in_variable"] = variable
    opened = open_function(source, options, "give one entry")
    request = opened.request
    return opened.input.steps(json.dumps(request.options), request.style(None, None, "text")[0], request.timeout)


def flats(
    source: Source, *, max_flats: int | None = None, entry: int | None = None, **options: Unpack[Options]
) -> Lattice:
    """The flats of a function's linear factors, with the order of its pole along each.

    With `degree`, also the primary decomposition of I(L,d). `entry` chooses among those of a table, from 0.

    >>> len(flats("1/(x*y*(x + y))").flats)
    5
    """
    degree = options.pop("degree", None)
    opened = (
        open_function(source, options, "choose one with `entry`") if entry is None else open_source(source, options)
    )
    opened.refuse_options("flats")
    if (entry or 0) not in range(len(opened.input.names())):
        raise BadInputError(f"the input has no entry {entry}")
    report = opened.input.flats(entry or 0, _lattice_options(degree, max_flats), opened.request.timeout)
    return build(Lattice, opened.annotated(json.loads(report)))


def flats_of_forms(forms: Values, *, max_flats: int | None = None, **options: Unpack[Options]) -> Lattice:
    """The flats of linear forms, which are text such as `x, y, x - y`, or a list.

    >>> flats_of_forms("x, y, x - y").regions
    6
    """
    writer, lattice_options = Writer(), _lattice_options(options.pop("degree", None), max_flats)
    if others := options.keys() - FIELD_OPTIONS - {"timeout"}:
        raise TypeError(f"`flats_of_forms` does not take {', '.join(others)}")
    text = listed(forms, writer)
    request = writer.request(options)
    return build(
        Lattice, json.loads(_native.flats_of_forms(text, lattice_options, request.field_options, request.timeout))
    )


def verify(function: Source, sum: Source, **options: Unpack[Options]) -> Verification:
    """Decides exactly whether `sum` equals `function`, and finds the spurious poles of its terms.

    >>> verdict = verify("1/(x*y)", "1/(x*(x + y)) + 1/(y*(x + y))")
    >>> verdict.equal, verdict.factors[verdict.spurious[0].factor].polynomial
    (True, 'x + y')
    """
    writer = Writer()
    # The sum is opened first, so that the function's field has its numbers too.
    hint = "the command `hyperapart verify` compares tables"
    right, left = open_function(sum, options, hint, writer), open_function(function, options, hint, writer)
    left.refuse_options("verify")
    return build(Verification, json.loads(left.input.verify(right.input, left.request.timeout)))


def _lattice_options(degree: int | None, max_flats: int | None) -> str:
    given = {"degree": degree, "max_flats": max_flats}
    return json.dumps({name: int(value) for name, value in given.items() if value is not None})
