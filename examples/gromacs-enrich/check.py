"""Counts where the runs of each round went, then shoots afresh from frames whose committor is near one half.

Usage: check.py PFOLD STATE_A STATE_B, in the folder that the example's run script has filled.
"""

import csv
import json
import subprocess
import sys
from pathlib import Path

import numpy as np

FRAMES, SHOTS = 10, 10
SHOOT = Path(__file__).resolve().parent / "shoot"
pfold, state_a, state_b = sys.argv[1:4]


def states(trajectories):
    """Whether each frame is in A, and in B: (runs, frames, 2)."""
    flags = ["--top", "c7eq.gro", "--cv", state_a, "--cv", state_b, "--out", "states.npy", "--overwrite", "--quiet"]
    subprocess.run([pfold, "features", *trajectories, *flags], check=True, stdout=subprocess.DEVNULL)
    return np.load("states.npy").reshape(len(trajectories), -1, 2) > 0


def first_reached(inside):
    """For each run: 0 if it meets A first, 1 if B, and 2 if neither."""
    first = inside.any(axis=2).argmax(axis=1)
    return np.where(inside.any(axis=(1, 2)), inside[np.arange(len(inside)), first, 1], 2)


for folder in sorted(Path("rounds").glob("round-*")):
    inside = states([folder / json.loads(run.read_text())["trajectory"] for run in sorted(folder.glob("run-*.json"))])
    between = inside[~inside[:, 0].any(axis=1)]
    a, b, neither = np.bincount(first_reached(between), minlength=3)
    print(f"{folder.name}: of {len(between)} runs from between the states, {a} reach A first, {b} B, {neither} neither")

with open("seeds/seeds.csv", newline="") as table:
    frames = {(row["file"], row["frame"]): (k, float(row["committor"])) for k, row in enumerate(csv.DictReader(table))}
nearest = sorted(frames.values(), key=lambda frame: abs(frame[1] - 0.5))[:FRAMES]
if abs(nearest[-1][1] - 0.5) > 0.25:
    sys.exit(f"Fewer than {FRAMES} seeds have a committor near one half. Run again with more ROUNDS.")
trajectories = []
for k, _ in nearest:
    for shot in range(SHOTS):
        folder = Path("shots") / f"{k}-{shot}"
        folder.mkdir(parents=True, exist_ok=True)
        seed = str(1 + len(trajectories))
        subprocess.run([SHOOT, f"seeds/seed-{k:06d}.gro", folder, seed], check=True, capture_output=True)
        trajectories.append(folder / "run.xtc")
outcomes = first_reached(states(trajectories)).reshape(len(nearest), SHOTS)
for (k, committor), shots in zip(nearest, outcomes):
    print(f"seed {k}, q = {committor:.2f}: {(shots == 1).sum()} of {SHOTS} fresh shots reach B first")
a, b, neither = np.bincount(outcomes.ravel(), minlength=3)
print(f"In all, at a mean q of {np.mean([q for _, q in nearest]):.2f}: {a} reach A first, {b} B, {neither} neither")
