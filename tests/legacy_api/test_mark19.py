"""The rest of Mark 19. The hidden stream is replayed in plain Python, or the sample is held against SciPy."""

import math

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import signal, stats
from support import exact
from support.fit import assert_fits, assert_fits_discrete

from pyshim import G05Error, g05

SEED = 53515511
#: Taken from a run with NAG's library, just after G05CBF(53515511).
VENDORS_CHECKPOINT = [12937, 1202, 3228, 1411, 3973, 3123, 0, 0, 0], [259.158447265625, 256, 1, -1]
COVARIANCE = np.array([[4.0, 2, 1], [2, 3, -1], [1, -1, 5]])


@pytest.fixture(autouse=True)
def seeded():
    g05.g05cbf(SEED)
    yield
    g05.g05zaf("O")


def uniforms():
    return (float(1 - u) for u in exact.basic(SEED))


def draws(function, *arguments, n=10000):
    return np.array([function(*arguments) for _ in range(n)])


def test_the_vendors_checkpoint_is_written_and_read():
    for ours, theirs in zip(g05.g05cff(), VENDORS_CHECKPOINT, strict=True):
        assert_array_equal(ours, theirs)
    ia, xa = VENDORS_CHECKPOINT
    # As a file may hold it: rounded, or with other values in the words whose meaning is unknown.
    for saved in [(ia, xa), (ia, [259.1584, 256, 1, -1]), ([*ia[:6], 7, 8, 9], [3.158447, 0, 1, -1])]:
        g05.g05ccf()
        g05.g05cgf(*saved)
        assert_array_equal(draws(g05.g05caf, n=5), exact.take(uniforms(), 5))


def brent_normals(u):
    strips, carry = stats.norm.isf(0.5 ** np.arange(1, 62)), 1.0
    while True:
        k = 0
        while (carry := 2 * carry) < 1:
            k += 1
        w = (strips[k + 1] - strips[k]) * next(u)
        v = w * (strips[k] + w / 2)
        while (p := next(u)) < v:
            if (v := next(u)) >= p:
                w = (strips[k + 1] - strips[k]) * (v - p) / (1 - p)
                v = w * (strips[k] + w / 2)
        negative, carry = divmod(2 * (p - v) / (1 - v), 1)
        yield (strips[k] + w) * (-1 if negative else 1)


def best_gammas(u, shape):
    """A negative candidate costs one uniform, where the later marks spend two."""
    while True:
        first = next(u)
        w = first * (1 - first)
        y = math.sqrt((3 * shape - 0.75) / w) * (first - 0.5)
        x = shape - 1 + y
        if x > 0 and math.log(64 * w**3 * next(u) ** 2) <= 2 * ((shape - 1) * math.log(x / (shape - 1)) - y):
            yield x


def box_muller(u):
    while True:
        radius, angle = math.sqrt(-2 * math.log(next(u))), 2 * math.pi * next(u)
        yield from (radius * math.cos(angle), radius * math.sin(angle))


@pytest.mark.parametrize(
    ("call", "model"),
    [
        (lambda n: draws(g05.g05ddf, 1, -2, n=n), lambda u: (1 - 2 * z for z in brent_normals(u))),
        (lambda n: draws(g05.g05def, 1, 2, n=n), lambda u: (math.exp(1 + 2 * z) for z in brent_normals(u))),
        (lambda n: draws(g05.g05dcf, 1, -2, n=n), lambda u: (1 - 2 * math.log(v / (1 - v)) for v in u)),
        (lambda n: draws(g05.g05dpf, 3, 2, n=n), lambda u: ((-2 * math.log(v)) ** (1 / 3) for v in u)),
        (lambda n: draws(g05.g05dzf, 0.3, n=n), lambda u: (v < 0.3 for v in u)),
        (lambda n: draws(g05.g05dgf, 1.5, 3, n=n), lambda u: (3 * x for x in best_gammas(u, 1.5))),
        (lambda n: draws(g05.g05dhf, 5, n=n), lambda u: (2 * x for x in best_gammas(u, 2.5))),
        (lambda n: g05.g05fff(1.5, 3, n), lambda u: (3 * x for x in best_gammas(u, 1.5))),
        (lambda n: g05.g05faf(5, 2, n), lambda u: (5 - 3 * v for v in u)),
        (lambda n: g05.g05fbf(-3, n), lambda u: (-3 * math.log(v) for v in u)),
        (lambda n: g05.g05fdf(1, 2, n), lambda u: (1 + 2 * z for z in box_muller(u))),
    ],
    ids=["ddf", "def", "dcf", "dpf", "dzf", "dgf", "dhf", "fff", "faf", "fbf", "fdf"],
)
def test_values_and_the_uniforms_spent_are_the_methods(call, model):
    u = uniforms()
    assert_allclose(call(1501), exact.take(model(u), 1501), rtol=1e-9, atol=1e-12)
    assert g05.g05caf() == next(u)


