"""The distribution functions and quantiles of both vendors, against mpmath."""

import math
import os

import mpmath as mp
import numpy as np
import pytest
from scipy import stats
from support import exact_tails as exact
from support.fortran import run
from trust.calls import ROUTINES
from trust.foreign import invoke

BAR = 1e-12
CASES = int(os.environ.get("DISTRIBUTION_CASES", "5"))
#: The decimal exponents of shapes.
SHAPES = [(-300, -3), (-3, 1), (0, 3), (3, 5), (5, 28), (28, 300)]


def outcome(name, *inputs):
    routine = ROUTINES[name]
    values = {a.name: 1 if a.name == "ifail" else -7 for a in routine.arguments}
    return invoke(routine, values | dict(zip([a.name for a in routine.arguments], inputs, strict=False)))


def call(name, *inputs):
    done = outcome(name, *inputs)
    assert not done.ifail, done.message
    outputs = [float(done.values[a.name]) for a in ROUTINES[name].arguments if a.intent == "out"]
    return outputs or float(done.values["result"])


def check(got, wanted, *case):
    assert abs(got - wanted) <= BAR * max(abs(wanted), 1e-300), (got, mp.nstr(wanted, 17), case)


def draws(*spans):
    """A probability in either tail, and shapes."""
    rng = np.random.default_rng(14)
    for case in range(CASES):
        p = [10 ** -rng.uniform(200, 300), 10 ** -rng.uniform(1, 30), rng.uniform(), 1 - 10 ** -rng.uniform(1, 15)]
        shapes = [10 ** rng.uniform(*span) for span in spans]
        # The exact fraction is slow at the centre of a narrow distribution.
        yield (p[case % 4] if min(shapes) < 1e5 or case % 4 != 2 else 0.01), *shapes


def near(x, a, p):
    """A quantile, its mirror image in the upper tail, and a point that has nothing to do with either."""
    mirror = a + (a - x) * 1.1 if a > 1e3 else a - math.log(p) * (1 + a / 200)
    return [v for v in (x, mirror, a * p**0.01 / 2) if 0 < v < math.inf and (v != a or a < 1e5)]


def check_quantile(x, p, tails, *case, greatest=math.inf):
    """The exact quantile is within the bar of x, or else that of a probability within a tenth of the bar is."""
    side, goal = (0, p) if p < 0.5 else (1, 1 - p)
    low, high = x * (1 - BAR), max(x * (1 + BAR), 1e-300)
    ends = [side if low < 1e-300 else tails(min(low, 1e308))[side], 1 - side if high >= greatest else tails(high)[side]]
    assert min(ends) <= goal * (1 + BAR / 10), (x, p, case)
    assert max(ends) >= goal * (1 - BAR / 10), (x, p, case)


def test_the_exact_tails_are_those_of_mpmath():
    assert mp.almosteq(exact.beta(0.3, 2.5, 40)[1], mp.betainc(40, 2.5, 0, 0.7, regularized=True), 1e-14)
    assert mp.almosteq(exact.gamma(600, 3.5, 2)[1] / mp.gammainc(3.5, 300, regularized=True), 1, 1e-14)


@pytest.mark.parametrize("span", SHAPES, ids=str)
def test_gamma_and_chi_squared(span):
    for p, a in draws(span):
        root = call("dgamin", p, a)
        check_quantile(root, p, lambda x, a=a: exact.gamma(x, a), a)
        assert a < 0.25 or call("dchiin", p, 2 * a) == pytest.approx(2 * root, rel=1e-13, abs=1e-300)
        for x in near(root, a, p):
            lower, upper, _ = exact.gamma(x, a)
            for got in (call("s14baf", a, x, 0), [call("g01ecf", tail, 2 * x, 2 * a) for tail in "Lu"]):
                check(got[0], lower, x, a)
                check(got[1], upper, x, a)
            check(call("dgamdf", x, a), lower, x, a)
            check(call("dchidf", 2 * x, 2 * a), lower, x, a)
            for tail, wanted in zip("LU", exact.gamma(x * 3.7, a, 3.7)[:2], strict=True):
                check(call("g01eff", tail, x * 3.7, a, 3.7), wanted, x, a)


PAIRS = [(first, second) for first in SHAPES for second in SHAPES]


def some(cases, spans):
    """Extreme pairs need hundreds of digits, so each gets a fifth of the cases."""
    return list(cases)[PAIRS.index(spans) % 5 :: 5]


