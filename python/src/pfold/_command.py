"""Runs a pfold command, and turns its messages into warnings and exceptions."""

import sys
import warnings
from collections.abc import Mapping, Sequence

from . import _java
from ._java import PfoldError

__all__ = ["InputError", "PfoldError", "PfoldWarning", "flags", "run", "warn"]


class InputError(PfoldError, ValueError):
    """pfold refused its input. The message names the place and the remedy."""


class PfoldWarning(UserWarning):
    """A warning of pfold's, or a verdict that is not good."""


def flags(options: Mapping[str, object]) -> list[str]:
    """Turns state_a="x < 0" into --state-a. A list repeats its flag, and a dictionary gives KEY=VALUE."""
    words: list[str] = []
    for name, value in options.items():
        flag = "--" + name.replace("_", "-")
        if value is True:
            words.append(flag)
        elif name == "map" and isinstance(value, (list, tuple)):
            words += [flag, *map(str, value)]
        elif isinstance(value, Mapping):
            words += [f"{flag}={key}={each}" for key, each in value.items()]
        elif isinstance(value, (list, tuple)):
            words += [f"{flag}={each}" for each in value]
        elif value is not None and value is not False:
            words.append(f"{flag}={value}")
    return words


def run(arguments: Sequence[str], progress: bool) -> str:
    """Returns what the command printed as its result."""
    messages: list[str] = []

    def hear(line: str) -> None:
        if not line.startswith("WARNING: Using incubator"):
            messages.append(line)
            if progress and not line.startswith(("Warning: ", "pfold: ", "See '")):
                print(line, file=sys.stderr, flush=True)

    code, result = _java.call(arguments, hear)
    for message in messages:
        if message.startswith("Warning: "):
            warn(message.removeprefix("Warning: "))
    if code:
        first = max((k for k, message in enumerate(messages) if message.startswith("pfold: ")), default=0)
        reason = "\n".join(messages[first:]).removeprefix("pfold: ") or f"pfold ended with {code}."
        raise (InputError if code == 2 else PfoldError)(reason)
    return result


def warn(message: str) -> None:
    """Blames the first caller outside this package."""
    level, frame = 2, sys._getframe(1)
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, PfoldWarning, stacklevel=level)
