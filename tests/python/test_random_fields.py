"""pyshim.fields: each variogram against its formula in mpmath, and the covariance of what is drawn."""

import pickle
import tracemalloc

import mpmath as mp
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import pyshim
from pyshim import G05Error, g05
from pyshim.fields import ApproximationWarning, FractionalBrownianMotion, GaussianField, Variogram


def wendland(r):
    return (1 + 8 * r + 25 * r**2 + 32 * r**3) * max(1 - r, 0) ** 8


def matern(r, nu):
    return 2 * (r / 2) ** nu * mp.besselk(nu, r) / mp.gamma(nu)


def hyperbolic(r, order, delta, kappa):
    y = mp.hypot(delta, r)
    return (y / delta) ** order * mp.besselk(order, kappa * y) / mp.besselk(order, kappa * delta)


def fractional_noise(r, hurst, delta):
    y = r / delta
    return (abs(y - 1) ** (2 * hurst) + (y + 1) ** (2 * hurst)) / 2 - y ** (2 * hurst)


# The correlation at the distance r > 0, and the parameters other than length for the sampling tests.
FORMULAS = {
    "stable": (lambda r, nu: mp.exp(-(r**nu)), {"nu": 1.3}),
    "cauchy": (lambda r, nu: (1 + r * r) ** -nu, {"nu": 1.5}),
    "differential": (wendland, {}),
    "exponential": (lambda r: mp.exp(-r), {}),
    "gaussian": (lambda r: mp.exp(-r * r), {}),
    "nugget": (lambda r: 0, {}),
    "spherical": (lambda r: 1 - 1.5 * r + r**3 / 2 if r < 1 else 0, {}),
    "bessel": (lambda r, nu: mp.hyp0f1(nu + 1, -r * r / 4), {"nu": 2.5}),
    "hole_effect": (mp.sinc, {}),
    "matern": (matern, {"nu": 0.8}),
    "compact_matern": (lambda r, support, nu: matern(r, nu) * wendland(r / support), {"support": 9.0, "nu": 1.7}),
    "hyperbolic": (hyperbolic, {"order": -0.7, "delta": 1.5, "kappa": 0.6}),
    "cosine": (mp.cos, {}),
    "fractional_noise": (fractional_noise, {"hurst": 0.8, "delta": 1.0}),
}
UNSCALED = ("nugget", "fractional_noise")
EXTREMES = [
    *[("bessel", {"nu": nu}) for nu in (-0.5, 0, 1, 7.2, 16, 40, 169, 171, 3e3, 1e12)],
    *[("matern", {"nu": nu}) for nu in (1e-40, 1e-3, 0.5, 2.25, 6.5, 45.25)],
    *[
        ("hyperbolic", dict(zip(("order", "delta", "kappa"), values, strict=True)))
        for values in [(1e-9, 1e-30, 1), (3.5, 1e-4, 2), (-60.5, 20, 0.1), (0.3, 1e6, 1e5), (-0.25, 1, 1e-40)]
    ],
    *[("fractional_noise", {"hurst": hurst, "delta": 1.0}) for hurst in (0.01, 0.5, 0.999)],
    *[("stable", {"nu": nu}) for nu in (0, 2)],
    ("cauchy", {"nu": 1e-3}),
]


def formula(name, distances, parameters):
    values, inverse = np.unique(distances, return_inverse=True)
    exact = {key: mp.mpf(value) for key, value in parameters.items()}
    return np.array([float(FORMULAS[name][0](mp.mpf(r), **exact)) if r else 1.0 for r in values])[
        inverse.reshape(np.shape(distances))
    ]


def with_length(name, parameters, length):
    return parameters if name in UNSCALED else {"length": length, **parameters}


@pytest.mark.parametrize(("name", "parameters"), [(name, FORMULAS[name][1]) for name in Variogram.names] + EXTREMES)
def test_each_variogram_is_its_formula(name, parameters):
    r = np.array([0, 1e-200, 1e-9, 0.01, 0.4, 1, 1.9, 2, 5.5, 24.9, 25.1, 60, 131, 900, 2e6])
    variogram = Variogram(name, **with_length(name, parameters, 1.0))
    with mp.workdps(40):
        expected = formula(name, r, parameters)
    # An oscillating function feels the rounding of its argument.
    assert (np.abs(variogram(-r) - expected) <= 1e-14 + 3e-16 * r * (name in ("bessel", "cosine"))).all()
    assert np.abs(variogram([5e-324, 1e100, 1e308])).max() <= 1 + 1e-14


