"""The statistical tests, one at a time."""

from collections.abc import Iterable

from pyshim.quality._results import CorrelationResult, CountResult, Result
from pyshim.quality._sample import Source, open_sample
from pyshim.quality._tallies import Cells, Distance, Products, Runs, feed


def uniformity(
    source: Source, n: int | None = None, *, cells: int | None = None, progress: bool | None = None
) -> CountResult:
    """Test by chi-square that the values fill equal cells evenly.

    Parameters
    ----------
    source : Generator or array_like
        A generator, which is advanced, or values in [0, 1], which are read in C order.
    n : int, optional
        How many values to test: by default a million from a generator, and the whole of an array.
    cells : int, optional
        The number of cells. Each must expect 5 values. By default, as many as expect 10, up to 1000.
    progress : bool, optional
        Whether to report progress on standard error. By default, from 20 million values.

    Returns
    -------
    CountResult
        Pearson's statistic, on ``cells - 1`` degrees of freedom.

    Examples
    --------
    >>> u = pyshim.Generator(1).random(10**5)
    >>> bool(uniformity(u).pvalue > 0.001), bool(uniformity(u**2).pvalue > 0.001)
    (True, False)
    """
    return serial(source, n, dimension=1, cells=cells, progress=progress)


def serial(
    source: Source,
    n: int | None = None,
    *,
    dimension: int = 2,
    cells: int | None = None,
    progress: bool | None = None,
) -> CountResult:
    """Test by chi-square that non-overlapping tuples of successive values fill a cube evenly.

    Parameters
    ----------
    source, n, progress
        As for `uniformity`. `n` counts values, which make ``n // dimension`` tuples.
    dimension : int
        The length of a tuple.
    cells : int, optional
        The number of cells along each axis. Each of the ``cells ** dimension``, at most 2^24, must expect 5 tuples.
        By default, as many as expect 10, up to 2^18 in all.

    Returns
    -------
    CountResult
        Pearson's statistic, on ``cells ** dimension - 1`` degrees of freedom.

    Examples
    --------
    >>> u = pyshim.Generator(1).random(10**5)
    >>> bool(serial(u).pvalue > 0.001), bool(serial(u.repeat(2)).pvalue > 0.001)
    (True, False)
    """
    sample = open_sample(source, n)
    tally = Cells(sample.n, dimension, cells)
    feed(sample, [tally], progress)
    return tally.result()


def runs_up(source: Source, n: int | None = None, *, progress: bool | None = None) -> CountResult:
    """Test the lengths of the rising runs (Knuth, TAOCP vol. 2, 3.3.2). A tie ends a run.

    Parameters
    ----------
    source, n, progress
        As for `uniformity`. The test needs 4000 values.

    Returns
    -------
    CountResult
        Knuth's quadratic form over ``n - 6``, as in TestU01, on 6 degrees of freedom.

    Examples
    --------
    >>> u = pyshim.Generator(1).random(10**5)
    >>> bool(runs_up(u).pvalue > 0.001), bool(runs_up(np.sort(u)).pvalue > 0.001)
    (True, False)
    """
    sample = open_sample(source, n)
    tally = Runs(sample.n)
    feed(sample, [tally], progress)
    return tally.result()


def kolmogorov_smirnov(source: Source, n: int | None = None, *, progress: bool | None = None) -> Result:
    """Test the greatest distance between the empirical CDF and the uniform one.

    Parameters
    ----------
    source, n, progress
        As for `uniformity`. The test needs 10 values.

    Returns
    -------
    Result
        The two-sided distance. It is exact for up to 2^20 values; for more it is low by at most 2^-20.

    Examples
    --------
    >>> u = pyshim.Generator(1).random(10**5)
    >>> bool(kolmogorov_smirnov(u).pvalue > 0.001), bool(kolmogorov_smirnov(u**2).pvalue > 0.001)
    (True, False)
    """
    sample = open_sample(source, n)
    tally = Distance(sample.n)
    feed(sample, [tally], progress)
    return tally.result()


def autocorrelation(
    source: Source, n: int | None = None, *, lags: int | Iterable[int] = 10, progress: bool | None = None
) -> CorrelationResult:
    """Test that values a lag apart are uncorrelated, about the known mean 1/2 and variance 1/12.

    Parameters
    ----------
    source, n, progress
        As for `uniformity`. The test needs 100 values, and 10 times the greatest lag.
    lags : int or iterable of int
        The lags, each at most 2^20. An integer stands for all from 1 up to it.

    Returns
    -------
    CorrelationResult
        The sum of ``(n - lag) * correlation ** 2``, which is chi-square with a degree of freedom for each lag.

    Examples
    --------
    >>> u = pyshim.Generator(1).random(10**5)
    >>> bool(autocorrelation(u).pvalue > 0.001), bool(autocorrelation(u.repeat(2)).pvalue > 0.001)
    (True, False)
    """
    sample = open_sample(source, n)
    tally = Products(sample.n, lags)
    feed(sample, [tally], progress)
    return tally.result()
