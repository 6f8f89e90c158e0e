"""A Python function as the procedure argument of a Fortran routine."""

from __future__ import annotations

import ctypes
import math
from collections.abc import Callable
from typing import Any

from pyshim._errors import ArgumentTypeError, refusal

_CTYPES: dict[str, Any] = {
    "int": ctypes.c_int32,
    "logical": ctypes.c_int32,
    "long": ctypes.c_int64,
    "real": ctypes.c_double,
    "single": ctypes.c_float,
}


class Callback:
    """The function gets the scalar inputs and returns the one output.

    An exception cannot pass through Fortran. It is kept, and the routine gets NaN from then on, which makes it give up.
    `kinds` holds the type, the intent (or "result") and whether it is an array, for each argument.
    """

    def __init__(
        self, routine: str, name: str, function: Callable[..., float], kinds: list[tuple[str, str, bool]]
    ) -> None:
        if not callable(function):
            raise refusal(routine, f"{name} = {function!r}, but it must be callable", ArgumentTypeError)
        pending: list[BaseException] = []
        inputs = [i for i, (_, intent, is_array) in enumerate(kinds) if intent == "in" and not is_array]
        outputs = [i for i, (_, intent, is_array) in enumerate(kinds) if intent == "out" and not is_array]

        def call(*pointers: Any) -> float:
            value = math.nan
            try:
                if not pending:
                    value = float(function(*(pointers[i][0] for i in inputs)))
            except BaseException as error:
                pending.append(error)
            for i in outputs:
                pointers[i][0] = value
            return value

        result = next((_CTYPES[type_] for type_, intent, _ in kinds if intent == "result"), None)
        arguments = [ctypes.POINTER(_CTYPES[type_]) for type_, intent, _ in kinds if intent != "result"]
        self._pending = pending
        self._thunk = ctypes.CFUNCTYPE(result, *arguments)(call)
        self.address = ctypes.cast(self._thunk, ctypes.c_void_p).value

    def raise_pending(self) -> None:
        if self._pending:
            raise self._pending.pop()
