"""IMSL's rejection samplers and order statistics, against their laws and against plain replays of their methods."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import special, stats
from support import branches, fortran, rejection
from support.fit import assert_fits
from trust import test_branches

from pyshim import G05Error, imsl

#: The routine with its parameters, its function, its replay and its law.
FAMILIES = [
    ("rnnoa", "", imsl.random_normal_accept_reject, rejection.normal, stats.norm),
    ("rnlnl", "xm s", imsl.random_lognormal, rejection.log_normal, lambda m, s: stats.lognorm(s, 0, np.exp(m))),
    ("rngam", "a", imsl.random_gamma, rejection.gamma, stats.gamma),
    ("rnchi", "df", imsl.random_chi_squared, rejection.chi_squared, stats.chi2),
    ("rnbet", "pin qin", imsl.random_beta, rejection.beta, stats.beta),
    ("rnstt", "df", imsl.random_student_t, rejection.student_t, stats.t),
]
#: A recipe leaves out what might overflow in the vendor's single precision.
HEAVY_TAILS = {"rnstt": [(0.1875,)]}
CASES = [
    pytest.param(function, replay, law, parameters, id=f"{function.__name__}{parameters}")
    for routine, names, function, replay, law in FAMILIES
    for parameters in branches.parameters(routine, names) + HEAVY_TAILS.get(routine, [])
]
each_case = pytest.mark.parametrize(("function", "replay", "law", "parameters"), CASES)


def start(option=1, seed=20240229):
    imsl.random_option(option)
    imsl.random_seed_set(seed, refill=True)


@pytest.fixture(autouse=True)
def _default_option():
    yield
    start()


def assert_replays(draw, replay, option=1, dtype=np.float64):
    """The same values from the same uniforms, and no more uniforms spent."""
    start(option)
    uniforms = iter(imsl.random_uniform(30000).tolist())
    expected = replay(uniforms.__next__)
    start(option)
    single = np.finfo(np.float32)
    if dtype == np.float32:
        assert_allclose(draw(), np.clip(expected, -single.max, single.max), rtol=2e-7, atol=single.tiny)
    else:
        assert_allclose(draw(), expected, rtol=1e-9, atol=1e-12)
    assert imsl.random_uniform(1)[0] == next(uniforms)


def assert_has_law(draw, law):
    start(9)
    test_branches.test_a_branch_has_its_distribution(lambda _, n: draw(n), law)


@each_case
def test_a_branch_has_its_law(function, replay, law, parameters):
    assert_has_law(lambda n: function(n, *parameters), law(*parameters))


@each_case
@pytest.mark.parametrize(("option", "dtype"), [(1, np.float64), (4, np.float64), (8, np.float32)])
def test_a_branch_follows_its_method(function, replay, law, parameters, option, dtype):
    assert_replays(
        lambda: function(1500, *parameters, dtype=dtype),
        lambda u: [replay(u, *parameters) for _ in range(1500)],
        option,
        dtype,
    )


@each_case
@pytest.mark.parametrize("dtype", [np.float32, np.float64])
def test_split_calls_give_the_same_stream(function, replay, law, parameters, dtype):
    brief = function is imsl.random_beta and min(parameters) > 1
    counts = [*[4 if brief else 1] * 200, 5, 0, 23, 24, 1025, 4100]
    start(3)
    whole = function(sum(counts), *parameters, dtype=dtype), imsl.random_seed_get()
    start(3)
    assert_array_equal(np.concatenate([function(n, *parameters, dtype=dtype) for n in counts]), whole[0])
    assert imsl.random_seed_get() == whole[1]


@pytest.mark.parametrize("count", [1, 3])
@pytest.mark.parametrize("parameters", [(3, 2.5), (1.5, 7), (4, 4)])
def test_fewer_than_four_betas_take_chengs_method(parameters, count):
    assert_replays(
        lambda: np.concatenate([imsl.random_beta(count, *parameters) for _ in range(100)]),
        lambda u: [rejection.beta(u, *parameters, brief=True) for _ in range(100 * count)],
    )


def test_the_length_of_the_call_chooses_the_beta_method_in_single_precision_too():
    start()
    wide = imsl.random_beta(4097, 3, 2)
    start()
    assert_array_equal(imsl.random_beta(4097, 3, 2, dtype=np.float32), wide.astype(np.float32))


@pytest.mark.parametrize("dfs", [*branches.parameters("rnfdf", "dfn dfd"), (0.1875, 6), (3, 0.1875)])
def test_f_draws_all_its_numerators_first(dfs):
    def replay(u, n):
        above, below = (np.array([rejection.chi_squared(u, df) / df for _ in range(n)]) for df in dfs)
        return above / below

    for n, dtype in [(1, np.float64), (1100, np.float64), (7, np.float32), (4200, np.float32)]:
        assert_replays(lambda n=n, t=dtype: imsl.random_f(n, *dfs, dtype=t), lambda u, n=n: replay(u, n), dtype=dtype)
    assert_has_law(lambda n: imsl.random_f(n, *dfs), stats.f(*dfs))


def test_f_survives_the_underflow_of_both_its_terms():
    start()
    assert stats.binomtest(int((imsl.random_f(4000, 1e-5, 3e-5) > 1).sum()), 4000, 0.25).pvalue > 1e-4


@pytest.mark.parametrize(
    ("function", "parameters", "cdf"),
    [
        (imsl.random_gamma, (1e18,), stats.norm(1e18, 1e9).cdf),
        (imsl.random_gamma, (1 + 1e-15,), stats.expon.cdf),
        (imsl.random_gamma, (2 + 1e-15,), stats.gamma(2).cdf),
        (imsl.random_beta, (1e18, 1e18), stats.norm(0.5, 8e18**-0.5).cdf),
        (imsl.random_beta, (3, 1e100), stats.gamma(3, 0, 1e-100).cdf),
        (imsl.random_beta, (3, 1e200), stats.gamma(3, 0, 1e-200).cdf),
        (imsl.random_beta, (1, 1e100), stats.expon(0, 1e-100).cdf),
        (imsl.random_beta, (1e11, 3), lambda x: stats.gamma(3).sf((1 - x) * 1e11)),
        (imsl.random_beta, (2 + 1e-15, 1 + 1e-15), np.square),
        (imsl.random_student_t, (1e300,), special.ndtr),
    ],
)
def test_extreme_parameters_reach_the_limiting_law(function, parameters, cdf):
    start(9)
    assert_fits(function(20000, *parameters), cdf)


@pytest.mark.parametrize("ranks", [(1, 1, 1), (1, 1500, 1500), (1, 1, 9), (4, 9, 9), (1, 8, 9), (20, 2500, 10**6)])
@pytest.mark.parametrize("dtype", [np.float32, np.float64])
def test_order_statistics_follow_their_method(ranks, dtype):
    def replay(u):
        return rejection.uniform_order(u, *ranks)

    assert_replays(lambda: imsl.random_order_uniform(*ranks, dtype=dtype), replay, 5, dtype)
    assert_replays(lambda: imsl.random_order_normal(*ranks, dtype=dtype), lambda u: special.ndtri(replay(u)), 5, dtype)


@pytest.mark.parametrize(("first", "last", "n"), [(1, 3, 3), (2, 4, 11), (2**31 - 3, 2**31 - 1, 2**31 - 1)])
def test_each_order_statistic_has_its_beta_law(first, last, n):
    start(9)
    sample = np.array([imsl.random_order_uniform(first, last, n) for _ in range(3000)])
    assert (np.diff(sample) >= 0).all()
    for rank, column in enumerate(sample.T, first):
        assert_fits(column, stats.beta(rank, n + 1 - rank).cdf)


@pytest.mark.parametrize("dtype", [np.float32, np.float64])
def test_student_t_takes_a_mean_and_a_variance(dtype):
    start(seed=123457)
    moved = imsl.random_student_t(5, 5, mean=10, variance=4, dtype=dtype)
    assert moved.dtype == dtype
    assert_allclose((moved - 10) / 2, [0.615, 1.189, 0.091, 1.377, -0.965], atol=5e-4)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: imsl.random_gamma(3, -2.5), r"A = -2\.5"),
        (lambda: imsl.random_chi_squared(3, np.nan), "DF = NaN"),
        (lambda: imsl.random_beta(3, 1, 0), "QIN = 0"),
        (lambda: imsl.random_f(3, 1, -1), "DFD = -1"),
        (lambda: imsl.random_lognormal(3, 0, 0), "S = 0"),
        (lambda: imsl.random_student_t(3, 2, variance=-1), "variance = -1"),
        (lambda: imsl.random_student_t(3, 2, mean=np.inf), "mean = inf"),
        (lambda: imsl.random_order_uniform(0, 2, 3), "IFIRST = 0"),
        (lambda: imsl.random_order_uniform(3, 2, 3), "ILAST = 2"),
        (lambda: imsl.random_order_normal(1, 4, 3), "N = 3"),
    ],
)
def test_a_bad_argument_is_named_and_draws_nothing(call, message):
    start(seed=77)
    with pytest.raises(G05Error, match=message):
        call()
    assert imsl.random_seed_get() == 77


def test_the_module_forms_take_keywords_and_positions(tmp_path):
    calls = {
        "rnnoa(r)": [2.0516, 1.0833],
        "rngam(3.0, r, 2)": [6.843, 3.445],
        "s_rnchi(df=5.0, r=r)": [12.090, 0.481],
        "rnbet(qin=2.0, pin=3.0, r=r, nr=4)": [0.2814, 0.9483],
        "rnfdf(2.0, 3.0, r)": [0.0814, 0.3639],
        "d_rnlnl(xm=0d0, s=1d0, r=d); r = real(d)": [7.7801, 2.9543],
        "rnstt(5d0, d, nr=2); r = real(d)": [0.615, 1.189],
        "rnuno(15, 19, 20, r)": [0.6575, 0.6802],
        "rnnos(n=20, ifirst=15, ilast=19, r=r)": [0.4056, 0.4681],
    }
    lines = [f"use rn{name}_int" for name in ("set", "noa", "gam", "chi", "bet", "fdf", "lnl", "stt", "uno", "nos")]
    lines += ["real :: r(5)", "double precision :: d(5) = 0"]
    lines += [f"call rnset(123457); call {call}; print *, r(:2)" for call in calls]
    printed = fortran.run(tmp_path, "\n".join([*lines, "end\n"])).stdout
    assert_allclose(np.array(printed.split(), float).reshape(-1, 2), list(calls.values()), atol=5.1e-4)
