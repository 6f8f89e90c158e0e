"""Quasi-random sequences as SciPy engines: `Sobol`, `Niederreiter` and `Faure`."""

import warnings
from typing import Any, ClassVar, Literal, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pyshim import Generator, _engine
from pyshim._checks import Checks, RandomSource, as_generator
from pyshim._layouts import Versioned
from pyshim._optional import require

require("scipy.stats", "scipy")

from scipy.stats.qmc import QMCEngine  # noqa: E402

__all__ = ["Faure", "Niederreiter", "Sobol"]

_Scramble = bool | Literal["owen", "faure_tezuka", "combined", "nested"]
_Optimization = Literal["random-cd", "lloyd"] | None
_LINEAR = {"owen": 1, "faure_tezuka": 2, "combined": 3}
_SCIPYS = ("rng", "rng_seed", "optimization_method", "_optimization")
_check = Checks("qmc")


class _Sequence(Versioned, QMCEngine):  # type: ignore[misc]
    """What the three sequences share. The position is `num_generated`, as in SciPy."""

    MAXDIM: ClassVar[int]
    maxn = 2**31
    _family: int
    _scrambles: ClassVar[tuple[str, ...]] = (*_LINEAR, "nested")

    def __init__(
        self,
        d: int,
        *,
        scramble: _Scramble = True,
        rng: RandomSource = None,
        optimization: _Optimization = None,
        seed: RandomSource = None,
    ) -> None:
        d = _check.integer("d", d, 0, self._max_dimensions())
        if isinstance(scramble, bool | np.bool_):
            self.scramble = self._scrambles[0] if scramble else None
        else:
            self.scramble = self._scrambles[_check.choice("scramble", scramble, self._scrambles)]
        if rng is not None and seed is not None:
            raise TypeError("give rng or its older name seed, not both")
        super().__init__(d, optimization=optimization, rng=0)  # refuses a bad optimization before anything is drawn
        generator = as_generator(seed if rng is None else rng)
        self._iref = _engine.quasi_start(self._family, max(d, 1))
        self._keys = None
        if self.scramble == "nested":
            self._keys = _random_words(generator, 2 * d).reshape(d, 2).T
        elif self.scramble is not None:
            with generator._lock:
                _engine.quasi_scramble(_LINEAR[self.scramble], self._iref, generator.state)
        self._seed = _random_words(generator, 4).tolist()
        super().__init__(d, optimization=optimization, rng=np.random.default_rng(self._seed))
        # scipy.integrate.qmc_quad makes its replicates from these.
        self._init_quad: dict[str, Any] = {"d": d, "scramble": self.scramble or True, "optimization": optimization}

    def __getstate__(self) -> tuple[int, dict[str, Any]]:
        """SciPy's own attributes are made anew on loading, so that a pickle outlives their layout."""
        own = {name: value for name, value in vars(self).items() if name not in _SCIPYS}
        return self._format, own | {"rng": self.rng.bit_generator.state}

    def __setstate__(self, state: tuple[int, dict[str, Any]]) -> None:
        super().__setstate__(state)
        optimization = self._init_quad["optimization"]
        QMCEngine.__init__(self, self.d, optimization=optimization, rng=np.random.default_rng(self._seed))
        self.num_generated, self.rng.bit_generator.state = state[1]["num_generated"], state[1]["rng"]

    def _max_dimensions(self) -> int:
        return self.MAXDIM

    def _count(self, n: Any) -> int:
        count, left = _check.integer("n", n, 0), self.maxn - int(self.num_generated)
        if count > left:
            _check.refuse("n", count, f"at most {left}, the number of points left in the sequence")
        return count

    def _random(self, n: Any = 1, *, workers: Any = 1) -> NDArray[np.float64]:
        sample = np.empty((self._count(n), self.d))
        if sample.size:
            _engine.quasi_points(self.num_generated, self._iref, sample.T)
            if self._keys is not None:
                _engine.quasi_nest(self._family, self._keys, sample.T)
        return sample

    def fast_forward(self, n: Any) -> Self:
        """Skip `n` points, in a time that grows only as log(n).

        Parameters
        ----------
        n : int
            How many.

        Returns
        -------
        engine
            This engine.
        """
        self.num_generated += self._count(n)
        return self

    def normal(self, n: int = 1, *, loc: ArrayLike = 0.0, scale: ArrayLike = 1.0) -> NDArray[np.float64]:
        """Return the next `n` points, made Normal by inversion. A coordinate of 0 is read as 2**-32.

        Parameters
        ----------
        n : int
            How many.
        loc, scale : float or array_like of shape (d,)
            The mean and the standard deviation of each dimension.

        Returns
        -------
        ndarray of shape (n, d)
        """
        return self._normal(n, ("loc", loc), ("scale", scale))

    def lognormal(self, n: int = 1, *, mean: ArrayLike = 0.0, sigma: ArrayLike = 1.0) -> NDArray[np.float64]:
        """Return the exponential of the next `n` Normal points.

        Parameters
        ----------
        n : int
            How many.
        mean, sigma : float or array_like of shape (d,)
            The mean and the standard deviation of each dimension's logarithm.

        Returns
        -------
        ndarray of shape (n, d)
        """
        sample = self._normal(n, ("mean", mean), ("sigma", sigma))
        return np.minimum(_engine.exp(sample.ravel()), np.finfo(float).max).reshape(sample.shape)

    def _normal(self, n: int, centre: tuple[str, ArrayLike], spread: tuple[str, ArrayLike]) -> NDArray[np.float64]:
        mean, deviation = (_check.finite(*argument, (int(self.d),)) for argument in (centre, spread))
        if not np.all((deviation >= 0) & (deviation <= 1e300)):
            _check.refuse(*spread, "within 0..1e300")
        sample = np.ascontiguousarray(self.random(n))
        _engine.quasi_normals(sample.reshape(-1))
        sample *= deviation
        sample += mean
        return sample


