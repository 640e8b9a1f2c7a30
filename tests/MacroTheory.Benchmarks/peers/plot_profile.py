"""The peer of `macrotheory check`: it only plots a profile, as one PNG file.

    python3 plot_profile.py profile.csv profile.png
"""
import sys

import matplotlib
import numpy as np

matplotlib.use("Agg")
import matplotlib.pyplot as plt

table = np.genfromtxt(sys.argv[1], delimiter=",", names=True)
figure, axes = plt.subplots()
axes.plot(table["x"], table["rho"], ".", label="data")
axes.set(xlabel="$x$", ylabel=r"$\tilde\rho$")
axes.legend()
figure.savefig(sys.argv[2], dpi=300)
