"""Each branch of each method against its distribution, tails included. `make test-long` draws 10**8 values of each."""

import os

import numpy as np
import pytest
from scipy import stats
from support import branches

from pyshim import Generator, g05, methods

COUNT = int(float(os.environ.get("PYSHIM_TEST_VALUES", "2e4")))
CHUNK = min(COUNT, 10**6)
#: All the branches together fail by chance about once in a hundred seeds.
LEVEL = 5e-5


def method(name, *parameters):
    return f"{name}{parameters}", lambda rng, n: getattr(rng, name)(*parameters, n)


def varying(name, *parameters):
    """The way that array parameters take: every second element is of another law."""

    def draw(rng, n):
        return getattr(rng, name)(*(np.tile([value, value / 2 if value < 1 else value - 1], n) for value in parameters))

    return f"{name} of arrays {parameters}", lambda rng, n: draw(rng, n)[::2]


def routine(name, call):
    """An old routine, on its own generator."""

    def draw(rng, n):
        seed = int(rng.integers(2**31))
        g05.g05cbf(seed)
        return call(getattr(g05, name), n, (0, g05.g05kff(1, 1, [seed])[4:8].copy()))

    return name, draw


def poisson_among_others(mean):
    return f"g05tkf({mean})", lambda rng, n: g05.g05tkf(np.resize([mean, 2.0], 2 * n), rng.state)[::2]


def weighted(weights):
    return stats.rv_discrete(values=(np.arange(len(weights)), weights / weights.sum()))


def with_mode(name, mode, *parameters):
    return lambda rng, n: getattr(g05, name)(mode, n, *parameters, np.zeros(20000), rng.state)


def recipe_branches():
    """Each branch in the recipes of the routines below."""
    for name, (names, law) in DIRECT.items():
        for values in branches.parameters(name, names):
            yield (f"{name}{values}", lambda rng, n, f=name, v=values: getattr(g05, f)(n, *v, rng.state)), law(*values)
    for name, (names, law) in TABULATED.items():
        for mode, *values in branches.parameters(name, f"mode {names}"):
            # Mode 2 is mode 0 and then mode 1.
            if mode != 1:
                yield (f"{name}{mode, *values}", with_mode(name, mode, *values)), law(*values)
    means = {mean for (means,) in branches.parameters("g05tkf", "vlamda") for mean in means if mean}
    yield from ((poisson_among_others(mean), stats.poisson(mean)) for mean in sorted(means))


