"""What surrounds a call of loaded Fortran: a lock, and the way of its output. guard.c calls `fail` and `relay`."""

import os
import sys
import tempfile
import threading
from collections.abc import Callable
from typing import IO, Any, NoReturn

from pyshim import G05Error

_STANDARD_OUTPUT = 1


class _Diversion:
    """Carries what Fortran prints to a `sys.stdout` that is not the process's own, as in a notebook."""

    def __init__(self) -> None:
        self._file: IO[bytes] | None = None
        self._original: int | None = None

    @property
    def is_on(self) -> bool:
        return self._original is not None

    def start(self) -> None:
        if self._file is None:
            self._file = tempfile.TemporaryFile(buffering=0)  # noqa: SIM115 (it serves all later calls)
        self._original = os.dup(_STANDARD_OUTPUT)
        os.dup2(self._file.fileno(), _STANDARD_OUTPUT)

    def stop(self) -> None:
        if self._file is None or self._original is None:
            return
        # Restore first: sys.stdout may itself write to the descriptor.
        original, self._original = self._original, None
        os.dup2(original, _STANDARD_OUTPUT)
        os.close(original)
        if self._file.tell():
            self._file.seek(0)
            printed = self._file.read()
            self._file.seek(0)
            self._file.truncate()
            sys.stdout.write(printed.decode(errors="replace"))
            sys.stdout.flush()


_lock = threading.RLock()
_diversion = _Diversion()


def _start_afresh() -> None:
    global _lock, _diversion  # a forked child must share neither with its parent
    _lock, _diversion = threading.RLock(), _Diversion()


os.register_at_fork(after_in_child=_start_afresh)


def enter(function: Callable[..., Any], arguments: dict[str, Any]) -> Any:
    """Call an f2py function. One thread at a time does, since old code keeps its variables in static memory."""
    with _lock:
        stream = sys.stdout
        if stream is None or _diversion.is_on:
            return function(**arguments)
        if sys.stdout is sys.__stdout__:
            stream.flush()
            return function(**arguments)
        try:
            _diversion.start()
            return function(**arguments)
        finally:
            _diversion.stop()


def relay() -> None:
    """Pass on what has been printed so far."""
    if _diversion.is_on:
        _diversion.stop()
        _diversion.start()


def fail(routine: bytes, ifail: int, message: bytes) -> NoReturn:
    """Raise the exception for a failure of libg05's `routine`, or, without one, for a stop of the user's code."""
    text = message.decode(errors="replace")
    if routine:
        raise G05Error(f"{routine.decode()}: {text}", routine.decode(), ifail)
    raise RuntimeError(f"the Fortran code stopped: {text}")
