"""pyshim.qmc: SciPy's conventions, and the net property of every sequence and scrambling."""

import itertools
import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import integrate, stats

import pyshim
from pyshim import G05Error, copulas, g05
from pyshim.qmc import Faure, Niederreiter, Sobol

SCRAMBLES = [False, "owen", "faure_tezuka", "combined", "nested"]
ENGINES = [Sobol, Niederreiter, Faure]


def is_net(points, base, m, t):
    """Whether every elementary box of volume base**(t - m) holds base**t points."""
    for depths in itertools.product(range(m - t + 1), repeat=points.shape[1]):
        if sum(depths) == m - t:
            sides = base ** np.array(depths)
            # The nudge undoes the rounding of a coordinate, such as 1/3, that lies on the edge of a box.
            boxes = np.ravel_multi_index((points * sides + 1e-11).astype(int).T, sides)
            if (np.bincount(boxes, minlength=base ** (m - t)) != base**t).any():
                return False
    return True


def test_unscrambled_sobol_equals_scipy_in_every_dimension():
    ours, theirs = Sobol(21201, scramble=False), stats.qmc.Sobol(21201, scramble=False, bits=31)
    assert_array_equal(ours.random(256), theirs.random(256))
    # SciPy steps through a skip, so the far points are made here from its direction numbers.
    for j in range(8, 31):
        assert_array_equal(ours.reset().fast_forward(2 ** (j + 1) - 1).random(1)[0], theirs._sv[:, j] / 2**31)


# t is the sum over the dimensions of the polynomial's degree less 1 (Sobol 1967, Niederreiter 1988).
@pytest.mark.parametrize("scramble", SCRAMBLES)
@pytest.mark.parametrize(
    ("kind", "options"),
    [(Sobol, {}), (Sobol, {"table": 2003}), (Niederreiter, {})],
    ids=["2008", "2003", "Niederreiter"],
)
@pytest.mark.parametrize(("d", "t"), [(2, 0), (3, 1), (4, 3)])
def test_each_run_of_binary_points_is_a_net(kind, options, scramble, d, t):
    engine = kind(d, scramble=scramble, rng=5, **options)
    assert is_net(engine.random(2**9), 2, 9, t)
    assert is_net(engine.fast_forward(2**31 - 2**10).random(2**9), 2, 9, t)


