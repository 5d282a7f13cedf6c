#!/usr/bin/env python3
"""Measures the passage time of alanine dipeptide from short runs, beside the known one and a Markov model's.

Usage: measure/molecule.py SEED...

It needs ../shared/molecule and gcc, and for the Markov model deeptime. Each seed makes 40,000 runs of 0.5 ps at 300 K
from the frames of a biased run, and fits the sines and cosines of four torsions with and without the start weights.
"""

import importlib.util
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SHARED = ROOT.parent / "shared"
PFOLD = os.environ.get("PFOLD", str(ROOT / "pfold"))
INTERVAL, TO_B, TO_A = 0.05, 1900e3, 50e3


def run(*command: object) -> tuple[str, float]:
    started = time.perf_counter()
    printed = subprocess.run(list(map(str, command)), check=True, capture_output=True, text=True).stdout
    return printed, time.perf_counter() - started


def measure(seed: str, data: Path) -> None:
    run(sys.executable, SHARED / "molecule/shots.py", data, "--cvs", "dihedrals", "--seed", seed)
    for name, flags in ("given", ["--start-weights", str(data / "start_weights.npy")]), ("learned", []):
        inputs = [data / "cvs.npy", "--labels", data / "labels.npy", "--dt", INTERVAL]
        seconds = run(PFOLD, "committor", *inputs, *flags, "--out", data / "run", "--overwrite")[1]
        found = json.loads((data / "run/summary.json").read_text())
        value, low, high = (found["mfpt_ab"][key] / 1e6 for key in ("value", "low", "high"))
        print(
            f"seed {seed}, {name} weights: {value:.2f} µs ({low:.2f} to {high:.2f}) against {TO_B / 1e6:.2f};",
            f"flux {found['flux']['value'] * (TO_B + TO_A):.2f} of the known; {found['verdict']['status']}; {seconds:.0f} s",
        )
    if importlib.util.find_spec("deeptime"):
        flux, seconds = run(sys.executable, SHARED / "baseline/msm.py", data / "labels.npy", 1, data / "cvs.npy")
        print(
            f"seed {seed}, Markov model: flux {float(flux) / INTERVAL * (TO_B + TO_A):.3g} of the known; {seconds:.0f} s"
        )


if __name__ == "__main__":
    if len(sys.argv) < 2 or not (SHARED / "molecule").is_dir():
        sys.exit(__doc__)
    for number in sys.argv[1:]:
        with tempfile.TemporaryDirectory() as scratch:
            measure(number, Path(scratch))
