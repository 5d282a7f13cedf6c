"""Draws the pictures of a report with matplotlib, from the numbers in plots.json."""

import importlib
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._command import PfoldError

WEAKEST_ARROW = 0.08


def draw(plot: Mapping[str, Any], axes: Any = None) -> Any:
    axes = _or_new(axes)
    if "bars" in plot:
        axes.barh([_plain(bar["name"]) for bar in plot["bars"]][::-1], [bar["length"] for bar in plot["bars"]][::-1])
        return axes
    if "heat" in plot:
        _draw_heat(plot["heat"], axes)
    for series in plot["series"]:
        _draw_series(series, axes)
    for mark in plot["marks"]:
        if "y" in mark:
            circle = {"boxstyle": "circle", "color": "white"}
            axes.text(mark["x"], mark["y"], mark["label"], ha="center", va="center", bbox=circle)
        else:
            axes.axvline(mark["x"], color="grey", linestyle=":", label=mark["label"])
    axes.set(xlabel=_plain(plot["x"]["label"]), ylabel=_plain(plot["y"]["label"]))
    axes.set(xscale="log" if plot["x"]["log"] else "linear", yscale="log" if plot["y"]["log"] else "linear")
    if len(plot["series"]) > 1:
        axes.legend()
    return axes


def draw_network(
    names: Sequence[str], populations: Sequence[float], rates: NDArray[np.float64], axes: Any = None
) -> Any:
    """A rate of 0 has no arrow."""
    axes = _or_new(axes)
    places = np.exp(1j * np.pi * (1 - 2 * np.arange(len(names)) / len(names)))
    fluxes = np.asarray(populations)[:, None] * rates
    axes.scatter(places.real, places.imag, 500 + 2500 * np.asarray(populations), "#d6e8f5", zorder=2)
    for name, place in zip(names, places):
        axes.text(place.real, place.imag, _plain(name), ha="center", va="center")
    for source, target in zip(*np.nonzero(rates)):
        start, end = places[source], places[target]
        arrow = {"arrowstyle": "->", "connectionstyle": "arc3,rad=0.15", "shrinkA": 30, "shrinkB": 30, "color": "grey"}
        width = 0.5 + 3 * np.sqrt(fluxes[source, target] / fluxes.max())
        axes.annotate("", (end.real, end.imag), (start.real, start.imag), arrowprops={**arrow, "linewidth": width})
        middle = (start + end) / 2 - 0.13j * (end - start)
        axes.text(middle.real, middle.imag, f"{rates[source, target]:.2g}", ha="center", va="center")
    axes.set(xlim=(-1.4, 1.4), ylim=(-1.4, 1.4), aspect="equal")
    axes.set_axis_off()
    return axes


def _or_new(axes: Any) -> Any:
    try:
        return axes or importlib.import_module("matplotlib.pyplot").subplots()[1]
    except ImportError:
        raise PfoldError("Plots need matplotlib. Install it, or read the numbers from `plots`.") from None


def _draw_series(series: Mapping[str, Any], axes: Any) -> None:
    x, y, name = _numbers(series["x"]), _numbers(series["y"]), _plain(series["name"])
    low, high = (_numbers(series.get(end, y)) for end in ("low", "high"))
    if series["kind"] == "points":
        axes.errorbar(x, y, [y - low, high - y], fmt="o", label=name)
    elif series["kind"] == "bars":
        axes.bar(x, y, label=name)
    else:
        (line,) = axes.plot(x, y, "--" if series["kind"] == "guide" else "-", label=name)
        axes.fill_between(x, low, high, color=line.get_color(), alpha=0.2, linewidth=0)


def _draw_heat(heat: Mapping[str, Any], axes: Any) -> None:
    x, y, values = _numbers(heat["x"]), _numbers(heat["y"]), _numbers(heat["values"]).T
    axes.figure.colorbar(axes.pcolormesh(x, y, values), ax=axes, label=heat["colour"]["label"])
    centres = np.meshgrid((x[1:] + x[:-1]) / 2, (y[1:] + y[:-1]) / 2)
    if "field" in heat:
        axes.contour(*centres, _numbers(heat["field"]).T, heat["levels"], colors="red", linestyles=["--", "-", "--"])
    if "flowX" in heat:
        flow = _numbers(heat["flowX"]).T, _numbers(heat["flowY"]).T
        shown = np.isfinite(values) & (np.hypot(*flow) > WEAKEST_ARROW * np.hypot(*flow).max())
        if shown.any():
            axes.quiver(*(each[shown] for each in (*centres, *flow)), color="white", pivot="middle")


def _numbers(values: Any) -> NDArray[np.float64]:
    return np.array(values, np.float64)


def _plain(text: str) -> str:
    """matplotlib would take a name with dollars for a formula."""
    return text.replace("$", r"\$")
