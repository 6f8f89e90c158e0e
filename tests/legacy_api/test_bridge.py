"""G05XAF to G05XEF. Printed numbers are those of the vendor's manual examples."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from pyshim import G05Error, g05

COVARIANCE = np.array([[6, 1, -0.2], [1, 5, 0.3], [-0.2, 0.3, 4]])
FACTOR = np.linalg.cholesky(COVARIANCE)
ZERO = np.zeros(3)


def order(bgord, n=10, move=()):
    return g05.g05xef(bgord, 0.0, n + 1.0, np.arange(1.0, n + 1), move)


def manual_normals(d, n):
    iref = g05.g05ynf(1, 2, d, 0, 32, g05.g05kff(6, 0, [1023401]))
    return g05.g05yjf(np.zeros(d), np.ones(d), n, iref)


def test_the_manual_example_of_pinned_paths():
    rcomm = g05.g05xaf(0.0, 11.0, order(3))
    paths = g05.g05xbf(2, 2, ZERO, 1, [1, 0.5, 0], manual_normals(30, 2), FACTOR, rcomm)
    assert_allclose(paths[:, :3], [[-1.0602, -2.8701, -0.9415], [0.6564, 3.5142, 1.5911]], atol=5e-5)
    assert_array_equal(paths[:, -3:], [[1, 0.5, 0]] * 2)


def test_the_manual_example_of_an_euler_scheme():
    rcomm = g05.g05xcf(0.0, 1.0, order(3, 20) / 21)
    slopes = g05.g05xdf(3, 2, 0, [0.0], manual_normals(21, 3), [[1.0]], rcomm)
    prices = np.cumprod(1 + (0.05 + 0.12 * slopes) / 21, axis=1)
    printed = [[0.9668, 1.0367, 0.9992], [0.8158, 1.0233, 1.0625], [0.8084, 0.9695, 1.1389]]
    assert_allclose(prices[:, [0, 10, 20]].T, printed, atol=5e-5)


def test_the_orders_of_bisection():
    assert_array_equal(order(1), [5, 2, 8, 1, 3, 6, 9, 4, 7, 10])
    assert_array_equal(order(2), [6, 3, 9, 2, 5, 8, 10, 1, 4, 7])
    assert_array_equal(order(3), [5, 8, 2, 9, 6, 3, 1, 10, 7, 4])
    assert_array_equal(order(4), [6, 9, 3, 10, 8, 5, 2, 7, 4, 1])
    assert_array_equal(order(3, move=[3, 5, 4]), [3, 5, 4, 8, 2, 9, 6, 1, 10, 7])


@pytest.mark.parametrize("pinned", [0, 1])
@pytest.mark.parametrize("rcord", [1, 2])
@pytest.mark.parametrize("n", [1, 2, 50])
def test_any_order_gives_the_wiener_covariance_exactly(n, rcord, pinned):
    """Paths are linear in z, so those of the unit vectors are a square root of the covariance."""
    interior = np.random.default_rng(n).uniform(-1, 2, n)
    t, start, term = np.append(np.sort(interior), 2) + 1, np.array([1.0, 2, 3]), np.array([0.5, 0, -1])
    count = 3 * (n + 1 - pinned)
    z = np.vstack([np.zeros(count), np.eye(count)])
    factor = FACTOR + np.triu(np.full((3, 3), np.nan), 1)

    def rows(array):
        return array.T if rcord == 1 else array

    paths = rows(g05.g05xbf(len(z), rcord, start, pinned, term, rows(z), factor, g05.g05xaf(-1, 2, interior)))
    assert_allclose(paths[0], (start + pinned * np.outer(t / 3, term - start)).ravel(), atol=1e-14)
    root = paths[1:] - paths[0]
    assert_allclose(
        root.T @ root, np.kron(np.minimum.outer(t, t) - pinned * np.outer(t, t) / 3, COVARIANCE), atol=1e-12
    )

    slopes = rows(g05.g05xdf(len(z), rcord, pinned, term - start, rows(z), factor, g05.g05xcf(-1, 2, interior)))
    steps = slopes.reshape(len(z), -1, 3) * np.diff(t, prepend=0)[:, None]
    assert_allclose((start + steps.cumsum(axis=1)).reshape(len(z), -1), paths, atol=1e-12)


def draw(rcomm=None, npaths=1, rcord=1, start=ZERO, a=0, z=None, c=FACTOR):
    rcomm = g05.g05xaf(0, 1, [0.5]) if rcomm is None else rcomm
    return g05.g05xbf(npaths, rcord, start, a, ZERO, np.ones((6, 6)) if z is None else z, c, rcomm)


@pytest.mark.parametrize(
    ("call", "ifail", "words"),
    [
        (lambda: g05.g05xaf(1, 1, [1]), 1, "TEND = 1.0"),
        (lambda: g05.g05xaf(-1e308, 1e308, [1]), 1, "finite"),
        (lambda: g05.g05xaf(0, 1, []), 2, "NTIMES = 0"),
        (lambda: g05.g05xcf(0, 1, [0.5, 1]), 3, r"TIMES\(2\) = 1.0"),
        (lambda: g05.g05xaf(0, 1, [np.nan]), 3, "NaN"),
        (lambda: g05.g05xaf(0, 1, [0.5, 0.2, 0.5]), 4, r"TIMES\(3\) = 0.5"),
        (lambda: order(5), 2, "BGORD = 5"),
        (lambda: g05.g05xef(1, 0, 1, [0.5, 0.4], []), 6, r"INTIME\(2\) = 0.4"),
        (lambda: order(1, move=[11]), 7, r"MOVE\(1\) = 11"),
        (lambda: order(1, move=[2, 3, 2]), 8, r"MOVE\(3\) = 2"),
        (lambda: draw(g05.g05xcf(0, 1, [0.5])), 1, "G05XAF"),
        (lambda: draw(npaths=0), 2, "NPATHS = 0"),
        (lambda: draw(rcord=0), 3, "RCORD = 0"),
        (lambda: draw(a=2), 5, "A = 2"),
        (lambda: draw(z=np.ones((5, 1))), 6, "LDZ = 5"),
        (lambda: draw(c=FACTOR[:2]), 7, "LDC = 2"),
        (lambda: draw(start=[0, np.inf, 0]), 9, r"START\(2\)"),
        (lambda: draw(c=FACTOR * np.nan), 10, r"C\(1,1\)"),
        (lambda: draw(z=[[0], [0], [np.nan], [0], [0], [0]]), 11, r"Z\(3,1\)"),
    ],
)
def test_bad_input_is_named(call, ifail, words):
    with pytest.raises(G05Error, match=words) as caught:
        call()
    assert caught.value.ifail == ifail


@pytest.mark.parametrize("damage", [np.nan, -1.0, 1e300, 7.0, 2.0**31])
def test_damage_to_any_word_in_use_is_found(damage):
    sound = g05.g05xaf(0, 1, [0.5, 0.25, 0.75])
    for word in range(7 * 4):
        rcomm = sound.copy()
        rcomm[word] = damage
        with pytest.raises(G05Error, match="RCOMM"):
            draw(rcomm, z=np.ones((12, 1)))
