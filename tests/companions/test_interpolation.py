"""Interpolants and Fourier transforms against SciPy, and Gauss rules against mpmath."""

import itertools

import mpmath
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.interpolate import CubicSpline, PchipInterpolator
from support.fortran import run
from trust.by_name import assert_refused, attempt, results

RNG = np.random.default_rng(14)


def assert_close(got, expected, tolerance):
    assert_allclose(got, expected, rtol=0, atol=tolerance * max(np.abs(expected).max(), 1))


def table(n):
    return np.cumsum(0.1 + RNG.random(n)), RNG.normal(size=n)


@pytest.mark.parametrize("n", [2, *[3] * 12, 200])
def test_the_monotone_interpolant_is_pchip(n):
    x, f = table(n)
    f[5:8] = 1
    reference, d = PchipInterpolator(x, f), results("e01bef", n=n, x=x, f=f)["d"]
    assert_close(d, reference(x, 1), 1e-13)
    assert_array_equal(results("e01bff", n=n, x=x, f=f, d=d, m=n, px=x)["pf"], f)
    px = np.linspace(x[0] - 0.1, x[-1] + 0.1, 500)
    got = attempt("e01bgf", n=n, x=x, f=f, d=d, m=500, px=px)
    assert (got.ifail, got.fault) == (4, "warning")
    assert_close(got.values["pf"], reference(px), 1e-13)
    assert_close(got.values["pd"], reference(px, 1), 1e-13)


@pytest.mark.parametrize("n", [2, 3, 4, 50])
@pytest.mark.parametrize(("left", "right"), list(itertools.product(range(3), repeat=2)))
def test_splines_meet_their_end_conditions(n, left, right):
    (x, f), mixed = table(n), RNG.permutation(n)
    data = {"ndata": n, "xdata": x[mixed], "fdata": f[mixed]}
    got = results("dcsdec", **data, ileft=left, dleft=0.7, iright=right, dright=-2.0)
    ends = [(order, value) if order else "not-a-knot" for order, value in [(left, 0.7), (right, -2.0)]]
    if n == 2 and (left == 0) != (right == 0):  # the parabola, where SciPy takes the slope of the chord
        (order, value), at = (ends[0], x[0]) if left else (ends[1], x[1])
        row = [2 * at, 1, 0] if order == 1 else [2, 0, 0]
        parabola = np.linalg.solve([*np.vander(x, 3), row], [*f, value])
        ends = [(2, 2 * parabola[0])] * 2
    reference = CubicSpline(x, f, bc_type=ends)
    assert_array_equal(got["break"], x)
    assert_close(got["cscoef"], [reference(x, k) for k in range(4)], 1e-11)
    if not left and not right:
        assert_array_equal(results("dcsint", **data)["cscoef"], got["cscoef"])


def test_spline_values_and_derivatives():
    x, f = table(9)
    reference = CubicSpline(x, f)
    spline = {"nintv": 8, "break": x, "cscoef": np.array([reference(x, k) for k in range(4)])}
    points = [*x, *np.linspace(x[0] - 1, x[-1] + 1, 11)]
    assert_close([results("dcsval", x=t, **spline)["result"] for t in points], reference(points), 1e-13)
    for k in range(5):
        assert_close(
            [results("dcsder", ideriv=k, x=t, **spline)["result"] for t in points], reference(points, k), 1e-13
        )


@pytest.mark.parametrize(
    "shape", [1, 2, 7, 360, 1009, 5000, 10007, 2**16, (1, 5), (6, 67), (4100, 3), (2, 4100)], ids=str
)
def test_transforms_are_unitary(shape):
    z = RNG.normal(size=shape) + 1j * RNG.normal(size=shape)
    sizes = dict(zip("mn"[-z.ndim :], z.shape, strict=True))
    for name in ["c06fuf"] if z.ndim == 2 else ["c06ecf", "c06fcf"]:
        got = results(name, x=z.real, y=z.imag, **sizes)
        assert_close(got["x"] + 1j * got["y"], np.fft.fftn(z, norm="ortho").ravel("F"), 1e-14)


def test_conjugates_turn_the_transform_into_its_inverse():
    x, y = 1e307 * RNG.random((2, 67))
    forward = results("c06ecf", n=67, x=x, y=y)
    back = results("c06ecf", n=67, x=forward["x"], y=results("c06gcf", n=67, y=forward["y"])["y"])
    assert_close([back["x"], results("c06gcf", n=67, y=back["y"])["y"]], [x, y], 1e-14)


@pytest.mark.parametrize("n", [1, 2, 9, 40])
@pytest.mark.parametrize(
    ("iweigh", "kind", "alpha", "beta"),
    [
        (1, "legendre", 0, 0),
        (2, "chebyshev1", 0, 0),
        (3, "chebyshev2", 0, 0),
        (4, "hermite", 0, 0),
        (5, "jacobi", -0.875, 7.5),
        (6, "glaguerre", -0.25, 0),
    ],
)
def test_gauss_weights_are_accurate_in_the_relative_sense(n, iweigh, kind, alpha, beta):
    with mpmath.workdps(60):
        nodes, weights = (np.array(v.tolist(), float)[:, 0] for v in mpmath.gauss_quadrature(n, kind, alpha, beta))
    got = results("dgqrul", n=n, iweigh=iweigh, alpha=alpha, betaw=beta, nfix=0)
    assert_close(got["qx"], np.sort(nodes), 1e-15)
    assert_allclose(got["qw"], weights[np.argsort(nodes)], rtol=1e-12)


