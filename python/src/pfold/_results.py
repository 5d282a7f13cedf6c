"""Run folders as Python objects."""

import csv
import html
import json
import math
import shutil
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _command, _plots
from ._command import PfoldError, warn
from ._inputs import File, InScratch, Scratch, Values

Runs = list[NDArray[np.float32]]


class Estimate(NamedTuple):
    """A number with its 95% interval. All three are NaN if the data do not hold it."""

    value: float
    low: float
    high: float

    def __str__(self) -> str:
        return f"{self.value:.3g} ({self.low:.3g} to {self.high:.3g})"

    @staticmethod
    def of(stored: Mapping[str, Any]) -> "Estimate":
        """From the keys of summary.json."""
        return Estimate(*(math.nan if stored[key] is None else stored[key] for key in Estimate._fields))


@dataclass(frozen=True)
class Observable:
    """The equilibrium mean of a quantity with its 95% interval, and its means over parts of the frames."""

    value: float
    low: float
    high: float
    in_a: Estimate
    in_b: Estimate
    at_transition_state: Estimate
    side_of_a: Estimate
    """The level that a start in A soon reaches."""
    relaxation_time: Estimate
    _plot: Mapping[str, Any]

    def __repr__(self) -> str:
        parts = f"in A {self.in_a}, at the transition state {self.at_transition_state}, in B {self.in_b}"
        return f"{Estimate(self.value, self.low, self.high)}; {parts}"

    @property
    def free_energy(self) -> dict[str, NDArray[np.float64]]:
        """The bins' centres `x`, and in kT the free energy `y` with its `low` and `high`."""
        return {key: np.array(self._plot["series"][0][key], np.float64) for key in ("x", "y", "low", "high")}

    def after_start_in_a(self, times: ArrayLike) -> NDArray[np.float64]:
        """The time course that an experiment would see, if the two states are the only slow process."""
        left = np.exp(-np.asarray(times, np.float64) / self.relaxation_time.value)
        return self.value + (self.side_of_a.value - self.value) * left

    def plot_free_energy(self, axes: Any = None) -> Any:
        return _plots.draw(self._plot, axes)


class Verdict(str):
    """Whether to believe the rates. It equals its status, such as "good"."""

    status: str
    reasons: list[str]
    advice: list[str]


class Result(InScratch):
    """A run folder. Every key of its summary.json is an attribute, and arrays come as one for each trajectory."""

    def __init__(self, folder: File, printed: str = "", keeping: object = None) -> None:
        self.folder = Path(folder).resolve()
        self._text = (self.folder / "summary.json").read_text("utf-8")
        self.summary: dict[str, Any] = json.loads(self._text)
        self._printed = printed
        self._keeping = keeping

    def __getattr__(self, name: str) -> Any:
        if name not in self.__dict__.get("summary", ()):
            raise AttributeError(f"This result has no {name}.")
        return _plain(self.summary[name])

    def __dir__(self) -> list[str]:
        return sorted({*super().__dir__(), *self.summary})

    def __repr__(self) -> str:
        return self._printed or f"{type(self).__name__}({str(self.folder)!r})"

    def _repr_html_(self) -> str | None:
        report = self.folder / "report.html"
        if not report.exists() or self._is_replaced():
            return None
        page = html.escape(report.read_text("utf-8"))
        return f'<iframe srcdoc="{page}" sandbox="allow-scripts" style="width:100%;height:720px;border:0"></iframe>'

    @property
    def verdict(self) -> Verdict:
        found = self.__getattr__("verdict")
        verdict = Verdict(found["status"])
        verdict.status, verdict.reasons, verdict.advice = found["status"], found["reasons"], found["advice"]
        return verdict

    @property
    def model(self) -> Path:
        """The file of the fitted function, for `apply`."""
        return self._file("model.pfold")

    @cached_property
    def weights(self) -> Runs:
        """Each frame's equilibrium weight."""
        return self._runs("weights")

    @cached_property
    def profiles(self) -> dict[str, NDArray[np.float64]]:
        """The columns of profiles.csv."""
        with self._file("profiles.csv").open(encoding="utf-8", newline="") as text:
            return {name: np.array([float(cell or "nan") for cell in cells]) for name, *cells in zip(*csv.reader(text))}

    @cached_property
    def plots(self) -> dict[str, Any]:
        """The numbers behind each picture of the report, by its title."""
        return dict(json.loads(self._file("plots.json").read_text("utf-8"))["plots"])

    def plot(self, title: str, axes: Any = None) -> Any:
        """Draws a picture of the report with matplotlib, and returns the axes."""
        if title not in self.plots:
            raise PfoldError(f"This result has no plot '{title}'. It has: {', '.join(self.plots)}.")
        return _plots.draw(self.plots[title], axes)

    def _estimate(self, key: str) -> Estimate:
        return Estimate(*self.__getattr__(key))

    def _file(self, name: str) -> Path:
        if name not in self.summary.get("files", [name]):
            raise AttributeError(f"This result has no {name}.")
        self._require_own_folder()
        return self.folder / name

    def _require_own_folder(self) -> None:
        if self._is_replaced():
            raise PfoldError(f"{self.folder} no longer holds this result. Give each call an `out` of its own.")

    def _is_replaced(self) -> bool:
        summary = self.folder / "summary.json"
        return not summary.exists() or summary.read_text("utf-8") != self._text

    def _runs(self, name: str) -> Runs:
        values = np.load(self._file(f"{name}.npy"))
        if not (self.folder / "lengths.txt").exists():
            if self.summary["trajectories"] > 1:
                warn(f"{self.folder} was written without --lengths, so one array holds all the trajectories.")
            return [values]
        ends = np.loadtxt(self._file("lengths.txt"), np.int64, ndmin=1).cumsum()
        return np.split(values, ends[:-1])


