"""What every sampler does about `size`, `out`, `dtype` and parameters that are arrays."""

from __future__ import annotations

import math
import operator
from typing import TYPE_CHECKING, Any

import numpy as np

from pyshim import _arguments, _core, _errors
from pyshim._errors import ArgumentTypeError, refusal
from pyshim._generator import scaling, varying

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from pyshim._types import State

_TYPES: dict[str, type[np.generic]] = {"d": np.float64, "q": np.int64}
#: A result of another type or layout is made in pieces of this many values.
_PIECE = 65536
#: These would give other values if they were made in pieces.
_DEPENDS_ON_SIZE = frozenset({"f", "standard_t", "noncentral_chisquare", "noncentral_f"})
#: Below this many values, a call for each beats the fixed cost of whole-array arithmetic.
_WORTH_SCALING = 256


def shape_of(routine: str, size: Any) -> tuple[int, ...]:
    """The shape that a `size` argument stands for; None is a scalar."""
    try:
        extents = () if size is None else size if np.iterable(size) else (size,)
        shape = tuple(map(operator.index, extents))
    except TypeError:
        raise refusal(
            routine, f"size = {size!r}, but it must be an integer or a tuple of them", ArgumentTypeError
        ) from None
    if shape and min(shape) < 0:
        raise refusal(routine, f"size = {size!r}, but it must not be negative")
    return shape


def _result_type(routine: str, native: type[np.generic], dtype: Any, out: Any) -> np.dtype[Any]:
    """The type of `out` if there is one, so that its `dtype` need not be given twice."""
    if out is not None and not (isinstance(out, np.ndarray) and out.flags.writeable):
        raise refusal(routine, f"out is a {type(out).__name__}, but it must be a writeable array", ArgumentTypeError)
    try:
        asked = np.dtype(native if dtype is None else dtype)
    except TypeError:
        raise refusal(routine, f"dtype = {dtype!r} is not a type", ArgumentTypeError) from None
    found: np.dtype[Any] = asked if out is None else out.dtype
    if asked not in (native, found):
        raise refusal(routine, f"out has dtype {found}, but dtype = {asked}", ArgumentTypeError)
    if not (found.char in "fd" if native is np.float64 else found.kind in "iub"):
        wanted = "float64 or float32" if native is np.float64 else "an integer type"
        raise refusal(routine, f"dtype = {found}, but it must be {wanted}", ArgumentTypeError)
    return found


def _result_shape(routine: str, size: Any, out: Any, parameters: dict[str, NDArray[Any]]) -> tuple[int, ...]:
    shape = shape_of(routine, size) if size is not None or out is None else out.shape
    if out is not None and out.shape != shape:
        raise refusal(routine, f"out has shape {out.shape}, but size = {size!r}")
    if not any(array.ndim for array in parameters.values()):
        return shape
    shapes = {array.shape for array in parameters.values()} | {shape}
    shapes.discard(())
    try:
        joint = shapes.pop() if len(shapes) == 1 else np.broadcast_shapes(*shapes)
        if joint == shape or (size is None and out is None):
            return joint
    except ValueError:
        pass
    found = ", ".join(f"{name} has shape {array.shape}" for name, array in parameters.items())
    raise refusal(routine, f"{found}: these do not broadcast" + (f" to {shape}" if shape else " together"))


def destination(routine: str, size: Any, out: Any, dtype: Any, variate: tuple[int, ...] = ()) -> NDArray[Any]:
    """The checked `out`, or a new array, for `size` real variates that each have the shape `variate`."""
    result_type = _result_type(routine, np.float64, dtype, out)
    leading = shape_of(routine, size) if size is not None or out is None else out.shape[: out.ndim - len(variate)]
    if out is not None and out.shape != leading + variate:
        raise refusal(routine, f"out has shape {out.shape}, but the result has shape {leading + variate}")
    result: NDArray[Any] = _empty(leading + variate, result_type) if out is None else out
    return result


