"""Writes the fixtures of this folder with NumPy itself: a 6 x 4 lattice whose density is (x + 6 y) / 32."""

import numpy as np

rho = np.arange(24).reshape(4, 6) / 32
occupied = np.arange(24).reshape(4, 6) % 5 < 2
np.save("f8.npy", rho)
np.save("f4-big-fortran.npy", np.asfortranarray(rho.astype(">f4")))
np.save("f2-transposed.npy", rho.T.astype("f2"))
with open("f8-version2.npy", "wb") as file:
    np.lib.format.write_array(file, rho, version=(2, 0))
np.save("bool.npy", occupied)
np.save("i2-big-spins.npy", (2 * occupied - 1).astype(">i2"))
np.save("u8-frames-last.npy", np.dstack([occupied.T] * 3).astype("u8"))
np.savez_compressed("archive.npz", Density=rho, jx=-rho, jy=2 * rho, snapshots=[occupied] * 2, notes={"seed": 1})
np.save("pickled.npy", np.array([{"rho": 1}]))
np.save("complex.npy", rho + 0j)
np.savez("scalars.npz", rho=rho, N=12, sigma=0.1, m=0.5, size=[6, 4])
