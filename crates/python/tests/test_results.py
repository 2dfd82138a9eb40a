"""The typed results, the errors and the options."""

import base64
import doctest
import gzip
import json
import pickle
import re
import zlib
from pathlib import Path
from typing import Any

import pytest
from conftest import Run
from sympy import I, Symbol, log, sympify
from sympy.abc import x, y

import hyperapart
from hyperapart import Factor, Witness, _calls, decompose, decompose_table, flats, flats_of_forms, verify

THREE_LINES = "(x+2*y)*z/(x*y*(x+y)*z)"


def test_the_examples_in_the_docs_hold() -> None:
    readmes = [Path(__file__).parents[level] / "README.md" for level in (1, 3)]
    outcomes = [doctest.testfile(str(path), module_relative=False, encoding="utf-8") for path in readmes]
    for outcome in (*outcomes, doctest.testmod(_calls)):
        assert outcome.attempted > 0
        assert outcome.failed == 0


def test_a_result_is_that_of_the_command(command: Run) -> None:
    result = decompose(THREE_LINES)
    assert (result.degree, result.witness, result.cancelled) == (1, Witness([0, 1, 2], 1), [Factor("z", 1)])
    assert result.json == json.loads(command("decompose", "-e", THREE_LINES, "--format", "json").stdout)["results"][0]
    printed = command("decompose", "-e", THREE_LINES, "--format", "form", "--abbreviate").stdout
    assert result.render("form", abbreviate=True) == printed
    assert decompose(THREE_LINES, format="form", abbreviate=True).render() == printed
    assert (result.as_expr() - sympify(THREE_LINES)).cancel() == 0
    assert pickle.loads(pickle.dumps(result)).render("maple") == result.render("maple")


def test_every_option_of_the_command_is_a_keyword(command: Run) -> None:
    flags = set(re.findall(r"^ +(?:-\w, )?--([a-z-]+)", command("decompose", "-h").stdout, re.MULTILINE))
    own = {"help", "expression", "output", "quiet", "timings", "steps"}
    keywords = {{"in": "in_variable"}.get(flag, flag.replace("-", "_")) for flag in flags - own}
    assert keywords == set(hyperapart.Options.__annotations__)
    unset: Any = dict.fromkeys(keywords)
    assert decompose("1/x", **unset).degree == 0


def test_steps_are_those_of_the_command(command: Run) -> None:
    printed = command("decompose", "-e", "1/(x^2 + 1)", "--split", "--steps", "--format", "latex").stdout
    assert hyperapart.steps(1 / (x**2 + 1), split=True, format="latex") == printed
    assert "Put x = I." in hyperapart.steps(1 / ((x - I) * (x + y)), x)
    with pytest.raises(hyperapart.BadInputError, match="no option for the form"):
        hyperapart.steps("1/x", form="independent")


def test_a_table_has_its_results_beside_its_failures(tmp_path: Path) -> None:
    path = tmp_path / "table.m.gz"
    path.write_bytes(gzip.compress(b"m = {2/(x^2-1), 1/(x-x), (x+y)/(x*y)}"))
    table = decompose_table(path, jobs=2)
    assert [result.name for result in table.results] == ["m[1]", "m[3]"]
    assert [(failure.entry, type(failure.error)) for failure in table.failures] == [(1, hyperapart.BadInputError)]
    assert table.render() == "m = {1/(x-1)-1/(x+1), 1/(x-x), 1/x+1/y}\n"
    assert [result.name for result in decompose_table(path, shard=(3, 3)).results] == ["m[3]"]
    with pytest.raises(hyperapart.BadInputError, match="decompose_table"):
        decompose(path)


