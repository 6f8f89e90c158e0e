"""The discrete distributions of Generator."""

import inspect

import numpy as np
import pytest
from scipy import stats

from pyshim import G05Error, Generator, g05

NO_R = np.zeros(0)
LEVEL = 1e-4
SHARED_WITH_NUMPY = "integers poisson binomial negative_binomial geometric hypergeometric logseries multinomial"


def fit(x, law):
    """The p-value of a Kolmogorov test, with each value spread over its step of the distribution function."""
    values, places = np.unique(x, return_inverse=True)
    low, high = law.cdf(values - 1)[places], law.cdf(values)[places]
    return stats.kstest(low + (high - low) * np.random.default_rng(0).random(x.size), "uniform").pvalue


@pytest.mark.parametrize("name", [*SHARED_WITH_NUMPY.split(), "choice", "permutation", "permuted", "shuffle"])
def test_parameters_are_numpys(name):
    theirs = getattr(np.random.Generator, name).__doc__.split("(")[1].split(")")[0]
    ours = inspect.signature(getattr(Generator(0), name)).parameters.values()
    assert [p.name for p in ours if p.kind != p.KEYWORD_ONLY] == [p.split("=")[0].strip() for p in theirs.split(",")]


@pytest.mark.parametrize(
    ("name", "parameters", "law"),
    [
        ("poisson", (3.3,), stats.poisson(3.3)),
        ("poisson", (1e13,), stats.norm(1e13 - 0.5, 1e13**0.5)),
        ("binomial", (60, 0.3), stats.binom(60, 0.3)),
        ("binomial", (2**62, 2.0**-60), stats.poisson(4)),
        ("binomial", (2**62, 0.25), stats.norm(2.0**60, 2.0**29 * 3**0.5)),
        ("negative_binomial", (2.5, 0.3), stats.nbinom(2.5, 0.3)),
        ("negative_binomial", (0.01, 0.001), stats.nbinom(0.01, 0.001)),
        ("negative_binomial", (0.7, 1e-12), stats.gamma(0.7, scale=1e12)),
        ("negative_binomial", (1e15, 0.5), stats.norm(1e15, 2e15**0.5)),
        ("negative_binomial", (2.0**42, 1 - 2.0**-40), stats.poisson(4)),
        ("geometric", (0.2,), stats.geom(0.2)),
        ("geometric", (np.exp(-25),), stats.expon(scale=np.exp(25))),
        ("geometric", (1e-17,), stats.expon(scale=1e17)),
        ("hypergeometric", (30, 50, 20), stats.hypergeom(80, 30, 20)),
        ("hypergeometric", (2**55, 2**55, 10), stats.binom(10, 0.5)),
        ("hypergeometric", (2**55, 2**55, 2**55), stats.norm(2.0**54, 2.0**26)),
        ("logseries", (0.8,), stats.logser(0.8)),
        ("integers", (-3, 40), stats.randint(-3, 40)),
        ("bernoulli", (0.3,), stats.bernoulli(0.3)),
    ],
)
def test_the_distribution_and_the_stream_whatever_the_split(name, parameters, law):
    x = getattr(Generator(7), name)(*parameters, 20000)
    assert fit(x.astype(np.int64), law) > LEVEL
    draw = getattr(Generator(7), name)
    first = [draw(*parameters) for _ in range(5)]
    assert {type(value) for value in first} == {{"bernoulli": bool, "integers": np.int64}.get(name, int)}
    assert [*first, *draw(*parameters, 20), *draw(*(np.full(75, p) for p in parameters))] == x[:100].tolist()


def test_a_log_series_too_long_to_invert():
    p = 1 - 2.0**-40
    x = Generator(3).logseries(p, 20000)
    for k in (1, 10, 10**5, 10**9):
        below = (np.log(k + 0.5) + np.euler_gamma if k > 1 else 1) / -np.log1p(-p)
        assert stats.binomtest(int((x <= k).sum()), x.size, below).pvalue > LEVEL


def test_huge_counts_keep_their_last_bits():
    rng = Generator(1)
    for x in (
        rng.poisson(9e18, 4000),
        rng.binomial(2**63 - 1, 0.7, 4000),
        rng.hypergeometric(2**61, 2**62, 2**62, 4000),
    ):
        assert x.min() > 2**60
        assert stats.chisquare(np.bincount(x % 8)).pvalue > LEVEL
    assert fit(2**63 - 1 - rng.binomial(2**63 - 1, 1 - 2.0**-53, 4000), stats.poisson(1024)) > LEVEL