@pytest.mark.parametrize("scramble", [False, True])
@pytest.mark.parametrize(("d", "base", "m"), [(2, 2, 8), (3, 3, 5), (5, 5, 4), (6, 7, 3)])
def test_each_run_of_faure_points_is_a_net(scramble, d, base, m):
    engine = Faure(d, scramble=scramble, rng=5)
    assert is_net(engine.random(base**m), base, m, 0)
    assert is_net(engine.fast_forward((2**31 // base**m - 2) * base**m).random(base**m), base, m, 0)


def test_random_points_are_no_net():
    assert not is_net(np.random.default_rng(1).random((512, 2)), 2, 9, 3)


@pytest.mark.parametrize(("kind", "d", "base", "n"), [(Sobol, 500, 2, 2**7), (Faure, 5, 5, 5**3)])
def test_nested_scrambling_is_as_good_as_independent_strata(kind, d, base, n):
    """In one dimension Owen's scrambling puts one independent uniform point in each cell; a linear one does not."""
    points = np.hstack([kind(d, scramble="nested", rng=seed).random(n) for seed in range(2000 // d // 2)])
    within = np.sort(points, axis=0) * n % 1
    assert stats.kstest(within.ravel(), "uniform").pvalue > 1e-3
    assert stats.kstest((within.mean(axis=0) - 0.5) * np.sqrt(12 * n), "norm").pvalue > 1e-3
    assert stats.kstest(points[3], "uniform").pvalue > 1e-3
    first_digits = np.unique((points[:base] * base).astype(int), axis=1, return_counts=True)[1]
    assert len(first_digits) == np.prod(np.arange(1, base + 1))
    assert stats.chisquare(first_digits).pvalue > 1e-3


def test_nested_scrambling_flips_every_digit_by_its_own_prefix():
    plain = (Sobol(1, scramble=False).fast_forward(12345).random(4096)[:, 0] * 2**31).astype(int)
    nested = (Sobol(1, scramble="nested", rng=2).fast_forward(12345).random(4096)[:, 0] * 2**52).astype(int)
    flips = nested ^ plain << 21
    for digit in range(52):
        prefixes, flip = plain >> max(31 - digit, 0), flips >> 51 - digit & 1
        nodes, first = np.unique(prefixes, return_index=True)
        assert_array_equal(flip, flip[first][np.searchsorted(nodes, prefixes)])
        assert abs(flip[first].sum() - nodes.size / 2) <= 2 * np.sqrt(nodes.size)


@pytest.mark.parametrize(("scramble", "stype"), [(True, 1), ("faure_tezuka", 2), ("combined", 3)])
def test_linear_scrambling_is_that_of_the_fortran_routine(scramble, stype):
    engine = Niederreiter(6, scramble=scramble, rng=pyshim.Generator(7, engine="mt19937"))
    iref = g05.g05ynf(3, stype, 6, 0, 0, g05.g05kff(3, 1, [7]))
    assert_array_equal(engine.random(64)[1:], g05.g05ymf(63, 2, iref))


@pytest.mark.parametrize("scramble", [False, True, "nested"])
@pytest.mark.parametrize("kind", ENGINES)
def test_scipy_conventions(kind, scramble):
    engine = kind(3, scramble=scramble, rng=1)
    assert isinstance(engine, stats.qmc.QMCEngine)
    points = engine.random(512)
    assert points.flags.c_contiguous
    assert points[0].any() == bool(scramble)
    assert_array_equal(np.vstack([engine.reset().random(), engine.random(0), engine.random(300)]), points[:301])
    assert engine.num_generated == 301
    assert_array_equal(pickle.loads(pickle.dumps(engine.fast_forward(200))).random(11), points[501:])
    assert_array_equal(kind(3, scramble=scramble, seed=1).integers(10, n=512), np.floor(10 * points))
    assert kind(0, scramble=scramble).random(4).shape == (4, 0)


@pytest.mark.parametrize("kind", ENGINES)
def test_scipy_can_use_the_engines(kind):
    engine = kind(2, scramble="nested", rng=np.random.default_rng(1))
    result = integrate.qmc_quad(lambda x: np.exp(x.sum(axis=0)), [0, 0], [1, 1], qrng=engine)
    assert 0 < result.standard_error < 1e-4
    assert abs(result.integral - (np.e - 1) ** 2) < 5 * result.standard_error
    sample = stats.qmc.MultivariateNormalQMC([0, 0], [[2, 1], [1, 2]], engine=kind(2, rng=1)).random(4096)
    assert_allclose(np.cov(sample.T), [[2, 1], [1, 2]], atol=0.01)
    improved = kind(2, rng=1, optimization="random-cd").random(16)
    assert stats.qmc.discrepancy(improved) < stats.qmc.discrepancy(kind(2, rng=1).random(16))


@pytest.mark.parametrize("kind", ENGINES)
@pytest.mark.parametrize(
    ("copula", "tau"),
    [
        (copulas.Gaussian(0.5), 1 / 3),
        (copulas.StudentT(0.5, 4), 1 / 3),
        (copulas.Clayton(2), 1 / 2),
        (copulas.Gumbel(4), 3 / 4),
    ],
    ids=repr,
)
def test_the_engines_drive_copulas(kind, copula, tau):
    """Random points would be off by about 0.005 in the means."""
    sample = copula.sample(kind(copula.point_dim, scramble="nested", rng=1), 4096)
    assert_allclose(sample.mean(axis=0), 0.5, atol=1e-3)
    assert_allclose(stats.kendalltau(*sample.T).statistic, tau, atol=0.006)
    from_zero = copula.sample(kind(copula.point_dim, scramble=False), 4)
    assert ((from_zero >= 0) & (from_zero <= 1)).all()


def test_normal_and_lognormal_points():
    expected = stats.norm.ppf(Sobol(2, rng=3).random(64), [1, -1], 2)
    assert_allclose(Sobol(2, rng=3).normal(64, loc=[1, -1], scale=2), expected, atol=1e-14)
    assert_allclose(Sobol(2, rng=3).lognormal(64, mean=[1, -1], sigma=2), np.exp(expected), rtol=1e-13)
    assert_allclose(Sobol(1, scramble=False).normal(), stats.norm.ppf(2.0**-32))


def test_an_unbalanced_count_is_pointed_out():
    engine = Sobol(2, rng=1)
    with pytest.warns(UserWarning, match="power of 2"):
        engine.random(3)
    with pytest.raises(G05Error, match="m = 2"):
        engine.random_base2(2)
    assert engine.random_base2(0).shape == (1, 2)


@pytest.mark.parametrize("kind", ENGINES)
def test_the_last_point_is_delivered_and_then_no_more(kind):
    engine = kind(2, scramble=False).fast_forward(2**31 - 1)
    with pytest.raises(G05Error, match="n = 2, but it must be at most 1"):
        engine.random(2)
    assert engine.random()[0, 0] == (1 - 2.0**-31 if kind is Faure else 2.0**-31)
    with pytest.raises(G05Error, match="at most 0"):
        engine.fast_forward(1)
    assert_array_equal(engine.reset().random(2), [[0, 0], [0.5, 0.5]])


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: Sobol(21202), "d = 21202"),
        (lambda: Sobol(1112, table=2003), "1111"),
        (lambda: Sobol(2, table=1988), "table = 1988"),
        (lambda: Sobol(2.5), "d = 2.5"),
        (lambda: Niederreiter(319), "318"),
        (lambda: Faure(41), "40"),
        (lambda: Faure(3, scramble="owen"), "'nested'"),
        (lambda: Sobol(2).random(-1), "n = -1"),
        (lambda: Sobol(2).random(2**70), "points left"),
        (lambda: Sobol(2).normal(scale=[1, -1]), "scale"),
        (lambda: Sobol(2).normal(loc=[1, 2, 3]), "loc"),
        (lambda: Sobol(2).lognormal(mean=np.nan), "mean = nan"),
    ],
)
def test_bad_input_is_named(call, words):
    with pytest.raises(G05Error, match=words):
        call()
