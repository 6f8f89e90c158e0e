"""The textbook methods on a user's functions. Known answers use minstd from seed 123457."""

import numpy as np
import pytest
from scipy import special, stats

from pyshim import Generator, methods


@pytest.fixture
def minstd():
    return Generator(123457, engine="minstd")


def fits(x, cdf):
    return stats.kstest(x, cdf).pvalue > 0.001


def parabola(x):
    return 6 * x * (1 - x)


def identity(u):
    return u


def test_the_uniforms_behind_the_known_answers(minstd):
    expected = [0.96622007, 0.26071079, 0.76626223, 0.56933687, 0.84482919, 0.04426651]
    assert minstd.random(6) == pytest.approx(expected, abs=5e-9)


@pytest.mark.parametrize(
    ("how", "expected", "tolerance"),
    [
        ({"ppf": special.ndtri}, [1.8279, -0.6412, 0.7266], 5e-5),  # IMSL's manual
        ({"cdf": special.ndtr}, [1.8279, -0.6412, 0.7266], 5e-5),
        ({"distribution": stats.uniform(2, 3)}, [4.8986602090, 2.7821323726, 4.2987866967], 5e-11),  # GSL
        ({"ppf": lambda u: -np.log(u)}, [0.0344, 1.3443, 0.2662], 5e-5),  # IMSL's manual
        ({"distribution": stats.randint(1, 7)}, [6, 2, 5, 4, 6], 0),  # IMSL's manual
        ({"cdf": lambda x: np.interp(np.floor(x), range(6), [0, 0.05, 0.5, 0.81, 0.85, 1])}, [5, 2, 3, 3, 4], 0),
    ],
)
def test_inversion_known_answers(minstd, how, expected, tolerance):
    assert methods.inversion(minstd, size=len(expected), **how) == pytest.approx(expected, abs=tolerance)


@pytest.mark.parametrize("law", [stats.cauchy(), stats.norm(-1e200, 1e199), stats.expon(0, 1e-200), stats.poisson(3)])
def test_bisection_finds_the_least_double_that_reaches_the_uniform(law):
    u, x = Generator(1).random(300), methods.inversion(Generator(1), size=300, cdf=law.cdf)
    assert np.all(law.cdf(x) >= u)
    assert x == pytest.approx(law.ppf(u), rel=1e-9, abs=0)


def test_a_cdf_need_only_hold_on_its_support():
    x = methods.inversion(Generator(2), size=100, cdf=lambda x: x**2, low=0, high=1)
    assert x == pytest.approx(np.sqrt(Generator(2).random(100)), rel=1e-14)


@pytest.mark.parametrize(("low", "high"), [(-1, 2), (-np.inf, -30), (30, np.inf), (8, 9)])
@pytest.mark.parametrize("law", [stats.norm(), stats.Normal()])
def test_truncation_keeps_its_precision_in_both_tails(law, low, high):
    x = methods.inversion(Generator(3), law, 200, low=low, high=high)
    assert x == pytest.approx(stats.truncnorm(low, high).ppf(Generator(3).random(200)), rel=1e-9)


@pytest.mark.parametrize(("low", "high"), [(2, 5), (1.5, 5.5), (9, 12)])
def test_truncation_includes_the_atoms_at_both_ends(low, high):
    x = methods.inversion(Generator(4), stats.poisson(3), 5000, low=low, high=high)
    support = np.arange(np.ceil(low), np.floor(high) + 1)
    values, counts = np.unique(x, return_counts=True)
    assert values.tolist() == support.tolist()
    shares = stats.poisson(3).pmf(support)
    assert stats.chisquare(counts, shares / shares.sum() * x.size).pvalue > 0.001


def test_antithetic_pairs_mirror_each_other():
    first, second = methods.antithetic(Generator(5), special.ndtri, (3, 4))
    assert np.array_equal(first, special.ndtri(Generator(5).random((3, 4))))
    assert second == pytest.approx(-first)
    assert sum(methods.antithetic(Generator(5))) == 1


def test_rejection_is_the_scalar_method_however_it_is_split():
    scalar, expected = Generator(6), []
    while len(expected) < 500:
        y, u = scalar.random(2)
        if u <= parabola(y) / 1.5:
            expected.append(y)
    rng = Generator(6)
    parts = [methods.rejection(rng, parabola, 1.5, n, ppf=identity) for n in (1, 0, 199, 300)]
    assert np.concatenate(parts).tolist() == expected
    assert rng.random() == scalar.random()


def test_rejection_from_a_proposal_sampler():
    x = methods.rejection(
        Generator(7),
        lambda x: np.exp(-(x**2) / 2),
        lambda x: np.exp(0.5 - x),
        100000,
        proposal=lambda rng, n: rng.exponential(size=n),
    )
    assert fits(x, stats.halfnorm.cdf)


def test_composition_draws_the_mixture_in_random_order():
    parts = [lambda rng, n: rng.normal(-2, 1, n), lambda rng, n: 1 / 0, lambda rng, n: rng.exponential(1, n)]
    x = methods.composition(Generator(8), [1, 0, 3], parts, 40000)
    for sample in (x, x[:2000]):
        assert fits(sample, lambda x: 0.25 * stats.norm.cdf(x, -2) + 0.75 * stats.expon.cdf(x))


def test_empirical_known_answers(minstd):
    raw = methods.Empirical([8, 1, 16, 2, 4]).sample(minstd, 3)
    assert raw == pytest.approx([14.91904223, 2.08568633, 8.52039143], abs=5e-9)  # numpy.quantile


