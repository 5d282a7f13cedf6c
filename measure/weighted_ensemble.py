#!/usr/bin/env python3
"""Simulates weighted ensembles on a lattice, saves them as WESTPA does, and compares pfold's time with the exact one.

Usage: measure/weighted_ensemble.py [--seeds FIRST LAST] [--iterations N] [--barrier KT] [--save FILE]

With --save it only writes the first seed's file, and prints the exact time. Needs NumPy and h5py.
"""

import argparse
import json
import os
import subprocess
import tempfile
from pathlib import Path

import h5py  # type: ignore[import-untyped]
import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]

PFOLD = os.environ.get("PFOLD", str(Path(__file__).resolve().parent.parent / "pfold"))
X, Y = (axis.ravel() for axis in np.meshgrid(np.linspace(-1.5, 1.5, 41), np.linspace(-1, 1.5, 21), indexing="ij"))
BASIS = int(np.argmin((X + 1) ** 2 + Y**2))
IN_B = X > 0.85
BINS = np.linspace(-1, 0.8, 19)
WALKERS, FRAMES, MOVES = 5, 6, 4
SEGMENT = np.dtype([("weight", "<f8"), ("parent_id", "<i8"), ("endpoint_type", "u1"), ("status", "u1")])


def one_frame(barrier: float) -> Floats:
    """Glauber moves between neighbouring sites, in two wells that a bent valley joins."""
    energy = barrier * (X**2 - 1) ** 2 + 5 * (Y - 0.7 * (1 - X**2)) ** 2
    row, column = np.divmod(np.arange(len(X)), 21)
    adjacent = abs(row[:, None] - row) + abs(column[:, None] - column) == 1
    move = adjacent * (1 - np.tanh((energy - energy[:, None]) / 2)) / 8
    return np.asarray(np.linalg.matrix_power(move + np.diag(1 - move.sum(1)), MOVES))


def exact_time(step: Floats) -> float:
    return float(np.linalg.solve(np.eye(len(X)) - step * ~IN_B[:, None], 1.0 * ~IN_B)[BASIS])


def resample(sites: Ints, weights: Floats, rng: np.random.Generator) -> tuple[Ints, Floats]:
    """The parents and the weights of the next walkers: equally many and equally heavy in each bin."""
    bins = np.digitize(X[sites], BINS)
    parents: list[int] = []
    shares: list[float] = []
    for number in np.unique(bins):
        own = np.flatnonzero(bins == number)
        reached = np.cumsum(weights[own])
        parents += list(own[np.searchsorted(reached, (rng.random() + np.arange(WALKERS)) / WALKERS * reached[-1])])
        shares += [reached[-1] / WALKERS] * WALKERS
    return np.array(parents), np.array(shares)


def simulate(path: Path, step: Floats, iterations: int, seed: int) -> None:
    rng, limits = np.random.default_rng(seed), np.cumsum(step, 1)
    sites, weights, parents = np.full(WALKERS, BASIS), np.full(WALKERS, 1 / WALKERS), np.full(WALKERS, -1)
    with h5py.File(path, "w") as file:
        for number in range(1, iterations + 1):
            frames = [sites]
            for _ in range(FRAMES - 1):
                frames.append((rng.random((len(sites), 1)) < limits[frames[-1]]).argmax(1))
            segments, recycled = np.column_stack(frames), IN_B[frames[-1]]
            index = np.zeros(len(sites), SEGMENT)
            index["weight"], index["parent_id"], index["status"] = weights, parents, 2
            index["endpoint_type"] = np.where(recycled, 3, 1)
            group = file.create_group(f"iterations/iter_{number:08d}")
            group["seg_index"] = index
            group.create_dataset("pcoord", data=X[segments][..., None].astype("f4"), scaleoffset=4)
            group["auxdata/y"] = Y[segments].astype("f4")
            ends = np.where(recycled, BASIS, frames[-1])
            chosen, weights = resample(ends, weights, rng)
            sites, parents = ends[chosen], np.where(recycled[chosen], -1, chosen)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--seeds", type=int, nargs=2, default=[1, 5])
    parser.add_argument("--iterations", type=int, default=400)
    parser.add_argument("--barrier", type=float, default=9)
    parser.add_argument("--save", type=Path)
    options = parser.parse_args()
    step = one_frame(options.barrier)
    exact = exact_time(step)
    print(f"The exact time is {exact:.6g} frames.")
    if options.save:
        simulate(options.save, step, options.iterations, options.seeds[0])
        return
    for seed in range(options.seeds[0], options.seeds[1] + 1):
        with tempfile.TemporaryDirectory() as scratch:
            simulate(Path(scratch, "west.h5"), step, options.iterations, seed)
            states = ["--state-a", "c1 < -0.85", "--state-b", "c1 > 0.85"]
            command = [PFOLD, "committor", "west.h5", *states, "--quiet", "--out", "run"]
            subprocess.run(command, cwd=scratch, check=True, capture_output=True)
            summary = json.loads(Path(scratch, "run/summary.json").read_text())
        own, recycled = (
            "{:.2f} ({:.2f} to {:.2f})".format(*((time[key] or np.nan) / exact for key in ("value", "low", "high")))
            for time in (summary["mfpt_ab"], summary["recycled"]["mfpt"])
        )
        print(f"seed {seed}: pfold {own}, {summary['verdict']['status']}; recycled flux {recycled}", flush=True)


if __name__ == "__main__":
    main()