MOMENTS = {
    1: lambda k: (1 + (-1) ** k) / (k + 1),
    4: lambda k: (k + 1) % 2 * mpmath.gamma((k + 1) / 2),
    6: lambda k: mpmath.gamma(k + 1.5),
    7: lambda k: 2 * (mpmath.pi / 2) ** (k + 1) * abs(mpmath.eulernum(k)),
}


@pytest.mark.parametrize(
    ("iweigh", "n", "fixed"),
    [
        *[(1, n, fixed) for n in (2, 12) for fixed in ([-1], [1], [1, -1], [-2, 3], [0.3])],
        *[(1, 1, [0.5]), (4, 9, [-5, 6]), (6, 20, [0]), (7, 1, []), (7, 30, []), (7, 8, [25])],
    ],
)
def test_rules_hold_their_fixed_nodes_and_are_exact_to_their_degree(iweigh, n, fixed):
    got = results("dgqrul", n=n, iweigh=iweigh, alpha=0.5, nfix=len(fixed), qxfix=fixed or 0.0)
    x, w = got["qx"], got["qw"]
    assert set(fixed) <= set(x)
    assert (np.diff(x) > 0).all()
    for k in range(2 * n - len(fixed)):
        assert abs(w @ x**k - float(MOMENTS[iweigh](k))) <= 1e-12 * (w @ np.abs(x) ** k)


@pytest.mark.parametrize(
    ("name", "given", "code", "words"),
    [
        ("e01bef", {"n": 1}, 1, "N = 1"),
        ("e01bef", {"n": 3, "x": [0, 2, 2]}, 2, "X(3) = 2"),
        ("e01bff", {"m": 0}, 3, "M = 0"),
        ("e01bgf", {"px": np.nan}, 5, "PX(1) = NaN"),
        ("csint", {"ndata": 3, "xdata": [2, 0, 2]}, 12, "XDATA(1) = XDATA(3) = 2"),
        ("csint", {"ndata": 2, "xdata": [0, 1e-30], "fdata": [0, 1e30]}, 1, "CSCOEF overflows"),
        ("csdec", {"iright": 3}, 16, "IRIGHT = 3"),
        ("csval", {"x": np.nan}, 11, "X = NaN"),
        ("csder", {"ideriv": -1}, 11, "IDERIV = -1"),
        ("c06ecf", {"n": 0}, 3, "N = 0"),
        ("c06fcf", {"y": np.inf}, 7, "Y(1) = Inf"),
        ("c06fuf", {"init": "X"}, 3, "INIT = 'X'"),
        ("gqrul", {"iweigh": 8}, 12, "IWEIGH = 8"),
        ("gqrul", {"iweigh": 6, "alpha": -1.0}, 13, "ALPHA = -1"),
        ("gqrul", {"iweigh": 6, "alpha": 50.0, "nfix": 0}, 1, "ALPHA = 50"),
        ("gqrul", {"n": 2, "iweigh": 1, "nfix": 1, "qxfix": 0.0}, 1, "QXFIX(1) = 0"),
        ("gqrul", {"iweigh": 1, "nfix": 2, "qxfix": 1.0}, 1, "QXFIX(2) = 1"),
    ],
)
def test_bad_input_is_named(name, given, code, words):
    assert_refused(name, given, code, words)


def test_module_forms_and_large_rules_raise_no_trap(tmp_path):
    source = """
        use csint_int; use csdec_int; use csval_int; use csder_int; use gqrul_int
        real :: x(4) = [3, 0, 1, 2], b(4), c(4, 4), qx(3), qw(3)
        double precision :: nodes(800), weights(800)
        call csint(x, x**3, b, c)
        print *, csval(1.5, b, c), csder(1, 1.5, b, c), csval(1.5, 3, b, c)
        call csdec(x, x**2, 1, 0.0, 2, 2.0, x, c)
        print *, csval(2.5, x, c)
        call gqrul(3, qx, qw); print *, qw
        call gqrul(3, qx, qw, nfix=2, qxfix=[-1.0, 1.0]); print *, qw
        do i = 1, 7
            call gqrul(800, nodes, weights, iweigh=i); print *, sum(weights)
        end do
        end"""
    printed = np.array(run(tmp_path, source, "-ffpe-trap=invalid,zero,overflow").stdout.split(), float)
    masses = [2, np.pi, np.pi / 2, np.pi**0.5, 16 / 15, 2, np.pi]
    assert_allclose(printed[:10], [3.375, 6.75, 3.375, 6.25, 5 / 9, 8 / 9, 5 / 9, 1 / 3, 4 / 3, 1 / 3], rtol=1e-6)
    assert_allclose(printed[10:], masses, rtol=1e-12)