@pytest.mark.parametrize(
    ("routine", "arguments", "law"),
    [
        ("g05dff", (1, 2), stats.cauchy(1, 2)),
        ("g05dgf", (0.3, 2), stats.gamma(0.3, scale=2)),
        ("g05dhf", (1,), stats.chi2(1)),
        ("g05djf", (1,), stats.t(1)),
        ("g05djf", (7,), stats.t(7)),
        ("g05dkf", (3, 8), stats.f(3, 8)),
        ("g05dlf", (0.6, 4), stats.beta(0.6, 4)),
        ("g05dmf", (2, 3), stats.betaprime(2, 3)),
        ("g05dmf", (2, 0.05), stats.betaprime(2, 0.05)),
    ],
)
def test_functions_have_their_distributions(routine, arguments, law):
    assert_fits(draws(getattr(g05, routine), *arguments), law.cdf)


@pytest.mark.parametrize(
    ("routine", "arguments", "law"),
    [
        ("g05fef", (0.3, 0.4), stats.beta(0.3, 0.4)),
        ("g05fef", (5, 2), stats.beta(5, 2)),
        ("g05fff", (0.4, 2), stats.gamma(0.4, scale=2)),
        ("g05fff", (1, 2), stats.expon(scale=2)),
        ("g05fsf", (0.7,), stats.vonmises(0.7)),
    ],
)
def test_vectors_have_their_distributions_however_they_are_split(routine, arguments, law):
    whole = getattr(g05, routine)(*arguments, 10000)
    assert_fits(whole, law.cdf)
    g05.g05cbf(SEED)
    assert_array_equal(np.concatenate([getattr(g05, routine)(*arguments, n) for n in (1, 2, 9997)]), whole)


@pytest.mark.parametrize("mean", [0.5, 7.4, 7.5, 1000.0])
def test_poisson_without_a_table(mean):
    assert_fits_discrete(draws(g05.g05drf, mean), stats.poisson(mean))


#: With the least length that NAG's manual allows, and with room to spare.
@pytest.mark.parametrize("spare", [0, 500])
@pytest.mark.parametrize(
    ("routine", "arguments", "least", "law"),
    [
        ("g05ebf", (5, -5), 14, stats.randint(-5, 6)),
        ("g05ebf", (3, 3), 4, stats.randint(3, 4)),
        ("g05ecf", (2.7,), 27, stats.poisson(2.7)),
        ("g05ecf", (900,), 443, stats.poisson(900)),
        ("g05edf", (1, 0.3), 6, stats.binom(1, 0.3)),
        ("g05edf", (100, 0.02), 15, stats.binom(100, 0.02)),
        ("g05eef", (5, 0.3), 37, stats.nbinom(5, 0.7)),
        ("g05eff", (100, 50, 1000), 62, stats.hypergeom(1000, 50, 100)),
        ("g05exf", ([0.2, 0, 0.8], -1, False), 6, stats.rv_discrete(values=([-1, 1], [0.2, 0.8]))),
        ("g05exf", ([0.2, 0.2, 1], -1, True), 6, stats.rv_discrete(values=([-1, 1], [0.2, 0.8]))),
    ],
)
def test_g05eyf_inverts_one_uniform(routine, arguments, least, law, spare):
    r = getattr(g05, routine)(*arguments, least + spare)
    assert_array_equal(draws(g05.g05eyf, r, n=500), law.ppf(exact.take(uniforms(), 500)))


def test_probabilities_that_do_not_total_one_are_a_warning_and_are_scaled():
    with pytest.warns(Warning, match="totals 5.0"):
        r = g05.g05exf([1, 4], 0, False, 9)
    assert_array_equal(draws(g05.g05eyf, r, n=100), exact.take(uniforms(), 100) > 0.2)


def test_permutations_and_samples():
    u, order = uniforms(), list(range(50))
    for i in range(1, 50):
        j = int((i + 1) * next(u))
        order[i], order[j] = order[j], order[i]
    assert_array_equal(g05.g05ehf(range(50)), order)
    sample = []
    for i, item in enumerate(order):
        sample += [item] * (next(u) * (50 - i) < 7 - len(sample))
    assert_array_equal(g05.g05ejf(order, 7), sample)
    assert g05.g05caf() == next(u)


