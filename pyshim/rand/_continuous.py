"""The continuous distributions."""

from numpy.typing import ArrayLike

from pyshim import g05
from pyshim.rand._calls import Comm, Reals, fronts, state


@fronts("g05saf")
def dist_uniform01(n: int, statecomm: Comm) -> Reals:
    """`n` uniform variates in (0, 1]."""
    return g05.g05saf(n, state(statecomm))


@fronts("g05sbf")
def dist_beta(n: int, a: float, b: float, statecomm: Comm) -> Reals:
    """`n` beta variates with mean `a` / (`a` + `b`)."""
    return g05.g05sbf(n, a, b, state(statecomm))


@fronts("g05scf")
def dist_cauchy(n: int, xmed: float, semiqr: float, statecomm: Comm) -> Reals:
    """`n` Cauchy variates with median `xmed` and semi-interquartile range `semiqr`."""
    return g05.g05scf(n, xmed, semiqr, state(statecomm))


@fronts("g05sdf")
def dist_chisq(n: int, df: int, statecomm: Comm) -> Reals:
    """`n` chi-square variates."""
    return g05.g05sdf(n, df, state(statecomm))


@fronts("g05sef")
def dist_dirichlet(n: int, a: ArrayLike, statecomm: Comm) -> Reals:
    """`n` Dirichlet vectors, one a row."""
    return g05.g05sef(n, a, state(statecomm))


@fronts("g05sff")
def dist_exp(n: int, a: float, statecomm: Comm) -> Reals:
    """`n` exponential variates with mean `a`."""
    return g05.g05sff(n, a, state(statecomm))


@fronts("g05sgf")
def dist_expmix(n: int, a: ArrayLike, wgt: ArrayLike, statecomm: Comm) -> Reals:
    """`n` exponential variates whose mean is one of `a`, chosen with the probabilities `wgt`."""
    return g05.g05sgf(n, a, wgt, state(statecomm))


@fronts("g05shf")
def dist_f(n: int, df1: int, df2: int, statecomm: Comm) -> Reals:
    """`n` F variates."""
    return g05.g05shf(n, df1, df2, state(statecomm))


@fronts("g05sjf")
def dist_gamma(n: int, a: float, b: float, statecomm: Comm) -> Reals:
    """`n` gamma variates with shape `a` and scale `b`."""
    return g05.g05sjf(n, a, b, state(statecomm))


@fronts("g05skf")
def dist_normal(n: int, xmu: float, var: float, statecomm: Comm) -> Reals:
    """`n` Normal variates with mean `xmu` and variance `var`."""
    return g05.g05skf(n, xmu, var, state(statecomm))


@fronts("g05slf")
def dist_logistic(n: int, a: float, b: float, statecomm: Comm) -> Reals:
    """`n` logistic variates with mean `a` and spread `b`."""
    return g05.g05slf(n, a, b, state(statecomm))


@fronts("g05smf")
def dist_lognormal(n: int, xmu: float, var: float, statecomm: Comm) -> Reals:
    """`n` variates whose logarithm is Normal with mean `xmu` and variance `var`."""
    return g05.g05smf(n, xmu, var, state(statecomm))


@fronts("g05snf")
def dist_students_t(n: int, df: int, statecomm: Comm) -> Reals:
    """`n` Student's t variates."""
    return g05.g05snf(n, df, state(statecomm))


@fronts("g05spf")
def dist_triangular(n: int, xmin: float, xmed: float, xmax: float, statecomm: Comm) -> Reals:
    """`n` triangular variates on [`xmin`, `xmax`] with the peak at `xmed`."""
    return g05.g05spf(n, xmin, xmed, xmax, state(statecomm))


@fronts("g05sqf")
def dist_uniform(n: int, a: float, b: float, statecomm: Comm) -> Reals:
    """`n` uniform variates between `a` and `b`."""
    return g05.g05sqf(n, a, b, state(statecomm))


@fronts("g05srf")
def dist_vonmises(n: int, vk: float, statecomm: Comm) -> Reals:
    """`n` von Mises angles about 0 with concentration `vk`."""
    return g05.g05srf(n, vk, state(statecomm))


@fronts("g05ssf")
def dist_weibull(n: int, a: float, b: float, statecomm: Comm) -> Reals:
    """`n` Weibull variates with distribution function ``1 - exp(-x**a / b)``."""
    return g05.g05ssf(n, a, b, state(statecomm))
