"""G05RCF to G05RZF and G05PXF to G05PZF. Published figures are from the examples in NAG's manual, Marks 26 to 30."""

import ctypes

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import special

from pyshim import G05Error, g05
from pyshim._paths import LIBRARY_DIR

MEAN = [1.0, 2.0, -3.0, 0.0]
UPPER = np.array([[1.69, 0.39, -1.86, 0.07], [0, 98.01, -7.07, -0.71], [0, 0, 11.56, 0.03], [0, 0, 0, 0.01]])


def start():
    return g05.g05kff(1, 1, [1762543])


def covariance(m, rank=None):
    root = np.random.default_rng(m).normal(size=(m, rank or 2 * m))
    return root @ root.T


@pytest.mark.parametrize(
    ("draw", "last_row"),
    [
        (lambda s: g05.g05rzf(2, 10, MEAN, UPPER, np.zeros(21), s), [1.5780, 2.8916, -2.1725, -0.0129]),
        (lambda s: g05.g05ryf(2, 10, 10, MEAN, UPPER, np.zeros(22), s), [1.5026, 2.7753, -2.2805, -0.0112]),
        (lambda s: g05.g05rdf(2, 10, UPPER, np.zeros(21), s), [0.6717, 0.5359, 0.5961, 0.4487]),
        (lambda s: g05.g05rcf(2, 10, 10, UPPER, np.zeros(22), s), [0.6464, 0.5304, 0.5817, 0.4565]),
        (lambda s: g05.g05ref(13, -0.8, 1, s), [0.627568, 0.237012]),
        (lambda s: g05.g05rff(13, -12, 1, s), [0.623806, 0.301387]),
        (lambda s: g05.g05rgf(13, 2, 1, s), [0.623806, 0.329071]),
        (lambda s: g05.g05rhf(13, 4, 1.3, 1, s), [0.095474, 0.045934, 0.126494, 0.194655]),
        (lambda s: g05.g05rjf(13, 4, 4, 1, s), [0.236933, 0.081710, 0.311814, 0.437014]),
        (lambda s: g05.g05rkf(13, 4, 2.4, 1, s), [0.8445, 0.7755, 0.8661, 0.8948]),
        (lambda s: g05.g05pxf("R", "I", s, np.zeros((4, 4))), [-0.2971, -0.1323, 0.6990, -0.6369]),
        (lambda s: g05.g05pyf([0.7, 0.9, 1.4], 1e-5, s), [-0.1004, 0.2343, 1]),
        (lambda s: g05.g05pzf(2, [9, 11, 7, 23], [16, 17, 17], np.zeros(55), s), [6, 8, 9]),
    ],
)
def test_published_values(draw, last_row):
    assert_allclose(draw(start())[-1], last_row, atol=5e-5, rtol=0)


@pytest.mark.parametrize("m", [1, 2, 4, 7, 37])
@pytest.mark.parametrize("n", [1, 2, 9, 45, 1100])
def test_normal_variates_are_the_cholesky_factor_times_the_normals(n, m):
    c, mean, r = covariance(m), np.arange(m), np.zeros(m * (m + 1) + 1)
    z = g05.g05skf(n * m, 0, 1, start()).reshape(m, n).T
    x = g05.g05rzf(2, n, mean, c, r, start())
    assert_allclose(x, mean + z @ np.linalg.cholesky(c).T, atol=1e-12)
    assert_array_equal(g05.g05rzf(1, n, 0 * mean, c * np.nan, r, start()), x)
    assert_array_equal(g05.g05rzf(3, n, mean, c, r, start()), x.T)
    assert_array_equal(g05.g05rzf(4, n, mean, np.triu(c).tolist(), 0 * r, start()), x.T)


