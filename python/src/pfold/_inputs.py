"""Turns the arguments that may be arrays into files, which is all that the command takes."""

import os
import shutil
import tempfile
import weakref
from collections.abc import Callable, Iterable, Sequence
from numbers import Number
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _molecules, _tables
from ._command import InputError

File = str | os.PathLike[str]
Values = File | ArrayLike | Sequence[ArrayLike]
Data = object
State = str | ArrayLike | Sequence[ArrayLike]


class Scratch:
    """A temporary folder that lasts for as long as something refers to it."""

    def __init__(self) -> None:
        self.path = Path(tempfile.mkdtemp(prefix="pfold-"))
        self.remove = weakref.finalize(self, _remove, self.path, os.getpid())
        self.lengths: list[int] | None = None
        self.options: dict[str, object] = {}
        """What the data say of themselves, such as their topology."""
        self.call: tuple[list[str], dict[str, object]] | None = None
        """The command with its files, and its options. A pickle lacks them, as it lacks the inputs."""

    def __reduce__(self) -> tuple[Any, ...]:
        """A pickle holds the results, since this folder may be gone when it is loaded. It leaves out the inputs."""
        files = (file for folder in ("run", "seeds") for file in (self.path / folder).glob("*") if file.is_file())
        return _restore, ({str(file.relative_to(self.path)): file.read_bytes() for file in files},)

    def moved(self, folder: Path, former: Path) -> Path:
        """Where a folder is now that may have been within the original of this one."""
        return self.path.resolve() / folder.relative_to(former) if folder.is_relative_to(former) else folder

    def trajectories(self, data: Data, continued: bool = False) -> list[str]:
        """The files that hold some trajectories."""
        if isinstance(data, (str, os.PathLike)):
            return [os.fspath(data)]
        items: Any = [data] if _tables.is_table(data) or _molecules.holds_molecules(data) else _listed(data)
        if isinstance(items, Sequence) and any(map(_tables.is_table, items)):
            _require_all(items, _tables.is_table, "tables")
            files, self.lengths = _tables.write(items, self.path)
            return files
        if isinstance(items, Sequence) and any(map(_molecules.holds_molecules, items)):
            _require_all(items, _molecules.holds_molecules, "molecules")
            files, self.lengths, self.options = _molecules.write(items, self.path)
            return files
        if isinstance(items, np.ndarray):
            runs: Any = [items] if items.ndim < 3 else items
        elif not isinstance(items, Sequence) or len(items) == 0:
            raise InputError("There is no trajectory. Give file names, or a list with an array for each trajectory.")
        elif all(isinstance(item, (str, os.PathLike)) for item in items):
            return [os.fspath(item) for item in items]
        else:
            runs = items
        return self._write([_frames(run, number) for number, run in enumerate(runs)], continued)

    def per_frame(self, name: str, values: Values | None) -> File | None:
        """A file with one number for each frame, given as one array or as one for each trajectory."""
        if values is None or isinstance(values, (str, os.PathLike)):
            return values
        np.save(self.path / f"{name}.npy", self._joined(name, values))
        return self.path / f"{name}.npy"

    def labels(self, states: dict[str, Any]) -> File | None:
        """A file that numbers some states from 1, each of which is given by whether each frame is in it."""
        inside = [self._joined(name, state) for name, state in states.items() if not isinstance(state, str)]
        if len(inside) < len(states) or len({len(each) for each in inside}) > 1 or not np.isin(inside, (0, 1)).all():
            raise InputError(f"Give {' and '.join(states)} alike: as conditions, or as a boolean for each frame.")
        if len(shared := np.flatnonzero(np.sum(inside, 0) > 1)):
            raise InputError(f"Frame {shared[0]} is in two states. Narrow them so that they do not overlap.")
        return self.per_frame("labels", np.arange(1, len(inside) + 1) @ inside)

    def _joined(self, name: str, values: Values) -> NDArray[np.float64]:
        items: Any = _listed(values)
        if isinstance(items, Sequence) and len(items) > 0 and np.ndim(items[0]) > 0:
            parts = [_numbers(part, name, np.float64).ravel() for part in items]
            for number, (part, length) in enumerate(zip(parts, self.lengths or ())):
                if len(part) != length:
                    raise InputError(f"Trajectory {number} has {length} frames, but {name} has {len(part)} for it.")
            items = np.concatenate(parts)
        elif self.lengths and np.shape(items) == (self.lengths[0], len(self.lengths)) != np.shape(items)[::-1]:
            if min(np.shape(items)) > 1:
                raise InputError(f"{name} has a column for each trajectory. Transpose it, so that each row is one.")
        return _numbers(items, name, np.float64).ravel()

    def _write(self, runs: list[NDArray[np.float32]], continued: bool) -> list[str]:
        self.lengths = [len(run) for run in runs]
        for number, run in enumerate(runs):
            if run.shape[1:] != runs[0].shape[1:]:
                raise InputError(
                    f"Trajectory {number} has frames of shape {run.shape[1:]}, but trajectory 0 has "
                    f"{runs[0].shape[1:]}. Give every trajectory the same CVs, with a row for each frame."
                )
        if continued:
            runs = [np.concatenate(runs)]
        if len({len(run) for run in runs}) == 1:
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


