"""Prints the heavy atoms of an extended Ala4 as a PDB file, from standard bond lengths and angles."""

import numpy as np

RESIDUES = 4
PHI, PSI, OMEGA = -75, 145, 180


def place(a, b, c, bond, angle, torsion):
    """The point at a bond length from c, an angle from b-c and a torsion from a-b-c, in angstroms and degrees."""
    angle, torsion = np.radians([angle, torsion])
    axis = (c - b) / np.linalg.norm(c - b)
    normal = np.cross(b - a, axis)
    normal /= np.linalg.norm(normal)
    sideways = np.cos(torsion) * np.cross(normal, axis) + np.sin(torsion) * normal
    return c + bond * (np.sin(angle) * sideways - np.cos(angle) * axis)


def atoms():
    n, ca, c = np.array([[0, 0, 0], [1.458, 0, 0], [2.005, 1.424, 0]])
    for residue in range(1, RESIDUES + 1):
        named = {"N": n, "CA": ca, "C": c}
        named["O"] = place(n, ca, c, 1.23, 120.5, PSI + 180)
        named["CB"] = place(c, n, ca, 1.53, 110.5, -122)
        next_n = place(n, ca, c, 1.33, 116.2, PSI)
        if residue == RESIDUES:
            named["OXT"] = next_n
        for name, position in named.items():
            yield residue, name, position
        next_ca = place(ca, c, next_n, 1.458, 121.7, OMEGA)
        n, ca, c = next_n, next_ca, place(c, next_n, next_ca, 1.525, 111, PHI)


if __name__ == "__main__":
    for serial, (residue, name, (x, y, z)) in enumerate(atoms(), 1):
        print(f"ATOM  {serial:5d}  {name:<3s} ALA A{residue:4d}    {x:8.3f}{y:8.3f}{z:8.3f}  1.00  0.00")
