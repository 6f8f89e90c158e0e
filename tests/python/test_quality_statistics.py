"""The statistical tests, against published figures, SciPy and direct counts."""

import itertools
import tracemalloc

import numpy as np
import pytest
from scipy import stats

from pyshim import Generator, quality
from pyshim.quality import _sample, _tallies

TESTS = [quality.uniformity, quality.serial, quality.runs_up, quality.kolmogorov_smirnov, quality.autocorrelation]


def classic(engine):
    return Generator(123457, engine=engine)


def test_uniformity_of_minstd():
    result = quality.uniformity(classic("minstd"), 10000, cells=10)
    assert result.counts.tolist() == [978, 1038, 976, 987, 991, 1001, 1019, 995, 1011, 1004]
    statistic, pvalue = result
    assert (statistic, pvalue, result.df) == pytest.approx((3.278, 0.952246, 9), abs=5e-7)


@pytest.mark.parametrize(
    ("engine", "tuples", "dimension", "cells", "statistic", "pvalue"),
    [
        ("minstd", 10000, 2, 10, 98.84, 0.485629),
        ("minstd", 100000, 3, 20, 8067.84, 0.291854),
        ("randu", 10000, 2, 10, 96.00, 0.566658),
        ("randu", 100000, 3, 20, 80895.68, 0),
    ],
)
def test_serial_known_answers(engine, tuples, dimension, cells, statistic, pvalue):
    result = quality.serial(classic(engine), tuples * dimension, dimension=dimension, cells=cells)
    assert tuple(result) == pytest.approx((statistic, pvalue), abs=5e-7)


def test_randu_fails_in_three_dimensions_and_the_twister_passes():
    assert quality.serial(classic("randu"), dimension=3).verdict == "fail"
    assert quality.serial(classic("mt19937"), dimension=3).verdict == "pass"


def test_runs_up_agrees_with_testu01():
    result = quality.runs_up(classic("minstd"), 10000)
    assert result.counts.tolist() == [1709, 2046, 953, 260, 55, 4]
    assert tuple(result) == pytest.approx((8.808008, 0.184667), abs=5e-7)
    assert result.statistic * 9994 / 10000 == pytest.approx(8.802723, abs=5e-7)


def test_the_runs_matrix_rounds_to_the_one_in_the_books(monkeypatch):
    monkeypatch.setattr(_tallies, "RUN_WEIGHTS", np.vectorize(lambda a: float(f"{a:.5g}"))(_tallies.RUN_WEIGHTS))
    assert quality.runs_up(classic("minstd"), 10000).statistic * 9994 / 10000 == pytest.approx(8.940543, abs=5e-7)


@pytest.mark.parametrize("chunk", [1, 7, 4001])
def test_chunk_boundaries_lose_nothing(monkeypatch, chunk):
    monkeypatch.setattr(_sample, "CHUNK", chunk)
    u = np.random.default_rng(1).random(4001).round(2)  # with ties, zeros and ones
    u[100:130].sort()

    cells = np.minimum(u[:3999] * 4, 3).astype(int).reshape(-1, 3)
    counts = np.histogramdd(cells, 4, [(0, 4)] * 3)[0]
    serial = quality.serial(u, dimension=3, cells=4)
    assert np.array_equal(serial.counts, counts)
    assert tuple(serial) == pytest.approx(tuple(stats.chisquare(counts.ravel())))

    lengths = [1]
    for before, after in itertools.pairwise(u):
        lengths[-1:] = [lengths[-1] + 1] if after > before else [lengths[-1], 1]
    assert quality.runs_up(u).counts.tolist() == np.bincount(np.minimum(lengths, 6))[1:].tolist()

    expected = [12 * np.mean((u[:-lag] - 0.5) * (u[lag:] - 0.5)) for lag in (1, 20)]
    assert quality.autocorrelation(u, lags=[1, 20]).correlations == pytest.approx(expected)


@pytest.mark.parametrize(("n", "power"), [(10, 1), (5000, 1.03), (5000, 0.97), (10001, 1.02), (200000, 1)])
def test_kolmogorov_smirnov_agrees_with_scipy(n, power):
    u = np.random.default_rng(n).random(n) ** power
    result, expected = quality.kolmogorov_smirnov(u), stats.kstest(u, "uniform")
    assert result.statistic == pytest.approx(expected.statistic, abs=1e-15)
    assert result.pvalue == pytest.approx(expected.pvalue, abs=2e-5)


