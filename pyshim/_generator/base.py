"""A state array with its lock: what all the methods of a Generator stand on."""

from __future__ import annotations

import copyreg
import functools
import os
import weakref
from typing import TYPE_CHECKING, Any, Protocol, Self, TypeVar

import numpy as np

from pyshim import _arguments, _core, _engine, _state
from pyshim._errors import ArgumentTypeError, G05Error, refusal
from pyshim._generator import arrays
from pyshim._generator.bit_generator import BitGenerator
from pyshim._generator.lineage import Lineage
from pyshim._locks import new_lock

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    from pyshim._types import State

    # The derived stub names the real base. Here its many overloads would each have to be matched.
    _NumPyGenerator = object
else:
    _NumPyGenerator = np.random.Generator

_Result = TypeVar("_Result")
_PICKLE_FORMAT = 1
_REBUILT = ("_state", "_lock", "_lineage", "_sample", "_bits")
# By the address of the state, so that two generators on one array share a lock.
_LOCKS: weakref.WeakValueDictionary[int, Any] = weakref.WeakValueDictionary()
_LOCKS_GUARD = new_lock()


class _Sample(Protocol):
    def __call__(self, name: str, size: Any, out: Any, dtype: Any, /, *parameters: Any) -> _Result: ...  # type: ignore[type-var]


def lock_for(state: State) -> Any:
    with _LOCKS_GUARD:
        return _LOCKS.setdefault(state.__array_interface__["data"][0], new_lock())


def is_state(words: State) -> bool:
    try:
        _engine.check_state(words)
    except G05Error:
        return False
    return True


class GeneratorBase(_NumPyGenerator):
    """NumPy's class is the base only so that SciPy, pandas and Numba accept this one. Every method is replaced."""

    _state: State
    _sample: _Sample
    _lineage: Lineage
    _bits: BitGenerator | None

    def __init__(
        self,
        seed: ArrayLike | np.random.SeedSequence | BitGenerator | None = None,
        engine: str = "philox",
        *,
        subid: int | None = None,
        **parameters: Any,
    ) -> None:
        if seed is None:
            seed = parameters.pop("bit_generator", None)  # NumPy's name for it
        if isinstance(seed, np.random.BitGenerator):
            self._share(seed, engine, has_settings=subid is not None or bool(parameters))
            return
        entropy = int.from_bytes(os.urandom(16)) if seed is None else None
        if isinstance(seed, np.ndarray) and seed.dtype == np.int32 and seed.ndim == 1 and is_state(seed.copy()):
            raise refusal("Generator", "seed is a STATE array; go on from it with Generator.from_state(state)")
        self._adopt(_state.new_state(entropy if seed is None else seed, engine, subid, **parameters))
        self._lineage.entropy = entropy
        if isinstance(seed, np.random.SeedSequence):
            self._lineage = Lineage(seed)

    def _share(self, bits: np.random.BitGenerator, engine: str, *, has_settings: bool) -> None:
        if not isinstance(bits, BitGenerator):
            found = f"seed is NumPy's {type(bits).__name__}, whose state Fortran cannot share"
            raise refusal("Generator", f"{found}; pass a pyshim.BitGenerator, or its seed_seq", ArgumentTypeError)
        other = bits._generator
        if has_settings or engine not in ("philox", other.engine):
            raise refusal("Generator", f"seed is a BitGenerator of {other.engine}, so no other engine can be chosen")
        self._adopt(other.state)
        self._lineage, self._bits = other._lineage, bits

    @classmethod
    def from_state(cls, state: State) -> Self:
        """A generator that draws from, and advances, this very array.

        Parameters
        ----------
        state : ndarray of int32
            A STATE from `pyshim.g05.g05kff` or from Fortran. One that would have to be copied is refused.

        Examples
        --------
        >>> state = pyshim.g05.g05kff(1, 1, [1762543])
        >>> pyshim.Generator.from_state(state).random(3).round(4)
        array([0.6364, 0.1065, 0.746 ])
        """
        _engine.check_state(_arguments.state_array("from_state", state))
        generator = cls.__new__(cls)
        generator._adopt(state)
        generator._lineage.is_resumed = True
        return generator

    def _adopt(self, state: State) -> None:
        self._state = state
        self._lock = lock_for(state)
        self._lineage = Lineage(state.copy())
        self._bits = None
        self._sample = _core.Stream(state, self._lock, functools.partial(arrays.sample, state, self._lock)).sample

    @property
    def state(self) -> State:
        """The STATE array itself, which Fortran can advance too. Assign with ``rng.state[:] = saved``."""
        return self._state

    @property
    def engine(self) -> str:
        """The name of the base generator."""
        return _state.engine_name(self._state)

    @property
    def bit_generator(self) -> BitGenerator:
        """A `pyshim.BitGenerator` on this same state."""
        # It is kept, because Numba holds a bare pointer into it.
        with self._lock:
            if self._bits is None:
                self._bits = BitGenerator(self)  # type: ignore[arg-type]
            return self._bits

    @property
    def _bit_generator(self) -> BitGenerator:
        """The name under which SciPy reads it."""
        return self.bit_generator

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

    __str__ = __repr__

    def __reduce__(self) -> tuple[Any, ...]:
        """A pickle names nothing but the class."""
        return copyreg.__newobj__, (type(self),), self.__getstate__()  # type: ignore[attr-defined]

    def __getstate__(self) -> dict[str, Any]:
        """Plain Python values only, so that no later NumPy can make an old pickle unreadable."""
        with self._lock:
            saved = {"format": _PICKLE_FORMAT, "state": self._state.tolist(), "lineage": self._lineage.saved()}
        if self._lineage.entropy is not None:
            saved["entropy"] = self._lineage.entropy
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
        self._lineage.entropy = saved.get("entropy")
        vars(self).update(saved.get("attributes", {}))
