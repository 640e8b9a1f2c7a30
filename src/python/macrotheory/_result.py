"""What a command gives back, and what load() finds in a folder."""

import base64
import fnmatch
import html
import io
import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _plots, _tables
from ._errors import InputError, MacroTheoryError
from ._figure import Figure, shown_width
from ._folder import Folder, Shelf, listed_files
from ._inputs import FilePath
from ._plots import Axes
from ._tables import Table

FORMAT_VERSION = 1

# Each command's part of a folder, and the figures that answer its question. In a folder with several, the first leads.
LEADS = {
    "scan": ("scan", ["scan-theory", "scan-shapes", "scan-period", "scan-stripe-count", "scan-*"]),
    "check": ("check", ["overlay"]),
    "evolve": ("evolution", ["evolution/comparison", "evolution/pattern"]),
    "simulate": ("simulation", ["density", "realizations/*/density", "profile"]),
    "stability": ("stability", ["stability"]),
    "stripes": ("stripes", ["stripe-outlines*", "stripes-*/shape", "stripe-profiles*", "stripes-*/density"]),
    "predict": ("prediction", ["prediction"]),
}
TABLE_COMMANDS = ("eos", "transport")
VERDICT_TEXT = ("data", "closure", "name", "verdict")


class Result:
    """The results in an output folder. A notebook shows the conclusion and the main figure.

    `summary` holds every number, under the names of summary.json. Tables are NumPy's structured arrays, which pandas takes.
    """

    def __init__(self, summary: Any, folder: Folder | None = None, command: str = "") -> None:
        self.summary: Any = summary
        self._folder = folder or Folder()
        self._keys: Mapping[str, Any] = summary if isinstance(summary, dict) else {}

        parts = self._keys.get("parts", {})
        leading = next((name for name, (part, _) in LEADS.items() if part in parts), "")
        self._command = command if command in LEADS or command in TABLE_COMMANDS else leading
        self._points = [_load_point(self._folder, point["folder"]) for point in self._keys.get("scan", {}).get("points", [])]

    @property
    def folder(self) -> Path | None:
        """The output folder; None if the result lives only in memory."""
        return self._folder.path

    @property
    def conclusion(self) -> str:
        """The sentences that the command prints. Empty for a table, and for a folder of version 0.2 or older."""
        return str(self._keys.get("conclusion", ""))

    @property
    def warnings(self) -> list[str]:
        # Up to version 0.2, only a simulation and a scan kept theirs.
        older = [text for part in ("simulation", "scan") for text in self._keys.get(part, {}).get("warnings", [])]
        return list(self._keys.get("warnings", older))

    @property
    def outcomes(self) -> list[dict[str, str]]:
        """For each set of data, each closure's "holds", "fails", "undecided", "wrong-case" or "out-of-scope"."""
        return [dict(data.get("outcome", {})) for data in self._keys.get("data", [])]

    @property
    def verdicts(self) -> Table:
        """A row for each check: of the data, or else of the PDE's solutions, which the column "data" then names."""
        of_solutions = [
            {"data": solution["folder"], "closure": solution["closure"], **check}
            for solution in self._keys.get("stripes", [])
            for check in solution["checks"]
        ]
        rows = of_solutions if self._command == "stripes" else self._keys.get("checks", of_solutions)
        return _tables.from_rows(rows, text=VERDICT_TEXT)

    @property
    def table(self) -> Table:
        """The command's main table: the verdicts, a run's time series, or a row for each point, solution or closure."""
        match self._command:
            case "check":
                return self.verdicts
            case "scan" | "stability" | "eos" | "transport":
                return self.tables[self._command]
            case "simulate":
                return self.tables["series"]
            case "evolve":
                return self.tables["evolution/series"]
            case "stripes":
                return _tables.from_rows(self._keys["stripes"])
            case "predict":
                return _tables.from_rows([{"closure": name, **one} for name, one in self._keys["prediction"].items()])
        return _tables.from_rows(self._keys.get("points", [self._keys]))

    @property
    def tables(self) -> Mapping[str, Table]:
        """Every CSV file, by its name without the extension."""
        return Shelf(self._folder.having(".csv"), self._read_table)

    @property
    def profiles(self) -> Mapping[str, Table]:
        """Every ρ̃(x), with the columns x and rho: of "simulation", "evolution", each closure, and each steady shape."""
        files = {}
        for name, file in self._folder.having(".csv").items():
            parent, _, last = name.rpartition("/")
            if last == "profile" and "/" not in parent:
                files[parent or "simulation"] = file
            elif not parent and last.startswith("prediction-"):
                files[last.removeprefix("prediction-")] = file
        return Shelf(files, self._read_table)

    @property
    def overlay(self) -> dict[str, Table]:
        """The curves of a check's overlay, by their labels in its legend, with the columns x, rho and rho_error."""
        return self._overlay().curves

    @property
    def fields(self) -> Mapping[str, NDArray[Any]]:
        """Every array, by its file's name without the extension. Fields are [y, x], and snapshots [t, y, x]."""
        return Shelf(self._folder.having(".npy"), self._read_array)

    @property
    def figures(self) -> Mapping[str, Figure]:
        """Every figure that the program drew."""
        return Shelf(self._folder.having(".png"), lambda file: Figure(self._folder, file))

    @property
    def points(self) -> list["Result"]:
        """A scan's result at each point, in the order of its table."""
        if not all(self._points):
            raise MacroTheoryError(f"{self.folder}: the folders of some points are missing. Repeat the scan.")
        return [point for point in self._points if point]

    def plot_overlay(self, ax: Axes = None) -> Axes:
        """Draws the predicted density over the data of a check, with Ω₀ shaded. Returns the axes."""
        overlay = self._overlay()
        labels = [data["label"] for data in self._keys["data"]]
        return _plots.draw_overlay(ax, overlay, labels)

    def plot_profiles(self, ax: Axes = None, names: list[str] | None = None) -> Axes:
        """Draws the named profiles, or all. Returns the axes."""
        profiles = {name: self.profiles[name] for name in names or self.profiles}
        if not profiles:
            raise MacroTheoryError("This result has no profiles. For the data of a check, use plot_overlay.")
        return _plots.draw_profiles(ax, profiles, ["simulation"], "$x$")

    def plot_field(self, ax: Axes = None, name: str | None = None, **style: Any) -> Any:
        """Draws one of the fields, by default the density. Other keywords go to imshow. Returns the image, for a colour bar."""
        field = self.fields[name or self._main_field()]
        if field.ndim != 2:
            raise InputError(f"{name} is a stack of {len(field)} frames, not one field.")
        return _plots.draw_field(ax, field, self._keys["case"]["lattice"], style)

    def _read_table(self, file: str) -> Table:
        return _tables.from_csv(self._folder.read(file))

    def _read_array(self, file: str) -> NDArray[Any]:
        return np.asarray(np.load(io.BytesIO(self._folder.read(file))))

    def _overlay(self) -> _plots.Overlay:
        file = "figures/overlay.csv"
        if file not in self._folder.names:
            raise MacroTheoryError('This result has no overlay. It comes from check, with figures="main" or "all".')
        return _plots.Overlay.from_csv(self._folder.read(file))

    def _main_field(self) -> str:
        own = {"evolve": ["evolution/rho"], "stripes": ["stripes-*/rho"], "predict": ["prediction-*/rho"]}
        patterns = own.get(self._command, ["density", "realizations/*/density", "evolution/rho"])
        return _first_match(self.fields, patterns) or "density"

    def _main_figure(self) -> Figure | None:
        patterns = LEADS[self._command][1] if self._command in LEADS else [self._command]
        name = _first_match(self.figures, patterns)
        return self.figures[name] if name else None

    def __repr__(self) -> str:
        if self.conclusion:
            return self.conclusion
        if "parts" in self._keys:
            return f"The results of {', '.join(self._keys['parts'])}, which version {self._keys.get('version')} stored."
        if self._command in TABLE_COMMANDS:
            return f"A table of {len(self.table)} rows: {', '.join(self.table.dtype.names or ())}."
        return json.dumps(self.summary, indent=2, ensure_ascii=False)

    def _repr_html_(self) -> str:
        text = f'<p style="white-space: pre-wrap">{html.escape(repr(self))}</p>'
        figure = self._main_figure()
        if figure is None:
            return text
        source = "data:image/png;base64," + base64.b64encode(figure.png).decode("ascii")
        return f'{text}<img src="{source}" width="{shown_width(figure.png)}" alt="The main figure">'


