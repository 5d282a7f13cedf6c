"""Writes the trajectories of MDTraj and MDAnalysis as files, without importing either."""

import struct
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._command import InputError

Frame = tuple[NDArray[Any], Sequence[float] | None]
"""Positions in Å, and the three lengths and angles of the box."""


class Atom(NamedTuple):
    name: str
    element: str
    residue: str
    number: int
    chain: str


class Molecules(NamedTuple):
    atoms: list[Atom]
    frames: Iterable[Frame]
    length: int
    dt: float | None
    """In ps."""


def holds_molecules(item: object) -> bool:
    return (hasattr(item, "xyz") and hasattr(item, "topology")) or hasattr(item, "universe")


def write(items: Sequence[Any], folder: Path) -> tuple[list[str], list[int], dict[str, object]]:
    """Returns the files, their lengths, and the options that go with them."""
    runs = [_of_mdanalysis(item) if hasattr(item, "universe") else _of_mdtraj(item) for item in items]
    (folder / "data").mkdir()
    for number, run in enumerate(runs):
        if run.atoms != runs[0].atoms:
            raise InputError(f"Trajectory {number} has other atoms than trajectory 0. Give runs of one system.")
        _write_dcd(run, folder / "data" / f"{number}.dcd")
    steps = [run.dt for run in runs if run.dt]
    if steps and max(steps) > 1.01 * min(steps):
        raise InputError(f"The frames are from {min(steps):g} to {max(steps):g} ps apart. Give runs of one spacing.")
    options: dict[str, object] = {"dt": f"{steps[0]:.7g}ps"} if steps else {}
    if runs[0].atoms:
        options["top"] = _write_pdb(runs[0].atoms, folder / "top.pdb")
    return [str(folder / "data" / f"{k}.dcd") for k in range(len(runs))], [run.length for run in runs], options


def _of_mdtraj(run: Any) -> Molecules:
    atoms = [
        Atom(
            atom.name,
            atom.element.symbol if atom.element and atom.element.mass else "",
            atom.residue.name,
            atom.residue.resSeq,
            getattr(atom.residue.chain, "chain_id", None) or chr(ord("A") + atom.residue.chain.index % 26),
        )
        for atom in (run.topology.atoms if run.topology else ())
    ]
    boxes = None if run.unitcell_lengths is None else np.hstack([10 * run.unitcell_lengths, run.unitcell_angles])
    frames = ((10 * xyz, None if boxes is None else boxes[t]) for t, xyz in enumerate(run.xyz))
    times = np.asarray(run.time, np.float64)
    steps = np.diff(times)
    # Without times MDTraj numbers the frames.
    if len(steps) == 0 or np.array_equal(times, np.arange(len(times))) or not steps.any():
        return Molecules(atoms, frames, len(run), None)
    if np.ptp(steps) > 0.01 * abs(steps[0]) + 4 * np.spacing(np.float32(times.max())):
        raise InputError("A trajectory's times are uneven, as after joining runs. Give a list of the runs instead.")
    return Molecules(atoms, frames, len(run), float(steps.mean()))


def _of_mdanalysis(run: Any) -> Molecules:
    group, reader = run.atoms, run.universe.trajectory
    if len(getattr(reader, "readers", ())) > 1:
        raise InputError("A universe joins several files into one run. Give a list with a universe for each run.")

    def column(name: str) -> list[Any]:
        return list(getattr(group, name, [""] * len(group)))

    def frames() -> Iterator[Frame]:
        shown = reader.frame
        for step in reader:
            yield group.positions, step.dimensions
        reader[shown]

    columns = map(column, ("names", "elements", "resnames", "resids", "chainIDs"))
    atoms = [Atom(*fields) for fields in zip(*columns)] if hasattr(group, "names") else []
    # A reader without times makes up 1 ps.
    return Molecules(atoms, frames(), len(reader), float(reader.dt) if "dt" in reader.ts.data else None)


def _write_dcd(run: Molecules, path: Path) -> None:
    def record(content: bytes) -> None:
        file.write(struct.pack("<i", len(content)) + content + struct.pack("<i", len(content)))

    with path.open("wb") as file:
        for t, (positions, box) in enumerate(run.frames):
            if t == 0:
                record(struct.pack("<4s9if10i", b"CORD", run.length, 0, 1, *[0] * 6, 0.0, 1, *[0] * 8, 24))
                record(struct.pack("<i80s", 1, b"pfold"))
                record(struct.pack("<i", len(positions)))
            a, b, c, alpha, beta, gamma = (0, 0, 0, 90, 90, 90) if box is None else box
            record(struct.pack("<6d", a, gamma, b, beta, alpha, c))
            for axis in range(3):
                record(np.asarray(positions[:, axis], "<f4").tobytes())


def _write_pdb(atoms: Sequence[Atom], path: Path) -> Path:
    with path.open("w", encoding="utf-8") as file:
        for serial, atom in enumerate(atoms, 1):
            name = atom.name[:4] if len(atom.name) > 3 else " " + atom.name
            number = atom.number or 0
            file.write(
                f"ATOM  {serial % 100000:5} {name:<4} {atom.residue[:4]:<4}{atom.chain[:1]:1}"
                f"{number if -1000 < number < 10000 else number % 10000:4}    "
                f"{'   0.000' * 3}  1.00  0.00          {atom.element[:2]:>2}\n"
            )
    return path
