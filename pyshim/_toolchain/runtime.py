"""What surrounds a call of loaded Fortran: a lock, and the way of its output. The guard calls `fail` and `relay`."""

import ctypes
import itertools
import os
import sys
import tempfile
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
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


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_start_afresh)


@contextmanager
def exclusive() -> Iterator[None]:
    """Keep other threads out of loaded Fortran, so that a task can seed, set variables and run as one step.

    It holds back calls of loaded code, uses of its variables, and other such blocks. It does not hold back a thread
    that draws through `pyshim.g05` or `pyshim.imsl` outside one.

    Examples
    --------
    >>> def replicate(seed):  # doctest: +SKIP
    ...     with pyshim.exclusive():
    ...         g05.g05cbf(seed)
    ...         model.params.rate = 0.3
    ...         return model.simulate()
    """
    with _lock:
        yield


def lock() -> Any:
    """Return the lock on loaded code."""
    return _lock


class Owner:
    """Loaded code as the owner of Fortran units. Those of one `family` share theirs."""

    _numbers = itertools.count(1)

    def __init__(self, guard: ctypes.PyDLL, family: int | None = None) -> None:
        self._guard = guard
        self._code = self.new_family()
        self._identity = bytes((ctypes.c_int64 * 2)(self._code, family or self._code))
        self._next = (ctypes.c_char * len(self._identity)).in_dll(guard, "guard_next_owner")

    @classmethod
    def new_family(cls) -> int:
        """Return a number that no owner has."""
        return next(cls._numbers)

    def close_units(self, *, goes_on: bool) -> None:
        """Close what this code has opened. If it `goes_on` and uses such a unit, that is an error."""
        with _lock:
            self._guard.guard_close_units(self._code, goes_on)

    def enter(self, function: Callable[..., Any], arguments: dict[str, Any]) -> Any:
        """Call a guarded function. One thread at a time does, since old code keeps its variables in static memory."""
        with _lock:
            self._next.raw = self._identity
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


class StoppedError(RuntimeError):
    """Fortran has stopped, as `statement` says. Its process would have ended with `status`."""

    def __init__(self, statement: str, status: int) -> None:
        super().__init__(f"the Fortran code stopped: {statement}")
        self.statement, self.status = statement, status

    def __reduce__(self) -> tuple[Any, ...]:
        """Let a worker send it home."""
        return type(self), (self.statement, self.status)


def fail(routine: bytes, code: int, message: bytes) -> NoReturn:
    """Raise the exception for a failure of libg05's `routine`, or, without one, for a stop of the user's code."""
    text = message.decode(errors="replace")
    if routine:
        raise G05Error(f"{routine.decode()}: {text}", routine.decode(), code)
    raise StoppedError(text, code)