def test_the_streams_are_those_of_the_fortran_routines():
    rng, state = Generator(5, engine="mt19937"), g05.g05kff(3, 1, [5])
    table = [0.25, 0.125, 0.5, 0.125]
    assert (rng.poisson(33, 50) == g05.g05tjf(3, 50, 33, NO_R, state)).all()
    assert (rng.binomial(33, 0.7, 50) == g05.g05taf(3, 50, 33, 0.7, NO_R, state)).all()
    assert (rng.negative_binomial(3, 0.25, 50) == g05.g05thf(3, 50, 3, 0.75, NO_R, state)).all()
    assert (rng.geometric(0.1, 50) == g05.g05tcf(3, 50, 0.1, NO_R, state) + 1).all()
    assert (rng.hypergeometric(9, 20, 12, 50) == g05.g05tef(3, 50, 12, 29, 9, NO_R, state)).all()
    assert (rng.logseries(0.9, 50) == g05.g05tff(2, 50, 0.9, np.zeros(99), state)).all()
    assert (rng.multinomial(20, table, 50) == g05.g05tgf(3, 50, 20, table, NO_R, state)).all()
    assert (rng.discrete(table, 50, start=-2) == g05.g05tdf(3, 50, table, -2, 1, NO_R, state)).all()
    assert (rng.discrete(np.cumsum(table), 50, cumulative=True) == g05.g05tdf(3, 50, table, 0, 1, NO_R, state)).all()
    assert (rng.bernoulli(0.4, 50) == g05.g05tbf(50, 0.4, state)).all()


def test_array_parameters_invert_the_same_uniforms():
    draw = np.random.default_rng(4)
    lam = np.append(10 ** draw.uniform(-3, 5, 4999), 0)
    n, p = (10 ** draw.uniform(-0.3, 5, (5000, 1))).astype(int), np.array([0, 1e-4, 0.1, 0.5, 0.8, 0.999, 1])
    assert (Generator(2).poisson(lam, (3, 5000)) == stats.poisson.ppf(Generator(2).random((3, 5000)), lam)).all()
    assert (Generator(2).binomial(n, p) == stats.binom.ppf(Generator(2).random((5000, 7)), n, p)).all()
    huge, rng = [1e13, 3.0, 9e18, 2.0**31], Generator(2)
    assert Generator(2).poisson(huge * 2).tolist() == [rng.poisson(mean) for mean in huge * 2]


def test_out_is_filled_in_any_layout():
    expected = Generator(1).poisson([1, 50], (3, 2))
    for out in (np.zeros((3, 2), int), np.zeros((2, 3), int).T):
        assert Generator(1).poisson([1, 50], out=out) is out
        assert (out == expected).all()
    n = np.arange(3000)
    assert (Generator(1).binomial(n.copy(), 0.5) == Generator(1).binomial(n, 0.5, out=n)).all()