def _empty(shape: tuple[int, ...], dtype: np.dtype[Any]) -> NDArray[Any]:
    if math.prod(shape) >= 2**60:
        raise MemoryError(f"an array of shape {shape} is too large")
    return np.empty(shape, dtype)


def _cyclic(array: NDArray[Any], shape: tuple[int, ...]) -> NDArray[Any]:
    """The shortest array whose repetition is this one, broadcast to the shape."""
    if array.size == 1:
        return array.flatten()
    if array.shape == shape and array.flags.carray:
        return array
    first = next(axis for axis, extent in enumerate(array.shape) if extent != 1)
    trailing = array.shape[first:]
    return np.require(np.broadcast_to(array.reshape(trailing), shape[-len(trailing) :]), requirements=["C", "A"])


def _narrowed(name: str, piece: NDArray[Any], first: int, parameters: list[NDArray[Any]]) -> NDArray[Any]:
    """Round to float32 without reaching infinity, or the open end of an interval."""
    largest = np.finfo(np.float32).max
    narrow = np.clip(piece, -largest, largest, out=piece).astype(np.float32)
    if name in ("random", "uniform"):
        high = parameters[1] if parameters else np.ones(1)
        high = high if high.size == 1 else high.take(np.arange(first, first + piece.size), mode="wrap")
        np.nextafter(narrow, np.float32(-largest), out=narrow, where=(narrow >= high) & (piece < high))
    return narrow


def _fill_pieces(name: str, result: NDArray[Any], native: Any, fill: Any, cycles: list[NDArray[Any]]) -> None:
    """Fill an array that the sampler cannot write to itself."""
    flat = result.reshape(-1) if result.flags.c_contiguous else result.flat
    length = result.size if name in _DEPENDS_ON_SIZE else _PIECE
    for first in range(0, result.size, length):
        piece = np.empty(min(length, result.size - first), native)
        fill(piece, first)
        flat[first : first + piece.size] = _narrowed(name, piece, first, cycles) if result.dtype.char == "f" else piece


def sample(
    state: State, lock: Any, stream: _core.Stream, name: str, size: Any, out: Any, dtype: Any, *given: Any
) -> Any:
    """Draw from a sampler. Every parameter is checked before the first value is drawn."""
    kinds, names, result_kind = _core.SAMPLERS[name]
    native = _TYPES[result_kind]
    parameters = {
        parameter: _arguments.numbers(name, parameter, value, _TYPES[kind])
        for parameter, value, kind in zip(names.split(), given, kinds, strict=True)
    }
    result_type = _result_type(name, native, dtype, out)
    shape = _result_shape(name, size, out, parameters)
    result = _empty(shape, result_type) if out is None else out
    values = list(parameters.values())
    if out is not None:
        if np.may_share_memory(out, state):
            raise refusal(name, "out overlaps the state")
        values = [array.copy() if np.may_share_memory(out, array) else array for array in values]
    if result.size == 0 and any(array.ndim for array in values):
        return result
    direct = result_type == native and result.flags.carray
    if direct and result.size >= _WORTH_SCALING and scaling.fill(stream, name, values, np.asarray(result)):
        return result
    cycles = [_cyclic(array, shape) for array in values]
    period = max((array.size for array in cycles), default=1)

    def fill(target: NDArray[Any] | None, first: int) -> None:
        if stream.fill(name, target, first, *cycles):
            _errors.report()

    with lock:
        if state[0] > state.size:
            _arguments.state_array(name, state)
        if direct and result.size >= _WORTH_SCALING and varying.fill(state, name, values, np.asarray(result)):
            return result
        if period > 1:
            fill(None, period)
        if result.size == 0 or direct:
            fill(result if result.size else None, 0)
        else:
            _fill_pieces(name, result, native, fill, cycles)
    if size is None and out is None and not shape:
        return result.item() if result_type == native else result[()]
    return result
