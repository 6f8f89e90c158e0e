"""G05PDF to G05PMF. Published figures are from the examples in NAG's manual, Marks 26 to 29."""

import contextlib

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats

from pyshim import G05Error, g05

PHI, VAR = [0.8, 0.07, 0.0, 0.58], [[2.97, 0], [0.64, 5.38]]


def start():
    return g05.g05kff(1, 1, [1762543])


@pytest.mark.parametrize(
    ("routine", "model", "lr", "last"),
    [
        ("g05pdf", (0, 3, [0.8, 0.6, 0.2, 0.1], -0.4), 10, [10.4783, 0.2480]),
        ("g05pef", (1, 1, [0.08, 0.2, 0.7], -0.4), 8, [0.9002, 0.0727]),
        ("g05pff", (1, 1, [0.4, 0.1, 0.7], 0.1), 8, [3.2804, 0.1388]),
        ("g05pgf", (1, 1, [0.1, -0.3, 0.1, 0.9]), 10, [2.2189, 0.1141]),
    ],
)
def test_published_garch_series(routine, model, lr, last):
    state, r = start(), np.zeros(lr)
    for first in (True, False):
        variances, shocks = getattr(g05, routine)("N", 10, *model, 0, first, r, state)
    assert_allclose([variances[-1], shocks[-1]], last, atol=5e-5, rtol=0)


def test_published_arma_and_varma_series():
    share, x = g05.g05phf(2, 10, 0, [0.4, 0.2], [], 1, np.zeros(10), start())
    assert_allclose([share, x[0], x[-1]], [0.72, -1.7103, 1.1908], atol=5e-5, rtol=0)
    state, r = start(), np.zeros(52)
    for mode, last in [(2, [7.212, 12.484]), (3, [10.310, 12.428])]:
        assert_allclose(g05.g05pjf(mode, 48, [5, 9], 1, PHI, 0, [], VAR, r, state)[:, -1], last, atol=5e-4, rtol=0)


def test_published_quantiles_of_smoothing_paths():
    model = 3, 0, [0.01, 1, 1], [210.0239147104, 3.8305812408]
    residuals = [8.1818182, -40.7818182, 34.152, -2.00504, -38.7804592, 14.1996804, 34.5080218, 27.2681995]
    residuals += [-4.1719065, -6.2558924, -23.2564795]
    state = start()
    paths = [
        [g05.g05pmf(0, 5, *model, var, np.zeros(13), state, residuals) for var in (648.89056137, 0)] for _ in range(100)
    ]
    expected = [[184.790, 186.398], [263.591, 264.173]]
    assert_allclose(np.quantile(paths, [0.025, 0.975], axis=0)[:, :, -1], expected, atol=5e-4, rtol=0)


@pytest.mark.parametrize("dist", ["N", "t"])
@pytest.mark.parametrize(
    ("routine", "news"),
    [
        ("g05pdf", lambda alpha, e: alpha * (e + 0.2) ** 2),
        ("g05pef", lambda alpha, e: alpha * (abs(e) + 0.2 * e) ** 2),
        ("g05pff", lambda alpha, e: (alpha + 0.2 * (e < 0)) * e**2),
    ],
)
def test_garch_obeys_its_recursion_however_the_calls_are_split(routine, news, dist):
    theta, state, r = [0.3, 0.1, 0.05, 0.2, 0.1, 0.15], start(), np.zeros(14)
    parts = [getattr(g05, routine)(dist, n, 3, 2, theta, 0.2, 5, n == 1, r, state) for n in (1, 0, 2, 4997)]
    h, e = np.hstack(parts)
    assert_array_equal([h, e], getattr(g05, routine)(dist, 5000, 3, 2, theta, 0.2, 5, True, r, start()))
    past_h, past_e = np.r_[[0.75] * 3, h], np.r_[0, 0, e]
    expected = 0.3 + news(0.1, past_e[1:-1]) + news(0.05, past_e[:-2]) + np.convolve(past_h, theta[3:], "valid")[:-1]
    assert_allclose(h, expected, rtol=1e-14)
    assert stats.kstest(e / np.sqrt(h), (stats.norm() if dist == "N" else stats.t(5, scale=0.6**0.5)).cdf).pvalue > 0.01


