"""The G01 quantiles and the X0 routines."""

import itertools
import math

import mpmath
import numpy as np
import pytest
from scipy import special
from support.fit import needs_accurate_scipy
from support.fortran import execute, run

from pyshim import G05Error, g05
from pyshim._paths import INCLUDE_DIR, LIBRARY_DIR

PROBABILITIES = [1e-30, 1e-5, 0.01, 0.3, 0.5, 0.9, 1 - 1e-6, 1 - 2**-53]
SHAPES = [1e-10, 1e-3, 0.2, 0.5, 1, 3.7, 10, 55, 1e4]


def test_published_deviates():
    """The results of the examples in NAG's manual, Marks 26 to 31."""
    assert [round(g05.g01faf(*case), 4) for case in zip("LUCS", [0.975, 0.025, 0.95, 0.05], strict=True)] == [1.96] * 4
    assert round(g05.g01fbf("L", 0.01, 7.5), 3) == -2.943
    assert round(g05.g01fcf(0.8694, 45), 3) == 55.759
    assert round(g05.g01fdf(0.9837, 10, 25.5), 3) == 2.837
    assert round(g05.g01fef(0.25, 20, 10, 0), 4) == 0.6105
    assert round(g05.g01fff(0.8694, 45, 10, 0), 3) == 525.979


@pytest.mark.parametrize("p", [1e-300, *PROBABILITIES])
def test_normal_deviates_keep_their_precision_in_every_tail(p):
    expected = [special.ndtri(p), -special.ndtri(p), -special.ndtri(p / 2), math.sqrt(2) * special.erfinv(p)]
    np.testing.assert_allclose([g05.g01faf(tail, p) for tail in "luSC"], expected, rtol=2e-13)


@needs_accurate_scipy
@pytest.mark.parametrize("df", [1, 1.5, 2, 3, 10, 1e3, 1e9, 1e19, 1e300])
def test_t_deviates(df):
    for p in PROBABILITIES:
        lower = special.stdtrit(df, p)
        found = [g05.g01fbf(tail, p, df) for tail in "LUS"]
        np.testing.assert_allclose(found, [lower, -lower, -special.stdtrit(df, p / 2)], rtol=1e-12, atol=1e-15)


def test_cauchy_deviates_beyond_the_range_of_their_squares():
    assert g05.g01fbf("U", 1e-300, 1) == pytest.approx(1e300 / math.pi, rel=1e-12)
    assert g05.g01fbf("C", 1e-300, 1) == pytest.approx(1e-300 * math.pi / 2, rel=1e-12, abs=0)


def test_gamma_and_chi_square_deviates():
    for p, a in itertools.product(PROBABILITIES, SHAPES):
        expected = pytest.approx(special.gammaincinv(a, p), rel=1e-12, abs=1e-307)
        assert g05.g01fff(p, a, 4, 0) / 4 == expected
        assert g05.g01fcf(p, 2 * a) / 2 == expected


@pytest.mark.parametrize(("p", "df"), list(itertools.product([1e-30, 0.4], [1.9e8, 2.1e8, 1e15])))
def test_chi_square_deviates_on_both_sides_of_the_asymptotic_switch(p, df):
    with mpmath.workdps(40):
        a, x = mpmath.mpf(df) / 2, mpmath.mpf(g05.g01fcf(p, df)) / 2
        log_norm = mpmath.loggamma(a)

        def density(t):
            return mpmath.exp((a - 1) * mpmath.log(t) - t - log_norm)

        tail = density(x) * mpmath.quad(
            lambda t: density(t) / density(x), [x - k * mpmath.sqrt(a) for k in (12, 4, 1, 0.3, 0)]
        )
        assert abs(tail - p) / density(x) / x < 1e-14


def test_beta_deviates():
    for p, a, b in itertools.product(PROBABILITIES, SHAPES, SHAPES):
        assert g05.g01fef(p, a, b, 0) == pytest.approx(special.betaincinv(a, b, p), rel=2e-12, abs=1e-307)


