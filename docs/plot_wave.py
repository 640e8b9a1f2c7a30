"""Draws the wave against Lx, from the scan of cases/wave.toml and any simulated profiles of the same system.

Usage: python3 plot_wave.py SCAN_FOLDER [PROFILE.csv ...]. It needs pandas and Matplotlib, and writes wave.png.
"""

import sys
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.axes import Axes

COLOURS = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00"]
MARKERS = "os^Dv"


def main(folder: Path, profile_files: list[str]) -> None:
    scan = pd.read_csv(folder / "scan.csv", index_col="lattice.lx")
    simulated = {len(profile): profile for profile in map(pd.read_csv, profile_files)}
    figure, (profiles, dips) = plt.subplots(1, 2, figsize=(9, 3.6), width_ratios=(3, 2), layout="constrained")
    dips.loglog(scan.index, scan["thermodiffusion.stripes_1.shape.dip"], "k-", label="steady shape")

    for lx, colour, marker in zip(sorted({*simulated, scan.index.max()}), COLOURS, MARKERS, strict=False):
        x = np.arange(lx)
        theory = pd.read_csv(folder / scan.folder[lx] / "stripes-1-thermodiffusion" / "profile.csv")
        profiles.plot(x / lx, theory.rho, color=colour, label=f"$L_x$ = {lx}")
        if lx in simulated:
            # T is symmetric about its minimum at 3 Lx/4, so the two halves of a stripe are averaged.
            data = simulated[lx]
            rho = (data.rho.values + data.rho.values[(3 * lx // 2 - x) % lx]) / 2
            style = {"color": colour, "marker": marker, "markerfacecolor": "none", "linestyle": ""}
            profiles.plot(x / lx, rho, markersize=3.5, **style)
            dips.errorbar(lx, 0.5 - rho.min(), data.rho_error[rho.argmin()], capsize=2, label=f"simulated, {lx}", **style)

    label_profiles(profiles)
    label_dips(dips)
    figure.savefig("wave.png", dpi=140)


def label_profiles(axes: Axes) -> None:
    axes.axhline(0.5, color="grey", linestyle=":", linewidth=1)
    axes.set(xlim=(0.53, 0.75), xticks=[0.55, 0.6, 0.65, 0.7, 0.75], ylim=(0.44, 0.6), xlabel="$x/L_x$", ylabel=r"$\tilde\rho$")
    axes.legend(title="lines: steady shape; points: simulated", ncols=2, fontsize=8, title_fontsize=8, loc="upper center")


def label_dips(axes: Axes) -> None:
    axes.set(xlabel="$L_x$", ylabel=r"depth of the dip, $1/2 - \min\,\tilde\rho$")
    for axis, ticks in (axes.xaxis, [100, 200, 500, 1000, 2000]), (axes.yaxis, [0.003, 0.005, 0.01, 0.02, 0.05]):
        axis.set_ticks(ticks, map(str, ticks))
        axis.set_ticks([], minor=True)
    axes.legend(fontsize=8)


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2:])
