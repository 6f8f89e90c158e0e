"""G05ZMF to G05ZTF, against the vendor's manual examples and against the same method written with numpy.fft."""

import math

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from pyshim import G05Error, g05


def manual_state():
    return g05.g05kff(1, 1, [14965])


def line(ns=8, xmin=-1, xmax=1, maxm=64, var=0.5, icov1=1, params=(0.1, 1.2), pad=1, icorr=2):
    return g05.g05znf(ns, xmin, xmax, maxm, var, icov1, params, pad, icorr)


def plane(ns=(5, 5), ymax=0.5, maxm=(64, 64), icov2=1, norm=2, params=(0.1, 0.15, 1.2), pad=1):
    return g05.g05zrf(ns, -1, 1, -0.5, ymax, maxm, 0.5, icov2, norm, params, pad, 2)


def test_the_manual_example_on_a_line():
    user = g05.g05zmf(8, -1, 1, 64, 0.5, lambda x: math.exp(-((x / 0.1) ** 1.2)), 1, 2)
    for lam, xx, m, approx, rho, *_ in (line(), user):
        assert (m, approx, rho, xx[0]) == (16, 0, 1, -0.875)
        assert_allclose(lam[:4], [0.74207, 0.73932, 0.73150, 0.71991], atol=5e-6)
        z = g05.g05zpf(8, 5, m, lam, rho, manual_state())
        assert_allclose(z[0], [-0.41663, -0.81847, -0.97692, 0.67410, -0.67616], atol=5e-6)


def test_the_manual_example_on_a_plane():
    lam, _, yy, m, _, rho, *_ = plane()
    assert_allclose(yy, [-0.4, -0.2, 0, 0.2, 0.4], atol=1e-15)
    assert_allclose(lam[[0, 1, 8]], [0.8966, 0.8940, 0.8234], atol=5e-5)
    z = g05.g05zsf([5, 5], 5, m, lam, rho, manual_state())
    assert_allclose(z[0], [-0.61951, -0.93149, -0.32975, -0.51201, 1.38877], atol=5e-6)


def test_the_manual_example_of_fractional_brownian_motion():
    lam, _, m, _, rho, *_ = line(10, np.nan, 2, 2048, 1, 14, [0.35, 0.2])
    z, xx = g05.g05ztf(10, 5, m, 2, 0.35, lam, rho, manual_state())
    assert_allclose(z[-1], [-2.97487, 1.72275, -0.67253, -0.07439, 1.57169], atol=5e-6)
    assert_allclose(xx, np.linspace(0, 2, 11))


# Each radix, prime lengths, long axes that are folded, and those with a prime fold.
SIZES = [(1, 1), (2, 1), (1, 8), (32, 64), (27, 81), (35, 122), (67, 3), (5, 1009), (8192, 3), (2, 6561), (4099, 1)]


