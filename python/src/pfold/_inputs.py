"""Turns the arguments that may be arrays into files, which is all that the command takes."""

import os
import shutil
import tempfile
import weakref
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._command import InputError

File = str | os.PathLike[str]
Values = File | ArrayLike | Sequence[ArrayLike]
Data = Values | Sequence[File]


class Scratch:
    """A temporary folder that lasts for as long as something refers to it."""

    def __init__(self) -> None:
        self.path = Path(tempfile.mkdtemp(prefix="pfold-"))
        self.remove = weakref.finalize(self, shutil.rmtree, self.path, ignore_errors=True)
        self.lengths: list[int] | None = None

    def trajectories(self, data: Data) -> list[str]:
        """The files that hold some trajectories."""
        if isinstance(data, (str, os.PathLike)):
            return [os.fspath(data)]
        items: Any = data
        if isinstance(items, np.ndarray):
            runs: Any = [items] if items.ndim < 3 else items
        elif not isinstance(items, Sequence) or len(items) == 0:
            raise InputError("There is no trajectory. Give file names, or a list with an array for each trajectory.")
        elif all(isinstance(item, (str, os.PathLike)) for item in items):
            return [os.fspath(item) for item in items]
        else:
            runs = items
        return self._write([_frames(run, number) for number, run in enumerate(runs)])

    def per_frame(self, name: str, values: Values | None) -> File | None:
        """A file with one number for each frame, given as one array or as one for each trajectory."""
        if values is None or isinstance(values, (str, os.PathLike)):
            return values
        items: Any = values
        if isinstance(items, Sequence) and len(items) > 0 and np.ndim(items[0]) > 0:
            parts = [_numbers(part, name).ravel() for part in items]
            for number, (part, length) in enumerate(zip(parts, self.lengths or ())):
                if len(part) != length:
                    raise InputError(f"Trajectory {number} has {length} frames, but {name} has {len(part)} for it.")
            items = np.concatenate(parts)
        np.save(self.path / f"{name}.npy", _numbers(items, name).ravel())
        return self.path / f"{name}.npy"

    def _write(self, runs: list[NDArray[np.float32]]) -> list[str]:
        self.lengths = [len(run) for run in runs]
        for number, run in enumerate(runs):
            if run.shape[1:] != runs[0].shape[1:]:
                raise InputError(
                    f"Trajectory {number} has frames of shape {run.shape[1:]}, but trajectory 0 has "
                    f"{runs[0].shape[1:]}. Give every trajectory the same CVs, with a row for each frame."
                )
        if len(set(self.lengths)) == 1:
            np.save(self.path / "data.npy", np.stack(runs))
            return [str(self.path / "data.npy")]
        if runs[0].ndim == 2:
            np.savez(self.path / "data.npz", *runs)
            return [str(self.path / "data.npz")]
        # In an archive, three dimensions would mean several trajectories.
        (self.path / "data").mkdir()
        for number, run in enumerate(runs):
            np.save(self.path / "data" / f"{number}.npy", run[None])
        return [str(self.path / "data")]


def _frames(run: ArrayLike, number: int) -> NDArray[np.float32]:
    frames = _numbers(run, f"Trajectory {number}")
    if frames.size == 0 or not (frames.ndim in (1, 2) or frames.shape[2:] == (3,)):
        raise InputError(
            f"Trajectory {number} has the shape {frames.shape}. Give (frames,), (frames, CVs) or (frames, atoms, 3)."
        )
    return frames[:, None] if frames.ndim == 1 else frames


def _numbers(values: ArrayLike, name: str) -> NDArray[np.float32]:
    try:
        # A masked value must not pass for the number that it hides.
        return np.asarray(np.ma.filled(np.ma.asarray(values, np.float32), np.nan), order="C")
    except (TypeError, ValueError) as failure:
        raise InputError(f"{name} is no array of numbers: {failure}") from None
