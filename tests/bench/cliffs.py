"""How time and memory grow in families whose answers grow fast. `cargo xtask bench cliffs` runs this."""

import random
from collections.abc import Callable

from command import heading, over, row, run


def planes(count: int) -> str:
    dice = random.Random(1)
    forms = [[dice.randint(-9, 9) or 1 for _ in range(4)] for _ in range(count)]
    return over([f"({a}*x + {b}*y + {c}*z + {d})" for a, b, c, d in forms])


def wavefunction(edges: list[tuple[int, int]]) -> str:
    return run("", "example", "wavefunction", ",".join(f"{a}-{b}" for a, b in edges)).output


IN_X = ["--in", "x"]
FAMILIES: list[tuple[str, Callable[[int], str], list[str], tuple[int, int]]] = [
    ("n poles of order 30", lambda n: over([f"(x-{k})^30" for k in range(1, n + 1)]), [], (30, 90)),
    ("n symbolic double poles", lambda n: over([f"(x-a{k})^2" for k in range(1, n + 1)]), IN_X, (30, 60)),
    ("One of 5 symbolic poles of order n", lambda n: f"1/((x-a)^{n}*(x-b)*(x-c)*(x-d)*(x-e))", IN_X, (17, 30)),
    ("(x + 1)ⁿ/x", lambda n: f"(x+1)^{n}/x", [], (3000, 10_000)),
    ("1/(xⁿ + x + 1)", lambda n: f"1/(x^{n}+x+1)", [], (512, 2048)),
    ("n planes", planes, [], (40, 80)),
    ("Star on n sites", lambda n: wavefunction([(k, n) for k in range(1, n)]), [], (7, 8)),
    ("Loop on n sites", lambda n: wavefunction([(k, k % n + 1) for k in range(1, n + 1)]), [], (7, 8)),
    ("Braid n, independent", lambda n: run("", "example", "braid", str(n)).output, ["--form", "independent"], (7, 8)),
]

if __name__ == "__main__":
    heading("Family", "n", "Output, MB", "CPU seconds", "Memory, MB")
    for name, function, flags, sizes in FAMILIES:
        runs = [run(function(size), "decompose", "--quiet", *flags) for size in sizes]
        columns = [
            sizes,
            [f"{len(own.output) / 1e6:.2g}" for own in runs],
            [f"{own.seconds:.2g}" for own in runs],
            [own.megabytes for own in runs],
        ]
        row(name, *(" → ".join(map(str, column)) for column in columns))
