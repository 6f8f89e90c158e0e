"""The native integers of the engine, and what they say about its uniforms."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from pyshim import _classic
from pyshim._generator.base import GeneratorBase

if TYPE_CHECKING:
    from pyshim._types import Shape

_BASIC_MULTIPLIER = slice(8, 12)
_STRIDE_BACK = 3


class RawMethods(GeneratorBase):
    def random_raw(self, size: Shape | None = None) -> Any:
        """The engine's native integers, as uint64. Each takes the place of one uniform.

        Parameters
        ----------
        size : int or tuple of ints, optional
            The shape of the result. Without it the result is one int.

        Notes
        -----
        The Wichmann-Hill engines have no integer of their own, and give the first 32 bits of the uniform.

        Examples
        --------
        >>> pyshim.Generator(1, engine="minstd").random_raw(2).tolist()  # powers of 16807
        [16807, 282475249]
        """
        words: Any = self._sample("random_raw", size, None, None)
        return words % 2**64 if size is None else words.view(np.uint64)

    def _congruence(self) -> tuple[int, int, int] | None:
        """The (a, c, m) that leads from one raw value to the next, if there is one. A leap-frog changes it."""
        with self._lock:
            engine, state = self.engine, self._state.copy()
        if engine == "basic":
            return sum(int(limb) << 15 * k for k, limb in enumerate(state[_BASIC_MULTIPLIER])) % 2**59, 0, 2**59
        if not (step := _classic.congruence(engine, state)):
            return None
        (a, c, m), stride = step, int(state[state[0] - _STRIDE_BACK])
        series = stride if a == 1 else (pow(a, stride, m * (a - 1)) - 1) // (a - 1)
        return pow(a, stride, m), c * series % m, m
