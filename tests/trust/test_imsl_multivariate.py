"""CHFAC, RNMVN, RNSPH, RNCOR and RNDAT against NumPy and SciPy, and against their methods in plain Python."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats
from support.fit import assert_fits
from support.fortran import run
from support.imsl_replay import assert_replays, default_generator, start  # noqa: F401
from trust.test_branches import COUNT

from pyshim import G05Error, _imsl_routines, imsl

each_option = pytest.mark.parametrize("option", [1, 4, 8])
each_precision = pytest.mark.parametrize(("dtype", "error"), [(np.float32, 1e-5), (np.float64, 1e-12)])


def covariance(n):
    b = np.random.default_rng(n).normal(size=(n, 2 * n))
    return b @ b.T / n


@each_precision
@pytest.mark.parametrize("n", [1, 2, 9, 43, 44, 100])
def test_the_factor_is_lapacks_and_the_lower_triangle_is_not_read(n, dtype, error):
    a = covariance(n)
    rank, r = imsl.cholesky_factor(np.where(np.tri(n, k=-1), np.nan, a), dtype=dtype)
    assert rank == n
    assert_allclose(r, np.linalg.cholesky(a).T, atol=error)


@each_precision
def test_a_dependent_or_constant_variable_gives_a_row_of_zeros(dtype, error):
    b = np.array([[1, 2, 0], [0, 0, 0], [3, -1, 1], [4, 1, 1], [0, 1, 5]]) / 3
    rank, r = imsl.cholesky_factor(b @ b.T, dtype=dtype)
    assert (rank, r.any(axis=1).tolist()) == (3, [True, False, True, False, True])
    assert_allclose(r.T @ r, b @ b.T, atol=error)


def test_a_definite_matrix_with_a_pivot_below_the_tolerance_is_not_called_indefinite():
    r = np.array([[1, 1, 0], [0, 1e-3, 0.5], [0, 0, 1]])
    assert imsl.cholesky_factor(r.T @ r, 1e-5)[0] == 2


@each_precision
@pytest.mark.parametrize(("n", "k"), [(1, 1), (1, 50), (129, 3), (1500, 4)])
def test_normal_vectors_take_their_normals_column_after_column(n, k, dtype, error):
    x, seed = imsl.random_normal_multivariate(n, k, covariance(k), dtype=dtype), imsl.random_seed_get()
    start()
    assert_allclose(x, _imsl_routines.drnnoa(n * k).reshape(k, n).T @ np.linalg.cholesky(covariance(k)).T, atol=error)
    assert imsl.random_seed_get() == seed


def test_normal_vectors_have_chi_squared_distances():
    x = imsl.random_normal_multivariate(min(COUNT, 10**6), 5, covariance(5))
    assert_fits((x * np.linalg.solve(covariance(5), x.T).T).sum(axis=1), stats.chi2(5).cdf)


def on_sphere(u, k):
    def disc():
        while True:
            v = np.array([2 * u() - 1, 2 * u() - 1])
            if v @ v < 1:
                return v, v @ v

    v, s = disc()
    if k == 4:
        w, t = disc()
        return [*v, *w * np.sqrt((1 - s) / t)]
    return v / np.sqrt(s) if k == 2 else [*2 * v * np.sqrt(1 - s), 1 - 2 * s]


@each_option
@pytest.mark.parametrize("k", [2, 3, 4])
def test_split_calls_give_marsaglias_points(k, option):
    assert_replays(
        lambda: np.vstack([imsl.random_sphere(n, k) for n in (1, 0, 3, 2100)]),
        lambda u: [on_sphere(u, k) for _ in range(2104)],
        option,
        atol=1e-13,
    )


@each_precision
@pytest.mark.parametrize(("n", "k"), [(900, 5), (2, 5000)])
def test_more_dimensions_take_normals_point_after_point(n, k, dtype, error):
    points = imsl.random_sphere(n, k, dtype=dtype)
    start()
    z = _imsl_routines.drnnoa(n * k).reshape(n, k)
    assert_allclose(points, z / np.linalg.norm(z, axis=1, keepdims=True), rtol=error)


@pytest.mark.parametrize("k", [2, 3, 4, 5, 20])
def test_a_projection_of_the_sphere_has_its_beta_distribution(k):
    start(9)
    points = imsl.random_sphere(min(COUNT, 10**6), k)
    for direction in (np.eye(k)[-1], np.ones(k) / np.sqrt(k)):
        assert_fits(points @ direction, stats.beta((k - 1) / 2, (k - 1) / 2, -1, 2).cdf)


def orthogonal(u, n):
    a, signs = np.eye(n), []
    for j in range(n):
        x = stats.norm.ppf([u() for _ in range(n - j)])
        signs.append(1 if x[0] >= 0 else -1)
        if j < n - 1:
            x[0] += signs[j] * np.linalg.norm(x)
            a[:, j:] = a[:, j:] @ (np.eye(n - j) - 2 * np.outer(x, x) / (x @ x))
    return a * signs


def correlation(a, eigenvalues):
    c, n = a * eigenvalues @ a.T, len(a)
    for i in range(n - 1):
        j = max(j for j in range(i + 1, n) if (c[i, i] - 1) * (c[j, j] - 1) < 0)
        t = (c[i, j] + np.sqrt(c[i, j] ** 2 - (c[i, i] - 1) * (c[j, j] - 1))) / (c[j, j] - 1)
        g = np.eye(n)
        g[np.ix_([i, j], [i, j])] = np.array([[1, -t], [t, 1]]) / np.hypot(1, t)
        c = g @ c @ g.T
    return c


@each_option
@pytest.mark.parametrize("n", [2, 3, 12])
def test_matrices_follow_their_methods(n, option):
    ev = np.linspace(0.1, 1.9, n)
    assert_replays(
        lambda: [imsl.random_orthogonal_matrix(n), imsl.random_orthogonal_matrix(n, ev)],
        lambda u: [orthogonal(u, n), correlation(orthogonal(u, n), ev)],
        option,
        atol=1e-9,
    )


def test_orthogonal_matrices_have_haars_distribution():
    a = np.array([imsl.random_orthogonal_matrix(3) for _ in range(3000)])
    for element in a.reshape(-1, 9).T:
        assert_fits(element, stats.uniform(-1, 2).cdf)
    assert stats.binomtest(int((np.linalg.det(a) > 0).sum()), 3000).pvalue > 1e-4


@each_precision
@pytest.mark.parametrize("ev", [[0, 0, 3], [1, 1, 1], [0.5, 1, 1, 1.5], np.linspace(0.01, 1.99, 60)])
def test_a_correlation_matrix_has_its_eigenvalues(ev, dtype, error):
    for a in (None, np.eye(len(ev)), imsl.random_orthogonal_matrix(len(ev), dtype=dtype)):
        c = imsl.random_orthogonal_matrix(len(ev), ev, a, dtype=dtype)
        assert_array_equal(c, c.T)
        assert_array_equal(np.diag(c), 1)
        assert_allclose(np.linalg.eigvalsh(c), ev, atol=error)


def like_sample(u, x, m):
    near = x[np.argsort(((x - x[int(len(x) * u())]) ** 2).sum(axis=1), kind="stable")[:m]]
    weights = (1 + np.sqrt(3 * (m - 1)) * (2 * np.array([u() for _ in range(m)]) - 1)) / m
    return near.mean(axis=0) + weights @ (near - near.mean(axis=0))


@each_option
@pytest.mark.parametrize("nn", [1, 5, 100, 101, 150])
def test_split_calls_combine_the_nearest_rows_with_ties_in_order(nn, option):
    x = np.random.default_rng(1).integers(9, size=(150, 3)).astype(float)
    assert_replays(
        lambda: np.vstack([imsl.random_mvar_from_data(n, 3, 150, x, nn) for n in (1, 0, 9, 140)]),
        lambda u: [like_sample(u, x, nn) for _ in range(150)],
        option,
        atol=1e-12,
    )


def test_with_every_row_a_neighbour_the_samples_moments_are_kept():
    x = np.random.default_rng(2).exponential(size=(20, 2)) @ [[1, 0.5], [0, 1]]
    r = imsl.random_mvar_from_data(10**5, 2, 20, x, 20)
    assert_allclose(r.mean(axis=0), x.mean(axis=0), atol=0.02)
    assert_allclose(np.cov(r.T), np.cov(x.T, bias=True) * 19 / 20, rtol=0.03)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: imsl.random_normal_multivariate(1, 2, [[1, 2], [2, 1]]), "2 by 2 part of A is not nonnegative"),
        (lambda: imsl.random_normal_multivariate(1, 2, [[0, 1], [1, 1]]), "2 by 2 part of A is not nonnegative"),
        (lambda: imsl.random_normal_multivariate(1, 2, [[1, np.nan], [0, 1]]), r"A\(1, 2\) = NaN"),
        (lambda: imsl.random_normal_multivariate(1, 3, np.eye(2)), "covariances has shape"),
        (lambda: imsl.random_sphere(1, 1), "K = 1"),
        (lambda: imsl.random_orthogonal_matrix(2, [1, 2]), "mean of EV is 1.5"),
        (lambda: imsl.random_orthogonal_matrix(2, [3, -1]), r"EV\(2\) = -1"),
        (lambda: imsl.random_orthogonal_matrix(2, [0.5, 1.5], [[1, 1], [0, 1]]), "columns 1 and 2 of A"),
        (lambda: imsl.random_mvar_from_data(1, 2, 2, np.eye(2), 3), "NN = 3"),
    ],
)
def test_a_bad_argument_is_named_and_nothing_is_drawn(call, message):
    seed = imsl.random_seed_get()
    with pytest.raises(G05Error, match=message):
        call()
    assert imsl.random_seed_get() == seed


def test_the_module_forms_with_spare_rows_and_one_array_for_a_and_r(tmp_path):
    source = """use imsl_libraries
        double precision :: s(3, 2) = reshape([4, 2, 7, 2, 10, 7], [3, 2]), r(3, 2) = 7, a(2, 2), c(2, 2), v(2)
        real :: indefinite(2, 2) = reshape([1, 2, 2, 1], [2, 2])
        call rnset(20011)
        call chfac(s, irank, s); print *, irank, s
        call rnmvn(s, r, nr=2); print *, r
        call drnmvn(1, 2, s, 3, v, 1); print *, v
        call rnsph(r, 2); print *, r
        call rndat(s, 2, r, nr=2, ido=1); print *, r
        call rncor(a); print *, a
        call rncor(a, iopt=2, ev=[0.5d0, 1.5d0], cor=c); print *, c
        call erset(3, 0, 0)
        call chfac(2, indefinite, 2, 1e-5, irank, indefinite, 2); print *, n1rty(1), iercd(), irank
        end"""
    printed = np.array(run(tmp_path, source, "-O2", "-ffpe-trap=invalid,zero,overflow").stdout.split(), float)
    s, cov, spare = np.array([[2, 1], [0, 3], [7, 7]]), [[4, 2], [2, 10]], [7, 7]
    expected = [2, s, [*imsl.random_normal_multivariate(2, 2, cov), spare], imsl.random_normal_multivariate(1, 2, cov)]
    expected += [[*imsl.random_sphere(2, 2), spare], [*imsl.random_mvar_from_data(2, 2, 3, s, 2), spare]]
    expected += [a := imsl.random_orthogonal_matrix(2), imsl.random_orthogonal_matrix(2, [0.5, 1.5], a), [3, 1, 1]]
    assert_allclose(printed, np.concatenate([np.ravel(part, "F") for part in expected]), rtol=1e-14)
