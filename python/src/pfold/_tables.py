"""Writes DataFrames and dictionaries as tables, with their columns matched by name."""

import csv
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from ._command import InputError, warn


def is_table(item: object) -> bool:
    structured = isinstance(item, np.ndarray) and item.dtype.names is not None
    return structured or isinstance(item, Mapping) or hasattr(item, "columns")


def write(tables: Sequence[Any], folder: Path) -> tuple[list[str], list[int]]:
    """Returns the files and their lengths."""
    keys = _keys(tables[0], 0)
    text = [
        key
        for key in keys
        if np.asarray(tables[0][key]).dtype.kind not in "biuf" and not _holds_numbers(tables[0][key])
    ]
    if text:
        warn(f"These columns hold no numbers, and are left out: {', '.join(map(str, text))}.")
    kept = [key for key in keys if key not in text]
    (folder / "data").mkdir()
    lengths = []
    for number, table in enumerate(tables):
        if different := set(keys) ^ set(_keys(table, number)):
            raise InputError(
                f"Trajectories 0 and {number} differ in the columns {sorted(map(str, different))}. Give each the same."
            )
        if not kept or not all(_holds_numbers(table[key]) for key in kept):
            raise InputError(f"Trajectory {number} lacks numbers in its columns. Give a number for each frame.")
        columns = [np.asarray(table[key], np.float64) for key in kept]
        if len({column.shape for column in columns}) > 1 or columns[0].ndim != 1:
            raise InputError(f"The columns of trajectory {number} differ in shape. Give each one number a frame.")
        with (folder / "data" / f"{number}.csv").open("w", encoding="utf-8", newline="") as file:
            # A DataFrame of an array numbers its columns from 0.
            names = [key if isinstance(key, str) else f"c{k + 1}" for k, key in enumerate(kept)]
            csv.writer(file, quoting=csv.QUOTE_ALL, lineterminator="\n").writerow(names)
            np.savetxt(file, np.column_stack(columns), "%.12e", ",")
        lengths.append(len(columns[0]))
    return [str(folder / "data" / f"{number}.csv") for number in range(len(tables))], lengths


def _keys(table: Any, number: int) -> list[Any]:
    keys = list(table.dtype.names if isinstance(table, np.ndarray) else getattr(table, "columns", table))
    if len(set(keys)) < len(keys):
        raise InputError(f"Trajectory {number} has two columns of one name. Rename one.")
    return keys


def _holds_numbers(column: Any) -> bool:
    try:
        np.asarray(column, np.float64)
    except (TypeError, ValueError):
        return False
    return np.asarray(column).dtype.kind not in "mMSU"
