"""Runs the command whose path is the first argument of the script, and measures it."""

import os
import subprocess  # noqa: TID251 - it runs the project's own command
import sys
import tempfile
from dataclasses import dataclass


@dataclass
class Run:
    """One whole process."""

    seconds: float
    megabytes: int
    output: str


def run(text: str, *words: str) -> Run:
    """The CPU time, the peak memory and the output of the command on the input `text`."""
    with tempfile.TemporaryFile("w+") as source, tempfile.TemporaryFile("w+") as sink:
        source.write(text)
        source.seek(0)
        process = subprocess.Popen([sys.argv[1], *words], stdin=source, stdout=sink)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        assert process.returncode == 0, words
        sink.seek(0)
        return Run(usage.ru_utime + usage.ru_stime, usage.ru_maxrss >> 10, sink.read())


def over(factors: list[str]) -> str:
    return f"1/({'*'.join(factors)})"


def row(*cells: object) -> None:
    print(f"| {' | '.join(map(str, cells))} |", flush=True)


def heading(*cells: str) -> None:
    row(*cells)
    print("|---" + "|--:" * (len(cells) - 1) + "|")
