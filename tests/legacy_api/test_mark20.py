"""Marks 20 and 21: IGEN and ISEED.

G05SAF gives one minus the basic generator's fraction, so from the negated integer G05KAF gives G05SAF's values. That
lets a routine be held against its successor, whose own tests rest on published numbers.
"""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats
from support import exact
from support.fit import assert_fits, assert_fits_discrete

from pyshim import G05Error, g05

SEED, N = 1762543, 1001
SEEDS = [1762543, 9324783, 42344, 742355]
MEAN, COVARIANCE = [1, 2, 3], np.array([[4.0, 2, 1], [2, 3, -1], [1, -1, 5]])
P = [0.2, 0.5, 0.3]


def limbs(x):
    return np.array([2 * x % 2**60 >> 15 * i & 2**15 - 1 for i in range(4)], np.int32)


@pytest.fixture
def seeds():
    """IGEN and ISEED."""
    return 0, limbs(-(2 * SEED + 1) * 13**13)


@pytest.fixture
def state():
    return g05.g05kff(1, 1, [SEED])


def uniforms(n=N):
    return exact.take(exact.basic(SEED), n)


def room():
    return np.zeros(3000)


def box_muller(u):
    pairs = np.sqrt(-2 * np.log(u[::2])) * np.exp(2j * np.pi * u[1::2])
    return pairs.view(float)


def test_generator_0_is_that_of_g05caf_and_keeps_twice_its_integer():
    iseed = np.array([1000, 5, 6, 7], np.int32)
    g05.g05kbf(0, iseed)
    assert_array_equal(iseed, limbs(2001 * 13**13))
    assert [g05.g05kaf(0, iseed) for _ in range(9)] == [2001 * 13 ** (13 * i) % 2**59 / 2**59 for i in range(2, 11)]
    assert_array_equal(iseed, limbs(2001 * 13**130))


def test_seeds_set_by_hand_give_the_default_start_of_g05caf():
    iseed = np.array([6698, 7535, 26792, 30140], np.int32)
    assert g05.g05kaf(0, iseed) == 123456789 * (2**32 + 1) * 13**13 % 2**59 / 2**59


def test_every_wichmann_hill_generator():
    for igen, row in enumerate(exact.WICHMANN_HILL_SETS, 1):
        iseed = np.array(SEEDS, np.int32)
        g05.g05kbf(igen, iseed)
        got = [g05.g05kaf(igen, iseed), *g05.g05lgf(0, 1, 40, igen, iseed)]
        assert_allclose(got, 1 - exact.take(exact.wichmann_hill_1(igen, SEEDS), 41), atol=2e-15, rtol=0)
        assert iseed.tolist() == [w * a**41 % m for w, a, m in zip(SEEDS, row[:4], row[4:], strict=True)]


def test_seeds_that_the_generator_cannot_hold_are_reduced():
    iseed = np.array([0, -1, 2**31 - 1, 5], np.int32)
    assert_fits(g05.g05lgf(0, 1, 5000, 1, iseed), stats.uniform.cdf)
    assert (iseed > 0).all()


@pytest.mark.parametrize("igen", [0, 273])
def test_seeds_from_entropy_differ_and_serve(igen):
    assert len({g05.g05kaf(igen, g05.g05kcf(igen)) for _ in range(100)}) == 100


@pytest.mark.parametrize(
    ("routine", "arguments", "law"),
    [
        ("g05lgf", (-1, 3), stats.uniform(-1, 4)),
        ("g05lhf", (-1, 3, 0), stats.triang(0.25, -1, 4)),
        ("g05lnf", (1, 2), stats.logistic(1, 2)),
        ("g05maf", (-5, 5), stats.randint(-5, 6)),
    ],
)
def test_inversion_of_one_uniform(routine, arguments, law, seeds):
    assert_allclose(getattr(g05, routine)(*arguments, N, *seeds), law.ppf(uniforms()), atol=1e-11)


