"""Keeps one Java process between calls, on pipes, so that later calls find pfold's code compiled."""

import atexit
import base64
import os
import shutil
import subprocess
import threading
from collections.abc import Callable, Sequence
from pathlib import Path

SECONDS_TO_STOP = 10
MARK = "\x01"
OPTIONS = "-Dfile.encoding=UTF-8 -Dstdout.encoding=UTF-8 -Dstderr.encoding=UTF-8 -XX:-ShrinkHeapInSteps "


class PfoldError(RuntimeError):
    """pfold could not be started, or failed for another reason than its input."""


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


class Java:
    """A running pfold. The arguments of a call go through its input, so no shell ever reads them."""

    def __init__(self) -> None:
        self.surroundings = _surroundings()
        command = [*launcher(), "serve-python"]
        try:
            self.process = subprocess.Popen(
                command,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                env={**os.environ, "PFOLD_JAVA_OPTS": OPTIONS + os.environ.get("PFOLD_JAVA_OPTS", "")},
                encoding="utf-8",
                errors="replace",
                # Ctrl-C at a prompt is not meant for it.
                start_new_session=True,
            )
        except OSError as failure:
            raise PfoldError(f"Cannot start {command[0]}: {failure.strerror}. Set PFOLD to pfold's launcher.") from None

    def call(self, arguments: Sequence[str], hear: Callable[[str], None]) -> tuple[int, str]:
        """Returns the exit code and the printed result. Messages go to `hear` as they come."""
        assert self.process.stdin and self.process.stdout
        request = ",".join(base64.b64encode(word.encode("utf-8", "replace")).decode() for word in arguments)
        try:
            print(request, file=self.process.stdin, flush=True)
        except OSError:
            pass  # It has ended, and its last words say why.
        printed: list[str] = []
        for line in self.process.stdout:
            other, _, own = line.rstrip("\r\n").partition(MARK)
            if other:
                hear(other)
            if own.startswith("x"):
                return int(own[1:]), "".join(printed)
            if own.startswith("o"):
                printed.append(own[1:] + "\n")
            elif own:
                hear(own[1:])
        return self.process.wait() or 1, ""

    def stop(self) -> None:
        """The end of its input asks it to stop. A fit gets a moment to write its checkpoint."""
        try:
            self.process.communicate(timeout=SECONDS_TO_STOP)
        except (subprocess.TimeoutExpired, OSError):
            pass
        finally:
            self.process.kill()
            self.process.wait()


_idle: list[Java] = []
_lock = threading.Lock()


def call(arguments: Sequence[str], hear: Callable[[str], None]) -> tuple[int, str]:
    """Runs a command in the idle process, or in a new one if that is busy, dead or was started elsewhere."""
    with _lock:
        java = _idle.pop() if _idle else None
    if java and (java.process.poll() is not None or java.surroundings != _surroundings()):
        java.stop()
        java = None
    java = java or Java()
    code = 1
    try:
        code, printed = java.call(arguments, hear)
        return code, printed
    finally:
        # After anything worse than bad input, its state is unknown.
        with _lock:
            kept = code in (0, 2) and not _idle
            if kept:
                _idle.append(java)
        if not kept:
            java.stop()


def _surroundings() -> tuple[str, dict[str, str]]:
    """Java can change neither its folder nor its environment."""
    return os.getcwd(), dict(os.environ)


@atexit.register
def _stop_idle() -> None:
    while _idle:
        _idle.pop().stop()


def _disown() -> None:
    """A forked copy of Python must neither use its parent's process nor keep it alive."""
    global _lock
    _lock = threading.Lock()
    while _idle:
        process = _idle.pop().process
        process.returncode = 0
        for pipe in process.stdin, process.stdout:
            if pipe:
                pipe.close()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_disown)
