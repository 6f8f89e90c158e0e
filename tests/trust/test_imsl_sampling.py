"""RNSRI, RNSRS, RNARM and RNNPP, against plain replays of their methods and against their distributions."""

import itertools
import math
import os
from collections import Counter

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import signal, stats
from support.fit import LEVEL, assert_fits
from support.fortran import run

from pyshim import G05Error, G05Warning, imsl

MODULUS = 2**31 - 1
VALUES = int(os.environ.get("PYSHIM_TEST_VALUES", "100000"))
each_option = pytest.mark.parametrize("option", [1, 3, 4, 7, 8, 9])


@pytest.fixture(autouse=True)
def _seeded():
    start(1)
    yield
    imsl.random_option(1)


def start(option, seed=20240229):
    imsl.random_option(option)
    imsl.random_seed_set(seed, refill=True)


def uniform(dtype=np.float64):
    return float(imsl.random_uniform(1, dtype=dtype)[0])


def replayed(option, ours, plain):
    """Both results, from one start. They must leave the stream in one place."""
    results, places = [], []
    for draw in (ours, plain):
        start(option)
        results.append(draw())
        places.append((imsl.random_seed_get(), uniform(), uniform(np.float32)))
    assert places[0] == places[1]
    return results


def plain_indices(m, n, option):
    candidates = range(1, n + 1)
    if 2 * m <= n:
        z = int(uniform() * MODULUS) if option >= 8 else imsl.random_seed_get()
        rate, candidates = max((m + math.sqrt(m)) / n, -math.log1p(-m / n)), []
        while len(candidates) < m:
            candidates = [0]
            while candidates[-1] <= n:
                z = z * (16807 if option in (3, 4) else 397204094) % MODULUS
                candidates.append(candidates[-1] + int(-math.log(z / MODULUS) / rate) + 1)
            candidates = candidates[1:-1]
    taken = []
    for i, candidate in enumerate(candidates):
        if len(taken) < m and uniform(np.float32 if option == 4 else float) < (m - len(taken)) / (len(candidates) - i):
            taken.append(candidate)
    return taken


@each_option
@pytest.mark.parametrize(("m", "n"), [(1, 1), (1, 2), (7, 13), (300, 301), (5, 100), (200, 400), (90, MODULUS)])
def test_indices_follow_the_method(option, m, n):
    ours, plain = replayed(
        option,
        lambda: [imsl.random_sample_indices(m, n).tolist() for _ in range(3)],
        lambda: [plain_indices(m, n, option) for _ in range(3)],
    )
    assert ours == plain