def test_inversion_of_the_survival_function_and_logicals(seeds):
    u = uniforms(3 * N).reshape(3, N)
    assert_allclose(g05.g05ljf(3, N, *seeds), stats.expon(scale=3).isf(u[0]))
    assert_allclose(g05.g05lmf(2, 9, N, *seeds), stats.weibull_min(2, scale=3).isf(u[1]))
    assert_array_equal([g05.g05kef(0.3, *seeds) for _ in range(N)], u[2] < 0.3)


def test_normals_are_box_mullers_and_an_odd_one_comes_last(seeds):
    z = box_muller(uniforms(16))
    assert_allclose(g05.g05laf(1, 4, 4, *seeds), 1 + 2 * z[:4])
    assert_allclose(g05.g05laf(1, 4, 5, *seeds), 1 + 2 * z[[6, 7, 8, 9, 4]])
    assert_allclose(g05.g05lkf(1, 4, 6, *seeds), np.exp(1 + 2 * z[10:]))


def test_a_von_mises_trial_takes_three_uniforms(seeds):
    tau = 1 + np.sqrt(1 + 4 * 2.0**2)
    rho = (tau - np.sqrt(2 * tau)) / 4
    r = (1 + rho**2) / (2 * rho)
    u1, u2, u3 = uniforms(3000).reshape(-1, 3).T
    f = (1 + r * np.cos(np.pi * u1)) / (r + np.cos(np.pi * u1))
    accepted = np.log(2 * (r - f) / u2) + 1 >= 2 * (r - f)
    expected = np.copysign(np.arccos(f), u3 - 0.5)[accepted]
    assert_allclose(g05.g05lpf(2, expected.size, *seeds), expected, atol=1e-9)


GARCH = [0.4, 0.1, 0.2, 0.3]
VARMA = [5, 9], 1, [0.8, 0.07, 0, 0.58], 1, [0.1, 0, 0.2, 0.1], [[3, 0], [1, 5]]
SUCCESSORS = {
    "lbf": (lambda *s: g05.g05lbf(5, N, *s), lambda s: g05.g05snf(N, 5, s)),
    "lcf": (lambda *s: g05.g05lcf(5, N, *s), lambda s: g05.g05sdf(N, 5, s)),
    "ldf": (lambda *s: g05.g05ldf(2, 7, N, *s), lambda s: g05.g05shf(N, 2, 7, s)),
    "lef": (lambda *s: g05.g05lef(0.6, 3, N, *s), lambda s: g05.g05sbf(N, 0.6, 3, s)),
    "lff": (lambda *s: g05.g05lff(1.5, 3, N, *s), lambda s: g05.g05sjf(N, 1.5, 3, s)),
    "llf": (lambda *s: g05.g05llf(1, 2, N, *s), lambda s: g05.g05scf(N, 1, 2, s)),
    "lqf": (lambda *s: g05.g05lqf(MEAN, P, N, *s), lambda s: g05.g05sgf(N, MEAN, P, s)),
    "mbf": (lambda *s: g05.g05mbf(3, 0.1, N, *s, room()), lambda s: g05.g05tcf(3, N, 0.1, room(), s) + 1),
    "mdf": (lambda *s: g05.g05mdf(3, 0.9, N, *s, room()), lambda s: g05.g05tff(3, N, 0.9, room(), s)),
    "mef": (lambda *s: g05.g05mef(np.arange(99), *s), lambda s: g05.g05tkf(np.arange(99), s)),
    "mrf": (lambda *s: g05.g05mrf(2, 60, P, N, *s, room()), lambda s: g05.g05tgf(2, N, 60, P, room(), s)),
    "naf": (lambda *s: g05.g05naf(range(N), *s), lambda s: g05.g05ncf(range(N), s)),
    "nbf": (lambda *s: g05.g05nbf(range(N), 9, *s), lambda s: g05.g05ndf(range(N), 9, s)),
    "paf": (
        lambda *s: np.hstack(g05.g05paf(2, 1, [0.4, 0.2], [0.3], 2, N, *s, np.zeros(10))),
        lambda s: np.hstack(g05.g05phf(2, N, 1, [0.4, 0.2], [0.3], 2, room(), s)),
    ),
    "pcf": (lambda *s: g05.g05pcf(2, *VARMA, N, *s, room()), lambda s: g05.g05pjf(2, N, *VARMA, room(), s)),
    "qaf": (lambda *s: g05.g05qaf("R", "N", COVARIANCE, *s), lambda s: g05.g05pxf("R", "N", s, COVARIANCE)),
    "qbf": (lambda *s: g05.g05qbf([0.7, 0.9, 1.4], 1e-9, *s), lambda s: g05.g05pyf([0.7, 0.9, 1.4], 1e-9, s)),
    "qdf": (
        lambda *s: g05.g05qdf(2, [9, 11, 7], [20, 3, 4], *s, np.zeros(31)),
        lambda s: g05.g05pzf(2, [9, 11, 7], [20, 3, 4], room(), s),
    ),
}


