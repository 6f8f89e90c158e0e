"""A state array with its lock: what all the methods of a Generator stand on."""

from __future__ import annotations

import functools
import threading
import weakref
from typing import TYPE_CHECKING, Any, Protocol, Self, TypeVar

import numpy as np

from pyshim import _arguments, _core, _engine, _state
from pyshim._errors import refusal
from pyshim._generator import arrays
from pyshim._generator.lineage import Lineage

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    from pyshim._bit_generator import BitGenerator
    from pyshim._types import State

_Result = TypeVar("_Result")
_PICKLE_FORMAT = 1
_REBUILT = ("_state", "_lock", "_lineage", "_sample")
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
        **parameters: Any,
    ) -> None:
        self._adopt(_state.new_state(seed, engine, subid, **parameters))
        if hasattr(seed, "spawn_key"):
            self._lineage = Lineage(seed)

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
        self._lineage = Lineage(state.copy())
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

    @property
    def bit_generator(self) -> BitGenerator:
        """A `pyshim.BitGenerator` on this same state, for NumPy, SciPy, pandas and Numba."""
        from pyshim._bit_generator import BitGenerator

        return BitGenerator(self)

    def __repr__(self) -> str:
        """The engine, and a checksum that tells whether two generators stand at the same place."""
        import zlib

        try:
            with self._lock:
                fields = {"engine": self.engine, **_state.parameters_of(self._state)}
                digest = zlib.crc32(self._state[: self._state[0]].astype("<i4").tobytes())
        except ValueError:
            return f"<{type(self).__name__} with a corrupt state>"
        described = " ".join(f"{name}={value!r}" for name, value in fields.items())
        return f"<{type(self).__name__} {described} state={digest:08x}>"

    def __getstate__(self) -> dict[str, Any]:
        """Plain Python values only, so that no later NumPy can make an old pickle unreadable."""
        with self._lock:
            saved = {"format": _PICKLE_FORMAT, "state": self._state.tolist(), "lineage": self._lineage.saved()}
        extras = {name: value for name, value in vars(self).items() if name not in _REBUILT}
        return saved | {"attributes": extras} if extras else saved

    def __setstate__(self, saved: dict[str, Any]) -> None:
        if saved.get("format") != _PICKLE_FORMAT:
            found = f"the pickle has format {saved.get('format')!r}"
            raise refusal("Generator", f"{found}, but this release reads format {_PICKLE_FORMAT}; upgrade pyshim")
        state = np.array(saved["state"], np.int32)
        _engine.check_state(state)
        self._adopt(state)
        self._lineage = Lineage.restored(saved["lineage"])
        vars(self).update(saved.get("attributes", {}))
