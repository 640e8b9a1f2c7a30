"""Draws on the user's Matplotlib axes. Matplotlib is imported only if none are given."""

import itertools
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _tables
from ._tables import Table

Axes: TypeAlias = Any

DASHES = ("-", "--", "-.", ":")
MARKERS = "os^Dv"
PROFILE_LABEL = r"$\tilde\rho$"


@dataclass(frozen=True)
class Overlay:
    """The main panel of the program's overlay: its curves, the ranges of x that it shades, and what x is."""

    curves: dict[str, Table]
    shades: dict[str, NDArray[np.float64]]
    x_label: str

    @classmethod
    def from_csv(cls, contents: bytes) -> "Overlay":
        _, *rows = _tables.csv_rows(contents)
        series: dict[str, list[list[str]]] = {}
        for panel, name, *cells in rows:
            if panel == rows[0][0]:
                series.setdefault(name, []).append(cells)

        overlay = cls({}, {}, _abscissa(rows))
        for name, points in series.items():
            x, rho, lower, upper = map(_tables.numbers, zip(*points, strict=True))
            if not np.isnan(rho).all():
                overlay.curves[name] = _tables.from_columns({"x": x, "rho": rho, "rho_error": (upper - lower) / 2})
            elif name.startswith("Ω₀"):
                overlay.shades[name] = x.reshape(-1, 2)
        return overlay


def _abscissa(rows: list[list[str]]) -> str:
    """The plotted numbers do not name their axis, but each kind of axis has a range of its own."""
    x = _tables.numbers([row[2] for row in rows])

    # A last panel shows the bath against the position. Against the temperature there is none, and the residuals come last.
    ends_with_residuals = " − " in rows[-1][1]
    if ends_with_residuals:
        return "$1/T$" if np.nanmin(x) == 0 else "$T$"

    # The radius ends at 1/√2, and a lattice has at least four sites.
    end = np.nanmax(x)
    return "$r$" if end < 1 else "$x/L_x$" if end == 1 else "$x$"


def draw_overlay(ax: Axes, overlay: Overlay, measured: Collection[str]) -> Axes:
    ax = _given_or_current(ax)
    for name, ranges in overlay.shades.items():
        for index, (start, end) in enumerate(ranges):
            ax.axvspan(start, end, color="0.92", zorder=0, label=_literal(name) if index == 0 else None)
    return draw_profiles(ax, overlay.curves, measured, overlay.x_label)


def draw_profiles(ax: Axes, profiles: Mapping[str, Table], measured: Collection[str], x_label: str) -> Axes:
    """Measurements are points with error bars, and theories are lines. The colours are the axes' own."""
    ax = _given_or_current(ax)
    dashes, markers = itertools.cycle(DASHES), itertools.cycle(MARKERS)
    for name, profile in profiles.items():
        if name in measured:
            known = "rho_error" in (profile.dtype.names or ()) and not np.isnan(profile["rho_error"]).all()
            style = {"marker": next(markers), "markersize": 3, "markerfacecolor": "none", "linestyle": "", "elinewidth": 0.6}
            ax.errorbar(profile["x"], profile["rho"], profile["rho_error"] if known else None, label=_literal(name), **style)
        else:
            ax.plot(profile["x"], profile["rho"], linestyle=next(dashes), label=_literal(name), zorder=3)
    ax.set(xlabel=x_label, ylabel=PROFILE_LABEL if "x" in x_label else r"$\rho$")
    ax.legend(fontsize="small")
    return ax


def draw_field(ax: Axes, field: NDArray[Any], lattice: Mapping[str, int], style: Mapping[str, Any]) -> Any:
    """The field spans the lattice, whatever its own grid, with y upwards."""
    ax = _given_or_current(ax)
    extent = (-0.5, lattice["lx"] - 0.5, -0.5, lattice["ly"] - 0.5)
    image = ax.imshow(field, **{"origin": "lower", "extent": extent, **style})
    ax.set(xlabel="$x$", ylabel="$y$")
    return image


def _given_or_current(ax: Axes) -> Axes:
    if ax is not None:
        return ax

    import matplotlib.pyplot as plt

    return plt.gca()


def _literal(label: str) -> str:
    """Matplotlib would take dollars for mathematics, and leave out a label that starts with an underscore."""
    return (" " if label.startswith("_") else "") + label.replace("$", r"\$")