#: The parameters and the law of each routine.
DIRECT = {
    "g05sbf": ("a b", stats.beta),
    "g05scf": ("xmed semiqr", stats.cauchy),
    "g05sdf": ("df", stats.chi2),
    "g05sff": ("a", lambda a: stats.expon(scale=a)),
    "g05shf": ("df1 df2", stats.f),
    "g05sjf": ("a b", lambda a, b: stats.gamma(a, scale=b)),
    "g05skf": ("xmu var", lambda xmu, var: stats.norm(xmu, var**0.5)),
    "g05slf": ("a b", stats.logistic),
    "g05smf": ("xmu var", lambda xmu, var: stats.lognorm(var**0.5, scale=np.exp(xmu))),
    "g05snf": ("df", stats.t),
    "g05spf": ("xmin xmed xmax", lambda low, mode, top: stats.triang((mode - low) / (top - low), low, top - low)),
    "g05sqf": ("a b", lambda a, b: stats.uniform(a, b - a)),
    "g05srf": ("vk", stats.vonmises_line),
    "g05ssf": ("a b", lambda a, b: stats.weibull_min(a, scale=b ** (1 / a))),
    "g05tlf": ("a b", lambda a, b: stats.randint(a, b + 1)),
}
TABULATED = {
    "g05taf": ("m p", stats.binom),
    "g05tcf": ("p", lambda p: stats.geom(p, -1)),
    "g05tef": ("ns np m", lambda ns, size, m: stats.hypergeom(size, m, ns)),
    "g05tff": ("a", stats.logser),
    "g05thf": ("m p", lambda m, p: stats.nbinom(m, 1 - p)),
    "g05tjf": ("lambda", stats.poisson),
}
WEIGHTS = 1 / np.arange(1.0, 201) ** 2
BETAS = [(2.5, 30), (1e5, 3e5), (0.4, 0.45), (0.3, 5), (5, 0.6), (0.6, 0.9), (0.05, 1), (1, 6)]
BRANCHES = [
    (method("random"), stats.uniform()),
    (method("normal", 1.0, 2.0), stats.norm(1, 2)),
    (method("exponential", 3.0), stats.expon(scale=3)),
    *((method("lognormal", 1.0, sigma), stats.lognorm(sigma, scale=np.e)) for sigma in (1.5, 50.0)),
    *((method(name, 1.0, 2.0), getattr(stats, name)(1, 2)) for name in ("logistic", "cauchy", "laplace")),
    (method("gumbel", 1.0, 2.0), stats.gumbel_r(1, 2)),
    (method("rayleigh", 2.0), stats.rayleigh(scale=2)),
    (method("pareto", 2.5), stats.lomax(2.5)),
    *((method("power", a), stats.powerlaw(a)) for a in (0.05, 3.0)),
    (method("triangular", -1.0, 0.2, 3.0), stats.triang(0.3, -1, 4)),
    *((method("weibull", a), stats.weibull_min(a)) for a in (0.04, 2.5)),
    *((method("gamma", a, 1.0), stats.gamma(a)) for a in (0.03, 0.7, 1.0, 1.01, 5.0, 1e4)),
    *((method("beta", a, b), stats.beta(a, b)) for a, b in BETAS),
    *((method("vonmises", 0.0, kappa), stats.vonmises_line(kappa)) for kappa in (0.01, 2.0, 20.0)),
    *((method("standard_t", df), stats.t(df)) for df in (0.15, 1.0, 9.0)),
    *((method("f", *dfs), stats.f(*dfs)) for dfs in [(0.15, 3.0), (12.0, 5.0)]),
    (method("wald", 2.0, 1.0), stats.invgauss(2)),
    *((method("noncentral_chisquare", df, 4.0), stats.ncx2(df, 4)) for df in (0.5, 1.0, 3.0)),
    *((method("noncentral_f", df, 8.0, 2.0), stats.ncf(df, 8, 2)) for df in (0.15, 3.0)),
    (("dirichlet", lambda rng, n: rng.dirichlet([2, 0.5, 1], n)[:, 1]), stats.beta(0.5, 3)),
    (("dirichlet in logarithms", lambda rng, n: rng.dirichlet([2, 0.05, 1], n)[:, 1]), stats.beta(0.05, 3)),
    (
        ("multivariate_normal", lambda rng, n: rng.multivariate_normal([0, 0], [[1, 1], [1, 4]], n)[:, 1]),
        stats.norm(0, 2),
    ),
    (("multivariate_t", lambda rng, n: rng.multivariate_t([0, 0], [[4, 1], [1, 1]], 5, n)[:, 1]), stats.t(5)),
    (("box_muller", methods.box_muller), stats.norm()),
    (("polar", methods.polar), stats.norm()),
    (routine("g05fdf", lambda f, n, _: f(0.0, 1.0, n)), stats.norm()),
    (routine("g05fff", lambda f, n, _: f(2.5, 1.0, n)), stats.gamma(2.5)),
    (routine("g05fsf", lambda f, n, _: f(2.0, n)), stats.vonmises_line(2)),
    (routine("g05laf", lambda f, n, seeds: f(0.0, 1.0, n, *seeds)), stats.norm()),
    (routine("g05lff", lambda f, n, seeds: f(2.5, 1.0, n, *seeds)), stats.gamma(2.5)),
    (method("integers", -3, 997), stats.randint(-3, 997)),
    (method("integers", 0, 3 * 2**50), stats.randint(0, 3 * 2**50)),
    (method("bernoulli", 0.3), stats.bernoulli(0.3)),
    *((method("poisson", mean), stats.poisson(mean)) for mean in (0.5, 20.0, 1e5)),
    (method("poisson", 1e15), stats.norm(1e15, 1e15**0.5)),
    *((method("binomial", n, p), stats.binom(n, p)) for n, p in [(10, 0.3), (6000, 0.8), (10**10, 0.4)]),
    *((method("negative_binomial", n, p), stats.nbinom(n, p)) for n, p in [(0.5, 0.1), (60.0, 0.4), (2.0, 1e-6)]),
    *((method("geometric", p), stats.geom(p)) for p in (0.3, 1e-9)),
    *((method("logseries", p), stats.logser(p)) for p in (0.6, 0.9995)),
    *((method("hypergeometric", a, b, n), stats.hypergeom(a + b, a, n)) for a, b, n in [(9, 20, 12), (900, 700, 500)]),
    (method("zipf", 3.5), stats.zipf(3.5)),
    *((varying("poisson", mean), stats.poisson(mean)) for mean in (3.0, 500.0)),
    *((varying("binomial", n, 0.3), stats.binom(n, 0.3)) for n in (12, 4000)),
    (("multinomial", lambda rng, n: rng.multinomial(50, [0.2, 0.3, 0.5], n)[:, 1]), stats.binom(50, 0.3)),
    (("discrete", lambda rng, n: rng.discrete(WEIGHTS / WEIGHTS.sum(), n)), weighted(WEIGHTS)),
    (("alias", lambda rng, n: methods.AliasTable(WEIGHTS).sample(rng, n)), weighted(WEIGHTS)),
    (("poisson_by_product", lambda rng, n: methods.poisson_by_product(rng, 3.0, n)), stats.poisson(3)),
    *recipe_branches(),
    (poisson_among_others(2**30 - 0.5), stats.norm(2**30 - 1, 2**15)),
    (routine("g05mef", lambda f, n, seeds: f(np.full(n, 99.5), *seeds)), stats.poisson(99.5)),
]