@pytest.mark.parametrize(("old", "new"), SUCCESSORS.values(), ids=SUCCESSORS)
def test_values_and_the_uniforms_spent_are_the_successors(old, new, seeds, state):
    assert_allclose(old(*seeds), new(state), rtol=1e-9, atol=1e-12)
    assert g05.g05kaf(*seeds) == pytest.approx(g05.g05saf(1, state)[0])


@pytest.mark.parametrize("dist", ["N", "t"])
@pytest.mark.parametrize(
    ("old", "new", "model"),
    [
        ("g05hkf", "g05pdf", (1, 2, GARCH, 0.1)),
        ("g05hlf", "g05pef", (1, 2, GARCH, 0.1)),
        ("g05hmf", "g05pff", (1, 2, GARCH, 0.1)),
        ("g05hnf", "g05pgf", (1, 1, GARCH)),
    ],
)
def test_garch_series_start_and_continue_as_the_successors(old, new, model, dist, seeds, state):
    rvec, r = np.zeros(40), room()
    for first in (True, False):
        got = getattr(g05, old)(dist, 50, *model, 5, first, rvec, *seeds)
        assert_allclose(got, getattr(g05, new)(dist, 50, *model, 5, first, r, state), rtol=1e-9)


LAWS = [
    ("g05mbf", (0.1,), 426, stats.geom(0.1)),
    ("g05mcf", (5, 0.3), 68, stats.nbinom(5, 0.7)),
    ("g05mdf", (0.9,), 410, stats.logser(0.9)),
    ("g05mjf", (6000, 0.8), 642, stats.binom(6000, 0.8)),
    ("g05mkf", (20,), 112, stats.poisson(20)),
    ("g05mlf", (500, 1000, 900), 115, stats.hypergeom(1000, 900, 500)),
    ("g05mzf", (P, -1, 1), 9, stats.rv_discrete(values=([-1, 0, 1], P))),
    ("g05mzf", (np.cumsum(P), -1, 2), 9, stats.rv_discrete(values=([-1, 0, 1], P))),
]


@pytest.mark.parametrize(("routine", "arguments", "advised", "law"), LAWS)
def test_a_reference_vector_inverts_one_uniform(routine, arguments, advised, law, seeds):
    call, r = getattr(g05, routine), np.zeros(advised)
    call(0, *arguments, 0, *seeds, r)
    got = [call(1, *arguments, 100, *seeds, r), call(2, *arguments, 100, *seeds, np.zeros(advised))]
    assert_array_equal(np.ravel(got), law.ppf(uniforms(200)))
    with pytest.raises(G05Error, match="R "):
        call(1, *arguments, 1, *seeds, np.zeros(advised))


