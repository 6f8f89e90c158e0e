"""The continuous distributions: the right law in every branch, and the stream of the scalar method."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import special, stats
from support import exact, textbook
from support.fit import assert_fits

from pyshim import G05Error, g05

SHAPES = [0.02, 0.3, 0.999, 1.0, 1.001, 2.5, 40.0, 1e7]
BETAS = [(2, 2), (1.5, 30), (30, 1.5), (1e5, 3e5), (0.2, 0.4), (0.45, 0.3), (0.3, 5), (5, 0.3), (0.6, 0.9), (0.9, 0.2)]
BETAS += [(0.7, 0.7), (1, 1), (1, 6), (6, 1), (0.05, 1)]
KAPPAS = [0.01, 1.0, 30.0]
LAWS = [
    ("g05saf", (), stats.uniform()),
    ("g05sqf", (-3.0, 5.0), stats.uniform(-3, 8)),
    ("g05skf", (1.0, 6.25), stats.norm(1, 2.5)),
    ("g05sff", (3.0,), stats.expon(scale=3)),
    ("g05slf", (1.0, 2.0), stats.logistic(1, 2)),
    ("g05smf", (1.0, 2.25), stats.lognorm(1.5, scale=np.e)),
    ("g05smf", (-1.0, 2500.0), stats.lognorm(50, scale=1 / np.e)),
    ("g05scf", (1.0, 2.0), stats.cauchy(1, 2)),
    *(("g05spf", (-1.0, 4 * c - 1, 3.0), stats.triang(c, -1, 4)) for c in (0, 0.3, 1)),
    *(("g05ssf", (a, 3.0), stats.weibull_min(a, scale=3 ** (1 / a))) for a in (0.04, 0.5, 1.0, 2.5)),
    *(("g05sjf", (a, 2.0), stats.gamma(a, scale=2)) for a in SHAPES),
    *(("g05sbf", ab, stats.beta(*ab)) for ab in BETAS),
    *(("g05srf", (kappa,), stats.vonmises(kappa)) for kappa in [*KAPPAS, 1e6]),
    *(("g05sdf", (df,), stats.chi2(df)) for df in (1, 2, 7)),
]
# The vendor's methods for these draw all of one ingredient first, so their values depend on n.
TWO_PASS = [
    *(("g05snf", (df,), stats.t(df)) for df in (1, 2, 9)),
    *(("g05shf", dfs, stats.f(*dfs)) for dfs in [(1, 2), (2, 7), (12, 1)]),
]


def seeded(genid=1):
    return g05.g05kff(genid, 0, [1762543])


def uniforms(state):
    return lambda: float(g05.g05saf(1, state)[0])


@pytest.mark.parametrize(("routine", "parameters", "law"), LAWS + TWO_PASS)
def test_each_branch_has_its_distribution(routine, parameters, law):
    assert_fits(getattr(g05, routine)(50001, *parameters, seeded(101)), law.cdf)


@pytest.mark.parametrize("genid", exact.GENERATORS)
def test_each_generator_feeds_a_rejection_method(genid):
    assert_fits(g05.g05sjf(50000, 2.5, 1.0, seeded(genid)), stats.gamma(2.5).cdf)


@pytest.mark.parametrize(("routine", "parameters"), [law[:2] for law in LAWS])
@pytest.mark.parametrize("genid", [1, 3])
def test_split_calls_give_the_same_stream(routine, parameters, genid):
    sizes = [1] * 300 + [0, 2, 3, 7, 8, 9, 31, 100, 511, 1025, 2500]
    whole, split = seeded(genid), seeded(genid)
    pieces = [getattr(g05, routine)(n, *parameters, split) for n in sizes]
    assert_array_equal(np.concatenate(pieces), getattr(g05, routine)(sum(sizes), *parameters, whole))
    assert_array_equal(split, whole)


@pytest.mark.parametrize(
    ("routine", "parameters", "method"),
    [
        *(("g05sjf", (a, 1.0), lambda u, a, _: textbook.gamma(u, a)) for a in SHAPES),
        *(("g05sbf", ab, textbook.beta) for ab in BETAS),
        *(("g05srf", (kappa,), textbook.von_mises) for kappa in KAPPAS),
        ("g05scf", (1.0, 2.0), textbook.cauchy),
        ("g05skf", (1.0, 4.0), lambda u, mean, _: mean + 2 * special.ndtri(u())),
        ("g05ssf", (2.5, 3.0), lambda u, a, b: (-b * np.log(u())) ** (1 / a)),
    ],
)
def test_blocks_give_the_stream_of_the_scalar_method(routine, parameters, method):
    ours, theirs = seeded(), seeded()
    expected = [method(uniforms(theirs), *parameters) for _ in range(2000)]
    assert_allclose(getattr(g05, routine)(2000, *parameters, ours), expected, rtol=1e-9, atol=1e-9)
    assert_array_equal(ours, theirs)


@pytest.mark.parametrize("n", [2050, 2051])
def test_t_takes_box_muller_normals_and_then_chi_squares(n):
    ours, theirs = seeded(), seeded()
    u1, u2 = g05.g05saf(n + n % 2, theirs).reshape(-1, 2).T
    pairs = (np.sqrt(-2 * np.log(u1)) * np.exp(2j * np.pi * u2)).view(float)
    normals = np.append(pairs[2:], pairs[0]) if n % 2 else pairs
    assert_allclose(g05.g05snf(n, 5, ours), normals * np.sqrt(5 / g05.g05sdf(n, 5, theirs)), rtol=0, atol=1e-12)


@pytest.mark.parametrize("alpha", [[2.0, 0.5, 1.0, 7.0], [0.05, 3.0, 0.4]])
def test_dirichlet_divides_columns_of_gammas_by_their_sum(alpha):
    state = seeded()
    gammas = np.transpose([g05.g05sjf(20000, a, 1.0, state) for a in alpha])
    rows = g05.g05sef(20000, alpha, seeded())
    assert_allclose(rows, gammas / gammas.sum(axis=1, keepdims=True), rtol=1e-12)
    assert_fits(rows[:, 0], stats.beta(alpha[0], sum(alpha[1:])).cdf)


def test_a_mixture_of_exponentials_has_its_distribution():
    means, weights = np.array([9.0, 1.0, 50.0, 4.0, 70.0]), np.array([0, 0.2, 0.5, 0.3, 0])
    assert_fits(g05.g05sgf(50000, means, weights, seeded()), lambda x: -np.expm1(-x[:, None] / means) @ weights)


@pytest.mark.parametrize(
    ("routine", "parameters", "printed"),
    [
        ("g05saf", (), "0.6364 0.1065 0.7460 0.7983 0.1046"),
        ("g05sbf", (2, 2), "0.5977 0.6818 0.1797 0.4174 0.4987"),
        ("g05scf", (1, 2), "6.1229 2.2328 -2.2118 0.4118 0.9892"),
        ("g05sgf", ([1, 5, 2], [0.5, 0.3, 0.2]), "0.4520 2.2398 1.4649 0.2253 11.2884"),
        ("g05shf", (2, 3), "1.4401 1.8083 0.3638 0.5464 4.0895"),
        ("g05sjf", (5, 1), "5.0702 6.1337 3.1018 3.9863 4.9648"),
        ("g05skf", (1, 1.5), "1.4272 -0.5254 1.8109 2.0232 -0.5380"),
        ("g05snf", (5,), "0.3849 -0.9461 -2.2814 0.1127 0.5272"),
        ("g05spf", (-1, 0.5, 1), "0.3817 -0.4348 0.4960 0.5509 -0.4398"),
        ("g05srf", (1,), "1.2947 -1.9542 -0.6464 -1.4172 1.2536"),
    ],
)
def test_the_examples_of_the_nag_manual(routine, parameters, printed):
    assert [f"{x:.4f}" for x in getattr(g05, routine)(5, *parameters, seeded())] == printed.split()


@pytest.mark.parametrize(("routine", "parameters"), {law[0]: law[:2] for law in LAWS + TWO_PASS}.values())
def test_bad_arguments_are_refused_and_leave_the_state(routine, parameters):
    state = seeded()
    with pytest.raises(G05Error, match="N = -1"):
        getattr(g05, routine)(-1, *parameters, state)
    for place in range(len(parameters)):
        for bad, shown in [(0, "= 0")] if routine in "g05sdf g05snf g05shf" else [(np.nan, "NaN"), (np.inf, "Inf")]:
            with pytest.raises(G05Error, match=shown):
                getattr(g05, routine)(3, *parameters[:place], bad, *parameters[place + 1 :], state)
    assert_array_equal(state, seeded())
