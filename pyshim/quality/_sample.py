"""The values under test, delivered in chunks so that memory does not grow with their number."""

import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any, Protocol, TypeAlias, runtime_checkable

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pyshim import _arguments
from pyshim._errors import ArgumentTypeError, refusal

Values: TypeAlias = NDArray[np.float64]

CHUNK = 2**17
DEFAULT_COUNT = 1_000_000
LONG_RUN = 20_000_000


@runtime_checkable
class Uniforms(Protocol):
    """A generator: ours, or NumPy's."""

    def random(self, size: int, /) -> Any:
        """Return the next `size` uniforms."""


@dataclass(frozen=True)
class Sample:
    """`n` values in [0, 1]. Nothing is drawn until `chunks` is read, so a refusal leaves a generator as it was."""

    n: int
    chunks: Iterable[Values]


Source: TypeAlias = Uniforms | ArrayLike | Sample


def whole_number(name: str, value: int, least: int) -> int:
    """Return `value` as a Python integer, or refuse it by name."""
    number = _arguments.whole_number("quality", name, value)
    if number < least:
        raise refusal("quality", f"{name} must be at least {least}, not {number}")
    return number


def open_sample(source: Source, n: int | None, default: int = DEFAULT_COUNT) -> Sample:
    """Take `n` values from a generator (`default` if None), or the first `n` of an array (all if None)."""
    if isinstance(source, Sample):
        return source
    if n is not None:
        n = whole_number("n", n, 0)
    if isinstance(source, Uniforms):
        count = default if n is None else n
        return Sample(count, (source.random(min(CHUNK, count - start)) for start in range(0, count, CHUNK)))

    if np.ma.is_masked(source):
        raise refusal("quality", "source has masked values; pass source.compressed() to test the others")
    array = np.asarray(source)
    if array.ndim == 0 or array.dtype.kind not in "fiu":
        found = repr(source) if array.ndim == 0 else f"an array of {array.dtype}"
        raise refusal(
            "quality", f"source must be a Generator or an array of real numbers, not {found}", ArgumentTypeError
        )
    if n is not None and n > array.size:
        raise refusal("quality", f"n = {n}, but source holds only {array.size} values")
    count = array.size if n is None else n
    return Sample(count, _array_chunks(array, count))


def _array_chunks(array: NDArray[Any], count: int) -> Iterator[Values]:
    # `flat` is slower than a slice, but never copies the whole of a strided array.
    flat = array.reshape(-1) if array.ndim == 1 or array.flags.c_contiguous else array.flat
    for start in range(0, count, CHUNK):
        chunk = np.asarray(flat[start : min(start + CHUNK, count)], dtype=np.float64)
        if not (chunk.min() >= 0 and chunk.max() <= 1):
            first = int(np.argmin((chunk >= 0) & (chunk <= 1)))
            raise refusal(
                "quality",
                f"source[{start + first}] = {chunk[first]} is not in [0, 1]; "
                "divide integers by their modulus, and pass other variates through their CDF",
            )
        yield chunk


def with_progress(sample: Sample, progress: bool | None) -> Iterator[Values]:
    """Yield the chunks, and report on standard error: in place on a terminal, else a line for each tenth."""
    if not (sample.n >= LONG_RUN if progress is None else progress):
        yield from sample.chunks
        return
    terminal = sys.stderr.isatty()
    step = 1 if terminal else 10
    done = shown = 0
    for chunk in sample.chunks:
        yield chunk
        done += chunk.size
        percent = 100 * done // sample.n
        if percent // step > shown // step:
            shown = percent
            end = "\r" if terminal and done < sample.n else "\n"
            print(f"tested {percent:3d}% of {sample.n:,} values", end=end, file=sys.stderr, flush=True)
