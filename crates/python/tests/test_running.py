"""The command, threads, Ctrl-C, and life without SymPy."""

import pytest
from conftest import Run

import hyperapart

# Minutes of work, none of which passes a limit.
LONG_JOB = "'+'.join(f'(x+y+z+{k})^45*(x-y+z-{k})^45' for k in range(1, 4000))"


def test_the_command_is_installed(command: Run) -> None:
    assert command("--version").stdout.split() == ["hyperapart", hyperapart.__version__]
    done = command("decompose", "-e", "(x+y)/(x*y)", "--format", "latex")
    assert (done.returncode, done.stdout) == (0, "\\frac{1}{x} + \\frac{1}{y}\n")
    assert command("decompose", "-e", "1/(x*y)", "--degree", "1").returncode == 1
    assert command("decompose", "--no-such-flag").returncode == 2


def test_text_needs_no_sympy(python: Run) -> None:
    ran = python(
        "import sys; sys.modules['sympy'] = None; import hyperapart as h\n"
        "print(h.apart('y/(x*(x+y))', 'x'), h.apart(['(x+y)/(x*y)']), h.verify('1/x', '1/x').equal)\n"
        "print(len(h.flats_of_forms(['x', 'y']).flats), h.decompose('s/x', set={'s': 2})._repr_markdown_()[:15])"
    )
    assert ran.stdout == "1/x - 1/(x + y) ['1/x + 1/y'] True\n4 $$\\frac{2}{x}$$\n", ran.stderr


def test_other_threads_run_during_long_work_and_ctrl_c_stops_it(python: Run) -> None:
    # The other thread can only send the signal from inside the call if the call has let go of the GIL.
    ran = python(
        f"""import signal, sys, threading, time, hyperapart
signal.signal(signal.SIGINT, signal.default_int_handler)
def press(main):
    looks = 0
    while looks < 20:
        looks += sys._current_frames()[main].f_code.co_name == 'decompose_entries'
        time.sleep(0.005)
    signal.raise_signal(signal.SIGINT)
threading.Thread(target=press, args=[threading.get_ident()], daemon=True).start()
try:
    hyperapart.decompose({LONG_JOB})
except KeyboardInterrupt:
    print('interrupted', hyperapart.decompose('1/x + 1/y').degree)"""
    )
    assert ran.stdout == "interrupted 1\n", ran.stderr


def test_a_timeout_ends_long_work() -> None:
    with pytest.raises(hyperapart.TimeLimitError):
        hyperapart.decompose(eval(LONG_JOB), timeout=0.01)
