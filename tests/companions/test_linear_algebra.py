"""NAG's and IMSL's linear algebra, against NumPy, SciPy and exact arithmetic."""

from fractions import Fraction

import mpmath
import numpy as np
import pytest
import scipy.linalg
from support import fortran
from trust.calls import ROUTINES, Call

each_order = pytest.mark.parametrize("n", [1, 2, 5, 17, 70])
each_precision = pytest.mark.parametrize("d", ["", "d"])


def attempt(name, **given):
    """The leading dimensions are 2 more than they need be."""
    least = Call(name, 0, **given)
    return Call(name, 0, **{key: least[key] + 2 for key in least.arguments if key.startswith("ld")} | given).run()


def call(name, **given):
    outcome = attempt(name, **given)
    assert not outcome.ifail, outcome.message
    return {key: value[:-2] if value.ndim == 2 else value for key, value in outcome.values.items()}


def sample(*shape):
    """Either precision holds these exactly."""
    return np.random.default_rng(shape).integers(-1024, 1025, shape) / 1024


def general(n):
    return (sample(n, n) + np.ceil(2 * n**0.5) * np.eye(n))[np.random.default_rng(n).permutation(n)]


def definite(n):
    return (sample(n, n) + sample(n, n).T) / 2 + np.ceil(2 * n**0.5) * np.eye(n)


def upper(a):
    """What must not be read is NaN."""
    return np.where(np.tri(len(a), k=-1), np.nan, a)


def close(found, expected, d="d"):
    assert np.shape(found) == np.shape(expected)
    assert np.abs(found - expected).max() <= (1e-13 if d else 1.2e-7) * np.abs(expected).max()


@each_order
@each_precision
def test_inverses(n, d):
    a, s = general(n), definite(n)
    close(call(d + "linrg", n=n, a=a)["ainv"], np.linalg.inv(a), d)
    close(call(d + "linds", n=n, a=upper(s))["ainv"], np.linalg.inv(s), d)
    close(call(d + "linrt", n=n, a=upper(s), ipath=2)["ainv"], np.linalg.inv(np.triu(s)), d)
    close(call(d + "linrt", n=n, a=upper(s).T, ipath=1)["ainv"], np.linalg.inv(np.tril(s)), d)


@each_order
def test_f01adf_stores_the_inverse_one_row_down(n):
    s = definite(n)
    a = call("f01adf", n=n, a=upper(s))["a"]
    close(np.tril(a[1:]), np.tril(np.linalg.inv(s)))
    assert np.array_equal(np.triu(a[:n]), np.triu(s))


@each_order
@each_precision
def test_cholesky_factors_and_what_follows_from_them(n, d):
    s, b = definite(n), sample(n)
    r = scipy.linalg.cholesky(s)
    close(call(d + "lftds", n=n, a=upper(s))["fact"], r + np.triu(r, 1).T, d)
    close(call(d + "lchrg", n=n, a=upper(s), pivot=0)["fact"], r, d)
    found = call(d + "lfcds", n=n, a=upper(s), fact=-1.0)
    close(found["fact"], r - np.tri(n, k=-1), d)
    assert 0.999 < found["rcond"] * np.linalg.cond(s, 1) < 3
    r = np.triu(found["fact"]).astype(float)
    close(call(d + "lfsds", n=n, fact=upper(r), b=b)["x"], np.linalg.solve(r.T @ r, b), d)
    found = call(d + "lfdds", n=n, fact=upper(r))
    close(float(found["det1"]) * 10 ** float(found["det2"]), np.prod(np.diag(r)) ** 2, d)


@each_order
@each_precision
def test_lchrg_pivots_as_lapack_does(n, d):
    s = definite(n)
    r, order, *_ = scipy.linalg.lapack.dpstrf(s)
    found = call(d + "lchrg", n=n, a=upper(s), pivot=1, ipvt=0)
    assert found["ipvt"].tolist() == order.tolist()
    close(found["fact"], np.triu(r), d)