def load(folder: FilePath) -> Result:
    """Opens an output folder of any release. It computes nothing and changes nothing."""
    path = Path(folder).expanduser()
    if (path / "summary.json").is_file():
        summary = _read_summary(path / "summary.json")
        return Result(summary, Folder.of_summary(path, summary))

    for command in TABLE_COMMANDS:
        if (path / f"{command}.csv").is_file():
            files = Folder.of_table(path, command)
            table = _tables.from_csv(files.read(f"{command}.csv"))
            rows = [dict(zip(table.dtype.names or (), row, strict=True)) for row in table.tolist()]
            return Result(rows if command == "eos" else {"points": rows}, files, command)

    if (path / "checkpoints").is_dir() or (path / "points").is_dir():
        raise InputError(f"{path}: this run has not finished. Repeat its command to go on.")
    raise InputError(f"{path}: this is no output folder, since it holds no summary.json.")


def _load_point(scan: Folder, name: str) -> Result | None:
    """A scan can have thousands of points, so their files stay on disk."""
    if scan.path is None or not (scan.path / name / "summary.json").is_file():
        return None
    summary = _read_summary(scan.path / name / "summary.json")
    return Result(summary, Folder(scan.path / name, listed_files(summary), bytes_held=0))


def _read_summary(path: Path) -> dict[str, Any]:
    try:
        summary: dict[str, Any] = json.loads(path.read_bytes())
        version = summary["format_version"]
        if version == FORMAT_VERSION:
            listed_files(summary)
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        raise InputError(f"{path}: this is damaged, or is no summary of macrotheory ({error!r}).") from None

    if version != FORMAT_VERSION:
        raise InputError(f"{path}: its format is {version}, but this package reads {FORMAT_VERSION}. Install a newer one.")
    return summary


def _first_match(names: Mapping[str, Any], patterns: list[str]) -> str | None:
    return next((name for pattern in patterns for name in names if fnmatch.fnmatchcase(name, pattern)), None)