@pytest.mark.filterwarnings("ignore::pyshim.fields.ApproximationWarning")
@pytest.mark.parametrize(
    ("name", "shape"), [(name, (9,)) for name in Variogram.names] + [(name, (4, 3)) for name in Variogram.names[:12]]
)
def test_the_sample_covariance_of_each_variogram_is_its_formula(name, shape):
    n, parameters = 6000, FORMULAS[name][1]
    # A cosine embeds exactly when its period divides the embedding; the hole effect's spectrum has edges that ring.
    special = {"cosine": 4 / np.pi, "hole_effect": 0.45 if len(shape) == 2 else 0.7, "differential": 4.0}
    lengths = [1.0] if name in UNSCALED else np.array([1.0, 0.8][: len(shape)]) * special.get(name, 1.6)
    field = GaussianField(
        shape, name, extent=[(0, side) for side in shape], variance=2, **with_length(name, parameters, lengths)
    )
    points = np.stack(np.meshgrid(*field.coordinates, indexing="ij"), axis=-1).reshape(-1, len(shape))
    expected = 2 * formula(name, np.linalg.norm((points[:, None] - points) / lengths, axis=-1).round(12), parameters)
    sample = field.sample(pyshim.Generator(1), n).reshape(n, -1)
    assert (np.abs(sample.T @ sample / n - expected) < 4.5 * np.sqrt((4 + expected**2) / n)).all()
    assert np.abs(sample[::2].T @ sample[1::2]).max() < 4.5 * 2 * np.sqrt(n / 2)  # the two of a pair are independent


def test_an_uneven_correlation_keeps_its_tilt():
    field = GaussianField(
        (5, 4), lambda x, y: np.exp(-np.hypot(x - y, (x + y) / 3)), extent=[(0, 5), (0, 4)], even=False
    )
    z = field.sample(pyshim.Generator(1), 4000)
    assert_allclose((z[:, 1:, 1:] * z[:, :-1, :-1]).mean(), np.exp(-2 / 3), atol=0.02)
    assert_allclose((z[:, 1:, :-1] * z[:, :-1, 1:]).mean(), np.exp(-2), atol=0.02)


def test_lengths_and_supports_scale_each_axis_in_either_norm():
    assert_allclose(Variogram("exponential", length=(2, 4), norm=1)(1, -1), np.exp(-0.75))
    tapered = Variogram("compact_matern", length=(2, 4), support=(5, 2.5), nu=0.5)
    assert_allclose(tapered(3, 4), np.exp(-np.hypot(1.5, 1)) * wendland(0.5))


def test_fields_are_those_of_the_fortran_routines():
    lam, xx, yy, m, _, rho, *_ = g05.g05zrf([300, 70], -1, 1, 0, 3, [1024, 256], 0.5, 10, 2, [0.02, 0.1, 1.5], 1, 0)
    expected = g05.g05zsf([300, 70], 3, m, lam, rho, g05.g05kff(1, 1, [5]))
    field = GaussianField((300, 70), "matern", extent=[(-1, 1), (0, 3)], variance=0.5, length=(0.02, 0.1), nu=1.5)
    copy = pickle.loads(pickle.dumps(field))
    assert_array_equal(
        copy.sample(pyshim.Generator(5, engine="basic"), 3), expected.T.reshape(3, 70, 300).swapaxes(1, 2)
    )
    assert_array_equal(np.concatenate(field.coordinates), np.concatenate([xx, yy]))


@pytest.mark.parametrize("correction", ["variance", "compromise", "none"])
def test_an_approximate_embedding_warns_and_bounds_its_error(correction):
    with pytest.warns(ApproximationWarning, match="max_embedding"):
        field = GaussianField(9, "gaussian", length=1.5, max_embedding=16, correction=correction)
    z = field.sample(pyshim.Generator(1), 200_000)
    error = np.abs(z[:, 0] @ z / len(z) - np.exp(-((np.arange(9) / 9 / 1.5) ** 2))).max()
    assert field.approximation.max_error / 10 < error < field.approximation.max_error + 0.01
    assert GaussianField(9, "gaussian", length=1.5, max_embedding=256).approximation is None


