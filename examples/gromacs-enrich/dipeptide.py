"""Prints the heavy atoms of alanine dipeptide as a PDB file. Usage: dipeptide.py PHI PSI, in degrees."""

import sys
from pathlib import Path

import numpy as np

sys.dont_write_bytecode = True
sys.path.append(str(Path(__file__).resolve().parents[1] / "gromacs-check"))
from peptide import place

phi, psi = map(float, sys.argv[1:3])
methyl, carbonyl, n = np.array([[0, 0, 0], [1.52, 0, 0], [2.107, 1.193, 0]])
ca = place(methyl, carbonyl, n, 1.458, 121.7, 180)
c = place(carbonyl, n, ca, 1.525, 111, phi)
last_n = place(n, ca, c, 1.33, 116.2, psi)
atoms = [
    ("ACE", 1, "CH3", methyl),
    ("ACE", 1, "C", carbonyl),
    ("ACE", 1, "O", place(ca, n, carbonyl, 1.23, 123, 0)),
    ("ALA", 2, "N", n),
    ("ALA", 2, "CA", ca),
    ("ALA", 2, "CB", place(c, n, ca, 1.53, 110.5, -122)),
    ("ALA", 2, "C", c),
    ("ALA", 2, "O", place(n, ca, c, 1.23, 120.5, psi + 180)),
    ("NME", 3, "N", last_n),
    ("NME", 3, "CH3", place(ca, c, last_n, 1.458, 121.7, 180)),
]
for serial, (residue, number, name, (x, y, z)) in enumerate(atoms, 1):
    print(f"ATOM  {serial:5d}  {name:<3s} {residue} A{number:4d}    {x:8.3f}{y:8.3f}{z:8.3f}  1.00  0.00")
