"""IMSL's samples of rows, its ARMA series and Poisson process, the Faure sequence, and RAND_GEN."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from pyshim import _imsl_routines as _routines
from pyshim._arguments import check_extent, converted, in_place, int_value, is_single, logical_value, new, real_value
from pyshim._errors import ArgumentTypeError, refusal
from pyshim._locks import new_lock

if TYPE_CHECKING:
    from collections.abc import Callable

    from numpy.typing import ArrayLike, DTypeLike, NDArray

    Reals = NDArray[np.floating[Any]]

__all__ = [
    "SampleResult",
    "faure_next_point",
    "faure_sequence_free",
    "faure_sequence_init",
    "rand_gen",
    "random_arma",
    "random_npp",
    "random_sample",
]


def _in_precision(name: str, dtype: DTypeLike, prefix: str = "") -> tuple[Callable[..., Any], type[np.floating[Any]]]:
    if is_single(name, dtype):
        return getattr(_routines, prefix + name), np.float32
    return getattr(_routines, f"{prefix}d{name}"), np.float64


class SampleResult(NamedTuple):
    """The rows drawn, their numbers from 1, and how many rows the population has had."""

    samp: Reals
    indices: NDArray[np.int32]
    npop: int


def random_sample(
    population: ArrayLike,
    nsamp: int,
    *,
    first_call: bool = False,
    additional_call: SampleResult | None = None,
    dtype: DTypeLike = np.float64,
) -> SampleResult:
    """Draw rows without replacement, from a population that may arrive in parts (RNSRS).

    Parameters
    ----------
    population : array_like, shape (nrow,) or (nrow, nvar)
        The population, or a part of it.
    nsamp : int
        The size of the sample. The result is shorter until that many rows have come.
    first_call : bool
        More parts will follow, so too few rows bring no warning.
    additional_call : SampleResult, optional
        The result for the parts so far. It does not change.
    dtype : dtype
        float64 or float32.
    """
    routine, real = _in_precision("rnsrs", dtype)
    given = converted("rnsrs", "population", population, real, 0)
    if given.ndim > 2:
        raise refusal("rnsrs", f"population has shape {given.shape}, but must be a vector or a matrix")
    rows = given if given.ndim == 2 else given[:, None]
    nsamp, ido, npop = int_value("rnsrs", "nsamp", nsamp), logical_value("rnsrs", "first_call", first_call), 0
    samp, index = new(real, nsamp, rows.shape[1]), new(np.int32, nsamp)
    if nsamp < 1:
        raise refusal("rnsrs", f"nsamp = {nsamp}, but it must be at least 1")
    if additional_call is not None:
        if not isinstance(additional_call, SampleResult):
            raise refusal("rnsrs", "additional_call must be the result of an earlier call", ArgumentTypeError)
        ido, npop = 2, additional_call.npop
        held, shape = min(npop, nsamp), np.shape(additional_call.samp)
        if shape != (held, *given.shape[1:]):
            raise refusal("rnsrs", f"additional_call has a sample of shape {shape}, not {(held, *given.shape[1:])}")
        samp[:held], index[:held] = np.reshape(additional_call.samp, (held, rows.shape[1])), additional_call.indices
    npop = routine(ido, rows, npop, samp, index)
    return SampleResult(samp[:npop] if given.ndim == 2 else samp[:npop, 0], index[:npop], npop)


def _terms(name: str, weights: ArrayLike, lags: ArrayLike | None) -> tuple[Reals, NDArray[np.int32], int]:
    """The coefficients, their lags, and the longest lag."""
    values = converted("rnarm", name, weights, np.float64, 1)
    at = converted("rnarm", f"{name}_lags", np.arange(1, values.size + 1) if lags is None else lags, np.int32, 1)
    check_extent("rnarm", f"{name}_lags", at, 0, values.size, exact=True)
    return values, at, int(at.max(initial=0))


def random_arma(
    n_observations: int,
    ar: ArrayLike = (),
    ma: ArrayLike = (),
    *,
    constant: float = 0.0,
    var_noise: float = 1.0,
    input_noise: ArrayLike | None = None,
    ar_lags: ArrayLike | None = None,
    ma_lags: ArrayLike | None = None,
    initial_w: ArrayLike | None = None,
    accept_reject_method: bool = False,
    output_noise: bool = False,
    dtype: DTypeLike = np.float64,
) -> Reals | tuple[Reals, Reals]:
    """Draw ``w[t] = constant + sum(ar * w[t - ar_lags]) + a[t] - sum(ma * a[t - ma_lags])`` with no warm-up (RNARM).

    Parameters
    ----------
    n_observations : int
        The length of the series.
    ar, ma : array_like
        The coefficients.
    constant : float
        The constant term.
    var_noise : float
        The variance of the Normal noise `a`.
    input_noise : array_like, optional
        The noise itself, oldest first: `n_observations` plus the longest MA lag. Nothing is then drawn.
    ar_lags, ma_lags : array_like, optional
        The lag of each coefficient; by default 1, 2, ...
    initial_w : array_like, optional
        The values before the series, oldest first, as many as the longest AR lag; by default the mean.
    accept_reject_method : bool
        Draw the noise as RNARM does, by RNNOA's method, and not by inversion as the C function does.
    output_noise : bool
        Return the noise after the series.
    dtype : dtype
        float64 or float32.
    """
    routine, real = _in_precision("rnarm", dtype)
    n, constant = int_value("rnarm", "n_observations", n_observations), real_value("rnarm", "constant", constant)
    by_rejection = logical_value("rnarm", "accept_reject_method", accept_reject_method)
    with_noise = logical_value("rnarm", "output_noise", output_noise)
    (par, lagar, p), (pma, lagma, q) = _terms("ar", ar, ar_lags), _terms("ma", ma, ma_lags)
    if initial_w is None:
        rest = 1 - sum(par.tolist())
        if constant and not rest:
            raise refusal("rnarm", "ar sums to 1, so the series has no mean to start from; give initial_w")
        initial_w = np.full(p, constant and constant / rest)
    before = converted("rnarm", "initial_w", initial_w, real, 1)
    check_extent("rnarm", "initial_w", before, 0, p, exact=True)

    def series(length: int, iadist: int, a: Reals) -> Reals:
        w: Reals = routine(length, constant, par, lagar, pma, lagma, iadist, var_noise, a, before)
        return w

    series(min(n, 0), 0, new(real, q))  # every check, before anything is drawn
    if input_noise is not None:
        noise = converted("rnarm", "input_noise", input_noise, real, 1, copy=True)
        check_extent("rnarm", "input_noise", noise, 0, n + q, exact=True)
    elif by_rejection or not n:
        noise = np.zeros(n + q, real)
    else:
        noise = _in_precision("rnnor", dtype)[0](n + q)
        noise *= math.sqrt(var_noise)
    w = series(n, int(input_noise is not None or not by_rejection), noise)
    return (w, noise) if with_noise else w


def random_npp(
    tbegin: float,
    tend: float,
    ftheta: Callable[[float], float],
    theta_min: float,
    theta_max: float,
    neub: int,
    *,
    dtype: DTypeLike = np.float64,
) -> Reals:
    """Draw the times between the events of a Poisson process with a varying rate (RNNPP).

    Parameters
    ----------
    tbegin, tend : float
        The interval. The events are at ``tbegin + result.cumsum()``.
    ftheta : callable
        The rate at a time. It may itself draw.
    theta_min, theta_max : float
        Bounds on the rate.
    neub : int
        The most events to draw.
    dtype : dtype
        float64 or float32.
    """
    count, gaps = _in_precision("rnnpp", dtype)[0](tbegin, tend, ftheta, theta_min, theta_max, neub)
    drawn: Reals = gaps[:count].copy()
    return drawn


@dataclass
class FaureState:
    """A Faure sequence. `skip` is the number of the latest point, with which `faure_sequence_init` resumes it."""

    ndim: int
    base: int
    skip: int


_faure_lock = new_lock()


def faure_sequence_init(ndim: int, *, base: int | None = None, skip: int | None = None) -> FaureState:
    """Set up a Faure sequence (FAURE_INIT). The seed plays no part.

    Parameters
    ----------
    ndim : int
        The dimension.
    base : int, optional
        A prime that is at least `ndim`; by default the least.
    skip : int, optional
        How many points to pass over; by default ``base ** (m // 2 - 1)``, for the greatest m with ``base**m < 2**31``.
    """
    given = [(0, 0) if value is None else (1, value) for value in (base, skip)]
    base, skip, _ = _routines.imsl_faure_init(ndim, *given[0], *given[1])
    return FaureState(int(ndim), base, skip)


def _faure_state(routine: str, state: object) -> FaureState:
    if not isinstance(state, FaureState):
        fault = f"state is a {type(state).__name__}, but must come from faure_sequence_init"
        raise refusal(routine, fault, ArgumentTypeError)
    return state


def faure_next_point(state: FaureState, *, size: int | None = None, dtype: DTypeLike = np.float64) -> Reals:
    """Return the next point, or the next `size` points with a row each, and advance `state` (FAURE_NEXT)."""
    routine, state = _in_precision("faure_next", dtype, "imsl_")[0], _faure_state("faure_next", state)
    count = 1 if size is None else int_value("faure_next", "size", size)
    with _faure_lock:
        state.skip, columns = routine(state.ndim, state.base, state.skip, count)
    points: Reals = columns[:, 0] if size is None else columns.T
    return points


def faure_sequence_free(state: FaureState) -> None:
    """End a sequence (FAURE_FREE). It holds no memory, so nothing is lost without this."""
    _faure_state("faure_free", state).ndim = 0


def rand_gen(
    n_random: int,
    *,
    seed: int | None = None,
    istate_in: ArrayLike | None = None,
    istate_out: NDArray[np.int32] | None = None,
    dtype: DTypeLike = np.float64,
) -> Reals:
    """Draw uniforms from a GFSR whose hidden state is apart from that of `random_seed_set` (RAND_GEN).

    Parameters
    ----------
    n_random : int
        How many to draw.
    seed : int, optional
        First start again from this seed, up to 2^31 - 1; 0 is that of a new process.
    istate_in : array_like, optional
        First go back to this state.
    istate_out : ndarray of 1565 int32, optional
        Receives the state after the draws.
    dtype : dtype
        float64 or float32.
    """
    routine, absent = _in_precision("rand_gen", dtype, "imsl_")[0], (-1, np.zeros(0, np.int32))
    before = None if istate_in is None else converted("rand_gen", "istate_in", istate_in, np.int32, 1)
    after = None if istate_out is None else in_place("rand_gen", "istate_out", istate_out, np.int32, 1)
    restored, saved = (absent if array is None else (array.size, array) for array in (before, after))
    options = [] if seed is None else [1, int_value("rand_gen", "seed", seed)]
    values: Reals = routine(int_value("rand_gen", "n_random", n_random), *absent, *restored, *saved, options)
    return values
