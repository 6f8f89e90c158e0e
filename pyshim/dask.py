"""Lazy Dask arrays of variates, which are the same on any scheduler and any number of workers."""

from __future__ import annotations

import copy
import dataclasses
import inspect
import math
from typing import TYPE_CHECKING, Any, Self

import numpy as np

import pyshim
from pyshim import _optional
from pyshim._generator.arrays import _result_shape

if TYPE_CHECKING:
    from collections.abc import Callable

    from numpy.typing import ArrayLike, NDArray

    from pyshim._types import State

__all__ = ["Generator"]


@dataclasses.dataclass(frozen=True)
class _Draw:
    """One call of a method. Each task makes its chunk from this alone, so a lost one can be run again."""

    origin: pyshim.Generator
    method: str
    shape: tuple[int, ...]
    #: The arguments that every chunk takes, and the names of those that come chunk by chunk.
    fixed: dict[str, Any]
    varying: tuple[str, ...]
    serial: bool

    def __call__(self, *blocks: NDArray[Any], block_info: Any = None) -> NDArray[Any]:
        info = block_info[None]
        starts = [start for start, _ in info["array-location"]][: len(self.shape)]
        extents = info["chunk-shape"][: len(self.shape)]
        if self.serial:
            return self._part_of_stream(starts, np.empty(extents, info["dtype"]), blocks)
        parent = self.origin._lineage.sequence
        key = (*parent.spawn_key, *info["chunk-location"])
        rng = self.origin._sibling(np.random.SeedSequence(parent.entropy, spawn_key=key, pool_size=parent.pool_size))
        return self._draw(rng, extents, blocks)

    def _draw(self, rng: pyshim.Generator, size: tuple[int, ...], blocks: Any) -> NDArray[Any]:
        arguments = self.fixed | dict(zip(self.varying, blocks, strict=True))
        return np.asarray(getattr(rng, self.method)(**arguments, size=size))

    def _part_of_stream(self, starts: list[int], chunk: NDArray[Any], blocks: Any) -> NDArray[Any]:
        """A chunk is a set of runs of the whole array in C order; skip from each to the next."""
        split = max((axis for axis, extent in enumerate(self.shape) if chunk.shape[axis] != extent), default=0)
        strides = [math.prod(self.shape[axis + 1 :]) for axis in range(len(self.shape))]
        first = sum(start * stride for start, stride in zip(starts, strides, strict=True))
        rng, position = self.origin._twin(), 0
        for row in np.ndindex(chunk.shape[:split]):
            offset = first + sum(index * stride for index, stride in zip(row, strides, strict=False))
            run = self._draw(rng.advance(offset - position), chunk.shape[split:], [block[row] for block in blocks])
            if run.shape == chunk.shape:
                return run
            chunk[row] = run
            position = offset + run.size
        return chunk


def _lazy(name: str, *, serial: bool, tables: tuple[str, ...] = ()) -> Callable[..., Any]:
    """The Dask form of a method. `tables` are its array arguments that do not broadcast."""
    eager = getattr(pyshim.Generator, name)
    parameters = [p for p in inspect.signature(eager).parameters.values() if p.name != "out"]
    signature = inspect.Signature(
        [*parameters, inspect.Parameter("chunks", inspect.Parameter.KEYWORD_ONLY, default="auto")]
    )

    def method(*args: Any, **keywords: Any) -> Any:
        arguments = dict(signature.bind(*args, **keywords).arguments)
        self, size, chunks = arguments.pop("self"), arguments.pop("size", None), arguments.pop("chunks", "auto")
        return self._array(name, serial, tables, arguments, size, chunks)

    promise = "equals the serial stream, whatever the chunks" if serial else "has a substream for each chunk"
    method.__doc__ = f"`pyshim.Generator.{name}` as a Dask array with these `chunks`. It {promise}."
    method.__name__, method.__qualname__ = name, f"Generator.{name}"
    method.__signature__ = signature  # type: ignore[attr-defined]
    return method


