"""Exact, optimal partial fraction decompositions of rational functions in several variables.

`apart` takes and gives SymPy expressions. `decompose`, `decompose_table`, `flats` and `verify` give typed results, and
also take text, for which SymPy is not needed.
"""

from ._calls import apart, decompose, decompose_table, flats, flats_of_forms, steps, verify
from ._errors import BadInputError, HyperapartError, ImpossibleError, InternalError, LimitError, TimeLimitError
from ._native import VERSION as __version__
from ._notebook import set_page_address
from ._options import Options
from ._reports import (
    Component,
    Criterion,
    Factor,
    Field,
    Flat,
    Lattice,
    Power,
    SpuriousPole,
    Term,
    Verification,
    Witness,
)
from ._results import Decomposition, FailedEntry, Table

__all__ = [
    "BadInputError",
    "Component",
    "Criterion",
    "Decomposition",
    "Factor",
    "FailedEntry",
    "Field",
    "Flat",
    "HyperapartError",
    "ImpossibleError",
    "InternalError",
    "Lattice",
    "LimitError",
    "Options",
    "Power",
    "SpuriousPole",
    "Table",
    "Term",
    "TimeLimitError",
    "Verification",
    "Witness",
    "__version__",
    "apart",
    "decompose",
    "decompose_table",
    "flats",
    "flats_of_forms",
    "set_page_address",
    "steps",
    "verify",
]
