"""Any of our states as a `numpy.random.BitGenerator`."""

from __future__ import annotations

import copy
from typing import TYPE_CHECKING, Any, ClassVar, Self

import numpy as np

from pyshim import _arguments, _bits, _state
from pyshim._errors import refusal

if TYPE_CHECKING:
    from collections.abc import Mapping

    from pyshim._generator import Generator
    from pyshim._types import State


class _CheckingLock:
    """NumPy takes this around every draw, which is the one place where a fault can be raised."""

    def __init__(self, lock: Any, source: _bits.Source) -> None:
        self.acquire, self.release = lock.acquire, lock.release
        self._take_fault = source.take_fault

    def __enter__(self) -> None:
        self.acquire()

    def __exit__(self, *_: object) -> None:
        try:
            if self._take_fault():
                raise refusal("BitGenerator", "the state is corrupt, or stuck at one value")
        finally:
            self.release()


class BitGenerator(np.random.BitGenerator):
    """A state as the source of `numpy.random.Generator`, and so of SciPy, pandas and Numba.

    Doubles are the engine's own uniforms, except that 1 becomes the double below it. A 32-bit integer is the leading
    bits of a uniform (of several, for an engine with fewer bits), and a 64-bit integer is two of those.

    Parameters
    ----------
    state : ndarray of int32, Generator, int, SeedSequence or None
        A STATE array or a `pyshim.Generator`, which is shared and not copied. A seed makes a new Philox state.

    Examples
    --------
    >>> from pyshim import g05
    >>> np.random.Generator(BitGenerator(g05.g05kff(1, 1, [1762543]))).random(3).round(4)
    array([0.6364, 0.1065, 0.746 ])
    """

    __module__ = "pyshim"
    # Slots cannot be cleared through __dict__, and NumPy holds a bare pointer to the source.
    __slots__ = ("_bits", "_generator", "_guard", "_source")
    # Each of the two classes makes the other, so the package hands that one in.
    _generator_type: ClassVar[type[Generator]]

    def __init__(self, state: State | Generator | int | np.random.SeedSequence | None = None) -> None:
        if hasattr(self, "_source"):
            raise refusal("BitGenerator", "it already has a state; make a new one, or assign to .state")
        if isinstance(state, self._generator_type):
            generator = state
        elif state is None or isinstance(state, int | np.integer | np.random.SeedSequence):
            generator = self._generator_type(state)
        else:
            generator = self._generator_type.from_state(_arguments.state_array("BitGenerator", state))
        with generator._lock:
            self._bits = _state.leading_bits(generator.state)
            super().__init__(generator._lineage.seed_seq)
        self._generator: Generator = generator
        self._source = _bits.Source(self.capsule, generator.state, self._bits)
        self._guard = _CheckingLock(generator._lock, self._source)

    @property
    def lock(self) -> Any:  # type: ignore[override]
        """The lock of every generator on this state."""
        return self._guard

    @property
    def state(self) -> dict[str, Any]:
        """A snapshot, as with NumPy's bit generators. Assigning one writes it into the shared array."""
        with self._generator._lock:
            words = self._generator.state.copy()
        return {"bit_generator": type(self).__name__, "state": {"words": words}}

    @state.setter
    def state(self, value: Mapping[str, Any]) -> None:
        try:
            given = value["state"]["words"]
        except (KeyError, IndexError, TypeError):
            raise refusal("BitGenerator", "state must be a dict that .state gave") from None
        words = _arguments.converted("BitGenerator", "state", given, np.int32, 1, copy=True)
        other, own = self._generator.from_state(words), self._generator
        if words[0] > own.state.size or _state.leading_bits(words) != self._bits:
            raise refusal("BitGenerator", f"the state is of {other!r}, which cannot replace that of {own!r}")
        with own._lock:
            own.state[: words[0]] = words[: words[0]]

    def random_raw(self, size: Any = None, output: bool = True) -> Any:
        """The 64-bit integers that NumPy sees. `Generator.random_raw` gives the engine's native ones."""
        with self._guard:
            return super().random_raw(size, output)  # type: ignore[call-overload]

    def spawn(self, n_children: int) -> list[Self]:
        """Bit generators on the states of `Generator.spawn`."""
        return [type(self)(child) for child in self._generator.spawn(n_children)]

    def jumped(self, jumps: int = 1) -> Self:
        """A bit generator on the state of `Generator.jumped`."""
        return type(self)(self._generator.jumped(jumps))

    def advance(self, delta: int) -> Self:
        """Skip `delta` uniforms in place, and return this bit generator."""
        self._generator.advance(delta)
        return self

    def __copy__(self) -> Self:
        return type(self)(copy.copy(self._generator))

    def __reduce__(self) -> tuple[Any, ...]:
        """NumPy 1 unpacks three items."""
        return type(self), (self._generator,), None

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self._generator!r})"
