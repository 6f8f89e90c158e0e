"""Goodness of fit against a SciPy distribution. With a fixed seed each test has one outcome."""

import numpy as np
import pytest
import scipy
from scipy import stats

LEVEL = 1e-4
#: The SciPy that goes with the oldest NumPy is itself too far off for some comparisons.
needs_accurate_scipy = pytest.mark.skipif(np.lib.NumpyVersion(scipy.__version__) < "1.17.0", reason="needs SciPy 1.17")


def assert_fits(sample, cdf):
    """Kolmogorov-Smirnov for the body, and a chi-square whose cells shrink towards the tails."""
    u = cdf(np.ravel(sample))
    assert stats.kstest(u, "uniform").pvalue > LEVEL
    tails = 0.5 ** np.arange(int(np.log2(u.size / 10)), 4, -1)
    edges = np.concatenate([[0], tails, np.arange(1, 16) / 16, 1 - tails[::-1], [1]])
    assert stats.chisquare(np.histogram(u, edges)[0], np.diff(edges) * u.size).pvalue > LEVEL


def assert_fits_discrete(sample, distribution, cells=40):
    """A chi-square on cells of about equal probability."""
    sample = np.sort(np.ravel(sample))
    tops = np.unique(distribution.ppf(np.arange(1, cells) / cells))
    tops = tops[distribution.cdf(tops) < 1]
    expected = np.diff([0, *distribution.cdf(tops), 1]) * sample.size
    counts = np.diff([0, *np.searchsorted(sample, tops, side="right"), sample.size])
    assert stats.chisquare(counts, expected).pvalue > LEVEL
