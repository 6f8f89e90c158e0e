"""Make a trial's calls on our own library, with no compiler."""

import atexit
import ctypes
import shutil
import tempfile
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from pyshim._library import Library
from pyshim._locks import new_lock
from pyshim._paths import LIBRARY_DIR
from pyshim._witness.binding import Step
from pyshim._witness.callbacks import callbacks
from pyshim._witness.calling import Program
from pyshim._witness.trials import FATAL, Script, Trial, error_channel, script

_LOCK = new_lock()


class Answer(NamedTuple):
    """What a call reported: IFAIL (or IER) and 0, or IMSL's IERCD and N1RTY."""

    code: int
    severity: int


def values(trial: Trial) -> NDArray[np.float64]:
    """Return the watched values of all repetitions, in order."""
    return _Run(trial).finish()[0]


def answer(trial: Trial) -> Answer:
    """Return what the bad call of a refusal reports."""
    return _Run(trial).finish()[1]


def error_code(trial: Trial) -> int:
    """Return the IFAIL of a refusal, or IMSL's IERCD."""
    return answer(trial).code


@cache
def _library() -> ctypes.CDLL:
    """Load a copy, which has hidden streams and error settings of its own."""
    folder = tempfile.mkdtemp(prefix="pyshim-")
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    # The copy looks beside itself for LAPACK's loader, which finds its own libraries only from its real place.
    for bundled in LIBRARY_DIR.glob("*openblas.dll"):
        ctypes.CDLL(str(bundled))
    for backend in LIBRARY_DIR.glob("libg05_backend*"):
        Path(folder, backend.name).symlink_to(backend)
        with suppress(OSError):
            ctypes.CDLL(str(backend))
    library = ctypes.CDLL(shutil.copy(Library().path, folder))
    library.erset_(*[ctypes.byref(ctypes.c_int(0))] * 3)
    return library


class _Run:
    def __init__(self, trial: Trial) -> None:
        self._trial = trial
        pointers = {name: callback.pointer for name, callback in callbacks(trial.is_single).items()}
        self._program = Program(_library(), 32, pointers)

    def finish(self) -> tuple[NDArray[np.float64], Answer]:
        calls = script(self._trial)
        with _LOCK:
            try:
                outcome = self._perform(calls)
                self._program.check_fences()
            except ValueError as error:
                raise ValueError(f"{self._trial.key}: {error}") from error
            finally:
                self._prepare(calls.tidying)
        return outcome

    def _perform(self, calls: Script) -> tuple[NDArray[np.float64], Answer]:
        for given in calls.given:
            self._program.allocate(given)
        *earlier, last = *calls.seeding, *calls.steps
        self._prepare(earlier)
        seen: list[Any] = []
        arrays, channel = self._program.arrays, error_channel(last.routine)
        for result in self._program.calls(last):
            if channel and not self._trial.is_refusal:
                self._check(last)
            for variable in calls.watched:
                seen += arrays[variable].tolist() if variable else [result]
        return np.array(seen, dtype=np.float64), self._answer(last)

    def _prepare(self, steps: Iterable[Step]) -> None:
        for step in steps:
            for _ in self._program.calls(step):
                self._check(step)

    def _answer(self, step: Step) -> Answer:
        channel = error_channel(step.routine)
        if channel == "n1rty":
            return Answer(_library().iercd_(), _library().n1rty_(ctypes.byref(ctypes.c_int(1))))
        variable = step.argument(channel) if channel else None
        return Answer(int(self._program.arrays[variable][0]) if variable else 0, 0)

    def _check(self, step: Step) -> None:
        code, severity = self._answer(step)
        if severity >= FATAL or (code and not severity):
            raise ValueError(f"{step.routine.name} failed with code {code}")
