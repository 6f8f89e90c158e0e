"""pyshim.imsl, and through it the IMSL entries. Printed figures are from the examples in IMSL's manuals."""

import math

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import interpolate, special, stats
from support.fit import assert_fits

from pyshim import G05Error, G05Warning, Generator, imsl, methods

PRIME = 2**31 - 1
PROBS = [0.05, 0.45, 0.31, 0.04, 0.15]
CUMULATIVE = [0.05, 0.5, 0.81, 0.85, 1.0]
CORRELATION = np.array([[1, -0.9487, 0.8165], [-0.9487, 1, -0.6455], [0.8165, -0.6455, 1]])
CHOL = np.linalg.cholesky(CORRELATION).T
each_precision = pytest.mark.parametrize("dtype", [np.float32, np.float64])
each_option = pytest.mark.parametrize("option", range(1, 10))


def start(option=1, seed=123457):
    imsl.random_option(option)
    imsl.random_seed_set(seed, refill=True)


@pytest.fixture(autouse=True)
def _as_in_the_manual():
    start()
    yield
    start()


def uniforms(n):
    return np.array([123457 * pow(16807, k, PRIME) % PRIME / PRIME for k in range(1, n + 1)])


@each_precision
@pytest.mark.parametrize(
    ("option", "expected", "seed"),
    [
        (1, [0.9662, 0.2607, 0.7663, 0.5693, 0.8448], 1814256879),
        (2, [0.7095, 0.1861, 0.4794, 0.6038, 0.3790], 1965912801),
        (7, [0.3914, 0.0263, 0.7622, 0.0281, 0.8997], 1932158269),
        (8, [0.4347, 0.3522, 0.0139, 0.2091, 0.4956], 123457),
        (9, [0.5799, 0.9401, 0.7102, 0.1640, 0.5457], 123457),
    ],
)
def test_the_manuals_uniforms(option, expected, seed, dtype):
    start(option)
    u = imsl.random_uniform(5, dtype=dtype)
    assert u.dtype == dtype
    assert_allclose(u, expected, atol=5e-5)
    assert (imsl.random_option_get(), imsl.random_seed_get()) == (option, seed)


@each_precision
@pytest.mark.parametrize(
    ("draw", "expected"),
    [
        (lambda dtype: imsl.random_normal(5, dtype=dtype), [1.8279, -0.6412, 0.7266, 0.1747, 1.0145]),
        (lambda dtype: imsl.random_exponential(5, dtype=dtype), [0.0344, 1.3443, 0.2662, 0.5633, 0.1686]),
        (lambda _: imsl.random_uniform_discrete(5, 6), [6, 2, 5, 4, 6]),
        (lambda _: imsl.random_permutation(10), [5, 9, 2, 8, 1, 6, 4, 7, 3, 10]),
        (lambda dtype: imsl.random_general_discrete(10, 1, 5, np.array(PROBS, dtype)), [3, 2, 2, 3, 5, 1, 3, 4, 5, 3]),
        (lambda dtype: imsl.random_general_discrete(5, 1, 5, np.array(CUMULATIVE, dtype), table=True), [5, 2, 3, 3, 4]),
        (lambda _: imsl.random_substream_seed_get(imsl.random_substream_seed_get(123457)), 2016130173),
    ],
)
def test_the_manuals_variates(draw, expected, dtype):
    assert_allclose(draw(dtype), expected, atol=5e-5, rtol=0)


@each_option
@each_precision
def test_each_option_is_its_engine_however_calls_are_split(option, dtype):
    start(option)
    pieces = [imsl.random_uniform(n, dtype=dtype) for n in (1, 0, 2, 1560, 1, 1500)]
    assert_array_equal(np.concatenate(pieces), Generator(123457, f"imsl_{option}").random(3064).astype(dtype))


@pytest.mark.parametrize("option", [1, 3, 5])
def test_a_substream_starts_100000_draws_on(option):
    start(option)
    later = imsl.random_substream_seed_get(123457)
    imsl.random_uniform(100000)
    assert imsl.random_seed_get() == later


TABLES = {
    2: (lambda: imsl.random_table_get(np.float32), imsl.random_table_set),
    4: (imsl.random_table_get, imsl.random_table_set),
    7: (imsl.random_GFSR_table_get, imsl.random_GFSR_table_set),
    8: (imsl.random_MT32_table_get, imsl.random_MT32_table_set),
    9: (imsl.random_MT64_table_get, imsl.random_MT64_table_set),
}