@pytest.mark.parametrize("eps", [0, 0.01])
def test_normal_vectors_read_the_upper_triangle_and_shift_its_diagonal(eps):
    r = g05.g05eaf([1, 2, 3], np.triu(COVARIANCE), eps)
    factor = np.linalg.cholesky(COVARIANCE + 3 * eps * 5 * np.eye(3))
    normals = exact.take(brent_normals(uniforms()), 60).reshape(20, 3)
    assert_allclose(draws(g05.g05ezf, 3, r, n=20), normals @ factor.T + [1, 2, 3], atol=1e-12)


def test_a_singular_covariance_serves():
    x = draws(g05.g05ezf, 2, g05.g05eaf([0, 0], [[1, 2], [2, 4]], 0), n=20)
    assert_allclose(x[:, 1], 2 * x[:, 0], atol=1e-6)


def test_an_arma_series_follows_its_model_from_a_stationary_start():
    a, b = [0.4, 0.2], [2.0, 0.5, -0.3]
    r, share = g05.g05egf(10, a, b)
    x = draws(g05.g05ewf, r, n=50) - 10
    z = exact.take(brent_normals(uniforms()), 53)[3:]
    assert_allclose(np.convolve(x, [1, -0.4, -0.2], "valid"), np.convolve(z, b, "valid"), atol=1e-12)
    impulse = np.eye(1, 200)[0]
    assert share == pytest.approx(1 / np.sum(signal.lfilter([1], [1, -0.4, -0.2], impulse) ** 2))
    firsts = [g05.g05ewf(g05.g05egf(10, a, b)[0]) for _ in range(3000)]
    assert_fits(firsts, stats.norm(10, np.linalg.norm(signal.lfilter(b, [1, -0.4, -0.2], impulse))).cdf)


def test_a_vector_series_reads_its_matrices_by_rows_and_continues():
    phi, theta, mean = np.array([[0.5, 0.3], [0, -0.4]]), np.array([[0.2, 0], [0.3, 0.1]]), np.array([5, 9])
    model = 1, 1, "M", [*phi.flat, *theta.flat, *mean], [[3, 0], [1, 2]]
    ref = np.zeros(554)
    w = np.hstack([g05.g05hdf(mode, *model, n, ref) for mode, n in [("S", 7), ("C", 20000)]]).T - mean
    shocks = w[1:] - w[:-1] @ phi.T
    for t in range(1, len(shocks)):
        shocks[t] += theta @ shocks[t - 1]
    assert_allclose(np.cov(np.hstack([shocks[1:], shocks[:-1]]).T), np.kron(np.eye(2), [[3, 1], [1, 2]]), atol=0.1)
    g05.g05cbf(SEED)
    assert_array_equal(g05.g05hdf("R", *model, 20, ref).T - mean, w[:20])


def test_orthogonal_matrices_are_haar_and_multiply_from_either_side():
    q = draws(g05.g05gaf, "L", "I", np.zeros((3, 3)), n=2000)
    assert_allclose(q @ q.transpose(0, 2, 1), np.broadcast_to(np.eye(3), q.shape), atol=1e-14)
    for corner in (q[:, 0, 0], q[:, 2, 2]):
        assert_fits(corner, stats.uniform(-1, 2).cdf)
    a = np.arange(12.0).reshape(3, 4)
    left, right = g05.g05gaf("l", "n", a), g05.g05gaf("Right", "No", a)
    assert_allclose(left.T @ left, a.T @ a)
    assert_allclose(right @ right.T, a @ a.T)
    assert not np.allclose(left, a)


def test_a_correlation_matrix_has_the_eigenvalues():
    c = g05.g05gbf([0, 0.7, 0.9, 2.4], 1e-10)
    assert_allclose([np.diag(c), np.linalg.eigvalsh(c)], [[1] * 4, [0, 0.7, 0.9, 2.4]], atol=1e-10)


