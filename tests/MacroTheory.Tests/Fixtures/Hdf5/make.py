"""Writes the fixtures of this folder with h5py: a 6 x 4 lattice whose density is (x + 6 y) / 32."""

from typing import Any

import h5py
import numpy as np

rho = np.arange(24).reshape(4, 6) / 32
frames = np.array([(np.arange(24).reshape(4, 6) + frame) % 5 < 2 for frame in range(3)])


def write(name: str, datasets: dict[str, Any], file_options: dict[str, Any] | None = None, **options: Any) -> None:
    with h5py.File(name, "w", **(file_options or {})) as file:
        for path, data in datasets.items():
            file.create_dataset(path, data=data, track_times=False, **(options if np.ndim(data) else {}))


write("parameters.h5", {"results/density": rho, "N": 12, "sigma": 0.1, "size": [6, 4], "title": "a run"})
write("deflate.h5", {"rho": rho}, chunks=(3, 4), compression="gzip")
write("fletcher.h5", {"rho": rho}, chunks=(3, 4), fletcher32=True)
write("lzf.h5", {"rho": rho.astype("f4")}, {"libver": "latest"}, chunks=(4, 4), compression="lzf")
write("runs.h5", {"run1/rho": rho[::-1], "run2/rho": rho})
write("big-endian.h5", {"rho": rho.astype(">f8")})

# MATLAB puts 512 bytes of its own first, and stores A(y, x) so that others see [x, y].
write("matlab.mat", {"A": rho.T, "L": [[6.0]], "#refs#/a": rho[::-1]}, {"userblock_size": 512})
with open("matlab.mat", "r+b") as file:
    file.write(b"MATLAB 7.3 MAT-file")

write("bool.h5", {"frames": frames}, chunks=(2, 3, 5), compression="gzip", shuffle=True, maxshape=(None, 4, 6))
write("julia.h5", {"spins": 2 * frames.astype("i1").transpose(0, 2, 1) - 1})  # s[y, x, t] in Julia or Fortran
write("frames-last.h5", {"lattice": frames.T.astype("u2")})
write("steps.h5", {f"step_{step}/spins": frame.astype("i4") for step, frame in zip([5, 40, 300], frames, strict=True)})

with h5py.File("unfinished.h5", "w") as file:
    file.create_dataset("frames", (5, 4, 6), "i1", chunks=(1, 4, 6), track_times=False)[:3] = frames
with h5py.File("unwritten.h5", "w") as file:
    file.create_dataset("rho", (30000, 30000), "f8", chunks=(100, 100), track_times=False)
with h5py.File("huge.h5", "w") as file:
    file.create_dataset("rho", (99999, 99999), "f8", chunks=(100, 100), track_times=False)

latest = {"libver": "latest"}
write("room-first.h5", {"rho": rho}, latest, chunks=(2, 2), maxshape=(9, 6))
write("room-inside.h5", {"rho": rho}, latest, chunks=(2, 2), maxshape=(4, 9))
write("room-inside-earliest.h5", {"rho": rho}, chunks=(2, 2), maxshape=(4, 9))
# LZF cannot shrink chunks of four bytes, and passes over them.
write("lzf-shuffle.h5", {"rho": rho.astype("f2")}, chunks=(1, 2), compression="lzf", shuffle=True)
write("arrays.h5", {f"array_{number}": frame for number, frame in zip([2, 9, 10], frames, strict=True)})
write("external-storage.h5", {"rho": rho}, external="/dev/null")
holes = h5py.enum_dtype({"PARTICLE": 0, "HOLE": 1}, "u1")
write("enum.h5", {"frames": (1 - frames).astype(holes)})

with h5py.File("links.h5", "w") as file:
    for step, frame in zip([5, 40, 300], frames, strict=True):
        file.create_dataset(f"step_{step}/spins", data=frame, track_times=False)
        file[f"step_{step}/root"] = file
    file["latest"] = h5py.SoftLink("/step_300")
    file["gone"] = h5py.SoftLink("/nowhere")
with h5py.File("self-link.h5", "w") as file:
    file.create_dataset("rho", data=rho, track_times=False)
    file["itself"] = h5py.SoftLink("/itself")
with h5py.File("external-link.h5", "w") as file:
    file["rho"] = h5py.ExternalLink("deflate.h5", "rho")
    file.create_dataset("other", data=rho[::-1], track_times=False)
with h5py.File("virtual.h5", "w") as file:
    layout = h5py.VirtualLayout((4, 6), "f8")
    layout[:] = h5py.VirtualSource("deflate.h5", "rho", (4, 6))
    file.create_virtual_dataset("rho", layout)
with h5py.File("missing-tile.h5", "w") as file:
    field = file.create_dataset("rho", (4, 6), "f8", chunks=(2, 3), track_times=False)
    field[:2], field[2:, :3] = rho[:2], rho[2:, :3]
with h5py.File("missing-row.h5", "w") as file:
    file.create_dataset("rho", (4, 6), "f8", track_times=False)[:3] = rho[:3]
