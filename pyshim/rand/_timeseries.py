"""Time series. `comm` holds the history from which a later call goes on."""

from collections.abc import Callable

from numpy.typing import ArrayLike

from pyshim import _arguments, g05
from pyshim._errors import ShapeError, refusal
from pyshim.rand._calls import HERE, Comm, Reals, by_mode, fronts, integer, reals, state, with_vector
from pyshim.rand._results import ArmaResult, GarchResult


def _garch(ip: int, iq: int, fcall: bool, comm: Comm, call: Callable[[Reals], tuple[Reals, Reals]]) -> GarchResult:
    length = 2 * (integer("ip", ip) + 2 * integer("iq", iq) + 2)
    return GarchResult(*with_vector(comm, length if _arguments.logical_value(HERE, "fcall", fcall) else None, call))


@fronts("g05pdf")
def times_garch_asym1(
    dist: str,
    num: int,
    ip: int,
    iq: int,
    theta: ArrayLike,
    gamma: float,
    df: int,
    fcall: bool,
    comm: Comm,
    statecomm: Comm,
) -> GarchResult:
    """`num` terms of a GARCH series whose shocks are shifted by `gamma`: new if `fcall`, else going on from `comm`."""
    return _garch(
        ip, iq, fcall, comm, lambda r: g05.g05pdf(dist, num, ip, iq, theta, gamma, df, fcall, r, state(statecomm))
    )


@fronts("g05pef")
def times_garch_asym2(
    dist: str,
    num: int,
    ip: int,
    iq: int,
    theta: ArrayLike,
    gamma: float,
    df: int,
    fcall: bool,
    comm: Comm,
    statecomm: Comm,
) -> GarchResult:
    """`num` terms of a GARCH series in ``abs(e) + gamma * e``: new if `fcall`, else going on from `comm`."""
    return _garch(
        ip, iq, fcall, comm, lambda r: g05.g05pef(dist, num, ip, iq, theta, gamma, df, fcall, r, state(statecomm))
    )


@fronts("g05pff")
def times_garch_gjr(
    dist: str,
    num: int,
    ip: int,
    iq: int,
    theta: ArrayLike,
    gamma: float,
    df: int,
    fcall: bool,
    comm: Comm,
    statecomm: Comm,
) -> GarchResult:
    """`num` terms of a GJR-GARCH series: new if `fcall`, else going on from `comm`."""
    return _garch(
        ip, iq, fcall, comm, lambda r: g05.g05pff(dist, num, ip, iq, theta, gamma, df, fcall, r, state(statecomm))
    )


@fronts("g05pgf")
def times_garch_exp(
    dist: str, num: int, ip: int, iq: int, theta: ArrayLike, df: int, fcall: bool, comm: Comm, statecomm: Comm
) -> GarchResult:
    """`num` terms of an exponential GARCH series: new if `fcall`, else going on from `comm`."""
    return _garch(ip, iq, fcall, comm, lambda r: g05.g05pgf(dist, num, ip, iq, theta, df, fcall, r, state(statecomm)))


@fronts("g05phf")
def times_arma(
    mode: int,
    n: int,
    xmean: float,
    phi: ArrayLike | None,
    theta: ArrayLike | None,
    avar: float,
    comm: Comm,
    statecomm: Comm,
) -> ArmaResult:
    """`n` terms of an ARMA series. Mode 0 sets up `comm`, 1 goes on from it, and 2 does both."""
    ar, ma = reals("phi", phi), reals("theta", theta)
    length = None if integer("mode", mode) == 1 else ar.size + ma.size + 6 + max(ar.size, ma.size + 1)
    var, x = with_vector(comm, length, lambda r: g05.g05phf(mode, n, xmean, ar, ma, avar, r, state(statecomm)))
    return ArmaResult(var, x if mode else None)


def _lags(name: str, value: ArrayLike | None, k: int) -> Reals:
    """The routine takes any array that is long enough, so it would misread one with the lag first."""
    lags = reals(name, value, 0)
    if lags.size and lags.ndim > 2 and lags.shape[:2] != (k, k):
        raise refusal(HERE, f"{name} has shape {lags.shape}, but it must be ({k}, {k}, lags)", ShapeError)
    return lags


@fronts("g05pjf")
def times_mv_varma(
    mode: int,
    n: int,
    xmean: ArrayLike,
    ip: int,
    phi: ArrayLike | None,
    iq: int,
    theta: ArrayLike | None,
    var: ArrayLike,
    comm: Comm,
    statecomm: Comm,
) -> Reals | None:
    """`n` columns of a vector ARMA series, with the modes of `times_arma`; 3 starts anew from the model in `comm`."""
    k = reals("xmean", xmean).size
    ar, ma = _lags("phi", phi, k), _lags("theta", theta, k)
    length = (k * (integer("ip", ip) + integer("iq", iq) + 1) + 1) ** 2 + 4
    return by_mode(mode, comm, length, lambda r: g05.g05pjf(mode, n, xmean, ip, ar, iq, ma, var, r, state(statecomm)))


@fronts("g05pmf")
def times_smooth_exp(
    mode: int,
    n: int,
    itype: int,
    p: int,
    param: ArrayLike,
    init: ArrayLike | None,
    var: float,
    comm: Comm,
    statecomm: Comm,
    e: ArrayLike | None,
) -> Reals:
    """`n` terms from a smoothing model. Mode 0 starts from `init`, 1 from `comm`, and 2 also updates `comm`."""
    start, errors = reals("init", init), reals("e", e)
    length = None if integer("mode", mode) in (1, 2) else 13 + max(integer("p", p), 0)
    return with_vector(
        comm, length, lambda r: g05.g05pmf(mode, n, itype, p, param, start, var, r, state(statecomm), errors)
    )