def test_exponential_garch_centres_the_size_of_t_shocks():
    h, e = g05.g05pgf("T", 200, 2, 2, [0.1, -0.2, 0.1, 0.3, 0.15, 0.5, 0.3], 6, True, np.zeros(16), start())
    z, log_h = np.r_[0, 0, e / np.sqrt(h)], np.r_[0.5, 0.5, np.log(h)]
    size = abs(z) - 2 * stats.t(6, scale=(4 / 6) ** 0.5).expect(lambda x: x, lb=0)
    expected = 0.1 + sum(
        np.convolve(*pair, "valid") for pair in [(z, [-0.2, 0.1]), (size, [0.3, 0.15]), (log_h, [0.5, 0.3])]
    )
    assert_allclose(log_h[2:], expected[:-1], atol=1e-9)


def test_arma_modes_continue_one_series():
    model, state, r = (3, [0.5, -0.2], [0.3, 0.1, -0.4], 2), start(), np.zeros(15)
    g05.g05phf(0, 0, *model, r, state)
    parts = [g05.g05phf(1, n, *model, r, state)[1] for n in (2, 0, 30)]
    assert_array_equal(np.hstack(parts), g05.g05phf(2, 32, *model, r, start())[1])


@pytest.mark.parametrize(("k", "p", "q"), [(6, 0, 0), (6, 1, 1), (6, 2, 2), (30, 1, 1), (9, 0, 3)])
def test_varma_fits_the_least_record_that_callers_allocate(k, p, q):
    s = max(p, q)
    r, state = np.zeros((5 * s * s + 1) * k * k + 4 * s + 7), start()
    model = np.zeros(k), p, np.full(k * k * p, 0.2 / k), q, np.full(k * k * q, 0.1 / k), np.eye(k)
    g05.g05pjf(0, 0, *model, r, state)
    parts = [g05.g05pjf(1, n, *model, r, state) for n in (1, 300)]
    assert_array_equal(np.hstack(parts), g05.g05pjf(2, 301, *model, r, start()))


def smoothed(itype, param, init, errors):
    """Hyndman's error-correction form of the same models."""
    alpha, gamma, beta, phi = {1: [*param, 0, 0, 1], 2: [*param, 0, 0, 1], 3: [*param[:2], 0, *param[2:]]}.get(
        itype, param
    )
    level, trend, *seasons = [*init, 0] if itype == 1 else init
    for e in errors:
        season = seasons.pop() if itype > 3 else 0
        base = level + phi * trend
        yield (level + trend / alpha if itype == 2 else base * season if itype == 5 else base + season) + e
        step = alpha * e / (season if itype == 5 else 1)
        level, trend = base + step, phi * trend + (alpha if itype == 2 else gamma) * step
        seasons.insert(0, season + beta * (1 - alpha) * e / (level if itype == 5 else 1))


@pytest.mark.parametrize(
    ("itype", "param", "init"),
    [
        (1, [0.3], [10]),
        (2, [0.3], [10, 0.5]),
        (3, [0.3, 0.2, 0.9], [10, 0.5]),
        (4, [0.3, 0.2, 0.4, 0.9], [10, 0.5, -1, 0, 3, -2]),
        (5, [0.3, 0.2, 0.4, 0.9], [10, 0.5, 0.8, 1, 1.3, 0.9]),
    ],
)
def test_smoothing_models_and_their_modes(itype, param, init):
    pool, state, r = np.array([-0.5, 0.1, 0.4]), start(), np.zeros(17)
    expected = list(smoothed(itype, param, init, pool[(3 * g05.g05saf(23, start())).astype(int)]))
    parts = []
    for mode, n in [(0, 5), (2, 7), (2, 0), (2, 11)]:
        parts += list(g05.g05pmf(mode, n, itype, 4, param, init, 0, r, state, pool))
        g05.g05pmf(1, 3, itype, 4, param, [], 1, r, start(), [])
    assert_allclose(parts, expected, rtol=1e-13)


@pytest.mark.parametrize(
    ("length", "set_up", "go_on"),
    [
        (12, *[lambda r, m=m: g05.g05phf(m, 5, 0, [0.5, 0.2], [0.3], 1, r, start()) for m in (0, 1)]),
        (52, *[lambda r, m=m: g05.g05pjf(m, 5, [5, 9], 1, PHI, 0, [], VAR, r, start()) for m in (0, 3)]),
        (8, *[lambda r, f=f: g05.g05pff("N", 5, 1, 1, [0.4, 0.1, 0.7], 0.1, 0, f, r, start()) for f in (True, False)]),
        (15, *[lambda r, m=m: g05.g05pmf(m, 5, 5, 2, [0.5] * 4, [9, 1, 1, 1], 1, r, start(), []) for m in (0, 2)]),
    ],
)
def test_a_damaged_record_is_refused_or_harmless(length, set_up, go_on):
    for at in range(length):
        for damage in [np.nan, -np.inf, -1, 0.5, 3e9, 1e300]:
            fenced = np.full(length + 40, 7.0)
            r = fenced[20:-20]
            set_up(r)
            r[at] = damage
            with pytest.raises(G05Error, match="R is corrupt") if at < 2 else contextlib.suppress(G05Error):
                go_on(r)
            assert_array_equal(np.r_[fenced[:20], fenced[-20:]], 7)


