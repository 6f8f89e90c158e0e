"""The textbook methods that run in the library. Known answers use minstd from seed 123457."""

import math
import pickle

import numpy as np
import pytest
from scipy import stats

from pyshim import G05Error, Generator, methods

TABLES = [methods.GuideTable, methods.AliasTable]


def minstd():
    return Generator(123457, engine="minstd")


def constant(x):
    """An engine whose every uniform is x / 8."""
    return Generator(x, engine="lcg", a=1, c=0, m=8)


def test_box_muller_known_answers():
    expected = [-0.0176294277, 0.2615655060, -0.6615408056, -0.3079373618]
    for n in (3, 4):
        assert methods.box_muller(minstd(), n) == pytest.approx(expected[:n], abs=5e-11)


def test_polar_known_answers():
    expected = [1.49584356, 0.38952996, 0.13541216, 0.02817022]  # GSL keeps the second and fourth
    for n in (3, 4):
        assert methods.polar(minstd(), n) == pytest.approx(expected[:n], abs=5e-9)


def test_discrete_known_answers():
    assert methods.bernoulli(minstd(), 0.6, 8).tolist() == [0, 1, 0, 1, 0, 1, 0, 0]  # GSL
    assert methods.binomial_by_sum(minstd(), 4, 0.6, 2).tolist() == [2, 1]
    assert methods.poisson_by_product(minstd(), 3, 8).tolist() == [5, 4, 2, 1, 1, 1, 4, 0]  # GSL
    assert (1 + methods.GuideTable([0.05, 0.45, 0.31, 0.04, 0.15]).sample(minstd(), 5)).tolist() == [5, 2, 3, 3, 4]


def test_the_generators_own_methods_are_the_textbook_formulas():
    assert minstd().uniform(2, 5, 3) == pytest.approx([4.8986602090, 2.7821323726, 4.2987866967], abs=5e-11)  # GSL
    assert minstd().exponential(1, 3) == pytest.approx([0.0344, 1.3443, 0.2662], abs=5e-5)  # IMSL's manual


def test_polar_is_the_scalar_method_however_it_is_split():
    scalar, expected = Generator(1), []
    while len(expected) < 3000:
        v = 2 * scalar.random(2) - 1
        if 0 < (w := v @ v) < 1:
            expected.extend(v * math.sqrt(-2 * math.log(w) / w))
    rng = Generator(1)
    assert np.concatenate([methods.polar(rng, n) for n in (2, 0, 2500, 498)]) == pytest.approx(expected, rel=1e-11)
    assert rng.random() == scalar.random()


@pytest.mark.parametrize("x", [1, 4])
@pytest.mark.filterwarnings("ignore::pyshim.G05Warning")
def test_polar_gives_up_on_a_stuck_generator(x):
    with pytest.raises(G05Error):
        methods.polar(constant(x), 2)  # W is above 1, or exactly 0


@pytest.mark.parametrize("method", [methods.box_muller, methods.polar])
def test_normals_fit(method):
    x = method(Generator(2), 100001)
    assert stats.kstest(x, "norm").pvalue > 0.001
    assert stats.pearsonr(x[:-1:2], x[1::2]).pvalue > 0.001
    assert method(Generator(2), out=np.empty(100001, np.float32)) == pytest.approx(x, rel=1e-6)


@pytest.mark.parametrize("trials", [0, 1, 7, 512, 513, 1024, 1025, 2500])
def test_binomial_counts_the_next_uniforms(trials):
    rng, peer = Generator(3), Generator(3)
    assert np.array_equal(methods.binomial_by_sum(rng, trials, 0.3, 300), (peer.random((300, trials)) <= 0.3).sum(1))
    assert rng.random() == peer.random()


def test_poisson_by_product_holds_at_both_ends_of_its_range():
    x = methods.poisson_by_product(Generator(4), [0, 700], (2000, 2))
    assert not x[:, 0].any()
    assert abs(x[:, 1].mean() - 700) < 4 * math.sqrt(700 / 2000)


def test_the_guide_table_is_inversion():
    weights = np.random.default_rng(5).integers(0, 4, 5000) ** 8
    expected = np.searchsorted(np.cumsum(weights) / weights.sum(), Generator(5).random(20000))
    assert np.array_equal(methods.GuideTable(weights).sample(Generator(5), 20000), expected)


@pytest.mark.parametrize("table", TABLES)
def test_a_table_gives_each_outcome_its_exact_share(table):
    for seed in range(20):
        weights = np.random.default_rng(seed).multinomial(256, np.random.default_rng(seed).dirichlet([0.3] * 16))
        midpoints = Generator(1, engine="lcg", a=1, c=2, m=2**13)  # 1, 3, 5, ... over 2**13
        assert np.array_equal(np.bincount(table(weights).sample(midpoints, 2**12), minlength=16), 16 * weights)


@pytest.mark.parametrize("table", TABLES)
@pytest.mark.parametrize("scale", [5e-324, 1, 5e307])
def test_tables_take_weights_of_any_scale(table, scale):
    counts = np.bincount(table(np.array([0, 1, 3, 0, 2, 0]) * scale).sample(Generator(6), 6000), minlength=6)
    assert not counts[[0, 3, 5]].any()
    assert stats.chisquare(counts[[1, 2, 4]], [1000, 3000, 2000]).pvalue > 0.001


@pytest.mark.parametrize("table", TABLES)
def test_table_shapes_and_copies(table):
    assert table([2.5]).sample(Generator(7)) == 0
    assert table([1, 2]).sample(Generator(7), (0, 3)).shape == (0, 3)
    copy = pickle.loads(pickle.dumps(table([1, 2, 3])))
    assert np.array_equal(copy.sample(Generator(7), (5, 4)), table([1, 2, 3]).sample(Generator(7), 20).reshape(5, 4))


@pytest.mark.parametrize("table", TABLES)
@pytest.mark.parametrize(
    ("weights", "message"),
    [([], "length 1"), ([[1, 2]], "one-dim"), ([0, 0], "all be 0"), ([1, -1], r"\[1\] = -1"), ([np.nan], "nan")],
)
def test_bad_weights_are_refused(table, weights, message):
    with pytest.raises(G05Error, match=message):
        table(weights)


@pytest.mark.parametrize(
    ("method", "parameters", "message"),
    [
        (methods.bernoulli, [np.nan], "p = NaN"),
        (methods.binomial_by_sum, [-1, 0.5], "trials = -1"),
        (methods.binomial_by_sum, [3, [0.5, 1.5]], "p = 1.5"),
        (methods.poisson_by_product, [701], "lam = 701"),
    ],
)
def test_bad_parameters_are_refused(method, parameters, message):
    rng = Generator(8)
    with pytest.raises(G05Error, match=message):
        method(rng, *parameters)
    assert rng.random() == Generator(8).random()
