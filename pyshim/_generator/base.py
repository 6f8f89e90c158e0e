"""A state array with its lock: what all the methods of a Generator stand on."""

from __future__ import annotations

import functools
import threading
import weakref
from typing import TYPE_CHECKING, Any, Protocol, Self, TypeVar

from pyshim import _arguments, _core, _engine, _state
from pyshim._generator import arrays

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import ArrayLike

    from pyshim._types import State

_Result = TypeVar("_Result")
# By the address of the state, so that two generators on one array share a lock.
_LOCKS: weakref.WeakValueDictionary[int, Any] = weakref.WeakValueDictionary()
_LOCKS_GUARD = threading.Lock()


class _Sample(Protocol):
    def __call__(self, name: str, size: Any, out: Any, dtype: Any, /, *parameters: Any) -> _Result: ...  # type: ignore[type-var]


def lock_for(state: State) -> Any:
    with _LOCKS_GUARD:
        return _LOCKS.setdefault(state.__array_interface__["data"][0], threading.RLock())


class GeneratorBase:
    _state: State
    _sample: _Sample

    def __init__(
        self,
        seed: ArrayLike | np.random.SeedSequence | None = None,
        engine: str = "philox",
        *,
        subid: int | None = None,
    ) -> None:
        self._adopt(_state.new_state(seed, engine, subid))

    @classmethod
    def from_state(cls, state: State) -> Self:
        """A generator that draws from, and advances, this very array.

        Parameters
        ----------
        state : ndarray of int32
            A STATE from `pyshim.g05.g05kff` or from Fortran. One that would have to be copied is refused.
        """
        _engine.check_state(_arguments.state_array("from_state", state))
        generator = cls.__new__(cls)
        generator._adopt(state)
        return generator

    def _adopt(self, state: State) -> None:
        self._state = state
        self._lock = lock_for(state)
        self._sample = _core.Stream(state, self._lock, functools.partial(arrays.sample, state, self._lock)).sample

    @property
    def state(self) -> State:
        """The STATE array itself, which Fortran can advance too. Assign with ``rng.state[:] = saved``."""
        return self._state

    @property
    def engine(self) -> str:
        """The name of the base generator."""
        _engine.check_state(self._state)
        return _state.engine_name(self._state)
