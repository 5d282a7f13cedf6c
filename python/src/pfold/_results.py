"""Run folders as Python objects."""

import csv
import html
import json
import math
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._command import PfoldError, warn
from ._inputs import File, InScratch

Runs = list[NDArray[np.float32]]


class Estimate(NamedTuple):
    """A number with its 95% interval. All three are NaN if the data do not hold it."""

    value: float
    low: float
    high: float

    def __str__(self) -> str:
        return f"{self.value:.3g} ({self.low:.3g} to {self.high:.3g})"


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


class AppliedResult(CommittorResult, MfptResult, ModesResult):
    """A model's values on other frames: `committor`, `mfpt` or `modes`, whichever it was fitted for."""


def _plain(value: Any) -> Any:
    if isinstance(value, list):
        return [_plain(each) for each in value]
    if isinstance(value, dict) and value.keys() == set(Estimate._fields):
        return Estimate(*(math.nan if value[key] is None else value[key] for key in Estimate._fields))
    return {key: _plain(each) for key, each in value.items()} if isinstance(value, dict) else value
