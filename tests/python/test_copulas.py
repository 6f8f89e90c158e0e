"""pyshim.copulas."""

import itertools
import pickle

import mpmath
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import integrate, special, stats

from pyshim import G05Error, Generator, g05
from pyshim.copulas import Clayton, Frank, Gaussian, Gumbel, Plackett, StudentT

CORR = np.full((3, 3), 0.6) + 0.4 * np.eye(3)


def frank_tau(theta):
    return 1 - 4 / theta + 4 * integrate.quad(lambda t: 1 / special.exprel(t), 0, min(theta, 60))[0] / theta**2


TAUS = [
    (Gaussian(CORR), 2 / np.pi * np.arcsin(0.6)),
    *[(StudentT(CORR, df), 2 / np.pi * np.arcsin(0.6)) for df in (0.1, 3.5)],
    *[(Clayton(theta), theta / (theta + 2)) for theta in (-1, -0.5, 0, 3, 1e4)],
    *[(Clayton(theta, 3), theta / (theta + 2)) for theta in (1e-6, 0.5, 1, 3, 1e3, 1e300)],
    *[(Frank(theta), frank_tau(theta)) for theta in (-7, 0.5, 1e4)],
    *[(Frank(theta, 3), frank_tau(theta)) for theta in (1e-3, 5, 100, 1e4, 1e100)],
    *[(Gumbel(theta, 3), 1 - 1 / theta) for theta in (1, 1.01, 2, 1e3, 1e300)],
    *[(Plackett(theta), tau) for theta, tau in [(0, -1), (1, 0), (1e300, 1)]],
]


@pytest.mark.parametrize("quasi", [False, True])
@pytest.mark.parametrize(("copula", "tau"), TAUS, ids=repr)
def test_margins_are_uniform_and_kendalls_tau_is_right(copula, tau, quasi):
    x = copula.sample(stats.qmc.Sobol(copula.point_dim, seed=1) if quasi else Generator(1), 8192)
    assert x.shape == (8192, copula.dim)
    assert stats.kstest(x, "uniform").pvalue.min() > 0.001
    assert stats.kendalltau(x[:, 0], x[:, -1]).statistic == pytest.approx(tau, abs=1e-3 + 0.03 * (1 - tau**2) ** 0.5)


def distribution(family, theta, u):
    """The copulas as Nelsen (2006) defines them."""
    t = mpmath.mpf(theta)
    if family is Clayton:
        return max(sum(x**-t - 1 for x in u) + 1, 0) ** (-1 / t)
    if family is Frank:
        return -mpmath.log1p(mpmath.expm1(-t) * mpmath.fprod(mpmath.expm1(-t * x) / mpmath.expm1(-t) for x in u)) / t
    if family is Gumbel:
        return mpmath.exp(-(sum((-mpmath.log(x)) ** t for x in u) ** (1 / t)))
    s = 1 + (t - 1) * (u[0] + u[1])
    return (s - mpmath.sqrt(s * s - 4 * u[0] * u[1] * t * (t - 1))) / (2 * (t - 1))


@pytest.mark.parametrize("family", [Clayton, Frank, Gumbel])
def test_joint_probabilities_in_three_dimensions(family):
    x = family(2.5, 3).sample(Generator(2), 200_000)
    for corner in [(0.02, 0.05, 0.03), (0.3, 0.6, 0.5), (0.97, 0.95, 0.99)]:
        p = float(distribution(family, 2.5, corner))
        assert stats.binomtest(int((x < corner).all(axis=1).sum()), len(x), p).pvalue > 0.001


@pytest.mark.parametrize(
    ("family", "theta"),
    [
        *[(Clayton, theta) for theta in (-0.6, -1e-9, 1e-9, 2, 300)],
        *[(Frank, theta) for theta in (-900, -3, 1e-9, 3, 900)],
        *[(Plackett, theta) for theta in (1e-9, 0.3, 1 + 1e-9, 5, 1e9)],
    ],
)
def test_pairs_invert_the_conditional_distribution_to_rounding(family, theta):
    points = list(itertools.product([1e-9, 0.3, 0.99], [1e-9, 0.2, 0.7, 0.999]))
    with mpmath.workdps(450):
        step = mpmath.mpf(10) ** -40
        for (a, w), (first, second) in zip(points, family(theta).transform(points), strict=True):
            low, high = (
                (distribution(family, theta, (a + step, v)) - distribution(family, theta, (mpmath.mpf(a), v))) / step
                for v in (mpmath.mpf(second) * (1 - 1e-12), mpmath.mpf(second) * (1 + 1e-12))
            )
            assert first == a
            assert low <= w <= high