@pytest.mark.parametrize("engine", ["philox", "mt19937", "basic"])
@pytest.mark.parametrize("width", [3 * 2**30, 3 * 2**51, 3 * 2**62, 2**32, 2**53, 2**64])
def test_integers_are_even_in_their_first_and_last_digits(engine, width):
    x = Generator(9, engine=engine).integers(width, size=6000, dtype=np.uint64).astype(object)
    assert 0 <= x.min() <= x.max() < width
    assert stats.chisquare(np.bincount((x * 6 // width).astype(int), minlength=6)).pvalue > LEVEL
    assert stats.chisquare(np.bincount((x % 6).astype(int), minlength=6)).pvalue > LEVEL


@pytest.mark.parametrize(("engine", "bits"), [("philox", 53), ("mt19937", 32)])
@pytest.mark.parametrize("width", [1, 6, 40000, 10**9, 3 * 2**30])
def test_integers_are_lemires_products(engine, bits, width):
    words = np.ceil(Generator(9, engine=engine).random(9000) * 2.0**bits).astype(np.int64) - 1
    products = [word * width for word in words.tolist()]
    expected = [product >> bits for product in products if product % 2**bits >= 2**bits % width]
    assert Generator(9, engine=engine).integers(width, size=len(expected)).tolist() == expected


@pytest.mark.parametrize("dtype", [bool, np.int8, np.uint8, np.int16, np.uint32, np.int64, np.uint64, "i4"])
def test_integers_reach_the_ends_of_their_type_and_no_further(dtype):
    least, most = (0, 1) if dtype is bool else (np.iinfo(dtype).min, np.iinfo(dtype).max)
    rng = Generator(1)
    for low in (least, most - 1):
        for x in (
            rng.integers(low, low + 2, 60, dtype),
            rng.integers([low] * 60, [low + 2], dtype=dtype),
            rng.integers(np.full(60, low, dtype), np.array(low + 1, dtype), dtype=dtype, endpoint=True),
        ):
            assert x.dtype == dtype
            assert set(x.tolist()) == {low, low + 1}
    assert rng.integers(most, most + 1, dtype=dtype) == most
    for low, high in [(least - 1, most), (least, most + 2), ([least], [most + 2]), (1, 1), ([0, 1], 1)]:
        with pytest.raises(ValueError, match=r"low|high"):
            rng.integers(low, high, dtype=dtype)


def test_integers_take_what_numpy_takes():
    rng = Generator(1)
    assert rng.integers(0, size=(0, 3)).shape == (0, 3)
    assert rng.integers(1, size=()).shape == ()
    assert rng.integers(1e6, 1e6 + 1) == 10**6
    assert rng.integers([[1], [5]], [6.0, 7.0, 8.0]).shape == (2, 3)


def test_multinomial_broadcasts_and_completes_the_last_probability():
    rng = Generator(1)
    x = rng.multinomial([[10], [2**60]], [[1, 0, 0], [0, 0.5, 0.5], [0, 0, 0]], (4, 2, 3))
    assert x.shape == (4, 2, 3, 3)
    assert (x.sum(axis=-1) == [[10], [2**60]]).all()
    assert ((x > 0)[:, 1] == [[1, 0, 0], [0, 1, 1], [0, 0, 1]]).all()
    assert fit(rng.multinomial(40, [0.2, 0.1, 0.0], 5000)[:, 2], stats.binom(40, 0.7)) > LEVEL
    assert fit(rng.multinomial(2**62, [2.0**-60, 1], 5000)[:, 0], stats.poisson(4)) > LEVEL
    assert not rng.multinomial(2**62, [0.1] * 10 + [0], 99)[:, -1].any()
    assert rng.multinomial(5, [1.0]).tolist() == [5]
    assert rng.multinomial(5, [0.5, 0.5], 0).shape == (0, 2)


@pytest.mark.parametrize(
    ("name", "arguments", "keywords", "message"),
    [
        ("poisson", (-1.0,), {}, "lam = -1"),
        ("poisson", ([1, 2, np.nan],), {}, "lam = NaN"),
        ("poisson", (1e19,), {}, "lam = 1.0E"),
        ("poisson", ([1, 2], 3), {}, "broadcast"),
        ("poisson", (300,), {"out": np.zeros(3, np.int8)}, "int8"),
        ("binomial", ([4, -1], 0.5), {}, "n = -1"),
        ("binomial", (4, [0.5, 1.5]), {}, "p = 1.5"),
        ("binomial", (4.5, 0.5), {}, "n holds 4.5"),
        ("negative_binomial", (0, 0.5), {}, "n = 0"),
        ("negative_binomial", (1e10, 1e-10), {}, "exceed"),
        ("negative_binomial", (1e-300, 1e-300), {}, "exceed"),
        ("geometric", ([0.5, 0],), {}, "p = 0"),
        ("geometric", (1e-30,), {}, "exceed"),
        ("hypergeometric", (3, 4, 8), {}, "nsample = 8"),
        ("hypergeometric", (2**62, 2**62, 1), {}, "nbad"),
        ("logseries", (1.0,), {}, "p = 1"),
        ("multinomial", (3, [[0.5, 0.5, 0], [0.7, 0.7, 0]]), {}, "sums to 1.4"),
        ("multinomial", (3, [0.5, np.nan]), {}, "NaN"),
        ("multinomial", (3, []), {}, "pvals"),
        ("discrete", ([0.5, 0.4],), {}, "sums to 0.9"),
        ("discrete", ([0.5, 0.5],), {"start": 2**63 - 1}, "start"),
        ("integers", (5,), {"dtype": float}, "dtype"),
        ("integers", (np.nan,), {}, "high = nan"),
        ("integers", ("5",), {}, "high"),
    ],
)
def test_bad_input_is_named_and_draws_nothing(name, arguments, keywords, message):
    rng = Generator(1)
    with pytest.raises(G05Error, match=message):
        getattr(rng, name)(*arguments, **keywords)
    assert (rng.state == Generator(1).state).all()
