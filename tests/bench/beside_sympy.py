"""Times `hyperapart.apart` beside `sympy.apart`, from expression to expression, and prints a table.

`cargo xtask bench sympy` runs this, with the most seconds that SymPy may take as its argument.
"""

import signal
import sys
import time
from collections.abc import Callable
from typing import Any

import sympy
from sympy.abc import x
from sympy.core.cache import clear_cache

import hyperapart

SECONDS_OF_REPEATS = 1.0
PARAMETERS = sympy.symbols("a1:7")
CASES = {
    "(3x + 5)/((x − 1)(x + 2)²)": (3 * x + 5) / ((x - 1) * (x + 2) ** 2),
    "30 simple poles": 1 / sympy.prod(x - k for k in range(1, 31)),
    "8 poles of order 8": (x**9 + 1) / sympy.prod((x - k) ** 8 for k in range(1, 9)),
    "6 quadratics, cubed": (x**7 - 3) / sympy.prod((x**2 + k * x + k**2) ** 3 for k in range(1, 7)),
    "1/(x⁶⁰ − 1)": 1 / (x**60 - 1),
    "4 symbolic poles, squared": x / sympy.prod((x - a) ** 2 for a in PARAMETERS[:4]),
    "6 symbolic poles": x / sympy.prod(x - a for a in PARAMETERS),
}


class OutOfTime(BaseException):
    """SymPy catches ordinary exceptions here and there."""


def give_up(*_: Any) -> None:
    raise OutOfTime


def fastest(apart: Callable[[Any, Any], Any], function: Any, limit: int) -> float | None:
    """CPU seconds with SymPy's cache empty, or `None` past the limit. The sum is checked at one point."""
    runs: list[float] = []
    signal.alarm(limit)
    try:
        while sum(runs) < SECONDS_OF_REPEATS:
            clear_cache()
            start = time.process_time()
            total = apart(function, x)
            runs.append(time.process_time() - start)
    except OutOfTime:
        if not runs:
            return None
    signal.alarm(0)
    point = {symbol: sympy.Rational(k * k + 3, 7 + k) / 11 for k, symbol in enumerate([x, *PARAMETERS], start=2)}
    assert total.xreplace(point) == function.xreplace(point)
    return min(runs)


def main(limit: int) -> None:
    signal.signal(signal.SIGALRM, give_up)
    print(f"| Function of x | hyperapart, ms | SymPy {sympy.__version__}, ms | Ratio |\n|---|--:|--:|--:|")
    for name, function in CASES.items():
        ours, theirs = fastest(hyperapart.apart, function, limit), fastest(sympy.apart, function, limit)
        cells = [f"over {1000 * limit}" if seconds is None else f"{1000 * seconds:.1f}" for seconds in (ours, theirs)]
        print(f"| {name} | {' | '.join(cells)} | {f'{theirs / ours:.0f}×' if ours and theirs else '–'} |")


if __name__ == "__main__":
    main(int(sys.argv[1]))
