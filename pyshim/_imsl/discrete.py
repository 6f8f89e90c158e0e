"""IMSL's discrete distributions. Their parameters keep double precision, which the Fortran routines lack."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from pyshim import _imsl_routines as _routines
from pyshim._arguments import converted, int_value, real_value

if TYPE_CHECKING:
    from numpy.typing import ArrayLike, NDArray

__all__ = [
    "random_binomial",
    "random_geometric",
    "random_logarithmic",
    "random_multinomial",
    "random_neg_binomial",
    "random_poisson",
]


def random_poisson(n_random: int, theta: float) -> NDArray[np.int32]:
    """Draw Poisson variates (RNPOI).

    Parameters
    ----------
    n_random : int
        How many to draw.
    theta : float
        The mean.
    """
    count = int_value("rnpoi", "n_random", n_random)
    return _routines.wide_rnpoi(count, real_value("rnpoi", "theta", theta))


def random_binomial(n_random: int, n: int, p: float) -> NDArray[np.int32]:
    """Draw binomial variates (RNBIN).

    Parameters
    ----------
    n_random : int
        How many to draw.
    n : int
        The number of trials.
    p : float
        The probability of success in each.
    """
    count = int_value("rnbin", "n_random", n_random)
    return _routines.wide_rnbin(count, int_value("rnbin", "n", n), real_value("rnbin", "p", p))


def random_geometric(n_random: int, p: float) -> NDArray[np.int32]:
    """Draw the number, from 1, of the first trial to succeed (RNGEO).

    Parameters
    ----------
    n_random : int
        How many to draw.
    p : float
        The probability of success in each trial.
    """
    count = int_value("rngeo", "n_random", n_random)
    return _routines.wide_rngeo(count, real_value("rngeo", "p", p))


def random_logarithmic(n_random: int, a: float) -> NDArray[np.int32]:
    """Draw integers x >= 1 with probabilities proportional to ``a**x / x`` (RNLGR).

    Parameters
    ----------
    n_random : int
        How many to draw.
    a : float
        From 0 to below 1.
    """
    count = int_value("rnlgr", "n_random", n_random)
    return _routines.wide_rnlgr(count, real_value("rnlgr", "a", a))


def random_neg_binomial(n_random: int, rk: float, p: float) -> NDArray[np.int32]:
    """Draw negative binomial variates with mean ``rk * p / (1 - p)`` (RNNBN).

    Parameters
    ----------
    n_random : int
        How many to draw.
    rk : float
        The number of successes awaited, which need not be whole.
    p : float
        The probability of failure: NumPy's and SciPy's ``1 - p``.
    """
    count = int_value("rnnbn", "n_random", n_random)
    return _routines.wide_rnnbn(count, real_value("rnnbn", "rk", rk), real_value("rnnbn", "p", p))


def random_multinomial(n_random: int, n: int, p: ArrayLike) -> NDArray[np.int32]:
    """Draw multinomial vectors, one a row (RNMTN).

    Parameters
    ----------
    n_random : int
        How many to draw.
    n : int
        The number of trials.
    p : array_like
        The probability of each outcome.
    """
    count, trials = int_value("rnmtn", "n_random", n_random), int_value("rnmtn", "n", n)
    return _routines.wide_rnmtn(count, trials, converted("rnmtn", "p", p, np.float64, 1))
