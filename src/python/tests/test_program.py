"""Warnings, failures, progress and interrupts."""

import os
import signal
import subprocess
import sys
import warnings
from pathlib import Path
from typing import Any

import numpy as np
import pytest

import macrotheory as mt

Case = dict[str, Any]

HALF_FILLED_STRIPES = {"temperature.mean": 0.35, "theory.stripes": 1}


def test_a_warning_points_at_the_users_line(case: Case) -> None:
    with pytest.warns(mt.MacroTheoryWarning, match="half filled") as heard:
        result = mt.stripes(case, set=HALF_FILLED_STRIPES, quiet=True)
    assert {one.filename for one in heard} == {__file__}
    assert [str(one.message) for one in heard] == result.warnings


def test_a_warning_can_be_made_an_error(case: Case) -> None:
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        with pytest.raises(mt.MacroTheoryWarning):
            mt.stripes(case, set=HALF_FILLED_STRIPES)


def test_notes_are_shown_unless_quiet(case: Case, capsys: pytest.CaptureFixture[str]) -> None:
    mt.check(case, np.full(16, 0.9))
    assert "Read data as a profile" in capsys.readouterr().err
    mt.check(case, np.full(16, 0.9), quiet=True)
    assert capsys.readouterr() == ("", "")


def test_strict_raises_the_conclusion(case: Case) -> None:
    with pytest.raises(mt.CheckFailed) as failure:
        mt.check(case, np.full(16, 0.7), strict=True)
    lenient = mt.check(case, np.full(16, 0.7))
    assert str(failure.value) == lenient.conclusion
    assert lenient.outcomes == [{"fick": "wrong-case", "thermodiffusion": "wrong-case"}]


def test_an_unknown_keyword_is_refused(case: Case) -> None:
    with pytest.raises(mt.InputError, match="--colour"):
        mt.predict(case, colour="red")


def test_a_failed_computation_is_no_input_error(case: Case) -> None:
    with pytest.raises(mt.MacroTheoryError, match="iteration") as failure:
        mt.stripes(case, set={**HALF_FILLED_STRIPES, "lattice.lx": 64, "theory.max_iterations": 1})
    assert not isinstance(failure.value, mt.InputError)


def test_a_missing_program_is_named(case: Case, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("MACROTHEORY_EXECUTABLE", "absent")
    with pytest.raises(mt.MacroTheoryError, match="MACROTHEORY_EXECUTABLE is absent"):
        mt.predict(case)


def start_simulating(case: Case) -> subprocess.Popen[str]:
    """Runs a script in a process group of its own, until its progress bar shows that the simulation is under way."""
    script = f"import sys, macrotheory as mt; sys.stderr.isatty = lambda: True; mt.simulate({case!r})"
    environment = {**os.environ, "PYTHONPATH": str(Path(mt.__file__).parents[1])}
    python = subprocess.Popen(
        [sys.executable, "-c", script],
        env=environment,
        stderr=subprocess.PIPE,
        encoding="utf-8",
        start_new_session=True,
        # A shell starts its background jobs with Ctrl-C ignored.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    assert any("░" in line for line in python.stderr)
    return python


@pytest.mark.parametrize("send", [os.kill, os.killpg], ids=["to Python alone", "to the group, as Ctrl-C does"])
def test_an_interrupt_saves_and_the_same_call_resumes(case: Case, send: Any, capsys: pytest.CaptureFixture[str]) -> None:
    case["simulation"] = {"sweeps": 1e6, "seed": 5, "engine": "sequential", "checkpoint_seconds": 1000}
    python = start_simulating(case)
    send(python.pid, signal.SIGINT)
    _, said = python.communicate()
    assert "state saved" in said
    assert said.rstrip().endswith("KeyboardInterrupt")
    with pytest.raises(ProcessLookupError):
        os.killpg(python.pid, 0)
    with pytest.raises(mt.InputError, match="has not finished"):
        mt.load(next(Path("output").iterdir()))

    resumed = mt.simulate(case)
    assert "Resuming" in capsys.readouterr().err
    assert np.array_equal(resumed.fields["density"], mt.simulate(case, out="unbroken").fields["density"])