@pytest.mark.parametrize(("routine", "arguments", "advised", "law"), LAWS[:6])
def test_mode_3_needs_no_reference_vector(routine, arguments, advised, law):
    assert_fits_discrete(getattr(g05, routine)(3, *arguments, 20000, 9, np.array(SEEDS, np.int32), np.zeros(1)), law)


def test_normal_vectors_in_each_mode(seeds):
    expected = box_muller(uniforms(8)).reshape(2, 4)[:, [2, 3, 0]] @ np.linalg.cholesky(COVARIANCE).T + MEAN
    r = np.zeros(10)
    assert_allclose(g05.g05lzf(0, MEAN, np.triu(COVARIANCE), *seeds, np.zeros(10)), expected[0])
    g05.g05lzf(1, MEAN, COVARIANCE, *seeds, r)
    assert_allclose(g05.g05lzf(2, np.zeros(3), np.zeros((3, 3)), *seeds, r), expected[1])


@pytest.mark.parametrize("df", [(), (5,)], ids=["normal", "t"])
@pytest.mark.parametrize("copula", [False, True])
def test_many_vectors_and_their_copulas(df, copula, seeds):
    margin, r = stats.t(*df) if df else stats.norm, np.zeros(14)
    if copula:
        x = margin.ppf((g05.g05rbf if df else g05.g05raf)(0, *df, COVARIANCE, 10000, *seeds, r))
        x *= np.sqrt(np.diag(COVARIANCE))
    else:
        x = (g05.g05lxf if df else g05.g05lyf)(0, *df, MEAN, COVARIANCE, 10000, *seeds, r) - MEAN
    white = np.linalg.solve(np.linalg.cholesky(COVARIANCE), x.T)
    for row in white:
        assert_fits(row, margin.cdf)
    assert_fits(np.mean(white**2, axis=0), (stats.f(3, *df) if df else stats.chi2(3, scale=1 / 3)).cdf)


def test_series_continue_from_their_reference_vectors(seeds, state):
    r, model = room(), (1, [0.4, 0.2], [0.3], 2)
    got = [g05.g05paf(mode, *model, n, *seeds, r)[1] for mode, n in [(0, 0), (1, 4), (1, 6)]]
    assert_allclose(np.hstack(got), g05.g05phf(2, 10, *model, room(), state)[1])
    got = [g05.g05pcf(mode, *VARMA, n, *seeds, r) for mode, n in [(0, 0), (1, 4), (1, 6)]]
    assert_allclose(np.hstack(got), g05.g05pjf(2, 10, *VARMA, room(), state))


@pytest.mark.parametrize(
    ("start", "points", "genid"),
    [
        (lambda: g05.g05ycf(5), "g05ydf", 4),
        (lambda: g05.g05yef(5, 0), "g05yff", 2),
        (lambda: g05.g05ygf(5, 0), "g05yhf", 3),
    ],
)
def test_quasi_random_points_are_those_of_g05ymf(start, points, genid):
    iref = start()
    got = np.vstack([getattr(g05, points)(n, iref) for n in (1, 99)])
    assert_array_equal(got, g05.g05ymf(100, 2, g05.g05ylf(genid, 5, 0)))
    with pytest.raises(G05Error, match="another kind"):
        getattr(g05, points)(1, g05.g05ylf(1, 5, 0))