@pytest.mark.parametrize("m", [*SIZES, (67 * 71, 2), (2**19, 1)])
def test_fields_are_the_fourier_transform_of_scaled_normals(m):
    ns, cells, state, twin = [size // 2 + 1 for size in m], math.prod(m), manual_state(), manual_state()
    lam = np.random.default_rng(1).random(cells)
    normals = g05.g05skf(4 * cells, 0, 1, twin).reshape(2, 2, cells)
    pairs = np.fft.fft2((lam * (normals[:, 0] + 1j * normals[:, 1])).reshape(2, *m[::-1]))[:, : ns[1], : ns[0]]
    expected = np.sqrt(0.7 / cells) * np.array([pairs[0].real, pairs[0].imag, pairs[1].real]).reshape(3, -1).T
    assert_allclose(g05.g05zsf(ns, 3, m, lam, 0.7, state), expected, atol=1e-14)
    assert_array_equal(state, twin)


def tilted(x, y):
    return np.exp(-((x * x + x * y + y * y) ** 0.9))


def round_one(x, y):
    return np.exp(-((x * x + 2 * y * y) ** 0.9))


@pytest.mark.parametrize("icorr", [0, 1, 2])
@pytest.mark.parametrize("pad", [0, 1])
@pytest.mark.parametrize(
    ("function", "even", "maxm", "size"), [(round_one, 1, [40, 9], (32, 8)), (tilted, 0, [30, 26], (27, 9))]
)
def test_an_embedding_grows_to_its_limit_and_reports_what_it_dropped(function, even, maxm, size, pad, icorr):
    lam, _, _, m, approx, rho, icount, eig = g05.g05zqf([5, 4], 0, 1, 0, 1, maxm, 3, function, even, pad, icorr)
    i, j = np.meshgrid(*(np.fft.fftfreq(n, 1 / n).round() for n in size))
    e = np.fft.fft2(3 * function(i / 5, j / 4) * (pad | (abs(i) < 5) & (abs(j) < 4))).real.ravel()
    negative = e[e < 0]
    assert (tuple(m), approx, icount) == (size, 1, negative.size)
    assert_allclose(lam[: e.size] ** 2, np.maximum(e, 0), atol=1e-12)
    assert_allclose(eig, [e.min(), negative @ negative, -negative.sum()], rtol=1e-10)
    assert_allclose(rho, (e.sum() / e[e > 0].sum()) ** [1, 0.5, 0][icorr], rtol=1e-13)


def test_growth_stops_at_the_first_exact_embedding():
    _, _, m, approx, *_ = line(8, 0, 1, 4096, 1, 1, [1.0, 1.5])
    lowest = [np.fft.fft(np.exp(-(abs(np.fft.fftfreq(n, 8 / n)) ** 1.5))).real.min() for n in (m // 2, m)]
    assert approx == 0
    assert lowest[0] < 0 < lowest[1]


def test_eigenvalues_that_are_negative_by_rounding_are_forgiven():
    _, _, m, approx, *_ = line(500, 0, 1, 2**16, 1, 5, [0.05])
    assert (m, approx) == (1024, 0)


def test_no_variance_gives_exact_zeros():
    lam, _, m, approx, rho, *_ = line(var=0, icov1=13, params=[0.3], icorr=0)
    assert (m, approx, rho, lam.any()) == (16, 0, 1, False)


def test_an_exception_in_the_callback_comes_back_at_once():
    calls = []

    def failing(x):
        calls.append(x)
        return 1 / (len(calls) - 3)

    with pytest.raises(ZeroDivisionError):
        g05.g05zmf(1000, 0, 1, 2**20, 1, failing, 1, 0)
    assert len(calls) == 3


@pytest.mark.parametrize(
    ("call", "ifail", "words"),
    [
        (lambda: line(ns=0), 1, "NS = 0"),
        (lambda: line(xmax=-1), 2, "XMAX = -1.0"),
        (lambda: line(xmax=0, icov1=14), 3, "XMAX = 0.0"),
        (lambda: line(maxm=15), 4, "MAXM >= 16"),
        (lambda: line(var=np.nan), 5, "VAR = NaN"),
        (lambda: line(icov1=15), 6, "ICOV1 = 15"),
        (lambda: line(icov1=4), 7, "NP = 1"),
        (lambda: line(params=[1, 2.5]), 8, r"PARAMS\(2\) = 2.5"),
        (lambda: line(pad=2), 9, "PAD = 2"),
        (lambda: line(icorr=3), 10, "ICORR = 3"),
        (lambda: plane(ns=[5, 0]), 1, r"NS\(2\) = 0"),
        (lambda: plane(ymax=-1), 4, "YMAX = -1.0"),
        (lambda: plane(maxm=[8, 7]), 6, r"MAXM\(2\) = 7"),
        (lambda: plane(icov2=13), 8, "ICOV2 = 13"),
        (lambda: plane(norm=3), 9, "NORM = 3"),
        (lambda: plane(icov2=8, params=[1, 1, -0.25]), 11, r"PARAMS\(3\) = -0.25"),
        (lambda: g05.g05zmf(8, 0, 1, 16, 1, lambda x: math.inf, 1, 0), 6, "not finite"),
        (lambda: g05.g05zmf(8, 0, 1, 16, 1, lambda x: 1e308, 1, 0), 6, "not a correlation"),
        (lambda: g05.g05zmf(8, 0, 1, 16, 1, lambda x: -1, 1, 0), 6, "not positive"),
        (lambda: g05.g05zpf(8, 0, 16, np.ones(16), 1, manual_state()), 2, "S = 0"),
        (lambda: g05.g05zpf(8, 1, 13, np.ones(16), 1, manual_state()), 3, "M >= 14"),
        (lambda: g05.g05zpf(2, 1, 2, [1, -1], 1, manual_state()), 4, r"LAM\(2\) = -1.0"),
        (lambda: g05.g05zpf(2, 1, 2, [1, 1], 0, manual_state()), 5, "RHO = 0.0"),
        (lambda: g05.g05ztf(2, 1, 2, 1, 1, [1, 1], 1, manual_state()), 5, "H = 1.0"),
        (lambda: g05.g05ztf(2, 1, 2, 1, 0.5, [1, 1], 1, np.zeros(17, np.int32)), 8, "STATE"),
    ],
)
def test_bad_input_is_named(call, ifail, words):
    with pytest.raises(G05Error, match=words) as caught:
        call()
    assert caught.value.ifail == ifail
