"""What the methods that call a user's functions share."""

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pyshim import Generator, _arguments
from pyshim._errors import ArgumentTypeError, refusal
from pyshim._generator.arrays import shape_of
from pyshim._types import Shape

Values: TypeAlias = NDArray[np.float64]
Size: TypeAlias = Shape | None
Function: TypeAlias = Callable[[Values], ArrayLike]
Sampler: TypeAlias = Callable[[Generator, int], ArrayLike]

BLOCK = 2**16
MOST_WEIGHTS = 2**30
BELOW_ONE = math.nextafter(1.0, 0.0)


def require_generator(rng: Generator) -> None:
    """Refuse anything but one of our generators."""
    if not isinstance(rng, Generator):
        raise refusal("methods", f"rng must be a pyshim.Generator, not {rng!r}", ArgumentTypeError)


@contextmanager
def all_or_nothing(rng: Generator) -> Iterator[None]:
    """Keep other threads off the generator, and put its state back if the block fails."""
    require_generator(rng)
    with rng._lock:
        saved = rng.state.copy()
        try:
            yield
        except Exception:
            rng.state[:] = saved
            raise


def count_of(size: Size) -> int:
    """Return the number of variates that `size` asks for."""
    return math.prod(shape_of("methods", size))


def placed(values: NDArray[Any], count: int, start: int, block: NDArray[Any]) -> NDArray[Any]:
    """Put a block into a result of `count` values. The first block makes it whole, so one too large fails at once."""
    if start == 0:
        values = _arguments.new(block.dtype.type, count)
    values = values.astype(np.result_type(values, block), copy=False)
    values[start : start + block.size] = block
    return values


def shaped(values: NDArray[Any], size: Size) -> Any:
    """Give flat `values` the shape `size`, or return the one value as a Python scalar."""
    return values.item() if size is None else values.reshape(shape_of("methods", size))


def evaluate(name: str, function: Function, x: Values) -> NDArray[Any]:
    """Call a user's function on an array, and insist on a real number for each element."""
    try:
        # On a copy, since a function that works in place would otherwise change what we go on to use.
        y = np.asarray(function(x.copy()))
    except (TypeError, ValueError) as error:
        error.add_note(f"{name} is called with an array; wrap a function of one number in numpy.vectorize")
        raise
    if y.dtype.kind not in "biuf":
        raise refusal("methods", f"{name} must return real numbers, not {y.dtype}", ArgumentTypeError)
    if y.shape not in (x.shape, ()):
        raise refusal(
            "methods", f"{name} must return one value for each of its {x.size} arguments, not shape {y.shape}"
        )
    y = np.broadcast_to(y, x.shape)
    refuse_where(np.isnan(y), name, x, y, "is not a number")
    return y


def refuse_where(bad: NDArray[np.bool_], name: str, x: Values, y: NDArray[Any], complaint: str) -> None:
    """Report the first bad value that a user's function returned."""
    if bad.any():
        first = np.argmax(bad)
        raise refusal("methods", f"{name}({x[first]}) = {y[first]} {complaint}")


def sample_from(name: str, sampler: Sampler, rng: Generator, n: int) -> NDArray[Any]:
    """Call a user's sampler, and insist on `n` real numbers."""
    x = np.asarray(sampler(rng, n))
    if x.shape != (n,) or x.dtype.kind not in "biuf":
        raise refusal("methods", f"{name}(rng, {n}) must return {n} real numbers, not {x.dtype} of shape {x.shape}")
    if np.isnan(x).any():
        raise refusal("methods", f"{name}(rng, {n}) returned NaN")
    return x


def finite_vector(name: str, values: ArrayLike, least: int) -> Values:
    """Return a private copy of a list of at least `least` finite numbers."""
    if np.ma.is_masked(values):
        raise refusal("methods", f"{name} has masked values; pass {name}.compressed() to use the others")
    array = _arguments.numbers("methods", name, values, np.float64).copy()
    if array.ndim != 1 or array.size < least:
        raise refusal(
            "methods", f"{name} must be one-dimensional, of length {least} or more, not of shape {array.shape}"
        )
    if not np.isfinite(array).all():
        first = np.argmin(np.isfinite(array))
        raise refusal("methods", f"{name}[{first}] = {array[first]} is not finite")
    return array


def weights_of(name: str, values: ArrayLike) -> Values:
    """Return non-negative weights, scaled by a power of 2 (which is exact) so that their sum cannot overflow."""
    weights = finite_vector(name, values, 1)
    if weights.size > MOST_WEIGHTS:
        raise refusal("methods", f"{name} has {weights.size} elements, and at most {MOST_WEIGHTS} are allowed")
    if weights.min() < 0:
        raise refusal("methods", f"{name}[{weights.argmin()}] = {weights.min()} is negative")
    if weights.max() == 0:
        raise refusal("methods", f"{name} must not all be 0")
    return np.ldexp(weights, -math.frexp(weights.max())[1])
