"""The peer of the theory in time: py-pde on the plain Cahn-Hilliard equation, ∂c/∂t = ∇²(c³ − c − ∇²c).

Usage: python3 cahn_hilliard.py FOLDER SIDE DURATION

It reads start.bin, writes the final field of each solver as NAME.bin, and prints each name with its seconds.
Fields are raw float64.
"""

import sys
import time
from pathlib import Path

import numpy as np
import pde

# Euler's method is stable up to steps of 0.025. The fourth-order method, with the same steps, is the reference.
STEP = 0.02
SOLVERS = {
    "euler": (pde.EulerSolver, False),
    "adaptive": (pde.EulerSolver, True),
    "reference": (pde.RungeKuttaSolver, False),
}


def solve(folder: Path, side: int, duration: float) -> None:
    grid = pde.UnitGrid([side, side], periodic=True)
    start = pde.ScalarField(grid, np.fromfile(folder / "start.bin").reshape(side, side))
    for name, (solver, adaptive) in SOLVERS.items():
        stepper = solver(pde.CahnHilliardPDE(), adaptive=adaptive).make_stepper(start, STEP)
        stepper(start.copy(), 0.0, 2 * STEP)  # This compiles it.
        field = start.copy()
        clock = time.perf_counter()
        stepper(field, 0.0, duration)
        print(name, time.perf_counter() - clock)
        field.data.tofile(folder / f"{name}.bin")


if __name__ == "__main__":
    solve(Path(sys.argv[1]), int(sys.argv[2]), float(sys.argv[3]))