@pytest.mark.parametrize("n", [2, 3, 6])
def test_a_correlation_matrix_starts_from_reflections_of_brent_normals_without_signs(n):
    u, d = uniforms(), 2 * np.arange(1, n + 1) / (n + 1)
    normals, c = brent_normals(u), np.diag(d)
    for length in range(2, n + 1):
        v = np.array(exact.take(normals, length))
        v[0] += math.copysign(np.linalg.norm(v), v[0])
        v = np.pad(v, (n - length, 0))
        reflection = np.eye(n) - 2 * np.outer(v, v) / (v @ v)
        c = reflection @ c @ reflection
    for _ in range(n - 1):
        sides = [np.flatnonzero(side * (np.diag(c) - 1) > 1e-12) for side in (1, -1)]
        i, j = sorted(side[int(side.size * next(u))] for side in sides)
        t = sorted(np.roots([c[j, j] - 1, -2 * c[i, j], c[i, i] - 1]), key=abs)[next(u) >= 0.5]
        rotation = np.eye(n)
        rotation[np.ix_([i, j], [i, j])] = np.array([[1, -t], [t, 1]]) / math.hypot(1, t)
        c = rotation @ c @ rotation.T
    assert_allclose(g05.g05gbf(d, 1e-10), c, atol=1e-10)
    assert g05.g05caf() == pytest.approx(next(u))


def test_the_wichmann_hill_generator_is_chosen_saved_and_restored():
    expected = exact.take((1 - u for u in exact.wichmann_hill_1(1, [7])), 10)
    g05.g05zaf("W")
    g05.g05cbf(7)
    assert_allclose(g05.g05faf(0, 1, 5), expected[:5], atol=1e-15)
    saved = g05.g05cff()
    g05.g05zaf("O")
    g05.g05cgf(*saved)
    assert_allclose(draws(g05.g05caf, n=5), expected[5:], atol=1e-15)


@pytest.mark.parametrize(
    ("routine", "arguments", "ifail", "message"),
    [
        ("g05daf", (0, np.inf), 2, "B = Inf"),
        ("g05ddf", (np.nan, 1), 1, "A = NaN"),
        ("g05dgf", (1, 0), 2, "H = 0"),
        ("g05dhf", (0,), 1, "N = 0"),
        ("g05djf", (-1,), 1, "N = -1"),
        ("g05dkf", (1, 0), 2, "N = 0"),
        ("g05dlf", (0, 1), 1, "G = 0"),
        ("g05dmf", (1, np.nan), 2, "H = NaN"),
        ("g05dpf", (1, -1), 2, "B = -1"),
        ("g05drf", (2e9,), 2, "ALAMDA = 2"),
        ("g05dzf", (np.nan,), 1, "P = NaN"),
        ("g05eaf", ([0, 0], [[1, 2], [2, 1]], 0), 5, "C"),
        ("g05eaf", ([0, 0], np.eye(2), 0.06), 4, "EPS = 0.06"),
        ("g05ebf", (1, 5, 3), 1, "NR = 3"),
        ("g05ecf", (-1, 30), 1, "T = -1"),
        ("g05edf", (5, 1.5, 30), 3, "P = 1.5"),
        ("g05eef", (5, 1, 30), 3, "P = 1"),
        ("g05eff", (11, 5, 10, 30), 2, "L = 11"),
        ("g05egf", (0, [1.0], [1]), 4, "A"),
        ("g05ehf", ([],), 1, "N = 0"),
        ("g05ejf", ([1, 2], 3), 2, "M = 3"),
        ("g05ewf", (np.zeros(9),), 1, "G05EGF"),
        ("g05exf", ([0.5, 0.4, 1], 0, True, 9), 3, r"P\(2\) = 0.4"),
        ("g05eyf", (np.zeros(9),), 1, "not been set up"),
        ("g05ezf", (2, np.zeros(6)), 3, "G05EAF"),
        ("g05fef", (1, 0, 5), 1, "B = 0"),
        ("g05fff", (1, 1, 0), 1, "N = 0"),
        ("g05fsf", (0, 5), 1, "VK = 0"),
        ("g05gaf", ("X", "I", np.eye(2)), 2, "SIDE"),
        ("g05gbf", ([1, 2], 1e-4), 2, "D"),
        ("g05hdf", ("S", 1, 0, "Z", [1.1], [[1]], 5, np.zeros(99)), 3, "PAR"),
        ("g05hdf", ("C", 1, 0, "Z", [0.1], [[1]], 5, np.zeros(99)), 7, "MODE"),
        ("g05zaf", ("X",), 1, "CGEN"),
    ],
)
def test_a_refusal_names_the_argument_and_leaves_the_stream(routine, arguments, ifail, message):
    with pytest.raises(G05Error, match=message) as caught:
        getattr(g05, routine)(*arguments)
    assert (caught.value.ifail, g05.g05caf()) == (ifail, next(uniforms()))
