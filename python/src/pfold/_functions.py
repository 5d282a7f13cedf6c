"""One function for each command.

`data` is one trajectory or a list of them: file names, MDTraj or MDAnalysis objects, DataFrames, dictionaries of columns,
or arrays of (frames, CVs), whose CVs are named c1, c2 and so on.
Any other flag of the command is a keyword: `stride=2`, `fit_only=True`, `cv=["dihedrals", "distance(1,5)"]`.
`out` names a folder that keeps the results, and `progress=False` hides the notes.
"""

import csv
import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from . import _command
from ._inputs import Data, File, InScratch, Scratch, State, Values
from ._results import AppliedResult, CommittorResult, Estimate, MfptResult, ModesResult, NetworkResult, Result

Found = TypeVar("Found", bound=Result)
ARRAYS = ("labels", "rc", "start_weights", "start_bias", "bias", "frame_weights")


@dataclass(frozen=True)
class Seeds(InScratch):
    """Frames to start new runs from. For arrays, seed k is `data[trajectory[k]][frame[k]]`."""

    file: list[str]
    trajectory: NDArray[np.int64]
    frame: NDArray[np.int64]
    committor: NDArray[np.float64]
    weights: NDArray[np.float64] | None
    """Those of seeds from a biased run, for `start_weights`."""
    folder: Path
    """It holds the frames themselves."""
    _keeping: object = field(repr=False)


@dataclass(frozen=True)
class Comparison:
    """A second condition beside a first: its rates over the first's, and the change of F_B - F_A in kT."""

    rate_ab_ratio: Estimate
    rate_ba_ratio: Estimate
    free_energy_change: Estimate


def committor(
    data: Data,
    *,
    labels: Values | None = None,
    state_a: State | None = None,
    state_b: State | None = None,
    dt: float | str | None = None,
    start_weights: Values | None = None,
    **options: object,
) -> CommittorResult:
    """Finds the committor and the rates. The states are conditions or boolean arrays, or labels of 1, 2 and 0."""
    options.update(labels=labels, state_a=state_a, state_b=state_b, dt=dt, start_weights=start_weights)
    return _fit(CommittorResult, ["committor"], data, options)


def network(
    data: Data,
    *,
    states: Mapping[str, State] | str | None = None,
    labels: Values | None = None,
    dt: float | str | None = None,
    **options: object,
) -> NetworkResult:
    """Finds the rates between several states: conditions by name, or "auto", or labels that number them from 1."""
    options.update({"states" if isinstance(states, str) else "state": states}, labels=labels, dt=dt)
    return _fit(NetworkResult, ["network"], data, options)


def modes(data: Data, *, count: int = 2, dt: float | str | None = None, **options: object) -> ModesResult:
    """Finds the slowest processes and their times, and suggests states."""
    return _fit(ModesResult, ["modes"], data, {**options, "count": count, "dt": dt})


def mfpt(
    data: Data,
    *,
    labels: Values | None = None,
    state_a: State | None = None,
    dt: float | str | None = None,
    **options: object,
) -> MfptResult:
    """Finds each frame's mean time to reach state A."""
    return _fit(MfptResult, ["mfpt"], data, {**options, "labels": labels, "state_a": state_a, "dt": dt})


def analyze(data: Data, rc: Values, **options: object) -> CommittorResult:
    """Gives the rates and the verdict for a coordinate made elsewhere. The states are given as for `committor`."""
    return _fit(CommittorResult, ["analyze"], data, {**options, "rc": rc})


def apply(model: Result | File, data: Data, **options: object) -> AppliedResult:
    """Evaluates the model of a result, of a run folder or of a model file on other frames."""
    return _fit(AppliedResult, ["apply", str(_folder(model))], data, options)


def compare(first: Result | File, second: Result | File) -> Comparison:
    """Compares two independent results, such as a wild type's and a mutant's."""
    found = json.loads(_command.run(["compare", "--json", str(_folder(first)), str(_folder(second))], False))
    return Comparison(**{key: Estimate.of(value) for key, value in found.items()})


def seeds(
    run: Result | File,
    count: int,
    *,
    bias: Values | None = None,
    out: File | None = None,
    progress: bool = True,
    **options: object,
) -> Seeds:
    """Picks the frames from which new runs would help a committor most."""
    scratch = Scratch()
    folder = Path(out or scratch.path / "seeds").resolve()
    options.update(count=count, out=folder, bias=scratch.per_frame("bias", bias))
    _command.run(["seeds", str(_folder(run)), *_command.flags(options)], progress)
    with (folder / "seeds.csv").open(encoding="utf-8", newline="") as text:
        files, trajectories, frames, values = zip(*list(csv.reader(text))[1:])
    inputs = run._keeping if isinstance(run, Result) else None
    if isinstance(inputs, Scratch) and (inputs.path / "data").is_dir():
        trajectories = tuple(Path(file).stem for file in files)
    weights = folder / "start_weights.txt"
    return Seeds(
        list(files),
        np.array(trajectories, np.int64),
        np.array(frames, np.int64),
        np.array(values, np.float64),
        np.loadtxt(weights, ndmin=1) if weights.exists() else None,
        folder,
        scratch,
    )


def _folder(run: Result | File) -> Path:
    if not isinstance(run, Result):
        return Path(run).resolve()
    run._require_own_folder()
    return run.folder


def _take_boolean_states(options: dict[str, object], scratch: Scratch) -> None:
    named = options.get("state")
    pair = {key: options[key] for key in ("state_a", "state_b") if options.get(key) is not None}
    states = dict(named) if isinstance(named, Mapping) else pair
    if not all(isinstance(state, str) for state in states.values()):
        if options.get("labels") is not None:
            raise _command.InputError("The states are given twice. Leave out labels.")
        options.update(labels=scratch.labels(states), state=None, state_a=None, state_b=None)


def _take_observables(options: dict[str, object], scratch: Scratch) -> None:
    if isinstance(given := options.get("observe"), Mapping):
        arrays = {name: values for name, values in given.items() if not isinstance(values, str)}
        options["observe"] = {name: text for name, text in given.items() if name not in arrays}
        options["observe_file"] = {
            name: scratch.per_frame(f"observable {k}", arrays[name]) for k, name in enumerate(arrays)
        }


def _fit(kind: type[Found], command: Sequence[str], data: Data, options: dict[str, object]) -> Found:
    scratch = Scratch()
    try:
        files = scratch.trajectories(data, bool(options.get("continued")))
        options.update({key: value for key, value in scratch.options.items() if options.get(key) is None})
        _take_boolean_states(options, scratch)
        _take_observables(options, scratch)
        for name in ARRAYS:
            options[name] = scratch.per_frame(name, options.get(name))  # type: ignore[arg-type]
        if isinstance(earlier := options.get("start_from"), Result):
            options["start_from"] = earlier.folder
        progress = bool(options.pop("progress", True))
        folder = Path(str(options.get("out") or scratch.path / "run"))
        options.update(out=folder, lengths=True)
        printed = _command.run([*command, *_command.flags(options), "--", *files], progress)
        scratch.call = [*command, *files], options
    except BaseException:
        scratch.remove()
        raise
    result = kind(folder, printed.rpartition("Results are in")[0].rstrip(), scratch)
    if "verdict" in result.summary and result.verdict != "good":
        _command.warn(" ".join([f"The verdict is {result.verdict}.", *result.verdict.reasons, *result.verdict.advice]))
    return result
