"""The distributions that NumPy has and G05 lacks."""

import itertools

import mpmath
import numpy as np
import pytest
from scipy import stats
from support.fit import LEVEL, assert_fits

from pyshim import G05Error, Generator, g05

N = 30_000
TINY, HUGE = 5e-324, np.finfo(float).max
LAWS = [
    ("laplace", (1.0, 2.0), stats.laplace(1, 2)),
    ("gumbel", (1.0, 2.0), stats.gumbel_r(1, 2)),
    ("rayleigh", (3.0,), stats.rayleigh(scale=3)),
    *(("pareto", (a,), stats.lomax(a)) for a in (0.05, 3.0, 1e12)),
    *(("power", (a,), stats.powerlaw(a)) for a in (0.02, 3.0, 1e6)),
    *(("wald", (m, s), stats.invgauss(m / s, scale=s)) for m, s in [(1.0, 1.0), (3.0, 0.01), (0.5, 400.0)]),
    ("wald", (1e18, 2.0), stats.levy(scale=2)),
    ("wald", (1e300, 1e-200), stats.levy(scale=1e-200)),
    *(("noncentral_chisquare", p, stats.ncx2(*p)) for p in [(0.1, 0.5), (0.7, 30.0), (1.0, 2.0), (1.5, 1.0), (9, 80)]),
    ("noncentral_chisquare", (3.0, 0.0), stats.chi2(3)),
    ("noncentral_chisquare", (0.5, 1e16), stats.norm(1e16, 2e8)),
    *(("noncentral_f", p, stats.ncf(*p)) for p in [(3, 20, 3), (0.5, 2, 4), (0.1, 5, 1), (4, 0.15, 2)]),
    ("noncentral_f", (3.0, 7.0, 0.0), stats.f(3, 7)),
]


@pytest.mark.parametrize(("name", "parameters", "law"), LAWS)
def test_each_branch_has_its_distribution(name, parameters, law):
    assert_fits(getattr(Generator(5), name)(*parameters, size=N), law.cdf)


@pytest.mark.parametrize(
    ("name", "parameters", "quantile"),
    [
        ("laplace", (1.0, 2.0), stats.laplace(1, 2).ppf),
        ("gumbel", (1.0, 2.0), stats.gumbel_r(1, 2).ppf),
        ("rayleigh", (3.0,), stats.rayleigh(scale=3).isf),
        ("pareto", (3.0,), stats.lomax(3).isf),
        ("power", (3.0,), stats.powerlaw(3).ppf),
    ],
)
def test_an_inversion_spends_one_uniform(name, parameters, quantile):
    expected = quantile(Generator(1).random(3000))
    np.testing.assert_allclose(getattr(Generator(1), name)(*parameters, size=3000), expected, rtol=1e-11, atol=1e-14)


@pytest.mark.parametrize("a", [1 + 2**-52, 1.01, 1.1, 2.0, 5.0])
def test_zipf_has_its_distribution_up_to_the_largest_integer(a):
    edges = [1, 2, 3, 4] + ([10, 1000] if a <= 2 else []) + ([10**6, 10**12, 10**18] if a < 2 else []) + [2**63]
    with mpmath.workdps(50):
        tails = [mpmath.zeta(a, edge) for edge in edges]
        expected = [float((high - low) / (tails[0] - tails[-1])) * N for high, low in itertools.pairwise(tails)]
    x = Generator(2).zipf(a, N)
    assert x.min() >= 1
    assert stats.chisquare(np.bincount(np.searchsorted(edges[:-1], x, side="right"))[1:], expected).pvalue > LEVEL


def test_zipf_of_a_huge_exponent_is_one():
    assert (Generator(2).zipf(HUGE, 1000) == 1).all()


def with_extreme_uniforms():
    """A Twister whose next words temper to the least and the greatest uniform, in every order."""
    state = g05.g05kff(3, 1, [1])
    words = []
    for z in (2**31, 2**31 - 1):
        for shift, mask in [(-18, 2**32 - 1), (15, 0xEFC60000), (7, 0x9D2C5680), (-11, 2**32 - 1)]:
            y = z
            for _ in range(5):
                y = z ^ (y << shift if shift > 0 else y >> -shift) & mask
            z = y
        words.append(z)
    state[4:628] = np.random.default_rng(0).choice(np.array(words, np.uint32), 624).view(np.int32)
    state[state[0] - 5] = 0
    assert set(g05.g05saf(20, state.copy())) == {2**-33, 1.0}
    return Generator.from_state(state)


@pytest.mark.parametrize("source", [with_extreme_uniforms, lambda: Generator(3)])
@pytest.mark.parametrize(("name", "count"), sorted({(name, len(parameters)) for name, parameters, _ in LAWS}))
def test_extreme_parameters_and_uniforms_give_finite_values_in_the_support(name, count, source):
    rng = source()
    start = rng.state.copy()
    for parameters in itertools.product([TINY, 1e-300, 1e-5, 1.0, 3.0, 1e300, HUGE], repeat=count):
        rng.state[:] = start
        x = getattr(rng, name)(*parameters, size=40)
        assert np.isfinite(x).all(), parameters
        assert name in ("laplace", "gumbel") or x.min() >= 0, parameters
        assert name != "power" or x.max() <= 1


@pytest.mark.parametrize("size", [None, 20_000])
def test_multivariate_hypergeometric_has_its_joint_distribution(size):
    rng, colors = Generator(4), [3, 0, 5, 4]
    draw = rng.multivariate_hypergeometric
    x = draw(colors, 4, size) if size else np.array([draw(colors, 4) for _ in range(2000)])
    # Both halves, since rows are sorted on the way.
    for half in np.split(x, 2):
        outcomes, counts = np.unique(half, axis=0, return_counts=True)
        expected = stats.multivariate_hypergeom(colors, 4).pmf(outcomes)
        assert expected.sum() > 0.99
        assert stats.chisquare(counts, expected / expected.sum() * len(half)).pvalue > LEVEL


@pytest.mark.parametrize(
    ("colors", "nsample", "message"),
    [([1, -1], 0, "non-negative"), ([2**62] * 2, 1, "less than 2"), ([1, 2], 4, "nsample = 4"), (3, 1, "sequence")],
)
def test_multivariate_hypergeometric_refuses(colors, nsample, message):
    with pytest.raises(G05Error, match=message):
        Generator(1).multivariate_hypergeometric(colors, nsample)


def test_bytes_are_even_and_of_any_length():
    assert [len(Generator(1).bytes(n)) for n in range(6)] == list(range(6))
    columns = np.frombuffer(Generator(1).bytes(200_000), np.uint8).reshape(-1, 4).T
    assert all(stats.chisquare(np.bincount(column, minlength=256)).pvalue > LEVEL for column in columns)