@each_precision
@pytest.mark.parametrize("rank", [2, 6])
def test_lchrg_holds_columns_at_the_ends_and_takes_a_singular_matrix(d, rank):
    s = sample(6, rank) @ sample(6, rank).T
    found = call(d + "lchrg", n=6, a=s, pivot=1, ipvt=[-1, 0, 0, 7, -3, 0])
    order, r = found["ipvt"] - 1, found["fact"].astype(float)
    assert (order[0], set(order[-2:])) == (3, {0, 4})
    close(r.T @ r, s[np.ix_(order, order)], d)
    assert np.count_nonzero(r.any(axis=1)) == rank


@each_order
@each_precision
def test_lu_factors_have_linpacks_layout(n, d):
    a = general(n)
    found = call(d + "lftrg", n=n, a=a)
    fact, ipvt = found["fact"].astype(float), found["ipvt"]
    rebuilt = np.triu(fact)
    for k in reversed(range(n)):
        rebuilt[k + 1 :] -= np.outer(fact[k + 1 :, k], rebuilt[k])
        rebuilt[[k, ipvt[k] - 1]] = rebuilt[[ipvt[k] - 1, k]]
    close(rebuilt, a, d)
    found = call(d + "lfdrg", n=n, fact=fact, ipvt=ipvt)
    assert float(found["det1"]) * 10 ** float(found["det2"]) == pytest.approx(np.linalg.det(a), 1e-12 if d else 1e-6)


@pytest.mark.parametrize(
    "diagonal", [[1e290] * 9, [-3e-300, 5e-324, 7.0], [10.0, 100.0], [0.1], [1 - 2**-53], [1e149, 1e149, -2e-160]]
)
def test_a_determinant_may_be_beyond_the_reals(diagonal):
    n, exact = len(diagonal), mpmath.fprod(diagonal)
    for name, expected in [("dlfdrg", exact), ("dlfdds", exact**2)]:
        found = call(name, n=n, fact=np.diag(diagonal), ipvt=np.arange(1, n + 1))
        assert 1 <= abs(found["det1"]) < 10
        assert abs(float(found["det1"]) * mpmath.mpf(10) ** int(found["det2"]) / expected - 1) < 1e-14


def test_rounding_does_not_take_det1_to_ten():
    found = call("lfdrg", n=3, fact=np.diag([10, 1 + 2**-20, 1 - 2**-20]), ipvt=[1, 2, 3])
    assert (found["det1"], found["det2"]) == (1, 1)


def test_a_singular_matrix_still_gets_its_factors_and_a_zero_determinant():
    outcome = attempt("dlftrg", n=2, a=[[1, 2], [2, 4]])
    assert (outcome.ifail, outcome.fault) == (2, "result")
    found = call("dlfdrg", n=2, fact=outcome.values["fact"], ipvt=outcome.values["ipvt"])
    assert (found["det1"], found["det2"]) == (0, 0)


@each_order
def test_nag_determinants(n):
    a, s = general(n), definite(n)
    assert call("f03aaf", n=n, a=a)["det"] == pytest.approx(np.linalg.det(a), 1e-12)
    found = call("f03abf", n=n, a=upper(s))
    assert found["det"] == pytest.approx(np.linalg.det(s), 1e-12)
    close(found["a"], np.triu(s) + np.tril(np.linalg.cholesky(s), -1))


@pytest.mark.parametrize("name", ["f03aaf", "f03abf"])
@pytest.mark.parametrize(
    ("diagonal", "ifail", "det"),
    [([1, 0], 1, 0), ([1e154, 2e154], 2, 0), ([1e-154, 2e-154], 3, 0), ([1e154, 1e154], 0, 1e308), ([], 0, 1)],
)
def test_nag_determinants_at_the_ends_of_the_range(name, diagonal, ifail, det):
    outcome = attempt(name, n=len(diagonal), a=np.diag(diagonal))
    assert (outcome.ifail, outcome.values["det"]) == (ifail, pytest.approx(det, rel=1e-14, abs=0))


