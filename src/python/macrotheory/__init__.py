"""Predict, simulate and check a lattice gas in a temperature gradient: arrays in, answers out.

    import macrotheory as mt

    case = {"filling": 0.8, "lattice": {"lx": 200, "ly": 400}, "temperature": {"mean": 0.4, "amplitude": 0.2}}
    result = mt.check(case, snapshots)
    print(result.conclusion)

Each function runs the command of its name, and returns a Result. A case is a dictionary, or the path of a case file.
These keywords are common to them:

out      The output folder. Without it a short command leaves no file, and a long one keeps its work under output/.
set      Keys that override the case's, as in set={"lattice.lx": 100}.
threads  How many cores to use.
figures  "all", "main" or "none".
quiet    True hides the progress, and the notes on how data was read.

Any other keyword is the command's flag of that name: force=True is --force, and x_origin=0 is --x-origin 0.
"""

import importlib.metadata

from ._commands import check, eos, evolve, new, predict, run, scan, simulate, stability, stripes, transport
from ._errors import CheckFailed, InputError, MacroTheoryError, MacroTheoryWarning
from ._figure import Figure
from ._result import Result, load

try:
    __version__ = importlib.metadata.version("macrotheory")
except importlib.metadata.PackageNotFoundError:
    __version__ = "0+source"

__all__ = [
    "CheckFailed",
    "Figure",
    "InputError",
    "MacroTheoryError",
    "MacroTheoryWarning",
    "Result",
    "check",
    "eos",
    "evolve",
    "load",
    "new",
    "predict",
    "run",
    "scan",
    "simulate",
    "stability",
    "stripes",
    "transport",
]
