"""Compares features.npy with the tables of the GROMACS tools, and fails on more than their rounding."""

import sys

import numpy as np


def table(name):
    return np.loadtxt(f"{name}.xvg", comments=("#", "@"))[:, 1]


ours = np.load("features.npy").astype(float)
split = np.abs(table("stored") - table("distance")) > 0.1
print(f"The box lies between the peptide's ends in {split.sum()} of {len(ours)} frames.")
# gmx distance and gmx angle print three decimals.
checks = [
    ("distance", "nm", ours[:, 0] - table("distance"), 6e-4),
    ("angle", "degrees", np.degrees(ours[:, 1]) - table("angle"), 2e-3),
    ("dihedral", "degrees", (np.degrees(ours[:, 2]) - table("dihedral") + 180) % 360 - 180, 2e-3),
    ("rmsd", "nm", ours[:, 3] - table("rmsd"), 1e-5),
]
passed = split.any()
for name, unit, difference, tolerance in checks:
    largest = np.abs(difference).max()
    passed &= largest <= tolerance
    print(f"{name:9s} largest difference {largest:.1e} {unit} (allowed {tolerance:.0e})")
sys.exit(0 if passed else 1)
