"""A function for each command."""

import contextlib
import os
import tempfile
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, overload

import numpy as np
from numpy.typing import ArrayLike

from . import _program, _tables
from ._errors import InputError
from ._folder import Folder
from ._inputs import Case, Data, FilePath, Inputs
from ._result import Result
from ._tables import Table

Keys = Mapping[str, Any]


def predict(case: Case, *, out: FilePath | None = None, set: Keys | None = None, **options: Any) -> Result:
    """Predicts the region Ω₀, the plateau, the density profile and the chemical potential, for each closure."""
    return _on_case("predict", case, out, set, options, resumes=False)


def stripes(case: Case, *, out: FilePath | None = None, set: Keys | None = None, **options: Any) -> Result:
    """Solves the PDE inside stripe domains, and finds where it violates local equilibrium."""
    return _on_case("stripes", case, out, set, options, resumes=False)


def simulate(case: Case, *, out: FilePath | None = None, set: Keys | None = None, **options: Any) -> Result:
    """Runs the Monte Carlo and its measurements. After an interrupt, the same call resumes."""
    return _on_case("simulate", case, out, set, options, resumes=True)


def evolve(case: Case, *, out: FilePath | None = None, set: Keys | None = None, **options: Any) -> Result:
    """Solves the theory in time, so that it forms the pattern itself. After an interrupt, the same call resumes."""
    return _on_case("evolve", case, out, set, options, resumes=True)


def stability(case: Case, *, out: FilePath | None = None, set: Keys | None = None, **options: Any) -> Result:
    """Finds which numbers of stripes survive a perturbation in the theory in time. The table has a row for each number."""
    return _on_case("stability", case, out, set, options, resumes=False)


def check(
    case: Case, data: Data | None = None, *, out: FilePath | None = None, set: Keys | None = None, **options: Any
) -> Result:
    """Holds the theory against data, or without any against the case's stored simulation.

    The data is a profile [x], a density field [y, x], snapshots [t, y, x], named arrays such as {"rho": …, "error": …},
    or the path of a file. A list of these is several runs, which share one overlay.
    Keywords such as label, kind, axes, jx and jy say how to read it.
    """
    return _on_case("check", case, out, set, options, resumes=data is None, data=data)


def run(case: Case, data: Data | None = None, *, out: FilePath | None = None, set: Keys | None = None, **options: Any) -> Result:
    """Does everything that the case describes. After an interrupt, the same call resumes."""
    return _on_case("run", case, out, set, options, resumes=True, data=data)


def scan(case: Case, *, out: FilePath | None = None, set: Keys | None = None, **options: Any) -> Result:
    """Runs the case at every combination in its "scan". The result's table has a row for each of its points."""
    return _on_case("scan", case, out, set, options, resumes=True)


def eos(
    temperature: ArrayLike | None = None,
    density: ArrayLike | None = None,
    *,
    mu: ArrayLike | None = None,
    out: FilePath | None = None,
    **options: Any,
) -> Result:
    """Gives the equation of state and the static transport coefficients, at every temperature and each density or mu."""
    grid = _grid(temperature=temperature, density=density, mu=mu)
    is_point = out is None and not options.get("table") and all(len(values) == 1 for values in grid.values())
    with _scratch() as scratch:
        flags = Inputs(scratch).flags({**grid, **options})
        if is_point:
            return Result(_program.call(["eos", *flags]))
        return _tabulate("eos", flags, scratch / "out" if out is None else _path(out), is_temporary=out is None)


def transport(temperature: ArrayLike, density: ArrayLike, *, out: FilePath | None = None, **options: Any) -> Result:
    """Measures the mobility, the heat of transport and the diffusivity in simulations. Finished points are kept."""
    with _scratch() as scratch:
        flags = Inputs(scratch).flags({**_grid(temperature=temperature, density=density), **options})
        return _tabulate("transport", flags, Path("output", "transport") if out is None else _path(out), is_temporary=False)


@overload
def new() -> Table: ...
@overload
def new(name: str, *, out: FilePath | None = None, force: bool = False) -> Path: ...
def new(name: str | None = None, *, out: FilePath | None = None, force: bool = False) -> Table | Path:
    """Writes a bundled case out and returns its path. Without a name, returns the table of these cases."""
    if name is None:
        return _tables.from_rows(_program.call(["new"]))

    place = [] if out is None else [f"--out={os.path.expanduser(out)}"]
    return Path(_program.call(["new", name, *place, *(["--force"] if force else [])])["path"])


def _on_case(
    command: str, case: Case, out: FilePath | None, overrides: Keys | None, options: Keys, resumes: bool, data: Data | None = None
) -> Result:
    with _scratch() as scratch:
        inputs = Inputs(scratch)
        words = inputs.case(case, overrides or {}) + inputs.flags(options)
        if data is not None:
            words += inputs.data(data, pooled=bool(options.get("pool")))
        if options.get("slurm") and inputs.has_arrays:
            raise InputError("Slurm's jobs start later, and cannot read an array in memory. Save it, and give its path.")

        # To judge the number of stripes, check takes the case's stored evolution, or else makes one.
        keeps_work = resumes or (command == "check" and inputs.has_evolution)
        is_temporary = out is None and not keeps_work
        usual = scratch / "out" if is_temporary else inputs.usual_folder
        folder = usual if out is None else _path(out)
        summary = _program.call([command, *words, f"--out={folder}"], inputs.tidy)

        # An estimate of a scan's cost, or its submission, has no results yet.
        if "parts" not in summary:
            return Result(summary)
        return Result(summary, Folder.of_summary(folder, summary, is_temporary), command)


def _tabulate(command: str, flags: list[str], folder: Path, is_temporary: bool) -> Result:
    summary = _program.call([command, *flags, f"--out={folder}"])
    return Result(summary, Folder.of_table(folder, command, is_temporary), command)


def _grid(**axes: ArrayLike | None) -> dict[str, list[Any]]:
    return {name: np.ravel(values).tolist() for name, values in axes.items() if values is not None}


def _path(out: FilePath) -> Path:
    if not os.fspath(out).strip():
        raise InputError("out needs the name of a folder.")
    return Path(out).expanduser()


@contextlib.contextmanager
def _scratch() -> Iterator[Path]:
    with tempfile.TemporaryDirectory(prefix="macrotheory-") as name:
        yield Path(name)
