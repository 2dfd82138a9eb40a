"""Sizes of compact tables, and the cost and accuracy of code. `cargo xtask bench written` runs this."""

import ctypes
import json
import math
import operator
import os
import random
import re
import statistics
import subprocess  # noqa: TID251 - it runs gcc, which the task provides
import tempfile
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path
from typing import Any

from command import heading, row, run

CORPUS = Path(os.environ["HYPERAPART_CORPUS"])
DISTANCE = Fraction(1, 10**6)
OPERATORS = {"+": (1, operator.add), "-": (1, operator.sub), "*": (2, operator.mul), "/": (2, operator.truediv)}
Point = dict[str, float]


def as_typed(text: str, point: dict[str, Any], number: type) -> tuple[Any, int]:
    """The value of a text, from left to right, and its operations on variables. A power xⁿ costs n − 1."""
    tokens, count = [")", *reversed(re.findall(r"\w+|\S", text))], 0

    def operand() -> tuple[Any, bool]:
        nonlocal count
        token = tokens.pop()
        if token == "-":
            value, varies = operand()
            return -value, varies
        if token == "(":
            value, varies = chain(1)
            tokens.pop()
        else:
            value, varies = (number(token), False) if token.isdigit() else (number(point[token]), True)
        if tokens[-1] == "^":
            tokens.pop()
            exponent = int(tokens.pop())
            value, count = value**exponent, count + varies * (exponent - 1)
        return value, varies

    def chain(level: int) -> tuple[Any, bool]:
        nonlocal count
        value, varies = operand()
        while OPERATORS.get(tokens[-1], (0,))[0] >= level:
            own, apply = OPERATORS[tokens.pop()]
            other, other_varies = chain(own + 1)
            value, varies = apply(value, other), varies or other_varies
            count += varies
        return value, varies

    return chain(1)[0], count


def compiled(text: str, flags: list[str], folder: str) -> tuple[Callable[[Point], float], int]:
    code = run(text, "decompose", "--quiet", "--format", "c", *flags).output
    library = tempfile.mkstemp(".so", dir=folder)[1]
    subprocess.run(["gcc", "-shared", "-fPIC", "-x", "c", "-", "-o", library], input=code, text=True, check=True)
    names, function = re.findall(r"x\[\d+\] = (\w+)", code), ctypes.CDLL(library).evaluate

    def evaluate(point: Point) -> float:
        result = ctypes.c_double()
        function((ctypes.c_double * len(names))(*(point[name] for name in names)), ctypes.byref(result))
        return result.value

    return evaluate, sum(map(int, re.findall(r"\d+", code.splitlines()[0])))


def digits(value: float, exact: Fraction) -> float:
    error = abs(Fraction(value) / exact - 1) if math.isfinite(value) else 1
    return max(0.0, -math.log10(max(error, 1e-17)))


def code(name: str, folder: str) -> None:
    text, dice = (CORPUS / name).read_text(), random.Random(1)
    variables = json.loads(run(text, "reduce", "--quiet", "--format", "json").output)["variables"]
    for variable in variables:
        result = json.loads(run(text, "decompose", "--quiet", "--format", "json", "--in", variable).output)
        factors = result["results"][0]["factors"]
        if spurious := [own["polynomial"] for own in factors if own["multiplicity"] == 0]:
            break
    pole, points = spurious[0], []
    moved = re.findall(r"[a-z]\w*", pole)[0]
    for _ in range(9):
        point = {own: dice.uniform(1, 3) for own in variables}
        start, end = (as_typed(pole, point | {moved: at}, Fraction)[0] for at in (0, 1))
        points.append(point | {moved: float((DISTANCE - start) / (end - start))})
    exact = [as_typed(text, point, Fraction)[0] for point in points]
    forms = [(lambda point: as_typed(text, point, float)[0], as_typed(text, points[0], float)[1])]
    forms += [compiled(text, flags, folder) for flags in (["--in", variable], [], ["--compact"])]
    kept = [statistics.median(map(digits, map(evaluate, points), exact)) for evaluate, _ in forms]
    row(f"{name}, in {variable}, near {pole} = 0", *(f"{own[1]}; {n:.0f}" for own, n in zip(forms, kept, strict=True)))


if __name__ == "__main__":
    heading("Table", "Default", "`--compact`", "with `--abbreviate`", "CPU seconds")
    for name in ["de-double-pentagon.m", "de-complex.m", "de-crossed-box.m", "de-vvt2.m"]:
        text = (CORPUS / name).read_text()
        runs = [run(text, "decompose", "--quiet", *own) for own in ([], ["--compact"], ["--compact", "--abbreviate"])]
        shares = [len("".join(own.output.split())) / len("".join(text.split())) for own in runs]
        row(name, *(f"{share:.0%}" for share in shares), f"{runs[1].seconds:.1f}")
    print()
    heading("Operations; digits kept", "As typed", "Textbook", "Optimal", "Compact")
    with tempfile.TemporaryDirectory() as folder:
        for name in ["ibp-small.txt", "xb-1.txt"]:
            code(name, folder)
