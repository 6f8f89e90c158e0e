"""pyshim.bridge, from pseudo-random and from quasi-random numbers."""

import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats

import pyshim
from pyshim import G05Error, g05
from pyshim.bridge import BrownianBridge
from pyshim.qmc import Faure, Sobol

TIMES = np.array([0.1, 0.25, 0.7, 0.8, 1.3, 2.0])
COVARIANCE = np.array([[2.0, -0.6], [-0.6, 0.5]])


@pytest.mark.parametrize("order", ["rightward_down", "rightward_up", "leftward_down", "leftward_up"])
@pytest.mark.parametrize("end", [None, [1.0, -1.0]])
def test_the_sample_covariance_is_wieners(order, end):
    n, pinned = 40_000, end is not None
    paths = BrownianBridge(TIMES, cov=COVARIANCE, end=end, order=order).sample(pyshim.Generator(1), n)
    expected = np.kron(np.minimum.outer(TIMES, TIMES) - pinned * np.outer(TIMES, TIMES) / 2, COVARIANCE)
    errors = np.sqrt((np.outer(np.diag(expected), np.diag(expected)) + expected**2) / n)
    assert (np.abs(np.cov(paths.reshape(n, -1).T) - expected) <= 4.5 * errors + 1e-15).all()
    assert_allclose(paths.mean(axis=0), np.outer(TIMES / 2, end or [0, 0]), atol=0.04)


def test_paths_are_those_of_the_fortran_routines():
    bridge = BrownianBridge(TIMES, t0=-1, start=[1, 2], cov=COVARIANCE, order="leftward_down", first=[3])
    z = g05.g05skf(5 * 12, 0, 1, g05.g05kff(1, 1, [9])).reshape(5, 12)
    rcomm = g05.g05xaf(-1, 2, g05.g05xef(3, -1, 2, TIMES[:-1], [4]))
    expected = g05.g05xbf(5, 2, [1, 2], 0, [0, 0], z, np.linalg.cholesky(COVARIANCE), rcomm).reshape(5, 6, 2)
    assert_allclose(bridge.sample(pyshim.Generator(9, engine="basic"), 5), expected, atol=1e-14)
    steps = np.diff(expected, axis=1, prepend=np.broadcast_to([1, 2], (5, 1, 2)))
    assert_allclose(bridge.transform(z, output="increments"), steps, atol=1e-14)
    assert_allclose(bridge.transform(z, output="slopes"), steps / np.diff(TIMES, prepend=-1)[:, None], atol=1e-13)
    assert_array_equal(bridge.order, [5, 3, 2, 0, 4, 1])


@pytest.mark.parametrize("kind", [Sobol, Faure, stats.qmc.Halton])
def test_quasi_random_paths_beat_random_ones(kind):
    bridge = BrownianBridge(np.arange(1, 8) / 7)
    exact = np.exp(bridge.times / 2).mean()

    def error(sources):
        return np.sqrt(np.mean([(np.exp(bridge.sample(rng, 2**12)).mean() - exact) ** 2 for rng in sources]))

    assert error(kind(7, seed=seed) for seed in range(8)) < error(map(pyshim.Generator, range(8))) / 4


def test_the_zero_point_gives_a_finite_path():
    assert_allclose(BrownianBridge([1.0]).sample(Sobol(1, scramble=False)), stats.norm.ppf(2.0**-32))


def test_shapes():
    assert BrownianBridge(TIMES).sample(np.random.default_rng(1)).shape == (6,)
    assert BrownianBridge(TIMES).sample(pyshim.Generator(1), (2, 0)).shape == (2, 0, 6)
    assert BrownianBridge(TIMES, cov=[[1.0]]).sample(pyshim.Generator(1), 3).shape == (3, 6, 1)
    assert BrownianBridge(TIMES, start=[0, 0, 0]).transform(np.ones((4, 5, 18))).shape == (4, 5, 6, 3)
    assert_array_equal(BrownianBridge([1.0], end=3.0).sample(pyshim.Generator(1), 2), [[3.0], [3.0]])


def test_a_singular_covariance_keeps_to_its_subspace():
    paths = BrownianBridge(TIMES, cov=[[1, 2], [2, 4]]).sample(pyshim.Generator(1), 10)
    assert_allclose(paths[..., 1], 2 * paths[..., 0], atol=1e-14)


def test_a_pickled_bridge_gives_the_same_paths():
    bridge = BrownianBridge(TIMES, cov=COVARIANCE)
    assert_array_equal(
        pickle.loads(pickle.dumps(bridge)).sample(pyshim.Generator(1), 3), bridge.sample(pyshim.Generator(1), 3)
    )
    with pytest.raises(ValueError, match="format 2"):
        bridge.__setstate__((2, {}))


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: BrownianBridge([]), "at least one"),
        (lambda: BrownianBridge([0, 1]), r"times\[0\] = 0.0, but it must be after t0 = 0.0"),
        (lambda: BrownianBridge([1, 3, 2]), r"times\[2\] = 2.0"),
        (lambda: BrownianBridge([1, np.nan]), "finite"),
        (lambda: BrownianBridge(TIMES, order="up"), "order = 'up'"),
        (lambda: BrownianBridge(TIMES, first=[5]), "first"),
        (lambda: BrownianBridge(TIMES, first=[1, 1]), "distinct"),
        (lambda: BrownianBridge(TIMES, cov=-1), "semi-definite"),
        (lambda: BrownianBridge(TIMES, cov=[[1, 2], [2, 1]]), "semi-definite"),
        (lambda: BrownianBridge(TIMES, cov=[[1, 0], [0.5, 1]]), "symmetric"),
        (lambda: BrownianBridge(TIMES, cov=[1, 2]), "cov has shape"),
        (lambda: BrownianBridge(TIMES, cov=COVARIANCE, end=[1, 2, 3]), "end"),
        (lambda: BrownianBridge(TIMES).sample(Sobol(5), 4), "rng.d = 5, but it must be 6"),
        (lambda: BrownianBridge(TIMES).sample(pyshim.Generator(1), -1), "size = -1"),
        (lambda: BrownianBridge(TIMES).sample(1000), "rng = 1000, but it must be a generator"),
        (lambda: BrownianBridge(TIMES).transform(np.ones(5)), "normals.shape"),
    ],
)
def test_bad_input_is_named(call, words):
    with pytest.raises(G05Error, match=words):
        call()
