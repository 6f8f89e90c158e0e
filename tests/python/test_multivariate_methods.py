"""Generator's random vectors, matrices and tables."""

import collections
import tracemalloc

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats
from support.fit import needs_accurate_scipy
from support.fortran import run_python

from pyshim import G05Error, Generator, g05

MEAN, COV = np.array([1.0, -2, 3]), np.array([[4, 1, -1], [1, 2, 0.5], [-1, 0.5, 1]])


def test_the_methods_give_the_routines_numbers():
    rng, state = Generator(7, engine="mt19937"), g05.g05kff(3, 1, [7])
    assert_array_equal(rng.multivariate_normal(MEAN, COV, 50), g05.g05rzf(2, 50, MEAN, COV, np.zeros(13), state))
    assert_array_equal(rng.multivariate_t(MEAN, COV, 4, 50), g05.g05ryf(2, 50, 4, MEAN, COV, np.zeros(14), state))
    assert_allclose(rng.orthogonal_matrix(5), g05.g05pxf("R", "I", state, np.eye(5)), atol=1e-14)
    assert_array_equal(rng.two_way_table([5, 9], [3, 4, 7]), g05.g05pzf(2, [5, 9], [3, 4, 7], np.zeros(19), state))


@pytest.mark.parametrize("size", [None, (), 0, 1, 6, (2, 3), (2, 0, 3)])
def test_shapes_are_numpys(size):
    expected = np.random.default_rng(0).multivariate_normal(MEAN, COV, size).shape
    x = Generator(1).multivariate_normal(MEAN, COV, size)
    assert x.shape == expected
    assert_array_equal(x.reshape(-1, 3), Generator(1).multivariate_normal(MEAN, COV, x.size // 3))
    assert Generator(1).orthogonal_matrix(3, size).shape == (*expected, 3)
    assert Generator(1).correlation_matrix([1, 2, 0], size).shape == (*expected, 3)
    assert Generator(1).two_way_table([1, 2, 3], [6, 0], size).shape == (*expected, 2)


def test_the_layout_of_inputs_and_outputs_changes_nothing():
    cov = COV + np.triu(np.full((3, 3), 1e-10), 1)
    expected = Generator(1).multivariate_normal(MEAN, cov, 40)
    for given in (cov.tolist(), np.asfortranarray(cov), np.repeat(cov, 2, axis=1)[:, ::2]):
        assert_array_equal(Generator(1).multivariate_normal(MEAN.tolist(), given, 40, method="svd"), expected)
    for out in (np.empty((40, 3)), np.empty((40, 3), order="F"), np.empty((40, 6), np.float32)[:, ::2]):
        assert Generator(1).multivariate_normal(MEAN, cov, out=out) is out
        assert_array_equal(out, expected.astype(out.dtype))


def test_the_result_is_the_only_large_array():
    tracemalloc.start()
    x = Generator(1).multivariate_normal(MEAN, COV, (100, 1000))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 1.1 * x.nbytes


@pytest.mark.parametrize("df", [pytest.param(0.1, marks=needs_accurate_scipy), 1, 4.5, np.inf])
def test_squared_distances_from_the_centre_have_their_law(df):
    x = Generator(2).multivariate_t(MEAN, COV, df, 20_000) - MEAN
    distances = np.einsum("ni,ij,nj->n", x, np.linalg.inv(COV), x)
    assert (
        stats.kstest(distances / 3, (stats.chi2(3, scale=1 / 3) if df == np.inf else stats.f(3, df)).cdf).pvalue > 0.01
    )


def test_check_valid_and_tol():
    bad = [[1, 2], [2, 1]]
    with pytest.warns(RuntimeWarning, match="eigenvalue -1"):
        x = Generator(3).multivariate_normal([0, 0], bad, 5000, "warn")
    assert_allclose(np.cov(x.T), 1.5, rtol=0.06)
    assert_array_equal(Generator(3).multivariate_normal([0, 0], bad, 5000, "ignore"), x)
    nearly = [[1, 1 + 1e-10], [1 + 1e-10, 1]]
    assert_allclose(*Generator(3).multivariate_normal([0, 0], nearly, 9).T, atol=1e-6)
    with pytest.raises(G05Error, match="semi-definite"):
        Generator(3).multivariate_normal([0, 0], nearly, tol=1e-12)


@pytest.mark.parametrize("n", [1, 2, 3, 6])
def test_orthogonal_matrices_are_haar(n):
    q = Generator(4).orthogonal_matrix(n, 6000)
    assert_allclose(q @ q.transpose(0, 2, 1), np.broadcast_to(np.eye(n), q.shape), atol=1e-14)
    assert stats.binomtest(int((np.linalg.det(q) > 0).sum()), 6000).pvalue > 0.001
    assert np.mean(np.trace(q, axis1=1, axis2=2) ** 2) == pytest.approx(1, abs=0.08)
    for i, j in [(0, 0), (0, -1), (-1, 0), (-1, -1)] * (n > 1):
        assert stats.kstest(q[:, i, j], stats.beta((n - 1) / 2, (n - 1) / 2, -1, 2).cdf).pvalue > 0.001


def test_correlation_matrices_have_their_eigenvalues_and_no_favoured_sign():
    eigenvalues = [0, 0.3, 0.7, 3]
    c = Generator(5).correlation_matrix(eigenvalues, 4000)
    assert_array_equal(np.diagonal(c, axis1=1, axis2=2), 1)
    assert_allclose(np.linalg.eigvalsh(c), np.tile(eigenvalues, (4000, 1)), atol=1e-13)
    assert_allclose(c.mean(axis=0), np.eye(4), atol=0.045)


def test_small_tables_have_their_exact_probabilities():
    rows, columns = [3, 0, 2, 3], [2, 4, 0, 2]
    seen = collections.Counter(map(tuple, Generator(6).two_way_table(rows, columns, 30_000).reshape(-1, 16)))
    p = stats.random_table(rows, columns).pmf(np.reshape(list(seen), (-1, 4, 4)))
    assert p.sum() == pytest.approx(1)
    assert stats.chisquare(list(seen.values()), 30_000 * p).pvalue > 0.01


@pytest.mark.parametrize(("row", "column", "total"), [(700, 900, 2047), (700, 900, 2048), (40, 10**5, 10**6)])
def test_a_cell_inverts_the_hypergeometric_outward_from_its_mean(row, column, total):
    steps = np.arange(1, 200)
    order = int(row * column / total + 0.5) + np.r_[0, np.c_[steps, -steps].ravel()]
    expected = order[
        np.searchsorted(stats.hypergeom(total, row, column).pmf(order).cumsum(), Generator(7).random(3000))
    ]
    tables = Generator(7).two_way_table([row, total - row], [column, total - column], 3000)
    assert_array_equal(tables[:, 0, 0], expected)


def test_totals_beyond_32_bits():
    tables = Generator(8).two_way_table([2**32, 2**32], [2**32, 2**32], 300)
    assert_array_equal(tables.sum(axis=1), 2**32)
    assert stats.kstest(tables[:, 0, 0], stats.norm(2**31, 2**14.5).cdf).pvalue > 0.01


def test_every_cpu_level_gives_the_same_bits(tmp_path):
    program = """
        import hashlib, numpy as np, pyshim
        from pyshim import copulas
        rng, cov = pyshim.Generator(9), 1 / (1 + abs(np.subtract.outer(np.arange(23), np.arange(23))))
        x = [rng.multivariate_normal(np.arange(23), cov, n) for n in (1, 2, 5, 77)]
        models = [copulas.Gaussian(cov), copulas.StudentT(cov, 3), copulas.Plackett(3), copulas.Clayton(-0.5)]
        models += [family(2.5, dim) for family in (copulas.Clayton, copulas.Frank, copulas.Gumbel) for dim in (2, 3)]
        x += [model.sample(rng, 77) for model in models]
        print(hashlib.sha256(b"".join(part.tobytes() for part in x)).hexdigest())
    """
    digests = {run_python(tmp_path, program, env={"G05_ISA": level}).stdout for level in ("", "v3", "baseline")}
    assert len(digests) == 1


@pytest.mark.parametrize(
    ("method", "arguments", "words"),
    [
        ("multivariate_normal", ([0, 0], [[1, 2], [2, 1]]), "cov is not positive semi-definite: .* -1"),
        ("multivariate_normal", ([0, 0], [[1, 0.5], [0, 1]]), r"cov\[0, 1\] = 0.5, but cov\[1, 0\] = 0.0"),
        ("multivariate_normal", ([0, 0], [[1, 0], [np.nan, 1]]), r"cov\[1, 0\] = nan"),
        ("multivariate_normal", ([0, np.inf], np.eye(2)), r"mean\[1\] = inf"),
        ("multivariate_normal", ([0, 0], np.eye(3)), r"cov has shape \(3, 3\)"),
        ("multivariate_normal", ([], np.eye(0)), "mean = "),
        ("multivariate_normal", ([0], [[1]], -1), "size = -1"),
        ("multivariate_normal", ([0], [[1]], 1, "no"), "check_valid = 'no'"),
        ("multivariate_t", ([0], [[1]], 0), "df = 0.0"),
        ("multivariate_t", ([0], [[-1]], 3), "shape is not positive"),
        ("orthogonal_matrix", (0,), "n = 0"),
        ("correlation_matrix", ([3, -1],), r"eigenvalues\[1\] = -1.0"),
        ("correlation_matrix", ([1, 2],), "sum to 3.0"),
        ("two_way_table", ([1, 2], [2, 2]), "row_totals sums to 3 and column_totals to 4"),
        ("two_way_table", ([-1, 2], [1]), "row_totals = -1"),
        ("two_way_table", ([1.5], [1.5]), "row_totals holds 1.5"),
        ("two_way_table", ([2**62] * 4, [0]), r"below 2\*\*53"),
    ],
)
def test_bad_input_is_named_and_draws_nothing(method, arguments, words):
    rng = Generator(1)
    with pytest.raises(G05Error, match=words):
        getattr(rng, method)(*arguments)
    assert_array_equal(rng.state, Generator(1).state)
