"""The tests run against the installed package, and start no program but Python and the package's own command."""

import subprocess  # noqa: TID251
import sys
import sysconfig
from collections.abc import Callable
from pathlib import Path

import pytest

Run = Callable[..., "subprocess.CompletedProcess[str]"]


def _runner(*start: str) -> Run:
    return lambda *words: subprocess.run(
        [*start, *words], capture_output=True, encoding="utf-8", check=False, timeout=120
    )


@pytest.fixture
def command() -> Run:
    """Runs the `hyperapart` that pip installed."""
    return _runner(str(Path(sysconfig.get_path("scripts"), "hyperapart")))


@pytest.fixture
def python() -> Run:
    """Runs a script in a fresh interpreter."""
    return _runner(sys.executable, "-c")