@pytest.mark.parametrize("hurst", [0.1, 0.5, 0.9])
def test_the_covariance_of_fractional_brownian_motion(hurst):
    motion, n = FractionalBrownianMotion(7, hurst, duration=3.0), 20_000
    paths, t = motion.sample(pyshim.Generator(1), n), motion.times[:, None]
    expected = (t ** (2 * hurst) + t.T ** (2 * hurst) - abs(t - t.T) ** (2 * hurst)) / 2
    errors = np.sqrt(((t * t.T) ** (2 * hurst) + expected**2) / n)
    assert (np.abs(paths.T @ paths / n - expected) <= 4.5 * errors + 1e-15).all()


@pytest.mark.filterwarnings("error")
def test_long_fractional_paths_embed_exactly():
    """The textbook formula for the noise cancels so badly at long lags that this embedding would be indefinite."""
    assert FractionalBrownianMotion(2**19, 0.99).sample(pyshim.Generator(1)).shape == (2**19 + 1,)


@pytest.mark.parametrize("shape", [(512, 256), (2**18,)])
def test_the_arrays_of_a_field_stay_within_four_embeddings(shape):
    tracemalloc.start()
    try:
        field = GaussianField(shape, "exponential", length=0.01)
        field.sample(pyshim.Generator(1))
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < 4 * 8 * np.prod(field.embedding_shape)


@pytest.mark.parametrize("shape", [(10**6, 10**6), 10**13, (10**30, 2)])
def test_a_grid_too_large_for_memory_is_refused(shape):
    with pytest.raises(MemoryError, match="embedding of shape"):
        GaussianField(shape, "nugget")


def test_shapes():
    assert GaussianField(1, "nugget").sample(pyshim.Generator(1)).shape == (1,)
    assert GaussianField((1, 5), "nugget").sample(pyshim.Generator(1), (2, 3)).shape == (2, 3, 1, 5)
    assert GaussianField((4, 5), lambda x, y: 1).sample(pyshim.Generator(1), 0).shape == (0, 4, 5)
    assert FractionalBrownianMotion(1, 0.3).sample(pyshim.Generator(1), (2, 0)).shape == (2, 0, 2)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: GaussianField((2, 2, 2), "nugget"), "shape"),
        (lambda: GaussianField(0, "nugget"), "shape = 0"),
        (lambda: GaussianField(4, 4), "variogram = 4, but it must be one of 'stable'"),
        (lambda: GaussianField(4, "nugget", extent=(1, 1)), "extent"),
        (lambda: GaussianField(4, "nugget", variance=-1), "variance = -1"),
        (lambda: GaussianField(9, "nugget", max_embedding=8), r"at least \(16,\)"),
        (lambda: GaussianField(4, "matern", length=1, nu=0), "nu = 0.0"),
        (lambda: GaussianField(4, "gaussian", length=-1), "length = -1.0"),
        (lambda: GaussianField(4, "gaussian", length=(1, 2)), "length"),
        (lambda: GaussianField((4, 4), "cosine", length=1), "one dimension"),
        (lambda: GaussianField(4, lambda x: np.where(x < 0.5, 1, np.nan)), r"variogram\(0.5\) = nan"),
        (lambda: GaussianField(4, lambda x: [1, 2]), "for each lag"),
        (lambda: GaussianField(4, lambda x: -1), "not a correlation"),
        (lambda: FractionalBrownianMotion(4, 1.0), "hurst = 1.0"),
        (lambda: FractionalBrownianMotion(4, 0.5, duration=0), "duration = 0"),
    ],
)
def test_bad_input_is_named(call, words):
    with pytest.raises(G05Error, match=words):
        call()


def test_wrong_parameters_are_listed():
    with pytest.raises(TypeError, match=r"takes \['length', 'nu'\]"):
        GaussianField(4, "matern", length=1)
