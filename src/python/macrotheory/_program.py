"""Finds the program, runs it, and passes on what it says."""

import contextlib
import io
import json
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any

from ._errors import CheckFailed, InputError, MacroTheoryError, warn

DONE, CHECK_FAILED, BAD_INPUT = 0, 1, 2

# Ctrl-C reaches the program too, which would take it for a second one, and not save, if our own signal came first.
SECONDS_FOR_CTRL_C = 0.3


def executable() -> list[str]:
    """The words that start the program: the one that MACROTHEORY_EXECUTABLE names, or else the wheel's own."""
    named = os.environ.get("MACROTHEORY_EXECUTABLE", "")
    if named.endswith(".dll") and os.path.isfile(named):
        return [_find("dotnet", f"{named} needs dotnet, which is not on the PATH."), named]
    if named:
        return [_find(named, f"MACROTHEORY_EXECUTABLE is {named}, but there is no such program.")]

    own = Path(__file__).parent / "bin" / ("macrotheory.exe" if os.name == "nt" else "macrotheory")
    advice = "Install the package's wheel, or set MACROTHEORY_EXECUTABLE to the single file or to MacroTheory.Cli.dll."
    return [_find(str(own), f"There is no program at {own}. {advice}")]


def call(arguments: Sequence[str], tidy: Callable[[str], str] = str) -> Any:
    """Runs one command line, and returns its JSON. `tidy` takes the names of temporary files out of what the program says."""
    environment = dict(os.environ)
    if _can_redraw_a_line():
        environment["MACROTHEORY_PROGRESS"] = "bar"

    # Standard output goes to a nameless file, since a full pipe would stall the program while we read the other.
    with tempfile.TemporaryFile() as output:
        command = [*executable(), *arguments, "--json"]
        with subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=output, stderr=subprocess.PIPE, env=environment) as child:
            assert child.stderr is not None
            lines = io.TextIOWrapper(child.stderr, encoding="utf-8", errors="replace", newline="")
            try:
                error = _relay(map(tidy, lines))
                child.wait()
            except BaseException:
                _stop(child, lines)
                raise

        if child.returncode == BAD_INPUT:
            raise InputError(error)
        output.seek(0)
        printed = output.read()

    # .NET also exits with 1 when it cannot start the program, which then prints no summary.
    if child.returncode not in (DONE, CHECK_FAILED) or not printed:
        raise MacroTheoryError(error or f"macrotheory ended with exit code {child.returncode}.")

    summary = _tidied(json.loads(printed), tidy)
    if child.returncode == CHECK_FAILED:
        raise CheckFailed(summary["conclusion"])
    return summary


def _find(program: str, problem: str) -> str:
    found = shutil.which(program)
    if found is None:
        raise MacroTheoryError(problem)
    return found


def _can_redraw_a_line() -> bool:
    return "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())


def _relay(lines: Iterable[str]) -> str:
    """Shows notes and progress, and issues warnings, as they come. Returns the error, which is the last thing said."""
    error = ""
    for line in lines:
        if error or line.startswith("error: "):
            error += line
        elif line.startswith("warning: "):
            warn(line.removeprefix("warning: ").strip())
        else:
            _show(line)
    return error.removeprefix("error: ").strip()


def _show(text: str) -> None:
    print(text, end="", file=sys.stderr, flush=True)


def _stop(child: "subprocess.Popen[bytes]", lines: io.TextIOWrapper) -> None:
    """Asks the program to save its state, and waits for that. A second interrupt ends it at once."""
    try:
        with contextlib.suppress(subprocess.TimeoutExpired):
            child.wait(SECONDS_FOR_CTRL_C)
        child.terminate()
        _show(lines.read())
        child.wait()
    finally:
        child.kill()
        child.wait()


def _tidied(value: Any, tidy: Callable[[str], str]) -> Any:
    if isinstance(value, dict):
        return {key: _tidied(item, tidy) for key, item in value.items()}
    if isinstance(value, list):
        return [_tidied(item, tidy) for item in value]
    return tidy(value) if isinstance(value, str) else value