def _listed(items: Any) -> Any:
    """Opens an iterator, a view of a dictionary, or an array of objects. A pandas Series becomes an array."""
    if hasattr(items, "__array__"):
        items = np.asanyarray(items)
        return (
            list(items)
            if items.dtype == object and items.ndim == 1 and not all(isinstance(item, Number) for item in items)
            else items
        )
    return list(items) if isinstance(items, Iterable) else items


def _require_all(items: Sequence[object], test: Callable[[object], bool], kind: str) -> None:
    if not all(map(test, items)):
        raise InputError(f"Only some of the trajectories are {kind}. Give them all in one way.")


def _remove(folder: Path, owner: int) -> None:
    """A forked worker must not delete its parent's results."""
    if os.getpid() == owner:
        shutil.rmtree(folder, ignore_errors=True)


def _restore(files: dict[str, bytes]) -> Scratch:
    scratch = Scratch()
    for name, content in files.items():
        (scratch.path / name).parent.mkdir(exist_ok=True)
        (scratch.path / name).write_bytes(content)
    return scratch


class InScratch:
    """Keeps a `folder` that may lie in the `_keeping` scratch through pickling."""

    def __getstate__(self) -> tuple[dict[str, Any], Path | None]:
        scratch = self.__dict__["_keeping"]
        return self.__dict__, scratch.path.resolve() if isinstance(scratch, Scratch) else None

    def __setstate__(self, state: tuple[dict[str, Any], Path | None]) -> None:
        members, former = state
        self.__dict__.update(members)
        if former:
            self.__dict__["folder"] = members["_keeping"].moved(members["folder"], former)


def _frames(run: ArrayLike, number: int) -> NDArray[np.float32]:
    frames = _numbers(run, f"Trajectory {number}")
    if frames.size == 0 or not (frames.ndim in (1, 2) or frames.shape[2:] == (3,)):
        raise InputError(
            f"Trajectory {number} has the shape {frames.shape}. Give (frames,), (frames, CVs) or (frames, atoms, 3)."
        )
    return frames[:, None] if frames.ndim == 1 else frames


def _numbers(values: ArrayLike, name: str, kind: type[np.floating[Any]] = np.float32) -> NDArray[Any]:
    try:
        # A masked value must not pass for the number that it hides.
        return np.asarray(np.ma.filled(np.ma.asarray(values, kind), np.nan), order="C")
    except (TypeError, ValueError) as failure:
        raise InputError(f"{name} is no array of numbers: {failure}") from None