@pytest.mark.parametrize("spans", PAIRS, ids=str)
def test_beta(spans):
    for p, a, b in some(draws(*spans), spans):
        x = call("dbetin", p, a, b)
        check_quantile(x, p, lambda x, a=a, b=b: exact.beta(x, a, b), a, b, greatest=1)
        x = x if 0 < x < 1 else p
        lower, upper, density = exact.beta(x, a, b)
        wanted = [lower, upper, min(density / x / (1 - x), np.finfo(float).max)]
        for got, value in zip(call("g01eef", x, a, b, 0), wanted, strict=True):
            check(got, value, x, a, b)
        check(call("dbetdf", x, a, b), lower, x, a, b)


@pytest.mark.parametrize("spans", PAIRS, ids=str)
def test_f(spans):
    for p, m, n in some(draws(*spans), spans):
        f = float(outcome("dfin", p, m, n).values["result"])
        check_quantile(f, p, lambda f, m=m, n=n: exact.fisher(f, m, n), m, n)
        f = f if 0 < f < math.inf and f != 1 else p
        lower, upper, _ = exact.fisher(f, m, n)
        check(call("g01edf", "L", f, m, n), lower, f, m, n)
        check(call("g01edf", "U", f, m, n), upper, f, m, n)
        check(call("dfdf", f, m, n), lower, f, m, n)


@pytest.mark.parametrize("span", [(0, 0.01), *SHAPES[2:]], ids=str)
def test_t(span):
    for p, df in draws(span):
        root = call("dtin", p, df)
        assert (root < 0) == (p < 0.5)
        check_quantile(abs(root), 2 * min(p, 1 - p), lambda t, df=df: exact.student(t, df)[1::-1], df)
        for t in (root, p):
            inside, outside, density = exact.student(t, df)
            tails = [outside / 2, 1 - outside / 2][:: 1 if t < 0 else -1]
            for tail, wanted in zip("LUSC", [*tails, outside, inside], strict=True):
                check(call("g01ebf", tail, t, df), wanted, tail, t, df)
            check(call("dtdf", t, df), tails[0], t, df)
            check(call("dtdf", -abs(t), p), exact.student(t, p)[1] / 2, t, p)
            check(call("dtpr", t, df), density / abs(t), t, df)


def test_normal():
    for x in [*np.linspace(-37, 37, 40), 1e-300, 0]:
        size = abs(mp.mpf(x))
        with mp.workdps(30):
            wanted = [mp.ncdf(x), mp.ncdf(-x), 2 * mp.ncdf(-size), mp.erf(size / mp.sqrt(2))]
        for tail, value in zip("LuSc", wanted, strict=True):
            check(call("g01eaf", tail, x), value, tail, x)


def test_counts():
    for k, n, p in [(0, 1, 0.3), (3, 900, 0.5), (40, 41, 1 - 1e-12), (10**9, 2**31 - 1, 0.466), (2, 10**9, 1e-7)]:
        check(call("dbindf", k, n, p), exact.beta(p, k + 1, n - k)[1], k, n, p)
    for k, theta in [(0, 690), (5, 1e-3), (5000, 7500.5), (2**31 - 1, 2.148e9)]:
        check(call("dpoidf", k, theta), exact.gamma(theta, k + 1)[1], k, theta)
    check(call("dbindf", 7, 20, 0.4), stats.binom.cdf(7, 20, 0.4))
    check(call("dpoidf", 7, 9.5), stats.poisson.cdf(7, 9.5))


@pytest.mark.parametrize(
    "case",
    [
        (1.5, 0.3, 0.4), (-2, 3, -0.8), (-30, -31, 0.9), (-8, -9, -0.75), (-36, 5, 0.2), (-20, -20, 1 - 1e-14),
        (-5, 5.000001, -1 + 1e-15), (-3, 2.9999, -1 + 1e-10), (1e-9, 0, 0.999), (6, 7, -0.3),
    ],
    ids=str,
)  # fmt: skip
def test_bivariate_normal(case):
    check(call("dbnrdf", *case), exact.bivariate_normal(*case))