def test_f_deviates_with_two_degrees_of_freedom_have_a_closed_form():
    for p, df in itertools.product(PROBABILITIES, [0.5, 1, 7, 1e4, 1e9, 1e15]):
        assert g05.g01fdf(p, 2, df) == pytest.approx(df / 2 * math.expm1(-2 / df * math.log1p(-p)), rel=1e-12, abs=0)
        assert g05.g01fdf(p, df, 2) == pytest.approx(2 / df / math.expm1(-2 / df * math.log(p)), rel=1e-12, abs=0)


def test_f_deviates_with_huge_degrees_of_freedom():
    for p, df in itertools.product([1e-5, 0.3, 0.99], [1e3, 1.9e8, 1e12]):
        # With equal degrees of freedom, sqrt(df) sinh(log(F) / 2) is Student's t (Cacoullos 1965).
        expected = math.exp(2 * math.asinh(special.stdtrit(df, p) / math.sqrt(df)))
        assert g05.g01fdf(p, df, df) == pytest.approx(expected, rel=1e-13)


def test_f_deviates_rise_with_p_over_the_whole_legal_range():
    def deviate(p, df1, df2):
        try:
            return g05.g01fdf(p, df1, df2)
        except G05Error:
            return math.inf

    for dfs in itertools.product([5e-324, 1e-300, 1e-20, 1e-3, 1, 1e6, 1e9, 1e18, 1.7e308], repeat=2):
        found = [deviate(p, *dfs) for p in [5e-324, *PROBABILITIES]]
        assert all(0 <= low * (1 - 1e-12) <= high for low, high in itertools.pairwise(found)), dfs


def test_ends_of_the_range():
    assert [g05.g01fcf(0, 3), g05.g01fdf(0, 3, 1e300), g05.g01fef(0, 2, 3, 0), g05.g01fff(0, 1e-300, 1, 0)] == [0] * 4
    assert g05.g01fef(1, 2, 3, 0) == 1
    assert g05.g01fff(1e-200, 0.5, 1e300, 0) == pytest.approx(1e-100 * math.pi / 4, rel=1e-12, abs=0)


@pytest.mark.parametrize(
    ("routine", "arguments", "ifail", "words"),
    [
        ("g01faf", ("X", 0.5), 1, "TAIL = 'X'"),
        ("g01faf", ("L", 1.0), 2, "P = 1.0"),
        ("g01fbf", ("L", math.nan, 3), 2, "P = NaN"),
        ("g01fbf", ("L", 0.5, 0.5), 3, "DF = 0.5"),
        ("g01fcf", (1.0, 3), 1, "P = 1.0"),
        ("g01fcf", (0.5, 0), 2, "DF = 0"),
        ("g01fdf", (0.5, 1, -1), 2, "DF2 = -1"),
        ("g01fdf", (0.99, 1, 1e-3), 4, "too large"),
        ("g01fef", (0.5, 2e6, 1, 0), 2, "A = 2000000"),
        ("g01fff", (0.5, 1, 0, 0), 2, "B = 0"),
        ("g01fff", (0.99, 1, 1e308, 0), 3, "too large"),
    ],
)
def test_bad_input_is_named(routine, arguments, ifail, words):
    with pytest.raises(G05Error, match=words) as caught:
        getattr(g05, routine)(*arguments)
    assert caught.value.ifail == ifail


def test_constants():
    assert (g05.x01aaf(math.nan), g05.x02ajf()) == (math.pi, 2**-53)


def run_static(folder, source, *more):
    (folder / "main.f90").write_text(source)
    library = [LIBRARY_DIR / "libg05.a", "-fopenmp", *(["-lopenblas"] if more else [])]
    execute("gfortran", f"-I{INCLUDE_DIR}", "main.f90", *more, *library, "-o", "main", cwd=folder)
    return execute(folder / "main")


