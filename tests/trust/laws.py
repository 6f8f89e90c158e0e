"""Distribution functions that hold for parameters of any size, to about 0.005, in arithmetic that cannot overflow."""

import math

import numpy as np
from mpmath import MPContext
from scipy import special, stats

mp = MPContext()
mp.prec = 160
#: From here on a gamma variate's cube root, or a beta variate's logit, is taken as Normal.
_LARGE = 1e6


def exp(x):
    return mp.exp(max(min(x, 1e5), -1e5))


def normal(z):
    return special.ndtr(float(max(min(z, 40), -40)))


def gamma(x, shape):
    if x <= 0:
        return 0
    if shape > _LARGE:
        return normal(mp.expm1(mp.log(x / shape) / 3) * 3 * mp.sqrt(shape) + 1 / (3 * mp.sqrt(shape)))
    if x < 1e-20 or shape < 1e-100:
        return exp(shape * mp.log(min(x, 1))) / mp.gamma(shape + 1)
    return special.gammainc(float(shape), float(min(x, 1e100)))


def beta(odds, a, b):
    """At x = odds / (1 + odds)."""
    if odds <= 0:
        return 0
    if min(a, b) > _LARGE:
        return normal(mp.log(odds * b / a) / mp.sqrt(1 / a + 1 / b))
    if b > _LARGE**2:
        return gamma(b * mp.log1p(odds), a)
    if a > _LARGE**2 or odds > 1:
        return 1 - (gamma(a * mp.log1p(1 / odds), b) if a > _LARGE**2 else beta(1 / odds, b, a))
    if odds < 1e-100 or min(a, b) < 1e-100:
        return exp(a * mp.log(odds / (1 + odds))) / (a * mp.beta(a, b))
    return special.betainc(float(a), float(b), float(odds / (1 + odds)))


def noncentral(central, df, nonc):
    """Mix `central(shape, scale)` over a Poisson variate, or match two moments as Patnaik (1949) does."""
    if nonc > 100:
        scale = (df + 2 * nonc) / (df + nonc)
        return central((df + nonc) / scale / 2, scale)
    weights = stats.poisson.pmf(np.arange(100), float(nonc / 2))
    return sum(weight * central(df / 2 + j, 1) for j, weight in enumerate(weights.tolist()) if weight > 1e-4)


def wald(x, mean, scale):
    if x <= 0:
        return 0
    root = mp.sqrt(scale / x)
    reflected = 0
    if scale / mean < 1e8 and root < 1e8 and root * x / mean < 1e8:
        reflected = mp.exp(2 * scale / mean) * mp.ncdf(-root * (x / mean + 1))
    return normal(root * (x / mean - 1)) + reflected


def von_mises(x, kappa):
    if kappa > _LARGE:
        return normal(x * mp.sqrt(kappa))
    return stats.vonmises.cdf(float(x), max(float(kappa), 1e-100))


def triangular(x, left, mode, right):
    if not left < x < right:
        return int(x >= right)
    if x < mode:
        return (x - left) ** 2 / ((right - left) * (mode - left))
    return 1 - (right - x) ** 2 / ((right - left) * (right - mode))


def hypergeometric(k, good, bad, sample):
    good, bad, sample = int(good), int(bad), int(sample)
    total = good + bad
    if total < 2:
        return int(k >= good * sample)
    mean = mp.mpf(good * sample) / total
    deviation = mp.sqrt(mean * bad * (total - sample) / total / (total - 1))
    if deviation > 30:
        return normal((k + 0.5 - mean) / deviation)
    first, last = max(0, sample - bad, int(mean) - 300), min(good, sample, int(mean) + 300)
    ratios = [(good - j) * (sample - j) / ((j + 1) * (bad - sample + j + 1)) for j in range(first, last)]
    logs = np.concatenate([[0], np.cumsum(np.log(ratios))])
    weights = np.exp(logs - logs.max())
    return weights[: max(int(k) - first + 1, 0)].sum() / weights.sum()