class Generator:
    """A `pyshim.Generator` whose methods take `chunks` and return Dask arrays. It takes the same arguments.

    A method that spends one uniform a variate gives the array that `pyshim.Generator` would, and moves the stream on
    as far. Any other spawns a substream for each chunk, so its values depend on the chunks, though not on the workers.
    Parameters may be NumPy or Dask arrays, which broadcast.

    Examples
    --------
    >>> x = Generator(42).normal(size=(1000, 1000), chunks=250)
    >>> bool((x.compute() == pyshim.Generator(42).normal(size=(1000, 1000))).all())
    True
    """

    def __init__(
        self, seed: ArrayLike | np.random.SeedSequence | None = None, engine: str = "philox", **parameters: Any
    ) -> None:
        _optional.require("dask.array", "dask")
        self._rng = pyshim.Generator(seed, engine, **parameters)

    @classmethod
    def from_state(cls, state: State) -> Self:
        """A generator on this very array. A call advances it at once, before anything is computed."""
        generator = cls(0)
        generator._rng = pyshim.Generator.from_state(state)
        return generator

    @property
    def state(self) -> State:
        """The STATE array itself."""
        return self._rng.state

    def __getstate__(self) -> dict[str, Any]:
        return self._rng.__getstate__()

    def __setstate__(self, saved: dict[str, Any]) -> None:
        self._rng = pyshim.Generator.__new__(pyshim.Generator)
        self._rng.__setstate__(saved)

    def __repr__(self) -> str:
        return f"<pyshim.dask.Generator on {self._rng!r}>"

    def _array(
        self, method: str, serial: bool, tables: tuple[str, ...], arguments: dict[str, Any], size: Any, chunks: Any
    ) -> Any:
        da = _optional.require("dask.array", "dask")
        varying = {
            name: value if isinstance(value, da.Array) else np.array(value)
            for name, value in arguments.items()
            if name not in (*tables, "dtype") and (isinstance(value, da.Array) or np.ndim(value))
        }
        fixed = copy.deepcopy({name: value for name, value in arguments.items() if name not in varying})
        shape = _result_shape(method, size, None, varying)
        # An empty draw checks the scalars now, and shows the type and the shape of one variate.
        empty = {name: np.empty(0, value.dtype) for name, value in varying.items()}
        meta = getattr(self._rng._twin(), method)(**fixed, **empty, size=0)
        chunks = da.core.normalize_chunks(chunks, shape, dtype=np.dtype((meta.dtype, meta.shape[1:])))
        blocks = [da.broadcast_to(da.asarray(value), shape).rechunk(chunks) for value in varying.values()]
        with self._rng._lock:
            origin = self._rng._twin() if serial else self._rng.spawn(1)[0]
            if serial:
                self._rng.advance(math.prod(shape))
        draw = _Draw(origin, method, shape, fixed, tuple(varying), serial)
        token = _optional.require("dask.base", "dask").tokenize(
            origin.__getstate__(), fixed, list(varying), blocks, chunks
        )
        return da.map_blocks(
            draw,
            *blocks,
            name=f"{method}-{token}",
            chunks=chunks + tuple((extent,) for extent in meta.shape[1:]),
            dtype=meta.dtype,
            meta=np.empty((0,) * (len(shape) + meta.ndim - 1), meta.dtype),
        )

    bernoulli = _lazy("bernoulli", serial=True)
    binomial = _lazy("binomial", serial=True)
    discrete = _lazy("discrete", serial=True, tables=("p",))
    exponential = _lazy("exponential", serial=True)
    geometric = _lazy("geometric", serial=True)
    gumbel = _lazy("gumbel", serial=True)
    hypergeometric = _lazy("hypergeometric", serial=True)
    laplace = _lazy("laplace", serial=True)
    logistic = _lazy("logistic", serial=True)
    lognormal = _lazy("lognormal", serial=True)
    normal = _lazy("normal", serial=True)
    pareto = _lazy("pareto", serial=True)
    poisson = _lazy("poisson", serial=True)
    power = _lazy("power", serial=True)
    random = _lazy("random", serial=True)
    rayleigh = _lazy("rayleigh", serial=True)
    standard_exponential = _lazy("standard_exponential", serial=True)
    standard_normal = _lazy("standard_normal", serial=True)
    triangular = _lazy("triangular", serial=True)
    uniform = _lazy("uniform", serial=True)
    weibull = _lazy("weibull", serial=True)

    beta = _lazy("beta", serial=False)
    cauchy = _lazy("cauchy", serial=False)
    chisquare = _lazy("chisquare", serial=False)
    dirichlet = _lazy("dirichlet", serial=False, tables=("alpha",))
    exponential_mixture = _lazy("exponential_mixture", serial=False, tables=("scales", "weights"))
    f = _lazy("f", serial=False)
    gamma = _lazy("gamma", serial=False)
    integers = _lazy("integers", serial=False)
    logseries = _lazy("logseries", serial=False)
    multinomial = _lazy("multinomial", serial=False, tables=("n", "pvals"))
    multivariate_hypergeometric = _lazy("multivariate_hypergeometric", serial=False, tables=("colors",))
    multivariate_normal = _lazy("multivariate_normal", serial=False, tables=("mean", "cov"))
    negative_binomial = _lazy("negative_binomial", serial=False)
    noncentral_chisquare = _lazy("noncentral_chisquare", serial=False)
    noncentral_f = _lazy("noncentral_f", serial=False)
    standard_cauchy = _lazy("standard_cauchy", serial=False)
    standard_gamma = _lazy("standard_gamma", serial=False)
    standard_t = _lazy("standard_t", serial=False)
    vonmises = _lazy("vonmises", serial=False)
    wald = _lazy("wald", serial=False)
    zipf = _lazy("zipf", serial=False)
