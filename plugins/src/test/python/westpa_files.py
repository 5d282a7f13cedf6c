"""Writes the irregular WESTPA files that Hdf5Test reads. Run it in src/test/resources/hdf5."""

import h5py  # type: ignore[import-untyped]
import numpy as np

INDEX = np.dtype([("weight", "f8"), ("parent_id", "i8"), ("endpoint_type", "u1"), ("status", "u1")])

# One walker, whose second dimension rises by 1 a frame. Iteration 101 is missing, and 103 has not finished.
with h5py.File("west-irregular.h5", "w", libver=("v108", "v108")) as west:
    west.create_group("iterations/iter_00/ibstates")
    for number in (99, 100, 102, 103, 104):
        group = west.create_group(f"iterations/iter_{number:02d}")
        group["seg_index"] = np.array([(1.0, -1 if number == 99 else 0, 1, 1 if number == 103 else 2)], INDEX)
        x = 2.0 * number + np.arange(3)
        group["pcoord"] = np.stack([np.ones(3), x], axis=1)[None]
        group["auxdata/nested/minus"] = -x[None]
        group["auxdata/short"] = 10 * x[None, 1:]
        group["auxdata/total"] = np.zeros(1)
        group["auxdata/xyz"] = np.einsum("t,a,c->tac", x, [0, 1], [0.6, 0.8, 0])[None]
        if number > 99:
            group["auxdata/late"] = x[None]

with h5py.File("iter_000007.h5", "w", libver=("v108", "v108")) as frames:
    frames["coordinates"] = np.arange(15, dtype="f4").reshape(5, 1, 3)
    frames["pointer"] = np.array([[7, 0], [7, 0], [7, 0], [7, 1], [7, 1]])