@pytest.mark.parametrize("before", [0, 1, 624, 1563, 5000])
@pytest.mark.parametrize("option", TABLES)
def test_a_seed_and_a_table_restart_the_stream_to_the_last_bit(option, before):
    get, put = TABLES[option]
    dtype = np.float32 if option == 2 else np.float64

    def go_on():
        integers = [] if option == 4 else imsl.random_uniform_discrete(50, PRIME).tolist()
        return [*integers, *imsl.random_normal(2000, dtype=dtype).tolist(), imsl.random_seed_get()]

    start(option)
    imsl.random_uniform(before, dtype=dtype)
    seed, table = imsl.random_seed_get(), get()
    expected = go_on()
    put(table)
    imsl.random_seed_set(seed)
    assert go_on() == expected


@pytest.mark.parametrize("option", [2, 7, 8, 9])
def test_a_new_seed_leaves_a_table_alone_unless_asked(option):
    start(option)
    first = imsl.random_uniform(200)
    imsl.random_seed_set(123457)
    assert not np.array_equal(imsl.random_uniform(200), first)
    imsl.random_seed_set(123457, refill=True)
    assert_array_equal(imsl.random_uniform(200), first)


def test_the_two_precisions_shuffle_apart_on_one_seed():
    start(2)
    imsl.random_uniform(1, dtype=np.float32)
    assert not imsl.random_table_get().any()
    imsl.random_uniform(1)
    assert imsl.random_seed_get() == 123457 * pow(16807, 2 * 129, PRIME) % PRIME
    assert np.isin(imsl.random_table_get(), uniforms(258)[129:]).all()


def test_the_twisters_take_keys_and_numpys_state():
    start(8)
    imsl.random_MT32_init([291, 564, 837, 1110])
    assert_allclose(imsl.random_uniform(5), [0.248569, 0.222573, 0.111128, 0.956286, 0.984635], atol=5e-7)
    key = [2**32 - 1, 7]
    imsl.random_MT32_init(key)
    peer = np.random.RandomState(key)
    assert_array_equal(imsl.random_uniform(700) * 2**32, peer.randint(2**32, size=700, dtype=np.uint32))
    _, words, position, *_ = peer.get_state()
    assert imsl.random_MT32_table_get().tolist() == [position, *words]
    start(9)
    imsl.random_MT64_init([0x12345, 0x23456, 0x34567, 0x45678])
    assert imsl.random_uniform(1)[0] == 7266447313870364031 / 2**64  # the output file of Nishimura and Matsumoto


def test_seed_zero_takes_entropy_and_can_be_replayed():
    seeds = set()
    for _ in range(4):
        imsl.random_seed_set(0)
        seeds.add(seed := imsl.random_seed_get())
        assert imsl.random_uniform(1)[0] == 16807 * seed % PRIME / PRIME
    assert len(seeds) > 2


@pytest.mark.parametrize("x", [1, PRIME - 1])
def test_single_precision_never_rounds_to_an_end(x):
    for draw, low, high in [(imsl.random_uniform, 0, 1), (imsl.random_normal, -7, 7), (imsl.random_exponential, 0, 22)]:
        imsl.random_seed_set(x * pow(16807, -1, PRIME) % PRIME)
        assert low < draw(1, dtype=np.float32)[0] < high


def test_the_alias_method_is_that_of_the_alias_table():
    weights = np.random.default_rng(1).integers(0, 5, 300)
    drawn = imsl.random_general_discrete(20000, -7, 300, weights / weights.sum())
    assert_array_equal(drawn, methods.AliasTable(weights).sample(Generator(123457, "minstd"), 20000) - 7)


@each_precision
@pytest.mark.parametrize("table", [False, True])
def test_a_finite_distribution_has_its_shares(table, dtype):
    p = np.array([0, 0.2, 0.2, 0, 0.35, 0.25, 0])
    x = imsl.random_general_discrete(50000, 0, 7, (p.cumsum().round(9) if table else p).astype(dtype), table=table)
    counts = np.bincount(x, minlength=7)
    assert not counts[p == 0].any()
    assert stats.chisquare(counts[p > 0], 50000 * p[p > 0]).pvalue > 0.001


@each_precision
def test_the_manuals_discrete_tables(dtype):
    given = imsl.discrete_table_setup(CUMULATIVE, 1e-5, 4, 1, 5, dtype=dtype)
    assert_allclose(given.cumpr, [*CUMULATIVE, 3, 1, 2, 5], rtol=1e-7)
    made = imsl.discrete_table_setup(stats.binom(20, 0.5).pmf, 1e-5, 12, 0, 21, dtype=dtype)
    assert (made.imin, made.nmass, made.cumpr[18], made.cumpr[19]) == (1, 19, 1, 11)
    assert_allclose(made.cumpr[:3], [1.90735e-05, 0.000200272, 0.00128746], rtol=5e-6)
    assert_array_equal(imsl.random_general_discrete(500, *made, table=True), stats.binom(20, 0.5).ppf(uniforms(500)))