@pytest.mark.parametrize("df", [3, 10, 500])
def test_t_variates_and_both_copulas_follow_their_formulas(df):
    n, c, state = 2500, covariance(3), start()
    y = g05.g05skf(3 * n, 0, 1, state).reshape(3, n).T @ np.linalg.cholesky(c).T
    t = y * np.sqrt(df / g05.g05sdf(n, df, state))[:, None]
    deviations, r = np.sqrt(np.diag(c)), np.zeros(14)
    assert_allclose(g05.g05ryf(2, n, df, MEAN[:3], c, r, start()), MEAN[:3] + t, atol=1e-12)
    assert_allclose(g05.g05rdf(2, n, c, r, start()), special.ndtr(y / deviations), rtol=1e-13)
    assert_allclose(g05.g05rcf(2, n, df, c, r, start()), special.stdtr(df, t / deviations), rtol=1e-13)


def test_setting_up_draws_nothing():
    state, r = start(), np.zeros(22)
    g05.g05rcf(0, 10, 10, UPPER, r, state)
    assert_array_equal(state, start())
    assert_array_equal(g05.g05rcf(1, 10, 10, UPPER, r, state), g05.g05rcf(2, 10, 10, UPPER, r, start()))


@pytest.mark.parametrize(("m", "rank"), [(3, 1), (10, 4), (40, 20), (120, 119), (150, 30)])
def test_singular_covariances_are_reproduced(m, rank):
    scales = np.logspace(-8, 8, m)
    c, n = covariance(m, rank), 2 * m
    x = g05.g05rzf(2, n, np.zeros(m), c * np.outer(scales, scales), np.zeros(m * (m + 1) + 1), start()) / scales
    root = np.linalg.lstsq(g05.g05skf(n * m, 0, 1, start()).reshape(m, n).T, x, rcond=None)[0]
    assert_allclose(root.T @ root, c, atol=1e-11 * c.max())


def test_exact_dependence_stays_exact():
    c = [[4, 2, 0, 6], [2, 1, 0, 3], [0, 0, 0, 0], [6, 3, 0, 10]]
    x = g05.g05rzf(2, 50, [0, 0, 5, 0], c, np.zeros(21), start())
    assert_array_equal(x[:, 0], 2 * x[:, 1])
    assert_array_equal(x[:, 2], 5)
    # In the copula a constant becomes a uniform of its own.
    assert_allclose(g05.g05rdf(2, 50, c, np.zeros(21), start())[:, 2], g05.g05saf(150, start())[100:], rtol=1e-13)


def test_a_smooth_kernel_of_low_numerical_rank_is_accepted():
    t = np.linspace(0, 1, 100)
    x = g05.g05rzf(2, 2000, 0 * t, np.exp(-(np.subtract.outer(t, t) ** 2)), np.zeros(10101), start())
    assert_allclose(x.var(axis=0), 1, atol=0.12)
    assert abs(np.diff(x, 4)).max() < 1e-4


@pytest.mark.parametrize("n", [5, 2500])
def test_frailty_copulas_follow_their_formulas_across_blocks(n):
    state = start()
    e = -np.log(g05.g05saf(3 * n, state)).reshape(3, n).T
    gamma = g05.g05sjf(n, 1 / 0.4, 1, state.copy())[:, None]
    a, b = g05.g05saf(2 * n, state).reshape(2, n, 1)
    assert_allclose(g05.g05rhf(n, 3, 0.4, 1, start()), (1 + e / gamma) ** -2.5, rtol=1e-12)
    v = np.floor(1 + np.log(a) / np.log1p(-np.exp(-3 * b)))
    after = start()
    assert_allclose(g05.g05rjf(n, 3, 3, 1, after), -np.log1p(np.exp(-e / v) * np.expm1(-3)) / 3, rtol=1e-12)
    assert_array_equal(after, state)
    v = np.sin(np.pi * a / 2) ** 2 / np.sin(np.pi * a) ** 2 / -np.log(b)
    assert_allclose(g05.g05rkf(n, 3, 2, 1, start()), np.exp(-np.sqrt(e / v)), rtol=1e-10)


