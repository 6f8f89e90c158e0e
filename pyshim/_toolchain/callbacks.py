"""A Python function in the place of a dummy procedure."""

import inspect
import warnings
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from pyshim._errors import G05Warning
from pyshim._toolchain.values import scalar


class Actual(NamedTuple):
    """What Fortran passes to a callback."""

    text: str
    is_array: bool
    may_be_set: bool  # f2py then hands a scalar over as an array of one element


class Interface(NamedTuple):
    """How Fortran calls a dummy procedure. `is_declared` if an interface block says which arguments are set."""

    actuals: list[Actual]
    is_function: bool
    is_declared: bool


class Callback:
    """f2py calls this with all the arguments. It stores what the function returns in those that are outputs."""

    def __init__(self, name: str, function: Callable[..., Any], interface: Interface) -> None:
        self._name, self._function, self._interface = name, function, interface
        self._most = _most_arguments(function)

    def __call__(self, *given: Any) -> Any:
        actuals = self._interface.actuals
        passed, extra = given[: len(actuals)], given[len(actuals) :]  # the latter are f2py's NAME_extra_args
        values = [
            scalar(value.item(), partial(self._store, actual, value))
            if actual.may_be_set and not actual.is_array
            else value
            for actual, value in zip(actuals, passed, strict=True)
        ]
        returned = self._function(*values[: max(self._most - len(extra), 0)], *extra)
        results = list(returned) if isinstance(returned, tuple) else [] if returned is None else [returned]
        answer = results.pop(0) if self._interface.is_function and results else None
        if results and (outputs := [pair for pair in zip(actuals, passed, strict=True) if pair[0].may_be_set]):
            self._deliver(results, outputs)
        return answer

    def _deliver(self, results: list[Any], outputs: list[tuple[Actual, Any]]) -> None:
        """Match from the end, where Fortran's custom puts outputs: arrays to arrays, and scalars to scalars."""
        if len(outputs) == 1 and outputs[0][0].is_array and len(results) == outputs[0][1].size > 1:
            results = [results]  # a tuple of the elements
        if any(result is view for result in results for _, view in outputs):  # filled in place, and returned too
            outputs, results = (
                [(actual, view) for actual, view in outputs if not any(view is result for result in results)],
                [result for result in results if not any(view is result for _, view in outputs)],
            )
        # Declared outputs are filled from the first, so that a trailing flag can be left out.
        order = 1 if self._interface.is_declared else -1
        remaining, pairs = iter(outputs[::order]), []
        for result in results[::order]:
            found = next((pair for pair in remaining if pair[0].is_array == bool(np.ndim(result))), None)
            if found is None or np.asarray(result).dtype.kind not in "biufc":
                names = ", ".join(actual.text for actual, _ in outputs) or "filled in place"
                message = f"what the callback {self._name} returned is dropped: it does not fit its outputs ({names})"
                warnings.warn(message, G05Warning, stacklevel=2)
                return
            pairs.append((*found, result))
        for actual, view, result in pairs:
            self._store(actual, view, result)

    def _store(self, actual: Actual, view: Any, value: Any) -> None:
        if np.shape(value) != (view.shape if actual.is_array else ()):
            wanted = f"has shape {view.shape}" if actual.is_array else "is a scalar"
            raise ValueError(
                f"the callback {self._name} gave shape {np.shape(value)} for {actual.text}, which {wanted}"
            )
        if not np.array_equal(view.reshape(np.shape(value)), value):  # it may be a caller's constant
            view[...] = value


def _most_arguments(function: Callable[..., Any]) -> int:
    """As under f2py, a function that takes fewer arguments than Fortran passes gets the first ones."""
    code = getattr(function, "__code__", None)
    if code is None or code.co_flags & inspect.CO_VARARGS:
        return 1 << 30
    return int(code.co_argcount) - inspect.ismethod(function)
