"""Fortran's data as Python sees it: scalars that are values, and text that is padded with blanks."""

import functools
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray


def padded(value: object, length: int | None) -> NDArray[np.bytes_]:
    """Return text as a Fortran assignment leaves it: cut or filled with blanks, to the longest if `length` is None."""
    text = np.asarray(value)
    if text.dtype == object or not text.size:
        text = np.array(text.tolist(), None if text.size else "S1")
    if text.dtype.kind not in "SU":
        raise TypeError(f"must hold text, not {text.dtype} values")
    encoded = np.char.encode(text, "utf-8") if text.dtype.kind == "U" else text
    result = np.array(encoded, f"S{length or encoded.itemsize}", order="F")
    fill_with_blanks(result)
    return result


def fill_with_blanks(text: NDArray[np.bytes_]) -> None:
    """Replace NumPy's padding, in an array that is contiguous in Fortran's order."""
    codes = np.asarray(text).ravel("F").view(np.uint8).reshape(text.size, text.itemsize)[:, ::-1]
    codes[np.logical_and.accumulate(codes == 0, axis=1)] = ord(" ")


class TextArray(np.ndarray[Any, Any]):
    """A view of a CHARACTER array."""

    def __setitem__(self, key: Any, value: object) -> None:
        """Pad with blanks, where NumPy would pad with zeros."""
        super().__setitem__(key, padded(value, self.itemsize) if self.dtype.kind == "S" else value)

    def fill(self, value: object) -> None:
        """Set every element."""
        self[...] = value

    def __eq__(self, other: object) -> Any:
        """Compare as Fortran does, where trailing blanks do not count."""
        return _same_text(self, other) if self.dtype.kind == "S" else np.asarray(self) == other

    def __ne__(self, other: object) -> Any:
        """Negate `==`."""
        return np.logical_not(self == other)


class _Scalar:
    """The value that a variable had. Assigning to ``[...]`` still sets the variable, as it would through a 0-d view."""

    _plain: Any
    _store: Callable[[object], None]

    def __getitem__(self, key: Any) -> Any:
        if isinstance(self._plain, bytes) and isinstance(key, int | slice):
            return self._plain[key]
        return np.asarray(self._plain)[key]

    def __setitem__(self, key: Any, value: object) -> None:
        if key not in (..., ()):
            raise IndexError(f"a scalar takes only the index [...], not {key!r}")
        self._store(value)

    def fill(self, value: object) -> None:
        self._store(value)

    def __reduce_ex__(self, protocol: Any) -> Any:
        return type(self._plain), (self._plain,)

    def __repr__(self) -> str:
        return repr(self._plain)

    def __str__(self) -> str:
        return str(self._plain)


class _Text(_Scalar):
    """It compares as in Fortran, where trailing blanks do not count."""

    def __eq__(self, other: object) -> Any:
        return _same_text(self._plain, other)

    def __ne__(self, other: object) -> Any:
        return np.logical_not(self == other)

    __hash__ = bytes.__hash__


def _same_text(text: Any, other: object) -> Any:
    if np.asarray(other).dtype.kind not in "SU":
        return False
    return np.char.rstrip(np.asarray(text), b" ") == np.char.rstrip(padded(other, None), b" ")


@functools.cache
def _scalar_type(base: type) -> type:
    """NumPy finds the dtype through the first base, so the methods that override its own are copied in."""
    mixin = _Text if base is np.bytes_ else _Scalar
    methods = {name: value for name, value in (vars(_Scalar) | vars(mixin)).items() if callable(value)}
    # A number that can be indexed must not pass for a sequence.
    return type(base.__name__, (base, mixin), methods | ({} if base is np.bytes_ else {"__iter__": None}))


def scalar(plain: Any, store: Callable[[object], None]) -> Any:
    """Return a number or bytes that equals `plain`, and hands what is assigned to its ``[...]`` to `store`."""
    base: type = type(plain)
    value = _scalar_type(base)(plain)
    value._plain, value._store = plain, store
    return value