class CommittorResult(Result):
    """What `committor` and `analyze` find. Times are in the unit of dt."""

    @cached_property
    def committor(self) -> Runs:
        """Each frame's probability of reaching B before A."""
        return self._runs("committor")

    @cached_property
    def network_labels(self) -> Runs:
        """Labels for `network`: 1 in A, 2 in B, and the intermediates from 3 on. Only if there are any."""
        return self._runs("intermediates")

    @property
    def flux(self) -> Estimate:
        """The transitions from A to B in unit time, at equilibrium."""
        return self._estimate("flux")

    @property
    def mfpt_ab(self) -> Estimate:
        return self._estimate("mfpt_ab")

    @property
    def mfpt_ba(self) -> Estimate:
        return self._estimate("mfpt_ba")

    @property
    def observables(self) -> dict[str, Observable]:
        """Those of the argument `observe`, by name."""
        return {
            name: Observable(
                *Estimate.of(means),
                Estimate.of(means["in_a"]),
                Estimate.of(means["in_b"]),
                Estimate.of(means["at_transition_state"]),
                Estimate.of(means["side_of_a"]),
                self._estimate("relaxation_time"),
                self.plots.get(f"Free energy along {name}", {}),
            )
            for name, means in self.summary.get("observables", {}).items()
        }

    def observe(self, values: Values, name: str = "observable") -> Observable:
        """Averages an array with a number for each frame. The fit is kept, and its analysis is made again."""
        if not isinstance(self._keeping, Scratch) or self._keeping.call is None:
            raise PfoldError("This result no longer has its input. Give the array to the fit, in `observe`.")
        (command, *files), options = self._keeping.call
        scratch = Scratch()
        scratch.lengths = self._keeping.lengths
        (folder := scratch.path / "run").mkdir()
        options = {
            **options,
            "out": folder,
            "observe_file": {name: scratch.per_frame("observable", values)},
            "observe": None,
        }
        if command == "committor":
            shutil.copy(self._file("checkpoint.pfold"), folder)
            options.update(resume=True, overwrite=False)
        _command.run([command, *_command.flags(options), "--", *files], False)
        return CommittorResult(folder).observables[name]

    def plot_free_energy(self, axes: Any = None) -> Any:
        """Along the committor's natural coordinate, with both wells."""
        return self.plot("Along the natural coordinate", axes)

    def plot_map(self, axes: Any = None) -> Any:
        """The free energy over two CVs, with the transition state and the current."""
        return self.plot("Free energy and reactive current", axes)

    def plot_flux(self, axes: Any = None) -> Any:
        """The flux by lag, which is level if the rates can be trusted."""
        return self.plot("Flux by lag", axes)


class MfptResult(Result):
    @cached_property
    def mfpt(self) -> Runs:
        """Each frame's mean time to reach A."""
        return self._runs("mfpt")


class ModesResult(Result):
    @cached_property
    def modes(self) -> Runs:
        """Arrays of frames by modes, the slowest first."""
        return self._runs("modes")

    @cached_property
    def labels(self) -> Runs:
        """The two states of the slowest process, for `committor`."""
        return self._runs("states")

    @property
    def timescales(self) -> list[Estimate]:
        return list(self.__getattr__("timescales"))


class NetworkResult(Result):
    @cached_property
    def committors(self) -> Runs:
        """Arrays of frames by states: the chance of reaching each state next."""
        return self._runs("committors")

    @property
    def rates(self) -> list[list[Estimate]]:
        """rates[i][j] is that of the direct passages from state i to state j."""
        return list(self.__getattr__("rates"))

    @property
    def populations(self) -> list[Estimate]:
        return list(self.__getattr__("populations"))

    def plot_network(self, axes: Any = None) -> Any:
        """The states by their populations, and the rates that stand out of the noise, per unit of time."""
        rates = np.array([[rate.value if rate.low > 0 else 0 for rate in row] for row in self.rates])
        return _plots.draw_network(self.summary["states"], [each.value for each in self.populations], rates, axes)


class AppliedResult(CommittorResult, MfptResult, ModesResult):
    """A model's values on other frames: `committor`, `mfpt` or `modes`, whichever it was fitted for."""


def _plain(value: Any) -> Any:
    if isinstance(value, list):
        return [_plain(each) for each in value]
    if isinstance(value, dict) and value.keys() == set(Estimate._fields):
        return Estimate.of(value)
    return {key: _plain(each) for key, each in value.items()} if isinstance(value, dict) else value