def test_the_ends_of_each_range():
    with mp.workdps(40):
        for x, y in [(-30, 30 + 1e-13), (-3, 3.4), (-2, 9), (1e-200, 1e-200), (-1, 0.5)]:
            between = (mp.erf(x / mp.sqrt(2)) + mp.erf(y / mp.sqrt(2))) / 2 if x > 0 else mp.ncdf(x) - mp.ncdf(-y)
            check(call("dbnrdf", x, y, -1), max(between, 0))
            check(call("dbnrdf", x, y, 1), mp.ncdf(x))
    assert call("g01eef", 0, 1, 3, 0) == [0, 1, 3]
    assert call("g01eef", 1, 2, 0.5, 0) == [1, 0, np.finfo(float).max]
    assert call("s14baf", 2, 0, 0) == [0, 1]
    assert call("s14baf", 1e300, 1e300, 0) == pytest.approx([0.5, 0.5], rel=BAR)
    assert call("g01eef", 0.5, 1.7e308, 1.7e308, 0)[:2] == pytest.approx([0.5, 0.5], rel=BAR)
    assert call("dfdf", 1, 1e70, 1e200) == pytest.approx(0.5, rel=BAR)
    assert [call("dbindf", 2, 5, 0), call("dbindf", 2, 5, 1), call("dbindf", 5, 5, 1)] == [1, 0, 1]
    assert [call("dpoidf", -1, 2), call("dpoidf", 0, 0), call("dfdf", -1, 2, 3)] == [0, 1, 0]
    assert [call("dtdf", 0, 3), call("dtin", 0.5, 3), call("g01ebf", "C", 0, 3)] == [0.5, 0, 0]


#: Valid inputs, and for each its name, the error's code and a finite value that is refused.
REFUSALS = {
    "g01eaf": [("L", "TAIL", 1, "X"), (1, "X", 2, None)],
    "g01ebf": [("L", "TAIL", 1, "X"), (1, "T", 3, None), (2, "DF", 2, 0.5)],
    "g01ecf": [("L", "TAIL", 1, "S"), (1, "X", 2, -1), (2, "DF", 3, 0)],
    "g01edf": [("L", "TAIL", 1, "C"), (1, "F", 2, -1), (2, "DF1", 3, 0), (2, "DF2", 3, 0)],
    "g01eef": [(0.5, "X", 1, 1.5), (2, "A", 2, 0), (2, "B", 2, 0)],
    "g01eff": [("L", "TAIL", 1, "S"), (1, "G", 2, -1), (2, "A", 3, 0), (2, "B", 3, 0)],
    "s14baf": [(2, "A", 1, 0), (1, "X", 2, -1)],
    "tdf": [(1, "T", 11, None), (2, "DF", 12, 0)],
    "tpr": [(1, "T", 11, None), (2, "DF", 12, 0.5)],
    "tin": [(0.3, "P", 11, 1), (2, "DF", 12, 0.5)],
    "chidf": [(1, "CHSQ", 11, None), (2, "DF", 12, 0)],
    "chiin": [(0.3, "P", 11, 0), (2, "DF", 12, 0.4)],
    "fdf": [(1, "F", 11, None), (2, "DFN", 12, 0), (2, "DFD", 13, -1)],
    "fin": [(0.3, "P", 11, 1), (2, "DFN", 12, 0), (2, "DFD", 13, -1)],
    "betdf": [(0.3, "X", 11, None), (2, "PIN", 12, 0), (2, "QIN", 13, -1)],
    "betin": [(0.3, "P", 11, 1), (2, "PIN", 12, 0), (2, "QIN", 13, -1)],
    "gamdf": [(1, "X", 11, None), (2, "A", 12, 0)],
    "gamin": [(0.3, "P", 11, 2), (2, "A", 12, 0)],
    "bnrdf": [(1, "X", 11, None), (1, "Y", 12, None), (0.5, "RHO", 13, -1.5)],
    "bindf": [(1, "K", 11, None), (4, "N", 12, -1), (0.5, "PIN", 13, 1.5)],
    "poidf": [(1, "K", 11, None), (2, "THETA", 12, -1)],
}


@pytest.mark.parametrize("name", REFUSALS)
def test_bad_input_is_named(name):
    valid = [row[0] for row in REFUSALS[name]]
    for place, (_, blamed, code, bad) in enumerate(REFUSALS[name]):
        not_finite = [] if blamed in ("TAIL", "K", "N") else [math.nan, math.inf]
        for value in not_finite + [bad] * (bad is not None):
            done = outcome(name, *valid[:place], value, *valid[place + 1 :])
            assert (done.ifail, done.blamed) == (code, blamed)
            assert f"{blamed} = " in done.message
            if "result" in done.values:
                np.testing.assert_equal(float(done.values["result"]), math.nan if code > 10 else 0)
            else:
                assert done.values["p"] == done.values["q"] == -7
    if ROUTINES[name].returns == "single":
        assert call(name, *valid) == pytest.approx(call("d" + name, *valid), rel=2e-7)


