"""Counts how often the intervals of an observable's mean and of a ratio of rates hold the exact values.

Usage: python measure/observables.py [FIRST_SEED [SEEDS]]

The data are 5,000 short runs of the double well, with barriers of 4 and 5 kT. It needs the Python package.
"""

import json
import sys
import tempfile
import warnings
from pathlib import Path

import numpy as np
import pfold
from pfold import _command


def fit(folder: Path, barrier: int, seed: int) -> tuple[pfold.CommittorResult, float]:
    """With the exact time from A to B."""
    flags = {"set": {"barrier": barrier}, "trajectories": 5000, "seed": seed, "out": folder, "overwrite": True}
    _command.run(["simulate", "double-well", *_command.flags(flags)], False)
    observe = {"square": "c1^2", "position": "c1"}
    result = pfold.committor(folder / "x.npy", labels=folder / "labels.npy", observe=observe, progress=False)
    return result, float(json.loads((folder / "system.json").read_text())["exact"]["mfpt_ab"])


def main(first: int = 1, seeds: int = 40) -> None:
    warnings.simplefilter("ignore", pfold.PfoldWarning)
    x = np.linspace(-3, 3, 6001)
    square = float(np.average(x**2, weights=np.exp(-4 * (x**2 - 1) ** 2)))
    held = np.zeros(3, int)
    with tempfile.TemporaryDirectory() as scratch:
        for seed in range(first, first + seeds):
            (low, fast), (high, slow) = fit(Path(scratch), 4, seed), fit(Path(scratch), 5, seed + 1000)
            means, ratio = low.observables, pfold.compare(low, high).rate_ab_ratio
            held += [
                means["square"].low < square < means["square"].high,
                means["position"].low < 0 < means["position"].high,
                ratio.low < fast / slow < ratio.high,
            ]
    print(f"Of {seeds} intervals, the mean of x^2 is in {held[0]}, that of x in {held[1]}, and the ratio in {held[2]}.")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