def test_a_table_ends_though_more_than_delta_was_dropped():
    law = stats.binom(100, 0.5)
    made = imsl.discrete_table_setup(lambda k: math.comb(100, k) / 2**100, 0.01, 1, 0, 500)
    assert law.cdf(made.imin - 1) > 0.01 > law.pmf(made.imin - 1)
    assert made.imin + made.nmass - 1 <= 100


def test_near_misses_warn():
    with pytest.warns(G05Warning, match="ends at 2, .* probability 0.125"):
        assert imsl.discrete_table_setup(lambda k: 0.5 ** (k + 1), 1e-6, 1, 0, 3).cumpr.tolist() == [0.5, 0.75, 1, 0]
    with pytest.warns(G05Warning, match="0.9999 is taken as 1"):
        assert imsl.random_general_discrete(2, 1, 2, [0.5, 0.9999], table=True).tolist() == [2, 1]


@each_precision
def test_the_manuals_beta_table(dtype):
    with pytest.warns(G05Warning, match="to 0.9994"):
        table = imsl.continuous_table_setup(lambda x: 4 * x**3 - 3 * x**4, np.arange(100) / 100, dtype=dtype)
    x = imsl.random_general_continuous(5, table)
    assert x.dtype == dtype
    assert_allclose(x, [0.92079391, 0.46412855, 0.76678398, 0.65357975, 0.81706959], atol=3e-7, rtol=0)


@pytest.mark.parametrize("f", [[0, 0.3, 0.55, 1], [0, 0.125, 0.25, 0.375, 0.625, 0.875, 1], np.linspace(0, 1, 30) ** 2])
def test_the_quantile_is_scipys_akima_cubic(f):
    x = np.arange(len(f), dtype=float)
    expected = np.clip(interpolate.Akima1DInterpolator(f, x)(uniforms(2000)), 0, x[-1])
    assert_allclose(imsl.random_general_continuous(2000, imsl.continuous_table_setup(f, x)), expected, atol=1e-11)


def test_a_thin_tail_fits_a_table_in_single_precision():
    table = imsl.continuous_table_setup(special.ndtr, np.linspace(-12, 5, 171), dtype=np.float32)
    assert_fits(imsl.random_general_continuous(20000, table), stats.norm.cdf)


def test_the_gaussian_copula_is_its_formula():
    expected = special.ndtr(special.ndtri(uniforms(300)).reshape(100, 3) @ CHOL)
    assert_allclose(imsl.random_mvar_gaussian_copula(CHOL), expected[0], rtol=1e-12)
    both_triangles = CHOL + np.triu(CHOL, 1).T
    assert_allclose(imsl.random_mvar_gaussian_copula(both_triangles, size=99), expected[1:], rtol=1e-12)


def test_the_t_copula_draws_its_chi_square_after_its_normals():
    rng = Generator(123457, "minstd")
    expected = [stats.t.cdf(rng.normal(size=3) @ CHOL / math.sqrt(rng.chisquare(4.5) / 4.5), 4.5) for _ in range(50)]
    assert_allclose(imsl.random_mvar_t_copula(4.5, CHOL, size=50), expected, rtol=1e-10)


@each_precision
def test_the_t_copula_has_uniform_margins_and_kendalls_tau(dtype):
    u = imsl.random_mvar_t_copula(3, CHOL, size=20000, dtype=dtype)
    assert u.dtype == dtype
    for column in u.T:
        assert_fits(column, stats.uniform.cdf)
    assert stats.kendalltau(u[:, 0], u[:, 2]).statistic == pytest.approx(2 / math.pi * math.asin(0.8165), abs=0.01)


def test_canonical_correlation_recovers_the_matrix_whatever_the_margins():
    u = imsl.random_mvar_gaussian_copula(CHOL, size=20000)
    found = imsl.canonical_correlation(np.column_stack([-np.log1p(-u[:, 0]), stats.cauchy.ppf(u[:, 1]), u[:, 2]]))
    assert_allclose(found, np.corrcoef(special.ndtri(stats.rankdata(u, axis=0) / 20001).T), atol=1e-12)
    assert_allclose(found, CORRELATION, atol=0.01)


def test_ties_make_no_correlation_out_of_nothing():
    rare = [[a, b] for a in (0, 0, 0, 0, 1) for b in (0, 0, 0, 1)]
    assert_allclose(imsl.canonical_correlation(rare), np.eye(2), atol=1e-15)