def test_grouped_known_answers(minstd):
    grouped = methods.Empirical.from_groups([0, 1, 3, 6], [2, 5, 3]).sample(minstd, 3)
    assert grouped == pytest.approx([5.6622007, 1.2428432, 3.6626223], abs=5e-8)  # scipy.stats.rv_histogram


def test_empirical_with_ties_agrees_with_numpy():
    data, q = [3, 1, 1, 1, 7, 7, 4], np.linspace(0, 1, 61)
    law = methods.Empirical(data)
    assert law.ppf(q) == pytest.approx(np.quantile(data, q))
    assert law.cdf([0.9, 1, 2, 7, 8]) == pytest.approx([0, 2 / 6, 2.5 / 6, 1, 1])


def test_empty_groups_are_never_entered():
    law = methods.Empirical.from_groups(range(6), [0, 1, 0, 1, 0])
    assert law.ppf([0, 0.25, 0.5, 1]).tolist() == [1, 1.5, 3, 4]
    x = methods.inversion(Generator(9), law, 2000, low=1.5, high=3.5)
    assert fits(x, stats.rv_histogram(([1, 0, 1], [1.5, 2, 3, 3.5]), density=False).cdf)


@pytest.mark.parametrize(
    "draw",
    [
        lambda rng, size: methods.inversion(rng, stats.norm(), size),
        lambda rng, size: methods.antithetic(rng, None, size)[1],
        lambda rng, size: methods.rejection(rng, parabola, 1.5, size, ppf=identity),
        lambda rng, size: methods.composition(rng, [1], [Generator.random], size),
    ],
)
def test_size_follows_numpy(draw):
    assert type(draw(Generator(1), None)) is float
    for size, shape in [(0, (0,)), ((), ()), ((2, 3), (2, 3)), (np.int32(2), (2,))]:
        assert draw(Generator(1), size).shape == shape
    with pytest.raises(ValueError, match="negative"):
        draw(Generator(1), -1)


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda r: methods.rejection(r, parabola, 1.4, 99, ppf=identity), methods.EnvelopeError, "fails to cover"),
        (lambda r: methods.rejection(r, np.zeros_like, 1, 999, ppf=identity), methods.EnvelopeError, "in a row"),
        (lambda r: methods.rejection(r, np.zeros_like, 0, ppf=identity, max_rejections=9), ValueError, "9 trials"),
        (lambda r: methods.rejection(r, np.negative, 1, ppf=identity), ValueError, "density.*negative"),
        (lambda r: methods.rejection(r, parabola, np.nan, ppf=identity), ValueError, "envelope.*not a number"),
        (lambda r: methods.rejection(r, parabola, np.inf, ppf=identity), ValueError, "envelope.*not finite"),
        (lambda r: methods.rejection(r, parabola, 2), TypeError, "exactly one"),
        (lambda r: methods.rejection(r, parabola, 2, 5, proposal=lambda r, n: r.random()), ValueError, "5 real"),
        (lambda r: methods.inversion(r), TypeError, "needs a distribution"),
        (lambda r: methods.inversion(r, special.ndtri), TypeError, "ppf= and cdf="),
        (lambda r: methods.inversion(r, ppf=special.ndtri, low=0), TypeError, "truncation needs cdf"),
        (lambda r: methods.inversion(r, stats.norm(), low=np.nan), ValueError, "low = nan"),
        (lambda r: methods.inversion(r, stats.norm(), low=2, high=1), ValueError, "low = 2"),
        (lambda r: methods.inversion(r, stats.norm(0, -1)), ValueError, "ppf.*not a number"),
        (lambda r: methods.inversion(r, stats.expon(), high=-1), ValueError, "probability 0"),
        (lambda r: methods.inversion(r, cdf=special.ndtr, low=8), ValueError, "sf and isf"),
        (lambda r: methods.inversion(r, size=99, cdf=lambda x: special.ndtr(x) / 2), ValueError, "rise from 0 to 1"),
        (lambda r: methods.inversion(r, cdf=lambda x: 1 - np.exp(-x)), ValueError, "no probability"),
        (lambda r: methods.inversion(r, size=3, ppf=lambda u: u[:2]), ValueError, "one value for each"),
        (lambda r: methods.composition(r, [1, 1], [Generator.random]), ValueError, "2 weights for 1"),
        (lambda r: methods.composition(r, [1], [lambda r, n: r.random(n) * np.nan]), ValueError, "NaN"),
        (lambda r: methods.Empirical([1]), ValueError, "length 2"),
        (lambda r: methods.Empirical([1, np.nan]), ValueError, r"data\[1\] = nan"),
        (lambda r: methods.Empirical([-1e308, 1e308]), ValueError, "overflows"),
        (lambda r: methods.Empirical([1, 2]).ppf(1.5), ValueError, "not 1.5"),
        (lambda r: methods.Empirical.from_groups([0, 1, 1], [1, 1]), ValueError, r"edges\[2\] = 1"),
        (lambda r: methods.Empirical.from_groups([0, 1], [1, 1]), ValueError, "need 1 counts"),
        (lambda r: methods.antithetic(np.random.default_rng(1)), TypeError, "pyshim.Generator"),
    ],
)
def test_a_refusal_names_its_cause_and_leaves_the_state(call, error, message):
    rng = Generator(10)
    with pytest.raises(error, match=message):
        call(rng)
    assert np.array_equal(rng.state, Generator(10).state)