@pytest.mark.parametrize(
    ("routine", "arguments", "lr", "ifail", "words"),
    [
        ("g05pdf", ("X", 1, 1, 1, [1, 0.1, 0.1], 0, 0, True), 8, 1, "DIST = 'X'"),
        ("g05pdf", ("N", 1, 1, 0, [1, 0.1, 0.1], 0, 0, True), 8, 4, "IQ = 0"),
        ("g05pdf", ("N", 1, 1, 1, [1, 0.5, 0.5], 0, 0, True), 8, 5, "sum to 1.0"),
        ("g05pdf", ("N", 1, 1, 1, [1, 0.1, 0.1], 0, 0, True), 7, 12, "LR = 7"),
        ("g05pef", ("N", 1, 1, 1, [1, -0.1, 0.5], 0, 0, True), 8, 5, r"THETA\(2\) = -0.1"),
        ("g05pef", ("T", 1, 1, 1, [1, 0.1, 0.5], 0, 2, True), 8, 7, "DF = 2"),
        ("g05pff", ("N", 1, 1, 1, [1, 0.1, 0.5], -0.2, 0, True), 8, 5, "GAMMA = -0.2"),
        ("g05pff", ("N", 1, 1, 1, [1, 0.1, 0.5], 0, 0, False), 8, 11, "IP and IQ"),
        ("g05pgf", ("N", 1, 1, 1, [1, 0.1, 0.1, 1], 0, True), 10, 20, "sum to 1.0"),
        ("g05phf", (2, 1, 0, [1.5], [], 1), 20, 5, "PHI is not stationary.* 1.5"),
        ("g05phf", (2, 1, 0, [0.7, 0.3], [], 1), 20, 5, "PHI is not stationary"),
        ("g05phf", (2, 1, 0, [0.1] * 10, [], 1), 30, 5, "PHI is not stationary"),
        ("g05phf", (2, 1, 0, [], [np.nan], 1), 20, 7, r"THETA\(1\) = NaN"),
        ("g05phf", (2, 1, 0, [], [], -1), 20, 8, "AVAR = -1"),
        ("g05phf", (2, 1, 0, [0.4, 0.2], [], 1), 9, 10, "LR = 9"),
        ("g05pjf", (2, 1, [0, 0], 1, [1.25, 0, 0, 0], 0, [], VAR), 52, 6, "PHI is not stationary.* 1.25"),
        ("g05pjf", (2, 1, [0, 0], 1, [0.6, 0.8, -0.8, 0.6], 0, [], VAR), 52, 6, "PHI is not stationary"),
        ("g05pjf", (2, 1, [0, 0], 0, [], 1, [2, 0, 0, 0], VAR), 52, 8, "THETA is not invertible.* 2.0"),
        ("g05pjf", (2, 1, [0, 0], 1, PHI, 0, [], [[1, 0], [2, 1]]), 52, 9, "VAR is not positive"),
        ("g05pjf", (2, 1, [0, 0], 1, PHI, 0, [], VAR), 10, 12, "LR = 10"),
        ("g05pmf", (0, 1, 6, 2, [0.5] * 4, [1] * 4, 1), 20, 3, "ITYPE = 6"),
        ("g05pmf", (0, 1, 4, 1, [0.5] * 4, [1] * 4, 1), 20, 4, "P = 1"),
        ("g05pmf", (0, 1, 4, 2, [0.5, 0.5, 1.5, 1], [1] * 4, 1), 20, 5, r"PARAM\(3\) = 1.5"),
        ("g05pmf", (0, 1, 2, 0, [0], [1, 1], 1), 20, 5, r"PARAM\(1\) = 0"),
        ("g05pmf", (0, 1, 5, 2, [0.5] * 4, [1, 1, 1, 0], 1), 20, 12, r"INIT\(4\) = 0"),
    ],
)
def test_bad_input_is_named_and_draws_nothing(routine, arguments, lr, ifail, words):
    state = start()
    with pytest.raises(G05Error, match=words) as caught:
        getattr(g05, routine)(*arguments, np.zeros(lr), state, *[[]] * (routine == "g05pmf"))
    assert caught.value.ifail == ifail
    assert_array_equal(state, start())
