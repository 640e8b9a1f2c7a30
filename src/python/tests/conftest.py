"""The tests run the program that MACROTHEORY_EXECUTABLE names, or else the checkout's Release build."""

import os
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import matplotlib
import pytest

import macrotheory as mt

BUILD = Path(__file__).parents[2] / "MacroTheory.Cli/bin/Release/net10.0/MacroTheory.Cli.dll"
os.environ["MACROTHEORY_EXECUTABLE"] = os.path.abspath(os.environ.get("MACROTHEORY_EXECUTABLE", BUILD))
matplotlib.use("Agg")

SYSTEM = {"filling": 0.9, "lattice": {"lx": 16, "ly": 24}, "temperature": {"mean": 0.8, "amplitude": 0.2}}


@pytest.fixture
def case() -> dict[str, Any]:
    """One phase on a lattice that is not square, with no figures."""
    return {**SYSTEM, "output": {"figures": "none"}}


@pytest.fixture(scope="session")
def finished(tmp_path_factory: pytest.TempPathFactory) -> mt.Result:
    """A whole run of that system."""
    keys = {"simulation": {"sweeps": 5e4, "seed": 1}}
    return mt.run({**SYSTEM, **keys}, out=tmp_path_factory.mktemp("finished"), figures="main", quiet=True)


@pytest.fixture(autouse=True)
def _leaves_no_temporary_file(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> Iterator[None]:
    """Every test works in an empty folder, and fails if it leaves anything among the temporary files."""
    work, temporary = tmp_path / "work", tmp_path / "temporary"
    work.mkdir()
    temporary.mkdir()
    monkeypatch.chdir(work)
    monkeypatch.setenv("TMPDIR", str(temporary))
    monkeypatch.setattr(tempfile, "tempdir", str(temporary))
    yield
    assert list(temporary.iterdir()) == []