@each_order
def test_systems(n):
    a, b = general(n), sample(n, 3)
    found = call("f04aef", n=n, m=3, a=a, b=b)
    close(found["c"], np.linalg.solve(a, b))
    rows, _, _ = scipy.linalg.lu(a)
    close(np.tril(found["aa"]) @ (np.triu(found["aa"], 1) + np.eye(n)), rows.T @ a)
    residual = Fraction(b[0, 2]) - sum(Fraction(p) * Fraction(q) for p, q in zip(a[0], found["c"][:, 2], strict=True))
    assert found["bb"][0, 2] == pytest.approx(float(residual), rel=1e-9, abs=0)
    for d in ("", "d"):
        close(call(d + "lsarg", n=n, a=a, b=b[:, 0], ipath=1)["x"], np.linalg.solve(a, b[:, 0]), d)
        close(call(d + "lsarg", n=n, a=a, b=b[:, 0], ipath=2)["x"], np.linalg.solve(a.T, b[:, 0]), d)


@pytest.mark.parametrize(("name", "key"), [("f04atf", "c"), ("dlsarg", "x")])
def test_refinement_gives_full_accuracy_at_a_condition_number_of_1e13(name, key):
    a, b = scipy.linalg.hilbert(10), sample(10)
    with mpmath.workdps(50):
        exact = np.array([float(x) for x in mpmath.lu_solve(a.tolist(), b.tolist())])
    assert np.abs(call(name, n=10, a=a, b=b)[key] - exact).max() <= 4e-16 * np.abs(exact).max()


def test_an_ill_conditioned_matrix_is_reported():
    assert attempt("f04atf", n=30, a=scipy.linalg.hilbert(30), b=sample(30)).ifail == 2
    a = np.array([[1, 1], [1, 1 + 2**-23]])
    for name in ("linrg", "linds", "lfcds", "lsarg"):
        outcome = attempt(name, n=2, a=a)
        assert (outcome.ifail, outcome.fault) == (1, "warning")
        assert not attempt("d" + name, n=2, a=a).ifail
    close(attempt("linrg", n=2, a=a).values["ainv"][:2], np.linalg.inv(a), "")


@each_order
def test_symmetric_eigenproblems(n):
    s = sample(n, n) + sample(n, n).T
    values = np.linalg.eigvalsh(s)
    close(call("f02faf", job="N", uplo="L", n=n, a=upper(s).T)["w"], values)
    found = call("f02faf", job="v", uplo="u", n=n, a=upper(s))
    close(found["a"] * values @ found["a"].T, s)
    values = values[np.argsort(-abs(values))]
    for d in ("", "d"):
        close(call(d + "evlsf", n=n, a=upper(s))["eval"], values, d)
        found = call(d + "evcsf", n=n, a=upper(s))
        close(found["eval"], values, d)
        close(found["evec"] * values @ found["evec"].T, s, d)
        assert np.array_equal(found["evec"].max(axis=0), abs(found["evec"]).max(axis=0))


@each_order
def test_general_eigenproblems(n):
    a = sample(n, n)
    for name, job in [("f02eaf", "N"), ("f02ebf", "N"), ("f02eaf", "V"), ("f02ebf", "V")]:
        found = call(name, job=job, n=n, a=a)
        values = found["wr"] + 1j * found["wi"]
        close(np.sort(values), np.sort(np.linalg.eigvals(a)))
    vectors = found["vr"] + 1j * found["vi"]
    close(a @ vectors, vectors * values)
    close(np.linalg.norm(vectors, axis=0), np.ones(n))
    assert not vectors[abs(vectors).argmax(axis=0), range(n)].imag.any()
    found = call("f02eaf", job="V", n=n, a=a)
    close(found["z"] @ found["a"] @ found["z"].T, a)
    assert not np.tril(found["a"], -2).any()