@pytest.mark.parametrize("option", [1, 3, 7, 8])
@pytest.mark.parametrize(("m", "n"), [(2, 9), (3, 6), (4, 6)])
def test_every_subset_is_as_likely(option, m, n):
    start(option)
    counts = Counter(tuple(imsl.random_sample_indices(m, n).tolist()) for _ in range(VALUES // 10))
    assert counts.keys() == set(itertools.combinations(range(1, n + 1), m))
    assert stats.chisquare(list(counts.values())).pvalue > LEVEL


@pytest.mark.parametrize("share", [2, 10, 1000])
def test_a_large_sample_is_even_and_ends(share):
    index = imsl.random_sample_indices(VALUES, share * VALUES)
    assert (np.diff([0, *index, share * VALUES + 1]) > 0).all()
    assert stats.kstest(index / (share * VALUES), "uniform").pvalue > LEVEL


@each_option
def test_the_reservoir_follows_the_method_in_any_parts(option):
    population = np.arange(1200.0).reshape(400, 3)

    def in_parts():
        result = imsl.random_sample(population[:4], 70, first_call=True)
        for part in np.split(population[4:], [0, 1, 100, 101]):
            result = imsl.random_sample(part, 70, additional_call=result)
        return result

    def plain():
        index = list(range(1, 71))
        for row in range(71, 401):
            if (place := int(row * uniform())) < 70:
                index[place] = row
        return np.array(index)

    for ours in (in_parts, lambda: imsl.random_sample(population, 70)):
        result, index = replayed(option, ours, plain)
        assert_array_equal(result.indices, index)
        assert_array_equal(result.samp, population[index - 1])
        assert result.npop == 400


def test_too_few_rows_bring_a_warning():
    with pytest.warns(G05Warning, match="NROW = 2 and NSAMP = 3"):
        assert imsl.random_sample([5, 6], 3).samp.tolist() == [5, 6]


@pytest.mark.parametrize("dtype", [np.float32, np.float64])
@pytest.mark.parametrize("by_rejection", [False, True])
def test_a_series_is_the_filter_of_its_normal_noise(dtype, by_rejection):
    model = {"constant": 1.5, "ar_lags": [4, 1], "ma_lags": [2, 5], "initial_w": [1, 2, 3, 4], "dtype": dtype}
    terms = (VALUES, [0.25, -0.5], [0.75, 0.125])
    w, a = imsl.random_arma(*terms, var_noise=4, accept_reject_method=by_rejection, output_noise=True, **model)
    assert_fits(a.astype(float), stats.norm(0, 2).cdf)
    driven = 1.5 + np.convolve(a, [1, 0, -0.75, 0, 0, -0.125], "valid")
    poles = [1, 0.5, 0, 0, -0.25]
    expected = signal.lfilter([1], poles, driven, zi=signal.lfiltic([1], poles, [4, 3, 2, 1]))[0]
    assert_allclose(w, expected, atol=100 * np.finfo(dtype).eps)
    seed = imsl.random_seed_get()
    assert_array_equal(imsl.random_arma(*terms, input_noise=a, **model), w)
    assert imsl.random_seed_get() == seed


def test_a_series_starts_from_its_mean_with_noise_by_inversion():
    w, z = replayed(1, lambda: imsl.random_arma(1, [0.5], constant=3), lambda: imsl.random_normal(1))
    assert_allclose(w, 6 + z)


@pytest.mark.parametrize("dtype", [np.float32, np.float64])
def test_an_explosive_series_stays_finite(dtype):
    with pytest.warns(G05Warning, match="would overflow"):
        assert np.isfinite(imsl.random_arma(2000, [-3.0], dtype=dtype)).all()


@each_option
@pytest.mark.parametrize("most", [20, 1000])
def test_thinning_follows_the_method_with_a_rate_that_draws(option, most):
    def rate(t):
        return 2 + math.sin(t) + uniform()

    def plain():
        t, times = -3.0, [-3.0]
        while len(times) <= most and (t := t - math.log(uniform()) / 4) <= 50:
            if (u := uniform()) <= 1 / 4 or u <= rate(t) / 4:
                times.append(t)
        return np.diff(times)

    assert_allclose(*replayed(option, lambda: imsl.random_npp(-3, 50, rate, 1, 4, most), plain), atol=1e-12)


@pytest.mark.parametrize("dtype", [np.float32, np.float64])
def test_the_integrated_rate_between_events_is_exponential(dtype):
    gaps = imsl.random_npp(0, VALUES / 8, lambda t: 2 + math.cos(t), 1, 3, VALUES, dtype=dtype)
    times = np.cumsum([0, *gaps], dtype=float)
    assert VALUES / 8 - 20 < times[-1] <= VALUES / 8 + 0.01
    assert_fits(np.diff(2 * times + np.sin(times)), stats.expon.cdf)


def test_a_rate_beyond_its_bounds_is_reported():
    with pytest.warns(G05Warning, match=r"= 5.0 is not between THEMIN = 0.0 and THEMAX = 2.0"):
        imsl.random_npp(0, 9, lambda _: 5, 0, 2, 9)
    with pytest.raises(G05Error, match="the rate is finite"):
        imsl.random_npp(0, 9, lambda _: math.nan, 0, 2, 9)
    with pytest.raises(ZeroDivisionError):
        imsl.random_npp(0, 9, lambda _: 1 / 0, 0, 2, 9)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: imsl.random_sample_indices(4, 3), "NPOP = 3"),
        (lambda: imsl.random_arma(4, [0.5], ar_lags=[0]), r"LAGAR\(1\) = 0"),
        (lambda: imsl.random_arma(4, ma=[0.5, np.inf]), r"PMA\(2\) = "),
        (lambda: imsl.random_arma(4, var_noise=-1), "AVAR = -1"),
        (lambda: imsl.random_arma(4, [1], constant=1), "give initial_w"),
        (lambda: imsl.random_npp(2, 1, abs, 0, 1, 5), "TIMEND = 1"),
        (lambda: imsl.random_npp(0, 1, abs, 2, 1, 5), "THEMAX = 1"),
    ],
)
def test_a_refusal_leaves_the_seed(call, message):
    with pytest.raises(G05Error, match=message):
        call()
    assert imsl.random_seed_get() == 20240229


def test_the_module_forms(tmp_path):
    source = """
        use imsl_libraries
        real :: pop(176, 1), samp(5, 1), a(7), w(5), r(5)
        real, external :: rate, silent
        integer :: index(5)
        pop(:, 1) = [(1748 + i, i = 1, 176)]
        call rnset(123457); call rnsri(100, index); print *, index
        call rnset(123457); call rnsri(5, 100, index); print *, index
        call rnset(123457); call rnsrs(pop(:9, :), npop, samp, index, ido=1)
        call rnsrs(pop(10:, :), npop, samp, index, 2); print *, samp, npop
        call rnset(123457)
        call rnarm(1.0, [0.5, 0.25, 0.125], [1, 2, 3], [-0.5, -0.25], [1, 2], 0, 0.1, a, [0.1, 0.05, 0.0375], w)
        print *, w(5)
        call rnset(123457); call rnnpp(0.0, 20.0, rate, 0.0, 0.6526, 5, ne, r); print *, ne, r(1)
        call erset(0, 0, 0)
        call rnarm(1.0, [0.5], [1], [0.5], [3], 0, 0.1, a, [0.1], w); print *, iercd()
        call rnnpp(0.0, 1e30, silent, 0.0, 1.0, 5, ne, r); print *, iercd(), ne
        end
        real function rate(t)
            real, intent(in) :: t
            rate = 0.6342 * exp(0.001427 * t)
        end
        real function silent(t)
            real, intent(in) :: t
            silent = 0
        end"""
    printed = np.array(run(tmp_path, source, "-ffpe-trap=invalid,zero,overflow").stdout.split(), float)
    expected = [*[2, 22, 53, 61, 79] * 2, 1764, 1828, 1923, 1773, 1769, 176, 2.8322, 5, 0.0527, 21, 15, 0]
    assert_allclose(printed, expected, atol=5e-5)