def cells(law, sample):
    """The tops of cells, halving towards each tail until few values are due, and the probability of each cell."""
    tails = 0.5 ** np.arange(6, np.log2(COUNT / 10))
    if getattr(getattr(law, "dist", None), "name", None) in ("vonmises_line", "logser", "zipf"):
        # SciPy's quantiles of these are slow, and any cells will do.
        tops = np.quantile(sample, [*tails, *np.arange(1, 32) / 32, *(1 - tails)], method="lower")
    else:
        tops = np.concatenate([law.ppf([*tails, *np.arange(1, 32) / 32]), law.isf(tails)])
    tops = np.unique(np.floor(tops) if sample.dtype.kind != "f" else tops)
    if getattr(getattr(law, "dist", None), "name", None) == "vonmises_line":
        law = stats.vonmises(*law.args)
    tops = tops[np.minimum(law.cdf(tops), law.sf(tops)) * COUNT > 5]
    if sample.dtype.kind == "f":
        tops = tops[np.abs(tops - 1) > 1e-12]  # where the doubles are too coarse for a beta's tail
    return tops, np.diff([0, *law.cdf(tops), 1])


@pytest.mark.parametrize(("draw", "law"), [pytest.param(draw, law, id=label) for (label, draw), law in BRANCHES])
def test_a_branch_has_its_distribution(draw, law):
    rng = Generator(2024)
    tops, probabilities = cells(law, draw(rng, CHUNK))
    below = sum(np.searchsorted(np.sort(draw(rng, CHUNK)), tops, side="right") for _ in range(COUNT // CHUNK))
    counts = np.diff([0, *below, COUNT])
    assert stats.chisquare(counts, probabilities * COUNT).pvalue > LEVEL
    # Among many cells, the chi-square would overlook a fault in just one.
    tail = np.minimum(stats.binom.cdf(counts, COUNT, probabilities), stats.binom.sf(counts - 1, COUNT, probabilities))
    assert 2 * tail.min() * counts.size > LEVEL