@pytest.mark.parametrize(("m", "n"), [(1, 1), (5, 3), (4, 4), (3, 5), (70, 40)])
def test_singular_value_decomposition(m, n):
    a, b, k = sample(m, n), sample(m, 2), min(m, n)
    values = np.linalg.svd(a, compute_uv=False)
    close(call("f02wef", m=m, n=n, a=a, ncolb=0, wantq=0, wantp=0)["sv"], values)
    found = call("f02wef", m=m, n=n, a=a, ncolb=2, b=b, wantq=1, wantp=1)
    q, pt = (found["a"], found["pt"]) if m >= n else (found["q"], found["a"])
    close(q * values @ pt, a)
    close(found["b"][:k], q.T @ b)
    close(found["b"].T @ found["b"], b.T @ b)
    pt = call("f02wef", m=m, n=n, a=a, ncolb=0, wantq=0, wantp=1)["a"][:k]
    close(pt.T * values**2 @ pt, a.T @ a)


@each_precision
@pytest.mark.parametrize(("m", "k", "n"), [(1, 1, 1), (2, 3, 4), (40, 19, 30)])
def test_products(d, m, k, n):
    a, b, x, y = sample(m, k), sample(k, n), sample(m), sample(k)
    close(call(d + "mrrrr", nra=m, nca=k, ncb=n, a=a, b=b)["c"], a @ b, d)
    close(call(d + "mxtyf", nra=k, nca=m, ncb=n, a=a.T, b=b)["c"], a @ b, d)
    close(call(d + "mxytf", nra=m, nca=k, nrb=n, a=a, b=b.T)["c"], a @ b, d)
    close(call(d + "mxtxf", nra=m, nca=k, a=a)["b"], a.T @ a, d)
    close(call(d + "murrv", nra=m, nca=k, a=a, x=y, ipath=1)["y"], a @ y, d)
    close(call(d + "murrv", nra=m, nca=k, a=a, x=x, ipath=2)["y"], x @ a, d)
    close(call(d + "blinf", nra=m, nca=k, a=a, x=x, y=y)["result"], x @ a @ y, d)
    assert np.array_equal(call(d + "trnrr", nra=m, nca=k, a=a)["b"], a.T)


ONES, INDEFINITE = np.ones((2, 2)), np.array([[1, 2], [2, 1]])
WITH_NAN = np.array([[1, np.nan], [0, 1]])


@pytest.mark.parametrize(
    ("name", "given", "code", "words"),
    [
        ("linrg", {"a": ONES}, 2, "A is singular"),
        ("linrg", {"a": WITH_NAN}, 12, "A(1, 2) = NaN"),
        ("linrg", {"n": 0}, 11, "N = 0"),
        ("linrg", {"lda": 1}, 13, "LDA = 1 and N = 2"),
        ("linrg", {"ldainv": 1}, 15, "LDAINV = 1"),
        ("linrg", {"a": 1e-40 * np.eye(2)}, 3, "AINV would overflow"),
        ("dlinrg", {"a": 1e300 * np.eye(2)}, 12, "at most 1E+290"),
        ("linds", {"a": INDEFINITE}, 2, "A is not positive definite"),
        ("lftds", {"a": ONES}, 2, "A is not positive definite"),
        ("lfcds", {"a": INDEFINITE}, 2, "A is not positive definite"),
        ("lchrg", {"a": INDEFINITE}, 1, "A is not positive definite"),
        ("linrt", {"a": 1 - np.eye(2)}, 1, "A is singular"),
        ("linrt", {"ipath": 3}, 14, "IPATH = 3"),
        ("lfsds", {"fact": 1 - np.eye(2)}, 1, "FACT is singular"),
        ("lfsds", {"b": [1, np.inf]}, 14, "B(2) = Inf"),
        ("lfdds", {"fact": np.diag([1, np.nan])}, 12, "FACT(2, 2) = NaN"),
        ("lfdrg", {"ipvt": [1, 3]}, 14, "IPVT(2) = 3"),
        ("lsarg", {"a": ONES}, 2, "A is singular"),
        ("evcsf", {"ldevec": 1}, 16, "LDEVEC = 1"),
        ("mrrrr", {"nca": 2, "nrb": 3}, 15, "NRB = 3 and NCA = 2"),
        ("mxytf", {"nrb": 2, "ncc": 3}, 20, "NCC = 3 and NRB = 2"),
        ("mxtxf", {"a": 1e30}, 3, "B would overflow"),
        ("murrv", {"nra": 2, "ipath": 2, "nx": 3}, 15, "NX = 3 and NRA = 2"),
        ("blinf", {"y": np.nan}, 16, "Y(1) = NaN"),
        ("f01adf", {"a": INDEFINITE}, 1, "A is not positive definite"),
        ("f01adf", {"lda": 2}, 2, "LDA = 2"),
        ("f02faf", {"job": "X"}, 1, "JOB = 'X'"),
        ("f02ebf", {"a": WITH_NAN}, 1, "A(1, 2) = NaN"),
        ("f02eaf", {"job": "V", "ldz": 1}, 1, "LDZ = 1"),
        ("f02wef", {"m": 3, "lda": 2}, -1, "LDA = 2"),
        ("f03aaf", {"n": -1, "a": 0}, 4, "N = -1"),
        ("f04aef", {"a": ONES}, 1, "A is singular"),
        ("f04atf", {"ldaa": 1}, 3, "LDAA = 1"),
    ],
)
def test_bad_input_is_named_and_changes_nothing(name, given, code, words):
    bad = Call(name, 0, **{"n": 2} | given)
    outcome = bad.run()
    assert outcome.ifail == code
    assert words in outcome.message
    for key in bad.arguments.keys() - {"ifail", "job", "uplo"}:
        np.testing.assert_array_equal(outcome.values[key], bad[key])
    assert not ROUTINES[name].returns or np.isnan(outcome.values["result"])


