"""Make bound calls on a shared library, through the Fortran ABI."""

import ctypes
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pyshim._witness.binding import Step, Variable

_FENCE = b"\xa5" * 256


class Program:
    """The memory of some variables, which keep their values from call to call. Each lies between two fences."""

    def __init__(self, library: ctypes.CDLL, integer_bits: int, callbacks: Mapping[str, object]) -> None:
        integer = {32: ctypes.c_int32, 64: ctypes.c_int64}[integer_bits]
        self._types: dict[str | None, Any] = {"int": integer, "logical": integer, "long": ctypes.c_int64}
        self._types |= {"real": ctypes.c_double, "single": ctypes.c_float, "char": ctypes.c_ubyte, None: None}
        self._library, self._callbacks = library, callbacks
        self._memory: dict[Variable, bytearray] = {}
        self.arrays: dict[Variable, NDArray[Any]] = {}

    def calls(self, step: Step) -> Iterator[Any]:
        """Make the call as often as the step says, and yield the function's value after each."""
        for variable in step.new:
            self.allocate(variable)
        actuals = [
            self._callbacks[actual] if isinstance(actual, str) else ctypes.c_void_p(self.arrays[actual].ctypes.data)
            for actual in step.actuals
        ]
        actuals += [
            ctypes.c_size_t(len(a.values)) for a in step.actuals if isinstance(a, Variable) and a.type == "char"
        ]
        function = self._library[step.routine.name + "_"]
        function.restype = self._types[step.routine.returns]
        ifail = step.argument("ifail")
        for _ in range(step.times):
            if ifail:
                self.arrays[ifail][0] = ifail.values[0]
            yield function(*actuals)

    def check_fences(self) -> None:
        """Raise if a routine has written past either end of a variable."""
        for variable, memory in self._memory.items():
            if not (memory.startswith(_FENCE) and memory.endswith(_FENCE)):
                raise ValueError(f"it wrote outside {variable.name}")

    def allocate(self, variable: Variable) -> None:
        """Give a variable its first values."""
        values = np.array(variable.values, dtype=self._types[variable.type])
        self._memory[variable] = bytearray(_FENCE + values.tobytes() + _FENCE)
        self.arrays[variable] = np.frombuffer(self._memory[variable], values.dtype, len(values), len(_FENCE))
