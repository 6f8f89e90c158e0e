"""Reading and assigning a variable of a module or a COMMON block."""

import ctypes
import math
import reprlib
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pyshim._toolchain import runtime
from pyshim._toolchain.locators import ALLOCATE, DEALLOCATE, Place
from pyshim._toolchain.values import TextArray, padded, scalar


class Variable:
    """It behaves as in Fortran, except that a value which does not fit is refused."""

    def __init__(self, name: str, place: Place, library: ctypes.CDLL) -> None:
        self.name, self.place = name, place
        self._locator = library[place.locator]
        self._fixed = None if place.is_allocatable else self._locate(place.action)
        if self._fixed is not None and place.is_constant:
            self._fixed.flags.writeable = False

    def _locate(self, action: int, shape: tuple[int, ...] = ()) -> NDArray[Any] | None:
        facts = (ctypes.c_int64 * (2 + self.place.rank))(0, 0, *shape)
        self._locator(ctypes.byref(ctypes.c_int64(action)), facts)
        address, size, *extents = facts
        if not address:
            return None
        memory = (ctypes.c_char * (size * math.prod(extents))).from_address(address)
        dtype = f"S{size}" if self.place.dtype == "S" else self.place.dtype
        return np.ndarray(extents, dtype, memoryview(memory), order="F")

    def view(self) -> NDArray[Any] | None:
        """Return the variable's own memory, or None if it is not allocated."""
        return self._locate(self.place.action) if self._fixed is None else self._fixed

    def get(self) -> Any:
        """Return a scalar's value, or a view of an array."""
        with runtime.lock():
            view = self.view()
            if view is None:
                return None
            if view.ndim:
                return view.view(TextArray) if view.dtype.kind == "S" else view.view()
            return scalar(np.bytes_(view[()]) if view.dtype.kind == "S" else view[()], self.set)

    def set(self, value: object) -> None:
        """Assign. An allocatable array takes the value's shape, and None deallocates it."""
        if self.place.is_constant:
            raise AttributeError(f"{self.name} is a PARAMETER")
        with runtime.lock():
            view = self.view()
            if value is None and self.place.is_allocatable:
                self._reallocate(DEALLOCATE, ())
                return
            new = self._converted(value)
            if view is not None and (not new.ndim or _squeezed(new.shape) == _squeezed(view.shape)):
                shape = new.shape if self.place.is_allocatable and new.ndim == view.ndim else view.shape
            elif self.place.is_allocatable and new.ndim <= self.place.rank:
                shape = new.shape + (1,) * (self.place.rank - new.ndim)
            else:
                own = f"rank {self.place.rank}" if view is None or self.place.is_allocatable else f"shape {view.shape}"
                raise ValueError(f"{self.name} has {own}, but the value has shape {new.shape}")
            if view is None or shape != view.shape:
                view = self._reallocate(ALLOCATE, shape)
            if view is not None:
                new = padded(new, view.itemsize) if view.dtype.kind == "S" else new
                view[...] = new.reshape(shape) if new.ndim else new

    def _reallocate(self, action: int, shape: tuple[int, ...]) -> NDArray[Any] | None:
        view = self._locate(action, shape)
        if view is None and action == ALLOCATE:
            raise MemoryError(f"{self.name} cannot be allocated with shape {shape}: it is PROTECTED, or too large")
        if view is not None and (action == DEALLOCATE or view.shape != shape):
            raise AttributeError(f"{self.name} is PROTECTED, so only its module can allocate it")
        return view

    def _converted(self, value: object) -> NDArray[Any]:
        """Return a copy, since the value may be a view of what is about to be deallocated."""
        dtype = self.place.dtype
        try:
            if dtype == "S":
                return padded(value, None)
            given = np.asarray(value)
            if value is None or (given.dtype.kind == "c" and not dtype.startswith("complex") and given.imag.any()):
                raise TypeError
            given = given.real if given.dtype.kind == "c" and not dtype.startswith("complex") else given
            if dtype.startswith("int") and given.size and given.dtype.kind in "iuf":
                limits = np.iinfo(dtype)
                if not limits.min - 1 < given.min().item() <= given.max().item() < limits.max + 1:
                    raise OverflowError
            return given.astype(dtype)
        except (TypeError, ValueError, OverflowError) as error:
            kind = TypeError if isinstance(error, TypeError) else ValueError
            raise kind(f"{self.name} is {self.place.declared}, which cannot hold {reprlib.repr(value)}") from None

    def describe(self) -> str:
        """Return a declaration."""
        view, place = self.view(), self.place
        length = f"*{view.itemsize}" if view is not None and place.dtype == "S" else ""
        extents = ":" * place.rank if view is None or place.is_allocatable else map(str, view.shape)
        shape = f"({', '.join(extents)})" if place.rank else ""
        note = ", ALLOCATABLE" * place.is_allocatable + ", PARAMETER" * place.is_constant
        return f"{self.name}{shape}: {place.declared}{length}{note}"


def _squeezed(shape: tuple[int, ...]) -> list[int]:
    return [extent for extent in shape if extent != 1]