@pytest.mark.parametrize(
    ("routine", "arguments", "ifail", "message"),
    [
        ("g05kef", (1.5,), 1, "P = 1.5"),
        ("g05laf", (0, -1, 5), 1, "VAR = -1"),
        ("g05lbf", (0, 5), 1, "DF = 0"),
        ("g05lcf", (1, -1), 2, "N = -1"),
        ("g05ldf", (1, 0, 5), 2, "DF2 = 0"),
        ("g05lef", (1, np.nan, 5), 2, "B = NaN"),
        ("g05lff", (0, 1, 5), 1, "A = 0"),
        ("g05lgf", (2, 1, 5), 1, "B = 1"),
        ("g05lhf", (0, 1, 2, 5), 2, "XMED = 2"),
        ("g05ljf", (-1, 5), 1, "A = -1"),
        ("g05lkf", (710, 1, 5), 1, "XMU = 710"),
        ("g05llf", (0, -1, 5), 1, "SEMIQR = -1"),
        ("g05lmf", (1, 0, 5), 2, "B = 0"),
        ("g05lnf", (0, -1, 5), 1, "B = -1"),
        ("g05lpf", (0, 5), 1, "VK = 0"),
        ("g05lqf", ([1, 2], [0.5, 0.6], 5), 4, "WGT"),
        ("g05maf", (2, 1, 5), 1, "B = 1"),
        ("g05mef", ([1, -1],), 2, r"VLAMDA\(2\) = -1"),
        ("g05naf", ([],), 1, "N = 0"),
        ("g05nbf", ([1, 2], 3), 2, "M = 3"),
        ("g05qaf", ("L", "I", np.eye(1)), 3, "M = 1"),
        ("g05qbf", ([1, 2], 1e-4), 2, "D"),
    ],
)
def test_a_refusal_names_the_argument_and_leaves_the_seeds(routine, arguments, ifail, message, seeds):
    with pytest.raises(G05Error, match=message) as caught:
        getattr(g05, routine)(*arguments, *seeds)
    assert (caught.value.ifail, g05.g05kaf(*seeds)) == (ifail, uniforms(1)[0])


@pytest.mark.parametrize(
    ("routine", "arguments", "ifail", "message"),
    [
        ("g05lxf", (0, 2, MEAN, COVARIANCE, 5), 2, "DF = 2"),
        ("g05lyf", (3, MEAN, COVARIANCE, 5), 1, "MODE = 3"),
        ("g05lzf", (0, MEAN, -COVARIANCE), 5, "C"),
        ("g05lzf", (2, MEAN, COVARIANCE), 6, "R "),
        ("g05mbf", (2, 0, 5), 2, "P = 0"),
        ("g05mcf", (2, 5, 1, 5), 3, "P = 1"),
        ("g05mdf", (3, 1, 5), 2, "A = 1"),
        ("g05mjf", (2, 5, 0.5, 0), 4, "N = 0"),
        ("g05mkf", (4, 1, 5), 1, "MODE = 4"),
        ("g05mlf", (2, 11, 10, 5, 5), 2, "NS = 11"),
        ("g05mrf", (2, 5, [0.5, 0.6], 5), 4, "P"),
        ("g05mzf", (2, P, 0, 3, 5), 4, "ITYPE = 3"),
        ("g05paf", (2, 0, [1.0], [], 1, 5), 6, "PHI"),
        ("g05pcf", (1, *VARMA, 5), 5, "R "),
        ("g05qdf", (2, [1, 2], [2, 2]), 4, "TOTR"),
        ("g05raf", (0, COVARIANCE, 0), 4, "N = 0"),
        ("g05rbf", (0, 2, COVARIANCE, 5), 2, "DF = 2"),
    ],
)
def test_so_does_one_with_a_reference_vector(routine, arguments, ifail, message, seeds):
    with pytest.raises(G05Error, match=message) as caught:
        getattr(g05, routine)(*arguments, *seeds, room())
    assert (caught.value.ifail, g05.g05kaf(*seeds)) == (ifail, uniforms(1)[0])


@pytest.mark.parametrize(("igen", "message"), [(-1, "IGEN = -1"), (274, "IGEN = 274"), (0, "Call G05KBF")])
def test_a_bad_generator_or_seeds_never_set_are_refused(igen, message):
    for call in (g05.g05kaf, lambda *seeds: g05.g05lff(2, 1, 5, *seeds)):
        with pytest.raises(G05Error, match=message):
            call(igen, np.zeros(4, np.int32))