def test_flats_and_verify_take_text_and_expressions() -> None:
    for function in ("1/(x*y*(x+y))", 1 / (x * y * (x + y))):
        lattice = flats(function, degree=1)
        assert [(flat.rank, flat.pole_order) for flat in lattice.flats][-1] == (2, 3)
        assert lattice.criterion is not None
        assert lattice.criterion.holds is False
    assert flats_of_forms([x, y, x - y]) == flats_of_forms("x, y, x - y")
    verdict = verify(log(x) / (x * y), log(x) / (x * (x + y)) + log(x) / (y * (x + y)))
    assert verdict
    assert [verdict.factors[pole.factor].polynomial for pole in verdict.spurious] == ["x + y"]
    assert not verify(1 / x, 1 / Symbol("x", positive=True))
    assert verify(1 / x, "1/x")
    assert verify(2 * x / (x**2 + 1), 1 / (x + I) + 1 / (x - I))
    assert flats_of_forms([x + I * y, I * x - y]).rank == flats_of_forms("x + y, x - y", modulus=2).rank == 1


def test_the_atoms_and_constants_of_text_are_those_of_sympy() -> None:
    result = decompose("(Pi*Log[1-x] + I*Sqrt[x] + ArcSin[x]*Abs[y] + PolyLog[2,x]*G[0,x]*2^y)/(x*y)")
    expected = sympify("(pi*log(1-x) + I*sqrt(x) + asin(x)*Abs(y) + polylog(2,x)*G(0,x)*2**y)/(x*y)")
    assert (result.as_expr() - expected).expand() == 0
    assert "Log[" in result.render("same")
    assert decompose("1/(I*E)").as_expr() == 1 / (Symbol("I") * Symbol("E"))
    assert len(decompose_table("Log[x]/x + 1/y").results) == 2


def test_errors_have_classes() -> None:
    with pytest.raises(ValueError, match="must come here") as caught:
        decompose("1/(x+*y)")
    error = pickle.loads(pickle.dumps(caught.value))
    assert (type(error), error.span, bool(error.hint)) == (hyperapart.BadInputError, (5, 6), True)
    with pytest.raises(hyperapart.ImpossibleError):
        decompose(THREE_LINES, degree=2)
    with pytest.raises(hyperapart.LimitError):
        decompose(1 / (x**10**10 + 1))
    bad: list[Any] = [
        {"form": "best"},
        {"degree": -1},
        {"degree": 1.5},
        {"jobs": 0},
        {"shard": (0, 2)},
        {"timeout": -1},
    ]
    for options in bad:
        with pytest.raises(hyperapart.BadInputError):
            decompose(THREE_LINES, **options)
    with pytest.raises(TypeError, match="shortes"):
        decompose(THREE_LINES, shortes=True)


def test_a_notebook_shows_latex_and_a_link(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("HYPERAPART_PAGE", "https://example.org/a (b)/")
    result = decompose("(x+y)/(x*y)", strict=True)
    assert result._repr_latex_() == r"$$\frac{1}{x} + \frac{1}{y}$$"
    link = re.search(r"\]\(https://example\.org/a%20%28b%29/#v1=([\w-]+)\)$", result._repr_markdown_())
    assert link is not None
    snapshot = json.loads(zlib.decompress(base64.urlsafe_b64decode(link[1] + "==")))
    assert (snapshot["source"]["text"], snapshot["options"]) == ("(x+y)/(x*y)", {"strict": True})

    hyperapart.set_page_address("https://example.com/")
    assert str(result.link()).startswith("https://example.com/#v1=")
    hyperapart.set_page_address(None)
    with pytest.raises(hyperapart.BadInputError):
        hyperapart.set_page_address("javascript:alert(1)")


def test_the_link_of_an_expression_holds_the_same_function() -> None:
    function = (x**2 - 3 * y / 7 - 1) / (x**2 * (Symbol("xy") - y) * (1 - 1 / x**3)) - x
    fragment = str(decompose(function).link()).partition("#v1=")[2]
    source = json.loads(zlib.decompress(base64.urlsafe_b64decode(fragment + "==")))["source"]
    assert (decompose(source["text"], **source["reading"]).as_expr() - function).cancel() == 0


def test_a_name_stays_text_in_a_notebook() -> None:
    shown = decompose(1 / Symbol("$$<script>\n\n`"))._repr_markdown_()
    assert (shown.count("$"), shown.count("<"), shown.count("\n\n")) == (4, 0, 1)
