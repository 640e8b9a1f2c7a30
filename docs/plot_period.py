"""Draws the period of the stripes against Lx and against time, from the scans of period-theory and period-simulation.

Usage: python3 plot_period.py THEORY_FOLDER SIMULATION_FOLDER. It needs pandas and Matplotlib, and writes period.png.
"""

import sys
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.axes import Axes

BLUE, ORANGE = "#0072B2", "#D55E00"


def main(theory: Path, simulation: Path) -> None:
    figure, (sizes, times) = plt.subplots(1, 2, figsize=(8, 3.3), layout="constrained")
    draw_periods(sizes, theory, "evolution.period", "theory", BLUE, "o")
    draw_periods(sizes, simulation, "period", "Monte Carlo", ORANGE, "s")
    label_periods(sizes)
    draw_histories(times, theory)
    figure.savefig("period.png", dpi=150)


def draw_periods(axes: Axes, folder: Path, column: str, name: str, colour: str, marker: str) -> None:
    scan = pd.read_csv(folder / "scan.csv")
    fit = pd.read_csv(folder / "exponents.csv", index_col="quantity").loc[column]
    label = f"{name}: exponent {fit.exponent:.2f} ± {fit.exponent_error:.2f}"
    style = {"color": colour, "marker": marker, "markerfacecolor": "none", "linestyle": "", "capsize": 2}
    axes.errorbar(scan["lattice.lx"], scan[column], scan[f"{column}_error"], label=label, **style)


def label_periods(axes: Axes) -> None:
    lx = np.array([50, 3200])
    for exponent, name, dashes in (1 / 2, "slope 1/2", ":"), (2 / 3, "slope 2/3", "--"):
        axes.plot(lx, 40 * (lx / 200) ** exponent, color="grey", linestyle=dashes, linewidth=1, label=name)
    axes.set(xscale="log", yscale="log", xlabel="$L_x$", ylabel="period, in sites")
    for axis, ticks in (axes.xaxis, [50, 200, 800, 3200]), (axes.yaxis, [20, 50, 100, 200]):
        axis.set_ticks(ticks, map(str, ticks))
        axis.set_ticks([], minor=True)
    axes.legend(fontsize=8)


def draw_histories(axes: Axes, folder: Path) -> None:
    """The first realization at each size."""
    scan = pd.read_csv(folder / "scan.csv")
    colours = plt.colormaps["viridis"](np.linspace(0, 0.9, len(scan)))
    for lx, ly, point, colour in zip(scan["lattice.lx"], scan["lattice.ly"], scan.folder, colours, strict=True):
        series = pd.read_csv(folder / point / "evolution" / "series.csv")
        axes.loglog(series.sweep / lx**2, ly / series.domain_count, color=colour, label=str(lx))
    axes.set(xlim=(0.1, 3e4), xlabel="sweeps / $L_x^2$", ylabel="period in the theory, in sites")
    axes.set_yticks([20, 50, 100, 200], ["20", "50", "100", "200"])
    axes.set_yticks([], minor=True)
    axes.legend(title="$L_x$", fontsize=8)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