def log_series(k, p):
    if k < 1 or p == 0:
        return int(k >= 1)
    if k > 1000:
        return 1 + mp.e1(-(k + 0.5) * mp.log(p)) / mp.log1p(-p)
    return -p / mp.log1p(-p) * math.fsum(float(p) ** j / (j + 1) for j in range(int(k)))


def zipf(k, a):
    def up_to(last):
        """Term by term, and then by the midpoint rule."""
        head = math.fsum(j ** -float(a) for j in range(1, int(min(last, 50)) + 1))
        return head + (mp.mpf(50.5) ** (1 - a) - (last + 0.5) ** (1 - a)) / (a - 1) if last > 50 and a < 50 else head

    return up_to(k) / up_to(mp.mpf(2**63))


def _shifted(standard):
    return lambda x, loc, scale: standard((x - loc) / scale) if scale else int(x >= loc)


def _scaled(standard):
    return lambda x, scale: standard(x / scale) if x > 0 and scale else int(x >= 0 and not scale)


def _binomial(k, n, p):
    if k < 0 or k >= n or p in (0, 1):
        return int(k >= n or (k >= 0 and p == 0))
    return beta((1 - p) / p, n - k, k + 1)


#: For each method of Generator, the probability of a value up to x, given the method's parameters.
DISTRIBUTION_FUNCTIONS = {
    "uniform": lambda x, low, high: (x - low) / (high - low) if low < x < high else int(x >= high),
    "normal": _shifted(normal),
    "logistic": _shifted(lambda z: 1 / (1 + exp(-z))),
    "cauchy": _shifted(lambda z: 0.5 + mp.atan(z) / mp.pi),
    "laplace": _shifted(lambda z: exp(z) / 2 if z < 0 else 1 - exp(-z) / 2),
    "gumbel": _shifted(lambda z: exp(-exp(-z))),
    "lognormal": lambda x, mean, sigma: _shifted(normal)(mp.log(x), mean, sigma) if x > 0 else 0,
    "exponential": _scaled(lambda z: 1 - exp(-z)),
    "rayleigh": _scaled(lambda z: 1 - exp(-z * z / 2)),
    "triangular": triangular,
    "weibull": lambda x, a: 1 - exp(-exp(a * mp.log(x))) if x > 0 else 0,
    "pareto": lambda x, a: 1 - exp(-a * mp.log1p(x)) if x > 0 else 0,
    "power": lambda x, a: exp(a * mp.log(min(x, 1))) if x > 0 else 0,
    "gamma": lambda x, shape, scale: gamma(x / scale, shape),
    "chisquare": lambda x, df: gamma(x / 2, df / 2),
    "beta": lambda x, a, b: beta(x / (1 - x), a, b) if x < 1 else 1,
    "f": lambda x, top, bottom: beta(x * top / bottom, top / 2, bottom / 2),
    "standard_t": lambda x, df: (1 + mp.sign(x) * beta(x * x / df, mp.mpf(0.5), df / 2)) / 2,
    "vonmises": lambda x, mu, kappa: von_mises(x, kappa),
    "wald": wald,
    "noncentral_chisquare": lambda x, df, nonc: noncentral(lambda a, scale: gamma(x / scale / 2, a), df, nonc),
    "noncentral_f": lambda x, top, bottom, nonc: noncentral(
        lambda a, scale: beta(x * top / bottom / scale, a, bottom / 2), top, nonc
    ),
    "bernoulli": lambda k, p: 0 if k < 0 else 1 - p if k < 1 else 1,
    "integers": lambda k, low, high: (k + 1 - low) / (high - low),
    "poisson": lambda k, mean: 1 - gamma(mean, k + 1) if k >= 0 else 0,
    "binomial": _binomial,
    "negative_binomial": lambda k, n, p: 0 if k < 0 else beta(p / (1 - p), n, k + 1) if p < 1 else 1,
    "geometric": lambda k, p: 0 if k < 1 else 1 - exp(k * mp.log1p(-p)) if p < 1 else 1,
    "hypergeometric": hypergeometric,
    "logseries": log_series,
    "zipf": zipf,
}