@pytest.mark.parametrize("kind", [4, 8])
def test_module_forms_with_shared_arrays_and_traps(tmp_path, kind):
    source = f"""
        use imsl_libraries
        use nag_library, only: f02wef
        implicit none
        real({kind}), parameter :: s(3, 3) = reshape([1, -3, 2, -3, 10, -5, 2, -5, 6], [3, 3])
        real({kind}) :: a(3, 3), x(3), det1, det2, rcond
        real(8) :: wide(3, 3), values(3), none(1, 1)
        integer :: ipvt(3), ifail
        a = s; call linrg(a, a); print *, a
        a = s; call linds(3, a, 3, a, 3); print *, a
        a = s; call lfcds(a, a, rcond); call linrt(a, a, ipath=2); call mxytf(a, a, a); print *, a
        a = s; call lchrg(a, a, pivot=.false.); call trnrr(a, a); call mxytf(a, a, a); print *, a
        ipvt = 0
        a = s; call lchrg(3, a, 3, .true., ipvt, a, 3); call mxtxf(a, a); a(ipvt, ipvt) = a; print *, a
        a = s; call lchrg(a, a); call lfdds(a, det1, det2); print *, det1 * 10**det2
        a = s; call lftrg(a, a, ipvt, n=2); call lfdrg(a, ipvt, det1, det2, n=2); print *, det1 * 10**det2
        x = [1, 2, 3]
        a = s; call lftds(a, a); call lfsds(a, x, x); call murrv(s, x, x); call lsarg(s, x, x); print *, x
        print *, blinf(s, x, x)
        a = s; call evcsf(a, x, a); print *, x
        wide = s
        ifail = 0
        call f02wef(3, 3, wide, 3, 0, none, 1, .false., none, 1, values, .false., none, 1, none, ifail)
        print *, values
        call erset(0, 0, 0)
        a = 1; call linrg(a, a); print *, iercd(), n1rty(1), sum(a)
        end
    """
    s = np.array([[1, -3, 2], [-3, 10, -5], [2, -5, 6]])
    x, values = np.linalg.solve(s, [1, 2, 3]), np.linalg.eigvalsh(s)[::-1]
    expected = [*[np.linalg.inv(s)] * 3, s, s, 1, 1, x, x @ s @ x, values, values, [2, 4, 9]]
    printed = fortran.run(tmp_path, source, "-ffpe-trap=invalid,zero,overflow").stdout.split()
    expected = np.concatenate([np.ravel(part) for part in expected])
    np.testing.assert_allclose(np.array(printed, float), expected, rtol=1e-5 if kind == 4 else 1e-12)