def test_the_normal_and_t_distribution_functions_hold_in_the_tails():
    u = np.r_[np.logspace(-19, -1, 200), np.linspace(0.1, 1 - 1e-9, 200)]
    assert_allclose(Gaussian([[9]]).transform(u[:, None])[:, 0], u, rtol=1e-13)
    for df in (0.5, 1, 7, 1e6):
        t = special.ndtri(u) * np.sqrt(df / stats.chi2(df).ppf(u[::-1]))
        assert_allclose(StudentT([[1]], df).transform(np.c_[u[::-1], u])[:, 0], special.stdtr(df, t), rtol=1e-11)


@pytest.mark.parametrize("copula", [copula for copula, _ in TAUS], ids=repr)
def test_the_corners_of_the_cube_stay_inside_it(copula):
    x = copula.transform(list(itertools.product([0, 2.0**-59, 0.5, 1], repeat=copula.point_dim)))
    assert ((x > 0) & (x < 1)).all()


def test_the_objects_give_the_routines_numbers():
    rng, state, r = Generator(7, engine="basic"), g05.g05kff(1, 1, [7]), np.zeros(14)
    assert_array_equal(Gaussian(CORR).sample(rng, 9), g05.g05rdf(2, 9, CORR, r, state))
    assert_array_equal(StudentT(CORR, 4).sample(rng, 9), g05.g05rcf(2, 9, 4, CORR, r, state))
    assert_array_equal(Frank(-2).sample(rng, 9), g05.g05rff(9, -2, 1, state))
    assert_array_equal(Plackett(2).sample(rng, 9), g05.g05rgf(9, 2, 1, state))
    for family, routine in [(Clayton, g05.g05rhf), (Frank, g05.g05rjf), (Gumbel, g05.g05rkf)]:
        assert_array_equal(family(2, 3).sample(rng, 9), routine(9, 3, 2, 1, state))


def test_margins_shapes_and_pickles():
    margins = [stats.gamma(2), stats.poisson(3)]
    u = StudentT(0.5, 4).sample(Generator(3), (4, 5))
    copula = pickle.loads(pickle.dumps(StudentT(0.5, 4, margins=margins)))
    assert_array_equal(
        copula.sample(Generator(3), (4, 5)), np.stack([m.ppf(u[..., j]) for j, m in enumerate(margins)], -1)
    )
    one = Gumbel(2, 3, margins=stats.norm(10)).sample(Generator(3))
    assert_array_equal(one, 10 + special.ndtri(Gumbel(2, 3).sample(Generator(3), 1)[0]))
    assert Gumbel(2).sample(Generator(3), 0).shape == Gumbel(2).transform(np.empty((0, 4))).shape == (0, 2)


def test_parameters_are_read_only_and_shown():
    copula = Clayton(2, 3)
    assert (repr(copula), copula.theta) == ("Clayton(theta=2.0, dim=3)", 2)
    with pytest.raises(AttributeError, match="read-only"):
        copula.theta = 3


def test_quasi_random_points_beat_random_ones():
    copula = Clayton(2, 3)

    def spread(engines):
        return np.std([copula.sample(engine, 1024).prod(axis=1).mean() for engine in engines])

    assert spread(stats.qmc.Sobol(4, seed=seed) for seed in range(12)) < spread(map(Generator, range(12))) / 5


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: Gaussian(1.5), "corr = 1.5"),
        (lambda: Gaussian(np.full((3, 3), -0.9) + 1.9 * np.eye(3)), "corr is not positive semi-definite: .* -0.8"),
        (lambda: Gaussian([[1, 0, 0], [0, 1, 0]]), r"corr has shape \(2, 3\)"),
        (lambda: StudentT(0.5, np.nan), "df = nan"),
        (lambda: Clayton(-0.5, 3), "theta = -0.5"),
        (lambda: Frank(np.inf), "theta = inf"),
        (lambda: Gumbel(0.5), "theta = 0.5"),
        (lambda: Gumbel(2, 1), "dim = 1"),
        (lambda: Plackett(2, 3), "dim = 3"),
        (lambda: Gumbel(2, margins=[stats.norm()]), "margins has 1"),
        (lambda: Gumbel(2, margins=[stats.norm(), 3]), r"margins\[1\] = 3"),
        (lambda: Gumbel(2, margins=stats.norm(0, -1)), r"margins\[0\] has the median nan"),
        (lambda: Gumbel(2).sample(np.random.default_rng(0)), "rng is a numpy"),
        (lambda: Gumbel(2).sample(stats.qmc.Sobol(2)), "point_dim = 4"),
        (lambda: Frank(2).transform([[0.5, np.nan]]), r"points\[0, 1\] = nan"),
        (lambda: Frank(2).transform([0.5]), r"points has shape \(1,\)"),
    ],
)
def test_bad_input_is_named(make, words):
    with pytest.raises(G05Error, match=words):
        make()
