"""The errors and warnings of `pyshim.rand`, under the names that ``naginterfaces.base.utils`` gives them."""

from __future__ import annotations

from typing import Any

from pyshim._errors import G05Error, G05Warning

__all__ = [
    "NagAlgorithmicMajorWarning",
    "NagAlgorithmicWarning",
    "NagCallbackTerminateWarning",
    "NagDeprecatedWarning",
    "NagException",
    "NagKeyError",
    "NagMemoryError",
    "NagShapeError",
    "NagTypeError",
    "NagValueError",
    "NagWarning",
]


class _Report(Exception):
    """`msg` is the text, `errno` the IFAIL value or None, and `return_data` the results of a call that warned."""

    errno: int | None = None
    return_data: Any = None

    @property
    def msg(self) -> str:
        return str(self.args[0]) if self.args else ""

    def __str__(self) -> str:
        return self.msg


class NagException(_Report):
    """Any error of `pyshim.rand`."""


class NagValueError(NagException, G05Error):
    """A value was refused, or the routine failed."""

    @property
    def errno(self) -> int | None:  # type: ignore[override]
        return self.ifail


class NagShapeError(NagValueError):
    """An array has the wrong shape."""


class NagTypeError(NagException, TypeError):
    """An argument has the wrong type."""


class NagKeyError(NagException, KeyError):
    """A `comm` or `statecomm` has not been set up."""


class NagMemoryError(NagException, MemoryError):
    """There is no room for a result."""


class NagWarning(_Report, G05Warning):
    """Any warning of `pyshim.rand`."""


class NagAlgorithmicWarning(NagWarning):
    """The results are valid, with a reservation."""


class NagAlgorithmicMajorWarning(NagWarning):
    """Never issued here; programs name it in their filters."""


class NagCallbackTerminateWarning(NagWarning):
    """Never issued here; programs name it in their filters."""


class NagDeprecatedWarning(NagWarning):
    """Never issued here; programs name it in their filters."""