CALLS = {
    "g01faf": "'L', 0.975d0, ifail",
    "g01fbf": "'L', 0.75d0, 1d0, ifail",
    "g01fcf": "0.5d0, 2d0, ifail",
    "g01fdf": "0.5d0, 3d0, 3d0, ifail",
    "g01fef": "0.5d0, 2d0, 2d0, 0d0, ifail",
    "g01fff": "0.5d0, 1d0, 1d0, 0d0, ifail",
    "x01aaf": "0d0",
    "x02ajf": "",
}
VALUES = [1.959964, 1, 2 * math.log(2), 1, 0.5, math.log(2), math.pi, 2**-53]


@pytest.mark.parametrize("static", [False, True])
@pytest.mark.parametrize("bit", range(6))
def test_a_program_may_bring_its_own_copies(tmp_path, bit, static):
    """Over these six programs, every pair of routines is split between the program and the library."""
    own = {name for i, name in enumerate(CALLS) if (i >> bit // 2 & 1) == bit % 2}
    lines = ["implicit double precision (a-h, o-z)", "ifail = 0"]
    lines += [f"y = {name}({arguments}); print *, y" for name, arguments in CALLS.items()]
    lines += ["call x04aaf(0, i); call x04abf(0, j); print *, i, j", "end"]
    for name in own:
        dummies = ", ".join(f"a{i}" for i in range(len(CALLS[name].split())))
        types = ["character" if "'" in a else "integer" if "ifail" in a else "real(8)" for a in CALLS[name].split()]
        lines += [f"real(8) function {name}({dummies})", *(f"{t} a{i}" for i, t in enumerate(types))]
        lines += [f"{name} = -7", "end"]
    lines += [f"subroutine {['x04aaf', 'x04abf'][bit % 2]}(i, j)", "j = -7", "end"]
    done = (run_static if static else run)(tmp_path, "\n".join([*lines, ""]))
    found = [float(word) for word in done.stdout.split()]
    expected = [-7 if name in own else value for name, value in zip(CALLS, VALUES, strict=True)]
    np.testing.assert_allclose(found, expected + [[-7, 6], [0, -7]][bit % 2], rtol=1e-6)


@pytest.mark.parametrize("way", [run, run_static])
def test_the_library_never_calls_a_programs_own_routine(tmp_path, way):
    """G05DAE stands on G05DAF, which shares a file with G05CBF; the Fortran 90 form of RNUN stands on RNUN."""
    source = """
        use rnun_int
        real :: r(1), own(1)
        call g05cbf(0)
        call rnset(123457)
        call rnun(r)
        call rnun(1, own)
        print *, g05dae(0.0, 1.0), g05daf(0.0, 1.0), r, own
        end
        """
    (tmp_path / "own.f90").write_text("function g05daf(a, b)\ng05daf = -7\nend\nsubroutine rnun(n, r)\nr = -7\nend\n")
    printed = way(tmp_path, source, "own.f90").stdout.split()
    np.testing.assert_allclose(np.array(printed, float), [0.7951, -7, 0.9662, -7], atol=5e-5)


def test_x04aaf_moves_and_silences_messages(tmp_path):
    source = """
        double precision g01faf, x
        open (17, file='log')
        call x04aaf(1, 17); ifail = -1; x = g01faf('L', 2d0, ifail)
        call x04aaf(1, -1); ifail = -1; x = g01faf('L', 3d0, ifail)
        call x04abf(1, 9); call x04abf(0, i); call x04aaf(0, j)
        print *, i, j, ifail, nint(x)
        end
    """
    done = run(tmp_path, source)
    assert (done.stdout.split(), done.stderr) == (["9", "-1", "2", "0"], "")
    log = (tmp_path / "log").read_text()
    assert "P = 2.0" in log
    assert "P = 3.0" not in log
