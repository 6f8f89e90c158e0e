"""How a failure of the library reaches Python."""

from __future__ import annotations

import warnings
from contextvars import ContextVar
from typing import Any

from pyshim import _core

#: While this is a list, it gets the code and the message of each warning instead.
held_warnings: ContextVar[list[tuple[int, str]] | None] = ContextVar("held_warnings", default=None)


class G05Error(ValueError):
    """A routine refused its input or failed.

    Attributes
    ----------
    routine : str
        The routine or method.
    ifail : int or None
        Its error number; None if the input was refused before the library saw it.
    """

    __module__ = "pyshim"

    def __init__(self, message: str, routine: str = "", ifail: int | None = None) -> None:
        super().__init__(message)
        self.routine = routine
        self.ifail = ifail

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.args[0], self.routine, self.ifail)


class ArgumentTypeError(G05Error, TypeError):
    """An argument of the wrong type."""


class ShapeError(G05Error):
    """An array of the wrong shape."""


class G05Warning(UserWarning):
    """A routine gave a result, with a reservation."""

    __module__ = "pyshim"


def refusal(routine: str, message: str, kind: type[G05Error] = G05Error) -> G05Error:
    """The error for input that is refused in Python."""
    return kind(f"{routine}: {message}", routine)


def report(warning_codes: tuple[int, ...] = ()) -> None:
    """Raise this thread's last failure, or warn of it if its code is one of these."""
    routine, message, ifail = _core.last_failure()
    if ifail not in warning_codes:
        raise G05Error(f"{routine}: {message}", routine, ifail)
    if (held := held_warnings.get()) is None:
        warnings.warn(f"{routine}: {message}", G05Warning, stacklevel=3)
    else:
        held.append((ifail, f"{routine}: {message}"))