def test_kolmogorov_smirnov_on_the_grid_is_within_a_cell():
    u = np.random.default_rng(2).random(2**20 + 1)
    assert -1e-15 <= stats.kstest(u, "uniform").statistic - quality.kolmogorov_smirnov(u).statistic <= 2**-20


def test_p_values_are_uniform_over_seeds():
    reports = [quality.check(Generator(seed), 12000) for seed in range(600)]
    for results in zip(*(report.results for report in reports), strict=True):
        assert stats.kstest([result.pvalue for result in results], "uniform").pvalue > 0.002, results[0].name


@pytest.mark.parametrize("test", TESTS)
def test_each_test_catches_its_defect(test):
    u = np.random.default_rng(3).random(100000)
    if test in (quality.uniformity, quality.kolmogorov_smirnov):
        u **= 1.1
    else:
        u[1::10] = (u[::10] + 0.01) % 1
    assert test(u).verdict == "fail"


def test_too_even_a_fit_fails_too():
    result = quality.uniformity(np.arange(100000) * (5**0.5 - 1) / 2 % 1)
    assert result.pvalue > 0.999999
    assert result.verdict == "fail"


@pytest.mark.parametrize("test", [*TESTS, quality.check, quality.plot])
def test_too_small_a_sample_is_refused_before_anything_is_drawn(test):
    rng = Generator(1)
    with pytest.raises(ValueError, match=r"too small a sample.*n = 9"):
        test(rng, 9)
    assert rng.random() == Generator(1).random()


@pytest.mark.parametrize(
    ("source", "options", "error", "message"),
    [
        ([0.5] * 99 + [np.nan], {}, ValueError, r"source\[99\] = nan"),
        (np.arange(100), {}, ValueError, r"source\[2\] = 2.0.*modulus"),
        (np.ma.masked_less(np.linspace(0, 1, 100), 0.1), {}, ValueError, "masked"),
        ("mt19937", {}, TypeError, "Generator or an array.*mt19937"),
        (np.zeros(100), {"n": 101}, ValueError, "only 100"),
        (np.zeros(100), {"n": 1e2}, TypeError, "n = 100.0, but it must be an integer"),
        (np.zeros(100), {"cells": 4}, ValueError, "at least 160 values"),
        (np.zeros(100), {"cells": 1}, ValueError, "cells must be at least 2"),
        (np.zeros(100), {"cells": 5000}, ValueError, "at most 16777216"),
        (np.zeros(100), {"dimension": 10**9}, ValueError, "dimension must be at most 24"),
    ],
)
def test_bad_input_is_named(source, options, error, message):
    with pytest.raises(error, match=message):
        quality.serial(source, **options)


@pytest.mark.parametrize("lags", [0, [], [1, 1], [-1], [2**21]])
def test_bad_lags_are_refused(lags):
    with pytest.raises(ValueError, match="lag"):
        quality.autocorrelation(np.zeros(1000), lags=lags)


def test_every_kind_of_source_gives_the_same_result():
    u = np.random.default_rng(4).random(6000)
    sources = [np.random.default_rng(4), u.tolist(), np.asfortranarray(u.reshape(60, 100)), np.repeat(u, 2)[::2]]
    for source in sources:
        assert tuple(quality.runs_up(source, 6000)) == tuple(quality.runs_up(u))


def test_check_is_the_single_tests_on_the_same_values():
    u = Generator(5).random(300000)
    singly = [quality.serial(u, dimension=d) for d in (1, 2, 3, 4)] + [test(u) for test in TESTS[2:]]
    assert [tuple(r) for r in quality.check(Generator(5), u.size).results] == [tuple(r) for r in singly]


def test_the_report_points_out_rounded_values():
    u = Generator(6).random(20000)
    assert "few digits" in str(quality.check(u.round(4)))
    assert "few digits" not in str(quality.check(u.astype(np.float32)))


def test_a_long_run_shows_progress_in_bounded_memory(capsys):
    quality.check(Generator(7), 4000)
    assert capsys.readouterr().err == ""
    tracemalloc.start()
    report = quality.check(Generator(7), 20_000_000)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 50e6  # The values alone take 160 MB.
    assert report.verdict == "pass"
    assert capsys.readouterr().err.count("% of 20,000,000 values") == 10