@pytest.mark.parametrize("routine", ["g05ref", "g05rff", "g05rgf", "g05rhf", "g05rjf", "g05rkf"])
def test_the_storage_order_only_transposes(routine):
    sizes = (1500, 3) if routine >= "g05rhf" else (1500,)
    draw = getattr(g05, routine)
    assert_array_equal(draw(*sizes, 2.5, 2, start()), draw(*sizes, 2.5, 1, start()).T)


@pytest.fixture(scope="module")
def call():
    """Call an entry as Fortran does, leading dimensions and all, and return IFAIL."""
    library = ctypes.CDLL(str(LIBRARY_DIR / "libg05.so"))

    def run(name, *arguments):
        held = [np.array(a, np.int32) if isinstance(a, int) else np.asarray(a) for a in (*arguments, 1)]
        getattr(library, f"{name}_")(*(ctypes.c_void_p(a.ctypes.data) for a in held))
        return held[-1]

    return run


def test_elements_outside_the_result_are_left_alone(call):
    c = np.asfortranarray(np.vstack([UPPER, np.full(4, np.nan)]))
    for name, arguments, tail, expected in [
        ("g05rzf", (2, 40, 4, MEAN, c, 5, np.zeros(21), 21), (), g05.g05rzf(2, 40, MEAN, UPPER, np.zeros(21), start())),
        ("g05rzf", (2, 1, 4, MEAN, c, 5, np.zeros(21), 21), (), g05.g05rzf(2, 1, MEAN, UPPER, np.zeros(21), start())),
        ("g05rkf", (5, 3, 2.0, 2), (6,), g05.g05rkf(5, 3, 2, 2, start())),
        ("g05pyf", (3, [0.5, 0.5, 2.0], 1e-9), (), g05.g05pyf([0.5, 0.5, 2], 1e-9, start())),
    ]:
        x = np.full((43, 6), -9.0, order="F")
        assert call(name, *arguments, start(), x, 43, *tail) == 0
        assert_allclose(x[: len(expected), : expected.shape[1]], expected, atol=1e-15)
        assert (x == -9).sum() == x.size - expected.size


def test_short_leading_dimensions_are_refused(call):
    x, r = np.zeros(100), np.zeros(22)
    assert call("g05rzf", 2, 5, 4, MEAN, UPPER, 3, r, 22, start(), x, 5) == 6
    assert call("g05rzf", 2, 5, 4, MEAN, UPPER, 4, r, 22, start(), x, 4) == 11
    assert call("g05rcf", 2, 5, 3, 4, UPPER, 4, r, 22, start(), x, 4) == 11
    assert call("g05ref", 5, 1.0, 2, start(), x, 1, 5) == 6
    assert call("g05rhf", 5, 3, 1.0, 1, start(), x, 5, 2) == 8


@pytest.mark.parametrize(("m", "n"), [(5, 5), (3, 7), (7, 3)])
def test_orthogonal_matrices_act_from_either_side(m, n):
    a = np.arange(m * n).reshape(m, n)
    left, right = (g05.g05pxf(side, "I", start(), np.ones((k, k))) for side, k in [("L", m), ("r", n)])
    assert_allclose(left @ left.T, np.eye(m), atol=1e-14)
    assert_allclose(g05.g05pxf("l", "n", start(), a), left @ a, atol=1e-13)
    assert_allclose(g05.g05pxf("R", "N", start(), a), a @ right, atol=1e-13)
    assert_allclose(g05.g05pxf("L", "I", start(), a), left @ np.eye(m, n), atol=1e-14)
    assert_allclose(g05.g05pxf("R", "I", start(), a), np.eye(m, n) @ right, atol=1e-14)


@pytest.mark.parametrize("d", [[1], [1, 1, 1], [2, 0], [0, 0, 0, 4], np.linspace(0, 2, 90)])
def test_correlation_matrices_have_their_eigenvalues(d):
    c = g05.g05pyf(d, 1e-5, start())
    assert_array_equal(c, c.T)
    assert_array_equal(np.diag(c), 1)
    assert_allclose(np.linalg.eigvalsh(c), np.sort(d), atol=1e-12)


