"""What all the functions share: the dicts that carry arrays between calls, and the vendor's errors."""

from __future__ import annotations

import functools
import reprlib
import warnings
from collections.abc import Callable, MutableMapping
from typing import Any, ParamSpec, TypeAlias, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pyshim import _arguments, _errors
from pyshim._errors import ArgumentTypeError, G05Error, ShapeError, refusal
from pyshim.rand import utils

Comm: TypeAlias = dict[str, Any]
Reals: TypeAlias = NDArray[np.float64]
Integers: TypeAlias = NDArray[np.int64]

_P = ParamSpec("_P")
_Result = TypeVar("_Result")
#: The routine of a refusal that is made here. The name of the function takes its place.
HERE = "rand"
_OUT_OF_MEMORY = -999
_MAKERS = {
    "state": "init_repeat or init_nonrepeat",
    "iref": "quasi_init or quasi_init_scrambled",
    "rcomm": "bb_init or bb_inc_init",
    "r": "a call that sets it up",
}


class _NotSetUpError(G05Error):
    """A dict lacks its array."""


def _worded(function: str, code: int | None, message: str) -> str:
    return f"(pyshim.rand.{function}{'' if code is None else f', code {code}:'})\n** {message.partition(': ')[2]}"


def _translated(function: str, routine: str, error: G05Error) -> utils.NagException:
    message = _worded(function, error.ifail, str(error))
    if isinstance(error, ArgumentTypeError):
        return utils.NagTypeError(message)
    if isinstance(error, _NotSetUpError):
        return utils.NagKeyError(message)
    if error.ifail == _OUT_OF_MEMORY:
        return utils.NagMemoryError(message)
    return (utils.NagShapeError if isinstance(error, ShapeError) else utils.NagValueError)(
        message, routine, error.ifail
    )


def fronts(routine: str) -> Callable[[Callable[_P, _Result]], Callable[_P, _Result]]:
    """Make a function report the failures of this routine as the vendor's package does."""

    def decorate(function: Callable[_P, _Result]) -> Callable[_P, _Result]:
        @functools.wraps(function)
        def call(*args: _P.args, **keywords: _P.kwargs) -> _Result:
            held: list[tuple[int, str]] = []
            token = _errors.held_warnings.set(held)
            try:
                result = function(*args, **keywords)
            except G05Error as error:
                if error.routine not in (routine, HERE):
                    raise  # from the caller's own variogram
                raise _translated(function.__name__, routine, error) from None
            except MemoryError as error:
                raise utils.NagMemoryError(_worded(function.__name__, None, f": {error}")) from None
            finally:
                _errors.held_warnings.reset(token)
            for code, message in held:
                warning = utils.NagAlgorithmicWarning(_worded(function.__name__, code, message))
                warning.errno, warning.return_data = code, result
                warnings.warn(warning, stacklevel=2)
            return result

        call.__doc__ = f"{function.__doc__}\n\n    The routine is `pyshim.g05.{routine}`.\n    "
        call.__module__ = "pyshim.rand"
        return call

    return decorate


def _dict(name: str, comm: Any) -> MutableMapping[str, Any]:
    if not isinstance(comm, dict | MutableMapping):
        raise refusal(HERE, f"{name} = {reprlib.repr(comm)}, but it must be a dict", ArgumentTypeError)
    return comm


def stored(comm: Comm | None, key: str) -> Any:
    name = "statecomm" if key == "state" else "comm"
    if key not in _dict(name, comm):
        raise refusal(HERE, f"{name} has no {key!r}; it must come from {_MAKERS[key]}", _NotSetUpError)
    return _dict(name, comm)[key]


def state(statecomm: Comm) -> Any:
    return stored(statecomm, "state")


def with_vector(comm: Comm | None, length: int | None, call: Callable[[Reals], _Result]) -> _Result:
    """Call with the R in `comm`; or, given a length, with a new one that `comm` gets if the call succeeds."""
    if length is None:
        return call(stored(comm, "r"))
    keeper, r = _dict("comm", comm), _arguments.new(np.float64, length)
    result = call(r)
    keeper["r"] = r
    return result


def by_mode(mode: int, comm: Comm | None, length: int, call: Callable[[Reals], _Result]) -> _Result | None:
    """Mode 0 sets up R and has no result, 2 sets it up and draws, and 1 and 3 draw from it."""
    mode = integer("mode", mode)
    result = with_vector(comm, None if mode in (1, 3) else length, call)
    return result if mode else None


def integer(name: str, value: Any) -> int:
    return _arguments.int_value(HERE, name, value)


def reals(name: str, value: ArrayLike | None, rank: int = 1) -> Reals:
    """None stands for an array that the routine will not read."""
    return _arguments.converted(HERE, name, () if value is None else value, np.float64, rank)


def widened(x: NDArray[np.int32]) -> Integers:
    """NumPy's default integers, so that the caller's arithmetic does not wrap at 2**31."""
    return x.astype(np.int64)
