#!/usr/bin/env python3
"""Measures networks and channels against exact answers. It needs NumPy and SciPy.

Usage: measure/mechanism.py network|channels SEED...

network: short runs with uneven starts on a lattice with four wells. It prints each population and each rate that
carries over 5% of the flux, over the exact one. A star marks an interval that misses.
channels: the share of the upper channel of the two-channel system, at two heights of its barriers.
"""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
import scipy.sparse.linalg  # type: ignore[import-untyped]
from numpy.typing import NDArray

PFOLD = os.environ.get("PFOLD", str(Path(__file__).resolve().parent.parent / "pfold"))
Array = NDArray[Any]


def fit(folder: Path, *words: object) -> Any:
    command = [PFOLD, *map(str, words), "--out", str(folder / "run"), "--overwrite", "--quiet"]
    subprocess.run(command, check=True, capture_output=True)
    return json.loads((folder / "run/summary.json").read_text())


def lattice(side: int, reach: float) -> tuple[Array, Array, Array, Array]:
    """The coordinates of the sites, and the two ends of each step between neighbours."""
    x, y = (axis.ravel() for axis in np.meshgrid(*[np.linspace(-reach, reach, side)] * 2, indexing="ij"))
    site = np.arange(side * side).reshape(side, side)
    one, other = np.r_[site[1:].ravel(), site[:, 1:].ravel()], np.r_[site[:-1].ravel(), site[:, :-1].ravel()]
    return x, y, np.r_[one, other], np.r_[other, one]


def ratio(estimate: dict[str, float], exact: float) -> str:
    return f"{estimate['value'] / exact:.2f}" + "*" * (not estimate["low"] <= exact <= estimate["high"])


def network(folder: Path, seed: int, states: int = 4, runs: int = 40_000, frames: int = 11, cvs: int = 8) -> None:
    random = np.random.default_rng(seed)
    x, y, start, end = lattice(26, 1)
    energy, labels = random.uniform(0, 2) * x + 1.5 * (x * x + y * y) ** 2, np.zeros(len(x), int)
    for state in range(states):
        centre = random.uniform(0.55, 0.75) * np.exp(2j * np.pi * (state + random.uniform(-0.15, 0.15)) / states)
        distance = abs(x + 1j * y - centre)
        energy -= random.uniform(4, 6.5) * np.exp(-((distance / 0.22) ** 2) / 2)
        labels[distance < 0.16] = state + 1
    step = np.zeros((len(x), len(x)))
    step[start, end] = 0.2 * np.minimum(1, np.exp(energy[start] - energy[end]))
    step = np.linalg.matrix_power(step + np.diag(1 - step.sum(1)), 3)
    free, inside = labels == 0, np.eye(states + 1)[labels][:, 1:]
    q = inside.copy()
    q[free] = np.linalg.solve(np.eye(free.sum()) - step[free][:, free], step[free] @ inside)
    weight = np.exp(-energy) / np.exp(-energy).sum()
    flux, populations = (inside.T * weight) @ step @ q * (1 - np.eye(states)), weight @ q

    density = np.exp(y - 0.3 * energy)
    sites = [random.choice(len(x), runs, p=density / density.sum())]
    noise = [random.normal(0, 0.5, (runs, cvs - 2))]
    ladder = (step.cumsum(1) + np.arange(len(x))[:, None]).ravel()
    for _ in range(frames - 1):
        sites.append(np.searchsorted(ladder, sites[-1] + random.uniform(1e-9, 1 - 1e-9, runs)) % len(x))
        noise.append(0.9 * noise[-1] + random.normal(0, 0.218, (runs, cvs - 2)))
    path = np.stack(sites, 1)
    rotation = np.linalg.qr(random.standard_normal((cvs, cvs)))[0]
    np.save(folder / "x.npy", (np.dstack([x[path], y[path], np.stack(noise, 1)]) @ rotation).astype("f4"))
    np.save(folder / "labels.npy", labels[path].astype("f4"))

    found = fit(folder, "network", folder / "x.npy", "--labels", folder / "labels.npy")
    rates = (ratio(found["rates"][i][j], flux[i, j] / populations[i]) for i, j in np.argwhere(flux > flux.sum() / 40))
    print(
        seed, found["verdict"]["status"], "populations", *map(ratio, found["populations"], populations), "rates", *rates
    )


def upper_share(upper: float, lower: float) -> float:
    """By finite volumes: the flux out of A that crosses x = 0 above the middle."""
    x, y, start, end = lattice(200, 1.6)
    hills = (-2, -1, 0, 0.5, 0.5), (-2, 1, 0, 0.5, 0.5), (upper, -0.3, 1, 0.25, 0.8), (lower, 0.2, -1, 0.7, 0.8)
    energy = 12 * (x * x + y * y - 1) ** 2
    for height, at_x, at_y, wide, high in hills:
        energy += height * np.exp(-(((x - at_x) / wide) ** 2) - ((y - at_y) / high) ** 2)
    conductance = np.exp(-np.minimum(25, (energy[start] + energy[end]) / 2))
    links = scipy.sparse.csr_matrix((conductance, (start, end)))
    laplacian = (scipy.sparse.diags(np.asarray(links.sum(1)).ravel()) - links).tocsr()
    q = 1.0 * (np.hypot(x - 1, y) < 0.25)
    free = (q == 0) & (np.hypot(x + 1, y) >= 0.25)
    q[free] = scipy.sparse.linalg.spsolve(laplacian[free][:, free], -(laplacian @ q)[free])
    across = conductance * (q[end] - q[start]) * (x[start] < 0) * (x[end] > 0)
    return float(across[y[start] > 0].sum() / across.sum())


def channels(folder: Path, seed: int) -> None:
    for upper, lower in (3.5, 4.0), (5.5, 3.0):
        fit_of = ["two-channel", "--set", f"upper={upper}", "--set", f"lower={lower}", "--seed", str(seed)]
        subprocess.run([PFOLD, "simulate", *fit_of, "--out", folder, "--overwrite"], check=True, capture_output=True)
        found = fit(folder, "committor", folder / "x.npy", "--labels", folder / "labels.npy")["channels"]
        shares = [
            "{value:.3f} ({low:.3f} to {high:.3f})".format(**c["share"]) for c in found if c["cvs"][0]["mean"] > 0
        ]
        print(
            seed,
            f"upper={upper} lower={lower}: exact {upper_share(upper, lower):.3f};",
            len(found),
            "channels;",
            *shares,
        )


if __name__ == "__main__":
    if len(sys.argv) < 3 or sys.argv[1] not in ("network", "channels"):
        sys.exit(__doc__)
    for number in map(int, sys.argv[2:]):
        with tempfile.TemporaryDirectory() as scratch:
            if sys.argv[1] == "network":
                network(Path(scratch), number)
            else:
                channels(Path(scratch), number)
