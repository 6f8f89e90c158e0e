"""Summaries, quantiles and autocorrelations of a sample, against NumPy, SciPy and exact arithmetic."""

from fractions import Fraction

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats
from support.fortran import run
from trust.by_name import assert_refused, attempt, results

RNG = np.random.default_rng(14)
X, W, F = RNG.gamma(2, size=60), RNG.random(60), RNG.integers(4, size=60)
PLAIN = {"ido": 0, "ifrq": 0, "iwt": 0, "mopt": 0, "conprm": 90.0, "conprv": 99.0}


@pytest.mark.parametrize(("shift", "scale"), [(0, 1), (1e12, 1), (0, 1e300), (0, 1e-300)])
@pytest.mark.parametrize("weights", [None, W * (F > 0), np.append(1e12, W[1:])], ids=["none", "zeros", "lopsided"])
def test_g01aaf_agrees_with_exact_arithmetic(shift, scale, weights):
    data, used = shift + scale * X, np.ones(60) if weights is None else weights
    x, w = (np.array([Fraction(v) for v in values]) for values in (data, used))
    mean, d = w @ x / w.sum(), w.sum() - w @ w / w.sum()
    m2, m3, m4 = (float(w @ ((x - mean) / Fraction(scale)) ** k / d) for k in (2, 3, 4))
    got = results("g01aaf", n=60, x=data, iwt=int(weights is not None), wt=-1.0 if weights is None else weights)
    expected = [float(mean), scale * m2**0.5, m3 / m2**1.5, m4 / m2**2 - 3, used.sum()]
    assert_allclose([got[key] for key in ("xmean", "s2", "s3", "s4", "wtsum")], expected, rtol=1e-13)
    assert (got["xmin"], got["xmax"], got["iwt"]) == (data[used > 0].min(), data[used > 0].max(), np.sum(used > 0))
    assert_array_equal(got["wt"], used)


def test_quantiles_take_each_vendors_place():
    p = np.array([0.001, 0.1, 0.25, 0.5, 0.77, 0.999])
    assert_allclose(results("g01amf", n=60, rv=X, nq=8, q=[0, *p, 1])["qv"], np.quantile(X, [0, *p, 1]), rtol=1e-13)
    got = results("deqtil", nobs=62, x=[np.nan, *X, np.nan], nqprop=6, qprop=p)
    assert_allclose(got["q"], np.quantile(X, p, method="weibull"), rtol=1e-13)
    assert_array_equal(got["xlo"], [X[q >= X].max() for q in got["q"]])
    assert_array_equal(got["xhi"], [X[q <= X].min() for q in got["q"]])
    assert got["nmiss"] == 2
    got = results("eqtil", nobs=9, x=np.arange(9), nqprop=2, qprop=[0.1, 0.7])
    assert_array_equal([got["q"], got["xlo"], got["xhi"]], [[0, 6]] * 3)


@pytest.mark.parametrize(("iopt", "places"), [(0, [59, 0, 6]), (1, [0, 1, 2]), (2, [57, 58, 59])])
def test_order_statistics(iopt, places):
    got = results("dordst", nobs=61, x=[np.nan, *X], nos=3, iopt=iopt, ios=[60, 1, 7])
    assert_array_equal(got["os"], np.sort(X)[places])
    assert got["nmiss"] == 1


def summary(x):
    n, mean, variance = x.size, x.mean(), x.var(ddof=1)
    moments = [mean, variance, variance**0.5, stats.skew(x), stats.kurtosis(x)]
    limits = [
        *stats.t.interval(0.9, n - 1, mean, stats.sem(x)),
        *(n - 1) * variance / stats.chi2.isf([0.005, 0.995], n - 1),
    ]
    return [*moments, x.min(), x.max(), np.ptp(x), variance**0.5 / mean, n, *limits, n]


def uvsta(x, nvar, name="duvsta", **options):
    return results(name, **PLAIN | {"nrow": len(x), "ldx": len(x), "nvar": nvar, "x": x} | options)


@pytest.mark.parametrize(("name", "tolerance"), [("duvsta", 1e-12), ("uvsta", 1e-5)])
@pytest.mark.parametrize("mopt", [0, 1])
def test_uvsta_with_frequencies_and_missing_values(name, tolerance, mopt):
    got = uvsta(np.column_stack([X, F + 1, [np.nan, *W[1:]]]), 2, name, ifrq=2, mopt=mopt)
    expected = [summary(np.repeat(X[1 - mopt :], F[1 - mopt :] + 1)), summary(np.repeat(W[1:], F[1:] + 1))]
    assert_allclose(got["stat"].T, expected, rtol=tolerance)
    assert got["nrmiss"] == 1


def test_uvsta_with_weights():
    mean = np.average(X, weights=W)
    m2, m3, m4 = (W @ (X - mean) ** k / 60 for k in (2, 3, 4))
    got = uvsta(np.column_stack([W, X]), 1, iwt=1)["stat"][[0, 1, 3, 4, 9, 14], 0]
    assert_allclose(got, [mean, m2 * 60 / 59, m3 / m2**1.5, m4 / m2**2 - 3, 60, W.sum()], rtol=1e-12)