REFUSALS = {
    "IOPT = 10": lambda: imsl.random_option(10),
    "ISEED = -1": lambda: imsl.random_seed_set(-1, refill=True),
    "IOPT = 2": lambda: imsl.random_substream_seed_get(1),
    "NR = -1": lambda: imsl.random_uniform(-1),
    "dtype = <class 'int'>": lambda: imsl.random_uniform(1, dtype=int),
    "K = 0": lambda: imsl.random_uniform_discrete(1, 0),
    "K = -2": lambda: imsl.random_permutation(-2),
    r"TABLE\(128\) = 1.5": lambda: imsl.random_table_set([0.5] * 127 + [1.5]),
    r"TABLE\(1\) = NaN": lambda: imsl.random_table_set([np.nan] * 128),
    "at least 128": lambda: imsl.random_table_set([0.5]),
    r"IARRAY\(2\) = 5": lambda: imsl.random_GFSR_table_set([5] * 1565),
    "MTABLE are all 0": lambda: imsl.random_MT32_table_set([0] * 625),
    "MTABLE = -1": lambda: imsl.random_MT64_table_set([-1] * 313),
    "LEN = 0": lambda: imsl.random_MT32_init([]),
    "key holds 4294967296": lambda: imsl.random_MT32_init([2**32]),
    "PROBS sums to 0.75": lambda: imsl.random_general_discrete(1, 0, 2, [0.5, 0.25]),
    r"PROBS\(2\) = -0.5": lambda: imsl.random_general_discrete(1, 0, 2, [1.5, -0.5]),
    "IMIN = 2147483647": lambda: imsl.random_general_discrete(1, PRIME, 2, [0.5, 0.5]),
    "nmass = 3": lambda: imsl.random_general_discrete(1, 0, 3, [0.5, 0.5]),
    r"CUMPR\(2\) = 0.25": lambda: imsl.random_general_discrete(1, 0, 3, [0.5, 0.25, 1], table=True),
    r"CUMPR\(2\) = 0.5": lambda: imsl.random_general_discrete(1, 0, 2, [0.5, 0.5], table=True),
    "NNDX = 0": lambda: imsl.discrete_table_setup([1], 0.1, 0, 0, 1),
    r"PRF\(4\) = -1": lambda: imsl.discrete_table_setup(lambda _: -1, 0.1, 1, 4, 9),
    "DEL = 0.5": lambda: imsl.discrete_table_setup(lambda _: 0.01, 0.5, 1, 0, 9),
    "NDATA = 3": lambda: imsl.continuous_table_setup([0, 0.5, 1], [0, 1, 2]),
    r"TABLE\(3, 1\) = 1": lambda: imsl.continuous_table_setup([0, 0.2, 0.5, 1], [0, 1, 1, 2]),
    r"TABLE\(3, 2\) = 0.2": lambda: imsl.continuous_table_setup([0, 0.2, 0.2, 1], [0, 1, 2, 3]),
    "too flat": lambda: imsl.continuous_table_setup([0, 1e-320, 0.2, 1], [0, 1, 2, 3]),
    "RNGCS left them": lambda: imsl.random_general_continuous(1, np.ones((9, 5))),
    "DF = 2": lambda: imsl.random_mvar_t_copula(2, CHOL),
    "pass chol.T": lambda: imsl.random_mvar_gaussian_copula(CHOL.T),
    r"CHOL\(1:2, 2\) sum to 1.9": lambda: imsl.random_mvar_gaussian_copula(CORRELATION),
    "must be square": lambda: imsl.random_mvar_gaussian_copula(CHOL[:2]),
    "size = -1": lambda: imsl.random_mvar_gaussian_copula(CHOL, size=-1),
    "NSEQ = 1": lambda: imsl.canonical_correlation([[1, 2]]),
    r"DEVT\(2, 1\) = NaN": lambda: imsl.canonical_correlation([[1, 2], [np.nan, 3]]),
    r"DEVT\(1, 2\) = 2.0.*not constant": lambda: imsl.canonical_correlation([[1, 2], [3, 2]]),
}


@pytest.mark.parametrize("message", REFUSALS)
def test_a_refusal_names_its_cause_and_leaves_the_stream(message):
    start(2)
    imsl.random_uniform(1)
    with pytest.raises(G05Error, match=message):
        REFUSALS[message]()
    assert_array_equal(imsl.random_uniform(200), Generator(123457, "imsl_2").random(201)[1:])


def test_a_users_function_may_draw_or_raise():
    imsl.continuous_table_setup(lambda x: x + 0 * imsl.random_uniform(1)[0], [0, 0.25, 0.5, 1])
    assert imsl.random_uniform(1)[0] == uniforms(5)[4]
    with pytest.raises(ZeroDivisionError):
        imsl.discrete_table_setup(lambda k: 1 / k, 0.1, 1, 0, 9)
