"""Factoring, and partial fractions in one variable, beside FLINT. `cargo xtask bench flint` runs this.

FLINT has no partial fractions, so it gets the textbook's power series at each pole. It is timed inside its process,
without reading or printing, and hyperapart as a whole process.
"""

import json
import math
import time
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import Any

import flint
from command import heading, over, row, run


def timed(job: Callable[[], Any]) -> tuple[float, Any]:
    start = time.process_time()
    result = job()
    return time.process_time() - start, result


def report(name: str, ours: float, theirs: float) -> None:
    row(name, f"{1000 * ours:.0f}", f"{1000 * theirs:.1f}", f"{ours / theirs:.2g}×")


def factoring() -> None:
    x, y, z, w = flint.fmpz_mpoly_ctx.get(("x", "y", "z", "w")).gens()
    dense = (x + 2 * y - z + w + 1) ** 5
    cases = {
        "Factor x²⁰⁴⁸ + x + 1": x**2048 + x + 1,
        "Factor x²⁰⁴⁸ − 1": x**2048 - 1,
        "Factor (x¹⁰⁰ − x − 1)(x¹⁰¹ − x − 1)": (x**100 - x - 1) * (x**101 - x - 1),
        "Factor 16 planes": math.prod(x + k * y - k * k * z + (k % 3) * w + 1 for k in range(16)),
        "Factor 3 dense quintics": (dense + 1) * (dense + x * y) * (dense - z**3 + 2),
    }
    for name, polynomial in cases.items():
        ours = run(f"1/({polynomial})", "reduce", "--quiet", "--format", "json")
        seconds, (_, factors) = timed(polynomial.factor)
        assert len(json.loads(ours.output)["factors"]) == len(factors)
        report(name, ours.seconds, seconds)


def coefficients(poles: int, order: int) -> list[list[Any]]:
    """For each pole of 1/∏(x − k)^order, the coefficients from the highest power down."""
    flint.ctx.cap = order
    product = [math.prod(flint.fmpq_series([k - j, 1]) for j in range(poles) if j != k) for k in range(poles)]
    return [(1 / others**order).coeffs() for others in product]


def one_variable() -> None:
    for poles, order in [(30, 30), (300, 1), (3, 300)]:
        ours = run(over([f"(x-{k})^{order}" for k in range(poles)]), "decompose", "--quiet", "--format", "json")
        seconds, theirs = timed(partial(coefficients, poles, order))
        found = sorted(Fraction(term["numerator"]) for term in json.loads(ours.output)["results"][0]["terms"])
        assert found == sorted(Fraction(int(own.p), int(own.q)) for series in theirs for own in series if own)
        report(f"{poles} poles of order {order}", ours.seconds, seconds)


if __name__ == "__main__":
    heading("Job", "hyperapart, ms", f"python-flint {flint.__version__}, ms", "Our time over FLINT's")
    factoring()
    one_variable()