def test_a_damaged_table_record_still_gives_the_totals():
    r = np.zeros(55)
    g05.g05pzf(0, [9, 11, 7, 23], [16, 17, 17], r, start())
    for damage in [np.nan, np.inf, 0, -1e300, 700]:
        r[3::2] = damage
        x = g05.g05pzf(1, [9, 11, 7, 23], [16, 17, 17], r, start())
        assert (x.min() >= 0, x.sum(axis=1).tolist(), x.sum(axis=0).tolist()) == (True, [9, 11, 7, 23], [16, 17, 17])


def other_record():
    r = np.zeros(22)
    g05.g05rzf(0, 0, [0, 0], np.eye(2), r, start())
    return r


@pytest.mark.parametrize(
    ("routine", "arguments", "ifail", "words"),
    [
        ("g05rzf", (5, 1, MEAN, UPPER, np.zeros(21)), 1, "MODE = 5"),
        ("g05rzf", (2, -1, MEAN, UPPER, np.zeros(21)), 2, "N = -1"),
        ("g05rzf", (2, 1, [0, np.nan], np.eye(2), np.zeros(21)), 4, r"XMU\(2\) = NaN"),
        ("g05rzf", (2, 1, [0, 0], [[1, 2], [2, 1]], np.zeros(21)), 5, r"semi-definite: C\(2,2\) = 1.0"),
        ("g05rzf", (2, 1, [0, 0], [[0, 1], [1, 0]], np.zeros(21)), 5, "semi-definite"),
        ("g05rzf", (2, 1, [0, 0], [[1, 1 + 1e-12], [0, 1]], np.zeros(21)), 5, "semi-definite"),
        ("g05rzf", (2, 1, [0, 0], [[1, np.nan], [0, 1]], np.zeros(21)), 5, r"C\(1,2\) = NaN"),
        ("g05rzf", (1, 1, MEAN, UPPER, other_record()), 7, "same M"),
        ("g05rzf", (2, 1, MEAN, UPPER, np.zeros(20)), 8, "LR = 20"),
        ("g05ryf", (2, 1, 2, MEAN, UPPER, np.zeros(22)), 3, "DF = 2"),
        ("g05ryf", (2, 1, 3, [0], [[-1]], np.zeros(22)), 6, r"C\(1,1\) = -1.0"),
        ("g05rdf", (1, 1, np.eye(2), other_record()), 6, "not set up"),
        ("g05rcf", (2, 1, 3, UPPER, np.zeros(14)), 8, "LR = 14"),
        ("g05ref", (1, -1.5, 1), 2, "THETA = -1.5"),
        ("g05rff", (1, np.nan, 1), 2, "THETA = NaN"),
        ("g05rgf", (1, 1, 3), 4, "SORDER = 3"),
        ("g05rhf", (1, 1, 1, 1), 4, "M = 1"),
        ("g05rjf", (1, 2, 0, 1), 2, "THETA = 0"),
        ("g05rkf", (-1, 2, 1, 1), 3, "N = -1"),
        ("g05pyf", ([2.5, -0.5], 1e-5), 2, r"D\(2\) = -0.5"),
        ("g05pyf", ([1, 1.5], 1e-5), 2, "sums to 2.5"),
        ("g05pyf", ([1, 1], 0), 3, "EPS = 0"),
        ("g05pzf", (2, [3, -1], [1, 1], np.zeros(9)), 4, r"TOTR\(2\) = -1"),
        ("g05pzf", (1, [1, 1], [1, 1], np.zeros(9)), 6, "not set up"),
        ("g05pzf", (2, [2**31 - 1] * 2, [1, 2**31 - 1], np.zeros(9)), 15, "sums to 4294967294"),
    ],
)
def test_bad_input_is_named_and_draws_nothing(routine, arguments, ifail, words):
    state = start()
    with pytest.raises(G05Error, match=words) as caught:
        getattr(g05, routine)(*arguments, state)
    assert caught.value.ifail == ifail
    assert_array_equal(state, start())
