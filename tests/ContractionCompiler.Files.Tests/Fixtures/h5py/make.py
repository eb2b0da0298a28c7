"""Writes the files in this folder, so that the readers are tested on what HDF5 itself produces."""

import h5py
import numpy as np

SHAPE = (3, 2, 2, 1, 3, 4, 3)
k = np.arange(np.prod(SHAPE)).reshape(SHAPE)
V = (k + 1) / 8 - 1j * (k % 7)
W = -2 * V


def compound(values, names, real):
    stored = np.empty(values.shape, [(name, real) for name in names])
    stored[names[0]], stored[names[1]] = values.real, values.imag
    return stored


def write(name, v=V, w=W, file={}, **storage):
    with h5py.File(f"{name}.h5", "w", **file) as f:
        for key, values in ("v", v), ("w", w):
            f.create_dataset(key, data=values, track_times=False, **storage)


write("single", V.astype("c8"), W.astype("c8"))
write("re-im", compound(V, ("re", "im"), "f8"), compound(W, ("re", "im"), "f8"))
write("big-endian", V.astype(">c16"), W.astype(">c16"))
write("big-endian-single", V.astype(">c8"), W.astype(">c8"), file={"userblock_size": 512})
write("gzip", chunks=(2, 1, 2, 1, 2, 3, 2), compression="gzip", shuffle=True)
write("fletcher", V.astype("c8"), W.astype("c8"), chunks=(2, 2, 1, 1, 3, 4, 3), fletcher32=True)
write("latest", file={"libver": "latest"}, chunks=(1, 2, 1, 1, 2, 4, 3), compression="gzip")
write("growing", chunks=(3, 1, 2, 1, 3, 4, 3), maxshape=(3, None, 2, 1, 3, 4, 3))

write("two-hits", V.astype("c8"), W.astype("c8"))
with h5py.File("two-hits.h5", "a") as f:
    f.attrs.update(format="wickc plain vectors", version=1, low_modes=0, hits=2)

write("bad-growing", file={"libver": "latest"}, chunks=(1, 1, 2, 1, 3, 4, 3), maxshape=(3, 5, 2, 1, 3, 4, 3))
write("bad-lzf", compression="lzf")
write("bad-real", V.real.astype("f4"), W.real.astype("f4"))
write("bad-members", compound(V, ("im", "re"), "f4"), compound(W, ("im", "re"), "f4"))
write("bad-count", V.astype("c8"), W[:, :1].astype("c8"))
write("bad-shape", V.reshape(3, 2, 6, 12).astype("c8"), W.reshape(3, 2, 6, 12).astype("c8"))
write("bad-nan", np.where(k == 100, np.nan, V).astype("c8"), W.astype("c8"))
write("bad-absurd", None, None, shape=(4000, 4000, 200, 200, 200, 4, 3), dtype="c16", chunks=(1, 1, 1, 1, 200, 4, 3))

for name, partial in ("sparse-w", "w"), ("bad-unfinished", "v"):
    with h5py.File(f"{name}.h5", "w") as f:
        for key, values in ("v", V), ("w", W):
            stored = f.create_dataset(key, SHAPE, "c8", chunks=(1, *SHAPE[1:]), track_times=False)
            slices = 1 if key == partial else 3
            stored[:slices] = values[:slices]

# A meson field in Hadrons' layout, from a job that was killed before its last block.
with h5py.File("Gamma5_0_0_0.h5", "w") as f:
    n = np.arange(100).reshape(4, 5, 5)
    values = compound(n + 1 - 1j * n, ("re", "im"), "f4")
    stored = f.create_dataset(
        "Gamma5_0_0_0/a2aMatrix", values.shape, values.dtype, chunks=(4, 3, 3), fletcher32=True, track_times=False
    )
    stored[:, :3], stored[:, 3:, :3] = values[:, :3], values[:, 3:, :3]