class _BinarySequence(_Sequence):
    """A sequence in base 2."""

    def _random(self, n: Any = 1, *, workers: Any = 1) -> NDArray[np.float64]:
        if self.num_generated == 0 and self._count(n).bit_count() > 1:
            message = f"The balance properties of {type(self).__name__} points require n to be a power of 2."
            warnings.warn(message, stacklevel=3)
        return super()._random(n)

    def random_base2(self, m: int) -> NDArray[np.float64]:
        """Return the next 2**m points, which must bring the total to a power of two.

        Parameters
        ----------
        m : int
            The logarithm of their number.

        Returns
        -------
        ndarray of shape (2**m, d)
        """
        n = 1 << _check.integer("m", m, 0, 31)
        if int(self.num_generated + n).bit_count() != 1:
            _check.refuse(
                "m", m, f"such that {self.num_generated} + 2**m is a power of 2, for balance; or use random(n)"
            )
        return np.asarray(self.random(n))


class Sobol(_BinarySequence):
    """Sobol's sequence, with the direction numbers of Joe and Kuo. Unscrambled, it equals SciPy's.

    Parameters
    ----------
    d : int
        The number of dimensions: at most 21,201, or 1,111 with the 2003 table.
    scramble : bool or {"owen", "faure_tezuka", "combined", "nested"}
        True means "owen", a random triangular matrix and a shift for each dimension, as in SciPy.
        "faure_tezuka" reorders the points, "combined" does both, and "nested" is nested uniform scrambling.
    rng : pyshim.Generator, numpy.random.Generator or seed, optional
        The source of the scrambling. From the same state, the linear kinds are those of G05YNF.
    optimization : {"random-cd", "lloyd"}, optional
        SciPy's post-processing.
    table : {2008, 2003}
        The year of the direction numbers.
    seed : optional
        SciPy's older name for `rng`.

    Examples
    --------
    >>> Sobol(2, scramble=False).random(4).tolist()
    [[0.0, 0.0], [0.5, 0.5], [0.75, 0.25], [0.25, 0.75]]
    """

    MAXDIM = 21201

    def __init__(
        self,
        d: int,
        *,
        scramble: _Scramble = True,
        rng: RandomSource = None,
        optimization: _Optimization = None,
        table: Literal[2008, 2003] = 2008,
        seed: RandomSource = None,
    ) -> None:
        self._family = 1 + _check.choice("table", table, (2008, 2003))
        super().__init__(d, scramble=scramble, rng=rng, optimization=optimization, seed=seed)
        self._init_quad["table"] = table

    def _max_dimensions(self) -> int:
        return self.MAXDIM if self._family == 1 else 1111


class Niederreiter(_BinarySequence):
    """Niederreiter's sequence in base 2.

    Parameters
    ----------
    d : int
        The number of dimensions, at most 318.
    scramble, rng, optimization, seed
        As for `Sobol`.

    Examples
    --------
    >>> np.sort(np.floor(8 * Niederreiter(2, rng=1).random(8)[:, 1]))  # a point in each eighth
    array([0., 1., 2., 3., 4., 5., 6., 7.])
    """

    MAXDIM = 318
    _family = 3


class Faure(_Sequence):
    """Faure's sequence. Its base is the least prime not below `d`, and it is balanced at the powers of that.

    Parameters
    ----------
    d : int
        The number of dimensions, at most 40.
    scramble : bool or "nested"
        Nested uniform scrambling.
    rng, optimization, seed
        As for `Sobol`.

    Examples
    --------
    >>> np.sort(np.floor(9 * Faure(3, rng=1).random(9)[:, 2]))  # a point in each ninth
    array([0., 1., 2., 3., 4., 5., 6., 7., 8.])
    """

    MAXDIM = 40
    _family = 4
    _scrambles = ("nested",)


def _random_words(generator: Generator, count: int) -> NDArray[np.int64]:
    """Return 32-bit words, from 8 bits of each uniform, since some old generators have few."""
    return (256 * np.asarray(generator.random(4 * count))).astype(np.uint8).view("<u4").astype(np.int64)