def test_uvsta_takes_rows_in_parts_and_out_again():
    stat = 0.0
    for ido, sign, rows in [(1, 1, X[:1]), (2, 1, X[1:25]), (2, 1, X[5:9]), (2, -1, X[5:9]), (3, 1, X[25:])]:
        stat = uvsta(rows[:, None], 1, ido=ido, nrow=sign * rows.size, stat=stat)["stat"]
    assert_allclose(stat[:, 0], summary(X), rtol=1e-12)


def test_data_that_do_not_vary_give_a_warning():
    got = attempt("duvsta", **PLAIN, nrow=7, nvar=1, x=0.1)
    assert got.fault == "warning"
    assert_array_equal(got.values["stat"][:5, 0], [0.1, 0, 0, np.nan, np.nan])
    got = attempt("dacf", nobs=7, x=0.1, imean=1)
    assert got.fault == "warning"
    assert np.isnan(got.values["ac"]).all()
    got = attempt("g01aaf", n=1, x=3.0)
    assert (got.ifail, got.values["xmean"], got.values["s2"]) == (2, 3, 0)


@pytest.mark.parametrize(("imean", "iseopt"), [(0, 1), (1, 1), (1, 2)])
def test_autocorrelations_and_their_errors(imean, iseopt):
    mean, lags = X.mean() if imean else 1.5, np.arange(1, 9)
    c = np.correlate(X - mean, X - mean, "full")[59:68] / 60
    r, i = np.append(c / c[0], np.zeros(20)), np.arange(-8, 9)
    terms = [
        r[abs(i)] ** 2 * (1 + 2 * r[k] ** 2) + r[abs(i - k)] * (r[abs(i + k)] - 4 * r[abs(i)] * r[k]) for k in lags
    ]
    variances = np.sum(terms, axis=1) / 60 if iseopt == 1 else (60 - lags) / (60 * 62)
    got = results("dacf", nobs=60, x=X, iseopt=iseopt, imean=imean, xmean=1.5, maxlag=8)
    for key, expected in {"xmean": mean, "acv": c, "ac": r[:9], "seac": variances**0.5}.items():
        assert_allclose(got[key], expected, rtol=1e-12)


@pytest.mark.parametrize(
    ("name", "given", "code", "words"),
    [
        ("g01aaf", {"iwt": 1, "wt": -1.0}, 3, "WT(1) = -1"),
        ("g01aaf", {"iwt": 1, "wt": 0.0}, 3, "every WT = 0"),
        ("g01aaf", {"x": np.nan}, 4, "X(1) = NaN"),
        ("g01amf", {"q": 1.5}, 3, "Q(1) = 1.5"),
        ("g01amf", {"nq": 2, "q": [0.5, 0.25]}, 4, "Q(2) = 0.25"),
        ("eqtil", {"qprop": 1.0}, 14, "QPROP(1) = 1"),
        ("eqtil", {"x": np.nan}, 12, "every X is NaN"),
        ("ordst", {"nobs": 7, "iopt": 0, "ios": 8}, 15, "IOS(1) = 8"),
        ("ordst", {"nobs": 7, "iopt": 2, "nos": 8}, 13, "NOS = 8"),
        ("uvsta", {"nrow": 7, "ldx": 6}, 15, "LDX = 6"),
        ("uvsta", {"conprm": 100.0}, 19, "CONPRM = 100"),
        ("uvsta", {"ldstat": 14}, 23, "LDSTAT = 14"),
        ("uvsta", PLAIN | {"x": [1e30, -1e30]}, 2, "STAT overflows"),
        ("acf", {"nobs": 7, "maxlag": 7}, 17, "MAXLAG = 7"),
    ],
)
def test_bad_input_is_named(name, given, code, words):
    assert_refused(name, given, code, words)


def test_module_forms_and_printing(tmp_path):
    source = """
        use imsl_libraries
        real :: x(4) = [1, 2, 3, 6], stat(15, 1), ac(0:1), acv(0:1), se(1), os(2), q(1), lo(1), hi(1)
        call uvsta(reshape(x, [4, 1]), stat, iprint=1)
        call acf(x, 1, ac)
        call acf(x, 1, ac, acv=acv)
        call acf(4, x, 3, 2, 1, xmean, 1, acv, ac, se)
        call ordst(x, 2, os, nmiss)
        call ordst(x, 1, os, nmiss, iopt=0, ios=[4])
        call eqtil(x, 1, [0.5], q, lo, hi, nmiss)
        print '(a, 5f5.1)', 'Rest', os, q, lo, hi
        end"""
    printed = run(tmp_path, source, "-ffpe-trap=invalid,zero,overflow").stdout
    lines = {" ".join(line.split()) for line in printed.splitlines()}
    assert {"Mean 3.000000E+000", "Variance 4.666667E+000", "Rest 6.0 2.0 2.5 2.0 3.0"} <= lines
    assert {"Variance 3.500000E+000", "1 5.000000E-001 1.428571E-001 3.535534E-001"} <= lines
