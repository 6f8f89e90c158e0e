"""The checks between a Python value and a Fortran argument. They keep every call within its arrays."""

from __future__ import annotations

import math
import operator
import reprlib
from typing import TYPE_CHECKING, Any

import numpy as np

from pyshim._errors import ArgumentTypeError, ShapeError, refusal

if TYPE_CHECKING:
    from numpy.typing import DTypeLike, NDArray

    from pyshim._types import State

_SHORTEST_STATE = 17


def _wrong_type(routine: str, name: str, value: object, wanted: str) -> Exception:
    return refusal(routine, f"{name} = {reprlib.repr(value)}, but it must be {wanted}", ArgumentTypeError)


def whole_number(routine: str, name: str, value: Any, bits: int | None = None) -> int:
    try:
        number = operator.index(value)
    except TypeError:
        raise _wrong_type(routine, name, value, "an integer") from None
    if bits and not -(1 << bits - 1) <= number < 1 << bits - 1:
        raise refusal(routine, f"{name} = {number} does not fit a {bits}-bit integer")
    return number


def int_value(routine: str, name: str, value: Any) -> int:
    return whole_number(routine, name, value, 32)


def long_value(routine: str, name: str, value: Any) -> int:
    return whole_number(routine, name, value, 64)


def real_value(routine: str, name: str, value: Any) -> float:
    if isinstance(value, float):
        return value
    return float(converted(routine, name, value, np.float64, None))


single_value = real_value


def logical_value(routine: str, name: str, value: Any) -> int:
    if not isinstance(value, int | np.bool_ | np.integer):
        raise _wrong_type(routine, name, value, "True or False")
    return int(bool(value))


def char_value(routine: str, name: str, value: Any) -> str:
    if not isinstance(value, str) or not value or not value.isascii():
        raise _wrong_type(routine, name, value, "a string of ASCII characters, not empty")
    return value


def is_single(routine: str, dtype: DTypeLike) -> bool:
    try:
        return {"float32": True, "float64": False}[np.dtype(dtype).name]
    except (KeyError, TypeError):
        raise refusal(routine, f"dtype = {dtype!r}, but it must be float32 or float64", ArgumentTypeError) from None


def numbers(routine: str, name: str, value: Any, dtype: type[np.generic]) -> NDArray[Any]:
    """An array of any shape with the same values in this type. It is `value` itself where that serves."""
    integral = issubclass(dtype, np.integer)
    try:
        given = np.asarray(value)
        if given.dtype == dtype:
            return given
        if given.dtype.kind not in "biufO" or value is None:
            raise TypeError
        with np.errstate(invalid="ignore", over="ignore"):
            array = given.astype(dtype)
    except OverflowError:
        raise refusal(routine, f"{name} = {reprlib.repr(value)} does not fit {dtype.__name__}") from None
    except (TypeError, ValueError):
        raise _wrong_type(routine, name, value, "whole numbers" if integral else "real") from None
    if integral and (changed := array != given).any():
        raise refusal(routine, f"{name} holds {given[changed].flat[0]}, which is not an integer of {dtype.__name__}")
    return array


def converted(
    routine: str, name: str, value: Any, dtype: type[np.generic], rank: int | None, *, copy: bool = False
) -> NDArray[Any]:
    """An input in Fortran order. Rank 0 takes any shape, and None a scalar; a scalar also serves as a vector of one."""
    array = numbers(routine, name, value, dtype)
    if rank is None:
        if array.ndim:
            raise _wrong_type(routine, name, value, "a single number")
        return array
    array = np.array(array, order="F", ndmin=1) if copy or not array.flags.aligned else np.asfortranarray(array)
    check_rank(routine, name, array, rank)
    return array


def in_place(routine: str, name: str, value: Any, dtype: type[np.generic], rank: int) -> NDArray[Any]:
    """An array that the routine changes, so that a copy would lose the change."""
    if not isinstance(value, np.ndarray):
        fault = f"is a {type(value).__name__}, not a NumPy array"
    elif value.dtype != dtype:
        fault = f"has dtype {value.dtype}, not {dtype.__name__}"
    elif not value.flags.writeable:
        fault = "is read-only"
    elif not (value.flags.f_contiguous and value.flags.aligned):
        fault = "is strided or unaligned" if value.ndim < 2 else "is not contiguous in Fortran order"
    else:
        check_rank(routine, name, value, rank)
        return value
    order = ", order='F'" if rank > 1 else ""
    cure = f"{name} = np.array({name}, dtype=np.{dtype.__name__}{order})"
    raise refusal(routine, f"{name} {fault}, and must change in place; make it once with {cure}, and keep that")


def state_array(routine: str, value: Any) -> State:
    state = in_place(routine, "state", value, np.int32, 1)
    needed = max(_SHORTEST_STATE, int(state[0]) if state.size else 0)
    if state.size < needed:
        message = f"state is too short or corrupt: it has {state.size} elements and needs {needed}"
        raise refusal(routine, f"{message}; pass the whole array that g05kff made")
    return state


def check_rank(routine: str, name: str, array: NDArray[Any], rank: int) -> None:
    if rank and array.ndim != rank:
        raise refusal(
            routine, f"{name} has shape {array.shape}, but must have {rank} dimension{'s' * (rank > 1)}", ShapeError
        )


def check_extent(routine: str, name: str, array: NDArray[Any], axis: int, extent: int, *, exact: bool) -> None:
    if array.shape[axis] < extent or (exact and array.shape[axis] != extent):
        wanted = f"{'' if exact else 'at least '}{extent}"
        raise refusal(
            routine, f"{name} has shape {array.shape}, but axis {axis} must have {wanted} elements", ShapeError
        )


def check_size(routine: str, name: str, array: NDArray[Any], *extents: int) -> None:
    needed = math.prod(max(int(extent), 0) for extent in extents)
    if array.size < needed:
        raise refusal(routine, f"{name} has {array.size} elements, but needs at least {needed}", ShapeError)


def new(dtype: type[np.generic], *extents: int) -> NDArray[Any]:
    """An output. A negative extent counts as 0, and is left for the routine to refuse."""
    shape = [max(int(extent), 0) for extent in extents]
    try:
        return np.zeros(shape, dtype, order="F")
    except ValueError:
        raise MemoryError(f"an array of shape {tuple(shape)} is too large") from None