@pytest.mark.parametrize(
    ("case", "fault", "code", "value"),
    [
        (("bindf", -1, 4, 0.5), "note", 3, 0),
        (("bindf", 5, 4, 0.5), "note", 4, 1),
        (("chidf", -1, 4), "note", 1, 0),
        (("gamdf", -1, 4), "note", 1, 0),
        (("betdf", 2, 4, 4), "note", 2, 1),
        (("tin", 1e-42, 1), "result", 3, -math.inf),
        (("dtin", 1e-320, 1), "result", 3, -math.inf),
        (("fin", 0.9, 1, 0.01), "result", 4, math.inf),
    ],
    ids=str,
)
def test_notes_and_overflow(case, fault, code, value):
    done = outcome(*case)
    assert (done.fault, done.ifail, done.values["result"]) == (fault, code, value)


def test_module_forms(tmp_path):
    source = """
        use tdf_int
        use chidf_int
        use fdf_int
        use bindf_int
        use gamin_int
        print *, tdf(40d0, 9d0, complement=.true.), chidf(300d0, 4d0, complement=.true.), fdf(9d3, 3d0, 8d0, .true.)
        print *, tdf(1.0, 9.0), s_chidf(3.0, 4.0), d_fdf(2d0, 3d0, 8d0), bindf(3, 9, 0.5), gamin(0.25d0, 3d0)
        end
    """
    wanted = [stats.t.sf(40, 9), stats.chi2.sf(300, 4), stats.f.sf(9e3, 3, 8), stats.t.cdf(1, 9), stats.chi2.cdf(3, 4)]
    wanted += [stats.f.cdf(2, 3, 8), stats.binom.cdf(3, 9, 0.5), stats.gamma.ppf(0.25, 3)]
    np.testing.assert_allclose(np.array(run(tmp_path, source).stdout.split(), float), wanted, rtol=2e-7)


def test_no_call_springs_a_trap_or_gives_a_result_out_of_range(tmp_path):
    source = """
        use, intrinsic :: ieee_arithmetic
        use numerical_libraries
        use nag_library, only: g01eff, g01edf, g01eef, g01ebf
        implicit double precision (a-h, o-z)
        parameter (n = 16)
        dimension v(n)
        logical :: halting
        v = [1d-323, 3d-308, 1d-200, 1d-20, 0.2d0, 0.5d0, 1 - 1d-16, 1d0, 7d0, 1999d0, 2d3, 9d7, 1d26, 1d155, 1d300, &
            huge(1d0)]
        call erset(0, 0, 0)
        ifail = 0
        do i = 1, n
            do j = 1, n
                call pair(dtdf(v(i), v(j)), dtdf(-v(i), v(j)))
                do k = 1, n
                    call pair(g01eff('L', v(i), v(j), v(k), ifail), g01eff('U', v(i), v(j), v(k), ifail))
                    call pair(g01edf('L', v(i), v(j), v(k), ifail), g01edf('U', v(i), v(j), v(k), ifail))
                    if (v(i) >= 1) cycle
                    call g01eef(v(i), v(j), v(k), 0d0, p, q, pdf, ifail)
                    call pair(p, q)
                    call pair(dbnrdf(-v(j), v(k), v(i)) + dbnrdf(-v(j), -v(k), -v(i)), erfc(-v(j) / sqrt(2d0)) / 2)
                    x = dbetin(v(i), v(j), v(k))
                    if (min(x, 1 - x, pdf, dfin(v(i), v(j), v(k)), dgamin(v(i), v(j))) < 0) print *, i, j, k
                end do
            end do
        end do
        x = ieee_value(x, ieee_quiet_nan)
        print *, ieee_is_nan([dtin(x, 2d0), dtin(0.1d0, x), dfin(x, x, x), dbnrdf(0d0, 0d0, x), dchidf(x, 1d0)])
        call ieee_get_halting_mode(ieee_overflow, halting)
        print *, halting .eqv. ieee_support_halting(ieee_overflow)
        contains
        subroutine pair(p, q)
            if (min(p, q) < 0 .or. abs(p + q - 1) > 1d-12) print *, i, j, k, p, q
        end subroutine
        end
    """
    assert run(tmp_path, source, "-ffpe-trap=invalid,zero,overflow").stdout.split() == ["T"] * 6
