"""The peer of `macrotheory check`: it only plots a profile, as one PNG file.

Usage: python3 plot_profile.py profile.csv profile.png
"""

import sys

import matplotlib
import numpy as np

matplotlib.use("Agg")
import matplotlib.pyplot as plt


def plot(profile: str, picture: str) -> None:
    table = np.genfromtxt(profile, delimiter=",", names=True)
    figure, axes = plt.subplots()
    axes.plot(table["x"], table["rho"], ".", label="data")
    axes.set(xlabel="$x$", ylabel=r"$\tilde\rho$")
    axes.legend()
    figure.savefig(picture, dpi=300)


if __name__ == "__main__":
    plot(sys.argv[1], sys.argv[2])
