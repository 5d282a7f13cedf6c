"""Finds the pfold command and runs it."""

import os
import shutil
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path

SECONDS_TO_STOP = 10


class PfoldError(RuntimeError):
    """pfold could not be started, or failed for another reason than its input."""


class InputError(PfoldError, ValueError):
    """pfold refused its input. The message names the place and the remedy."""


class PfoldWarning(UserWarning):
    """A warning of pfold's, or a verdict that is not good."""


def launcher() -> list[str]:
    """That of $PFOLD, or else the one in this package, or else the one on the path."""
    own = Path(__file__).parent / "_home" / "bin"
    if named := os.environ.get("PFOLD"):
        return [named]
    if own.is_dir():
        return [str(own / "pfold.cmd")] if os.name == "nt" else ["sh", str(own / "pfold")]
    if found := shutil.which("pfold"):
        return [found]
    raise PfoldError("This package came without pfold's jars. Put pfold on the path, or set PFOLD to its launcher.")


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
    command = [*launcher(), *arguments]
    messages: list[str] = []
    with tempfile.TemporaryFile("w+", encoding="utf-8", errors="replace") as printed:
        process = _start(command, printed.fileno())
        try:
            for line in process.stderr or ():
                if not line.startswith("WARNING: Using incubator"):
                    messages.append(line.rstrip())
                    if progress and not line.startswith(("Warning: ", "pfold: ", "See '")):
                        print(line, end="", file=sys.stderr, flush=True)
            process.wait()
        finally:
            _stop(process)
        printed.seek(0)
        result = printed.read()
    for message in messages:
        if message.startswith("Warning: "):
            warn(message.removeprefix("Warning: "))
    if process.returncode:
        first = max((k for k, message in enumerate(messages) if message.startswith("pfold: ")), default=0)
        reason = "\n".join(messages[first:]).removeprefix("pfold: ") or f"pfold ended with {process.returncode}."
        raise (InputError if process.returncode == 2 else PfoldError)(reason)
    return result


def warn(message: str) -> None:
    """Blames the first caller outside this package."""
    level, frame = 2, sys._getframe(1)
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, PfoldWarning, stacklevel=level)


def _start(command: list[str], output: int) -> subprocess.Popen[str]:
    options = "-Dfile.encoding=UTF-8 -Dstdout.encoding=UTF-8 -Dstderr.encoding=UTF-8 "
    environment = {**os.environ, "PFOLD_JAVA_OPTS": options + os.environ.get("PFOLD_JAVA_OPTS", "")}
    try:
        return subprocess.Popen(
            command,
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=subprocess.PIPE,
            env=environment,
            encoding="utf-8",
            errors="replace",
        )
    except OSError as failure:
        raise PfoldError(f"Cannot start {command[0]}: {failure.strerror}. Set PFOLD to pfold's launcher.") from None


def _stop(process: subprocess.Popen[str]) -> None:
    """After Ctrl-C, pfold gets a moment to write its checkpoint."""
    try:
        process.terminate()
        process.communicate(timeout=SECONDS_TO_STOP)
    except subprocess.TimeoutExpired:
        pass
    finally:
        process.kill()
        process.wait()
